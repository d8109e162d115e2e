//===- Lexer.h - OCaml source text to tokens ------------------------------===//

#ifndef SLUICE_LIB_SYNTAX_LEXER_H
#define SLUICE_LIB_SYNTAX_LEXER_H

#include "sluice/Syntax/Parser.h"

#include "llvm/ADT/Twine.h"

namespace sluice::syntax {

enum class Tok : uint8_t {
#define TOKEN(name, spelling) name,
#include "Tokens.def"
  EndOfFile,
  LowerName,
  UpperName,
  Literal,
  Label,         // ~name:
  OptionalLabel, // ?name:
  PrefixOp,      // !... ~... ?...
  CompareOp,     // =... <... >... |... &... $... !=
  ConcatOp,      // @... ^...
  AddOp,         // +... -...
  MultiplyOp,    // *... /... %... mod land lor lxor
  PowerOp,       // **... lsl lsr asr
  HashOp,        // #...
  DotOp,         // .%... and the like, before a bracket
  LetOp,         // let*
  AndOp,         // and*
};

/// Returns the text of a token that has one spelling, and otherwise nothing.
llvm::StringRef getSpelling(Tok kind);

struct Token {
  Tok kind;
  Range range;
  /// A literal's index in `TokenList::literals`.
  uint32_t literal = 0;
};

struct TokenList {
  /// The last is `EndOfFile`.
  std::vector<Token> tokens;
  std::vector<Constant> literals;
  std::optional<SyntaxError> error;
};

/// Cuts a whole file into tokens, so that the parser may look ahead freely.
/// The NUL after the text ends every scan, so few need a bounds check.
class Lexer {
public:
  Lexer(SourceFile &file, llvm::BumpPtrAllocator &arena)
      : file(file), arena(arena), first(file.getText().begin()),
        last(file.getText().end()), cursor(first) {}

  TokenList run() &&;

private:
  // Lexer.cpp
  void lexToken();
  void lexWord();
  void lexLabelOrPrefixOp();
  void lexOperator();
  void lexBracket();
  void lexDot();
  bool lexLineDirective();
  void skipComment();
  void rejectCharacter();
  bool isNameCharacter(const char *at) const;
  const char *skipName(const char *at) const;

  // LexLiterals.cpp
  void lexNumber();
  void emitInteger(llvm::StringRef digits, unsigned radix, char suffix);
  void lexQuote();
  void lexString();
  void findStrayQuote();
  void lexStringEscape(std::string &bytes);
  /// Lexes `{id|text|id}` or `{%name id|text|id}`, if that is what comes next.
  bool lexQuotedString(bool isInComment);
  /// Returns the end of the character literal that starts at `at`, or null.
  const char *findEndOfCharacter(const char *at) const;

  bool consume(char c) { return *cursor == c ? (++cursor, true) : false; }
  Range getRange(const char *begin, const char *end) const {
    return {uint32_t(begin - first), uint32_t(end - first)};
  }
  llvm::StringRef getLexeme() const { return {start, size_t(cursor - start)}; }
  void emit(Tok kind) {
    result.tokens.push_back({kind, getRange(start, cursor)});
  }
  void emitLiteral(const Constant &value);
  /// Keeps the first error, and skips to the end of the file.
  void fail(const char *at, const llvm::Twine &message);

  SourceFile &file;
  llvm::BumpPtrAllocator &arena;
  const char *const first;
  const char *const last;
  const char *cursor;
  /// Where the current token begins.
  const char *start = nullptr;
  /// The first closing curly quote in a string that has no opening one.
  const char *strayQuote = nullptr;
  TokenList result;
};

} // namespace sluice::syntax

#endif // SLUICE_LIB_SYNTAX_LEXER_H
