//===- Verify.h - Checking typed terms, without inference -----------------===//

#ifndef SLUICE_INFER_VERIFY_VERIFY_H
#define SLUICE_INFER_VERIFY_VERIFY_H

#include "mlir/IR/BuiltinOps.h"

namespace sluice::verify {

/// Whether any result in the module's program has a type.
bool hasTypes(mlir::ModuleOp module);

/// Checks a module's terms against the types written on them, and reports the
/// first that is wrong. A module with no library is checked with one that is
/// loaded for the purpose. Call it under `runOnLargeStack`.
mlir::LogicalResult verifyTypes(mlir::ModuleOp module);

/// Whether the value of `root` may hold a cell that computing it has made. What
/// a block computes and drops does not count, nor does a condition.
bool isExpansive(mlir::Operation *root, mlir::SymbolTable &symbols);

/// `ml-verify-types`.
void registerVerifyTypesPass();

} // namespace sluice::verify

#endif // SLUICE_INFER_VERIFY_VERIFY_H
