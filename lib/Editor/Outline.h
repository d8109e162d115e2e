//===- Outline.h - The symbols that a file defines ------------------------===//

#ifndef SLUICE_LIB_EDITOR_OUTLINE_H
#define SLUICE_LIB_EDITOR_OUTLINE_H

#include "Text.h"

namespace sluice::editor {

/// Needs only syntax, and leaves out the items that do not parse.
std::vector<lsp::DocumentSymbol> getOutline(const Text &text);

} // namespace sluice::editor

#endif // SLUICE_LIB_EDITOR_OUTLINE_H
