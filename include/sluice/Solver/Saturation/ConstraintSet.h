//===- ConstraintSet.h - The constraint set Phi ---------------------------===//
//
// A saturated set is quadratic in the program, and most of it follows from the
// rest (section 6, reason 3). This representation leaves out what is implied:
//
//  - Only constraints with a variable on one side are kept, as its bounds.
//  - `a <= c` is not kept when `a <= b <= c` is, nor is `left <= b` when
//    `left <= a <= b` is. Right types are closed: they travel to every variable
//    below, where they meet each left type. So no clash is missed.
//  - Variables with `a <= b` and `b <= a` have the same LEFTS and RIGHTS, and
//    share one list of each. This is not unification: a variable never stands
//    for a type, and two left types of one variable are never compared.
//  - A right type is not kept if its arguments must equal those of another.
//
// That leaves n * m work where n values meet m uses. So a *crowded* variable
// keeps one right type of each shape, which passes on to the others whatever it
// receives. This adds constraints, which is safe, and loses no ML program.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_SOLVER_SATURATION_CONSTRAINTSET_H
#define SLUICE_SOLVER_SATURATION_CONSTRAINTSET_H

#include "sluice/Solver/Saturation/Constraints.h"

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/iterator.h"

#include <set>

namespace sluice::solver::saturation {

/// An element of LEFTS or RIGHTS.
struct Bound {
  Type type;
  Alternative alternative;
  Cause cause;
  uint32_t next : 31 = 0;
  /// It is a right type of a variable above, and came here by transitivity.
  uint32_t inherited : 1 = false;
};

class ConstraintSet {
public:
  ConstraintSet() : types(shapes) {}
  ConstraintSet(const ConstraintSet &) = delete;

  Shapes shapes;
  TypeTable types;
  Alternatives alternatives;
  Causes causes;

  //===--- Variables ------------------------------------------------------===//

  /// A variable of the `let` of this `age`. Every disjunction that mentions it
  /// will have the members of `birth`.
  Var fresh(Age age, Alternative birth = {});
  /// The variable that holds the bounds of all those equal to `type`. Any other
  /// type is returned as it is.
  Type find(Type type) {
    if (type.sort() != Type::Variable)
      return type;
    uint32_t index = type.index();
    while (variables[index].parent != index)
      index = variables[index].parent =
          variables[variables[index].parent].parent;
    return {Type::Variable, index};
  }
  /// Whether two types differ at most by variables that are equal.
  bool isSame(Type a, Type b);
  Age age(Var var) { return at(find(var)).age; }
  /// Gives a variable to an enclosing `let`.
  void setAge(Var var, Age age);
  /// Notes that the copies of `var` in instances of a scheme can receive values
  /// that its own bounds do not show.
  void markInput(Var var) { at(find(var)).input = true; }
  bool isInput(Var var) { return at(find(var)).input; }
  uint32_t variableCount() const { return variables.size(); }

  //===--- LEFTS and RIGHTS -----------------------------------------------===//

  /// A variable keeps the bounds that are variables apart from the others.
  enum Part : uint8_t { Variables, Constructed };
  static constexpr Part bothParts[] = {Variables, Constructed};

  /// Stays valid while bounds are added, and does not see them.
  class BoundIterator
      : public llvm::iterator_facade_base<BoundIterator,
                                          std::forward_iterator_tag, Bound,
                                          ptrdiff_t, Bound *, Bound> {
  public:
    BoundIterator(const std::vector<Bound> &bounds, uint32_t index)
        : bounds(&bounds), index(index) {}
    Bound operator*() const { return (*bounds)[index]; }
    BoundIterator &operator++() {
      index = (*bounds)[index].next;
      return *this;
    }
    bool operator==(const BoundIterator &other) const {
      return index == other.index;
    }

  private:
    const std::vector<Bound> *bounds;
    uint32_t index;
  };
  using Bounds = llvm::iterator_range<BoundIterator>;

  /// Part of LEFTS(var) or of RIGHTS(var), newest first.
  Bounds bounds(Var var, Side side, Part part) {
    return {{store, at(find(var)).lists[side][part]}, {store, 0}};
  }
  /// The negated bounds: `type </= var` on the left, `var </= type` on the
  /// right. They are the paper's overlined LEFTS and RIGHTS.
  ArrayRef<Bound> negatedBounds(Var var, Side side);
  bool hasNegations() const { return !negations.empty(); }

  //===--- Adding ---------------------------------------------------------===//

  /// Adds a disjunction with a variable on at least one side; false if the set
  /// implies it. Its cause is `before`, then its own, and is updated to that.
  /// Its alternative may shrink; see `Alternatives::admit`.
  bool add(Disjunction &added, Cause before, bool inherited);
  bool addNegated(const Disjunction &added);
  /// For `var <= type`: a bound of `var` such that, once `type` has met it,
  /// `type` need not be kept.
  std::optional<Bound> findStandIn(const Disjunction &added, bool inherited);
  /// A variable with more right types than this is crowded.
  unsigned crowdLimit = 16;
  /// Whether a limit may have given the variables of a `let` right types that
  /// their copies in its instances do not have.
  bool exceedsInstances() const {
    return wasExceeded || delegatedInputs ||
           alternatives.limitsPassed != last.limitsPassed;
  }
  /// Forgets right types of `var` that have become the same as their neighbour.
  void dropRepeatedRights(Var var);

  /// Whether `a <= b` and `b <= a` under `alternative` give them equal bounds.
  bool canShareBounds(Var a, Var b, Alternative alternative);
  /// Adds those two constraints. `meet` is told of each left bound of one that
  /// has yet to meet a right type of the other.
  void shareBounds(Var a, Var b,
                   llvm::function_ref<void(Bound left, Bound right)> meet);
  /// Takes some constructed bounds from `var`, and returns them.
  SmallVector<Bound, 1> removeBounds(Var var, Side side,
                                     llvm::function_ref<bool(Type)> removes);

  //===--- Lets -----------------------------------------------------------===//

  /// The age of the innermost `let`.
  Age now = 0;
  /// A bound that a variable got while a younger `let` was open.
  struct OuterBound {
    Var var;
    Side side;
    Bound bound;
  };
  std::vector<OuterBound> outerBounds;

  /// Notes that something older than the last checkpoint refers to the newer.
  void pin() { pinned = true; }
  bool isPinned() const { return pinned; }
  /// The first variable made since the last checkpoint.
  uint32_t firstNewVariable() const { return last.variables; }
  /// Starts a checkpoint, having dropped all that was added since the last one
  /// if `discard` is set. Nothing must be pinned in that case.
  void checkpoint(bool discard);
  /// The number of variables and bounds added since the last checkpoint.
  size_t growth() const {
    return variables.size() - last.variables + store.size() - last.bounds;
  }

private:
  struct Variable {
    uint32_t parent = 0;
    Age age = 0;
    Alternative birth;
    uint32_t lists[2][2] = {};
    /// One left type from at or below this variable, of a shape that equates.
    uint32_t witness = 0;
    /// How many bounds it was given, and how many of them were right types.
    uint32_t size = 0;
    uint32_t rights : 31 = 0;
    uint32_t input : 1 = false;
  };
  using IndexKey = std::pair<uint64_t, uint32_t>;

  Variable &at(Var var) { return variables[var.index()]; }
  bool admit(Var var, Side side, Bound &bound);
  void link(Var var, Side side, Bound bound);
  void linkRight(Var var, Bound bound);
  void noteChange(Var var);
  void offerWitness(Var var, Bound left);
  /// A left type below the variable that has met a right type of this shape.
  std::optional<Bound> findWitness(const Disjunction &added, bool inherited);
  /// If the variable is crowded, its right type of this shape.
  std::optional<Bound> findDelegate(const Disjunction &added, bool inherited);

  std::vector<Variable> variables = {Variable()};
  std::vector<Bound> store = {Bound()};
  /// The alternatives of the bounds in lists that are too long to search.
  llvm::DenseMap<IndexKey, SmallVector<Alternative, 1>> index;
  std::vector<IndexKey> newKeys;
  /// By a crowded variable, and a shape with `Bound::inherited`.
  std::map<std::pair<uint32_t, uint32_t>, Bound> delegates;
  std::set<std::tuple<Type, Type, uint32_t>> negations;
  std::map<std::pair<Var, Side>, SmallVector<Bound, 1>> negatedLists;
  struct {
    uint32_t variables = 1, bounds = 1, types = 0;
    uint64_t limitsPassed = 0;
  } last;
  bool pinned = false, delegatedInputs = false, wasExceeded = false;
};

} // namespace sluice::solver::saturation

#endif // SLUICE_SOLVER_SATURATION_CONSTRAINTSET_H
