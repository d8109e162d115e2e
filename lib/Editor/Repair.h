//===- Repair.h - Leaves out the parts of a file that are in the way ------===//
//
// The compiler stops at the first error. To learn about the rest of a file, the
// server overwrites what is broken with spaces, which keeps every position.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_LIB_EDITOR_REPAIR_H
#define SLUICE_LIB_EDITOR_REPAIR_H

#include "Text.h"

namespace sluice::editor {

/// An editor shows the lines that a file has, whatever its directives say.
std::string withoutLineDirectives(llvm::StringRef path, llvm::StringRef text);

/// Returns a text that parses. Indentation says where a broken item ends.
std::string withoutSyntaxErrors(llvm::StringRef path, std::string text);

/// Leaves out the innermost item at `offset` of a text that parses or, with
/// `andRest`, all from the outermost one on.
std::string withoutItem(llvm::StringRef path, std::string text, uint32_t offset,
                        bool andRest);

} // namespace sluice::editor

#endif // SLUICE_LIB_EDITOR_REPAIR_H
