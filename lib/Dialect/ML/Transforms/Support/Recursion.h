//===- Recursion.h - For the passes that make a loop of a recursion -------===//

#ifndef SLUICE_TRANSFORMS_SUPPORT_RECURSION_H
#define SLUICE_TRANSFORMS_SUPPORT_RECURSION_H

#include "sluice/Dialect/ML/IR/FirstOrderOps.h"

namespace sluice::ml {

/// The value that `block` ends by returning, directly or after a jump, or null.
mlir::Value getReturnedValue(mlir::Block *block);

/// Whether the result of `call` is only passed along a chain of `isStep` ops
/// and returned, and the ops after the call may come before it.
bool isReturnedThrough(fo::CallOp call,
                       llvm::function_ref<bool(mlir::Operation *)> isStep);

/// Returns `depth` plus one. A recursion with no end must still overflow as a
/// loop, and does at about the depth at which the smallest frames would fill
/// the stack. That is an exception if the function tests the stack, and
/// otherwise ends the program. The builder may be left in a new block.
mlir::Value deepen(mlir::ImplicitLocOpBuilder &b, mlir::SymbolTable &symbols,
                   mlir::Value depth);

mlir::Attribute getStackOverflowAttr(mlir::MLIRContext *context);

} // namespace sluice::ml

#endif // SLUICE_TRANSFORMS_SUPPORT_RECURSION_H
