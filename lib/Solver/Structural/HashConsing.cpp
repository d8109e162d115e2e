//===- HashConsing.cpp - Sharing equal terms (§6.5) -----------------------===//
//
// What minimization and chain reduction find of the variables holds of the
// terms above them too.
//
//===----------------------------------------------------------------------===//

#include "Simplifier.h"

#include "llvm/ADT/STLExtras.h"

using namespace sluice::solver;

bool Simplifier::isSameTerm(Node a, Node b) {
  if (graph.skeletons.find(graph[a].shape) !=
      graph.skeletons.find(graph[b].shape))
    return false;
  const Constructor *head = graph.head(a);
  for (unsigned i = 0; i < graph[a].size; ++i) {
    Node part = graph.find(graph.parts(a)[i]);
    if (part != graph.find(graph.parts(b)[i]))
      return false;
    if (part)
      continue;
    // Two unconstrained levels may be one only if both are inputs or outputs.
    const Parameter &parameter = head->parameters[i];
    if (hasShape(parameter.kind) ||
        through(parameter.variance, graph[a].polarity | graph[b].polarity) ==
            bipolar)
      return false;
  }
  return true;
}

bool Simplifier::hashCons() {
  if (!graph.options.hashCons)
    return false;
  uint64_t before = graph.statistics.hashConsed;
  for (bool changed = true; changed;) {
    changed = false;
    candidates.clear();
    for (Node node : graph.polarNodes()) {
      if (!graph[node].isExpanded() || graph[node].kind != Kind::Type ||
          !graph.isYoung(node))
        continue;
      uint64_t hash = 0;
      for (Node part : graph.parts(node))
        hash = mix(hash, graph.find(part).id);
      // A term with only null parts costs a scheme nothing unless it is shared.
      if (hash != 0)
        candidates.push_back(
            {mix(hash, graph.skeletons.find(graph[node].shape).id), node.id});
    }
    if (!groupCandidates())
      break;
    for (size_t first = 0, i = 1; i < candidates.size(); ++i) {
      Node kept{candidates[first].second}, term{candidates[i].second};
      if (candidates[i].first != candidates[first].first) {
        first = i;
      } else if (isSameTerm(kept, term)) {
        graph.unite(term, kept);
        ++graph.statistics.hashConsed;
        changed = true;
      }
    }
  }
  return graph.statistics.hashConsed != before;
}
