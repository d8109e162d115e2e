//===- Lexer.cpp - Names, operators, comments and line directives ---------===//

#include "Lexer.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/ConvertUTF.h"

#include <array>

using namespace sluice::syntax;
using llvm::StringRef;

StringRef sluice::syntax::getSpelling(Tok kind) {
  static constexpr StringRef spellings[] = {
#define TOKEN(name, spelling) spelling,
#include "Tokens.def"
  };
  return kind < Tok::EndOfFile ? spellings[size_t(kind)] : StringRef();
}

static bool isOperatorCharacter(char c) {
  return StringRef("!$%&*+-./:<=>?@^|~").contains(c);
}

/// Whether `c` may follow the dot of an indexing operator.
static bool isDotOperatorCharacter(char c) {
  return isOperatorCharacter(c) && c != '.' && c != '<' && c != '~';
}

static bool isUppercase(unsigned char c) {
  return llvm::isUpper(c) || (c >= 0xC0 && c <= 0xDE);
}

/// Decodes the UTF-8 sequence at `at`, if it is one.
static std::optional<llvm::UTF32> decodeUTF8(const char *at, const char *end) {
  auto *bytes = reinterpret_cast<const llvm::UTF8 *>(at);
  llvm::UTF32 code = 0;
  if (llvm::convertUTF8Sequence(&bytes, bytes + (end - at), &code,
                                llvm::strictConversion) != llvm::conversionOK)
    return std::nullopt;
  return code;
}

static Tok classifyWord(StringRef word) {
  static constexpr std::pair<StringRef, Tok> keywords[] = {
#define KEYWORD(name, spelling) {spelling, Tok::name},
#include "Tokens.def"
      {"_", Tok::Underscore},    {"mod", Tok::MultiplyOp},
      {"land", Tok::MultiplyOp}, {"lor", Tok::MultiplyOp},
      {"lxor", Tok::MultiplyOp}, {"lsl", Tok::PowerOp},
      {"lsr", Tok::PowerOp},     {"asr", Tok::PowerOp}};
  // An open hash table of their positions, from 1.
  constexpr auto hash = [](StringRef text) -> uint8_t {
    return 31 * text.data()[0] + 7 * text.data()[text.size() - 1] + text.size();
  };
  static constexpr auto table = [&] {
    std::array<uint8_t, 256> slots{};
    for (uint8_t position = 0; const auto &[spelling, kind] : keywords) {
      uint8_t slot = hash(spelling);
      while (slots[slot])
        ++slot;
      slots[slot] = ++position;
    }
    return slots;
  }();
  for (uint8_t slot = hash(word); table[slot]; ++slot)
    if (auto [spelling, kind] = keywords[table[slot] - 1]; spelling == word)
      return kind;
  return Tok::LowerName;
}

static Tok classifyOperator(StringRef text) {
  Tok byFirstCharacter = Tok::CompareOp;
  if (StringRef("!~?").contains(text[0]) && text != "!=")
    byFirstCharacter = Tok::PrefixOp;
  else if (text[0] == '@' || text[0] == '^')
    byFirstCharacter = Tok::ConcatOp;
  else if (text[0] == '+' || text[0] == '-')
    byFirstCharacter = Tok::AddOp;
  else if (StringRef("*/%").contains(text[0]))
    byFirstCharacter = text.starts_with("**") ? Tok::PowerOp : Tok::MultiplyOp;
  else if (text[0] == '#')
    byFirstCharacter = Tok::HashOp;
  return llvm::StringSwitch<Tok>(text)
#define SYMBOL(name, spelling) .Case(spelling, Tok::name)
#include "Tokens.def"
      .Default(byFirstCharacter);
}

TokenList Lexer::run() && {
  if (file.getText().size() > INT32_MAX)
    fail(first, "the file is larger than the limit of 2 GiB");
  else if (file.getText().starts_with("#!"))
    cursor = std::find(first, last, '\n');
  result.tokens.reserve((last - cursor) / 4 + 1);
  while (cursor < last)
    lexToken();

  // An error at the end of the file is shown right after the last token.
  uint32_t end = result.tokens.empty() ? 0 : result.tokens.back().range.end;
  result.tokens.push_back({Tok::EndOfFile, {end, end}});
  return std::move(result);
}

void Lexer::fail(const char *at, const llvm::Twine &message) {
  if (!result.error)
    result.error = {getRange(at, at + 1), message.str()};
  if (strayQuote) {
    result.error->noteRange = getRange(strayQuote, strayQuote + 1);
    result.error->note =
        "this curly quote does not end a string; a plain \" does";
  }
  cursor = last;
}

void Lexer::lexToken() {
  while (*cursor == ' ' || *cursor == '\n')
    ++cursor;
  if (cursor == last)
    return;
  start = cursor++;
  switch (*start) {
  case '\t':
  case '\f':
    return;
  case '(':
    return consume('*') ? skipComment() : emit(Tok::LParen);
  case ')':
    return emit(Tok::RParen);
  case '[':
    return lexBracket();
  case ']':
    return emit(Tok::RBracket);
  case '{':
    if (!lexQuotedString(/*isInComment=*/false))
      emit(consume('<') ? Tok::LBraceLess : Tok::LBrace);
    return;
  case '}':
    return emit(Tok::RBrace);
  case ',':
    return emit(Tok::Comma);
  case '`':
    return emit(Tok::Backquote);
  case ';':
    return emit(consume(';') ? Tok::SemiSemi : Tok::Semi);
  case ':':
    return emit(consume(':')   ? Tok::ColonColon
                : consume('=') ? Tok::ColonEqual
                : consume('>') ? Tok::ColonGreater
                               : Tok::Colon);
  case '.':
    return lexDot();
  case '|':
    return consume(']') ? emit(Tok::BarRBracket) : lexOperator();
  case '~':
  case '?':
    return lexLabelOrPrefixOp();
  case '#':
    if (!lexLineDirective())
      lexOperator();
    return;
  case '\'':
    return lexQuote();
  case '"':
    return lexString();
  default:
    if (llvm::isDigit(*start))
      return lexNumber();
    if (isNameCharacter(start))
      return lexWord();
    return isOperatorCharacter(*start) ? lexOperator() : rejectCharacter();
  }
}

bool Lexer::isNameCharacter(const char *at) const {
  auto c = static_cast<unsigned char>(*at);
  if (c < 0x80)
    return llvm::isAlnum(c) || c == '_' || c == '\'';
  // OCaml takes the letters of Latin-1, but not those of UTF-8.
  return c >= 0xC0 && c != 0xD7 && c != 0xF7 && !decodeUTF8(at, last);
}

const char *Lexer::skipName(const char *at) const {
  while (isNameCharacter(at))
    ++at;
  return at;
}

void Lexer::lexWord() {
  cursor = skipName(cursor);
  Tok kind = isUppercase(*start) ? Tok::UpperName : classifyWord(getLexeme());
  if ((kind == Tok::Let || kind == Tok::And) &&
      StringRef("$&*+-/<=>@^|").contains(*cursor)) {
    kind = kind == Tok::Let ? Tok::LetOp : Tok::AndOp;
    do
      ++cursor;
    while (isDotOperatorCharacter(*cursor));
  }
  emit(kind);
}

void Lexer::lexLabelOrPrefixOp() {
  const char *end = skipName(cursor);
  if (end == cursor || *end != ':' || isUppercase(*cursor) ||
      llvm::isDigit(*cursor) || *cursor == '\'')
    return lexOperator();
  StringRef name(cursor, end - cursor);
  if (name != "_" && classifyWord(name) != Tok::LowerName)
    return fail(cursor, "'" + name + "' is a keyword, and cannot be a label");
  cursor = end + 1;
  emit(*start == '~' ? Tok::Label : Tok::OptionalLabel);
}

void Lexer::lexOperator() {
  bool mayHoldHash = StringRef("!~?#").contains(*start);
  while (isOperatorCharacter(*cursor) || (mayHoldHash && *cursor == '#'))
    ++cursor;
  emit(classifyOperator(getLexeme()));
}

void Lexer::lexBracket() {
  if (consume('@'))
    return emit(!consume('@')   ? Tok::LBracketAt
                : !consume('@') ? Tok::LBracketAtAt
                                : Tok::LBracketAtAtAt);
  if (consume('%'))
    return emit(consume('%') ? Tok::LBracketPercentPercent
                             : Tok::LBracketPercent);
  emit(consume('|')   ? Tok::LBracketBar
       : consume('<') ? Tok::LBracketLess
       : consume('>') ? Tok::LBracketGreater
                      : Tok::LBracket);
}

void Lexer::lexDot() {
  if (!isDotOperatorCharacter(*cursor))
    return emit(consume('.') ? Tok::DotDot : Tok::Dot);
  while (isOperatorCharacter(*cursor))
    ++cursor;
  emit(Tok::DotOp);
}

/// `# 12 "file"`, at the start of a line, numbers the next line.
bool Lexer::lexLineDirective() {
  if (start != first && start[-1] != '\n')
    return false;
  const char *end = std::find(cursor, last, '\n');
  StringRef rest = StringRef(cursor, end - cursor).ltrim(" \t");
  StringRef digits = rest.take_while(llvm::isDigit);
  rest = rest.drop_front(digits.size()).ltrim(" \t");
  if (digits.empty() || !rest.consume_front("\"") || !rest.contains('"'))
    return false;
  int line = 0;
  if (digits.getAsInteger(10, line)) {
    fail(start, "the line number of this directive is out of range");
    return true;
  }
  cursor = end;
  if (consume('\n'))
    file.addLineDirective(cursor - first, line, rest.split('"').first);
  return true;
}

/// Comments nest, and the literals in them hide a `*)`.
void Lexer::skipComment() {
  llvm::SmallVector<const char *> open = {start};
  while (!open.empty()) {
    if (cursor == last)
      return fail(open.back(), "this comment is not terminated");
    start = cursor++;
    if (*start == '(' && consume('*')) {
      open.push_back(start);
    } else if (*start == '*' && consume(')')) {
      open.pop_back();
    } else if (*start == '"') {
      while (cursor < last && *cursor != '"')
        cursor += *cursor == '\\' ? 2 : 1;
      if (cursor++ >= last)
        return fail(start, "this string in a comment is not terminated");
    } else if (*start == '{') {
      lexQuotedString(/*isInComment=*/true);
    } else if (*start == '\'') {
      if (const char *end = findEndOfCharacter(start))
        cursor = end;
      else
        consume('\'');
    } else if (llvm::isAlpha(*start) || *start == '_') {
      cursor = skipName(cursor);
    }
  }
}

/// Names the characters that word processors and web pages put into code.
static StringRef describePastedCharacter(llvm::UTF32 code) {
  switch (code) {
  // The codes below 0xA0 are those of Windows-1252.
  case 0x91:
  case 0x92:
  case 0x2018:
  case 0x2019:
    return "a curly quote; write a plain ' instead";
  case 0x93:
  case 0x94:
  case 0x201C:
  case 0x201D:
  case 0x201E:
    return "a curly quote; write a plain \" instead";
  case 0xA0:
  case 0x2007:
  case 0x202F:
    return "a no-break space; write a plain space instead";
  case 0x200B:
  case 0x200C:
  case 0x200D:
  case 0x2060:
  case 0xFEFF:
    return "an invisible character; delete it";
  case 0x96:
  case 0x97:
  case 0x2013:
  case 0x2014:
  case 0x2212:
    return "a typographic dash; write a plain - instead";
  case 0x2192:
    return "an arrow; write -> instead";
  case '\r':
    return "a carriage return that no line feed follows";
  default:
    return "";
  }
}

void Lexer::rejectCharacter() {
  llvm::UTF32 code =
      decodeUTF8(start, last).value_or(static_cast<unsigned char>(*start));
  std::string name =
      code < 0x80 && llvm::isPrint(*start)
          ? std::string{'\'', *start, '\''}
          : "U+" + llvm::utohexstr(code, false, code >> 16 ? 0 : 4);
  StringRef description = describePastedCharacter(code);
  fail(start, "illegal character " + name + (description.empty() ? "" : ", ") +
                  description);
}
