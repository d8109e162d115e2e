//===- Injectivity.h - Checking the parameters that are marked `!` --------===//

#ifndef SLUICE_INFER_INJECTIVITY_H
#define SLUICE_INFER_INJECTIVITY_H

#include "Declarations.h"

namespace sluice::infer {

/// Fails, with an error, if a type does not determine such a parameter.
mlir::LogicalResult checkInjectivity(Declarations &declarations);

} // namespace sluice::infer

#endif // SLUICE_INFER_INJECTIVITY_H
