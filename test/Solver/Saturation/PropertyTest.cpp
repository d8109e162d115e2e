//===- PropertyTest.cpp - The shortcuts change no verdict -----------------===//
//
// `SLUICE_SEEDS` sets how many random cases each test tries.
//
//===----------------------------------------------------------------------===//

#include "Language.h"

#include "gtest/gtest.h"

#include <random>

using namespace sluice::solver::saturation;
using namespace sluice::solver::saturation::test;

namespace {

/// Definition 6, with every constraint that it asks for kept in one set.
class Closure {
public:
  explicit Closure(ConstraintSet &phi) : types(phi.types) {}

  using Atom = std::tuple<Type, Type, bool>;
  using Members = std::set<Member>;
  void add(const Members &psi, Atom atom);

  std::vector<Atom> members;
  bool failed = false;

private:
  void fail(Members psi);
  void decompose(const Members &psi, Type left, Type right);

  TypeTable &types;
  std::set<std::pair<Members, Atom>> known;
};

} // namespace

void Closure::fail(Members psi) {
  if (psi.empty()) {
    failed = true;
    return;
  }
  Member last = *psi.rbegin();
  psi.erase(last);
  add(psi, members[last]);
}

void Closure::decompose(const Members &psi, Type left, Type right) {
  const Shape &from = types.shape(left), &to = types.shape(right);
  if (from.form == Shape::Tag && to.form == Shape::Cases) {
    if (std::optional<unsigned> index = to.indexOf(from.labels[0]))
      add(psi, {types.argument(left, 0), types.argument(right, *index), false});
    else if (to.open)
      add(psi, {left, types.argument(right, to.arity - 1), false});
    else
      fail(psi);
    return;
  }
  if (&from != &to)
    return fail(psi);
  for (auto [a, b] : llvm::zip(types.arguments(left), types.arguments(right))) {
    add(psi, {a, b, false});
    add(psi, {b, a, false});
  }
}

void Closure::add(const Members &psi, Atom atom) {
  auto [left, right, negated] = atom;
  if (failed || !left || !right || !known.insert({psi, atom}).second)
    return;
  if (negated && left == right)
    return fail(psi);
  if (!negated && !left.isVariable() && !right.isVariable())
    return decompose(psi, left, right);

  auto combine = [&](const Members &both, Atom first, Atom second) {
    auto [l1, r1, negated1] = first;
    auto [l2, r2, negated2] = second;
    if (negated1)
      return;
    if (!negated2 && r1.isVariable() && r1 == l2)
      add(both, {l1, r2, false});
    if (negated2 && l1.isVariable() && l1 == l2)
      add(both, {r1, r2, true});
    if (negated2 && r1.isVariable() && r1 == r2)
      add(both, {l2, l1, true});
  };
  for (auto [both, other] : std::vector(known.begin(), known.end())) {
    both.insert(psi.begin(), psi.end());
    combine(both, atom, other);
    combine(both, other, atom);
  }
}

/// States random constraints until they fail, and compares after each.
static void compareWithClosure(unsigned seed, bool negations) {
  std::mt19937 random(seed);
  Client c;
  c.saturator.trace.stream = nullptr;
  Closure closure(c.phi);
  std::vector<Var> variables;
  for (unsigned i = 0; i < 7; ++i)
    variables.push_back(c.fresh());
  auto var = [&] { return variables[random() % variables.size()]; };
  auto type = [&](Side side) {
    unsigned choice = random() % 12;
    if (choice < 7)
      return var();
    if (choice < 8 || negations)
      return c.paramed(random() % 2 ? intHead : boolHead);
    if (choice < 10)
      return c.paramed(listHead, var());
    if (side == Left)
      return c.tag(random() % 2, var());
    return random() % 2 ? c.cases(tagA, var()) : c.cases(tagB, {var(), var()});
  };
  for (unsigned i = 0; i < 2; ++i) {
    Constraint member = {var(), c.cases(i)};
    c.phi.alternatives.add(member);
    closure.members.emplace_back(member.left, member.right, false);
  }

  for (unsigned step = 0; step < 14 && !closure.failed; ++step) {
    Type left = type(Left), right = left.isVariable() ? type(Right) : var();
    bool negated = negations && random() % 5 == 0;
    SmallVector<Member> psi;
    for (Member member : {0, 1})
      if (random() % 5 == 0)
        psi.push_back(member);
    c.lets.state({{left, right, negated}, c.phi.alternatives.get(psi)});
    closure.add({psi.begin(), psi.end()}, {left, right, negated});
    ASSERT_EQ(c.saturator.failed(), closure.failed) << "seed " << seed;
  }
}

TEST(Property, SaturationAgreesWithDefinitionSix) {
  for (unsigned seed = 0; seed < seedCount(); ++seed)
    compareWithClosure(seed, /*negations=*/seed % 3 == 0);
}

static bool accepts(const std::string &text, CleaningOptions options,
                    unsigned crowdLimit = ~0U) {
  Client c(options);
  c.phi.crowdLimit = crowdLimit;
  c.saturator.trace.stream = nullptr;
  return c.accepts(text);
}

TEST(Property, CleaningKeepsTheVerdict) {
  const CleaningOptions exact = {.exactLimit = ~0U, .largeLimit = ~0U};
  CleaningOptions withHubs = exact;
  withHubs.hubLimit = 0;
  unsigned accepted = 0;
  for (unsigned seed = 0; seed < seedCount(); ++seed) {
    std::string term = randomTerm(seed, /*cells=*/false);
    for (const std::string &text : withUses(term)) {
      bool expected = accepts(text, {.enabled = false});
      accepted += expected;
      ASSERT_EQ(accepts(text, exact), expected) << text;
      ASSERT_EQ(accepts(text, withHubs), expected) << text;
      // Past a limit, the solver may only be stricter.
      ASSERT_LE(accepts(text, {.exactLimit = 0, .largeLimit = 0},
                        /*crowdLimit=*/0),
                expected)
          << text;
      if (text == term && !expected)
        break;
    }
  }
  EXPECT_GT(accepted, seedCount() / 4);
}
