//===- Components.h - Strongly connected components -----------------------===//

#ifndef SLUICE_LIB_SOLVER_STRUCTURAL_COMPONENTS_H
#define SLUICE_LIB_SOLVER_STRUCTURAL_COMPONENTS_H

#include "Skeletons.h"

namespace sluice::solver {

/// Tarjan's algorithm on vertices that are numbered from 1. Unlike
/// `scc_iterator`, it neither hashes nor allocates, which matters for something
/// that runs on a few vertices at each `let`.
class Components {
public:
  /// Forgets which vertices have been visited.
  void clear() { lowest.clear(); }

  /// Gives `found` each new component that `root` reaches, successors first.
  /// `next(vertex, cursor)` yields successors and then zero; the cursor starts
  /// at zero.
  template <typename Next, typename Found>
  void visit(uint32_t root, Next next, Found found) {
    if (!isNew(root))
      return;
    open(root);
    while (!path.empty()) {
      uint32_t vertex = path.back().vertex;
      if (uint32_t successor = next(vertex, path.back().cursor)) {
        if (isNew(successor))
          open(successor);
        else
          lowest[vertex] = std::min(lowest[vertex], lowest[successor]);
        continue;
      }
      uint32_t position = path.pop_back_val().position;
      if (lowest[vertex] != position) {
        uint32_t &above = lowest[path.back().vertex];
        above = std::min(above, lowest[vertex]);
        continue;
      }
      auto members = llvm::ArrayRef(pending).drop_front(position - 1);
      for (uint32_t member : members)
        lowest[member] = finished;
      found(members);
      pending.truncate(position - 1);
    }
  }

private:
  struct Frame {
    uint32_t vertex, position, cursor;
  };
  static constexpr uint32_t finished = ~0u;

  bool isNew(uint32_t vertex) const {
    return vertex >= lowest.size() || lowest[vertex] == 0;
  }
  void open(uint32_t vertex) {
    while (lowest.size() <= vertex)
      lowest.push_back(0);
    pending.push_back(vertex);
    lowest[vertex] = pending.size();
    path.push_back({vertex, lowest[vertex], 0});
  }

  /// The lowest position in `pending`, from 1, that a vertex is known to reach.
  Table<uint32_t> lowest, pending;
  Table<Frame> path;
};

} // namespace sluice::solver

#endif // SLUICE_LIB_SOLVER_STRUCTURAL_COMPONENTS_H
