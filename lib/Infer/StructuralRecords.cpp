//===- StructuralRecords.cpp - Records that no type declares --------------===//
//
// Their type is a row of fields. A literal's row is closed, and an access asks
// for an open one, as with OCaml's objects. The fields are immutable.
//
//===----------------------------------------------------------------------===//

#include "Generator.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;

bool Generator::isStructural(Operation *op, Shape known) {
  const Head *head = headOf(known);
  return cast<ArrayAttr>(*op->getInherentAttr("candidates")).empty() &&
         (!head || head->form == Head::Record ||
          (resolution &&
           !(head->declaration && head->declaration->isRecord())));
}

Node Generator::structuralField(Operation *op, Node record, StringAttr field) {
  Shape row = solver.makeRow(
      declarations.tagLabel(field),
      reader.entry(reader.constant(Head::Present), solver.freshShape()),
      solver.freshShape(Kind::Row));
  Shape wanted = solver.makeShape(declarations.builtin(Head::Record), row);
  if (!solver.unify(shapeOf(record), wanted)) {
    if (resolution)
      resolution->hasClashed = true;
    else
      error(op)
          << "the type "
          << TypeWriter(declarations, solver, context).print(shapeOf(record))
          << " has no field " << field.getValue();
    return poison();
  }
  because(op, Rule::Load, field);
  return payloadOf(record, field);
}

Node Generator::inferStructuralRecord(ml::RecordOp op, Node base) {
  auto fields = op.getFields().getAsRange<StringAttr>();
  Node value;
  if (base) {
    // A copy has the type of its base, with the same levels or higher ones.
    for (StringAttr field : fields)
      structuralField(op, base, field);
    value = solver.fresh(shapeOf(base));
    because(op, Rule::Copy);
    solver.flow(base, value);
  } else {
    Shape row = reader.closedRow();
    llvm::SmallDenseSet<StringAttr> seen;
    for (StringAttr field : fields) {
      if (!seen.insert(field).second)
        error(op) << "the field " << field.getValue()
                  << " is defined several times";
      else
        row = solver.makeRow(
            declarations.tagLabel(field),
            reader.entry(reader.constant(Head::Present), solver.freshShape()),
            row);
    }
    value =
        solver.fresh(solver.makeShape(declarations.builtin(Head::Record), row));
  }
  for (auto [name, operand] : llvm::zip(fields, op->getOpOperands())) {
    if (failed)
      break;
    Node field =
        resolution ? structuralField(op, value, name) : payloadOf(value, name);
    Node given = inferArgument(operand, shapeOf(field));
    because(op, Rule::Build, name);
    solver.flow(given, field);
  }
  return value;
}
