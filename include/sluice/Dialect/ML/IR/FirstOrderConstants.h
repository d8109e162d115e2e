//===- FirstOrderConstants.h - The attributes of ml.fo.constant -----------===//
//
// Strings and boxed numbers are the builtin attributes themselves.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_DIALECT_ML_IR_FIRSTORDERCONSTANTS_H
#define SLUICE_DIALECT_ML_IR_FIRSTORDERCONSTANTS_H

#include "mlir/IR/Builders.h"
#include "mlir/IR/BuiltinAttributes.h"

namespace sluice::ml::fo {

/// An `int`, for `ml.fo.constant` and for `arith.constant` alike.
mlir::IntegerAttr getIntAttr(mlir::MLIRContext *context, int64_t value);
/// Returns nothing unless `constant`, which may be null, is an `int`.
std::optional<int64_t> getIntValue(mlir::Attribute constant);

mlir::ArrayAttr getBlockAttr(mlir::MLIRContext *context, unsigned tag,
                             llvm::ArrayRef<mlir::Attribute> fields);
unsigned getBlockTag(mlir::ArrayAttr block);
llvm::ArrayRef<mlir::Attribute> getBlockFields(mlir::ArrayAttr block);

/// The static block whose header is at the runtime's symbol `name`.
mlir::DictionaryAttr getExternAttr(mlir::MLIRContext *context,
                                   const llvm::Twine &name);
/// Returns null unless `constant` is a value of the runtime.
mlir::StringAttr getExternName(mlir::Attribute constant);

/// `Invalid_argument "index out of bounds"`.
mlir::Attribute getOutOfBoundsAttr(mlir::MLIRContext *context);

/// A closure whose function is known: a constant, or an `ml.fo.closure`.
struct KnownClosure {
  static std::optional<KnownClosure> get(mlir::Value value);
  static std::optional<KnownClosure> get(mlir::Attribute constant);

  /// The constant that has `constantCaptures`.
  mlir::DictionaryAttr getAttr() const;
  /// The captures as values; those of a constant are built with `builder`.
  llvm::SmallVector<mlir::Value> getCaptures(mlir::OpBuilder &builder,
                                             mlir::Location location) const;

  mlir::FlatSymbolRefAttr callee;
  unsigned arity = 1;
  bool self = false;
  /// At most one of these two is not empty.
  llvm::ArrayRef<mlir::Attribute> constantCaptures = {};
  mlir::ValueRange captures = {};
};

/// Whether `constant` has one of the forms above. Fields are not inspected.
bool isWellFormedConstant(mlir::Attribute constant);

} // namespace sluice::ml::fo

#endif // SLUICE_DIALECT_ML_IR_FIRSTORDERCONSTANTS_H
