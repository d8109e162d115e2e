//===- ThreadJumps.cpp - Case of known constructor ------------------------===//
//
// Where a block tests its argument and an edge passes a value that decides the
// test, that edge gets a copy of the block without the test. Once a block's
// argument is always a fresh block, its fields are passed instead.
//
//===----------------------------------------------------------------------===//

#include "Simplify.h"
#include "Support/SSAVariable.h"
#include "Support/Tidy.h"
#include "sluice/Dialect/ML/IR/FirstOrderConstants.h"
#include "sluice/Dialect/ML/Transforms/Passes.h"

#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "mlir/IR/IRMapping.h"

using namespace mlir;

namespace sluice::ml {
#define GEN_PASS_DEF_THREADJUMPS
#include "sluice/Dialect/ML/Transforms/Passes.h.inc"

static bool isKnown(Value value) {
  Operation *op = value.getDefiningOp();
  return op && (op->hasTrait<OpTrait::ConstantLike>() || isa<fo::BlockOp>(op));
}

static bool isWorthCopying(Block &block) {
  constexpr size_t longest = 12;
  return block.getNumArguments() && !block.hasOneUse() &&
         isa<cf::BranchOp, cf::CondBranchOp, cf::SwitchOp>(block.back()) &&
         llvm::hasNItemsOrLess(block, longest);
}

/// Where `block` goes on to, if its `copy` shows that. Copying a block that has
/// no test is worth it only if nothing is left to compute.
static BlockOperand *getExit(Block &block, Block &copy, IRMapping &copies) {
  Operation *branch = &block.back();
  if (!isa<cf::BranchOp>(branch))
    return getTakenEdge(branch, copies.lookupOrDefault(branch->getOperand(0)));
  bool isFolded = !copy.empty() && llvm::all_of(copy, [](Operation &op) {
    return op.hasTrait<OpTrait::ConstantLike>();
  });
  return isFolded ? &branch->getBlockOperands()[0] : nullptr;
}

/// Whether the test that ends `block` is decided along `edge`. If so the edge
/// goes to a new copy of the block, whose values are in `copies`.
static Block *copyIfDecided(Block &block, BlockOperand &edge,
                            IRMapping &copies) {
  SuccessorOperands given = getEdgeOperands(edge);
  if (isa<fo::InvokeOp>(edge.getOwner()) ||
      llvm::none_of(given.getForwardedOperands(), isKnown))
    return nullptr;
  copies.map(block.getArguments(), given.getForwardedOperands());
  OpBuilder builder(edge.getOwner()->getContext());
  Block *copy = builder.createBlock(&block);
  for (Operation &op : block.without_terminator())
    cloneAndFold(builder, op, copies);

  // The branch may have thousands of cases, so only the chosen one is copied.
  BlockOperand *taken = getExit(block, *copy, copies);
  if (!taken) {
    copy->erase();
    return nullptr;
  }
  auto passed = llvm::map_to_vector(
      getEdgeOperands(*taken).getForwardedOperands(),
      [&](Value value) { return copies.lookupOrDefault(value); });
  cf::BranchOp::create(builder, block.back().getLoc(), taken->get(), passed);
  given.erase(0, given.size());
  edge.set(copy);
  return copy;
}

static bool threadThrough(Block &block) {
  SmallVector<std::pair<Block *, IRMapping>, 2> copies;
  for (BlockOperand &edge : llvm::make_early_inc_range(block.getUses())) {
    IRMapping values;
    if (Block *copy = copyIfDecided(block, edge, values))
      copies.emplace_back(copy, std::move(values));
  }
  if (copies.empty())
    return false;

  // The blocks below now have each value from the block or from a copy.
  SmallVector<Value> defined(block.getArguments());
  for (Operation &op : block)
    llvm::append_range(defined, op.getResults());
  for (Value value : defined) {
    if (!value.isUsedOutsideOfBlock(&block))
      continue;
    SSAVariable variable(value.getType(), value.getLoc());
    variable.defineAtEnd(&block, value);
    for (auto &[copy, values] : copies)
      variable.defineAtEnd(copy, values.lookup(value));
    // Adding operands to a branch moves those that it has.
    llvm::SmallSetVector<Operation *, 8> users(llvm::from_range,
                                               value.getUsers());
    SmallVector<std::pair<Operation *, Value>> replacements;
    for (Operation *user : users)
      if (user->getBlock() != &block)
        replacements.emplace_back(user, variable.getAtStart(user->getBlock()));
    for (auto [user, replacement] : replacements)
      user->replaceUsesOfWith(value, replacement);
  }
  return true;
}

/// Passes the fields of a block that is made only to be taken apart.
static bool passFields(BlockArgument argument) {
  Block *block = argument.getOwner();
  SmallVector<fo::LoadOp> loads;
  for (Operation *user : argument.getUsers()) {
    loads.push_back(dyn_cast<fo::LoadOp>(user));
    if (!loads.back() || loads.back().getIsMutable())
      return false;
  }
  auto getGiven = [&](BlockOperand &edge) {
    return getEdgeOperands(edge)[argument.getArgNumber()];
  };
  auto hasField = [&](Value given, fo::LoadOp load) {
    if (auto made = given.getDefiningOp<fo::BlockOp>())
      return load.getIndex() < made->getNumOperands() &&
             made->getOperand(0).getType() == load.getType();
    auto constant = given.getDefiningOp<fo::ConstantOp>();
    auto fields = constant ? dyn_cast<ArrayAttr>(constant.getValue()) : nullptr;
    return fields && load.getKind() != fo::Kind::Float &&
           load.getIndex() < fo::getBlockFields(fields).size();
  };
  for (BlockOperand &edge : block->getUses())
    for (fo::LoadOp load : loads)
      if (!getGiven(edge) || !hasField(getGiven(edge), load))
        return false;

  llvm::SmallDenseMap<unsigned, Value> fields;
  for (fo::LoadOp load : loads) {
    Value &field = fields[load.getIndex()];
    if (!field) {
      field = block->addArgument(load.getType(), load.getLoc());
      for (BlockOperand &edge : block->getUses()) {
        OpBuilder builder(edge.getOwner());
        getEdgeOperands(edge).append(builder.createOrFold<fo::LoadOp>(
            load.getLoc(), getGiven(edge), load.getIndex(), load.getKind()));
      }
    }
    load.replaceAllUsesWith(field);
    load.erase();
  }
  return !loads.empty();
}

bool threadJumps(fo::FuncOp function) {
  // Threading past the start of a loop would give it a second one.
  DenseSet<Block *> seen;
  SmallVector<std::pair<Block *, bool>> blocks;
  for (Block &block : function.getBody()) {
    bool startsLoop = llvm::any_of(block.getPredecessors(), [&](Block *from) {
      return !seen.contains(from);
    });
    if (!block.isEntryBlock())
      blocks.emplace_back(&block, startsLoop);
    seen.insert(&block);
  }
  bool changed = false;
  for (auto [block, startsLoop] : blocks) {
    if (!startsLoop && isWorthCopying(*block))
      changed |= threadThrough(*block);
    for (unsigned i = 0, count = block->getNumArguments(); i < count; ++i)
      changed |= passFields(block->getArgument(i));
  }
  return changed;
}

namespace {
struct ThreadJumpsPass : impl::ThreadJumpsBase<ThreadJumpsPass> {
  void runOnOperation() override {
    simplifyFunctions(getOperation(), threadJumps);
  }
};
} // namespace

} // namespace sluice::ml
