//===- Calculus.cpp - The paper's language, for tests ---------------------===//

#include "Calculus.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using namespace llvm;
using namespace sluice::solver::algebraic;

using Term = PolarType::Term;
static constexpr Polarity positive = Polarity::Positive,
                          negative = Polarity::Negative;

StringRef Calculus::peek() {
  text = text.ltrim();
  StringRef word = text.take_while(isAlnum);
  return word.empty() ? text.take_front(text.starts_with("->") ? 2 : 1) : word;
}

StringRef Calculus::take() {
  StringRef token = peek();
  text = text.drop_front(token.size());
  return token;
}

bool Calculus::accept(StringRef token) {
  return peek() == token && !take().empty();
}

void Calculus::flow(StateId value, StateId use) {
  failed |= automaton.biunify(value, use).has_value();
}

Scheme Calculus::generalize(StateId root) {
  SmallVector<Scheme, 1> schemes;
  automaton.leaveLet(root, /*expansive=*/false, schemes);
  return schemes.front();
}

StateId Calculus::record(Polarity polarity,
                         const std::map<char, StateId> &fields) {
  SmallVector<Letter> letters;
  for (char label : make_first_range(fields))
    letters.push_back(readLetter(label));
  return automaton.construct(polarity, automaton.alphabet.record(letters),
                             to_vector(make_second_range(fields)));
}

StateId Calculus::expression() {
  if (accept("\\")) {
    Ends parameter = automaton.variable();
    names.push_back({take().str(), parameter.positive, {}});
    accept(".");
    StateId body = expression();
    names.pop_back();
    return automaton.construct(positive, arrow, {parameter.negative, body});
  }
  if (accept("let")) {
    std::string name = take().str();
    accept("=");
    automaton.enterLet();
    Scheme scheme = generalize(expression());
    names.push_back({name, noState, scheme});
    accept("in");
    StateId body = expression();
    names.pop_back();
    return body;
  }
  if (!accept("if"))
    return application();
  flow(expression(), automaton.construct(negative, boolean, {}));
  Ends result = automaton.variable();
  for (StringRef keyword : {"then", "else"}) {
    accept(keyword);
    flow(expression(), result.negative);
  }
  return result.positive;
}

StateId Calculus::application() {
  Automaton::Scope start = automaton.scope();
  StateId function = atom();
  while (!is_contained<StringRef>({"", ")", "}", ",", "in", "then", "else"},
                                  peek())) {
    StateId argument = atom();
    Ends result = automaton.variable();
    flow(function,
         automaton.construct(negative, arrow, {argument, result.negative}));
    function = result.positive;
  }
  return automaton.finishSubterm(start, function);
}

StateId Calculus::atom() {
  StateId value = noState;
  if (accept("true") || accept("false")) {
    value = automaton.construct(positive, boolean, {});
  } else if (accept("(")) {
    value = expression();
    accept(")");
  } else if (accept("{")) {
    std::map<char, StateId> fields;
    for (; !accept("}"); accept(",")) {
      char label = take().front();
      accept("=");
      fields[label] = expression();
    }
    value = record(positive, fields);
  } else {
    StringRef word = take();
    const Name &name = *find_if(
        reverse(names), [&](const Name &each) { return each.text == word; });
    value = name.parameter != noState ? name.parameter
                                      : automaton.instantiate(name.scheme);
  }
  while (accept(".")) {
    Ends field = automaton.variable();
    flow(value, record(negative, {{take().front(), field.negative}}));
    value = field.positive;
  }
  return value;
}

std::optional<Scheme> Calculus::infer(StringRef source) {
  text = source;
  failed = false;
  automaton.enterLet();
  Scheme scheme = generalize(expression());
  return failed ? std::nullopt : std::optional(scheme);
}

uint32_t Calculus::type(PolarType &into) {
  if (accept("mu")) {
    uint32_t variable = take().front() - 'a';
    accept(".");
    return into.add({Term::Recursive, variable, nullptr, {type(into)}});
  }
  uint32_t domain = operands(into, Term::Join);
  return accept("->")
             ? into.add({Term::Applied, 0, arrow, {domain, type(into)}})
             : domain;
}

uint32_t Calculus::operands(PolarType &into, Term::Form form) {
  Term term{form, 0, nullptr, {}};
  do
    term.parts.push_back(form == Term::Join ? operands(into, Term::Meet)
                                            : simpleType(into));
  while (accept(form == Term::Join ? "|" : "&"));
  return term.parts.size() == 1 ? term.parts[0] : into.add(term);
}

uint32_t Calculus::simpleType(PolarType &into) {
  StringRef token = take();
  if (token == "(") {
    uint32_t inner = type(into);
    accept(")");
    return inner;
  }
  if (token == "top" || token == "bot")
    return into.add({token == "top" ? Term::Meet : Term::Join, 0, nullptr, {}});
  if (token == "bool")
    return into.add({Term::Applied, 0, boolean, {}});
  if (token != "{")
    return into.add(
        {Term::Variable, static_cast<uint32_t>(token[0] - 'a'), nullptr, {}});
  SmallVector<Letter> letters;
  SmallVector<uint32_t, 2> parts;
  for (; !accept("}"); accept(",")) {
    letters.push_back(readLetter(take().front()));
    accept(":");
    parts.push_back(type(into));
  }
  return into.add(
      {Term::Applied, 0, automaton.alphabet.record(letters), parts});
}

Scheme Calculus::scheme(StringRef source) {
  text = source;
  PolarType syntax;
  syntax.variables.resize(26);
  type(syntax);
  automaton.enterLet();
  return generalize(automaton.construct(syntax));
}

/// `level` is 0 for a whole type, 1 left of an arrow, and 2 in a join or meet.
std::string Calculus::print(const PolarType &type, uint32_t index, int level) {
  const Term &term = type.terms[index];
  auto within = [&](int own, const std::string &inner) {
    return level > own ? "(" + inner + ")" : inner;
  };
  std::string variable(1, static_cast<char>('a' + term.variable));
  if (term.form == Term::Variable)
    return variable;
  if (term.form == Term::Recursive)
    return within(0, "mu " + variable + ". " + print(type, term.parts[0], 0));
  if (term.symbol == boolean)
    return "bool";
  if (term.symbol == arrow)
    return within(0, print(type, term.parts[0], 1) + " -> " +
                         print(type, term.parts[1], 0));
  SmallVector<std::string> parts;
  for (auto [at, part] : enumerate(term.parts))
    parts.push_back(term.symbol
                        ? static_cast<char>(fieldOf(term.symbol->letters[at])) +
                              (": " + print(type, part, 0))
                        : print(type, part, 2));
  if (term.symbol)
    return "{" + join(parts, ", ") + "}";
  if (parts.empty())
    return term.form == Term::Join ? "bot" : "top";
  return join(parts, term.form == Term::Join ? " | " : " & ");
}

std::string Calculus::print(const Scheme &scheme) {
  const PolarType *type = automaton.describe(scheme);
  return type ? print(*type, type->terms.size() - 1, 0) : "(too large)";
}

bool Calculus::subsumes(StringRef general, StringRef specific) {
  return algebraic::subsumes(scheme(general), scheme(specific),
                             automaton.alphabet);
}

bool Calculus::hasType(StringRef source, StringRef type) {
  std::optional<Scheme> inferred = infer(source);
  Scheme expected = scheme(type);
  return inferred &&
         algebraic::subsumes(*inferred, expected, automaton.alphabet) &&
         algebraic::subsumes(expected, *inferred, automaton.alphabet);
}
