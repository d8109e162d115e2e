//===- Rebinding.cpp - The binding tree of a unified skeleton -------------===//
//
// The classes are visited top down. A class is bound on the lowest common
// ancestor of its members' binders and of its parents. The parents only count
// below a grafted variable: elsewhere the members' binders are above them all.
//
//===----------------------------------------------------------------------===//

#include "Unifier.h"

#include "llvm/ADT/DenseMap.h"

using namespace llvm;
using namespace sluice::mlf;

std::optional<Conflict> Unifier::rebind(Index root) {
  sortComponents(root);
  size_t end = sorted.size();
  for (size_t start : reverse(starts)) {
    ArrayRef<Index> component =
        ArrayRef(sorted).slice(start, std::exchange(end, start) - start);
    if (std::optional<Conflict> conflict = checkCycle(component))
      return conflict;
    rebindComponent(component);
  }
  return std::nullopt;
}

/// A node bound above every unified variable neither moves nor contains one.
bool Unifier::isAffected(Node node) {
  Node binder = graph.binder(node);
  return graph.hasNumber(node) || !graph.isGen(binder) ||
         graph.depth(binder) >= shallowest;
}

/// Gabow's path-based algorithm.
void Unifier::sortComponents(Index root) {
  sorted.clear();
  starts.clear();
  auto enter = [&](Index type) {
    boundaries.push_back(members[type].preorder = unsorted.size());
    unsorted.push_back(type);
    path.emplace_back(type, 0);
  };
  for (enter(root); !path.empty();) {
    auto [type, next] = path.back();
    if (Node shape = members[type].shape; next < graph.arity(shape)) {
      ++path.back().second;
      Node child = graph.child(shape, next);
      if (!isAffected(child))
        continue;
      Index below = classOf(child);
      if (members[below].preorder == none) {
        enter(below);
      } else if (!members[below].sorted) {
        members[below].onCycle = true;
        while (boundaries.back() > members[below].preorder)
          boundaries.pop_back();
      }
      continue;
    }
    path.pop_back();
    if (boundaries.back() != members[type].preorder)
      continue;
    starts.push_back(sorted.size());
    for (Index each : drop_begin(unsorted, boundaries.back()))
      members[sorted.emplace_back(each)].sorted = true;
    unsorted.resize(boundaries.back());
    boundaries.pop_back();
  }
}

/// The occurs check: without the heads that allow it, no cycle may be left.
std::optional<Conflict> Unifier::checkCycle(ArrayRef<Index> component) {
  if (component.size() == 1 && !members[component[0]].onCycle)
    return std::nullopt;
  SmallDenseMap<Index, unsigned> parents;
  for (Index type : component) {
    members[type].onCycle = members[type].bindsNothing = true;
    if (!recursiveTypes && !graph[members[type].shape].head->allowsCycles)
      parents[type] = 0;
  }
  auto forEachChild = [&](Index type, auto visit) {
    Node shape = members[type].shape;
    for (unsigned index = 0; index < graph.arity(shape); ++index)
      if (Node child = graph.child(shape, index); graph.hasNumber(child))
        if (auto found = parents.find(classOf(child)); found != parents.end())
          visit(found->first, found->second);
  };
  for (Index type : make_first_range(parents))
    forEachChild(type, [](Index, unsigned &count) { ++count; });
  SmallVector<Index> orphans;
  for (auto [type, count] : parents)
    if (count == 0)
      orphans.push_back(type);
  while (!orphans.empty())
    forEachChild(orphans.pop_back_val(), [&](Index child, unsigned &count) {
      if (--count == 0)
        orphans.push_back(child);
    });
  for (Index type : component)
    if (parents.lookup(type))
      return Conflict{Conflict::Cycle, members[type].node};
  return std::nullopt;
}

/// The lowest place at which something inside a class can be bound.
Unifier::Place Unifier::placeOf(Index type) {
  const Member &whole = members[type];
  return whole.bindsNothing ? whole.binder : Place{whole.binder.gen, type};
}

Unifier::Place Unifier::commonAncestor(Place a, Place b) {
  if (!a.gen)
    return b;
  if (a.gen != b.gen)
    return {graph.depth(a.gen) < graph.depth(b.gen) ? a.gen : b.gen};
  while (a.type != b.type) {
    if (a.type == none || b.type == none)
      return {a.gen};
    Place &lower = members[a.type].height > members[b.type].height ? a : b;
    lower = members[lower.type].binder;
  }
  return a;
}

/// The classes of a cycle are each other's parents, so they have one binder.
void Unifier::rebindComponent(ArrayRef<Index> component) {
  Place binder;
  for (Index type : component) {
    // So far, this is the common ancestor of its parents.
    if (members[type].binder.gen)
      binder = commonAncestor(binder, members[type].binder);
    forEachMember(type, [&](const Member &member) {
      Node former = graph.binder(member.node);
      if (graph.isGen(former))
        binder = commonAncestor(binder, {former});
      else if (Index above = classOf(former); members[above].rebound)
        binder = commonAncestor(binder, placeOf(above));
    });
  }
  for (Index type : component) {
    members[type].binder = binder;
    members[type].height =
        binder.type == none ? 0 : members[binder.type].height + 1;
    members[type].rebound = true;
  }
  for (Index type : component) {
    Node shape = members[type].shape;
    for (unsigned index = 0; index < graph.arity(shape); ++index)
      if (Node child = graph.child(shape, index); graph.hasNumber(child))
        if (Member &below = members[classOf(child)]; !below.rebound)
          below.binder = commonAncestor(below.binder, placeOf(type));
  }
}
