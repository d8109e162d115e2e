//===- Constraint.h - Graphic constraints, solved as they are stated ------===//
//
// A constraint is a graphic type with gen nodes, existential nodes, unification
// edges and instantiation edges. An instantiation edge can only leave a gen
// node that has been closed, so the edges arrive in dependency order, and each
// is solved at once: expand the scheme, then unify. Nothing bound under a
// closed gen node changes again, so in the end the graph is the principal
// presolution.
//
// The nodes that a client holds are always bound on open gen nodes.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_SOLVER_MLF_CONSTRAINT_H
#define SLUICE_SOLVER_MLF_CONSTRAINT_H

#include "sluice/Solver/MLF/Instance.h"

#include "llvm/ADT/DenseMap.h"

#include <memory>

namespace sluice::mlf {

class Unifier;

/// A type in which what is bound under a gen node is generalised.
struct Scheme {
  Node gen, root;
};

/// Why two nodes have no common instance.
struct Conflict {
  enum Kind : uint8_t {
    /// `node` and `other` have different heads.
    Clash,
    /// The row `node` cannot have the entry `label`, which `other` needs.
    Missing,
    /// The rows `node` and `other` allow no entry in common.
    Disjoint,
    /// `node` would contain itself.
    Cycle,
    /// The permission of `node` does not allow `operation`.
    Forbidden,
    /// `node` is a universal variable, and would be instantiated.
    Universal,
  } kind;
  Node node, other{};
  Label label = 0;
  Operation operation = Operation::Graft;
};

class Constraint {
public:
  /// Without `recursiveTypes`, a cycle must cross a head that `allowsCycles`.
  explicit Constraint(bool recursiveTypes = false);
  ~Constraint();

  Graph graph;

  //===--- Existential nodes ----------------------------------------------===//

  /// The number of open gen nodes, not counting the outermost.
  unsigned depth() const { return open.size() - 1; }
  Node genAt(unsigned depth) const { return open[depth]; }
  Node gen() const { return open.back(); }

  Node variable(unsigned depth) { return graph.addBottom(open[depth]); }
  Node variable() { return variable(depth()); }
  Node construct(const Constructor &head, llvm::ArrayRef<Node> children);
  /// With a child for each entry. Its variable, if it needs one, is fresh.
  Node row(const Constructor &head, llvm::ArrayRef<Entry> entries,
           llvm::ArrayRef<Node> children, bool isOpen);

  //===--- Edges ----------------------------------------------------------===//

  /// Solves a unification edge. After a conflict the graph is as it was.
  std::optional<Conflict> unify(Node a, Node b);
  /// A fresh instance of a scheme, bound flexibly on the innermost gen node.
  Node expand(Scheme scheme);
  /// The same for the last use of a scheme, whose own nodes it takes. What is
  /// left is a solution, but no longer a presolution.
  Node expandInPlace(Scheme scheme);
  /// Solves an instantiation edge.
  std::optional<Conflict> propagate(Scheme scheme, Node target) {
    return unify(expand(scheme), target);
  }

  //===--- Gen nodes ------------------------------------------------------===//

  Node enter() { return open.emplace_back(graph.addGen(gen())); }
  /// Closes the innermost gen node, whose schemes will have these roots, and
  /// returns it. `isExpansive` is asked only if the answer matters.
  Node leave(llvm::ArrayRef<Node> roots,
             llvm::function_ref<bool()> isExpansive);

  /// Keeps a variable of the innermost gen node from being instantiated.
  void makeUniversal(Node variable);
  /// Ends that for the innermost gen node's. Returns one that has been raised
  /// out of it, or null.
  Node release();

  //===--- Annotations ----------------------------------------------------===//

  /// A written `∀ α₁ ... αₙ. τ`, bound rigidly. `body` makes τ. Null if an α
  /// escapes, or if τ is a row that has a variable and contains itself.
  Node quantify(unsigned count,
                llvm::function_ref<Node(llvm::ArrayRef<Node>)> body);
  /// The coercion `∀ (α = τ) (β ≥ τ). α → β`, as its α and β, for the type that
  /// `read` makes. They are one node if τ has no quantifier.
  std::pair<Node, Node> coercion(llvm::function_ref<Node()> read);

  //===--- Work done ------------------------------------------------------===//

  /// A scheme with more nodes is not expanded, and sets `tooLarge`.
  static constexpr size_t schemeLimit = 1 << 20;
  bool tooLarge = false;
  struct Counts {
    uint64_t unifications = 0, expansions = 0, copies = 0;
  } counts;

private:
  void raiseMonomorphic(Node gen);
  void restrictToValues(Node gen, llvm::ArrayRef<Node> roots,
                        llvm::function_ref<bool()> isExpansive);
  /// Copies `nodes`, which are numbered in order, and the edges among them.
  /// Returns the first of the copies, which are consecutive.
  uint32_t copyNodes();
  void bindExpansion(Node gen, Node root, Node node);
  Node deepestBinder(llvm::ArrayRef<Node> children);

  std::vector<Node> open;
  std::unique_ptr<Unifier> unifier;
  llvm::DenseMap<const Constructor *, Node> constants;
  /// With the depth of the gen node that they were made on.
  std::vector<std::pair<Node, unsigned>> universals;
  /// What the current operation works on.
  std::vector<Node> nodes;
};

} // namespace sluice::mlf

#endif // SLUICE_SOLVER_MLF_CONSTRAINT_H
