//===- ConstraintSolver.h - Solving a constraint clause by clause ---------===//
//
// After each clause the prefix read so far is in solved form (§5.3.3). A `let`
// is simplified when it ends, and only that simplified scheme is ever copied.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_LIB_SOLVER_UNIFY_CONSTRAINTSOLVER_H
#define SLUICE_LIB_SOLVER_UNIFY_CONSTRAINTSOLVER_H

#include "MultiEquations.h"

#include <optional>

namespace sluice::solver::unify {

/// Each `solve` returns the variable that its clause binds, or else whether the
/// constraint can still be satisfied.
class ConstraintSolver {
public:
  explicit ConstraintSolver(bool recursiveTypes) : equations(recursiveTypes) {}

  Variable solve(const Exists &clause) {
    return equations.addLeaf(MultiEquation::Flexible, clause.kind,
                             equations.newPosition(clause.rank));
  }
  Variable solve(const ExistsTerm &clause) {
    return equations.addTerm(clause.head, clause.arguments);
  }
  Variable solve(const ExistsRow &clause) {
    // A closed row keeps the labels that it meets, so each row has its own.
    const MultiEquation &rest = equations.classOf(clause.rest);
    return equations.addRow(
        clause.label, clause.entry,
        rest.form == MultiEquation::ClosedRow
            ? solve(ExistsClosedRow{*rest.head, rest.arguments[0]})
            : clause.rest);
  }
  Variable solve(const ExistsClosedRow &clause) {
    return equations.addClosedRow(clause.entry, clause.absent,
                                  equations.newPosition(rank));
  }
  bool solve(const Equation &clause) {
    return equations.unify(clause.left, clause.right);
  }
  bool solve(const Extrusion &clause) {
    equations.extrude(clause.variable, equations.newestPosition(clause.rank));
    return true;
  }
  Variable solve(const Forall &clause) {
    return equations.addLeaf(MultiEquation::Rigid, clause.kind,
                             equations.newPosition(rank));
  }
  /// A rigid variable that an outer one reaches has been extruded (§5.4.3).
  bool solve(const EndForall &clause) {
    MultiEquation &variable = equations.classOf(clause.rigid);
    if (variable.form == MultiEquation::Rigid)
      variable.form = MultiEquation::Flexible;
    return variable.position >= firstPosition(rank);
  }
  bool solve(const Let &) {
    ++rank;
    return true;
  }
  bool solve(const EndLet &clause);
  Variable solve(const Instance &clause);

  /// Solves a whole constraint. Gives the solved form of each variable that it
  /// binds, by number, or nothing if it has no solution.
  std::optional<std::vector<Variable>> solve(const Constraint &constraint);

  /// Like `Instance`, but under a `∀` for each variable that `scheme` binds.
  Variable solveRigid(Scheme scheme, llvm::SmallVectorImpl<Variable> &rigid);

  /// The variables of the `let` that a scheme generalises.
  llvm::ArrayRef<Variable> getQuantified(Scheme scheme) const {
    const SolvedScheme &solved = schemes[scheme.id - 1];
    return llvm::ArrayRef(quantified)
        .slice(solved.firstQuantified, solved.quantifiedCount);
  }
  size_t countSchemes() const { return schemes.size(); }

  MultiEquations equations;

private:
  /// `∀ᾱ[ᾱ = τ̄]. root`. Its classes refer to each other by index, with
  /// `genericBit` set.
  struct SolvedScheme {
    Variable root;
    uint32_t firstClass = 0, classCount = 0;
    uint32_t firstQuantified = 0, quantifiedCount = 0;
  };
  static constexpr uint32_t genericBit = 1U << 31;

  void restrictValue(Variable variable);
  Variable generalize(Variable variable, uint32_t firstClass);

  unsigned rank = 0;
  llvm::SmallVector<SolvedScheme, 0> schemes;
  llvm::SmallVector<MultiEquation, 0> genericClasses;
  llvm::SmallVector<Variable, 0> genericArguments, quantified;
  /// The classes whose positions are hidden by the marks of a walk.
  llvm::SmallVector<std::pair<MultiEquation *, Position>> visited;
};

} // namespace sluice::solver::unify

#endif // SLUICE_LIB_SOLVER_UNIFY_CONSTRAINTSOLVER_H
