//===- InlineRecords.cpp - Keeping a record inside its constructor --------===//
//
// An inline record is part of its constructor's block. As in OCaml, a variable
// for one can only be read, changed, copied or given back to the constructor.
//
//===----------------------------------------------------------------------===//

#include "Generator.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;

bool Generator::isInlineRecord(Shape shape) {
  Declaration *type = declarationOf(shape);
  return type && type->op.getKind() == ml::TypeKind::InlineRecord;
}

/// The use of an op's result, past any flow marks. Null if it is dropped.
static OpOperand *findUse(Operation *op) {
  while (!op->use_empty() && isa<ml::MarkOp>(*op->user_begin()))
    op = *op->user_begin();
  return op->use_empty() ? nullptr : &*op->use_begin();
}

static bool looksInside(OpOperand &use) {
  if (auto record = dyn_cast<ml::RecordOp>(use.getOwner()))
    return record.getBase() == use.get();
  return isa<ml::FieldOp, ml::SetFieldOp>(use.getOwner()) &&
         use.getOperandNumber() == 0;
}

/// `op` reads a variable or builds a record.
void Generator::checkInlineRecord(Operation *op, Shape actual, Shape expected) {
  bool isWanted = isInlineRecord(expected);
  if (!isInlineRecord(actual)) {
    if (isWanted && !headOf(actual))
      error(op) << "this constructor expects an inline record";
    return;
  }
  OpOperand *use = findUse(op);
  if (use && (isa<ml::ConstructOp>(use->getOwner())
                  ? isWanted
                  : isa<ml::UseOp>(op) && looksInside(*use)))
    return;
  error(op) << "this inline record cannot leave its constructor";
}

void Generator::checkInlineArgument(Value argument, Shape expected) {
  while (auto mark = argument.getDefiningOp<ml::MarkOp>())
    argument = mark.getInput();
  if (Operation *op = argument.getDefiningOp();
      isInlineRecord(expected) && isPending(argument) &&
      !isa<ml::UseOp, ml::RecordOp>(op))
    error(op) << "this constructor expects an inline record";
}
