//===- Schemes.cpp - Stored schemes, and their instances (§4.2) -----------===//

#include "Schemes.h"

using namespace sluice::solver;

/// When tracing, each instance has its own copy of each sink, so that each call
/// that leaks is reported. Past this many sinks it has just one for each level,
/// or nested calls would multiply them without end.
static constexpr unsigned mostSinks = 32;

[[gnu::always_inline]] inline Schemes::Member &Schemes::memberOf(Node node) {
  uint32_t &slot = graph[node].slot;
  if (slot >= members.size() || members[slot].node != node) {
    slot = members.size();
    members.push_back({.node = node});
  }
  return members[slot];
}

/// Appends to `order` what is new below `root`, parts first. Replaces the parts
/// of young nodes by their representatives.
void Schemes::listMembers(Node root) {
  Member &first = memberOf(root);
  first.needed = true;
  if (first.visited)
    return;
  if (!graph[root].isExpanded() || !graph.isYoung(root)) {
    first.visited = true;
    return order.push_back(root);
  }
  visits.push_back({root, false});
  while (!visits.empty()) {
    auto [node, leaving] = visits.pop_back_val();
    if (!leaving && std::exchange(memberOf(node).visited, true))
      continue;
    if (leaving) {
      order.push_back(node);
      continue;
    }
    visits.push_back({node, true});
    for (Node &part : graph.parts(node)) {
      if (part) {
        part = graph.find(part);
        Member &member = memberOf(part);
        ++member.mentions;
        member.needed |= graph[node].kind == Kind::Row;
        if (graph[part].isExpanded() && graph.isYoung(part))
          visits.push_back({part, false});
        else if (!std::exchange(member.visited, true))
          order.push_back(part);
      }
    }
  }
}

/// A part that says nothing is left null, for an instance to make if it must.
void Schemes::storeMembers(StoredScheme &scheme) {
  size_t size = 0;
  for (Node node : order) {
    const MultiEquation &equation = graph[node];
    Member &member = members[equation.slot];
    bool young = graph.isYoung(node);
    if (young && equation.isExpanded()) {
      for (unsigned i = 0; i < equation.size && !member.hasParts; ++i)
        if (Node part = graph.parts(node)[i]) {
          const Member &below = members[graph[part].slot];
          member.hasParts =
              below.position || below.needed || below.mentions > 1;
        }
    }
    bool shared = member.mentions > 1 &&
                  (hasShape(equation.kind) || equation.polarity == bipolar);
    if (young && !member.needed && !member.hasParts && !shared)
      continue;
    order[size++] = node;
    member.position = size;
    if (hasShape(equation.kind) && young)
      shapes.push_back(equation.shape);
  }
  order.truncate(size);
  scheme.nodes = size;
  scheme.shapes = graph.skeletons.capture(shapes, graph.outerRank());

  for (Node node : order) {
    const MultiEquation &equation = graph[node];
    StoredNode stored{.original = equation.shape, .kind = equation.kind};
    if (!graph.isYoung(node)) {
      stored.outer = node;
      stored.isConstant = equation.constant;
      stored.isSink = graph.options.tracing && equation.constant &&
                      graph.constant(node).isSink;
      scheme.sinks += stored.isSink;
    } else if (hasShape(equation.kind)) {
      stored.shape = graph.skeletons.reference(equation.shape);
      stored.isSealed = equation.kind == Kind::Type &&
                        equation.polarity == positive &&
                        !members[equation.slot].hasEdge;
    }
    if (members[equation.slot].hasParts) {
      stored.size = equation.size;
      for (Node part : graph.parts(node))
        parts.push_back(part ? members[graph[part].slot].position : 0);
      for (unsigned i = 1; equation.kind == Kind::Row && i < equation.size; ++i)
        parts.push_back(graph.label(node, i));
    }
    nodes.push_back(stored);
  }
}

Scheme Schemes::store(Node root, const Edges &constraint) {
  members.clear();
  order.clear();
  root = graph.find(root);
  shapes.assign(1, graph[root].shape);
  listMembers(root);
  for (const Edge &edge : constraint) {
    for (Node end : {graph.find(edge.from), graph.find(edge.to)}) {
      listMembers(end);
      memberOf(end).hasEdge = true;
    }
    if (edge.condition)
      shapes.push_back(edge.condition);
  }

  StoredScheme scheme{.firstNode = uint32_t(nodes.size()),
                      .firstPart = uint32_t(parts.size()),
                      .firstEdge = uint32_t(edges.size()),
                      .rank = graph.outerRank()};
  storeMembers(scheme);
  scheme.root = memberOf(root).position;
  for (Edge edge : constraint) {
    edge.from.id = memberOf(graph.find(edge.from)).position;
    edge.to.id = memberOf(graph.find(edge.to)).position;
    if (edge.from != edge.to || edge.weak)
      append(edges,
             {edge, edge.condition ? graph.skeletons.reference(edge.condition)
                                   : ShapeReference()});
  }
  scheme.edges = edges.size() - scheme.firstEdge;
  append(schemes, scheme);
  return {uint32_t(schemes.size())};
}

void Schemes::copyParts(const StoredScheme &scheme) {
  const uint32_t *next = parts.data() + scheme.firstPart;
  for (uint32_t i = 0; i < scheme.nodes; ++i) {
    const StoredNode &stored = nodes[scheme.firstNode + i];
    if (!stored.size)
      continue;
    Node copy = copies[i + 1];
    graph.reserveParts(copy, stored.size);
    for (Node &part : graph.parts(copy))
      part = copies[*next++];
    for (unsigned entry = 1; stored.kind == Kind::Row && entry < stored.size;
         ++entry)
      graph.label(copy, entry) = *next++;
  }
}

template <typename Replace>
Node Schemes::copy(Scheme handle, unsigned rank, Origin origin, Shapes which,
                   Replace replace) {
  const StoredScheme &scheme = (*this)[handle];
  bool fresh = which == Shapes::Fresh;
  uint32_t base = fresh ? graph.skeletons.instantiate(scheme.shapes, rank) : 0;
  copies.resize_for_overwrite(scheme.nodes + 1);
  Node *next = copies.data();
  *next = {};
  for (const StoredNode &stored : nodesOf(handle)) {
    *++next =
        stored.outer
            ? replace(stored)
            : graph.add(stored.kind,
                        fresh ? stored.shape.at(base) : stored.original, rank);
    if (stored.isSealed)
      graph.seal(*next);
  }
  copyParts(scheme);
  for (const StoredEdge &stored :
       llvm::ArrayRef(edges).slice(scheme.firstEdge, scheme.edges)) {
    Edge edge = stored.edge;
    edge.from = copies[edge.from.id];
    edge.to = copies[edge.to.id];
    if (fresh)
      edge.condition = stored.condition.at(base);
    edge.trace = graph.traces.call(origin, edge.trace);
    graph.connect(edge);
  }
  return copies[scheme.root];
}

Node Schemes::instantiate(Scheme scheme, unsigned rank, Origin origin) {
  if (!(*this)[scheme].sinks)
    return copy(
        scheme, rank, origin, Shapes::Fresh,
        [&](const StoredNode &stored) { return graph.find(stored.outer); });
  llvm::SmallDenseMap<uint64_t, Node, 2> sinks;
  return copy(scheme, rank, origin, Shapes::Fresh,
              [&](const StoredNode &stored) {
                if (!stored.isSink)
                  return graph.find(stored.outer);
                Level level = graph.constant(stored.outer).level;
                Node &sink = sinks[level];
                return sink && (*this)[scheme].sinks > mostSinks
                           ? sink
                           : sink = graph.distinctSink(level);
              });
}

Node Schemes::instantiateShape(Scheme handle, unsigned rank) {
  const StoredScheme &scheme = (*this)[handle];
  const StoredNode &root = nodesOf(handle)[scheme.root - 1];
  uint32_t base = graph.skeletons.instantiate(scheme.shapes, rank);
  Node node = graph.add(root.kind,
                        root.outer ? root.original : root.shape.at(base), rank);
  graph.seal(node);
  return node;
}

bool Schemes::isGlobal(Scheme scheme) {
  auto isGlobalShape = [&](ShapeReference shape) {
    return shape.isGeneric() || graph.skeletons.classOf(shape.at(0)).rank == 0;
  };
  const StoredScheme &stored = (*this)[scheme];
  return graph.skeletons.isGlobal(stored.shapes) &&
         llvm::all_of(nodesOf(scheme),
                      [&](const StoredNode &node) {
                        return node.outer ? graph[node.outer].rank == 0
                                          : isGlobalShape(node.shape);
                      }) &&
         llvm::all_of(
             llvm::ArrayRef(edges).slice(stored.firstEdge, stored.edges),
             [&](const StoredEdge &edge) {
               return isGlobalShape(edge.condition);
             });
}

Node Schemes::reopen(Scheme scheme, unsigned rank, Shapes which,
                     llvm::function_ref<Node(const StoredNode &)> replace) {
  return copy(scheme, rank, 0, which, replace);
}
