//===- SeparationTest.cpp - Generation does not depend on solving ---------===//
//
// One generator of constraints for random terms of ML (§5.3.2) writes either to
// a whole constraint, which is solved afterwards, or straight to the engine.
//
//===----------------------------------------------------------------------===//

#include "Client.h"
#include "ConstraintSolver.h"

#include "gtest/gtest.h"

#include <map>
#include <random>

using namespace sluice::solver;
using namespace sluice::solver::test;
using namespace sluice::solver::unify;
using llvm::ArrayRef;

namespace {

/// Builds a constraint, and knows no solver until `solve`.
class Whole {
public:
  Variable exists() { return constraint.add(Exists{Kind::Type, rank}); }
  Variable term(const Constructor &head, ArrayRef<Variable> arguments) {
    return constraint.add(ExistsTerm{head, arguments});
  }
  Variable tag(Label label, Variable payload) {
    Variable rest = constraint.add(Exists{Kind::Row, rank});
    return term(variantHead, constraint.add(ExistsRow{label, payload, rest}));
  }
  void equate(Variable a, Variable b) { constraint.add(Equation{a, b}); }
  Variable forall() { return constraint.add(Forall{Kind::Type}); }
  void endForall(Variable rigid) { constraint.add(EndForall{rigid}); }
  void let() {
    ++rank;
    constraint.add(Let{});
  }
  Scheme in(Variable root, bool expansive) {
    --rank;
    Scheme name;
    constraint.add(EndLet{root, expansive, name});
    return name;
  }
  Variable instance(Scheme name) { return constraint.add(Instance{name}); }

  /// The solved form of a variable, or null if there is no solution.
  Variable solve(Variable root) {
    auto solution = solver.solve(constraint);
    return solution ? (*solution)[root.id] : Variable();
  }
  Variable find(Variable type) { return solver.equations.find(type); }
  const Constructor *head(Variable type) {
    const MultiEquation &known = solver.equations.classOf(type);
    return known.form == MultiEquation::Term ? known.head : nullptr;
  }
  Variable argument(Variable type, unsigned index) {
    return solver.equations.argumentsOf(solver.equations.classOf(type))[index];
  }
  Variable fields(Variable row, llvm::SmallVectorImpl<Field> &out) {
    return solver.equations.listFields(row, out);
  }

  Constraint constraint;

private:
  ConstraintSolver solver{/*recursiveTypes=*/false};
  unsigned rank = 0;
};

/// Gives each clause to the engine at once, as the compiler does.
class Streamed : public Client {
public:
  Variable exists() { return var(); }
  Variable tag(Label label, Variable payload) {
    return term(variantHead, solver->makeRow(label, payload, var(Kind::Row)));
  }
  void equate(Variable a, Variable b) { holds = holds && solver->unify(a, b); }
  Variable forall() { return solver->rigidShape(Kind::Type); }
  void endForall(Variable rigid) { holds = holds && solver->release(rigid); }
  void let() { solver->enterLet(); }
  Scheme in(Variable root, bool expansive) { return leave(root, expansive); }
  Variable instance(Scheme name) { return use(name); }

  Variable solve(Variable root) const { return holds ? root : Variable(); }
  Variable find(Variable type) { return solver->representative(type); }
  const Constructor *head(Variable type) { return solver->head(type); }
  Variable argument(Variable type, unsigned index) {
    return solver->argument(type, index);
  }
  Variable fields(Variable row, llvm::SmallVectorImpl<Field> &out) {
    return solver->entries(row, out);
  }

private:
  bool holds = true;
};

template <typename Target>
class RandomTerm {
public:
  explicit RandomTerm(unsigned seed) : random(seed) {}

  /// The term's type, or "fails".
  std::string infer() {
    Variable root = target.exists();
    generate(root, 5);
    root = target.solve(root);
    return root ? spell(root, 6) : "fails";
  }

  Target target;
  size_t size = 0;

private:
  /// `⟦a : type⟧`, for the next term `a`.
  void generate(Variable type, unsigned depth) {
    ++size;
    switch (depth == 0 ? 0 : random() % 8) {
    case 0:
      return target.equate(type, mention());
    case 1:
    case 2: {
      Variable parameter = target.exists(), result = target.exists();
      target.equate(type, target.term(arrowHead, {parameter, result}));
      return generateUnder({parameter, {}}, result, depth);
    }
    case 3: {
      Variable argument = target.exists();
      generate(target.term(arrowHead, {argument, type}),
               random() % 2 ? 0 : depth - 1);
      return generate(argument, depth - 1);
    }
    case 4: {
      Variable parts[] = {target.exists(), target.exists(), target.exists()};
      target.equate(type, target.term(tripleHead, parts));
      for (Variable part : parts)
        generate(part, depth / 2);
      return;
    }
    case 5: {
      Variable payload = target.exists();
      target.equate(type, target.tag(random() % 2, payload));
      return generate(payload, depth - 1);
    }
    default:
      return generateUnder({{}, define(depth)}, type, depth);
    }
  }

  /// A definition, at times under the annotation `∀α. α → β`.
  Scheme define(unsigned depth) {
    target.let();
    Variable type = target.exists();
    Variable rigid = random() % 4 ? Variable() : target.forall();
    if (rigid)
      target.equate(type, target.term(arrowHead, {rigid, target.exists()}));
    generate(type, depth - 1);
    if (rigid)
      target.endForall(rigid);
    return target.in(type, /*expansive=*/random() % 4 == 0);
  }

  /// A `fun` binds a type, and a `let` a scheme.
  using Binding = std::pair<Variable, Scheme>;
  void generateUnder(Binding binding, Variable type, unsigned depth) {
    scope.push_back(binding);
    generate(type, depth - 1);
    scope.pop_back();
  }
  Variable mention() {
    if (scope.empty())
      return target.term(intHead, {});
    auto [type, scheme] = scope[random() % scope.size()];
    return scheme ? target.instance(scheme) : type;
  }

  std::string spell(Variable type, unsigned depth) {
    const Constructor *head = target.head(type);
    if (!head)
      return std::to_string(
          names.try_emplace(target.find(type).id, names.size()).first->second);
    std::string text = "(" + head->name.str();
    llvm::SmallVector<Field> parts;
    if (head == &variantHead)
      text += spell(target.fields(target.argument(type, 0), parts), 0);
    else
      for (unsigned i = 0; i < head->arity; ++i)
        parts.emplace_back(i, target.argument(type, i));
    for (auto [label, part] : parts)
      if (depth != 0)
        text += " " + std::to_string(label) + ":" + spell(part, depth - 1);
    return text + ")";
  }

  std::mt19937 random;
  std::vector<Binding> scope;
  std::map<uint32_t, size_t> names;
};

TEST(Separation, AWholeConstraintIsLinearAndHasTheSameSolution) {
  constexpr unsigned seeds = 2000;
  unsigned failures = 0;
  for (unsigned seed = 0; seed < seeds; ++seed) {
    RandomTerm<Whole> whole(seed);
    std::string type = whole.infer();
    ASSERT_EQ(type, RandomTerm<Streamed>(seed).infer()) << "seed " << seed;
    ASSERT_LE(whole.target.constraint.getClauses().size(), 8 * whole.size);
    failures += type == "fails";
  }
  EXPECT_GT(failures, seeds / 10);
  EXPECT_LT(failures, seeds - seeds / 10);
}

} // namespace
