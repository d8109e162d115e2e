//===- CountedLoop.h - A loop whose index steps by one to a bound ---------===//

#ifndef SLUICE_TRANSFORMS_SUPPORT_COUNTEDLOOP_H
#define SLUICE_TRANSFORMS_SUPPORT_COUNTEDLOOP_H

#include "mlir/Analysis/CFGLoopInfo.h"
#include "mlir/IR/Dominance.h"

namespace sluice::ml {

/// Every turn passes a test that leaves the loop when `index` reaches `bound`.
struct CountedLoop {
  /// `entry` is the only edge into `loop`.
  static std::optional<CountedLoop> find(mlir::CFGLoop &loop,
                                         mlir::BlockOperand &entry,
                                         mlir::DominanceInfo &dominance);

  /// The last index with which `block` runs is `bound` plus this. It holds
  /// unless the test is inclusive and `bound` is the last integer.
  int64_t getFinalOffset(mlir::Block *block,
                         mlir::DominanceInfo &dominance) const;
  /// Whether `block` never runs if the loop starts beyond its bound.
  bool staysInRange(mlir::Block *block, mlir::DominanceInfo &dominance) const;

  mlir::Value getFirst() const;
  mlir::Value getBound() const { return compare->getOperand(1); }

  mlir::BlockArgument index;
  mlir::BlockOperand *entry;
  mlir::Operation *compare;
  /// 1 or -1.
  int64_t step;
  /// Whether the loop goes on when `index` equals `bound`.
  bool inclusive;
  /// Whether it stops beyond `bound` too.
  bool ordered;
  /// Where the test leads when the loop goes on; null if it is the header.
  mlir::Block *passed;
};

/// `value` as another plus a constant. The other is null if `value` is
/// constant.
std::pair<mlir::Value, int64_t> splitOffset(mlir::Value value);

} // namespace sluice::ml

#endif // SLUICE_TRANSFORMS_SUPPORT_COUNTEDLOOP_H
