//===- RulesTest.cpp - Each rule of the unification engine ----------------===//

#include "Client.h"

#include "gtest/gtest.h"

using namespace sluice::solver;
using namespace sluice::solver::test;

namespace {

struct Rules : testing::Test, Client {
  Shape integer = term(intHead), boolean = term(boolHead);

  bool unify(Shape a, Shape b) { return solver->unify(a, b); }
  bool failsWith(Clash::Reason reason, Shape a, Shape b) {
    return !unify(a, b) && solver->clash().reason == reason;
  }
  uint64_t size() { return solver->statistics().front().second; }
};

TEST_F(Rules, FusionIsTransitive) {
  Shape a = var(), b = var();
  ASSERT_TRUE(unify(a, b) && unify(b, integer));
  EXPECT_EQ(solver->head(a), &intHead);
}

TEST_F(Rules, DecompositionEquatesArguments) {
  Shape a = var(), b = var();
  ASSERT_TRUE(unify(term(tripleHead, {a, boolean, a}),
                    term(tripleHead, {integer, b, integer})));
  EXPECT_TRUE(same(a, integer) && same(b, boolean));
}

TEST_F(Rules, ClashNamesTheHeads) {
  ASSERT_TRUE(
      failsWith(Clash::Heads, arrow(var(), integer), arrow(var(), boolean)));
  EXPECT_EQ(solver->clash().first, integer);
  EXPECT_EQ(solver->clash().second, boolean);
}

TEST_F(Rules, OccursCheck) {
  Shape a = var(), b = var();
  ASSERT_TRUE(unify(a, term(listHead, b)));
  EXPECT_TRUE(failsWith(Clash::Occurs, b, arrow(integer, a)));
}

TEST_F(Rules, RecursiveTypesDropTheOccursCheck) {
  solver = createUnifySolver({.recursiveTypes = true});
  Shape a = var(), b = var();
  ASSERT_TRUE(unify(a, term(listHead, a)));
  ASSERT_TRUE(unify(b, term(listHead, term(listHead, b))));
  EXPECT_TRUE(unify(a, b));
}

TEST_F(Rules, ACycleMayCrossAVariant) {
  Shape a = var();
  Shape variant = term(variantHead, tag(1, a, closed()));
  EXPECT_TRUE(failsWith(Clash::Occurs, a, arrow(variant, a)));
  EXPECT_TRUE(unify(a, arrow(variant, integer)));
}

TEST_F(Rules, RowsExchangeLabels) {
  Shape r = var(Kind::Row), s = var(Kind::Row);
  ASSERT_TRUE(unify(tag(1, integer, r), tag(2, boolean, s)));
  llvm::SmallVector<std::pair<Label, Shape>> inR, inS;
  EXPECT_EQ(solver->entries(r, inR), solver->entries(s, inS));
  ASSERT_TRUE(inR.size() == 1 && inS.size() == 1);
  EXPECT_TRUE(inR[0].first == 2 && inS[0].first == 1);
}

TEST_F(Rules, RowsThatEndAlikeMustListTheSameLabels) {
  Shape r = var(Kind::Row);
  EXPECT_TRUE(failsWith(Clash::Occurs, tag(1, integer, r), tag(2, integer, r)));
}

TEST_F(Rules, AClosedRowMakesOtherTagsAbsent) {
  Shape presence = var();
  ASSERT_TRUE(unify(closed(), tag(1, integer, var(Kind::Row), presence)));
  EXPECT_EQ(solver->head(presence), &absent);
  EXPECT_FALSE(unify(closed(), tag(1, integer, var(Kind::Row))));
}

TEST_F(Rules, RigidVariablesMeetOnlyFlexibleOnes) {
  Shape a = solver->rigidShape(Kind::Type);
  EXPECT_TRUE(failsWith(Clash::Rigid, a, integer));
  EXPECT_TRUE(failsWith(Clash::Rigid, a, solver->rigidShape(Kind::Type)));
  EXPECT_TRUE(failsWith(Clash::Rigid, solver->rigidShape(Kind::Row),
                        tag(1, a, var(Kind::Row))));
  EXPECT_TRUE(unify(a, var()));
  EXPECT_TRUE(solver->release(a) && unify(a, integer));
}

TEST_F(Rules, ARigidVariableMayNotEscape) {
  Shape outer = var();
  solver->enterLet();
  Shape a = solver->rigidShape(Kind::Type);
  ASSERT_TRUE(unify(outer, term(listHead, a)));
  EXPECT_FALSE(solver->release(a));
}

TEST_F(Rules, InstancesShareOnlyOuterVariables) {
  Shape outer = var();
  solver->enterLet();
  Scheme scheme = leave(arrow(var(), outer));
  EXPECT_EQ(solver->quantified(scheme).size(), 1U);
  EXPECT_TRUE(unify(use(scheme), arrow(integer, integer)));
  EXPECT_TRUE(unify(use(scheme), arrow(boolean, integer)));
  EXPECT_FALSE(unify(use(scheme), arrow(boolean, boolean)));
}

TEST_F(Rules, MergingPushesTheLowerRankDown) {
  Shape outer = var();
  solver->enterLet();
  Shape inner = var();
  ASSERT_TRUE(unify(term(listHead, term(listHead, inner)), outer));
  EXPECT_TRUE(solver->quantified(leave(inner)).empty());
  EXPECT_TRUE(solver->isWeak(inner));
}

TEST_F(Rules, TheValueRestrictionIsRelaxed) {
  solver->enterLet();
  Shape a = var(), b = var();
  Scheme scheme = leave(arrow(a, term(listHead, b)), /*expansive=*/true);
  ASSERT_EQ(solver->quantified(scheme).size(), 1U);
  EXPECT_TRUE(same(solver->quantified(scheme)[0], b));
}

TEST_F(Rules, ASchemeIsSimplifiedBeforeItIsCopied) {
  solver->enterLet();
  Shape a = var(), b = var();
  Shape root = arrow(a, term(listHead, term(listHead, b)));
  ASSERT_TRUE(unify(b, integer) && unify(var(), arrow(var(), a)));
  Scheme scheme = leave(root);
  uint64_t before = size();
  use(scheme);
  EXPECT_EQ(size() - before, 2U);
}

TEST_F(Rules, MairsonsTermStaysShared) {
  solver->enterLet();
  Shape x = var();
  Scheme f = leave(arrow(x, term(tripleHead, {x, x, x})));
  for (int i = 0; i < 8; ++i) {
    solver->enterLet();
    Shape from = var(), middle = var(), to = var();
    ASSERT_TRUE(unify(use(f), arrow(from, middle)));
    ASSERT_TRUE(unify(use(f), arrow(middle, to)));
    f = leave(arrow(from, to));
  }
  EXPECT_TRUE(unify(use(f), use(f)));
  EXPECT_LT(size(), 2000U);
}

TEST_F(Rules, SchemesAreCompared) {
  solver->enterLet();
  Scheme general = leave(arrow(var(), var()));
  solver->enterLet();
  Shape a = var();
  Scheme identity = leave(arrow(a, a));
  EXPECT_TRUE(solver->isMoreGeneral(general, identity));
  EXPECT_FALSE(solver->isMoreGeneral(identity, general));
}

TEST_F(Rules, TheConstraintIsPrinted) {
  std::string text;
  llvm::raw_string_ostream os(text);
  solver = createUnifySolver({.log = &os});
  solver->enterLet();
  Shape a = solver->rigidShape(Kind::Type);
  Shape identity = arrow(a, a);
  ASSERT_TRUE(solver->release(a));
  Shape instance = use(leave(identity));
  EXPECT_FALSE(unify(instance, term(intHead)));
  EXPECT_EQ(text, R"(let [
  forall '1
  exists '2 = arrow '1 '1
  end '1
] x1 : '2 in
x1 <= '3
exists '5 = int
'3 = '5 fails
)");
}

} // namespace
