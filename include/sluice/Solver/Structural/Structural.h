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

  /// The simplifications. No verdict depends on them.
  bool collapseCycles = true;
  bool reduceChains = true;
  bool collectGarbage = true;
  bool minimize = true;
  bool hashCons = true;
};

std::unique_ptr<Solver>
createStructuralSolver(const StructuralOptions &options);

} // namespace sluice::solver

#endif // SLUICE_SOLVER_STRUCTURAL_STRUCTURAL_H
