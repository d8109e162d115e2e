//===- ParseTypes.cpp - Type expressions, from loosest to tightest --------===//

#include "Grammar.h"

using namespace sluice::syntax;

Type *Parser::parseType() {
  Type *type = parsePolyType();
  addAttributes(*type, parseAttributes());
  return type;
}

/// A type that leaves the attributes after it to what encloses it.
Type *Parser::parseAliasType() {
  Level level(*this);
  Type *type = parseArrowType();
  for (; consume(Tok::As); deepen()) {
    auto *alias = start<AliasType>(type->range.begin);
    alias->type = type;
    alias->name = parseQuotedName(Tok::Quote, "a type variable");
    type = finish(alias);
  }
  return type;
}

Type *Parser::parseArrowType() {
  uint32_t begin = here();
  Label label;
  if (at(Tok::OptionalLabel)) {
    label = takeLabel();
  } else if (at(Tok::Question) ||
             (at(Tok::LowerName) && getKind(1) == Tok::Colon)) {
    label.kind =
        consume(Tok::Question) ? Label::Kind::Optional : Label::Kind::Labelled;
    label.name = parseLowerName("a label").text;
    expect(Tok::Colon);
  }
  Type *parameter = parseTupleType();
  if (label.kind == Label::Kind::None && !at(Tok::Arrow))
    return parameter;

  Level level(*this);
  expect(Tok::Arrow);
  auto *arrow = start<ArrowType>(begin);
  arrow->label = label;
  arrow->parameter = parameter;
  arrow->result = parseArrowType();
  return finish(arrow);
}

Type *Parser::parseTupleType() {
  Type *first = parseAppliedType();
  if (!at(Tok::Star))
    return first;
  auto *tuple = start<TupleType>(first->range.begin);
  tuple->elements =
      parseRest(first, Tok::Star, [&] { return parseAppliedType(); });
  return finish(tuple);
}

/// `int list array`
Type *Parser::parseAppliedType() {
  Level level(*this);
  Type *type = parseAtomicType();
  for (; at(Tok::LowerName, Tok::UpperName); deepen()) {
    auto *applied = start<ConstructorType>(type->range.begin);
    applied->arguments = saveAll<Type *>(type);
    applied->path = parseTypePath();
    type = finish(applied);
  }
  if (at(Tok::Hash))
    failUnsupported("class types");
  return type;
}

Type *Parser::parseAtomicType() {
  switch (getKind()) {
  case Tok::Quote: {
    auto *variable = start<VarType>();
    variable->name = parseQuotedName(Tok::Quote, "a type variable").text;
    return finish(variable);
  }
  case Tok::LowerName:
    if (llvm::any_of(quantifiedNames,
                     [&](Name name) { return name.text == getText(peek()); })) {
      auto *variable = start<VarType>();
      variable->name = takeName().text;
      return finish(variable);
    }
    [[fallthrough]];
  case Tok::UpperName: {
    auto *constructor = start<ConstructorType>();
    constructor->path = parseTypePath();
    return finish(constructor);
  }
  case Tok::LParen:
    return parseParenthesizedType();
  case Tok::LBracket:
  case Tok::LBracketGreater:
  case Tok::LBracketLess:
    return parseVariantType();
  case Tok::LBracketPercent:
    return parseExtension<ExtensionType>();
  case Tok::Underscore:
    break;
  case Tok::Less:
    failUnsupported("object types");
    break;
  case Tok::Hash:
    failUnsupported("class types");
    break;
  default:
    failExpected("a type");
  }
  return finish(start<AnyType>(advance().range.begin));
}

/// `(t)`, `(t1, t2) name` or `(module S)`
Type *Parser::parseParenthesizedType() {
  const Token &opener = advance();
  if (consume(Tok::Module)) {
    Attributes attributes = parseDecoration().attributes;
    Type *package = parsePackageType();
    addAttributes(*package, attributes);
    expectAfter(opener, Tok::RParen);
    return widen(package, opener.range.begin);
  }
  auto types = parseSeparated(Tok::Comma, [&] { return parseType(); });
  expectAfter(opener, Tok::RParen);
  if (types.size() == 1)
    return widen(types.front(), opener.range.begin);
  if (at(Tok::Hash))
    failUnsupported("class types");
  auto *applied = start<ConstructorType>(opener.range.begin);
  applied->arguments = types;
  applied->path = parseTypePath();
  return finish(applied);
}

Type *Parser::parsePackageType() {
  auto *package = start<PackageType>();
  package->type = parseModuleType();
  return finish(package);
}

Type *Parser::parseVariantType() {
  auto *variant = start<VariantType>();
  const Token &opener = advance();
  if (opener.kind == Tok::LBracketGreater)
    variant->bound = VariantType::Bound::AtLeast;
  else if (opener.kind == Tok::LBracketLess)
    variant->bound = VariantType::Bound::AtMost;

  if (opener.kind != Tok::LBracketGreater || !at(Tok::RBracket)) {
    bool hasBar = consume(Tok::Bar);
    variant->fields = parseSeparated(Tok::Bar, [&] { return parseRowField(); });
    // `[t]` is no type, though `[| t]` is.
    if (opener.kind == Tok::LBracket && !hasBar &&
        variant->fields.size() == 1 && variant->fields[0].tag.text.empty())
      expect(Tok::Bar);
  }
  if (opener.kind == Tok::LBracketLess && consume(Tok::Greater)) {
    llvm::SmallVector<Name, 2> present;
    do
      present.push_back(parseQuotedName(Tok::Backquote, "a variant tag"));
    while (at(Tok::Backquote));
    variant->present = saveAll<Name>(present);
  }
  expectAfter(opener, Tok::RBracket);
  return finish(variant);
}

RowField Parser::parseRowField() {
  RowField field;
  uint32_t begin = here();
  if (at(Tok::Backquote)) {
    field.tag = parseQuotedName(Tok::Backquote, "a variant tag");
    bool hasArgument = consume(Tok::Of);
    field.isConstant = !hasArgument || consume(Tok::Amp);
    if (hasArgument)
      field.types = parseSeparated(Tok::Amp, [&] { return parseAliasType(); });
    field.attributes = parseAttributes();
  } else {
    field.types = saveAll<Type *>(parseType());
  }
  field.range = since(begin);
  return field;
}

bool Parser::atPolyType() const {
  size_t ahead = 0;
  while (getKind(ahead) == Tok::Quote)
    ahead += 2;
  return ahead > 0 && getKind(ahead) == Tok::Dot;
}

/// `'a 'b. t` or `t`, without the attributes after it.
Type *Parser::parsePolyType() {
  if (!atPolyType())
    return parseAliasType();
  auto *poly = start<PolyType>();
  llvm::SmallVector<Name, 2> variables;
  while (at(Tok::Quote))
    variables.push_back(parseQuotedName(Tok::Quote, "a type variable"));
  expect(Tok::Dot);
  poly->variables = saveAll<Name>(variables);
  poly->body = parseAliasType();
  return finish(poly);
}

Annotation Parser::parseAnnotation() {
  Annotation annotation;
  if (consume(Tok::Colon))
    annotation.type = parseType();
  if (consume(Tok::ColonGreater))
    annotation.coercion = parseType();
  return annotation;
}
