//===- SinkAllocations.cpp - Allocate only on the paths that need it ------===//

#include "sluice/Dialect/ML/IR/FirstOrderOps.h"
#include "sluice/Dialect/ML/Transforms/Passes.h"

#include "mlir/IR/Dominance.h"

using namespace mlir;

namespace sluice::ml {
#define GEN_PASS_DEF_SINKALLOCATIONS
#include "sluice/Dialect/ML/Transforms/Passes.h.inc"

/// The lowest block above all uses of `op` that is reached from its own by
/// branches alone, with no paths meeting. So it is in no further loop.
static Block *findHome(Operation *op, DominanceInfo &dominance) {
  Block *common = nullptr;
  for (Operation *user : op->getUsers()) {
    common =
        common ? dominance.findNearestCommonDominator(common, user->getBlock())
               : user->getBlock();
    if (common == op->getBlock())
      return common;
  }
  constexpr unsigned furthest = 32;
  Block *home = common;
  unsigned distance = 0;
  for (Block *block = common; block && block != op->getBlock(); ++distance) {
    if (distance == furthest)
      return nullptr;
    Block *above = dominance.getNode(block)->getIDom()->getBlock();
    // Across a call, the fields would each be saved in place of the block.
    bool followsCall = llvm::any_of(llvm::make_range(above == op->getBlock()
                                                         ? op->getIterator()
                                                         : above->begin(),
                                                     above->end()),
                                    llvm::IsaPred<fo::CallOp, fo::InvokeOp>);
    if (!block->getSinglePredecessor() ||
        (followsCall && op->getNumOperands() > 3))
      home = above;
    block = above;
  }
  return home;
}

namespace {
struct SinkAllocationsPass : impl::SinkAllocationsBase<SinkAllocationsPass> {
  void runOnOperation() override {
    for (fo::FuncOp function : getOperation().getOps<fo::FuncOp>()) {
      if (function.isExternal() || function.getBody().hasOneBlock())
        continue;
      DominanceInfo dominance;
      // A block goes before those that it holds, which can then follow it.
      SmallVector<Operation *> allocations;
      for (Operation &op : function.getOps())
        if (isa<fo::BlockOp, fo::ClosureOp, fo::BoxOp>(op))
          allocations.push_back(&op);
      for (Operation *op : llvm::reverse(allocations))
        if (Block *home = findHome(op, dominance);
            home && home != op->getBlock())
          op->moveBefore(&home->front());
    }
  }
};
} // namespace

} // namespace sluice::ml
