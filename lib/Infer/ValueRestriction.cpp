//===- ValueRestriction.cpp - What may be generalised ---------------------===//

#include "Generator.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;

/// As in OCaml, what a block computes and drops does not count.
bool infer::isExpansive(Region &region, ExpansiveTest inner) {
  return llvm::any_of(region.getOps(), [&](Operation &op) {
    bool counts = !ml::isExpression(&op) ||
                  (!op.use_empty() && !isPending(op.getResult(0)));
    return counts && inner(&op);
  });
}

bool infer::isExpansive(Operation *op, const Declarations &declarations,
                        ExpansiveTest inner) {
  if (isa<ml::ApplyOp, ml::SetFieldOp, ml::TryOp, ml::WhileOp, ml::ForOp,
          ml::NewExceptionOp>(op))
    return true;
  if (isa<ml::FunOp, ml::FormatOp, ml::CheckOp>(op))
    return false;
  if (isa<ml::ArrayOp>(op))
    return op->getNumOperands() != 0;
  if (auto record = dyn_cast<ml::RecordOp>(op);
      record && !record.getCandidates().empty()) {
    auto symbol = cast<FlatSymbolRefAttr>(record.getCandidates()[0]);
    for (Attribute field : declarations.findType(symbol.getAttr())->members)
      if (cast<ml::FieldAttr>(field).getIsMutable())
        return true;
  }
  if (!isa<ml::IfOp>(op))
    for (Value operand : op->getOperands())
      if (isPending(operand) && inner(operand.getDefiningOp()))
        return true;
  return llvm::any_of(op->getRegions(),
                      [&](Region &each) { return isExpansive(each, inner); });
}

bool Generator::isExpansive(Region &region) {
  return sluice::infer::isExpansive(
      region, [&](Operation *op) { return isExpansive(op); });
}

bool Generator::isExpansive(Operation *op) {
  return !isConstantCall(op) &&
         sluice::infer::isExpansive(op, declarations, [&](Operation *part) {
           return isExpansive(part);
         });
}

bool Generator::mentions(Shape start, function_ref<bool(Shape)> test) {
  llvm::SmallDenseSet<uint32_t, 16> seen;
  SmallVector<Shape> worklist = {start};
  while (!worklist.empty()) {
    Shape shape = solver.representative(worklist.pop_back_val());
    if (!seen.insert(shape.id).second)
      continue;
    if (test(shape))
      return true;
    const Head *head = headOf(shape);
    if (head && head->hasRow()) {
      SmallVector<std::pair<Label, Shape>> row;
      solver.entries(solver.argument(shape, 0), row);
      llvm::append_range(worklist, llvm::make_second_range(row));
    } else if (head) {
      for (unsigned i = 0; i < head->arity; ++i)
        worklist.push_back(solver.argument(shape, i));
    }
  }
  return false;
}

static bool precedes(LocationAttr a, LocationAttr b) {
  auto first = dyn_cast_or_null<FileLineColRange>(a),
       second = dyn_cast<FileLineColRange>(b);
  return first && second && first.getFilename() == second.getFilename() &&
         std::pair(first.getStartLine(), first.getStartColumn()) <
             std::pair(second.getStartLine(), second.getStartColumn());
}

void Generator::checkWeakVariables(Operation *let, size_t first) {
  std::vector<std::pair<Shape, Value>> unknown;
  auto track = [&](Shape shape, Value owner) {
    mentions(shape, [&](Shape part) {
      Declaration *type = declarationOf(part);
      if (!headOf(part) && solver.isWeak(part))
        unknown.push_back({part, owner});
      if (!type ||
          !precedes(owner.getDefiningOp()->getLoc(), type->op.getLoc()) ||
          !llvm::is_contained(weakVariables, std::pair(shape, owner)))
        return false;
      auto use = std::find_if(
          typed.begin() + first + 1, typed.end(), [&](Typed &each) {
            return resolve(each.value.getDefiningOp()) == owner;
          });
      error((use == typed.end() ? owner : use->value).getDefiningOp())
          << "the type " << displayName(type->head.name)
          << " would escape its scope, into a weak type from before it";
      return true;
    });
  };
  if (llvm::any_of(weakVariables,
                   [&](auto weak) { return headOf(weak.first); })) {
    for (auto [shape, owner] : weakVariables)
      track(shape, owner);
    weakVariables = std::exchange(unknown, {});
  }
  // Types have no place among the items, so the source gives the order. That of
  // a functor's body says nothing about its copies.
  if (!let ||
      precedes(let->getLoc(), furthestLet ? LocationAttr(furthestLet)
                                          : LocationAttr(let->getLoc())))
    return;
  furthestLet = dyn_cast<FileLineColRange>(let->getLoc());
  if (let->getNumResults() && !let->getRegion(0)
                                   .front()
                                   .back()
                                   .getOperand(0)
                                   .getDefiningOp<ml::FunOp>())
    for (Typed &variable :
         MutableArrayRef(typed).take_back(let->getNumResults()))
      track(variable.shape, variable.value);
  llvm::append_range(weakVariables, unknown);
}
