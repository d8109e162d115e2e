//===- WholeConstraints.cpp - Solving a constraint that is already built --===//

#include "ConstraintSolver.h"

#include "llvm/ADT/SmallVectorExtras.h"

using namespace sluice::solver;
using namespace sluice::solver::unify;

namespace {

/// Gives a solver each clause, with the solver's names for the constraint's.
class Renamer {
public:
  explicit Renamer(ConstraintSolver &solver) : solver(solver) {}

  bool operator()(const Exists &clause) { return bind(clause); }
  bool operator()(const Forall &clause) { return bind(clause); }
  bool operator()(const ExistsTerm &clause) {
    return bind(ExistsTerm{clause.head, rename(clause.arguments)});
  }
  bool operator()(const ExistsRow &clause) {
    return bind(
        ExistsRow{clause.label, rename(clause.entry), rename(clause.rest)});
  }
  bool operator()(const ExistsClosedRow &clause) {
    return bind(ExistsClosedRow{clause.entry, rename(clause.absent)});
  }
  bool operator()(const Instance &clause) {
    return bind(Instance{schemes[clause.scheme.id]});
  }
  bool operator()(const Equation &clause) {
    return solver.solve(Equation{rename(clause.left), rename(clause.right)});
  }
  bool operator()(const Extrusion &clause) {
    return solver.solve(Extrusion{rename(clause.variable), clause.rank});
  }
  bool operator()(const EndForall &clause) {
    return solver.solve(EndForall{rename(clause.rigid)});
  }
  bool operator()(const Let &clause) { return solver.solve(clause); }
  bool operator()(const EndLet &clause) {
    schemes.resize(schemes.size() + clause.roots.size());
    return solver.solve(
        EndLet{rename(clause.roots), clause.expansive,
               llvm::MutableArrayRef(schemes).take_back(clause.roots.size())});
  }

  std::vector<Variable> variables{Variable()};

private:
  template <typename Binder>
  bool bind(const Binder &clause) {
    variables.push_back(solver.solve(clause));
    return true;
  }
  Variable rename(Variable name) const { return variables[name.id]; }
  llvm::SmallVector<Variable, 4> rename(llvm::ArrayRef<Variable> names) const {
    return llvm::map_to_vector<4>(names,
                                  [&](Variable name) { return rename(name); });
  }

  ConstraintSolver &solver;
  std::vector<Scheme> schemes{Scheme()};
};

} // namespace

std::optional<std::vector<Variable>>
ConstraintSolver::solve(const Constraint &constraint) {
  Renamer renamer(*this);
  for (const Clause &clause : constraint.getClauses())
    if (!std::visit(renamer, clause))
      return std::nullopt;
  return std::move(renamer.variables);
}
