//===- TermBuilder.cpp - Making the commonest ops cheaply -----------------===//

#include "TermBuilder.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::import;

template <typename Op>
static OperationName getName(OpBuilder &builder) {
  return OperationName(Op::getOperationName(), builder.getContext());
}

TermBuilder::TermBuilder(OpBuilder &builder)
    : builder(builder), untyped(builder.getType<ml::UntypedType>()),
      noAttributes(builder.getDictionaryAttr({})),
      useName(getName<ml::UseOp>(builder)),
      globalName(getName<ml::GlobalOp>(builder)),
      constantName(getName<ml::ConstOp>(builder)),
      applyName(getName<ml::ApplyOp>(builder)),
      yieldName(getName<ml::YieldOp>(builder)) {
  for (auto [index, kind] : llvm::enumerate(kinds))
    kind = ml::LiteralKindAttr::get(builder.getContext(),
                                    static_cast<ml::LiteralKind>(index));
}

Operation *TermBuilder::insert(Location loc, OperationName name,
                               ValueRange operands, void *properties) {
  ArrayRef<Type> results(&untyped, name == yieldName ? 0 : 1);
  return builder.insert(Operation::create(loc, name, results, operands,
                                          noAttributes, properties,
                                          BlockRange(), /*numRegions=*/0));
}

Value TermBuilder::use(Location loc, Value variable) {
  return insert(loc, useName, variable)->getResult(0);
}

Value TermBuilder::global(Location loc, FlatSymbolRefAttr symbol) {
  ml::GlobalOp::Properties properties;
  properties.symbol = symbol;
  return insert(loc, globalName, {}, &properties)->getResult(0);
}

Value TermBuilder::constant(Location loc, ml::LiteralKind kind,
                            Attribute value) {
  ml::ConstOp::Properties properties;
  properties.kind = kinds[static_cast<size_t>(kind)];
  properties.value = value;
  return insert(loc, constantName, {}, &properties)->getResult(0);
}

ml::ApplyOp TermBuilder::apply(Location loc, ValueRange operands,
                               ArrayAttr labels) {
  ml::ApplyOp::Properties properties;
  properties.labels = labels;
  return cast<ml::ApplyOp>(insert(loc, applyName, operands, &properties));
}

void TermBuilder::yield(Value value) {
  insert(value.getLoc(), yieldName, value);
}
