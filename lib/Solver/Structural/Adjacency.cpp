//===- Adjacency.cpp - A list of edges, seen from their ends --------------===//

#include "Adjacency.h"

using namespace sluice::solver;

inline uint32_t Adjacency::vertexAt(const Edge &edge, Direction direction) {
  Node node = edge.end(direction);
  MultiEquation &equation = graph[node];
  if (graph.isYoung(node)) {
    if (uint32_t known = find(node))
      return known;
    equation.slot = vertices.size();
    vertices.push_back({.node = node, .kind = equation.kind});
    return equation.slot;
  }
  bool needed = equation.constant || edge.condition ||
                (!edge.weak && hasShape(equation.kind));
  if (ports == Ports::None || (ports == Ports::Needed && !needed))
    return 0;
  uint32_t &port = portVertices[uint64_t(node.id) << 1 | direction];
  if (!port) {
    port = vertices.size();
    vertices.push_back({.node = node,
                        .kind = equation.kind,
                        .port = direction == Forward ? positive : negative});
  }
  return port;
}

inline void Adjacency::link(const Edge &edge) {
  uint32_t from = vertexAt(edge, Backward), to = vertexAt(edge, Forward);
  uint32_t index = arcs.size();
  arcs.push_back({{to, from},
                  {std::exchange(vertices[from].first[Forward], index),
                   std::exchange(vertices[to].first[Backward], index)}});
  ++vertices[from].degree[Forward];
  ++vertices[to].degree[Backward];
}

void Adjacency::build(Edges &list, bool evict, Ports wanted) {
  edges = &list;
  ports = wanted;
  vertices.assign(1, {});
  arcs.assign(1, {});
  portVertices.clear();
  size_t size = 0;
  for (Edge edge : list) {
    edge.from = graph.find(edge.from);
    edge.to = graph.find(edge.to);
    if (edge.from == edge.to && !edge.weak)
      continue;
    if (evict && !graph.isYoung(edge.from) && !graph.isYoung(edge.to) &&
        !(edge.condition && graph.isYoung(edge.condition))) {
      graph.connect(edge);
      continue;
    }
    list[size++] = edge;
    link(edge);
  }
  list.truncate(size);
}

void Adjacency::append(const Edge &edge) {
  edges->push_back(edge);
  link(edges->back());
}
