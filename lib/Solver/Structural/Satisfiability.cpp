//===- Satisfiability.cpp - Solving atomic constraints (§5.4) -------------===//
//
// The constraints have a solution unless a path leads from one constant to
// another that it is not below (Theorem 4).
//
//===----------------------------------------------------------------------===//

#include "StructuralSolver.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/STLExtras.h"

using namespace sluice::solver;

std::vector<Violation> StructuralSolver::finish() {
  assert(rank() == 0 && "a let is still open");
  graph.takeRegion(outermost);
  // `describe` will ask for the bounds of the nodes that schemes mention.
  for (uint32_t id = 1; id <= schemes.size(); ++id)
    if (schemes[{id}].rank == 0)
      for (const Schemes::StoredNode &stored : schemes.nodesOf({id}))
        if (stored.outer)
          graph.polarize(graph.find(stored.outer), bipolar);
  resolveConditions(graph, outermost, {});
  expansion.run(outermost);
  graph.clearPolarities();
  adjacency.build(outermost, false, Adjacency::Ports::All);

  struct Leak {
    Level source, sink;
    Trace trace;
  };
  llvm::MapVector<std::pair<uint32_t, Level>, Leak> leaks;
  for (uint32_t start : adjacency.indices()) {
    if (adjacency[start].port != negative)
      continue;
    Level level = graph.constant(adjacency[start].node).level;
    for (const Path &path : paths.search(start, Paths::Goal::Ports)) {
      Node sink = adjacency[path.vertex].node;
      Leak leak{level, graph.constant(sink).level, path.trace};
      if (graph.options.lattice->isBelow(leak.source, leak.sink))
        continue;
      // When tracing a sink is one place, and is reported once.
      Leak &known =
          leaks.try_emplace({sink.id, graph.options.tracing ? 0 : level}, leak)
              .first->second;
      if (graph.traces.length(path.trace) < graph.traces.length(known.trace))
        known = leak;
    }
  }

  auto found = leaks.takeVector();
  auto key = [&](const auto &leak) {
    return std::pair(graph.traces.length(leak.second.trace), leak.first);
  };
  llvm::sort(found,
             [&](const auto &a, const auto &b) { return key(a) < key(b); });
  std::vector<Violation> violations;
  for (const Leak &leak : llvm::make_second_range(found))
    violations.push_back(
        {leak.source, leak.sink, graph.traces.unfold(leak.trace)});
  return violations;
}
