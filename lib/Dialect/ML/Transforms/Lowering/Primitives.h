//===- Primitives.h - Expanding primitives --------------------------------===//

#ifndef SLUICE_TRANSFORMS_LOWERING_PRIMITIVES_H
#define SLUICE_TRANSFORMS_LOWERING_PRIMITIVES_H

#include "Lowering/Emitter.h"

namespace sluice::ml::lowering {

/// Applies a primitive, used at `type`, to all its arguments. They and the
/// result are values.
mlir::Value emitPrimitive(Emitter &b, Primitive primitive, mlir::Type type,
                          mlir::ValueRange arguments);

/// The static closure of a primitive that is used at `type`.
mlir::Value getPrimitiveClosure(Emitter &b, Primitive primitive,
                                mlir::Type type);

/// Compares two values of `type`. Gives an `i63` for `compare`, else an `i1`.
mlir::Value emitComparison(Emitter &b, Primitive comparison, mlir::Type type,
                           mlir::Value lhs, mlir::Value rhs);

/// Does what `sluice_hash` does with `operands`, the last of which has `type`.
mlir::Value emitHash(Emitter &b, mlir::Type type, mlir::ValueRange operands);

/// Whether no NaN and no function can be inside, so that `=` and `<` agree with
/// `compare`, and every value equals itself.
bool isTotallyOrdered(Representation &representation, mlir::Type type);

} // namespace sluice::ml::lowering

#endif // SLUICE_TRANSFORMS_LOWERING_PRIMITIVES_H
