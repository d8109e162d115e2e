//===- SchemeTest.cpp - Generalising, describing and comparing ------------===//

#include "Fixture.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace sluice::solver;
using namespace sluice::solver::test;

namespace {

using Ranks = SolverTest;

TEST_F(Ranks, InstancesHaveTheirOwnLevels) {
  Scheme identity =
      onLevels([&](Node input, Node output) { flow(input, output); });
  call(identity, integer(high(1)));
  EXPECT_EQ(contentOf(call(identity, integer(high(2)))), 2u);
}

TEST_F(Ranks, AnEdgeLowersNothing) {
  Node outer = high(1);
  Scheme add = onLevels([&](Node input, Node output) {
    flow(input, output);
    flow(outer, output);
  });
  call(add, integer(high(2)));
  EXPECT_EQ(contentOf(call(add, integer())), 1u);
}

TEST_F(Ranks, AnUnusedSchemeStillJoinsOuterNodes) {
  Node from = high(), to = atom();
  onLevels([&](Node, Node output) {
    flow(from, output);
    flow(output, to);
  });
  EXPECT_EQ(contentOf(to), secret);
}

TEST_F(Ranks, AYoungNodeCanWaitInAnOuterShape) {
  Shape later = unknown();
  Scheme identity = let([&] {
    Node input = solver->fresh(later);
    return arrow(input, above(input));
  });
  call(identity, list(integer(high(1))));
  EXPECT_EQ(contentOf(call(identity, list(integer(high(2))))), 2u);
}

TEST_F(Ranks, AnExpansiveLetHasOneSetOfLevels) {
  Scheme identity = let(
      [&] {
        Node level = atom();
        return arrow(integer(level), pair(integer(level), variable()));
      },
      true);
  call(identity, integer(high()));
  EXPECT_EQ(solver->quantified(identity).size(), 1u);
  EXPECT_EQ(contentOf(call(identity, integer())), secret);
}

TEST_F(Ranks, KeptNodesOutliveTheirLet) {
  solver->enterLet();
  Node kept = atom();
  Scheme store;
  solver->leaveLet(arrow(integer(kept), integer()), kept, false, store);
  call(store, integer(high()));
  EXPECT_EQ(contentOf(kept), secret);
}

TEST_F(Ranks, PeekSkipsOnlyTheLevelsThatSayNothing) {
  Scheme scheme =
      let([&] { return list(above(solver->fresh(shape(intType))), high()); });
  Node instance = solver->instantiate(scheme);
  EXPECT_FALSE(solver->peek(solver->part(instance, 0), 0));
  EXPECT_TRUE(solver->peek(integer(), 0));
  EXPECT_EQ(contentOf(solver->peek(instance, 1)), secret);
}

TEST_F(Ranks, AMutedInstanceHasOnlyAShape) {
  Scheme scheme = let([&] { return list(variable(), high()); });
  solver->muted = true;
  Node instance = solver->instantiate(scheme);
  solver->muted = false;
  EXPECT_EQ(solver->head(solver->shapeOf(instance)), &listType);
  EXPECT_EQ(contentOf(instance), 0u);
}

TEST_F(Ranks, ASchemeIsGlobalIfItSharesOnlyRankZero) {
  Node global = atom();
  solver->enterLet();
  Node local = atom();
  Shape localShape = unknown();
  EXPECT_TRUE(solver->isGlobal(let([&] { return list(variable(), global); })));
  EXPECT_FALSE(solver->isGlobal(let([&] { return list(variable(), local); })));
  EXPECT_FALSE(solver->isGlobal(
      let([&] { return pair(variable(), solver->fresh(localShape)); })));
}

using Description = SolverTest;

TEST_F(Description, ExpandsEveryPartAndKeepsWeakEdges) {
  Scheme length = let([&] {
    Node input = solver->fresh(shape(listType, unknown())),
         output = integer(high());
    solver->guard(input, output);
    return arrow(input, output);
  });
  solver->finish();
  SchemeGraph graph = solver->describe(length);
  ASSERT_EQ(graph.terms[0].parts.size(), 5u);
  const SchemeGraph::Term &input = graph.terms[graph.terms[0].parts[0]];
  unsigned result = graph.terms[graph.terms[0].parts[1]].parts[0];
  EXPECT_TRUE(input.negative && !input.positive);
  EXPECT_EQ(graph.terms[result].lower, secret);
  EXPECT_TRUE(llvm::any_of(graph.edges, [&](const SchemeGraph::Edge &edge) {
    return edge.weak && edge.from == input.parts[0] && edge.to == result;
  }));
}

TEST_F(Description, OuterTermsHaveTheirFinalBounds) {
  Scheme cell = let([&] { return ref(integer()); }, true);
  Node content = solver->part(solver->instantiate(cell), 0);
  Scheme read =
      onLevels([&](Node, Node output) { solver->guard(content, output); });
  solver->atLeast(content, 1);
  solver->atMost(content, 3);
  EXPECT_EQ(leaked(), 0u);

  SchemeGraph graph = solver->describe(cell);
  SchemeGraph::Term level =
      graph.terms[graph.terms[graph.terms[0].parts[0]].parts[0]];
  EXPECT_TRUE(level.outer);
  EXPECT_EQ(std::pair(level.lower, level.upper), std::pair(1u, 3u));
  graph = solver->describe(read);
  EXPECT_EQ(graph.terms[graph.terms[graph.terms[0].parts[1]].parts[0]].lower,
            1u);
  EXPECT_TRUE(graph.edges.empty());
}

using Comparison = SolverTest;

TEST_F(Comparison, FewerConstraintsAreMoreGeneral) {
  Scheme constant = onLevels([](Node, Node) {});
  Scheme identity =
      onLevels([&](Node input, Node output) { flow(input, output); });
  EXPECT_TRUE(solver->isMoreGeneral(constant, identity));
  EXPECT_TRUE(solver->isMoreGeneral(identity, identity));
  EXPECT_FALSE(solver->isMoreGeneral(identity, constant));
}

TEST_F(Comparison, ConstantsCanImplyAnEdge) {
  Scheme identity = let([&] {
    Node input = variable();
    return arrow(input, input);
  });
  auto bounded = [&](Level upper) {
    return onLevels([&](Node input, Node output) {
      solver->atMost(input, upper);
      solver->atLeast(output, 1);
      solver->atLeast(output, 2);
    });
  };
  EXPECT_TRUE(solver->isMoreGeneral(identity, bounded(3)));
  EXPECT_FALSE(solver->isMoreGeneral(identity, bounded(4)));
  EXPECT_TRUE(solver->isMoreGeneral(bounded(3), bounded(1)));
  EXPECT_FALSE(solver->isMoreGeneral(bounded(1), bounded(3)));
}

TEST_F(Comparison, LabelsMustBeCovered) {
  auto raising = [&](LabelSet labels) {
    return let([&] {
      Node pc = atom(), raised = atomRow();
      solver->flowAt(pc, raised, labels);
      return arrow(integer(), integer(), pc, raised);
    });
  };
  Scheme one = raising(LabelSet::only(2)), any = raising({true, false});
  EXPECT_TRUE(solver->isMoreGeneral(one, any));
  EXPECT_FALSE(solver->isMoreGeneral(any, one));
}

class Tracing : public SolverTest {
protected:
  using Steps = std::vector<std::pair<Origin, unsigned>>;

  Tracing() { restart({.tracing = true}); }
  /// Runs `action` with this origin.
  template <typename Action>
  auto at(Origin origin, Action action) {
    llvm::SaveAndRestore saved(solver->origin, origin);
    return action();
  }
  std::vector<Steps> paths() {
    std::vector<Steps> all;
    for (const Violation &violation : solver->finish()) {
      all.emplace_back();
      for (Violation::Step step : violation.path)
        all.back().push_back({step.origin, step.depth});
    }
    return all;
  }
};

TEST_F(Tracing, ThePathIsAShortestOne) {
  Node source = at(1, [&] { return high(); }),
       sink = at(2, [&] { return low(); });
  at(3, [&] { flow(above(source), sink); });
  at(4, [&] { flow(source, sink); });
  EXPECT_EQ(paths(), (std::vector<Steps>{{{1, 0}, {4, 0}, {2, 0}}}));
}

TEST_F(Tracing, AnInvariantPartKeepsItsReason) {
  Node reader = at(1, [&] { return ref(integer(low())); }),
       writer = at(2, [&] { return ref(integer(high())); });
  at(3, [&] { flow(reader, writer); });
  EXPECT_EQ(paths(), (std::vector<Steps>{{{2, 0}, {3, 0}, {1, 0}}}));
}

TEST_F(Tracing, EachCallThatLeaksHasItsPath) {
  Scheme print = onLevels(
      [&](Node input, Node) { at(1, [&] { solver->atMost(input, 0); }); });
  Scheme wrapper = onLevels([&](Node input, Node) {
    apply(at(2, [&] { return solver->instantiate(print); }), integer(input));
  });
  Node value = at(3, [&] { return integer(high()); });
  apply(at(4, [&] { return solver->instantiate(wrapper); }), value);
  apply(at(5, [&] { return solver->instantiate(print); }), value);
  apply(at(6, [&] { return solver->instantiate(print); }), integer());
  EXPECT_EQ(paths(), (std::vector<Steps>{{{3, 0}, {5, 0}, {1, 1}},
                                         {{3, 0}, {4, 0}, {2, 1}, {1, 2}}}));
}

TEST_F(Tracing, NestedCallsDoNotBlowUp) {
  solver->origin = 1;
  Scheme scheme = onLevels([&](Node input, Node output) {
    flow(input, output);
    solver->atMost(input, 0);
  });
  for (int i = 0; i < 70; ++i)
    scheme = onLevels([&](Node input, Node output) {
      flow(call(scheme, call(scheme, integer(input))), integer(output));
    });
  solver->atMost(call(scheme, integer(high())), 0);
  std::vector<Steps> found = paths();
  ASSERT_FALSE(found.empty());
  EXPECT_LE(found.size(), 33u);
  EXPECT_LT(found.back().size(), 10000u);
}

} // namespace
