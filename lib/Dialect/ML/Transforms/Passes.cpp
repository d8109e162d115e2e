//===- Passes.cpp - The order of the passes -------------------------------===//

#include "sluice/Dialect/ML/Transforms/Passes.h"

#include "mlir/Pass/PassManager.h"
#include "mlir/Pass/PassRegistry.h"

using namespace mlir;

namespace sluice::ml {

void buildLoweringPipeline(OpPassManager &pm, bool optimise,
                           ArrayRef<std::string> disabled) {
  auto addOptimisation = [&](std::unique_ptr<Pass> pass) {
    if (optimise && !llvm::is_contained(disabled, pass->getArgument()))
      pm.addPass(std::move(pass));
  };
  pm.addPass(createWeakenTypes());
  pm.addPass(createHoistFormats());
  pm.addPass(createResolveVariables());
  pm.addPass(createPruneDefinitions());
  pm.addPass(createUncurry());
  addOptimisation(createSpecialiseTypes());
  pm.addPass(createLowerTerms({optimise}));

  addOptimisation(createPromoteGlobals());
  addOptimisation(createFuseLists());
  InlineOptions inlining;
  inlining.without.assign(disabled.begin(), disabled.end());
  addOptimisation(createInline(inlining));
  // Inlining leaves dead functions, and shows more references to stay put.
  addOptimisation(createPruneSymbols());
  addOptimisation(createPromoteGlobals());
  addOptimisation(createPropagateValues());
  pm.addPass(createPruneSymbols());
  pm.addPass(createCheckStack());

  addOptimisation(createTailModCons());
  addOptimisation(createTailModAdd());
  addOptimisation(createUnbox());
  addOptimisation(createPropagateValues());
  addOptimisation(createThreadJumps());
  addOptimisation(createHoistChecks());
  addOptimisation(createUnrollRecursion());
  addOptimisation(createInlineBaseCases());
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
