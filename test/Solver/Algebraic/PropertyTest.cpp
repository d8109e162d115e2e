//===- PropertyTest.cpp - Laws of MLsub on random terms -------------------===//

#include "Calculus.h"

#include <gtest/gtest.h>

#include <random>

using namespace sluice::solver::algebraic;

namespace {

/// A term with its `let`s, and the same term with them expanded.
struct Sample {
  std::string plain, expanded;
};

class Terms {
public:
  explicit Terms(unsigned seed) : random(seed) {}

  Sample term(int depth) {
    unsigned choice = depth <= 0 ? 0 : random() % 10;
    if (choice == 0)
      return scope.empty() || random() % 6 == 0
                 ? Sample{"true", "true"}
                 : scope[random() % scope.size()];
    std::string name = "x" + std::to_string(names++);
    if (choice <= 3)
      return fill("(\\" + name + ". @)", {within({name, name}, depth)});
    Sample first = term(depth - 1);
    if (choice == 4)
      return fill("(@).a", {first});
    if (choice == 5)
      return fill("{a = @, b = @}", {first, term(depth - 2)});
    if (choice == 6)
      return fill("(if true then @ else @)", {first, term(depth - 1)});
    if (choice == 7)
      return fill("(@ @)", {first, term(depth - 1)});
    // The value is also typed in place, as its Δ counts even if it is unused.
    Sample body = within({name, first.expanded}, depth);
    return {"(let " + name + " = " + first.plain + " in " + body.plain + ")",
            "{a = " + first.expanded + ", b = " + body.expanded + "}.b"};
  }

  /// A function that calls its parameter in each of `count` lets.
  Sample calls(int count) {
    if (count == 0)
      return term(3);
    if (scope.empty()) {
      scope = {{"f", "f"}, {"y", "y"}};
      return fill(R"(\f. \y. @)", {calls(count)});
    }
    std::string name = "x" + std::to_string(names++);
    Sample call = fill(R"((\v. {a = f @, b = v}))", {within({"v", "v"}, 2)});
    scope.push_back({name, call.expanded});
    Sample rest = calls(count - 1);
    return {"(let " + name + " = " + call.plain + " in " + rest.plain + ")",
            "{a = " + call.expanded + ", b = " + rest.expanded + "}.b"};
  }

private:
  Sample within(const Sample &variable, int depth) {
    scope.push_back(variable);
    Sample body = term(depth - 1);
    scope.pop_back();
    return body;
  }
  static Sample fill(const std::string &form,
                     std::initializer_list<Sample> parts) {
    Sample result{form, form};
    for (const Sample &part : parts) {
      result.plain.replace(result.plain.find('@'), 1, part.plain);
      result.expanded.replace(result.expanded.find('@'), 1, part.expanded);
    }
    return result;
  }

  std::mt19937 random;
  std::vector<Sample> scope;
  unsigned names = 0;
};

bool equivalent(Calculus &calculus, const Scheme &a, const Scheme &b) {
  return subsumes(a, b, calculus.automaton.alphabet) &&
         subsumes(b, a, calculus.automaton.alphabet);
}

/// Checks that expanding the lets of each sample keeps its principal scheme,
/// and that a quarter of the samples have one.
void checkExpansion(unsigned count, llvm::function_ref<Sample(Terms)> make) {
  unsigned typed = 0;
  for (unsigned seed = 0; seed != count; ++seed) {
    Sample sample = make(Terms(seed));
    Calculus calculus;
    std::optional<Scheme> plain = calculus.infer(sample.plain),
                          expanded = calculus.infer(sample.expanded);
    ASSERT_EQ(plain.has_value(), expanded.has_value()) << sample.plain;
    if (!plain || !expanded)
      continue;
    ++typed;
    ASSERT_TRUE(equivalent(calculus, *plain, *expanded))
        << sample.plain << "\n"
        << calculus.print(*plain) << "\n"
        << calculus.print(*expanded);
  }
  EXPECT_GT(typed, count / 4);
}

TEST(Properties, LetExpansionKeepsThePrincipalScheme) {
  checkExpansion(3000, [](Terms terms) { return terms.term(6); });
}

TEST(Properties, CombiningTheHeadsOfAParameterKeepsIt) {
  checkExpansion(300, [](Terms terms) { return terms.calls(8); });
}

TEST(Properties, ThePrintedTypeIsTheScheme) {
  for (unsigned seed = 0; seed != 3000; ++seed) {
    Calculus calculus;
    std::string source = Terms(seed).term(6).plain;
    if (std::optional<Scheme> scheme = calculus.infer(source)) {
      std::string printed = calculus.print(*scheme);
      ASSERT_TRUE(equivalent(calculus, *scheme, calculus.scheme(printed)))
          << source << "\n"
          << printed;
    }
  }
}

/// `count` lets, each of which applies the one before it twice.
std::string doubling(int count) {
  std::string source = R"(let f = \x. {a = x, b = x} in )";
  for (int i = 0; i != count; ++i)
    source += R"(let f = \x. f (f x) in )";
  return source + "f";
}

TEST(Properties, TypesStayShared) {
  Calculus calculus;
  EXPECT_EQ(calculus.infer(doubling(10)).value_or(Scheme()).states.size(),
            1024U + 3);
}

TEST(Properties, WorkIsLinearInAChainOfJoins) {
  auto merges = [](int length) {
    std::string source;
    for (int i = 0; i != length; ++i)
      source += R"(if true then {a = \x. x} else ()";
    source += "{a = true}" + std::string(length, ')');
    Calculus calculus;
    EXPECT_TRUE(calculus.hasType(source, "{a: bool | (b -> b)}"));
    return calculus.automaton.counts.merges;
  };
  EXPECT_LT(merges(800), 5 * merges(200));
}

} // namespace
