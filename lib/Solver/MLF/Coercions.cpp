//===- Coercions.cpp - Written quantifiers, and annotations ---------------===//

#include "sluice/Solver/MLF/Constraint.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/SmallBitVector.h"

using namespace llvm;
using namespace sluice::mlf;

/// Marks each of the numbered `nodes` that has a marked child and passes
/// `test`.
static void markParents(Graph &graph, ArrayRef<Node> nodes,
                        SmallBitVector &marked, function_ref<bool(Node)> test) {
  // Only a cycle needs a second round.
  for (bool grew = true; std::exchange(grew, false);)
    for (auto [number, node] : enumerate(nodes))
      for (unsigned index = 0; index < graph.arity(node); ++index)
        if (Node child = graph.child(node, index);
            !marked[number] && graph.hasNumber(child) &&
            marked[graph.numberOf(child)] && test(node))
          marked[number] = grew = true;
}

Node Constraint::quantify(unsigned count,
                          function_ref<Node(ArrayRef<Node>)> body) {
  // A gen node of its own tells what was made for this type alone.
  Node gen = enter();
  SmallVector<Node> variables;
  while (variables.size() < count)
    variables.push_back(variable());
  Node root = graph.find(body(variables));
  open.pop_back();

  graph.listInterior(gen, root, nodes);
  SmallBitVector bound(nodes.size());
  auto bind = [&](Node node) {
    if (node && graph.hasNumber(node))
      bound.set(graph.numberOf(node));
  };
  // `as` makes a quantified variable stand for a row.
  for (Node each : variables) {
    each = graph.find(each);
    if (!graph.isVariable(each))
      each = graph.rowVariable(each);
    if (each && graph.binder(each) != gen)
      return Node();
    bind(each);
  }
  markParents(graph, nodes, bound, [](Node) { return true; });
  for (auto [number, node] : enumerate(nodes))
    if (bound[number])
      bind(graph.rowVariable(node));

  if (bound.any()) {
    if (graph[root].onCycle) {
      if (graph[root].inexact)
        return Node();
      // The quantifier stands before the first turn of the cycle.
      root = graph.addCopy(root);
      graph[root].onCycle = false;
    }
    for (unsigned number : bound.set_bits())
      if (Node node = nodes[number];
          node != root && graph.binder(node) == gen) {
        graph[node].binder = root;
        graph[node].universal = false;
      }
    weaken(graph, root);
  }
  graph[gen].link = open.back();
  return root;
}

std::pair<Node, Node> Constraint::coercion(function_ref<Node()> read) {
  uint32_t firstNew = graph.size();
  Node domain = graph.find(read());

  // The codomain has quantifiers of its own, and shares all that is free.
  auto isWritten = [&](Node node) { return node.id >= firstNew; };
  graph.listBottomUp(domain, isWritten, nodes);
  SmallBitVector copied(nodes.size());
  for (auto [number, node] : enumerate(nodes))
    copied[number] = !graph.isGen(graph.binder(node)) ||
                     (graph.isVariable(node) && graph.isRigid(node));
  markParents(graph, nodes, copied, [&](Node node) {
    Node variable = graph.rowVariable(node);
    return !variable || !graph.isGen(graph.binder(variable));
  });
  if (nodes.empty() || !copied[graph.numberOf(domain)])
    return {domain, domain};

  SmallDenseSet<uint32_t, 16> isCopied;
  for (unsigned number : copied.set_bits())
    isCopied.insert(nodes[number].id);
  graph.listBottomUp(
      domain, [&](Node node) { return isCopied.contains(node.id); }, nodes);
  uint32_t first = copyNodes();
  for (uint32_t copy = first; copy < graph.size(); ++copy)
    if (graph.isGen(graph.binder({copy})))
      graph[{copy}].binder = gen();
  Node codomain{first + graph.numberOf(domain)};
  graph[codomain].flag = Flag::Flexible;
  return {domain, codomain};
}
