//===- Modules.h - Syntax trees of modules and their items ----------------===//

#ifndef SLUICE_SYNTAX_MODULES_H
#define SLUICE_SYNTAX_MODULES_H

#include "sluice/Syntax/Expressions.h"

namespace sluice::syntax {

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

#endif // SLUICE_SYNTAX_MODULES_H
