//===- ParseTypeDecls.cpp - Declarations of types and constructors --------===//

#include "Grammar.h"

using namespace sluice::syntax;
using llvm::ArrayRef;

/// What follows `type` in a structure or a signature.
Item *Parser::parseTypeItem(const Decoration &decoration, bool isSignature) {
  uint32_t begin = here();
  bool isRecursive = !consume(Tok::Nonrec);
  ArrayRef<TypeParameter> parameters = parseTypeParameters();
  bool isQualified = at(Tok::UpperName) &&
                     (getKind(1) == Tok::Dot || getKind(1) == Tok::LParen);
  if (isRecursive && (isQualified || getKind(1) == Tok::PlusEqual)) {
    Item *extension = parseTypeExtension(parameters);
    parseItemAttributes(*extension, decoration.attributes);
    return extension;
  }

  auto *item = start<TypeItem>();
  item->isSubstitution =
      isSignature && isRecursive && getKind(1) == Tok::ColonEqual;
  item->isRecursive = isRecursive && !item->isSubstitution;
  auto parseDecl = [&](Attributes attributes) {
    TypeDecl decl;
    decl.range.begin = begin;
    decl.parameters = parameters;
    decl.name = parseLowerName("a type name");
    if (item->isSubstitution || at(Tok::Equal)) {
      expect(item->isSubstitution ? Tok::ColonEqual : Tok::Equal);
      parseTypeDefinition(decl);
    }
    decl.constraints = parseTypeConstraints();
    parseItemAttributes(decl, attributes);
    return decl;
  };
  item->declarations =
      parseRest(parseDecl(decoration.attributes), Tok::And, [&] {
        Attributes attributes = parseAttributes();
        begin = here();
        parameters = parseTypeParameters();
        return parseDecl(attributes);
      });
  return item;
}

Item *Parser::parseTypeExtension(ArrayRef<TypeParameter> parameters) {
  auto *item = start<TypeExtensionItem>();
  item->parameters = parameters;
  item->path = parseTypePath();
  expect(Tok::PlusEqual);
  item->isPrivate = consume(Tok::Private);
  consume(Tok::Bar);
  item->constructors = parseSeparated(
      Tok::Bar, [&] { return parseConstructorDecl(/*mayRebind=*/true); });
  return item;
}

static bool isVarianceMark(llvm::StringRef text) {
  return llvm::is_contained({"+", "-", "!", "+!", "-!", "!+", "!-"}, text);
}

TypeParameter Parser::parseTypeParameter() {
  TypeParameter parameter;
  uint32_t begin = here();
  std::string marks;
  while (!at(Tok::EndOfFile) && isVarianceMark(marks + getText(peek()).str()))
    marks += takeName().text;
  parameter.isInjective = llvm::is_contained(marks, '!');
  if (llvm::is_contained(marks, '+'))
    parameter.variance = TypeParameter::Variance::Covariant;
  if (llvm::is_contained(marks, '-'))
    parameter.variance = TypeParameter::Variance::Contravariant;
  if (!consume(Tok::Underscore))
    parameter.name = parseQuotedName(Tok::Quote, "a type parameter").text;
  parameter.range = since(begin);
  return parameter;
}

ArrayRef<TypeParameter> Parser::parseTypeParameters() {
  if (at(Tok::Quote, Tok::Underscore) || isVarianceMark(getText(peek())))
    return saveAll<TypeParameter>(parseTypeParameter());
  if (!at(Tok::LParen))
    return {};
  const Token &opener = advance();
  auto parameters =
      parseSeparated(Tok::Comma, [&] { return parseTypeParameter(); });
  expectAfter(opener, Tok::RParen);
  return parameters;
}

/// Tells `A | B`, `{...}` and `..` from a type expression such as `A.t`.
bool Parser::atTypeRepresentation() const {
  if (at(Tok::UpperName))
    return getKind(1) != Tok::Dot && getKind(1) != Tok::LParen;
  return at(Tok::Bar, Tok::LBrace, Tok::DotDot) || measureConstructorName();
}

/// What follows the `=` of a declaration.
void Parser::parseTypeDefinition(TypeDecl &decl) {
  decl.isPrivate = consume(Tok::Private);
  if (!atTypeRepresentation()) {
    decl.manifest = parseType();
    if (decl.isPrivate || !consume(Tok::Equal))
      return;
    decl.isPrivate = consume(Tok::Private);
  }

  if (consume(Tok::DotDot)) {
    decl.kind = TypeDecl::Kind::Open;
  } else if (at(Tok::LBrace)) {
    decl.kind = TypeDecl::Kind::Record;
    decl.fields = parseFieldDecls();
  } else {
    decl.kind = TypeDecl::Kind::Variant;
    bool isEmpty =
        consume(Tok::Bar) && !measureConstructorName() && !at(Tok::LowerName);
    if (!isEmpty)
      decl.constructors = parseSeparated(
          Tok::Bar, [&] { return parseConstructorDecl(/*mayRebind=*/false); });
  }
}

ArrayRef<TypeConstraint> Parser::parseTypeConstraints() {
  llvm::SmallVector<TypeConstraint, 1> constraints;
  while (at(Tok::Constraint)) {
    uint32_t begin = advance().range.begin;
    Type *left = parseType();
    expect(Tok::Equal);
    Type *right = parseType();
    constraints.push_back({left, right, since(begin)});
  }
  return saveAll<TypeConstraint>(constraints);
}

ArrayRef<FieldDecl> Parser::parseFieldDecls() {
  const Token &opener = advance();
  llvm::SmallVector<FieldDecl, 4> fields;
  do {
    FieldDecl &field = fields.emplace_back();
    field.range.begin = here();
    field.isMutable = consume(Tok::Mutable);
    field.name = parseLowerName("a field name");
    expect(Tok::Colon);
    field.type = parsePolyType();
    field.attributes = parseAttributes();
    finish(&field);
    if (!consume(Tok::Semi))
      break;
    addAttributes(field, parseAttributes());
  } while (!at(Tok::RBrace));
  expectAfter(opener, Tok::RBrace);
  return saveAll<FieldDecl>(fields);
}

ConstructorDecl Parser::parseConstructorDecl(bool mayRebind) {
  ConstructorDecl decl;
  decl.range.begin = here();
  decl.name = parseConstructorName();
  if (consume(Tok::Of)) {
    parseConstructorArguments(decl);
  } else if (consume(Tok::Colon)) {
    parseConstructorArguments(decl);
    if (decl.arguments.size() == 1 && !at(Tok::Arrow)) {
      decl.result = std::exchange(decl.arguments, {}).front();
    } else {
      expect(Tok::Arrow);
      decl.result = parseAppliedType();
    }
  } else if (mayRebind && consume(Tok::Equal)) {
    const Path *prefix = parseQualifier();
    decl.rebinds = save(makePath(parseConstructorName(), prefix));
  }
  decl.attributes = parseAttributes();
  finish(&decl);
  return decl;
}

void Parser::parseConstructorArguments(ConstructorDecl &decl) {
  if (at(Tok::LBrace))
    decl.fields = parseFieldDecls();
  else
    decl.arguments =
        parseSeparated(Tok::Star, [&] { return parseAppliedType(); });
}
