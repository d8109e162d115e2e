//===- Simplifier.h - The simplifications that fuse nodes (§6) ------------===//
//
// Each keeps the meaning of the scheme exactly, does nothing if its option is
// off, and tells whether it fused anything. If it did, the adjacency is stale.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_LIB_SOLVER_STRUCTURAL_SIMPLIFIER_H
#define SLUICE_LIB_SOLVER_STRUCTURAL_SIMPLIFIER_H

#include "Adjacency.h"
#include "Components.h"

namespace sluice::solver {

class Simplifier {
public:
  Simplifier(Graph &graph, Adjacency &adjacency)
      : graph(graph), adjacency(adjacency) {}

  bool collapseCycles();
  /// These two need no adjacency. `edges` must hold every edge of the nodes
  /// that its plain ones join, and their polarities must be final.
  bool reduceChains(Edges &edges);
  /// Reduces chains, and drops edges of the levels that no input reaches or
  /// that reach no output. What its one sweep misses is left to closure.
  void prune(Edges &edges);
  /// Fuses the nodes that have the same arcs in one direction. No vertex may be
  /// expanded.
  bool minimize(Direction direction);
  /// Fuses the equal terms among the polar nodes.
  bool hashCons();

private:
  /// Each tells whether it has removed a counted edge.
  bool removeLink(const Edge &edge);
  bool removeDeadEnd(const Edge &edge);
  bool absorbInto(Node variable, Node neighbour, Direction direction);
  bool haveSameArcs(uint32_t a, uint32_t b, Direction direction);
  bool isSameTerm(Node a, Node b);
  /// Sorts the candidates, unless it sees that no two have the same hash.
  bool groupCandidates() {
    auto repeats = [&](const auto &one) {
      return std::any_of(
          &one + 1, std::as_const(candidates).end(),
          [&](const auto &other) { return other.first == one.first; });
    };
    if (candidates.size() <= 16 && llvm::none_of(candidates, repeats))
      return false;
    llvm::sort(candidates, std::less<>());
    return true;
  }

  Graph &graph;
  Adjacency &adjacency;
  Components components;
  /// Candidates for fusing, after a hash of what must be equal.
  Table<std::pair<uint64_t, uint32_t>> candidates;
};

/// Mixes a word into a hash.
inline uint64_t mix(uint64_t hash, uint64_t word) {
  hash = (hash ^ word) * 0x9e3779b97f4a7c15;
  return hash ^ hash >> 32;
}

} // namespace sluice::solver

#endif // SLUICE_LIB_SOLVER_STRUCTURAL_SIMPLIFIER_H
