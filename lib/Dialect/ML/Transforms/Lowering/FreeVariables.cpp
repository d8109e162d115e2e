//===- FreeVariables.cpp - What a function needs from around it -----------===//

#include "Lowering/FreeVariables.h"

using namespace mlir;

namespace sluice::ml::lowering {

Value skipUses(Value term) {
  while (auto use = term.getDefiningOp<UseOp>())
    term = use.getInput();
  return term;
}

/// The exception whose identity `op` needs, or null.
ExceptionOp FreeVariables::getException(Operation *op) {
  if (auto construct = dyn_cast<ConstructOp>(op))
    return representation.getConstructorOf(construct)->extension;
  if (auto pattern = dyn_cast<PatConstructOp>(op))
    return representation.getConstructorOf(pattern)->extension;
  if (auto record = dyn_cast<RecordOp>(op); record && !isStructural(record))
    return representation.getRecordOf(record)->extension;
  return nullptr;
}

static bool needsCapture(Value variable) {
  return !variable.getDefiningOp<ExternalOp>() &&
         !isa<ProgramOp>(variable.getParentBlock()->getParentOp());
}

void FreeVariables::collect(Region &region, Set &used, DenseSet<Name> &bound) {
  auto use = [&](Name name, bool escapes) {
    if (!bound.contains(name))
      used[name] |= escapes;
  };
  for (Block &block : region) {
    for (Value argument : block.getArguments())
      bound.insert(getName(argument));
    for (Operation &op : block) {
      if (isa<UseOp>(op))
        continue;
      for (OpOperand &operand : op.getOpOperands())
        if (Value variable = skipUses(operand.get()); needsCapture(variable))
          use(getName(variable),
              !isa<ApplyOp>(op) || operand.getOperandNumber() != 0);
      if (ExceptionOp exception = getException(&op))
        if (exception.getLocal())
          use(getName(exception), true);

      if (isa<FunOp, LazyOp>(op))
        for (auto [name, escapes] : get(&op))
          use(name, escapes);
      else
        for (Region &inner : op.getRegions())
          collect(inner, used, bound);

      for (Value result : op.getResults())
        bound.insert(getName(result));
      if (auto fresh = dyn_cast<NewExceptionOp>(op))
        bound.insert(getName(
            representation.getRootException(fresh.getSymbolAttr().getAttr())));
    }
  }
}

const FreeVariables::Set &FreeVariables::get(Operation *function) {
  if (auto known = sets.find(function); known != sets.end())
    return *known->second;
  auto used = std::make_unique<Set>();
  DenseSet<Name> bound;
  collect(function->getRegion(0), *used, bound);
  return *(sets[function] = std::move(used));
}

} // namespace sluice::ml::lowering
