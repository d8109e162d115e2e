//===- CountedLoop.cpp - A loop whose index steps by one to a bound -------===//

#include "Support/CountedLoop.h"

#include "Support/Tidy.h"
#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "mlir/IR/Matchers.h"

using namespace mlir;
using arith::CmpIPredicate;

namespace sluice::ml {

/// Only small constants, so that sums of them cannot wrap.
static std::optional<int64_t> getSmallConstant(Value value) {
  APInt constant;
  if (matchPattern(value, m_ConstantInt(&constant)) &&
      constant.isSignedIntN(32))
    return constant.getSExtValue();
  return std::nullopt;
}

std::pair<Value, int64_t> splitOffset(Value value) {
  int64_t offset = 0;
  while (isa_and_present<arith::AddIOp, arith::SubIOp>(value.getDefiningOp())) {
    Operation *op = value.getDefiningOp();
    std::optional<int64_t> constant = getSmallConstant(op->getOperand(1));
    if (!constant)
      break;
    offset += isa<arith::AddIOp>(op) ? *constant : -*constant;
    value = op->getOperand(0);
  }
  if (std::optional<int64_t> constant = getSmallConstant(value))
    return {nullptr, offset + *constant};
  return {value, offset};
}

/// What every edge back to the header adds to `index`, or 0.
static int64_t getStep(BlockArgument index, BlockOperand &entry) {
  int64_t step = 0;
  for (BlockOperand &edge : index.getOwner()->getUses()) {
    if (&edge == &entry)
      continue;
    Value next = getEdgeOperands(edge)[index.getArgNumber()];
    auto [base, offset] = next ? splitOffset(next) : std::pair(next, step);
    if (base != index || std::abs(offset) != 1 || offset == -step)
      return 0;
    step = offset;
  }
  return step;
}

static std::optional<CountedLoop> matchTest(CFGLoop &loop, BlockOperand &entry,
                                            cf::CondBranchOp test) {
  auto compare = test.getCondition().getDefiningOp<arith::CmpIOp>();
  auto index = compare ? dyn_cast<BlockArgument>(compare.getLhs()) : nullptr;
  if (!index || index.getOwner() != loop.getHeader() ||
      !index.getType().isInteger(63))
    return std::nullopt;
  int64_t step = getStep(index, entry);
  bool goesOnIfTrue = loop.contains(test.getTrueDest());
  CmpIPredicate goesOn = goesOnIfTrue
                             ? compare.getPredicate()
                             : arith::invertPredicate(compare.getPredicate());
  bool inclusive =
      goesOn == (step > 0 ? CmpIPredicate::sle : CmpIPredicate::sge);
  if (step == 0 ||
      (!inclusive && goesOn != CmpIPredicate::ne &&
       goesOn != (step > 0 ? CmpIPredicate::slt : CmpIPredicate::sgt)))
    return std::nullopt;
  Block *passed = test->getSuccessor(goesOnIfTrue ? 0 : 1);
  return CountedLoop{index,
                     &entry,
                     compare,
                     step,
                     inclusive,
                     goesOn != CmpIPredicate::ne,
                     passed->hasOneUse() ? passed : nullptr};
}

std::optional<CountedLoop> CountedLoop::find(CFGLoop &loop, BlockOperand &entry,
                                             DominanceInfo &dominance) {
  SmallVector<Block *> latches, exiting;
  loop.getLoopLatches(latches);
  loop.getExitingBlocks(exiting);
  for (Block *block : exiting) {
    auto test = dyn_cast<cf::CondBranchOp>(block->back());
    auto dominates = [&](Block *to) { return dominance.dominates(block, to); };
    if (test && llvm::all_of(latches, dominates))
      if (std::optional<CountedLoop> counted = matchTest(loop, entry, test))
        return counted;
  }
  return std::nullopt;
}

Value CountedLoop::getFirst() const {
  return getEdgeOperands(*entry)[index.getArgNumber()];
}

bool CountedLoop::staysInRange(Block *block, DominanceInfo &dominance) const {
  if (ordered && passed && dominance.dominates(passed, block))
    return true;
  // A `for` loop is entered only after a test of its two ends.
  Block *start = entry->getOwner()->getBlock();
  while (start->hasOneUse() &&
         isa<cf::BranchOp>(start->use_begin()->getOwner()))
    start = start->getSinglePredecessor();
  if (!start->hasOneUse())
    return false;
  auto guard = dyn_cast<cf::CondBranchOp>(start->use_begin()->getOwner());
  if (!guard || guard.getTrueDest() != start)
    return false;
  auto test = guard.getCondition().getDefiningOp<arith::CmpIOp>();
  auto says = [&](CmpIPredicate predicate, Value lhs, Value rhs) {
    return test.getPredicate() == predicate &&
           splitOffset(test.getLhs()) == splitOffset(lhs) &&
           splitOffset(test.getRhs()) == splitOffset(rhs);
  };
  Value low = getFirst(), high = getBound();
  if (step < 0)
    std::swap(low, high);
  return test && (says(CmpIPredicate::sle, low, high) ||
                  says(CmpIPredicate::sge, high, low));
}

int64_t CountedLoop::getFinalOffset(Block *block,
                                    DominanceInfo &dominance) const {
  bool tested = passed && dominance.dominates(passed, block);
  return step * (int64_t(inclusive) - tested);
}

} // namespace sluice::ml
