//===- MLDialect.h - The ml dialect ---------------------------------------===//

#ifndef SLUICE_DIALECT_ML_IR_MLDIALECT_H
#define SLUICE_DIALECT_ML_IR_MLDIALECT_H

#include "mlir/IR/BuiltinOps.h"
#include "mlir/IR/Dialect.h"

#include <functional>

#include "sluice/Dialect/ML/IR/MLDialect.h.inc"

#endif // SLUICE_DIALECT_ML_IR_MLDIALECT_H
