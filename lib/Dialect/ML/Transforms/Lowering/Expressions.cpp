//===- Expressions.cpp - Lowering control flow ----------------------------===//

#include "Lowering/Matcher.h"
#include "Lowering/TermLowering.h"

#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;

namespace sluice::ml::lowering {

/// Whether the op has several ends, each of which can go straight on to
/// wherever its value is wanted.
static bool branches(Operation *op) { return isa<IfOp, MatchOp, TryOp>(op); }
static bool isSequence(Operation *op) { return isa<DoOp, NewtypeOp>(op); }

/// The op just before `user`, if that computes its first operand only for it
/// and is best lowered knowing where the value goes.
static Operation *getFusedOperand(Operation *user) {
  if (!isa_and_present<IfOp, YieldOp>(user) || user->getNumOperands() != 1 ||
      isa<LetRecOp>(user->getParentOp()))
    return nullptr;
  Operation *op = user->getOperand(0).getDefiningOp();
  bool fuses = op && op == user->getPrevNode() && op->hasOneUse() &&
               (branches(op) || isSequence(op));
  return fuses ? op : nullptr;
}

void TermLowering::lowerItems(ArrayRef<Operation *> items) {
  for (Operation *item : items)
    lowerStatement(item);
  fo::ReturnOp::create(b, ValueRange());
  b.finish();
}

void TermLowering::lowerStatement(Operation *op) {
  if (isPattern(op) || isa<UseOp, ExternalOp, WhenOp>(op) ||
      getFusedOperand(op->getNextNode()) == op)
    return;
  if (Attribute data = getStaticData(op)) {
    bool isGlobal = isa<ProgramOp>(op->getParentOp());
    (isGlobal ? globals.bindings
              : bindings)[getName(op->getResult(0))] = {.constant = data};
    return;
  }
  b.setLoc(op->getLoc());
  TypeSwitch<Operation *>(op)
      .Case([&](LetOp let) { lowerLet(let); })
      .Case([&](LetRecOp let) { lowerLetRec(let); })
      .Case([&](NewExceptionOp fresh) { lowerNewException(fresh); })
      .Default([&](Operation *) {
        bind(op->getResult(0), lowerValue(op));
        extendList(op->getResult(0));
      });
}

void TermLowering::lowerStatements(Block::iterator first, Block::iterator end) {
  for (Operation &op : llvm::make_range(first, end))
    lowerStatement(&op);
}

Value TermLowering::lowerValue(Region &region) {
  Operation &yield = region.front().back();
  lowerStatements(region.front().begin(), yield.getIterator());
  if (Operation *last = getFusedOperand(&yield))
    return lowerValue(last);
  return get(yield.getOperand(0));
}

Value TermLowering::lowerValue(Operation *op) {
  if (isSequence(op))
    return lowerValue(op->getRegion(0));
  if (branches(op)) {
    Block *join = b.addBlock(b.valueType);
    lowerInto(op, {join});
    b.enter(join);
    return join->getArgument(0);
  }
  return TypeSwitch<Operation *, Value>(op)
      .Case([&](FunOp) { return lowerFunction(op); })
      .Case([&](ApplyOp apply) { return lowerApply(apply); })
      .Case([&](WhileOp loop) { return lowerWhile(loop); })
      .Case([&](ForOp loop) { return lowerFor(loop); })
      .Case([&](AssertOp assertion) { return lowerAssert(assertion); })
      .Case([&](RaiseOp raise) {
        b.raise(get(raise.getInput()));
        return b.unit();
      })
      .Default([&](Operation *) { return lowerData(op); });
}

void TermLowering::lowerInto(Region &region, Destination destination) {
  Operation &yield = region.front().back();
  lowerStatements(region.front().begin(), yield.getIterator());
  if (Operation *last = getFusedOperand(&yield))
    lowerInto(last, destination);
  else
    deliver(get(yield.getOperand(0)), destination);
}

void TermLowering::lowerInto(Operation *op, Destination destination) {
  b.setLoc(op->getLoc());
  if (auto conditional = dyn_cast<IfOp>(op))
    return lowerIf(conditional, destination);
  if (auto attempt = dyn_cast<TryOp>(op))
    return lowerTry(attempt, destination);
  auto match = dyn_cast<MatchOp>(op);
  if (!match)
    return lowerInto(op->getRegion(0), destination);
  auto failure = [&] {
    return b.constant(b.program.getFailure("Match_failure", match.getSite()));
  };
  lowerCases(get(match.getSubject()), match.getCases(), failure, destination);
}

void TermLowering::deliver(Value value, Destination destination) {
  if (destination.otherwise)
    b.branch(b.isTrue(value), destination.target, destination.otherwise);
  else if (destination.target)
    b.jump(destination.target, value);
  else
    b.leave(value);
}

void TermLowering::lowerIf(IfOp op, Destination destination) {
  Destination test{b.addBlock(), b.addBlock()};
  if (Operation *condition = getFusedOperand(op))
    lowerInto(condition, test);
  else
    deliver(get(op.getCondition()), test);
  b.enter(test.target);
  lowerInto(op.getThenRegion(), destination);
  b.enter(test.otherwise);
  if (op.getElseRegion().empty())
    deliver(b.unit(), destination);
  else
    lowerInto(op.getElseRegion(), destination);
}

SmallVector<Block *> TermLowering::match(Value subject,
                                         MutableArrayRef<Region> cases,
                                         function_ref<Value()> exception) {
  auto bindVariable = [&](Value term, Value value) { bind(term, value); };
  auto identify = [&](ExceptionOp op) { return getIdentity(op); };
  auto testGuard = [&](WhenOp guard, Block *yes, Block *no) {
    lowerInto(guard.getBody(), {yes, no});
  };
  Block *failure = b.addBlock();
  SmallVector<Block *> bodies = emitMatch(
      b, {bindVariable, identify, testGuard}, subject, cases, failure);
  if (failure->use_empty()) {
    failure->erase();
  } else {
    b.enter(failure);
    b.raise(exception());
  }
  return bodies;
}

void TermLowering::lowerCases(Value subject, MutableArrayRef<Region> cases,
                              function_ref<Value()> exception,
                              Destination destination) {
  SmallVector<Block *> bodies = match(subject, cases, exception);
  for (auto [each, body] : llvm::zip_equal(cases, bodies))
    if (body) {
      b.enter(body);
      lowerInto(each, destination);
    }
}

void TermLowering::lowerTry(TryOp op, Destination destination) {
  Block *handler = b.addBlock(b.valueType), *returned = b.addBlock(b.valueType);
  Block *outer = std::exchange(b.handler, handler);
  lowerInto(op.getBody(), {returned});
  b.handler = outer;

  b.enter(returned);
  if (op.getReturned().empty()) {
    deliver(returned->getArgument(0), destination);
  } else {
    bind(op.getReturned().getArgument(0), returned->getArgument(0));
    lowerInto(op.getReturned(), destination);
  }
  b.enter(handler);
  Value exception = handler->getArgument(0);
  lowerCases(exception, op.getCases(), [&] { return exception; }, destination);
}

void TermLowering::lowerLet(LetOp op) {
  Value value = lowerValue(op.getValue());
  if (op.getPattern().empty())
    return bind(op.getResult(0), value);
  Block *matched = match(value, op.getPattern(), [&] {
    return b.constant(b.program.getFailure("Match_failure", *op.getSite()));
  })[0];
  b.enter(matched ? matched : b.addBlock());
  for (auto [variable, part] : llvm::zip_equal(
           op.getVariables(), op.getPattern().front().back().getOperands()))
    bind(variable, matched ? get(part) : b.unit());
}

Value TermLowering::lowerWhile(WhileOp op) {
  Block *test = b.addBlock(), *body = b.addBlock(), *exit = b.addBlock();
  b.jump(test);
  b.enter(test);
  lowerInto(op.getCondition(), {body, exit});
  b.enter(body);
  lowerValue(op.getBody());
  b.jump(test);
  b.enter(exit);
  return b.unit();
}

Value TermLowering::lowerFor(ForOp op) {
  using enum arith::CmpIPredicate;
  Value first = b.untag(get(op.getFirst())), last = b.untag(get(op.getLast()));
  Block *body = b.addBlock(first.getType()), *exit = b.addBlock();
  Value index = body->getArgument(0);
  b.continueIf(b.compare(op.getDown() ? sge : sle, first, last), exit);
  b.jump(body, first);

  b.enter(body);
  bind(op.getBody().getArgument(0), b.tag(index));
  lowerValue(op.getBody());
  // Testing before stepping lets the last index be `max_int`.
  b.continueIf(b.compare(ne, index, last), exit);
  b.jump(body, b.make<arith::AddIOp>(index, b.number(op.getDown() ? -1 : 1)));
  b.enter(exit);
  return b.unit();
}

Value TermLowering::lowerAssert(AssertOp op) {
  Attribute failure = b.program.getFailure("Assert_failure", op.getSite());
  if (op.getParts().empty())
    b.raise(b.constant(failure));
  else
    b.require(b.isTrue(get(op.getParts()[0])), failure);
  return b.unit();
}

} // namespace sluice::ml::lowering
