//===- Recursion.cpp - For the passes that make a loop of a recursion -----===//

#include "Support/Recursion.h"

#include "sluice/Dialect/ML/IR/FirstOrderConstants.h"
#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"

using namespace mlir;

namespace sluice::ml {

Value getReturnedValue(Block *block) {
  Operation *last = &block->back();
  if (isa<fo::ReturnOp>(last))
    return last->getOperand(0);
  auto branch = dyn_cast<cf::BranchOp>(last);
  if (!branch || !isa<fo::ReturnOp>(branch.getDest()->front()))
    return nullptr;
  Value value = branch.getDest()->front().getOperand(0);
  if (value.getParentBlock() != branch.getDest())
    return value;
  return branch.getOperand(cast<BlockArgument>(value).getArgNumber());
}

/// Whether the ops between `call` and the end of its block may come before it.
static bool mayMoveToEnd(fo::CallOp call) {
  for (Operation *op = call->getNextNode(); op->getNextNode();
       op = op->getNextNode())
    if (!isMemoryEffectFree(op) &&
        !hasSingleEffect<MemoryEffects::Allocate>(op))
      return false;
  return true;
}

bool isReturnedThrough(fo::CallOp call,
                       function_ref<bool(Operation *)> isStep) {
  Value returned = getReturnedValue(call->getBlock());
  Value value = call.getResult(0);
  do {
    if (!value.hasOneUse())
      return false;
    Operation *user = *value.user_begin();
    if (!isStep(user) || user->getBlock() != call->getBlock())
      return false;
    value = user->getResult(0);
  } while (value != returned);
  return value.hasOneUse() && mayMoveToEnd(call);
}

Attribute getStackOverflowAttr(MLIRContext *context) {
  return fo::getExternAttr(context, "sluice_exn_Stack_overflow");
}

static fo::FuncOp declareOverflow(SymbolTable &symbols) {
  constexpr StringLiteral name = "sluice_stack_overflow";
  if (auto declared = symbols.lookup<fo::FuncOp>(name))
    return declared;
  ImplicitLocOpBuilder b(symbols.getOp()->getLoc(),
                         symbols.getOp()->getContext());
  auto function = fo::FuncOp::create(b, name, b.getFunctionType({}, {}));
  function.setNoCollect(true);
  function.setNoRaise(true);
  symbols.insert(function);
  return function;
}

Value deepen(ImplicitLocOpBuilder &b, SymbolTable &symbols, Value depth) {
  auto number = [&](int64_t value) -> Value {
    return arith::ConstantOp::create(b, fo::getIntAttr(b.getContext(), value));
  };
  constexpr int64_t deepest = 1 << 26;
  Value hasRoom = arith::CmpIOp::create(b, arith::CmpIPredicate::ne, depth,
                                        number(deepest));
  auto function = cast<fo::FuncOp>(b.getBlock()->getParentOp());
  if (!function.getOps<fo::StackHasRoomOp>().empty()) {
    Attribute overflow = getStackOverflowAttr(b.getContext());
    fo::RequireOp::create(b, hasRoom, fo::ConstantOp::create(b, overflow));
  } else {
    Block *full = function.addBlock(), *next = function.addBlock();
    cf::CondBranchOp::create(b, hasRoom, next, full);
    b.setInsertionPointToEnd(full);
    fo::CallOp::create(b, declareOverflow(symbols), ValueRange());
    fo::UnreachableOp::create(b);
    b.setInsertionPointToEnd(next);
  }
  return arith::AddIOp::create(b, depth, number(1));
}

} // namespace sluice::ml
