//===- Strings.cpp - Making and copying strings ---------------------------===//

#include "Heap.h"
#include "Memory.h"
#include "Primitives.h"

using namespace sluice::runtime;

/// Moves between one and two `T`s of bytes, as two that overlap.
template <class T>
static void moveEnds(char *to, const char *from, Word count) {
  T first, last;
  memcpy(&first, from, sizeof(T));
  memcpy(&last, from + count - sizeof(T), sizeof(T));
  memcpy(to, &first, sizeof(T));
  memcpy(to + count - sizeof(T), &last, sizeof(T));
}

/// `memmove`, without the call for the short strings that are commonest.
static inline void moveBytes(char *to, const char *from, Word count) {
  if (count > 16)
    memmove(to, from, count);
  else if (count >= 8)
    moveEnds<uint64_t>(to, from, count);
  else if (count >= 4)
    moveEnds<uint32_t>(to, from, count);
  else if (count >= 2)
    moveEnds<uint16_t>(to, from, count);
  else if (count)
    *to = *from;
}

Value sluice::runtime::copyString(const char *bytes, Word length) {
  Value string = allocateString(length);
  moveBytes(bytesOf(string), bytes, length);
  return string;
}

Value sluice_bytes_create(int64_t length) {
  Value bytes = allocateString(length);
  if (Word whole = length & -wordBytes)
    clearMemory(bytesOf(bytes), whole);
  return bytes;
}

void sluice_bytes_blit(Value source, int64_t sourceOffset, Value target,
                       int64_t targetOffset, int64_t length) {
  moveBytes(bytesOf(target) + targetOffset, bytesOf(source) + sourceOffset,
            length);
}

[[gnu::alias("sluice_bytes_blit")]] void
sluice_string_blit(Value, int64_t, Value, int64_t, int64_t);

void sluice_bytes_fill(Value bytes, int64_t offset, int64_t length,
                       int64_t byte) {
  memset(bytesOf(bytes) + offset, int(byte), length);
}

Value sluice_string_append(Value a, Value b) {
  Word first = lengthOf(a), second = lengthOf(b);
  Value string = allocateString(first + second, a, b);
  moveBytes(bytesOf(string), bytesOf(a), first);
  moveBytes(bytesOf(string) + first, bytesOf(b), second);
  return string;
}

Value sluice_string_sub(Value source, int64_t offset, int64_t length) {
  Value string = allocateString(length, source);
  moveBytes(bytesOf(string), bytesOf(source) + offset, length);
  return string;
}
