//===- Generalization.cpp - Leaving a `let` -------------------------------===//

#include "StructuralSolver.h"

#include "llvm/ADT/STLExtras.h"

using namespace sluice::solver;
using llvm::ArrayRef;

void StructuralSolver::enterLet() {
  ++currentRank;
  graph.openRegion();
}

void StructuralSolver::leaveLet(ArrayRef<Node> roots, ArrayRef<Node> kept,
                                bool expansive,
                                llvm::MutableArrayRef<Scheme> results) {
  assert(rank() != 0 && roots.size() == results.size());
  --currentRank;
  graph.takeRegion(edges);
  // Mutable state makes large cycles, whose closure is quadratic unless fused.
  if (graph.options.tracing) {
    constexpr size_t manyEdges = 500;
    graph.options.collapseCycles = terse && edges.size() > manyEdges;
    expansion.equatesByEdges = !graph.options.collapseCycles;
  }
  for (Node node : kept)
    graph.lower(node, rank());

  if (expansive && !restrictToShapes(roots) && rank() != 0) {
    // There is nothing to copy, and the enclosing `let` will know better which
    // of these nodes matter.
    graph.mergeRegion(edges);
    for (auto [root, result] : llvm::zip(roots, results))
      result = schemes.store(root, {});
  } else {
    generalize(roots, results);
  }
  edges.clear();
}

/// The relaxed value restriction: leaves young only the nodes of `roots` whose
/// shapes can be generalised. Tells whether there are any.
bool StructuralSolver::restrictToShapes(ArrayRef<Node> roots) {
  llvm::SmallVector<Shape, 4> shapes;
  for (Node root : roots) {
    shapes.push_back(graph[root].shape);
    skeletons.lowerWeak(shapes.back(), rank());
  }
  if (skeletons.listYoung(shapes, rank()).empty()) {
    if (rank() == 0)
      for (Node root : roots)
        graph.lower(root, 0);
    return false;
  }
  for (Node root : roots) {
    graph.unfold(root, [&](Node node) {
      if (hasShape(graph[node].kind) && graph.isYoung(graph[node].shape))
        return graph.isYoung(node);
      graph.lower(node, rank());
      return false;
    });
  }
  return true;
}

/// Makes the young region's constraints atomic, and indexes them for closure.
void StructuralSolver::reduce(ArrayRef<Node> roots) {
  llvm::SmallVector<Shape, 4> shapes;
  for (Node root : roots) {
    shapes.push_back(graph[root].shape);
    graph.polarize(graph.find(root), positive);
  }
  resolveConditions(graph, edges, shapes);
  expansion.run(edges);
  simplifier.prune(edges);
  do
    adjacency.build(edges, true, collection.ports());
  // Closure walks the graph once for each input, of which there may be none.
  while (!graph.polarNodes().empty() && simplifier.collapseCycles());
}

void StructuralSolver::generalize(ArrayRef<Node> roots,
                                  llvm::MutableArrayRef<Scheme> results) {
  if (edges.empty()) {
    for (auto [root, result] : llvm::zip(roots, results)) {
      markOnly(root);
      result = schemes.store(root, edges);
    }
    return graph.closeRegion();
  }

  reduce(roots);
  if (!graph.options.collectGarbage) {
    for (auto [root, result] : llvm::zip(roots, results))
      result = schemes.store(root, edges);
    return graph.mergeRegion(edges);
  }

  collection.start();
  bool several = roots.size() > 1;
  if (closed.size() < roots.size())
    closed.resize(roots.size());
  for (auto [root, scheme] : llvm::zip(roots, closed)) {
    scheme.root = graph.find(root);
    scheme.edges.clear();
    if (!graph.isYoung(scheme.root))
      continue;
    if (several)
      markOnly(root);
    collection.close(scheme.edges);
    if (several)
      detach(scheme);
  }
  for (auto [scheme, result] : llvm::zip(closed, results)) {
    if (several)
      markOnly(scheme.root);
    simplify(scheme.edges);
    result = schemes.store(scheme.root, scheme.edges);
  }
  graph.closeRegion();
}

void StructuralSolver::markOnly(Node root) {
  graph.clearPolarities();
  graph.polarize(graph.find(root), positive);
}

/// Gives a scheme its own copy of its polar nodes, so that simplifying it
/// leaves the other schemes of its `let` alone.
void StructuralSolver::detach(Closed &scheme) {
  Graph::Copies copies;
  scheme.root = graph.copy(scheme.root, graph.innerRank(), copies,
                           [&](Node node) { return !graph.isYoung(node); });
  for (Edge &edge : scheme.edges) {
    edge.from = copies.lookup_or(edge.from.id, edge.from);
    edge.to = copies.lookup_or(edge.to.id, edge.to);
  }
}

void StructuralSolver::simplify(Edges &constraint) {
  auto reindex = [&] {
    graph.mergeParallel(constraint);
    adjacency.build(constraint, false);
  };
  if (!constraint.empty()) {
    if (constraint.size() > 1) {
      reindex();
      for (Direction direction : {Backward, Forward})
        if (simplifier.minimize(direction))
          reindex();
    }
    if (simplifier.reduceChains(constraint))
      graph.mergeParallel(constraint);
  }
  simplifier.hashCons();
}
