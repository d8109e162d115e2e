//===- Simplify.cpp - Optimisations within one function -------------------===//

#include "Simplify.h"

#include "Support/Tidy.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "mlir/IR/Matchers.h"

using namespace mlir;

namespace sluice::ml {

static void repeat(fo::FuncOp function, function_ref<bool(fo::FuncOp)> step) {
  constexpr unsigned mostRounds = 6;
  tidy(function);
  for (unsigned round = 0; round < mostRounds && step(function); ++round)
    tidy(function);
}

void simplifyFunctions(ModuleOp module, function_ref<bool(fo::FuncOp)> step) {
  for (fo::FuncOp function : module.getOps<fo::FuncOp>())
    if (!function.isExternal())
      repeat(function, step);
}

void simplify(fo::FuncOp function, GlobalFacts &globals,
              ArrayRef<std::string> without) {
  auto runs = [&](StringRef pass) {
    return !llvm::is_contained(without, pass);
  };
  repeat(function, [&](fo::FuncOp) {
    bool changed =
        runs("ml-propagate-values") && propagateValues(function, globals);
    if (changed)
      tidy(function);
    changed |= runs("ml-promote-references") && promoteReferences(function);
    changed |= runs("ml-thread-jumps") && threadJumps(function);
    return changed;
  });
}

BlockOperand *getTakenEdge(Operation *branch, Value selector) {
  APInt value;
  if (!matchPattern(selector, m_ConstantInt(&value)))
    return nullptr;
  MutableArrayRef<BlockOperand> edges = branch->getBlockOperands();
  auto choice = dyn_cast<cf::SwitchOp>(branch);
  if (!choice)
    return &edges[value.isZero()];
  if (auto keys = choice.getCaseValues())
    for (auto [index, key] : llvm::enumerate(keys->getValues<APInt>()))
      if (key == value)
        return &edges[index + 1];
  return &edges[0];
}

} // namespace sluice::ml
