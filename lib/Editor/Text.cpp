//===- Text.cpp - Positions in one version of a file ----------------------===//

#include "Text.h"

#include "llvm/Support/ConvertUTF.h"

#include <algorithm>

using namespace sluice::editor;
using llvm::StringRef;

/// Drops one character and returns its length in UTF-16. A stray byte is a
/// character, as it is to an editor that reads the file as Latin-1.
static int dropCharacter(StringRef &text) {
  unsigned size =
      llvm::getUTF8SequenceSize(text.bytes_begin(), text.bytes_end());
  text = text.drop_front(std::max(size, 1U));
  return size == 4 ? 2 : 1;
}

StringRef Text::getLine(unsigned line) const {
  return file.getLine(std::max(line, 1U)).value_or(str().take_back(0));
}

uint32_t Text::toOffset(lsp::Position position) const {
  StringRef rest = getLine(std::max(position.line, 0) + 1U);
  for (int units = 0; units < position.character && !rest.empty();)
    units += dropCharacter(rest);
  return rest.data() - str().data();
}

Range Text::toRange(mlir::FileLineColRange place) const {
  auto toOffset = [&](unsigned line, unsigned column) -> uint32_t {
    return getLine(line).substr(std::max(column, 1U) - 1).data() - str().data();
  };
  return {toOffset(place.getStartLine(), place.getStartColumn()),
          toOffset(place.getEndLine(), place.getEndColumn())};
}

lsp::Position Text::toPosition(uint32_t offset) const {
  syntax::Position at = file.getPosition(offset);
  int units = 0;
  for (StringRef rest = getLine(at.line).take_front(at.column - 1);
       !rest.empty();)
    units += dropCharacter(rest);
  return {static_cast<int>(at.line - 1), units};
}

lsp::Range Text::toProtocol(Range range) const {
  return {toPosition(range.begin), toPosition(range.end)};
}

std::optional<Range> Text::follow(Range range, const Text &other) const {
  if (this == &other)
    return range;
  StringRef from = str(), to = other.str();
  size_t head = std::ranges::mismatch(from, to).in1 - from.begin();
  if (range.end <= head)
    return range;
  if (range.begin < head || !to.ends_with(from.substr(range.begin)))
    return std::nullopt;
  auto shift = static_cast<uint32_t>(to.size() - from.size());
  return Range{range.begin + shift, range.end + shift};
}
