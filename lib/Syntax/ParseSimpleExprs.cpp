//===- ParseSimpleExprs.cpp - Expressions that may be arguments -----------===//

#include "Grammar.h"

using namespace sluice::syntax;
using llvm::StringRef;

bool Parser::atSimpleExpr() const {
  switch (getKind()) {
  case Tok::LowerName:
  case Tok::UpperName:
  case Tok::Literal:
  case Tok::True:
  case Tok::False:
  case Tok::Backquote:
  case Tok::Bang:
  case Tok::PrefixOp:
  case Tok::Begin:
  case Tok::LParen:
  case Tok::LBrace:
  case Tok::LBracket:
  case Tok::LBracketBar:
  case Tok::LBracketPercent:
  case Tok::LBraceLess:
  case Tok::New:
  case Tok::Object:
    return true;
  default:
    return false;
  }
}

/// With `mayAssign`, takes a `<-` after a field or an element too.
Expr *Parser::parseSimpleExpr(bool mayAssign) {
  uint32_t begin = here();
  Expr *left = parseProjections(mayAssign);
  for (; at(Tok::HashOp); deepen()) {
    Expr *op = makeIdent(makePath(takeName()));
    left = makeApply(op, {left, parseProjections(/*mayAssign=*/false)}, begin);
  }
  if (at(Tok::Hash))
    failUnsupported("method calls on objects");
  return left;
}

/// An atom, and the fields and elements taken from it.
Expr *Parser::parseProjections(bool mayAssign) {
  uint32_t begin = here();
  Expr *target = parseAtom();
  for (; at(Tok::Dot, Tok::DotOp); deepen()) {
    size_t ahead = 0;
    while (getKind(ahead) == Tok::Dot && getKind(ahead + 1) == Tok::UpperName)
      ahead += 2;
    if (getKind(ahead) == Tok::DotOp ||
        llvm::is_contained({Tok::LParen, Tok::LBracket, Tok::LBrace},
                           getKind(1))) {
      target = parseIndex(target, begin, mayAssign);
      continue;
    }

    advance();
    Path field = parseFieldPath();
    if (mayAssign && consume(Tok::LeftArrow)) {
      auto *set = start<SetFieldExpr>(begin);
      set->record = target;
      set->field = field;
      set->value = parseExpr();
      return finish(set);
    }
    auto *get = start<GetFieldExpr>(begin);
    get->record = target;
    get->field = field;
    target = finish(get);
  }
  return target;
}

/// `.(i)`, `.[i]`, `.{i}` or `.M.%(i; j)`, as a call of the function for it.
Expr *Parser::parseIndex(Expr *target, uint32_t begin, bool mayAssign) {
  uint32_t dot = here();
  const Path *module = nullptr;
  if (consume(Tok::Dot) && at(Tok::UpperName))
    module = save(parseModulePath());
  std::string name = at(Tok::DotOp) ? takeName().text.str() : "";
  if (!at(Tok::LParen, Tok::LBracket, Tok::LBrace))
    failExpected("'(', '[' or '{'");
  const Token &opener = advance();
  Tok closer = opener.kind == Tok::LParen     ? Tok::RParen
               : opener.kind == Tok::LBracket ? Tok::RBracket
                                              : Tok::RBrace;

  Expr *index = parseSequence();
  expectAfter(opener, closer);
  if (name.empty() && closer == Tok::RBrace)
    fail(opener.range, "big arrays are not supported");
  Range range = since(dot);
  bool isAssignment = mayAssign && consume(Tok::LeftArrow);

  if (name.empty()) {
    module =
        save(makePath({closer == Tok::RParen ? "Array" : "String", range}));
    name = isAssignment ? "set" : "get";
  } else {
    // Several indices go to the operator as an array, unless in parentheses.
    auto *indices = llvm::dyn_cast<SequenceExpr>(index);
    bool isMultiple =
        indices && indices->range.begin == indices->elements[0]->range.begin;
    if (isMultiple) {
      auto *array = start<ArrayExpr>(index->range.begin);
      array->elements = indices->elements;
      index = finish(array);
    }
    name += (getText(opener) + (isMultiple ? ";.." : "") + getSpelling(closer) +
             (isAssignment ? "<-" : ""))
                .str();
  }
  Expr *callee =
      makeIdent(makePath({StringRef(name).copy(arena), range}, module));
  if (isAssignment)
    return makeApply(callee, {target, index, parseExpr()}, begin);
  return makeApply(callee, {target, index}, begin);
}

Expr *Parser::parseAtom() {
  if (measureValueName() || measureConstructorName())
    return parseNamedAtom();
  auto parseElement = [&] { return parseExpr(); };
  switch (getKind()) {
  case Tok::Literal: {
    auto *constant = start<ConstantExpr>();
    constant->value = getLiteral(advance());
    return finish(constant);
  }
  case Tok::Bang:
  case Tok::PrefixOp: {
    Level level(*this);
    Expr *op = makeIdent(makePath(takeName()));
    return makeApply(op, parseAtom(), op->range.begin);
  }
  case Tok::Backquote: {
    auto *variant = start<VariantExpr>();
    variant->tag = parseQuotedName(Tok::Backquote, "a variant tag");
    return finish(variant);
  }
  case Tok::LParen:
    return parseParenthesized();
  case Tok::Begin:
    return parseBeginEnd();
  case Tok::LBrace:
    return parseRecord();
  case Tok::LBracket: {
    auto *list = start<ListExpr>();
    list->elements = parseBracketed(Tok::RBracket, parseElement);
    return finish(list);
  }
  case Tok::LBracketBar: {
    auto *array = start<ArrayExpr>();
    array->elements = parseBracketed(Tok::BarRBracket, parseElement);
    return finish(array);
  }
  case Tok::LBracketPercent:
    return parseExtension<ExtensionExpr>();
  case Tok::LBraceLess:
  case Tok::New:
  case Tok::Object:
    failUnsupported("objects");
    break;
  default:
    failExpected("an expression");
  }
  return finish(start<UnreachableExpr>());
}

/// `M.x`, `M.C`, or `M.(e)` with any kind of bracket; `M.` may be absent.
Expr *Parser::parseNamedAtom() {
  const Path *prefix = parseQualifier();
  if (measureValueName())
    return makeIdent(makePath(parseValueName(), prefix));
  if (!prefix || at(Tok::UpperName) || measureConstructorName() == 3)
    return makeConstruct(makePath(parseConstructorName(), prefix));

  if (!at(Tok::LParen, Tok::LBrace, Tok::LBracket, Tok::LBracketBar,
          Tok::LBraceLess))
    failExpected("a name or a bracket after the module");
  auto *open = start<OpenExpr>(prefix->range.begin);
  open->module = makeModuleIdent(*prefix);
  // These parentheses belong to the `open`, and widen nothing.
  if (at(Tok::LParen) && getKind(1) != Tok::RParen &&
      getKind(1) != Tok::Module) {
    const Token &opener = advance();
    open->body = parseSequence();
    expectAfter(opener, Tok::RParen);
  } else {
    open->body = parseAtom();
  }
  return finish(open);
}

/// `(e)`, `(e : t)` or `(module M : S)`
Expr *Parser::parseParenthesized() {
  const Token &opener = advance();
  Expr *expr = nullptr;
  if (consume(Tok::Module)) {
    Decoration decoration = parseDecoration();
    auto *pack = start<PackExpr>(opener.range.begin);
    pack->module = parseModuleExpr();
    expr = finish(pack);
    if (consume(Tok::Colon))
      expr = annotate(expr, {.type = parsePackageType()});
    expr = decorate(expr, decoration);
  } else {
    expr = parseSequence();
    expr = annotate(expr, parseAnnotation());
  }
  expectAfter(opener, Tok::RParen);
  return widen(expr, opener.range.begin);
}

Expr *Parser::parseBeginEnd() {
  const Token &opener = advance();
  Decoration decoration = parseDecoration();
  Expr *expr = at(Tok::End) ? makeConstruct(makePath({"()", opener.range}))
                            : parseSequence();
  expectAfter(opener, Tok::End);
  return decorate(widen(expr, opener.range.begin), decoration);
}

Expr *Parser::parseRecord() {
  auto *record = start<RecordExpr>();
  const Token &opener = advance();
  size_t ahead = 0;
  while (getKind(ahead) == Tok::UpperName && getKind(ahead + 1) == Tok::Dot)
    ahead += 2;
  bool hasBase = getKind(ahead) == Tok::LowerName
                     ? llvm::is_contained({Tok::With, Tok::Dot, Tok::DotOp,
                                           Tok::Hash, Tok::HashOp},
                                          getKind(ahead + 1))
                     : atSimpleExpr();
  if (hasBase) {
    record->base = parseSimpleExpr();
    expect(Tok::With);
  }
  if (at(Tok::RBrace))
    failExpected("a field name");
  record->fields = parseUpTo(opener, Tok::RBrace, [&] {
    Path field = parseFieldPath();
    Annotation annotation = parseAnnotation();
    Expr *value = consume(Tok::Equal)
                      ? parseExpr()
                      : makeIdent(makePath({field.name, field.range}));
    return FieldExpr{field, annotate(value, annotation)};
  });
  return finish(record);
}

Expr *Parser::makeConstruct(const Path &constructor, Expr *argument) {
  auto *construct = start<ConstructExpr>();
  construct->constructor = constructor;
  construct->argument = argument;
  construct->range = constructor.range;
  return construct;
}
