//===- Biunification.cpp - Biunification of automata (5.6) ----------------===//

#include "sluice/Solver/Algebraic/Automaton.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;
using namespace sluice::solver::algebraic;

bool Automaton::precedes(const Head &a, const Head &b) {
  auto rank = [](const Head &head) {
    return std::tuple(head.symbol->letters.empty() ? 0 : head.first + 1,
                      head.symbol->family, head.symbol->open);
  };
  return rank(a) < rank(b);
}

void Automaton::addHead(StateId state, const Head &head) {
  ++work;
  SmallVectorImpl<Head> &heads = states[state].heads;
  Head *at = lower_bound(heads, head, precedes);
  if (at != heads.end() && !precedes(head, *at))
    return;
  heads.insert(at, head);
  if (!head.symbol->letters.empty() || head.symbol->kind == Symbol::Constant)
    touched.push_back(state);
}

void Automaton::addFlow(StateId a, StateId b) {
  ++work;
  Node &first = states[a], &second = states[b];
  // Between `'a & bool` and `'a | bool` the variable says nothing.
  if (first.heads.size() == 1 && second.heads.size() == 1 &&
      first.heads[0].symbol == second.heads[0].symbol &&
      first.heads[0].symbol->isAtom())
    return;
  StateId *at = lower_bound(first.flows, b);
  if (at != first.flows.end() && *at == b)
    return;
  first.flows.insert(at, b);
  second.flows.insert(lower_bound(second.flows, a), a);
}

/// Gives `into` the heads, transitions and flow edges of `from`. Where `into`
/// is an occurrence of a variable, this eliminates an atomic constraint (4.4);
/// a transition that closes a cycle makes the type recursive.
void Automaton::merge(StateId into, StateId from) {
  if (into == from)
    return;
  ++counts.merges;
  for (const Head &head : states[from].heads)
    addHead(into, head);
  for (StateId other : states[from].flows)
    addFlow(into, other);
}

/// Lists the ends of the flow edges of `other`, into which `state` is to be
/// merged. If `state` is an end of a variable, those that already have an edge
/// with its other end have all that it has.
void Automaton::listUnmerged(StateId state, StateId other,
                             SmallVectorImpl<StateId> &ends) {
  ends.assign(states[other].flows);
  work += ends.size();
  if (StateId twin = states[state].twin; twin != noState)
    erase_if(ends, [&](StateId end) { return states[twin].flowsWith(end); });
}

/// The place of one field or tag of a head that may have been combined.
static Place placeOf(const Head &head, ArrayRef<Transition> transitions,
                     const Mismatch &mismatch, bool isAtFault) {
  std::optional<unsigned> at =
      isAtFault ? head.symbol->find(mismatch.letter) : std::nullopt;
  return at ? transitions[*at].place : head.place;
}

std::optional<Failure> Automaton::biunify(StateId positive, StateId negative) {
  assert(states[positive].isPositive() && !states[negative].isPositive());
  visited.clear();
  pending.assign(1, {positive, negative});
  SmallVector<StateId, 8> outputs, inputs;
  while (!pending.empty() && exceeded == Limit::None) {
    auto [plus, minus] = pending.back();
    pending.pop_back();
    // A pair with no transitions to follow cannot lead back to itself.
    bool isLeaf = states[plus].heads.empty() || states[minus].heads.empty() ||
                  states[plus].heads[0].symbol->isAtom();
    if (!isLeaf && !visited.insert({plus, minus}).second)
      continue;
    ++counts.pairs;

    // Each head of the value must be below each head of the use. Their targets
    // are then biunified, the other way round across a `d`.
    for (const Head &value : states[plus].heads)
      for (const Head &use : states[minus].heads) {
        ++work;
        auto follow = [&](unsigned i, unsigned j) {
          StateId lower = transitions[value.first + i].target,
                  upper = transitions[use.first + j].target;
          if (flips(value.symbol->letters[i]))
            std::swap(lower, upper);
          if (lower != noState)
            pending.emplace_back(lower, upper);
        };
        std::optional<Mismatch> mismatch =
            alphabet.compare(*value.symbol, *use.symbol, follow);
        if (mismatch)
          return Failure{*mismatch, value, use,
                         placeOf(value, transitionsOf(value), *mismatch,
                                 mismatch->reason >= Mismatch::ExtraTag),
                         placeOf(use, transitionsOf(use), *mismatch,
                                 mismatch->reason == Mismatch::MissingField)};
      }

    // The value goes wherever the use leads, and the use is demanded of
    // whatever leads to the value.
    listUnmerged(plus, minus, outputs);
    listUnmerged(minus, plus, inputs);
    for (StateId output : outputs)
      merge(output, plus);
    for (StateId input : inputs)
      merge(input, minus);
    if (work > workLimit)
      exceeded = Limit::Work;
  }
  return std::nullopt;
}
