//===- DelayLoads.cpp - Read a field where it is used ---------------------===//
//
// A pattern reads all its fields at once, and each must then be saved across
// the calls before its use. Reading them later saves the one block instead.
//
//===----------------------------------------------------------------------===//

#include "sluice/Dialect/ML/IR/FirstOrderOps.h"
#include "sluice/Dialect/ML/Transforms/Passes.h"

#include "llvm/ADT/MapVector.h"
#include "mlir/Analysis/CFGLoopInfo.h"
#include "mlir/IR/Dominance.h"

using namespace mlir;

namespace sluice::ml {
#define GEN_PASS_DEF_DELAYLOADS
#include "sluice/Dialect/ML/Transforms/Passes.h.inc"

namespace {
/// Gives each block that uses a load its own copy, just before the first use.
class Delay {
public:
  explicit Delay(fo::FuncOp function) {
    Region &body = function.getBody();
    if (!body.hasOneBlock())
      loops.emplace(DominanceInfo().getDomTree(&body));
    for (Block &block : body)
      for (auto [position, op] : llvm::enumerate(block))
        positions[&op] = position;
  }

  void delay(fo::LoadOp load);

private:
  /// Whether going to `block` from `origin` enters a loop.
  bool isInDeeperLoop(Block *block, Block *origin) {
    CFGLoop *loop = loops ? loops->getLoopFor(block) : nullptr;
    return loop && !loop->contains(origin);
  }

  std::optional<CFGLoopInfo> loops;
  /// Moving ops would make MLIR number their block again for each question.
  DenseMap<Operation *, unsigned> positions;
};
} // namespace

void Delay::delay(fo::LoadOp load) {
  llvm::SmallMapVector<Block *, SmallVector<OpOperand *, 2>, 4> usesByBlock;
  for (OpOperand &use : load->getUses()) {
    Block *block = use.getOwner()->getBlock();
    if (isInDeeperLoop(block, load->getBlock()))
      return;
    usesByBlock[block].push_back(&use);
  }
  for (auto &[block, uses] : usesByBlock) {
    Operation *first = (*llvm::min_element(uses, [&](auto *a, auto *b) {
                         return positions.lookup(a->getOwner()) <
                                positions.lookup(b->getOwner());
                       }))->getOwner();
    Operation *copy = OpBuilder(first).clone(*load);
    unsigned position = positions.lookup(first);
    positions[copy] = position;
    for (OpOperand *use : uses)
      use->set(copy->getResult(0));
  }
  load.erase();
}

namespace {
struct DelayLoadsPass : impl::DelayLoadsBase<DelayLoadsPass> {
  void runOnOperation() override {
    for (fo::FuncOp function : getOperation().getOps<fo::FuncOp>()) {
      if (function.isExternal() || function.getCold())
        continue;
      // Outer loads go first, so that a chain of them is not repeated.
      Delay delay(function);
      for (fo::LoadOp load : llvm::to_vector(function.getOps<fo::LoadOp>()))
        if (!load.getIsMutable())
          delay.delay(load);
    }
  }
};
} // namespace

} // namespace sluice::ml
