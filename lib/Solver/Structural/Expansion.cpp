//===- Expansion.cpp - Expansion and decomposition (§5.3) -----------------===//

#include "Expansion.h"

using namespace sluice::solver;

/// Shared terms yield the same edge many times. Past this many edges at one
/// height they are merged, or their number could double at each height.
static constexpr size_t fewEdges = 48;
/// Two cyclic terms can have the product of their sizes in pairs of parts. Past
/// this many at one height, the parts on the cycle count as invariant.
static constexpr size_t mostPairs = 50'000;

void Expansion::run(Edges &edges) {
  heights.clear();
  height = ~0u;
  lastNode = graph.statistics.nodes + Solver::expansionLimit;
  Edge *kept = edges.begin();
  for (const Edge &edge : edges) {
    if (hasShape(graph[edge.from].kind) || hasShape(graph[edge.to].kind))
      schedule(edge);
    else
      *kept++ = edge;
  }
  edges.truncate(kept - edges.begin());
  while (!agenda.empty()) {
    height = agenda.top();
    agenda.pop();
    current.swap(waiting[height]);
    if (isPastLimit()) {
      current.clear();
      continue;
    }
    if (current.size() > fewEdges)
      graph.mergeParallel(current);
    if (Heights::isCyclic(height))
      expandCyclic();
    else
      expandAcyclic();
    current.clear();
  }
  edges.append(atomic);
  if (hasGivenUp)
    edges.clear();
  atomic.clear();
}

/// The height at which a representative may have to be decomposed, or 0.
[[gnu::always_inline]] inline uint32_t Expansion::heightOf(Node node) {
  const MultiEquation &equation = graph[node];
  if (!hasShape(equation.kind) || !graph.isYoung(node))
    return 0;
  uint32_t result = heights.of(equation.shape);
  // A row shares its entries with its tails, which may come before or after it.
  // So it cannot wait to be expanded.
  if (result != 0 && equation.kind == Kind::Row)
    graph.expand(node);
  return result;
}

/// Makes an edge wait for the higher of its ends that is still to come.
[[gnu::always_inline]] inline void Expansion::schedule(Edge edge) {
  edge.from = graph.find(edge.from);
  edge.to = graph.find(edge.to);
  if (edge.from == edge.to && !edge.weak)
    return;
  edge.from = graph.strip(edge.from);
  edge.to = graph.strip(edge.to);
  edge.weak &= hasShape(graph[edge.from].kind) || hasShape(graph[edge.to].kind);

  uint32_t first = heightOf(edge.from), second = heightOf(edge.to);
  uint32_t next =
      std::max(first < height ? first : 0, second < height ? second : 0);
  if (next == 0)
    return append(atomic, edge);
  if (next >= waiting.size())
    waiting.resize(next + 1);
  if (waiting[next].empty())
    agenda.push(next);
  append(waiting[next], edge);
}

void Expansion::expandAcyclic() {
  do {
    simplifier.reduceChains(current);
    if (current.empty())
      return;
    adjacency.build(current, true);
  } while (simplifier.collapseCycles());
  spreadExpansion();

  // A term with nothing before it, or nothing after it, passes nothing on
  // through the levels that nobody has asked for.
  auto isBare = [&](uint32_t vertex, Direction direction, Polarity exposed) {
    return vertex && !adjacency[vertex].first[direction] &&
           !(adjacency.polarity(vertex) & exposed);
  };
  for (uint32_t index : adjacency.arcIndices()) {
    if (isPastLimit())
      return;
    const Edge &edge = adjacency.edge(index);
    uint32_t from = adjacency.arc(index).end[Backward],
             to = adjacency.arc(index).end[Forward];
    if (edge.weak)
      decomposeWeak(edge);
    else if (graph[from ? edge.from : edge.to].isExpanded())
      decomposeStrong(edge, isBare(from, Backward, negative),
                      isBare(to, Forward, positive));
    else
      append(atomic, edge);
  }
}

/// Expand, on each young variable that strong edges tie to a young term.
void Expansion::spreadExpansion() {
  for (uint32_t vertex : adjacency.indices())
    if (graph[adjacency[vertex].node].isExpanded())
      worklist.push_back(vertex);
  auto spread = [&](const Edge &edge, uint32_t neighbour) {
    Node node = adjacency[neighbour].node;
    if (edge.weak || !neighbour || graph[node].isExpanded())
      return;
    graph.expand(node);
    ++graph.statistics.expanded;
    worklist.push_back(neighbour);
  };
  while (!worklist.empty()) {
    uint32_t vertex = worklist.pop_back_val();
    adjacency.forEach(vertex, Forward, spread);
    adjacency.forEach(vertex, Backward, spread);
  }
}

/// Knots keep the nodes of a cyclic height finite, so decomposition ends when
/// it meets a pair again. Strong edges expand and fuse nodes of this very
/// height, so they all come before the weak ones.
void Expansion::expandCyclic() {
  graph.breakSeals();
  for (const Edge &edge : current) {
    if (edge.weak)
      continue;
    recursiveEdges.push_back(edge);
    knots.setApart(graph.find(edge.to));
  }
  // The list grows. Breadth first, a pair keeps its shortest trace.
  for (size_t next = 0; next < recursiveEdges.size() && !isPastLimit();) {
    Edge edge = recursiveEdges[next++];
    edge.from = graph.find(edge.from);
    edge.to = graph.find(edge.to);
    if (edge.from == edge.to ||
        !related.insert({edge.from.id, edge.to.id}).second)
      continue;
    if (!graph.isYoung(edge.from) && !graph.isYoung(edge.to)) {
      append(atomic, edge);
      continue;
    }
    if (related.size() <= mostPairs) {
      knots.tie(edge.from);
      knots.tie(edge.to);
    }
    decomposeStrong(edge, false, false);
  }
  recursiveEdges.clear();
  related.clear();
  knots.clear();

  for (const Edge &edge : current)
    if (edge.weak)
      decomposeWeak(edge);
  decomposed.clear();
}

/// Decompose≤.
void Expansion::decomposeStrong(const Edge &edge, bool fromIsBare,
                                bool toIsBare) {
  graph.expand(edge.from);
  graph.expand(edge.to);
  const Constructor *head = graph.head(edge.from);
  llvm::SmallVector<std::pair<Node, Node>, 16> equal;
  for (unsigned i = 0, size = graph[edge.from].size; i < size; ++i) {
    Parameter parameter = Graph::parameter(head, i);
    if (parameter.variance == Variance::Unused)
      continue;
    bool invariant = parameter.variance == Variance::Invariant;
    bool isLevel = !hasShape(parameter.kind);
    if (isLevel && !invariant &&
        ((fromIsBare && !graph.parts(edge.from)[i]) ||
         (toIsBare && !graph.parts(edge.to)[i])))
      continue;

    // A part that must equal another need never be made.
    if (invariant && !equatesByEdges && graph.sharePart(edge.from, edge.to, i))
      continue;

    Edge below{.from = graph.part(edge.from, i),
               .to = graph.part(edge.to, i),
               .trace = edge.trace};
    if (below.from == below.to)
      continue;
    bool recursive = Heights::isCyclic(height) && !isLevel &&
                     heights.of(graph[below.from].shape) == height;
    if ((recursive && related.size() > mostPairs) ||
        (invariant && !equatesByEdges)) {
      equal.push_back({below.from, below.to});
      continue;
    }
    for (Variance variance : {Variance::Covariant, Variance::Contravariant}) {
      if (invariant || parameter.variance == variance) {
        if (recursive || isLevel)
          append((recursive ? recursiveEdges : atomic), below);
        else
          schedule(below);
      }
      std::swap(below.from, below.to);
    }
  }
  for (auto [a, b] : equal)
    graph.unite(a, b);
}

/// Decomposes each end of a weak edge that is a young term of this height.
void Expansion::decomposeWeak(const Edge &whole) {
  weakEdges.push_back(whole);
  while (!weakEdges.empty()) {
    Edge edge = weakEdges.pop_back_val();
    edge.from = graph.find(edge.from);
    edge.to = graph.find(edge.to);
    if (Heights::isCyclic(height) &&
        !decomposed.insert({edge.from.id, edge.to.id, uint32_t(edge.labels)})
             .second)
      continue;
    auto isDue = [&](Node end) {
      return heightOf(end) == height && graph[end].isExpanded();
    };
    if (isDue(edge.to))
      decomposeEnd(edge, Forward);
    else if (isDue(edge.from))
      decomposeEnd(edge, Backward);
    else
      schedule(edge);
  }
}

/// Type-Right and Row-Right on the guard, or Type-Left and Row-Left on the
/// content.
void Expansion::decomposeEnd(const Edge &edge, Direction direction) {
  Node term = edge.end(direction), other = edge.end(opposite(direction));
  const Constructor *head = graph.head(term);
  for (unsigned i = 0, size = graph[term].size; i < size; ++i) {
    Parameter parameter = Graph::parameter(head, i);
    if (!(direction == Forward ? parameter.guard : parameter.content))
      continue;
    Edge below = edge;
    below.end(direction) = graph.part(term, i);
    if (parameter.kind == Kind::AtomRow) {
      below.labels = Labels::Occurrences;
      // An edge between two rows would keep their labels apart.
      if (graph[other].kind == Kind::AtomRow) {
        Edge rest{.labels = edge.labels};
        rest.end(opposite(direction)) = other;
        rest.end(direction) = below.end(opposite(direction)) =
            graph.addAtom(graph.innerRank());
        append(atomic, rest);
      }
    }
    below.weak = hasShape(parameter.kind) || hasShape(graph[other].kind);
    append((below.weak ? weakEdges : atomic), below);
  }
}
