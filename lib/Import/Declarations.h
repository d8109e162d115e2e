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

void declareTypes(Importer &in, const syntax::TypeItem &item, const Instantiation *how);
void declareException(Importer &in, const syntax::ConstructorDecl &source, const Instantiation *how);
void declareExtension(Importer &in, const syntax::TypeExtensionItem &item, const Instantiation *how);

/// `let exception`.
void declareLocalException(Importer &in, const syntax::ConstructorDecl &source);
/// `(type a)`.
mlir::FlatSymbolRefAttr declareLocalType(Importer &in, syntax::Name name);

/// The type that `source` declares in the current module, and whether it is new.
/// A new one has its symbols, but no definition yet.
std::pair<TypeDeclaration *, bool> getOrCreateType(Importer &in, const syntax::TypeDecl &source,
                                                   const void *group);
/// Binds a type's name, constructors and fields.
void bindType(Importer &in, TypeDeclaration &type, syntax::Name name,
              Entry::Origin origin = Entry::Origin::Declared);

/// The implementation of a signature's type or exception, if there is one.
TypeDeclaration *requireType(Importer &in, const Instantiation &how, syntax::Name name, unsigned arity);
ExceptionDeclaration *requireException(Importer &in, const Instantiation &how, syntax::Name name);

/// Makes a type's op `describe` its implementation, and the ops of its inline
/// records theirs.
void describeType(Importer &in, TypeDeclaration &type, TypeDeclaration &implementation,
                  Role role, mlir::IntegerAttr seal);
/// Does the same for an exception.
void describeException(Importer &in, ExceptionDeclaration &exception,
                       ExceptionDeclaration &implementation, mlir::IntegerAttr seal);
/// Keeps a type that equals no other from leaving its local module.
void confineToLocalModule(TypeDeclaration &type);

} // namespace sluice::import

#endif // SLUICE_LIB_IMPORT_DECLARATIONS_H
