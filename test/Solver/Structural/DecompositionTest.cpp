//===- DecompositionTest.cpp - The rules of Figs. 2, 4 and 5 --------------===//

#include "Fixture.h"

using namespace sluice::solver;
using namespace sluice::solver::test;

namespace {

using Decomposition = SolverTest;

TEST_F(Decomposition, ExpandGivesAVariableTheHeadOfItsSkeleton) {
  restart({.reduceChains = false});
  Node end = list(integer());
  flow(above(list(integer(high()))), end);
  EXPECT_EQ(contentOf(solver->part(end, 0)), secret);
  EXPECT_EQ(count("expanded"), 1u);
}

TEST_F(Decomposition, ExpandWaitsUntilATermIsInvolved) {
  restart({.reduceChains = false});
  Node start = solver->fresh(shape(listType, shape(intType)));
  solver->atLeast(start, secret);
  EXPECT_EQ(contentOf(above(start)), secret);
  EXPECT_EQ(count("expanded"), 0u);
}

TEST_F(Decomposition, StrongFollowsCovariance) {
  flow(list(integer(high(1)), low()), list(integer(low()), high(2)));
  EXPECT_EQ(leaked(), 1u);
}

TEST_F(Decomposition, StrongReversesContravariance) {
  flow(arrow(integer(high(1)), integer(), low()),
       arrow(integer(low()), integer(), high(2)));
  EXPECT_EQ(leaked(), 2u);
}

TEST_F(Decomposition, FuseEquatesInvariantParts) {
  flow(ref(integer(high(1))), ref(integer(low())));
  flow(ref(integer(low())), ref(integer(high(2))));
  EXPECT_EQ(leaked(), 3u);
}

TEST_F(Decomposition, DecomposeEquatesThePartsOfEqualTerms) {
  flow(ref(list(integer(low()))), ref(list(integer(high()))));
  EXPECT_EQ(leaked(), secret);
}

TEST_F(Decomposition, UnusedPartsAreNotEvenEquated) {
  flow(ref(solver->make(phantomType, integer(high()))),
       ref(solver->make(phantomType, integer(low()))));
  EXPECT_EQ(leaked(), 0u);
}

TEST_F(Decomposition, TypeLeftReadsTheContent) {
  EXPECT_EQ(contentOf(pair(ref(integer(high(1))),
                           arrow(integer(), integer(high(2))))),
            1u);
}

TEST_F(Decomposition, TypeRightReachesTheGuard) {
  solver->guard(high(1), list(integer(low())));
  solver->guard(high(2), pair(integer(), list(integer(), low())));
  EXPECT_EQ(leaked(), 2u);
}

TEST_F(Decomposition, RowLeftAndRowRightVisitEachEntry) {
  Node row =
      solver->fresh(solver->makeRow(1, shape(intType), unknown(Kind::Row)));
  Node other =
      solver->fresh(solver->makeRow(2, shape(intType), unknown(Kind::Row)));
  solver->guard(high(1), row);
  solver->guard(high(2), solver->entry(other, 2));
  solver->guard(other, solver->entry(row, 1));
  EXPECT_EQ(contentOf(solver->entry(row, 1)), 3u);
}

TEST_F(Decomposition, RowsKeepTheirEntriesApartAsTheyGrow) {
  Node row =
      solver->fresh(solver->makeRow(2, shape(intType), unknown(Kind::Row)));
  Node other =
      solver->fresh(solver->makeRow(1, shape(intType), unknown(Kind::Row)));
  solver->atLeast(solver->entry(row, 2), 2);
  Node read = solver->entry(other, 1);
  flow(row, other);
  solver->atLeast(solver->entry(row, 1), 1);
  EXPECT_EQ(contentOf(read), 1u);
}

TEST_F(Decomposition, CyclicShapesTieTheKnot) {
  Shape self = unknown();
  ASSERT_TRUE(solver->unify(
      self, shape(variantType, solver->makeRow(1, self, unknown(Kind::Row)))));
  Node whole = solver->fresh(self),
       rest = solver->entry(solver->part(whole, 0), 1);
  flow(rest, whole);
  solver->atLeast(solver->entry(solver->part(rest, 0), 1), secret);
  EXPECT_EQ(contentOf(solver->part(above(whole), 1)), secret);
}

TEST_F(Decomposition, NothingFlowsBackThroughACyclicShape) {
  Shape self = unknown();
  ASSERT_TRUE(solver->unify(
      self, shape(variantType, solver->makeRow(1, self, unknown(Kind::Row)))));
  Node from = solver->fresh(self), to = solver->fresh(self);
  flow(from, to);
  solver->atLeast(solver->entry(solver->part(to, 0), 1), secret);
  EXPECT_EQ(contentOf(from), 0U);
}

TEST_F(Decomposition, SharedTermsDoNotMultiplyEdges) {
  Node from = integer(high()), to = integer(low());
  for (int i = 0; i < 100; ++i) {
    from = pair(from, from);
    to = pair(to, to);
  }
  flow(from, to);
  solver->guard(from, to);
  EXPECT_EQ(leaked(), secret);
}

TEST_F(Decomposition, MutedConstraintsRelateOnlyShapes) {
  Node from = integer(high()), to = variable();
  solver->muted = true;
  flow(from, to);
  solver->muted = false;
  EXPECT_EQ(solver->head(solver->shapeOf(to)), &intType);
  EXPECT_EQ(contentOf(to), 0u);
}

/// Fig. 5, as closure applies it to two edges between type variables.
class Implication : public SolverTest {
protected:
  /// Bit 1 of the result says that the path is strong, and 2 that it is weak.
  Level path(bool firstIsWeak, bool secondIsWeak) {
    restart({.reduceChains = false});
    Scheme scheme = let([&] {
      Node a = variable(), b = solver->fresh(solver->shapeOf(a)),
           c = solver->fresh(solver->shapeOf(a));
      firstIsWeak ? solver->guard(a, b) : flow(a, b);
      secondIsWeak ? solver->guard(b, c) : flow(b, c);
      return arrow(a, c);
    });
    flow(call(scheme, list(integer(high(3)))), list(integer(low(2)), low(1)));
    Level found = 0;
    for (const Violation &violation : solver->finish())
      found |= violation.sink ^ 3;
    return found;
  }
};

TEST_F(Implication, StrongThenStrongIsStrong) {
  EXPECT_EQ(path(false, false), 1u);
}
TEST_F(Implication, WeakThenWeakIsWeak) { EXPECT_EQ(path(true, true), 2u); }
TEST_F(Implication, WeakThenStrongIsWeak) { EXPECT_EQ(path(true, false), 2u); }
TEST_F(Implication, StrongThenWeakIsWeak) { EXPECT_EQ(path(false, true), 2u); }

TEST_F(Implication, AtomComparesConstantsInTheLattice) {
  flow(high(1), low(3));
  flow(high(4), low(3));
  EXPECT_EQ(leaked(), 4u);
}

using LabelledEdges = SolverTest;

TEST_F(LabelledEdges, PathsIntersectTheirSets) {
  Node raised = atomRow(), handled = atomRow();
  solver->flowAt(high(1), raised, LabelSet::only(2));
  solver->flowAt(high(2), raised, LabelSet::only(4));
  solver->flowAt(raised, handled, {true, true, {2}});
  EXPECT_EQ(contentOf(handled), 2u);
}

TEST_F(LabelledEdges, TheContentOfARowIsItsOccurrences) {
  Node raised = atomRow();
  solver->flowAt(high(1), raised, LabelSet::only(2));
  solver->flowAt(high(2), raised, LabelSet::only(3));
  EXPECT_EQ(contentOf(raised), 1u);
}

TEST_F(LabelledEdges, AGuardMixesLabels) {
  Node first = atomRow(), second = atomRow();
  solver->flowAt(high(), first, LabelSet::only(2));
  solver->guard(first, second);
  solver->flowAt(second, low(), LabelSet::only(4));
  EXPECT_EQ(leaked(), secret);
}

TEST_F(LabelledEdges, ASchemeMixesOnlyTheLabelsThatItReads) {
  Scheme handler = let([&] {
    Node caught = atomRow(), pc = atom(), raised = atomRow();
    solver->flowAt(caught, pc, LabelSet::only(2));
    solver->flowAt(pc, raised, LabelSet::only(4));
    return arrow(arrow(integer(), integer(), {}, caught), integer(), {},
                 raised);
  });
  Node given = atomRow(), raised = atomRow();
  solver->flowAt(high(1), given, LabelSet::only(2));
  solver->flowAt(high(2), given, LabelSet::only(4));
  flow(solver->instantiate(handler),
       arrow(arrow(integer(), integer(), {}, given), integer(), {}, raised));
  EXPECT_EQ(contentOf(raised), 1u);
}

TEST_F(LabelledEdges, APathNeedsAllItsConditions) {
  Scheme both = let([&] {
    Node first = variable(), second = variable(), input = atom(),
         middle = atom(), output = atom();
    solver->flowIf(solver->shapeOf(first), functional, input, middle);
    solver->flowIf(solver->shapeOf(second), functional, middle, output);
    return arrow(pair(pair(first, second), integer(input)), integer(output));
  });
  Node results = integer(), function = arrow(integer(), integer());
  for (Level which = 0; which < 4; ++which) {
    Node operands = pair(which & 1 ? function : integer(),
                         which & 2 ? function : integer());
    flow(call(both, pair(operands, integer(high(1 << which)))), results);
  }
  EXPECT_EQ(contentOf(results), 8u);
}

TEST_F(LabelledEdges, ConditionsAreDecidedAtEachInstance) {
  Scheme compare = let([&] {
    Node operand = variable(), content = atom(), raised = atom();
    solver->guard(operand, content);
    solver->flowIf(solver->shapeOf(operand), functional, content, raised);
    return arrow(operand, integer(raised));
  });
  Node plain = call(compare, list(integer(), high(1)));
  EXPECT_EQ(
      contentOf(pair(
          plain, call(compare, list(arrow(integer(), integer()), high(2))))),
      2u);
}

} // namespace
