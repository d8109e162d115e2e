//===- DeadEnds.cpp - The garbage that needs no closure (§6.4) ------------===//
//
// A level that is not negative and has nothing below it is the least, so its
// edges hold already; dually for one that is not positive. Most levels of a
// pure function are of this kind, and counting degrees finds them.
//
//===----------------------------------------------------------------------===//

#include "Simplifier.h"

using namespace sluice::solver;

inline bool Simplifier::removeDeadEnd(const Edge &edge) {
  // A type may pass on the invariant parts that it shares with its kin.
  auto isDead = [&](Node end, Direction inward, Polarity exposed) {
    const MultiEquation &level = graph[end];
    return !level.degree[inward] && !hasShape(level.kind) &&
           !(level.polarity & exposed) && graph.isYoung(end);
  };
  auto isGone = [&](Node end) {
    const MultiEquation &node = graph[end];
    return !(node.degree[Forward] | node.degree[Backward] | node.polarity) &&
           graph.isYoung(end);
  };
  if (!isDead(edge.from, Backward, negative) &&
      !isDead(edge.to, Forward, positive))
    return false;
  graph.uncount(edge);
  graph.statistics.garbage += isGone(edge.from) + isGone(edge.to);
  return true;
}

void Simplifier::prune(Edges &edges) {
  graph.countEdges(edges);
  graph.sweep(edges, [&](const Edge &edge) {
    return (graph.options.collectGarbage && removeDeadEnd(edge)) ||
           removeLink(edge);
  });
}
