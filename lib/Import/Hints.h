//===- Hints.h - The attributes that speak to the optimiser ---------------===//

#ifndef SLUICE_LIB_IMPORT_HINTS_H
#define SLUICE_LIB_IMPORT_HINTS_H

#include "Importer.h"

namespace sluice::import {

/// If `value` is a function, gives it the hints among the attributes of `node`.
mlir::Value addHints(Importer &in, mlir::Value value, const syntax::Node &node);

} // namespace sluice::import

#endif // SLUICE_LIB_IMPORT_HINTS_H
