//===- Description.cpp - Laying a scheme out for people -------------------===//
//
// A stored scheme is lazy, and names outer nodes that mean nothing to a reader.
// So it is solved once more: fully expanded, and with each outer node replaced
// by a young one that has its final bounds.
//
//===----------------------------------------------------------------------===//

#include "StructuralSolver.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace sluice::solver;

namespace {

class Layout {
public:
  explicit Layout(Graph &graph)
      : graph(graph), lattice(*graph.options.lattice) {}

  /// Adds a node with all its parts.
  unsigned add(Node root);
  void add(const Edge &edge);
  void markOuter(Node root);

  SchemeGraph result;

private:
  unsigned indexOf(Node node);
  void bound(unsigned term, Graph::Constant constant);

  Graph &graph;
  Lattice &lattice;
  llvm::DenseMap<uint32_t, unsigned> indices;
  std::vector<Node> nodes;
};

} // namespace

unsigned Layout::indexOf(Node node) {
  node = graph.find(node);
  auto [known, isNew] = indices.try_emplace(node.id, nodes.size());
  if (isNew) {
    const MultiEquation &equation = graph[node];
    nodes.push_back(node);
    result.terms.push_back({.kind = equation.kind,
                            .shape = graph.skeletons.find(equation.shape),
                            .positive = (equation.polarity & positive) != 0,
                            .negative = (equation.polarity & negative) != 0,
                            .upper = lattice.top()});
    if (equation.constant)
      bound(known->second, graph.constant(node));
  }
  return known->second;
}

unsigned Layout::add(Node root) {
  size_t next = nodes.size();
  unsigned index = indexOf(root);
  for (; next < nodes.size(); ++next) {
    Node node = nodes[next];
    llvm::SmallVector<unsigned, 4> parts;
    for (unsigned i = 0; i < graph[node].size; ++i)
      parts.push_back(indexOf(graph.part(node, i)));
    if (graph[node].kind == Kind::Row && !parts.empty())
      std::rotate(parts.begin(), parts.begin() + 1, parts.end());
    result.terms[next].parts = parts;
  }
  return index;
}

void Layout::markOuter(Node root) {
  auto known = indices.find(graph.find(root).id);
  if (known == indices.end())
    return;
  for (llvm::SmallVector<unsigned> worklist{known->second}; !worklist.empty();)
    if (SchemeGraph::Term &term = result.terms[worklist.pop_back_val()];
        !std::exchange(term.outer, true))
      llvm::append_range(worklist, term.parts);
}

void Layout::bound(unsigned index, Graph::Constant constant) {
  SchemeGraph::Term &term = result.terms[index];
  if (constant.isSink)
    term.upper = lattice.meet(term.upper, constant.level);
  else
    term.lower = lattice.join(term.lower, constant.level);
}

void Layout::add(const Edge &edge) {
  Node from = graph.find(edge.from), to = graph.find(edge.to);
  // A witness tells a reader nothing that the shapes do not.
  if ((hasShape(graph[from].kind) && !graph[from].polarity) ||
      (from == to && !edge.weak))
    return;
  for (auto [constant, bounded] : {std::pair(from, to), {to, from}})
    if (graph[constant].constant && !edge.condition &&
        graph[bounded].kind != Kind::AtomRow)
      return bound(add(bounded), graph.constant(constant));
  result.edges.push_back({add(from), add(to), edge.weak,
                          graph.labelSets.get(edge.labels), edge.condition});
}

void StructuralSolver::findBounds() {
  bounds.emplace();
  adjacency.build(outermost, false, Adjacency::Ports::All);
  llvm::MapVector<uint32_t, llvm::SmallVector<uint32_t>> ports;
  for (uint32_t vertex : adjacency.indices()) {
    if (!adjacency[vertex].port)
      continue;
    auto [level, isSink] = graph.constant(adjacency[vertex].node);
    ports[(isSink ? graph.sink(level) : graph.source(level)).id].push_back(
        vertex);
  }
  for (auto &[id, starts] : ports) {
    Node constant{id};
    bool isSink = graph.constant(constant).isSink;
    for (const Path &path : paths.search(starts, Paths::Goal::Everything,
                                         isSink ? Backward : Forward)) {
      Node node = adjacency[path.vertex].node;
      (*bounds)[node.id].push_back(
          isSink ? graph.leak(node, constant, path.labels)
                 : graph.leak(constant, node, path.labels));
    }
  }
}

/// Opens a `let` that holds the scheme, and lists what stands for outer nodes.
Node StructuralSolver::reopenWithBounds(Scheme scheme,
                                        llvm::SmallVectorImpl<Node> &outer) {
  if (!bounds)
    findBounds();
  enterLet();
  Graph::Copies copies;
  Node root = schemes.reopen(scheme, rank(), Schemes::Shapes::Original,
                             [&](const Schemes::StoredNode &stored) {
                               if (stored.isConstant)
                                 return stored.outer;
                               // The outer nodes of a local scheme are gone.
                               if (schemes[scheme].rank != 0)
                                 return outer.emplace_back(graph.add(
                                     stored.kind, stored.original, rank()));
                               return graph.copy(stored.outer, rank(), copies,
                                                 [](Node) { return false; });
                             });
  for (auto [original, copy] : copies) {
    outer.push_back(copy);
    for (Edge edge : bounds->lookup(original)) {
      (edge.from.id == original ? edge.from : edge.to) = copy;
      graph.connect(edge);
    }
  }
  return root;
}

SchemeGraph StructuralSolver::describe(Scheme scheme) {
  assert(rank() == 0 && "a let is still open");
  llvm::SaveAndRestore counts(graph.statistics);
  llvm::SaveAndRestore direct(collection.usesProxies, false);
  llvm::SmallVector<Node> outer;
  Node root = reopenWithBounds(scheme, outer);
  auto unfold = [&](Node node) {
    graph.unfold(node, [](Node) { return true; });
  };
  unfold(root);
  --currentRank;
  graph.takeRegion(edges);
  if (schemes[scheme].rank != 0) {
    for (Node node : outer) {
      unfold(node);
      graph.polarize(graph.find(node), bipolar);
    }
  }

  Edges constraint;
  reduce(root);
  collection.start();
  collection.close(constraint);
  simplify(constraint);

  Layout layout(graph);
  layout.add(root);
  for (const Edge &edge : constraint)
    layout.add(edge);

  for (Node node : outer)
    layout.markOuter(node);
  graph.closeRegion();
  edges.clear();
  return std::move(layout.result);
}
