//===- Instance.cpp - Grafting, merging, raising and weakening ------------===//

#include "sluice/Solver/MLF/Instance.h"

#include "llvm/ADT/MapVector.h"

using namespace llvm;
using namespace sluice;
using namespace sluice::mlf;

static bool isAllowed(Graph &graph, Node node, Operation operation) {
  return !graph[node].universal && allows(graph.permission(node), operation);
}

static std::vector<Node> listBelow(Graph &graph, Node root) {
  std::vector<Node> nodes;
  graph.listBottomUp(root, [](Node) { return true; }, nodes);
  nodes.pop_back();
  return nodes;
}

bool mlf::graft(Graph &graph, Node variable, Node type) {
  if (!graph.isVariable(variable) ||
      !isAllowed(graph, variable, Operation::Graft) ||
      !all_of(listBelow(graph, type),
              [&](Node node) { return graph.isBoundUnder(node, type); }))
    return false;
  graph[type].binder = graph.binder(variable);
  graph[type].flag = Flag::Flexible;
  graph[variable].link = type;
  return true;
}

bool mlf::merge(Graph &graph, Node a, Node b) {
  if (a == b || graph.binder(a) != graph.binder(b) ||
      !isAllowed(graph, a, Operation::Merge) ||
      !isAllowed(graph, b, Operation::Merge))
    return false;

  // What is bound under the two must correspond; the rest must be shared.
  SmallMapVector<uint32_t, Node, 8> twins, inverse;
  SmallVector<std::pair<Node, Node>> worklist = {{a, b}};
  while (!worklist.empty()) {
    auto [left, right] = worklist.pop_back_val();
    if (left != a && !graph.isBoundUnder(left, a)) {
      if (left != right)
        return false;
      continue;
    }
    auto [twin, isNew] = twins.try_emplace(left.id, right);
    if (twin->second != right ||
        inverse.try_emplace(right.id, left).first->second != left ||
        !graph.haveSameHead(left, right) ||
        graph[left].flag != graph[right].flag ||
        (left != a &&
         twins.lookup(graph.binder(left).id) != graph.binder(right)))
      return false;
    for (unsigned index = 0; isNew && index < graph.arity(left); ++index)
      worklist.emplace_back(graph.child(left, index),
                            graph.child(right, index));
  }
  for (auto [left, right] : twins)
    graph[Node{left}].link = right;
  return true;
}

bool mlf::raise(Graph &graph, Node node) {
  Node binder = graph.binder(node);
  // A node that it mentions would be left out of scope.
  auto staysBehind = [&](Node below) { return graph.binder(below) == binder; };
  if (!graph.binder(binder) || !isAllowed(graph, node, Operation::Raise) ||
      any_of(listBelow(graph, node), staysBehind))
    return false;
  graph[node].binder = graph.binder(binder);
  return true;
}

bool mlf::weaken(Graph &graph, Node node) {
  if (graph.isRigid(node) || !isAllowed(graph, node, Operation::Weaken))
    return false;
  graph[node].flag = Flag::Rigid;
  return true;
}
