//===- Data.cpp - Lowering literals, constructors, records and arrays -----===//

#include "Lowering/StructuralRecords.h"
#include "Lowering/TermLowering.h"

#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;

namespace sluice::ml::lowering {

static Attribute getLiteral(ConstOp op) {
  auto integer = dyn_cast<IntegerAttr>(op.getValue());
  Builder builder(op.getContext());
  switch (op.getKind()) {
  case LiteralKind::Int:
  case LiteralKind::Char:
    return fo::getIntAttr(op.getContext(), integer.getInt());
  case LiteralKind::Int32:
    return builder.getI32IntegerAttr(integer.getInt());
  case LiteralKind::Nativeint:
    return builder.getIndexAttr(integer.getInt());
  default:
    return op.getValue();
  }
}

static fo::Kind getKind(Representation &representation,
                        const RecordLayout &layout, Type type) {
  return layout.isFlat() ? fo::Kind::Float : representation.getFieldKind(type);
}

Value TermLowering::loadField(Value record, const RecordLayout &layout,
                              unsigned position, Type type) {
  return b.load(record, layout.getOffset() + position,
                getKind(representation, layout, type),
                layout.fields[position].getIsMutable());
}

/// The constant that the bulk of a big literal is, found without making ops
/// that would fold to it. Returns null for anything else.
Attribute TermLowering::getStaticData(Operation *op) {
  if (auto literal = dyn_cast<ConstOp>(op))
    return getLiteral(literal);
  if (!isa<TupleOp, ListOp>(op))
    return nullptr;
  SmallVector<Attribute> parts;
  for (Value part : op->getOperands()) {
    auto binding = bindings.find(getName(part));
    if (binding == bindings.end() || !binding->second.constant)
      return nullptr;
    parts.push_back(binding->second.constant);
  }
  if (isa<TupleOp>(op))
    return fo::getBlockAttr(b.getContext(), 0, parts);
  Attribute list = fo::getIntAttr(b.getContext(), 0);
  for (Attribute part : llvm::reverse(parts))
    list = fo::getBlockAttr(b.getContext(), 0, {part, list});
  return list;
}

/// The list of the elements from `first` on.
Value TermLowering::lowerList(ListOp op, size_t first) {
  auto [tail, length] = listTails.lookup(op);
  if (!tail)
    tail = b.immediate(0);
  for (Value element :
       llvm::reverse(op.getParts().drop_front(first).drop_back(length)))
    tail = b.block(0, {get(element), tail});
  listTails[op] = {tail, op.getParts().size() - first};
  return tail;
}

/// Links an element of a long literal as soon as it is known, so that they are
/// not all live at once.
void TermLowering::extendList(Value element) {
  constexpr size_t longestShort = 16;
  auto list = dyn_cast_if_present<ListOp>(
      element.hasOneUse() ? *element.user_begin() : nullptr);
  if (!list || list.getParts().size() <= longestShort ||
      list->getBlock() != element.getParentBlock() ||
      isa<ProgramOp>(list->getParentOp()))
    return;
  size_t position = element.use_begin()->getOperandNumber();
  OperandRange rest = list.getParts().drop_front(position);
  size_t length = listTails.lookup(list).second;
  if (length < rest.size() &&
      llvm::all_of(
          rest.drop_back(length),
          [&](Value each) {
            return bindings.contains(getName(each)) ||
                   globals.bindings.contains(getName(each));
          }))
    lowerList(list, position);
}

Value TermLowering::lowerData(Operation *op) {
  return TypeSwitch<Operation *, Value>(op)
      .Case([&](TupleOp tuple) { return b.block(0, get(tuple.getParts())); })
      .Case([&](ConstructOp construct) { return lowerConstruct(construct); })
      .Case([&](RecordOp record) { return lowerRecord(record); })
      .Case([&](ArrayOp array) { return lowerArray(array); })
      .Case([&](LazyOp suspension) { return lowerLazy(suspension); })
      .Case([&](ListOp list) { return lowerList(list, 0); })
      .Case([&](TagOp tag) {
        Value hash = b.immediate(hashVariantTag(tag.getName()));
        return tag.getParts().empty()
                   ? hash
                   : b.block(0, {hash, get(tag.getParts()[0])});
      })
      .Case([&](FieldOp field) {
        if (isStructural(field))
          return loadLabelledField(
              b, get(field.getInput()), field.getInput().getType(),
              field.getNameAttr(),
              representation.getFieldKind(field.getType()));
        const RecordLayout &layout = *representation.getRecordOf(field);
        return loadField(get(field.getInput()), layout,
                         layout.positions.lookup(field.getNameAttr()),
                         field.getType());
      })
      .Case([&](SetFieldOp set) {
        const RecordLayout &layout = *representation.getRecordOf(set);
        Value record = get(set.getRecord());
        b.store(record,
                layout.getOffset() + layout.positions.lookup(set.getNameAttr()),
                getKind(representation, layout, set.getValue().getType()),
                get(set.getValue()));
        return b.unit();
      })
      .DefaultUnreachable("the terms were checked");
}

Value TermLowering::lowerConstruct(ConstructOp op) {
  const ConstructorLayout &layout = *representation.getConstructorOf(op);
  SmallVector<Value> fields = get(op.getParts());
  if (layout.inlineRecord)
    return fields[0];
  if (layout.getArity() == 1 && fields.size() > 1)
    fields = {b.block(0, fields)};
  if (!layout.extension)
    return fields.empty() ? b.immediate(layout.tag)
                          : b.block(layout.tag, fields);
  fields.insert(fields.begin(), getIdentity(layout.extension));
  return fields.size() == 1 ? fields[0] : b.block(0, fields);
}

Value TermLowering::lowerRecord(RecordOp op) {
  if (isStructural(op))
    return buildStructuralRecord(b, op, get(op.getParts()));
  const RecordLayout &layout = *representation.getRecordOf(op);
  SmallVector<Value> fields(layout.fields.size());
  for (auto [name, part] : llvm::zip(op.getFields(), op.getParts()))
    fields[layout.positions.lookup(cast<StringAttr>(name))] = get(part);
  Value base = op.getBase() ? get(op.getBase()) : nullptr;
  for (auto [position, field] : llvm::enumerate(fields))
    if (!field)
      field =
          loadField(base, layout, position, layout.fields[position].getType());
  if (layout.extension)
    fields.insert(fields.begin(), getIdentity(layout.extension));
  return b.block(layout.tag, fields, layout.isMutable);
}

Value TermLowering::lowerArray(ArrayOp op) {
  SmallVector<Value> elements = get(op.getParts());
  if (elements.empty())
    return b.constant(fo::getBlockAttr(b.getContext(), 0, {}));
  fo::Kind kind = representation.getElementKind(op.getParts()[0].getType());

  constexpr size_t longestConstantInline = 8, longestInline = 256;
  if (elements.size() > longestConstantInline &&
      llvm::all_of(elements, getConstant)) {
    bool isFlat = representation.hasFlatArrays() &&
                  isa<FloatAttr>(getConstant(elements[0]));
    Value original =
        b.block(isFlat ? unsigned(abi::floatArrayTag) : 0, elements);
    return b.call(Primitive::ArraySub,
                  {original, b.number(0), b.number(elements.size())});
  }
  if (elements.size() <= longestInline) {
    for (Value &element : elements)
      element = b.toElement(element, kind);
    return fo::ArrayOp::create(b, elements, kind);
  }
  Value array = b.makeArray(b.number(elements.size()), elements[0]);
  for (auto [index, element] : llvm::drop_begin(llvm::enumerate(elements)))
    b.storeElement(array, b.number(index), kind, element);
  return array;
}

/// Whether OCaml makes `lazy e` already forced, where `op` is all of `e`.
static bool isEvaluated(Operation &op) {
  return isa<UseOp, ConstOp, FunOp, YieldOp>(op) ||
         (isa<ConstructOp, TagOp>(op) && op.getNumOperands() == 0);
}

Value TermLowering::lowerLazy(LazyOp op) {
  if (llvm::all_of(op.getBody().front(), isEvaluated))
    return b.block(abi::forwardTag, lowerValue(op.getBody()));
  return b.block(abi::lazyTag, lowerFunction(op), /*isMutable=*/true);
}

Value TermLowering::getIdentity(ExceptionOp exception) {
  if (!exception.getLocal())
    return b.constant(b.program.getIdentity(exception));
  return read(lookUp(getName(exception)));
}

void TermLowering::lowerNewException(NewExceptionOp op) {
  ExceptionOp exception =
      representation.getRootException(op.getSymbolAttr().getAttr());
  fo::GlobalOp counter = b.program.getExceptionCounter();
  Value count = fo::GlobalLoadOp::create(b, counter.getType(),
                                         counter.getSymName(), true);
  count = b.make<arith::AddIOp>(count, b.number(1));
  fo::GlobalStoreOp::create(b, counter.getSymName(), count);
  // These come after all the static identities.
  Value serialNumber = b.make<arith::AddIOp>(count, b.number(int64_t(1) << 32));
  Value identity =
      b.block(abi::exceptionTag,
              {b.constant(exception.getTextAttr()), b.tag(serialNumber)}, true);
  if (isa<ProgramOp>(op->getParentOp()))
    bindGlobal(getName(exception), identity, "exception");
  else
    bindings[getName(exception)] = Binding::get(identity);
}

} // namespace sluice::ml::lowering
