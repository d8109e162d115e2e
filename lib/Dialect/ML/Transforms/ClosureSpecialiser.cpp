//===- ClosureSpecialiser.cpp - Copy functions for their function arguments
//===//
//
// What is known of an argument is written as a constant in which the unit
// attribute stands for each value that must still be passed.
//
//===----------------------------------------------------------------------===//

#include "ClosureSpecialiser.h"

#include "Support/Marks.h"
#include "Support/Tidy.h"
#include "sluice/Dialect/ML/IR/FirstOrderConstants.h"
#include "sluice/Dialect/ML/IR/Hints.h"

#include "llvm/ADT/SetVector.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "mlir/IR/IRMapping.h"

using namespace mlir;

namespace sluice::ml {

ClosureSpecialiser::Fate ClosureSpecialiser::getFate(BlockArgument parameter) {
  constexpr size_t mostParameters = 48;
  Fate fate;
  bool repeats = false;
  llvm::SmallSetVector<BlockArgument, 8> reached;
  reached.insert(parameter);
  for (size_t next = 0; next < reached.size(); ++next) {
    if (next == mostParameters)
      return {.escapes = true};
    BlockArgument current = reached[next];
    auto function = cast<fo::FuncOp>(current.getOwner()->getParentOp());
    repeats = repeats || hasLoop(function);
    for (OpOperand &use : current.getUses()) {
      auto site = fo::CallSite::get(use.getOwner());
      auto closure = dyn_cast<fo::ClosureOp>(use.getOwner());
      unsigned index = use.getOperandNumber();
      fo::FuncOp receiver;
      if (site && site->callee && index < site->arguments.size())
        receiver = symbols.getFunction(site->callee);
      else if (closure && !closure.getSelf())
        receiver = symbols.getFunction(closure.getCalleeAttr());

      if (receiver && !receiver.isExternal())
        repeats |= !reached.insert(receiver.getArgument(index));
      else if (site && site->closure && index == 0)
        fate.isApplied = true;
      else
        fate.escapes = true;
    }
  }
  fate.isAppliedRepeatedly = fate.isApplied && repeats;
  return fate;
}

Attribute ClosureSpecialiser::describe(Value argument, BlockArgument parameter,
                                       bool runsOnce) {
  Attribute unknown = UnitAttr::get(argument.getContext());
  std::optional<fo::KnownClosure> closure = fo::KnownClosure::get(argument);
  constexpr size_t mostCaptures = 8;
  if (!closure || closure->self || closure->captures.size() > mostCaptures)
    return unknown;
  Fate fate = getFate(parameter);
  if (!(runsOnce ? fate.isAppliedRepeatedly : fate.isApplied))
    return unknown;
  if (closure->captures.empty())
    return closure->getAttr();
  if (fate.escapes)
    return unknown;
  auto captures = llvm::map_to_vector(closure->captures, [&](Value capture) {
    auto constant = capture.getDefiningOp<fo::ConstantOp>();
    return constant ? constant.getValue() : unknown;
  });
  closure->constantCaptures = captures;
  return closure->getAttr();
}

fo::FuncOp ClosureSpecialiser::copy(fo::FuncOp original,
                                    ArrayRef<Attribute> known) {
  fo::FuncOp result = symbols.addFunction(
      original.getSymName(), original.getFunctionType(), original.getLoc());
  copyHint(original, result, inlineAttrName);
  IRMapping values;
  original.getBody().cloneInto(&result.getBody(), values);
  Block *body = &result.front();
  ImplicitLocOpBuilder b(original.getLoc(), original.getContext());
  Block *entry = b.createBlock(body);
  auto receive = [&](Attribute description, Type type) -> Value {
    if (description && !isa<UnitAttr>(description))
      return fo::ConstantOp::create(b, description);
    return entry->addArgument(type, b.getLoc());
  };

  SmallVector<Value> arguments;
  for (auto [index, type] : llvm::enumerate(body->getArgumentTypes())) {
    Attribute description = index < known.size() ? known[index] : nullptr;
    auto closure = fo::KnownClosure::get(description);
    if (!closure) {
      arguments.push_back(receive(description, type));
      continue;
    }
    auto captures =
        llvm::map_to_vector(closure->constantCaptures, [&](Attribute capture) {
          return receive(capture, type);
        });
    arguments.push_back(fo::ClosureOp::create(b, closure->callee.getValue(),
                                              captures, closure->arity));
  }
  cf::BranchOp::create(b, body, arguments);
  result.setFunctionType(
      b.getFunctionType(entry->getArgumentTypes(), original.getResultTypes()));
  return result;
}

/// Whether other code relies on where a closure has its captures.
static bool hasFixedLayout(fo::ClosureOp closure, fo::FuncOp callee) {
  return closure.getSelf() || callee->hasAttr(fixedCapturesAttrName) ||
         llvm::any_of(closure->getUsers(), llvm::IsaPred<fo::PatchOp>);
}

fo::FuncOp ClosureSpecialiser::redirect(Operation *op, fo::FuncOp callee,
                                        bool runsOnce,
                                        function_ref<bool()> mayCopy) {
  auto closure = dyn_cast<fo::ClosureOp>(op);
  if (closure && hasFixedLayout(closure, callee))
    return nullptr;
  MutableOperandRange arguments = getArgumentsMutable(op);
  SmallVector<Attribute> known;
  SmallVector<Value> remaining;
  for (auto [argument, parameter] :
       llvm::zip(OperandRange(arguments), callee.getArguments())) {
    known.push_back(describe(argument, parameter, runsOnce && !closure));
    if (isa<UnitAttr>(known.back()))
      remaining.push_back(argument);
    else if (auto made = argument.getDefiningOp<fo::ClosureOp>())
      for (Value capture : made.getCaptures())
        if (!capture.getDefiningOp<fo::ConstantOp>())
          remaining.push_back(capture);
  }
  // A call and a closure that know the same share their copy.
  while (!known.empty() && isa<UnitAttr>(known.back()))
    known.pop_back();
  if (known.empty())
    return nullptr;

  std::pair key(callee.getOperation(), ArrayAttr::get(op->getContext(), known));
  fo::FuncOp target = copies.lookup(key);
  if (!target) {
    if (!mayCopy())
      return nullptr;
    target = copies[key] = copy(callee, known);
  }
  arguments.assign(remaining);
  op->setAttr("callee", SymbolRefAttr::get(target));
  return target;
}

} // namespace sluice::ml
