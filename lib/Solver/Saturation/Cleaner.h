//===- Cleaner.h - One scheme, while it is being cleaned ------------------===//

#ifndef SLUICE_SOLVER_SATURATION_CLEANER_H
#define SLUICE_SOLVER_SATURATION_CLEANER_H

#include "sluice/Solver/Saturation/Schemes.h"

namespace sluice::solver::saturation {

inline bool boundsFreeVariable(const Disjunction &each) {
  return !each.left.isQuantified() && !each.right.isQuantified();
}

/// Each step that returns a `bool` says whether it changed the scheme, and then
/// leaves `nodes` out of date.
class Cleaner {
public:
  Cleaner(Scheme &scheme, ConstraintSet &phi, const CleaningOptions &options)
      : scheme(scheme), phi(phi), options(options) {}
  void run();

private:
  /// A bound, with its alternative.
  using End = std::pair<Type, uint32_t>;
  struct Node {
    SmallVector<End, 2> bounds[2];
    /// The sides on which its bounds matter.
    bool exposed[2] = {};
    /// How many times it is an argument, or the root.
    unsigned mentions = 0;
  };

  /// By a variable that only one match binds: that match on each subject.
  using Matches =
      llvm::SmallDenseMap<uint32_t, SmallVector<const Disjunction *, 1>>;

  /// What `CleaningOptions` limits.
  size_t size() const {
    return std::max<size_t>(scheme.quantified, scheme.constraints.size() / 2);
  }

  // Cleaning.cpp
  void rewrite(ArrayRef<uint32_t> numbers);
  void index();
  void dropImplied();

  // Members.cpp
  void mapAlternatives(llvm::function_ref<std::optional<Member>(Member)> map);
  bool decideMembers();
  bool refutes(Var owner, Alternative alternative, const Shape &cases,
               const Constraint &member);
  bool isGuarded(Type var, const Constraint &member, const Matches &matches,
                 unsigned depth);
  bool dropNeedlessMembers();
  bool dropMembers();

  // Reachability.cpp
  void dropUnconnected();
  void dropUnreachable();

  // Merging.cpp
  Var find(Var var);
  bool merge(Var a, Var b);
  bool addsNothing(Var x, Var y, bool sameOwners);
  bool mergeArguments(Type a, Type b, bool sameOwners);
  bool mergeEquivalentBounds();
  bool mergeByShape();
  bool mergeEqualVariables();
  bool mergeAlongEdges();

  Scheme &scheme;
  ConstraintSet &phi;
  const CleaningOptions &options;
  /// It was past `largeLimit` when no other step could shrink it.
  bool isLarge = false;
  /// By quantified variable: what it was merged into, and what is known of it.
  std::vector<uint32_t> parents;
  std::vector<Node> nodes;
};

} // namespace sluice::solver::saturation

#endif // SLUICE_SOLVER_SATURATION_CLEANER_H
