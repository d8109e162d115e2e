//===- Construction.cpp - From types and schemes to states (5.2, 5.5) -----===//

#include "Determinization.h"

using namespace llvm;
using namespace sluice::solver::algebraic;

Automaton::Automaton() : determinizer(std::make_unique<Determinizer>(*this)) {}
Automaton::~Automaton() = default;

bool State::flowsWith(StateId other) const {
  return binary_search(flows, other);
}

bool Scheme::isClosed() const {
  return all_of(states, [](const Node &node) { return node.outer.empty(); });
}

StateId Automaton::extreme(Polarity polarity) {
  StateId id = states.size();
  if (unused.empty()) {
    states.emplace_back();
  } else {
    id = unused.back();
    unused.pop_back();
  }
  Node &state = states[id];
  state.polarity = polarity;
  state.isPort = false;
  state.age = living.size();
  state.serial = ++counts.states;
  living.push_back(id);
  if (living.size() > stateLimit)
    exceeded = Limit::States;
  return id;
}

StateId Automaton::construct(Polarity polarity, const Symbol *symbol,
                             ArrayRef<StateId> targets) {
  assert(targets.size() == symbol->letters.size());
  StateId id = extreme(polarity);
  states[id].heads.push_back(
      {symbol, static_cast<uint32_t>(transitions.size()), place});
  for (StateId target : targets)
    transitions.push_back({target, place});
  return id;
}

Ends Automaton::variable() {
  Ends ends{extreme(Polarity::Negative), extreme(Polarity::Positive)};
  states[ends.negative].flows.push_back(ends.positive);
  states[ends.positive].flows.push_back(ends.negative);
  states[ends.negative].twin = ends.positive;
  states[ends.positive].twin = ends.negative;
  return ends;
}

Ends Automaton::variable(unsigned rank) {
  pinned.push_back({variable(), rank});
  return pinned.back().ends;
}

const Symbol *Automaton::atomOf(StateId state) const {
  const Node &node = states[state];
  return node.flows.empty() && node.heads.size() == 1 &&
                 node.heads[0].symbol->isAtom()
             ? node.heads[0].symbol
             : nullptr;
}

StateId Automaton::construct(const PolarType &type) {
  using Term = PolarType::Term;
  SmallVector<uint32_t> binders(type.variables.size(), noState);
  for (auto [index, term] : enumerate(type.terms))
    if (term.form == Term::Recursive)
      binders[term.variable] = index;

  // There is a state for each subterm. Each entry of `closure` says that a
  // state reaches a subterm by ε-transitions, and so takes over its heads.
  DenseMap<std::pair<uint32_t, Polarity>, StateId> subterms;
  SmallVector<std::pair<StateId, uint32_t>> closure;
  auto stateOf = [&](uint32_t term, Polarity polarity) {
    auto [entry, added] = subterms.try_emplace({term, polarity});
    if (added)
      closure.push_back({entry->second = extreme(polarity), term});
    return entry->second;
  };
  std::vector<Biclique> occurrences(type.variables.size());
  StateId start = stateOf(type.terms.size() - 1, Polarity::Positive);
  while (!closure.empty()) {
    auto [state, index] = closure.pop_back_val();
    const Term &term = type.terms[index];
    Polarity polarity = states[state].polarity;
    assert(term.form !=
               (polarity == Polarity::Positive ? Term::Meet : Term::Join) &&
           "the type is not polar");
    if (term.form == Term::Applied) {
      Head head{term.symbol, static_cast<uint32_t>(transitions.size()), place};
      for (auto [letter, part] : zip(term.symbol->letters, term.parts))
        transitions.push_back(
            {part == noState ? part : stateOf(part, across(letter, polarity)),
             place});
      addHead(state, head);
    } else if (term.form != Term::Variable) {
      for (uint32_t part : term.parts)
        closure.push_back({state, part});
    } else if (binders[term.variable] != noState) {
      closure.push_back({state, binders[term.variable]});
    } else if (polarity == Polarity::Positive) {
      occurrences[term.variable].positive.push_back(state);
    } else {
      occurrences[term.variable].negative.push_back(state);
    }
  }
  for (const Biclique &variable : occurrences)
    for (StateId negative : variable.negative)
      for (StateId positive : variable.positive)
        addFlow(negative, positive);
  return start;
}

StateId Automaton::instantiate(const Scheme &scheme) {
  if (exceeded != Limit::None)
    return extreme(Polarity::Positive);
  auto isShared = [&](const Scheme::Node &node) {
    return node.outer.size() == 1 && node.heads.empty() && node.flows.empty() &&
           states[node.outer[0]].polarity == node.polarity;
  };
  SmallVector<StateId, 32> copies;
  for (const Scheme::Node &node : scheme.states)
    copies.push_back(isShared(node) ? node.outer[0] : extreme(node.polarity));

  auto here = [&](Place own) { return own ? own : place; };
  uint32_t base = transitions.size();
  for (auto [target, own] : scheme.transitions)
    transitions.push_back(
        {target == noState ? target : copies[target], here(own)});
  for (auto [node, copy] : zip(scheme.states, copies)) {
    for (const Head &head : node.heads)
      states[copy].heads.push_back(
          {head.symbol, base + head.first, here(head.place)});
    if (node.heads.size() > 1)
      sort(states[copy].heads, precedes);
    for (StateId other : node.flows)
      states[copy].flows.push_back(copies[other]);
    if (node.flows.size() > 1)
      sort(states[copy].flows);
  }

  // Edges come first, so that a merge passes on those of this instance too.
  for (auto [node, copy] : zip(scheme.states, copies))
    for (StateId outer : node.outer)
      if (states[outer].polarity != node.polarity)
        addFlow(copy, outer);
  for (auto [node, copy] : zip(scheme.states, copies))
    for (StateId outer : node.outer)
      if (states[outer].polarity == node.polarity)
        merge(copy, outer);
  return copies.front();
}
