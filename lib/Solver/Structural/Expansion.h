//===- Expansion.h - Expansion and decomposition (§5.3) -------------------===//
//
// Rewrites the young region's edges until none touches an expanded young node.
// Skeletons are taken parents first, so that on arrival their nodes have all
// their edges and polarities, and cycles and chains can go before expansion.
//
// Unlike the paper, it expands a node only if strong edges tie it to a young
// term. The others are solved as variables are, whatever their shape.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_LIB_SOLVER_STRUCTURAL_EXPANSION_H
#define SLUICE_LIB_SOLVER_STRUCTURAL_EXPANSION_H

#include "Knots.h"
#include "Simplifier.h"

#include <queue>

namespace sluice::solver {

class Expansion {
public:
  Expansion(Graph &graph, Adjacency &adjacency, Simplifier &simplifier)
      : graph(graph), adjacency(adjacency), simplifier(simplifier),
        heights(graph.skeletons) {}

  /// Edges between outer nodes may move to their own regions. Conditional edges
  /// must join atoms.
  void run(Edges &edges);

  /// Whether invariant parts get an edge each way rather than being fused.
  bool equatesByEdges = false;
  /// Whether a run has passed the limit, and has dropped its edges.
  bool hasGivenUp = false;

private:
  bool isPastLimit() { return hasGivenUp |= graph.statistics.nodes > lastNode; }
  uint32_t heightOf(Node node);
  void schedule(Edge edge);
  void expandAcyclic();
  void expandCyclic();
  void spreadExpansion();
  void decomposeStrong(const Edge &edge, bool fromIsBare, bool toIsBare);
  void decomposeWeak(const Edge &edge);
  void decomposeEnd(const Edge &edge, Direction direction);

  Graph &graph;
  Adjacency &adjacency;
  Simplifier &simplifier;
  Heights heights;
  Knots knots{graph, heights};
  /// The count of nodes at which this run gives up.
  uint64_t lastNode = 0;

  /// The edges that wait for each height, and the heights that have some.
  std::vector<Edges> waiting;
  std::priority_queue<uint32_t> agenda;
  /// The height that is being expanded, and its edges.
  uint32_t height = 0;
  Edges current, atomic, weakEdges, recursiveEdges;
  Table<uint32_t> worklist;
  /// At a cyclic height, the strong edges and the weak ones that are done.
  llvm::DenseSet<std::pair<uint32_t, uint32_t>> related;
  llvm::DenseSet<std::tuple<uint32_t, uint32_t, uint32_t>> decomposed;
};

} // namespace sluice::solver

#endif // SLUICE_LIB_SOLVER_STRUCTURAL_EXPANSION_H
