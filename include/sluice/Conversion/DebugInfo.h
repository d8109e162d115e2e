//===- DebugInfo.h - DWARF for gdb and perf -------------------------------===//

#ifndef SLUICE_CONVERSION_DEBUGINFO_H
#define SLUICE_CONVERSION_DEBUGINFO_H

#include "mlir/IR/BuiltinOps.h"

namespace sluice {

struct DebugInfoOptions {
  std::string producer;
  bool isOptimized = false;
  /// Where a debugger will find the file that a location names.
  llvm::function_ref<std::string(llvm::StringRef)> findSource;
};

/// Turns the locations of a module of the LLVM dialect, as DebugLocations.h
/// describes them, into debug information, and asks for unwind tables. The code
/// stays the same.
void addDebugInfo(mlir::ModuleOp module, const DebugInfoOptions &options);

} // namespace sluice

#endif // SLUICE_CONVERSION_DEBUGINFO_H
