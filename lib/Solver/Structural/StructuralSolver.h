//===- StructuralSolver.h - The solver that keeps levels ------------------===//
//
// Shapes are unified as constraints arrive, and inequalities are only recorded.
// Leaving a `let` then solves its own region:
//
// 1. Conditional edges are decided where their shapes allow it.
// 2. The roots' polarities are marked (§6.2).
// 3. Skeleton by skeleton, cycles and chains go, and the rest is expanded and
//    decomposed (§5.3, §6.1, §6.3).
// 4. Garbage collection closes the atomic constraints (§6.4). What they say of
//    outer nodes goes to the enclosing region.
// 5. Each scheme is reduced, minimized, hash-consed (§6.5) and stored.
//
// Constants are outer nodes, so the only test of satisfiability (§5.4) is the
// one that `finish` makes of the outermost region.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_LIB_SOLVER_STRUCTURAL_STRUCTURALSOLVER_H
#define SLUICE_LIB_SOLVER_STRUCTURAL_STRUCTURALSOLVER_H

#include "Expansion.h"
#include "GarbageCollection.h"
#include "Schemes.h"
#include "SkeletonSolver.h"

#include <optional>

namespace sluice::solver {

class StructuralSolver final : public SkeletonSolver {
public:
  explicit StructuralSolver(const StructuralOptions &options);

  // Structural.cpp
  Node fresh(Shape shape, unsigned rank) override;
  Node bare(Shape shape) override {
    Node node = fresh(shape, rank());
    graph.seal(node);
    return node;
  }
  Node freshAtom(Kind kind, unsigned rank) override {
    return graph.add(kind, {}, rank);
  }
  Node make(const Constructor &head, llvm::ArrayRef<Node> parts) override;
  Shape shapeOf(Node node) override { return graph[node].shape; }
  Node part(Node node, unsigned index) override;
  Node peek(Node node, unsigned index) override;
  Node entry(Node row, Label label) override {
    return graph.entry(graph.find(row), label);
  }
  bool flow(Node from, Node to) override;
  void guard(Node from, Node to) override;
  void flowAt(Node from, Node to, const LabelSet &labels) override;
  void flowIf(Shape shape, Traits traits, Node from, Node to) override;
  void atLeast(Node node, Level level) override;
  void atMost(Node node, Level level) override;
  std::vector<std::pair<llvm::StringRef, uint64_t>> statistics() override;
  bool hasGivenUp() override { return expansion.hasGivenUp; }

  // Generalization.cpp
  void enterLet() override;
  void leaveLet(llvm::ArrayRef<Node> roots, llvm::ArrayRef<Node> kept,
                bool expansive, llvm::MutableArrayRef<Scheme> results) override;
  Node instantiate(Scheme scheme) override {
    return muted ? schemes.instantiateShape(scheme, rank())
                 : schemes.instantiate(scheme, rank(), origin);
  }
  bool isGlobal(Scheme scheme) override { return schemes.isGlobal(scheme); }
  void makeGlobal(Scheme scheme) override {
    for (const Schemes::StoredNode &stored : schemes.nodesOf(scheme))
      if (stored.outer)
        graph.lower(stored.outer, 0);
  }
  llvm::ArrayRef<Shape> quantified(Scheme scheme) override {
    return skeletons.variables(schemes[scheme].shapes);
  }

  // Satisfiability.cpp
  std::vector<Violation> finish() override;

  // Description.cpp
  SchemeGraph describe(Scheme scheme) override;

  // Comparison.cpp
  bool isMoreGeneral(Scheme general, Scheme specific) override;

private:
  /// A root with its closed constraint.
  struct Closed {
    Node root;
    Edges edges;
  };

  Trace trace() {
    return graph.options.tracing ? graph.traces.step(origin) : Trace();
  }

  bool restrictToShapes(llvm::ArrayRef<Node> roots);
  void reduce(llvm::ArrayRef<Node> roots);
  void generalize(llvm::ArrayRef<Node> roots,
                  llvm::MutableArrayRef<Scheme> results);
  void markOnly(Node root);
  void detach(Closed &scheme);
  void simplify(Edges &constraint);
  void findBounds();
  Node reopenWithBounds(Scheme scheme, llvm::SmallVectorImpl<Node> &outer);

  Graph graph;
  Adjacency adjacency{graph};
  Simplifier simplifier{graph, adjacency};
  Expansion expansion{graph, adjacency, simplifier};
  Paths paths{graph, adjacency};
  GarbageCollection collection{graph, adjacency, paths};
  Schemes schemes{graph};

  /// The edges of the region that is being solved.
  Edges edges;
  Table<Closed> closed;
  /// The atomic constraints of the outermost region, once it is solved.
  Edges outermost;
  /// By outermost node, its edges to the constants that bound it.
  std::optional<llvm::DenseMap<uint32_t, llvm::SmallVector<Edge, 1>>> bounds;
};

} // namespace sluice::solver

#endif // SLUICE_LIB_SOLVER_STRUCTURAL_STRUCTURALSOLVER_H
