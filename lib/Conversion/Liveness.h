//===- Liveness.h - Where a function's pointers are live ------------------===//

#ifndef SLUICE_CONVERSION_LIVENESS_H
#define SLUICE_CONVERSION_LIVENESS_H

#include "Prepare.h"

namespace sluice::conversion {

/// Whether each use of `value` builds it afresh, which is no dearer than
/// reloading it: it is a constant, or an immutable global.
bool isRematerialized(mlir::Value value);

/// The *roots* of a function are the values that may point into the heap.
/// Time and space are linear in the sum of their live ranges.
class RootLiveness {
public:
  /// A function that never collects has no roots.
  RootLiveness(fo::FuncOp function, bool collects);

  bool isRoot(mlir::Value value) const { return roots.contains(value); }
  bool isLiveIn(mlir::Value root, mlir::Block *block) const {
    return liveIn.contains({root, block});
  }

  /// Makes `getLastUse` speak of `block`.
  void enter(mlir::Block *block);
  /// The position, from 1, of the last op of the block that uses `root`; 0 if
  /// there is none, and `liveOut` if it is needed after the terminator.
  unsigned getLastUse(mlir::Value root) const;
  static constexpr unsigned liveOut = ~0U;

private:
  void addRoot(mlir::Value value);

  llvm::DenseSet<mlir::Value> roots;
  llvm::DenseSet<std::pair<mlir::Value, mlir::Block *>> liveIn;
  mlir::Block *current = nullptr;
  llvm::DenseMap<mlir::Value, unsigned> lastUses;
};

} // namespace sluice::conversion

#endif // SLUICE_CONVERSION_LIVENESS_H
