//===- Tidy.cpp - Cleaning up a first-order function ----------------------===//

#include "Support/Tidy.h"

#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "mlir/IR/IRMapping.h"
#include "mlir/IR/Matchers.h"

using namespace mlir;

namespace sluice::ml {

SuccessorOperands getEdgeOperands(BlockOperand &edge) {
  return cast<BranchOpInterface>(edge.getOwner())
      .getSuccessorOperands(edge.getOperandNumber());
}

void sortBlocks(fo::FuncOp function) {
  Region &body = function.getBody();
  if (body.hasOneBlock())
    return;
  // Successors are visited last to first, so that they end up first to last.
  DenseSet<Block *> reached{&body.front()};
  SmallVector<std::pair<Block *, unsigned>> path{
      {&body.front(), body.front().getNumSuccessors()}};
  while (!path.empty()) {
    auto &[block, remaining] = path.back();
    if (remaining == 0) {
      if (block != &body.front())
        block->moveBefore(&body.front());
      path.pop_back();
    } else if (Block *next = block->getSuccessor(--remaining);
               reached.insert(next).second) {
      path.emplace_back(next, next->getNumSuccessors());
    }
  }
  auto unreached =
      llvm::make_range(std::next(body.begin(), reached.size()), body.end());
  for (Block &block : unreached)
    block.dropAllReferences();
  for (Block &block : llvm::make_early_inc_range(unreached))
    block.erase();
}

bool hasLoop(fo::FuncOp function) {
  llvm::SmallPtrSet<Block *, 16> seen;
  return llvm::any_of(function.getBody(), [&](Block &block) {
    seen.insert(&block);
    return llvm::any_of(block.getSuccessors(),
                        [&](Block *next) { return seen.contains(next); });
  });
}

/// Erases the marked arguments of a block, and what its edges pass to them.
static void eraseArguments(Block &block, const BitVector &erased) {
  if (erased.none())
    return;
  for (BlockOperand &edge : block.getUses())
    for (int i = erased.find_last(); i >= 0; i = erased.find_prev(i))
      getEdgeOperands(edge).erase(i);
  for (unsigned i : erased.set_bits())
    block.getArgument(i).dropAllUses();
  block.eraseArguments(erased);
}

//===----------------------------------------------------------------------===//
// Dead code
//===----------------------------------------------------------------------===//

namespace {
/// The values that an effect depends on.
class LiveValues {
public:
  explicit LiveValues(Region &body) {
    for (Block &block : body)
      for (Operation &op : block)
        if (isRoot(&op))
          markRoot(&op);
    while (!pending.empty())
      markSources(pending.pop_back_val());
  }

  bool contains(Value value) const { return live.contains(value); }
  bool contains(Operation *op) const {
    return op->getNumResults() != 1 || contains(op->getResult(0));
  }

private:
  static bool isRoot(Operation *op) {
    return op->getNumResults() != 1 || !wouldOpBeTriviallyDead(op);
  }

  void mark(Value value) {
    if (value && live.insert(value).second)
      pending.push_back(value);
  }

  void markRoot(Operation *op) {
    if (op->getNumResults() == 1)
      live.insert(op->getResult(0));
    ValueRange needed = op->getOperands();
    if (auto invoke = dyn_cast<fo::InvokeOp>(op)) {
      needed = invoke.getArgs();
      mark(invoke.getHandler()->getArgument(0));
    } else if (op->hasSuccessors()) {
      needed = needed.take_front(isa<cf::BranchOp>(op) ? 0 : 1);
    }
    for (Value operand : needed)
      mark(operand);
  }

  void markSources(Value value) {
    if (auto argument = dyn_cast<BlockArgument>(value)) {
      for (BlockOperand &edge : argument.getOwner()->getUses())
        mark(getEdgeOperands(edge)[argument.getArgNumber()]);
      return;
    }
    for (Value operand : value.getDefiningOp()->getOperands())
      mark(operand);
  }

  DenseSet<Value> live;
  SmallVector<Value> pending;
};
} // namespace

void eraseDeadCode(fo::FuncOp function) {
  Region &body = function.getBody();
  LiveValues live(body);
  for (Block &block : llvm::drop_begin(body)) {
    BitVector dead(block.getNumArguments());
    for (BlockArgument argument : block.getArguments())
      dead[argument.getArgNumber()] = !live.contains(argument);
    eraseArguments(block, dead);
  }
  for (Block &block : body)
    for (Operation &op : llvm::make_early_inc_range(block))
      if (!live.contains(&op)) {
        op.dropAllUses();
        op.erase();
      }
}

//===----------------------------------------------------------------------===//
// Blocks
//===----------------------------------------------------------------------===//

/// The one value, other than itself, that `argument` is given, or null.
static Value getOnlyValue(BlockArgument argument) {
  Value only;
  for (BlockOperand &edge : argument.getOwner()->getUses()) {
    Value given = getEdgeOperands(edge)[argument.getArgNumber()];
    if (given == argument)
      continue;
    if (!given || (only && given != only))
      return nullptr;
    only = given;
  }
  return only;
}

static bool eraseRedundantArguments(Block &block) {
  BitVector redundant(block.getNumArguments());
  for (BlockArgument argument : block.getArguments())
    if (Value only = getOnlyValue(argument)) {
      argument.replaceAllUsesWith(only);
      redundant.set(argument.getArgNumber());
    }
  eraseArguments(block, redundant);
  return redundant.any();
}

static void absorbSuccessors(Block &block) {
  while (auto branch = dyn_cast<cf::BranchOp>(block.back())) {
    Block *next = branch.getDest();
    if (!next->hasOneUse())
      return;
    for (auto [argument, given] :
         llvm::zip_equal(next->getArguments(), branch.getDestOperands()))
      argument.replaceAllUsesWith(given);
    branch.erase();
    block.getOperations().splice(block.end(), next->getOperations());
    next->erase();
  }
}

/// Sends the edges into a block that only branches to where it branches.
static void bypassIfEmpty(Block &block) {
  auto branch = dyn_cast<cf::BranchOp>(block.front());
  if (!branch || branch.getDest() == &block)
    return;
  for (Value argument : block.getArguments())
    if (argument.isUsedOutsideOfBlock(&block))
      return;
  for (BlockOperand &edge : llvm::make_early_inc_range(block.getUses())) {
    // An invoke's results and exception exist only along its own edges.
    if (isa<fo::InvokeOp>(edge.getOwner()))
      continue;
    SuccessorOperands given = getEdgeOperands(edge);
    auto passed =
        llvm::map_to_vector(branch.getDestOperands(), [&](Value each) {
          auto argument = dyn_cast<BlockArgument>(each);
          bool isOwn = argument && argument.getOwner() == &block;
          return isOwn ? given[argument.getArgNumber()] : each;
        });
    if (!given.empty() || !passed.empty())
      given.getMutableForwardedOperands().assign(passed);
    edge.set(branch.getDest());
  }
}

void tidy(fo::FuncOp function) {
  Region &body = function.getBody();
  sortBlocks(function);
  // A loop's argument may only turn out redundant after an inner loop's has.
  constexpr unsigned deepestLoop = 4;
  bool changed = true;
  for (unsigned round = 0; changed && round < deepestLoop; ++round) {
    changed = false;
    for (Block &block : llvm::drop_begin(body))
      changed |= eraseRedundantArguments(block);
  }
  eraseDeadCode(function);
  if (body.hasOneBlock())
    return;
  for (Block &block : body)
    absorbSuccessors(block);
  for (Block &block : llvm::reverse(llvm::drop_begin(body)))
    bypassIfEmpty(block);
  sortBlocks(function);
}

//===----------------------------------------------------------------------===//
// Folding
//===----------------------------------------------------------------------===//

static bool isNaN(Attribute constant) {
  auto number = dyn_cast_if_present<FloatAttr>(constant);
  return number && number.getValue().isNaN();
}

Value foldOp(OpBuilder &builder, Operation *op) {
  SmallVector<Attribute, 4> operands(op->getNumOperands());
  for (auto [operand, constant] : llvm::zip(op->getOperands(), operands))
    matchPattern(operand, m_Constant(&constant));
  SmallVector<OpFoldResult, 1> results;
  if (failed(op->fold(operands, results)) || results.empty())
    return nullptr;
  if (auto value = dyn_cast<Value>(results[0]))
    return value == op->getResult(0) ? nullptr : value;

  auto constant = cast<Attribute>(results[0]);
  Type type = op->getResult(0).getType();
  if (isa<ValueType>(type))
    return fo::ConstantOp::create(builder, op->getLoc(), constant);
  // The NaN that the processor makes of 0/0 and the like is negative.
  if (isa<arith::AddFOp, arith::SubFOp, arith::MulFOp, arith::DivFOp>(op) &&
      isNaN(constant) && llvm::none_of(operands, isNaN))
    constant = FloatAttr::get(
        type, APFloat::getQNaN(APFloat::IEEEdouble(), /*Negative=*/true));
  auto made =
      arith::ConstantOp::materialize(builder, constant, type, op->getLoc());
  return made ? made.getResult() : Value();
}

MutableOperandRange getArgumentsMutable(Operation *op) {
  if (auto invoke = dyn_cast<fo::InvokeOp>(op))
    return invoke.getArgsMutable();
  return MutableOperandRange(op);
}

void cloneAndFold(OpBuilder &builder, Operation &op, IRMapping &values) {
  Operation *copy = builder.clone(op, values);
  if (op.getNumResults() != 1 || op.hasTrait<OpTrait::ConstantLike>())
    return;
  if (Value folded = foldOp(builder, copy)) {
    values.map(op.getResult(0), folded);
    copy->erase();
  }
}

} // namespace sluice::ml
