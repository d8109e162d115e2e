//===- Types.h - Syntax trees of types and their declarations -------------===//

#ifndef SLUICE_SYNTAX_TYPES_H
#define SLUICE_SYNTAX_TYPES_H

#include "sluice/Syntax/Node.h"

namespace sluice::syntax {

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

} // namespace sluice::syntax

#endif // SLUICE_SYNTAX_TYPES_H
