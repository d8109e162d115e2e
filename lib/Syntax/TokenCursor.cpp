//===- TokenCursor.cpp - The parser's place in the tokens, and its errors -===//

#include "TokenCursor.h"

using namespace sluice::syntax;
using llvm::Twine;

TokenCursor::TokenCursor(const SourceFile &file, TokenList tokens)
    : file(file), list(std::move(tokens)), current(&list.tokens.front()),
      last(&list.tokens.back()) {
  if (hasFailed())
    current = last;
}

const Token &TokenCursor::expect(Tok kind) {
  if (!at(kind))
    failExpected("'" + getSpelling(kind) + "'");
  return advance();
}

void TokenCursor::expectAfter(const Token &opener, Tok kind) {
  if (consume(kind) || hasFailed())
    return;
  expect(kind);
  addNote(opener.range, "to go with this '" + getText(opener) + "'");
}

void TokenCursor::addNote(Range range, const Twine &note) {
  list.error->noteRange = range;
  list.error->note = note.str();
}

void TokenCursor::fail(Range range, const Twine &message) {
  if (!hasFailed())
    list.error = {range, message.str()};
  current = last;
}

void TokenCursor::failExpected(const Twine &what) {
  if (hasFailed())
    return;
  std::string found;
  if (at(Tok::EndOfFile))
    found = "the end of the file";
  else if (at(Tok::Literal) &&
           getLiteral(peek()).kind == Constant::Kind::String)
    found = "a string";
  else if (at(Tok::Literal))
    found = getText(peek());
  else
    found = ("'" + getText(peek()) + "'").str();
  fail(peek().range, "syntax error: expected " + what + ", found " + found);
}

void TokenCursor::failUnsupported(llvm::StringRef constructs) {
  fail(peek().range, constructs + " are not supported");
}

void TokenCursor::failTooDeep() {
  fail(peek().range, "the program is nested more deeply than the limit of " +
                         Twine(maxNesting) + " levels");
}
