//===- ParseOperators.cpp - Sequences, operators and applications ---------===//

#include "Grammar.h"

#include "llvm/Support/MathExtras.h"

using namespace sluice::syntax;

Precedence sluice::syntax::getPrecedence(Tok kind) {
  switch (kind) {
  case Tok::ColonEqual:
    return Precedence::Assign;
  case Tok::Comma:
    return Precedence::Comma;
  case Tok::Or:
  case Tok::BarBar:
    return Precedence::Or;
  case Tok::Amp:
  case Tok::AmpAmp:
    return Precedence::And;
  case Tok::Equal:
  case Tok::Less:
  case Tok::Greater:
  case Tok::CompareOp:
    return Precedence::Compare;
  case Tok::ConcatOp:
    return Precedence::Concat;
  case Tok::LBracketAt:
    return Precedence::Attribute;
  case Tok::ColonColon:
    return Precedence::Cons;
  case Tok::Plus:
  case Tok::PlusDot:
  case Tok::PlusEqual:
  case Tok::Minus:
  case Tok::MinusDot:
  case Tok::AddOp:
    return Precedence::Add;
  case Tok::Star:
  case Tok::Percent:
  case Tok::MultiplyOp:
    return Precedence::Multiply;
  case Tok::PowerOp:
    return Precedence::Power;
  default:
    return Precedence::None;
  }
}

/// Returns the loosest operator that the right operand of `op` may hold.
static Precedence getRightPrecedence(Precedence op) {
  bool groupsToTheLeft = op == Precedence::Comma || op == Precedence::Compare ||
                         op == Precedence::Add || op == Precedence::Multiply;
  return Precedence(uint8_t(op) + groupsToTheLeft);
}

void sluice::syntax::negate(Constant &constant) {
  if (constant.kind == Constant::Kind::Float) {
    constant.real = -constant.real;
    return;
  }
  unsigned bits = constant.kind == Constant::Kind::Int     ? 63
                  : constant.kind == Constant::Kind::Int32 ? 32
                                                           : 64;
  constant.integer = llvm::SignExtend64(-uint64_t(constant.integer), bits);
}

bool Parser::atExpr() const {
  return atSimpleExpr() || atKeywordExpr() ||
         at(Tok::Let, Tok::LetOp, Tok::Minus, Tok::MinusDot, Tok::Plus,
            Tok::PlusDot);
}

/// `e1; e2; e3`, perhaps with a `;` after it.
Expr *Parser::parseSequence() {
  uint32_t begin = here();
  return parseSequenceFrom(parseExpr(), begin);
}

Expr *Parser::parseSequenceFrom(Expr *first, uint32_t begin) {
  if (!at(Tok::Semi))
    return first;

  auto *sequence = start<SequenceExpr>(begin);
  llvm::SmallVector<Expr *, 4> elements = {first};
  Decoration decoration;
  while (consume(Tok::Semi)) {
    if (consume(Tok::Percent))
      decoration.extension = parseAttributeName();
    else if (!atExpr())
      break;
    elements.push_back(parseExpr());
  }
  if (elements.size() == 1)
    return first;
  sequence->elements = saveAll<Expr *>(elements);
  return decorate(finish(sequence), decoration);
}

/// Parses operands and the operators that bind at least as tightly as `lowest`.
Expr *Parser::parseExpr(Precedence lowest) {
  Level level(*this);
  uint32_t begin = here();
  Expr *left = parseOperand();
  while (getPrecedence(getKind()) >= lowest) {
    left = parseInfix(left, begin);
    deepen();
  }
  if (at(Tok::LeftArrow))
    fail(peek().range, "syntax error: '<-' assigns to a record field or an "
                       "element; use ':=' for a reference");
  return left;
}

Expr *Parser::parseInfix(Expr *left, uint32_t begin) {
  if (at(Tok::LBracketAt)) {
    addAttributes(*left, parseAttributes());
    return left;
  }
  Precedence lowest = getRightPrecedence(getPrecedence(getKind()));
  if (at(Tok::Comma)) {
    auto *tuple = start<TupleExpr>(begin);
    tuple->elements =
        parseRest(left, Tok::Comma, [&] { return parseExpr(lowest); });
    return finish(tuple);
  }

  bool isCons = at(Tok::ColonColon);
  Path op = makePath(takeName());
  Expr *right = parseExpr(lowest);
  if (!isCons)
    return makeApply(makeIdent(op), {left, right}, begin);
  auto *pair = start<TupleExpr>(begin);
  pair->elements = saveAll<Expr *>({left, right});
  return widen(makeConstruct(op, finish(pair)), begin);
}

/// An expression that no infix operator holds together.
Expr *Parser::parseOperand() {
  if (at(Tok::Let))
    return parseLet();
  if (at(Tok::LetOp))
    return parseLetOp();
  if (at(Tok::Minus, Tok::MinusDot, Tok::Plus, Tok::PlusDot))
    return parseSigned();
  return atKeywordExpr() ? parseKeywordExpr() : parseApplication();
}

Expr *Parser::parseSigned() {
  Name sign = takeName();
  Expr *operand = parseExpr(Precedence::Unary);
  auto *constant = llvm::dyn_cast<ConstantExpr>(operand);
  if (constant && (constant->value.kind == Constant::Kind::Float ||
                   (constant->value.isNumber() && !sign.text.ends_with(".")))) {
    if (sign.text.starts_with("-"))
      negate(constant->value);
    return widen(constant, sign.range.begin);
  }
  sign.text = llvm::StringRef(("~" + sign.text).str()).copy(arena);
  return makeApply(makeIdent(makePath(sign)), operand, sign.range.begin);
}

Expr *Parser::parseApplication() {
  uint32_t begin = here();
  bool mayBeConstructor = at(Tok::Backquote) || measureConstructorName();
  Expr *head = parseSimpleExpr(/*mayAssign=*/true);
  if (mayBeConstructor && atSimpleExpr()) {
    Expr **argument = nullptr;
    if (auto *construct = llvm::dyn_cast<ConstructExpr>(head))
      argument = &construct->argument;
    else if (auto *variant = llvm::dyn_cast<VariantExpr>(head))
      argument = &variant->argument;
    if (argument) {
      *argument = parseSimpleExpr();
      if (atSimpleExpr())
        fail(peek().range, "syntax error: a constructor takes one argument; "
                           "write several as a tuple, or add parentheses");
      return finish(head);
    }
  }

  llvm::SmallVector<Argument, 4> arguments;
  while (atSimpleExpr() || atLabel())
    arguments.push_back(parseArgument());
  if (arguments.empty())
    return head;
  auto *apply = start<ApplyExpr>(begin);
  apply->callee = head;
  apply->arguments = saveAll<Argument>(arguments);
  return finish(apply);
}

Argument Parser::parseArgument() {
  if (at(Tok::Label, Tok::OptionalLabel))
    return {takeLabel(), parseSimpleExpr()};
  if (!at(Tok::Tilde, Tok::Question))
    return {Label(), parseSimpleExpr()};
  auto kind = advance().kind == Tok::Tilde ? Label::Kind::Labelled
                                           : Label::Kind::Optional;
  Name name = parseLowerName("a label");
  return {{kind, name.text}, makeIdent(makePath(name))};
}

Expr *Parser::makeIdent(const Path &path) {
  auto *ident = start<IdentExpr>();
  ident->path = path;
  ident->range = path.range;
  return ident;
}

Expr *Parser::makeApply(Expr *callee, llvm::ArrayRef<Expr *> operands,
                        uint32_t begin) {
  llvm::SmallVector<Argument, 3> arguments;
  for (Expr *operand : operands)
    arguments.push_back({Label(), operand});
  auto *apply = start<ApplyExpr>(begin);
  apply->callee = callee;
  apply->arguments = saveAll<Argument>(arguments);
  return finish(apply);
}

Expr *Parser::annotate(Expr *expr, Annotation annotation) {
  if (annotation.coercion) {
    auto *coerce = start<CoerceExpr>(expr->range.begin);
    coerce->value = expr;
    coerce->from = annotation.type;
    coerce->to = annotation.coercion;
    return finish(coerce);
  }
  if (!annotation.type)
    return expr;
  auto *constraint = start<ConstraintExpr>(expr->range.begin);
  constraint->value = expr;
  constraint->type = annotation.type;
  return finish(constraint);
}
