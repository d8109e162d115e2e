//===- Parser.h - OCaml source text to syntax trees -----------------------===//

#ifndef SLUICE_SYNTAX_PARSER_H
#define SLUICE_SYNTAX_PARSER_H

#include "sluice/Syntax/AST.h"

#include "llvm/Support/Allocator.h"

#include <optional>
#include <string>

namespace llvm {
class raw_ostream;
} // namespace llvm

namespace sluice::syntax {

/// No syntax tree is deeper than a small multiple of this, so a recursive walk
/// is safe under `runOnLargeStack`.
constexpr unsigned maxNesting = 100'000;

struct SyntaxError {
  Range range;
  std::string message;
  /// A second place that explains the first, unless `note` is empty.
  Range noteRange;
  std::string note;
};

/// The items of a file, or the first error in it.
struct ParseResult {
  Items items;
  std::optional<SyntaxError> error;
  /// The name of every attribute, in order, so that a later stage can show that
  /// it has overlooked none.
  std::vector<Name> attributeNames;
};

/// Parse a `.ml` and a `.mli` file. The tree lives in `arena` and points into
/// `file`, which learns of its line directives on the way.
ParseResult parseImplementation(SourceFile &file,
                                llvm::BumpPtrAllocator &arena);
ParseResult parseInterface(SourceFile &file, llvm::BumpPtrAllocator &arena);

/// Prints each item on a line, as an S-expression.
void dump(Items items, llvm::raw_ostream &os);

} // namespace sluice::syntax

#endif // SLUICE_SYNTAX_PARSER_H
