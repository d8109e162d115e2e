//===- Structural.h - Simonet's solver for structural subtyping -----------===//

#ifndef SLUICE_SOLVER_STRUCTURAL_STRUCTURAL_H
#define SLUICE_SOLVER_STRUCTURAL_STRUCTURAL_H

#include "sluice/Solver/Solver.h"

#include <memory>

namespace sluice::solver {

struct StructuralOptions {
  /// With no lattice only shapes are kept: with no constant above the least
  /// level, every constraint on levels has a solution.
  Lattice *lattice = nullptr;
  /// Any shape may contain itself.
  bool recursiveTypes = false;
  /// Keeps origins, so that violations have paths.
  bool tracing = false;

  /// The simplifications. They are exact unless a shape is cyclic.
  bool collapseCycles = true;
  bool reduceChains = true;
  bool collectGarbage = true;
  bool minimize = true;
  bool hashCons = true;
};

std::unique_ptr<Solver>
createStructuralSolver(const StructuralOptions &options);

/// Whether a solver from `createStructuralSolver` has met a cyclic shape. It
/// may then report a flow that cannot happen, depending on its options.
bool hasCyclicShapes(Solver &solver);

} // namespace sluice::solver

#endif // SLUICE_SOLVER_STRUCTURAL_STRUCTURAL_H
