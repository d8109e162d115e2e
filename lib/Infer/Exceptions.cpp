//===- Exceptions.cpp - Typing raise, handlers and exception values -------===//
//
// An exception value is typed like a function that raises: raised under its
// `Context`, it adds its `Raises` to the row.
//
//===----------------------------------------------------------------------===//

#include "Generator.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;
using solver::LabelSet;

static const LabelSet occurrences{true, false, {exitLabel}};
static const LabelSet payloads{false, true, {forcesLabel}};

Node Generator::inferRaise(ml::RaiseOp op) {
  auto construct = op.getInput().getDefiningOp<ml::ConstructOp>();
  StringRef name = construct ? construct.getName() : "";
  Node exception = infer(op.getInput(), exnShape);
  Effect effect{slot(exception, Slot::Context), slot(exception, Slot::Raises)};
  because(op, Rule::Raise, name);
  solver.flow(slot(exception, Slot::Own), effect.pc);
  if (tracing) {
    // A step of their own puts the raise on the path.
    Effect shown;
    addBranch(shown, effect);
    effect = shown;
  }
  perform(op, effect);
  return poison();
}

Node Generator::caughtFrom(Node raised) {
  Node exception = solver.fresh(exnShape);
  Node row = slot(exception, Slot::Raises);
  solver.flowAt(raised, row, {true, true, {exitLabel, forcesLabel}});
  solver.flowAt(raised, slot(exception, Slot::Own), occurrences);
  solver.flowAt(raised, slot(exception, Slot::Contents), payloads);
  solver.flowAt(slot(exception, Slot::Context), row, occurrences);
  // As a value, a local exception may meet the handlers of another instance.
  if (policy)
    for (StringAttr local : survey.confinedExceptions)
      addStrays(raised, row, labelOf(local) + 1);
  return exception;
}

namespace {
/// The exceptions that a handler's pattern may match, and those it surely does.
struct Reach {
  bool everything = false;
  SmallVector<Label> possible, certain;
};
} // namespace

static LabelSet labelSet(bool cofinite, ArrayRef<Label> labels,
                         bool withPayloads) {
  LabelSet set{cofinite, cofinite && withPayloads, {}};
  for (Label label : labels) {
    set.exceptions.push_back(label);
    if (withPayloads)
      set.exceptions.push_back(label + 1);
  }
  llvm::sort(set.exceptions);
  set.exceptions.erase(llvm::unique(set.exceptions), set.exceptions.end());
  return set;
}

/// The `raise x` that ends a handler `with ... as x -> ...; raise x`.
static ml::RaiseOp findReraise(Block &block) {
  auto raise = block.back().getOperand(0).getDefiningOp<ml::RaiseOp>();
  if (!raise || raise->getNextNode() != &block.back())
    return {};
  Value raised = raise.getInput();
  if (auto use = raised.getDefiningOp<ml::UseOp>())
    raised = use.getInput();
  if (auto alias = raised.getDefiningOp<ml::PatAliasOp>())
    raised = alias.getSubject();
  return raised == block.getArgument(0) ? raise : ml::RaiseOp();
}

/// Types one case against what is still `raised`, and returns what it leaves.
Node Generator::inferHandler(Block &block, Node raised, Node result,
                             Effect &whole) {
  Location loc = block.front().getLoc();
  because(loc, Rule::Handle);
  PatternState state{.caught = caughtFrom(raised), .caughtRow = raised};
  Block::iterator rest;
  Effect forcing =
      collect([&] { rest = typePatterns(block, state.caught, state); });
  if (failed)
    return raised;
  settleTags(block.getArgument(0), state);
  Effect guard;
  Node test = inferGuard(rest, guard);

  ml::RaiseOp reraise = findReraise(block);
  Effect body = collect([&] {
    Node value = inferYield(block, rest, shapeOf(result));
    because(&block.back(), Rule::Copy);
    solver.flow(value, result);
    if (reraise && !effects.empty() && effects.back().first == reraise)
      effects.pop_back();
  });
  if (!policy || failed)
    return raised;

  Reach reach;
  auto survey = [&](Value subject, auto &recurse) -> void {
    Operation *pattern = ml::getPatternOf(subject);
    if (auto alternatives = dyn_cast_or_null<ml::PatOrOp>(pattern)) {
      for (Region &each : alternatives.getCases())
        recurse(each.getArgument(0), recurse);
    } else if (auto construct = dyn_cast_or_null<ml::PatConstructOp>(pattern)) {
      Extension &root =
          *chooseConstructor(pattern, construct.getNameAttr(), exnShape)
               .extension->root;
      reach.possible.push_back(root.label);
      if (!root.manyInstances &&
          llvm::none_of(construct.getParts(),
                        [&](Value part) { return isPartial(part); }))
        reach.certain.push_back(root.label);
    } else {
      reach.everything = true;
    }
  };
  survey(block.getArgument(0), survey);
  LabelSet possible =
      reach.everything ? occurrences : labelSet(false, reach.possible, false);

  because(loc, Rule::Handle);
  Node reached = atom(), matched = atom();
  solver.flowAt(raised, reached, possible);
  because(loc, Rule::Branch);
  state.tests.append({test, guard.row, forcing.row});
  for (Node level : state.tests)
    solver.guard(level, matched);
  because(loc, Rule::Copy);
  for (Effect effect : {forcing, guard, body}) {
    solver.flow(reached, effect.pc);
    solver.flow(matched, effect.pc);
    // `reached` is above the context if anything can be raised at all. The
    // program's own handlers may also be there for a stack overflow.
    addBranch(whole, {inLibrary ? Node() : effect.pc, effect.row});
  }
  solver.guard(reached, result);
  solver.guard(matched, result);

  if (reraise) {
    // What was caught goes on as it came, unless the handler raises first.
    Node again = row();
    solver.flowAt(raised, again,
                  reach.everything ? labelSet(true, exitLabel, true)
                                   : labelSet(false, reach.possible, true));
    Node passed = atom();
    solver.guard(body.row, passed);
    solver.flow(matched, passed);
    solver.flowAt(passed, again, possible);
    addBranch(whole, {{}, again});
  }

  Node left = row();
  if (test)
    solver.flow(raised, left);
  else
    solver.flowAt(raised, left,
                  reach.everything ? labelSet(false, exitLabel, true)
                                   : labelSet(true, reach.certain, true));
  if (test || !reach.everything) {
    if (!test)
      llvm::erase_if(reach.possible, [&](Label label) {
        return llvm::is_contained(reach.certain, label);
      });
    solver.flowAt(matched, left,
                  reach.everything ? occurrences
                                   : labelSet(false, reach.possible, false));
  }
  return left;
}

Node Generator::inferTry(ml::TryOp op, Shape expected) {
  Node result = solver.fresh(expected ? expected : solver.freshShape());
  Node value = op.getReturned().empty() ? result : poison();
  Block &body = op.getBody().front();
  Effect tried = inferBranch(body, body.begin(), value);
  Effect whole;
  addBranch(whole, {tried.pc, {}});
  if (!op.getReturned().empty()) {
    Block &returned = op.getReturned().front();
    bind(returned.getArgument(0), value);
    Effect after = inferBranch(returned, returned.begin(), result);
    because(op, Rule::Skip);
    solver.guard(tried.row, after.pc);
    addBranch(whole, after);
  }
  Node raised = tried.row ? tried.row : row();
  for (Region &handler : op.getCases())
    if (!failed)
      raised = inferHandler(handler.front(), raised, result, whole);
  because(op, Rule::Copy);
  addBranch(whole, {{}, raised});
  perform(op, whole);
  return result;
}

void Generator::payloadOf(Extension &extension, Node value, Node level,
                          SmallVectorImpl<Node> &args) {
  ArrayRef<Type> written = extension.op.getConstructor().getArgs();
  if (!policy || extension.implementation) {
    SmallVector<Node> hidden;
    if (policy)
      payloadOf(*extension.implementation, value, level, hidden);
    for (auto [index, type] : llvm::enumerate(written)) {
      TypeScope scope = scopeOf(extension.params, value, type);
      args.push_back(solver.fresh(readType(extension.op, type, scope)));
      if (!policy)
        continue;
      Conversion conversion{extension.op, extension.op.getSeal()};
      convert(hidden[index], args.back(), conversion);
      convert(args.back(), hidden[index], conversion);
    }
  } else {
    // Covariant content travels with the exception. The other levels are the
    // same wherever it is built or matched.
    extension.sharedSlots.resize(extension.slots.size());
    unsigned arity = extension.params.size();
    auto parameter = [&](unsigned index) {
      if (index < arity)
        return solver.part(value, index);
      solver::Parameter slot = extension.slots[index - arity];
      if (slot.content && slot.variance == Variance::Covariant)
        return level;
      Node &shared = extension.sharedSlots[index - arity];
      return shared = shared ? shared : solver.freshAtom(slot.kind, 0);
    };
    for (const Template *type : extension.templates)
      args.push_back(instantiate(type, parameter, arity));
  }
  for (auto [type, arg] : llvm::zip(written, args))
    applyMarks(extension.op, type, arg);
}
