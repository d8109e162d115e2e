//===- Text.h - One version of a file, and the three ways to count in it --===//
//
// The compiler counts lines and bytes, and the protocol lines and UTF-16 code
// units. Between the two, the server keeps offsets in bytes.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_LIB_EDITOR_TEXT_H
#define SLUICE_LIB_EDITOR_TEXT_H

#include "sluice/Syntax/SourceFile.h"

#include "llvm/ADT/StringMap.h"
#include "llvm/Support/LSP/Protocol.h"
#include "mlir/IR/Location.h"

#include <memory>

namespace sluice::editor {

namespace lsp = llvm::lsp;
using syntax::Range;

/// A position beyond the end of a line, or of the text, stands for that end.
class Text {
public:
  Text(llvm::StringRef path, llvm::StringRef contents) : file(path, contents) {}

  llvm::StringRef getPath() const { return file.getName(); }
  llvm::StringRef str() const { return file.getText(); }

  uint32_t toOffset(lsp::Position position) const;
  Range toRange(mlir::FileLineColRange place) const;
  lsp::Range toProtocol(Range range) const;

  /// Where `range` is in another version, unless the edits fall inside it. All
  /// from the first change to the last counts as edited.
  std::optional<Range> follow(Range range, const Text &other) const;

private:
  /// Counts from 1.
  llvm::StringRef getLine(unsigned line) const;
  lsp::Position toPosition(uint32_t offset) const;

  /// It is never parsed, and so knows of no line directive.
  syntax::SourceFile file;
};

/// By absolute path.
using Texts = llvm::StringMap<std::shared_ptr<const Text>>;

} // namespace sluice::editor

#endif // SLUICE_LIB_EDITOR_TEXT_H
