//===- MLToLLVM.cpp - The convert-ml-to-llvm pass -------------------------===//
//
// 1. Self tail calls become loops, and generic arrays are expanded.
// 2. Each closure gets an entry that takes the closure itself.
// 3. The whole program is analysed: which functions collect, which raise, and
//    which tail calls lie on a cycle. That fixes each function's signature.
// 4. Each function is converted in one walk, which threads the allocation
//    pointer, spills roots and tests for exceptions.
// 5. Static data and the runtime's entry points are added.
//
//===----------------------------------------------------------------------===//

#include "FunctionConverter.h"
#include "sluice/Conversion/Passes.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "mlir/Pass/Pass.h"
#include "mlir/Target/LLVMIR/Dialect/Builtin/BuiltinToLLVMIRTranslation.h"
#include "mlir/Target/LLVMIR/Dialect/LLVMIR/LLVMToLLVMIRTranslation.h"

using namespace mlir;
using namespace sluice::conversion;

namespace {
struct ConvertMLToLLVM : PassWrapper<ConvertMLToLLVM, OperationPass<ModuleOp>> {
  MLIR_DEFINE_EXPLICIT_INTERNAL_INLINE_TYPE_ID(ConvertMLToLLVM)

  ConvertMLToLLVM() = default;
  ConvertMLToLLVM(const ConvertMLToLLVM &other) : PassWrapper(other) {}

  StringRef getArgument() const override { return "convert-ml-to-llvm"; }
  StringRef getDescription() const override {
    return "Convert a first-order program to the LLVM dialect";
  }
  void getDependentDialects(DialectRegistry &registry) const override {
    sluice::registerConversionDialects(registry);
  }
  void runOnOperation() override {
    if (failed(convert(getOperation())))
      signalPassFailure();
  }
  LogicalResult convert(ModuleOp module);

  Option<bool> gcStress{*this, "gc-stress",
                        llvm::cl::desc("Collect every few allocations")};
};
} // namespace

/// Makes plain calls of the invokes whose callee never raises.
static void dropUnusedHandlers(fo::FuncOp function,
                               const EffectAnalysis &effects) {
  for (Block &block : function) {
    auto invoke = dyn_cast<fo::InvokeOp>(block.back());
    if (!invoke ||
        effects.getEffects(effects.getCallee(*fo::CallSite::get(invoke)))
            .raises)
      continue;
    ImplicitLocOpBuilder b(invoke.getLoc(), invoke);
    invoke->replaceAllUsesWith(fo::CallOp::create(
        b, invoke.getResultTypes(), invoke.getCalleeAttr(), invoke.getArgs()));
    cf::BranchOp::create(b, invoke.getNormal(), invoke.getNormalOperands());
    invoke.erase();
  }
}

LogicalResult ConvertMLToLLVM::convert(ModuleOp module) {
  for (Operation &op : module)
    if (!isa<fo::FuncOp, fo::GlobalOp>(op))
      return op.emitOpError("is not part of the first-order layer");

  SymbolTable symbols(module);
  for (fo::FuncOp function : module.getOps<fo::FuncOp>()) {
    fo::turnSelfTailCallsIntoLoops(function);
    expandArrays(function, symbols);
  }

  OwningOpRef<ModuleOp> output = ModuleOp::create(module.getLoc());
  Program program(symbols, *output);
  for (fo::GlobalOp global : module.getOps<fo::GlobalOp>())
    program.data.addGlobal(global);
  for (fo::FuncOp function : module.getOps<fo::FuncOp>()) {
    dropUnusedHandlers(function, program.effects);
    if (!function.isExternal() &&
        failed(FunctionConverter(program, function).run()))
      return failure();
  }
  program.finish(gcStress);
  module.getBodyRegion().takeBody(output->getBodyRegion());
  return success();
}

std::unique_ptr<Pass>
sluice::createConvertMLToLLVMPass(const ConversionOptions &options) {
  auto pass = std::make_unique<ConvertMLToLLVM>();
  pass->gcStress = options.gcStress;
  return pass;
}

void sluice::registerConversionPasses() { PassRegistration<ConvertMLToLLVM>(); }

void sluice::registerConversionDialects(DialectRegistry &registry) {
  registerBuiltinDialectTranslation(registry);
  registerLLVMDialectTranslation(registry);
}
