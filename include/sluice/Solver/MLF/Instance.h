//===- Instance.h - The instance relation on graphic types ----------------===//
//
// One type is an instance of another if a sequence of four atomic operations
// leads to it. Unification finds the shortest way to a common instance at once,
// and asks `allows` for each step that it has taken.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_SOLVER_MLF_INSTANCE_H
#define SLUICE_SOLVER_MLF_INSTANCE_H

#include "sluice/Solver/MLF/Graph.h"

namespace sluice::mlf {

enum class Operation : uint8_t { Graft, Merge, Raise, Weaken };

/// Nothing may be done to a red node, and only a green one may be grafted.
inline bool allows(Permission permission, Operation operation) {
  return operation == Operation::Graft ? permission == Permission::Green
                                       : permission != Permission::Red;
}

// Each returns false, and changes nothing, unless it applies and is allowed.

/// Replaces a variable by a closed type that is part of nothing else.
bool graft(Graph &graph, Node variable, Node type);
/// Fuses two identical subgraphs whose roots have the same binding edge.
bool merge(Graph &graph, Node a, Node b);
/// Binds a node on its binder's binder.
bool raise(Graph &graph, Node node);
/// Turns a flexible edge into a rigid one.
bool weaken(Graph &graph, Node node);

} // namespace sluice::mlf

#endif // SLUICE_SOLVER_MLF_INSTANCE_H
