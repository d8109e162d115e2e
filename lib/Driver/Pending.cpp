//===- Pending.cpp - Stand-ins for the stages that are not written yet ----===//

#include "sluice/Conversion/Emit.h"
#include "sluice/Conversion/Passes.h"
#include "sluice/Dialect/ML/IR/MLDialect.h"
#include "sluice/Dialect/ML/Transforms/Passes.h"
#include "sluice/Import/Import.h"
#include "sluice/Infer/Passes.h"
#include "sluice/Link/Link.h"

#include "mlir/Pass/Pass.h"

namespace sluice {

[[noreturn, maybe_unused]] static void missing(const char *stage) {
  llvm::reportFatalUsageError(llvm::Twine(stage) + " is not written yet");
}

#if !HAS_Import
std::unique_ptr<import::Program>
import::Program::import(mlir::MLIRContext &, llvm::ArrayRef<std::string>,
                        const Options &) {
  missing("import");
}
mlir::LogicalResult import::linkLibrary(mlir::ModuleOp, bool) {
  return mlir::success();
}
void import::registerDialectWithLibrary(mlir::DialectRegistry &registry) {
  registry.insert<ml::MLDialect>();
}
void import::registerLinkLibraryPass() {}
#endif

#if !HAS_Infer
mlir::LogicalResult infer::inferTypes(mlir::ModuleOp, const Options &,
                                      Statistics *) {
  missing("inference");
}
void infer::registerInferPass() {}
#endif

#if !HAS_MLTransforms
void ml::buildLoweringPipeline(mlir::OpPassManager &, bool) {}
void ml::registerTransformPasses() {}
#endif

#if !HAS_Conversion
mlir::FailureOr<std::vector<std::string>> emit(mlir::ModuleOp,
                                               const EmitOptions &) {
  missing("code generation");
}
std::unique_ptr<mlir::Pass>
createConvertMLToLLVMPass(const ConversionOptions &) {
  missing("conversion");
}
void registerConversionPasses() {}
void registerConversionDialects(mlir::DialectRegistry &) {}
#endif

#if !HAS_Link
llvm::Error linkExecutable(llvm::ArrayRef<llvm::MemoryBufferRef>,
                           llvm::StringRef) {
  missing("linking");
}
#endif

} // namespace sluice
