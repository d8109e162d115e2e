//===- ForeignValues.cpp - Values and roots for users' C code -------------===//

#include "Exit.h"
#include "Foreign.h"
#include "Heap.h"
#include "sluice/Runtime/C/sluice.h"

#include <stdlib.h>

using namespace sluice::runtime;

static_assert(Closure_tag == closureTag && No_scan_tag == firstUnscannedTag &&
              Abstract_tag == abstractTag && String_tag == stringTag &&
              Double_tag == floatTag && Double_array_tag == floatArrayTag &&
              headerSizeShift == 10 && boxedPayloadField == 1);

//===--- Roots ------------------------------------------------------------===//

sluice_roots *sluice_local_roots;
sluice_roots *sluice::runtime::globalForeignRoots;

template <class T>
static T *keepOutsideHeap(T contents) {
  auto *copy = static_cast<T *>(malloc(sizeof contents));
  if (!copy)
    outOfMemory();
  *copy = contents;
  return copy;
}

void caml_register_global_root(value *root) {
  globalForeignRoots =
      keepOutsideHeap(sluice_roots{globalForeignRoots, 1, {root}});
}

void caml_remove_global_root(value *root) {
  for (sluice_roots **link = &globalForeignRoots; *link; link = &(*link)->next)
    if (sluice_roots *roots = *link; roots->first[0] == root) {
      *link = roots->next;
      return free(roots);
    }
}

namespace {
struct NamedValue {
  NamedValue *next;
  const char *name;
  value contents;
};
} // namespace

static NamedValue *namedValues;

const value *caml_named_value(const char *name) {
  for (NamedValue *each = namedValues; each; each = each->next)
    if (strcmp(each->name, name) == 0)
      return &each->contents;
  return nullptr;
}

/// `Callback.register`.
extern "C" value sluice_register_value(value name, value contents) {
  if (const value *known = caml_named_value(String_val(name))) {
    *const_cast<value *>(known) = contents;
    return Val_unit;
  }
  const char *copy = strdup(String_val(name));
  if (!copy)
    outOfMemory();
  namedValues = keepOutsideHeap(NamedValue{namedValues, copy, contents});
  caml_register_global_root(&namedValues->contents);
  return Val_unit;
}

/// `Callback.register_exception`, which keeps only the identity.
extern "C" value sluice_register_exception(value name, value exception) {
  return sluice_register_value(
      name, hasTag(exception, exceptionTag) ? exception : Field(exception, 0));
}

//===--- Blocks -----------------------------------------------------------===//

void caml_modify(value *field, value v) {
  store(reinterpret_cast<Value *>(field), v);
}

void caml_initialize(value *field, value v) {
  initialise(reinterpret_cast<Value *>(field), v);
}

mlsize_t caml_string_length(value string) { return lengthOf(string); }
int caml_string_is_c_safe(value string) { return isCString(string); }

value caml_hash_variant(const char *tag) {
  uint32_t hash = 0;
  for (; *tag; ++tag)
    hash = 223 * hash + static_cast<unsigned char>(*tag);
  return tagInt(int32_t(hash << 1) >> 1);
}

value caml_alloc(mlsize_t fields, tag_t tag) {
  return sluice_gc_allocate(fields, tag);
}

value caml_alloc_some(value v) {
  Value contents = v, some = allocate(1, 0, contents);
  fieldsOf(some)[0] = contents;
  return some;
}

value caml_alloc_string(mlsize_t length) {
  // Freed memory may hold secrets.
  Value string = allocateString(length);
  memset(bytesOf(string), 0, length);
  return string;
}

value caml_alloc_initialized_string(mlsize_t length, const char *bytes) {
  return copyString(bytes, length);
}

value caml_copy_string(const char *text) { return copyString(text); }

value caml_copy_string_array(const char **texts) {
  Word count = 0;
  while (texts[count])
    ++count;
  Root array(sluice_gc_allocate(count, 0));
  for (Word i = 0; i < count; ++i) {
    Value string = copyString(texts[i]);
    store(fieldsOf(array) + i, string);
  }
  return Value(array);
}

value caml_copy_double(double number) {
  Value box = allocate(1, floatTag);
  Double_val(box) = number;
  return box;
}

static value boxInteger(BoxedKind kind, int64_t number) {
  Value box = allocate(2, boxedIntTag);
  fieldsOf(box)[boxedKindField] = kind;
  fieldsOf(box)[boxedPayloadField] = number;
  return box;
}

value caml_copy_int32(int32_t number) { return boxInteger(int32Kind, number); }
value caml_copy_int64(int64_t number) { return boxInteger(int64Kind, number); }
value caml_copy_nativeint(intnat number) {
  return boxInteger(nativeintKind, number);
}
