//===- Driver.h - What the tools are shells over --------------------------===//

#ifndef SLUICE_DRIVER_DRIVER_H
#define SLUICE_DRIVER_DRIVER_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

namespace mlir {
class DialectRegistry;
} // namespace mlir

namespace sluice::driver {

enum ExitStatus { exitDone = 0, exitRejected = 1, exitBadUsage = 2 };

/// Does what `sluice arguments...` says, and flushes the standard output. It
/// frees nothing, for the process is about to end. With `--run`, the compiled
/// program takes the process's place. Call it under `runOnLargeStack`.
ExitStatus runCompiler(llvm::ArrayRef<const char *> arguments);

/// Replaces the file at `path` at once, or leaves it alone and says why. MLIR's
/// drivers empty their output before they read their input, and remove it if
/// they fail.
bool writeToolOutput(llvm::StringRef path, llvm::StringRef text);

/// Has `--version` name the tool, and keeps from `--help` the options that LLVM
/// has registered by now. Call it first.
void introduceTool(llvm::StringRef name);

/// Adds every dialect that some stage uses. A context loads each on demand.
void registerDialects(mlir::DialectRegistry &registry);

/// Registers every pass of Sluice under its name.
void registerPasses();

} // namespace sluice::driver

#endif // SLUICE_DRIVER_DRIVER_H
