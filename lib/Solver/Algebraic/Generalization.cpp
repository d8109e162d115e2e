//===- Generalization.cpp - Leaving a `let` (3.1, 5.4) --------------------===//

#include "Collection.h"
#include "Determinization.h"

#include "llvm/ADT/SmallVectorExtras.h"

using namespace llvm;
using namespace sluice::solver::algebraic;
using sluice::solver::Variance;

/// In a scheme this small, states that differ only in their places stay apart,
/// so that an error can point at the right one of two `int`s.
static constexpr size_t placeLimit = 32;
/// A type that is read only in passing is left out if it is larger.
static constexpr size_t sketchLimit = 100;

Automaton::Scope Automaton::scope() const {
  return {static_cast<uint32_t>(living.size()),
          static_cast<uint32_t>(touched.size()),
          static_cast<uint32_t>(pinned.size()),
          static_cast<uint32_t>(watches.size()), work};
}

void Automaton::enterLet() { lets.push_back({scope(), {}, {}}); }

/// Determinises and minimises the type of `root`, which gives bottom if it is
/// too large.
static Scheme simplify(Automaton &automaton, Determinizer &determinizer,
                       StateId root) {
  Scheme scheme;
  if (automaton.exceeded == Automaton::Limit::None &&
      determinizer.run(root, Determinizer::Purpose::Instances,
                       Automaton::schemeLimit, scheme)) {
    removeImpliedEdges(scheme, automaton.alphabet);
    minimize(scheme, scheme.states.size() <= placeLimit);
    ++automaton.counts.schemes;
    automaton.counts.schemeStates += scheme.states.size();
    return scheme;
  }
  if (automaton.exceeded == Automaton::Limit::None)
    automaton.exceeded = Automaton::Limit::Scheme;
  return {{Scheme::Node()}, {}};
}

void Automaton::leaveLet(ArrayRef<StateId> roots, bool expansive,
                         SmallVectorImpl<Scheme> &schemes) {
  Collector collector(*this, lets.back().start, rank(), roots);
  answerWatches(lets.back().start.watches);
  collector.pruneDelta();
  collector.thaw(lets.back().constants);
  if (expansive)
    collector.restrictValue();
  size_t first = schemes.size();
  for (StateId root : roots)
    schemes.push_back(simplify(*this, *determinizer, root));
  collector.sweep();
  lets.pop_back();

  for (Scheme &scheme : drop_begin(schemes, first))
    for (Scheme::Node &node : scheme.states) {
      auto isEdge = [&](StateId outer) {
        return states[outer].polarity != node.polarity;
      };
      if (none_of(node.outer, isEdge))
        continue;
      StateId port = portTo(filter_to_vector(node.outer, isEdge));
      erase_if(node.outer, isEdge);
      node.outer.push_back(port);
    }
}

/// Later bisubstitutions reach a scheme by its flow edges with Δ. A *port* is a
/// state of Δ that takes these edges over and collects what arrives, so that
/// the scheme itself never changes. Schemes with the same edges share one.
StateId Automaton::portTo(ArrayRef<StateId> ends) {
  for (StateId known : states[ends.front()].flows)
    if (states[known].isPort && ArrayRef(states[known].flows) == ends)
      return known;
  StateId port = extreme(opposite(states[ends.front()].polarity));
  states[port].isPort = true;
  for (StateId end : ends)
    addFlow(port, end);
  return port;
}

/// Simplifying takes time in proportion to the states, so it waits until more
/// than that has gone into merging them.
bool Automaton::isCostly(const Scope &start) const {
  return work - start.work >= 256 + 8 * (living.size() - start.living);
}

StateId Automaton::finishSubterm(const Scope &start, StateId root) {
  if (!isCostly(start))
    return root;
  Collector collector(*this, start, rank() + 1, root);
  answerWatches(start.watches);
  collector.pruneDelta();
  Scheme scheme = simplify(*this, *determinizer, root);
  collector.sweep();
  StateId copy = instantiate(scheme);
  work = start.work;
  return copy;
}

void Automaton::simplifyLet(MutableArrayRef<StateId> roots) {
  // They become the parts of one type, which keeps the flow edges among them.
  auto variances = map_to_vector(roots, [&](StateId root) {
    return states[root].isPositive() ? Variance::Covariant
                                     : Variance::Contravariant;
  });
  StateId whole =
      finishSubterm(lets.back().start,
                    construct(Polarity::Positive,
                              alphabet.constructor(nullptr, variances), roots));
  if (exceeded == Limit::None)
    for (auto [root, transition] :
         zip_equal(roots, transitionsOf(states[whole].heads.front())))
      root = transition.target;
}

const Symbol *Automaton::freeze(const void *meaning) {
  const Symbol *constant = alphabet.constant(meaning);
  lets.back().constants.push_back(constant);
  return constant;
}

void Automaton::freezeRow(Letter letter) { lets.back().rows.push_back(letter); }

bool Automaton::exposes(StateId root,
                        function_ref<bool(const Symbol &)> matches) {
  ArrayRef<StateId> roots(&root, root == noState ? 0 : 1);
  return Collector(*this, lets.back().start, rank(), roots).has(matches);
}

bool Automaton::staysFrozenInside() {
  const Let &let = lets.back();
  if (let.constants.empty() && let.rows.empty())
    return true;
  return !exposes(noState, [&](const Symbol &symbol) {
    return is_contained(let.constants, &symbol) ||
           (symbol.kind == Symbol::Variant &&
            any_of(let.rows, [&](Letter letter) {
              return symbol.find(letter).has_value();
            }));
  });
}

const PolarType *Automaton::read(StateId root, size_t limit, bool settled) {
  if (!determinizer->run(root, Determinizer::Purpose::Reading, limit, reading))
    return nullptr;
  removeImpliedEdges(reading, alphabet);
  return renderReading(settled);
}

const PolarType *Automaton::renderReading(bool settled) {
  minimize(reading);
  render(reading, settled, syntax);
  return &syntax;
}

void Automaton::watch(StateId state, uint32_t cookie) {
  watches.push_back({state, cookie});
}

void Automaton::answerWatches(uint32_t first) {
  MutableArrayRef<Watch> due = MutableArrayRef(watches).drop_front(first);
  sort(due, [&](Watch a, Watch b) {
    return states[a.state].serial < states[b.state].serial;
  });
  SmallVector<uint32_t, 8> cookies;
  for (auto [index, each] : enumerate(due)) {
    cookies.push_back(each.cookie);
    if (index + 1 != due.size() && due[index + 1].state == each.state)
      continue;
    onType(cookies, read(each.state, sketchLimit, false));
    cookies.clear();
  }
  watches.resize(first);
}

bool Automaton::endItem() {
  assert(lets.empty());
  boundary = living.size();
  answerWatches(0);
  bool unchanged = touched.empty() && living.size() == keptStates;
  if (unchanged)
    transitions.resize(keptTransitions);
  keptStates = living.size();
  keptTransitions = transitions.size();
  touched.clear();
  work = 0;
  return unchanged;
}

const PolarType *Automaton::describe(const Scheme &scheme, bool settled) {
  auto hasRecord = [](const State &state) {
    return !state.heads.empty() &&
           state.heads[0].symbol->kind == Symbol::Record;
  };
  if (scheme.isClosed() && none_of(scheme.states, hasRecord)) {
    reading = scheme;
    return renderReading(settled);
  }
  Scope start = scope();
  StateId root = instantiate(scheme);
  Collector collector(*this, start, rank() + 1, {});
  const PolarType *type = read(root, schemeLimit, settled);
  collector.sweep();
  return type;
}

const PolarType *Automaton::describe(const Head &head, Polarity polarity) {
  boundary = living.size();
  StateId state = extreme(polarity);
  states[state].heads.push_back(head);
  return read(state, sketchLimit, true);
}
