//===- Proxies.h - One outer node in place of many ------------------------===//
//
// Closure alone would give a scheme an edge for each outer node that it
// touches, every caller would inherit them all, and the enclosing region would
// get an edge for each pair. Instead each young vertex has one outer proxy for
// the join of the outer levels that reach it, and one for the meet of those it
// reaches. The proxies and their edges are at most as many as the young ones.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_LIB_SOLVER_STRUCTURAL_PROXIES_H
#define SLUICE_LIB_SOLVER_STRUCTURAL_PROXIES_H

#include "Adjacency.h"

namespace sluice::solver {

/// The proxies on one side. It follows no conditional edge and counts no port.
class Proxies {
public:
  /// An outer node, and the labels of an edge between it and a vertex.
  struct Link {
    Node node;
    Labels labels = Labels::All;
  };

  /// `side` is the direction in which the outer nodes lie.
  Proxies(Graph &graph, Adjacency &adjacency, Direction side)
      : graph(graph), adjacency(adjacency), side(side) {}

  /// Starts on a new adjacency. Proxies are made only when asked for.
  void reset();
  /// Null if no outer node lies on this side of the vertex.
  Link of(uint32_t vertex) {
    if (vertex >= states.size() || states[vertex].progress == Unreached)
      return {};
    if (states[vertex].progress != Done)
      compute(vertex);
    return states[vertex].link;
  }
  /// The same as an atom, for a vertex that is not a row.
  Node atomOf(uint32_t vertex);
  /// What the proxy of `vertex` means at the other end of one of its edges.
  Link across(uint32_t vertex, const Edge &edge);
  Edge edgeTo(Node node, Link link) {
    return side == Backward ? graph.leak(link.node, node, link.labels)
                            : graph.leak(node, link.node, link.labels);
  }

  /// In a closed scheme, replaces the like edges between a young node and
  /// several outer ones by a single edge.
  void gather(Edges &edges);

private:
  enum Progress : uint8_t { Unreached, Reached, Open, Done };
  struct State {
    Link link;
    Progress progress = Unreached;
  };
  void compute(uint32_t root);
  void combine(uint32_t vertex);
  Link addProxy(uint32_t vertex);
  Link translate(uint32_t vertex, const Edge &edge);
  Node materialize(uint32_t vertex);

  Graph &graph;
  Adjacency &adjacency;
  Direction side;
  Table<State> states;
  Table<uint32_t> worklist;
  Table<Link> links;
};

} // namespace sluice::solver

#endif // SLUICE_LIB_SOLVER_STRUCTURAL_PROXIES_H
