//===- Unbox.cpp - Passes numbers and small blocks in their parts ---------===//
//
// 1. A function that closures name and that is also called directly is split
//    into a wrapper, for the closures, and a worker.
// 2. The program is put in the form that `Plan` expects, and planned.
// 3. Each unboxed value gets stand-ins for its parts, and its uses read those.
// 4. Branches, calls and returns pass the parts.
// 5. The definitions are replaced, and with them the stand-ins.
//
// The fields of a block are new slots, so steps 2 to 5 are repeated.
//
//===----------------------------------------------------------------------===//

#include "Support/Tidy.h"
#include "UnboxPlan.h"
#include "sluice/Dialect/ML/IR/Hints.h"
#include "sluice/Dialect/ML/Transforms/Passes.h"
#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"

using namespace mlir;

namespace sluice::ml {
#define GEN_PASS_DEF_UNBOX
#include "sluice/Dialect/ML/Transforms/Passes.h.inc"

using unbox::Plan;
using unbox::Shape;
using unbox::Slot;

static constexpr unsigned maxRounds = 3;

/// Returns the functions whose signatures must stay.
static DenseSet<Operation *> splitWrappers(SymbolTable &symbols) {
  DenseMap<Attribute, SmallVector<Operation *>> calls;
  symbols.getOp()->walk([&](Operation *op) {
    if (std::optional<fo::CallSite> site = fo::CallSite::get(op))
      calls[site->callee].push_back(op);
  });

  DenseSet<Operation *> pinned;
  for (auto function : symbols.getOp()->getRegion(0).getOps<fo::FuncOp>())
    if (function.isExternal() || function.isPublic())
      pinned.insert(function);
  for (const fo::KnownClosure &closure : fo::findClosures(symbols.getOp())) {
    auto wrapper = symbols.lookup<fo::FuncOp>(closure.callee.getAttr());
    if (!pinned.insert(wrapper).second || !calls.contains(closure.callee))
      continue;
    ImplicitLocOpBuilder b(wrapper.getLoc(), wrapper.getContext());
    auto worker = fo::FuncOp::create(
        b, (wrapper.getSymName() + ".worker").str(), wrapper.getFunctionType());
    auto name = FlatSymbolRefAttr::get(
        symbols.insert(worker, Block::iterator(wrapper)));
    copyHint(wrapper, worker, inlineAttrName);
    worker.getBody().takeBody(wrapper.getBody());
    b.setInsertionPointToStart(wrapper.addEntryBlock());
    fo::TailCallOp::create(b, name, wrapper.getArguments());
    for (Operation *call : calls[closure.callee])
      call->setAttr("callee", name);
  }
  return pinned;
}

static void expandSelect(arith::SelectOp select) {
  Block *head = select->getBlock(), *join = head->splitBlock(select);
  select.replaceAllUsesWith(
      join->addArgument(select.getType(), select.getLoc()));
  auto b = ImplicitLocOpBuilder::atBlockEnd(select.getLoc(), head);
  cf::CondBranchOp::create(b, select.getCondition(), join,
                           select.getTrueValue(), join, select.getFalseValue());
  select.erase();
}

/// An edge that passes values gets a block of its own, where boxing them does
/// not burden the other edges. A tail call off any cycle may use a frame, so
/// its result can change form.
static void normalize(fo::FuncOp function, SymbolTable &symbols,
                      const fo::CallCycles &tailCycles) {
  auto selects = llvm::to_vector(function.getOps<arith::SelectOp>());
  for (arith::SelectOp select : llvm::reverse(selects))
    if (isa<ValueType>(select.getType()))
      expandSelect(select);
  for (Block &block : function) {
    Operation *last = &block.back();
    if (last->getNumSuccessors() > 1)
      for (BlockOperand &edge : last->getBlockOperands())
        if (!getEdgeOperands(edge).empty())
          fo::splitEdge(edge);
    auto call = dyn_cast<fo::TailCallOp>(last);
    if (call && !tailCycles.isOnCycle(
                    function, fo::getCallee(*fo::CallSite::get(call), symbols)))
      fo::expandTailCall(call);
  }
}

static void restoreTailCalls(fo::FuncOp function) {
  for (Block &block : function) {
    auto exit = dyn_cast<fo::ReturnOp>(block.back());
    auto call = dyn_cast_if_present<fo::CallOp>(block.back().getPrevNode());
    if (!exit || !call || call.getPure() ||
        !llvm::equal(call.getResults(), exit.getValues()))
      continue;
    OpBuilder builder(exit);
    fo::TailCallOp::create(builder, call.getLoc(), call.getCalleeAttr(),
                           call.getArgs());
    exit.erase();
    call.erase();
  }
}

namespace {
class Rewriter {
public:
  Rewriter(const Plan &plan, ModuleOp module)
      : plan(plan), module(module), b(module.getLoc(), module.getContext()) {}

  /// Returns whether anything was unboxed.
  bool run();

private:
  Value getInteger(int64_t value) {
    return arith::ConstantOp::create(b, fo::getIntAttr(b.getContext(), value));
  }
  SmallVector<Type> getPartTypes(const Slot *slot, Type whole) {
    return slot ? slot->shape.getParts(b.getContext()) : SmallVector{whole};
  }
  Value getDiscriminant(const Shape &shape, ValueRange parts);
  Value inspect(OpOperand &use, const Shape &shape, ValueRange parts);
  void rewriteUses(Value value, const Shape &shape);
  SmallVector<Value> takeApart(Value value, const Shape &wanted);
  void rewriteOperands(Operation *op);
  void replace(Value old, ValueRange replacements);
  void rewriteArguments(Block &block);
  void rewriteResults(Operation *call);

  const Plan &plan;
  ModuleOp module;
  ImplicitLocOpBuilder b;
  /// For each unboxed value, a detached op whose results stand for its parts.
  DenseMap<Value, Operation *> standIns;
  /// The reads that `standIns` answer, with their answers.
  SmallVector<std::pair<Operation *, Value>> answers;
};
} // namespace

Value Rewriter::getDiscriminant(const Shape &shape, ValueRange parts) {
  if (shape.kind == Shape::Block)
    return getInteger(shape.tag);
  if (shape.kind == Shape::Variant)
    return parts.back();
  return b.createOrFold<arith::XOrIOp>(parts.back(), getInteger(-1));
}

Value Rewriter::inspect(OpOperand &use, const Shape &shape, ValueRange parts) {
  Operation *user = use.getOwner();
  if (isa<fo::UnboxOp>(user))
    return parts.front();
  if (auto load = dyn_cast<fo::LoadOp>(user))
    return parts[load.getIndex()];
  Value which = getDiscriminant(shape, parts);
  if (isa<fo::TagOfOp>(user))
    return which;
  if (isa<fo::IsIntOp>(user))
    return arith::CmpIOp::create(b, arith::CmpIPredicate::slt, which,
                                 getInteger(0));
  Value constructor = arith::XOrIOp::create(b, which, getInteger(-1));
  if (isa<fo::UntagOp>(user))
    return constructor;
  Value other = user->getOperand(1 - use.getOperandNumber());
  return arith::CmpIOp::create(b, arith::CmpIPredicate::eq, constructor,
                               b.createOrFold<fo::UntagOp>(other));
}

/// A number that escapes is boxed where it does.
void Rewriter::rewriteUses(Value value, const Shape &shape) {
  ValueRange parts = standIns[value]->getResults();
  for (OpOperand &use : llvm::make_early_inc_range(value.getUses())) {
    if (plan.getUnboxed(use))
      continue;
    b.setInsertionPoint(use.getOwner());
    if (unbox::inspects(use, shape))
      answers.emplace_back(use.getOwner(), inspect(use, shape, parts));
    else if (shape.isInteger())
      use.set(fo::TagOp::create(b, parts.front()));
    else
      use.set(fo::BoxOp::create(b, parts.front(), shape.native));
  }
}

SmallVector<Value> Rewriter::takeApart(Value value, const Shape &wanted) {
  Shape shape = plan.getShape(value);
  SmallVector<Type> types = wanted.getParts(b.getContext());
  SmallVector<Value> parts;
  if (Operation *standIn = standIns.lookup(value)) {
    parts = standIn->getResults();
  } else if (!wanted.isAggregate()) {
    return {wanted.isInteger() ? b.createOrFold<fo::UntagOp>(value)
                               : b.createOrFold<fo::UnboxOp>(wanted.type, value,
                                                             wanted.native)};
  } else if (shape.isInteger()) {
    parts.push_back(b.createOrFold<fo::UntagOp>(value));
  } else {
    fo::Kind kind = wanted.type.isF64() ? fo::Kind::Float : fo::Kind::Generic;
    for (unsigned index = 0; index < shape.size; ++index)
      parts.push_back(b.createOrFold<fo::LoadOp>(value, index, kind));
  }

  if (wanted.kind == Shape::Variant && shape.kind != Shape::None) {
    Value which = getDiscriminant(shape, parts);
    parts.resize(shape.size);
    parts.resize(wanted.size);
    parts.push_back(which);
  }
  // What is still missing is never read: it lies outside this case of a
  // variant, or on a path that never runs.
  parts.resize(types.size());
  for (auto [part, type] : llvm::zip_equal(parts, types)) {
    if (part && part.getType() == type)
      continue;
    if (isa<ValueType>(type))
      part = fo::ConstantOp::create(b, fo::getIntAttr(b.getContext(), 0));
    else
      part = arith::ConstantOp::create(b, b.getZeroAttr(type));
  }
  return parts;
}

void Rewriter::rewriteOperands(Operation *op) {
  auto isUnboxed = [&](OpOperand &input) { return plan.getUnboxed(input); };
  if (llvm::none_of(op->getOpOperands(), isUnboxed))
    return;
  b.setInsertionPoint(op);
  SmallVector<Value> operands;
  for (OpOperand &input : op->getOpOperands()) {
    if (const Slot *slot = plan.getUnboxed(input))
      operands.append(takeApart(input.get(), slot->shape));
    else
      operands.push_back(input.get());
  }
  if (auto invoke = dyn_cast<fo::InvokeOp>(op))
    invoke.getArgsMutable().assign(operands);
  else
    op->setOperands(operands);
}

void Rewriter::replace(Value old, ValueRange replacements) {
  Operation *standIn = standIns.lookup(old);
  if (!standIn)
    return old.replaceAllUsesWith(replacements.front());
  standIn->replaceAllUsesWith(replacements);
  standIn->erase();
}

void Rewriter::rewriteArguments(Block &block) {
  for (unsigned index = block.getNumArguments(); index-- > 0;) {
    BlockArgument old = block.getArgument(index);
    const Slot *slot = plan.getUnboxed(old);
    if (!slot)
      continue;
    SmallVector<Value> parts;
    for (Type type : slot->shape.getParts(b.getContext()))
      parts.push_back(
          block.insertArgument(index + 1 + parts.size(), type, old.getLoc()));
    replace(old, parts);
  }
}

void Rewriter::rewriteResults(Operation *call) {
  SmallVector<Type> types;
  for (Value result : call->getResults())
    types.append(getPartTypes(plan.getUnboxed(result), result.getType()));
  Operation *rebuilt = Operation::create(
      call->getLoc(), call->getName(), types, call->getOperands(),
      call->getRawDictionaryAttrs(), call->getPropertiesStorage(),
      call->getSuccessors(), /*numRegions=*/0);
  OpBuilder(call).insert(rebuilt);
  ValueRange rest = rebuilt->getResults();
  for (Value result : call->getResults()) {
    size_t count =
        getPartTypes(plan.getUnboxed(result), result.getType()).size();
    replace(result, rest.take_front(count));
    rest = rest.drop_front(count);
  }
}

bool Rewriter::run() {
  SetVector<Operation *> users, calls;
  SetVector<Block *> blocks;
  for (const Slot &slot : plan.getSlots()) {
    if (!slot.unboxed)
      continue;
    for (OpOperand *input : slot.inputs)
      users.insert(input->getOwner());
    for (Value value : slot.values) {
      b.clearInsertionPoint();
      standIns[value] = UnrealizedConversionCastOp::create(
          b, slot.shape.getParts(b.getContext()), ValueRange());
      rewriteUses(value, slot.shape);
      if (Operation *call = value.getDefiningOp())
        calls.insert(call);
      else
        blocks.insert(value.getParentBlock());
    }
  }
  // The plan knows values and operands by address, so nothing is freed before
  // its last question.
  for (Operation *op : users)
    rewriteOperands(op);
  for (auto [read, answer] : answers) {
    read->getResult(0).replaceAllUsesWith(answer);
    read->dropAllReferences();
  }
  for (Block *block : blocks)
    rewriteArguments(*block);
  for (Operation *call : calls)
    rewriteResults(call);

  for (Operation *read : llvm::make_first_range(answers))
    read->erase();
  for (Operation *call : calls)
    call->erase();
  for (Block *block : blocks)
    block->eraseArguments(
        [&](BlockArgument argument) { return standIns.contains(argument); });
  for (fo::FuncOp function : module.getOps<fo::FuncOp>()) {
    if (function.isExternal())
      continue;
    SmallVector<Type> results;
    for (auto [index, type] : llvm::enumerate(function.getResultTypes()))
      results.append(
          getPartTypes(plan.getUnboxedResult(function, index), type));
    function.setType(
        b.getFunctionType(function.front().getArgumentTypes(), results));
  }
  return !standIns.empty();
}

/// Folds what the last round has exposed, and drops the boxes it has bypassed.
static void foldExposed(fo::FuncOp function) {
  SmallVector<Operation *> ops =
      llvm::map_to_vector(function.getOps(), [](Operation &op) { return &op; });
  for (Operation *op : ops) {
    OpBuilder builder(op);
    if (isa<fo::UntagOp, fo::UnboxOp, fo::LoadOp, fo::TagOp>(op))
      if (Value folded = foldOp(builder, op))
        op->getResult(0).replaceAllUsesWith(folded);
  }
  for (Operation *op : llvm::reverse(ops))
    if (isOpTriviallyDead(op))
      op->erase();
}

static void unboxValues(ModuleOp module) {
  SymbolTable symbols(module);
  for (fo::FuncOp function : module.getOps<fo::FuncOp>())
    fo::turnSelfTailCallsIntoLoops(function);
  DenseSet<Operation *> pinned = splitWrappers(symbols);
  fo::CallCycles tailCycles(symbols, fo::CallCycles::TailCalls);
  for (fo::FuncOp function : module.getOps<fo::FuncOp>())
    normalize(function, symbols, tailCycles);
  for (unsigned round = 0; round < maxRounds; ++round) {
    if (!Rewriter(Plan(symbols, tailCycles, pinned), module).run())
      break;
    llvm::for_each(module.getOps<fo::FuncOp>(), foldExposed);
  }
  for (fo::FuncOp function : module.getOps<fo::FuncOp>()) {
    restoreTailCalls(function);
    if (!function.isExternal())
      tidy(function);
  }
}

namespace {
struct UnboxPass : impl::UnboxBase<UnboxPass> {
  void runOnOperation() override { unboxValues(getOperation()); }
};
} // namespace

} // namespace sluice::ml
