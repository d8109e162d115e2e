//===- Constraint.cpp - Existential nodes, edges and expansion ------------===//

#include "Unifier.h"

using namespace llvm;
using namespace sluice::mlf;

Constraint::Constraint(bool recursiveTypes)
    : open{graph.addGen(Node())},
      unifier(std::make_unique<Unifier>(graph, recursiveTypes)) {}

Constraint::~Constraint() = default;

/// Where a monomorphic node is bound makes no difference (the relation ≈). The
/// higher it is, the fewer expansions copy it.
Node Constraint::deepestBinder(ArrayRef<Node> children) {
  unsigned deepest = 0;
  for (Node child : children)
    deepest = std::max(deepest, graph.depth(graph.binder(graph.find(child))));
  return open[deepest];
}

Node Constraint::construct(const Constructor &head, ArrayRef<Node> children) {
  if (!children.empty())
    return graph.addConstructed(head, children, deepestBinder(children));
  Node &constant = constants[&head];
  return constant = constant ? graph.find(constant)
                             : graph.addConstructed(head, {}, open[0]);
}

Node Constraint::row(const Constructor &head, ArrayRef<Entry> entries,
                     ArrayRef<Node> children, bool isOpen) {
  SmallVector<Node> all(children);
  if (isOpen || any_of(entries, [](Entry entry) { return entry.optional; }))
    all.push_back(variable());
  return graph.addRow(head, entries, all, isOpen, deepestBinder(all));
}

std::optional<Conflict> Constraint::unify(Node a, Node b) {
  ++counts.unifications;
  return unifier->unify(graph.find(a), graph.find(b));
}

//===----------------------------------------------------------------------===//
// Expansion
//===----------------------------------------------------------------------===//

uint32_t Constraint::copyNodes() {
  uint32_t first = graph.size();
  auto copyOf = [&](Node node) {
    return graph.hasNumber(node) ? Node{first + graph.numberOf(node)} : node;
  };
  for (Node node : nodes) {
    Node copy = graph.addCopy(node);
    graph[copy].binder = copyOf(graph.binder(node));
    for (unsigned index = 0; index < graph.arity(node); ++index)
      graph.setChild(copy, index, copyOf(graph.child(node, index)));
  }
  counts.copies += nodes.size();
  return first;
}

/// The root is bound flexibly at the use. What was bound on the scheme's gen
/// node is bound on the root, which keeps it polymorphic: ML would bind it at
/// the use too, as a root on a cycle must.
void Constraint::bindExpansion(Node gen, Node root, Node node) {
  if (node == root)
    graph[root].flag = Flag::Flexible;
  if (graph.binder(node) == gen)
    graph[node].binder =
        node == root || graph[root].onCycle ? open.back() : root;
}

Node Constraint::expand(Scheme scheme) {
  Node root = graph.find(scheme.root);
  if (graph.binder(root) != scheme.gen)
    return root;
  ++counts.expansions;
  if (!tooLarge)
    graph.listInterior(scheme.gen, root, nodes);
  if ((tooLarge |= nodes.size() > schemeLimit))
    return variable();
  uint32_t first = copyNodes();
  root = {first + graph.numberOf(root)};
  for (uint32_t copy = first; copy < graph.size(); ++copy)
    bindExpansion(scheme.gen, root, {copy});
  return root;
}

Node Constraint::expandInPlace(Scheme scheme) {
  Node root = graph.find(scheme.root);
  // Other nodes of the gen node may rely on a rigid root staying as it is.
  if (graph.binder(root) != scheme.gen || graph.isRigid(root))
    return expand(scheme);
  ++counts.expansions;
  graph.listInterior(scheme.gen, root, nodes);
  for (Node node : nodes)
    bindExpansion(scheme.gen, root, node);
  return root;
}
