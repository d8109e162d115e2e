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

[[gnu::always_inline]] bool Simplifier::removeLink(const Edge &edge) {
  bool isLink = graph.options.reduceChains && graph.isPlain(edge) &&
                (absorbInto(edge.to, edge.from, Backward) ||
                 absorbInto(edge.from, edge.to, Forward));
  graph.statistics.chains += isLink;
  return isLink;
}

bool Simplifier::reduceChains(Edges &edges) {
  uint64_t before = graph.statistics.chains;
  graph.countEdges(edges);
  graph.sweep(edges, [&](const Edge &edge) { return removeLink(edge); });
  return graph.statistics.chains != before;
}
