//===- Audit.h - Where a program steps outside the flow check -------------===//

#ifndef SLUICE_LIB_DRIVER_AUDIT_H
#define SLUICE_LIB_DRIVER_AUDIT_H

#include "mlir/IR/BuiltinOps.h"

namespace sluice::driver {

/// A release, or a use of something that the promise does not cover.
struct Finding {
  mlir::Location place;
  std::string text;
};

/// Returns the findings in the user's part of a module of terms, by place.
std::vector<Finding> audit(mlir::ModuleOp module);

} // namespace sluice::driver

#endif // SLUICE_LIB_DRIVER_AUDIT_H
