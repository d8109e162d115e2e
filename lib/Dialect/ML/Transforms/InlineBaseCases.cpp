//===- InlineBaseCases.cpp - Tests for the base case before recursing -----===//
//
// Half the calls of a recursion over a binary tree meet a leaf. When a function
// opens with a cheap test that leads to a cheap return, its recursive callers
// make the test themselves.
//
//===----------------------------------------------------------------------===//

#include "sluice/Dialect/ML/IR/FirstOrderCalls.h"
#include "sluice/Dialect/ML/IR/Hints.h"
#include "sluice/Dialect/ML/Transforms/Passes.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "mlir/IR/IRMapping.h"

using namespace mlir;

namespace sluice::ml {
#define GEN_PASS_DEF_INLINEBASECASES
#include "sluice/Dialect/ML/Transforms/Passes.h.inc"

static bool isCheap(Block *block) {
  constexpr unsigned maxOps = 6;
  unsigned count = 0;
  for (Operation &op : block->without_terminator())
    if (!isMemoryEffectFree(&op) || isa<fo::BoxOp, fo::CallOp>(op) ||
        (!op.hasTrait<OpTrait::ConstantLike>() && ++count > maxOps))
      return false;
  return true;
}

/// The cheap blocks from the entry of `function` to a return, with just one
/// test among them. Empty if there are none.
static SmallVector<Block *> findBaseCase(fo::FuncOp function) {
  SmallVector<Block *> path{&function.front()};
  if (auto branch = dyn_cast<cf::BranchOp>(path.back()->back()))
    path.push_back(branch.getDest());
  auto test = dyn_cast<cf::CondBranchOp>(path.back()->back());
  if (!test || test.getTrueDest() == test.getFalseDest() ||
      !llvm::all_of(path, isCheap))
    return {};
  for (Block *exit : test->getSuccessors())
    if (isa<fo::ReturnOp>(exit->back()) && isCheap(exit)) {
      path.push_back(exit);
      return path;
    }
  return {};
}

static void inlineBaseCase(fo::CallOp call, ArrayRef<Block *> path) {
  Block *head = call->getBlock();
  Block *recurse = head->splitBlock(call);
  Block *join = recurse->splitBlock(call->getNextNode());
  ImplicitLocOpBuilder b(call.getLoc(), call.getContext());
  for (Value result : call.getResults())
    result.replaceAllUsesWith(join->addArgument(result.getType(), b.getLoc()));
  b.setInsertionPointToEnd(recurse);
  cf::BranchOp::create(b, join, call.getResults());
  Block *base = b.createBlock(recurse);

  b.setInsertionPointToEnd(head);
  IRMapping mapping;
  SmallVector<Value> passed(call.getArgs());
  for (auto [index, block] : llvm::enumerate(path)) {
    mapping.map(block->getArguments(), passed);
    for (Operation &op : block->without_terminator())
      b.clone(op, mapping);
    ValueRange operands = block->back().getOperands();
    if (auto test = dyn_cast<cf::CondBranchOp>(block->back())) {
      bool onTrue = test.getTrueDest() == path[index + 1];
      cf::CondBranchOp::create(b, mapping.lookup(test.getCondition()),
                               onTrue ? base : recurse,
                               onTrue ? recurse : base);
      b.setInsertionPointToEnd(base);
      operands = onTrue ? test.getTrueOperands() : test.getFalseOperands();
    }
    passed = llvm::map_to_vector(
        operands, [&](Value operand) { return mapping.lookup(operand); });
  }
  cf::BranchOp::create(b, join, passed);
}

namespace {
struct InlineBaseCasesPass : impl::InlineBaseCasesBase<InlineBaseCasesPass> {
  void runOnOperation() override {
    SymbolTable symbols(getOperation());
    fo::CallCycles cycles(symbols, fo::CallCycles::AllCalls,
                          [](fo::FuncOp) { return false; });
    for (fo::FuncOp function : getOperation().getOps<fo::FuncOp>()) {
      SmallVector<std::pair<fo::CallOp, fo::FuncOp>> calls;
      for (fo::CallOp call : function.getOps<fo::CallOp>())
        if (fo::FuncOp callee =
                fo::getCallee(*fo::CallSite::get(call), symbols))
          if (cycles.isOnCycle(function, callee) && !isNeverInlined(callee))
            calls.emplace_back(call, callee);
      for (auto [call, callee] : calls)
        if (SmallVector<Block *> path = findBaseCase(callee); !path.empty())
          inlineBaseCase(call, path);
    }
  }
};
} // namespace

} // namespace sluice::ml
