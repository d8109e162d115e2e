//===- Hash.cpp - Structural hashing --------------------------------------===//
//
// MurmurHash3 over a bounded breadth-first walk, giving OCaml's numbers. The
// exceptions are what no type shows, and so could carry a secret unseen: a
// closure adds nothing, and an exception adds its name, not its serial number.
//
//===----------------------------------------------------------------------===//

#include "Primitives.h"

using namespace sluice::runtime;

namespace {

/// Lowering/Hashing.cpp does the same arithmetic for known types.
struct Hasher {
  explicit Hasher(uint32_t seed) : state(seed) {}

  void add32(uint32_t bits) {
    bits = __builtin_rotateleft32(bits * 0xcc9e2d51, 15) * 0x1b873593;
    state = __builtin_rotateleft32(state ^ bits, 13) * 5 + 0xe6546b64;
  }

  void add64(Word bits) {
    add32(bits);
    add32(bits >> 32);
  }

  /// A number that fits in 32 bits hashes as it would on a 32-bit machine.
  void addWord(int64_t n) { add32((n >> 32) ^ (n >> 63) ^ n); }

  void addFloat(double number) {
    Word bits = __builtin_bit_cast(Word, number);
    if (number != number)
      bits = 0x7ff0000000000001;
    else if (number == 0)
      bits = 0;
    add64(bits);
  }

  [[gnu::always_inline]] void addString(Value string) {
    Word length = lengthOf(string), last = sizeOf(string) - 1;
    for (Word i = 0; i < last; ++i)
      add64(fieldsOf(string)[i]);
    // The last word gives up to two chunks. A branch on that would often be
    // mispredicted.
    Word rest = length % wordBytes, bits = fieldsOf(string)[last] << 8 >> 8;
    uint32_t states[3] = {state};
    add32(bits);
    states[1] = state;
    add32(bits >> 32);
    states[2] = state;
    state = states[(rest + 3) / 4];
    state ^= length;
  }

  void addBoxedInt(Value box) {
    Word payload = fieldsOf(box)[boxedPayloadField];
    if (fieldsOf(box)[boxedKindField] == int64Kind)
      add32(payload ^ (payload >> 32));
    else
      addWord(payload);
  }

  int64_t finish() const {
    uint32_t bits = (state ^ (state >> 16)) * 0x85ebca6b;
    bits = (bits ^ (bits >> 13)) * 0xc2b2ae35;
    return (bits ^ (bits >> 16)) & 0x3fffffff;
  }

  uint32_t state;
};

constexpr Word queueCapacity = 256;

[[gnu::noinline]] int64_t hashBlock(int64_t meaningful, Word total,
                                    Hasher hasher, Value root) {
  Value queue[queueCapacity];
  total = min(total, queueCapacity);
  queue[0] = root;
  for (Word read = 0, written = 1; read < written && meaningful > 0; ++read) {
    Value v = skipForwards(queue[read]);
    if (isInt(v)) {
      hasher.addWord(v);
      --meaningful;
      continue;
    }
    Word header = headerOf(v), size = sizeIn(header);
    if (tagIn(header) <= lazyTag) {
      hasher.add32(header);
#pragma clang loop vectorize(disable) unroll(disable)
      for (Word i = 0; i < size && written < total; ++i)
        queue[written++] = fieldsOf(v)[i];
      continue;
    }
    switch (tagIn(header)) {
    case stringTag:
      hasher.addString(v);
      break;
    case floatTag:
      hasher.addFloat(floatAt(v));
      break;
    case floatArrayTag:
      for (Word i = 0; i < size && meaningful > 0; ++i, --meaningful)
        hasher.addFloat(floatAt(v, i));
      continue;
    case boxedIntTag:
      hasher.addBoxedInt(v);
      break;
    case exceptionTag:
      hasher.addString(fieldsOf(v)[0]);
      break;
    }
    --meaningful;
  }
  return hasher.finish();
}

} // namespace

int64_t sluice_hash(int64_t meaningful, int64_t total, int64_t seed, Value v) {
  Hasher hasher(seed);
  if (meaningful <= 0)
    return hasher.finish();
  if (isInt(v))
    hasher.addWord(v);
  else if (tagOf(v) == stringTag)
    hasher.addString(v);
  else
    return hashBlock(meaningful, total, hasher, v);
  return hasher.finish();
}

uint32_t sluice_hash_string(uint32_t state, Value string) {
  Hasher hasher(state);
  hasher.addString(string);
  return hasher.state;
}
