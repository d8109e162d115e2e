//===- Effects.cpp - May-collect and may-raise analysis -------------------===//

#include "Effects.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;

namespace sluice::conversion {

uint64_t getAllocatedBytes(Operation *op) {
  uint64_t fields =
      llvm::TypeSwitch<Operation *, uint64_t>(op)
          .Case<fo::BlockOp, fo::ArrayOp>(
              [](Operation *block) { return block->getNumOperands(); })
          .Case([](fo::ClosureOp closure) {
            return abi::closureFirstCapture + closure.getCaptures().size();
          })
          .Case([](fo::PlaceholderOp hole) {
            return hole.getSize() +
                   (hole.getClosure() ? abi::closureFirstCapture : 0);
          })
          .Case([](fo::BoxOp box) {
            return box.getInput().getType().isF64() ? 1 : 2;
          })
          .Default(uint64_t(0));
  return fields ? (fields + 1) * abi::wordBytes : 0;
}

EffectAnalysis::EffectAnalysis(SymbolTable &symbols) : symbols(symbols) {
  SmallVector<fo::FuncOp> functions(
      symbols.getOp()->getRegion(0).getOps<fo::FuncOp>());
  DenseMap<Operation *, SetVector<fo::FuncOp>> callers;
  for (fo::FuncOp function : functions) {
    findReturningBlocks(function);
    for (Operation &op : function.getOps())
      if (std::optional<fo::CallSite> site = fo::CallSite::get(&op))
        callers[getCallee(*site)].insert(function);
  }

  // In rounds, so that a big caller is not revisited for each of its callees.
  SmallVector<fo::FuncOp> round = functions;
  while (!round.empty()) {
    SetVector<fo::FuncOp> next;
    for (fo::FuncOp function : round) {
      Effects found = computeEffects(function);
      if (std::exchange(effects[function], found) != found)
        next.insert_range(callers[function]);
    }
    round = next.takeVector();
  }
}

Effects EffectAnalysis::getEffects(fo::FuncOp function) const {
  return function ? effects.lookup(function) : Effects{Collects::Maybe, true};
}

Safepoint EffectAnalysis::getSafepoint(Operation *op) const {
  std::optional<fo::CallSite> site = fo::CallSite::get(op);
  if (!site)
    return getAllocatedBytes(op) ? Safepoint::Allocation : Safepoint::None;
  Collects collects = getEffects(getCallee(*site)).collects;
  if (collects == Collects::Maybe ||
      (collects == Collects::WhenDoomed && isa<fo::InvokeOp>(op)))
    return Safepoint::Call;
  return Safepoint::None;
}

void EffectAnalysis::findReturningBlocks(fo::FuncOp function) {
  SmallVector<Block *> work;
  for (Block &block : function)
    if (isa<fo::ReturnOp, fo::TailCallOp>(block.back()))
      work.push_back(&block);
  while (!work.empty()) {
    Block *block = work.pop_back_val();
    if (returning.insert(block).second)
      llvm::append_range(work, block->getPredecessors());
  }
}

Effects EffectAnalysis::computeEffects(fo::FuncOp function) const {
  if (function.isExternal()) {
    return {function.getNoCollect() ? Collects::Never : Collects::Maybe,
            !function.getNoRaise()};
  }

  Effects found;
  auto raiseTo = [&](Collects level) {
    found.collects = std::max(found.collects, level);
  };
  for (Block &block : function) {
    Collects level = isDoomed(&block) ? Collects::WhenDoomed : Collects::Maybe;
    for (Operation &op : block) {
      if (getSafepoint(&op) != Safepoint::None)
        raiseTo(level);
      found.raises |= isa<fo::RaiseOp, fo::RequireOp>(op);
      if (std::optional<fo::CallSite> site = fo::CallSite::get(&op)) {
        Effects callee = getEffects(getCallee(*site));
        raiseTo(std::min(callee.collects, level));
        found.raises |= callee.raises && !isa<fo::InvokeOp>(op);
      }
    }
  }
  return found;
}

} // namespace sluice::conversion
