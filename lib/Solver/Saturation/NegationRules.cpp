//===- NegationRules.cpp - The saturation rules for negated constraints ---===//
//
// Section 8.1, "Saturation". No typing rule of the paper states a negated
// constraint; its precise matching, which it does not describe, would.
//
//===----------------------------------------------------------------------===//

#include "sluice/Solver/Saturation/Saturator.h"

#include "llvm/ADT/STLExtras.h"

using namespace sluice::solver::saturation;

void Saturator::proveNotLeq() {
  if (!sNewConstraint())
    return sAlreadyProved();
  bool leftVar = goal.left.isVariable(), rightVar = goal.right.isVariable();
  if (leftVar && rightVar)
    return goal.left == goal.right ? sNotLeqSameVar() : sVarNotLeqVar();
  if (leftVar || rightVar)
    return leftVar ? sVarNotLeqParamed() : sParamedNotLeqVar();
  const Shape &shape = phi.types.shape(goal.left);
  if (shape.form == Shape::Paramed && &shape == &phi.types.shape(goal.right))
    sNotLeqSameParamed();
  else
    sNotLeqDiffParamed();
}

/// Psi \/ phi \/ a </= a, if Psi \/ phi.
void Saturator::sNotLeqSameVar() {
  apply("SNotLeqSameVar");
  dropActiveMember();
}

/// (a1, ..., an) t </= (b1, ..., bn) t, if some ai </= bi or bi </= ai.
void Saturator::sNotLeqSameParamed() {
  apply("SNotLeqSameParamed");
  ArrayRef<Var> as = phi.types.arguments(goal.left),
                bs = phi.types.arguments(goal.right);
  if (as.empty())
    return dropActiveMember();
  SmallVector<Member> members(phi.alternatives.members(goal.alternative));
  for (auto [lefts, rights] : {std::pair(as, bs), std::pair(bs, as)})
    for (auto [left, right] : llvm::zip(lefts, rights)) {
      auto [known, added] =
          negatedMembers.try_emplace({phi.find(left), phi.find(right)});
      if (added)
        known->second = phi.alternatives.add({left, right, /*negated=*/true});
      members.push_back(known->second);
    }
  proveLast(phi.alternatives.get(members), goal.cause);
}

/// (...) t </= (...) u
void Saturator::sNotLeqDiffParamed() { apply("SNotLeqDiffParamed"); }

/// a </= t, if r </= t for each r in RIGHTS(a).
void Saturator::sVarNotLeqParamed() {
  apply("SVarNotLeqParamed");
  negateRights();
}

/// t </= a, if t </= l for each l in LEFTS(a).
void Saturator::sParamedNotLeqVar() {
  apply("SParamedNotLeqVar");
  negateLefts();
}

/// a1 </= a2, if r </= l for r in RIGHTS(a1), a1 and l in LEFTS(a2), a2. Those
/// that change both sides are in turn the premises of the others.
void Saturator::sVarNotLeqVar() {
  apply("SVarNotLeqVar");
  negateRights();
  negateLefts();
}

void Saturator::negateRights() {
  for (ConstraintSet::Part part : ConstraintSet::bothParts)
    for (Bound right : phi.bounds(goal.left, Right, part))
      premise(Left, right, right.type, goal.right, /*negated=*/true);
}

void Saturator::negateLefts() {
  for (ConstraintSet::Part part : ConstraintSet::bothParts)
    for (Bound left : phi.bounds(goal.right, Left, part))
      premise(Right, left, goal.left, left.type, /*negated=*/true);
}

/// The premises that the rules for `l <= r` take from the overlined sets: from
/// `l </= t` comes `r </= t`, and from `t </= r` comes `t </= l`.
void Saturator::meetNegatedBounds() {
  if (!phi.hasNegations())
    return;
  for (Bound bound : phi.negatedBounds(goal.left, Right))
    premise(Right, bound, goal.right, bound.type, /*negated=*/true);
  for (Bound bound : phi.negatedBounds(goal.right, Left))
    premise(Left, bound, bound.type, goal.left, /*negated=*/true);
}
