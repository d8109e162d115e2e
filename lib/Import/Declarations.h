//===- Declarations.h - Types and exceptions ------------------------------===//
//
// Each function declares symbols and binds their names. `how` is null in a
// structure.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_LIB_IMPORT_DECLARATIONS_H
#define SLUICE_LIB_IMPORT_DECLARATIONS_H

#include "Instantiation.h"

namespace sluice::import {

void declareTypes(Importer &in, const syntax::TypeItem &item,
                  const Instantiation *how);
void declareException(Importer &in, const syntax::ConstructorDecl &source,
                      const Instantiation *how);
void declareExtension(Importer &in, const syntax::TypeExtensionItem &item,
                      const Instantiation *how);

/// `let exception`.
void declareLocalException(Importer &in, const syntax::ConstructorDecl &source);
/// `(type a)`.
mlir::FlatSymbolRefAttr declareLocalType(Importer &in, syntax::Name name);

/// The type that `source` declares in the current module, and whether it is
/// new. A new one has its symbols, but no definition yet.
std::pair<TypeDeclaration *, bool>
getOrCreateType(Importer &in, const syntax::TypeDecl &source,
                const void *group);
/// Binds a type's name, constructors and fields.
void bindType(Importer &in, TypeDeclaration &type, syntax::Name name,
              Entry::Origin origin = Entry::Origin::Declared);

/// All that goes into the op of one type, but its own syntax.
class TypeDefinition {
public:
  /// Takes from `how` the constraints on the type and its implementation.
  TypeDefinition(Importer &in, TypeDeclaration &type, syntax::Name name,
                 const Instantiation *how);

  TypeDeclaration &getType() const { return type; }
  Entry::Origin getOrigin() const {
    return isSubstituted ? Entry::Origin::Private : Entry::Origin::Declared;
  }

  /// Creates the op from the type's syntax, and completes it.
  void operator()();
  /// Applies the constraints, and makes the op describe the implementation.
  void complete(ml::TypeOp op);

private:
  void equate(ml::TypeOp op, mlir::Type manifest, bool isPrivate);
  void describeImplementation(ml::TypeOp op);

  Importer &in;
  TypeDeclaration &type;
  mlir::Location loc;
  TypeDeclaration *implementation = nullptr;
  Role role = Role::Describe;
  mlir::IntegerAttr seal;
  llvm::SmallVector<Refinement, 1> equations;
  /// The type that `with module` makes it equal.
  TypeDeclaration *model = nullptr;
  bool isSubstituted = false;
};

/// The implementation of a signature's exception, if there is one.
ExceptionDeclaration *requireException(Importer &in, const Instantiation &how,
                                       syntax::Name name);
void describeException(Importer &in, ExceptionDeclaration &exception,
                       ExceptionDeclaration &implementation,
                       mlir::IntegerAttr seal);

} // namespace sluice::import

#endif // SLUICE_LIB_IMPORT_DECLARATIONS_H
