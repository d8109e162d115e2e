//===- Expressions.h - Syntax trees of expressions ------------------------===//

#ifndef SLUICE_SYNTAX_EXPRESSIONS_H
#define SLUICE_SYNTAX_EXPRESSIONS_H

#include "sluice/Syntax/Types.h"

namespace sluice::syntax {

/// `pattern = value`. In `let x : t = e` both sides are constrained, but only
/// the pattern if `t` is a `PolyType`. `let f : type a. t = e` has a `PolyType`
/// over `t` with `'a` for `a`, and the value `fun (type a) -> (e : t)`.
struct Binding : Node {
  Pattern *pattern = nullptr;
  Expr *value = nullptr;
};

/// `let* pattern = value`, or the same with `and*`.
struct OperatorBinding : Binding {
  Name op;
};

struct Case {
  Pattern *pattern = nullptr;
  /// May be null.
  Expr *guard = nullptr;
  Expr *body = nullptr;
};

struct Argument {
  Label label;
  Expr *value = nullptr;
};

struct FieldExpr {
  Path field;
  Expr *value = nullptr;
};

struct Expr : Node {
  enum class Kind : uint8_t {
    Ident,
    Constant,
    Let,
    LetOp,
    Fun,
    NewType,
    Function,
    Apply,
    Match,
    Try,
    Tuple,
    Construct,
    Variant,
    Record,
    GetField,
    SetField,
    Array,
    List,
    If,
    Sequence,
    While,
    For,
    Constraint,
    Coerce,
    LetModule,
    LetException,
    Open,
    Assert,
    Lazy,
    Pack,
    Unreachable,
    Extension
  };
  Kind kind;
};

/// `M.x`
struct IdentExpr : NodeOf<Expr, Expr::Kind::Ident> {
  Path path;
};

/// `1`, `'c'`, `"s"`
struct ConstantExpr : NodeOf<Expr, Expr::Kind::Constant> {
  Constant value;
};

/// `let rec b1 and b2 in body`. Walk a chain of these with a loop.
struct LetExpr : NodeOf<Expr, Expr::Kind::Let> {
  bool isRecursive = false;
  llvm::ArrayRef<Binding> bindings;
  Expr *body = nullptr;
};

/// `let* b1 and* b2 in body`
struct LetOpExpr : NodeOf<Expr, Expr::Kind::LetOp> {
  llvm::ArrayRef<OperatorBinding> bindings;
  Expr *body = nullptr;
};

/// `fun ?label:(parameter = defaultValue) -> body`
struct FunExpr : NodeOf<Expr, Expr::Kind::Fun> {
  Label label;
  Pattern *parameter = nullptr;
  /// May be null.
  Expr *defaultValue = nullptr;
  Expr *body = nullptr;
};

/// `fun (type a) -> body`
struct NewTypeExpr : NodeOf<Expr, Expr::Kind::NewType> {
  Name name;
  Expr *body = nullptr;
};

/// `function cases`
struct FunctionExpr : NodeOf<Expr, Expr::Kind::Function> {
  llvm::ArrayRef<Case> cases;
};

/// `f a ~l:b`
struct ApplyExpr : NodeOf<Expr, Expr::Kind::Apply> {
  Expr *callee = nullptr;
  llvm::ArrayRef<Argument> arguments;
};

/// `match scrutinee with cases`
struct MatchExpr : NodeOf<Expr, Expr::Kind::Match> {
  Expr *scrutinee = nullptr;
  llvm::ArrayRef<Case> cases;
};

/// `try body with cases`
struct TryExpr : NodeOf<Expr, Expr::Kind::Try> {
  Expr *body = nullptr;
  llvm::ArrayRef<Case> cases;
};

/// `e1, e2`
struct TupleExpr : NodeOf<Expr, Expr::Kind::Tuple> {
  llvm::ArrayRef<Expr *> elements;
};

/// `C`, `C e`; several arguments are one tuple.
struct ConstructExpr : NodeOf<Expr, Expr::Kind::Construct> {
  Path constructor;
  /// May be null.
  Expr *argument = nullptr;
};

/// `` `Tag e ``
struct VariantExpr : NodeOf<Expr, Expr::Kind::Variant> {
  Name tag;
  /// May be null.
  Expr *argument = nullptr;
};

/// `{base with f = e}`
struct RecordExpr : NodeOf<Expr, Expr::Kind::Record> {
  /// May be null.
  Expr *base = nullptr;
  llvm::ArrayRef<FieldExpr> fields;
};

/// `record.field`
struct GetFieldExpr : NodeOf<Expr, Expr::Kind::GetField> {
  Expr *record = nullptr;
  Path field;
};

/// `record.field <- value`
struct SetFieldExpr : NodeOf<Expr, Expr::Kind::SetField> {
  Expr *record = nullptr;
  Path field;
  Expr *value = nullptr;
};

/// `[| e1; e2 |]`
struct ArrayExpr : NodeOf<Expr, Expr::Kind::Array> {
  llvm::ArrayRef<Expr *> elements;
};

/// `[e1; e2]`, never empty
struct ListExpr : NodeOf<Expr, Expr::Kind::List> {
  llvm::ArrayRef<Expr *> elements;
};

/// `if condition then thenBranch else elseBranch`
struct IfExpr : NodeOf<Expr, Expr::Kind::If> {
  Expr *condition = nullptr;
  Expr *thenBranch = nullptr;
  /// May be null.
  Expr *elseBranch = nullptr;
};

/// `e1; e2; e3`, with at least two elements
struct SequenceExpr : NodeOf<Expr, Expr::Kind::Sequence> {
  llvm::ArrayRef<Expr *> elements;
};

/// `while condition do body done`
struct WhileExpr : NodeOf<Expr, Expr::Kind::While> {
  Expr *condition = nullptr;
  Expr *body = nullptr;
};

/// `for index = first to last do body done`
struct ForExpr : NodeOf<Expr, Expr::Kind::For> {
  Pattern *index = nullptr;
  Expr *first = nullptr;
  Expr *last = nullptr;
  bool isDownward = false;
  Expr *body = nullptr;
};

/// `(e : t)`
struct ConstraintExpr : NodeOf<Expr, Expr::Kind::Constraint> {
  Expr *value = nullptr;
  Type *type = nullptr;
};

/// `(e : from :> to)`
struct CoerceExpr : NodeOf<Expr, Expr::Kind::Coerce> {
  Expr *value = nullptr;
  /// May be null.
  Type *from = nullptr;
  Type *to = nullptr;
};

/// `let module M = module in body`
struct LetModuleExpr : NodeOf<Expr, Expr::Kind::LetModule> {
  Name name;
  ModuleExpr *module = nullptr;
  Expr *body = nullptr;
};

/// `let exception C in body`
struct LetExceptionExpr : NodeOf<Expr, Expr::Kind::LetException> {
  ConstructorDecl constructor;
  Expr *body = nullptr;
};

/// `let open! M in body`, `M.(body)`, `M.[...]`, `M.{...}`
struct OpenExpr : NodeOf<Expr, Expr::Kind::Open> {
  ModuleExpr *module = nullptr;
  bool isOverride = false;
  Expr *body = nullptr;
};

/// `assert e`
struct AssertExpr : NodeOf<Expr, Expr::Kind::Assert> {
  Expr *condition = nullptr;
};

/// `lazy e`
struct LazyExpr : NodeOf<Expr, Expr::Kind::Lazy> {
  Expr *body = nullptr;
};

/// `(module M)`
struct PackExpr : NodeOf<Expr, Expr::Kind::Pack> {
  ModuleExpr *module = nullptr;
};

/// The `.` of a refutation case
struct UnreachableExpr : NodeOf<Expr, Expr::Kind::Unreachable> {};

/// `[%name payload]`
struct ExtensionExpr : NodeOf<Expr, Expr::Kind::Extension> {
  Attribute extension;
};

} // namespace sluice::syntax

#endif // SLUICE_SYNTAX_EXPRESSIONS_H
