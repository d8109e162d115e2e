//===- LocalExceptions.h - Local exceptions that stay in their scope ------===//
//
// Each run of a `let exception` makes another exception, and a handler catches
// only its own. The exception is *confined* if no instance can be raised under
// the handlers of another, except by leaving its own scope uncaught. That holds
// when the constructor is only ever raised on the spot, and the functions that
// raise it are only called, or passed down to known functions that do the same.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_INFER_LOCALEXCEPTIONS_H
#define SLUICE_INFER_LOCALEXCEPTIONS_H

#include "llvm/ADT/DenseSet.h"
#include "mlir/IR/BuiltinOps.h"

namespace sluice::infer {

/// Those of the exceptions in `local` that are confined.
llvm::DenseSet<mlir::StringAttr>
findConfinedExceptions(mlir::ModuleOp module,
                       const llvm::DenseSet<mlir::StringAttr> &local);

} // namespace sluice::infer

#endif // SLUICE_INFER_LOCALEXCEPTIONS_H
