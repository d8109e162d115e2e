//===- PromoteGlobals.cpp - Make globals of top-level references ----------===//

#include "Simplify.h"
#include "Support/Symbols.h"
#include "sluice/Dialect/ML/Transforms/Passes.h"

#include "llvm/ADT/MapVector.h"

using namespace mlir;

namespace sluice::ml {
#define GEN_PASS_DEF_PROMOTEGLOBALS
#include "sluice/Dialect/ML/Transforms/Passes.h.inc"

namespace {
struct GlobalUses {
  SmallVector<fo::GlobalLoadOp> loads;
  SmallVector<fo::GlobalStoreOp> stores;
};
} // namespace

static bool isBoxedFloat(Value value) {
  if (auto constant = value.getDefiningOp<fo::ConstantOp>())
    return isa<FloatAttr>(constant.getValue());
  auto box = value.getDefiningOp<fo::BoxOp>();
  return box && box.getInput().getType().isF64();
}

/// The type of the global for a field: unboxed if every value stored shows that
/// it can be.
static Type chooseType(Value initial, ArrayRef<Operation *> accesses) {
  MLIRContext *context = initial.getContext();
  bool isInt = fo::isImmediate(initial), isFloat = isBoxedFloat(initial);
  for (Operation *access : accesses)
    if (auto store = dyn_cast<fo::StoreOp>(access)) {
      isInt &= store.getKind() == fo::Kind::Int;
      isFloat &= isBoxedFloat(store.getValue());
    }
  if (isInt)
    return fo::getIntType(context);
  return isFloat ? Float64Type::get(context) : initial.getType();
}

static void promoteField(Symbols &symbols, StringRef name, fo::BlockOp block,
                         Value initial, ArrayRef<Operation *> accesses) {
  Type type = chooseType(initial, accesses);
  bool isUnboxed = type != initial.getType();
  StringRef global = symbols.addGlobal(name, type, block.getLoc()).getSymName();
  auto storeBefore = [&](Operation *op, Value value) {
    ImplicitLocOpBuilder b(op->getLoc(), op);
    if (isUnboxed)
      value = type.isF64() ? b.createOrFold<fo::UnboxOp>(type, value)
                           : b.createOrFold<fo::UntagOp>(value);
    fo::GlobalStoreOp::create(b, global, value);
  };
  storeBefore(block, initial);
  for (Operation *access : accesses) {
    if (auto store = dyn_cast<fo::StoreOp>(access)) {
      storeBefore(store, store.getValue());
    } else {
      ImplicitLocOpBuilder b(access->getLoc(), access);
      Value value = fo::GlobalLoadOp::create(b, type, global, true);
      if (isUnboxed)
        value = type.isF64() ? b.createOrFold<fo::BoxOp>(value)
                             : b.createOrFold<fo::TagOp>(value);
      access->getResult(0).replaceAllUsesWith(value);
    }
    access->erase();
  }
}

/// Splits a global that holds a mutable block which is never passed on.
static void promote(Symbols &symbols, StringRef name, GlobalUses &uses) {
  if (uses.stores.size() != 1 ||
      llvm::any_of(uses.loads, [](auto load) { return load.getIsMutable(); }))
    return;
  fo::GlobalStoreOp definition = uses.stores[0];
  auto block = definition.getValue().getDefiningOp<fo::BlockOp>();
  if (!block || !block.getIsMutable() || !block->hasOneUse())
    return;
  SmallVector<SmallVector<Operation *>> accesses(block->getNumOperands());
  for (fo::GlobalLoadOp load : uses.loads)
    for (OpOperand &use : load->getUses()) {
      std::optional<unsigned> index = getAccessedField(use, block);
      if (!index)
        return;
      accesses[*index].push_back(use.getOwner());
    }

  for (auto [initial, ops] : llvm::zip_equal(block.getFields(), accesses))
    promoteField(symbols, name, block, initial, ops);
  for (fo::GlobalLoadOp load : uses.loads)
    load.erase();
  definition.erase();
  block.erase();
}

namespace {
struct PromoteGlobalsPass : impl::PromoteGlobalsBase<PromoteGlobalsPass> {
  void runOnOperation() override {
    llvm::MapVector<StringAttr, GlobalUses> globals;
    getOperation().walk([&](Operation *op) {
      if (auto load = dyn_cast<fo::GlobalLoadOp>(op))
        globals[load.getGlobalAttr().getAttr()].loads.push_back(load);
      else if (auto store = dyn_cast<fo::GlobalStoreOp>(op))
        globals[store.getGlobalAttr().getAttr()].stores.push_back(store);
    });
    Symbols symbols(getOperation());
    for (auto &[name, uses] : globals)
      promote(symbols, name.getValue(), uses);
  }
};
} // namespace

} // namespace sluice::ml
