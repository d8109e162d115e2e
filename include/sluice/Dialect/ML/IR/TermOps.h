//===- TermOps.h - The term layer of the ml dialect -----------------------===//
//
// OCaml's declarations, expressions and patterns, before and after inference.
// docs/dialect.md says how they fit together.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_DIALECT_ML_IR_TERMOPS_H
#define SLUICE_DIALECT_ML_IR_TERMOPS_H

#include "sluice/Dialect/ML/IR/MLTypes.h"

#include "mlir/Bytecode/BytecodeOpInterface.h"
#include "mlir/IR/Builders.h"
#include "mlir/IR/OpImplementation.h"
#include "mlir/IR/SymbolTable.h"

#include "sluice/Dialect/ML/IR/TermEnums.h.inc"
#define GET_ATTRDEF_CLASSES
#include "sluice/Dialect/ML/IR/TermAttrs.h.inc"

namespace sluice::ml {

/// Whether a program can write this type.
bool isWrittenType(mlir::Type type);

namespace trait {
mlir::LogicalResult verifyPattern(mlir::Operation *op);

template <typename Op>
class Expression : public mlir::OpTrait::TraitBase<Op, Expression> {};

template <typename Op>
class Pattern : public mlir::OpTrait::TraitBase<Op, Pattern> {
public:
  static mlir::LogicalResult verifyTrait(mlir::Operation *op) {
    return verifyPattern(op);
  }
};
} // namespace trait

inline bool isExpression(mlir::Operation *op) {
  return op->hasTrait<trait::Expression>();
}
inline bool isPattern(mlir::Operation *op) {
  return op->hasTrait<trait::Pattern>();
}

/// The one pattern op that tests `subject` or takes it apart, or null if it is
/// a variable or `_`. Annotations and aliases do neither.
mlir::Operation *getPatternOf(mlir::Value subject);

/// The first value that a region's block yields.
inline mlir::Value getYielded(mlir::Region &region) {
  return region.front().back().getOperand(0);
}

/// Erases `ml.library` and the library's declarations, as printed IR has them.
void stripLibrary(mlir::ModuleOp module);

} // namespace sluice::ml

#define GET_OP_CLASSES
#include "sluice/Dialect/ML/IR/TermOps.h.inc"

#endif // SLUICE_DIALECT_ML_IR_TERMOPS_H
