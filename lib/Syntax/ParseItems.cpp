//===- ParseItems.cpp - Files, structures and signatures ------------------===//

#include "Grammar.h"

using namespace sluice::syntax;

static ParseResult parse(SourceFile &file, llvm::BumpPtrAllocator &arena,
                         bool isInterface) {
  Parser parser(file, arena);
  Items items = parser.parseFile(isInterface);
  std::optional<SyntaxError> error = parser.takeError();
  return {error ? Items() : items, error, parser.takeAttributeNames()};
}

ParseResult sluice::syntax::parseImplementation(SourceFile &file,
                                                llvm::BumpPtrAllocator &arena) {
  return parse(file, arena, /*isInterface=*/false);
}

ParseResult sluice::syntax::parseInterface(SourceFile &file,
                                           llvm::BumpPtrAllocator &arena) {
  return parse(file, arena, /*isInterface=*/true);
}

Items Parser::parseFile(bool isInterface) {
  Items items = isInterface ? parseSignature() : parseStructure();
  if (atDirective())
    failUnsupported("toplevel directives");
  else if (!at(Tok::EndOfFile))
    failExpected(isInterface ? "a declaration" : "a definition");
  return items;
}

/// `#use`, `#load` and the like, which only OCaml's interactive loop takes.
bool Parser::atDirective() const {
  return at(Tok::Hash) && getKind(1) == Tok::LowerName;
}

/// Whether an item comes next that both structures and signatures may hold.
bool Parser::atItem() const {
  return at(Tok::Type, Tok::Val, Tok::External, Tok::Exception, Tok::Module,
            Tok::Open, Tok::Include, Tok::Class, Tok::LBracketAtAtAt,
            Tok::LBracketPercentPercent);
}

Items Parser::parseStructure() {
  llvm::SmallVector<Item *, 4> items;
  // A bare expression comes first, or after `;;`.
  for (bool mayBeExpr = true;; mayBeExpr = false) {
    while (consume(Tok::SemiSemi))
      mayBeExpr = true;
    if (at(Tok::Let) && !atLocalDefinition())
      items.push_back(parseLetItem(mayBeExpr));
    else if (atItem())
      items.push_back(parseItem(/*isSignature=*/false));
    else if (!atExpr())
      return saveAll<Item *>(items);
    else if (mayBeExpr)
      items.push_back(finishEval(parseSequence()));
    else
      failExpected("';;' or a definition");
  }
}

Items Parser::parseSignature() {
  llvm::SmallVector<Item *, 4> items;
  while (atItem() || at(Tok::SemiSemi))
    if (!consume(Tok::SemiSemi))
      items.push_back(parseItem(/*isSignature=*/true));
  return saveAll<Item *>(items);
}

Item *Parser::parseLetItem(bool mayBeExpr) {
  LetHead head = parseLetHead();
  if (at(Tok::In)) {
    if (!mayBeExpr) {
      fail(peek().range,
           "syntax error: unexpected 'in' after a top-level 'let'");
      addNote(head.keyword.range,
              "to start an expression here, put ';;' or 'let () =' before it");
    }
    return finishEval(
        parseSequenceFrom(parseLetBody(head), head.keyword.range.begin));
  }
  auto *let = start<LetItem>(head.keyword.range.begin);
  let->isRecursive = head.isRecursive;
  let->bindings = head.bindings;
  return extend(finish(let), head.decoration);
}

Item *Parser::makeEval(Expr *value) {
  auto *eval = start<EvalItem>(value->range.begin);
  eval->value = value;
  return finish(eval);
}

Item *Parser::finishEval(Expr *value) {
  Item *eval = makeEval(value);
  parseItemAttributes(*eval, {});
  return eval;
}

Item *Parser::parseItem(bool isSignature) {
  if (at(Tok::LBracketAtAtAt)) {
    auto *item = start<AttributeItem>();
    item->attribute = parseAttribute();
    return finish(item);
  }
  if (at(Tok::LBracketPercentPercent)) {
    Item *item = parseExtension<ExtensionItem>();
    parseItemAttributes(*item, {});
    return item;
  }
  if (at(Tok::Class))
    failUnsupported("classes");
  if (at(Tok::Val) && !isSignature)
    fail(peek().range, "syntax error: 'val' belongs in a signature; define a "
                       "value with 'let'");

  const Token &keyword = advance();
  bool isModuleType = keyword.kind == Tok::Module && consume(Tok::Type);
  bool isOverride = keyword.kind == Tok::Open && consume(Tok::Bang);
  Decoration decoration = parseDecoration();
  Item *item = nullptr;
  switch (keyword.kind) {
  case Tok::Type:
    item = parseTypeItem(decoration, isSignature);
    break;
  case Tok::Module:
    item = isModuleType ? parseModuleTypeItem(decoration, isSignature)
                        : parseModuleItem(decoration, isSignature);
    break;
  case Tok::Exception: {
    auto *exception = start<ExceptionItem>();
    exception->constructor = parseConstructorDecl(/*mayRebind=*/!isSignature);
    parseItemAttributes(exception->constructor, decoration.attributes);
    item = exception;
    break;
  }
  case Tok::Open: {
    auto *open = start<OpenItem>();
    open->isOverride = isOverride;
    open->module = isSignature ? makeModuleIdent(parseExtendedModulePath())
                               : parseModuleExpr();
    parseItemAttributes(*open, decoration.attributes);
    item = open;
    break;
  }
  case Tok::Include: {
    auto *include = start<IncludeItem>();
    if (isSignature)
      include->type = parseModuleType();
    else
      include->module = parseModuleExpr();
    parseItemAttributes(*include, decoration.attributes);
    item = include;
    break;
  }
  default:
    item = parseValueItem(decoration, keyword.kind == Tok::External);
  }
  return extend(widen(item, keyword.range.begin), decoration);
}

Item *Parser::parseValueItem(const Decoration &decoration, bool isExternal) {
  auto *item = start<ValueItem>();
  item->name = parseValueName();
  expect(Tok::Colon);
  item->type = parseType();
  if (isExternal) {
    expect(Tok::Equal);
    llvm::SmallVector<llvm::StringRef, 2> names;
    while (at(Tok::Literal) &&
           getLiteral(peek()).kind == Constant::Kind::String)
      names.push_back(getLiteral(advance()).string);
    if (names.empty())
      failExpected("the name of a primitive");
    item->primitives = saveAll<llvm::StringRef>(names);
  }
  parseItemAttributes(*item, decoration.attributes);
  return item;
}

Item *Parser::parseModuleItem(const Decoration &decoration, bool isSignature) {
  if (consume(Tok::Rec)) {
    auto *item = start<RecursiveModulesItem>();
    item->bindings = parseRest(
        parseModuleBinding(decoration.attributes, isSignature), Tok::And,
        [&] { return parseModuleBinding(parseAttributes(), isSignature); });
    return item;
  }
  if (isSignature && getKind(1) == Tok::ColonEqual) {
    auto *item = start<ModuleSubstitutionItem>();
    item->name = parseUpperName("a module name");
    advance();
    item->path = parseExtendedModulePath();
    parseItemAttributes(*item, decoration.attributes);
    return item;
  }
  auto *item = start<ModuleItem>();
  item->binding = parseModuleBinding(decoration.attributes, isSignature);
  return item;
}

ModuleBinding Parser::parseModuleBinding(Attributes leading, bool isSignature) {
  ModuleBinding binding;
  binding.range.begin = here();
  binding.name = parseModuleName();
  if (!isSignature) {
    binding.module = parseModuleDefinition(Tok::Equal);
  } else if (consume(Tok::Equal)) {
    auto *alias = start<AliasModuleType>();
    alias->path = parseModulePath();
    binding.type = finish(alias);
  } else {
    binding.type = parseModuleDeclaration(Tok::Colon);
  }
  parseItemAttributes(binding, leading);
  return binding;
}

Item *Parser::parseModuleTypeItem(const Decoration &decoration,
                                  bool isSignature) {
  auto *item = start<ModuleTypeItem>();
  item->name = parseAnyName("a module type name");
  item->isSubstitution = isSignature && consume(Tok::ColonEqual);
  if (item->isSubstitution || consume(Tok::Equal))
    item->type = parseModuleType();
  parseItemAttributes(*item, decoration.attributes);
  return item;
}
