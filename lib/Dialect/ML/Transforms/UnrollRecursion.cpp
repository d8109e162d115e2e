//===- UnrollRecursion.cpp - Inline a small function into itself ----------===//
//
// A small recursive function spends most of its time calling and returning,
// above all when it goes deeper than the processor predicts returns. Unrolled,
// one frame does the work of several, and an exception has fewer to pass.
//
//===----------------------------------------------------------------------===//

#include "Support/Inlining.h"
#include "Support/Tidy.h"
#include "sluice/Dialect/ML/IR/DebugLocations.h"
#include "sluice/Dialect/ML/IR/Hints.h"
#include "sluice/Dialect/ML/Transforms/Passes.h"

#include "mlir/IR/IRMapping.h"

using namespace mlir;

namespace sluice::ml {
#define GEN_PASS_DEF_UNROLLRECURSION
#include "sluice/Dialect/ML/Transforms/Passes.h.inc"

static SmallVector<fo::CallOp> findSelfCalls(fo::FuncOp function) {
  return llvm::filter_to_vector(
      function.getOps<fo::CallOp>(), [&](fo::CallOp call) {
        return call.getCallee() == function.getSymName();
      });
}

static void unroll(fo::FuncOp function, const Symbols &symbols) {
  constexpr unsigned mostRounds = 3, longest = 160;
  SmallVector<fo::CallOp> calls = findSelfCalls(function);
  unsigned size = getSize(function.getBody()), total = size;
  auto fits = [&] { return total + calls.size() * size <= longest; };
  if (calls.empty() || !fits())
    return;

  auto copy = [](Region &from, Region &to) {
    IRMapping values;
    from.cloneInto(&to, values);
  };
  Region original;
  copy(function.getBody(), original);
  for (unsigned round = 0; round < mostRounds && fits(); ++round) {
    for (fo::CallOp call : llvm::reverse(calls)) {
      Region body;
      copy(original, body);
      markInlined(body, function, call);
      inlineBody(*fo::CallSite::get(call), body, symbols);
      total += size;
    }
    calls = findSelfCalls(function);
  }
  tidy(function);
}

namespace {
struct UnrollRecursionPass : impl::UnrollRecursionBase<UnrollRecursionPass> {
  void runOnOperation() override {
    Symbols symbols(getOperation());
    for (fo::FuncOp function : getOperation().getOps<fo::FuncOp>())
      if (!isNeverInlined(function))
        unroll(function, symbols);
  }
};
} // namespace

} // namespace sluice::ml
