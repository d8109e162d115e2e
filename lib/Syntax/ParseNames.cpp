//===- ParseNames.cpp - Names, operators in parentheses, and paths --------===//

#include "Grammar.h"

using namespace sluice::syntax;
using llvm::StringRef;

Name Parser::takeName() {
  const Token &token = advance();
  return {getText(token), token.range};
}

Name Parser::parseLowerName(StringRef what) {
  if (!at(Tok::LowerName))
    failExpected(what);
  return takeName();
}

Name Parser::parseUpperName(StringRef what) {
  if (!at(Tok::UpperName))
    failExpected(what);
  return takeName();
}

Name Parser::parseAnyName(StringRef what) {
  return at(Tok::UpperName) ? takeName() : parseLowerName(what);
}

Name Parser::parseModuleName() {
  return at(Tok::Underscore) ? takeName() : parseUpperName("a module name");
}

/// `'a` or `` `Tag ``
Name Parser::parseQuotedName(Tok quote, StringRef what) {
  uint32_t begin = here();
  if (!consume(quote))
    failExpected(what);
  return {parseAnyName(what).text, since(begin)};
}

/// `~name:` or `?name:`
Label Parser::takeLabel() {
  auto kind = at(Tok::Label) ? Label::Kind::Labelled : Label::Kind::Optional;
  return {kind, takeName().text.drop_front().drop_back()};
}

static bool isOperatorName(Tok kind) {
  switch (kind) {
  case Tok::Bang:
  case Tok::PrefixOp:
  case Tok::HashOp:
  case Tok::LetOp:
  case Tok::AndOp:
    return true;
  case Tok::Comma:
  case Tok::ColonColon:
  case Tok::LBracketAt:
    return false;
  default:
    return getPrecedence(kind) != Precedence::None;
  }
}

/// Returns how many tokens spell the value name that comes next: `x`, `( + )`
/// or `( .%(;..)<- )`. Returns 0 if none does.
size_t Parser::measureValueName() const {
  if (!at(Tok::LParen))
    return at(Tok::LowerName);
  if (getKind(1) != Tok::DotOp)
    return getKind(2) == Tok::RParen && isOperatorName(getKind(1)) ? 3 : 0;

  size_t close = getKind(3) == Tok::Semi && getKind(4) == Tok::DotDot ? 5 : 3;
  std::string pair = (getText(peek(2)) + getText(peek(close))).str();
  size_t end = close + 1 + (getKind(close + 1) == Tok::LeftArrow);
  bool isPair = pair == "()" || pair == "[]" || pair == "{}";
  return isPair && getKind(end) == Tok::RParen ? end + 1 : 0;
}

Name Parser::parseValueName() {
  size_t size = measureValueName();
  if (size <= 1)
    return parseLowerName("a value name");
  uint32_t begin = advance().range.begin;
  const char *start = getText(peek()).data();
  std::string text;
  for (; size > 2; --size)
    text += takeName().text;
  advance();
  // A name that is a slice of the source tells an editor where it is defined.
  StringRef slice(start, text.size());
  return {slice == text ? slice : StringRef(text).copy(arena), since(begin)};
}

/// Returns how many tokens spell the constructor that comes next, or 0.
size_t Parser::measureConstructorName() const {
  if (at(Tok::LBracket))
    return getKind(1) == Tok::RBracket ? 2 : 0;
  if (!at(Tok::LParen))
    return at(Tok::UpperName, Tok::True, Tok::False);
  if (getKind(1) == Tok::ColonColon && getKind(2) == Tok::RParen)
    return 3;
  return getKind(1) == Tok::RParen ? 2 : 0;
}

Name Parser::parseConstructorName() {
  size_t size = measureConstructorName();
  if (size == 0)
    failExpected("a constructor name");
  if (size <= 1)
    return takeName();
  StringRef text = size == 3 ? "::" : at(Tok::LParen) ? "()" : "[]";
  uint32_t begin = here();
  while (size--)
    advance();
  return {text, since(begin)};
}

Path Parser::makePath(Name name, const Path *prefix) {
  return {
      .prefix = prefix,
      .name = name.text,
      .range = {(prefix ? prefix->range : name.range).begin, name.range.end}};
}

/// Parses `M.N.` with its last dot. Returns null if there is none.
const Path *Parser::parseQualifier() {
  Level level(*this);
  const Path *prefix = nullptr;
  while (at(Tok::UpperName) && getKind(1) == Tok::Dot) {
    prefix = save(makePath(takeName(), prefix));
    advance();
    deepen();
  }
  return prefix;
}

/// The same with applications, as in `F(X).N.`. A module that no dot follows
/// is stored in `last`.
const Path *Parser::parseExtendedQualifier(std::optional<Path> &last) {
  Level level(*this);
  const Path *prefix = nullptr;
  for (; at(Tok::UpperName); deepen()) {
    Path path = makePath(takeName(), prefix);
    for (; at(Tok::LParen); deepen()) {
      const Token &opener = advance();
      const Path *argument = save(parseExtendedModulePath());
      expectAfter(opener, Tok::RParen);
      path = {save(path), argument, "", since(path.range.begin)};
    }
    if (!consume(Tok::Dot)) {
      last = path;
      break;
    }
    prefix = save(path);
  }
  return prefix;
}

Path Parser::parseModulePath() {
  const Path *prefix = parseQualifier();
  return makePath(parseUpperName("a module name"), prefix);
}

Path Parser::parseExtendedModulePath() {
  std::optional<Path> last;
  parseExtendedQualifier(last);
  if (!last)
    failExpected("a module name");
  return last.value_or(Path());
}

Path Parser::parseModuleTypePath() {
  std::optional<Path> last;
  const Path *prefix = parseExtendedQualifier(last);
  if (!last)
    return makePath(parseLowerName("a module type"), prefix);
  if (last->isApplication())
    expect(Tok::Dot);
  return *last;
}

Path Parser::parseTypePath() {
  std::optional<Path> last;
  const Path *prefix = parseExtendedQualifier(last);
  if (last)
    fail(last->range,
         "syntax error: a type name starts with a lowercase letter");
  return makePath(parseLowerName("a type name"), prefix);
}

Path Parser::parseFieldPath() {
  const Path *prefix = parseQualifier();
  return makePath(parseLowerName("a field name"), prefix);
}
