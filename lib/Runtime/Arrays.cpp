//===- Arrays.cpp - Making and copying arrays -----------------------------===//

#include "Heap.h"
#include "Primitives.h"

using namespace sluice::runtime;

Value sluice::runtime::emptyArray() {
  static constexpr Word block[] = {makeHeader(0, 0), 0};
  return valueAt(block + 1);
}

static bool holdsValues(Value array) { return tagOf(array) != floatArrayTag; }

/// Whether stores into the array need the barrier at all.
static bool isWatched(Value array) {
  return !isYoung(array) && holdsValues(array);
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

/// Fills part of a new array from another.
static void initialiseFrom(Value array, Word offset, const Value *source,
                           Word count) {
  Value *target = fieldsOf(array) + offset;
  if (isWatched(array) && mayHoldYoung(source, count))
    for (Word i = 0; i < count; ++i)
      initialise(target + i, source[i]);
  else
    memcpy(target, source, count * wordBytes);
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
  fillWords(fieldsOf(array), length, isFlat ? *fieldsOf(element) : element);
  return array;
}

Value sluice_array_sub(Value source, int64_t offset, int64_t length) {
  if (length == 0)
    return emptyArray();
  Value array = allocate(length, tagOf(source), source);
  initialiseFrom(array, 0, fieldsOf(source) + offset, length);
  return array;
}

Value sluice_array_append(Value a, Value b) {
  Word first = sizeOf(a), second = sizeOf(b);
  if (first + second == 0)
    return emptyArray();
  Value array = allocate(first + second, tagOf(first ? a : b), a, b);
  initialiseFrom(array, 0, fieldsOf(a), first);
  initialiseFrom(array, first, fieldsOf(b), second);
  return array;
}

void sluice_array_blit(Value source, int64_t sourceOffset, Value target,
                       int64_t targetOffset, int64_t length) {
  const Value *from = fieldsOf(source) + sourceOffset;
  Value *to = fieldsOf(target) + targetOffset;
  if (!isWatched(target) || !mayHoldYoung(from, length))
    memmove(to, from, length * wordBytes);
  else if (to < from)
    for (int64_t i = 0; i < length; ++i)
      store(to + i, from[i]);
  else
    for (int64_t i = length; i-- > 0;)
      store(to + i, from[i]);
}

void sluice_array_fill(Value array, int64_t offset, int64_t length,
                       Value element) {
  Value *target = fieldsOf(array) + offset;
  if (isWatched(array) && isYoung(element))
    for (int64_t i = 0; i < length; ++i)
      store(target + i, element);
  else
    fillWords(target, length,
              holdsValues(array) ? element : *fieldsOf(element));
}
