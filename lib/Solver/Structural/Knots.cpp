//===- Knots.cpp - Expanding a variable whose shape is cyclic -------------===//

#include "Knots.h"

using namespace sluice::solver;

/// With a knot for each of its variables, a term would grow as the square of
/// its cycle. On a cycle of more shapes than this they share the term's.
static constexpr unsigned largestSmallCycle = 24;

void Knots::tie(Node node) {
  Node knot = knotOf.try_emplace(node.id, node).first->second;
  bool isVariable = !graph[node].isExpanded();
  if (isVariable && knot == node)
    member(knot, node) = node;
  graph.expand(node);

  uint32_t height = heights.of(graph[node].shape);
  bool shares = heights.cycleSize(graph[node].shape) > largestSmallCycle;
  const Constructor *head = graph.head(node);
  for (unsigned i = 0, size = graph[node].size; i < size; ++i) {
    Parameter parameter = Graph::parameter(head, i);
    if (!hasShape(parameter.kind) || parameter.variance == Variance::Unused)
      continue;
    bool isNew = isVariable || !graph.parts(node)[i];
    Node part = graph.part(node, i);
    if (heights.of(graph[part].shape) != height)
      continue;
    if (!isNew) {
      if (shares && graph[part].rank == graph[node].rank &&
          graph[part].polarity == graph[node].polarity)
        knotOf.try_emplace(part.id, knot);
    } else if (Node &known = member(knot, part)) {
      graph.unite(part, known);
    } else {
      known = part;
      knotOf[part.id] = knot;
    }
  }
}
