//===- VerifyPass.cpp - The ml-verify-types pass --------------------------===//

#include "XMLF/TermChecker.h"

#include "sluice/Infer/Passes.h"
#include "sluice/Infer/Verify/Verify.h"

#include "mlir/Pass/Pass.h"

using namespace mlir;
using namespace sluice;

static bool hasTypesIn(Operation *section) {
  auto stopIfTyped = [](Operation *op) {
    return llvm::all_of(op->getResultTypes(), llvm::IsaPred<ml::UntypedType>)
               ? WalkResult::advance()
               : WalkResult::interrupt();
  };
  return section->walk(stopIfTyped).wasInterrupted();
}

bool verify::hasTypes(ModuleOp module) {
  return llvm::any_of(module.getOps<ml::ProgramOp>(), hasTypesIn);
}

/// Gives a module a typed library. Inference sees nothing of the program, and
/// what it finds for the library is checked like all else.
static LogicalResult supplyLibrary(ModuleOp module) {
  auto &load =
      module.getContext()->getOrLoadDialect<ml::MLDialect>()->libraryLoader;
  if (module.getOps<ml::LibraryOp>().empty() && load && failed(load(module)))
    return failure();
  OwningOpRef<ModuleOp> library = ModuleOp::create(module.getLoc());
  auto &ops = module.getBody()->getOperations();
  for (Operation &op : llvm::make_early_inc_range(ops))
    if (isa<ml::LibraryOp>(op) ||
        op.getInherentAttr("library").value_or(nullptr))
      op.moveBefore(library->getBody(), library->getBody()->end());
  infer::Options options;
  options.allowWeak = true;
  if (failed(infer::inferTypes(*library, options)))
    return failure();
  ops.splice(ops.begin(), library->getBody()->getOperations());
  return success();
}

static LogicalResult check(ModuleOp module) {
  auto engine = module->getAttrOfType<StringAttr>(ml::engineAttrName);
  return engine && infer::findEngine(engine) == infer::Engine::MLF
             ? verify::TermChecker(module).run()
             : verify::Checker(module).run();
}

LogicalResult verify::verifyTypes(ModuleOp module) {
  if (llvm::any_of(module.getOps<ml::LibraryOp>(), hasTypesIn))
    return check(module);
  OwningOpRef<ModuleOp> copy = module.clone();
  return failed(supplyLibrary(*copy)) ? failure() : check(*copy);
}

namespace {
struct VerifyTypesPass : PassWrapper<VerifyTypesPass, OperationPass<ModuleOp>> {
  MLIR_DEFINE_EXPLICIT_INTERNAL_INLINE_TYPE_ID(VerifyTypesPass)

  StringRef getArgument() const override { return "ml-verify-types"; }
  StringRef getDescription() const override {
    return "Check typed terms against the types that are written on them";
  }
  void runOnOperation() override {
    markAllAnalysesPreserved();
    if (failed(verify::verifyTypes(getOperation())))
      signalPassFailure();
  }
};
} // namespace

void verify::registerVerifyTypesPass() { PassRegistration<VerifyTypesPass>(); }
