//===- Chains.cpp - Reducing chains (§6.3) --------------------------------===//
//
// A variable that is not negative may as well equal its only predecessor, and
// one that is not positive its only successor (Theorem 5).
//
//===----------------------------------------------------------------------===//

#include "Simplifier.h"

using namespace sluice::solver;

/// Fuses `variable` with `neighbour`, which lies in this direction from it.
[[gnu::always_inline]] inline bool
Simplifier::absorbInto(Node variable, Node neighbour, Direction direction) {
  const MultiEquation &equation = graph[variable];
  if (equation.degree[direction] != 1 || equation.isExpanded() ||
      equation.polarity & (direction == Forward ? positive : negative) ||
      !graph.isYoung(variable))
    return false;
  // The client never gets hold of a constant.
  if (equation.polarity && graph[neighbour].constant)
    return false;
  Direction back = opposite(direction);
  graph[neighbour].degree[back] += equation.degree[back] - 1;
  graph.absorb(variable, neighbour);
  return true;
}

bool Simplifier::reduceChains(Edges &edges) {
  if (!graph.options.reduceChains)
    return false;
  uint64_t fused = 0;
  graph.sweep(edges, [&](const Edge &edge) {
    bool isLink =
        graph.isPlain(edge) && (absorbInto(edge.to, edge.from, Backward) ||
                                absorbInto(edge.from, edge.to, Forward));
    fused += isLink;
    return isLink;
  });
  graph.statistics.chains += fused;
  return fused != 0;
}
