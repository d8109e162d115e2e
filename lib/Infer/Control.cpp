//===- Control.cpp - Typing branches, loops and laziness ------------------===//

#include "Generator.h"

#include "sluice/Dialect/ML/IR/Claims.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;
using solver::LabelSet;

Effect Generator::inferBranch(Block &block, Block::iterator from, Node result) {
  return collect([&] {
    Node value = inferYield(block, from, shapeOf(result));
    because(&block.back(), Rule::Copy);
    solver.flow(value, result);
  });
}

Node Generator::inferIf(ml::IfOp op, Shape expected) {
  Node condition = infer(op.getCondition(), boolShape);
  Node result = solver.fresh(op.getElseRegion().empty() ? unitShape
                             : expected                 ? expected
                                                        : solver.freshShape());
  Effect whole;
  for (Region &region : op->getRegions())
    if (!region.empty())
      addBranch(whole,
                inferBranch(region.front(), region.front().begin(), result));
  because(tracing ? op.getCondition().getLoc() : op.getLoc(), Rule::Branch);
  solver.guard(condition, whole.pc);
  solver.guard(condition, result);
  perform(op, whole);
  return result;
}

Node Generator::inferGuard(Block::iterator &from, Effect &effect) {
  auto when = dyn_cast<ml::WhenOp>(*from);
  if (!when)
    return {};
  ++from;
  Node test = solver.fresh(boolShape);
  Block &body = when.getBody().front();
  effect = inferBranch(body, body.begin(), test);
  return test;
}

/// A case runs under all that its pattern and `when`, and those before it,
/// test.
Node Generator::inferMatch(ml::MatchOp op, Shape expected) {
  Node subject = infer(op.getSubject());
  struct Case {
    Block &block;
    Block::iterator rest;
    size_t tests;
    Effect forcing;
  };
  SmallVector<Case> cases;
  SmallVector<Value> all, unguarded;
  PatternState state;
  for (Region &region : op.getCases()) {
    Block &block = region.front();
    Block::iterator rest;
    Effect forcing =
        collect([&] { rest = typePatterns(block, subject, state); });
    if (failed)
      return poison();
    cases.push_back({block, rest, state.tests.size(), forcing});
    all.push_back(block.getArgument(0));
    if (!isa<ml::WhenOp>(*rest))
      unguarded.push_back(block.getArgument(0));
  }
  settleTags(all, state);
  for (size_t before = 0; Case &each : cases) {
    if (isa<ml::AssertOp>(*each.rest) &&
        each.rest->hasAttr(ml::refutationAttrName))
      checkRefutation(ArrayRef(unguarded).take_front(before),
                      each.block.getArgument(0));
    before += !isa<ml::WhenOp>(*each.rest);
  }
  bool isTotal = warnAboutCases(op, op.getCases());

  Node result = solver.fresh(expected ? expected : solver.freshShape());
  Effect whole;
  // `decided` grows only by a new node, so that earlier cases do not see it.
  Node decided;
  llvm::SmallDenseSet<uint32_t> seen;
  auto decide = [&](Operation *by, Node level) {
    if (!policy || !level || !seen.insert(level.id).second)
      return;
    because(by, Rule::Copy);
    Node next = atom();
    solver.flow(std::exchange(decided, next), next);
    because(by, Rule::Branch);
    solver.guard(level, decided);
    because(by, Rule::Copy);
  };
  auto run = [&](Effect effect) {
    solver.flow(decided, effect.pc);
    addBranch(whole, effect);
  };

  // The order in which patterns are tried is the compiler's choice, so forcing
  // a lazy one may depend on any test, and may precede any case.
  if (llvm::any_of(cases, [](Case &each) { return each.forcing.pc; })) {
    for (Node level : state.tests)
      decide(op, level);
    for (Case &each : cases)
      decide(op, each.forcing.row);
  }
  size_t tested = 0;
  for (Case &each : cases) {
    for (; tested < each.tests; ++tested)
      decide(op, state.tests[tested]);
    Effect guard;
    Operation *when = &*each.rest;
    if (Node test = inferGuard(each.rest, guard)) {
      run(guard);
      decide(when, test);
      decide(when, guard.row);
    }
    Effect body = inferBranch(each.block, each.rest, result);
    because(op, Rule::Copy);
    run(body);
  }
  for (Case &each : cases)
    run(each.forcing);
  if (policy && !failed && !isTotal && isPartial(unguarded))
    run(collect([&] { raiseIf(op, "Match_failure", {}); }));
  because(op, Rule::Copy);
  solver.guard(decided, result);
  perform(op, whole);
  return result;
}

/// Each part of a loop runs under what decides how often, and after the others.
Node Generator::inferLoop(Operation *op) {
  Effect whole;
  SmallVector<Node, 2> deciding;
  Block &body = op->getRegions().back().front();
  if (auto loop = dyn_cast<ml::WhileOp>(op)) {
    Block &condition = loop.getCondition().front();
    deciding.push_back(solver.fresh(boolShape));
    addBranch(whole, inferBranch(condition, condition.begin(), deciding[0]));
  } else {
    Node index =
        solver.fresh(literalShapes[static_cast<size_t>(ml::LiteralKind::Int)]);
    for (unsigned i = 0; i < 2; ++i) {
      deciding.push_back(infer(op->getOperand(i), shapeOf(index)));
      because(op, Rule::Copy);
      solver.flow(deciding.back(), index);
    }
    bind(body.getArgument(0), index);
  }
  addBranch(whole, inferBranch(body, body.begin(), poison()));
  because(op, Rule::Loop);
  for (Node level : deciding)
    solver.guard(level, whole.pc);
  solver.guard(whole.row, whole.pc);
  perform(op, whole);
  return solver.bare(unitShape);
}

Node Generator::inferAssert(ml::AssertOp op) {
  if (op.getParts().empty()) {
    raiseIf(op, "Assert_failure", {});
    return poison();
  }
  raiseIf(op, "Assert_failure", infer(op.getParts()[0], boolShape));
  return solver.bare(unitShape);
}

Node Generator::inferLazy(ml::LazyOp op, Shape expected) {
  Node contents =
      solver.fresh(solver.argument(instance(*lazyHead, expected), 0));
  Block &body = op.getBody().front();
  Effect effect = inferBranch(body, body.begin(), contents);
  if (!policy)
    return solver.make(*lazyHead, contents);

  // A lazy value counts as a value, yet all of its instances are one cell.
  Node forced = solver.freshAtom(Kind::Atom, functionRank), raised = row();
  because(op, Rule::Force);
  solver.flow(forced, effect.pc);
  solver.flow(effect.row, raised);
  // Only a force inside a suspension can find one that is already running.
  Node nested = atom();
  solver.flowAt(effect.row, nested, LabelSet::only(forcesLabel));
  solver.flow(nested, effect.pc);
  solver.guard(nested, contents);
  solver.flowAt(nested, raised, LabelSet::only(labelOf("Undefined_lazy")));
  return solver.make(*lazyHead, {contents, forced, raised});
}

Node Generator::force(Operation *op, Node lazy) {
  Node forced = slot(lazy, Slot::Forced);
  if (forced) {
    because(op, Rule::Force);
    Effect effect{forced, row()};
    solver.flow(slot(lazy, Slot::Own), forced);
    solver.flow(slot(lazy, Slot::Raises), effect.row);
    solver.flowAt(forced, effect.row, LabelSet::only(forcesLabel));
    perform(op, effect);
  }
  return guarded(solver.part(lazy, 0), forced);
}
