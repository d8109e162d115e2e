//===- Conditions.cpp - Edges that wait for a shape -----------------------===//

#include "Conditions.h"

#include "llvm/ADT/STLExtras.h"

#include <optional>

using namespace sluice::solver;

/// Whether a shape or its content has one of `traits`. If not, lists the
/// variables in its content.
static bool hasTraits(Skeletons &skeletons, Shape root, Traits traits,
                      llvm::SmallVectorImpl<Shape> &variables) {
  uint32_t seen = skeletons.newMark();
  llvm::SmallVector<Shape, 8> worklist{skeletons.find(root)};
  while (!worklist.empty()) {
    Shape shape = worklist.pop_back_val();
    Skeleton &skeleton = skeletons[shape];
    if (std::exchange(skeleton.mark, seen) == seen ||
        skeleton.form == Skeleton::Closed)
      continue;
    if (skeleton.isLeaf())
      variables.push_back(shape);
    else if (skeleton.head && skeleton.head->traits & traits)
      return true;
    for (unsigned i = 0; i < skeleton.children; ++i)
      if (Graph::parameter(skeleton.head, i).content)
        worklist.push_back(skeletons.child(skeleton, i));
  }
  return false;
}

/// Makes both ends of an edge atoms, with new edges to the ends that it had.
static void narrowToAtoms(Graph &graph, Edge &edge, Edges &added) {
  for (Direction direction : {Forward, Backward}) {
    Node &end = edge.end(direction);
    if (graph[end].kind == Kind::Atom)
      continue;
    Node atom = graph.addAtom(graph.innerRank());
    Labels labels =
        graph[end].kind == Kind::AtomRow ? edge.labels : Labels::All;
    added.push_back(direction == Forward ? graph.leak(atom, end, labels)
                                         : graph.leak(end, atom, labels));
    end = atom;
  }
  edge.labels = Labels::All;
  edge.weak = false;
}

void sluice::solver::resolveConditions(Graph &graph, Edges &edges,
                                       llvm::ArrayRef<Shape> roots) {
  if (llvm::none_of(edges, [](const Edge &edge) { return edge.condition.id; }))
    return;
  std::optional<llvm::SmallDenseSet<uint32_t, 16>> generic;
  auto isSettled = [&](Shape variable) {
    if (!graph.isYoung(variable))
      return false;
    if (!generic) {
      generic.emplace();
      for (Shape shape : graph.skeletons.listYoung(roots, graph.outerRank()))
        generic->insert(shape.id);
    }
    return !generic->contains(variable.id);
  };

  Edges added;
  llvm::SmallVector<Shape, 4> variables;
  llvm::erase_if(edges, [&](Edge &edge) {
    if (!edge.condition)
      return false;
    variables.clear();
    if (hasTraits(graph.skeletons, edge.condition, edge.traits, variables)) {
      edge.condition = {};
      edge.traits = 0;
      return false;
    }
    llvm::erase_if(variables, isSettled);
    if (!variables.empty())
      narrowToAtoms(graph, edge, added);
    for (Shape variable : variables) {
      edge.condition = variable;
      added.push_back(edge);
    }
    return true;
  });
  llvm::append_range(edges, added);
}

Conjunction Conditions::of(const Edge &edge) {
  Condition condition{edge.condition, edge.traits};
  size_t bit = llvm::find(known, condition) - known.begin();
  if (bit == std::numeric_limits<Conjunction>::digits)
    return 0;
  if (bit == known.size())
    known.push_back(condition);
  return Conjunction(1) << bit;
}

Conjunction Conditions::outer(Graph &graph) const {
  Conjunction result = 0;
  for (auto [bit, condition] : llvm::enumerate(known))
    result |= Conjunction(!graph.isYoung(condition.variable)) << bit;
  return result;
}
