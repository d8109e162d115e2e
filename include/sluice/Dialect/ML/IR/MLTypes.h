//===- MLTypes.h - Types of the ml dialect --------------------------------===//

#ifndef SLUICE_DIALECT_ML_IR_MLTYPES_H
#define SLUICE_DIALECT_ML_IR_MLTYPES_H

#include "sluice/Dialect/ML/IR/MLDialect.h"

#include "mlir/IR/BuiltinAttributes.h"
#include "mlir/IR/Location.h"
#include "mlir/IR/Types.h"

namespace sluice::ml {
/// `[ ... ]`, `[> ... ]` and `[< ... ]`.
enum class VariantBound : uint8_t { Exact, AtLeast, AtMost };
} // namespace sluice::ml

#define GET_TYPEDEF_CLASSES
#include "sluice/Dialect/ML/IR/MLTypes.h.inc"

namespace sluice::ml {

/// Whether a term may have this type: one of OCaml's, or `!ml.untyped`.
bool isTermType(mlir::Type type);

/// The attribute in which a typed module records its engine.
inline constexpr llvm::StringRef engineAttrName = "ml.engine";
/// Whether the module's engine lets values of different types meet.
bool hasSubtyping(mlir::Operation *module);
/// Whether the types on the module's program are ML's.
bool hasMLTypes(mlir::Operation *module);

/// The integer that stands for a polymorphic variant's tag, as in OCaml.
int64_t hashVariantTag(llvm::StringRef name);

/// Chooses the text that stands for a type's symbol.
using SymbolNamer = llvm::function_ref<std::string(mlir::StringAttr symbol)>;

/// Prints a type in OCaml's syntax. With no `namer`, symbols print as they are.
void printOCamlType(llvm::raw_ostream &os, mlir::Type type,
                    SymbolNamer namer = nullptr);

/// Reads what `printOCamlType` prints. Returns null and sets `error` if it
/// cannot. Symbols are dotted names that may hold digits after a `/`.
mlir::Type parseOCamlType(mlir::MLIRContext *context, llvm::StringRef text,
                          std::string &error);

} // namespace sluice::ml

#endif // SLUICE_DIALECT_ML_IR_MLTYPES_H
