//===- FirstOrderCalls.h - Who calls whom in a first-order program --------===//

#ifndef SLUICE_DIALECT_ML_IR_FIRSTORDERCALLS_H
#define SLUICE_DIALECT_ML_IR_FIRSTORDERCALLS_H

#include "sluice/Dialect/ML/IR/FirstOrderConstants.h"
#include "sluice/Dialect/ML/IR/FirstOrderOps.h"

namespace sluice::ml::fo {

/// Visits once each constant that `module` uses, and each inside another.
void forEachConstant(mlir::Operation *module,
                     llvm::function_ref<void(mlir::Attribute)> visit);

/// Every closure that `module` makes or has as a constant.
llvm::SmallVector<KnownClosure> findClosures(mlir::Operation *module);

/// Null if `site` applies a closure.
FuncOp getCallee(const CallSite &site, const mlir::SymbolTable &symbols);

/// The cycles of the call graph. In it the null function stands for an unknown
/// closure, and calls every function that a closure may run.
class CallCycles {
public:
  enum Edges { AllCalls, TailCalls };
  CallCycles(const mlir::SymbolTable &symbols, Edges edges,
             llvm::function_ref<bool(FuncOp)> isRunByClosure);
  /// Takes the functions that the module's closures name.
  CallCycles(const mlir::SymbolTable &symbols, Edges edges);

  /// A number shared by the functions of a cycle; 0 outside any.
  unsigned getCycle(FuncOp function) const { return cycles.lookup(function); }
  /// Whether a call from `caller` to `callee` may be repeated without bound.
  bool isOnCycle(FuncOp caller, FuncOp callee) const {
    return getCycle(caller) && getCycle(caller) == getCycle(callee);
  }

private:
  llvm::DenseMap<mlir::Operation *, unsigned> cycles;
};

} // namespace sluice::ml::fo

#endif // SLUICE_DIALECT_ML_IR_FIRSTORDERCALLS_H
