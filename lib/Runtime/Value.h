//===- Value.h - Reading blocks from C++ ----------------------------------===//

#ifndef SLUICE_RUNTIME_VALUE_H
#define SLUICE_RUNTIME_VALUE_H

#include "sluice/Runtime/ABI.h"

#include <string.h>

namespace sluice::runtime {

using namespace abi;

inline Value *fieldsOf(Value v) { return reinterpret_cast<Value *>(v); }
inline Value valueAt(const void *field0) { return Value(field0); }
inline Word &headerOf(Value v) { return fieldsOf(v)[-1]; }
inline Word sizeIn(Word header) { return header >> headerSizeShift; }
inline unsigned tagIn(Word header) { return header & headerTagMask; }
inline bool isScanned(Word header) { return tagIn(header) < firstUnscannedTag; }
inline Word sizeOf(Value v) { return sizeIn(headerOf(v)); }
inline unsigned tagOf(Value v) { return tagIn(headerOf(v)); }
inline bool hasTag(Value v, unsigned tag) {
  return !isInt(v) && tagOf(v) == tag;
}

inline double floatAt(Value v, Word index = 0) {
  return __builtin_bit_cast(double, fieldsOf(v)[index]);
}

/// A string's bytes, which a zero byte always follows.
inline char *bytesOf(Value v) { return reinterpret_cast<char *>(v); }
inline Word lengthOf(Value v) {
  Word last = sizeOf(v) * wordBytes - 1;
  return last - Word(bytesOf(v)[last]);
}

/// Whether the string can be handed to C: it holds no zero byte.
inline bool isCString(Value v) { return strlen(bytesOf(v)) == lengthOf(v); }

/// The result of a forced lazy value, and any other value unchanged.
inline Value skipForwards(Value v) {
  while (hasTag(v, forwardTag))
    v = fieldsOf(v)[0];
  return v;
}

/// A string constant, laid out as a block.
template <Word Size>
struct StaticString {
  static constexpr Word size = stringFields(Size - 1);

  constexpr StaticString(const char (&text)[Size]) {
    for (Word i = 0; i < Size; ++i)
      bytes[i] = text[i];
    bytes[sizeof bytes - 1] = char(sizeof bytes - Size);
  }

  Word header = makeHeader(size, stringTag);
  char bytes[size * wordBytes] = {};
};

template <class T>
constexpr T min(T a, T b) {
  return b < a ? b : a;
}
template <class T>
constexpr T max(T a, T b) {
  return a < b ? b : a;
}

} // namespace sluice::runtime

#endif // SLUICE_RUNTIME_VALUE_H
