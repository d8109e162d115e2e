//===- Marks.cpp - Typing the marks of a flow policy ----------------------===//

#include "Generator.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;

/// The shape may be known only at an instance, so this is made an illegal flow.
void Generator::refuseIf(Operation *op, Shape shape, solver::Traits traits,
                         StringRef message) {
  because(op, Rule::Refusal, message);
  Node top = atom(), bottom = atom();
  solver.atLeast(top, policy->top());
  solver.flowIf(shape, traits, top, bottom);
  solver.atMost(bottom, 0);
}

Node Generator::inferMark(ml::MarkOp op, Shape expected) {
  Node value = infer(op.getInput(), expected);
  solver::Level level = *policy->resolve(op.getLevels(), op.getLoc());
  if (op.getKind() == ml::MarkKind::AtMost) {
    because(op, Rule::Bound);
    solver.atMost(value, level);
    return value;
  }
  Node result = solver.fresh(shapeOf(value));
  if (op.getKind() == ml::MarkKind::Level) {
    because(op, Rule::Copy);
    solver.flow(value, result);
    because(op, Rule::Mark);
  } else {
    // Nothing flows to the result, which is right only for plain data.
    refuseIf(
        op, shapeOf(value), holdsFunction | holdsMutable,
        "a value that holds a function or a mutable part cannot be released");
    because(op, Rule::Release);
    if (policy->tracesAllowedFlows)
      solver.atMost(value, 0);
  }
  solver.atLeast(result, level);
  return result;
}

Node Generator::noteShared(Declaration &type, const Template *written,
                           Node member) {
  if (!tracing || !written || !written->sharesSlots)
    return member;
  llvm::SaveAndRestore origin(solver.origin);
  because(type.op, Rule::Shared, displayName(type.head.name));
  Node shown = solver.fresh(shapeOf(member));
  equate(member, shown);
  return shown;
}

void Generator::applyMarks(Operation *op, Type written, Node root) {
  if (!policy || failed || !declarations.hasMarks(written))
    return;
  llvm::SaveAndRestore origin(solver.origin);
  // A recursive abbreviation is met again at another node, which is tied to it.
  SmallVector<std::pair<Type, Node>> expanding;
  auto visit = [&](Type type, Node node, auto &recurse) -> void {
    if (!declarations.hasMarks(type))
      return;
    auto parts = [&](ArrayRef<Type> types) {
      for (auto [index, part] : llvm::enumerate(types))
        recurse(part, solver.part(node, index), recurse);
    };
    if (auto mark = dyn_cast<ml::MarkedType>(type)) {
      Location loc = isa<UnknownLoc>(mark.getLoc()) ? op->getLoc()
                                                    : Location(mark.getLoc());
      solver::Level level = *policy->resolve(mark.getLevels(), loc);
      llvm::SaveAndRestore user(inLibrary, false);
      because(loc, Rule::TypeMark);
      solver.atLeast(node, level);
      solver.atMost(node, level);
      recurse(mark.getBody(), node, recurse);
    } else if (auto arrow = dyn_cast<ml::ArrowType>(type)) {
      Node param = solver.part(node, 0);
      recurse(arrow.getParam(),
              arrow.getLabel().getValue().starts_with("?")
                  ? solver.part(param, 0)
                  : param,
              recurse);
      recurse(arrow.getResult(), solver.part(node, 1), recurse);
    } else if (auto product = dyn_cast<ml::ProductType>(type)) {
      parts(product.getParts());
    } else if (auto poly = dyn_cast<ml::PolyType>(type)) {
      recurse(poly.getBody(), node, recurse);
    } else if (auto named = dyn_cast<ml::ConType>(type)) {
      Declaration &declaration = *declarations.findType(named.getSymbol());
      if (declaration.role != Declaration::Alias)
        return parts(named.getArgs());
      for (auto [outer, first] : expanding)
        if (outer == type)
          return equate(node, first);
      expanding.push_back({type, node});
      recurse(Declarations::substitute(declaration, declaration.expansion,
                                       named.getArgs()),
              node, recurse);
      expanding.pop_back();
    } else if (isa<ml::AliasType>(type)) {
      error(op) << "a flow mark inside a type that `as` names is not supported";
    } else {
      SmallVector<WrittenTag> tags;
      declarations.listTags(type, tags);
      for (WrittenTag tag : tags)
        if (tag.payload)
          recurse(tag.payload, payloadOf(node, tag.name), recurse);
    }
  };
  visit(written, root, visit);
}
