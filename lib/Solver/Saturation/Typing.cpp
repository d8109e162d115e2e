//===- Typing.cpp - The typing rules --------------------------------------===//
//
// Section 8.1, "Typing". Premises are in the paper's order.
//
//===----------------------------------------------------------------------===//

#include "sluice/Solver/Saturation/Typing.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace sluice::solver::saturation;

class Typing::Node {
public:
  Node(Typing &typing, llvm::StringRef rule, Var alpha)
      : depth(typing.saturator.trace.depth) {
    if (!typing.printsRules)
      return;
    typing.conclude(rule, alpha);
    ++typing.saturator.trace.depth;
  }

private:
  llvm::SaveAndRestore<unsigned> depth;
};

void Typing::conclude(llvm::StringRef rule, Type alpha) {
  if (saturator.trace && !saturator.failed())
    saturator.trace.line(rule,
                         saturator.print(context.psi) +
                             (describe ? describe(context.site) : "e") +
                             (alpha ? " : " + phi.types.print(alpha) : ""));
}

void Typing::tConst(Var alpha, const Constructor &type) {
  Node node(*this, "TConst", alpha);
  // INST would only put one more variable between the two.
  leq(paramed(type), alpha);
}

void Typing::tApplyPrim1(Var alpha, const Constructor &arrow,
                         const Scheme &primitive, Premise e1) {
  Node node(*this, "TApplyPrim1", alpha);
  Var alpha1 = fresh(), alpha2 = fresh();
  lets.inst(context.psi, primitive, paramed(arrow, {alpha1, alpha2}),
            context.site);
  leq(alpha2, alpha);
  e1(alpha1);
}

void Typing::tApplyPrim2(Var alpha, const Constructor &arrow,
                         const Scheme &primitive, Premise e1, Premise e2) {
  Node node(*this, "TApplyPrim2", alpha);
  Var alpha0 = fresh(), alpha1 = fresh(), alpha2 = fresh(), alpha3 = fresh();
  leq(alpha0, paramed(arrow, {alpha2, alpha3}));
  leq(alpha3, alpha);
  lets.inst(context.psi, primitive, paramed(arrow, {alpha1, alpha0}),
            context.site);
  e1(alpha1);
  e2(alpha2);
}

Var Typing::tVar(Var alpha, const Scheme &scheme) {
  Node node(*this, "TVar", alpha);
  return lets.inst(context.psi, scheme, alpha, context.site);
}

void Typing::tVar(Var alpha, Var x) {
  Node node(*this, "TVar", alpha);
  leq(x, alpha);
}

void Typing::tLambda(Var alpha, const Constructor &arrow, Body e) {
  Node node(*this, "TLambda", alpha);
  Var alpha1 = fresh(), alpha2 = fresh();
  e(alpha1, alpha2);
  leq(paramed(arrow, {alpha1, alpha2}), alpha);
}

void Typing::tApp(Var alpha, const Constructor &arrow, Premise e1, Premise e2) {
  Node node(*this, "TApp", alpha);
  Var alpha1 = fresh(), alpha2 = fresh(), alpha3 = fresh();
  leq(alpha1, paramed(arrow, {alpha2, alpha3}));
  leq(alpha3, alpha);
  e1(alpha1);
  e2(alpha2);
}

void Typing::tPair(Var alpha, const Constructor &tuple, Part e) {
  Node node(*this, "TPair", alpha);
  SmallVector<Var, 4> parts;
  for (unsigned i = 0; i < tuple.arity; ++i)
    e(i, parts.emplace_back(fresh()));
  leq(paramed(tuple, parts), alpha);
}

void Typing::tConstr(Var alpha, Label tag, Premise e) {
  Node node(*this, "TConstr", alpha);
  Var payload;
  if (phi.shapes.label(tag).hasPayload)
    e(payload = fresh());
  leq(phi.types.make(phi.shapes.labelled(Shape::Tag, tag), payload), alpha);
}

void Typing::tIf(Var alpha, const Constructor &boolean, Premise e1, Premise e2,
                 Premise e3) {
  Node node(*this, "TIf", alpha);
  Var test = fresh();
  leq(test, paramed(boolean));
  e1(test);
  e2(alpha);
  e3(alpha);
}

void Typing::enterLet() {
  lets.enter(context.psi);
  context.age = phi.now;
}

SmallVector<Scheme, 1> Typing::leaveLet(ArrayRef<Var> roots, bool expansive) {
  SmallVector<Scheme, 1> schemes = lets.gen(roots, expansive);
  context.age = phi.now;
  return schemes;
}

void Typing::tLet(Var alpha, Premise e1,
                  llvm::function_ref<void(const Scheme &x, Var alpha)> e2) {
  Node node(*this, "TLet", alpha);
  enterLet();
  Var bound = fresh();
  e1(bound);
  e2(leaveLet(bound, /*expansive=*/false).front(), alpha);
}

std::pair<Var, Var> Typing::matchCases(Var alpha, const Shape &shape, Premise e,
                                       Case cases) {
  Var subject = fresh();
  SmallVector<Var, 8> args;
  for (Label tag : shape.labels)
    args.push_back(phi.shapes.label(tag).hasPayload ? fresh() : Var());
  if (shape.open)
    args.push_back(fresh());
  leq(subject, phi.types.make(shape, args));
  e(subject);
  for (unsigned i = 0; i < shape.labels.size(); ++i)
    cases(i, args[i], alpha);
  return {subject, shape.open ? args.back() : Var()};
}

void Typing::tMatch(Var alpha, ArrayRef<Label> tags, Premise e, Case cases) {
  Node node(*this, "TMatch", alpha);
  matchCases(alpha, phi.shapes.labelled(Shape::Cases, tags), e, cases);
}

void Typing::tMatchDefault(Var alpha, ArrayRef<Label> tags, Premise e,
                           Case cases, Body defaultCase) {
  Node node(*this, "TMatchDefault", alpha);
  auto [subject, others] = matchCases(
      alpha, phi.shapes.labelled(Shape::Cases, tags, /*open=*/true), e, cases);
  // The payloads of the listed tags already flow to their cases, so this member
  // need not repeat that.
  Member onlyListed = phi.alternatives.add(
      {subject, phi.types.make(phi.shapes.labelled(Shape::Cases, tags)),
       /*negated=*/false, Causes::at(context.site)});
  llvm::SaveAndRestore underMember(
      context.psi,
      phi.alternatives.unite(context.psi, phi.alternatives.get(onlyListed)));
  defaultCase(others, alpha);
}
