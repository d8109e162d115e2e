//===- Inlining.cpp - Putting a function's body in place of a call --------===//

#include "Support/Inlining.h"

#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"

using namespace mlir;

namespace sluice::ml {

static unsigned getCost(Operation &op) {
  if (op.hasTrait<OpTrait::ConstantLike>() ||
      isa<fo::TagOp, fo::UntagOp, fo::BoxOp, fo::UnboxOp, fo::ReturnOp,
          fo::UnreachableOp, cf::BranchOp>(op))
    return 0;
  if (fo::CallSite::get(&op))
    return 3;
  if (isa<fo::BlockOp, fo::ClosureOp, fo::ArrayOp>(op))
    return 1 + op.getNumOperands() / 2;
  return std::max(1u, op.getNumSuccessors() / 2);
}

unsigned getSize(Region &body) {
  unsigned size = 0;
  for (Operation &op : body.getOps())
    size += getCost(op);
  return size;
}

/// Makes a copied body go on at `next` where it would return.
static void redirectReturns(Region &body, Block *next) {
  for (Block &block : body) {
    Operation *exit = &block.back();
    if (!isa<fo::ReturnOp, fo::TailCallOp>(exit))
      continue;
    ImplicitLocOpBuilder b(exit->getLoc(), exit);
    ValueRange results = exit->getOperands();
    if (auto call = dyn_cast<fo::TailCallOp>(exit))
      results = fo::CallOp::create(b, next->getArgumentTypes(),
                                   call.getCalleeAttr(), call.getArgs())
                    .getResults();
    cf::BranchOp::create(b, next, results);
    exit->erase();
  }
}

void inlineBody(const fo::CallSite &site, Region &body,
                const Symbols &symbols) {
  Operation *op = site.op;
  Block *block = op->getBlock();
  IRRewriter rewriter(op->getContext());
  auto invoke = dyn_cast<fo::InvokeOp>(op);
  if (!isa<fo::TailCallOp>(op)) {
    Block *next = block->splitBlock(std::next(op->getIterator()));
    for (Value result : op->getResults())
      result.replaceAllUsesWith(
          next->addArgument(result.getType(), op->getLoc()));
    redirectReturns(body, next);
    rewriter.setInsertionPointToEnd(next);
    if (invoke)
      cf::BranchOp::create(rewriter, op->getLoc(), invoke.getNormal(),
                           invoke.getNormalOperands());
  }
  SmallVector<Operation *> mayRaise;
  for (Operation &each : body.getOps()) {
    auto call = dyn_cast<fo::CallOp>(each);
    fo::FuncOp callee =
        call ? symbols.getFunction(call.getCalleeAttr()) : nullptr;
    if (invoke && isa<fo::CallOp, fo::RequireOp, fo::RaiseOp>(each) &&
        !(callee && callee.getNoRaise()))
      mayRaise.push_back(&each);
  }

  rewriter.setInsertionPointToEnd(block);
  cf::BranchOp::create(rewriter, op->getLoc(), &body.front(), site.arguments);
  block->getParent()->getBlocks().splice(std::next(block->getIterator()),
                                         body.getBlocks());
  for (Operation *each : llvm::reverse(mayRaise))
    fo::catchExceptions(rewriter, each, invoke.getHandler(),
                        invoke.getHandlerOperands());
  op->erase();
}

} // namespace sluice::ml
