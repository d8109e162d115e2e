//===- SoundnessTest.cpp - Terms that have a type do not go wrong ---------===//

#include "Language.h"

#include "gtest/gtest.h"

using namespace sluice::solver::saturation;
using namespace sluice::solver::saturation::test;
using llvm::StringRef;

namespace {

/// Call by value, checking the form of each value that is used.
class Machine {
public:
  bool goesWrong(const Expression &e) {
    evaluate(e, nullptr);
    return wrong;
  }

private:
  struct Value;
  struct Scope {
    StringRef name;
    Value *value;
    const Scope *next;
  };
  struct Value {
    /// "int", "bool", "fun", "pair", "ref", or a tag.
    StringRef form;
    Value *first = nullptr, *second = nullptr;
    bool truth = false;
    const Expression *code = nullptr;
    const Scope *scope = nullptr;
  };

  Value *make(Value value) { return &values.emplace_back(value); }
  bool is(Value *value, StringRef form) {
    wrong |= value && value->form != form;
    return value && !wrong;
  }
  /// Each of these returns null once the term is stuck or out of fuel.
  Value *evaluate(const Expression &e, const Scope *scope);
  Value *evaluate(const Expression &e, Scope binding) {
    return binding.value ? evaluate(e, &scopes.emplace_back(binding)) : nullptr;
  }
  Value *match(ArrayRef<Expression> parts, const Scope *scope);
  Value *operate(StringRef form, Value *first, Value *second);

  std::deque<Value> values;
  std::deque<Scope> scopes;
  unsigned fuel = 1000;
  bool wrong = false;
};

} // namespace

Machine::Value *Machine::match(ArrayRef<Expression> parts, const Scope *scope) {
  Value *subject = evaluate(parts[1], scope);
  if (!subject)
    return nullptr;
  for (size_t i = 2; subject->form.size() == 1 && i < parts.size(); i += 3) {
    bool listed = parts[i].atom == subject->form;
    if (listed || parts[i].atom == "_")
      return evaluate(
          parts[i + 2],
          Scope{parts[i + 1].atom, listed ? subject->first : subject, scope});
  }
  wrong = true;
  return nullptr;
}

Machine::Value *Machine::operate(StringRef form, Value *first, Value *second) {
  if (form == "succ")
    return is(first, "int") ? first : nullptr;
  if (form == "not")
    return is(first, "bool") ? make({.form = "bool", .truth = !first->truth})
                             : nullptr;
  if (form == "fst" || form == "get")
    return is(first, form == "fst" ? "pair" : "ref") ? first->first : nullptr;
  if (form == "snd")
    return is(first, "pair") ? first->second : nullptr;
  if (form != "set")
    return make({form, first, second});
  if (!is(first, "ref"))
    return nullptr;
  first->first = second;
  return make({"int"});
}

Machine::Value *Machine::evaluate(const Expression &e, const Scope *scope) {
  if (!fuel || wrong)
    return nullptr;
  --fuel;
  ArrayRef<Expression> parts = e.parts;
  if (parts.empty()) {
    for (; scope; scope = scope->next)
      if (scope->name == e.atom)
        return scope->value;
    return make({.form = e.atom == "true" ? "bool" : "int", .truth = true});
  }
  StringRef form = parts[0].atom;
  if (form == "fun")
    return make({.form = "fun", .code = &e, .scope = scope});
  if (form == "let" || form == "val")
    return evaluate(parts[3],
                    Scope{parts[1].atom, evaluate(parts[2], scope), scope});
  if (form == "match")
    return match(parts, scope);

  Value *first = evaluate(parts[1], scope);
  if (form == "if")
    return is(first, "bool") ? evaluate(parts[first->truth ? 2 : 3], scope)
                             : nullptr;
  Value *second = parts.size() > 2 ? evaluate(parts[2], scope) : first;
  if (!first || !second)
    return nullptr;
  if (!form.empty() && !form.starts_with("x") && form != "1")
    return operate(form, first, second);
  Value *callee = evaluate(parts[0], scope);
  if (!is(callee, "fun"))
    return nullptr;
  return evaluate(callee->code->parts[2],
                  Scope{callee->code->parts[1].atom, first, callee->scope});
}

static bool accepts(const std::string &text, unsigned limit) {
  Client c({.exactLimit = limit, .largeLimit = limit, .hubLimit = limit});
  c.phi.crowdLimit = limit;
  c.saturator.trace.stream = nullptr;
  return c.accepts(text);
}

/// Theorem 2, also with cells, and with every limit at zero.
TEST(Paper, Soundness) {
  unsigned wrong = 0;
  for (unsigned seed = 0; seed < seedCount(); ++seed) {
    std::string term = randomTerm(seed, /*cells=*/seed % 4);
    for (const std::string &text : withUses(term)) {
      StringRef rest = text;
      if (!Machine().goesWrong(Expression::parse(rest)))
        continue;
      ASSERT_FALSE(accepts(text, 100) || accepts(text, 0)) << text;
      ++wrong;
      if (text == term)
        break;
    }
  }
  EXPECT_GT(wrong, seedCount());
}
