//===- CheckStack.cpp - Makes Stack_overflow an exception to catch --------===//
//
// An overflow normally meets a guard page and ends the program. Where it could
// be caught, a function that recurses pays for a test on entry: everywhere if
// the program names the exception, and else under the handlers that take any.
//
//===----------------------------------------------------------------------===//

#include "Support/Recursion.h"
#include "Support/Tidy.h"
#include "sluice/Dialect/ML/IR/FirstOrderCalls.h"
#include "sluice/Dialect/ML/Transforms/Passes.h"

#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"

using namespace mlir;

namespace sluice::ml {
#define GEN_PASS_DEF_CHECKSTACK
#include "sluice/Dialect/ML/Transforms/Passes.h.inc"

/// Whether `handler` does nothing with an exception that the program never
/// names but raise it again. Such an exception fails every test of identity.
static bool passesOnStrangers(Block *handler) {
  llvm::SmallDenseSet<Value> exception{handler->getArgument(0)};
  auto isIdentity = [&](Value value) {
    auto load = value.getDefiningOp<fo::LoadOp>();
    return exception.contains(load && !load.getIndex() ? load.getBlock()
                                                       : value);
  };
  auto isHarmless = [&](Operation &op) {
    // A lazy value keeps its exception for whoever forces it next.
    auto store = dyn_cast<fo::StoreOp>(op);
    return store ? exception.contains(store.getValue())
                 : isMemoryEffectFree(&op);
  };
  llvm::SmallPtrSet<Block *, 8> seen;
  for (Block *block = handler; seen.insert(block).second;) {
    if (!llvm::all_of(block->without_terminator(), isHarmless))
      return false;
    Operation *last = &block->back();
    if (auto raise = dyn_cast<fo::RaiseOp>(last))
      return exception.contains(raise.getException());
    if (auto test = dyn_cast<cf::CondBranchOp>(last)) {
      auto same = test.getCondition().getDefiningOp<fo::SameOp>();
      if (!same || isIdentity(same.getLhs()) == isIdentity(same.getRhs()))
        return false;
    } else if (!isa<cf::BranchOp>(last)) {
      return false;
    }
    BlockOperand &edge = last->getBlockOperands().back();
    block = edge.get();
    for (auto [passed, argument] :
         llvm::zip_equal(getEdgeOperands(edge).getForwardedOperands(),
                         block->getArguments()))
      if (exception.contains(passed))
        exception.insert(argument);
  }
  return false;
}

/// The functions that may run under a handler that takes any exception. Null
/// stands for an unknown closure.
static SetVector<fo::FuncOp> findGuardedFunctions(ModuleOp module,
                                                  const SymbolTable &symbols) {
  SetVector<fo::FuncOp> guarded;
  DenseMap<Block *, bool> passesOn;
  module.walk([&](fo::InvokeOp invoke) {
    auto [known, isNew] = passesOn.try_emplace(invoke.getHandler());
    if (isNew)
      known->second = passesOnStrangers(invoke.getHandler());
    if (!known->second)
      guarded.insert(fo::getCallee(*fo::CallSite::get(invoke), symbols));
  });
  for (size_t next = 0; next < guarded.size(); ++next) {
    fo::FuncOp function = guarded[next];
    if (!function) {
      for (const fo::KnownClosure &closure : fo::findClosures(module))
        guarded.insert(symbols.lookup<fo::FuncOp>(closure.callee.getAttr()));
      continue;
    }
    for (Operation &op : function.getOps())
      if (auto site = fo::CallSite::get(&op))
        guarded.insert(fo::getCallee(*site, symbols));
  }
  return guarded;
}

static void checkStack(ModuleOp module) {
  Attribute overflow = getStackOverflowAttr(module.getContext());
  bool named = false;
  fo::forEachConstant(
      module, [&](Attribute constant) { named |= constant == overflow; });
  SymbolTable symbols(module);
  SetVector<fo::FuncOp> guarded = findGuardedFunctions(module, symbols);
  if (!named && guarded.empty())
    return;

  fo::CallCycles cycles(symbols, fo::CallCycles::AllCalls);
  for (fo::FuncOp function : module.getOps<fo::FuncOp>()) {
    auto deepens = [&](Operation &op) {
      return isa<fo::CallOp, fo::InvokeOp>(op) &&
             cycles.isOnCycle(function,
                              fo::getCallee(*fo::CallSite::get(&op), symbols));
    };
    if ((!named && !guarded.contains(function)) ||
        llvm::none_of(function.getOps(), deepens))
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
