//===- LexLiterals.cpp - Numbers, characters and strings ------------------===//

#include "Lexer.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/MathExtras.h"

#include <cstdlib>

using namespace sluice::syntax;
using llvm::StringRef;

void Lexer::emitLiteral(const Constant &value) {
  emit(Tok::Literal);
  result.tokens.back().literal = result.literals.size();
  result.literals.push_back(value);
}

static bool isDigitIn(unsigned radix, char c) {
  return llvm::hexDigitValue(c) < radix;
}

static const char *skipDigits(unsigned radix, const char *at) {
  while (isDigitIn(radix, *at) || *at == '_')
    ++at;
  return at;
}

static std::string removeUnderscores(StringRef digits) {
  std::string text = digits.str();
  std::erase(text, '_');
  return text;
}

/// Returns the radix that `letter` stands for in `0x`, `0o` or `0b`, or 10.
static unsigned getRadix(char letter) {
  letter = llvm::toLower(letter);
  return letter == 'x' ? 16 : letter == 'o' ? 8 : letter == 'b' ? 2 : 10;
}

void Lexer::lexNumber() {
  unsigned radix = *start == '0' ? getRadix(*cursor) : 10;
  if (radix != 10 && !isDigitIn(radix, cursor[1]))
    radix = 10;
  const char *digits = radix == 10 ? start : start + 2;
  const char *endOfInteger = cursor = skipDigits(radix, digits);

  if (radix >= 10 && consume('.'))
    cursor = skipDigits(radix, cursor);
  if (radix >= 10 && llvm::toLower(*cursor) == (radix == 10 ? 'e' : 'p')) {
    const char *exponent = cursor + 1 + (cursor[1] == '+' || cursor[1] == '-');
    if (llvm::isDigit(*exponent))
      cursor = skipDigits(10, exponent);
  }

  bool isFloat = cursor != endOfInteger;
  char suffix = !isFloat && StringRef("lLn").contains(*cursor) ? *cursor++ : 0;
  if (isNameCharacter(cursor)) {
    cursor = skipName(cursor);
    return fail(start, "invalid literal " + getLexeme());
  }
  if (!isFloat)
    return emitInteger(StringRef(digits, endOfInteger - digits), radix, suffix);
  double value = std::strtod(removeUnderscores(getLexeme()).c_str(), nullptr);
  emitLiteral({.kind = Constant::Kind::Float, .real = value});
}

/// A decimal literal may be as large as the magnitude of the least integer,
/// which it then denotes. One in another radix may use every bit.
void Lexer::emitInteger(StringRef digits, unsigned radix, char suffix) {
  struct IntegerType {
    Constant::Kind kind;
    unsigned bits;
    StringRef name;
  };
  IntegerType type = {Constant::Kind::Int, 63, "int"};
  if (suffix == 'l')
    type = {Constant::Kind::Int32, 32, "int32"};
  else if (suffix == 'L')
    type = {Constant::Kind::Int64, 64, "int64"};
  else if (suffix == 'n')
    type = {Constant::Kind::NativeInt, 64, "nativeint"};

  uint64_t limit =
      radix == 10 ? uint64_t(1) << (type.bits - 1) : llvm::maxUIntN(type.bits);
  uint64_t value = 0;
  if (StringRef(removeUnderscores(digits)).getAsInteger(radix, value) ||
      value > limit)
    return fail(start,
                "this integer literal exceeds the range of type " + type.name);
  emitLiteral(
      {.kind = type.kind, .integer = llvm::SignExtend64(value, type.bits)});
}

namespace {
/// An escape sequence that stands for one code, which may be too large.
struct Escape {
  unsigned code;
  const char *end;
};
} // namespace

/// Decodes what follows a backslash, in a character or a string.
static std::optional<Escape> decodeEscape(const char *at) {
  size_t index = StringRef("\\'\" ntbr").find(*at);
  if (index != StringRef::npos)
    return Escape{unsigned("\\'\" \n\t\b\r"[index]), at + 1};

  unsigned radix = *at == 'x' ? 16 : *at == 'o' ? 8 : 10;
  at += radix != 10;
  unsigned code = 0;
  for (int digits = radix == 16 ? 2 : 3; digits > 0; --digits, ++at) {
    if (!isDigitIn(radix, *at))
      return std::nullopt;
    code = code * radix + llvm::hexDigitValue(*at);
  }
  return Escape{code, at};
}

static constexpr const char *escapeOutOfRange =
    "this escape sequence is outside the range of characters, 0 to 255";

const char *Lexer::findEndOfCharacter(const char *at) const {
  if (last - at < 3 || at[1] == '\'')
    return nullptr;
  const char *close = at + 2;
  if (at[1] == '\\') {
    std::optional<Escape> escape = decodeEscape(at + 2);
    if (!escape)
      return nullptr;
    close = escape->end;
  }
  return *close == '\'' ? close + 1 : nullptr;
}

/// A quote starts a character or a type variable.
void Lexer::lexQuote() {
  const char *end = findEndOfCharacter(start);
  if (!end) {
    if (*cursor == '\\')
      return fail(cursor, "illegal escape sequence in a character literal");
    if (*cursor == '\'')
      return fail(start, "a character literal cannot be empty");
    unsigned size = llvm::getNumBytesForUTF8(*cursor);
    if (size > 1 && size < last - cursor && cursor[size] == '\'')
      return fail(start, "a character literal holds one byte, but this "
                         "character takes several; use a string");
    return emit(Tok::Quote);
  }
  unsigned code = *cursor == '\\' ? decodeEscape(cursor + 1)->code
                                  : static_cast<unsigned char>(*cursor);
  if (code > 255)
    return fail(cursor, escapeOutOfRange);
  cursor = end;
  emitLiteral({.kind = Constant::Kind::Char, .integer = code});
}

/// A string that such a quote should have ended runs on, and turns the rest of
/// the file inside out, so the error may be far away.
void Lexer::findStrayQuote() {
  size_t closing = getLexeme().find("\u201D");
  if (!strayQuote && closing < getLexeme().find("\u201C"))
    strayQuote = start + closing;
}

void Lexer::lexString() {
  std::string bytes;
  while (!consume('"')) {
    if (cursor == last) {
      findStrayQuote();
      return fail(start, "this string is not terminated");
    }
    if (consume('\\'))
      lexStringEscape(bytes);
    else
      bytes += *cursor++;
  }
  findStrayQuote();
  emitLiteral(
      {.kind = Constant::Kind::String, .string = StringRef(bytes).copy(arena)});
}

void Lexer::lexStringEscape(std::string &bytes) {
  const char *backslash = cursor - 1;
  if (consume('\n')) {
    while (*cursor == ' ' || *cursor == '\t')
      ++cursor;
    return;
  }
  if (std::optional<Escape> escape = decodeEscape(cursor)) {
    if (escape->code > 255)
      return fail(backslash, escapeOutOfRange);
    bytes += char(escape->code);
    cursor = escape->end;
    return;
  }

  StringRef rest(cursor, last - cursor);
  StringRef digits =
      rest.consume_front("u{") ? rest.take_while(llvm::isHexDigit) : "";
  if (digits.empty() || *digits.end() != '}') {
    // OCaml keeps the backslash of an escape that it does not know.
    bytes += '\\';
    return;
  }
  unsigned code = 0;
  char utf8[UNI_MAX_UTF8_BYTES_PER_CODE_POINT];
  char *end = utf8;
  if (digits.size() > 6 || digits.getAsInteger(16, code) ||
      !llvm::ConvertCodePointToUTF8(code, end))
    return fail(backslash, digits + " is not a Unicode scalar value");
  bytes.append(utf8, end);
  cursor = digits.end() + 1;
}

bool Lexer::lexQuotedString(bool isInComment) {
  StringRef rest(cursor, last - cursor);
  auto take = [&](llvm::function_ref<bool(char)> belongs) {
    StringRef taken = rest.take_while(belongs);
    rest = rest.drop_front(taken.size());
    return taken;
  };
  StringRef percents = take([](char c) { return c == '%'; });
  StringRef extension;
  if (!percents.empty()) {
    extension = take([](char c) {
      return llvm::isAlnum(c) || c == '_' || c == '\'' || c == '.';
    });
    rest = rest.ltrim(" \t");
    if (percents.size() > 2 || extension.empty())
      return false;
  }
  StringRef id = take([](char c) { return llvm::isLower(c) || c == '_'; });
  if (!rest.consume_front("|"))
    return false;

  std::string terminator = ("|" + id + "}").str();
  size_t size = rest.find(terminator);
  if (size == StringRef::npos) {
    fail(start, isInComment ? "this string in a comment is not terminated"
                            : "this string is not terminated");
    return true;
  }
  cursor = rest.begin() + size + terminator.size();
  if (isInComment)
    return true;

  // `{%name|text|}` is short for `[%name {|text|}]`.
  if (!extension.empty()) {
    emit(percents.size() == 1 ? Tok::LBracketPercent
                              : Tok::LBracketPercentPercent);
    result.tokens.push_back(
        {Tok::LowerName, getRange(extension.begin(), extension.end())});
  }
  emitLiteral(
      {.kind = Constant::Kind::String, .string = rest.take_front(size)});
  if (!extension.empty())
    emit(Tok::RBracket);
  return true;
}
