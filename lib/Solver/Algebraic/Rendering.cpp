//===- Rendering.cpp - From a scheme automaton back to syntax (5.5) -------===//

#include "sluice/Solver/Algebraic/PolarType.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;
namespace algebraic = sluice::solver::algebraic;
using namespace sluice::solver::algebraic;

namespace {

class Renderer {
public:
  Renderer(Scheme &scheme, PolarType &type)
      : scheme(scheme), type(type), entries(scheme.states.size()) {}
  void run(bool settled);

private:
  using Term = PolarType::Term;
  struct Entry {
    /// Indices of `variables`.
    SmallVector<uint32_t, 2> variables;
    /// The state that is shown in its place.
    StateId shown = noState;
    uint32_t term = noState, binder = noState;
    bool entered = false, left = false, recursive = false;
  };
  struct Variable {
    uint32_t key = 0, number = noState;
  };

  void settle();
  void assignVariables();
  void findCycles(StateId state);
  uint32_t write(StateId state);
  uint32_t writeHead(const Head &head);

  Scheme &scheme;
  PolarType &type;
  SmallVector<Entry, 16> entries;
  SmallVector<Variable, 8> variables;
  unsigned binders = 0;
};

} // namespace

void Renderer::run(bool settled) {
  type.terms.clear();
  type.variables.clear();
  for (auto [state, entry] : enumerate(entries))
    entry.shown = state;
  if (settled)
    settle();
  assignVariables();
  findCycles(0);
  write(0);
}

/// Solves the variables that were not generalised, where one bound is all that
/// is known: `'_weak1 -> '_weak1 | int` becomes `int -> int`.
void Renderer::settle() {
  for (auto [state, node] : enumerate(scheme.states)) {
    if (!node.heads.empty())
      node.outer.clear();
    if (!node.heads.empty() || node.flows.size() != 1)
      continue;
    StateId other = node.flows.front();
    Scheme::Node &bound = scheme.states[other];
    if (bound.heads.empty() || !(node.key || bound.key))
      continue;
    entries[state].shown = other;
    erase(bound.flows, state);
    node.flows.clear();
  }
}

void Renderer::assignVariables() {
  SmallDenseMap<uint32_t, uint32_t> keyed;
  for (const Biclique &biclique : chooseVariables(scheme)) {
    uint32_t key = scheme.states[biclique.negative.front()].key;
    if (key && !keyed.try_emplace(key, variables.size()).second)
      key = 0;
    for (StateId state :
         concat<const StateId>(biclique.negative, biclique.positive))
      entries[state].variables.push_back(variables.size());
    variables.push_back({key});
  }
  for (auto [node, entry] : zip(scheme.states, entries))
    for (uint32_t key : node.outer) {
      auto [known, added] = keyed.try_emplace(key, variables.size());
      if (added)
        variables.push_back({key});
      if (!is_contained(entry.variables, known->second))
        entry.variables.push_back(known->second);
    }
}

/// Each cycle gets a μ, at the first of its states to be reached.
void Renderer::findCycles(StateId state) {
  state = entries[state].shown;
  Entry &entry = entries[state];
  if (std::exchange(entry.entered, true)) {
    entry.recursive |= !entry.left;
    return;
  }
  for (const Head &head : scheme.states[state].heads)
    for (Transition transition : scheme.transitionsOf(head))
      if (transition.target != noState)
        findCycles(transition.target);
  entry.left = true;
}

uint32_t Renderer::writeHead(const Head &head) {
  Term term{Term::Applied, 0, head.symbol, {}};
  for (Transition transition : scheme.transitionsOf(head))
    term.parts.push_back(
        transition.target == noState ? noState : write(transition.target));
  return type.add(std::move(term));
}

uint32_t Renderer::write(StateId state) {
  state = entries[state].shown;
  Entry &entry = entries[state];
  if (entry.term != noState)
    return entry.term;
  unsigned bindersBefore = binders;
  if (entry.recursive) {
    ++binders;
    entry.binder = type.variables.size();
    type.variables.push_back({0, true});
    entry.term = type.add({Term::Variable, entry.binder, nullptr, {}});
  }

  const Scheme::Node &node = scheme.states[state];
  Term whole{node.isPositive() ? Term::Join : Term::Meet, 0, nullptr, {}};
  for (const Head &head : node.heads)
    whole.parts.push_back(writeHead(head));
  SmallVector<uint32_t, 2> numbers;
  for (uint32_t index : entry.variables) {
    Variable &variable = variables[index];
    if (variable.number == noState) {
      variable.number = type.variables.size();
      type.variables.push_back({variable.key, false});
    }
    numbers.push_back(variable.number);
  }
  sort(numbers);
  for (uint32_t number : numbers)
    whole.parts.push_back(type.add({Term::Variable, number, nullptr, {}}));

  uint32_t term =
      whole.parts.size() == 1 ? whole.parts[0] : type.add(std::move(whole));
  if (entry.recursive)
    return type.add({Term::Recursive, entry.binder, nullptr, {term}});
  // A μ is written once, so a term that holds one cannot be shared.
  if (binders == bindersBefore)
    entry.term = term;
  return term;
}

void algebraic::render(Scheme &scheme, bool settled, PolarType &type) {
  Renderer(scheme, type).run(settled);
}
