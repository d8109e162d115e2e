//===- Cycles.h - The cycles of a graph given by its edges ----------------===//

#ifndef SLUICE_SUPPORT_CYCLES_H
#define SLUICE_SUPPORT_CYCLES_H

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/GraphTraits.h"
#include "llvm/ADT/SCCIterator.h"
#include "llvm/ADT/SmallVector.h"

#include <deque>

namespace sluice {

template <typename Key>
struct CycleNode {
  Key key;
  llvm::SmallVector<CycleNode *> successors;
};

/// Finds the strongly connected components that hold a cycle. Their order
/// depends only on the order in which the edges were added.
template <typename Key>
class CycleFinder {
public:
  void addEdge(Key from, Key to) {
    Node *source = getNode(from);
    source->successors.push_back(getNode(to));
  }

  llvm::SmallVector<llvm::SmallVector<Key>> findCycles() {
    llvm::SmallVector<llvm::SmallVector<Key>> cycles;
    for (auto scc = llvm::scc_begin(&root); !scc.isAtEnd(); ++scc) {
      if (!scc.hasCycle())
        continue;
      auto &cycle = cycles.emplace_back();
      for (Node *node : *scc)
        cycle.push_back(node->key);
    }
    return cycles;
  }

private:
  using Node = CycleNode<Key>;

  Node *getNode(Key key) {
    Node *&node = index[key];
    if (!node)
      root.successors.push_back(node = &nodes.emplace_back(Node{key, {}}));
    return node;
  }

  /// Leads to every other node.
  Node root{};
  std::deque<Node> nodes;
  llvm::DenseMap<Key, Node *> index;
};

} // namespace sluice

template <typename Key>
struct llvm::GraphTraits<sluice::CycleNode<Key> *> {
  using NodeRef = sluice::CycleNode<Key> *;
  using ChildIteratorType = NodeRef *;
  static NodeRef getEntryNode(NodeRef node) { return node; }
  // NOLINTBEGIN(readability-identifier-naming): LLVM names these.
  static NodeRef *child_begin(NodeRef node) { return node->successors.begin(); }
  static NodeRef *child_end(NodeRef node) { return node->successors.end(); }
  // NOLINTEND(readability-identifier-naming)
};

#endif // SLUICE_SUPPORT_CYCLES_H
