//===- Frame.h - Where the live pointers are at one point of a function ---===//
//
// A root is in an SSA value, in a slot of the shadow stack, or in both. It is
// stored once, when it first has to outlive a call; a collection makes the SSA
// value stale, and the root is reloaded when it is next used.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_CONVERSION_FRAME_H
#define SLUICE_CONVERSION_FRAME_H

#include "CodeBuilder.h"
#include "llvm/ADT/SmallBitVector.h"

namespace sluice::conversion {

struct Root {
  /// The first-order value.
  mlir::Value source;
  /// Its address, or null if that is only in the slot.
  mlir::Value current;
  std::optional<unsigned> slot;
  /// As `RootLiveness::getLastUse`.
  unsigned lastUse = 0;
};

struct Frame {
  Root *find(mlir::Value source);
  const Root *find(mlir::Value source) const {
    return const_cast<Frame *>(this)->find(source);
  }

  /// The address of `root`, reloaded if need be.
  mlir::Value read(CodeBuilder &b, Root &root) const;
  void write(CodeBuilder &b, mlir::Value value, unsigned slot) const;

  /// Forgets `source` if no op after `position` uses it.
  void dropIfDead(mlir::Value source, unsigned position);

  /// Gives each root a slot, the lowest to those that live longest. Returns
  /// those that had none.
  llvm::SmallVector<Root *> assignSlots();

  /// Prepares for a collection: stores every root, and clears the slots between
  /// them. Returns the top of the shadow stack.
  mlir::Value spill(CodeBuilder &b);

  /// The allocation pointer and the base of the frame, if the function has
  /// them.
  mlir::Value hp, ss;
  llvm::SmallVector<Root> roots;
  /// The slots known to hold null.
  llvm::SmallBitVector cleared;
};

} // namespace sluice::conversion

#endif // SLUICE_CONVERSION_FRAME_H
