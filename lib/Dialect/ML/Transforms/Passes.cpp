//===- Passes.cpp - The order of the passes -------------------------------===//

#include "sluice/Dialect/ML/Transforms/Passes.h"

#include "mlir/Pass/PassManager.h"
#include "mlir/Pass/PassRegistry.h"

using namespace mlir;

namespace sluice::ml {

void buildLoweringPipeline(OpPassManager &pm, bool optimise) {
  pm.addPass(createHoistFormats());
  pm.addPass(createResolveVariables());
  pm.addPass(createPruneDefinitions());
  pm.addPass(createUncurry());
  if (optimise)
    pm.addPass(createSpecialiseTypes());
  pm.addPass(createLowerTerms({optimise}));
  if (optimise) {
    pm.addPass(createPromoteGlobals());
    pm.addPass(createInline());
    pm.addPass(createPruneSymbols());
    pm.addPass(createPromoteGlobals());
    pm.addPass(createPropagateValues());
    pm.addPass(createSinkAllocations());
  }
  pm.addPass(createPruneSymbols());
  pm.addPass(createCheckStack());
  if (!optimise)
    return;

  pm.addPass(createTailModCons());
  pm.addPass(createUnbox());
  pm.addPass(createPropagateValues());
  pm.addPass(createThreadJumps());
  pm.addPass(createHoistChecks());
  pm.addPass(createDelayLoads());
}

namespace {
#define GEN_PASS_REGISTRATION
#include "sluice/Dialect/ML/Transforms/Passes.h.inc"

struct LoweringOptions : PassPipelineOptions<LoweringOptions> {
  Option<bool> optimise{*this, "optimise", llvm::cl::desc("Optimise too")};
};
} // namespace

void registerTransformPasses() {
  registerMLPasses();
  PassPipelineRegistration<LoweringOptions>(
      "ml-lower", "Turn typed terms into first-order code",
      [](OpPassManager &pm, const LoweringOptions &options) {
        buildLoweringPipeline(pm, options.optimise);
      });
}

} // namespace sluice::ml
