//===- Dependencies.h - What the instances of a let can observe -----------===//
//
// The first cleaning of section 6. Later constraints reach a saturated set only
// through its roots and its outer variables, then through the arguments of
// their bounds. Those variables are *exposed*; a scheme needs only the closure
// of the set among them.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_SOLVER_SATURATION_DEPENDENCIES_H
#define SLUICE_SOLVER_SATURATION_DEPENDENCIES_H

#include "sluice/Solver/Saturation/Schemes.h"

namespace sluice::solver::saturation {

class Dependencies {
public:
  Dependencies(Lets &lets, const Lets::Frame &frame, bool expansive);

  /// Gives to the enclosing `let` the variables that must not be copied, being
  /// weak, or that need not be: the parameters of an outer variable's bound,
  /// whose copies would all be equated by the first type to meet them.
  void share(ArrayRef<Var> roots, Age enclosing);
  /// The constraints on what `root` exposes, once that is done.
  Scheme extract(Var root);
  const Shape *findExposed(Var root, Lets::ShapeFilter wanted);

private:
  using Mark = Lets::Mark;
  /// A variable whose bounds on one side are to be looked at.
  using Visit = std::pair<Var, Side>;

  bool isInner(Var var) { return var && phi.age(var) >= frame.age; }
  /// Whether it has a member that each instance copies.
  bool hasOwnMember(Alternative alternative) const {
    return phi.alternatives.reaches(alternative, frame.firstMember);
  }
  Mark &markOf(Var var);
  void startPass() { ++lets.passes; }
  void visit(Var var, Side side);
  /// Calls `onBound` for each direct bound of the variables visited, and goes
  /// on through inner variables if it returns true.
  void drain(llvm::function_ref<bool(Bound, Side)> onBound);
  void visitArguments(Type type);

  void findWeak(ArrayRef<Var> roots, SmallVector<Var> &weak);
  void expose(Var var, Side side);
  bool isHub(Var var);
  bool exposeBound(Bound bound);
  Type translate(Scheme &scheme, Type type);
  void addClosure(Scheme &scheme, Var var, Side side, ArrayRef<Bound> first);

  Lets &lets;
  ConstraintSet &phi;
  const Lets::Frame &frame;
  bool expansive;
  SmallVector<Visit, 32> pending;
  SmallVector<Var, 32> exposed;
  SmallVector<Member> members;
  llvm::SmallDenseMap<uint32_t, Type, 16> translated;
};

} // namespace sluice::solver::saturation

#endif // SLUICE_SOLVER_SATURATION_DEPENDENCIES_H
