//===- Behaviour.cpp - What running some code may do ----------------------===//

#include "Behaviour.h"

#include "Lowering/PrimitiveTable.h"
#include "Support/Tidy.h"
#include "sluice/Dialect/ML/IR/FirstOrderConstants.h"

#include "llvm/Support/SaveAndRestore.h"
#include "mlir/IR/Matchers.h"

using namespace mlir;

namespace sluice::ml {

Behaviour &Behaviour::operator|=(const Behaviour &other) {
  reads |= other.reads;
  writes |= other.writes;
  raises |= other.raises;
  mayNotEnd |= other.mayNotEnd;
  return *this;
}

bool Behaviour::commutesWith(const Behaviour &other) const {
  auto disturbs = [](const Behaviour &a, const Behaviour &b) {
    return ((a.writes || a.raises) && (b.writes || b.raises || b.mayNotEnd)) ||
           (a.writes && b.reads);
  };
  return !disturbs(*this, other) && !disturbs(other, *this);
}

static Behaviour ofPrimitive(StringRef name) {
  using lowering::PrimitiveInfo;
  std::optional<lowering::Primitive> primitive = lowering::findPrimitive(name);
  if (!primitive)
    return Behaviour::anything();
  unsigned flags = lowering::getInfo(*primitive).flags;
  bool raises = flags & PrimitiveInfo::Raises;
  return {bool(flags & PrimitiveInfo::Reads),
          bool(flags & PrimitiveInfo::Writes), raises, /*mayNotEnd=*/raises};
}

Behaviour BehaviourAnalysis::ofFunction(fo::FuncOp function) {
  if (function.isExternal())
    return ofPrimitive(function.getSymName());
  constexpr unsigned deepest = 32;
  if (depth == deepest)
    return Behaviour::anything();
  // Until it is finished, a function that others call back may do anything.
  if (auto [entry, isNew] = known.try_emplace(function, Behaviour::anything());
      !isNew)
    return entry->second;

  llvm::SaveAndRestore deeper(depth, depth + 1);
  Behaviour found{.mayNotEnd = hasLoop(function)};
  for (Operation &op : function.getOps()) {
    auto site = fo::CallSite::get(&op);
    if (site && symbols.getFunction(site->callee) == function)
      found.mayNotEnd = true;
    else
      found |= ofOp(&op);
  }
  return known[function] = found;
}

Behaviour BehaviourAnalysis::ofOp(Operation *op) {
  if (isMemoryEffectFree(op) || hasSingleEffect<MemoryEffects::Allocate>(op))
    return {};
  if (auto site = fo::CallSite::get(op))
    return site->callee ? ofFunction(symbols.getFunction(site->callee))
                        : ofApplying(site->closure, site->arguments.size());
  if (auto require = dyn_cast<fo::RequireOp>(op))
    return {.raises = !matchPattern(require.getCondition(), m_One())};
  if (isa<fo::RaiseOp>(op))
    return {.raises = true};
  if (isa<fo::UnreachableOp>(op))
    return {};
  return {.reads = true, .writes = !hasSingleEffect<MemoryEffects::Read>(op)};
}

Behaviour BehaviourAnalysis::ofApplying(Value closure, unsigned count) {
  std::optional<fo::KnownClosure> code = fo::KnownClosure::get(closure);
  if (!code || code->arity < count)
    return Behaviour::anything();
  return code->arity > count ? Behaviour()
                             : ofFunction(symbols.getFunction(code->callee));
}

} // namespace sluice::ml
