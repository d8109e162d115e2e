//===- TypingTest.cpp - Each typing rule, INST, and the paper's examples --===//

#include "Language.h"

#include "gtest/gtest.h"

using namespace sluice::solver::saturation;
using namespace sluice::solver::saturation::test;

static bool accepts(llvm::StringRef text) { return Client().accepts(text); }
static std::string schemeOf(llvm::StringRef text) {
  return Client().schemeOf(text);
}

/// Section 4.4. Variables are numbered as they are made, so alpha is a1 and the
/// paper's alpha3 to alpha8 are a2, a3, a4, a5, a6 and a7.
TEST(Paper, NotTrue) {
  Client c;
  Var q0(Type::Quantified, 0), q1(Type::Quantified, 1), q2(Type::Quantified, 2);
  Type boolean = c.paramed(boolHead);
  Scheme sigma(c.phi.shapes), truth(c.phi.shapes);
  sigma.quantified = 3;
  truth.quantified = 1;
  sigma.root = truth.root = q0;
  sigma.constraints = {
      {{q1, boolean}},
      {{boolean, q2}},
      {{sigma.types.make(c.phi.shapes.paramed(arrowHead), {q1, q2}), q0}}};
  truth.constraints = {{{boolean, q0}}};

  Var alpha = c.fresh();
  c.tApplyPrim1(alpha, arrowHead, sigma,
                [&](Var argument) { c.lets.inst({}, truth, argument, 0); });
  EXPECT_FALSE(c.saturator.failed());
  for (llvm::StringRef line :
       {"TApplyPrim1: e : a1", "Inst: [forall a4..a6 . a4 | ...] <= a2 -> a3",
        "SNewConstraint: a4 <= a2 -> a3", "SNewConstraint: a5 <= bool",
        "SNewConstraint: bool <= a6", "SNewConstraint: a5 -> a6 <= a4",
        "SLeqSameParamed: a5 -> a6 <= a2 -> a3", "SVarLeqVar: a5 <= a2 <= a5",
        "SVarLeqVar: a6 <= a3 <= a6", "SNewConstraint: a7 <= bool",
        "SNewConstraint: bool <= a7", "SLeqSameParamed: bool <= bool"})
    EXPECT_TRUE(c.derived(line)) << line.str() << " in\n" << c.log;

  // What Phi18 says of each variable.
  auto a = [](uint32_t index) { return Var(Type::Variable, index); };
  for (uint32_t index : {1, 2, 3, 5, 6, 7})
    EXPECT_TRUE(c.reaches(boolean, a(index))) << index;
  for (auto [left, right] : {std::pair(5, 2),
                             {2, 5},
                             {6, 3},
                             {3, 6},
                             {3, 1},
                             {6, 1},
                             {7, 2},
                             {7, 5}})
    EXPECT_TRUE(c.reaches(a(left), a(right))) << left << ' ' << right;
  EXPECT_FALSE(c.reaches(a(1), a(3)) || c.reaches(a(2), a(7)));
}

/// Section 8.1, "Meta-functions".
TEST(Paper, SchemesOfThreeAndNot) {
  EXPECT_EQ(schemeOf("3"), "int <= q0");
  EXPECT_EQ(schemeOf("(fun x (not x))"),
            "bool <= q2, q1 -> q2 <= q0, q1 <= bool");
}

TEST(Typing, TConst) {
  Client c;
  EXPECT_TRUE(c.reaches(c.paramed(intHead), c.type("1")));
  EXPECT_TRUE(c.derived("TConst"));
}

TEST(Typing, TApplyPrim1) {
  EXPECT_EQ(schemeOf("(not true)"), "bool <= q0");
  EXPECT_FALSE(accepts("(not 1)"));
}

TEST(Typing, TApplyPrim2) {
  EXPECT_EQ(schemeOf("(plus 1 2)"), "int <= q0");
  EXPECT_FALSE(accepts("(plus true 2)"));
  EXPECT_FALSE(accepts("(plus 1 true)"));
}

TEST(Typing, TVarAndTLambda) {
  EXPECT_EQ(schemeOf("(fun x x)"), "q1 -> q2 <= q0, q1 <= q2");
  EXPECT_TRUE(accepts("(fun x (pair (succ x) (not x)))"));
}

TEST(Typing, TApp) {
  EXPECT_EQ(schemeOf("((fun x x) 1)"), "int <= q0");
  EXPECT_TRUE(accepts("((fun x (x x)) (fun x (x x)))"));
  EXPECT_FALSE(accepts("(1 2)"));
}

TEST(Typing, TPair) {
  EXPECT_EQ(schemeOf("(snd (pair 1 true))"), "bool <= q0");
  // The two pairs meet one projection, so the string reaches `succ`.
  EXPECT_FALSE(accepts(R"(((fun p (pair (succ (fst p))
                                        (snd (if true (pair "s" 0) p))))
                           (pair 1 2)))"));
}

TEST(Typing, TConstr) {
  EXPECT_EQ(schemeOf("(A 1)"), "`A q1 <= q0, int <= q1");
}

TEST(Typing, TIf) {
  EXPECT_EQ(schemeOf("(if true 1 true)"), "bool <= q0, int <= q0");
  EXPECT_FALSE(accepts("(if 1 2 3)"));
}

TEST(Typing, TLet) {
  EXPECT_TRUE(accepts("(let f (fun x x) (pair (succ (f 1)) (not (f true))))"));
  EXPECT_FALSE(
      accepts("((fun f (pair (succ (f 1)) (not (f true)))) (fun x x))"));
  EXPECT_FALSE(accepts("(let unused (not 1) 2)"));
  EXPECT_FALSE(accepts("((fun y (let unused (not y) 2)) 1)"));
}

TEST(Typing, TLetUnderALambda) {
  EXPECT_TRUE(accepts(R"(((fun f (let g (fun x (if (f x) x x))
                                   (pair (succ (g 1)) (not (g true)))))
                          (fun z true)))"));
  EXPECT_TRUE(
      accepts(R"(((fun y (let g (fun x (match (if true y x) A v v B w 1))
                                   (pair (succ (g (A 1))) (g (A true)))))
                          (B 0)))"));
}

TEST(Typing, TMatch) {
  EXPECT_TRUE(accepts("(match (A 1) A x (succ x) B y (not y))"));
  EXPECT_FALSE(accepts("(match (C 1) A x x B y y)"));
  // A listed case counts, reached or not.
  EXPECT_FALSE(accepts("(match (A 1) A x x B y (not 1))"));
}

TEST(Typing, TMatchDefault) {
  EXPECT_TRUE(accepts("(match (A 1) A x x _ y (1 2))"));
  EXPECT_FALSE(accepts("(match (B 1) A x x _ y (1 2))"));
  EXPECT_TRUE(
      accepts("(match (if true (A 1) (B 1)) A x x _ y (match y B z z))"));
  EXPECT_FALSE(accepts("(match (pair 1 2) A x x _ y 1)"));
}

TEST(Typing, NestedDefaultsNeedEveryMemberToFail) {
  auto nested = [](const std::string &outer, const std::string &inner) {
    return accepts("(let f (fun u (fun v (match u A x 1 _ y (match v A x 1 _ y "
                   "true)))) (succ ((f (" +
                   outer + " 0)) (" + inner + " 0))))");
  };
  EXPECT_TRUE(nested("A", "A") && nested("A", "B") && nested("B", "A"));
  EXPECT_FALSE(nested("B", "B"));
}

TEST(Inst, EachInstanceHasItsOwnMembers) {
  EXPECT_TRUE(accepts(R"((let f (fun v (match v A n n _ y "s"))
                           (pair (succ (f (A 1))) (f (B 1)))))"));
  EXPECT_FALSE(accepts(R"((let f (fun v (match v A n n _ y "s"))
                            (pair (f (A 1)) (succ (f (B 1))))))"));
}

TEST(Inst, AMemberGuardsAnOuterVariable) {
  std::string start = "((fun y (let f (fun v (match v A n 1 _ z (succ y))) (f ";
  EXPECT_TRUE(accepts(start + "(A 1)))) true)"));
  EXPECT_FALSE(accepts(start + "(B 1)))) true)"));
}

TEST(Inst, CopiesNegatedConstraints) {
  Client c;
  c.enterLet();
  Var alpha = c.fresh();
  c.notLeq(alpha, c.paramed(intHead));
  Scheme scheme = c.leaveLet(alpha, false).front();
  c.lets.inst({}, scheme, c.paramed(boolHead), 0);
  EXPECT_FALSE(c.saturator.failed());
  c.lets.inst({}, scheme, c.paramed(intHead), 0);
  EXPECT_TRUE(c.saturator.failed());
}

TEST(Gen, KeepsWeakParametersOfAnExpansiveValue) {
  Client c;
  c.enterLet();
  Var alpha = c.type("(pair (fun x 1) 2)");
  Scheme scheme = c.leaveLet(alpha, /*expansive=*/true).front();
  EXPECT_TRUE(llvm::any_of(scheme.constraints, [&](const Disjunction &each) {
    ArrayRef<Var> args = scheme.types.arguments(each.left);
    return args.size() == 2 && !args[0].isQuantified() &&
           args[1].isQuantified();
  }));
}

TEST(Gen, FindsARigidVariableThatEscapes) {
  Client c;
  Var outer = c.fresh();
  c.enterLet();
  const Shape &rigid = c.lets.rigid({.name = "a"});
  Var element = c.fresh();
  c.leq(c.phi.types.make(rigid), element);
  EXPECT_EQ(c.lets.findEscape(), nullptr);
  c.leq(c.paramed(listHead, element), outer);
  EXPECT_EQ(c.lets.findEscape(), &rigid);
}

TEST(Cleaning, DropsWhatIsUnreachable) {
  EXPECT_EQ(schemeOf("(fst (pair 1 (fun x (pair x x))))"), "int <= q0");
}

TEST(Cleaning, MergesEquivalentBounds) {
  EXPECT_EQ(schemeOf("(fun p (plus (fst p) (plus (fst p) (fst p))))"),
            schemeOf("(fun p (succ (fst p)))"));
  EXPECT_EQ(schemeOf("(if true (A 1) (A 2))"), schemeOf("(A 1)"));
}

TEST(Cleaning, DecidesMembers) {
  EXPECT_EQ(schemeOf("(match (A 1) A x x _ y true)"), "int <= q0");
  EXPECT_EQ(schemeOf("(match (B 1) A x x _ y true)"), "bool <= q0");
  EXPECT_NE(schemeOf("(fun v (match v A x 1 _ y true))")
                .find("<= { `A _ } \\/ bool <= q2"),
            std::string::npos);
}

TEST(Cleaning, DropsTheMemberOfWhatOnlyTheDefaultGets) {
  EXPECT_EQ(schemeOf("(fun v (match v A x x _ y y))").find("\\/"),
            std::string::npos);
}

/// Only the default, which is dropped, shows the pair; the result needs it too.
TEST(Cleaning, KeepsWhatFlowsThroughADroppedType) {
  EXPECT_FALSE(
      accepts(R"((let f (fun x ((fun p (snd (pair (match (A 1) A y y _ y (x p))
                                                           (fst p))))
                                         (pair true 1)))
                            (succ (f (fun z z)))))"));
}

/// Each function calls the one before it twice.
static size_t largestOfNestedLets(const std::string &first, unsigned depth,
                                  bool cleaning) {
  std::string text = "(let f " + first;
  for (unsigned i = 0; i < depth; ++i)
    text += " (let f (fun x (if true (f x) (f x)))";
  Client c({.enabled = cleaning});
  c.saturator.trace.stream = nullptr;
  EXPECT_TRUE(c.accepts(text + " f" + std::string(depth + 1, ')')));
  return c.largestScheme;
}

TEST(Cleaning, KeepsNestedLetsSmall) {
  EXPECT_GT(largestOfNestedLets("(fun x x)", 8, /*cleaning=*/false), 2000U);
  for (const char *first :
       {"(fun x x)", "(fun p (pair (snd p) (fst p)))", "(fun g (g (g 1)))",
        "(fun v (match v A x (B x) _ y y))"})
    EXPECT_LT(largestOfNestedLets(first, 40, /*cleaning=*/true), 20U) << first;
}
