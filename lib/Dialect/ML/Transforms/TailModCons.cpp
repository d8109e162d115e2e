//===- TailModCons.cpp - Tail recursion modulo constructors ---------------===//
//
// A function that returns `x :: f rest` builds the cell first, with a hole, and
// loops to fill it. Only ops without effects move ahead of the call, so the
// order of effects stays. The first hole is in a cell of its own, from which
// the result is read.
//
//===----------------------------------------------------------------------===//

#include "Support/Recursion.h"
#include "sluice/Dialect/ML/IR/FirstOrderCalls.h"
#include "sluice/Dialect/ML/Transforms/Passes.h"
#include "llvm/ADT/SetVector.h"
#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"

using namespace mlir;

namespace sluice::ml {
#define GEN_PASS_DEF_TAILMODCONS
#include "sluice/Dialect/ML/Transforms/Passes.h.inc"

/// Whether the result of `call` only goes into blocks that are then returned.
static bool isUnderConstructors(fo::CallOp call) {
  Value returned = getReturnedValue(call->getBlock());
  Value value = call.getResult(0);
  do {
    if (!value.hasOneUse())
      return false;
    auto block = dyn_cast<fo::BlockOp>(*value.user_begin());
    if (!block || block->getBlock() != call->getBlock())
      return false;
    value = block;
  } while (value != returned);
  return value.hasOneUse() && mayMoveToEnd(call);
}

namespace {
class LoopBuilder {
public:
  LoopBuilder(fo::FuncOp function, ArrayRef<fo::CallOp> calls,
              SymbolTable &symbols);

private:
  Value getIndex(unsigned index) {
    return arith::ConstantOp::create(b, fo::getIntAttr(b.getContext(), index));
  }
  void fillHole(Value value);
  void rewriteCall(fo::CallOp call);

  fo::FuncOp function;
  SymbolTable &symbols;
  ImplicitLocOpBuilder b;
  /// The fields in which a hole may be.
  SetVector<unsigned> indices;
  Value unit, cell, index, depth;
};
} // namespace

/// Leaves the builder at the end of the block that follows the store.
void LoopBuilder::fillHole(Value value) {
  Block *done = indices.size() > 1 ? function.addBlock() : nullptr;
  for (unsigned field : indices) {
    Block *next = done;
    if (field != indices.back()) {
      Block *here = function.addBlock();
      next = function.addBlock();
      Value matches = arith::CmpIOp::create(b, arith::CmpIPredicate::eq, index,
                                            getIndex(field));
      cf::CondBranchOp::create(b, matches, here, next);
      b.setInsertionPointToEnd(here);
    }
    fo::StoreOp::create(b, cell, field, value, fo::Kind::Pointer);
    if (done) {
      cf::BranchOp::create(b, done);
      b.setInsertionPointToEnd(next);
    }
  }
}

void LoopBuilder::rewriteCall(fo::CallOp call) {
  Block *block = call->getBlock();
  Value returned = getReturnedValue(block);
  OpOperand &hole = *call->use_begin();
  auto next = cast<fo::BlockOp>(hole.getOwner());
  next.setIsMutable(true);
  hole.set(unit);
  block->back().erase();
  b.setInsertionPointToEnd(block);
  fillHole(returned);
  SmallVector<Value> arguments(call.getArgs());
  arguments.append(
      {next, getIndex(hole.getOperandNumber()), deepen(b, symbols, depth)});
  fo::TailCallOp::create(b, call.getCalleeAttr(), arguments);
  call.erase();
}

/// The cell, index and depth are arguments while the recursion is made a loop.
LoopBuilder::LoopBuilder(fo::FuncOp function, ArrayRef<fo::CallOp> calls,
                         SymbolTable &symbols)
    : function(function), symbols(symbols),
      b(function.getLoc(), function.getContext()) {
  for (fo::CallOp call : calls)
    indices.insert(call->use_begin()->getOperandNumber());
  Block *entry = &function.front();
  unsigned arity = entry->getNumArguments();
  Type value = ValueType::get(b.getContext());
  cell = entry->addArgument(value, b.getLoc());
  index = entry->addArgument(fo::getIntType(b.getContext()), b.getLoc());
  depth = entry->addArgument(index.getType(), b.getLoc());

  Block prologue;
  b.setInsertionPointToEnd(&prologue);
  unsigned first = *llvm::min_element(indices);
  unit = fo::ConstantOp::create(b, fo::getIntAttr(b.getContext(), 0));
  Value root = fo::BlockOp::create(b, 0, SmallVector<Value>(first + 1, unit),
                                   /*is_mutable=*/true);
  Value firstIndex = getIndex(first), zero = getIndex(0);

  for (auto call : llvm::to_vector(function.getOps<fo::TailCallOp>())) {
    if (call.getCallee() == function.getSymName())
      call.getArgsMutable().append({cell, index, depth});
    else
      fo::expandTailCall(call);
  }
  for (fo::CallOp call : calls)
    rewriteCall(call);
  for (auto exit : llvm::to_vector(function.getOps<fo::ReturnOp>())) {
    b.setInsertionPointToEnd(exit->getBlock());
    fillHole(exit.getOperand(0));
    exit.erase();
    Value result = fo::LoadOp::create(b, root, first, fo::Kind::Pointer, true);
    fo::ReturnOp::create(b, result);
  }

  fo::turnSelfTailCallsIntoLoops(function);
  entry->getOperations().splice(entry->begin(), prologue.getOperations());
  cell.replaceAllUsesWith(root);
  index.replaceAllUsesWith(firstIndex);
  depth.replaceAllUsesWith(zero);
  entry->eraseArguments(arity, 3);
}

/// The recursive calls of `function`, if it can do without them all. Any that
/// remained would each pay for a first cell.
static SmallVector<fo::CallOp> findCalls(fo::FuncOp function,
                                         const SymbolTable &symbols,
                                         const fo::CallCycles &tailCycles) {
  SmallVector<fo::CallOp> calls;
  for (Operation &op : function.getOps()) {
    std::optional<fo::CallSite> site = fo::CallSite::get(&op);
    if (!site)
      continue;
    fo::FuncOp callee = fo::getCallee(*site, symbols);
    if (isa<fo::TailCallOp>(op)) {
      // Filling the hole would take this call out of tail position.
      if (callee != function && tailCycles.isOnCycle(function, callee))
        return {};
    } else if (callee == function) {
      auto call = dyn_cast<fo::CallOp>(op);
      if (!call || call.getNumResults() != 1 || !isUnderConstructors(call))
        return {};
      calls.push_back(call);
    }
  }
  return calls;
}

static void loopUnderConstructors(ModuleOp module) {
  SymbolTable symbols(module);
  fo::CallCycles tailCycles(symbols, fo::CallCycles::TailCalls);
  for (fo::FuncOp function : module.getOps<fo::FuncOp>()) {
    SmallVector<fo::CallOp> calls = findCalls(function, symbols, tailCycles);
    if (!calls.empty())
      LoopBuilder(function, calls, symbols);
  }
}

namespace {
struct TailModConsPass : impl::TailModConsBase<TailModConsPass> {
  void runOnOperation() override { loopUnderConstructors(getOperation()); }
};
} // namespace

} // namespace sluice::ml
