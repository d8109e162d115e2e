//===- Solver.h - What the constraint generator asks of an engine ---------===//
//
// Shapes are unified as constraints arrive, so that a type error shows at once
// and the head of a type is known when OCaml needs it. Levels are solved when a
// `let` is left, and at the end.
//
// A solver that keeps no levels has only null atoms, and reads `flow` as
// equality. Every method that takes nodes does nothing if one is null.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_SOLVER_SOLVER_H
#define SLUICE_SOLVER_SOLVER_H

#include "sluice/Solver/Terms.h"

#include "llvm/ADT/ArrayRef.h"

#include <utility>
#include <vector>

namespace sluice::solver {

/// The client's reason for a constraint. Zero is none.
using Origin = uint32_t;

/// Why two shapes did not unify. `first` and `second` are the parts at fault.
struct Clash {
  enum Reason : uint8_t { Heads, Occurs, Rigid } reason = Heads;
  Shape first, second;
};

/// A level that reaches a bound which it is not below.
struct Violation {
  struct Step {
    Origin origin = 0;
    /// How many instantiations the constraint was copied through. The origin of
    /// an instantiation stands, one less deep, before the steps that it copied.
    unsigned depth = 0;
  };
  Level source = 0, sink = 0;
  /// When tracing: a shortest path, from the `atLeast` to the `atMost`.
  std::vector<Step> path;
};

/// A scheme laid out for printing. Indices refer to `terms`; 0 is the root.
struct SchemeGraph {
  struct Term {
    Kind kind = Kind::Type;
    Shape shape;
    /// One for each parameter of the shape's head, if it has one. For a `Row`,
    /// its entries in the order of `entries`, and then its tail.
    llvm::SmallVector<unsigned, 4> parts;
    bool positive = false, negative = false;
    /// It belongs to an enclosing `let`, so all instances share it.
    bool outer = false;
    /// With no upper bound, `upper` is the top. The bounds of an `AtomRow` are
    /// edges to atoms that have them.
    Level lower = 0, upper = 0;
  };
  struct Edge {
    unsigned from = 0, to = 0;
    bool weak = false;
    /// The labels that it passes, if an end is an `AtomRow`.
    LabelSet labels;
    /// The shape that a `flowIf` still waits for, if any.
    Shape condition;
  };
  std::vector<Term> terms;
  std::vector<Edge> edges;
};

class Solver {
public:
  virtual ~Solver() = default;

  /// The number of `let`s that are open. What is made belongs to the innermost
  /// one, unless an outer rank is given; rank 0 is never generalised.
  unsigned rank() const { return currentRank; }

  //===--------------------------------------------------------------------===//
  // Shapes
  //===--------------------------------------------------------------------===//

  /// A variable of kind `Type` or `Row`.
  virtual Shape freshShape(Kind kind, unsigned rank) = 0;
  Shape freshShape(Kind kind = Kind::Type) { return freshShape(kind, rank()); }
  /// A variable that unifies with no head and no other rigid variable.
  virtual Shape rigidShape(Kind kind) = 0;
  /// Makes a rigid variable an ordinary one. False if an outer `let` than the
  /// current one has come to mention it.
  virtual bool release(Shape rigid) = 0;
  /// `args` has `head.arity` shapes. One with no variable in it may be kept and
  /// used at any rank.
  virtual Shape makeShape(const Constructor &head,
                          llvm::ArrayRef<Shape> args) = 0;
  /// The row `(label: entry; rest)`.
  virtual Shape makeRow(Label label, Shape entry, Shape rest) = 0;
  /// The row in which every label holds `entry(absent, ...)`, with fresh
  /// variables for the other arguments.
  virtual Shape closedRow(const Constructor &entry, Shape absent) = 0;

  /// `a ≈ b`, with the occurs check. On failure, see `clash()`; the shapes may
  /// be partly unified, but can still be read.
  [[nodiscard]] virtual bool unify(Shape a, Shape b) = 0;
  const Clash &clash() const { return lastClash; }

  /// The same handle for all shapes that have been unified.
  virtual Shape representative(Shape shape) = 0;
  /// Null for a variable or a row.
  virtual const Constructor *head(Shape shape) = 0;
  virtual Shape argument(Shape shape, unsigned index) = 0;
  /// Lists a row's entries by increasing label. Returns its variable, or null
  /// if it is closed.
  virtual Shape
  entries(Shape row, llvm::SmallVectorImpl<std::pair<Label, Shape>> &out) = 0;
  /// Whether this variable has rank 0.
  virtual bool isWeak(Shape variable) = 0;

  //===--------------------------------------------------------------------===//
  // Nodes
  //===--------------------------------------------------------------------===//

  /// A type or row of this shape, with no constraint on its levels.
  virtual Node fresh(Shape shape, unsigned rank) = 0;
  Node fresh(Shape shape) { return fresh(shape, rank()); }
  /// The same, for a client that uses it only as it may use an instance.
  virtual Node bare(Shape shape) { return fresh(shape); }
  /// An `Atom` or an `AtomRow`.
  virtual Node freshAtom(Kind kind, unsigned rank) = 0;
  Node freshAtom(Kind kind = Kind::Atom) { return freshAtom(kind, rank()); }
  /// `head(parts...)`. The first `head.arity` parts are given; a later one that
  /// is null or left out is fresh.
  virtual Node make(const Constructor &head, llvm::ArrayRef<Node> parts) = 0;
  virtual Shape shapeOf(Node node) = 0;
  /// A parameter of a node whose shape has a head. Expands the node if need be;
  /// its parts have its rank.
  virtual Node part(Node node, unsigned index) = 0;
  /// The same, for a client that uses `node` only on the left of constraints.
  /// It is null for a level of an instance on which the scheme puts no
  /// constraint.
  virtual Node peek(Node node, unsigned index) { return part(node, index); }
  /// The entry of a `Row` node, whose shape already has the label.
  virtual Node entry(Node row, Label label) = 0;

  //===--------------------------------------------------------------------===//
  // Constraints
  //===--------------------------------------------------------------------===//

  /// `from ≤ to`, on nodes of one kind. False if their shapes do not unify.
  virtual bool flow(Node from, Node to) = 0;
  /// `from ⊏ to`, on nodes of any kinds: the content of `from` is below the
  /// guard of `to`.
  virtual void guard(Node from, Node to) = 0;
  /// `from ≤ to` at each of these labels. One end is an `AtomRow`; the other is
  /// one too, or an `Atom`, which stands for itself at every label.
  virtual void flowAt(Node from, Node to, const LabelSet &labels) = 0;
  /// `from ≤ to` on atoms, if `shape` has, or at an instance comes to have, one
  /// of `traits`.
  virtual void flowIf(Shape shape, Traits traits, Node from, Node to) = 0;
  /// `level ⊏ node` and `node ⊏ level`.
  virtual void atLeast(Node node, Level level) = 0;
  virtual void atMost(Node node, Level level) = 0;

  /// Constraints and instantiations carry the origin that is set when they are
  /// made. A solver that is not tracing ignores it.
  Origin origin = 0;
  /// While set, constraints relate shapes and nothing else, and an instance has
  /// only the shape of its scheme.
  bool muted = false;
  /// While set, a tracing solver simplifies more, and its paths may skip steps
  /// inside the `let`s that are left.
  bool terse = false;

  //===--------------------------------------------------------------------===//
  // Polymorphism
  //===--------------------------------------------------------------------===//

  virtual void enterLet() = 0;
  /// Leaves the innermost `let`, with a scheme for each of `roots`. The nodes
  /// in `kept` move to the enclosing one, and stay valid.
  ///
  /// If the `let` is `expansive`, no level is generalised, and of the shape
  /// variables only those that stand below no `weak` parameter in any root.
  virtual void leaveLet(llvm::ArrayRef<Node> roots, llvm::ArrayRef<Node> kept,
                        bool expansive,
                        llvm::MutableArrayRef<Scheme> schemes) = 0;
  /// An instance may share nodes that a subtype of it would keep apart: use it
  /// only on the left of constraints, and its parts only as their variances
  /// allow.
  virtual Node instantiate(Scheme scheme) = 0;
  /// Whether all that a scheme shares has rank 0, so that it stays valid when
  /// the `let` in which it is used is left.
  virtual bool isGlobal(Scheme scheme) { return false; }
  /// Gives rank 0 to the nodes that a scheme shares. That loses nothing if its
  /// `let` used only global schemes.
  virtual void makeGlobal(Scheme scheme) {}
  /// The shape variables that a scheme generalises.
  virtual llvm::ArrayRef<Shape> quantified(Scheme scheme) = 0;
  /// Expands and simplifies a scheme for people to read. Call after `finish`;
  /// the bounds of outer terms are then final.
  /// A solver that keeps no levels gives no terms.
  virtual SchemeGraph describe(Scheme scheme) = 0;
  /// Whether each instance of `specific` is one of `general`. Their outer shape
  /// variables are unified as needed; nothing is assumed of their outer levels.
  virtual bool isMoreGeneral(Scheme general, Scheme specific) = 0;

  /// Solves rank 0 and returns all violations. When tracing there is one for
  /// each `atMost` origin, at each instance, that some level exceeds.
  virtual std::vector<Violation> finish() = 0;

  /// The number of shapes made so far. It can be exponential in the program, so
  /// a client must set a limit.
  virtual size_t countShapes() = 0;
  /// Levels can be exponential in the shapes. A solver that needs more nodes
  /// than this to solve one `let` gives up, and its answers then mean nothing.
  static constexpr size_t expansionLimit = 1'000'000;
  virtual bool hasGivenUp() { return false; }

  /// Named counts of the work done, for `--stats`.
  virtual std::vector<std::pair<llvm::StringRef, uint64_t>> statistics() = 0;

protected:
  unsigned currentRank = 0;
  Clash lastClash;
};

} // namespace sluice::solver

#endif // SLUICE_SOLVER_SOLVER_H
