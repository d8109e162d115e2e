//===- Simplify.h - Optimisations within one function ---------------------===//
//
// Each is a pass of its own, and the inliner runs them as it goes. They expect
// a tidy function, may leave it untidy, and say whether they changed it.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_TRANSFORMS_SIMPLIFY_H
#define SLUICE_TRANSFORMS_SIMPLIFY_H

#include "sluice/Dialect/ML/IR/FirstOrderOps.h"

namespace sluice::ml {

/// What the stores that have been seen say about the globals that never change.
struct GlobalFacts {
  llvm::DenseMap<mlir::Attribute, mlir::Attribute> constants, arrayLengths;
};

bool propagateValues(fo::FuncOp function, GlobalFacts &globals);
bool threadJumps(fo::FuncOp function);
bool promoteReferences(fo::FuncOp function);

/// Runs `step` on each function that has a body, and tidies it, until it
/// changes nothing or has run a few times.
void simplifyFunctions(mlir::ModuleOp module,
                       llvm::function_ref<bool(fo::FuncOp)> step);

/// Runs the three on one function in the same way, but for the passes named in
/// `without`.
void simplify(fo::FuncOp function, GlobalFacts &globals,
              llvm::ArrayRef<std::string> without);

/// Where a `cf.cond_br` or `cf.switch` goes on `selector`, or null unless that
/// is a constant.
mlir::BlockOperand *getTakenEdge(mlir::Operation *branch, mlir::Value selector);

/// The field that `use` loads or stores, given that it is a use of `block`.
std::optional<unsigned> getAccessedField(mlir::OpOperand &use,
                                         fo::BlockOp block);

} // namespace sluice::ml

#endif // SLUICE_TRANSFORMS_SIMPLIFY_H
