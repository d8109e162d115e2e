//===- Foreign.h - The C functions that a program needs -------------------===//

#ifndef SLUICE_CONVERSION_FOREIGN_H
#define SLUICE_CONVERSION_FOREIGN_H

#include "mlir/IR/BuiltinOps.h"

#include <vector>

namespace sluice {

struct ForeignFunction {
  llvm::StringRef name;
  /// A place that declares or calls it.
  mlir::Location place;
};

/// The functions that a module of the LLVM dialect expects from the user's C
/// code or from a C library, and not from the runtime.
std::vector<ForeignFunction> findForeignFunctions(mlir::ModuleOp module);

} // namespace sluice

#endif // SLUICE_CONVERSION_FOREIGN_H
