//===- Modules.h - The interpreter of the module language -----------------===//
//
// Evaluating a module adds the terms of its definitions where the importer's
// builder stands, and returns a value that says what its names mean. No
// function here returns null unless it says so.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_LIB_IMPORT_MODULES_H
#define SLUICE_LIB_IMPORT_MODULES_H

#include "Instantiation.h"

namespace sluice::import {

//===--- Structures.cpp ---------------------------------------------------===//

Module *evaluateModule(Importer &in, const syntax::ModuleExpr &expr);
Module *evaluateStructure(Importer &in, syntax::Items items);
/// The module of `let module name = expr` or, with no name, of `let open expr`.
Module *evaluateLocalModule(Importer &in, llvm::StringRef name,
                            const syntax::ModuleExpr &expr, LocalModule &local);

/// Moves the context into the submodule that `node` declares.
void enterSubmodule(Importer &in, const void *node, llvm::StringRef name);
/// A structure, in the current home, of what has been bound in `components`.
Module *makeStructure(Importer &in, Scope *components);
/// `module` itself or, if a lookup has failed, a placeholder.
Module *orPlaceholder(Importer &in, Module *module);
/// Whether the entry is an item of the module's signature: not shadowed, and no
/// mere member of a type.
bool isItem(const Scope &components, const Entry &entry);
/// The module's exception or extension constructor of this name, or null. A
/// variant's constructor does not hide it from a signature.
const Entry *findExtension(const Scope &components, llvm::StringRef name);
void includeModule(Importer &in, Module *module, syntax::Range range);
/// A variable of the type that a `val` or an `external` declares.
Variable *declareValue(Importer &in, const syntax::ValueItem &item);
/// Handles the items that mean the same in structures and signatures.
void evaluateCommonItem(Importer &in, const syntax::Item &item,
                        const Instantiation *how);

//===--- Functors.cpp -----------------------------------------------------===//

Module *evaluateFunctor(Importer &in, const syntax::FunctorModuleExpr &expr);
Module *evaluateApplication(Importer &in, const syntax::ApplyModuleExpr &expr);
/// `F(X)` in the path of a type: nothing runs.
Module *applyInPath(Importer &in, Module &functor, Module &argument,
                    const syntax::Path &path);
Module *instantiateFunctorType(Importer &in,
                               const syntax::FunctorModuleType &type,
                               const Instantiation &how);
/// Sets a functor's `genericArgument` and `genericResult`.
void applyGenerically(Importer &in, Module &functor);

//===--- Signatures.cpp ---------------------------------------------------===//

Module *instantiate(Importer &in, const syntax::ModuleType &type,
                    const Instantiation &how);
Module *instantiateItems(Importer &in, syntax::Items items,
                         const Instantiation &how);
/// Declares the module type of `item` to be `type`, which may be null.
Signature *defineSignature(Importer &in, const syntax::ModuleTypeItem &item,
                           const syntax::ModuleType *type);
/// Sets a concrete signature's `description`.
void describeSignature(Importer &in, Signature &signature);
/// Checks that `how` has a structure to match, if it has anything.
bool expectStructure(Importer &in, const Instantiation &how,
                     syntax::Range range);
/// Makes the instance whose items have been bound in `components`, and, unless
/// it is to be included in another, binds its values.
Module *finishInstance(Importer &in, Scope *components,
                       const Instantiation &how);

//===--- ModuleTypeOf.cpp -------------------------------------------------===//

Module *instantiateTypeOf(Importer &in, const syntax::TypeOfModuleType &type,
                          const Instantiation &how);

} // namespace sluice::import

#endif // SLUICE_LIB_IMPORT_MODULES_H
