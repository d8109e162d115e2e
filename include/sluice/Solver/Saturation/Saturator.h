//===- Saturator.h - The saturation rules ---------------------------------===//
//
// The top layer of an inference tree (sections 4.3 and 8.1). Constraints are
// never solved: they are closed under these rules, and a disjunction that has
// lost all of its members is the type error. There is no variance and no occurs
// check. Saturation ends because it makes no variable and no type, and skips
// what it has seen (theorem 1).
//
// Each private method is the rule of its name. It states its premises, which
// are then proved depth first, from a stack.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_SOLVER_SATURATION_SATURATOR_H
#define SLUICE_SOLVER_SATURATION_SATURATOR_H

#include "sluice/Solver/Saturation/ConstraintSet.h"

#include "llvm/ADT/Twine.h"

namespace llvm {
class raw_ostream;
} // namespace llvm

namespace sluice::solver::saturation {

/// A constraint that no rule proves. Both shapes are null for `a </= a`.
struct Clash {
  const Shape *left = nullptr, *right = nullptr;
  Cause cause;
};

/// Prints a derivation, a rule a line, with premises below their conclusion.
class Trace {
public:
  llvm::raw_ostream *stream = nullptr;
  unsigned depth = 0;

  explicit operator bool() const { return stream; }
  void line(llvm::StringRef rule, const llvm::Twine &conclusion,
            unsigned extraDepth = 0);
};

class Saturator {
public:
  explicit Saturator(ConstraintSet &phi) : phi(phi) {}

  /// `Phi |- alternative \/ constraint > Phi'`. Does nothing once it `failed`.
  void saturate(const Disjunction &disjunction);

  bool failed() const { return error || tooLarge; }
  std::optional<Clash> error;
  /// Set if `ConstraintSet::growth` passes `growthLimit`.
  bool tooLarge = false;
  size_t growthLimit = 40'000'000;
  /// The clashes that made other members active; see `Causes::afterClash`.
  std::vector<Clash> earlierClashes;

  Trace trace;
  /// The members of `alternative`, each followed by `\/`.
  std::string print(Alternative alternative);
  /// The number of rules applied.
  uint64_t steps = 0;

private:
  struct Judgment : Disjunction {
    /// The cause is this, then `cause`. They are joined only if that is kept.
    Cause before;
    uint32_t depth = 0;
    /// See `Bound::inherited`.
    bool inherited = false;
    /// It stands for `right <= left` as well.
    bool bothWays = false;
  };

  void prove();
  void proveLeq();
  void proveNotLeq();
  void compare(const Shape &left, const Shape &right);
  void apply(llvm::StringRef rule) {
    ++steps;
    if (trace)
      printRule(rule);
  }
  void printRule(llvm::StringRef rule);

  /// States `left <= right`, or the negation, under the goal's alternative.
  Judgment &premise(Type left, Type right, bool negated = false);
  /// The same, also under the alternative of `bound`, which extends the goal on
  /// one `side`.
  Judgment &premise(Side side, Bound bound, Type left, Type right,
                    bool negated = false);
  void equate(Var a, Var b);
  /// Goes on with the rest of the goal's disjunction.
  void dropActiveMember();
  void proveLast(Alternative alternative, Cause cause);

  bool sNewConstraint();
  void sAlreadyProved();
  void sLeqSameVar();
  void sLeqSameParamed();
  void sLeqDiffParamed();
  void sVarLeqParamed();
  void sParamedLeqVar();
  void sVarLeqVar();
  void sVarLeqVarBothWays();
  void sTransRight();

  void sNotLeqSameVar();
  void sNotLeqSameParamed();
  void sNotLeqDiffParamed();
  void sVarNotLeqParamed();
  void sParamedNotLeqVar();
  void sVarNotLeqVar();
  void negateRights();
  void negateLefts();
  void meetNegatedBounds();

  // The annex has no rule for variants, and the paper has no records.
  void sVariantMatch(unsigned index);
  void sVariantDefault();
  void sVariantUnlisted();
  void sDelegate();
  void sRowMatch();
  void sRecordField(unsigned index);
  void sRecordMissing();

  ConstraintSet &phi;
  /// The conclusion of the rule being applied.
  Judgment goal;
  std::vector<Judgment> pending;
  std::map<std::pair<Var, Var>, Member> negatedMembers;
};

} // namespace sluice::solver::saturation

#endif // SLUICE_SOLVER_SATURATION_SATURATOR_H
