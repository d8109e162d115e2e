//===- Graph.cpp - Skeletons, binding trees and permissions ---------------===//

#include "sluice/Solver/MLF/Graph.h"

#include "llvm/ADT/DenseSet.h"

using namespace llvm;
using namespace sluice::mlf;

Node Graph::add(Vertex vertex, ArrayRef<Node> children) {
  vertex.firstChild = edges.size();
  vertex.childCount = children.size();
  edges.append(children.begin(), children.end());
  vertices.push_back(vertex);
  return {static_cast<uint32_t>(vertices.size() - 1)};
}

Node Graph::addGen(Node binder) {
  return add({.binder = binder,
              .index = binder ? depth(binder) + 1 : 0,
              .form = Form::Gen},
             {});
}

Node Graph::addRow(const Constructor &head, ArrayRef<Entry> entries,
                   ArrayRef<Node> children, bool open, Node binder) {
  Vertex row{.head = &head,
             .binder = binder,
             .index = static_cast<uint32_t>(rowEntries.size()),
             .form = Form::Row,
             .open = open,
             .inexact = children.size() > entries.size()};
  rowEntries.insert(rowEntries.end(), entries.begin(), entries.end());
  return add(row, children);
}

Node Graph::addCopy(Node original) {
  Vertex vertex = (*this)[original];
  vertex.number = 0;
  Node copy = add(vertex, {});
  (*this)[copy].childCount = vertex.childCount;
  for (unsigned index = 0; index < vertex.childCount; ++index)
    edges.push_back(child(original, index));
  return copy;
}

Node Graph::compress(Node node) {
  Node root = node;
  while ((*this)[root].link)
    root = (*this)[root].link;
  while (node != root)
    node = std::exchange((*this)[node].link, root);
  return root;
}

ArrayRef<Entry> Graph::entries(Node row) {
  Vertex &vertex = (*this)[row];
  if (vertex.form != Form::Row)
    return {};
  return ArrayRef(rowEntries)
      .slice(vertex.index, vertex.childCount - vertex.inexact);
}

bool Graph::haveSameHead(Node a, Node b) {
  Vertex &left = (*this)[a], &right = (*this)[b];
  return left.form == right.form && left.head == right.head &&
         left.open == right.open && entries(a) == entries(b);
}

//===----------------------------------------------------------------------===//
// Permissions
//===----------------------------------------------------------------------===//

bool Graph::isBoundUnder(Node node, Node ancestor) {
  do
    node = binder(node);
  while (node && node != ancestor);
  return bool(node);
}

bool Graph::isInert(Node node) {
  // Unification asks while it has the nodes numbered, hence a set of its own.
  SmallDenseSet<uint32_t, 16> interior = {node.id}, flexiblyBound = {node.id};
  SmallVector<Node> worklist = {node};
  while (!worklist.empty()) {
    Node next = worklist.pop_back_val();
    if (isVariable(next) && flexiblyBound.contains(next.id))
      return false;
    for (unsigned index = 0; index < arity(next); ++index) {
      Node below = child(next, index), above = binder(below);
      if (!interior.contains(above.id) || !interior.insert(below.id).second)
        continue;
      if (!isRigid(below) && flexiblyBound.contains(above.id))
        flexiblyBound.insert(below.id);
      worklist.push_back(below);
    }
  }
  return true;
}

Permission Graph::permission(Node node) {
  if (isInert(node))
    return Permission::Inert;
  if (isRigid(node))
    return Permission::Orange;
  for (Node above = binder(node); above; above = binder(above))
    if (isRigid(above))
      return Permission::Red;
  return Permission::Green;
}

//===----------------------------------------------------------------------===//
// Walks
//===----------------------------------------------------------------------===//

void Graph::startNumbering() {
  if (nextNumber > UINT32_MAX / 2) {
    for (Vertex &vertex : vertices)
      vertex.number = 0;
    nextNumber = 1;
  }
  firstNumber = nextNumber;
}

void Graph::listBottomUp(ArrayRef<Node> roots, function_ref<bool(Node)> test,
                         std::vector<Node> &nodes) {
  startNumbering();
  nodes.clear();
  auto enter = [&](Node node) {
    if (hasNumber(node) || !test(node))
      return;
    // Until it is finished, any number marks it as seen.
    (*this)[node].number = firstNumber;
    path.emplace_back(node, 0);
  };
  for (Node root : roots)
    for (enter(find(root)); !path.empty();) {
      auto &[node, next] = path.back();
      if (next < arity(node)) {
        enter(child(node, next++));
        continue;
      }
      giveNumber(nodes.emplace_back(node));
      path.pop_back();
    }
}

void Graph::listInterior(Node gen, ArrayRef<Node> roots,
                         std::vector<Node> &nodes) {
  listBottomUp(roots, [&](Node node) { return isInterior(node, gen); }, nodes);
}
