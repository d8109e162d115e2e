//===- Grammar.h - The productions of OCaml, by recursive descent ---------===//

#ifndef SLUICE_LIB_SYNTAX_GRAMMAR_H
#define SLUICE_LIB_SYNTAX_GRAMMAR_H

#include "TokenCursor.h"

#include "llvm/ADT/SmallVector.h"

namespace sluice::syntax {

/// How tightly an operator holds its operands, in expressions and patterns.
enum class Precedence : uint8_t {
  None,
  Assign,
  Alias,
  Alternative,
  Comma,
  Or,
  And,
  Compare,
  Concat,
  Attribute,
  Cons,
  Add,
  Multiply,
  Power,
  Unary,
};

/// What may follow a keyword: `match%extension[@attribute]`.
struct Decoration {
  std::optional<Name> extension;
  Attributes attributes;
};

/// `: type`, `:> coercion` or both; what is absent is null.
struct Annotation {
  Type *type = nullptr;
  Type *coercion = nullptr;
};

/// `let rec b1 and b2`, which may yet turn out an item or an expression.
struct LetHead {
  const Token &keyword;
  Decoration decoration;
  bool isRecursive = false;
  llvm::ArrayRef<Binding> bindings;
};

/// Each `parse` function starts at the first token of its production, and
/// returns a node even after an error. Each `at` function only looks ahead.
class Parser : public TokenCursor {
public:
  Parser(SourceFile &file, llvm::BumpPtrAllocator &arena)
      : TokenCursor(file, Lexer(file, arena).run()), arena(arena) {}

  Items parseFile(bool isInterface);
  std::vector<Name> takeAttributeNames() { return std::move(attributeNames); }

private:
  // ParseNames.cpp
  Name takeName();
  Name parseLowerName(llvm::StringRef what);
  Name parseUpperName(llvm::StringRef what);
  Name parseAnyName(llvm::StringRef what);
  Name parseModuleName();
  Name parseQuotedName(Tok quote, llvm::StringRef what);
  bool atLabel() const {
    return at(Tok::Label, Tok::OptionalLabel, Tok::Tilde, Tok::Question);
  }
  Label takeLabel();
  size_t measureValueName() const;
  Name parseValueName();
  size_t measureConstructorName() const;
  Name parseConstructorName();
  Path makePath(Name name, const Path *prefix = nullptr);
  const Path *parseQualifier();
  const Path *parseExtendedQualifier(std::optional<Path> &last);
  Path parseModulePath();
  Path parseExtendedModulePath();
  Path parseModuleTypePath();
  Path parseTypePath();
  Path parseFieldPath();

  // ParseAttributes.cpp
  Name parseAttributeName();
  Attribute parseAttribute();
  Attributes parseAttributes(Tok opener = Tok::LBracketAt);
  void addAttributes(Node &node, Attributes attributes);
  void parseItemAttributes(Node &node, Attributes leading);
  Decoration parseDecoration();
  Expr *decorate(Expr *expr, const Decoration &decoration);
  Pattern *decorate(Pattern *pattern, const Decoration &decoration);
  Item *extend(Item *item, const Decoration &decoration);
  Attribute makeExtension(Name name, Item *payload);

  // ParseTypes.cpp
  Type *parseType();
  Type *parseAliasType();
  Type *parseArrowType();
  Type *parseTupleType();
  Type *parseAppliedType();
  Type *parseAtomicType();
  Type *parseParenthesizedType();
  Type *parseVariantType();
  RowField parseRowField();
  Type *parsePackageType();
  bool atPolyType() const;
  Type *parsePolyType();
  Annotation parseAnnotation();

  // ParseTypeDecls.cpp
  Item *parseTypeItem(const Decoration &decoration, bool isSignature);
  Item *parseTypeExtension(llvm::ArrayRef<TypeParameter> parameters);
  TypeParameter parseTypeParameter();
  llvm::ArrayRef<TypeParameter> parseTypeParameters();
  bool atTypeRepresentation() const;
  void parseTypeDefinition(TypeDecl &decl);
  llvm::ArrayRef<TypeConstraint> parseTypeConstraints();
  llvm::ArrayRef<FieldDecl> parseFieldDecls();
  ConstructorDecl parseConstructorDecl(bool mayRebind);
  void parseConstructorArguments(ConstructorDecl &decl);

  // ParsePatterns.cpp
  Pattern *parsePattern(Precedence lowest = Precedence::Alias);
  Pattern *parsePatternOperand();
  bool atSimplePattern() const;
  Pattern *parseSimplePattern();
  Pattern *parseConstructorPattern();
  Pattern *parseConstantPattern();
  Constant parseSignedConstant();
  Pattern *parseParenthesizedPattern();
  Pattern *parseRecordPattern();
  Pattern *parseOptionalConstraint(Pattern *pattern);
  Pattern *makeVariable(Name name);
  Pattern *constrain(Pattern *pattern, Type *type);
  llvm::ArrayRef<Name> parseAbstractTypeNames();

  // ParseOperators.cpp
  bool atExpr() const;
  Expr *parseSequence();
  Expr *parseSequenceFrom(Expr *first, uint32_t begin);
  Expr *parseExpr(Precedence lowest = Precedence::Assign);
  Expr *parseInfix(Expr *left, uint32_t begin);
  Expr *parseOperand();
  Expr *parseSigned();
  Expr *parseApplication();
  Argument parseArgument();
  Expr *makeIdent(const Path &path);
  Expr *makeApply(Expr *callee, llvm::ArrayRef<Expr *> operands,
                  uint32_t begin);
  Expr *annotate(Expr *expr, Annotation annotation);

  // ParseControl.cpp
  bool atKeywordExpr() const;
  Expr *parseKeywordExpr();
  Expr *parseKeywordOperands(const Token &keyword);
  Expr *parseIf(const Token &keyword);
  Expr *parseFor(const Token &keyword);
  Expr *parseLoopBody(const Token &keyword);
  llvm::ArrayRef<Case> parseCases();

  // ParseBindings.cpp
  bool atLocalDefinition() const;
  Expr *parseLet();
  Expr *parseLocalDefinition();
  LetHead parseLetHead();
  Expr *parseLetBody(const LetHead &head);
  Expr *parseLetOp();
  void parseBinding(Binding &binding, bool mayPun);
  void parseAnnotatedBinding(Binding &binding);
  Expr *parseFunction(Tok separator);
  void parseParameter(FunExpr &fun);
  Expr *abstractTypes(llvm::ArrayRef<Name> names, Expr *body, uint32_t begin);

  // ParseSimpleExprs.cpp
  bool atSimpleExpr() const;
  Expr *parseSimpleExpr(bool mayAssign = false);
  Expr *parseProjections(bool mayAssign);
  Expr *parseIndex(Expr *target, uint32_t begin, bool mayAssign);
  Expr *parseAtom();
  Expr *parseNamedAtom();
  Expr *parseParenthesized();
  Expr *parseBeginEnd();
  Expr *parseRecord();
  Expr *makeConstruct(const Path &constructor, Expr *argument = nullptr);

  // ParseModules.cpp
  ModuleExpr *parseModuleExpr();
  ModuleExpr *parseAtomicModuleExpr();
  ModuleExpr *parseParenthesizedModule();
  ModuleExpr *parseModuleDefinition(Tok separator);
  ModuleExpr *makeModuleIdent(const Path &path);
  ModuleType *parseModuleType();
  ModuleType *parseAtomicModuleType();
  ModuleType *parseModuleDeclaration(Tok separator);
  FunctorParameter parseFunctorParameter();
  WithConstraint parseWithConstraint();

  // ParseItems.cpp
  bool atDirective() const;
  bool atItem() const;
  Items parseStructure();
  Items parseSignature();
  Item *parseLetItem(bool mayBeExpr);
  Item *makeEval(Expr *value);
  Item *finishEval(Expr *value);
  Item *parseItem(bool isSignature);
  Item *parseValueItem(const Decoration &decoration, bool isExternal);
  Item *parseModuleItem(const Decoration &decoration, bool isSignature);
  ModuleBinding parseModuleBinding(Attributes leading, bool isSignature);
  Item *parseModuleTypeItem(const Decoration &decoration, bool isSignature);

  /// Returns a new node that begins at `begin`, or at the next token.
  template <typename T>
  T *start(uint32_t begin) {
    T *node = new (arena) T();
    node->range.begin = begin;
    return node;
  }
  template <typename T>
  T *start() {
    return start<T>(here());
  }
  /// Ends `node` with the last token consumed.
  template <typename T>
  T *finish(T *node) {
    node->range = since(node->range.begin);
    return node;
  }
  /// Makes `node` span all that was consumed since `begin`.
  template <typename T>
  T *widen(T *node, uint32_t begin) {
    node->range = since(begin);
    return node;
  }
  template <typename T>
  T *parseExtension() {
    T *node = start<T>();
    node->extension = parseAttribute();
    return finish(node);
  }

  template <typename T>
  const T *save(const T &value) {
    return new (arena) T(value);
  }
  template <typename T>
  llvm::ArrayRef<T> saveAll(llvm::ArrayRef<T> values) {
    return values.empty() ? llvm::ArrayRef<T>() : values.copy(arena);
  }

  /// Parses one or more elements with `separator` between them.
  template <typename Parse>
  auto parseSeparated(Tok separator, Parse parse) {
    return parseRest(parse(), separator, parse);
  }
  /// The same, once the first element has been parsed.
  template <typename T, typename Parse>
  llvm::ArrayRef<T> parseRest(T first, Tok separator, Parse parse) {
    llvm::SmallVector<T, 2> elements = {first};
    while (consume(separator))
      elements.push_back(parse());
    return saveAll<T>(elements);
  }
  /// Parses an opening bracket, elements with a `;` between and perhaps after
  /// them, and `closer`.
  template <typename Parse>
  auto parseBracketed(Tok closer, Parse parse) {
    return parseUpTo(advance(), closer, parse);
  }
  /// The same, once `opener` has been consumed.
  template <typename Parse>
  auto parseUpTo(const Token &opener, Tok closer, Parse parse) {
    using T = decltype(parse());
    llvm::SmallVector<T, 2> elements;
    while (!at(closer)) {
      elements.push_back(parse());
      if (!consume(Tok::Semi))
        break;
    }
    expectAfter(opener, closer);
    return saveAll<T>(elements);
  }

  llvm::BumpPtrAllocator &arena;
  std::vector<Name> attributeNames;
  /// The names in the `let f : type a b. t` whose `t` is being parsed, which
  /// stand for type variables there.
  llvm::ArrayRef<Name> quantifiedNames;
  /// The last operand of a pattern that was parsed, without any argument.
  Range lastSimplePattern;
};

/// Returns the precedence of `kind` as an infix or postfix operator on
/// expressions, or `None`.
Precedence getPrecedence(Tok kind);

/// Negates a number in place, wrapping as its type does.
void negate(Constant &constant);

} // namespace sluice::syntax

#endif // SLUICE_LIB_SYNTAX_GRAMMAR_H
