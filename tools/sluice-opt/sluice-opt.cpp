//===- sluice-opt.cpp - Runs any of Sluice's passes on IR -----------------===//

#include "sluice/Driver/Driver.h"
#include "sluice/Support/LargeStack.h"

#include "mlir/IR/DialectRegistry.h"
#include "mlir/Tools/mlir-opt/MlirOptMain.h"
#include "mlir/Transforms/Passes.h"

int main(int argc, char **argv) {
  return sluice::runOnLargeStack([&] {
    mlir::DialectRegistry registry;
    sluice::driver::registerDialects(registry);
    sluice::driver::registerPasses();
    mlir::registerCanonicalizerPass();
    mlir::registerCSEPass();
    mlir::registerSymbolDCEPass();
    return mlir::asMainReturnCode(
        mlir::MlirOptMain(argc, argv, "Sluice's pass driver\n", registry));
  });
}
