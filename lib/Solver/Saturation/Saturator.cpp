//===- Saturator.cpp - Building the saturation subtrees -------------------===//

#include "sluice/Solver/Saturation/Saturator.h"

#include "llvm/Support/raw_ostream.h"

using namespace sluice::solver::saturation;

void Saturator::saturate(const Disjunction &disjunction) {
  if (failed())
    return;
  pending.push_back({disjunction});
  while (!pending.empty() && !failed()) {
    goal = pending.back();
    pending.pop_back();
    size_t firstPremise = pending.size();
    prove();
    std::reverse(pending.begin() + firstPremise, pending.end());
    tooLarge = phi.growth() > growthLimit;
  }
  pending.clear();
}

void Saturator::prove() {
  if (!goal.left || !goal.right)
    return;
  goal.left = phi.find(goal.left);
  goal.right = phi.find(goal.right);
  if (goal.negated)
    proveNotLeq();
  else
    proveLeq();
}

Saturator::Judgment &Saturator::premise(Type left, Type right, bool negated) {
  return pending.emplace_back(
      Judgment{{{left, right, negated, goal.cause}, goal.alternative},
               goal.before,
               goal.depth + 1});
}

Saturator::Judgment &Saturator::premise(Side side, Bound bound, Type left,
                                        Type right, bool negated) {
  Judgment &stated = premise(left, right, negated);
  stated.alternative =
      phi.alternatives.unite(goal.alternative, bound.alternative);
  stated.before = side == Left ? bound.cause : goal.cause;
  stated.cause = side == Left ? goal.cause : bound.cause;
  return stated;
}

void Saturator::equate(Var a, Var b) { premise(a, b).bothWays = true; }

void Saturator::dropActiveMember() {
  Clash clash = {.cause = phi.causes.join(goal.before, goal.cause)};
  if (!goal.left.isVariable()) {
    clash.left = &phi.types.shape(goal.left);
    clash.right = &phi.types.shape(goal.right);
  }
  if (!goal.alternative) {
    error = clash;
    return;
  }
  earlierClashes.push_back(clash);
  proveLast(goal.alternative, phi.causes.afterClash(earlierClashes.size() - 1));
}

void Saturator::proveLast(Alternative alternative, Cause cause) {
  ArrayRef<Member> members = phi.alternatives.members(alternative);
  Constraint last = phi.alternatives[members.back()];
  Judgment &active = premise(last.left, last.right, last.negated);
  active.alternative = phi.alternatives.get(members.drop_back());
  active.before = last.cause;
  active.cause = cause;
}

void Trace::line(llvm::StringRef rule, const llvm::Twine &conclusion,
                 unsigned extraDepth) {
  constexpr unsigned indentLimit = 60;
  stream->indent(std::min(depth + extraDepth, indentLimit))
      << rule << ": " << conclusion << '\n';
}

std::string Saturator::print(Alternative alternative) {
  std::string text;
  for (Member member : phi.alternatives.members(alternative))
    text += phi.alternatives[member].print(phi.types) + " \\/ ";
  return text;
}

void Saturator::printRule(llvm::StringRef rule) {
  trace.line(rule,
             print(goal.alternative) + goal.print(phi.types) +
                 (goal.bothWays ? " <= " + phi.types.print(goal.left) : ""),
             goal.depth);
}
