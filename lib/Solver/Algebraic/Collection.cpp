//===- Collection.cpp - Telling τ, Δ and dead states apart ----------------===//

#include "Collection.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;
using namespace sluice::solver::algebraic;

Collector::Collector(Automaton &automaton, const Automaton::Scope &start,
                     unsigned rank, ArrayRef<StateId> roots)
    : automaton(automaton), start(start), roots(roots) {
  automaton.boundary = start.living;
  // An older state reaches a younger one only if it was touched in the scope.
  uint32_t stamp = ++automaton.stamp;
  std::vector<StateId> &log = automaton.touched;
  log.erase(std::remove_if(log.begin() + start.touched, log.end(),
                           [&](StateId id) {
                             Automaton::Node &state = automaton.states[id];
                             return state.age >= start.living ||
                                    std::exchange(state.stamp, stamp) == stamp;
                           }),
            log.end());
  std::vector<Automaton::Pin> &pins = automaton.pinned;
  pins.erase(
      std::remove_if(pins.begin() + start.pinned, pins.end(),
                     [&](Automaton::Pin pin) { return pin.rank >= rank; }),
      pins.end());
  assignRoles();
}

ArrayRef<StateId> Collector::young() const {
  return ArrayRef(automaton.living).drop_front(start.living);
}

ArrayRef<StateId> Collector::touched() const {
  return ArrayRef(automaton.touched).drop_front(start.touched);
}

void Collector::markTargets(StateId state, Role role) {
  worklist.push_back(state);
  while (!worklist.empty())
    for (const Head &head : automaton.states[worklist.pop_back_val()].heads)
      for (Transition transition : automaton.transitionsOf(head))
        if (transition.target != noState &&
            automaton.roleOf(transition.target) < role) {
          automaton.states[transition.target].role = role;
          worklist.push_back(transition.target);
        }
}

void Collector::mark(StateId state, Role role) {
  if (automaton.roleOf(state) >= role)
    return;
  automaton.states[state].role = role;
  markTargets(state, std::min(role, Role::Escaped));
}

void Collector::assignRoles() {
  for (StateId state : young())
    automaton.states[state].role = Role::Dead;
  for (Automaton::Pin pin : drop_begin(automaton.pinned, start.pinned)) {
    mark(pin.ends.negative, Role::Shared);
    mark(pin.ends.positive, Role::Shared);
  }
  for (StateId state : touched())
    markTargets(state, Role::Escaped);
  for (StateId root : roots)
    mark(root, Role::Local);
}

bool Collector::has(function_ref<bool(const Symbol &)> matches) const {
  return any_of(concat<const StateId>(touched(), young()), [&](StateId state) {
    return automaton.roleOf(state) != Role::Dead &&
           any_of(automaton.states[state].heads,
                  [&](const Head &head) { return matches(*head.symbol); });
  });
}

void Collector::thaw(ArrayRef<const Symbol *> constants) {
  if (constants.empty() || roots.empty())
    return;
  SmallVector<Biclique, 2> variables(constants.size());
  for (StateId id : young()) {
    Automaton::Node &state = automaton.states[id];
    if (state.role != Role::Local)
      continue;
    erase_if(state.heads, [&](const Head &head) {
      const auto *found = find(constants, head.symbol);
      if (found == constants.end())
        return false;
      Biclique &variable = variables[found - constants.begin()];
      (state.isPositive() ? variable.positive : variable.negative)
          .push_back(id);
      return true;
    });
  }
  for (const Biclique &variable : variables)
    for (StateId negative : variable.negative)
      for (StateId positive : variable.positive)
        automaton.addFlow(negative, positive);
}

void Collector::restrictValue() {
  uint32_t stamp = ++automaton.stamp;
  SmallVector<StateId, 32> reached(roots);
  while (!reached.empty()) {
    StateId id = reached.pop_back_val();
    Automaton::Node &state = automaton.states[id];
    if (state.age < start.living || std::exchange(state.stamp, stamp) == stamp)
      continue;
    if (!state.isPositive())
      for (StateId output : state.flows)
        if (automaton.roleOf(output) != Role::Dead) {
          mark(id, Role::Shared);
          mark(output, Role::Shared);
        }
    for (const Head &head : state.heads) {
      // To write a record's field is to make another record: it shares nothing.
      bool isImmutable =
          state.isPositive() && head.symbol->kind == Symbol::Record;
      for (auto [letter, transition] :
           zip(head.symbol->letters, automaton.transitionsOf(head)))
        if (transition.target != noState && !(isImmutable && flips(letter)))
          reached.push_back(transition.target);
    }
  }
}

void Collector::sweep() {
  auto dies = [&](StateId state) {
    return automaton.roleOf(state) < Role::Escaped;
  };
  uint32_t stamp = ++automaton.stamp;
  for (StateId id : young()) {
    if (!dies(id))
      continue;
    Automaton::Node &state = automaton.states[id];
    for (StateId other : state.flows)
      if (!dies(other) &&
          std::exchange(automaton.states[other].stamp, stamp) != stamp)
        erase_if(automaton.states[other].flows, dies);
    if (StateId twin = std::exchange(state.twin, noState); twin != noState)
      automaton.states[twin].twin = noState;
    state.flows.clear();
    state.heads.clear();
    automaton.unused.push_back(id);
  }
  std::vector<StateId> &living = automaton.living;
  living.erase(
      std::remove_if(living.begin() + start.living, living.end(), dies),
      living.end());
  for (uint32_t age = start.living; age != living.size(); ++age)
    automaton.states[living[age]].age = age;
  automaton.work = start.work;
}
