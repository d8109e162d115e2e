//===- Hints.h - What source attributes ask of the optimiser --------------===//
//
// Each is a string attribute of an `ml.fun`, and then of the functions made of
// it. Dropping one changes only how fast a program is.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_DIALECT_ML_IR_HINTS_H
#define SLUICE_DIALECT_ML_IR_HINTS_H

#include "mlir/IR/Operation.h"

namespace sluice::ml {

/// "always" or "never", from `[@inline]`.
constexpr llvm::StringLiteral inlineAttrName = "ml.inline";
/// Which of the list functions that can be fused this is, such as "map". It
/// comes from `[@traversal]`, which only the library may use.
constexpr llvm::StringLiteral traversalAttrName = "ml.traversal";

/// Empty if `function` has no such hint.
inline llvm::StringRef getHint(mlir::Operation *function,
                               llvm::StringRef name) {
  auto hint = function->getAttrOfType<mlir::StringAttr>(name);
  return hint ? hint.getValue() : "";
}

inline bool isNeverInlined(mlir::Operation *function) {
  return getHint(function, inlineAttrName) == "never";
}

inline void copyHint(mlir::Operation *from, mlir::Operation *to,
                     llvm::StringRef name) {
  if (mlir::Attribute hint = from->getAttr(name))
    to->setAttr(name, hint);
}

} // namespace sluice::ml

#endif // SLUICE_DIALECT_ML_IR_HINTS_H
