//===- Adjacency.h - A list of edges, seen from their ends ----------------===//
//
// Constraints are recorded as a bare list. Each step that needs to walk them
// builds this view of just the edges that it works on.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_LIB_SOLVER_STRUCTURAL_ADJACENCY_H
#define SLUICE_LIB_SOLVER_STRUCTURAL_ADJACENCY_H

#include "Graph.h"

#include "llvm/ADT/Sequence.h"

namespace sluice::solver {

/// Vertices and arcs are numbered from 1. Vertex 0 stands for all outer nodes.
class Adjacency {
public:
  struct Vertex {
    Node node;
    /// By direction, the first arc that leaves it.
    uint32_t first[2];
    Kind kind;
    /// For a port, which side of its outer node it stands for.
    Polarity port;
  };
  struct Arc {
    /// By direction: the vertex that it leads to, and the next from the same
    /// one.
    uint32_t end[2], next[2];
  };
  /// A port is a vertex for the edges out of an outer node (a negative port),
  /// or for those into it. Paths start or end there, as at a polar node.
  enum class Ports {
    None,
    /// For constants, and for the edges that a proxy cannot stand for:
    /// conditional ones, and strong ones between types.
    Needed,
    All,
  };

  explicit Adjacency(Graph &graph) : graph(graph) {}

  /// Indexes `edges`, after replacing their ends by representatives and
  /// dropping trivial loops. With `evict`, an edge that is no business of the
  /// young region moves to its own.
  void build(Edges &edges, bool evict, Ports ports = Ports::None);
  /// Adds an edge between representatives.
  void append(const Edge &edge);

  Vertex &operator[](uint32_t vertex) { return vertices[vertex]; }
  /// The number of each vertex but 0.
  auto indices() const { return llvm::seq<uint32_t>(1, vertexCount); }
  uint32_t size() const { return vertexCount; }
  /// The vertex of a representative, or 0 if it is outer or has no edge.
  uint32_t find(Node node) {
    uint32_t slot = graph[node].slot;
    return slot < vertexCount && vertices[slot].node == node &&
                   !vertices[slot].port
               ? slot
               : 0;
  }
  /// A port's side, or a young node's polarity.
  Polarity polarity(uint32_t vertex) {
    return vertices[vertex].port ? vertices[vertex].port
                                 : graph[vertices[vertex].node].polarity;
  }
  bool hasPorts() const { return !portVertices.empty(); }

  auto arcIndices() const { return llvm::seq<uint32_t>(1, arcCount); }
  const Arc &arc(uint32_t index) const { return arcs[index]; }
  const Edge &edge(uint32_t index) const { return (*edges)[index - 1]; }

  /// Calls `action(edge, vertex)` for each arc that leaves a vertex.
  template <typename Action>
  void forEach(uint32_t vertex, Direction direction, Action action) {
    for (uint32_t i = vertices[vertex].first[direction]; i;
         i = arcs[i].next[direction])
      action(edge(i), arcs[i].end[direction]);
  }

private:
  class Writer;

  Graph &graph;
  Edges *edges = nullptr;
  Ports ports = Ports::None;
  /// The tables never shrink, and only their starts are in use.
  Table<Vertex> vertices;
  Table<Arc> arcs;
  uint32_t vertexCount = 0, arcCount = 0;
  llvm::SmallDenseMap<uint64_t, uint32_t, 8> portVertices;
};

} // namespace sluice::solver

#endif // SLUICE_LIB_SOLVER_STRUCTURAL_ADJACENCY_H
