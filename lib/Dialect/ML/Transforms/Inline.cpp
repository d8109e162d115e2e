//===- Inline.cpp - Inline and specialise calls ---------------------------===//
//
// Starts from the entry and finishes each callee before it decides on a call,
// so that it judges, and copies, code that is already simplified. A callee that
// is still being worked on closes a cycle, and stays a call.
//
//===----------------------------------------------------------------------===//

#include "ClosureSpecialiser.h"
#include "KnownPath.h"
#include "Simplify.h"
#include "Support/Inlining.h"
#include "Support/Tidy.h"
#include "sluice/Dialect/ML/IR/DebugLocations.h"
#include "sluice/Dialect/ML/IR/Hints.h"
#include "sluice/Dialect/ML/Transforms/Passes.h"

#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "mlir/IR/IRMapping.h"
#include "mlir/IR/Matchers.h"

using namespace mlir;

namespace sluice::ml {
#define GEN_PASS_DEF_INLINE
#include "sluice/Dialect/ML/Transforms/Passes.h.inc"

//===----------------------------------------------------------------------===//
// Replacing a call
//===----------------------------------------------------------------------===//

static bool isStraightLine(fo::FuncOp function) {
  return function.getBody().hasOneBlock() &&
         isa<fo::ReturnOp>(function.front().back());
}

/// Folds as it copies, so that the next call already sees a known result.
static void inlineStraightLine(fo::CallOp call, fo::FuncOp callee) {
  IRMapping values;
  values.map(callee.getArguments(), call.getArgs());
  OpBuilder builder(call);
  for (Operation &op : callee.front().without_terminator()) {
    // Whatever the copy folds to takes its location from the original.
    Location own = op.getLoc();
    op.setLoc(getInlinedLoc(own, callee, call));
    cloneAndFold(builder, op, values);
    op.setLoc(own);
  }
  for (auto [result, returned] :
       llvm::zip_equal(call.getResults(), callee.front().back().getOperands()))
    result.replaceAllUsesWith(values.lookup(returned));
  call.erase();
}

//===----------------------------------------------------------------------===//
// Deciding
//===----------------------------------------------------------------------===//

namespace {

struct Summary {
  bool isFinished = false;
  /// How many specialisations led to this function.
  unsigned generation = 0;
  /// Whether something that it calls or makes a closure of leads back to it.
  bool startsCycle = false;
  /// Roughly the number of instructions.
  unsigned size = 0;
  bool callsItself = false;
  bool makesCalls = false;
};

class Inliner {
public:
  Inliner(ModuleOp module, const InlineOptions &options)
      : options(options), symbols(module), specialiser(symbols) {}

  void run(ModuleOp module);

private:
  void optimise(fo::FuncOp function, unsigned generation);
  bool improveCalls(fo::FuncOp caller);
  bool specialise(Operation *op, fo::FuncOp caller, fo::FuncOp callee);
  bool mayInline(fo::FuncOp caller, fo::FuncOp callee);
  bool mayGrow(fo::FuncOp caller);
  bool shouldInline(const fo::CallSite &site, fo::FuncOp caller,
                    fo::FuncOp callee);
  unsigned getBonus(Value argument, BlockArgument parameter);
  void summarise(fo::FuncOp function);
  bool isOff(StringRef step) const {
    return llvm::is_contained(options.without, step);
  }

  const InlineOptions &options;
  Symbols symbols;
  ClosureSpecialiser specialiser;
  GlobalFacts globals;
  DenseMap<Operation *, Summary> summaries;
  /// In how many rounds a caller has inlined a callee that starts a cycle.
  DenseMap<std::pair<Operation *, Operation *>, unsigned> turns;
  /// How much more code may be copied. It keeps the whole pass linear.
  int64_t budget = 30000;
};

} // namespace

void Inliner::summarise(fo::FuncOp function) {
  Summary &summary = summaries[function];
  summary = {summary.isFinished, summary.generation, summary.startsCycle};
  summary.size = getSize(function.getBody());
  for (Operation &op : function.getOps()) {
    if (auto site = fo::CallSite::get(&op)) {
      summary.makesCalls = true;
      summary.callsItself |= symbols.getFunction(site->callee) == function;
    }
  }
}

/// How much longer a callee may be for what it would learn of an argument.
unsigned Inliner::getBonus(Value argument, BlockArgument parameter) {
  if (parameter.use_empty())
    return 0;
  if (auto block = argument.getDefiningOp<fo::BlockOp>()) {
    // The block might not be needed at all.
    bool staysInside = llvm::all_of(parameter.getUses(), [&](OpOperand &use) {
      return getAccessedField(use, block) ||
             isa<fo::TagOfOp, fo::IsIntOp>(use.getOwner());
    });
    if (!staysInside)
      return 0;
    return (block.getIsMutable() ? 6 : 1) * options.threshold;
  }
  if (argument.getDefiningOp<fo::ClosureOp>() &&
      specialiser.getFate(parameter).isApplied)
    return 2 * options.threshold;
  return 0;
}

bool Inliner::mayInline(fo::FuncOp caller, fo::FuncOp callee) {
  // A recursion through closures shows its next call each time it is inlined.
  constexpr unsigned mostTurns = 2;
  return turns.lookup({caller, callee}) < mostTurns &&
         summaries.lookup(callee).isFinished && !callee.getCold() &&
         !isNeverInlined(callee) && options.threshold &&
         caller.getSymName() != fo::FuncOp::entryName;
}

bool Inliner::mayGrow(fo::FuncOp caller) {
  constexpr unsigned longestCaller = 2000;
  return budget > 0 && summaries[caller].size <= longestCaller;
}

bool Inliner::shouldInline(const fo::CallSite &site, fo::FuncOp caller,
                           fo::FuncOp callee) {
  Summary summary = summaries.lookup(callee);
  if (!mayInline(caller, callee) || summary.callsItself)
    return false;
  constexpr unsigned sizeOfCall = 4;
  if (summary.size <= sizeOfCall && !hasLoop(callee))
    return true;
  if (!mayGrow(caller))
    return false;
  // In code that runs once, only what may become a constant is worth it.
  if (caller.getCold())
    return !summary.makesCalls && summary.size <= options.threshold &&
           !hasLoop(callee) && llvm::all_of(site.arguments, [](Value argument) {
             return matchPattern(argument, m_Constant());
           });
  if (getHint(callee, inlineAttrName) == "always")
    return true;
  unsigned bonus = 0;
  for (auto [argument, parameter] :
       llvm::zip_equal(site.arguments, callee.getArguments()))
    bonus = std::max(bonus, getBonus(argument, parameter));
  return summary.size <= options.threshold + bonus;
}

bool Inliner::specialise(Operation *op, fo::FuncOp caller, fo::FuncOp callee) {
  constexpr unsigned lastGeneration = 12, longestCopy = 600;
  Summary summary = summaries.lookup(callee);
  unsigned generation =
      std::max(summaries[caller].generation, summary.generation) + 1;
  auto mayCopy = [&] {
    if (!summary.isFinished || generation > lastGeneration ||
        summary.size > longestCopy || budget <= 0)
      return false;
    budget -= summary.size + 10;
    return true;
  };
  if (!options.specialise || isOff("ml-specialise-closures"))
    return false;
  fo::FuncOp copy = specialiser.redirect(op, callee, caller.getCold(), mayCopy);
  if (copy)
    optimise(copy, generation);
  return copy;
}

bool Inliner::improveCalls(fo::FuncOp caller) {
  SmallVector<Operation *> ops;
  for (Operation &op : caller.getOps())
    if (auto site = fo::CallSite::get(&op);
        site ? site->callee != nullptr : isa<fo::ClosureOp>(op))
      ops.push_back(&op);

  bool changed = false;
  SmallVector<std::pair<Operation *, std::unique_ptr<Region>>> bodies;
  llvm::SmallPtrSet<Operation *, 4> turned;
  auto charge = [&](fo::FuncOp callee, unsigned size) {
    if (summaries[callee].startsCycle)
      turned.insert(callee);
    summaries[caller].size += size;
    budget -= size;
    changed = true;
  };
  for (Operation *op : ops) {
    auto site = fo::CallSite::get(op);
    fo::FuncOp callee = symbols.getFunction(
        site ? site->callee : cast<fo::ClosureOp>(op).getCalleeAttr());
    if (callee.isExternal())
      continue;
    optimise(callee, 0);
    auto body = std::make_unique<Region>();
    if (site && !caller.getCold() && mayInline(caller, callee) &&
        mayGrow(caller) && !isOff("ml-follow-paths") &&
        followKnownPath(*site, callee, *body)) {
      charge(callee, getSize(*body));
      bodies.emplace_back(op, std::move(body));
      continue;
    }
    if (!site || !shouldInline(*site, caller, callee)) {
      changed |= specialise(op, caller, callee);
      continue;
    }
    charge(callee, summaries[callee].size);
    if (auto call = dyn_cast<fo::CallOp>(op); call && isStraightLine(callee)) {
      inlineStraightLine(call, callee);
      continue;
    }
    IRMapping values;
    callee.getBody().cloneInto(body.get(), values);
    bodies.emplace_back(op, std::move(body));
  }
  for (Operation *callee : turned)
    ++turns[{caller, callee}];
  // Going backwards, no op is moved to a new block twice.
  for (auto &[op, body] : llvm::reverse(bodies)) {
    fo::CallSite site = *fo::CallSite::get(op);
    markInlined(*body, symbols.getFunction(site.callee), op);
    inlineBody(site, *body, symbols);
  }
  return changed;
}

void Inliner::optimise(fo::FuncOp function, unsigned generation) {
  auto [entry, isNew] =
      summaries.try_emplace(function, Summary{false, generation});
  if (!isNew) {
    entry->second.startsCycle |= !entry->second.isFinished;
    return;
  }
  constexpr unsigned mostRounds = 32;
  for (unsigned round = 0;; ++round) {
    fo::turnSelfTailCallsIntoLoops(function);
    simplify(function, globals, options.without);
    summarise(function);
    if (round == mostRounds || !improveCalls(function))
      break;
  }
  summaries[function].isFinished = true;
}

void Inliner::run(ModuleOp module) {
  module.walk([&](Operation *) { budget += 2; });
  // Going in the order of the program, a global is known before it is read.
  if (auto entry = symbols.lookup<fo::FuncOp>(fo::FuncOp::entryName))
    optimise(entry, 0);
  for (fo::FuncOp function : llvm::to_vector(module.getOps<fo::FuncOp>()))
    if (!function.isExternal())
      optimise(function, 0);
}

namespace {
struct InlinePass : impl::InlineBase<InlinePass> {
  using Base::Base;

  void runOnOperation() override {
    InlineOptions options{specialise, threshold, llvm::to_vector(without)};
    Inliner(getOperation(), options).run(getOperation());
  }
};
} // namespace

} // namespace sluice::ml
