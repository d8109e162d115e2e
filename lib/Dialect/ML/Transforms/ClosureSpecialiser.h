//===- ClosureSpecialiser.h - Copy functions for their function arguments -===//

#ifndef SLUICE_TRANSFORMS_CLOSURESPECIALISER_H
#define SLUICE_TRANSFORMS_CLOSURESPECIALISER_H

#include "Support/Symbols.h"

namespace sluice::ml {

/// A copy takes the captures of each known closure in place of the closure, and
/// makes it again on entry; simplifying the copy then makes the calls direct.
/// That changes the closure's address, so the original must only ever apply it.
class ClosureSpecialiser {
public:
  explicit ClosureSpecialiser(Symbols &symbols) : symbols(symbols) {}

  /// Sends a direct call or an `ml.fo.closure` to a copy of its function, if it
  /// passes closures that are worth one. Returns the copy, or null.
  /// `mayCopy` is asked before a new copy is made.
  fo::FuncOp redirect(mlir::Operation *op, fo::FuncOp callee, bool runsOnce,
                      llvm::function_ref<bool()> mayCopy);

  /// What may happen to a parameter, in its function or those it is passed to.
  struct Fate {
    bool isApplied = false;
    bool isAppliedRepeatedly = false;
    bool escapes = false;
  };
  Fate getFate(mlir::BlockArgument parameter);

private:
  mlir::Attribute describe(mlir::Value argument, mlir::BlockArgument parameter,
                           bool runsOnce);
  fo::FuncOp copy(fo::FuncOp original, llvm::ArrayRef<mlir::Attribute> known);

  Symbols &symbols;
  llvm::DenseMap<std::pair<mlir::Operation *, mlir::ArrayAttr>, fo::FuncOp>
      copies;
};

} // namespace sluice::ml

#endif // SLUICE_TRANSFORMS_CLOSURESPECIALISER_H
