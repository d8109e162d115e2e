//===- TermOps.td - The term layer of the ml dialect -------*- tablegen -*-===//

include "sluice/Dialect/ML/IR/DeclarationOps.td"
include "sluice/Dialect/ML/IR/ExpressionOps.td"
include "sluice/Dialect/ML/IR/PatternOps.td"
