//===- ValueRestriction.h - Which terms count as values -------------------===//

#ifndef SLUICE_INFER_VALUERESTRICTION_H
#define SLUICE_INFER_VALUERESTRICTION_H

#include "Declarations.h"

namespace sluice::infer {

/// Whether the value is an operand that waits for its user to type it.
inline bool isPending(mlir::Value value) {
  mlir::Operation *op = value.getDefiningOp();
  return op && value.hasOneUse() &&
         value.user_begin()->getBlock() == op->getBlock() &&
         ml::isExpression(op) && !mlir::isa<ml::ExportOp>(*value.user_begin());
}

using ExpansiveTest = llvm::function_ref<bool(mlir::Operation *)>;

/// Whether running `op` and its operands may make a cell that its value holds.
/// `inner` says the same of the ops that it is made of.
bool isExpansive(mlir::Operation *op, const Declarations &declarations,
                 ExpansiveTest inner);
bool isExpansive(mlir::Region &region, ExpansiveTest inner);

} // namespace sluice::infer

#endif // SLUICE_INFER_VALUERESTRICTION_H
