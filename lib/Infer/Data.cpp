//===- Data.cpp - Typing tuples, constructors and records -----------------===//

#include "Generator.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;
using solver::LabelSet;

Node Generator::inferTuple(ml::TupleOp op, Shape expected) {
  const Head &head = declarations.tuple(op.getNumOperands());
  bool hinted = headOf(expected) == &head;
  SmallVector<Node, 4> parts;
  for (unsigned i = 0; i < head.arity; ++i)
    parts.push_back(infer(op.getOperand(i),
                          hinted ? solver.argument(expected, i) : Shape()));
  return solver.make(head, parts);
}

Node Generator::inferCollection(Operation *op, const Head &head,
                                Shape expected) {
  Node collection = solver.fresh(instance(head, expected));
  Node element = solver.part(collection, 0);
  for (OpOperand &operand : op->getOpOperands()) {
    Node given = inferArgument(operand, shapeOf(element));
    because(op, Rule::Build);
    solver.flow(given, element);
  }
  return collection;
}

bool Generator::spreadTuple(Operation *op, unsigned parts,
                            SmallVectorImpl<Node> &args) {
  if (args.size() == parts)
    return true;
  Node tuple = args.pop_back_val();
  const Head &head = declarations.tuple(parts);
  if (!expect(op, instance(head, shapeOf(tuple)), shapeOf(tuple)) ||
      !expectHead(op, tuple, head))
    return false;
  for (unsigned i = 0; i < parts; ++i)
    args.push_back(solver.part(tuple, i));
  return true;
}

Node Generator::inferConstruct(ml::ConstructOp op, Shape expected) {
  Constructor constructor = chooseConstructor(op, op.getNameAttr(), expected);
  if (!constructor ||
      !checkArity(op, op.getNameAttr(), constructor.args().size(),
                  op.getNumOperands()))
    return poison();
  Shape shape = instance(constructor.type->head, expected);
  if (!constructor.extension && !op.getNumOperands())
    return solver.bare(shape);
  Node value = solver.fresh(shape);
  because(op, Rule::Copy);
  SmallVector<Node, 4> args;
  Node payload;
  if (Extension *extension = constructor.extension) {
    payloadOf(*extension, value, payload = atom(), args);
    Label label = extension->root->label;
    Node raised = slot(value, Slot::Raises);
    solver.flowAt(slot(value, Slot::Context), raised, LabelSet::only(label));
    solver.flowAt(payload, raised, LabelSet::only(label + 1));
    solver.flow(payload, slot(value, Slot::Contents));
  } else {
    memberOf(*constructor.type, constructor.index, value, args);
  }
  if (!spreadTuple(op, op.getNumOperands(), args))
    return poison();
  for (auto [operand, arg] : llvm::zip(op->getOpOperands(), args)) {
    if (hasInlineRecords)
      checkInlineArgument(operand.get(), shapeOf(arg));
    Node given = inferArgument(operand, shapeOf(arg));
    because(op, Rule::Build, op.getName());
    solver.flow(given, arg);
    solver.guard(arg, payload);
  }
  return value;
}

std::pair<Shape, Shape> Generator::variantWith(StringAttr tag, Shape presence,
                                               bool hasPayload) {
  Shape entry =
      reader.entry(presence, hasPayload ? solver.freshShape() : Shape());
  Shape row = solver.makeRow(declarations.tagLabel(tag), entry,
                             solver.freshShape(Kind::Row));
  return {reader.variant(row), entry};
}

Node Generator::payloadOf(Node variant, StringAttr tag) {
  return solver.part(
      solver.entry(solver.part(variant, 0), declarations.tagLabel(tag)), 1);
}

Node Generator::inferTag(ml::TagOp op, Shape expected) {
  bool hasPayload = !op.getParts().empty();
  Shape shape =
      variantWith(op.getNameAttr(), reader.constant(Head::Present), hasPayload)
          .first;
  if (!expect(op, shape, expected))
    return poison();
  Node value = solver.fresh(shape);
  if (hasPayload) {
    Node payload = payloadOf(value, op.getNameAttr());
    Node given = inferArgument(op->getOpOperand(0), shapeOf(payload));
    because(op, Rule::Build, op.getName());
    solver.flow(given, payload);
  }
  return value;
}

Node Generator::inferRecord(ml::RecordOp op, Shape expected) {
  Node base = op.getBase() ? infer(op.getBase()) : Node();
  Shape known = base && !declarationOf(expected) ? shapeOf(base) : expected;
  if (isStructural(op, known))
    return inferStructuralRecord(op, base);
  Declaration *record =
      chooseRecord(op, cast<StringAttr>(op.getFields()[0]), known);
  if (!record)
    return poison();
  if (base) {
    Operation *at = op.getBase().getDefiningOp();
    if (!expectHead(at ? at : op, base, record->head))
      return poison();
  }

  SmallVector<Value> given(record->members.size());
  SmallVector<unsigned> indices;
  for (auto [name, part] :
       llvm::zip(op.getFields().getAsRange<StringAttr>(), op.getParts())) {
    std::optional<unsigned> index = findField(op, *record, name);
    if (index && given[*index])
      error(op) << "the field " << name.getValue()
                << " is defined several times";
    if (failed)
      return poison();
    given[*index] = part;
    indices.push_back(*index);
  }
  if (!llvm::is_sorted(indices)) {
    llvm::sort(indices);
    SmallVector<Attribute> names;
    SmallVector<Value> order;
    for (auto [position, index] : llvm::enumerate(indices)) {
      names.push_back(record->field(index).getName());
      op->setOperand(position, given[index]);
      order.insert(order.begin(), given[index]);
    }
    op.setFieldsAttr(ArrayAttr::get(context, names));
    reorder(op, order);
  }

  Node value = solver.fresh(instance(record->head, expected));
  SmallVector<StringRef> missing;
  for (unsigned index = 0; index < given.size(); ++index) {
    if (given[index])
      continue;
    if (!base) {
      missing.push_back(record->field(index).getName());
      continue;
    }
    because(op, Rule::Copy);
    Node kept = guarded(fieldOf(*record, index, base, /*onlyRead=*/true),
                        slot(base, Slot::Own));
    Node field = fieldOf(*record, index, value);
    if (expect(op, shapeOf(kept), shapeOf(field)))
      solver.flow(kept, field);
  }
  if (!missing.empty())
    error(op) << "some record fields are undefined: "
              << llvm::join(missing, " ");
  for (auto [position, index] : llvm::enumerate(indices))
    writeField(op->getOpOperand(position), *record, index, value);
  return value;
}

Node Generator::inferField(ml::FieldOp op) {
  Node value = infer(op.getInput());
  if (isStructural(op, shapeOf(value))) {
    Node field = structuralField(op, value, op.getNameAttr());
    return guarded(field, slot(value, Slot::Own));
  }
  Declaration *record = chooseRecord(op, op.getNameAttr(), shapeOf(value));
  Operation *at = op.getInput().getDefiningOp();
  if (!record || !expectHead(at ? at : op, value, record->head))
    return poison();
  return readField(op, *record, record->memberIndices[op.getNameAttr()], value);
}

Node Generator::inferSetField(ml::SetFieldOp op) {
  Node value = infer(op.getRecord());
  Declaration *record = chooseRecord(op, op.getNameAttr(), shapeOf(value));
  Operation *at = op.getRecord().getDefiningOp();
  if (!record || !expectHead(at ? at : op, value, record->head))
    return poison();
  unsigned index = record->memberIndices[op.getNameAttr()];
  if (!record->field(index).getIsMutable())
    error(op) << "the record field " << op.getName() << " is not mutable";
  Node field = writeField(op.getValueMutable(), *record, index, value);
  Node pc = atom();
  solver.flow(slot(value, Slot::Own), pc);
  solver.guard(pc, field);
  perform(op, {pc});
  return solver.bare(unitShape);
}
