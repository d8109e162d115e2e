//===- Server.h - The language server -------------------------------------===//
//
// docs/editor.md says what it answers.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_EDITOR_SERVER_H
#define SLUICE_EDITOR_SERVER_H

#include "sluice/Import/Import.h"
#include "sluice/Infer/Passes.h"

#include <cstdio>

namespace sluice::editor {

struct Options {
  /// Programs that are checked even while their own file is not open.
  std::vector<std::string> mainFiles;
  import::Options import;
  infer::Options infer;
};

/// Speaks the Language Server Protocol until the client leaves. Returns whether
/// it asked for a shutdown first. Call it under `runOnLargeStack`.
bool runServer(Options options, std::FILE *input, llvm::raw_ostream &output);

} // namespace sluice::editor

#endif // SLUICE_EDITOR_SERVER_H
