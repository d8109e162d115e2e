//===- Comparison.cpp - Comparing schemes (§4.2) --------------------------===//
//
// One scheme is more general than another if, whatever solves the second, an
// instance of the first fits below it. So the second's nodes are made rigid,
// and its constraints are the hypotheses. The first's, with `first ≤ second`,
// are the goal: each of its paths between rigid nodes must follow from the
// hypotheses.
//
//===----------------------------------------------------------------------===//

#include "StructuralSolver.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/SaveAndRestore.h"

#include <map>

using namespace sluice::solver;

namespace {

/// What atomic constraints say of the polar nodes and the constants.
class Consequences {
public:
  Consequences(Graph &graph, Adjacency &adjacency, Paths &paths, Edges &edges);

  bool implies(const Consequences &goal) const;

private:
  bool implies(Node from, Node to, Path path) const;
  Level bound(Node node, Labels labels, Direction side,
              Conjunction given) const;
  Node familyOf(Node node) const { return families.lookup_or(node.id, node); }

  Graph &graph;
  Paths &paths;
  std::map<std::pair<uint32_t, uint32_t>, llvm::SmallVector<Path, 1>> between;
  llvm::DenseMap<uint32_t, Node> families;
};

} // namespace

Consequences::Consequences(Graph &graph, Adjacency &adjacency, Paths &paths,
                           Edges &edges)
    : graph(graph), paths(paths) {
  adjacency.build(edges, false, Adjacency::Ports::All);
  llvm::IntEqClasses kin = familiesOf(adjacency);
  llvm::DenseMap<uint32_t, Node> firstOfFamily;
  for (uint32_t start : adjacency.indices()) {
    if (!adjacency.polarity(start))
      continue;
    Node from = adjacency[start].node;
    families[from.id] =
        firstOfFamily.try_emplace(kin.findLeader(start), from).first->second;
    for (const Path &path : paths.search(start, Paths::Goal::Everything))
      if (adjacency.polarity(path.vertex))
        between[{from.id, adjacency[path.vertex].node.id}].push_back(path);
  }
}

/// The bound on this side that the constants give to these labels of a node.
Level Consequences::bound(Node node, Labels labels, Direction side,
                          Conjunction given) const {
  if (graph[node].constant)
    return graph.constant(node).level;
  Lattice &lattice = *graph.options.lattice;
  Level level = side == Forward ? lattice.top() : 0;
  for (const auto &[ends, found] : between) {
    auto [own, other] =
        side == Forward ? ends : std::pair(ends.second, ends.first);
    if (own != node.id || !graph[{other}].constant)
      continue;
    Labels reached = Labels::None;
    for (const Path &path : found)
      if (!(path.conditions & ~given))
        reached = graph.labelSets.unite(reached, side == Forward ? path.read
                                                                 : path.labels);
    if (Level known = graph.constant({other}).level;
        graph.labelSets.includes(reached, labels))
      level = side == Forward ? lattice.meet(level, known)
                              : lattice.join(level, known);
  }
  return level;
}

bool Consequences::implies(Node from, Node to, Path path) const {
  if (auto found = between.find({from.id, to.id}); found != between.end())
    for (const Path &known : found->second)
      if (paths.isCovered(path, known))
        path.labels = graph.labelSets.subtract(path.labels, known.labels);
  if (path.labels == Labels::None)
    return true;
  if (path.strong && hasShape(graph[from].kind))
    return false;
  return graph.options.lattice->isBelow(
      bound(from, path.strong ? path.labels : path.read, Forward,
            path.conditions),
      bound(to, path.labels, Backward, path.conditions));
}

bool Consequences::implies(const Consequences &goal) const {
  for (const auto &[ends, found] : goal.between)
    for (const Path &path : found)
      if (!implies({ends.first}, {ends.second}, path))
        return false;
  return llvm::all_of(goal.families, [&](auto member) {
    return familyOf({member.first}) == familyOf(member.second);
  });
}

bool StructuralSolver::isMoreGeneral(Scheme general, Scheme specific) {
  // The goal may not fuse rigid nodes: it has to prove them equal.
  llvm::SaveAndRestore cycles(graph.options.collapseCycles, false);
  llvm::SaveAndRestore invariants(expansion.equatesByEdges, true);
  enterLet();
  Graph::Copies outer;
  auto open = [&](Scheme scheme) {
    return schemes.reopen(
        scheme, rank(), Schemes::Shapes::Fresh,
        [&](const Schemes::StoredNode &stored) {
          return graph.copy(stored.outer, rank(), outer,
                            [&](Node node) { return graph[node].constant; });
        });
  };
  uint32_t firstShape = skeletons.size();
  Node wanted = open(specific);
  Edges hypotheses = std::exchange(graph.openEdges(), {}), goal;
  bool holds = withRigid(firstShape, [&] {
    Node offered = open(general);
    graph.connect({.from = offered, .to = wanted});
    return unify(graph[offered].shape, graph[wanted].shape);
  });
  --currentRank;
  graph.takeRegion(goal);

  if (holds) {
    llvm::SmallVector<Node> roots{wanted};
    llvm::append_range(roots, llvm::make_second_range(outer));
    for (Node root : roots) {
      graph.unfold(root, [&](Node node) {
        graph.polarize(node, bipolar);
        return true;
      });
    }
    auto reduceAndCountRigid = [&](Edges &constraint) {
      resolveConditions(graph, constraint, graph[wanted].shape);
      expansion.run(constraint);
      return llvm::count_if(graph.polarNodes(), [&](Node node) {
        return graph.find(node) == node;
      });
    };
    auto rigid = reduceAndCountRigid(hypotheses);
    paths.conditions.clear();
    holds = reduceAndCountRigid(goal) == rigid &&
            Consequences(graph, adjacency, paths, hypotheses)
                .implies(Consequences(graph, adjacency, paths, goal));
  }
  graph.closeRegion();
  return holds;
}
