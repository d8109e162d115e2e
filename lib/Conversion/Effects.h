//===- Effects.h - What each function of the whole program may do ---------===//

#ifndef SLUICE_CONVERSION_EFFECTS_H
#define SLUICE_CONVERSION_EFFECTS_H

#include "Prepare.h"

namespace sluice::conversion {

enum class Collects {
  Never,
  /// Only once it is bound not to return, as when it builds an exception. A
  /// caller without a handler has nothing left to keep alive by then.
  WhenDoomed,
  Maybe,
};

struct Effects {
  Collects collects = Collects::Never;
  bool raises = false;
  bool operator==(const Effects &) const = default;
};

/// How an op may start a collection that its function outlives.
enum class Safepoint { None, Allocation, Call };

/// The bytes that `op` allocates inline, header included.
uint64_t getAllocatedBytes(mlir::Operation *op);

class EffectAnalysis {
public:
  EffectAnalysis(mlir::SymbolTable &symbols, const ClosureTable &closures);

  /// A null function stands for any closure.
  Effects getEffects(fo::FuncOp function) const;
  /// Null if `site` applies a closure.
  fo::FuncOp getCallee(const fo::CallSite &site) const;
  Safepoint getSafepoint(mlir::Operation *op) const;

  /// Whether no path from `block` returns.
  bool isDoomed(mlir::Block *block) const { return !returning.contains(block); }

  /// Whether a tail call may be repeated without bound, and so has to reuse
  /// the caller's frame. A null callee stands for any closure.
  bool inSameTailCycle(fo::FuncOp caller, fo::FuncOp callee) const;
  /// Whether `function` is a closure entry or lies on a cycle of tail calls.
  bool needsUniformSignature(fo::FuncOp function) const {
    return uniform.contains(function);
  }

private:
  void findReturningBlocks(fo::FuncOp function);
  Effects computeEffects(fo::FuncOp function) const;
  void findTailCycles(llvm::ArrayRef<fo::FuncOp> functions,
                      const ClosureTable &closures);

  mlir::SymbolTable &symbols;
  llvm::DenseMap<mlir::Operation *, Effects> effects;
  llvm::DenseSet<mlir::Block *> returning;
  llvm::DenseMap<mlir::Operation *, unsigned> tailCycles;
  llvm::DenseSet<mlir::Operation *> uniform;
};

} // namespace sluice::conversion

#endif // SLUICE_CONVERSION_EFFECTS_H
