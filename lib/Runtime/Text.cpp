//===- Text.cpp - Bytes gathered outside the heap -------------------------===//

#include "Text.h"
#include "Exit.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

namespace sluice::runtime {

Text::~Text() {
  if (data != small)
    free(data);
}

void Text::reserve(Word count) {
  if (length + count < capacity)
    return;
  capacity = max(2 * capacity, length + count + 1);
  bool isSmall = data == small;
  data = static_cast<char *>(realloc(isSmall ? nullptr : data, capacity));
  if (!data)
    outOfMemory();
  if (isSmall)
    memcpy(data, small, length);
}

void Text::append(const char *bytes, Word count) {
  reserve(count);
  memcpy(data + length, bytes, count);
  length += count;
}

void Text::format(const char *pattern, ...) {
  while (true) {
    va_list arguments;
    va_start(arguments, pattern);
    int count = vsnprintf(data + length, capacity - length, pattern, arguments);
    va_end(arguments);
    if (count < 0)
      outOfMemory();
    if (length + count < capacity) {
      length += count;
      return;
    }
    reserve(count);
  }
}

} // namespace sluice::runtime
