//===- TailModCons.cpp - Tail recursion modulo constructors ---------------===//
//
// A function that returns `x :: f rest` builds the cell first, with a hole, and
// loops to fill it. Only ops without effects move ahead of the call, so the
// order of effects stays. The loop is in a copy of the function, its *filler*,
// which stores its result in the hole that it is given. The function itself
// builds the first cell, so a short list costs no more than it did.
//
//===----------------------------------------------------------------------===//

#include "Support/Recursion.h"
#include "Support/Symbols.h"
#include "sluice/Dialect/ML/IR/FirstOrderCalls.h"
#include "sluice/Dialect/ML/Transforms/Passes.h"
#include "llvm/ADT/SetVector.h"
#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "mlir/IR/IRMapping.h"

using namespace mlir;

namespace sluice::ml {
#define GEN_PASS_DEF_TAILMODCONS
#include "sluice/Dialect/ML/Transforms/Passes.h.inc"

/// Whether the result of `call` only goes into blocks that are then returned.
static bool isUnderConstructors(fo::CallOp call) {
  return isReturnedThrough(call, llvm::IsaPred<fo::BlockOp>);
}

namespace {
class LoopBuilder {
public:
  LoopBuilder(fo::FuncOp function, Symbols &symbols)
      : function(function), symbols(symbols),
        b(function.getLoc(), function.getContext()) {}

  void run(ArrayRef<fo::CallOp> calls);

private:
  Value getNumber(unsigned number) {
    return arith::ConstantOp::create(b, fo::getIntAttr(b.getContext(), number));
  }
  std::pair<Value, SmallVector<Value>> makeHole(fo::CallOp call);
  void fillHole(Value value);
  void buildFiller(ArrayRef<fo::CallOp> calls);

  fo::FuncOp function, filler;
  Symbols &symbols;
  ImplicitLocOpBuilder b;
  /// The fields in which a hole may be.
  SetVector<unsigned> indices;
  /// The filler's further parameters.
  Value cell, index, depth;
};
} // namespace

/// Erases `call` and the end of its block, where the builder is left. Gives
/// what the block returned, and the filler's arguments but for the depth.
std::pair<Value, SmallVector<Value>> LoopBuilder::makeHole(fo::CallOp call) {
  Block *block = call->getBlock();
  Value returned = getReturnedValue(block);
  OpOperand &hole = *call->use_begin();
  auto owner = cast<fo::BlockOp>(hole.getOwner());
  owner.setIsMutable(true);
  b.setInsertionPoint(call);
  SmallVector<Value> arguments(call.getArgs());
  arguments.append({owner, getNumber(hole.getOperandNumber())});
  hole.set(fo::ConstantOp::create(b, fo::getIntAttr(b.getContext(), 0)));
  call.erase();
  block->back().erase();
  b.setInsertionPointToEnd(block);
  return {returned, arguments};
}

/// Leaves the builder at the end of the block that follows the store.
void LoopBuilder::fillHole(Value value) {
  Block *done = indices.size() > 1 ? filler.addBlock() : nullptr;
  for (unsigned field : indices) {
    Block *next = done;
    if (field != indices.back()) {
      Block *here = filler.addBlock();
      next = filler.addBlock();
      Value matches = arith::CmpIOp::create(b, arith::CmpIPredicate::eq, index,
                                            getNumber(field));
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

void LoopBuilder::buildFiller(ArrayRef<fo::CallOp> calls) {
  filler = symbols.addFunction(function.getSymName(),
                               function.getFunctionType(), function.getLoc());
  IRMapping copies;
  function.getBody().cloneInto(&filler.getBody(), copies);
  Block &entry = filler.front();
  cell = entry.addArgument(ValueType::get(b.getContext()), b.getLoc());
  index = entry.addArgument(fo::getIntType(b.getContext()), b.getLoc());
  depth = entry.addArgument(index.getType(), b.getLoc());

  auto self = SymbolRefAttr::get(filler);
  for (auto call : llvm::to_vector(filler.getOps<fo::TailCallOp>())) {
    if (call.getCallee() != function.getSymName()) {
      fo::expandTailCall(call);
      continue;
    }
    call.setCalleeAttr(self);
    call.getArgsMutable().append({cell, index, depth});
  }
  for (fo::CallOp call : calls) {
    auto [returned, arguments] =
        makeHole(copies.lookup(call.getResult(0)).getDefiningOp<fo::CallOp>());
    fillHole(returned);
    arguments.push_back(deepen(b, symbols, depth));
    fo::TailCallOp::create(b, self, arguments);
  }
  for (auto exit : llvm::to_vector(filler.getOps<fo::ReturnOp>())) {
    Value result = exit.getOperand(0);
    b.setInsertionPointToEnd(exit->getBlock());
    exit.erase();
    fillHole(result);
    fo::ReturnOp::create(b, ValueRange());
  }
  filler.setFunctionType(b.getFunctionType(entry.getArgumentTypes(), {}));
  fo::turnSelfTailCallsIntoLoops(filler);
}

void LoopBuilder::run(ArrayRef<fo::CallOp> calls) {
  for (fo::CallOp call : calls)
    indices.insert(call->use_begin()->getOperandNumber());
  buildFiller(calls);
  for (fo::CallOp call : calls) {
    auto [returned, arguments] = makeHole(call);
    arguments.push_back(getNumber(0));
    fo::CallOp::create(b, filler, arguments);
    fo::ReturnOp::create(b, returned);
  }
}

/// The recursive calls of `function`, if it can do without them all.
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
  Symbols symbols(module);
  fo::CallCycles tailCycles(symbols, fo::CallCycles::TailCalls);
  for (fo::FuncOp function : llvm::to_vector(module.getOps<fo::FuncOp>())) {
    SmallVector<fo::CallOp> calls = findCalls(function, symbols, tailCycles);
    if (!calls.empty())
      LoopBuilder(function, symbols).run(calls);
  }
}

namespace {
struct TailModConsPass : impl::TailModConsBase<TailModConsPass> {
  void runOnOperation() override { loopUnderConstructors(getOperation()); }
};
} // namespace

} // namespace sluice::ml
