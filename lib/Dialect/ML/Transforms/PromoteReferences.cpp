//===- PromoteReferences.cpp - Keep local references in registers ---------===//

#include "Simplify.h"
#include "Support/SSAVariable.h"
#include "sluice/Dialect/ML/Transforms/Passes.h"

#include "llvm/ADT/MapVector.h"

using namespace mlir;

namespace sluice::ml {
#define GEN_PASS_DEF_PROMOTEREFERENCES
#include "sluice/Dialect/ML/Transforms/Passes.h.inc"

std::optional<unsigned> getAccessedField(OpOperand &use, fo::BlockOp block) {
  unsigned index;
  Type type;
  if (auto load = dyn_cast<fo::LoadOp>(use.getOwner()))
    index = load.getIndex(), type = load.getType();
  else if (auto store = dyn_cast<fo::StoreOp>(use.getOwner()))
    index = store.getIndex(), type = store.getValue().getType();
  else
    return std::nullopt;
  // Code that a test of the tag makes dead may expect another layout.
  if (use.getOperandNumber() != 0 || index >= block->getNumOperands() ||
      type != block->getOperand(index).getType())
    return std::nullopt;
  return index;
}

/// `accesses` has the block's allocation, and the loads and stores of a field.
static void promoteField(fo::BlockOp block, unsigned index,
                         ArrayRef<Operation *> accesses) {
  llvm::MapVector<Block *, SmallVector<Operation *>> byBlock;
  byBlock[block->getBlock()].push_back(block);
  for (Operation *access : accesses)
    byBlock[access->getBlock()].push_back(access);
  auto getStored = [&](Operation *op) -> Value {
    if (auto store = dyn_cast<fo::StoreOp>(op))
      return store.getValue();
    return op == block ? block->getOperand(index) : Value();
  };

  SSAVariable field(block->getOperand(index).getType(), block.getLoc());
  SmallVector<std::pair<Operation *, Operation *>> loads;
  for (auto &[where, ops] : byBlock) {
    llvm::sort(
        ops, [](Operation *a, Operation *b) { return a->isBeforeInBlock(b); });
    Operation *lastStore = nullptr;
    for (Operation *op : ops)
      if (getStored(op))
        lastStore = op;
      else
        loads.emplace_back(op, lastStore);
    if (lastStore)
      field.defineAtEnd(where, getStored(lastStore));
  }
  // A stored value may be one of the loads, so none is replaced too early.
  DenseMap<Value, Value> loaded;
  for (auto [load, store] : loads)
    loaded[load->getResult(0)] =
        store ? getStored(store) : field.getAtStart(load->getBlock());
  for (Operation *load : llvm::make_first_range(loads)) {
    Value &value = loaded[load->getResult(0)];
    while (Value earlier = loaded.lookup(value))
      value = earlier;
    load->getResult(0).replaceAllUsesWith(value);
  }
  for (Operation *access : accesses)
    access->erase();
}

static bool promote(fo::BlockOp block) {
  SmallVector<SmallVector<Operation *>> accesses(block->getNumOperands());
  for (OpOperand &use : block->getUses()) {
    std::optional<unsigned> index = getAccessedField(use, block);
    if (!index)
      return false;
    accesses[*index].push_back(use.getOwner());
  }
  for (auto [index, ops] : llvm::enumerate(accesses))
    promoteField(block, index, ops);
  block.erase();
  return true;
}

bool promoteReferences(fo::FuncOp function) {
  bool changed = false;
  for (fo::BlockOp block : llvm::to_vector(function.getOps<fo::BlockOp>()))
    if (block.getIsMutable())
      changed |= promote(block);
  return changed;
}

namespace {
struct PromoteReferencesPass
    : impl::PromoteReferencesBase<PromoteReferencesPass> {
  void runOnOperation() override {
    simplifyFunctions(getOperation(), promoteReferences);
  }
};
} // namespace

} // namespace sluice::ml
