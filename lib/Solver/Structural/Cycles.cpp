//===- Cycles.cpp - Collapsing cycles (§6.1) ------------------------------===//
//
// The nodes on a cycle of strong inequalities are equal in every solution.
//
//===----------------------------------------------------------------------===//

#include "Simplifier.h"

using namespace sluice::solver;

bool Simplifier::collapseCycles() {
  if (!graph.options.collapseCycles || adjacency.size() <= 2)
    return false;
  auto next = [&](uint32_t vertex, uint32_t &cursor) -> uint32_t {
    cursor = cursor ? adjacency.arc(cursor).next[Forward]
                    : adjacency[vertex].first[Forward];
    for (; cursor; cursor = adjacency.arc(cursor).next[Forward]) {
      uint32_t successor = adjacency.arc(cursor).end[Forward];
      if (successor && adjacency[successor].first[Forward] &&
          graph.isPlain(adjacency.edge(cursor)))
        return successor;
    }
    return 0;
  };
  uint64_t before = graph.statistics.cycles;
  auto collapse = [&](llvm::ArrayRef<uint32_t> members) {
    for (uint32_t member : members.drop_front())
      graph.unite(adjacency[member].node, adjacency[members.front()].node);
    graph.statistics.cycles += members.size() - 1;
  };

  components.clear();
  // Every cycle has an arc that leads back to a vertex with a lower number.
  for (uint32_t index : adjacency.arcIndices()) {
    const Adjacency::Arc &arc = adjacency.arc(index);
    uint32_t from = arc.end[Backward], to = arc.end[Forward];
    if (to && to < from && adjacency[to].first[Forward] &&
        adjacency[from].first[Backward])
      components.visit(to, next, collapse);
  }
  return graph.statistics.cycles != before;
}
