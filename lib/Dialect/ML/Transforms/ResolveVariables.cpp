//===- ResolveVariables.cpp - Join each use to its definition -------------===//

#include "sluice/Dialect/ML/IR/TermOps.h"
#include "sluice/Dialect/ML/Transforms/Passes.h"

using namespace mlir;

namespace sluice::ml {
#define GEN_PASS_DEF_RESOLVEVARIABLES
#include "sluice/Dialect/ML/Transforms/Passes.h.inc"

/// The variable that a `let` only gives another name, or null.
static Value getRenamed(LetOp let) {
  Block &block = let.getValue().front();
  if (!let.getPattern().empty() ||
      !llvm::all_of(block, llvm::IsaPred<UseOp, YieldOp>))
    return nullptr;
  Value value = getYielded(let.getValue());
  while (value.getParentBlock() == &block)
    value = value.getDefiningOp<UseOp>().getInput();
  return value;
}

/// What the result of `op` always equals, or null.
static Value getEquivalent(Operation *op) {
  if (isa<SealOp, AnnotOp, CoerceOp, MarkOp>(op))
    return op->getOperand(0);
  auto let = dyn_cast<LetOp>(op);
  return let ? getRenamed(let) : nullptr;
}

namespace {
struct ResolveVariablesPass : impl::ResolveVariablesBase<ResolveVariablesPass> {
  void runOnOperation() override {
    auto programs = getOperation().getOps<ProgramOp>();
    if (programs.empty())
      return;
    ProgramOp program = *programs.begin();
    Block &items = program.getItems().front();
    DenseMap<Attribute, Value> exports;
    SmallVector<Operation *> erased;
    for (LibraryOp library : getOperation().getOps<LibraryOp>()) {
      items.getOperations().splice(items.begin(),
                                   library.getItems().front().getOperations());
      erased.push_back(library);
    }
    for (ExportOp op : items.getOps<ExportOp>()) {
      exports[op.getSymbolAttr()] = op.getVariable();
      erased.push_back(op);
    }
    for (Operation *op : erased)
      op->erase();

    program.walk<WalkOrder::PreOrder>([&](Operation *op) {
      if (isa<CheckOp, PatAnnotOp>(op)) {
        op->erase();
        return WalkResult::skip();
      }
      auto global = dyn_cast<GlobalOp>(op);
      if (!global)
        return WalkResult::advance();
      Value variable = exports.lookup(global.getSymbolAttr());
      if (!variable) {
        global.emitError() << "the library has no " << global.getSymbolAttr();
        signalPassFailure();
        return WalkResult::interrupt();
      }
      OpBuilder builder(global);
      global.replaceAllUsesWith(
          UseOp::create(builder, global.getLoc(), global.getType(), variable)
              .getResult());
      global.erase();
      return WalkResult::skip();
    });
    program.walk([](Operation *op) {
      if (Value equivalent = getEquivalent(op)) {
        op->getResult(0).replaceAllUsesWith(equivalent);
        op->erase();
      }
    });
  }
};
} // namespace

} // namespace sluice::ml
