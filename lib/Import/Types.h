//===- Types.h - Type expressions -----------------------------------------===//

#ifndef SLUICE_LIB_IMPORT_TYPES_H
#define SLUICE_LIB_IMPORT_TYPES_H

#include "Importer.h"

namespace sluice::import {

/// A type in an annotation or a `val`, where any variable may stand.
mlir::Type importType(Importer &in, const syntax::Type &type);

/// A type in a declaration, which may have only these variables. With
/// `mayBeOpen` it may be a variant type with a bound, as after `private`.
mlir::Type importClosedType(Importer &in, const syntax::Type &type,
                            llvm::ArrayRef<llvm::StringRef> parameters,
                            bool mayBeOpen = false);

/// The name of a type's parameter that is written `_`.
std::string getAnonymousParameterName(size_t index);
llvm::SmallVector<mlir::Type>
getVariables(Importer &in, llvm::ArrayRef<llvm::StringRef> names);
/// The declared type applied to variables of these names.
mlir::Type applyToVariables(Importer &in, Declaration &type,
                            llvm::ArrayRef<llvm::StringRef> variables);

/// Rebuilds a type from the leaves up. `rewrite` sees each part after its own
/// parts, and returns what stands for it.
mlir::Type rewriteType(mlir::Type type,
                       llvm::function_ref<mlir::Type(mlir::Type)> rewrite);

/// Replaces each of the named variables with its type.
mlir::Type substitute(mlir::Type type,
                      llvm::ArrayRef<llvm::StringRef> variables,
                      llvm::ArrayRef<mlir::Type> types);

llvm::SmallVector<llvm::StringRef> getParameters(ml::TypeOp op);

/// `""`, `"~name"` or `"?name"`.
mlir::StringAttr importLabel(Importer &in, const syntax::Label &label);

} // namespace sluice::import

#endif // SLUICE_LIB_IMPORT_TYPES_H
