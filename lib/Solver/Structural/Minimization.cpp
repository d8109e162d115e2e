//===- Minimization.cpp - Minimization (§6.5) -----------------------------===//
//
// Two variables that are not negative and have the same predecessors have the
// same least solution, so they may be fused; dually for successors (Theorem 6).
//
//===----------------------------------------------------------------------===//

#include "Simplifier.h"

#include "llvm/ADT/STLExtras.h"

using namespace sluice::solver;

namespace {
/// What an arc says of the vertex that it leaves.
using ArcKey = std::pair<uint64_t, uint64_t>;
} // namespace

static ArcKey keyOf(const Edge &edge, Direction direction) {
  return {uint64_t(edge.end(direction).id) << 32 | uint32_t(edge.labels),
          uint64_t(edge.condition.id) << 16 | edge.traits << 1 | edge.weak};
}

bool Simplifier::haveSameArcs(uint32_t a, uint32_t b, Direction direction) {
  auto keys = [&](uint32_t vertex) {
    llvm::SmallVector<ArcKey, 8> list;
    adjacency.forEach(vertex, direction, [&](const Edge &edge, uint32_t) {
      list.push_back(keyOf(edge, direction));
    });
    llvm::sort(list);
    return list;
  };
  return adjacency[a].kind == adjacency[b].kind && keys(a) == keys(b);
}

bool Simplifier::minimize(Direction direction) {
  if (!graph.options.minimize)
    return false;
  candidates.clear();
  for (uint32_t vertex : adjacency.indices()) {
    if (!adjacency[vertex].first[direction] ||
        adjacency.polarity(vertex) &
            (direction == Forward ? positive : negative))
      continue;
    uint64_t hash = uint64_t(adjacency[vertex].kind);
    // Only a strong neighbour makes two types agree on their shape and on their
    // invariant parts.
    bool comparable = !hasShape(adjacency[vertex].kind);
    adjacency.forEach(vertex, direction, [&](const Edge &edge, uint32_t) {
      auto [end, manner] = keyOf(edge, direction);
      hash += mix(mix(0, end), manner);
      comparable |= !edge.weak;
    });
    if (comparable)
      candidates.push_back({hash, vertex});
  }

  if (!groupCandidates())
    return false;
  uint64_t fused = 0;
  for (size_t first = 0, i = 1; i < candidates.size(); ++i) {
    uint32_t kept = candidates[first].second, vertex = candidates[i].second;
    if (candidates[i].first != candidates[first].first) {
      first = i;
    } else if (haveSameArcs(kept, vertex, direction)) {
      graph.absorb(adjacency[vertex].node, adjacency[kept].node);
      ++fused;
    }
  }
  graph.statistics.minimized += fused;
  return fused != 0;
}
