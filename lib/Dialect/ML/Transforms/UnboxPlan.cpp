//===- UnboxPlan.cpp - Which values need no box ---------------------------===//

#include "UnboxPlan.h"

#include "llvm/ADT/SetVector.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"

using namespace mlir;

namespace sluice::ml::unbox {

/// A bigger block costs more in registers than on the heap.
static constexpr unsigned maxFields = 6;

Shape Shape::join(const Shape &other) const {
  if (kind == None || *this == other)
    return other;
  if (other.kind == None)
    return *this;
  if (isInteger() && other.isInteger())
    return {Int};
  auto isCase = [](const Shape &shape) {
    return shape.kind == Constructor ||
           (shape.isAggregate() && !shape.type.isF64());
  };
  if (!isCase(*this) || !isCase(other))
    return {Any};
  return {Variant, type ? type : other.type, false, std::max(size, other.size)};
}

SmallVector<Type> Shape::getParts(MLIRContext *context) const {
  SmallVector<Type> parts(kind == Number ? 1 : size, type);
  if (isInteger() || kind == Variant)
    parts.push_back(fo::getIntType(context));
  return parts;
}

static Shape getBlockShape(Type field, size_t size, unsigned tag) {
  if (size == 0 || size > maxFields)
    return {Shape::Any};
  return {Shape::Block, field, false, unsigned(size), tag};
}

static Shape getConstantShape(fo::ConstantOp op) {
  Attribute constant = op.getValue();
  Builder builder(op.getContext());
  if (std::optional<int64_t> integer = fo::getIntValue(constant))
    return {*integer >= 0 ? Shape::Constructor : Shape::Int};
  if (auto block = dyn_cast<ArrayAttr>(constant))
    return getBlockShape(op.getType(), fo::getBlockFields(block).size(),
                         fo::getBlockTag(block));
  if (auto floats = dyn_cast<DenseF64ArrayAttr>(constant))
    return getBlockShape(builder.getF64Type(), floats.size(),
                         abi::floatArrayTag);
  if (!isa<IntegerAttr, FloatAttr>(constant))
    return {Shape::Any};
  Type type = cast<TypedAttr>(constant).getType();
  return {Shape::Number, type.isIndex() ? builder.getI64Type() : type,
          type.isIndex()};
}

/// The shape in which `value` is taken apart before anything can test it or
/// leave the function.
static Shape getDemandedShape(Value value) {
  Block *block = value.getParentBlock();
  Block::iterator start = block->begin();
  if (auto invoke = value.getDefiningOp<fo::InvokeOp>())
    start = (block = invoke.getNormal())->begin();
  else if (Operation *definition = value.getDefiningOp())
    start = std::next(definition->getIterator());

  auto isNear = [&](Operation *user) {
    return isa<fo::UntagOp, fo::UnboxOp>(user) && user->getBlock() == block;
  };
  if (llvm::none_of(value.getUsers(), isNear))
    return {Shape::Any};
  for (Operation &op : llvm::make_range(start, block->end())) {
    if (isa<fo::CallOp, fo::RequireOp>(op) && !isMemoryEffectFree(&op))
      break;
    if (!isNear(&op) || op.getOperand(0) != value)
      continue;
    if (auto unbox = dyn_cast<fo::UnboxOp>(op))
      return {Shape::Number, unbox.getType(), unbox.getNative()};
    return {Shape::Int};
  }
  return {Shape::Any};
}

bool inspects(OpOperand &use, const Shape &shape) {
  Operation *user = use.getOwner();
  if (auto unbox = dyn_cast<fo::UnboxOp>(user))
    return shape.kind == Shape::Number && unbox.getType() == shape.type;
  if (!shape.isAggregate())
    return false;
  if (auto load = dyn_cast<fo::LoadOp>(user))
    return load.getIndex() < shape.size && load.getType() == shape.type;
  if (isa<fo::SameOp>(user)) {
    Value other = user->getOperand(1 - use.getOperandNumber());
    auto constant = other.getDefiningOp<fo::ConstantOp>();
    return constant && getConstantShape(constant).kind == Shape::Constructor;
  }
  return isa<fo::IsIntOp, fo::TagOfOp, fo::UntagOp>(user);
}

Plan::Plan(SymbolTable &symbols, const fo::CallCycles &tailCycles,
           const DenseSet<Operation *> &pinned) {
  auto functions = symbols.getOp()->getRegion(0).getOps<fo::FuncOp>();
  // The functions of a tail cycle return the same values to the same callers.
  DenseSet<unsigned> pinnedCycles;
  for (Operation *function : pinned)
    if (unsigned cycle = tailCycles.getCycle(cast<fo::FuncOp>(function)))
      pinnedCycles.insert(cycle);
  DenseMap<std::pair<unsigned, unsigned>, Slot *> cycleResults;

  for (fo::FuncOp function : functions) {
    bool isPinned = pinned.contains(function);
    for (Block &block : function) {
      auto isBranch = [](Block *from) {
        return isa<cf::BranchOp>(from->back());
      };
      if (block.isEntryBlock()
              ? !isPinned
              : llvm::all_of(block.getPredecessors(), isBranch))
        for (Value argument : block.getArguments())
          addValue(addSlot(argument.getType()), argument);
    }
    unsigned cycle = tailCycles.getCycle(function);
    if (isPinned || pinnedCycles.contains(cycle))
      continue;
    for (auto [index, type] : llvm::enumerate(function.getResultTypes())) {
      Slot *&shared = cycleResults[{cycle, index}];
      if (!cycle || !shared)
        shared = addSlot(type);
      slotOfResult[{function, index}] = shared;
    }
  }
  for (fo::FuncOp function : functions)
    connect(function, symbols);
  inferShapes();
  choose();
}

Slot *Plan::addSlot(Type type) {
  return isa<ValueType>(type) ? &slots.emplace_back() : nullptr;
}

void Plan::addValue(Slot *slot, Value value) {
  if (!slot)
    return;
  slot->values.push_back(value);
  slotOfValue[value] = slot;
}

void Plan::addInputs(OperandRange operands, Operation *user,
                     function_ref<Slot *(unsigned)> getSlot) {
  // They are the first operands of `user`.
  for (unsigned index = 0; index < operands.size(); ++index) {
    if (Slot *slot = getSlot(index)) {
      slot->inputs.push_back(&user->getOpOperand(index));
      slotOfInput[slot->inputs.back()] = slot;
    }
  }
}

void Plan::connect(fo::FuncOp function, SymbolTable &symbols) {
  auto enter = [&](Operation *op, Block *target) {
    addInputs(op->getOperands(), op, [&](unsigned index) {
      return slotOfValue.lookup(target->getArgument(index));
    });
  };
  for (Operation &op : function.getOps()) {
    if (auto branch = dyn_cast<cf::BranchOp>(op))
      enter(&op, branch.getDest());
    if (isa<fo::ReturnOp>(op))
      addInputs(op.getOperands(), &op, [&](unsigned index) {
        return slotOfResult.lookup({function, index});
      });
    std::optional<fo::CallSite> site = fo::CallSite::get(&op);
    fo::FuncOp callee = site ? fo::getCallee(*site, symbols) : nullptr;
    if (!callee || callee.isExternal())
      continue;
    enter(&op, &callee.front());
    for (OpResult result : op.getResults())
      addValue(slotOfResult.lookup({callee, result.getResultNumber()}), result);
  }
}

Shape Plan::getShape(Value value) const {
  if (const Slot *slot = slotOfValue.lookup(value))
    if (slot->shape.kind != Shape::Any)
      return slot->shape;
  if (auto constant = value.getDefiningOp<fo::ConstantOp>())
    return getConstantShape(constant);
  if (fo::isImmediate(value))
    return {Shape::Int};
  if (auto box = value.getDefiningOp<fo::BoxOp>())
    return {Shape::Number, box.getInput().getType(), box.getNative()};
  if (auto block = value.getDefiningOp<fo::BlockOp>())
    if (!block.getIsMutable())
      return getBlockShape(block.getOperand(0).getType(),
                           block.getNumOperands(), block.getTag());
  return getDemandedShape(value);
}

void Plan::inferShapes() {
  SetVector<Slot *> work;
  for (Slot &slot : slots) {
    Shape demanded;
    for (Value value : slot.values)
      demanded = demanded.join(getDemandedShape(value));
    slot.forced = demanded.kind != Shape::None && demanded.kind != Shape::Any;
    if (slot.forced)
      slot.shape = demanded;
    else
      work.insert(&slot);
  }
  while (!work.empty()) {
    Slot *slot = work.pop_back_val();
    Shape shape = slot->shape;
    for (OpOperand *input : slot->inputs)
      shape = shape.join(getShape(input->get()));
    if (std::exchange(slot->shape, shape) == shape)
      continue;
    for (Value value : slot->values)
      for (OpOperand &use : value.getUses())
        if (Slot *next = slotOfInput.lookup(&use); next && !next->forced)
          work.insert(next);
  }
}

/// Judges `slot` by what is planned for its neighbours. A block is never built
/// again, since that would lose its identity. A number is, unless none of its
/// boxes is saved.
bool Plan::isWorthUnboxing(const Slot &slot) const {
  if (slot.shape.isInteger())
    return true;
  bool escapes = false, looked = false, fresh = false;
  for (Value value : slot.values) {
    for (OpOperand &use : value.getUses()) {
      const Slot *next = getUnboxed(use);
      bool fits = next && next->shape.isAggregate() == slot.shape.isAggregate();
      (fits || inspects(use, slot.shape) ? looked : escapes) = true;
    }
  }
  for (OpOperand *input : slot.inputs) {
    Value value = input->get();
    fresh |= getUnboxed(value) || value.getDefiningOp<fo::BoxOp>();
    // The parts of these cannot be read without a branch.
    if (slot.shape.isAggregate() && !getUnboxed(value) &&
        getShape(value).kind == Shape::Variant)
      return false;
  }
  return !escapes || (slot.shape.kind == Shape::Number && looked && fresh);
}

void Plan::choose() {
  SetVector<Slot *> work;
  for (Slot &slot : slots) {
    slot.unboxed =
        slot.shape.kind != Shape::None && slot.shape.kind != Shape::Any;
    work.insert(&slot);
  }
  while (!work.empty()) {
    Slot *slot = work.pop_back_val();
    if (!slot || !slot->unboxed || isWorthUnboxing(*slot))
      continue;
    slot->unboxed = false;
    for (OpOperand *input : slot->inputs)
      work.insert(slotOfValue.lookup(input->get()));
    for (Value value : slot->values)
      for (OpOperand &use : value.getUses())
        work.insert(slotOfInput.lookup(&use));
  }
}

} // namespace sluice::ml::unbox
