//===- SaturationTest.cpp - Each saturation rule --------------------------===//

#include "Language.h"

#include "gtest/gtest.h"

using namespace sluice::solver::saturation;
using namespace sluice::solver::saturation::test;

namespace {

class Rule : public testing::Test, public Client {
protected:
  /// Adds a member to the alternative of what is stated next.
  void orElse(Type left, Type right) {
    Member member = phi.alternatives.add({left, right});
    context.psi =
        phi.alternatives.unite(context.psi, phi.alternatives.get(member));
  }
  Type list(Var element) { return paramed(listHead, element); }
  Type labelled(Shape::Form form, ArrayRef<Label> labels, ArrayRef<Var> args) {
    return phi.types.make(phi.shapes.labelled(form, labels), args);
  }
  bool failed() const { return saturator.failed(); }

  Var a1 = fresh(), a2 = fresh(), a3 = fresh(), a4 = fresh();
  Type integer = paramed(intHead), boolean = paramed(boolHead);
};

} // namespace

TEST_F(Rule, SNewConstraintThenSAlreadyProved) {
  leq(a1, a2);
  EXPECT_EQ(log, "SNewConstraint: a1 <= a2\n SVarLeqVar: a1 <= a2\n");
  log.clear();
  leq(a1, a2);
  EXPECT_EQ(log, "SAlreadyProved: a1 <= a2\n");
}

TEST_F(Rule, SNewConstraintThenSAlreadyProvedWhenNegated) {
  notLeq(a1, a2);
  notLeq(a1, a2);
  EXPECT_EQ(log, "SNewConstraint: a1 </= a2\n SVarNotLeqVar: a1 </= a2\n"
                 "SAlreadyProved: a1 </= a2\n");
}

TEST_F(Rule, SAlreadyProvedUnderFewerMembers) {
  leq(a1, a2);
  orElse(a3, integer);
  leq(a1, a2);
  EXPECT_TRUE(derived("SAlreadyProved: a3 <= int \\/ a1 <= a2"));
}

TEST_F(Rule, SLeqSameVar) {
  leq(a1, a1);
  EXPECT_EQ(log, "SLeqSameVar: a1 <= a1\n");
}

TEST_F(Rule, SLeqSameParamedHasNoVariance) {
  leq(paramed(arrowHead, {a1, a2}), paramed(arrowHead, {a3, a4}));
  EXPECT_TRUE(derived("SLeqSameParamed: a1 -> a2 <= a3 -> a4"));
  EXPECT_TRUE(reaches(a1, a3) && reaches(a3, a1));
  EXPECT_TRUE(reaches(a2, a4) && reaches(a4, a2));
  EXPECT_FALSE(reaches(a1, a2));
}

TEST_F(Rule, SLeqSameParamedUnderAnAlternative) {
  orElse(a3, integer);
  leq(list(a1), list(a2));
  EXPECT_TRUE(derived("SVarLeqVar: a3 <= int \\/ a1 <= a2"));
  EXPECT_TRUE(derived("SVarLeqVar: a3 <= int \\/ a2 <= a1"));
  EXPECT_FALSE(reaches(a1, a2));
}

TEST_F(Rule, SLeqDiffParamedDropsAMember) {
  orElse(a1, integer);
  orElse(a2, integer);
  leq(integer, boolean);
  EXPECT_TRUE(derived("SVarLeqParamed: a1 <= int \\/ a2 <= int"));
  context.psi = {};
  leq(boolean, a2);
  EXPECT_TRUE(derived("SVarLeqParamed: a1 <= int"));
  EXPECT_FALSE(failed());
  leq(boolean, a1);
  EXPECT_TRUE(failed());
}

TEST_F(Rule, AnEmptyDisjunctionIsTheError) {
  leq(integer, boolean);
  ASSERT_TRUE(saturator.error);
  EXPECT_EQ(saturator.error->left->head, &intHead);
  EXPECT_EQ(saturator.error->right->head, &boolHead);
}

TEST_F(Rule, SVarLeqParamed) {
  leq(integer, a1);
  leq(a1, boolean);
  EXPECT_TRUE(derived("SVarLeqParamed: a1 <= bool"));
  EXPECT_TRUE(derived("SLeqDiffParamed: int <= bool"));
}

TEST_F(Rule, SParamedLeqVar) {
  leq(a1, boolean);
  leq(integer, a1);
  EXPECT_TRUE(derived("SParamedLeqVar: int <= a1"));
  EXPECT_TRUE(derived("SLeqDiffParamed: int <= bool"));
}

TEST_F(Rule, SVarLeqVar) {
  leq(integer, a1);
  leq(a1, a2);
  leq(a3, a4);
  leq(a4, boolean);
  EXPECT_FALSE(failed());
  leq(a2, a3);
  EXPECT_TRUE(derived("SVarLeqVar: a2 <= a3"));
  EXPECT_TRUE(failed());
}

TEST_F(Rule, STransRightJoinsAlternatives) {
  orElse(a3, integer);
  leq(a1, list(a2));
  context.psi = {};
  orElse(a4, integer);
  leq(list(a2), a1);
  EXPECT_TRUE(derived(
      "SLeqSameParamed: a3 <= int \\/ a4 <= int \\/ a2 list <= a2 list"));
}

TEST_F(Rule, BoundsOnOneSideNeverMeet) {
  leq(integer, a1);
  leq(boolean, a1);
  leq(list(a3), a1);
  leq(list(a4), a1);
  leq(a2, integer);
  leq(a2, boolean);
  EXPECT_FALSE(failed());
  EXPECT_FALSE(reaches(a3, a4));
}

TEST_F(Rule, ThereIsNoOccursCheck) {
  leq(list(a1), a1);
  leq(a1, list(a2));
  leq(a2, list(a1));
  EXPECT_FALSE(failed());
}

TEST_F(Rule, SVariantMatch) {
  leq(tag(tagB, a1), cases({tagA, tagB}, {a2, a3}));
  EXPECT_TRUE(derived("SVariantMatch: `B a1 <= { `A a2 || `B a3 }"));
  EXPECT_TRUE(reaches(a1, a3));
  EXPECT_FALSE(reaches(a3, a1) || reaches(a1, a2));
}

TEST_F(Rule, SVariantDefaultSeesOnlyOtherTags) {
  Type match = cases(tagA, {a2, a3});
  leq(tag(tagA, a1), match);
  leq(tag(tagB, a1), match);
  EXPECT_TRUE(derived("SVariantDefault: `B a1 <= { `A a2 || a3 }"));
  EXPECT_TRUE(reaches(tag(tagB, a1), a3));
  EXPECT_FALSE(reaches(tag(tagA, a1), a3));
}

TEST_F(Rule, SVariantUnlisted) {
  leq(tag(tagB, a1), cases(tagA, a2));
  EXPECT_TRUE(derived("SVariantUnlisted") && failed());
}

TEST_F(Rule, OnlyTagsReachADefault) {
  leq(integer, cases(tagA, {a1, a2}));
  EXPECT_TRUE(failed());
}

TEST_F(Rule, TagsWithOneHashClash) {
  Label twin = phi.shapes.addLabel({"Twin", 'A', /*hasPayload=*/true});
  leq(tag(twin, a1), cases(tagB, {a2, a3}));
  EXPECT_FALSE(failed());
  leq(tag(twin, a1), cases(tagA, {a2, a3}));
  EXPECT_TRUE(failed());
}

TEST_F(Rule, SRowMatch) {
  Type row = phi.types.make(lets.rigid(
      {.form = Shape::Row, .open = true, .labels = {tagA}, .row = 1}));
  leq(row, cases(tagA, {a1, a2}));
  EXPECT_TRUE(derived("SRowMatch") && reaches(row, a2) && !failed());
  // The row may hold a B with any payload.
  leq(row, cases(tagB, {a3, a4}));
  EXPECT_TRUE(failed());
}

TEST_F(Rule, SRecordFieldThenSRecordMissing) {
  Type record = labelled(Shape::Record, {tagA, tagB}, {a1, a2});
  leq(record, labelled(Shape::Field, tagB, a3));
  EXPECT_TRUE(derived("SRecordField") && reaches(a2, a3) && reaches(a3, a2));
  leq(record, labelled(Shape::Field, tagC, a4));
  EXPECT_TRUE(derived("SRecordMissing") && failed());
}

TEST_F(Rule, SNotLeqSameVar) {
  orElse(a2, integer);
  notLeq(a1, a1);
  EXPECT_TRUE(derived("SNotLeqSameVar") &&
              derived("SVarLeqParamed: a2 <= int"));
  EXPECT_FALSE(failed());
  context.psi = {};
  notLeq(a1, a1);
  EXPECT_TRUE(failed());
}

TEST_F(Rule, SNotLeqDiffParamed) {
  notLeq(integer, boolean);
  EXPECT_TRUE(derived("SNotLeqDiffParamed") && !failed());
}

TEST_F(Rule, SNotLeqSameParamed) {
  notLeq(list(a1), list(a2));
  EXPECT_TRUE(derived("SVarNotLeqVar: a1 </= a2 \\/ a2 </= a1"));
  leq(a2, a1);
  EXPECT_FALSE(failed());
  leq(a1, a2);
  EXPECT_TRUE(failed());
}

TEST_F(Rule, SVarNotLeqParamed) {
  leq(a1, integer);
  notLeq(a1, boolean);
  EXPECT_TRUE(derived("SNotLeqDiffParamed: int </= bool") && !failed());
  notLeq(a1, integer);
  EXPECT_TRUE(derived("SVarNotLeqParamed") && failed());
}

TEST_F(Rule, SParamedNotLeqVar) {
  leq(integer, a1);
  notLeq(boolean, a1);
  EXPECT_TRUE(derived("SNotLeqDiffParamed: bool </= int") && !failed());
  notLeq(integer, a1);
  EXPECT_TRUE(derived("SParamedNotLeqVar") && failed());
}

TEST_F(Rule, SVarNotLeqVar) {
  leq(a1, integer);
  leq(integer, a2);
  notLeq(a2, a1);
  EXPECT_FALSE(failed());
  notLeq(a1, a2);
  EXPECT_TRUE(derived("SNotLeqSameParamed: int </= int") && failed());
}

TEST_F(Rule, NewBoundsMeetNegatedOnes) {
  notLeq(a1, a4);
  leq(a1, a2);
  leq(a3, a4);
  EXPECT_TRUE(derived("SVarNotLeqVar: a2 </= a3") && !failed());
  leq(a2, a3);
  EXPECT_TRUE(failed());
}

TEST_F(Rule, AClashHasItsChainOfSites) {
  for (auto [site, left, right] :
       {std::tuple(4, a3, boolean), std::tuple(1, integer, a1),
        std::tuple(3, a2, a3), std::tuple(2, a1, a2)})
    leq(left, right, Causes::at(site));
  ASSERT_TRUE(saturator.error);
  EXPECT_EQ(phi.causes.expand(saturator.error->cause).sites,
            (std::vector<Site>{1, 2, 3, 4}));
}

TEST_F(Rule, ManyReadersAndWritersTakeLinearWork) {
  constexpr unsigned count = 2000;
  saturator.trace.stream = nullptr;
  for (unsigned i = 0; i < count; ++i) {
    Var written = fresh(), read = fresh();
    leq(list(fresh()), written);
    leq(written, a1);
    leq(a1, read);
    leq(read, list(fresh()));
  }
  EXPECT_LT(saturator.steps, 30 * count);
}

TEST_F(Rule, SDelegate) {
  phi.crowdLimit = 0;
  leq(a1, cases(tagA, a2));
  leq(a1, cases(tagA, a3));
  EXPECT_TRUE(derived("SDelegate: { `A a2 } <= { `A a3 }"));
  leq(tag(tagA, a4), a1);
  EXPECT_TRUE(reaches(a4, a2) && reaches(a4, a3));
  EXPECT_FALSE(reaches(a3, a2) || phi.exceedsInstances());
  // The copies of an input do not get the bounds that it now has.
  phi.markInput(a2);
  leq(a1, cases(tagA, fresh()));
  EXPECT_TRUE(phi.exceedsInstances());
}

TEST_F(Rule, ManyTagsAndMatchesTakeLinearWork) {
  constexpr unsigned count = 2000;
  saturator.trace.stream = nullptr;
  for (unsigned i = 0; i < count; ++i) {
    leq(tag(tagA, fresh()), a1);
    leq(a1, cases(tagA, fresh()));
  }
  EXPECT_LT(saturator.steps, 100 * count);
}

TEST_F(Rule, GrowthHasALimit) {
  saturator.growthLimit = 10;
  for (unsigned i = 0; i < 10; ++i)
    leq(fresh(), a1);
  EXPECT_TRUE(saturator.tooLarge && !saturator.error);
}
