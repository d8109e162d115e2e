//===- Unify.h - The constraint solver for plain ML -----------------------===//

#ifndef SLUICE_SOLVER_UNIFY_UNIFY_H
#define SLUICE_SOLVER_UNIFY_UNIFY_H

#include "sluice/Solver/Solver.h"

#include "llvm/Support/raw_ostream.h"

#include <memory>

namespace sluice::solver {

struct UnifyOptions {
  /// Any type may contain itself.
  bool recursiveTypes = false;
  /// If set, receives the constraint as it is generated.
  llvm::raw_ostream *log = nullptr;
};

/// A solver that keeps no levels. It recurses as deep as types are.
std::unique_ptr<Solver> createUnifySolver(const UnifyOptions &options);

} // namespace sluice::solver

#endif // SLUICE_SOLVER_UNIFY_UNIFY_H
