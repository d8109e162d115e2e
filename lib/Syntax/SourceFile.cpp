//===- SourceFile.cpp - The text of one file, and positions in it ---------===//

#include "sluice/Syntax/SourceFile.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/ConvertUTF.h"

using namespace sluice::syntax;
using llvm::StringRef;

/// Returns the byte-order mark that `contents` lacks if it is UTF-16. Source
/// text starts with an ASCII character, so one of its first two bytes is NUL.
static StringRef guessByteOrderMark(StringRef contents) {
  if (contents.size() < 2 || (contents[0] == 0) == (contents[1] == 0))
    return "";
  return contents[0] == 0 ? "\xFE\xFF" : "\xFF\xFE";
}

static std::string decode(StringRef contents) {
  std::string text = guessByteOrderMark(contents).str();
  text += contents;
  llvm::ArrayRef<char> bytes(text.data(), text.size());
  if (llvm::hasUTF16ByteOrderMark(bytes)) {
    std::string utf8;
    return llvm::convertUTF16ToUTF8String(bytes, utf8) ? utf8 : contents.str();
  }
  if (contents.starts_with("\xEF\xBB\xBF"))
    text.erase(0, 3);
  return text;
}

static void removeReturnsBeforeNewlines(std::string &text) {
  size_t size = text.find('\r');
  if (size == std::string::npos)
    return;
  for (size_t i = size; i < text.size(); ++i) {
    while (text[i] == '\n' && size > 0 && text[size - 1] == '\r')
      --size;
    text[size++] = text[i];
  }
  text.resize(size);
}

/// Each op asks for two positions, so a line is found without a search.
static constexpr size_t blockSize = 32;

SourceFile::SourceFile(StringRef name, StringRef contents)
    : name(name), text(decode(contents)) {
  removeReturnsBeforeNewlines(text);
  lineStarts.push_back(0);
  for (size_t i = 0; (i = text.find('\n', i)) != std::string::npos;)
    lineStarts.push_back(++i);
  blockLines.resize(text.size() / blockSize + 1, lineStarts.size() - 1);
  for (size_t line = 0, block = 0; line + 1 < lineStarts.size(); ++line)
    for (; block * blockSize < lineStarts[line + 1]; ++block)
      blockLines[block] = line;
}

unsigned SourceFile::findLine(uint32_t offset) const {
  unsigned line = blockLines[std::min<size_t>(offset, text.size()) / blockSize];
  while (line + 1 < lineStarts.size() && lineStarts[line + 1] <= offset)
    ++line;
  return line;
}

Position SourceFile::getPosition(uint32_t offset) const {
  unsigned line = findLine(offset);
  unsigned column = offset - lineStarts[line] + 1;
  auto next = llvm::partition_point(directives, [&](const LineDirective &d) {
    return d.physicalLine <= line;
  });
  if (next == directives.begin())
    return {name, line + 1, column};
  const LineDirective &directive = next[-1];
  return {directive.file, directive.line + (line - directive.physicalLine),
          column};
}

std::optional<StringRef> SourceFile::getLine(unsigned line) const {
  if (line == 0 || line > lineStarts.size())
    return std::nullopt;
  return getText().drop_front(lineStarts[line - 1]).split('\n').first;
}

void SourceFile::addLineDirective(uint32_t offset, unsigned line,
                                  StringRef file) {
  directives.push_back({findLine(offset), line, file});
}
