//===- Determinization.cpp - The subset construction (5.3) ----------------===//

#include "Determinization.h"

using namespace llvm;
using namespace sluice::solver::algebraic;

static void sortUnique(SmallVectorImpl<StateId> &ids) {
  if (ids.size() < 2)
    return;
  sort(ids);
  ids.erase(unique(ids), ids.end());
}

static void sortByFamily(MutableArrayRef<Head> heads) {
  if (heads.size() > 1)
    sort(heads, [](const Head &a, const Head &b) {
      return std::tuple(a.symbol->family, a.place, a.first) <
             std::tuple(b.symbol->family, b.place, b.first);
    });
}

Automaton::Node &Determinizer::visit(StateId state) {
  Automaton::Node &node = automaton.states[state];
  if (std::exchange(node.stamp, automaton.stamp) != automaton.stamp)
    node.subset = node.subsets = noState;
  return node;
}

StateId Determinizer::subsetOf(SmallVectorImpl<StateId> &members) {
  if (members.empty())
    return noState;
  sortUnique(members);
  Automaton::Node &first = visit(members.front());
  if (members.size() == 1 && first.subset != noState)
    return first.subset;
  if (members.size() > 1)
    if (auto found = known.find(members); found != known.end())
      return found->second;

  StateId subset = subsets.size();
  subsets.push_back(ArrayRef(members).copy(allocator));
  (members.size() == 1 ? first.subset : known[subsets.back()]) = subset;
  scheme->states.emplace_back().polarity = first.polarity;
  return subset;
}

/// Adds the join or the meet of heads of one family, by figure 3.
void Determinizer::addFamily(StateId subset, ArrayRef<Head> family) {
  Alphabet &alphabet = automaton.alphabet;
  Polarity polarity = scheme->states[subset].polarity;
  const Symbol *symbol = family.front().symbol;
  if (family.size() > 1 && symbol->kind < Symbol::Constructor)
    symbol = alphabet.combine(
        to_vector(map_range(family, [](Head head) { return head.symbol; })),
        polarity);

  // A combination that loses letters can fail where its first member does not.
  bool narrows =
      symbol->kind ==
      (polarity == Polarity::Positive ? Symbol::Record : Symbol::Variant);
  const Head *blamed = find_if(family, [&](const Head &head) {
    return !narrows || head.symbol == symbol;
  });
  if (narrows && purpose == Purpose::Reading && symbol->kind == Symbol::Record)
    symbol = alphabet.record(to_vector(make_filter_range(
        symbol->letters, [](Letter letter) { return !flips(letter); })));
  scheme->states[subset].heads.push_back(
      {symbol, static_cast<uint32_t>(scheme->transitions.size()),
       blamed == family.end() ? 0 : blamed->place});

  SmallVector<StateId, 8> targets;
  for (auto [index, letter] : enumerate(symbol->letters)) {
    targets.clear();
    Place place = 0;
    for (const Head &head : family) {
      std::optional<unsigned> at =
          head.symbol == symbol
              ? index
              : alphabet.locate(*head.symbol, letter, polarity);
      if (!at)
        continue;
      Transition transition = automaton.transitions[head.first + *at];
      place = place ? place : transition.place;
      if (transition.target != noState)
        targets.push_back(transition.target);
    }
    scheme->transitions.push_back({subsetOf(targets), place});
  }
}

void Determinizer::expand(StateId subset) {
  SmallVector<Head, 8> heads;
  for (StateId member : subsets[subset]) {
    Automaton::Node &state = visit(member);
    Automaton::Role role = automaton.roleOf(member);
    Scheme::Node &node = scheme->states[subset];
    if (purpose == Purpose::Instances && role == Automaton::Role::Shared) {
      node.outer.push_back(member);
      continue;
    }
    if (purpose == Purpose::Reading && role != Automaton::Role::Dead &&
        !state.isPositive() && (!node.key || state.serial < node.key))
      node.key = state.serial;
    memberships.push_back({subset, state.subsets});
    state.subsets = memberships.size() - 1;
    append_range(heads, state.heads);
  }
  sortByFamily(heads);
  for (ArrayRef<Head> rest = heads; !rest.empty();) {
    ArrayRef<Head> family = rest.take_while([&](const Head &head) {
      return head.symbol->family == rest.front().symbol->family;
    });
    addFamily(subset, family);
    rest = rest.drop_front(family.size());
  }
}

/// Shows a flow edge with a state that is not part of the type being read. An
/// input that must be an `int` gives an `int`; any other gives a variable.
void Determinizer::addOuterEdge(Scheme::Node &node, StateId outer) {
  const Automaton::Node &state = automaton.states[outer];
  const Head *atom =
      find_if(state.heads, [](Head head) { return head.symbol->isAtom(); });
  if (atom != state.heads.end()) {
    if (none_of(node.heads,
                [&](Head head) { return head.symbol == atom->symbol; })) {
      node.heads.push_back({atom->symbol});
      sortByFamily(node.heads);
    }
    return;
  }
  // Of all the variables that meet here, the oldest input names them.
  uint32_t key = state.isPositive() ? node.key : state.serial;
  if (!key)
    for (StateId input : state.flows)
      if (!key || automaton.states[input].serial < key)
        key = automaton.states[input].serial;
  node.outer.assign(1, node.outer.empty() ? key : std::min(key, node.outer[0]));
}

void Determinizer::addFlowEdges(StateId subset) {
  Scheme::Node &node = scheme->states[subset];
  for (StateId member : subsets[subset]) {
    if (automaton.states[member].subsets == noState)
      continue;
    automaton.work += automaton.states[member].flows.size();
    for (StateId other : automaton.states[member].flows) {
      uint32_t copies = visit(other).subsets;
      for (uint32_t at = copies; at != noState; at = memberships[at].next)
        node.flows.push_back(memberships[at].subset);
      Automaton::Role role = automaton.roleOf(other);
      if (purpose == Purpose::Instances) {
        if (role >= Automaton::Role::Escaped)
          node.outer.push_back(other);
      } else if (role != Automaton::Role::Dead && copies == noState) {
        addOuterEdge(node, other);
      }
    }
  }
  sortUnique(node.flows);
  sortUnique(node.outer);
}

bool Determinizer::run(StateId root, Purpose wanted, size_t limit,
                       Scheme &result) {
  purpose = wanted;
  scheme = &result;
  result.states.clear();
  result.transitions.clear();
  subsets.clear();
  known.clear();
  memberships.clear();
  allocator.Reset();
  ++automaton.stamp;

  SmallVector<StateId, 1> start{root};
  subsetOf(start);
  for (StateId subset = 0; subset != subsets.size(); ++subset) {
    if (subsets.size() > limit || memberships.size() > 64 * limit)
      return false;
    expand(subset);
  }
  for (StateId subset = 0; subset != subsets.size(); ++subset) {
    if (automaton.work > Automaton::workLimit)
      return false;
    addFlowEdges(subset);
  }
  return true;
}
