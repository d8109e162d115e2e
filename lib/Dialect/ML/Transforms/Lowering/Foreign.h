//===- Foreign.h - Calling the user's C functions -------------------------===//

#ifndef SLUICE_TRANSFORMS_LOWERING_FOREIGN_H
#define SLUICE_TRANSFORMS_LOWERING_FOREIGN_H

#include "Lowering/Emitter.h"

namespace sluice::ml::lowering {

/// Reports an `ml.external` that is neither a primitive nor a C function.
mlir::LogicalResult checkExternal(ExternalOp external,
                                  Representation &representation);

/// The static closure of an `ml.external` that is not a primitive. Its code
/// converts the arguments and the result, and is small enough to be inlined.
mlir::Value getForeignClosure(Emitter &b, ExternalOp external);

} // namespace sluice::ml::lowering

#endif // SLUICE_TRANSFORMS_LOWERING_FOREIGN_H
