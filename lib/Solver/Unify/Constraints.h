//===- Constraints.h - The constraint language (§5.3.2, §5.4.1) -----------===//
//
//   C ::= true  |  α = β ∧ C  |  ∃α. C  |  ∃α. α = τ ∧ C  |  ∃α. x ≤ α ∧ C
//      |  (∀α. C) ∧ C  |  let x̄ : ∀[C]. ᾱ in C
//   τ ::= c(β̄)  |  (l: β; ρ)  |  closed
//
// Types are small: the arguments of a constructor are variables. A constraint
// is written from left to right as a sequence of the clauses below, and each
// prefix of it can be solved before the rest is known. Section numbers are
// those of Rémy's "Type systems for programming languages".
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_LIB_SOLVER_UNIFY_CONSTRAINTS_H
#define SLUICE_LIB_SOLVER_UNIFY_CONSTRAINTS_H

#include "sluice/Solver/Terms.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/Allocator.h"
#include "llvm/Support/raw_ostream.h"

#include <variant>
#include <vector>

namespace sluice::solver::unify {

using Variable = Shape;

/// `∃α`, bound at the `let` of this rank.
struct Exists {
  Kind kind;
  unsigned rank;
};
/// `∃α. α = c(β̄)`.
struct ExistsTerm {
  const Constructor &head;
  llvm::ArrayRef<Variable> arguments;
};
/// `∃α. α = (l: β; ρ)`.
struct ExistsRow {
  Label label;
  Variable entry, rest;
};
/// `∃α. α = closed`: the row whose every entry is `entry(absent, ...)`.
struct ExistsClosedRow {
  const Constructor &entry;
  Variable absent;
};
/// `∃α. x ≤ α`.
struct Instance {
  Scheme scheme;
};
/// `α = β`.
struct Equation {
  Variable left, right;
};
/// `α = β`, for a new `β` that is bound at the `let` of this rank.
struct Extrusion {
  Variable variable;
  unsigned rank;
};
/// `(∀α.`
struct Forall {
  Kind kind;
};
/// The `)` that ends it. From there on `α` is flexible, so that the type found
/// under the quantifier can be used without typing the term again.
struct EndForall {
  Variable rigid;
};
/// `let ∀[`
struct Let {};
/// `] in`. An expansive `let` is under the relaxed value restriction.
struct EndLet {
  llvm::ArrayRef<Variable> roots;
  bool expansive;
  /// Receives the names `x̄`, one for each root.
  llvm::MutableArrayRef<Scheme> schemes;
};

using Clause =
    std::variant<Exists, ExistsTerm, ExistsRow, ExistsClosedRow, Instance,
                 Forall, Equation, Extrusion, EndForall, Let, EndLet>;

/// A whole constraint, built with no solver. It numbers its variables, and its
/// schemes, from 1 in the order that it binds them.
class Constraint {
public:
  /// Appends a clause, with a copy of its lists. Returns the variable that it
  /// binds, if any.
  Variable add(const Clause &clause);
  llvm::ArrayRef<Clause> getClauses() const { return clauses; }

private:
  std::vector<Clause> clauses;
  llvm::BumpPtrAllocator lists;
  uint32_t variables = 0, schemes = 0;
};

/// Prints a constraint, a clause on each line. It is told the outcome of each:
/// the variable that it binds, or whether it holds.
class ConstraintPrinter {
public:
  explicit ConstraintPrinter(llvm::raw_ostream &os) : os(os) {}

  void print(const Exists &clause, Variable bound);
  void print(const ExistsTerm &clause, Variable bound);
  void print(const ExistsRow &clause, Variable bound);
  void print(const ExistsClosedRow &clause, Variable bound);
  void print(const Instance &clause, Variable bound);
  void print(const Forall &clause, Variable bound);
  void print(const Equation &clause, bool holds);
  void print(const Extrusion &clause, bool holds);
  void print(const EndForall &clause, bool holds);
  void print(const Let &clause, bool holds);
  void print(const EndLet &clause, bool holds);

private:
  llvm::raw_ostream &line() { return os.indent(2 * depth); }
  llvm::raw_ostream &exists(Variable bound);

  llvm::raw_ostream &os;
  unsigned depth = 0;
};

} // namespace sluice::solver::unify

#endif // SLUICE_LIB_SOLVER_UNIFY_CONSTRAINTS_H
