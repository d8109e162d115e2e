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
  /// The adjacency must hold every edge of the nodes that its plain edges join,
  /// and their polarities must be final.
  bool reduceChains();
  /// Removes the edges of the levels that no input reaches, or that reach no
  /// output. It asks as much of the adjacency as `reduceChains`, which can
  /// follow.
  void trimDeadEnds();
  /// Fuses the nodes that have the same arcs in one direction. No vertex may be
  /// expanded.
  bool minimize(Direction direction);
  /// Fuses the equal terms among the polar nodes.
  bool hashCons();

private:
  bool absorbInto(Node variable, Node neighbour, Direction direction);
  bool haveSameArcs(uint32_t a, uint32_t b, Direction direction);
  bool isSameTerm(Node a, Node b);

  Graph &graph;
  Adjacency &adjacency;
  Components components;
  Table<uint32_t> deadEnds;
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
