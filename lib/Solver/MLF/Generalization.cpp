//===- Generalization.cpp - Closing a gen node ----------------------------===//

#include "sluice/Solver/MLF/Constraint.h"

#include "llvm/ADT/SmallBitVector.h"

using namespace llvm;
using namespace sluice::mlf;

Node Constraint::leave(ArrayRef<Node> roots, function_ref<bool()> isExpansive) {
  Node gen = open.back();
  graph.listInterior(gen, roots, nodes);
  if (!nodes.empty()) {
    raiseMonomorphic(gen);
    restrictToValues(gen, roots, isExpansive);
  }
  open.pop_back();
  return gen;
}

/// A node that reaches none of the scheme's variables need not be copied.
void Constraint::raiseMonomorphic(Node gen) {
  SmallVector<Node> children;
  for (Node node : nodes) {
    if (graph.isVariable(node) || graph[node].onCycle)
      continue;
    children.clear();
    for (unsigned index = 0; index < graph.arity(node); ++index)
      children.push_back(graph.child(node, index));
    if (none_of(children,
                [&](Node child) { return graph.isInterior(child, gen); }))
      graph[node].binder = deepestBinder(children);
  }
}

/// The relaxed value restriction. What a non-value would abstract over, in a
/// place that is not covariant, moves to the enclosing gen node. Rigid and
/// inert nodes are no abstractions, and stay unless such a node mentions them.
void Constraint::restrictToValues(Node gen, ArrayRef<Node> roots,
                                  function_ref<bool()> isExpansive) {
  SmallBitVector abstracted(nodes.size()), weak(nodes.size());
  SmallVector<Node> worklist, moved;
  auto markWeak = [&](Node node) {
    if (graph.hasNumber(node) && !weak[graph.numberOf(node)])
      weak.set(graph.numberOf(worklist.emplace_back(node)));
  };
  for (auto [number, node] : enumerate(nodes)) {
    abstracted[number] =
        !graph.isRigid(node) && (abstracted[number] || graph.isVariable(node));
    if (Node binder = graph.binder(node);
        abstracted[number] && !graph.isGen(binder))
      abstracted.set(graph.numberOf(binder));
    if (graph[node].form == Form::Constructed)
      for (unsigned index = 0; index < graph.arity(node); ++index)
        if (graph[node].head->parameters[index].weak)
          markWeak(graph.child(node, index));
  }
  while (!worklist.empty()) {
    Node node = worklist.pop_back_val();
    // A row goes wherever its variable does.
    Node variable = graph.rowVariable(node);
    if (graph.binder(node) == gen &&
        (abstracted[graph.numberOf(node)] ||
         (variable && graph.binder(variable) == gen)))
      moved.push_back(node);
    for (unsigned index = 0; index < graph.arity(node); ++index)
      markWeak(graph.child(node, index));
  }
  if (moved.empty() || !isExpansive())
    return;
  graph.listInterior(gen, moved, nodes);
  for (Node node : nodes)
    if (graph.binder(node) == gen)
      graph[node].binder = graph.binder(gen);
}

void Constraint::makeUniversal(Node variable) {
  graph[variable].universal = true;
  universals.emplace_back(variable, depth());
}

Node Constraint::release() {
  Node escaped;
  for (; !universals.empty() && universals.back().second >= depth();
       universals.pop_back()) {
    Node variable = graph.find(universals.back().first);
    if (graph[variable].universal && graph.binder(variable) != gen())
      escaped = variable;
    graph[variable].universal = false;
  }
  return escaped;
}
