//===- SSAVariable.cpp - A variable that is assigned in several blocks ----===//

#include "Support/SSAVariable.h"

#include "Support/Tidy.h"

using namespace mlir;

namespace sluice::ml {

Value SSAVariable::find(Block *block) {
  llvm::SmallSetVector<Block *, 8> line;
  Value value;
  while (!value && !(value = atStart.lookup(block))) {
    // Blocks that nothing reaches may form a ring.
    Block *previous =
        line.insert(block) ? block->getSinglePredecessor() : nullptr;
    if (previous) {
      value = atEnd.lookup(block = previous);
    } else {
      value = block->addArgument(type, location);
      unfilled.push_back(block);
    }
  }
  for (Block *each : line)
    atStart[each] = value;
  return value;
}

Value SSAVariable::getAtStart(Block *block) {
  Value value = find(block);
  while (!unfilled.empty())
    for (BlockOperand &edge : unfilled.pop_back_val()->getUses()) {
      Block *from = edge.getOwner()->getBlock();
      Value given = atEnd.lookup(from);
      getEdgeOperands(edge).append(given ? given : find(from));
    }
  return value;
}

} // namespace sluice::ml
