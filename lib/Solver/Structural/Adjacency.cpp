//===- Adjacency.cpp - A list of edges, seen from their ends --------------===//

#include "Adjacency.h"

using namespace sluice::solver;

/// Fills the tables, which have room, through plain pointers and counts that
/// can stay in registers. This is the solver's hottest loop.
class Adjacency::Writer {
public:
  Writer(Adjacency &adjacency, size_t edges)
      : adjacency(adjacency), nodes(&adjacency.graph[{}]),
        youngRank(adjacency.graph.innerRank()),
        vertexCount(adjacency.vertexCount), arcCount(adjacency.arcCount) {
    if (adjacency.vertices.size() < vertexCount + 2 * edges)
      adjacency.vertices.resize_for_overwrite(vertexCount + 2 * edges);
    if (adjacency.arcs.size() < arcCount + edges)
      adjacency.arcs.resize_for_overwrite(arcCount + edges);
    vertices = adjacency.vertices.data();
    arcs = adjacency.arcs.data();
  }
  ~Writer() {
    adjacency.vertexCount = vertexCount;
    adjacency.arcCount = arcCount;
  }

  bool isYoung(Node node) const {
    return nodes[node.id].rank >= youngRank && !nodes[node.id].constant;
  }
  [[gnu::always_inline]] void link(const Edge &edge, bool fromIsYoung,
                                   bool toIsYoung) {
    uint32_t from = fromIsYoung ? vertexOf(edge.from) : portOf(edge, Backward),
             to = toIsYoung ? vertexOf(edge.to) : portOf(edge, Forward);
    arcs[arcCount] = {{to, from},
                      {std::exchange(vertices[from].first[Forward], arcCount),
                       std::exchange(vertices[to].first[Backward], arcCount)}};
    ++arcCount;
  }

private:
  [[gnu::always_inline]] uint32_t add(Node node, Polarity port) {
    vertices[vertexCount] = {node, {}, nodes[node.id].kind, port};
    return vertexCount++;
  }
  [[gnu::always_inline]] uint32_t vertexOf(Node node) {
    uint32_t &slot = nodes[node.id].slot;
    if (slot < vertexCount && vertices[slot].node == node)
      return slot;
    return slot = add(node, 0);
  }
  [[gnu::always_inline]] uint32_t portOf(const Edge &edge,
                                         Direction direction) {
    Node node = edge.end(direction);
    const MultiEquation &equation = nodes[node.id];
    if (adjacency.ports == Ports::None ||
        (adjacency.ports == Ports::Needed && !equation.constant &&
         !edge.condition && (edge.weak || !hasShape(equation.kind))))
      return 0;
    uint32_t &port = adjacency.portVertices[uint64_t(node.id) << 1 | direction];
    if (!port)
      port = add(node, direction == Forward ? positive : negative);
    return port;
  }

  Adjacency &adjacency;
  MultiEquation *nodes;
  Vertex *vertices;
  Arc *arcs;
  uint32_t youngRank, vertexCount, arcCount;
};

void Adjacency::build(Edges &list, bool evict, Ports wanted) {
  edges = &list;
  ports = wanted;
  vertexCount = arcCount = 1;
  if (!portVertices.empty())
    portVertices.clear();
  Writer writer(*this, list.size());
  vertices.front() = {.kind = Kind::Atom};
  Edge *kept = list.begin();
  for (Edge &edge : list) {
    Node from = graph.find(edge.from), to = graph.find(edge.to);
    if (from == to && !edge.weak)
      continue;
    if (kept != &edge)
      *kept = edge;
    kept->from = from;
    kept->to = to;
    bool fromIsYoung = writer.isYoung(from), toIsYoung = writer.isYoung(to);
    if (evict && !fromIsYoung && !toIsYoung &&
        !(kept->condition && graph.isYoung(kept->condition)))
      graph.connect(*kept);
    else
      writer.link(*kept++, fromIsYoung, toIsYoung);
  }
  list.truncate(kept - list.begin());
}

void Adjacency::append(const Edge &edge) {
  edges->push_back(edge);
  Writer(*this, 1).link(edges->back(), graph.isYoung(edges->back().from),
                        graph.isYoung(edges->back().to));
}
