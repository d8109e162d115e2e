//===- Paths.cpp - What the atomic constraints imply (§5.4, Fig. 5) -------===//

#include "Paths.h"

using namespace sluice::solver;

static auto isLongerIn(const Traces &traces) {
  return [&traces](const Path &a, const Path &b) {
    return traces.length(a.trace) > traces.length(b.trace);
  };
}

[[gnu::always_inline]] inline void Paths::push(const Path &path) {
  if (!graph.options.tracing)
    return append((path.conditions ? conditional : frontier), path);
  frontier.push_back(path);
  std::push_heap(frontier.begin(), frontier.end(), isLongerIn(graph.traces));
}

[[gnu::always_inline]] inline Path Paths::pop() {
  if (frontier.empty())
    frontier.swap(conditional);
  if (graph.options.tracing)
    std::pop_heap(frontier.begin(), frontier.end(), isLongerIn(graph.traces));
  return frontier.pop_back_val();
}

/// Keeps only the labels that are news at the path's vertex. False if none is.
[[gnu::always_inline]] inline bool Paths::arrive(Path &path) {
  uint32_t &last = lastArrival[path.vertex];
  for (uint32_t i = last; i; i = arrivals[i].previous) {
    if (!isCovered(path, arrivals[i].path))
      continue;
    path.labels =
        graph.labelSets.subtract(path.labels, arrivals[i].path.labels);
    if (path.labels == Labels::None)
      return false;
  }
  // A row gains labels one at a time, and its list of arrivals must stay short.
  if (last && isCovered(path, arrivals[last].path) &&
      isCovered(arrivals[last].path, path)) {
    Labels &known = arrivals[last].path.labels;
    known = graph.labelSets.unite(known, path.labels);
    return true;
  }
  append(arrivals, {path, last});
  last = arrivals.size() - 1;
  return true;
}

[[gnu::always_inline]] inline void Paths::extend(const Path &path,
                                                 Direction direction) {
  Kind kind = adjacency[path.vertex].kind;
  adjacency.forEach(
      path.vertex, direction, [&](const Edge &edge, uint32_t vertex) {
        if (!vertex)
          return;
        Labels labels = graph.labelSets.intersect(path.labels, edge.labels);
        if (labels == Labels::None)
          return;
        Kind nextKind = adjacency[vertex].kind;
        Path next = path;
        next.vertex = vertex;
        next.labels = nextKind == Kind::AtomRow ? labels : Labels::All;
        next.strong = path.strong && !edge.weak && nextKind == kind;
        if (kind == Kind::AtomRow && path.strong && !next.strong)
          next.read = labels;
        if (edge.condition)
          next.conditions |= conditions.of(edge);
        next.trace = graph.traces.join(path.trace, edge.trace);
        push(next);
      });
}

llvm::ArrayRef<Path> Paths::search(llvm::ArrayRef<uint32_t> starts, Goal goal,
                                   Direction direction) {
  if (lastArrival.size() < adjacency.size())
    lastArrival.resize(adjacency.size());
  arrivals.assign(1, {});
  found.clear();
  for (uint32_t start : starts) {
    Path path{.vertex = start, .strong = adjacency[start].kind != Kind::Atom};
    if (arrive(path))
      extend(path, direction);
  }
  while (!frontier.empty() || !conditional.empty()) {
    Path path = pop();
    if (!arrive(path))
      continue;
    Polarity polarity = goal == Goal::Closure ? adjacency.polarity(path.vertex)
                        : goal == Goal::Ports ? adjacency[path.vertex].port
                                              : positive;
    if (polarity & positive)
      append(found, path);
    if (polarity != bipolar)
      extend(path, direction);
  }
  for (const Arrival &arrival : arrivals)
    lastArrival[arrival.path.vertex] = 0;
  return found;
}
