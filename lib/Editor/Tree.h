//===- Tree.h - The syntax of one text ------------------------------------===//

#ifndef SLUICE_LIB_EDITOR_TREE_H
#define SLUICE_LIB_EDITOR_TREE_H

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

} // namespace sluice::editor

#endif // SLUICE_LIB_EDITOR_TREE_H
