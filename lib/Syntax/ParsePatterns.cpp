//===- ParsePatterns.cpp - Patterns ---------------------------------------===//

#include "Grammar.h"

using namespace sluice::syntax;

static Precedence getPatternPrecedence(Tok kind) {
  switch (kind) {
  case Tok::As:
    return Precedence::Alias;
  case Tok::Bar:
    return Precedence::Alternative;
  case Tok::Comma:
  case Tok::LBracketAt:
  case Tok::ColonColon:
    return getPrecedence(kind);
  default:
    return Precedence::None;
  }
}

/// Parses operands and the operators that bind at least as tightly as `lowest`.
Pattern *Parser::parsePattern(Precedence lowest) {
  Level level(*this);
  uint32_t begin = here();
  Pattern *left = parsePatternOperand();
  while (getPatternPrecedence(getKind()) >= lowest) {
    deepen();
    if (at(Tok::LBracketAt)) {
      addAttributes(*left, parseAttributes());
    } else if (consume(Tok::As)) {
      auto *alias = start<AliasPattern>(begin);
      alias->pattern = left;
      alias->name = parseValueName();
      left = finish(alias);
    } else if (consume(Tok::Bar)) {
      auto *either = start<OrPattern>(begin);
      either->left = left;
      either->right = parsePattern(Precedence::Comma);
      left = finish(either);
    } else if (at(Tok::Comma)) {
      auto *tuple = start<TuplePattern>(begin);
      tuple->elements = parseRest(left, Tok::Comma,
                                  [&] { return parsePattern(Precedence::Or); });
      left = finish(tuple);
    } else if (at(Tok::ColonColon)) {
      auto *cons = start<ConstructPattern>(begin);
      cons->constructor = makePath(takeName());
      auto *pair = start<TuplePattern>(begin);
      pair->elements =
          saveAll<Pattern *>({left, parsePattern(Precedence::Cons)});
      cons->argument = finish(pair);
      left = finish(cons);
    }
  }
  return left;
}

/// A simple pattern, or a constructor or keyword applied to a pattern.
Pattern *Parser::parsePatternOperand() {
  uint32_t begin = here();
  if (consume(Tok::Exception)) {
    Decoration decoration = parseDecoration();
    auto *raised = start<ExceptionPattern>(begin);
    raised->pattern = parsePattern(Precedence::Unary);
    return decorate(finish(raised), decoration);
  }
  if (consume(Tok::Lazy)) {
    Decoration decoration = parseDecoration();
    auto *lazy = start<LazyPattern>(begin);
    lazy->pattern = parseSimplePattern();
    return decorate(finish(lazy), decoration);
  }
  if (getText(peek()) == "effect" &&
      (getKind(1) == Tok::UpperName || getKind(1) == Tok::LParen))
    failUnsupported("effect handlers");

  bool mayBeHead = at(Tok::Backquote) || measureConstructorName();
  Pattern *head = parseSimplePattern();
  lastSimplePattern = head->range;
  if (!mayBeHead || !(atSimplePattern() || at(Tok::Lazy, Tok::Exception)))
    return head;
  if (auto *variant = llvm::dyn_cast<VariantPattern>(head)) {
    variant->argument = parsePattern(Precedence::Unary);
  } else if (auto *construct = llvm::dyn_cast<ConstructPattern>(head)) {
    if (at(Tok::LParen) && getKind(1) == Tok::Type) {
      const Token &opener = advance();
      construct->existentials = parseAbstractTypeNames();
      expectAfter(opener, Tok::RParen);
    }
    construct->argument = parsePattern(Precedence::Unary);
  }
  return finish(head);
}

bool Parser::atSimplePattern() const {
  return at(Tok::LowerName, Tok::UpperName, Tok::Underscore, Tok::LParen,
            Tok::Literal, Tok::Minus, Tok::Plus, Tok::True, Tok::False,
            Tok::LBrace, Tok::LBracket, Tok::LBracketBar, Tok::LBracketPercent,
            Tok::Backquote, Tok::Hash);
}

Pattern *Parser::parseSimplePattern() {
  if (measureValueName())
    return makeVariable(parseValueName());
  if (measureConstructorName())
    return parseConstructorPattern();
  auto parseElement = [&] { return parsePattern(); };
  switch (getKind()) {
  case Tok::Literal:
  case Tok::Minus:
  case Tok::Plus:
    return parseConstantPattern();
  case Tok::LParen:
    return parseParenthesizedPattern();
  case Tok::LBrace:
    return parseRecordPattern();
  case Tok::LBracket: {
    auto *list = start<ListPattern>();
    list->elements = parseBracketed(Tok::RBracket, parseElement);
    return finish(list);
  }
  case Tok::LBracketBar: {
    auto *array = start<ArrayPattern>();
    array->elements = parseBracketed(Tok::BarRBracket, parseElement);
    return finish(array);
  }
  case Tok::Backquote: {
    auto *variant = start<VariantPattern>();
    variant->tag = parseQuotedName(Tok::Backquote, "a variant tag");
    return finish(variant);
  }
  case Tok::Hash: {
    auto *tags = start<TagsPattern>(advance().range.begin);
    tags->type = parseTypePath();
    return finish(tags);
  }
  case Tok::LBracketPercent:
    return parseExtension<ExtensionPattern>();
  case Tok::Underscore:
    break;
  default:
    failExpected("a pattern");
  }
  return finish(start<AnyPattern>(advance().range.begin));
}

/// `M.C`, or `M.(p)` with any kind of bracket.
Pattern *Parser::parseConstructorPattern() {
  uint32_t begin = here();
  const Path *prefix = parseQualifier();
  if (prefix && at(Tok::LParen, Tok::LBrace, Tok::LBracket, Tok::LBracketBar) &&
      getKind(1) != Tok::ColonColon) {
    auto *open = start<OpenPattern>(begin);
    open->module = *prefix;
    open->pattern = parseSimplePattern();
    return finish(open);
  }
  auto *construct = start<ConstructPattern>(begin);
  construct->constructor = makePath(parseConstructorName(), prefix);
  return finish(construct);
}

Pattern *Parser::parseConstantPattern() {
  uint32_t begin = here();
  Constant value = parseSignedConstant();
  if (consume(Tok::DotDot)) {
    auto *interval = start<IntervalPattern>(begin);
    interval->low = value;
    interval->high = parseSignedConstant();
    return finish(interval);
  }
  auto *constant = start<ConstantPattern>(begin);
  constant->value = value;
  return finish(constant);
}

Constant Parser::parseSignedConstant() {
  bool isNegative = consume(Tok::Minus);
  bool isSigned = isNegative || consume(Tok::Plus);
  if (!at(Tok::Literal) || (isSigned && !getLiteral(peek()).isNumber())) {
    failExpected(isSigned ? "a number" : "a constant");
    return {};
  }
  Constant value = getLiteral(advance());
  if (isNegative)
    negate(value);
  return value;
}

/// `(p)`, `(p : t)` or `(module M : S)`
Pattern *Parser::parseParenthesizedPattern() {
  const Token &opener = advance();
  Pattern *pattern = nullptr;
  if (consume(Tok::Module)) {
    Decoration decoration = parseDecoration();
    auto *unpack = start<UnpackPattern>(opener.range.begin);
    unpack->name = parseModuleName();
    pattern = finish(unpack);
    if (consume(Tok::Colon))
      pattern = constrain(pattern, parsePackageType());
    pattern = decorate(pattern, decoration);
  } else {
    pattern = parseOptionalConstraint(parsePattern());
  }
  expectAfter(opener, Tok::RParen);
  return widen(pattern, opener.range.begin);
}

Pattern *Parser::parseRecordPattern() {
  auto *record = start<RecordPattern>();
  const Token &opener = advance();
  llvm::SmallVector<FieldPattern, 2> fields;
  do {
    Path field = parseFieldPath();
    Type *type = consume(Tok::Colon) ? parseType() : nullptr;
    Pattern *pattern = consume(Tok::Equal)
                           ? parsePattern()
                           : makeVariable({field.name, field.range});
    fields.push_back({field, type ? constrain(pattern, type) : pattern});
  } while (consume(Tok::Semi) && !at(Tok::RBrace, Tok::Underscore));
  record->hasWildcard =
      peekBack().kind == Tok::Semi && consume(Tok::Underscore);
  if (record->hasWildcard)
    consume(Tok::Semi);
  expectAfter(opener, Tok::RBrace);
  record->fields = saveAll<FieldPattern>(fields);
  return finish(record);
}

Pattern *Parser::parseOptionalConstraint(Pattern *pattern) {
  return consume(Tok::Colon) ? constrain(pattern, parseType()) : pattern;
}

Pattern *Parser::makeVariable(Name name) {
  auto *variable = start<VarPattern>();
  variable->name = name;
  variable->range = name.range;
  return variable;
}

Pattern *Parser::constrain(Pattern *pattern, Type *type) {
  auto *constraint = start<ConstraintPattern>(pattern->range.begin);
  constraint->pattern = pattern;
  constraint->type = type;
  return finish(constraint);
}

/// `type a b`
llvm::ArrayRef<Name> Parser::parseAbstractTypeNames() {
  expect(Tok::Type);
  llvm::SmallVector<Name, 2> names;
  do
    names.push_back(parseLowerName("a type name"));
  while (at(Tok::LowerName));
  return saveAll<Name>(names);
}
