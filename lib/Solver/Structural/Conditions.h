//===- Conditions.h - Edges that wait for a shape -------------------------===//

#ifndef SLUICE_LIB_SOLVER_STRUCTURAL_CONDITIONS_H
#define SLUICE_LIB_SOLVER_STRUCTURAL_CONDITIONS_H

#include "Graph.h"

namespace sluice::solver {

/// Decides the conditional edges that it can. Each other one becomes an edge
/// between atoms for each variable that could still make it hold: an outer one,
/// or one that `roots` mention.
void resolveConditions(Graph &graph, Edges &edges, llvm::ArrayRef<Shape> roots);

/// A conjunction of conditions, one bit for each.
using Conjunction = uint64_t;

/// Numbers the conditions of resolved edges.
class Conditions {
public:
  struct Condition {
    Shape variable;
    Traits traits = 0;
    bool operator==(const Condition &) const = default;
  };

  void clear() { known.clear(); }
  /// The condition of an edge. When the bits run out it is taken to hold, which
  /// loses no flow.
  Conjunction of(const Edge &edge);
  const Condition &operator[](unsigned bit) const { return known[bit]; }
  /// The conditions whose variables are outer.
  Conjunction outer(Graph &graph) const;

private:
  llvm::SmallVector<Condition, 4> known;
};

} // namespace sluice::solver

#endif // SLUICE_LIB_SOLVER_STRUCTURAL_CONDITIONS_H
