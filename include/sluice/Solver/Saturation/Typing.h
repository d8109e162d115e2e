//===- Typing.h - The typing rules ----------------------------------------===//
//
// The bottom layer of an inference tree (sections 4.3 and 8.1). Each method
// proves `Phi, Gamma |- Psi \/ e : alpha > Phi'` for one form of `e`. The
// client has the syntax and Gamma, so it proves the premises about subterms;
// Phi and Psi are kept here.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_SOLVER_SATURATION_TYPING_H
#define SLUICE_SOLVER_SATURATION_TYPING_H

#include "sluice/Solver/Saturation/Schemes.h"

#include <functional>

namespace sluice::solver::saturation {

class Typing {
public:
  explicit Typing(CleaningOptions options = {})
      : saturator(phi), lets(phi, saturator, options) {}

  ConstraintSet phi;
  Saturator saturator;
  Lets lets;

  /// What the next variables and constraints are made under.
  struct Context {
    Alternative psi;
    Age age = 0;
    Site site = 0;
  } context;
  /// How the trace names the term at a site.
  std::function<std::string(Site)> describe;
  /// Unset by a client that prints each conclusion itself, with `conclude`.
  bool printsRules = true;

  Var fresh() { return phi.fresh(context.age, context.psi); }
  /// `Psi \/ left <= right`
  void leq(Type left, Type right) {
    leq(left, right, Causes::at(context.site));
  }
  void leq(Type left, Type right, Cause cause) {
    lets.state({{left, right, /*negated=*/false, cause}, context.psi});
  }
  void equate(Var a, Var b) {
    leq(a, b);
    leq(b, a);
  }
  Type paramed(const Constructor &head, ArrayRef<Var> args = {}) {
    return phi.types.make(phi.shapes.paramed(head), args);
  }
  /// Prints the conclusion of a rule, if there is a trace.
  void conclude(llvm::StringRef rule, Type alpha);

  /// Proves `e : alpha` for a subterm.
  using Premise = llvm::function_ref<void(Var alpha)>;
  /// Proves it with `x` in Gamma.
  using Body = llvm::function_ref<void(Var x, Var alpha)>;
  /// Proves it for one of several subterms.
  using Part = llvm::function_ref<void(unsigned index, Var alpha)>;
  using Case = llvm::function_ref<void(unsigned index, Var x, Var alpha)>;

  /// For a constant `c` with `T(c) = [forall a . a | type <= a]`.
  void tConst(Var alpha, const Constructor &type);
  void tApplyPrim1(Var alpha, const Constructor &arrow, const Scheme &primitive,
                   Premise e1);
  void tApplyPrim2(Var alpha, const Constructor &arrow, const Scheme &primitive,
                   Premise e1, Premise e2);
  /// For a `let` variable. With no `alpha`, returns a variable that can be it.
  Var tVar(Var alpha, const Scheme &scheme);
  /// For a parameter, whose scheme is a variable alone.
  void tVar(Var alpha, Var x);
  void tLambda(Var alpha, const Constructor &arrow, Body e);
  void tApp(Var alpha, const Constructor &arrow, Premise e1, Premise e2);
  /// For a tuple of any size.
  void tPair(Var alpha, const Constructor &tuple, Part e);
  void tConstr(Var alpha, Label tag, Premise e);
  void tIf(Var alpha, const Constructor &boolean, Premise e1, Premise e2,
           Premise e3);
  void tLet(Var alpha, Premise e1,
            llvm::function_ref<void(const Scheme &x, Var alpha)> e2);
  /// The `tags` are sorted.
  void tMatch(Var alpha, ArrayRef<Label> tags, Premise e, Case cases);
  void tMatchDefault(Var alpha, ArrayRef<Label> tags, Premise e, Case cases,
                     Body defaultCase);

  /// The two halves of TLet, for a `let` that binds several variables.
  void enterLet();
  SmallVector<Scheme, 1> leaveLet(ArrayRef<Var> roots, bool expansive);

private:
  /// Prints a conclusion, and indents its premises for as long as it lives.
  class Node;
  /// Proves the premises that TMatch and TMatchDefault share. Returns the
  /// subject's variable and the default's, if there is one.
  std::pair<Var, Var> matchCases(Var alpha, const Shape &shape, Premise e,
                                 Case cases);
};

} // namespace sluice::solver::saturation

#endif // SLUICE_SOLVER_SATURATION_TYPING_H
