//===- GarbageCollection.h - Polarized garbage collection (§6.4) ----------===//
//
// Of the young region's atomic constraints, a scheme keeps only the paths from
// its inputs to its outputs, and the enclosing region only those from one outer
// node to another.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_LIB_SOLVER_STRUCTURAL_GARBAGECOLLECTION_H
#define SLUICE_LIB_SOLVER_STRUCTURAL_GARBAGECOLLECTION_H

#include "Paths.h"
#include "Proxies.h"

#include "llvm/ADT/IntEqClasses.h"

namespace sluice::solver {

/// Joins the vertices that strong edges between types connect.
llvm::IntEqClasses familiesOf(Adjacency &adjacency);

class GarbageCollection {
public:
  GarbageCollection(Graph &graph, Adjacency &adjacency, Paths &paths)
      : graph(graph), adjacency(adjacency), paths(paths),
        above(graph, adjacency, Forward), below(graph, adjacency, Backward) {}

  /// The ports that the adjacency must be built with.
  Adjacency::Ports ports() const {
    return usesProxies ? Adjacency::Ports::Needed : Adjacency::Ports::All;
  }
  /// Starts on the adjacency, and gives the enclosing region its share, which
  /// holds even if no scheme is ever used.
  void start();
  /// Appends the closed constraint for the present polarities.
  void close(Edges &closed);

  /// Without proxies each closed edge is a whole path, as a trace needs.
  bool usesProxies = true;

private:
  void bridgeCondition(uint32_t arc);
  void closePaths();
  void closeFrom(Node source, llvm::ArrayRef<uint32_t> starts);
  void addPath(Node source, const Path &path);
  void addProxyEdge(Proxies &proxies, uint32_t vertex, Node node);
  bool isPort(uint32_t vertex) { return adjacency[vertex].port; }
  Node addHelper(Kind kind, Shape shape) {
    return graph.add(kind, shape,
                     forScheme ? graph.innerRank() : graph.outerRank());
  }

  // Witnesses.cpp
  void findFamilies();
  void addWitnesses();
  void addWitness(llvm::ArrayRef<uint32_t> family);

  Graph &graph;
  Adjacency &adjacency;
  Paths &paths;
  Proxies above, below;

  /// Whether the edges that are being made go to a scheme, or outside.
  bool forScheme = false;
  Edges *result = nullptr;
  Edges outside;

  /// The atoms that a source's paths share: after reading these labels of it,
  /// and passing these conditions.
  struct Waypoint {
    Labels read;
    Conjunction conditions;
    Node atom;
  };
  Table<Waypoint> waypoints;

  /// The vertices that strong edges between types join, by family.
  Table<std::pair<uint32_t, uint32_t>> families;
  /// Which of them the closed edges still join.
  llvm::IntEqClasses joined;
  Table<uint32_t> worklist;
  Table<uint8_t> isFed;
};

} // namespace sluice::solver

#endif // SLUICE_LIB_SOLVER_STRUCTURAL_GARBAGECOLLECTION_H
