//===- Tidy.h - Cleaning up a first-order function ------------------------===//
//
// Each of these takes time in proportion to the function's size.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_TRANSFORMS_SUPPORT_TIDY_H
#define SLUICE_TRANSFORMS_SUPPORT_TIDY_H

#include "sluice/Dialect/ML/IR/FirstOrderOps.h"

namespace sluice::ml {

/// The operands that an edge passes to its block.
mlir::SuccessorOperands getEdgeOperands(mlir::BlockOperand &edge);

/// The operands of a call, an invoke or a tail call, or the captures of a
/// closure, without those of any edge.
mlir::MutableOperandRange getArgumentsMutable(mlir::Operation *op);

/// Erases unreachable blocks, and puts the others in reverse post-order: a
/// definition then comes before its uses, and only loops branch backwards.
void sortBlocks(fo::FuncOp function);

/// Whether a function whose blocks are sorted branches backwards.
bool hasLoop(fo::FuncOp function);

/// Erases the ops and block arguments that no effect depends on.
void eraseDeadCode(fo::FuncOp function);

/// Does both of the above, and also merges straight lines of blocks, skips
/// empty ones and removes block arguments that have only one value.
void tidy(fo::FuncOp function);

/// Folds an op of one result as the target would compute it. Returns null if
/// it cannot. A constant is built with `builder`; `op` is left in place.
mlir::Value foldOp(mlir::OpBuilder &builder, mlir::Operation *op);

/// Copies an op that is no terminator, or maps its result to what it folds to.
void cloneAndFold(mlir::OpBuilder &builder, mlir::Operation &op,
                  mlir::IRMapping &values);

} // namespace sluice::ml

#endif // SLUICE_TRANSFORMS_SUPPORT_TIDY_H
