//===- Paths.h - What the atomic constraints imply (§5.4, Fig. 5) ---------===//

#ifndef SLUICE_LIB_SOLVER_STRUCTURAL_PATHS_H
#define SLUICE_LIB_SOLVER_STRUCTURAL_PATHS_H

#include "Adjacency.h"
#include "Conditions.h"

namespace sluice::solver {

/// How the start of a search flows to a vertex.
struct Path {
  uint32_t vertex = 0;
  /// The labels that it reaches, if the vertex is an `AtomRow`.
  Labels labels = Labels::All;
  /// The labels that it reads, if the start is an `AtomRow` and it is not
  /// strong.
  Labels read = Labels::All;
  Trace trace;
  Conjunction conditions = 0;
  /// It stays among types by strong edges, or among `AtomRow`s.
  bool strong = false;
};

/// Finds the paths from one node at a time. In a tracing run they are the
/// shortest, and are found shortest first.
class Paths {
public:
  Paths(Graph &graph, Adjacency &adjacency)
      : graph(graph), adjacency(adjacency) {}

  enum class Goal {
    /// Positive vertices. A path stops at a bipolar one, where others start.
    Closure,
    /// The ports at which paths end.
    Ports,
    Everything,
  };
  /// The paths from the vertices of one kind in `starts`, as if they were one
  /// node, that say something which earlier ones did not.
  llvm::ArrayRef<Path> search(llvm::ArrayRef<uint32_t> starts, Goal goal,
                              Direction direction = Forward);

  /// Whether `path` says that which `known` says, but for its labels.
  bool isCovered(const Path &path, const Path &known) {
    return known.strong == path.strong &&
           !(known.conditions & ~path.conditions) &&
           graph.labelSets.includes(known.read, path.read);
  }

  Conditions conditions;

private:
  struct Arrival {
    Path path;
    /// The arrival before it at the same vertex.
    uint32_t previous = 0;
  };
  bool arrive(Path &path);
  void extend(const Path &path, Direction direction);
  void push(const Path &path);
  Path pop();

  Graph &graph;
  Adjacency &adjacency;
  /// Paths with conditions wait, since one without may make them needless.
  Table<Path> frontier, conditional, found;
  Table<Arrival> arrivals;
  /// By vertex, its last arrival; all zero between searches.
  Table<uint32_t> lastArrival;
};

} // namespace sluice::solver

#endif // SLUICE_LIB_SOLVER_STRUCTURAL_PATHS_H
