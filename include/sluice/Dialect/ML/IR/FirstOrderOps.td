//===- FirstOrderOps.td - The first-order layer ------------*- tablegen -*-===//

#ifndef SLUICE_DIALECT_ML_IR_FIRSTORDEROPS_TD
#define SLUICE_DIALECT_ML_IR_FIRSTORDEROPS_TD

include "sluice/Dialect/ML/IR/FirstOrderControlOps.td"
include "sluice/Dialect/ML/IR/FirstOrderDataOps.td"

#endif // SLUICE_DIALECT_ML_IR_FIRSTORDEROPS_TD
