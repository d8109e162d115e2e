//===- FirstOrderConstants.cpp - The attributes of ml.fo.constant ---------===//

#include "sluice/Dialect/ML/IR/FirstOrderConstants.h"

#include "sluice/Dialect/ML/IR/FirstOrderOps.h"
#include "mlir/IR/Matchers.h"

using namespace mlir;

namespace sluice::ml::fo {

IntegerAttr getIntAttr(MLIRContext *context, int64_t value) {
  return IntegerAttr::get(getIntType(context), APInt(64, value).trunc(63));
}

std::optional<int64_t> getIntValue(Attribute constant) {
  auto integer = dyn_cast_if_present<IntegerAttr>(constant);
  if (!integer || !integer.getType().isSignlessInteger(63))
    return std::nullopt;
  return integer.getInt();
}

ArrayAttr getBlockAttr(MLIRContext *context, unsigned tag,
                       ArrayRef<Attribute> fields) {
  Builder builder(context);
  SmallVector<Attribute> elements{builder.getI64IntegerAttr(tag)};
  llvm::append_range(elements, fields);
  return builder.getArrayAttr(elements);
}

unsigned getBlockTag(ArrayAttr block) {
  return cast<IntegerAttr>(block[0]).getInt();
}

ArrayRef<Attribute> getBlockFields(ArrayAttr block) {
  return block.getValue().drop_front();
}

DictionaryAttr getExternAttr(MLIRContext *context, const Twine &name) {
  return DictionaryAttr::get(
      context, NamedAttribute("extern", StringAttr::get(context, name)));
}

StringAttr getExternName(Attribute constant) {
  auto entries = dyn_cast_if_present<DictionaryAttr>(constant);
  return entries ? entries.getAs<StringAttr>("extern") : nullptr;
}

Attribute getOutOfBoundsAttr(MLIRContext *context) {
  return getBlockAttr(context, 0,
                      {getExternAttr(context, "sluice_exn_Invalid_argument"),
                       StringAttr::get(context, "index out of bounds")});
}

std::optional<KnownClosure> KnownClosure::get(Value value) {
  if (auto constant = value.getDefiningOp<ConstantOp>())
    return get(constant.getValue());
  auto closure = value.getDefiningOp<ClosureOp>();
  if (!closure)
    return std::nullopt;
  return KnownClosure{.callee = closure.getCalleeAttr(),
                      .arity = closure.getArity(),
                      .self = closure.getSelf(),
                      .captures = closure.getCaptures()};
}

std::optional<KnownClosure> KnownClosure::get(Attribute constant) {
  auto entries = dyn_cast_if_present<DictionaryAttr>(constant);
  if (!entries)
    return std::nullopt;
  auto callee = entries.getAs<FlatSymbolRefAttr>("closure");
  auto arity = entries.getAs<IntegerAttr>("arity");
  if (!callee || !arity || !arity.getValue().isStrictlyPositive())
    return std::nullopt;
  KnownClosure closure{.callee = callee,
                       .arity = unsigned(arity.getValue().getLimitedValue()),
                       .self = entries.contains("self")};
  if (auto captures = entries.getAs<ArrayAttr>("captures"))
    closure.constantCaptures = captures.getValue();
  return closure;
}

DictionaryAttr KnownClosure::getAttr() const {
  Builder builder(callee.getContext());
  SmallVector<NamedAttribute> entries{
      {"closure", callee}, {"arity", builder.getI64IntegerAttr(arity)}};
  if (self)
    entries.emplace_back("self", builder.getUnitAttr());
  if (!constantCaptures.empty())
    entries.emplace_back("captures", builder.getArrayAttr(constantCaptures));
  return builder.getDictionaryAttr(entries);
}

SmallVector<Value> KnownClosure::getCaptures(OpBuilder &builder,
                                             Location location) const {
  SmallVector<Value> values(captures);
  for (Attribute capture : constantCaptures)
    values.push_back(ConstantOp::create(builder, location, capture));
  return values;
}

bool isWellFormedConstant(Attribute constant) {
  if (auto integer = dyn_cast<IntegerAttr>(constant)) {
    Type type = integer.getType();
    return type.isIndex() || type.isSignlessInteger(32) ||
           type.isSignlessInteger(63) || type.isSignlessInteger(64);
  }
  if (auto number = dyn_cast<FloatAttr>(constant))
    return number.getType().isF64();
  if (auto block = dyn_cast<ArrayAttr>(constant)) {
    auto tag = block.empty() ? nullptr : dyn_cast<IntegerAttr>(block[0]);
    return tag && tag.getType().isSignlessInteger(64) &&
           tag.getValue().ult(abi::firstUnscannedTag);
  }
  if (auto floats = dyn_cast<DenseF64ArrayAttr>(constant))
    return !floats.empty();
  return isa<StringAttr>(constant) || getExternName(constant) ||
         KnownClosure::get(constant);
}

} // namespace sluice::ml::fo
