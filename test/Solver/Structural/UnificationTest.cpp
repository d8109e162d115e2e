//===- UnificationTest.cpp - The rules of Fig. 3, and ranks ---------------===//

#include "Fixture.h"

using namespace sluice::solver;
using namespace sluice::solver::test;

namespace {

/// Shapes behave the same with levels and without.
class Unification : public SolverTest,
                    public testing::WithParamInterface<bool> {
protected:
  Unification() { restartShapes(false); }
  void restartShapes(bool recursiveTypes) {
    solver =
        createStructuralSolver({.lattice = GetParam() ? &powerSet : nullptr,
                                .recursiveTypes = recursiveTypes});
  }
  bool same(Shape a, Shape b) {
    return solver->representative(a) == solver->representative(b);
  }
  void expectClash(Shape a, Shape b, Clash::Reason reason) {
    ASSERT_FALSE(solver->unify(a, b));
    EXPECT_EQ(solver->clash().reason, reason);
  }
  std::vector<Label> labelsOf(Shape row) {
    llvm::SmallVector<std::pair<Label, Shape>> entries;
    solver->entries(row, entries);
    std::vector<Label> labels;
    for (auto [label, entry] : entries)
      labels.push_back(label);
    return labels;
  }
  Shape openRow(Label label, Shape entry) {
    return solver->makeRow(label, entry, unknown(Kind::Row));
  }
  Shape instance(Scheme scheme) {
    return solver->shapeOf(solver->instantiate(scheme));
  }
};
INSTANTIATE_TEST_SUITE_P(Levels, Unification, testing::Bool());

TEST_P(Unification, GenerateMakesTheEndsOfAnEdgeAlike) {
  Node a = variable();
  flow(integer(), a);
  EXPECT_EQ(solver->head(solver->shapeOf(a)), &intType);
  EXPECT_FALSE(solver->flow(a, solver->make(boolType, {})));
}

TEST_P(Unification, FuseIsTransitive) {
  Shape a = unknown(), b = unknown(), c = unknown();
  ASSERT_TRUE(solver->unify(a, b) && solver->unify(c, b));
  EXPECT_TRUE(same(a, c));
}

TEST_P(Unification, DecomposeUnifiesChildren) {
  Shape a = unknown();
  ASSERT_TRUE(
      solver->unify(shape(listType, a), shape(listType, shape(intType))));
  EXPECT_EQ(solver->head(a), &intType);
}

TEST_P(Unification, AClashLeavesBothTermsReadable) {
  Shape ints = shape(listType, shape(intType)),
        bools = shape(listType, shape(boolType));
  expectClash(ints, bools, Clash::Heads);
  EXPECT_EQ(solver->head(solver->clash().first), &intType);
  EXPECT_EQ(solver->head(solver->argument(ints, 0)), &intType);
  EXPECT_EQ(solver->head(solver->argument(bools, 0)), &boolType);
}

TEST_P(Unification, GeneralizeNamesEachLayerOfATerm) {
  Node inner = list(integer());
  EXPECT_TRUE(same(solver->shapeOf(solver->part(list(inner), 0)),
                   solver->shapeOf(inner)));
}

TEST_P(Unification, MutateSwapsLabels) {
  Shape a = unknown(), first = openRow(2, a),
        second = solver->makeRow(3, shape(boolType), openRow(1, a));
  ASSERT_TRUE(solver->unify(first, second) &&
              solver->unify(first, openRow(2, shape(intType))));
  EXPECT_EQ(labelsOf(second), (std::vector<Label>{1, 2, 3}));
  EXPECT_EQ(solver->head(a), &intType);
}

TEST_P(Unification, MutateFailsOnRowsWithOneTail) {
  Shape tail = unknown(Kind::Row);
  expectClash(solver->makeRow(1, unknown(), tail),
              solver->makeRow(2, unknown(), tail), Clash::Occurs);
}

TEST_P(Unification, AClosedRowTakesOnlyAbsentEntries) {
  Shape absent = shape(boolType), presence = unknown();
  Shape row =
      solver->makeRow(1, unknown(), solver->closedRow(pairType, absent));
  ASSERT_TRUE(
      solver->unify(row, openRow(2, shape(pairType, {presence, unknown()}))));
  EXPECT_TRUE(same(presence, absent));
  expectClash(row, openRow(3, shape(pairType, {shape(intType), unknown()})),
              Clash::Heads);
  llvm::SmallVector<std::pair<Label, Shape>> entries;
  EXPECT_FALSE(solver->entries(row, entries));
  EXPECT_EQ(entries.size(), 2u);
}

TEST_P(Unification, RowsGrowOneLabelAtATime) {
  Shape row = unknown(Kind::Row);
  for (Label label = 0; label < 300; ++label)
    ASSERT_TRUE(solver->unify(row, openRow(label * 7 % 300, unknown())));
  std::vector<Label> labels = labelsOf(row);
  EXPECT_EQ(labels.size(), 300u);
  EXPECT_TRUE(llvm::is_sorted(labels));
}

TEST_P(Unification, OccursCheckRefusesCycles) {
  Shape a = unknown(), b = unknown(), inner = shape(listType, a);
  expectClash(inner, shape(listType, inner), Clash::Occurs);
  ASSERT_TRUE(solver->unify(a, shape(listType, b)));
  expectClash(b, inner, Clash::Occurs);
}

TEST_P(Unification, CyclesMayCrossAConstructorThatAllowsThem) {
  auto loop = [&] {
    Shape self = unknown();
    EXPECT_TRUE(solver->unify(
        self, shape(variantType, openRow(1, shape(listType, self)))));
    return self;
  };
  EXPECT_TRUE(solver->unify(loop(), loop()));
}

TEST_P(Unification, RecursiveTypesAllowAnyCycle) {
  restartShapes(true);
  Shape once = unknown(), twice = unknown();
  ASSERT_TRUE(solver->unify(once, shape(listType, once)));
  ASSERT_TRUE(solver->unify(twice, shape(listType, shape(listType, twice))));
  EXPECT_TRUE(solver->unify(once, twice));
}

TEST_P(Unification, DeepAndSharedTypesAreWalkedOnce) {
  std::vector<Shape> holes(50000);
  llvm::for_each(holes, [&](Shape &hole) { hole = unknown(); });
  Shape bottom = unknown(), deep = bottom;
  for (Shape hole : llvm::reverse(holes)) {
    ASSERT_TRUE(solver->unify(hole, deep));
    deep = shape(pairType, {hole, hole});
  }
  expectClash(bottom, deep, Clash::Occurs);
}

TEST_P(Unification, RigidVariablesMeetOnlyFlexibleOnes) {
  Shape outer = unknown();
  solver->enterLet();
  Shape rigid = solver->rigidShape(Kind::Type),
        escaping = solver->rigidShape(Kind::Type);
  expectClash(rigid, shape(intType), Clash::Rigid);
  expectClash(rigid, escaping, Clash::Rigid);
  ASSERT_TRUE(solver->unify(rigid, unknown()) &&
              solver->unify(outer, shape(listType, escaping)));
  EXPECT_TRUE(solver->release(rigid));
  EXPECT_FALSE(solver->release(escaping));
}

TEST_P(Unification, ALetGeneralizesOnlyItsOwnVariables) {
  Node outer = variable();
  Scheme scheme = let([&] { return pair(variable(), above(outer)); });
  EXPECT_EQ(solver->quantified(scheme).size(), 1u);
  Shape first = instance(scheme), second = instance(scheme);
  EXPECT_FALSE(same(solver->argument(first, 0), solver->argument(second, 0)));
  EXPECT_TRUE(same(solver->argument(first, 1), solver->shapeOf(outer)));
}

TEST_P(Unification, AnExpansiveLetKeepsWeakVariables) {
  Scheme scheme =
      let([&] { return pair(list(variable()), ref(variable())); }, true);
  EXPECT_EQ(solver->quantified(scheme).size(), 1u);
  EXPECT_TRUE(solver->isWeak(
      solver->argument(solver->argument(instance(scheme), 1), 0)));
}

TEST_P(Unification, SchemesCompareByTheirShapes) {
  Scheme any = let([&] { return list(variable()); }),
         ints = let([&] { return list(integer()); });
  EXPECT_TRUE(solver->isMoreGeneral(any, ints));
  EXPECT_FALSE(solver->isMoreGeneral(ints, any));
  EXPECT_FALSE(solver->isMoreGeneral(let([&] {
                                       return list(solver->fresh(
                                           solver->freshShape(Kind::Type, 0)));
                                     }),
                                     any));
}

} // namespace
