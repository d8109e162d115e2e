//===- TokenCursor.h - The parser's place in the tokens, and its errors ---===//

#ifndef SLUICE_LIB_SYNTAX_TOKENCURSOR_H
#define SLUICE_LIB_SYNTAX_TOKENCURSOR_H

#include "Lexer.h"

namespace sluice::syntax {

/// Steps through a file's tokens. The first error moves the cursor to the end
/// of the file, where every loop of the parser stops. So the parser needs no
/// failure paths: it goes on to build a tree that is thrown away.
class TokenCursor {
public:
  TokenCursor(const SourceFile &file, TokenList tokens);

  std::optional<SyntaxError> takeError() { return std::move(list.error); }

protected:
  const Token &peek(size_t ahead = 0) const {
    return size_t(last - current) > ahead ? current[ahead] : *last;
  }
  /// The last token consumed, of which there must be one.
  const Token &peekBack() const { return hasFailed() ? *last : current[-1]; }
  Tok getKind(size_t ahead = 0) const { return peek(ahead).kind; }
  bool at(Tok kind) const { return current->kind == kind; }
  template <typename... Kinds>
  bool at(Tok kind, Kinds... others) const {
    return at(kind) || (at(others) || ...);
  }
  llvm::StringRef getText(const Token &token) const {
    return file.getText(token.range);
  }
  const Constant &getLiteral(const Token &token) const {
    return list.literals[token.literal];
  }

  /// Where the next token begins.
  uint32_t here() const { return current->range.begin; }
  /// The range from `begin` to the end of the last token consumed.
  Range since(uint32_t begin) const { return {begin, consumedEnd}; }

  const Token &advance() {
    consumedEnd = current->range.end;
    return current == last ? *last : *current++;
  }
  bool consume(Tok kind) { return at(kind) ? (advance(), true) : false; }
  /// Goes back to a token that was consumed, to read on from it again.
  void rewind(const Token &token) {
    if (!hasFailed())
      current = &token;
  }
  const Token &expect(Tok kind);
  /// Expects the token that goes with `opener`, and points there otherwise.
  void expectAfter(const Token &opener, Tok kind);

  bool hasFailed() const { return list.error.has_value(); }
  void fail(Range range, const llvm::Twine &message);
  /// Explains the error, which must just have been given.
  void addNote(Range range, const llvm::Twine &note);
  /// Says that `what` should stand in place of the next token.
  void failExpected(const llvm::Twine &what);
  /// Refuses the next token, which starts one of `constructs`.
  void failUnsupported(llvm::StringRef constructs);

  /// One level of the tree under construction. Bounds the tree's height, which
  /// grows both by recursion and by loops that wrap what they have parsed.
  class Level {
  public:
    explicit Level(TokenCursor &cursor)
        : cursor(cursor), outerDeepest(cursor.deepest) {
      cursor.deepest = cursor.depth++;
      cursor.deepen();
    }
    ~Level() {
      --cursor.depth;
      cursor.deepest = std::max(cursor.deepest, outerDeepest);
    }

  private:
    TokenCursor &cursor;
    unsigned outerDeepest;
  };
  /// Notes that all that the current level has parsed goes under one more node.
  void deepen() {
    if (++deepest > maxNesting)
      failTooDeep();
  }

private:
  void failTooDeep();

  const SourceFile &file;
  TokenList list;
  const Token *current;
  const Token *last;
  uint32_t consumedEnd = 0;
  /// The number of open levels, and the depth of the innermost's lowest leaf.
  unsigned depth = 0;
  unsigned deepest = 0;
};

} // namespace sluice::syntax

#endif // SLUICE_LIB_SYNTAX_TOKENCURSOR_H
