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
  explicit EffectAnalysis(mlir::SymbolTable &symbols);

  /// A null function stands for any closure.
  Effects getEffects(fo::FuncOp function) const;
  /// Null if `site` applies a closure.
  fo::FuncOp getCallee(const fo::CallSite &site) const {
    return fo::getCallee(site, symbols);
  }
  Safepoint getSafepoint(mlir::Operation *op) const;

  /// Whether no path from `block` returns.
  bool isDoomed(mlir::Block *block) const { return !returning.contains(block); }

private:
  void findReturningBlocks(fo::FuncOp function);
  Effects computeEffects(fo::FuncOp function) const;

  mlir::SymbolTable &symbols;
  llvm::DenseMap<mlir::Operation *, Effects> effects;
  llvm::DenseSet<mlir::Block *> returning;
};

} // namespace sluice::conversion

#endif // SLUICE_CONVERSION_EFFECTS_H
