//===- Functions.cpp - Typing functions and their application -------------===//

#include "Generator.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;

Node Generator::inferFun(ml::FunOp op, Shape expected) {
  Block &body = op.getBody().front();
  Node function = solver.fresh(expected ? expected : solver.freshShape());
  Node arrow, rest = function;
  for (BlockArgument param : body.getArguments()) {
    StringAttr label = labelAt(op.getLabelsAttr(), param.getArgNumber());
    Shape shape = instance(declarations.arrow(label), shapeOf(rest));
    if (resolution) {
      expectHead(op, rest, declarations.arrow(label));
      shape = shapeOf(rest);
    } else if (shape != shapeOf(rest) && !solver.unify(shape, shapeOf(rest))) {
      TypeWriter writer(declarations, solver, context);
      const Head *head = headOf(shapeOf(rest));
      error(op)
          << (head && head->form == Head::Arrow
                  ? std::string(
                        "this function has the wrong label on a parameter")
              : arrow ? "this function has too many parameters"
                      : "this expression is a function, of type " +
                            writer.print(shape))
          << "; an expression was expected of type " << writer.print(expected);
      return poison();
    }
    if (label.getValue().starts_with("?"))
      expect(op, instance(*optionHead), solver.argument(shape, 0));
    arrow = rest;
    bind(param, solver.part(arrow, 0));
    rest = solver.part(arrow, 1);
  }

  llvm::SaveAndRestore rank(functionRank, solver.rank());
  PatternState annotations;
  Block::iterator from = body.begin();
  for (; isa<ml::PatAnnotOp>(*from); ++from)
    typePattern(&*from, annotations);
  Effect effect = inferBranch(body, from, rest);
  because(op, Rule::Copy);
  if (effect.pc)
    solver.flow(slot(arrow, Slot::Context), effect.pc);
  if (effect.row)
    solver.flow(effect.row, slot(arrow, Slot::Raises));
  return function;
}

Node Generator::applyOne(ml::ApplyOp op, Node function, Node arg,
                         unsigned pending) {
  // The argument has been typed at the parameter's shape.
  if (policy && solver.muted)
    return solver.fresh(solver.argument(shapeOf(function), 1));
  StringRef name = nameOf(op.getCallee());
  because(op, Rule::Argument, name);
  solver.flow(arg, solver.part(function, 0));
  // Until its last argument comes, a `fun` only gives another.
  if (!policy || pending > 1)
    return solver.part(function, 1);

  Effect effect{peek(function, Slot::Context), peek(function, Slot::Raises)};
  Node which = pending ? Node() : peek(function, Slot::Own);
  because(op, Rule::Call, name);
  if (which)
    solver.flow(which, effect.pc);
  if (tracing && !inLibrary) {
    // Steps of their own put the call on the path.
    Effect shown{atom(), row()};
    solver.flow(shown.pc, effect.pc);
    because(op, Rule::Throws, name);
    solver.flow(effect.row, shown.row);
    effect = shown;
  }
  perform(op, effect);
  // A function that waits for the next argument is not yet the call's result.
  const Head *rest =
      tracing ? headOf(solver.argument(shapeOf(function), 1)) : nullptr;
  bool waits = rest && rest->form == Head::Arrow;
  because(op, waits ? Rule::Copy : Rule::Result, name);
  return guarded(solver.part(function, 1), which);
}

Node Generator::inferApply(ml::ApplyOp op, Shape expected) {
  Node function;
  Shape calleeShape;
  unsigned applied = 0, format = ~0U;
  Value callee = op.getCallee();
  Value named = isPending(callee) ? resolve(callee.getDefiningOp()) : Value();
  Variable variable = named ? variables.lookup(named) : Variable();
  if (variable.primitive && !op.getLabels()) {
    applied = arityOf(variable.declared);
    if (applied && applied <= op.getArgs().size())
      function = inferPrimitiveCall(op, variable, calleeShape);
  }
  if (!function) {
    applied = 0;
    if (policy && variable.scheme)
      function = instantiateWithFormat(op, variable, format);
    if (!function)
      function = infer(callee);
    calleeShape = shapeOf(function);
    if (variable.hasGuessedLabels || (variable.node && !headOf(calleeShape)))
      checkLabelOrder(op, named, calleeShape);
    if (ml::FunOp partial = arrangeArguments(op, function))
      return inferExpression(partial, expected);
  }

  // As in OCaml, the function's type is laid out before any argument is typed.
  Shape shape = shapeOf(function);
  unsigned count = op.getArgs().size();
  for (unsigned i = applied; i < count && !failed; ++i) {
    const Head *head = headOf(shape);
    if ((!head || head->form != Head::Arrow || applied) &&
        !solver.unify(shape, instance(declarations.arrow(
                                 labelAt(op.getLabelsAttr(), i))))) {
      if (resolution)
        break;
      TypeWriter writer(declarations, solver, context);
      Operation *at = op.getCallee().getDefiningOp();
      error(at ? at : op)
          << (i ? "this function has type " : "this expression has type ")
          << writer.print(calleeShape)
          << (i ? "; it is applied to too many arguments"
                : "; it is not a function and cannot be applied");
      break;
    }
    if (labelAt(op.getLabelsAttr(), i).getValue().starts_with("?"))
      expect(op, instance(*optionHead), solver.argument(shape, 0));
    shape = solver.argument(shape, 1);
  }
  for (unsigned i = applied; i < count && !failed; ++i) {
    if (resolution)
      expectHead(op, function,
                 declarations.arrow(labelAt(op.getLabelsAttr(), i)));
    bool wasMuted = std::exchange(solver.muted, solver.muted || i == format);
    Node arg = inferArgument(op.getArgsMutable()[i],
                             solver.argument(shapeOf(function), 0));
    solver.muted = wasMuted;
    function = applyOne(op, function, arg,
                        i < variable.parameters ? variable.parameters - i : 0);
  }
  if (failed)
    return poison();
  expect(op, shapeOf(function), expected);
  record(op, function);
  return function;
}
