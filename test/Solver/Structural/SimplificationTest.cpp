//===- SimplificationTest.cpp - The simplifications of section 6 ----------===//

#include "Fixture.h"

using namespace sluice::solver;
using namespace sluice::solver::test;

namespace {

using Simplification = SolverTest;

TEST_F(Simplification, CollapsingCycles) {
  for (bool on : {true, false}) {
    restart({.collapseCycles = on, .reduceChains = false});
    Scheme scheme = onLevels([&](Node input, Node output) {
      Node first = above(input), last = above(above(first));
      flow(last, first);
      flow(last, output);
    });
    EXPECT_EQ(count("collapsed-cycles"), on ? 2u : 0u);
    EXPECT_EQ(contentOf(call(scheme, integer(high()))), secret);
  }
}

TEST_F(Simplification, ChainReductionComesBeforeExpansion) {
  for (bool on : {true, false}) {
    restart({.reduceChains = on});
    Scheme scheme = let([&] { return above(above(list(integer(high())))); });
    EXPECT_EQ(count("expanded"), on ? 0u : 2u);
    EXPECT_EQ(count("reduced-chains") != 0, on);
    EXPECT_EQ(contentOf(solver->instantiate(scheme)), secret);
  }
}

TEST_F(Simplification, ChainReductionRespectsPolarities) {
  Scheme scheme = let([&] {
    Node input = atom(), other = atom(), both = above(input);
    flow(other, both);
    return arrow(pair(integer(input), integer(other)),
                 pair(integer(above(input)), integer(both)));
  });
  EXPECT_EQ(contentOf(solver->part(
                call(scheme, pair(integer(high(1)), integer(high(2)))), 0)),
            1u);
}

TEST_F(Simplification, PolarizedGarbageCollection) {
  for (bool on : {true, false}) {
    restart({.reduceChains = false, .collectGarbage = on});
    Scheme scheme = onLevels([&](Node input, Node output) {
      flow(above(above(input)), output);
      above(output);
    });
    EXPECT_EQ(count("collected-garbage"), on ? 3u : 0u);
    EXPECT_EQ(count("scheme-edges"), on ? 1u : 4u);
    EXPECT_EQ(contentOf(call(scheme, integer(high()))), secret);
  }
}

TEST_F(Simplification, GarbageCollectionKeepsInvariantPartsEqual) {
  Scheme meet = let([&] {
    Node first = variable(), second = variable();
    flow(second, above(first));
    return arrow(pair(first, second), integer());
  });
  call(meet, pair(ref(integer(high())), ref(integer(low()))));
  EXPECT_EQ(leaked(), secret);
}

TEST_F(Simplification, Minimization) {
  for (bool on : {true, false}) {
    restart({.minimize = on, .hashCons = false});
    Scheme scheme = let([&] {
      Node first = atom(), second = atom(), one = above(first),
           other = above(first);
      flow(second, one);
      flow(second, other);
      return arrow(pair(integer(first), integer(second)),
                   pair(integer(one), integer(other)));
    });
    EXPECT_EQ(count("minimized"), on ? 2u : 0u);
    EXPECT_EQ(count("scheme-edges"), on ? 0u : 4u);
    EXPECT_EQ(contentOf(call(scheme, pair(integer(high(1)), integer(high(2))))),
              3u);
  }
}

TEST_F(Simplification, MinimizationLeavesUnrelatedTypesApart) {
  Scheme scheme = let([&] {
    Node level = atom(), first = variable(),
         second = solver->fresh(solver->shapeOf(first));
    solver->guard(first, level);
    solver->guard(second, level);
    return arrow(pair(first, second), integer(level));
  });
  call(scheme, pair(ref(integer(high())), ref(integer(low()))));
  EXPECT_EQ(leaked(), 0u);
}

TEST_F(Simplification, HashConsing) {
  for (bool on : {true, false}) {
    restart({.hashCons = on});
    Scheme scheme = let([&] {
      Node level = high();
      return pair(integer(level), integer(level));
    });
    EXPECT_EQ(count("hash-consed"), on ? 1u : 0u);
    EXPECT_EQ(contentOf(solver->part(solver->instantiate(scheme), 1)), secret);
  }
}

TEST_F(Simplification, NestedCallsKeepSchemesSmall) {
  Scheme scheme =
      onLevels([&](Node input, Node output) { flow(input, output); });
  for (int i = 0; i < 200; ++i) {
    Node global = i == 0 ? high() : atom();
    scheme = onLevels([&](Node input, Node output) {
      flow(global, output);
      flow(call(scheme, call(scheme, integer(input))), integer(output));
    });
  }
  EXPECT_LE(count("scheme-edges"), 2 * count("schemes"));
  EXPECT_EQ(contentOf(call(scheme, integer())), secret);
}

} // namespace
