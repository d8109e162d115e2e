//===- Unifier.h - Unification of graphic types ---------------------------===//
//
//  1. First-order unification of the skeletons sorts the nodes into classes.
//  2. Rebinding gives each class the least raised and weakened binding edge.
//  3. The permissions, which are those of the old graph, must allow all of
//  that.
//
// Only then is the graph changed.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_SOLVER_MLF_UNIFIER_H
#define SLUICE_SOLVER_MLF_UNIFIER_H

#include "sluice/Solver/MLF/Constraint.h"

namespace sluice::mlf {

class Unifier {
public:
  Unifier(Graph &graph, bool recursiveTypes)
      : graph(graph), recursiveTypes(recursiveTypes) {}

  /// Both nodes are bound on open gen nodes.
  std::optional<Conflict> unify(Node a, Node b);

private:
  using Index = uint32_t;
  static constexpr Index none = ~0U;

  /// A node of the new binding tree: a class under `gen`, or else `gen`.
  struct Place {
    Node gen{};
    Index type = none;

    bool operator==(const Place &) const = default;
  };

  /// A node that unification has reached, under its number.
  struct Member {
    Node node;
    /// Towards the leader of its class, and round the class.
    Index parent, next;
    /// The depth of the gen node that it is bound under.
    unsigned depth;
    bool belowRigid;
    /// It is the variable of a row that has become more precise.
    bool refined = false;

    // The rest is a leader's, and describes its class.
    bool bindsNothing, onCycle, universal;
    Flag flag;
    /// The node whose head and children the class has.
    Node shape;
    Place binder{};
    /// How many classes are above it in the binding tree.
    unsigned height = 0;
    Index preorder = none;
    bool sorted = false, rebound = false;
  };

  // Unification.cpp
  bool unifyWithVariable(Node variable, Node type);
  std::optional<Conflict> unifySkeletons(Node a, Node b);
  std::optional<Conflict> unifyRows(Index one, Index another, Node &shape);
  Index reach(Node node);
  Index leader(Index member);
  Index classOf(Node node) { return leader(reach(node)); }
  void unite(Index a, Index b, Node shape);
  std::optional<Conflict> checkPermissions(Index type);
  void commit();

  // Rebinding.cpp
  std::optional<Conflict> rebind(Index root);
  bool isAffected(Node node);
  void sortComponents(Index root);
  std::optional<Conflict> checkCycle(llvm::ArrayRef<Index> component);
  void rebindComponent(llvm::ArrayRef<Index> component);
  Place placeOf(Index type);
  Place commonAncestor(Place a, Place b);

  template <typename Visit>
  void forEachMember(Index type, Visit visit) {
    Index member = type;
    do
      visit(members[member]);
    while ((member = members[member].next) != type);
  }

  Graph &graph;
  bool recursiveTypes;
  std::vector<Member> members;
  std::vector<std::pair<Node, Node>> equations;
  /// The least depth of a variable that was unified. Nothing above it moves.
  unsigned shallowest = 0;

  /// Strongly connected components of classes, each after those below it, and
  /// where each of them starts.
  std::vector<Index> sorted, starts;
  std::vector<Index> unsorted, boundaries;
  std::vector<std::pair<Index, unsigned>> path;
};

} // namespace sluice::mlf

#endif // SLUICE_SOLVER_MLF_UNIFIER_H
