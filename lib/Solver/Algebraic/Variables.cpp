//===- Variables.cpp - From flow edges to few type variables (5.5) --------===//
//
// The fewest variables are a least cover of the edges by bicliques, which is
// NP-complete. Each state proposes the greatest biclique that has all of its
// edges, and the largest proposals are taken first.
//
//===----------------------------------------------------------------------===//

#include "sluice/Solver/Algebraic/Scheme.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

using namespace llvm;
namespace algebraic = sluice::solver::algebraic;
using namespace sluice::solver::algebraic;

static Biclique propose(const Scheme &scheme, const State &state) {
  Biclique biclique{scheme.states[state.flows.front()].flows, state.flows};
  for (StateId other : drop_begin(state.flows))
    erase_if(biclique.negative, [&](StateId peer) {
      return !scheme.states[other].flowsWith(peer);
    });
  if (state.isPositive())
    std::swap(biclique.negative, biclique.positive);
  return biclique;
}

std::vector<Biclique> algebraic::chooseVariables(const Scheme &scheme) {
  if (all_of(scheme.states,
             [](const State &state) { return state.flows.empty(); }))
    return {};
  // Among equals the inputs' proposals come first, so that types have joins
  // rather than meets.
  std::vector<Biclique> proposals;
  SmallDenseSet<ArrayRef<StateId>, 8> proposed;
  for (Polarity polarity : {Polarity::Negative, Polarity::Positive})
    for (const State &state : scheme.states)
      if (state.polarity == polarity && !state.flows.empty() &&
          proposed.insert(state.flows).second)
        proposals.push_back(propose(scheme, state));
  SmallVector<const Biclique *> order(make_pointer_range(proposals));
  sort(order, [](const Biclique *a, const Biclique *b) {
    return std::pair(b->negative.size() * b->positive.size(), a) <
           std::pair(a->negative.size() * a->positive.size(), b);
  });

  // A variable is written only at the states where it covers a new edge.
  std::vector<Biclique> chosen;
  SmallDenseSet<std::pair<StateId, StateId>, 16> covered;
  for (const Biclique &proposal : make_pointee_range(order)) {
    Biclique needed;
    for (StateId negative : proposal.negative)
      for (StateId positive : proposal.positive)
        if (covered.insert({negative, positive}).second) {
          needed.negative.push_back(negative);
          needed.positive.push_back(positive);
        }
    if (needed.negative.empty())
      continue;
    needed.negative.erase(unique(needed.negative), needed.negative.end());
    sort(needed.positive);
    needed.positive.erase(unique(needed.positive), needed.positive.end());
    chosen.push_back(std::move(needed));
  }
  return chosen;
}
