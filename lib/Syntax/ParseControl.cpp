//===- ParseControl.cpp - Conditionals, matches and loops -----------------===//

#include "Grammar.h"

using namespace sluice::syntax;

bool Parser::atKeywordExpr() const {
  return at(Tok::If, Tok::Match, Tok::Fun, Tok::Function, Tok::Try, Tok::For,
            Tok::While, Tok::Assert, Tok::Lazy);
}

Expr *Parser::parseKeywordExpr() {
  const Token &keyword = advance();
  Decoration decoration = parseDecoration();
  Expr *expr = parseKeywordOperands(keyword);
  return decorate(widen(expr, keyword.range.begin), decoration);
}

Expr *Parser::parseKeywordOperands(const Token &keyword) {
  switch (keyword.kind) {
  case Tok::If:
    return parseIf(keyword);
  case Tok::For:
    return parseFor(keyword);
  case Tok::Fun:
    if (!atSimplePattern() && !atLabel())
      failExpected("a parameter");
    return parseFunction(Tok::Arrow);
  case Tok::Function: {
    auto *function = start<FunctionExpr>();
    function->cases = parseCases();
    return function;
  }
  case Tok::Match: {
    auto *match = start<MatchExpr>();
    match->scrutinee = parseSequence();
    expectAfter(keyword, Tok::With);
    match->cases = parseCases();
    return match;
  }
  case Tok::Try: {
    auto *attempt = start<TryExpr>();
    attempt->body = parseSequence();
    expectAfter(keyword, Tok::With);
    attempt->cases = parseCases();
    return attempt;
  }
  case Tok::While: {
    auto *loop = start<WhileExpr>();
    loop->condition = parseSequence();
    loop->body = parseLoopBody(keyword);
    return loop;
  }
  case Tok::Assert: {
    auto *assertion = start<AssertExpr>();
    assertion->condition = parseSimpleExpr();
    return assertion;
  }
  case Tok::Lazy: {
    auto *lazy = start<LazyExpr>();
    lazy->body = parseSimpleExpr();
    return lazy;
  }
  default:
    llvm_unreachable("not the keyword of an expression");
  }
}

Expr *Parser::parseIf(const Token &keyword) {
  auto *branch = start<IfExpr>();
  branch->condition = parseSequence();
  expectAfter(keyword, Tok::Then);
  branch->thenBranch = parseExpr();
  if (consume(Tok::Else))
    branch->elseBranch = parseExpr();
  return branch;
}

Expr *Parser::parseFor(const Token &keyword) {
  auto *loop = start<ForExpr>();
  loop->index = parsePattern();
  expect(Tok::Equal);
  loop->first = parseSequence();
  loop->isDownward = consume(Tok::Downto);
  if (!loop->isDownward && !consume(Tok::To))
    failExpected("'to' or 'downto'");
  loop->last = parseSequence();
  loop->body = parseLoopBody(keyword);
  return loop;
}

Expr *Parser::parseLoopBody(const Token &keyword) {
  const Token &opener = peek();
  expectAfter(keyword, Tok::Do);
  Expr *body = parseSequence();
  expectAfter(opener, Tok::Done);
  return body;
}

llvm::ArrayRef<Case> Parser::parseCases() {
  consume(Tok::Bar);
  return parseSeparated(Tok::Bar, [&] {
    Case arm = {.pattern = parsePattern()};
    if (consume(Tok::When))
      arm.guard = parseSequence();
    expect(Tok::Arrow);
    if (at(Tok::Dot) && !arm.guard)
      arm.body = finish(start<UnreachableExpr>(advance().range.begin));
    else
      arm.body = parseSequence();
    return arm;
  });
}
