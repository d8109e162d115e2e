//===- CheckStack.cpp - Makes Stack_overflow an exception to catch --------===//
//
// An overflow normally meets a guard page and ends the program. A program that
// names the exception pays for a test on entry to each function that recurses.
//
//===----------------------------------------------------------------------===//

#include "sluice/Dialect/ML/IR/FirstOrderCalls.h"
#include "sluice/Dialect/ML/Transforms/Passes.h"

using namespace mlir;

namespace sluice::ml {
#define GEN_PASS_DEF_CHECKSTACK
#include "sluice/Dialect/ML/Transforms/Passes.h.inc"

static void checkStack(ModuleOp module) {
  Attribute overflow =
      fo::getExternAttr(module.getContext(), "sluice_exn_Stack_overflow");
  bool named = false;
  fo::forEachConstant(
      module, [&](Attribute constant) { named |= constant == overflow; });
  if (!named)
    return;

  SymbolTable symbols(module);
  fo::CallCycles cycles(symbols, fo::CallCycles::AllCalls);
  for (fo::FuncOp function : module.getOps<fo::FuncOp>()) {
    auto deepens = [&](Operation &op) {
      return isa<fo::CallOp, fo::InvokeOp>(op) &&
             cycles.isOnCycle(function,
                              fo::getCallee(*fo::CallSite::get(&op), symbols));
    };
    if (llvm::none_of(function.getOps(), deepens))
      continue;
    auto b = ImplicitLocOpBuilder::atBlockBegin(function.getLoc(),
                                                &function.front());
    Value room = fo::StackHasRoomOp::create(b);
    fo::RequireOp::create(b, room, fo::ConstantOp::create(b, overflow));
  }
}

namespace {
struct CheckStackPass : impl::CheckStackBase<CheckStackPass> {
  void runOnOperation() override { checkStack(getOperation()); }
};
} // namespace

} // namespace sluice::ml
