//===- NaiveSolver.cpp - What the constraints mean ------------------------===//

#include "NaiveSolver.h"

#include <algorithm>
#include <functional>
#include <utility>

using namespace sluice::solver;
using namespace sluice::solver::test;
using Tree = NaiveSolver::Tree;
using Term = NaiveSolver::Term;

/// An even and an odd label stand for all that have no name.
static constexpr Label allLabels = NaiveSolver::namedLabels + 2;
/// The part of a row that stands for its variable.
static constexpr unsigned tail = ~0u;

Tree *NaiveSolver::find(Tree *tree) {
  return tree->link ? find(tree->link) : tree;
}

static bool isVariable(Tree *tree) {
  return !tree->head && tree->arguments.empty();
}

/// The trees that `root` reaches through the arguments that `follow` allows.
static std::set<Tree *>
below(Tree *root, const std::function<bool(Tree *, unsigned)> &follow = {}) {
  std::set<Tree *> seen;
  for (std::vector<Tree *> work{root}; !work.empty();) {
    Tree *tree = NaiveSolver::find(work.back());
    work.pop_back();
    if (seen.insert(tree).second)
      for (unsigned i = 0; i < tree->arguments.size(); ++i)
        if (!follow || follow(tree, i))
          work.push_back(tree->arguments[i]);
  }
  return seen;
}

static void lowerTree(Tree *root, unsigned rank) {
  for (Tree *tree : below(root))
    tree->rank = std::min(tree->rank, rank);
}

static bool isGeneric(Tree *root, unsigned rank) {
  return root && std::ranges::any_of(below(root), [&](Tree *tree) {
           return isVariable(tree) && tree->rank > rank;
         });
}

Tree *NaiveSolver::entries(Tree *row, std::map<unsigned, Tree *> &found) {
  for (row = find(row); !isVariable(row); row = find(row->arguments[1]))
    found[row->label] = row->arguments[0];
  return row;
}

bool NaiveSolver::unify(Tree *a, Tree *b) {
  trail.clear();
  std::set<std::pair<Tree *, Tree *>> assumed;
  bool unified = unifyTrees(a, b, assumed);
  for (auto [variable, rank] : trail) {
    if (unified)
      lowerTree(variable, rank);
    else
      variable->link = nullptr;
  }
  return unified;
}

bool NaiveSolver::unifyTrees(Tree *a, Tree *b,
                             std::set<std::pair<Tree *, Tree *>> &assumed) {
  a = find(a);
  b = find(b);
  if (a == b || !assumed.insert({a, b}).second)
    return true;
  if (isVariable(b))
    std::swap(a, b);
  if (isVariable(a)) {
    if (below(b, [](Tree *tree, unsigned) {
          return !tree->head || !tree->head->allowsCycles;
        }).contains(a))
      return false;
    trail.push_back({a, a->rank});
    a->link = b;
    return true;
  }
  if (a->head != b->head)
    return false;
  if (a->label == b->label)
    return std::ranges::equal(
        a->arguments, b->arguments,
        [&](Tree *x, Tree *y) { return unifyTrees(x, y, assumed); });

  std::map<unsigned, Tree *> first, second;
  Tree *ends[] = {entries(a, first), entries(b, second)};
  Tree *rest = add({Kind::Row, ~0u}), *rests[] = {rest, rest};
  for (auto [label, entry] : second)
    if (!first.contains(label))
      rests[0] = add({Kind::Row, 0, nullptr, label, {entry, rests[0]}});
  for (auto [label, entry] : first)
    if (!second.contains(label))
      rests[1] = add({Kind::Row, 0, nullptr, label, {entry, rests[1]}});
  if (ends[0] == ends[1] && rests[0] != rests[1])
    return false;
  return unifyTrees(ends[0], rests[0], assumed) &&
         unifyTrees(ends[1], rests[1], assumed) &&
         std::ranges::all_of(first, [&](auto entry) {
           return !second.contains(entry.first) ||
                  unifyTrees(entry.second, second[entry.first], assumed);
         });
}

Term *NaiveSolver::fresh(Kind kind, Tree *shape, unsigned rank) {
  if (shape)
    lowerTree(shape, rank);
  return &terms.emplace_back(Term{kind, rank, shape});
}

Term *NaiveSolver::part(Term *term, unsigned index) {
  Term *&known = term->parts[index];
  if (known)
    return known;
  known = &terms.emplace_back(Term{Kind::Type, term->rank});
  Tree *shape = find(term->shape);
  if (term->kind == Kind::Row) {
    std::map<unsigned, Tree *> found;
    Tree *end = entries(shape, found);
    known->kind = index == tail ? Kind::Row : Kind::Type;
    known->shape = index == tail ? end : found.at(index);
  } else {
    known->kind = shape->head->parameters[index].kind;
    known->shape =
        index < shape->arguments.size() ? shape->arguments[index] : nullptr;
  }
  return known;
}

/// The parts that a term's shape gives it, but for a row's tail.
std::vector<std::pair<unsigned, Parameter>>
NaiveSolver::parameters(Term *term) {
  std::vector<std::pair<unsigned, Parameter>> result;
  if (term->kind == Kind::Row) {
    std::map<unsigned, Tree *> found;
    entries(term->shape, found);
    for (auto [label, entry] : found)
      result.push_back({label, {Kind::Type, Variance::Covariant, true, true}});
  } else if (const Constructor *head =
                 term->shape ? find(term->shape)->head : nullptr) {
    for (const Parameter &parameter : head->parameters)
      result.push_back({result.size(), parameter});
  }
  return result;
}

void NaiveSolver::lower(Term *term, unsigned rank) {
  term->rank = std::min(term->rank, rank);
  if (term->shape)
    lowerTree(term->shape, rank);
  for (auto [index, part] : term->parts)
    lower(part, rank);
}

/// Lowers each part of a term that has nothing to generalise.
void NaiveSolver::restrict(Term *term, unsigned depth) {
  if (!isGeneric(term->shape, rank()))
    return lower(term, rank());
  truncated |= depth == 0;
  if (depth != 0)
    for (auto [index, parameter] : parameters(term))
      restrict(part(term, index), depth - 1);
}

std::vector<NaiveSolver::Generalized>
NaiveSolver::leaveLet(const std::vector<Term *> &roots,
                      const std::vector<Term *> &kept, bool expansive) {
  Generalized scheme{
      .constraints = {constraints.begin() + starts.back(), constraints.end()}};
  starts.pop_back();
  for (Term *term : kept)
    lower(term, rank());
  if (expansive) {
    for (Term *root : roots)
      for (Tree *tree : below(root->shape))
        for (unsigned i = 0; tree->head && i < tree->arguments.size(); ++i)
          if (tree->head->parameters[i].weak)
            lowerTree(tree->arguments[i], rank());
    for (Term *root : roots)
      restrict(root, 7);
  }
  for (Tree &tree : trees)
    if (!tree.link && isVariable(&tree) && tree.rank > rank())
      scheme.trees.insert(&tree);
  // The constraints themselves stay, as an instance that nobody uses.
  for (Term &term : terms) {
    if (term.rank > rank()) {
      scheme.terms.insert(&term);
      term.rank = rank();
    }
  }
  std::vector<Generalized> schemes(roots.size(), scheme);
  for (size_t i = 0; i < roots.size(); ++i)
    schemes[i].root = roots[i];
  return schemes;
}

Term *NaiveSolver::instantiate(const Generalized &scheme) {
  std::map<Tree *, Tree *> treeCopies{{nullptr, nullptr}};
  std::function<Tree *(Tree *)> copyTree = [&](Tree *tree) {
    tree = tree ? find(tree) : nullptr;
    if (treeCopies.contains(tree))
      return treeCopies[tree];
    if (isVariable(tree) && !scheme.trees.contains(tree))
      return tree;
    Tree *copy = treeCopies[tree] = add(*tree);
    copy->rank = rank();
    for (Tree *&argument : copy->arguments)
      argument = copyTree(argument);
    return copy;
  };
  std::map<Term *, Term *> termCopies;
  std::function<Term *(Term *)> copyTerm = [&](Term *term) {
    if (!scheme.terms.contains(term))
      return term;
    Term *&copy = termCopies[term];
    if (!copy) {
      copy = &terms.emplace_back(
          Term{term->kind, rank(), copyTree(term->shape), term->parts});
      for (auto &[index, part] : copy->parts)
        part = copyTerm(part);
    }
    return copy;
  };
  for (Constraint constraint : scheme.constraints) {
    constraint.from = copyTerm(constraint.from);
    constraint.to = copyTerm(constraint.to);
    constraint.condition = copyTree(constraint.condition);
    require(constraint);
  }
  return copyTerm(scheme.root);
}

using TreePairs = std::set<std::pair<Tree *, Tree *>>;

/// Whether two shapes unfold to the same tree.
static bool isSame(Tree *a, Tree *b, TreePairs &assumed) {
  a = NaiveSolver::find(a);
  b = NaiveSolver::find(b);
  if (a == b || !assumed.insert({a, b}).second)
    return true;
  if (a->head || b->head)
    return a->head == b->head &&
           std::ranges::equal(
               a->arguments, b->arguments,
               [&](Tree *x, Tree *y) { return isSame(x, y, assumed); });
  std::map<unsigned, Tree *> first, second;
  return NaiveSolver::entries(a, first) == NaiveSolver::entries(b, second) &&
         std::ranges::equal(first, second, [&](auto x, auto y) {
           return x.first == y.first && isSame(x.second, y.second, assumed);
         });
}

static bool isSame(Tree *a, Tree *b) {
  TreePairs assumed;
  return isSame(a, b, assumed);
}

static bool contains(Tree *whole, Tree *part) {
  return std::ranges::any_of(
      NaiveSolver::find(whole)->arguments, [&](Tree *argument) {
        return std::ranges::any_of(
            below(argument), [&](Tree *tree) { return isSame(tree, part); });
      });
}

void NaiveSolver::fold(Term *root) {
  if (!folds || std::exchange(root->isFolded, true) || !root->shape ||
      !contains(root->shape, root->shape))
    return;
  hasFolded = true;
  std::vector<Term *> knot{root};
  for (size_t next = 0; next < knot.size(); ++next) {
    Term *term = knot[next];
    for (auto [index, parameter] : parameters(term)) {
      bool isNew = !term->parts.contains(index);
      Term *inner = part(term, index);
      if (!inner->shape || parameter.variance == Variance::Unused ||
          !contains(inner->shape, root->shape))
        continue;
      auto like = std::ranges::find_if(knot, [&](Term *known) {
        return isSame(known->shape, inner->shape);
      });
      if (like == knot.end()) {
        inner->isFolded = true;
        knot.push_back(inner);
      } else if (isNew) {
        term->parts[index] = *like;
      } else {
        require({Constraint::Strong, inner, *like});
        require({Constraint::Strong, *like, inner});
      }
    }
  }
}

std::optional<Flows> NaiveSolver::solveFolded() {
  folds = true;
  for (size_t i = 0, count = terms.size(); i < count; ++i)
    fold(&terms[i]);
  return solve(~0U);
}

/// A type variable, or the variable of a row, counts as one level.
int NaiveSolver::vertex(Term *term, Label label) {
  if (term->vertex < 0) {
    term->vertex = successors.size();
    successors.resize(successors.size() +
                      (term->kind == Kind::AtomRow ? allLabels : 1));
  }
  return term->vertex + (term->kind == Kind::AtomRow ? label : 0);
}

/// Lists the levels in the guard of a term, or in its content.
void NaiveSolver::collect(Term *term, bool guard, unsigned depth,
                          std::vector<int> &found) {
  if (folds && !collected.insert(term).second)
    return;
  fold(term);
  auto parts = parameters(term);
  if (parts.empty() || term->kind == Kind::Row)
    for (Label label = 0; label < (term->kind == Kind::AtomRow ? allLabels : 1);
         label += 2)
      found.push_back(vertex(term, label));
  truncated |= depth == 0 && !parts.empty();
  for (auto [index, parameter] : parts)
    if (depth != 0 && --fuel > 0 &&
        (guard ? parameter.guard : parameter.content))
      collect(part(term, index), guard, depth - 1, found);
}

void NaiveSolver::decompose(Term *from, Term *to, unsigned depth) {
  if (folds && !decomposed.insert({from, to}).second)
    return;
  fold(from);
  fold(to);
  auto parts = parameters(from);
  if (parts.empty() || from->kind == Kind::Row) {
    for (Label label = 0; label < (from->kind == Kind::AtomRow ? allLabels : 1);
         ++label) {
      int source = vertex(from, label), target = vertex(to, label);
      successors[source].push_back(target);
    }
  }
  truncated |= depth == 0 && !parts.empty();
  for (auto [index, parameter] : parts) {
    if (depth == 0 || --fuel <= 0)
      return;
    if (parameter.variance == Variance::Covariant ||
        parameter.variance == Variance::Invariant)
      decompose(part(from, index), part(to, index), depth - 1);
    if (parameter.variance == Variance::Contravariant ||
        parameter.variance == Variance::Invariant)
      decompose(part(to, index), part(from, index), depth - 1);
  }
}

void NaiveSolver::addLabelled(const Constraint &constraint) {
  const LabelSet &set = constraint.labels;
  for (Label label = 0; label < allLabels; ++label) {
    if ((isOccurrence(label) ? set.occurrences : set.payloads) ==
        (std::ranges::count(set.exceptions, label) != 0))
      continue;
    int source = vertex(constraint.from, label),
        target = vertex(constraint.to, label);
    successors[source].push_back(target);
  }
}

static bool hasTraits(Tree *root) {
  auto content = below(root, [](Tree *tree, unsigned i) {
    return !tree->head || tree->head->parameters[i].content;
  });
  return std::ranges::any_of(
      content, [](Tree *tree) { return tree->head && tree->head->traits; });
}

std::optional<Flows> NaiveSolver::solve(unsigned depth) {
  fuel = 20000;
  std::map<Level, std::vector<int>> sources;
  std::multimap<int, Level> sinks;
  // Folding adds to the list.
  for (size_t next = 0; next < constraints.size();) {
    Constraint constraint = constraints[next++];
    if (constraint.condition && !hasTraits(constraint.condition))
      continue;
    if (constraint.form == Constraint::Strong) {
      decompose(constraint.from, constraint.to, depth);
    } else if (constraint.form == Constraint::Labelled) {
      addLabelled(constraint);
    } else {
      std::vector<int> content, guard;
      collected.clear();
      if (constraint.from)
        collect(constraint.from, false, depth, content);
      collected.clear();
      if (constraint.to)
        collect(constraint.to, true, depth,
                constraint.from ? guard : sources[constraint.level]);
      for (int level : content) {
        successors[level].insert(successors[level].end(), guard.begin(),
                                 guard.end());
        if (!constraint.to)
          sinks.insert({level, constraint.level});
      }
    }
  }
  if (fuel <= 0)
    return std::nullopt;

  Flows flows;
  for (auto [source, work] : sources) {
    std::vector<bool> seen(successors.size());
    while (!work.empty()) {
      int next = work.back();
      work.pop_back();
      if (!seen[next])
        work.insert(work.end(), successors[next].begin(),
                    successors[next].end());
      seen[next] = true;
    }
    for (auto [level, sink] : sinks)
      if (seen[level])
        flows.insert({source, sink});
  }
  return flows;
}
