//===- Effects.cpp - Contexts and exception rows --------------------------===//

#include "Generator.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;
using solver::LabelSet;

void Generator::perform(Operation *op, Effect effect) {
  if (effect.pc || effect.row)
    effects.push_back({op, effect});
}

Effect Generator::collect(function_ref<void()> body) {
  size_t first = effects.size();
  body();
  return chain(first);
}

/// Sequence: an op runs only if those before it returned, so their rows flow
/// into its context. Every row flows into the row of the whole.
Effect Generator::chain(size_t first) {
  auto steps = MutableArrayRef(effects).drop_front(first);
  Effect whole;
  if (steps.size() == 1)
    whole = steps[0].second;
  if (steps.size() > 1 && !failed) {
    auto order = llvm::to_vector(llvm::seq(steps.size()));
    llvm::sort(order, [&](size_t a, size_t b) {
      return steps[a].first == steps[b].first
                 ? a < b
                 : steps[a].first->isBeforeInBlock(steps[b].first);
    });
    // A trace needs nodes of their own, even where a step's would do.
    size_t contexts = tracing, rows = tracing;
    for (auto [op, step] : steps) {
      contexts += static_cast<bool>(step.pc);
      rows += static_cast<bool>(step.row);
    }
    Node pc = whole.pc = contexts > 1 ? atom() : Node();
    SmallVector<Node> raised;
    // Of the confined exceptions whose scope is the rest of the block.
    SmallVector<Label> local;
    for (size_t index : order) {
      auto [op, step] = steps[index];
      if (auto declared = dyn_cast<ml::NewExceptionOp>(op);
          declared && survey.confinedExceptions.contains(
                          declared.getSymbolAttr().getAttr())) {
        Label label = labelOf(declared.getSymbol());
        local.append({label, label + 1});
      }
      because(op, Rule::Copy);
      if (step.pc) {
        --contexts;
        whole.pc = whole.pc ? whole.pc : step.pc;
      }
      if (step.pc && !raised.empty()) {
        Node next = contexts ? atom() : step.pc;
        solver.flow(std::exchange(pc, next), next);
        for (Node each : raised)
          solver.guard(each, pc);
        raised.clear();
      }
      because(op, pc == whole.pc ? Rule::Copy : Rule::Skip);
      solver.flow(pc, step.pc);
      if (!step.row)
        continue;
      because(op, Rule::Copy);
      raised.push_back(step.row);
      if (!whole.row)
        whole.row = rows > 1 || !local.empty() ? row() : step.row;
      solver.flow(step.row, whole.row);
      addStrays(step.row, whole.row, local);
    }
  }
  effects.resize(first);
  return whole;
}

void Generator::addBranch(Effect &whole, Effect branch) {
  if (branch.pc && !whole.pc)
    whole.pc = atom();
  if (branch.row && !whole.row)
    whole.row = row();
  solver.flow(whole.pc, branch.pc);
  solver.flow(branch.row, whole.row);
}

void Generator::addStrays(Node from, Node to, ArrayRef<Label> labels) {
  for (Label label : labels) {
    Node level = atom();
    solver.flowAt(from, level, LabelSet::only(label));
    solver.flowAt(level, to,
                  LabelSet::only(declarations.strayLabel() + label % 2));
  }
}

Label Generator::labelOf(StringRef exception) {
  return declarations.findExtension(exception)->label;
}

void Generator::raiseIf(Operation *op, StringRef exception,
                        ArrayRef<Node> levels) {
  if (!policy)
    return;
  because(op, Rule::Raise, exception);
  Effect effect{atom(), row()};
  LabelSet label = LabelSet::only(labelOf(exception));
  solver.flowAt(effect.pc, effect.row, label);
  for (Node level : levels)
    solver.guard(level, effect.pc);
  perform(op, effect);
}

/// An exception that nobody catches shows in the exit status and on stderr.
void Generator::finishProgram() {
  if (!policy)
    return;
  llvm::SaveAndRestore library(inLibrary, true);
  Location nowhere = UnknownLoc::get(context);
  auto bound = [&](Node raised, StringRef channel, const LabelSet &labels) {
    Node seen = atom();
    because(nowhere, Rule::Uncaught, channel);
    solver.flowAt(raised, seen, labels);
    solver.atMost(seen, policy->channelLevel(channel));
  };
  for (auto [op, effect] : effects) {
    bound(effect.row, "exit", {true, false, {exitLabel}});
    bound(effect.row, "stderr", {true, true, {exitLabel, forcesLabel}});
  }
  // A hook that exits keeps an uncaught exception from being reported.
  Node atExit = stateOf("raised_at_exit");
  bound(atExit, "exit", {true, false, {exitLabel}});
  bound(atExit, "stderr", {true, true, {forcesLabel}});

  // The library's definitions run first, and are not of the program's block.
  auto first = llvm::find_if(effects, [&](auto &step) {
    return step.first->getParentOp() != survey.library;
  });
  inLibrary = false;
  Effect program = chain(first - effects.begin());
  inLibrary = true;
  Effect start = chain(0);
  because(nowhere, Rule::Copy);
  solver.guard(start.row, program.pc);
  if (!states.contains("uncaught"))
    return;
  Effect whole;
  addBranch(whole, {{}, start.row});
  addBranch(whole, {{}, program.row});
  because(nowhere, Rule::Uncaught, "stderr");
  solver.flow(caughtFrom(whole.row), stateOf("uncaught"));
}
