//===- WrittenTypes.h - What shapes cannot say of a written type ----------===//
//
// The generator reads a nested quantifier as if it stood in front. That is
// enough to resolve names, but not to compare two declarations.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_INFER_MLF_WRITTENTYPES_H
#define SLUICE_INFER_MLF_WRITTENTYPES_H

#include "../Resolution.h"

namespace sluice::infer {

/// Whether the engine is MLF, and `type` has a quantifier once its
/// abbreviations and hidden types are expanded.
bool hasQuantifier(Declarations &declarations, mlir::Type type);

/// A part of a declaration, with the declaration's parameters.
struct WrittenType {
  mlir::Type type;
  llvm::ArrayRef<mlir::StringAttr> params;
  /// The types of this seal stand for their implementations.
  std::optional<uint64_t> openSeal{};
};

/// Whether the two are equal, parameter for parameter. `op` declares the first.
bool haveSameGraph(Declarations &declarations, mlir::Operation *op,
                   WrittenType one, WrittenType other);

/// Puts one new variable wherever the two sides of a coercion agree, so that
/// each such part may have any quantifiers.
void abstractCommonParts(Resolution::Coercion &coercion);

} // namespace sluice::infer

#endif // SLUICE_INFER_MLF_WRITTENTYPES_H
