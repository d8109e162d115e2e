//===- ParseBindings.cpp - The forms of `let`, and function parameters ----===//

#include "Grammar.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace sluice::syntax;

bool Parser::atLocalDefinition() const {
  return getKind(1) == Tok::Open || getKind(1) == Tok::Module ||
         getKind(1) == Tok::Exception;
}

Expr *Parser::parseLet() {
  return atLocalDefinition() ? parseLocalDefinition()
                             : parseLetBody(parseLetHead());
}

/// `let open`, `let module` or `let exception`
Expr *Parser::parseLocalDefinition() {
  const Token &keyword = advance();
  Tok kind = advance().kind;
  bool isOverride = kind == Tok::Open && consume(Tok::Bang);
  Decoration decoration = parseDecoration();
  auto parseBody = [&](auto *definition) {
    expectAfter(keyword, Tok::In);
    definition->body = parseSequence();
    return decorate(widen(definition, keyword.range.begin), decoration);
  };

  if (kind == Tok::Open) {
    auto *open = start<OpenExpr>();
    open->isOverride = isOverride;
    open->module = parseModuleExpr();
    return parseBody(open);
  }
  if (kind == Tok::Module) {
    auto *let = start<LetModuleExpr>();
    let->name = parseModuleName();
    let->module = parseModuleDefinition(Tok::Equal);
    return parseBody(let);
  }
  auto *let = start<LetExceptionExpr>();
  let->constructor = parseConstructorDecl(/*mayRebind=*/false);
  return parseBody(let);
}

LetHead Parser::parseLetHead() {
  LetHead head = {advance(), parseDecoration(), consume(Tok::Rec)};
  auto parseOne = [&](Attributes attributes) {
    Binding binding;
    parseBinding(binding, /*mayPun=*/head.decoration.extension.has_value());
    parseItemAttributes(binding, attributes);
    return binding;
  };
  // The attributes after `let` belong to the first binding.
  Binding first = parseOne(std::exchange(head.decoration.attributes, {}));
  head.bindings =
      parseRest(first, Tok::And, [&] { return parseOne(parseAttributes()); });
  return head;
}

Expr *Parser::parseLetBody(const LetHead &head) {
  auto *let = start<LetExpr>(head.keyword.range.begin);
  let->isRecursive = head.isRecursive;
  let->bindings = head.bindings;
  expectAfter(head.keyword, Tok::In);
  let->body = parseSequence();
  return decorate(finish(let), head.decoration);
}

Expr *Parser::parseLetOp() {
  auto *let = start<LetOpExpr>();
  const Token &keyword = peek();
  llvm::SmallVector<OperatorBinding, 1> bindings;
  do {
    OperatorBinding &binding = bindings.emplace_back();
    binding.op = takeName();
    parseBinding(binding, /*mayPun=*/true);
  } while (at(Tok::AndOp));
  let->bindings = saveAll<OperatorBinding>(bindings);
  expectAfter(keyword, Tok::In);
  let->body = parseSequence();
  return finish(let);
}

void Parser::parseBinding(Binding &binding, bool mayPun) {
  binding.range.begin = here();
  size_t nameSize = measureValueName();
  bool isNamed =
      nameSize && !llvm::is_contained({Tok::Comma, Tok::ColonColon, Tok::As,
                                       Tok::Bar, Tok::LBracketAt},
                                      getKind(nameSize));
  if (!isNamed) {
    binding.pattern = parsePattern();
    // `let (a, b) : t` needs its parentheses.
    if (lastSimplePattern == since(binding.range.begin))
      binding.pattern = parseOptionalConstraint(binding.pattern);
    expect(Tok::Equal);
    binding.value = parseSequence();
  } else {
    Name name = parseValueName();
    binding.pattern = makeVariable(name);
    if (at(Tok::Colon))
      parseAnnotatedBinding(binding);
    else if (mayPun && at(Tok::In, Tok::And, Tok::AndOp))
      binding.value = makeIdent(makePath(name));
    else
      binding.value = parseFunction(Tok::Equal);
  }
  finish(&binding);
}

/// What follows the name in `let name : t = e`.
void Parser::parseAnnotatedBinding(Binding &binding) {
  advance();
  llvm::ArrayRef<Name> names;
  Annotation annotation;
  Type *patternType = nullptr;
  if (atPolyType()) {
    patternType = parsePolyType();
    addAttributes(*llvm::cast<PolyType>(patternType)->body, parseAttributes());
  } else if (at(Tok::Type)) {
    // The type is read twice: the value sees the names as abstract types, and
    // the pattern as type variables.
    auto *poly = start<PolyType>();
    poly->variables = names = parseAbstractTypeNames();
    expect(Tok::Dot);
    const Token &first = peek();
    annotation.type = parseType();
    rewind(first);
    llvm::SaveAndRestore quantify(quantifiedNames, names);
    poly->body = parseType();
    patternType = finish(poly);
  } else {
    annotation.type = parseType();
    if (consume(Tok::ColonGreater))
      annotation.coercion = parseType();
    patternType = annotation.coercion ? annotation.coercion : annotation.type;
  }
  binding.pattern = constrain(binding.pattern, patternType);
  expect(Tok::Equal);
  binding.value = abstractTypes(names, annotate(parseSequence(), annotation),
                                binding.range.begin);
}

/// Any parameters, perhaps a result type, `separator`, and a body.
Expr *Parser::parseFunction(Tok separator) {
  uint32_t begin = here();
  if (at(Tok::LParen) && getKind(1) == Tok::Type) {
    Level level(*this);
    const Token &opener = advance();
    llvm::ArrayRef<Name> names = parseAbstractTypeNames();
    expectAfter(opener, Tok::RParen);
    return abstractTypes(names, parseFunction(separator), begin);
  }
  if (atSimplePattern() || atLabel()) {
    Level level(*this);
    auto *fun = start<FunExpr>();
    parseParameter(*fun);
    fun->body = parseFunction(separator);
    return finish(fun);
  }

  Annotation result;
  if (separator == Tok::Equal)
    result = parseAnnotation();
  else if (consume(Tok::Colon))
    result.type = parseAppliedType();
  expect(separator);
  return annotate(parseSequence(), result);
}

void Parser::parseParameter(FunExpr &fun) {
  if (!at(Tok::Tilde, Tok::Question, Tok::OptionalLabel)) {
    if (at(Tok::Label))
      fun.label = takeLabel();
    fun.parameter = parseSimplePattern();
    return;
  }

  // `~x`, `?x` and `?label:x`, or one of them with more in parentheses.
  bool isPunned = !at(Tok::OptionalLabel);
  if (isPunned)
    fun.label.kind = advance().kind == Tok::Tilde ? Label::Kind::Labelled
                                                  : Label::Kind::Optional;
  else
    fun.label = takeLabel();
  const Token &opener = peek();
  bool isParenthesized = consume(Tok::LParen);
  if (isPunned) {
    Name name = parseLowerName("a label");
    fun.label.name = name.text;
    fun.parameter = makeVariable(name);
  } else {
    if (!isParenthesized && !at(Tok::LowerName, Tok::Underscore))
      failExpected("a name or '('");
    fun.parameter = isParenthesized ? parsePattern() : parseSimplePattern();
  }
  if (!isParenthesized)
    return;
  fun.parameter = parseOptionalConstraint(fun.parameter);
  if (fun.label.kind == Label::Kind::Optional && consume(Tok::Equal))
    fun.defaultValue = parseSequence();
  expectAfter(opener, Tok::RParen);
  // The parentheses tell a nested quantifier from the scheme of a `let`.
  if (auto *annotated = llvm::dyn_cast<ConstraintPattern>(fun.parameter);
      annotated && llvm::isa<PolyType>(annotated->type))
    widen(fun.parameter, opener.range.begin);
}

/// Builds `fun (type names) -> body`.
Expr *Parser::abstractTypes(llvm::ArrayRef<Name> names, Expr *body,
                            uint32_t begin) {
  Level level(*this);
  for (Name name : llvm::reverse(names)) {
    auto *abstraction = start<NewTypeExpr>(begin);
    abstraction->name = name;
    abstraction->body = body;
    body = finish(abstraction);
    deepen();
  }
  return body;
}
