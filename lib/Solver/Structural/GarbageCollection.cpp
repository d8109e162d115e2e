//===- GarbageCollection.cpp - Polarized garbage collection (§6.4) --------===//

#include "GarbageCollection.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/bit.h"

using namespace sluice::solver;

void GarbageCollection::start() {
  paths.conditions.clear();
  above.reset();
  below.reset();
  adjacency.forEach(0, Backward, [&](const Edge &edge, uint32_t vertex) {
    if (Proxies::Link link = below.across(vertex, edge); link.node)
      graph.connect(below.edgeTo(edge.to, link));
  });
  bool leavesType = false;
  for (uint32_t arc : adjacency.arcIndices()) {
    const Edge &edge = adjacency.edge(arc);
    leavesType |= hasShape(graph[edge.from].kind);
    if (edge.condition)
      bridgeCondition(arc);
  }
  families.clear();
  if (leavesType)
    findFamilies();
  for (uint32_t vertex : adjacency.indices())
    graph.statistics.garbage += !adjacency.polarity(vertex);

  if (!adjacency.hasPorts())
    return;
  forScheme = false;
  result = &outside;
  closePaths();
  for (const Edge &edge : outside)
    graph.connect(edge);
  outside.clear();
}

/// Proxies stop at a conditional edge, so it gets copies that join those of its
/// two ends.
void GarbageCollection::bridgeCondition(uint32_t arc) {
  Edge edge = adjacency.edge(arc);
  Node from = edge.from, to = edge.to;
  Node before = below.atomOf(adjacency.arc(arc).end[Backward]);
  Node after = above.atomOf(adjacency.arc(arc).end[Forward]);
  for (auto ends : {std::pair(before, to), {from, after}, {before, after}}) {
    std::tie(edge.from, edge.to) = ends;
    if (edge.from && edge.to && edge.from != edge.to)
      adjacency.append(edge);
  }
}

void GarbageCollection::close(Edges &closed) {
  forScheme = true;
  result = &closed;
  closePaths();
  if (usesProxies && adjacency.hasPorts()) {
    above.gather(closed);
    below.gather(closed);
  }
}

void GarbageCollection::closePaths() {
  if (!families.empty()) {
    joined.clear();
    joined.grow(adjacency.size());
  }
  for (uint32_t vertex : adjacency.indices()) {
    Polarity polarity = adjacency.polarity(vertex);
    if (!polarity || (!forScheme && !isPort(vertex)))
      continue;
    Node node = adjacency[vertex].node;
    if (polarity & negative && adjacency[vertex].first[Forward])
      closeFrom(node, vertex);
    if (forScheme == isPort(vertex))
      continue;
    if (polarity & negative)
      addProxyEdge(above, vertex, node);
    if (polarity & positive)
      addProxyEdge(below, vertex, node);
  }
  if (!families.empty())
    addWitnesses();
}

void GarbageCollection::addProxyEdge(Proxies &proxies, uint32_t vertex,
                                     Node node) {
  if (Proxies::Link link = proxies.of(vertex); link.node)
    append(*result, proxies.edgeTo(node, link));
}

void GarbageCollection::closeFrom(Node source,
                                  llvm::ArrayRef<uint32_t> starts) {
  waypoints.clear();
  for (const Path &path : paths.search(
           starts, forScheme ? Paths::Goal::Closure : Paths::Goal::Ports)) {
    bool holdsOutside = !graph.isYoung(source) && isPort(path.vertex) &&
                        (!path.conditions ||
                         !(path.conditions & ~paths.conditions.outer(graph)));
    if (holdsOutside == forScheme)
      continue;
    addPath(source, path);
    if (path.strong && hasShape(adjacency[path.vertex].kind) &&
        adjacency[starts.front()].node == source)
      joined.join(starts.front(), path.vertex);
  }
}

/// A path is one edge, unless it has several conditions, or mixes the labels of
/// one row into those of another. Those need atoms on the way.
void GarbageCollection::addPath(Node source, const Path &path) {
  Node target = adjacency[path.vertex].node;
  if (path.strong)
    return append(*result, {.from = source,
                            .to = target,
                            .labels = path.labels,
                            .trace = path.trace});

  auto addStep = [&](Node from, Node to, Labels labels, Conjunction condition,
                     Trace trace) {
    Edge edge = graph.leak(from, to, labels, trace);
    if (condition) {
      const Conditions::Condition &known =
          paths.conditions[llvm::countr_zero(condition)];
      edge.condition = known.variable;
      edge.traits = known.traits;
    }
    append(*result, edge);
  };
  bool toRow = graph[target].kind == Kind::AtomRow;
  Node from = source;
  Labels read = path.read;
  Conjunction left = path.conditions;
  while (left & (left - 1) || (toRow && graph[from].kind == Kind::AtomRow)) {
    Conjunction next = left & -left;
    left ^= next;
    Waypoint wanted{path.read, path.conditions ^ left, {}};
    Waypoint *known = llvm::find_if(waypoints, [&](const Waypoint &waypoint) {
      return waypoint.read == wanted.read &&
             waypoint.conditions == wanted.conditions;
    });
    if (known == waypoints.end()) {
      wanted.atom = addHelper(Kind::Atom, {});
      addStep(from, wanted.atom, read, next, {});
      known = &waypoints.emplace_back(wanted);
    }
    from = known->atom;
    read = Labels::All;
  }
  addStep(from, target, toRow ? path.labels : read, left, path.trace);
}
