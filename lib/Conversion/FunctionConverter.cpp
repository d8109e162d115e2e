//===- FunctionConverter.cpp - Values, blocks and branches ----------------===//

#include "FunctionConverter.h"

#include "llvm/ADT/PostOrderIterator.h"
#include "llvm/ADT/ScopeExit.h"
#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "mlir/IR/RegionGraphTraits.h"

using namespace mlir;

namespace sluice::conversion {

FunctionConverter::FunctionConverter(Program &program, fo::FuncOp source)
    : program(program), b(program.b), source(source),
      convention(program.getConvention(source)),
      liveness(source, program.effects.getEffects(source).collects !=
                           Collects::Never) {}

LogicalResult FunctionConverter::run() {
  llvm::scope_exit leave([&] { b.setLoc(b.getUnknownLoc()); });
  b.setLoc(source.getLoc());
  LLVM::LLVMFuncOp function = program.addFunction(source);
  b.startBody(function.addEntryBlock(b));
  Convention::Message arguments =
      convention.unpackArguments(b, function.getArguments());
  frame.hp = arguments.hp;
  frame.ss = arguments.ss;
  jump(&source.front(), arguments.values);

  llvm::ReversePostOrderTraversal<Block *> blocks(&source.front());
  for (Block *block : blocks)
    order.try_emplace(block, order.size());
  for (Block *block : blocks) {
    enterBlock(block);
    for (Operation &op : *block) {
      ++position;
      b.setLoc(op.getLoc());
      if (failed(convert(&op)))
        return failure();
      dropLastUses(&op);
    }
  }
  return success();
}

//===--- Values -----------------------------------------------------------===//

void FunctionConverter::define(Value value, Value converted) {
  if (!liveness.isRoot(value))
    values[value] = converted;
  else if (unsigned lastUse = liveness.getLastUse(value))
    frame.roots.push_back(
        {value, b.coerce(converted, b.pointer), std::nullopt, lastUse});
}

void FunctionConverter::define(ValueRange sources, ValueRange converted) {
  for (auto [value, result] : llvm::zip_first(sources, converted))
    define(value, result);
}

Value FunctionConverter::use(Value value) {
  if (liveness.isRoot(value))
    return frame.read(b, *frame.find(value));
  if (Value converted = values.lookup(value))
    return converted;
  return rematerialize(value.getDefiningOp());
}

SmallVector<Value> FunctionConverter::use(ValueRange sources) {
  return llvm::map_to_vector(sources, [&](Value value) { return use(value); });
}

void FunctionConverter::dropLastUses(Operation *op) {
  for (Value operand : op->getOperands())
    if (liveness.isRoot(operand))
      frame.dropIfDead(operand, position);
}

Value FunctionConverter::rematerialize(Operation *op) {
  if (auto constant = dyn_cast<fo::ConstantOp>(op))
    return program.data.getValue(constant.getValue());
  if (isa<fo::GlobalLoadOp>(op))
    return convertRead(op);
  auto constant = dyn_cast<arith::ConstantOp>(op);
  if (!constant)
    return b.getPoison(b.convertType(op->getResult(0).getType()));
  if (std::optional<int64_t> integer = fo::getIntValue(constant.getValue()))
    return b.getWord(uint64_t(*integer) << 1);
  return b.getConstant(constant.getValue());
}

LogicalResult FunctionConverter::convert(Operation *op) {
  if (op->getNumResults() == 1 && isRematerialized(op->getResult(0)))
    return success();
  if (getAllocatedBytes(op) > abi::maxInlineBytes)
    return op->emitError("a literal of this many fields is not supported");

  Value result;
  if (isa_and_present<arith::ArithDialect>(op->getDialect()))
    result = convertArithmetic(b, op, use(op->getOperands()));
  else if (convertBranch(op) || convertControl(op) || convertAllocation(op) ||
           convertWrite(op))
    return success();
  else if (!(result = convertRead(op)))
    result = convertWordOp(op);
  if (!result)
    return op->emitOpError("is not part of the first-order layer");
  define(op->getResult(0), result);
  return success();
}

//===--- Blocks -----------------------------------------------------------===//

void FunctionConverter::enterBlock(Block *block) {
  SmallVector<Edge, 1> edges = std::move(pendingEdges[block]);
  pendingEdges.erase(block);
  liveness.enter(block);
  position = 0;
  reserved = 0;

  SmallVector<Value> arguments;
  if (edges.size() == 1 && !getLoopSafepoint(block)) {
    frame = std::move(edges[0].frame);
    arguments = std::move(edges[0].arguments);
    b.setInsertionPointToEnd(edges[0].tail);
  } else {
    Join join = planJoin(block, edges);
    for (Edge &edge : edges)
      connect(std::move(edge), join);
    frame = join.frame;
    llvm::append_range(arguments, join.block->getArguments());
    b.setInsertionPointToEnd(join.block);
    loopHeaders.try_emplace(block, std::move(join));
  }
  for (Root &root : frame.roots)
    root.lastUse = liveness.getLastUse(root.source);
  define(block->getArguments(), arguments);
}

/// The strongest safepoint on a path from `header` back to it, or nothing if
/// no later block leads to it.
std::optional<Safepoint> FunctionConverter::getLoopSafepoint(Block *header) {
  SmallVector<Block *> work;
  for (Block *predecessor : header->getPredecessors())
    if (order.contains(predecessor) && order[predecessor] >= order[header])
      work.push_back(predecessor);
  if (work.empty())
    return std::nullopt;

  Safepoint strongest = Safepoint::None;
  DenseSet<Block *> seen;
  while (!work.empty() && strongest != Safepoint::Call) {
    Block *block = work.pop_back_val();
    if (!seen.insert(block).second)
      continue;
    // A loop with a second way in may bring any root back in another value.
    if (block->isEntryBlock())
      strongest = std::max(strongest, Safepoint::Allocation);
    for (Operation &op : *block)
      strongest = std::max(strongest, program.effects.getSafepoint(&op));
    if (block != header)
      llvm::append_range(work, block->getPredecessors());
  }
  return strongest;
}

/// Decides where the roots are at the start of `block`. Those that outlive a
/// loop with calls are stored once, before it.
FunctionConverter::Join FunctionConverter::planJoin(Block *block,
                                                    ArrayRef<Edge> edges) {
  Join join{b.addBlock(), edges.front().frame, {}};
  for (Type type : block->getArgumentTypes())
    join.block->addArgument(b.convertType(type), b.getLoc());
  std::optional<Safepoint> loop = getLoopSafepoint(block);
  join.frame.cleared.clear();
  join.mergesHp = loop && join.frame.hp;
  for (const Edge &edge : edges.drop_front()) {
    join.mergesHp |= edge.frame.hp != join.frame.hp;
    for (Root &root : join.frame.roots) {
      const Root &other = *edge.frame.find(root.source);
      if (other.current != root.current)
        root.current = nullptr;
      if (other.slot != root.slot)
        root.slot.reset();
    }
  }
  if (loop == Safepoint::Call)
    join.frame.assignSlots();

  for (Root &root : join.frame.roots) {
    if (loop > Safepoint::None)
      root.current = nullptr;
    if (!root.current && !root.slot) {
      root.current = join.block->addArgument(b.pointer, b.getLoc());
      join.merged.push_back(root.source);
    }
  }
  if (join.mergesHp)
    join.frame.hp = join.block->addArgument(b.pointer, b.getLoc());
  return join;
}

/// Ends `edge` with the moves that put its roots where `join` has them.
void FunctionConverter::connect(Edge edge, const Join &join) {
  b.setInsertionPointToEnd(edge.tail);
  auto read = [&](Value root) {
    return edge.frame.read(b, *edge.frame.find(root));
  };
  SmallVector<Value> operands;
  for (auto [value, type] :
       llvm::zip_first(edge.arguments, join.block->getArgumentTypes()))
    operands.push_back(b.coerce(value, type));
  for (Value root : join.merged)
    operands.push_back(read(root));
  if (join.mergesHp)
    operands.push_back(edge.frame.hp);

  // Every load comes before the stores, which may reuse its slot.
  SmallVector<std::pair<Value, unsigned>> stores;
  for (const Root &root : join.frame.roots)
    if (root.slot && root.slot != edge.frame.find(root.source)->slot)
      stores.emplace_back(read(root.source), *root.slot);
  for (auto [value, slot] : stores)
    edge.frame.write(b, value, slot);
  LLVM::BrOp::create(b, operands, join.block);
}

/// Continues the current LLVM block at `target`.
void FunctionConverter::jump(Block *target, SmallVector<Value> arguments) {
  Edge edge{b.getInsertionBlock(), frame, std::move(arguments)};
  llvm::erase_if(edge.frame.roots, [&](const Root &root) {
    return !liveness.isLiveIn(root.source, target);
  });
  if (auto header = loopHeaders.find(target); header != loopHeaders.end())
    connect(std::move(edge), header->second);
  else
    pendingEdges[target].push_back(std::move(edge));
}

/// A new LLVM block that continues at `target`.
Block *FunctionConverter::addEdge(Block *target, ValueRange operands) {
  OpBuilder::InsertionGuard guard(b);
  Frame before = frame;
  Block *block = b.addBlock();
  b.setInsertionPointToEnd(block);
  jump(target, use(operands));
  frame = std::move(before);
  return block;
}

bool FunctionConverter::convertBranch(Operation *op) {
  if (auto branch = dyn_cast<cf::BranchOp>(op)) {
    jump(branch.getDest(), use(branch.getDestOperands()));
    return true;
  }
  if (auto branch = dyn_cast<cf::CondBranchOp>(op)) {
    Value condition = use(branch.getCondition());
    Block *yes = addEdge(branch.getTrueDest(), branch.getTrueOperands());
    Block *no = addEdge(branch.getFalseDest(), branch.getFalseOperands());
    auto converted = LLVM::CondBrOp::create(b, condition, yes, no);
    bool doomedIfTrue = program.effects.isDoomed(branch.getTrueDest());
    if (branch.getBranchWeightsAttr())
      converted.setBranchWeightsAttr(branch.getBranchWeightsAttr());
    else if (doomedIfTrue != program.effects.isDoomed(branch.getFalseDest()))
      converted.setBranchWeightsAttr(b.getDenseI32ArrayAttr(
          {doomedIfTrue ? 1 : 30, doomedIfTrue ? 30 : 1}));
    return true;
  }
  auto branch = dyn_cast<cf::SwitchOp>(op);
  if (!branch)
    return false;
  Value flag = use(branch.getFlag());
  if (branch.getFlag().getType().isInteger(63))
    flag = b.halve(flag);
  SmallVector<APInt> cases;
  SmallVector<Block *> blocks;
  for (auto [index, target] : llvm::enumerate(branch.getCaseDestinations())) {
    APInt value = branch.getCaseValues()->getValues<APInt>()[index];
    cases.push_back(value.sext(flag.getType().getIntOrFloatBitWidth()));
    blocks.push_back(addEdge(target, branch.getCaseOperands(index)));
  }
  Block *otherwise =
      addEdge(branch.getDefaultDestination(), branch.getDefaultOperands());
  if (cases.empty())
    LLVM::BrOp::create(b, otherwise);
  else
    LLVM::SwitchOp::create(b, flag, otherwise, ValueRange(), cases, blocks,
                           SmallVector<ValueRange>(blocks.size()));
  return true;
}

} // namespace sluice::conversion
