//===- ParseModules.cpp - Module expressions and module types -------------===//

#include "Grammar.h"

using namespace sluice::syntax;

ModuleExpr *Parser::parseModuleExpr() {
  Level level(*this);
  uint32_t begin = here();
  ModuleExpr *module = parseAtomicModuleExpr();
  for (; at(Tok::LParen, Tok::LBracketAt); deepen()) {
    if (at(Tok::LBracketAt)) {
      addAttributes(*module, parseAttributes());
      continue;
    }
    auto *apply = start<ApplyModuleExpr>(begin);
    apply->functor = module;
    if (getKind(1) == Tok::RParen) {
      auto *empty = start<StructureModuleExpr>(advance().range.begin);
      advance();
      apply->argument = finish(empty);
    } else {
      apply->argument = parseParenthesizedModule();
    }
    module = finish(apply);
  }
  return module;
}

ModuleExpr *Parser::parseAtomicModuleExpr() {
  const Token &first = peek();
  if (consume(Tok::Struct)) {
    auto *structure = start<StructureModuleExpr>(first.range.begin);
    structure->attributes = parseAttributes();
    structure->items = parseStructure();
    expectAfter(first, Tok::End);
    return finish(structure);
  }
  if (consume(Tok::Functor)) {
    Attributes attributes = parseAttributes();
    if (!at(Tok::LParen))
      expect(Tok::LParen);
    ModuleExpr *functor = parseModuleDefinition(Tok::Arrow);
    addAttributes(*functor, attributes);
    return widen(functor, first.range.begin);
  }
  if (at(Tok::LParen))
    return parseParenthesizedModule();
  if (at(Tok::LBracketPercent))
    return parseExtension<ExtensionModuleExpr>();
  if (!at(Tok::UpperName))
    failExpected("a module");
  return makeModuleIdent(parseModulePath());
}

/// `(M)`, `(M : S)` or `(val e : S)`
ModuleExpr *Parser::parseParenthesizedModule() {
  const Token &opener = advance();
  ModuleExpr *module = nullptr;
  if (consume(Tok::Val)) {
    auto *unpack = start<UnpackModuleExpr>();
    unpack->attributes = parseAttributes();
    Expr *value = parseExpr();
    Annotation annotation;
    if (consume(Tok::Colon))
      annotation.type = parsePackageType();
    if (consume(Tok::ColonGreater))
      annotation.coercion = parsePackageType();
    unpack->value = annotate(value, annotation);
    module = unpack;
  } else {
    module = parseModuleExpr();
    if (consume(Tok::Colon)) {
      auto *constraint = start<ConstraintModuleExpr>();
      constraint->module = module;
      constraint->type = parseModuleType();
      module = constraint;
    }
  }
  expectAfter(opener, Tok::RParen);
  return widen(module, opener.range.begin);
}

/// Any parameters, perhaps a module type, `separator`, and a module.
ModuleExpr *Parser::parseModuleDefinition(Tok separator) {
  Level level(*this);
  if (at(Tok::LParen)) {
    auto *functor = start<FunctorModuleExpr>();
    functor->parameter = parseFunctorParameter();
    functor->body = parseModuleDefinition(separator);
    return finish(functor);
  }
  if (separator == Tok::Equal && at(Tok::Colon)) {
    auto *constraint = start<ConstraintModuleExpr>(advance().range.begin);
    constraint->type = parseModuleType();
    expect(separator);
    constraint->module = parseModuleExpr();
    return finish(constraint);
  }
  expect(separator);
  return parseModuleExpr();
}

ModuleExpr *Parser::makeModuleIdent(const Path &path) {
  auto *ident = start<IdentModuleExpr>();
  ident->path = path;
  ident->range = path.range;
  return ident;
}

ModuleType *Parser::parseModuleType() {
  Level level(*this);
  uint32_t begin = here();
  ModuleType *type = parseAtomicModuleType();
  for (; at(Tok::LBracketAt, Tok::With, Tok::Arrow); deepen()) {
    if (consume(Tok::With)) {
      auto *with = start<WithModuleType>(begin);
      with->base = type;
      with->constraints =
          parseSeparated(Tok::And, [&] { return parseWithConstraint(); });
      type = finish(with);
    } else if (consume(Tok::Arrow)) {
      auto *functor = start<FunctorModuleType>(begin);
      functor->parameter = {{"_", type->range}, type};
      functor->result = parseModuleType();
      type = finish(functor);
    } else {
      addAttributes(*type, parseAttributes());
    }
  }
  return type;
}

ModuleType *Parser::parseAtomicModuleType() {
  const Token &first = peek();
  if (consume(Tok::Sig)) {
    auto *signature = start<SignatureModuleType>(first.range.begin);
    signature->attributes = parseAttributes();
    signature->items = parseSignature();
    expectAfter(first, Tok::End);
    return finish(signature);
  }
  if (consume(Tok::Functor)) {
    Attributes attributes = parseAttributes();
    if (!at(Tok::LParen))
      expect(Tok::LParen);
    ModuleType *functor = parseModuleDeclaration(Tok::Arrow);
    addAttributes(*functor, attributes);
    return widen(functor, first.range.begin);
  }
  if (consume(Tok::Module)) {
    auto *typeOf = start<TypeOfModuleType>(first.range.begin);
    expect(Tok::Type);
    expect(Tok::Of);
    typeOf->attributes = parseAttributes();
    typeOf->module = parseModuleExpr();
    return finish(typeOf);
  }
  if (consume(Tok::LParen)) {
    ModuleType *type = parseModuleType();
    expectAfter(first, Tok::RParen);
    return widen(type, first.range.begin);
  }
  if (at(Tok::LBracketPercent))
    return parseExtension<ExtensionModuleType>();
  auto *ident = start<IdentModuleType>();
  ident->path = parseModuleTypePath();
  return finish(ident);
}

/// Any parameters, `separator`, and a module type.
ModuleType *Parser::parseModuleDeclaration(Tok separator) {
  Level level(*this);
  if (!at(Tok::LParen)) {
    expect(separator);
    return parseModuleType();
  }
  auto *functor = start<FunctorModuleType>();
  functor->parameter = parseFunctorParameter();
  functor->result = parseModuleDeclaration(separator);
  return finish(functor);
}

FunctorParameter Parser::parseFunctorParameter() {
  const Token &opener = advance();
  if (consume(Tok::RParen))
    return {{"", since(opener.range.begin)}};
  Name name = parseModuleName();
  expect(Tok::Colon);
  ModuleType *type = parseModuleType();
  expectAfter(opener, Tok::RParen);
  return {name, type};
}

WithConstraint Parser::parseWithConstraint() {
  WithConstraint constraint;
  uint32_t begin = here();
  auto parseSign = [&] {
    constraint.isSubstitution = consume(Tok::ColonEqual);
    if (!constraint.isSubstitution && !consume(Tok::Equal))
      failExpected("'=' or ':='");
  };

  if (consume(Tok::Type)) {
    auto *decl = start<TypeDecl>(begin);
    decl->parameters = parseTypeParameters();
    const Path *prefix = parseQualifier();
    decl->name = parseLowerName("a type name");
    constraint.path = makePath(decl->name, prefix);
    parseSign();
    decl->isPrivate = !constraint.isSubstitution && consume(Tok::Private);
    decl->manifest = parseAliasType();
    decl->constraints = parseTypeConstraints();
    constraint.type = finish(decl);
  } else if (!consume(Tok::Module)) {
    failExpected("'type' or 'module'");
  } else if (consume(Tok::Type)) {
    constraint.kind = WithConstraint::Kind::ModuleType;
    constraint.path = parseModuleTypePath();
    parseSign();
    constraint.moduleType = parseModuleType();
  } else {
    constraint.kind = WithConstraint::Kind::Module;
    constraint.path = parseModulePath();
    parseSign();
    constraint.module = parseExtendedModulePath();
  }
  constraint.range = since(begin);
  return constraint;
}
