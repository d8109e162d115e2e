//===- AgreementTest.cpp - Both engines find the same shapes --------------===//

#include "Client.h"
#include "sluice/Solver/Structural/Structural.h"

#include "gtest/gtest.h"

#include <map>
#include <random>

using namespace sluice::solver;
using namespace sluice::solver::test;

namespace {

/// Gives a solver the constraint that a seed stands for, up to its first
/// failure, and writes down all that the solver answers.
class RandomProgram : Client {
public:
  RandomProgram(std::unique_ptr<Solver> solver, unsigned seed)
      : Client(std::move(solver)), random(seed), scopes(1) {}

  std::string run() {
    for (int i = 0; i < 60; ++i)
      if (!step())
        return answers + "fails";
    return answers;
  }

private:
  struct Scope {
    std::vector<Shape> types;
    std::vector<Scheme> schemes;
    Shape rigid;
  };

  unsigned below(size_t limit) { return random() % limit; }

  Shape pick() {
    std::vector<Shape> &types = scopes[below(scopes.size())].types;
    if (types.empty() || below(4) == 0)
      return scopes.back().types.emplace_back(var());
    return types[below(types.size())];
  }

  Shape build() {
    if (below(4) == 0) {
      Shape row = below(2) ? closed() : var(Kind::Row);
      for (Label label : {3, 1, 2}) {
        Shape presence = below(3) ? var() : term(present);
        if (below(2))
          row = tag(label, pick(), row, presence);
      }
      return term(variantHead, row);
    }
    const Constructor *heads[] = {&intHead,   &listHead,  &refHead,
                                  &arrowHead, &arrowHead, &tripleHead};
    const Constructor &head = *heads[below(std::size(heads))];
    llvm::SmallVector<Shape> arguments(head.arity);
    for (Shape &argument : arguments)
      argument = pick();
    return term(head, arguments);
  }

  bool step() {
    switch (below(10)) {
    case 0:
      solver->enterLet();
      scopes.emplace_back();
      if (below(3) == 0)
        scopes.back().types = {scopes.back().rigid =
                                   solver->rigidShape(Kind::Type)};
      return true;
    case 1:
      return scopes.size() == 1 || endLet();
    case 2:
      for (const Scope &scope : scopes)
        for (Scheme scheme : scope.schemes)
          scopes.back().types.push_back(use(scheme));
      return true;
    case 3:
    case 4:
    case 5:
      return equate();
    default:
      Shape type = build();
      scopes.back().types.push_back(type);
      return true;
    }
  }

  bool equate() {
    Shape a = pick(), b = pick();
    // Most pairs clash at once, which would end the program too soon.
    if (solver->head(a) && solver->head(b) &&
        solver->head(a) != solver->head(b))
      return true;
    if (!solver->unify(a, b))
      return false;
    describe(a);
    return true;
  }

  bool endLet() {
    Shape root = build();
    if (scopes.back().rigid && !solver->release(scopes.back().rigid))
      return false;
    Scheme scheme = leave(root, below(3) == 0);
    scopes.pop_back();
    scopes.back().schemes.push_back(scheme);
    answers += std::to_string(solver->quantified(scheme).size()) + " in ";
    describe(use(scheme));
    return true;
  }

  /// Writes the top of a type as a tree, since sharing may differ.
  void describe(Shape shape, unsigned depth = 4) {
    const Constructor *head = solver->head(shape);
    if (!head) {
      auto name =
          names.try_emplace(solver->representative(shape).id, names.size());
      answers += (solver->isWeak(shape) ? "_" : "'") +
                 std::to_string(name.first->second) + " ";
      return;
    }
    answers += head->name.str() + " ";
    if (head != &variantHead) {
      for (unsigned i = 0; depth && i < head->arity; ++i)
        describe(solver->argument(shape, i), depth - 1);
      return;
    }
    llvm::SmallVector<std::pair<Label, Shape>> entries;
    if (Shape end = solver->entries(solver->argument(shape, 0), entries))
      describe(end);
    for (auto [label, entry] : entries) {
      answers += std::to_string(label) + ": ";
      describe(entry, depth ? depth - 1 : 0);
    }
  }

  std::mt19937 random;
  std::vector<Scope> scopes;
  std::map<uint32_t, size_t> names;
  std::string answers;
};

TEST(Agreement, WithTheStructuralSolver) {
  const char *wanted = std::getenv("SLUICE_SEEDS");
  unsigned seeds = wanted ? std::atoi(wanted) : 1500, failures = 0;
  for (unsigned seed = 0; seed < seeds; ++seed) {
    bool cyclic = seed % 3 == 0;
    std::string answers =
        RandomProgram(createUnifySolver({cyclic}), seed).run();
    ASSERT_EQ(
        answers,
        RandomProgram(createStructuralSolver({nullptr, cyclic}), seed).run())
        << "seed " << seed;
    failures += answers.ends_with("fails");
  }
  EXPECT_GT(failures, seeds / 10);
  EXPECT_LT(failures, seeds - seeds / 10);
}

} // namespace
