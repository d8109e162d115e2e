//===- Passes.h - From typed terms to optimised first-order code ----------===//
//
// docs/optimiser.md describes each pass.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_DIALECT_ML_TRANSFORMS_PASSES_H
#define SLUICE_DIALECT_ML_TRANSFORMS_PASSES_H

#include "mlir/IR/BuiltinOps.h"
#include "mlir/Pass/Pass.h"

namespace sluice::ml {

#define GEN_PASS_DECL
#include "sluice/Dialect/ML/Transforms/Passes.h.inc"

/// Adds to a module's pass manager the passes that turn typed terms, library
/// included, into first-order code. A module that is first-order already is
/// only optimised. The optimisations named in `disabled` are left out.
void buildLoweringPipeline(mlir::OpPassManager &pm, bool optimise,
                           llvm::ArrayRef<std::string> disabled = {});

/// Registers every pass, and the pipeline as `--ml-lower`.
void registerTransformPasses();

} // namespace sluice::ml

#endif // SLUICE_DIALECT_ML_TRANSFORMS_PASSES_H
