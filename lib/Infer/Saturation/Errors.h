//===- Errors.h - A clash, and the constraints that led to it -------------===//

#ifndef SLUICE_INFER_SATURATION_ERRORS_H
#define SLUICE_INFER_SATURATION_ERRORS_H

#include "Flattening.h"

namespace sluice::infer {

/// Completes `diagnostic` with the saturator's error, and adds a note for each
/// constraint on the way from the value to its use.
void describeClash(mlir::InFlightDiagnostic &diagnostic, sat::Typing &typing,
                   const Sites &sites);

} // namespace sluice::infer

#endif // SLUICE_INFER_SATURATION_ERRORS_H
