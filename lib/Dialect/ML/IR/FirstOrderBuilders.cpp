//===- FirstOrderBuilders.cpp - Handlers, loops and lazy values -----------===//

#include "sluice/Dialect/ML/IR/FirstOrderConstants.h"
#include "sluice/Dialect/ML/IR/FirstOrderOps.h"
#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"

using namespace mlir;

namespace sluice::ml::fo {

Block *catchExceptions(RewriterBase &rewriter, Operation *op, Block *handler,
                       ValueRange operands) {
  OpBuilder::InsertionGuard guard(rewriter);
  auto withException = [&](Value exception) {
    SmallVector<Value> values{exception};
    llvm::append_range(values, operands);
    return values;
  };
  if (auto raise = dyn_cast<RaiseOp>(op)) {
    rewriter.setInsertionPoint(op);
    rewriter.replaceOpWithNewOp<cf::BranchOp>(
        op, handler, withException(raise.getException()));
    return nullptr;
  }

  auto call = dyn_cast<CallOp>(op);
  auto require = dyn_cast<RequireOp>(op);
  if (!require && (!call || call.getPure()))
    return op->getBlock();
  Block *next = rewriter.splitBlock(op->getBlock(), ++op->getIterator());
  rewriter.setInsertionPoint(op);
  if (require)
    rewriter.replaceOpWithNewOp<cf::CondBranchOp>(
        op, require.getCondition(), next, ValueRange(), handler,
        withException(require.getException()));
  else
    rewriter.replaceOpWithNewOp<InvokeOp>(
        op, call.getResultTypes(), call.getCalleeAttr(), call.getArgs(),
        ValueRange(), operands, next, handler);
  return next;
}

Block *splitEdge(BlockOperand &edge) {
  auto branch = cast<BranchOpInterface>(edge.getOwner());
  SuccessorOperands operands =
      branch.getSuccessorOperands(edge.getOperandNumber());
  ImplicitLocOpBuilder b(branch.getLoc(), branch.getContext());
  Block *target = edge.get(), *between = b.createBlock(target);
  SmallVector<Value> passed;
  if (operands.getProducedOperandCount())
    passed.push_back(
        between->addArgument(target->getArgument(0).getType(), b.getLoc()));
  llvm::append_range(passed, operands.getForwardedOperands());
  cf::BranchOp::create(b, target, passed);
  operands.getMutableForwardedOperands().clear();
  edge.set(between);
  return between;
}

void expandTailCall(TailCallOp call) {
  ImplicitLocOpBuilder b(call.getLoc(), call);
  auto ordinary = CallOp::create(b, call.getParentOp().getResultTypes(),
                                 call.getCalleeAttr(), call.getArgs());
  ReturnOp::create(b, ordinary.getResults());
  call.erase();
}

void turnSelfTailCallsIntoLoops(FuncOp function) {
  SmallVector<TailCallOp> calls;
  for (Block &block : function)
    if (auto call = dyn_cast<TailCallOp>(block.back()))
      if (call.getCallee() == function.getSymName())
        calls.push_back(call);
  if (calls.empty())
    return;

  Block *entry = &function.front();
  Block *loop = entry->splitBlock(entry->begin());
  SmallVector<unsigned> varying;
  for (BlockArgument argument : entry->getArguments()) {
    unsigned index = argument.getArgNumber();
    auto passesOn = [&](TailCallOp call) {
      return call.getArgs()[index] == argument;
    };
    if (llvm::all_of(calls, passesOn))
      continue;
    varying.push_back(index);
    argument.replaceAllUsesWith(
        loop->addArgument(argument.getType(), argument.getLoc()));
  }
  auto enterLoop = [&](Block *from, ValueRange arguments) {
    OpBuilder builder = OpBuilder::atBlockEnd(from);
    auto select = [&](unsigned index) { return arguments[index]; };
    cf::BranchOp::create(builder, function.getLoc(), loop,
                         llvm::map_to_vector(varying, select));
  };
  enterLoop(entry, entry->getArguments());
  for (TailCallOp call : calls) {
    enterLoop(call->getBlock(), call.getArgs());
    call.erase();
  }
}

/// Adds a function of one value, and leaves the builder in its body.
static FuncOp addUnaryFunction(ImplicitLocOpBuilder &b, SymbolTable &symbols,
                               StringRef name) {
  Type value = ValueType::get(b.getContext());
  b.clearInsertionPoint();
  auto function = FuncOp::create(b, name, b.getFunctionType(value, value));
  symbols.insert(function);
  b.setInsertionPointToStart(function.addEntryBlock());
  return function;
}

static Value hasTag(ImplicitLocOpBuilder &b, Value block, unsigned tag) {
  Value actual = TagOfOp::create(b, block, /*is_mutable=*/true);
  Value expected =
      arith::ConstantOp::create(b, getIntAttr(b.getContext(), tag));
  return arith::CmpIOp::create(b, arith::CmpIPredicate::eq, actual, expected);
}

/// Runs a suspension. While it runs its field holds `undefined`, and if it
/// fails, its exception: forcing it again raises whatever is not a closure.
static FuncOp createRunFunction(ImplicitLocOpBuilder &b, SymbolTable &symbols,
                                Attribute undefined) {
  FuncOp function = addUnaryFunction(b, symbols, "lazy.run");
  Value suspension = function.getArgument(0);
  Block *run = function.addBlock();
  Block *fail = function.addBlock();
  Value exception = fail->addArgument(suspension.getType(), b.getLoc());
  auto setField = [&](Value value) {
    StoreOp::create(b, suspension, 0, value, Kind::Pointer);
  };

  Value thunk = LoadOp::create(b, suspension, 0, Kind::Pointer, true);
  cf::CondBranchOp::create(b, hasTag(b, thunk, abi::closureTag), run,
                           ValueRange(), fail, thunk);

  b.setInsertionPointToStart(fail);
  setField(exception);
  RaiseOp::create(b, exception);

  b.setInsertionPointToStart(run);
  setField(ConstantOp::create(b, undefined));
  Value unit = ConstantOp::create(b, getIntAttr(b.getContext(), 0));
  auto call = CallOp::create(b, thunk, ValueRange(unit));
  setField(call.getResult(0));
  SetTagOp::create(b, suspension, abi::forwardTag);
  ReturnOp::create(b, call.getResults());
  IRRewriter rewriter(b.getContext());
  catchExceptions(rewriter, call, fail);
  return function;
}

FuncOp createForceFunction(SymbolTable &symbols, Attribute undefined) {
  ImplicitLocOpBuilder b(symbols.getOp()->getLoc(), undefined.getContext());
  FuncOp run = createRunFunction(b, symbols, undefined);
  FuncOp function = addUnaryFunction(b, symbols, "lazy.force");
  Value suspension = function.getArgument(0);
  Block *forced = function.addBlock();
  Block *pending = function.addBlock();
  cf::CondBranchOp::create(b, hasTag(b, suspension, abi::forwardTag), forced,
                           pending);
  b.setInsertionPointToStart(forced);
  Value result = LoadOp::create(b, suspension, 0, Kind::Pointer, true);
  ReturnOp::create(b, result);
  b.setInsertionPointToStart(pending);
  TailCallOp::create(b, SymbolRefAttr::get(run), suspension);
  return function;
}

} // namespace sluice::ml::fo
