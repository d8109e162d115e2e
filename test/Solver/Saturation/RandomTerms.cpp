//===- RandomTerms.cpp - Untyped terms, of which many have a type ---------===//

#include "Language.h"

#include <random>

using namespace sluice::solver::saturation;

unsigned test::seedCount() {
  const char *count = std::getenv("SLUICE_SEEDS");
  return count ? std::atoi(count) : 1000;
}

namespace {

class Terms {
public:
  Terms(unsigned seed, bool cells) : random(seed), cells(cells) {}
  std::string term(unsigned depth);

private:
  std::string variable();
  std::string under(const std::string &name, unsigned depth);
  /// `start`, then `count` terms.
  std::string form(std::string start, unsigned count, unsigned depth);
  std::string compound(unsigned depth);
  const char *pick(std::initializer_list<const char *> words) {
    return words.begin()[random() % words.size()];
  }

  std::minstd_rand random;
  bool cells;
  std::vector<std::string> scope;
};

} // namespace

/// Most often a recent one.
std::string Terms::variable() {
  if (scope.empty())
    return "1";
  size_t first = random() % scope.size();
  return scope[std::max(first, random() % scope.size())];
}

std::string Terms::under(const std::string &name, unsigned depth) {
  scope.push_back(name);
  std::string body = term(depth);
  scope.pop_back();
  return " " + body;
}

std::string Terms::form(std::string start, unsigned count, unsigned depth) {
  while (count--)
    start += " " + term(random() % (depth + 1));
  return start;
}

std::string Terms::compound(unsigned depth) {
  std::string name = "x" + std::to_string(scope.size()), text;
  switch (random() % (cells ? 24 : 18)) {
  case 0:
  case 1:
    return "fun " + name + under(name, depth);
  case 2:
  case 3:
  case 4:
    text = "let " + name + " (fun " + name + under(name, depth) + ")";
    return text + under(name, depth);
  case 5:
    text = "(fun " + name + under(name, depth) + ")";
    return text + " " + term(depth);
  case 6:
  case 7:
  case 8:
    return form(variable(), 1, depth);
  case 9:
    return form("pair", 2, depth);
  case 10:
    return form(pick({"if true", "if (not true)"}), 2, depth);
  case 11:
    return form(pick({"A", "B"}), 1, depth);
  case 12:
    return form(pick({"fst", "snd", "succ"}), 1, depth);
  case 13:
  case 14:
    text = "snd (pair " + term(random() % (depth + 1));
    return text + " " + term(depth) + ")";
  case 15:
  case 16:
  case 17:
    text = "match " + term(random() % 2 * depth);
    text += " A " + name + under(name, random() % (depth + 1));
    text += pick({" _ ", " _ ", " _ ", " B "}) + name;
    return text + under(name, depth);
  case 18:
  case 19:
    text = "val " + name + " (" + form("ref", 1, depth) + ")";
    return text + under(name, depth);
  case 20:
  case 21:
    text = "val " + name + " " + term(depth);
    return text + under(name, depth);
  case 22:
    return "get " + variable();
  default:
    return form("set " + variable(), 1, depth);
  }
}

std::string Terms::term(unsigned depth) {
  if (depth)
    return "(" + compound(depth - 1) + ")";
  return random() % 4 ? variable()
                      : pick({"1", "true", "(A 1)", "(B true)", "(pair 1 true)",
                              "(fun y y)"});
}

std::string test::randomTerm(unsigned seed, bool cells) {
  // This generator's first outputs are alike for seeds that are near.
  return Terms(seed * 2654435761U, cells).term(3 + seed % 3);
}

std::vector<std::string> test::withUses(const std::string &term) {
  std::vector<std::string> terms = {term};
  for (const char *use : {"(succ ", "(not "})
    for (const char *part : {"xt", "(fst xt)", "(xt 1)", "(xt (B true))",
                             "(xt (fun y y))", "(match xt A y y B y y)"})
      terms.push_back("((fun xt " + (use + std::string(part)) + ")) " + term +
                      ")");
  return terms;
}
