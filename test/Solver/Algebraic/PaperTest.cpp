//===- PaperTest.cpp - The examples of the MLsub paper, by section --------===//

#include "Calculus.h"

#include <gtest/gtest.h>

using namespace sluice::solver::algebraic;

namespace {

class Paper : public testing::Test, public Calculus {
public:
  std::string typeOf(llvm::StringRef source) {
    std::optional<Scheme> inferred = infer(source);
    return inferred ? print(*inferred) : "error";
  }
  bool equivalent(llvm::StringRef a, llvm::StringRef b) {
    return subsumes(a, b) && subsumes(b, a);
  }
  bool strictlySubsumes(llvm::StringRef a, llvm::StringRef b) {
    return subsumes(a, b) && !subsumes(b, a);
  }
};

TEST_F(Paper, Section1Select) {
  const char *select = R"(\p. \v. \d. if p v then v else d)";
  EXPECT_EQ(typeOf(select), "(a -> bool) -> a -> b -> a | b");
  EXPECT_TRUE(strictlySubsumes("(a -> bool) -> a -> b -> a | b",
                               "(a -> bool) -> a -> a -> a"));
}

TEST_F(Paper, Section1_2VariablesAreOpaque) {
  // (E) says that (bot -> top) -> bot is below (a -> bot) | a. A variable is
  // a constant here, not a name for some ground type.
  Automaton &types = automaton;
  const Symbol *alpha = types.alphabet.constant(nullptr);
  auto function = [&](Polarity polarity, StateId domain, StateId range) {
    return types.construct(polarity, arrow, {domain, range});
  };
  auto left = [&] {
    return function(Polarity::Positive,
                    function(Polarity::Negative,
                             types.extreme(Polarity::Positive),
                             types.extreme(Polarity::Negative)),
                    types.extreme(Polarity::Positive));
  };
  // The lattice is free, so it would have to be below one side of the join.
  EXPECT_TRUE(
      types.biunify(left(), types.construct(Polarity::Negative, alpha, {})));
  EXPECT_TRUE(types.biunify(
      left(), function(Polarity::Negative,
                       types.construct(Polarity::Positive, alpha, {}),
                       types.extreme(Polarity::Negative))));
}

TEST_F(Paper, Section1_2TheLatticeIsFree) {
  EXPECT_EQ(typeOf(R"(\x. if x true then x.l else x.l)"),
            "{l: a} & (bool -> bool) -> a");
  // A function that is also a record is not thereby a boolean.
  EXPECT_FALSE(subsumes("a -> a", "{l: top} & (bool -> top) -> bool"));
  EXPECT_EQ(typeOf(R"((\x. if x true then x.l else x.l) (\y. y))"), "error");
}

TEST_F(Paper, Section2_1TheArgumentEater) {
  const char *eater = R"((\f. (\x. f (\v. x x v)) (\x. f (\v. x x v)))
                         (\f. \x. f))";
  EXPECT_EQ(typeOf(eater), "mu a. top -> a");
  EXPECT_TRUE(strictlySubsumes("mu a. top -> a", "bool -> mu a. top -> a"));
}

TEST_F(Paper, Figure3) {
  EXPECT_TRUE(equivalent("({a: top} -> bool) | ({b: top} -> {})",
                         "{a: top} & {b: top} -> bool | {}"));
  EXPECT_TRUE(equivalent("({} -> bool) & (bool -> {}) -> bool",
                         "({} | bool -> bool & {}) -> bool"));
  EXPECT_EQ(print(scheme("{a: bool, b: bool} | {a: {}, c: bool}")),
            "{a: {} | bool}");
  EXPECT_EQ(print(scheme("{a: bool, b: bool} & {a: {}, c: bool} -> bool")),
            "{a: {} & bool, b: bool, c: bool} -> bool");
  EXPECT_TRUE(strictlySubsumes("{a: {x: bool}, b: bool}", "{a: {}}"));
}

TEST_F(Paper, Section2_2Bekic) {
  // τ1 = τ2 -> τ1 and τ2 = τ1 -> τ2 are one tree, at the two polarities.
  EXPECT_EQ(print(scheme("mu a. (mu b. a -> b) -> a")),
            "mu a. (mu b. a -> b) -> a");
  EXPECT_TRUE(
      equivalent("mu a. (mu b. a -> b) -> a", "mu d. (mu c. d -> c) -> d"));
  EXPECT_TRUE(equivalent("mu a. bool -> a", "bool -> mu a. bool -> bool -> a"));
}

TEST_F(Paper, Section2_4Twice) {
  EXPECT_EQ(typeOf(R"(\f. \x. f (f x))"), "(a | b -> a) -> b -> a");
  EXPECT_TRUE(hasType(R"(\f. \x. f (f x))", "(a | b -> b) -> a -> b"));
  EXPECT_TRUE(strictlySubsumes("(a | b -> b) -> a -> b", "(a -> a) -> a -> a"));
  EXPECT_EQ(typeOf(R"((\f. \x. f (f x)) (\x. true))"), "top -> bool");
}

TEST_F(Paper, Section2_4SelfApplication) {
  EXPECT_EQ(typeOf(R"(\x. x x)"), "(a -> b) & a -> b");
  EXPECT_EQ(typeOf(R"((\x. x x) (\x. true))"), "bool");
}

TEST_F(Paper, Section3LetUnderLambda) {
  EXPECT_EQ(typeOf(R"(let g = \x. x in {a = g true, b = g {}})"),
            "{a: bool, b: {}}");
  EXPECT_EQ(typeOf(R"(\f. let g = \x. if f x then x else x in
                          {a = g true, b = g {}})"),
            "({} | bool -> bool) -> {a: bool, b: {}}");
  // [f : a -> bool] a -> a, with its Δ as a parameter.
  EXPECT_EQ(typeOf(R"(\f. let g = \x. if f x then x else x in g)"),
            "(a -> bool) -> a -> a");
  // The Δ of an unused `let` still counts.
  EXPECT_EQ(typeOf(R"(\f. let g = f true in {})"), "(bool -> top) -> {}");
}

TEST_F(Paper, Section3_2Choose) {
  EXPECT_EQ(typeOf(R"(\x. \y. if true then x else y)"), "a -> a -> a");
  EXPECT_TRUE(equivalent("a -> a -> a", "b -> c -> b | c"));
  EXPECT_EQ(print(scheme("b -> c -> b | c")), "a -> a -> a");
}

TEST_F(Paper, Section4) {
  EXPECT_EQ(typeOf(R"(\x. true)"), "top -> bool");
  EXPECT_EQ(typeOf(R"((\x. x) true)"), "bool");
  EXPECT_EQ(typeOf(R"(\r. r.l)"), "{l: a} -> a");
  EXPECT_EQ(typeOf("true true"), "error");
  EXPECT_EQ(typeOf("{a = true}.b"), "error");
}

TEST_F(Paper, Section4_4AtomicConstraints) {
  // An upper bound changes the negative occurrences, a lower bound the others.
  EXPECT_EQ(typeOf(R"(\x. if x.l then x else x)"), "{l: bool} & a -> a");
  EXPECT_EQ(typeOf(R"(\x. if true then x else {})"), "a -> {} | a");
  EXPECT_EQ(typeOf(R"((\x. x x) (\x. x x))"), "bot");
}

TEST_F(Paper, Section4_5UnstableBisubstitution) {
  EXPECT_FALSE(subsumes("a -> a", "top -> bool"));
}

TEST_F(Paper, Section5Simplification) {
  EXPECT_EQ(print(scheme("bool | bool")), "bool");
  EXPECT_EQ(print(scheme("a -> a | (bot | bool)")), "a -> bool | a");
  EXPECT_EQ(print(scheme("a & bool -> a | bool")), "bool -> bool");
  EXPECT_EQ(print(scheme("mu a. {l: {l: {l: a}}} | {l: {l: a}}")),
            "mu a. {l: a}");
}

TEST_F(Paper, Figure8) {
  Scheme automatonOf = scheme("(a -> a) | bool");
  ASSERT_EQ(automatonOf.states.size(), 3U);
  EXPECT_EQ(automatonOf.states[0].heads.size(), 2U);
  EXPECT_FALSE(automatonOf.states[1].isPositive());
  EXPECT_TRUE(automatonOf.states[1].flowsWith(2));
  // The subterms of section 5.2's example; its `b` has no input.
  EXPECT_EQ(print(scheme("mu a. b | (bool -> a)")), "mu a. bool -> a");
}

TEST_F(Paper, Figure9) {
  Scheme recursive = scheme("mu b. (b -> a) -> a");
  EXPECT_EQ(recursive.states.size(), 4U);
  EXPECT_EQ(print(recursive), "mu a. (a -> b) -> b");
  EXPECT_TRUE(hasType(R"((\f. (\x. f (\v. x x v)) (\x. f (\v. x x v)))
                         (\p. \k. k p))",
                      "mu b. (b -> a) -> a"));
}

TEST_F(Paper, Section5_5SchemeAutomaton) {
  // [f : a -> b] a -> b has two flow edges.
  std::optional<Scheme> apply = infer(R"(\f. \x. f x)");
  ASSERT_TRUE(apply);
  size_t ends = 0;
  for (const State &state : apply.value_or(Scheme()).states)
    ends += state.flows.size();
  EXPECT_EQ(ends, 4U);
  EXPECT_EQ(typeOf(R"(\f. \x. f x)"), "(a -> b) -> a -> b");
}

} // namespace
