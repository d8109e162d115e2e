//===- Text.h - Bytes gathered outside the heap ---------------------------===//

#ifndef SLUICE_RUNTIME_TEXT_H
#define SLUICE_RUNTIME_TEXT_H

#include "Heap.h"

namespace sluice::runtime {

/// A growing buffer, in which a primitive builds a string before it allocates.
class Text {
public:
  Text() = default;
  Text(const Text &) = delete;
  ~Text();

  void append(const char *bytes, Word count);
  void append(const char *text) { append(text, strlen(text)); }
  void append(char c) { append(&c, 1); }
  /// Appends as `printf` would print.
  void format(const char *pattern, ...);

  Word size() const { return length; }
  /// The bytes, with a zero after them.
  const char *terminated() {
    data[length] = 0;
    return data;
  }
  Value toString() const { return copyString(data, length); }

private:
  /// Makes room for `count` more bytes and a zero.
  void reserve(Word count);

  char small[128];
  char *data = small;
  Word length = 0;
  Word capacity = sizeof small;
};

} // namespace sluice::runtime

#endif // SLUICE_RUNTIME_TEXT_H
