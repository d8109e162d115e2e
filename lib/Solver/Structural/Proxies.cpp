//===- Proxies.cpp - One outer node in place of many ----------------------===//

#include "Proxies.h"

#include "llvm/ADT/STLExtras.h"

using namespace sluice::solver;

void Proxies::reset() {
  states.clear();
  Direction inward = opposite(side);
  if (!adjacency[0].first[inward])
    return;
  states.resize(adjacency.size());
  worklist.push_back(0);
  while (!worklist.empty()) {
    adjacency.forEach(worklist.pop_back_val(), inward,
                      [&](const Edge &edge, uint32_t vertex) {
                        if (vertex && !edge.condition &&
                            states[vertex].progress == Unreached) {
                          states[vertex].progress = Reached;
                          worklist.push_back(vertex);
                        }
                      });
  }
}

void Proxies::compute(uint32_t root) {
  worklist.push_back(root);
  while (!worklist.empty()) {
    uint32_t vertex = worklist.back();
    Progress &progress = states[vertex].progress;
    if (progress != Reached) {
      worklist.pop_back();
      if (progress == Open)
        combine(vertex);
      continue;
    }
    progress = Open;
    adjacency.forEach(vertex, side, [&](const Edge &edge, uint32_t neighbour) {
      if (!edge.condition && states[neighbour].progress == Reached)
        worklist.push_back(neighbour);
    });
  }
}

Proxies::Link Proxies::addProxy(uint32_t vertex) {
  Kind kind =
      adjacency[vertex].kind == Kind::AtomRow ? Kind::AtomRow : Kind::Atom;
  return states[vertex].link = {graph.add(kind, {}, graph.outerRank())};
}

/// A vertex with just one outer node on its side needs no proxy of its own,
/// unless a cycle has asked for it before that could be known.
void Proxies::combine(uint32_t vertex) {
  links.clear();
  adjacency.forEach(vertex, side, [&](const Edge &edge, uint32_t neighbour) {
    if (edge.condition || neighbour == vertex)
      return;
    if (states[neighbour].progress == Open && !states[neighbour].link.node)
      addProxy(neighbour);
    Link link = neighbour ? translate(neighbour, edge)
                          : Link{edge.end(side), edge.labels};
    if (!link.node)
      return;
    if (!links.empty() && links.back().node == link.node)
      links.back().labels =
          graph.labelSets.unite(links.back().labels, link.labels);
    else
      links.push_back(link);
  });
  State &state = states[vertex];
  state.progress = Done;
  if (!state.link.node && links.size() <= 1) {
    state.link = links.empty() ? Link() : links.front();
    return;
  }
  if (!state.link.node)
    addProxy(vertex);
  for (Link link : links)
    graph.connect(edgeTo(state.link.node, link));
}

Node Proxies::materialize(uint32_t vertex) {
  Link link = states[vertex].link;
  if (graph[link.node].kind != Kind::Atom)
    graph.connect(edgeTo(addProxy(vertex).node, link));
  return states[vertex].link.node;
}

Node Proxies::atomOf(uint32_t vertex) {
  return of(vertex).node ? materialize(vertex) : Node();
}

Proxies::Link Proxies::across(uint32_t vertex, const Edge &edge) {
  return of(vertex).node ? translate(vertex, edge) : Link();
}

Proxies::Link Proxies::translate(uint32_t vertex, const Edge &edge) {
  Link link = states[vertex].link;
  if (!link.node)
    return {};
  bool outerIsRow = graph[link.node].kind == Kind::AtomRow;
  bool nextIsRow = graph[edge.end(opposite(side))].kind == Kind::AtomRow;
  if (adjacency[vertex].kind != Kind::AtomRow) {
    if (!nextIsRow)
      return link;
    return {outerIsRow ? materialize(vertex) : link.node, edge.labels};
  }
  Labels labels = graph.labelSets.intersect(link.labels, edge.labels);
  if (labels == Labels::None)
    return {};
  return {link.node, outerIsRow || nextIsRow ? labels : Labels::All};
}

void Proxies::gather(Edges &edges) {
  Direction inward = opposite(side);
  auto isOther = [&](const Edge &edge) {
    return graph.isYoung(edge.end(side)) || !graph.isYoung(edge.end(inward)) ||
           graph[edge.end(side)].kind == Kind::AtomRow ||
           graph[edge.end(side)].constant;
  };
  auto isStrong = [&](const Edge &edge) {
    return !edge.weak && hasShape(graph[edge.from].kind);
  };
  auto key = [&](const Edge &edge) {
    return std::tuple(edge.end(inward).id, isStrong(edge), edge.labels,
                      edge.condition.id, edge.traits);
  };
  Edge *group = std::partition(edges.begin(), edges.end(), isOther),
       *kept = group;
  std::sort(group, edges.end(),
            [&](const Edge &a, const Edge &b) { return key(a) < key(b); });
  while (group != edges.end()) {
    Edge single = *group;
    Edge *end = std::find_if(group, edges.end(), [&](const Edge &edge) {
      return key(edge) != key(single);
    });
    if (end - group > 1) {
      const MultiEquation model = graph[single.end(side)];
      bool strong = isStrong(single);
      Node proxy = strong
                       ? graph.add(model.kind, model.shape, graph.outerRank())
                       : graph.addAtom(graph.outerRank());
      for (const Edge &edge : llvm::make_range(group, end)) {
        Edge outer = edgeTo(proxy, {edge.end(side)});
        outer.weak &= !strong;
        graph.connect(outer);
      }
      single.end(side) = proxy;
      single.weak = !strong && hasShape(graph[single.end(inward)].kind);
    }
    *kept++ = single;
    group = end;
  }
  edges.truncate(kept - edges.begin());
}
