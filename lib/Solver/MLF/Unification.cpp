//===- Unification.cpp - Unifying skeletons, and checking permissions -----===//

#include "Unifier.h"

using namespace llvm;
using namespace sluice::mlf;

std::optional<Conflict> Unifier::unify(Node a, Node b) {
  assert(graph.isGen(graph.binder(a)) && graph.isGen(graph.binder(b)));
  if (a == b || unifyWithVariable(a, b) || unifyWithVariable(b, a))
    return std::nullopt;

  graph.startNumbering();
  members.clear();
  shallowest = ~0U;
  if (std::optional<Conflict> conflict = unifySkeletons(a, b))
    return conflict;
  // The first class reaches all others, except through a tag that was dropped.
  for (Index member = 0, end = members.size(); member < end; ++member)
    if (Index type = leader(member); !members[type].rebound)
      if (std::optional<Conflict> conflict = rebind(type))
        return conflict;
  for (Index type = 0; type < members.size(); ++type)
    if (members[type].parent == type)
      if (std::optional<Conflict> conflict = checkPermissions(type))
        return conflict;
  commit();
  return std::nullopt;
}

/// The common case: a green variable meets a type in which nothing has to be
/// raised, and which cannot contain it.
bool Unifier::unifyWithVariable(Node variable, Node type) {
  if (!graph.isVariable(variable) || graph.isRigid(variable) ||
      graph[variable].universal ||
      graph.depth(graph.binder(type)) + (graph.arity(type) != 0) >
          graph.depth(graph.binder(variable)))
    return false;
  graph[variable].link = type;
  return true;
}

//===----------------------------------------------------------------------===//
// First-order unification
//===----------------------------------------------------------------------===//

Unifier::Index Unifier::reach(Node node) {
  if (graph.hasNumber(node))
    return graph.numberOf(node);
  Index index = graph.giveNumber(node);
  Node binder = graph.binder(node), variable = graph.rowVariable(node);
  Vertex &vertex = graph[node];
  Member member{.node = node,
                .parent = index,
                .next = index,
                .depth = graph.depth(binder),
                .belowRigid = false,
                .bindsNothing = vertex.onCycle ||
                                (variable && graph.binder(variable) != node),
                .onCycle = vertex.onCycle,
                .universal = vertex.universal,
                .flag = vertex.flag,
                .shape = node};
  if (!graph.isGen(binder)) {
    assert(graph.hasNumber(binder) && "the type is ill scoped");
    Member &above = members[graph.numberOf(binder)];
    member.depth = above.depth;
    member.belowRigid = above.belowRigid || graph.isRigid(binder);
  }
  members.push_back(member);
  return index;
}

Unifier::Index Unifier::leader(Index member) {
  while (members[member].parent != member)
    member = members[member].parent = members[members[member].parent].parent;
  return member;
}

/// A class is rigid if any of its members was.
void Unifier::unite(Index a, Index b, Node shape) {
  Member &kept = members[std::min(a, b)], &other = members[std::max(a, b)];
  other.parent = kept.parent;
  std::swap(kept.next, other.next);
  kept.shape = shape;
  kept.flag = std::max(kept.flag, other.flag);
  kept.bindsNothing |= other.bindsNothing;
  kept.onCycle |= other.onCycle;
  kept.universal |= other.universal;
}

std::optional<Conflict> Unifier::unifySkeletons(Node a, Node b) {
  equations.assign(1, {a, b});
  while (!equations.empty()) {
    auto [first, second] = equations.back();
    equations.pop_back();
    Index left = classOf(first), right = classOf(second);
    if (left == right)
      continue;
    a = members[left].shape;
    b = members[right].shape;
    for (Node side : {first, second})
      if (graph.isVariable(side))
        shallowest = std::min(shallowest, members[reach(side)].depth);

    Node shape = graph.isVariable(a) ? b : a;
    if (graph.isVariable(a) || graph.isVariable(b)) {
      // Nothing lies below.
    } else if (graph[a].head != graph[b].head) {
      return Conflict{Conflict::Clash, a, b};
    } else if (graph[a].form == Form::Row) {
      if (std::optional<Conflict> conflict = unifyRows(left, right, shape))
        return conflict;
    } else {
      for (unsigned index = graph.arity(a); index-- > 0;)
        equations.emplace_back(graph.child(a, index), graph.child(b, index));
    }
    unite(left, right, shape);
  }
  return std::nullopt;
}

/// The result needs what either row needs, and allows what both allow.
std::optional<Conflict> Unifier::unifyRows(Index one, Index another,
                                           Node &shape) {
  Node a = members[one].shape, b = members[another].shape;
  ArrayRef<Entry> lefts = graph.entries(a), rights = graph.entries(b);
  SmallVector<Entry> entries;
  SmallVector<Node> children;
  for (size_t left = 0, right = 0;
       left < lefts.size() || right < rights.size();) {
    bool inLeft =
        right == rights.size() ||
        (left < lefts.size() && lefts[left].label <= rights[right].label);
    Entry entry = inLeft ? lefts[left] : rights[right];
    Node payload = inLeft ? graph.child(a, left++) : graph.child(b, right++);
    Node lister = inLeft ? a : b, other = inLeft ? b : a;
    if (inLeft && right < rights.size() && rights[right].label == entry.label) {
      entry.optional &= rights[right].optional;
      bool isAlike = entry.bare == rights[right].bare;
      Node otherPayload = graph.child(b, right++);
      if (!isAlike && entry.optional)
        continue;
      if (!isAlike)
        return Conflict{Conflict::Clash, payload, otherPayload};
      equations.emplace_back(payload, otherPayload);
    } else if (!graph[other].open) {
      if (entry.optional)
        continue;
      return Conflict{Conflict::Missing, other, lister, entry.label};
    }
    entries.push_back(entry);
    children.push_back(payload);
  }

  bool open = graph[a].open && graph[b].open;
  if (!open && entries.empty() && !(lefts.empty() || rights.empty()))
    return Conflict{Conflict::Disjoint, a, b};
  if (open || any_of(entries, [](Entry entry) { return entry.optional; })) {
    children.push_back(graph.rowVariable(a));
    equations.emplace_back(graph.rowVariable(a), graph.rowVariable(b));
  }
  shape = Node();
  for (Node row : {a, b}) {
    if (graph[row].open == open && graph.entries(row) == ArrayRef(entries)) {
      shape = shape ? shape : row;
      continue;
    }
    // This grafts the variable of each row in its class.
    SmallVector<Node, 2> variables;
    forEachMember(row == a ? one : another, [&](const Member &member) {
      if (Node variable = graph.rowVariable(member.node))
        variables.push_back(variable);
    });
    for (Node variable : variables) {
      Index index = reach(variable);
      members[index].refined = true;
      shallowest = std::min(shallowest, members[index].depth);
    }
  }
  if (!shape)
    shape = graph.addRow(*graph[a].head, entries, children, open, Node());
  return std::nullopt;
}

//===----------------------------------------------------------------------===//
// Control of permissions
//===----------------------------------------------------------------------===//

std::optional<Conflict> Unifier::checkPermissions(Index type) {
  const Member &whole = members[type];
  std::optional<Conflict> conflict;
  SmallVector<Node, 4> redBinders;
  bool hasUniversal = false;
  forEachMember(type, [&](const Member &member) {
    Node node = member.node, binder = graph.binder(node);
    bool grafted = member.refined ||
                   (graph.isVariable(node) && !graph.isVariable(whole.shape));
    bool weakened = whole.flag != graph[node].flag;
    if (graph[node].universal &&
        (grafted || weakened || std::exchange(hasUniversal, true)))
      conflict = {Conflict::Universal, node, whole.shape};
    // Anything may be done to a node with no rigid edge on it or above it.
    if (conflict || !(member.belowRigid || graph.isRigid(node)))
      return;

    auto require = [&](bool done, Operation operation) {
      if (done && !conflict && !allows(graph.permission(node), operation))
        conflict = {Conflict::Forbidden, node, whole.shape, 0, operation};
    };
    require(grafted, Operation::Graft);
    if (graph.isRigid(node))
      return;
    require(weakened, Operation::Weaken);
    require(whole.binder.type != leader(graph.numberOf(binder)),
            Operation::Raise);
    // Two nodes merge in their own right if they had the same binder, and
    // otherwise only because their binders do.
    require(is_contained(redBinders, binder), Operation::Merge);
    redBinders.push_back(binder);
  });
  return conflict;
}

void Unifier::commit() {
  for (Index index = 0; index < members.size(); ++index) {
    const Member &whole = members[leader(index)];
    if (members[index].node != whole.shape)
      graph[members[index].node].link = whole.shape;
    Vertex &vertex = graph[whole.shape];
    vertex.binder = whole.binder.type == none
                        ? whole.binder.gen
                        : members[whole.binder.type].shape;
    vertex.flag = whole.flag;
    vertex.onCycle = whole.onCycle;
    vertex.universal = whole.universal;
  }
}
