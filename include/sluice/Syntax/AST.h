//===- AST.h - Syntax trees of OCaml, without classes and objects ---------===//
//
// Trees live in an arena and are never destroyed. A pointer is null only where
// its comment says so. Parentheses leave no node, but widen the range of what
// they hold. The parser removes the sugar that OCaml defines by rewriting:
//
//   a + b, -a, !a       (+) a b, (~-) a, (!) a; but `-1` is a constant
//   a :: b              the constructor `::` applied to the tuple (a, b)
//   (), true, []        constructors of those names
//   a.(i), s.[i] <- c   Array.get a i, String.set s i c; `.{}` and `.%()` alike
//   let f x y : t = e   let f = fun x -> fun y -> (e : t)
//   {x; M.y}, ~x        {x = x; M.y = y}, ~x:x
//   let%name ...        [%name let ...]
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_SYNTAX_AST_H
#define SLUICE_SYNTAX_AST_H

#include "sluice/Syntax/Node.h"

namespace sluice::syntax {

//===----------------------------------------------------------------------===//
// Types
//===----------------------------------------------------------------------===//

/// `` `Tag of t1 & t2 ``, or an inherited type when `tag` is empty.
struct RowField : Node {
  Name tag;
  /// Whether the tag may stand alone: it has no `of`, or has `of &`.
  bool isConstant = false;
  llvm::ArrayRef<Type *> types;
};

struct Type : Node {
  enum class Kind : uint8_t {
    Any,
    Var,
    Arrow,
    Tuple,
    Constructor,
    Alias,
    Variant,
    Poly,
    Package,
    Extension
  };
  Kind kind;
};

/// `_`
struct AnyType : NodeOf<Type, Type::Kind::Any> {};

/// `'a`
struct VarType : NodeOf<Type, Type::Kind::Var> {
  llvm::StringRef name;
};

/// `label:parameter -> result`
struct ArrowType : NodeOf<Type, Type::Kind::Arrow> {
  Label label;
  Type *parameter = nullptr;
  Type *result = nullptr;
};

/// `t1 * t2`
struct TupleType : NodeOf<Type, Type::Kind::Tuple> {
  llvm::ArrayRef<Type *> elements;
};

/// `(t1, t2) M.t`
struct ConstructorType : NodeOf<Type, Type::Kind::Constructor> {
  Path path;
  llvm::ArrayRef<Type *> arguments;
};

/// `t as 'a`
struct AliasType : NodeOf<Type, Type::Kind::Alias> {
  Type *type = nullptr;
  Name name;
};

/// `[ ... ]`, `[> ... ]` and `[< ... > present ]`
struct VariantType : NodeOf<Type, Type::Kind::Variant> {
  enum class Bound : uint8_t { Exact, AtLeast, AtMost };
  Bound bound = Bound::Exact;
  llvm::ArrayRef<RowField> fields;
  llvm::ArrayRef<Name> present;
};

/// `'a 'b. t`, with at least one variable
struct PolyType : NodeOf<Type, Type::Kind::Poly> {
  llvm::ArrayRef<Name> variables;
  Type *body = nullptr;
};

/// `(module S with type t = u)`
struct PackageType : NodeOf<Type, Type::Kind::Package> {
  ModuleType *type = nullptr;
};

/// `[%name payload]`
struct ExtensionType : NodeOf<Type, Type::Kind::Extension> {
  Attribute extension;
};

//===----------------------------------------------------------------------===//
// Declarations of types
//===----------------------------------------------------------------------===//

struct TypeParameter : Node {
  enum class Variance : uint8_t { None, Covariant, Contravariant };
  /// Empty for `_`.
  llvm::StringRef name;
  Variance variance = Variance::None;
  bool isInjective = false;
};

/// `mutable name : type`
struct FieldDecl : Node {
  Name name;
  bool isMutable = false;
  Type *type = nullptr;
};

/// A constructor of a variant, of an extensible type, or an exception.
struct ConstructorDecl : Node {
  Name name;
  llvm::ArrayRef<Type *> arguments;
  /// Those of an inline record, which stands in place of `arguments`.
  llvm::ArrayRef<FieldDecl> fields;
  /// Null unless written in the syntax of GADTs.
  Type *result = nullptr;
  /// Null unless this is `exception E = M.F` or `type t += C = M.D`.
  const Path *rebinds = nullptr;
};

/// `constraint left = right`
struct TypeConstraint {
  Type *left = nullptr;
  Type *right = nullptr;
  Range range;
};

struct TypeDecl : Node {
  enum class Kind : uint8_t { Abstract, Variant, Record, Open };
  Name name;
  llvm::ArrayRef<TypeParameter> parameters;
  Kind kind = Kind::Abstract;
  bool isPrivate = false;
  /// The type that this one equals, or null.
  Type *manifest = nullptr;
  llvm::ArrayRef<ConstructorDecl> constructors;
  llvm::ArrayRef<FieldDecl> fields;
  llvm::ArrayRef<TypeConstraint> constraints;
};

//===----------------------------------------------------------------------===//
// Patterns
//===----------------------------------------------------------------------===//

struct FieldPattern {
  Path field;
  Pattern *pattern = nullptr;
};

struct Pattern : Node {
  enum class Kind : uint8_t {
    Any,
    Var,
    Alias,
    Constant,
    Interval,
    Tuple,
    Construct,
    Variant,
    Record,
    Array,
    List,
    Or,
    Constraint,
    Tags,
    Lazy,
    Unpack,
    Exception,
    Open,
    Extension
  };
  Kind kind;
};

/// `_`
struct AnyPattern : NodeOf<Pattern, Pattern::Kind::Any> {};

/// `x`
struct VarPattern : NodeOf<Pattern, Pattern::Kind::Var> {
  Name name;
};

/// `p as x`
struct AliasPattern : NodeOf<Pattern, Pattern::Kind::Alias> {
  Pattern *pattern = nullptr;
  Name name;
};

/// `1`, `'c'`, `"s"`
struct ConstantPattern : NodeOf<Pattern, Pattern::Kind::Constant> {
  Constant value;
};

/// `'a' .. 'z'`
struct IntervalPattern : NodeOf<Pattern, Pattern::Kind::Interval> {
  Constant low;
  Constant high;
};

/// `p1, p2`
struct TuplePattern : NodeOf<Pattern, Pattern::Kind::Tuple> {
  llvm::ArrayRef<Pattern *> elements;
};

/// `C`, `C p`, `C (type a) p`
struct ConstructPattern : NodeOf<Pattern, Pattern::Kind::Construct> {
  Path constructor;
  llvm::ArrayRef<Name> existentials;
  /// May be null.
  Pattern *argument = nullptr;
};

/// `` `Tag p ``
struct VariantPattern : NodeOf<Pattern, Pattern::Kind::Variant> {
  Name tag;
  /// May be null.
  Pattern *argument = nullptr;
};

/// `{f = p; _}`
struct RecordPattern : NodeOf<Pattern, Pattern::Kind::Record> {
  llvm::ArrayRef<FieldPattern> fields;
  bool hasWildcard = false;
};

/// `[| p1; p2 |]`
struct ArrayPattern : NodeOf<Pattern, Pattern::Kind::Array> {
  llvm::ArrayRef<Pattern *> elements;
};

/// `[p1; p2]`, never empty
struct ListPattern : NodeOf<Pattern, Pattern::Kind::List> {
  llvm::ArrayRef<Pattern *> elements;
};

/// `left | right`
struct OrPattern : NodeOf<Pattern, Pattern::Kind::Or> {
  Pattern *left = nullptr;
  Pattern *right = nullptr;
};

/// `(p : t)`
struct ConstraintPattern : NodeOf<Pattern, Pattern::Kind::Constraint> {
  Pattern *pattern = nullptr;
  Type *type = nullptr;
};

/// `#t`
struct TagsPattern : NodeOf<Pattern, Pattern::Kind::Tags> {
  Path type;
};

/// `lazy p`
struct LazyPattern : NodeOf<Pattern, Pattern::Kind::Lazy> {
  Pattern *pattern = nullptr;
};

/// `(module M)`
struct UnpackPattern : NodeOf<Pattern, Pattern::Kind::Unpack> {
  Name name;
};

/// `exception p`
struct ExceptionPattern : NodeOf<Pattern, Pattern::Kind::Exception> {
  Pattern *pattern = nullptr;
};

/// `M.(p)`
struct OpenPattern : NodeOf<Pattern, Pattern::Kind::Open> {
  Path module;
  Pattern *pattern = nullptr;
};

/// `[%name payload]`
struct ExtensionPattern : NodeOf<Pattern, Pattern::Kind::Extension> {
  Attribute extension;
};

//===----------------------------------------------------------------------===//
// Expressions
//===----------------------------------------------------------------------===//

/// `pattern = value`. In `let x : t = e`, only the pattern is constrained, by
/// a `PolyType` if `t` is one. `let f : type a. t = e` has a `PolyType` over
/// `t` with `'a` for `a`, and the value `fun (type a) -> (e : t)`.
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

//===----------------------------------------------------------------------===//
// Modules
//===----------------------------------------------------------------------===//

/// `(Name : type)`, or `()` when `type` is null. The name may be `_`.
struct FunctorParameter {
  Name name;
  ModuleType *type = nullptr;
};

/// One constraint of `S with ...`.
struct WithConstraint {
  enum class Kind : uint8_t { Type, Module, ModuleType };
  Kind kind = Kind::Type;
  /// Whether it is written with `:=`.
  bool isSubstitution = false;
  Path path;
  Range range;
  /// The right side: one of these, as `kind` says.
  TypeDecl *type = nullptr;
  Path module;
  ModuleType *moduleType = nullptr;
};

struct ModuleType : Node {
  enum class Kind : uint8_t {
    Ident,
    Signature,
    Functor,
    With,
    TypeOf,
    Alias,
    Extension
  };
  Kind kind;
};

/// `M.S`
struct IdentModuleType : NodeOf<ModuleType, ModuleType::Kind::Ident> {
  Path path;
};

/// `sig items end`
struct SignatureModuleType : NodeOf<ModuleType, ModuleType::Kind::Signature> {
  Items items;
};

/// `functor (X : S) -> result`
struct FunctorModuleType : NodeOf<ModuleType, ModuleType::Kind::Functor> {
  FunctorParameter parameter;
  ModuleType *result = nullptr;
};

/// `base with constraints`
struct WithModuleType : NodeOf<ModuleType, ModuleType::Kind::With> {
  ModuleType *base = nullptr;
  llvm::ArrayRef<WithConstraint> constraints;
};

/// `module type of M`
struct TypeOfModuleType : NodeOf<ModuleType, ModuleType::Kind::TypeOf> {
  ModuleExpr *module = nullptr;
};

/// The type of `A` in a signature's `module A = M`
struct AliasModuleType : NodeOf<ModuleType, ModuleType::Kind::Alias> {
  Path path;
};

/// `[%name payload]`
struct ExtensionModuleType : NodeOf<ModuleType, ModuleType::Kind::Extension> {
  Attribute extension;
};

struct ModuleExpr : Node {
  enum class Kind : uint8_t {
    Ident,
    Structure,
    Functor,
    Apply,
    Constraint,
    Unpack,
    Extension
  };
  Kind kind;
};

/// `M.N`
struct IdentModuleExpr : NodeOf<ModuleExpr, ModuleExpr::Kind::Ident> {
  Path path;
};

/// `struct items end`
struct StructureModuleExpr : NodeOf<ModuleExpr, ModuleExpr::Kind::Structure> {
  Items items;
};

/// `functor (X : S) -> body`
struct FunctorModuleExpr : NodeOf<ModuleExpr, ModuleExpr::Kind::Functor> {
  FunctorParameter parameter;
  ModuleExpr *body = nullptr;
};

/// `F (M)`. The argument of `F ()` is an empty structure.
struct ApplyModuleExpr : NodeOf<ModuleExpr, ModuleExpr::Kind::Apply> {
  ModuleExpr *functor = nullptr;
  ModuleExpr *argument = nullptr;
};

/// `(M : S)`
struct ConstraintModuleExpr : NodeOf<ModuleExpr, ModuleExpr::Kind::Constraint> {
  ModuleExpr *module = nullptr;
  ModuleType *type = nullptr;
};

/// `(val e)`
struct UnpackModuleExpr : NodeOf<ModuleExpr, ModuleExpr::Kind::Unpack> {
  Expr *value = nullptr;
};

/// `[%name payload]`
struct ExtensionModuleExpr : NodeOf<ModuleExpr, ModuleExpr::Kind::Extension> {
  Attribute extension;
};

//===----------------------------------------------------------------------===//
// Items of structures and signatures
//===----------------------------------------------------------------------===//

/// `Name = module` in a structure, `Name : type` in a signature; the other
/// pointer is null. The name may be `_`.
struct ModuleBinding : Node {
  Name name;
  ModuleExpr *module = nullptr;
  ModuleType *type = nullptr;
};

/// An item that holds bindings or declarations has its attributes on those.
struct Item : Node {
  enum class Kind : uint8_t {
    Eval,
    Let,
    Value,
    Type,
    TypeExtension,
    Exception,
    Module,
    RecursiveModules,
    ModuleSubstitution,
    ModuleType,
    Open,
    Include,
    Attribute,
    Extension
  };
  Kind kind;
};

/// A bare expression, in a structure
struct EvalItem : NodeOf<Item, Item::Kind::Eval> {
  Expr *value = nullptr;
};

/// `let rec b1 and b2`, in a structure
struct LetItem : NodeOf<Item, Item::Kind::Let> {
  bool isRecursive = false;
  llvm::ArrayRef<Binding> bindings;
};

/// `val name : type`, or `external name : type = primitives`
struct ValueItem : NodeOf<Item, Item::Kind::Value> {
  Name name;
  Type *type = nullptr;
  llvm::ArrayRef<llvm::StringRef> primitives;
};

/// `type nonrec d1 and d2`, or a signature's `type t := u`
struct TypeItem : NodeOf<Item, Item::Kind::Type> {
  bool isRecursive = false;
  bool isSubstitution = false;
  llvm::ArrayRef<TypeDecl> declarations;
};

/// `type 'a path += constructors`
struct TypeExtensionItem : NodeOf<Item, Item::Kind::TypeExtension> {
  Path path;
  llvm::ArrayRef<TypeParameter> parameters;
  bool isPrivate = false;
  llvm::ArrayRef<ConstructorDecl> constructors;
};

/// `exception C of t`
struct ExceptionItem : NodeOf<Item, Item::Kind::Exception> {
  ConstructorDecl constructor;
};

/// `module M = ...`, `module M : ...`
struct ModuleItem : NodeOf<Item, Item::Kind::Module> {
  ModuleBinding binding;
};

/// `module rec b1 and b2`
struct RecursiveModulesItem : NodeOf<Item, Item::Kind::RecursiveModules> {
  llvm::ArrayRef<ModuleBinding> bindings;
};

/// `module Name := path`, in a signature
struct ModuleSubstitutionItem : NodeOf<Item, Item::Kind::ModuleSubstitution> {
  Name name;
  Path path;
};

/// `module type Name = type`, or a signature's `module type Name := type`
struct ModuleTypeItem : NodeOf<Item, Item::Kind::ModuleType> {
  Name name;
  /// Null if abstract.
  ModuleType *type = nullptr;
  bool isSubstitution = false;
};

/// `open! M`; in a signature, `module` is a path.
struct OpenItem : NodeOf<Item, Item::Kind::Open> {
  ModuleExpr *module = nullptr;
  bool isOverride = false;
};

/// `include module` in a structure, `include type` in a signature; the other
/// pointer is null.
struct IncludeItem : NodeOf<Item, Item::Kind::Include> {
  ModuleExpr *module = nullptr;
  ModuleType *type = nullptr;
};

/// `[@@@name payload]`
struct AttributeItem : NodeOf<Item, Item::Kind::Attribute> {
  Attribute attribute;
};

/// `[%%name payload]`
struct ExtensionItem : NodeOf<Item, Item::Kind::Extension> {
  Attribute extension;
};

} // namespace sluice::syntax

#endif // SLUICE_SYNTAX_AST_H
