//===- Constraints.h - Constraints, disjunctions and their causes ---------===//
//
// Section 3. A disjunction is written `alternative \/ constraint`. The
// constraint is its *active* member, the only one that is saturated; if that
// fails, the last member of the alternative takes its place.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_SOLVER_SATURATION_CONSTRAINTS_H
#define SLUICE_SOLVER_SATURATION_CONSTRAINTS_H

#include "sluice/Solver/Saturation/Types.h"

namespace sluice::solver::saturation {

/// Where a constraint was stated. The client numbers these, from one.
using Site = uint32_t;
/// The sites that a derived constraint comes from, from the value to the use.
using Cause = Handle<struct CauseTag>;

/// Chains of sites, joined in constant time. They serve only error messages.
class Causes {
public:
  static Cause at(Site site) { return {site ? site << 1 | 1 : 0}; }
  Cause join(Cause first, Cause second) {
    if (!first || !second || first == second)
      return first ? first : second;
    pairs.push_back({first, second});
    return {static_cast<uint32_t>(pairs.size() << 1)};
  }
  /// Stands for an earlier clash, by its index, which made a member active.
  Cause afterClash(uint32_t index) {
    pairs.push_back({Cause(), Cause{index}});
    return {static_cast<uint32_t>(pairs.size() << 1)};
  }

  struct Chain {
    std::vector<Site> sites;
    std::vector<uint32_t> earlierClashes;
  };
  /// A part that recurs is listed once, so the chain is no larger than `pairs`.
  Chain expand(Cause cause) const;

private:
  std::vector<std::pair<Cause, Cause>> pairs;
};

/// `left <= right`, or its negation.
struct Constraint {
  Type left, right;
  bool negated = false;
  Cause cause;

  Type &end(Side side) { return side == Left ? left : right; }
  Type end(Side side) const { return side == Left ? left : right; }
  std::string print(const TypeTable &types) const {
    return types.print(left) + (negated ? " </= " : " <= ") +
           types.print(right);
  }
};

/// The index of a constraint that is a member of some alternative.
using Member = uint32_t;
/// A set of members; null is the empty one. Equal sets have one handle.
using Alternative = Handle<struct AlternativeTag>;

struct Disjunction : Constraint {
  Alternative alternative;
};

/// The members and the sets of them. Members are ordered by when they were
/// added, so that of the innermost default case comes last.
///
/// Disjunctions can grow exponentially (section 6). Leaving members out only
/// makes one stronger, so the two limits here cost precision and never safety.
class Alternatives {
public:
  /// A larger set loses its first members.
  static constexpr unsigned memberLimit = 16;
  /// A constraint whose alternatives have this many members in all keeps those
  /// that they share.
  static constexpr unsigned rivalLimit = 96;
  /// How many times a limit has made a disjunction, or a scheme, stronger.
  uint64_t limitsPassed = 0;

  Member add(Constraint member) {
    constraints.push_back(member);
    return constraints.size() - 1;
  }
  const Constraint &operator[](Member member) const {
    return constraints[member];
  }
  Member memberCount() const { return constraints.size(); }

  /// Sorted. They stay valid.
  ArrayRef<Member> members(Alternative set) const { return sets[set.id]; }
  Alternative get(ArrayRef<Member> members);
  Alternative unite(Alternative a, Alternative b) {
    return !a || a == b ? b : !b ? a : uniteDifferent(a, b);
  }
  Alternative intersect(Alternative a, Alternative b);
  Alternative subtract(Alternative a, Alternative b);
  bool isSubset(Alternative a, Alternative b) {
    return !a || (b && std::ranges::includes(members(b), members(a)));
  }
  /// Whether it has `first`, or a later member.
  bool reaches(Alternative set, Member first) const {
    return set && members(set).back() >= first;
  }

  /// Whether a constraint says something new under `set`, when it is known
  /// under each of `rivals`. `set` shrinks if there are too many of those.
  bool admit(Alternative &set, ArrayRef<Alternative> rivals);

private:
  Alternative uniteDifferent(Alternative a, Alternative b);

  std::vector<Constraint> constraints;
  std::vector<ArrayRef<Member>> sets = {ArrayRef<Member>()};
  std::map<SmallVector<Member, 4>, Alternative> interned;
  llvm::DenseMap<std::pair<uint32_t, uint32_t>, Alternative> unions;
};

} // namespace sluice::solver::saturation

#endif // SLUICE_SOLVER_SATURATION_CONSTRAINTS_H
