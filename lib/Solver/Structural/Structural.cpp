//===- Structural.cpp - Simonet's solver for structural subtyping ---------===//

#include "sluice/Solver/Structural/Structural.h"

#include "SkeletonSolver.h"

using namespace sluice::solver;

std::unique_ptr<Solver>
sluice::solver::createStructuralSolver(const StructuralOptions &options) {
  assert(!options.lattice && "levels are not supported");
  return createErasedSolver(options.recursiveTypes);
}
