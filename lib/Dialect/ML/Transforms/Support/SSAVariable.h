//===- SSAVariable.h - A variable that is assigned in several blocks ------===//

#ifndef SLUICE_TRANSFORMS_SUPPORT_SSAVARIABLE_H
#define SLUICE_TRANSFORMS_SUPPORT_SSAVARIABLE_H

#include "mlir/IR/Block.h"

namespace sluice::ml {

/// Finds what a variable holds where, adding block arguments where paths meet.
/// Some of those are redundant, and `tidy` removes them. All definitions must
/// be given before the first question, and every path must meet one.
class SSAVariable {
public:
  SSAVariable(mlir::Type type, mlir::Location location)
      : type(type), location(location) {}

  void defineAtEnd(mlir::Block *block, mlir::Value value) {
    atEnd[block] = value;
  }
  mlir::Value getAtStart(mlir::Block *block);

private:
  /// Leaves the arguments that it adds in `unfilled`.
  mlir::Value find(mlir::Block *block);

  mlir::Type type;
  mlir::Location location;
  llvm::DenseMap<mlir::Block *, mlir::Value> atStart, atEnd;
  llvm::SmallVector<mlir::Block *> unfilled;
};

} // namespace sluice::ml

#endif // SLUICE_TRANSFORMS_SUPPORT_SSAVARIABLE_H
