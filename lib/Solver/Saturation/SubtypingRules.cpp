//===- SubtypingRules.cpp - The saturation rules for <= -------------------===//
//
// Section 8.1, "Saturation". In the rules for a variable, "paramed" stands for
// any type that is no variable. Premises that `ConstraintSet` leaves implied
// are not stated.
//
//===----------------------------------------------------------------------===//

#include "sluice/Solver/Saturation/Saturator.h"

#include "llvm/ADT/STLExtras.h"

using namespace sluice::solver::saturation;

void Saturator::proveLeq() {
  bool leftVar = goal.left.isVariable(), rightVar = goal.right.isVariable();
  if (!leftVar && !rightVar)
    return compare(phi.types.shape(goal.left), phi.types.shape(goal.right));
  if (goal.left == goal.right)
    return sLeqSameVar();
  if (goal.bothWays)
    return sVarLeqVarBothWays();
  if (!rightVar)
    if (std::optional<Bound> standIn = phi.findStandIn(goal, goal.inherited)) {
      // No other element of LEFTS would tell anything new.
      apply("SVarLeqParamed");
      premise(Left, *standIn, standIn->type, goal.right);
      return;
    }
  if (!sNewConstraint())
    return sAlreadyProved();
  if (!rightVar)
    sVarLeqParamed();
  else if (!leftVar)
    sParamedLeqVar();
  else
    sVarLeqVar();
}

void Saturator::compare(const Shape &left, const Shape &right) {
  if (left.form == Shape::Tag && right.form == Shape::Cases) {
    if (phi.shapes.findCollision(left.labels[0], right))
      return sVariantUnlisted();
    if (std::optional<unsigned> index = right.indexOf(left.labels[0]))
      return sVariantMatch(*index);
    return right.open ? sVariantDefault() : sVariantUnlisted();
  }
  if (left.form == Shape::Cases && &left == &right)
    return sDelegate();
  if (left.form == Shape::Row && right.form == Shape::Cases)
    return sRowMatch();
  if (left.form == Shape::Record && right.form == Shape::Field) {
    std::optional<unsigned> index = left.indexOf(right.labels[0]);
    return index ? sRecordField(*index) : sRecordMissing();
  }
  return &left == &right ? sLeqSameParamed() : sLeqDiffParamed();
}

/// When the disjunction is not in Phi, adds it; the rule for its form follows.
bool Saturator::sNewConstraint() {
  if (goal.negated)
    goal.cause = phi.causes.join(std::exchange(goal.before, {}), goal.cause);
  if (!(goal.negated ? phi.addNegated(goal)
                     : phi.add(goal, goal.before, goal.inherited)))
    return false;
  goal.before = {};
  apply("SNewConstraint");
  ++goal.depth;
  return true;
}

/// The disjunction is in Phi, or one with fewer members is.
void Saturator::sAlreadyProved() { apply("SAlreadyProved"); }

/// a <= a
void Saturator::sLeqSameVar() { apply("SLeqSameVar"); }

/// (a1, ..., an) t <= (b1, ..., bn) t, if ai <= bi and bi <= ai, whatever t is.
void Saturator::sLeqSameParamed() {
  apply("SLeqSameParamed");
  for (auto [a, b] : llvm::zip(phi.types.arguments(goal.left),
                               phi.types.arguments(goal.right)))
    equate(a, b);
}

/// Psi \/ phi \/ (...) t <= (...) u, if Psi \/ phi.
void Saturator::sLeqDiffParamed() {
  apply("SLeqDiffParamed");
  dropActiveMember();
}

/// a <= t, if l <= t for each l in LEFTS(a).
void Saturator::sVarLeqParamed() {
  apply("SVarLeqParamed");
  for (auto part : {ConstraintSet::Constructed, ConstraintSet::Variables})
    for (Bound left : phi.bounds(goal.left, Left, part))
      if (phi.find(left.type) != goal.left)
        premise(Left, left, left.type, goal.right).inherited = true;
  meetNegatedBounds();
}

/// t <= a, if t <= r for each r in RIGHTS(a).
void Saturator::sParamedLeqVar() {
  apply("SParamedLeqVar");
  sTransRight();
  meetNegatedBounds();
}

/// a1 <= a2, if l <= r for l in LEFTS(a1), a1 and r in RIGHTS(a2), a2. Those
/// with `l` in LEFTS(a1) are in turn the premises of `a1 <= r`.
void Saturator::sVarLeqVar() {
  apply("SVarLeqVar");
  sTransRight();
  meetNegatedBounds();
}

/// a1 <= a2 and a2 <= a1 at once, as SLeqSameParamed asks for them.
void Saturator::sVarLeqVarBothWays() {
  if (!phi.canShareBounds(goal.left, goal.right, goal.alternative)) {
    --goal.depth;
    premise(goal.left, goal.right);
    premise(goal.right, goal.left);
    return;
  }
  apply("SVarLeqVar");
  phi.shareBounds(goal.left, goal.right, [&](Bound left, Bound right) {
    Judgment &met = premise(left.type, right.type);
    met.alternative =
        phi.alternatives.unite(left.alternative, right.alternative);
    met.before = left.cause;
    met.cause = right.cause;
    met.inherited = true;
  });
}

/// Section 4.3; the annex writes it out in SParamedLeqVar and in SVarLeqVar.
void Saturator::sTransRight() {
  phi.dropRepeatedRights(goal.right);
  for (Bound right : phi.bounds(goal.right, Right, ConstraintSet::Constructed))
    premise(Right, right, goal.left, right.type).inherited = true;
}

/// K a <= { ... K b ... }, if a <= b (section 4.3).
void Saturator::sVariantMatch(unsigned index) {
  apply("SVariantMatch");
  premise(phi.types.argument(goal.left, 0),
          phi.types.argument(goal.right, index));
}

/// K a <= { ... || d } where K is not listed, if K a <= d.
void Saturator::sVariantDefault() {
  apply("SVariantDefault");
  premise(goal.left, phi.types.argument(goal.right,
                                        phi.types.shape(goal.right).arity - 1));
}

/// K is not listed and there is no default, or a listed tag has its hash.
void Saturator::sVariantUnlisted() {
  apply("SVariantUnlisted");
  dropActiveMember();
}

/// Two matches on a crowded variable: the second gets what the first does.
void Saturator::sDelegate() {
  apply("SDelegate");
  for (auto [a, b] : llvm::zip(phi.types.arguments(goal.left),
                               phi.types.arguments(goal.right)))
    premise(a, b);
}

/// A rigid row passes its own cases, and others if each of its tags would.
void Saturator::sRowMatch() {
  const Shape &row = phi.types.shape(goal.left),
              &cases = phi.types.shape(goal.right);
  if (row.row == cases.row)
    return apply("SRowMatch");
  bool passesOn = row.open || !std::ranges::includes(cases.labels, row.labels);
  if ((passesOn && !cases.open) ||
      (row.open && !std::ranges::includes(row.labels, cases.labels)) ||
      llvm::any_of(row.labels, [&](Label tag) {
        return phi.shapes.findCollision(tag, cases).has_value();
      }))
    return sVariantUnlisted();
  apply("SRowMatch");
  for (auto [position, tag] : llvm::enumerate(row.labels))
    if (std::optional<unsigned> index = cases.indexOf(tag))
      premise(phi.types.argument(goal.left, position),
              phi.types.argument(goal.right, *index));
  if (passesOn)
    premise(goal.left, phi.types.argument(goal.right, cases.arity - 1));
}

/// {... f : a ...} <= {f : b; ..}, if a <= b and b <= a.
void Saturator::sRecordField(unsigned index) {
  apply("SRecordField");
  equate(phi.types.argument(goal.left, index),
         phi.types.argument(goal.right, 0));
}

void Saturator::sRecordMissing() {
  apply("SRecordMissing");
  dropActiveMember();
}
