//===- Entities.h - What names stand for ----------------------------------===//
//
// These are the values of the module language's interpreter. They live in the
// importer's arenas.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_LIB_IMPORT_ENTITIES_H
#define SLUICE_LIB_IMPORT_ENTITIES_H

#include "Scope.h"

#include "sluice/Dialect/ML/IR/TermOps.h"
#include "sluice/Syntax/AST.h"

#include "llvm/ADT/DenseSet.h"

namespace sluice::import {

struct Deferred;
struct Identity;
struct Module;

/// A parsed source file.
struct File {
  const syntax::SourceFile *source = nullptr;
  syntax::Items items;
  std::vector<syntax::Name> attributeNames;
  mlir::StringAttr name;
  /// Its line 0.
  mlir::LocationAttr roughLocation;
  llvm::StringRef moduleName;
  bool isLibrary = false;
  /// Where each flow attribute starts that has been given a meaning.
  llvm::DenseSet<uint32_t> honoured;
};

inline bool hasAttribute(const syntax::Node &node, llvm::StringRef name) {
  return llvm::any_of(node.attributes, [&](const syntax::Attribute &attribute) {
    llvm::StringRef text = attribute.name.text;
    text.consume_front("ocaml.");
    return text == name;
  });
}

/// Where a piece of syntax stands: enough to evaluate it later.
struct Closure {
  Environment environment;
  File *file = nullptr;
};

struct Variable : Entity {
  /// Null until `definition` has run.
  mlir::Value value;
  Deferred *definition = nullptr;
  /// The symbol by which the program reads a variable of the library.
  llvm::StringRef global;
  /// The same, once the program has read it.
  mlir::FlatSymbolRefAttr symbol;
  /// The primitive that an `external` names, if the variable is known as one.
  llvm::StringRef primitive;
  /// The type that a signature or an `external` gives, once `typing` has run.
  mlir::Type declared;
  Deferred *typing = nullptr;
  /// The `val` or `external` that declares the variable, if one does.
  const syntax::ValueItem *specification = nullptr;
  File *specifiedIn = nullptr;
  /// Whether that item has yet to be matched or assumed.
  bool isUnmatched = false;
  /// How many parameters the variable is written with, if it is a function.
  unsigned arity = 0;
  bool isUsed = false;

  /// Whether each use is replaced or refused, so that nothing defines it.
  bool isIntrinsic() const {
    return primitive.starts_with("%loc_") || primitive == "%unsupported";
  }
};

/// A type or an exception: what has a symbol.
struct Declaration : Entity {
  mlir::FlatSymbolRefAttr symbol;
  /// Null until `definition` has run.
  mlir::Operation *op = nullptr;
  Deferred *definition = nullptr;
  bool isLibrary = false;
  /// Whether this is a `TypeDeclaration`.
  bool isType = false;
};

/// A constructor or a field.
struct Member : Entity {
  /// An `ExceptionDeclaration` if `isExtension`, else a `TypeDeclaration`.
  Declaration *owner = nullptr;
  /// The type of a constructor's argument, if that is an inline record.
  Declaration *inlineRecord = nullptr;
  unsigned arity = 0;
  bool isExtension = false;
  /// Whether an extension constructor can only be matched.
  bool isPrivate = false;
};

struct TypeDeclaration : Declaration {
  /// The declaration that gives the members; null for `(type a)`.
  const syntax::TypeDecl *source = nullptr;
  /// Shared by the types of one recursive definition.
  const void *group = nullptr;
  Identity *identity = nullptr;
  /// One for each constructor or field of `source`.
  llvm::MutableArrayRef<Member> members;
  /// Whether the path that `identity` spells leads to this type.
  bool isPublic = false;

  unsigned getArity() const { return source ? source->parameters.size() : 0; }
};

/// An exception, or a constructor of another extensible type.
struct ExceptionDeclaration : Declaration {
  /// The name that the running program prints.
  llvm::StringRef text;
  Member constructor;
};

/// A `let module`: the types that the value of its body may not mention.
struct LocalModule {
  unsigned depth = 0;
  llvm::SmallVector<mlir::Attribute, 2> types;
};

/// A path, in the sense in which OCaml compares them: a place in the module
/// that is its parent, or the application of a functor to another path.
/// Evaluating the same syntax under the same identity gives the same types,
/// which is what makes functors applicative.
struct Identity {
  Identity *parent = nullptr;
  /// If set, this is `parent(argument)`.
  Identity *argument = nullptr;
  /// Empty for a place with no name, such as the operand of `include`.
  llvm::StringRef name;
  /// The innermost local module that the path depends on.
  LocalModule *local = nullptr;
  TypeDeclaration *type = nullptr;
  uint64_t seal = 0;
};

/// A module type. It is instantiated each time that it is used.
struct Signature : Entity {
  /// Null if abstract.
  const syntax::ModuleType *type = nullptr;
  Closure closure;
  Identity *identity = nullptr;
  /// An instance with nothing behind it, made to check or print the type.
  Module *description = nullptr;
  /// The module type that an abstract one hides, if any, and under which seal.
  Signature *implementation = nullptr;
  uint64_t seal = 0;
};

/// What instantiating a signature does with its items.
enum class Role : uint8_t {
  /// Only declares them.
  Describe,
  /// Takes them for granted, inside `ml.check`.
  Assume,
  /// Matches an implementation, and hides the types that are left abstract.
  Seal,
  /// Matches an implementation, and hides no type.
  View
};

struct Module : Entity {
  enum class Kind : uint8_t {
    Structure,
    /// `functor (X : S) -> body`.
    Functor,
    /// A functor known by its type.
    FunctorInstance,
    /// A module of an abstract module type.
    Abstract
  };

  Kind kind = Kind::Structure;
  /// Which path this is, as the argument of a functor.
  Identity *identity = nullptr;
  Scope *components = nullptr;

  const syntax::FunctorParameter *parameter = nullptr;
  const syntax::ModuleExpr *body = nullptr;
  const syntax::ModuleType *resultType = nullptr;
  Closure closure;
  /// Where the module's types, or those of a functor's applications, belong.
  Identity *home = nullptr;
  /// What the names of a functor's exceptions start with.
  llvm::StringRef exceptionPath;

  /// What an instance of a signature stands in front of.
  Module *implementation = nullptr;
  Role role = Role::Describe;
  uint64_t seal = 0;
  Signature *abstractType = nullptr;
  /// The named module type that this is a plain instance of, if any.
  Signature *signature = nullptr;

  /// A functor's application to an assumed argument, once it has been checked.
  Module *genericArgument = nullptr;
  Module *genericResult = nullptr;

  bool isFunctor() const {
    return kind == Kind::Functor || kind == Kind::FunctorInstance;
  }
};

} // namespace sluice::import

#endif // SLUICE_LIB_IMPORT_ENTITIES_H
