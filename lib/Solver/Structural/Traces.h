//===- Traces.h - The constraints that an edge stands for -----------------===//
//
// Closure replaces a path by one edge, and instantiation copies that edge. A
// trace remembers the path as a rope, so that each of the two costs one cell.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_LIB_SOLVER_STRUCTURAL_TRACES_H
#define SLUICE_LIB_SOLVER_STRUCTURAL_TRACES_H

#include "sluice/Solver/Solver.h"

namespace sluice::solver {

/// Null is the path with no steps, and the only one outside a tracing run.
using Trace = Handle<struct TraceTag>;

class Traces {
public:
  Trace step(Origin origin) {
    return origin ? add({origin, {}, {}, 1}) : Trace();
  }
  /// `first`, then `second`.
  Trace join(Trace first, Trace second) {
    if (!first || !second)
      return first ? first : second;
    return add({0, first, second, length(first) + length(second)});
  }
  /// The copy of `copied` that the instantiation at `origin` makes.
  Trace call(Origin origin, Trace copied) {
    return copied ? add({origin, copied, {}, length(copied) + 1}) : Trace();
  }

  uint64_t length(Trace trace) const { return cells[trace.id].length; }
  std::vector<Violation::Step> unfold(Trace trace) const;

private:
  struct Cell {
    Origin origin = 0;
    Trace first, second;
    uint64_t length = 0;
  };
  Trace add(Cell cell);

  std::vector<Cell> cells = {Cell()};
};

} // namespace sluice::solver

#endif // SLUICE_LIB_SOLVER_STRUCTURAL_TRACES_H
