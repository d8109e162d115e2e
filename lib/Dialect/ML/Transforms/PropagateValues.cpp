//===- PropagateValues.cpp - Fold, share and use what tests have shown ----===//
//
// Walks the dominator tree. An op is folded, or replaced by an equal one above
// it; below a branch, its condition is a constant; and a known closure is
// called directly.
//
//===----------------------------------------------------------------------===//

#include "Simplify.h"
#include "Support/Tidy.h"
#include "sluice/Dialect/ML/Transforms/Passes.h"

#include "llvm/ADT/DepthFirstIterator.h"
#include "llvm/ADT/TypeSwitch.h"
#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "mlir/IR/Dominance.h"
#include "mlir/IR/Matchers.h"

using namespace mlir;

namespace sluice::ml {
#define GEN_PASS_DEF_PROPAGATEVALUES
#include "sluice/Dialect/ML/Transforms/Passes.h.inc"

namespace {

struct SameComputation : llvm::DenseMapInfo<Operation *> {
  static unsigned getHashValue(const Operation *op) {
    return OperationEquivalence::computeHash(
        const_cast<Operation *>(op), OperationEquivalence::directHashValue,
        OperationEquivalence::ignoreHashValue,
        OperationEquivalence::IgnoreLocations);
  }
  static bool isEqual(const Operation *lhs, const Operation *rhs) {
    auto isSpecial = [](const Operation *op) {
      return op == getEmptyKey() || op == getTombstoneKey();
    };
    if (lhs == rhs || isSpecial(lhs) || isSpecial(rhs))
      return lhs == rhs;
    return OperationEquivalence::isEquivalentTo(
        const_cast<Operation *>(lhs), const_cast<Operation *>(rhs),
        OperationEquivalence::IgnoreLocations);
  }
};

/// Blocks are visited in preorder, so an entry of either table that does not
/// dominate the current block never will again, and may be overwritten.
class Propagation {
public:
  Propagation(fo::FuncOp function, GlobalFacts &globals)
      : function(function), globals(globals), builder(function.getContext()) {}

  bool run();

private:
  void visit(Block &block);
  void visit(Operation *op);
  void visitBranch(Operation *branch);
  void assumeEdge(BlockOperand &edge);
  void assume(Value value, Attribute constant, Block *scope);
  void useAssumption(OpOperand &operand);
  Value rewrite(Operation *op);
  Value getArrayLength(Value array, Location location);
  Value share(Operation *op);

  fo::FuncOp function;
  GlobalFacts &globals;
  OpBuilder builder;
  DominanceInfo dominance;
  DenseSet<Operation *, SameComputation> computed;
  DenseMap<Value, std::pair<Attribute, Block *>> assumptions;
  /// Folded once the walk is over, so that the tree stays true.
  SmallVector<BlockOperand *> takenEdges;
  bool changed = false;
};

} // namespace

//===----------------------------------------------------------------------===//
// Assumptions
//===----------------------------------------------------------------------===//

void Propagation::assume(Value value, Attribute constant, Block *scope) {
  assumptions[value] = {constant, scope};
  auto test = value.getDefiningOp<arith::CmpIOp>();
  Attribute other;
  if (test && test.getPredicate() == arith::CmpIPredicate::eq &&
      constant == builder.getBoolAttr(true) &&
      test.getLhs().getDefiningOp<fo::TagOfOp>() &&
      matchPattern(test.getRhs(), m_Constant(&other)))
    assumptions[test.getLhs()] = {other, scope};
}

void Propagation::assumeEdge(BlockOperand &edge) {
  Operation *branch = edge.getOwner();
  unsigned index = edge.getOperandNumber();
  if (isa<cf::CondBranchOp>(branch)) {
    assume(branch->getOperand(0), builder.getBoolAttr(index == 0), edge.get());
  } else if (auto choice = dyn_cast<cf::SwitchOp>(branch); choice && index) {
    APInt key = choice.getCaseValues()->getValues<APInt>()[index - 1];
    assume(choice.getFlag(), IntegerAttr::get(choice.getFlag().getType(), key),
           edge.get());
  }
}

void Propagation::useAssumption(OpOperand &operand) {
  Operation *user = operand.getOwner();
  auto [constant, scope] = assumptions.lookup(operand.get());
  if (!constant || !dominance.dominates(scope, user->getBlock()) ||
      matchPattern(operand.get(), m_Constant()))
    return;
  operand.set(arith::ConstantOp::create(builder, user->getLoc(),
                                        cast<TypedAttr>(constant)));
  changed = true;
}

//===----------------------------------------------------------------------===//
// Ops
//===----------------------------------------------------------------------===//

/// The length that the op which makes `array` is given, or null.
static Value getGivenLength(Value array) {
  Operation *op = array.getDefiningOp();
  auto site = op ? fo::CallSite::get(op) : std::nullopt;
  if (!site || !site->callee)
    return nullptr;
  if (site->callee.getValue() == "sluice_array_make")
    return site->arguments.front();
  if (site->callee.getValue() == "sluice_array_sub")
    return site->arguments.back();
  return nullptr;
}

Value Propagation::getArrayLength(Value array, Location location) {
  auto load = array.getDefiningOp<fo::GlobalLoadOp>();
  if (load && !load.getIsMutable())
    if (Attribute length = globals.arrayLengths.lookup(load.getGlobalAttr()))
      return arith::ConstantOp::create(builder, location,
                                       cast<TypedAttr>(length));
  return getGivenLength(array);
}

/// What can stand for the one result of `op`, or null.
Value Propagation::rewrite(Operation *op) {
  if (op->hasTrait<OpTrait::ConstantLike>())
    return nullptr;
  if (Value folded = foldOp(builder, op))
    return folded;
  if (auto length = dyn_cast<fo::ArrayLengthOp>(op))
    return getArrayLength(length.getArray(), op->getLoc());
  auto load = dyn_cast<fo::GlobalLoadOp>(op);
  if (load && !load.getIsMutable())
    if (Attribute constant = globals.constants.lookup(load.getGlobalAttr()))
      return op->getDialect()
          ->materializeConstant(builder, constant, load.getType(), op->getLoc())
          ->getResult(0);
  return nullptr;
}

Value Propagation::share(Operation *op) {
  if (!isMemoryEffectFree(op))
    return nullptr;
  auto [entry, isNew] = computed.insert(op);
  if (isNew)
    return nullptr;
  if (dominance.dominates((*entry)->getBlock(), op->getBlock()))
    return (*entry)->getResult(0);
  *entry = op;
  return nullptr;
}

void Propagation::visitBranch(Operation *branch) {
  if (!isa<cf::CondBranchOp, cf::SwitchOp>(branch))
    return;
  useAssumption(branch->getOpOperand(0));
  if (BlockOperand *edge = getTakenEdge(branch, branch->getOperand(0))) {
    takenEdges.push_back(edge);
    return;
  }
  auto test = dyn_cast<cf::CondBranchOp>(branch);
  if (test && test.getTrueDest() == test.getFalseDest() &&
      llvm::equal(test.getTrueDestOperands(), test.getFalseDestOperands())) {
    takenEdges.push_back(&branch->getBlockOperands()[0]);
    return;
  }
  auto negation =
      test ? test.getCondition().getDefiningOp<arith::XOrIOp>() : nullptr;
  if (negation && matchPattern(negation.getRhs(), m_One())) {
    auto swapped = cf::CondBranchOp::create(
        builder, test.getLoc(), negation.getLhs(), test.getFalseDest(),
        test.getFalseDestOperands(), test.getTrueDest(),
        test.getTrueDestOperands());
    test.erase();
    changed = true;
    visitBranch(swapped);
  }
}

void Propagation::visit(Operation *op) {
  builder.setInsertionPoint(op);
  if (op->hasTrait<OpTrait::IsTerminator>())
    return visitBranch(op);
  for (OpOperand &operand : op->getOpOperands())
    useAssumption(operand);

  if (auto require = dyn_cast<fo::RequireOp>(op)) {
    if (!matchPattern(require.getCondition(), m_One()))
      return assume(require.getCondition(), builder.getBoolAttr(true),
                    op->getBlock());
    changed = true;
    return op->erase();
  }
  if (auto store = dyn_cast<fo::GlobalStoreOp>(op)) {
    Attribute constant;
    if (matchPattern(store.getValue(), m_Constant(&constant)))
      globals.constants[store.getGlobalAttr()] = constant;
    else if (Value length = getGivenLength(store.getValue());
             length && matchPattern(length, m_Constant(&constant)))
      globals.arrayLengths[store.getGlobalAttr()] = constant;
  }
  if (op->getNumResults() != 1)
    return;

  Value replacement = rewrite(op);
  if (!replacement)
    replacement = share(op);
  else if (Operation *made = op->getPrevNode();
           made && made == replacement.getDefiningOp())
    if (Value shared = share(made))
      replacement = shared;
  if (replacement) {
    changed |= !op->hasTrait<OpTrait::ConstantLike>();
    op->getResult(0).replaceAllUsesWith(replacement);
    op->erase();
  }
}

void Propagation::visit(Block &block) {
  if (block.hasOneUse())
    assumeEdge(*block.use_begin());
  for (Operation &op : llvm::make_early_inc_range(block))
    visit(&op);
}

static void replaceByJump(BlockOperand &edge) {
  Operation *branch = edge.getOwner();
  OpBuilder builder(branch);
  cf::BranchOp::create(builder, branch->getLoc(), edge.get(),
                       getEdgeOperands(edge).getForwardedOperands());
  branch->erase();
}

static bool applyKnownClosures(fo::FuncOp function) {
  SmallVector<Operation *> applications;
  for (Operation &op : function.getOps())
    if (auto site = fo::CallSite::get(&op); site && site->closure)
      applications.push_back(&op);
  PatternRewriter rewriter(function.getContext());
  bool changed = false;
  for (Operation *op : applications) {
    rewriter.setInsertionPoint(op);
    changed |= succeeded(
        TypeSwitch<Operation *, LogicalResult>(op)
            .Case<fo::CallOp, fo::InvokeOp, fo::TailCallOp>([&](auto call) {
              return decltype(call)::canonicalize(call, rewriter);
            }));
  }
  return changed;
}

bool Propagation::run() {
  Region &body = function.getBody();
  if (body.hasOneBlock())
    visit(body.front());
  else
    for (DominanceInfoNode *node :
         llvm::depth_first(dominance.getRootNode(&body)))
      visit(*node->getBlock());
  for (BlockOperand *edge : takenEdges)
    replaceByJump(*edge);
  return applyKnownClosures(function) || changed || !takenEdges.empty();
}

bool propagateValues(fo::FuncOp function, GlobalFacts &globals) {
  return Propagation(function, globals).run();
}

namespace {
struct PropagateValuesPass : impl::PropagateValuesBase<PropagateValuesPass> {
  void runOnOperation() override {
    GlobalFacts globals;
    simplifyFunctions(getOperation(), [&](fo::FuncOp function) {
      return propagateValues(function, globals);
    });
  }
};
} // namespace

} // namespace sluice::ml
