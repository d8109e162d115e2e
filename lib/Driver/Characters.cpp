//===- Characters.cpp - Users' bytes as text that is safe to show ---------===//

#include "sluice/Driver/Diagnostics.h"

#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/Unicode.h"

using llvm::StringRef;

std::string sluice::driver::toUTF8(StringRef bytes) {
  std::string text;
  while (!bytes.empty()) {
    unsigned size =
        llvm::getUTF8SequenceSize(bytes.bytes_begin(), bytes.bytes_end());
    if (size > 0) {
      text += bytes.take_front(size);
    } else {
      char utf8[UNI_MAX_UTF8_BYTES_PER_CODE_POINT];
      char *end = utf8;
      llvm::ConvertCodePointToUTF8(*bytes.bytes_begin(), end);
      text.append(utf8, end);
    }
    bytes = bytes.drop_front(std::max(size, 1U));
  }
  return text;
}

void sluice::driver::forEachCharacter(
    StringRef bytes, llvm::function_ref<void(StringRef, int)> visit) {
  std::string text = toUTF8(bytes);
  for (StringRef rest = text; !rest.empty();) {
    StringRef character = rest.take_front(llvm::getNumBytesForUTF8(rest[0]));
    rest = rest.drop_front(character.size());
    int width =
        character == "\t" ? 1 : llvm::sys::unicode::columnWidthUTF8(character);
    width < 0 ? visit("\uFFFD", 1) : visit(character, width);
  }
}
