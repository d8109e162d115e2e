//===- FormatString.cpp - Format literals as combinators ------------------===//

#include "sluice/Support/FormatString.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;
using namespace sluice;

namespace {

/// The values of a width or a precision that is not a number.
constexpr int64_t absent = -1, star = -2;

constexpr StringLiteral integerLetters = "diuxXo";

/// Everything from a `%` to its letter.
struct Directive {
  bool skip = false;
  std::string flags;
  int64_t width = absent, precision = absent;
  /// `l`, `n` or `L` for a boxed integer.
  char size = 0;
  char letter = 0;

  bool has(char flag) const { return StringRef(flags).contains(flag); }
  std::string sign() const { return has('+') ? "+" : has(' ') ? " " : ""; }
};

/// The type of a conversion's argument: the step that adds it to the model of
/// a format argument, and how `%{...%}` prints it.
struct ArgumentKind {
  StringLiteral letters;
  char size;
  StringLiteral model, digest;
};

constexpr ArgumentKind argumentKinds[] = {
    {"diuxXolnLN", 0, "model_int", "%i"},
    {integerLetters, 'l', "model_int32", "%li"},
    {integerLetters, 'L', "model_int64", "%Li"},
    {integerLetters, 'n', "model_nativeint", "%ni"},
    {"feEgGFhH", 0, "model_float", "%f"},
    {"sS[", 0, "model_string", "%s"},
    {"cC", 0, "model_char", "%c"},
    {"bB", 0, "model_bool", "%B"},
    {"a", 0, "model_printer", "%a"},
    {"t", 0, "model_thunk", "%t"},
    {"r", 0, "model_reader", "%r"},
};

class FormatParser {
public:
  explicit FormatParser(StringRef text) : text(text), rest(text) {}

  Expected<std::vector<FormatStep>> run() {
    if (Error error = parseUntil(0))
      return error;
    return std::move(steps);
  }

private:
  Error parseUntil(char closer);
  Error parseDirective(Directive &directive);
  Error parseNumber(int64_t &number);
  Error parseCharacterSet();
  Error parseNested(const Directive &directive);
  Error addConversion(Directive directive);
  void addPlainConversion(const Directive &directive);
  void addInteger(const Directive &directive);
  void addFloat(const Directive &directive);
  void addText(StringRef literal);

  /// Adds a step whose last constant is the literal text after it.
  template <typename... Constants>
  void addWithText(StringRef combinator, Constants... constants) {
    steps.push_back({combinator, {constants..., std::string()}});
    takesText = true;
  }

  void add(FormatStep step) {
    steps.push_back(std::move(step));
    takesText = false;
  }

  Error fail(const Twine &reason) const {
    std::string quoted;
    raw_string_ostream(quoted).write_escaped(text);
    return createStringError("invalid format \"" + quoted +
                             "\": at character number " +
                             Twine(text.size() - rest.size()) + ", " + reason);
  }

  Error failAtEnd() {
    rest = {};
    return fail("unexpected end of format");
  }

  StringRef text, rest;
  std::vector<FormatStep> steps;
  /// Whether the last step can take more literal text.
  bool takesText = false;
  /// Whether the steps describe the type of a format argument, and the digest
  /// of that type so far.
  bool inModel = false;
  std::string digest;
  /// The number of open brackets.
  unsigned depth = 0;
};

} // namespace

void FormatParser::addText(StringRef literal) {
  if (literal.empty() || inModel)
    return;
  if (!takesText)
    addWithText("literal");
  std::get<std::string>(steps.back().arguments.back()) += literal;
}

Error FormatParser::parseUntil(char closer) {
  while (true) {
    StringRef literal = rest.take_until([](char c) { return c == '%'; });
    addText(literal);
    rest = rest.drop_front(literal.size());
    if (!rest.consume_front("%"))
      return closer ? fail("unclosed sub-format, expected \"%" + Twine(closer) +
                           "\"")
                    : Error::success();
    Directive directive;
    if (Error error = parseDirective(directive))
      return error;
    if (closer && directive.letter == closer) {
      rest = rest.drop_front();
      return Error::success();
    }
    if (Error error = addConversion(directive))
      return error;
  }
}

Error FormatParser::parseNumber(int64_t &number) {
  if (rest.consume_front("*"))
    number = star;
  else if (!rest.empty() && isDigit(rest.front()) &&
           (rest.consumeInteger(10, number) || number > INT32_MAX))
    return fail("the number is too large");
  return Error::success();
}

/// Stops at the letter, so that an error about it has the right place.
Error FormatParser::parseDirective(Directive &directive) {
  directive.skip = rest.consume_front("_");
  directive.flags = rest.take_front(rest.find_first_not_of("0-+ #"));
  rest = rest.drop_front(directive.flags.size());
  if (Error error = parseNumber(directive.width))
    return error;
  if (rest.consume_front(".")) {
    directive.precision = 0;
    // A sign here is an old way to write a flag.
    if (rest.consume_front("-"))
      directive.flags += '-';
    else
      rest.consume_front("+");
    if (Error error = parseNumber(directive.precision))
      return error;
  }
  if (rest.size() > 1 && StringRef("lnL").contains(rest[0]) &&
      integerLetters.contains(rest[1])) {
    directive.size = rest.front();
    rest = rest.drop_front();
  }
  if (rest.empty())
    return failAtEnd();
  directive.letter = rest.front();
  return Error::success();
}

Error FormatParser::parseCharacterSet() {
  rest.consume_front("^");
  // A bracket that comes first is a member.
  size_t end = rest.find(']', 1);
  if (end == StringRef::npos)
    return failAtEnd();
  rest = rest.drop_front(end + 1);
  return Error::success();
}

Error FormatParser::parseNested(const Directive &directive) {
  constexpr unsigned deepest = 100;
  if (depth == deepest)
    return fail("sub-formats are nested too deeply");
  bool substitutes = directive.letter == '(';
  char closer = substitutes ? ')' : '}';
  size_t first = steps.size(), digestStart = digest.size();
  bool outerIsModel = inModel;

  // `%_(...%)` takes no format but does take that format's arguments, so its
  // conversions count as if they were written in place.
  if (!directive.skip || !substitutes) {
    add({substitutes ? (inModel ? "model_substitute" : "substitute")
                     : (inModel ? "model_format_type" : "format_type")});
    inModel = true;
  }
  ++depth;
  if (Error error = parseUntil(closer))
    return error;
  --depth;
  inModel = outerIsModel;
  if (directive.skip && substitutes)
    return Error::success();

  std::string inner = digest.substr(digestStart);
  digest.resize(digestStart);
  if (directive.skip) {
    steps.resize(first);
    return Error::success();
  }
  if (!substitutes)
    steps[first].arguments.push_back(inner);
  digest += ("%" + Twine(directive.letter) + inner + "%" + Twine(closer)).str();
  add({"end_model"});
  return Error::success();
}

void FormatParser::addInteger(const Directive &directive) {
  bool isSigned = directive.letter == 'd' || directive.letter == 'i';
  bool isDecimal = isSigned || directive.letter == 'u';
  std::string spec = "%";
  if (isSigned)
    spec += directive.sign();
  if (!isDecimal && directive.has('#'))
    spec += '#';
  spec += isSigned ? 'd' : directive.letter;

  if (!directive.size && spec == "%d")
    addWithText("decimal");
  else
    addWithText(directive.size == 'l'   ? "int32"
                : directive.size == 'L' ? "int64"
                : directive.size == 'n' ? "nativeint"
                                        : "int",
                spec);
  if (isDecimal && directive.has('#') && directive.sign().empty())
    addWithText("group");
  if (directive.precision != absent)
    addWithText("digits", directive.precision);
}

void FormatParser::addFloat(const Directive &directive) {
  std::string letter(1, directive.letter);
  if (StringRef("FhH").contains(letter) || directive.precision == star) {
    if (letter == "F" && directive.has('#'))
      letter = "#";
    addWithText("any_float", directive.sign(), letter, directive.precision);
    return;
  }
  std::string precision =
      directive.precision == absent ? "" : "." + itostr(directive.precision);
  addWithText("float", "%" + directive.sign() + precision + letter);
}

/// Adds the steps of a conversion that takes one value, or a printer.
void FormatParser::addPlainConversion(const Directive &directive) {
  bool fillsWithZeros = false;
  switch (directive.letter) {
  case 's':
  case '[':
    addWithText("string");
    break;
  case 'S':
    addWithText("quoted_string");
    break;
  case 'c':
    addWithText("char");
    break;
  case 'C':
    addWithText("quoted_char");
    break;
  case 'b':
  case 'B':
    addWithText("bool");
    break;
  case 'a':
    addWithText("printer");
    break;
  case 't':
    addWithText("thunk");
    break;
  case 'r':
    add({"reader"});
    break;
  case 'l':
  case 'n':
  case 'L':
  case 'N':
    addWithText("int", std::string("%u"));
    break;
  default:
    if (integerLetters.contains(directive.letter)) {
      addInteger(directive);
      fillsWithZeros = directive.precision == absent;
    } else {
      addFloat(directive);
      fillsWithZeros = true;
    }
  }
  if (directive.width == absent)
    return;
  std::string flag = directive.has('-')                     ? "-"
                     : directive.has('0') && fillsWithZeros ? "0"
                                                            : "";
  addWithText("pad", flag, directive.width);
}

/// Drops the width and precision that the conversion has no use for. Text
/// takes a lone precision for its width.
static void normalizeSizes(Directive &directive) {
  if (StringRef("diuxXofeEgGFhH").contains(directive.letter))
    return;
  if (!StringRef("sSbB").contains(directive.letter))
    directive.width = absent;
  else if (directive.width == absent && !directive.has('0'))
    directive.width = directive.precision;
  directive.precision = absent;
}

Error FormatParser::addConversion(Directive directive) {
  char letter = directive.letter;
  const ArgumentKind *kind = find_if(argumentKinds, [&](const auto &kind) {
    return kind.size == directive.size && kind.letters.contains(letter);
  });
  bool takesArgument = kind != std::end(argumentKinds);
  if (!takesArgument && !StringRef("%@!,({").contains(letter))
    return fail("invalid conversion \"%" + Twine(letter) + "\"");
  if (directive.skip && StringRef("%@!,at").contains(letter))
    return fail("flag '_' is incompatible with \"%" + Twine(letter) + "\"");
  if ((directive.width == star || directive.precision == star) &&
      (directive.skip || StringRef("c[({").contains(letter)))
    return fail("'*' is incompatible with this conversion");
  rest = rest.drop_front();

  if (letter == '(' || letter == '{')
    return parseNested(directive);
  if (letter == '[')
    if (Error error = parseCharacterSet())
      return error;
  if (!takesArgument) {
    if (letter == '%')
      addText("%");
    else if (letter == ',')
      takesText = false;
    else if (!inModel)
      addWithText(letter == '!' ? "flush" : "at_sign");
    return Error::success();
  }
  if (directive.skip) {
    if (letter == 'r') {
      add({inModel ? "model_skipped_reader" : "skipped_reader"});
      digest += "%_r";
    }
    return Error::success();
  }

  normalizeSizes(directive);
  for (int64_t size : {directive.width, directive.precision}) {
    if (size != star)
      continue;
    add({inModel ? "model_int" : "star"});
    digest += "%i";
  }
  digest += kind->digest;
  if (inModel)
    add({kind->model});
  else
    addPlainConversion(directive);
  return Error::success();
}

Expected<std::vector<FormatStep>> sluice::parseFormat(StringRef text) {
  return FormatParser(text).run();
}
