//===- NaiveSolver.h - What the constraints mean --------------------------===//
//
// The oracle of the property tests. It shares no code with the real solver and
// simplifies nothing: a scheme is all that its `let` generated, and at the end
// every type is expanded, every row is split into labels, and paths are listed.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_TEST_SOLVER_STRUCTURAL_NAIVESOLVER_H
#define SLUICE_TEST_SOLVER_STRUCTURAL_NAIVESOLVER_H

#include "sluice/Solver/Terms.h"

#include <deque>
#include <map>
#include <optional>
#include <set>
#include <vector>

namespace sluice::solver::test {

/// The pairs of a source and a sink that some path joins.
using Flows = std::set<std::pair<Level, Level>>;

class NaiveSolver {
public:
  /// Label sets may name the labels below this.
  static constexpr Label namedLabels = 4;

  /// A variable, a term, or the row `(label: arguments[0]; arguments[1])`.
  struct Tree {
    Kind kind = Kind::Type;
    unsigned rank = 0;
    const Constructor *head = nullptr;
    Label label = 0;
    std::vector<Tree *> arguments;
    Tree *link = nullptr;
  };
  struct Term {
    Kind kind = Kind::Atom;
    unsigned rank = 0;
    Tree *shape = nullptr;
    /// By parameter; for a row, by label.
    std::map<unsigned, Term *> parts;
    /// Where its levels start, once it is a leaf of the final graph.
    int vertex = -1;
    bool isFolded = false;
  };
  struct Constraint {
    enum Form { Strong, Weak, Labelled } form = Strong;
    /// Null stands for `level`.
    Term *from = nullptr, *to = nullptr;
    Level level = 0;
    LabelSet labels;
    Tree *condition = nullptr;
  };
  struct Generalized {
    Term *root = nullptr;
    std::vector<Constraint> constraints;
    /// What is generic, as it was when the `let` was left.
    std::set<Term *> terms;
    std::set<Tree *> trees;
  };

  static Tree *find(Tree *tree);
  unsigned rank() const { return starts.size(); }
  Tree *add(Tree tree) { return &trees.emplace_back(std::move(tree)); }
  /// Changes nothing if it fails.
  bool unify(Tree *a, Tree *b);
  /// A row's entries, and its variable.
  static Tree *entries(Tree *row, std::map<unsigned, Tree *> &found);

  Term *fresh(Kind kind, Tree *shape, unsigned rank);
  Term *part(Term *term, unsigned index);
  void require(Constraint constraint) {
    constraints.push_back(std::move(constraint));
  }

  void enterLet() { starts.push_back(constraints.size()); }
  std::vector<Generalized> leaveLet(const std::vector<Term *> &roots,
                                    const std::vector<Term *> &kept,
                                    bool expansive);
  Term *instantiate(const Generalized &scheme);
  size_t size() const { return constraints.size(); }

  /// Looks no deeper than `depth` into a type. Null if that takes too long.
  std::optional<Flows> solve(unsigned depth);
  /// Solves in full, as if each recursive type were a declared one: in a term
  /// whose shape contains itself, all parts of one infinite shape are equal.
  std::optional<Flows> solveFolded();
  /// Whether `solveFolded` has met such a term.
  bool hasFolded = false;
  /// Whether `solve` or `leaveLet` left a part of a type out.
  bool truncated = false;

private:
  bool unifyTrees(Tree *a, Tree *b,
                  std::set<std::pair<Tree *, Tree *>> &assumed);
  void lower(Term *term, unsigned rank);
  void restrict(Term *term, unsigned depth);
  std::vector<std::pair<unsigned, Parameter>> parameters(Term *term);
  void fold(Term *root);
  int vertex(Term *term, Label label = 0);
  void collect(Term *term, bool guard, unsigned depth, std::vector<int> &found);
  void decompose(Term *from, Term *to, unsigned depth);
  void addLabelled(const Constraint &constraint);

  std::deque<Tree> trees;
  std::deque<Term> terms;
  std::vector<Constraint> constraints;
  /// For each open `let`, its first constraint.
  std::vector<size_t> starts;
  std::vector<std::pair<Tree *, unsigned>> trail;
  std::vector<std::vector<int>> successors;
  int fuel = 0;
  bool folds = false;
  std::set<std::pair<Term *, Term *>> decomposed;
  std::set<Term *> collected;
};

} // namespace sluice::solver::test

#endif // SLUICE_TEST_SOLVER_STRUCTURAL_NAIVESOLVER_H
