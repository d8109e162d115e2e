//===- FirstOrderFolds.cpp - Local simplifications of first-order ops -----===//

#include "sluice/Dialect/ML/IR/FirstOrderConstants.h"
#include "sluice/Dialect/ML/IR/FirstOrderOps.h"
#include "llvm/ADT/TypeSwitch.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "mlir/IR/Matchers.h"

using namespace mlir;

// Code that a failed tag test makes dead may still be folded, so no fold
// assumes that its operand has the expected shape.

namespace sluice::ml::fo {

bool isImmediate(Value value) {
  Operation *op = value.getDefiningOp();
  if (!op)
    return false;
  return llvm::TypeSwitch<Operation *, bool>(op)
      .Case([](TagOp) { return true; })
      .Case(
          [](ConstantOp op) { return getIntValue(op.getValue()).has_value(); })
      .Case<LoadOp, ArrayLoadOp, CaptureOp>(
          [](auto read) { return read.getKind() == Kind::Int; })
      .Default(false);
}

static bool isBlock(Value value) {
  Operation *op = value.getDefiningOp();
  if (isa_and_present<ConstantOp>(op))
    return !isImmediate(value);
  return isa_and_present<BlockOp, BoxOp, ClosureOp, ArrayOp, PlaceholderOp>(op);
}

static bool allConstant(ArrayRef<Attribute> operands) {
  return !llvm::is_contained(operands, Attribute());
}

OpFoldResult ConstantOp::fold(FoldAdaptor) { return getValue(); }

OpFoldResult TagOp::fold(FoldAdaptor adaptor) {
  if (getIntValue(adaptor.getInput()))
    return adaptor.getInput();
  // Keeping the pair otherwise tells the collector that it needs no root.
  if (auto untag = getInput().getDefiningOp<UntagOp>())
    if (isImmediate(untag.getInput()))
      return untag.getInput();
  return {};
}

OpFoldResult UntagOp::fold(FoldAdaptor adaptor) {
  if (getIntValue(adaptor.getInput()))
    return adaptor.getInput();
  if (auto tag = getInput().getDefiningOp<TagOp>())
    return tag.getInput();
  return {};
}

OpFoldResult BoxOp::fold(FoldAdaptor adaptor) {
  if (auto number = dyn_cast_if_present<FloatAttr>(adaptor.getInput()))
    return number;
  if (auto number = dyn_cast_if_present<IntegerAttr>(adaptor.getInput()))
    return getNative() ? Builder(getContext()).getIndexAttr(number.getInt())
                       : number;
  if (auto unbox = getInput().getDefiningOp<UnboxOp>())
    if (unbox.getNative() == getNative())
      return unbox.getInput();
  return {};
}

OpFoldResult UnboxOp::fold(FoldAdaptor adaptor) {
  if (auto number = dyn_cast_if_present<TypedAttr>(adaptor.getInput())) {
    if (number.getType() == getType())
      return number;
    if (number.getType().isIndex() && getType().isInteger(64))
      return IntegerAttr::get(getType(), cast<IntegerAttr>(number).getInt());
  }
  if (auto box = getInput().getDefiningOp<BoxOp>())
    if (box.getInput().getType() == getType())
      return box.getInput();
  return {};
}

OpFoldResult BlockOp::fold(FoldAdaptor adaptor) {
  if (getIsMutable() || !allConstant(adaptor.getFields()))
    return {};
  if (getTag() != abi::floatArrayTag)
    return getBlockAttr(getContext(), getTag(), adaptor.getFields());
  auto floats = llvm::map_to_vector(adaptor.getFields(), [](Attribute field) {
    return cast<FloatAttr>(field).getValueAsDouble();
  });
  return DenseF64ArrayAttr::get(getContext(), floats);
}

OpFoldResult LoadOp::fold(FoldAdaptor adaptor) {
  size_t index = getIndex();
  bool flat = getKind() == Kind::Float;
  if (auto block = dyn_cast_if_present<ArrayAttr>(adaptor.getBlock()))
    if (!flat && index < getBlockFields(block).size())
      return getBlockFields(block)[index];
  if (auto floats = dyn_cast_if_present<DenseF64ArrayAttr>(adaptor.getBlock()))
    if (flat && index < size_t(floats.size()))
      return FloatAttr::get(getType(), floats[index]);
  auto block = getBlock().getDefiningOp<BlockOp>();
  if (!block || (getIsMutable() && block.getIsMutable()) ||
      index >= block.getFields().size() ||
      block.getFields()[index].getType() != getType())
    return {};
  return block.getFields()[index];
}

OpFoldResult IsIntOp::fold(FoldAdaptor) {
  bool immediate = isImmediate(getInput());
  if (immediate || isBlock(getInput()))
    return BoolAttr::get(getContext(), immediate);
  return {};
}

OpFoldResult TagOfOp::fold(FoldAdaptor adaptor) {
  if (auto block = dyn_cast_if_present<ArrayAttr>(adaptor.getBlock()))
    return getIntAttr(getContext(), getBlockTag(block));
  auto block = getBlock().getDefiningOp<BlockOp>();
  if (block && !(getIsMutable() && block.getIsMutable()))
    return getIntAttr(getContext(), block.getTag());
  return {};
}

OpFoldResult SameOp::fold(FoldAdaptor adaptor) {
  if (getLhs() == getRhs())
    return BoolAttr::get(getContext(), true);
  // Each constant is emitted once.
  if (adaptor.getLhs() && adaptor.getRhs())
    return BoolAttr::get(getContext(), adaptor.getLhs() == adaptor.getRhs());
  if ((isImmediate(getLhs()) && isBlock(getRhs())) ||
      (isBlock(getLhs()) && isImmediate(getRhs())))
    return BoolAttr::get(getContext(), false);
  return {};
}

OpFoldResult ArrayLengthOp::fold(FoldAdaptor adaptor) {
  if (auto block = dyn_cast_if_present<ArrayAttr>(adaptor.getArray()))
    return getIntAttr(getContext(), getBlockFields(block).size());
  if (auto array = getArray().getDefiningOp<ArrayOp>())
    return getIntAttr(getContext(), array.getElements().size());
  return {};
}

OpFoldResult StringLengthOp::fold(FoldAdaptor adaptor) {
  if (auto string = dyn_cast_if_present<StringAttr>(adaptor.getString()))
    return getIntAttr(getContext(), string.size());
  return {};
}

OpFoldResult ClosureOp::fold(FoldAdaptor adaptor) {
  if (!allConstant(adaptor.getCaptures()))
    return {};
  return KnownClosure{getCalleeAttr(), getArity(), getSelf(),
                      adaptor.getCaptures()}
      .getAttr();
}

OpFoldResult CaptureOp::fold(FoldAdaptor) {
  std::optional<KnownClosure> closure = KnownClosure::get(getClosure());
  if (closure && getIndex() < closure->constantCaptures.size())
    return closure->constantCaptures[getIndex()];
  if (closure && getIndex() < closure->captures.size())
    return closure->captures[getIndex()];
  return {};
}

LogicalResult RequireOp::canonicalize(RequireOp op, PatternRewriter &rewriter) {
  if (!matchPattern(op.getCondition(), m_One()))
    return failure();
  rewriter.eraseOp(op);
  return success();
}

/// Replaces a call of any form by `result`.
static void replaceByValue(Operation *op, Value result,
                           PatternRewriter &rewriter) {
  if (isa<TailCallOp>(op)) {
    rewriter.replaceOpWithNewOp<ReturnOp>(op, result);
    return;
  }
  if (auto invoke = dyn_cast<InvokeOp>(op))
    cf::BranchOp::create(rewriter, op->getLoc(), invoke.getNormal(),
                         invoke.getNormalOperands());
  rewriter.replaceOp(op, result);
}

/// Turns the application of a known closure into a partial application, a
/// direct call, or a direct call whose result is applied to the rest.
template <typename Call>
static LogicalResult applyKnownClosure(Call op, PatternRewriter &rewriter) {
  CallSite site = *CallSite::get(op);
  std::optional<KnownClosure> closure;
  if (site.callee || !(closure = KnownClosure::get(site.closure)))
    return failure();

  Location location = op.getLoc();
  SmallVector<Value> arguments = closure->self
                                     ? SmallVector<Value>{site.closure}
                                     : closure->getCaptures(rewriter, location);
  size_t given = site.arguments.size();
  llvm::append_range(arguments, site.arguments.take_front(closure->arity));
  if (given < closure->arity) {
    replaceByValue(op,
                   ClosureOp::create(rewriter, location,
                                     closure->callee.getValue(), arguments,
                                     closure->arity - given),
                   rewriter);
    return success();
  }
  if (given == closure->arity) {
    rewriter.modifyOpInPlace(op, [&] {
      op.setCalleeAttr(closure->callee);
      op.getArgsMutable().assign(arguments);
    });
    return success();
  }

  auto first = CallOp::create(rewriter, location, site.closure.getType(),
                              closure->callee, arguments);
  SmallVector<Value> rest(first.getResults());
  llvm::append_range(rest, site.arguments.drop_front(closure->arity));
  rewriter.modifyOpInPlace(op, [&] { op.getArgsMutable().assign(rest); });
  if constexpr (std::is_same_v<Call, InvokeOp>)
    catchExceptions(rewriter, first, op.getHandler(), op.getHandlerOperands());
  return success();
}

LogicalResult CallOp::canonicalize(CallOp op, PatternRewriter &rewriter) {
  return applyKnownClosure(op, rewriter);
}

LogicalResult InvokeOp::canonicalize(InvokeOp op, PatternRewriter &rewriter) {
  return applyKnownClosure(op, rewriter);
}

LogicalResult TailCallOp::canonicalize(TailCallOp op,
                                       PatternRewriter &rewriter) {
  return applyKnownClosure(op, rewriter);
}

} // namespace sluice::ml::fo
