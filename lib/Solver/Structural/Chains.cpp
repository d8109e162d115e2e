//===- Chains.cpp - Reducing chains (§6.3) --------------------------------===//
//
// A variable that is not negative may as well equal its only predecessor, and
// one that is not positive its only successor (Theorem 5).
//
//===----------------------------------------------------------------------===//

#include "Simplifier.h"

using namespace sluice::solver;

/// Fuses `variable` with `neighbour`, which lies in this direction from it.
inline bool Simplifier::absorbInto(Node variable, Node neighbour,
                                   Direction direction) {
  uint32_t vertex = adjacency.find(variable);
  if (!vertex || adjacency[vertex].degree[direction] != 1)
    return false;
  const MultiEquation &equation = graph[variable];
  if (equation.isExpanded() ||
      equation.polarity & (direction == Forward ? positive : negative))
    return false;
  // The client never gets hold of a constant.
  if (equation.polarity && graph[neighbour].constant)
    return false;
  Direction back = opposite(direction);
  adjacency[adjacency.find(neighbour)].degree[back] +=
      adjacency[vertex].degree[back] - 1;
  graph.absorb(variable, neighbour);
  return true;
}

bool Simplifier::reduceChains() {
  if (!graph.options.reduceChains)
    return false;
  uint64_t fused = 0;
  for (uint32_t index : adjacency.arcIndices()) {
    const Edge &edge = adjacency.edge(index);
    if (edge.from == edge.to || !graph.isPlain(edge))
      continue;
    Node from = graph.find(edge.from), to = graph.find(edge.to);
    if (from != to)
      fused += absorbInto(to, from, Backward) || absorbInto(from, to, Forward);
  }
  graph.statistics.chains += fused;
  return fused != 0;
}
