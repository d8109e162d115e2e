//===- FuseLists.cpp - Make one traversal of a list pipeline --------------===//
//
// In `l |> filter p |> map f |> fold_left g a` each stage ends before the next
// starts. Fused, one element goes through all of them before the next element,
// and no list lies between. That interleaves the calls of `p`, `f` and `g`, so
// they must commute. The fused function takes the closures as arguments, and
// `ml-inline` specialises it to them.
//
//===----------------------------------------------------------------------===//

#include "Behaviour.h"
#include "Support/Tidy.h"
#include "sluice/Dialect/ML/IR/FirstOrderConstants.h"
#include "sluice/Dialect/ML/IR/Hints.h"
#include "sluice/Dialect/ML/Transforms/Passes.h"

#include "llvm/ADT/StringSwitch.h"
#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"

#include <map>

using namespace mlir;

namespace sluice::ml {
#define GEN_PASS_DEF_FUSELISTS
#include "sluice/Dialect/ML/Transforms/Passes.h.inc"

namespace {
/// The first three give a list. The list that each takes is its last argument.
enum class Stage : uint8_t { Map, Filter, FilterMap, Iter, FoldLeft, Length };

/// First stage first.
using Stages = SmallVector<Stage>;

class Fuser {
public:
  explicit Fuser(ModuleOp module) : symbols(module), behaviours(symbols) {}

  /// Fuses the longest pipeline that may end with `op`.
  void fuseInto(Operation *op);

private:
  std::optional<Stage> getStage(Operation *op);
  Behaviour getBehaviour(Operation *op, Stage stage);
  fo::FuncOp getFused(const Stages &stages, Location location);

  Symbols symbols;
  BehaviourAnalysis behaviours;
  std::map<Stages, fo::FuncOp> fused;
};
} // namespace

static bool givesList(Stage stage) { return stage <= Stage::FilterMap; }

/// The arguments before the list: a closure, and then an accumulator.
static unsigned countParameters(Stage stage) {
  return unsigned(stage != Stage::Length) + unsigned(stage == Stage::FoldLeft);
}

/// Fills a function that takes the parameters of each stage, and then the list.
static void buildTraversal(fo::FuncOp function, ArrayRef<Stage> stages) {
  ImplicitLocOpBuilder b(function.getLoc(), function.getContext());
  b.setInsertionPointToStart(function.addEntryBlock());
  auto number = [&](int64_t value) -> Value {
    return arith::ConstantOp::create(b, fo::getIntAttr(b.getContext(), value));
  };
  auto apply = [&](Value closure, ValueRange arguments) -> Value {
    return fo::CallOp::create(b, closure, arguments).getResult(0);
  };
  auto leaveIf = [&](Value condition, Block *exit, ValueRange operands) {
    Block *next = function.addBlock();
    cf::CondBranchOp::create(b, condition, exit, operands, next, ValueRange());
    b.setInsertionPointToEnd(next);
  };

  // The loop has the accumulator, which is also `[]` and `()`, and the list.
  SmallVector<Value> parameters(function.getArguments());
  Value zero = fo::ConstantOp::create(b, fo::getIntAttr(b.getContext(), 0));
  Value start = stages.back() == Stage::FoldLeft ? parameters.end()[-2] : zero;
  Block *loop = function.addBlock(), *done = function.addBlock();
  Value total = loop->addArgument(zero.getType(), b.getLoc());
  Value list = loop->addArgument(zero.getType(), b.getLoc());
  cf::BranchOp::create(b, loop, ValueRange{start, parameters.back()});
  b.setInsertionPointToEnd(done);
  fo::ReturnOp::create(b, total);
  b.setInsertionPointToEnd(loop);
  leaveIf(fo::IsIntOp::create(b, list), done, {});
  Value item = fo::LoadOp::create(b, list, 0);
  Value rest = fo::LoadOp::create(b, list, 1, fo::Kind::Pointer);

  for (auto [stage, closure] : llvm::zip(stages, parameters))
    switch (stage) {
    case Stage::Map:
      item = apply(closure, item);
      break;
    case Stage::Filter: {
      Value verdict = fo::UntagOp::create(b, apply(closure, item));
      leaveIf(arith::CmpIOp::create(b, arith::CmpIPredicate::eq, verdict,
                                    number(0)),
              loop, {total, rest});
      break;
    }
    case Stage::FilterMap:
      item = apply(closure, item);
      leaveIf(fo::IsIntOp::create(b, item), loop, {total, rest});
      item = fo::LoadOp::create(b, item, 0);
      break;
    case Stage::Iter:
      apply(closure, item);
      break;
    case Stage::FoldLeft:
      total = apply(closure, {total, item});
      break;
    case Stage::Length:
      total = fo::TagOp::create(
          b,
          arith::AddIOp::create(b, number(1), fo::UntagOp::create(b, total)));
      break;
    }

  if (givesList(stages.back())) {
    parameters.back() = rest;
    Value tail = fo::CallOp::create(b, function, parameters).getResult(0);
    Value cell = fo::BlockOp::create(b, 0, ValueRange{item, tail});
    fo::ReturnOp::create(b, cell);
  } else {
    cf::BranchOp::create(b, loop, ValueRange{total, rest});
  }
  tidy(function);
}

fo::FuncOp Fuser::getFused(const Stages &stages, Location location) {
  fo::FuncOp &function = fused[stages];
  if (function)
    return function;
  Type value = ValueType::get(location.getContext());
  SmallVector<Type> parameters(stages.size() + countParameters(stages.back()),
                               value);
  function = symbols.addFunction(
      "pipeline", FunctionType::get(value.getContext(), parameters, value),
      location);
  buildTraversal(function, stages);
  return function;
}

std::optional<Stage> Fuser::getStage(Operation *op) {
  std::optional<fo::CallSite> site = op ? fo::CallSite::get(op) : std::nullopt;
  if (!site || !site->callee)
    return std::nullopt;
  auto stage =
      llvm::StringSwitch<std::optional<Stage>>(
          getHint(symbols.getFunction(site->callee), traversalAttrName))
          .Case("map", Stage::Map)
          .Case("filter", Stage::Filter)
          .Case("filter_map", Stage::FilterMap)
          .Case("iter", Stage::Iter)
          .Case("fold_left", Stage::FoldLeft)
          .Case("length", Stage::Length)
          .Default(std::nullopt);
  if (stage && site->arguments.size() != countParameters(*stage) + 1)
    return std::nullopt;
  return stage;
}

Behaviour Fuser::getBehaviour(Operation *op, Stage stage) {
  unsigned count = countParameters(stage);
  return count ? behaviours.ofApplying(op->getOperand(0), count) : Behaviour();
}

void Fuser::fuseInto(Operation *op) {
  std::optional<Stage> last = getStage(op);
  if (!last)
    return;
  Stages stages{*last};
  SmallVector<Value> arguments(fo::CallSite::get(op)->arguments);
  SmallVector<Operation *> absorbed;
  // Of all that a further stage would no longer come before.
  Behaviour later = getBehaviour(op, *last);
  // Its handler must not come to catch what an earlier stage raises.
  later.raises |= isa<fo::InvokeOp>(op);
  Operation *reached = op;
  constexpr size_t mostStages = 8;
  while (stages.size() < mostStages) {
    auto producer = arguments.back().getDefiningOp<fo::CallOp>();
    std::optional<Stage> stage = getStage(producer);
    if (!stage || !givesList(*stage) || !producer->hasOneUse() ||
        producer->getBlock() != op->getBlock())
      break;
    while ((reached = reached->getPrevNode()) != producer)
      later |= behaviours.ofOp(reached);
    Behaviour own = getBehaviour(producer, *stage);
    if (!own.commutesWith(later))
      break;
    later |= own;
    stages.insert(stages.begin(), *stage);
    arguments.insert(arguments.begin(), producer.getArgs().front());
    arguments.back() = producer.getArgs().back();
    absorbed.push_back(producer);
  }
  if (absorbed.empty())
    return;
  getArgumentsMutable(op).assign(arguments);
  op->setAttr("callee", SymbolRefAttr::get(getFused(stages, op->getLoc())));
  for (Operation *producer : absorbed)
    producer->erase();
}

namespace {
struct FuseListsPass : impl::FuseListsBase<FuseListsPass> {
  void runOnOperation() override {
    Fuser fuser(getOperation());
    // Going backwards, the end of a pipeline is met first.
    for (auto function : llvm::to_vector(getOperation().getOps<fo::FuncOp>()))
      for (Block &block : function)
        for (Operation *op = &block.back(); op; op = op->getPrevNode())
          fuser.fuseInto(op);
  }
};
} // namespace

} // namespace sluice::ml
