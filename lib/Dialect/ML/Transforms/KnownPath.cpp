//===- KnownPath.cpp - Run a call as far as its arguments decide it -------===//

#include "KnownPath.h"

#include "Simplify.h"
#include "Support/Tidy.h"

#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "mlir/IR/IRMapping.h"

using namespace mlir;

namespace sluice::ml {

namespace {
/// Copies and folds the ops on one path through a function.
class Tracer {
public:
  Tracer(fo::FuncOp function, Block *output)
      : function(function), builder(function.getContext()) {
    builder.setInsertionPointToEnd(output);
  }

  /// Leaves a return or a tail call at the end of the output.
  bool trace(ValueRange arguments);

private:
  bool callsItself(Operation &op) {
    auto site = fo::CallSite::get(&op);
    return site && site->callee &&
           site->callee.getAttr() == function.getSymNameAttr();
  }
  bool copy(Operation &op, IRMapping &values);

  fo::FuncOp function;
  OpBuilder builder;
  /// What may still be looked at, and how many more closures applied: each of
  /// those may be inlined in turn.
  int steps = 800, applications = 8;
};
} // namespace

static SmallVector<Value> lookUp(ValueRange sources, const IRMapping &values) {
  return llvm::map_to_vector(
      sources, [&](Value source) { return values.lookup(source); });
}

bool Tracer::copy(Operation &op, IRMapping &values) {
  if (auto site = fo::CallSite::get(&op); site && site->closure)
    --applications;
  if (--steps < 0 || applications < 0)
    return false;
  if (!callsItself(op)) {
    cloneAndFold(builder, op, values);
    return true;
  }
  if (!trace(lookUp(op.getOperands(), values)))
    return false;
  if (isa<fo::TailCallOp>(op))
    return true;
  Operation *exit = &builder.getBlock()->back();
  ValueRange results = exit->getOperands();
  if (auto call = dyn_cast<fo::TailCallOp>(exit))
    results = fo::CallOp::create(builder, call.getLoc(), op.getResultTypes(),
                                 call.getCalleeAttr(), call.getArgs())
                  .getResults();
  values.map(op.getResults(), results);
  exit->erase();
  return true;
}

bool Tracer::trace(ValueRange arguments) {
  IRMapping values;
  values.map(function.getArguments(), arguments);
  for (Block *block = &function.front(); --steps >= 0;) {
    for (Operation &op : block->without_terminator())
      if (!copy(op, values))
        return false;
    Operation &last = block->back();
    if (isa<fo::ReturnOp, fo::TailCallOp>(last))
      return copy(last, values);
    BlockOperand *edge = nullptr;
    if (isa<cf::BranchOp>(last))
      edge = &last.getBlockOperands().front();
    else if (isa<cf::CondBranchOp, cf::SwitchOp>(last))
      edge = getTakenEdge(&last, values.lookup(last.getOperand(0)));
    if (!edge)
      return false;
    block = edge->get();
    values.map(block->getArguments(),
               lookUp(getEdgeOperands(*edge).getForwardedOperands(), values));
  }
  return false;
}

static bool isKnownBlock(Value value) {
  if (auto block = value.getDefiningOp<fo::BlockOp>())
    return !block.getIsMutable();
  auto constant = value.getDefiningOp<fo::ConstantOp>();
  return constant && isa<ArrayAttr>(constant.getValue());
}

bool followKnownPath(const fo::CallSite &site, fo::FuncOp callee,
                     Region &body) {
  if (callee.getBody().hasOneBlock() ||
      llvm::none_of(site.arguments, isKnownBlock))
    return false;
  auto output = std::make_unique<Block>();
  if (!Tracer(callee, output.get()).trace(site.arguments))
    return false;
  for (Operation &op : llvm::make_early_inc_range(llvm::reverse(*output)))
    if (isOpTriviallyDead(&op))
      op.erase();
  constexpr size_t longestPath = 200;
  if (output->getOperations().size() > longestPath)
    return false;
  for (Value argument : site.arguments)
    output->addArgument(argument.getType(), argument.getLoc());
  body.push_back(output.release());
  return true;
}

} // namespace sluice::ml
