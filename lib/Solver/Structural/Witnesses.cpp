//===- Witnesses.cpp - What closure must keep of invariance ---------------===//
//
// Types that strong edges join, in whatever directions, are a family: they have
// the same invariant parts. The paper's skeletons record that, but ours ignore
// variance, and closure alone would forget that `a ≤ x` and `b ≤ x` make `a`
// and `b` kin. So a family may keep one witness: a type below all that closure
// has parted, whose content is just those invariant parts.
//
//===----------------------------------------------------------------------===//

#include "GarbageCollection.h"

#include "llvm/ADT/STLExtras.h"

using namespace sluice::solver;

llvm::IntEqClasses sluice::solver::familiesOf(Adjacency &adjacency) {
  llvm::IntEqClasses classes(adjacency.size());
  for (uint32_t index : adjacency.arcIndices()) {
    const Adjacency::Arc &arc = adjacency.arc(index);
    if (!adjacency.edge(index).weak &&
        hasShape(adjacency[arc.end[Forward]].kind))
      classes.join(arc.end[Forward], arc.end[Backward]);
  }
  return classes;
}

void GarbageCollection::findFamilies() {
  joined = familiesOf(adjacency);
  for (uint32_t vertex : adjacency.indices())
    if (hasShape(adjacency[vertex].kind))
      families.push_back({joined.findLeader(vertex), vertex});
  llvm::sort(families, std::less<>());
}

void GarbageCollection::addWitnesses() {
  // The paths from an input already account for the content of what it feeds.
  isFed.assign(adjacency.size(), false);
  auto feed = [&](uint32_t vertex) {
    if (!std::exchange(isFed[vertex], true))
      worklist.push_back(vertex);
  };
  for (uint32_t vertex : llvm::make_second_range(families))
    if (adjacency.polarity(vertex) & negative && (forScheme || isPort(vertex)))
      feed(vertex);
  while (!worklist.empty()) {
    adjacency.forEach(worklist.pop_back_val(), Forward,
                      [&](const Edge &edge, uint32_t successor) {
                        if (!edge.weak)
                          feed(successor);
                      });
  }

  llvm::SmallVector<uint32_t, 16> family;
  for (size_t i = 0; i < families.size(); ++i) {
    family.push_back(families[i].second);
    if (i + 1 < families.size() && families[i + 1].first == families[i].first)
      continue;
    if (family.size() > 1 || !isFed[family.front()])
      addWitness(family);
    family.clear();
  }
}

void GarbageCollection::addWitness(llvm::ArrayRef<uint32_t> family) {
  llvm::SmallVector<uint32_t, 8> members, read;
  uint32_t port = 0;
  for (uint32_t vertex : family) {
    if (isPort(vertex) || (forScheme && adjacency.polarity(vertex)))
      members.push_back(vertex);
    // The enclosing region already knows that the outer members are kin.
    if (forScheme && isPort(vertex))
      port = port ? joined.join(port, vertex) : vertex;
    if (isFed[vertex])
      continue;
    bool isRead = false;
    adjacency.forEach(vertex, Forward,
                      [&](const Edge &edge, uint32_t) { isRead |= edge.weak; });
    if (isRead)
      read.push_back(vertex);
  }
  llvm::erase_if(members, [&](uint32_t vertex) {
    return joined.findLeader(vertex) != vertex;
  });
  if (members.empty() || (members.size() == 1 && read.empty()))
    return;

  const MultiEquation model = graph[adjacency[members.front()].node];
  Node witness = addHelper(model.kind, model.shape);
  for (uint32_t member : members)
    result->push_back({.from = witness, .to = adjacency[member].node});
  closeFrom(witness, read);
  for (uint32_t vertex : read)
    addProxyEdge(above, vertex, witness);
}
