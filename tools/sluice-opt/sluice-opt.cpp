//===- sluice-opt.cpp - Runs any of Sluice's passes on IR -----------------===//

#include "sluice/Dialect/ML/IR/FormatVersion.h"
#include "sluice/Dialect/ML/IR/TermOps.h"
#include "sluice/Driver/Driver.h"
#include "sluice/Support/LargeStack.h"

#include "llvm/Support/Signals.h"
#include "mlir/IR/DialectRegistry.h"
#include "mlir/Pass/PassManager.h"
#include "mlir/Support/FileUtilities.h"
#include "mlir/Tools/mlir-opt/MlirOptMain.h"
#include "mlir/Transforms/Passes.h"

using namespace mlir;

/// What `MlirOptMain` does, with a look at the input's version first, and no
/// harm to the output unless all goes well.
static LogicalResult run(int argc, char **argv, DialectRegistry &registry) {
  auto [inputName, outputName] = registerAndParseCLIOptions(
      argc, argv, "Sluice's pass driver\n", registry);
  MlirOptMainConfig config = MlirOptMainConfig::createFromCLOptions();
  if (config.shouldShowDialects() || config.shouldListPasses())
    return MlirOptMain(argc, argv, inputName, outputName, registry);

  // Parsing loads the dialect only if the input uses it, but every pass does.
  config.setPassPipelineSetupFn([given = config](PassManager &passes) {
    passes.getContext()->loadDialect<sluice::ml::MLDialect>();
    return given.setupPassPipeline(passes);
  });

  llvm::sys::PrintStackTraceOnErrorSignal(argv[0]);
  std::string error;
  auto input = openInputFile(inputName, &error);
  if (!input) {
    llvm::errs() << error << '\n';
    return failure();
  }
  MLIRContext context(MLIRContext::Threading::DISABLED);
  std::string text;
  llvm::raw_string_ostream buffer(text);
  bool isFile = outputName != "-";
  if (failed(sluice::ml::checkFormatVersion(*input, context)) ||
      failed(MlirOptMain(isFile ? static_cast<raw_ostream &>(buffer)
                                : llvm::outs(),
                         std::move(input), registry, config)))
    return failure();
  return success(sluice::driver::writeToolOutput(outputName, text));
}

int main(int argc, char **argv) {
  return sluice::runOnLargeStack([&] {
    sluice::driver::introduceTool("sluice-opt");
    DialectRegistry registry;
    sluice::driver::registerDialects(registry);
    sluice::driver::registerPasses();
    registerCanonicalizerPass();
    registerCSEPass();
    registerSymbolDCEPass();
    return asMainReturnCode(run(argc, argv, registry));
  });
}
