//===- Formats.cpp - One scheme for formats that are alike ----------------===//
//
// A format is a chain of combinators with large types, and most programs have
// many formats that differ only in their text. So each chain is typed once.
//
//===----------------------------------------------------------------------===//

#include "System.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;

/// All that the types in a format depend on. Empty if its body does more than
/// apply library values to constants, as it may in IR that has been edited.
static SmallVector<uintptr_t, 0> outline(ml::FormatOp format) {
  SmallVector<uintptr_t, 0> key;
  key.reserve(64);
  SmallVector<Value, 32> values;
  auto add = [&](const void *pointer) {
    key.push_back(reinterpret_cast<uintptr_t>(pointer));
  };
  for (Operation &op : format.getBody().front()) {
    add(op.getName().getAsOpaquePointer());
    if (auto global = dyn_cast<ml::GlobalOp>(op))
      add(global.getSymbolAttr().getAsOpaquePointer());
    else if (auto constant = dyn_cast<ml::ConstOp>(op))
      key.push_back(static_cast<uintptr_t>(constant.getKind()));
    else if (auto apply = dyn_cast<ml::ApplyOp>(op))
      add(apply.getLabelsAttr().getAsOpaquePointer());
    else if (!isa<ml::YieldOp>(op))
      return {};
    for (Value operand : op.getOperands()) {
      auto found = llvm::find(llvm::reverse(values), operand);
      if (found == values.rend())
        return {};
      key.push_back(found - values.rbegin());
    }
    llvm::append_range(values, op.getResults());
  }
  return key;
}

Term AlgebraicSystem::typeFormat(ml::FormatOp op, function_ref<Term()> rule) {
  SmallVector<uintptr_t, 0> key = outline(op);
  if (key.empty())
    return rule();
  auto &[model, scheme] = formats[std::move(key)];
  if (model) {
    repeatedFormats.emplace_back(op, model);
    return instantiate(scheme);
  }
  model = op;
  {
    // The scheme has no places, so that an error names the format at fault.
    llvm::SaveAndRestore placeless(inFormat, true);
    enterLet();
    leaveLet(rule(), /*expansive=*/false, scheme);
  }
  return instantiate(scheme);
}

void AlgebraicSystem::attachFormatTypes() {
  for (auto [format, model] : repeatedFormats)
    for (auto [op, like] :
         llvm::zip_equal(format.getBody().getOps(), model.getBody().getOps()))
      for (auto [result, type] :
           llvm::zip_equal(op.getResults(), like.getResultTypes()))
        result.setType(type);
  repeatedFormats.clear();
}
