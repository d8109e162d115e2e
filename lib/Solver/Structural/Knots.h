//===- Knots.h - Expanding a variable whose shape is cyclic ---------------===//
//
// The paper's expansion would never end on a cyclic shape. Here such a variable
// becomes a knot: a cyclic term with one node for each shape on the cycle, much
// as a declared list has one level for all its cells. That only narrows the
// variable's solutions, so it is sound. Nodes that exist already are never
// fused, so no level flows against an edge.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_LIB_SOLVER_STRUCTURAL_KNOTS_H
#define SLUICE_LIB_SOLVER_STRUCTURAL_KNOTS_H

#include "Graph.h"
#include "Heights.h"

namespace sluice::solver {

/// The knots of one cyclic height.
class Knots {
public:
  Knots(Graph &graph, Heights &heights) : graph(graph), heights(heights) {}

  /// Gives a representative a knot of its own, whatever it is a part of.
  void setApart(Node node) { knotOf.try_emplace(node.id, node); }
  /// Expands a representative, and takes from its knot the parts on the cycle
  /// that it lacks.
  void tie(Node node);
  void clear() {
    knotOf.clear();
    members.clear();
  }

private:
  Node &member(Node knot, Node like) {
    return members[{knot.id, graph.skeletons.find(graph[like].shape).id}];
  }

  Graph &graph;
  Heights &heights;
  /// A knot is named by the node that it started from.
  llvm::DenseMap<uint32_t, Node> knotOf;
  /// By knot and shape.
  llvm::DenseMap<std::pair<uint32_t, uint32_t>, Node> members;
};

} // namespace sluice::solver

#endif // SLUICE_LIB_SOLVER_STRUCTURAL_KNOTS_H
