//===- Graph.cpp - Fusing multi-equations; regions; polarities ------------===//

#include "Graph.h"

#include "llvm/ADT/STLExtras.h"

using namespace sluice::solver;

uint32_t Graph::grow() {
  nodes.emplace_back();
  return nodes.size() - 1;
}

Node Graph::addConstant(Level level, bool isSink) {
  Node node = addAtom(0);
  nodes[node.id].constant = true;
  constants[node.id] = {level, isSink};
  return node;
}

Node Graph::source(Level level) {
  Node &node = sources[level];
  return node ? node : node = addConstant(level, false);
}

Node Graph::sink(Level level) {
  Node &node = sinks[level];
  return node ? node : node = addConstant(level, true);
}

void Graph::unite(Node a, Node b) {
  equations.push_back({a, b});
  while (!equations.empty()) {
    auto [first, second] = equations.pop_back_val();
    first = find(first);
    second = find(second);
    if (first == second)
      continue;
    if (nodes[first.id].rank < nodes[second.id].rank)
      std::swap(first, second);
    fuse(first, second);
  }
}

void Graph::fuse(Node gone, Node kept) {
  if (!nodes[gone.id].isExpanded())
    return absorb(gone, kept);
  if (nodes[kept.id].kind == Kind::Row && nodes[kept.id].isExpanded()) {
    expand(gone);
    expand(kept);
  }
  MultiEquation &from = nodes[gone.id], &into = nodes[kept.id];
  from.parent = kept.id;
  if (into.isExpanded()) {
    for (auto [given, known] : llvm::zip_equal(parts(gone), parts(kept))) {
      if (!known)
        known = given;
      else if (given)
        equations.push_back({given, known});
    }
    releaseParts(from);
  } else {
    into.parts = std::exchange(from.parts, 0);
    into.size = std::exchange(from.size, 0);
  }
  if (from.rank != into.rank)
    lowerParts(kept);
  mark(kept, from.polarity);
  if (into.polarity && isYoung(kept))
    polarizeParts(kept);
}

void Graph::lower(Node node, unsigned rank) {
  Node root = find(node);
  // The handle outlives the others between it and its representative.
  nodes[node.id].parent = root.id;
  if (nodes[root.id].rank > rank) {
    nodes[root.id].rank = rank;
    if (hasShape(nodes[root.id].kind))
      skeletons.lower(nodes[root.id].shape, rank);
    lowerParts(root);
  }
  nodes[node.id].rank = std::min<unsigned>(nodes[node.id].rank, rank);
}

/// Restores the invariant that no part has a greater rank than its node.
void Graph::lowerParts(Node node) {
  unsigned rank = nodes[node.id].rank;
  worklist.push_back(node);
  while (!worklist.empty()) {
    for (Node &part : parts(worklist.pop_back_val())) {
      part = find(part);
      if (nodes[part.id].rank > rank) {
        nodes[part.id].rank = rank;
        worklist.push_back(part);
      }
    }
  }
}

void Graph::countEdges(Edges &edges) {
  for (Edge &edge : edges) {
    edge.from = find(edge.from);
    edge.to = find(edge.to);
    llvm::fill(nodes[edge.from.id].degree, 0);
    llvm::fill(nodes[edge.to.id].degree, 0);
  }
  for (const Edge &edge : edges) {
    ++nodes[edge.from.id].degree[Forward];
    ++nodes[edge.to.id].degree[Backward];
  }
}

void Graph::mergeParallel(Edges &edges) {
  // One trace cannot account for the labels of two edges.
  auto key = [tracing = options.tracing](const Edge &edge) {
    return std::tuple(uint64_t(edge.from.id) << 32 | edge.to.id,
                      uint64_t(edge.condition.id) << 16 | edge.traits << 1 |
                          edge.weak,
                      tracing ? edge.labels : Labels::None);
  };
  for (Edge &edge : edges) {
    edge.from = find(edge.from);
    edge.to = find(edge.to);
  }
  // Most short lists have none, which is quicker to see than to sort them.
  auto repeats = [&](const Edge &edge) {
    return std::any_of(&edge + 1, std::as_const(edges).end(),
                       [&](const Edge &other) {
                         return other.from == edge.from && other.to == edge.to;
                       });
  };
  if (edges.size() <= 16 && llvm::none_of(edges, repeats))
    return;
  std::sort(edges.begin(), edges.end(),
            [&](const Edge &a, const Edge &b) { return key(a) < key(b); });
  size_t size = 0;
  for (const Edge &edge : edges) {
    if (size == 0 || key(edges[size - 1]) != key(edge)) {
      edges[size++] = edge;
      continue;
    }
    Edge &kept = edges[size - 1];
    kept.labels = labelSets.unite(kept.labels, edge.labels);
    if (traces.length(edge.trace) < traces.length(kept.trace))
      kept.trace = edge.trace;
  }
  edges.truncate(size);
}

void Graph::openRegion() {
  if (++depth == regions.size())
    regions.emplace_back();
}

void Graph::takeRegion(Edges &edges) {
  assert(edges.empty() && "edges would be lost");
  edges.swap(regions[depth].edges);
  youngRank = depth;
  if (depth != 0)
    --depth;
}

void Graph::closeRegion() {
  clearPolarities();
  // Backwards, so that they are used again in the order that they were made.
  for (Node node : llvm::reverse(regions[youngRank].nodes)) {
    MultiEquation &equation = nodes[node.id];
    if (equation.rank == youngRank) {
      if (equation.isExpanded())
        releaseParts(equation);
      equation.size = std::exchange(spareNode, node.id);
    } else if (equation.rank != 0) {
      regions[equation.rank].nodes.push_back(node);
    }
  }
  regions[youngRank].nodes.clear();
}

void Graph::mergeRegion(const Edges &edges) {
  for (Node node : regions[youngRank].nodes)
    nodes[node.id].rank = std::min<unsigned>(nodes[node.id].rank, depth);
  llvm::append_range(regions[depth].edges, edges);
  closeRegion();
}

void Graph::polarizeParts(Node node) {
  worklist.push_back(node);
  while (!worklist.empty()) {
    Node term = worklist.pop_back_val();
    const Constructor *type = head(term);
    Polarity polarity = nodes[term.id].polarity;
    llvm::ArrayRef<Node> below = parts(term);
    for (unsigned i = 0; i < below.size(); ++i) {
      if (!below[i])
        continue;
      Node part = find(below[i]);
      if (mark(part, through(parameter(type, i).variance, polarity)) &&
          nodes[part.id].isExpanded())
        worklist.push_back(part);
    }
  }
}

void Graph::clearPolarities() {
  for (Node node : polar)
    nodes[node.id].polarity = 0;
  polar.clear();
}
