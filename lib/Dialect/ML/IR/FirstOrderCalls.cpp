//===- FirstOrderCalls.cpp - Who calls whom in a first-order program ------===//

#include "sluice/Dialect/ML/IR/FirstOrderCalls.h"

#include "sluice/Support/Cycles.h"

using namespace mlir;

namespace sluice::ml::fo {

void forEachConstant(Operation *module, function_ref<void(Attribute)> visit) {
  SmallVector<Attribute> work;
  module->walk([&](ConstantOp op) { work.push_back(op.getValue()); });
  DenseSet<Attribute> seen;
  while (!work.empty()) {
    Attribute constant = work.pop_back_val();
    if (!seen.insert(constant).second)
      continue;
    visit(constant);
    if (auto block = dyn_cast<ArrayAttr>(constant))
      llvm::append_range(work, getBlockFields(block));
    else if (std::optional<KnownClosure> closure = KnownClosure::get(constant))
      llvm::append_range(work, closure->constantCaptures);
  }
}

SmallVector<KnownClosure> findClosures(Operation *module) {
  SmallVector<KnownClosure> closures;
  module->walk([&](ClosureOp op) {
    closures.push_back(*KnownClosure::get(op.getResult()));
  });
  forEachConstant(module, [&](Attribute constant) {
    if (std::optional<KnownClosure> closure = KnownClosure::get(constant))
      closures.push_back(*closure);
  });
  return closures;
}

FuncOp getCallee(const CallSite &site, const SymbolTable &symbols) {
  return site.callee ? symbols.lookup<FuncOp>(site.callee.getAttr()) : nullptr;
}

CallCycles::CallCycles(const SymbolTable &symbols, Edges edges,
                       function_ref<bool(FuncOp)> isRunByClosure) {
  CycleFinder<Operation *> graph;
  for (FuncOp function : symbols.getOp()->getRegion(0).getOps<FuncOp>()) {
    if (isRunByClosure(function))
      graph.addEdge(nullptr, function);
    for (Operation &op : function.getOps())
      if (std::optional<CallSite> site = CallSite::get(&op))
        if (edges == AllCalls || isa<TailCallOp>(op))
          graph.addEdge(function, getCallee(*site, symbols));
  }
  for (auto [index, cycle] : llvm::enumerate(graph.findCycles()))
    for (Operation *function : cycle)
      cycles[function] = index + 1;
}

CallCycles::CallCycles(const SymbolTable &symbols, Edges edges) {
  DenseSet<StringAttr> named;
  for (const KnownClosure &closure : findClosures(symbols.getOp()))
    named.insert(closure.callee.getAttr());
  *this = CallCycles(symbols, edges, [&](FuncOp function) {
    return named.contains(function.getSymNameAttr());
  });
}

} // namespace sluice::ml::fo
