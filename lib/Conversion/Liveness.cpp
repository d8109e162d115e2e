//===- Liveness.cpp - Where a function's pointers are live ----------------===//

#include "Liveness.h"

using namespace mlir;

namespace sluice::conversion {

bool isRematerialized(Value value) {
  if (auto load = value.getDefiningOp<fo::GlobalLoadOp>())
    return !load.getIsMutable();
  Operation *op = value.getDefiningOp();
  return op && op->hasTrait<OpTrait::ConstantLike>();
}

/// An `untag` elsewhere than in the defining block may follow a test.
static bool isUntaggedAtOnce(Value value) {
  return llvm::any_of(value.getUsers(), [&](Operation *user) {
    return isa<fo::UntagOp>(user) && user->getBlock() == value.getParentBlock();
  });
}

RootLiveness::RootLiveness(fo::FuncOp function, bool collects) {
  if (!collects)
    return;
  for (Block &block : function) {
    for (Value argument : block.getArguments())
      addRoot(argument);
    for (Operation &op : block)
      for (Value result : op.getResults())
        addRoot(result);
  }
}

void RootLiveness::addRoot(Value value) {
  if (!isa<ml::ValueType>(value.getType()) || isRematerialized(value) ||
      fo::isImmediate(value) || isUntaggedAtOnce(value))
    return;
  roots.insert(value);
  Block *definition = value.getParentBlock();
  SmallVector<Block *> work;
  for (Operation *user : value.getUsers())
    work.push_back(user->getBlock());
  while (!work.empty()) {
    Block *block = work.pop_back_val();
    if (block != definition && liveIn.insert({value, block}).second)
      llvm::append_range(work, block->getPredecessors());
  }
}

void RootLiveness::enter(Block *block) {
  current = block;
  lastUses.clear();
  unsigned position = 0;
  for (Operation &op : *block) {
    ++position;
    for (Value operand : op.getOperands())
      if (isRoot(operand))
        lastUses[operand] = position;
  }
  if (auto invoke = dyn_cast<fo::InvokeOp>(block->back()))
    for (Value operand : llvm::concat<Value>(invoke.getNormalOperands(),
                                             invoke.getHandlerOperands()))
      lastUses[operand] = liveOut;
}

unsigned RootLiveness::getLastUse(Value root) const {
  for (Block *successor : current->getSuccessors())
    if (isLiveIn(root, successor))
      return liveOut;
  return lastUses.lookup(root);
}

} // namespace sluice::conversion
