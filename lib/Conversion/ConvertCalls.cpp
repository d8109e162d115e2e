//===- ConvertCalls.cpp - Calls, returns and exceptions -------------------===//

#include "FunctionConverter.h"
#include "sluice/Dialect/ML/IR/Foreign.h"

using namespace mlir;
using LLVM::ICmpPredicate;

namespace sluice::conversion {

static Value getExceptionAddress(CodeBuilder &b) {
  return b.getRuntimeVariable("sluice_exception");
}

static Value loadException(CodeBuilder &b) {
  return b.load(b.pointer, getExceptionAddress(b), b.aliases.global);
}

static Value hasStackRoom(CodeBuilder &b) {
  Value limit = b.load(b.pointer, b.getRuntimeVariable("sluice_stack_limit"),
                       b.aliases.global);
  return b.compare(ICmpPredicate::ugt, LLVM::StackSaveOp::create(b, b.pointer),
                   limit);
}

void FunctionConverter::returnPacked(Value packed) {
  LLVM::ReturnOp::create(b, packed ? ValueRange(packed) : ValueRange());
}

void FunctionConverter::returnValues(SmallVector<Value> results) {
  returnPacked(convention.packResults(b, {std::move(results), frame.hp, {}}));
}

/// A block that leaves the function with `exception` or, if that is null, with
/// the one in flight.
Block *FunctionConverter::getRaiseBlock(Value exception) {
  Block *&block = raiseBlocks[{exception, frame.hp}];
  if (!block) {
    OpBuilder::InsertionGuard guard(b);
    b.setInsertionPointToEnd(block = b.addBlock());
    if (exception)
      b.store(exception, getExceptionAddress(b), b.aliases.global);
    returnPacked(convention.packRaised(b, frame.hp));
  }
  return block;
}

void FunctionConverter::raiseIf(Value condition, Value exception) {
  Block *next = b.addBlock();
  b.branchRarely(condition, getRaiseBlock(exception), next);
  b.setInsertionPointToEnd(next);
}

bool FunctionConverter::convertControl(Operation *op) {
  if (std::optional<fo::CallSite> site = fo::CallSite::get(op))
    convertCall(*site);
  else if (isa<fo::ReturnOp>(op))
    returnValues(use(op->getOperands()));
  else if (auto raise = dyn_cast<fo::RaiseOp>(op))
    LLVM::BrOp::create(b, getRaiseBlock(use(raise.getException())));
  else if (auto require = dyn_cast<fo::RequireOp>(op))
    raiseIf(b.apply<LLVM::XOrOp>(use(require.getCondition()), true),
            use(require.getException()));
  else if (isa<fo::StackHasRoomOp>(op))
    define(op->getResult(0), hasStackRoom(b));
  else if (isa<fo::UnreachableOp>(op))
    LLVM::UnreachableOp::create(b);
  else
    return false;
  return true;
}

void FunctionConverter::convertCall(const fo::CallSite &site) {
  Convention::Message arguments{use(site.arguments), frame.hp, frame.ss};
  if (site.closure)
    arguments.values.insert(arguments.values.begin(), usePointer(site.closure));
  // Without a safepoint the callee gets this function's own frame, which it
  // can only overwrite once neither of them will return.
  if (program.effects.getSafepoint(site.op) == Safepoint::Call) {
    dropLastUses(site.op);
    arguments.ss = frame.spill(b);
  }

  fo::FuncOp callee = program.effects.getCallee(site);
  std::optional<Outcome> outcome = callee && callee.isExternal()
                                       ? callPrimitive(callee, arguments)
                                       : callFunction(site, arguments);
  if (!outcome)
    return;

  auto invoke = dyn_cast<fo::InvokeOp>(site.op);
  if (invoke) {
    Block *caught = b.addBlock(), *next = b.addBlock();
    LLVM::CondBrOp::create(b, outcome->raised, caught, ValueRange(), next,
                           ValueRange(), std::pair<uint32_t, uint32_t>(1, 8));
    Frame before = frame;
    b.setInsertionPointToEnd(caught);
    SmallVector<Value> operands{loadException(b)};
    operands.append(use(invoke.getHandlerOperands()));
    jump(invoke.getHandler(), std::move(operands));
    frame = std::move(before);
    b.setInsertionPointToEnd(next);
  } else if (outcome->raised) {
    raiseIf(outcome->raised, nullptr);
  }

  if (isa<fo::TailCallOp>(site.op))
    return returnValues(outcome->results);
  define(site.op->getResults(), outcome->results);
  if (invoke)
    jump(invoke.getNormal(), use(invoke.getNormalOperands()));
}

/// Returns nothing if the call has ended the function.
std::optional<FunctionConverter::Outcome>
FunctionConverter::callFunction(const fo::CallSite &site,
                                Convention::Message arguments) {
  fo::FuncOp callee = program.effects.getCallee(site);
  unsigned count = site.arguments.size();
  Convention theirs = program.getConvention(callee, count);
  bool exact = site.op->hasAttr(ClosureTable::exactAttrName);
  LLVM::CallOp call =
      callee ? program.callFunction(callee, theirs, arguments)
             : program.callCode(
                   program.getCode(arguments.values.front(), count, exact),
                   theirs, arguments);

  if (isa<fo::TailCallOp>(site.op) && convention.returnsLike(theirs)) {
    call.setTailCallKind(program.tailCycles.isOnCycle(source, callee)
                             ? LLVM::TailCallKind::MustTail
                             : LLVM::TailCallKind::Tail);
    returnPacked(call.getResult());
    return std::nullopt;
  }

  Convention::Message results = theirs.unpackResults(b, call.getResult());
  if (frame.hp && results.hp)
    frame.hp = results.hp;
  Outcome outcome{results.values, {}};
  if (program.effects.getEffects(callee).raises)
    outcome.raised = theirs.hasRaised(b, call.getResult(), results);
  return outcome;
}

/// Most strings are ordered by their first seven bytes, which every string has
/// if its zero padding counts. Only the others need the call.
static Value compareStrings(CodeBuilder &b, LLVM::LLVMFuncOp inRuntime,
                            ValueRange strings) {
  auto getPrefix = [&](Value string) {
    Value word = b.load(b.word, string, b.aliases.bytes);
    return b.apply<LLVM::LShrOp>(LLVM::ByteSwapOp::create(b, word), 8);
  };
  Value lhs = getPrefix(strings[0]), rhs = getPrefix(strings[1]);
  Block *alike = b.addBlock(), *apart = b.addBlock();
  Block *done = b.addBlock(b.word);
  LLVM::CondBrOp::create(b, b.compare(ICmpPredicate::eq, lhs, rhs), alike,
                         apart);
  b.setInsertionPointToEnd(alike);
  LLVM::BrOp::create(b, b.call(inRuntime, strings).getResults(), done);
  b.setInsertionPointToEnd(apart);
  Value order = LLVM::SelectOp::create(
      b, b.compare(ICmpPredicate::ult, lhs, rhs), b.getWord(-1), b.getWord(1));
  LLVM::BrOp::create(b, order, done);
  b.setInsertionPointToEnd(done);
  return done->getArgument(0);
}

FunctionConverter::Outcome
FunctionConverter::callPrimitive(fo::FuncOp callee,
                                 Convention::Message arguments) {
  for (auto [value, type] :
       llvm::zip_equal(arguments.values, callee.getArgumentTypes()))
    value = type.isInteger(63) ? b.halve(value)
                               : b.coerce(value, b.convertType(type));
  Effects effects = program.effects.getEffects(callee);
  Value hpAddress;
  if (effects.collects != Collects::Never) {
    hpAddress = b.getRuntimeVariable("sluice_hp");
    b.store(arguments.hp, hpAddress, b.aliases.global);
    b.store(arguments.ss, b.getRuntimeVariable("sluice_ss"), b.aliases.global);
  }
  bool isForeign =
      callee->hasAttrOfType<StringAttr>(ml::foreign::symbolAttrName);
  Value result;
  if (isForeign)
    result = callForeign(b, callee, arguments.values);
  else if (callee.getSymName() == "sluice_string_compare")
    result =
        compareStrings(b, program.declarePrimitive(callee), arguments.values);
  else
    result =
        b.call(program.declarePrimitive(callee), arguments.values).getResult();
  if (hpAddress)
    frame.hp = b.load(b.pointer, hpAddress, b.aliases.global);

  Outcome outcome;
  if (result)
    outcome.results.push_back(
        callee.getResultTypes()[0].isInteger(63) ? b.twice(result) : result);
  if (effects.raises && !isForeign && result && result.getType() == b.pointer)
    outcome.raised = b.compare(ICmpPredicate::eq, result, b.getNull());
  else if (effects.raises)
    outcome.raised =
        b.compare(ICmpPredicate::ne, loadException(b), b.getNull());
  return outcome;
}

} // namespace sluice::conversion
