//===- Registration.cpp - Every dialect and pass of Sluice ----------------===//

#include "sluice/Conversion/Passes.h"
#include "sluice/Dialect/ML/Transforms/Passes.h"
#include "sluice/Dialect/XMLF/XMLF.h"
#include "sluice/Driver/Driver.h"
#include "sluice/Import/Import.h"
#include "sluice/Infer/Passes.h"
#include "sluice/Infer/Reduce/Reduce.h"
#include "sluice/Infer/Verify/Verify.h"

#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlow.h"

void sluice::driver::registerDialects(mlir::DialectRegistry &registry) {
  registry.insert<mlir::arith::ArithDialect, mlir::cf::ControlFlowDialect,
                  xmlf::XMLFDialect>();
  import::registerDialectWithLibrary(registry);
  registerConversionDialects(registry);
}

void sluice::driver::registerPasses() {
  import::registerLinkLibraryPass();
  infer::registerInferPass();
  verify::registerVerifyTypesPass();
  xmlf::registerReducePass();
  ml::registerTransformPasses();
  registerConversionPasses();
}
