//===- Schemes.h - Type schemes, GEN and INST -----------------------------===//
//
// Section 4.2, and the middle layer of an inference tree. A scheme is a
// variable with its constraints. A `let` generalises the variables that were
// made while it was typed, and its constraints stay in force.
//
// The paper's GEN takes every constraint, which is exponential in the depth of
// `let`s. Section 6 cleans schemes instead; so do Dependencies.cpp, which keeps
// what an instance can observe, and Cleaning.cpp, which shrinks that.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_SOLVER_SATURATION_SCHEMES_H
#define SLUICE_SOLVER_SATURATION_SCHEMES_H

#include "sluice/Solver/Saturation/Saturator.h"

namespace sluice::solver::saturation {

/// `[forall q0 ... qn . root | constraints]`. It refers to the constraint set
/// only by its free variables and free members.
struct Scheme {
  explicit Scheme(const Shapes &shapes) : types(shapes) {}

  unsigned quantified = 0;
  Var root;
  std::vector<Disjunction> constraints;
  /// The members that each instance has its own copy of, in order.
  std::vector<std::pair<Member, Constraint>> members;
  TypeTable types;
  /// A limit took members from some disjunction, so that its original does not
  /// imply it.
  bool strengthened = false;

  /// Its position in `members`, unless it is free.
  std::optional<unsigned> findMember(Member member) const;
  /// One of `constraints`, in the paper's notation.
  std::string print(const Disjunction &each, const ConstraintSet &phi) const;
};

struct CleaningOptions {
  /// If unset, GEN is the paper's.
  bool enabled = true;
  /// In a scheme with more variables, or twice as many constraints, the bounds
  /// of one shape on a variable are equated as they would be if a value came.
  unsigned exactLimit = 96;
  /// If it is still larger than this, its default cases count as reached. If
  /// that leaves it past `exactLimit`, its variables equal their neighbours.
  unsigned largeLimit = 256;
  /// A variable with this many left types is not replaced by them, if it passes
  /// them to several others. This changes no verdict.
  unsigned hubLimit = 6;
};

/// Simplifies a scheme whose members all come from TMatchDefault.
void clean(Scheme &scheme, ConstraintSet &phi, const CleaningOptions &options);

/// The `let`s that are open, and the constraints stated in them.
class Lets {
public:
  Lets(ConstraintSet &phi, Saturator &saturator, CleaningOptions options = {})
      : phi(phi), saturator(saturator), options(options) {}

  struct Frame {
    Age age = 0;
    Alternative alternative;
    uint32_t firstVariable = 0;
    Member firstMember = 0;
    size_t firstOuterBound = 0, firstStated = 0;
  };
  /// The open `let` at this depth; zero is outside them all.
  const Frame &frameAt(unsigned depth) const { return frames[depth]; }

  /// Every constraint from the two lower layers comes through here.
  void state(const Disjunction &disjunction);

  /// Starts a `let` that is typed under `alternative`.
  void enter(Alternative alternative);
  /// Leaves it, and gives GEN of each root. If it is `expansive`, nothing below
  /// a weak parameter of a root is generalised.
  SmallVector<Scheme, 1> gen(ArrayRef<Var> roots, bool expansive);

  /// INST: `alternative \/ scheme <= right`. Without `right`, the caller has
  /// the copy of the scheme's variable, which is returned, to constrain.
  Var inst(Alternative alternative, const Scheme &scheme, Type right,
           Site site);

  /// A new constant, or a row, for the innermost `let`.
  const Shape &rigid(Shape shape);
  /// One of those that a variable of an outer `let` can reach, or null.
  const Shape *findEscape();
  using ShapeFilter = llvm::function_ref<bool(const Shape &)>;
  /// A `wanted` shape that such a variable, or `root`, can reach; or null.
  const Shape *findExposed(Var root, ShapeFilter wanted);
  /// Turns the rigid constants of the innermost `let` into variables.
  void releaseConstants(llvm::function_ref<Var(const Shape &)> variableFor);

  uint64_t constraintsInSchemes = 0, instances = 0;

private:
  bool canClean(const Frame &frame) const;
  void printGen(const Scheme &scheme);
  Scheme genEverything(const Frame &frame, Var root, bool expansive);

  ConstraintSet &phi;
  Saturator &saturator;
  CleaningOptions options;
  std::vector<Frame> frames = {Frame()};
  Age lastAge = 0;
  std::vector<Disjunction> stated;

  /// What Dependencies.cpp knows of a variable, kept here for its memory.
  friend class Dependencies;
  struct Mark {
    uint32_t pass = 0, search = 0, number = 0;
    uint8_t visited = 0, exposed = 0;
    bool isHub = false;
  };
  std::vector<Mark> marks;
  uint32_t passes = 0, searches = 0;
};

} // namespace sluice::solver::saturation

#endif // SLUICE_SOLVER_SATURATION_SCHEMES_H
