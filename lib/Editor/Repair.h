//===- Repair.h - Leaves out the parts of a file that are in the way ------===//
//
// The compiler stops at the first error. To learn about the rest of a file, the
// server overwrites what is broken with spaces, which keeps every position.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_LIB_EDITOR_REPAIR_H
#define SLUICE_LIB_EDITOR_REPAIR_H

#include "Text.h"

#include "sluice/Syntax/Parser.h"

namespace sluice::editor {

/// A syntax tree, with what it points into.
struct Tree {
  Tree(llvm::StringRef path, llvm::StringRef text);

  syntax::SourceFile file;
  llvm::BumpPtrAllocator arena;
  syntax::ParseResult result;
};

/// The items that are written in a module's binding, or in a module type.
syntax::Items getInnerItems(const syntax::Item &item);

/// An editor shows the lines that a file has, whatever its directives say.
std::string withoutLineDirectives(llvm::StringRef text);

/// Returns a text that parses. Indentation says where a broken item ends.
std::string withoutSyntaxErrors(llvm::StringRef path, std::string text);

/// Leaves out the innermost item at `offset` of a text that parses or, with
/// `andRest`, all from the outermost one on.
std::string withoutItem(llvm::StringRef path, std::string text, uint32_t offset,
                        bool andRest);

} // namespace sluice::editor

#endif // SLUICE_LIB_EDITOR_REPAIR_H
