//===- TailModAdd.cpp - Tail recursion modulo addition --------------------===//
//
// A function that returns `x + f rest` adds `x` to a running total and loops.
// Integers wrap, so the order of the additions does not matter. A function
// that would still call itself, as in `size left + size right`, is left alone:
// it does better unrolled.
//
//===----------------------------------------------------------------------===//

#include "Support/Recursion.h"
#include "Support/Tidy.h"
#include "sluice/Dialect/ML/IR/FirstOrderConstants.h"
#include "sluice/Dialect/ML/Transforms/Passes.h"
#include "mlir/Dialect/Arith/IR/Arith.h"

using namespace mlir;

namespace sluice::ml {
#define GEN_PASS_DEF_TAILMODADD
#include "sluice/Dialect/ML/Transforms/Passes.h.inc"

/// Whether the result of `call` is only added to, and the sum returned.
static bool isUnderAdditions(fo::CallOp call) {
  return isReturnedThrough(
      call, llvm::IsaPred<fo::UntagOp, arith::AddIOp, fo::TagOp>);
}

/// Types do not say: a function may give an integer for some arguments only.
static bool returnsOnlyIntegers(fo::FuncOp function) {
  llvm::SmallSetVector<Value, 8> results;
  for (Block &block : function) {
    if (isa<fo::TailCallOp>(block.back()))
      return false;
    if (isa<fo::ReturnOp>(block.back()))
      results.insert(block.back().getOperand(0));
  }
  for (size_t next = 0; next < results.size(); ++next) {
    if (fo::isImmediate(results[next]))
      continue;
    auto argument = dyn_cast<BlockArgument>(results[next]);
    if (!argument || argument.getOwner()->isEntryBlock())
      return false;
    for (BlockOperand &edge : argument.getOwner()->getUses()) {
      Value passed = getEdgeOperands(edge)[argument.getArgNumber()];
      if (!passed)
        return false;
      results.insert(passed);
    }
  }
  return true;
}

/// The total and the depth are arguments while the recursion is made a loop.
static void makeLoop(fo::FuncOp function, ArrayRef<fo::CallOp> calls,
                     SymbolTable &symbols) {
  ImplicitLocOpBuilder b(function.getLoc(), function.getContext());
  IntegerAttr zero = fo::getIntAttr(b.getContext(), 0);
  Block *entry = &function.front();
  Value total = entry->addArgument(zero.getType(), b.getLoc());
  Value depth = entry->addArgument(zero.getType(), b.getLoc());
  auto addToTotal = [&](Value value) -> Value {
    return arith::AddIOp::create(b, total, b.createOrFold<fo::UntagOp>(value));
  };

  for (fo::CallOp call : calls) {
    // The other terms are what would be returned if the call gave 0.
    Block *block = call->getBlock();
    b.setInsertionPoint(call);
    call->replaceAllUsesWith(fo::ConstantOp::create(b, zero));
    Value others = getReturnedValue(block);
    block->back().erase();
    b.setInsertionPointToEnd(block);
    SmallVector<Value> arguments(call.getArgs());
    arguments.push_back(addToTotal(others));
    arguments.push_back(deepen(b, symbols, depth));
    fo::TailCallOp::create(b, call.getCalleeAttr(), arguments);
    call.erase();
  }
  for (fo::ReturnOp exit : function.getOps<fo::ReturnOp>()) {
    b.setInsertionPoint(exit);
    exit->setOperand(0, fo::TagOp::create(b, addToTotal(exit.getOperand(0))));
  }

  fo::turnSelfTailCallsIntoLoops(function);
  b.setInsertionPointToStart(entry);
  Value start = arith::ConstantOp::create(b, zero);
  total.replaceAllUsesWith(start);
  depth.replaceAllUsesWith(start);
  entry->eraseArguments(entry->getNumArguments() - 2, 2);
  tidy(function);
}

namespace {
struct TailModAddPass : impl::TailModAddBase<TailModAddPass> {
  void runOnOperation() override {
    SymbolTable symbols(getOperation());
    for (fo::FuncOp function : getOperation().getOps<fo::FuncOp>()) {
      if (function.getNumResults() != 1 ||
          !isa<ValueType>(function.getResultTypes()[0]))
        continue;
      SmallVector<fo::CallOp> calls;
      for (fo::CallOp call : function.getOps<fo::CallOp>())
        if (call.getCallee() == function.getSymName())
          calls.push_back(call);
      if (!calls.empty() && llvm::all_of(calls, isUnderAdditions) &&
          returnsOnlyIntegers(function))
        makeLoop(function, calls, symbols);
    }
  }
};
} // namespace

} // namespace sluice::ml
