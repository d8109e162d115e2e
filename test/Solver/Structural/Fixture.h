//===- Fixture.h - Shorthands for writing constraints in tests ------------===//

#ifndef SLUICE_TEST_SOLVER_STRUCTURAL_FIXTURE_H
#define SLUICE_TEST_SOLVER_STRUCTURAL_FIXTURE_H

#include "Language.h"

#include "gtest/gtest.h"
#include "llvm/ADT/STLExtras.h"

namespace sluice::solver::test {

inline constexpr Level secret = 1;

class SolverTest : public testing::Test {
protected:
  SolverTest() { restart({}); }
  void restart(StructuralOptions options) {
    options.lattice = &powerSet;
    solver = createStructuralSolver(options);
  }

  Shape shape(const Constructor &head, llvm::ArrayRef<Shape> arguments = {}) {
    return solver->makeShape(head, arguments);
  }
  Shape unknown(Kind kind = Kind::Type) { return solver->freshShape(kind); }

  Node atom() { return solver->freshAtom(); }
  Node atomRow() { return solver->freshAtom(Kind::AtomRow); }
  Node variable() { return solver->fresh(unknown()); }
  Node integer(Node level = {}) { return solver->make(intType, level); }
  Node pair(Node first, Node second) {
    return solver->make(pairType, {first, second});
  }
  Node list(Node item, Node level = {}) {
    return solver->make(listType, {item, level});
  }
  Node ref(Node content) { return solver->make(refType, content); }
  Node arrow(Node argument, Node result, Node pc = {}, Node raised = {}) {
    return solver->make(arrowType, {argument, result, pc, raised});
  }

  /// An atom that is at least `level`, and one that is at most `level`.
  Node high(Level level = secret) {
    Node node = atom();
    solver->atLeast(node, level);
    return node;
  }
  Node low(Level level = 0) {
    Node node = atom();
    solver->atMost(node, level);
    return node;
  }

  void flow(Node from, Node to) { EXPECT_TRUE(solver->flow(from, to)); }
  /// A fresh supertype.
  Node above(Node node) {
    Shape own = solver->shapeOf(node);
    Node result = own ? solver->fresh(own) : atom();
    flow(node, result);
    return result;
  }
  Node apply(Node function, Node argument) {
    Node result = variable();
    flow(function, arrow(argument, result));
    return result;
  }
  Node call(Scheme function, Node argument) {
    return apply(solver->instantiate(function), argument);
  }

  Scheme let(llvm::function_ref<Node()> body, bool expansive = false) {
    solver->enterLet();
    Node root = body();
    Scheme scheme;
    solver->leaveLet(root, {}, expansive, scheme);
    return scheme;
  }
  /// `fun x -> body x`, on integers' levels.
  Scheme onLevels(llvm::function_ref<void(Node, Node)> body) {
    return let([&] {
      Node input = atom(), output = atom();
      body(input, output);
      return arrow(integer(input), integer(output));
    });
  }

  /// The join of the sources that reach a sink which they are not below.
  Level leaked() {
    Level level = 0;
    for (const Violation &violation : solver->finish())
      level |= violation.source;
    return level;
  }
  /// The level that the content of a node must have.
  Level contentOf(Node node) {
    solver->atMost(node, 0);
    return leaked();
  }
  uint64_t count(llvm::StringRef name) {
    for (auto [known, value] : solver->statistics())
      if (known == name)
        return value;
    ADD_FAILURE() << "no statistic " << name.str();
    return 0;
  }

  std::unique_ptr<Solver> solver;
};

} // namespace sluice::solver::test

#endif // SLUICE_TEST_SOLVER_STRUCTURAL_FIXTURE_H
