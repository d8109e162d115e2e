//===- Arrays.cpp - Making and copying arrays -----------------------------===//

#include "Collector.h"
#include "Heap.h"
#include "OldSpace.h"
#include "Primitives.h"

using namespace sluice::runtime;

Value sluice::runtime::emptyArray() {
  static constexpr Word block[] = {makeHeader(0, 0), 0};
  return valueAt(block + 1);
}

static bool holdsValues(Value array) { return tagOf(array) != floatArrayTag; }

/// Whether stores into the array need the barrier at all.
static bool isWatched(Value array) {
  return isOld(array) && holdsValues(array);
}

/// Errs towards true, on integers, to be a loop without branches.
static bool mayHoldYoung(const Value *values, Word count) {
  Word bits = 0;
  for (Word i = 0; i < count; ++i)
    bits |= values[i];
  return bits & youngBit;
}

static void fillWords(Word *words, Word count, Word bits) {
  for (Word i = 0; i < count; ++i)
    words[i] = bits;
}

/// Copies elements, which may overlap, into `array` at `offset`.
static void copyInto(Value array, Word offset, const Value *source,
                     Word count) {
  Value *target = fieldsOf(array) + offset;
  memmove(target, source, count * wordBytes);
  if (isWatched(array) && mayHoldYoung(target, count))
    cardTable.add(target, count);
}

Value sluice_array_make(int64_t length, Value element) {
  if (length == 0)
    return emptyArray();
  bool isFlat = hasTag(element, floatTag);
  if (!isFlat && isYoung(element) &&
      Word(length) >= maxInlineBytes / wordBytes) {
    // Promoting the element is cheaper than remembering every slot.
    Root root(element);
    collectMinor();
    element = root;
  }
  Value array = allocate(length, isFlat ? floatArrayTag : 0, element);
  if (Word bits = isFlat ? *fieldsOf(element) : element)
    fillWords(fieldsOf(array), length, bits);
  else
    clearMemory(fieldsOf(array), length * wordBytes);
  return array;
}

Value sluice_array_sub(Value source, int64_t offset, int64_t length) {
  if (length == 0)
    return emptyArray();
  Value array = allocate(length, tagOf(source), source);
  copyInto(array, 0, fieldsOf(source) + offset, length);
  return array;
}

Value sluice_array_append(Value a, Value b) {
  Word first = sizeOf(a), second = sizeOf(b);
  if (first + second == 0)
    return emptyArray();
  Value array = allocate(first + second, tagOf(first ? a : b), a, b);
  copyInto(array, 0, fieldsOf(a), first);
  copyInto(array, first, fieldsOf(b), second);
  return array;
}

void sluice_array_blit(Value source, int64_t sourceOffset, Value target,
                       int64_t targetOffset, int64_t length) {
  copyInto(target, targetOffset, fieldsOf(source) + sourceOffset, length);
}

void sluice_array_fill(Value array, int64_t offset, int64_t length,
                       Value element) {
  Value *target = fieldsOf(array) + offset;
  fillWords(target, length, holdsValues(array) ? element : *fieldsOf(element));
  if (isWatched(array) && isYoung(element))
    cardTable.add(target, length);
}
