//===- Pruning.cpp - Keeping Δ small, in place ----------------------------===//
//
// Each use of a cell or of a parameter adds a head to a state of Δ, and every
// later value or use would meet them all. Δ cannot be determinised afresh, as
// open scopes point into it. So new heads that add nothing are dropped, and
// many heads with one symbol are joined or met by figure 3, where they stand.
//
//===----------------------------------------------------------------------===//

#include "Collection.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;
using namespace sluice::solver::algebraic;

/// A few heads stay apart, so that an error can show the one at fault.
static constexpr size_t fewHeads = 4;
/// Combining copies a type as a tree, so it leaves large and recursive ones.
static constexpr unsigned combinedDepth = 8, combinedStates = 512;

/// Inclusion of languages, by a simulation that gives up when `fuel` runs out.
bool Collector::includes(const Head &whole, const Head &part,
                         unsigned &fuel) const {
  return fuel != 0 && whole.symbol == part.symbol &&
         equal(automaton.transitionsOf(whole), automaton.transitionsOf(part),
               [&](Transition a, Transition b) {
                 return includes(a.target, b.target, fuel);
               });
}

bool Collector::includes(StateId whole, StateId part, unsigned &fuel) const {
  if (whole == part)
    return true;
  if (fuel == 0)
    return false;
  --fuel;
  const State &large = automaton.states[whole], &small = automaton.states[part];
  return all_of(small.flows,
                [&](StateId other) {
                  return automaton.roleOf(other) == Role::Dead ||
                         large.flowsWith(other);
                }) &&
         all_of(small.heads, [&](const Head &head) {
           return binary_search(large.heads, head, Automaton::precedes) ||
                  any_of(large.heads, [&](const Head &candidate) {
                    return includes(candidate, head, fuel);
                  });
         });
}

bool Collector::dropIncluded(StateId state) {
  auto isNew = [&](Transition transition) {
    return transition.target != noState &&
           automaton.states[transition.target].age >= start.living;
  };
  SmallVectorImpl<Head> &heads = automaton.states[state].heads;
  size_t before = heads.size();
  for (size_t index = before; index-- > 1;) {
    Head head = heads[index];
    unsigned fuel = 128;
    if (any_of(automaton.transitionsOf(head), isNew) &&
        any_of(ArrayRef(heads).take_front(index),
               [&](const Head &older) { return includes(older, head, fuel); }))
      heads.erase(heads.begin() + index);
  }
  return heads.size() != before;
}

/// Whether the type that a head starts is a tree within these bounds.
bool Collector::fits(const Head &head, unsigned depth, unsigned &fuel) const {
  return all_of(automaton.transitionsOf(head), [&](Transition transition) {
    if (transition.target == noState)
      return true;
    if (depth == 0 || fuel == 0)
      return false;
    --fuel;
    return all_of(
        automaton.states[transition.target].heads,
        [&](const Head &part) { return fits(part, depth - 1, fuel); });
  });
}

/// Whether the head's targets were made for `state` alone. They may then grow
/// in place: a state that has copied the head includes `state` anyway.
bool Collector::isOwn(StateId state, const Head &head) const {
  return automaton.owners.lookup(head.first) == automaton.states[state].serial;
}

Head Collector::ownHead(StateId state, const Head &like) {
  for (const Head &head : automaton.states[state].heads)
    if (head.symbol == like.symbol && isOwn(state, head))
      return head;
  Head own{like.symbol, static_cast<uint32_t>(automaton.transitions.size()),
           like.place};
  for (auto [index, letter] : enumerate(like.symbol->letters)) {
    Transition transition = automaton.transitions[like.first + index];
    if (transition.target != noState)
      transition.target =
          automaton.extreme(across(letter, automaton.states[state].polarity));
    automaton.transitions.push_back(transition);
  }
  automaton.owners[own.first] = automaton.states[state].serial;
  automaton.addHead(state, own);
  return own;
}

bool Collector::combineHeads(StateId state, unsigned depth) {
  if (depth == 0 || automaton.states[state].heads.size() < 2)
    return false;
  auto heads = to_vector<8>(automaton.states[state].heads);
  SmallDenseMap<const Symbol *, unsigned, 8> counts;
  // Once a head has been combined, every later one goes into it.
  for (const Head &head : heads)
    counts[head.symbol] += isOwn(state, head) ? fewHeads : 1;

  SmallVector<StateId, 8> grown;
  bool changed = false;
  for (const Head &head : heads) {
    unsigned fuel = combinedStates;
    if (counts[head.symbol] <= fewHeads || !fits(head, depth, fuel))
      continue;
    Head own = ownHead(state, head);
    if (own.first == head.first)
      continue;
    changed = true;
    erase_if(automaton.states[state].heads, [&](const Head &each) {
      return each.first == head.first && each.symbol == head.symbol;
    });
    for (auto [into, from] :
         zip(automaton.transitionsOf(own), automaton.transitionsOf(head)))
      if (into.target != noState) {
        automaton.merge(into.target, from.target);
        if (!is_contained(grown, into.target))
          grown.push_back(into.target);
      }
  }
  for (StateId target : grown)
    combineHeads(target, depth - 1);
  return changed;
}

void Collector::pruneDelta() {
  bool changed = false;
  // Combining touches more states, but has already dealt with them.
  for (size_t index = 0, count = touched().size(); index != count; ++index) {
    StateId state = touched()[index];
    changed |= dropIncluded(state);
    changed |= combineHeads(state, combinedDepth);
  }
  if (changed)
    assignRoles();
}
