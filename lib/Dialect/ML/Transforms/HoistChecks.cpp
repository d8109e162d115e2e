//===- HoistChecks.cpp - Takes bounds checks out of inner loops -----------===//
//
// For each innermost loop that calls nothing:
//
// 1. Find what does not change in it, array lengths and rows above all.
// 2. Erase the checks that the loop's own bounds prove.
// 3. Test the other checks once, before the loop: an invariant one as it is,
//    and one of `index + offset` for the first and the last index. If they all
//    pass, a loop without them runs. If not, a copy of the original does, so an
//    exception comes at the same point as before.
//
//===----------------------------------------------------------------------===//

#include "Support/CountedLoop.h"
#include "Support/Tidy.h"
#include "sluice/Dialect/ML/IR/FirstOrderConstants.h"
#include "sluice/Dialect/ML/Transforms/Passes.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SetVector.h"
#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "mlir/IR/IRMapping.h"
#include "mlir/IR/Matchers.h"

using namespace mlir;
using arith::CmpIPredicate;

namespace sluice::ml {
#define GEN_PASS_DEF_HOISTCHECKS
#include "sluice/Dialect/ML/Transforms/Passes.h.inc"

/// The most ops in a loop that is copied.
static constexpr size_t maxLoopSize = 300;

static bool mayOverwrite(Operation *write, Operation *read) {
  if (auto load = dyn_cast<fo::GlobalLoadOp>(read)) {
    auto store = dyn_cast<fo::GlobalStoreOp>(write);
    return store && store.getGlobalAttr() == load.getGlobalAttr();
  }
  if (auto load = dyn_cast<fo::LoadOp>(read)) {
    auto store = dyn_cast<fo::StoreOp>(write);
    return store && store.getIndex() == load.getIndex();
  }
  auto load = dyn_cast<fo::ArrayLoadOp>(read);
  auto store = dyn_cast<fo::ArrayStoreOp>(write);
  return !load || (store && (load.getKind() == store.getKind() ||
                             load.getKind() == fo::Kind::Generic ||
                             store.getKind() == fo::Kind::Generic));
}

namespace {
/// Everything is decided before the first loop changes, while the dominator
/// tree still holds.
class LoopHoister {
public:
  LoopHoister(CFGLoop &loop, DominanceInfo &dominance)
      : loop(loop), dominance(dominance),
        b(loop.getHeader()->front().getLoc(),
          loop.getHeader()->front().getContext()) {}

  /// Returns whether there is anything to do.
  bool plan();
  /// Afterwards only the loop itself uses the values that it defines.
  void passValuesThroughExits();
  void apply();

private:
  /// A check of `index + offset` if `slope` is 1, or `offset - index` if -1.
  struct RangeCheck {
    fo::RequireOp check;
    int64_t slope, finalOffset;
  };

  bool collectOps();
  bool findExits();
  Block *getExitBefore(Operation *user) const;
  bool isInvariant(Value value) const {
    return !loop.contains(value.getParentBlock()) ||
           invariant.contains(value.getDefiningOp());
  }
  bool runsOnFirstTurn(Block *block) const;
  bool canHoist(Operation *op) const;
  int64_t getSlope(Value value) const;
  bool isProved(arith::CmpIOp compare, int64_t finalOffset) const;
  void planCheck(fo::RequireOp check);

  Block *copyLoop();
  void test(Value condition);
  void hoist(Operation *op);
  Value evaluate(Value value, Value index);
  void testRange(const RangeCheck &range);
  Value add(Value value, int64_t offset);

  CFGLoop &loop;
  DominanceInfo &dominance;
  ImplicitLocOpBuilder b;
  BlockOperand *entry = nullptr;
  std::optional<CountedLoop> counted;
  SmallVector<Operation *> ops, writes;
  SetVector<Operation *> invariant;
  /// Lengths that the first turn may not read.
  DenseSet<Operation *> speculated;
  SmallVector<fo::RequireOp> proved;
  SmallVector<RangeCheck> ranges;
  /// The values used after the loop, by the exit that they leave through.
  llvm::MapVector<Block *, SmallVector<Value>> leaving;
  DenseMap<Block *, Block *> exitOfBlock;
  bool needsCopy = false;
  Block *fallback = nullptr;
};
} // namespace

bool LoopHoister::collectOps() {
  for (BlockOperand &edge : loop.getHeader()->getUses()) {
    if (loop.contains(edge.getOwner()->getBlock()))
      continue;
    if (entry)
      return false;
    entry = &edge;
  }
  // The loop's blocks are in reverse post-order.
  for (Block *block : loop.getBlocks())
    for (Operation &op : *block) {
      ops.push_back(&op);
      if (isa<fo::StoreOp, fo::ArrayStoreOp, fo::StringStoreOp,
              fo::GlobalStoreOp>(op))
        writes.push_back(&op);
      else if (isa<fo::InvokeOp>(op) || hasEffect<MemoryEffects::Write>(&op))
        return false;
    }
  return ops.size() <= maxLoopSize;
}

/// The block that only the loop leads to and that dominates `user`, or null.
Block *LoopHoister::getExitBefore(Operation *user) const {
  SmallVector<Block *> exits;
  loop.getUniqueExitBlocks(exits);
  auto isInside = [&](Block *block) { return loop.contains(block); };
  for (Block *exit : exits)
    if (dominance.dominates(exit, user->getBlock()) &&
        llvm::all_of(exit->getPredecessors(), isInside))
      return exit;
  return nullptr;
}

/// Returns false if a value leaves the loop by no exit in particular.
bool LoopHoister::findExits() {
  SmallVector<Value> defined;
  for (Block *block : loop.getBlocks())
    llvm::append_range(defined, block->getArguments());
  for (Operation *op : ops)
    llvm::append_range(defined, op->getResults());
  for (Value value : defined)
    for (Operation *user : value.getUsers()) {
      if (loop.contains(user->getBlock()))
        continue;
      Block *exit = exitOfBlock[user->getBlock()] = getExitBefore(user);
      if (!exit)
        return false;
      if (!llvm::is_contained(leaving[exit], value))
        leaving[exit].push_back(value);
    }
  return true;
}

bool LoopHoister::runsOnFirstTurn(Block *block) const {
  return llvm::all_of(loop.getBlocks(), [&](Block *other) {
    return (!loop.isLoopExiting(other) && !loop.isLoopLatch(other)) ||
           dominance.dominates(block, other);
  });
}

/// Whether `op` is a division that traps unless a test has come first.
static bool mayTrap(Operation *op) {
  return isa<arith::DivSIOp, arith::DivUIOp, arith::RemSIOp, arith::RemUIOp>(
             op) &&
         !matchPattern(op->getOperand(1), m_NonZero());
}

/// Under a test, an operand may have another type than the op takes it for.
bool LoopHoister::canHoist(Operation *op) const {
  if (op->hasTrait<OpTrait::IsTerminator>() ||
      !llvm::all_of(op->getOperands(), [&](Value v) { return isInvariant(v); }))
    return false;
  if ((isPure(op) && !mayTrap(op)) ||
      isa<fo::UntagOp, fo::ArrayLengthOp, fo::RequireOp>(op))
    return true;
  if (!isa<fo::GlobalLoadOp>(op) && !runsOnFirstTurn(op->getBlock()))
    return false;
  return isMemoryEffectFree(op) ||
         (isa<fo::GlobalLoadOp, fo::LoadOp, fo::ArrayLoadOp>(op) &&
          llvm::none_of(writes, [&](Operation *write) {
            return mayOverwrite(write, op);
          }));
}

/// 1 or -1 if `value` is an invariant plus or minus the index, else 0.
int64_t LoopHoister::getSlope(Value value) const {
  if (value == counted->index)
    return 1;
  Operation *op = value.getDefiningOp();
  if (!isa_and_present<arith::AddIOp, arith::SubIOp>(op))
    return 0;
  if (isInvariant(op->getOperand(1)))
    return getSlope(op->getOperand(0));
  if (isInvariant(op->getOperand(0)))
    return getSlope(op->getOperand(1)) * (isa<arith::AddIOp>(op) ? 1 : -1);
  return 0;
}

static bool isSameLength(Value a, Value b) {
  Operation *x = a ? a.getDefiningOp() : nullptr, *y = b.getDefiningOp();
  return isa_and_present<fo::ArrayLengthOp, fo::StringLengthOp>(x) && y &&
         x->getName() == y->getName() && x->getOperand(0) == y->getOperand(0);
}

/// Whether the index runs between a constant and the length itself.
bool LoopHoister::isProved(arith::CmpIOp compare, int64_t finalOffset) const {
  auto [index, offset] = splitOffset(compare.getLhs());
  auto low = splitOffset(counted->getFirst()),
       high = splitOffset(counted->getBound());
  high.second += finalOffset;
  if (counted->step < 0)
    std::swap(low, high);
  return index == counted->index && !low.first && low.second + offset >= 0 &&
         high.second + offset < 0 && isSameLength(high.first, compare.getRhs());
}

void LoopHoister::planCheck(fo::RequireOp check) {
  auto compare = check.getCondition().getDefiningOp<arith::CmpIOp>();
  if (!compare || compare.getPredicate() != CmpIPredicate::ult)
    return;
  int64_t finalOffset = counted->getFinalOffset(check->getBlock(), dominance);
  if (counted->staysInRange(check->getBlock(), dominance) &&
      isProved(compare, finalOffset))
    proved.push_back(check);
  else if (int64_t slope = getSlope(compare.getLhs());
           slope && isInvariant(compare.getRhs()))
    ranges.push_back({check, slope, finalOffset});
}

bool LoopHoister::plan() {
  if (!collectOps())
    return false;
  bool canCopy = findExits();
  for (Operation *op : ops) {
    if (!canHoist(op))
      continue;
    // What follows an invariant check may rely on it.
    if (isa<fo::RequireOp>(op) && !canCopy)
      break;
    invariant.insert(op);
    if (isa<fo::ArrayLengthOp>(op) && !runsOnFirstTurn(op->getBlock()))
      speculated.insert(op);
  }

  counted = CountedLoop::find(loop, *entry, dominance);
  if (counted && isInvariant(counted->getBound()))
    for (Operation *op : ops)
      if (isa<fo::RequireOp>(op) && !invariant.contains(op))
        planCheck(cast<fo::RequireOp>(op));
  if (!canCopy)
    ranges.clear();
  needsCopy =
      !ranges.empty() || llvm::any_of(invariant, llvm::IsaPred<fo::RequireOp>);
  return !invariant.empty() || !proved.empty() || needsCopy;
}

void LoopHoister::passValuesThroughExits() {
  if (!needsCopy)
    return;
  for (auto &[exit, values] : leaving)
    for (Value value : values) {
      Value outside = exit->addArgument(value.getType(), value.getLoc());
      value.replaceUsesWithIf(outside, [&](OpOperand &use) {
        return exitOfBlock.lookup(use.getOwner()->getBlock()) == exit;
      });
      for (BlockOperand &edge : exit->getUses())
        getEdgeOperands(edge).append(value);
    }
}

/// Returns a block that enters the copy.
Block *LoopHoister::copyLoop() {
  IRMapping mapping;
  for (Block *block : loop.getBlocks()) {
    Block *copy = b.createBlock(block->getParent(), block->getParent()->end());
    mapping.map(block, copy);
    for (Value argument : block->getArguments())
      mapping.map(argument, copy->addArgument(argument.getType(), b.getLoc()));
  }
  for (Block *block : loop.getBlocks()) {
    b.setInsertionPointToEnd(mapping.lookup(block));
    for (Operation &op : *block)
      b.clone(op, mapping);
  }
  Block *header = mapping.lookup(loop.getHeader());
  Block *start = b.createBlock(header);
  cf::BranchOp::create(b, header,
                       getEdgeOperands(*entry).getForwardedOperands());
  return start;
}

void LoopHoister::test(Value condition) {
  Block *before = b.getInsertionBlock();
  Block *next = before->splitBlock(b.getInsertionPoint());
  b.setInsertionPointToEnd(before);
  cf::CondBranchOp::create(b, condition, next, fallback)
      .setBranchWeights(ArrayRef<int32_t>{2000, 1});
  b.setInsertionPointToStart(next);
}

void LoopHoister::hoist(Operation *op) {
  if (auto check = dyn_cast<fo::RequireOp>(op)) {
    test(check.getCondition());
    return op->erase();
  }
  if (speculated.contains(op)) {
    // Any block has a header to read.
    Value array = op->getOperand(0);
    Value empty =
        fo::ConstantOp::create(b, fo::getBlockAttr(b.getContext(), 0, {}));
    op->setOperand(0, arith::SelectOp::create(b, fo::IsIntOp::create(b, array),
                                              empty, array));
  }
  op->moveBefore(b.getInsertionBlock(), b.getInsertionPoint());
}

Value LoopHoister::add(Value value, int64_t offset) {
  Value constant =
      arith::ConstantOp::create(b, fo::getIntAttr(b.getContext(), offset));
  return b.createOrFold<arith::AddIOp>(value, constant);
}

/// Builds `value`, which has a slope, for a given index.
Value LoopHoister::evaluate(Value value, Value index) {
  if (value == counted->index)
    return index;
  if (!loop.contains(value.getParentBlock()))
    return value;
  IRMapping mapping;
  for (Value operand : value.getDefiningOp()->getOperands())
    mapping.map(operand, evaluate(operand, index));
  return b.clone(*value.getDefiningOp(), mapping)->getResult(0);
}

/// Both ends must be in bounds, and in order, so that nothing between wraps.
void LoopHoister::testRange(const RangeCheck &range) {
  fo::RequireOp check = range.check;
  auto compare = check.getCondition().getDefiningOp<arith::CmpIOp>();
  Value low = evaluate(compare.getLhs(), counted->getFirst());
  Value high =
      evaluate(compare.getLhs(), add(counted->getBound(), range.finalOffset));
  if (range.slope * counted->step < 0)
    std::swap(low, high);
  test(arith::CmpIOp::create(b, CmpIPredicate::ule, low, high));
  test(arith::CmpIOp::create(b, CmpIPredicate::ult, high, compare.getRhs()));
  check.erase();
}

void LoopHoister::apply() {
  if (needsCopy)
    fallback = copyLoop();
  b.setInsertionPoint(entry->getOwner());

  for (Operation *op : invariant)
    hoist(op);
  for (fo::RequireOp check : proved)
    check.erase();
  if (!ranges.empty() && counted->inclusive)
    test(arith::CmpIOp::create(
        b, counted->step > 0 ? CmpIPredicate::slt : CmpIPredicate::sgt,
        counted->getBound(), add(counted->getBound(), counted->step)));
  for (const RangeCheck &range : ranges)
    testRange(range);
}

/// Puts a block on each edge into a loop. Returns whether there is one.
static bool addPreheaders(fo::FuncOp function) {
  DenseMap<Block *, unsigned> positions;
  for (Block &block : function)
    positions.try_emplace(&block, positions.size());
  SmallVector<BlockOperand *> entries;
  for (Block &block : function) {
    auto isBackwards = [&](BlockOperand &edge) {
      return positions[edge.getOwner()->getBlock()] >= positions[&block];
    };
    if (llvm::any_of(block.getUses(), isBackwards))
      for (BlockOperand &edge : block.getUses())
        if (!isBackwards(edge))
          entries.push_back(&edge);
  }
  for (BlockOperand *edge : entries)
    fo::splitEdge(*edge);
  return !entries.empty();
}

static void hoistChecks(fo::FuncOp function) {
  if (function.isExternal() || function.getBody().hasOneBlock())
    return;
  sortBlocks(function);
  if (!addPreheaders(function))
    return;
  DominanceInfo dominance;
  CFGLoopInfo loops(dominance.getDomTree(&function.getBody()));
  std::deque<LoopHoister> hoisters;
  for (CFGLoop *loop : loops.getLoopsInPreorder())
    if (loop->isInnermost() && !hoisters.emplace_back(*loop, dominance).plan())
      hoisters.pop_back();
  for (LoopHoister &hoister : hoisters)
    hoister.passValuesThroughExits();
  for (LoopHoister &hoister : hoisters)
    hoister.apply();
  tidy(function);
}

namespace {
struct HoistChecksPass : impl::HoistChecksBase<HoistChecksPass> {
  void runOnOperation() override {
    llvm::for_each(getOperation().getOps<fo::FuncOp>(), hoistChecks);
  }
};
} // namespace

} // namespace sluice::ml
