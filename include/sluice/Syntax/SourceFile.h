//===- SourceFile.h - The text of one file, and positions in it -----------===//

#ifndef SLUICE_SYNTAX_SOURCEFILE_H
#define SLUICE_SYNTAX_SOURCEFILE_H

#include "llvm/ADT/StringRef.h"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace sluice::syntax {

/// The bytes [begin, end) of a source file's text.
struct Range {
  uint32_t begin = 0;
  uint32_t end = 0;

  bool operator==(const Range &) const = default;
};

/// A place as the user knows it: after line directives have had their say.
struct Position {
  llvm::StringRef file;
  /// Counts from 1.
  unsigned line = 0;
  /// Counts bytes from 1. OCaml's own columns, as in `Match_failure`, are one
  /// less.
  unsigned column = 0;
};

/// Owns the text of one file, which is the same however an editor saved it: no
/// byte-order mark, UTF-8 in place of UTF-16, and LF in place of CRLF. A NUL
/// follows the text. Syntax trees point into it, so it must outlive them.
class SourceFile {
public:
  SourceFile(llvm::StringRef name, llvm::StringRef contents);
  SourceFile(const SourceFile &) = delete;
  SourceFile &operator=(const SourceFile &) = delete;

  llvm::StringRef getName() const { return name; }
  llvm::StringRef getText() const { return text; }
  llvm::StringRef getText(Range range) const {
    return getText().slice(range.begin, range.end);
  }

  Position getPosition(uint32_t offset) const;

  /// Returns a line of the text, counted from 1 whatever the directives say.
  std::optional<llvm::StringRef> getLine(unsigned line) const;

  /// Numbers the line that starts at `offset` as `line` of `file`. Offsets
  /// must be given in rising order.
  void addLineDirective(uint32_t offset, unsigned line, llvm::StringRef file);

private:
  struct LineDirective {
    unsigned physicalLine;
    unsigned line;
    llvm::StringRef file;
  };

  /// Returns the index in `lineStarts` of the line that holds `offset`.
  unsigned findLine(uint32_t offset) const;

  std::string name;
  std::string text;
  std::vector<uint32_t> lineStarts;
  /// For each block of the text, the line that holds its first byte.
  std::vector<uint32_t> blockLines;
  std::vector<LineDirective> directives;
};

} // namespace sluice::syntax

#endif // SLUICE_SYNTAX_SOURCEFILE_H
