//===- DeadEnds.cpp - The garbage that needs no closure (§6.4) ------------===//
//
// A level that is not negative and has nothing below it is the least, so its
// edges hold already; dually for one that is not positive. Most levels of a
// pure function are of this kind, and counting degrees finds them.
//
//===----------------------------------------------------------------------===//

#include "Simplifier.h"

using namespace sluice::solver;

void Simplifier::trimDeadEnds() {
  if (!graph.options.collectGarbage)
    return;
  for (Direction outward : {Forward, Backward}) {
    Direction inward = opposite(outward);
    // A type may pass on the invariant parts that it shares with its kin.
    auto isDead = [&](uint32_t vertex) {
      const Adjacency::Vertex &level = adjacency[vertex];
      return !level.degree[inward] && level.degree[outward] &&
             !hasShape(level.kind) &&
             !(graph[level.node].polarity &
               (outward == Forward ? negative : positive));
    };
    for (uint32_t vertex : adjacency.indices())
      if (isDead(vertex))
        deadEnds.push_back(vertex);
    while (!deadEnds.empty()) {
      uint32_t vertex = deadEnds.pop_back_val();
      for (uint32_t index = adjacency[vertex].first[outward]; index;
           index = adjacency.arc(index).next[outward]) {
        if (const Edge &edge = adjacency.edge(index); edge.from == edge.to)
          continue;
        adjacency.remove(index);
        if (uint32_t next = adjacency.arc(index).end[outward];
            next && isDead(next))
          deadEnds.push_back(next);
      }
    }
  }
  for (uint32_t vertex : adjacency.indices())
    graph.statistics.garbage += !adjacency[vertex].degree[Forward] &&
                                !adjacency[vertex].degree[Backward] &&
                                !adjacency.polarity(vertex);
}
