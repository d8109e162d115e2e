//===- CodeBuilder.cpp - Shorthand for building the LLVM dialect ----------===//

#include "CodeBuilder.h"

#include "sluice/Dialect/ML/IR/MLTypes.h"
#include "sluice/Runtime/ABI.h"
#include "mlir/IR/Matchers.h"

using namespace mlir;
using namespace mlir::LLVM;

namespace sluice::conversion {

AliasClasses::AliasClasses(MLIRContext *context) {
  auto add = [&](const Twine &name, TBAANodeAttr parent) {
    auto type = TBAATypeDescriptorAttr::get(context, name.str(),
                                            TBAAMemberAttr::get(parent, 0));
    return TBAATagAttr::get(type, type, 0);
  };
  auto root = TBAARootAttr::get(context, StringAttr::get(context, "sluice"));
  shadowStack = add("shadow stack", root);
  global = add("global", root);
  heap = add("heap", root);
  auto addToHeap = [&](const Twine &name) {
    return add(name, heap.getBaseType());
  };
  header = addToHeap("header");
  bytes = addToHeap("bytes");
  boxed = addToHeap("boxed number");
  floatElement = addToHeap("float element");
  element = addToHeap("element");
  intElement = add("int element", element.getBaseType());
  pointerElement = add("pointer element", element.getBaseType());
  for (size_t index = 0; index < fields.size(); ++index) {
    fields[index] = addToHeap("field " + Twine(index));
    floatFields[index] = addToHeap("float field " + Twine(index));
  }
}

CodeBuilder::CodeBuilder(ModuleOp output)
    : ImplicitLocOpBuilder(UnknownLoc::get(output.getContext()),
                           output.getContext()),
      word(getI64Type()), pointer(LLVMPointerType::get(getContext())),
      aliases(getContext()), output(output) {}

Type CodeBuilder::convertType(Type type) const {
  if (isa<ml::ValueType>(type))
    return pointer;
  return type.isInteger(63) ? word : type;
}

void CodeBuilder::startBody(Block *block) {
  entry = block;
  lastConstant = nullptr;
  constants.clear();
  setInsertionPointToEnd(block);
}

Block *CodeBuilder::addBlock(TypeRange arguments) {
  Block *block = &entry->getParent()->emplaceBlock();
  for (Type type : arguments)
    block->addArgument(type, getLoc());
  return block;
}

template <typename Build>
Value CodeBuilder::getCached(const void *key, int64_t variant, Build build) {
  Value &value = constants[{key, variant}];
  if (!value) {
    InsertionGuard guard(*this);
    if (lastConstant)
      setInsertionPointAfter(lastConstant);
    else
      setInsertionPointToStart(entry);
    value = build();
    lastConstant = value.getDefiningOp();
  }
  return value;
}

Value CodeBuilder::getConstant(TypedAttr value) {
  return getCached(value.getAsOpaquePointer(), 0, [&] {
    return ConstantOp::create(*this, value.getType(), value);
  });
}

Value CodeBuilder::getInteger(Type type, int64_t value) {
  return getCached(type.getAsOpaquePointer(), value, [&] {
    APInt bits = APInt(64, value).trunc(type.getIntOrFloatBitWidth());
    return ConstantOp::create(*this, type, IntegerAttr::get(type, bits));
  });
}

Value CodeBuilder::getPoison(Type type) {
  return getCached(TypeAttr::get(type).getAsOpaquePointer(), 0,
                   [&] { return PoisonOp::create(*this, type); });
}

Value CodeBuilder::getNull() {
  return getCached(pointer.getAsOpaquePointer(), 0,
                   [&] { return ZeroOp::create(*this, pointer); });
}

Value CodeBuilder::getAddress(StringAttr symbol, int64_t words) {
  Value base = words ? getAddress(symbol) : nullptr;
  return getCached(symbol.getAsOpaquePointer(), words, [&]() -> Value {
    if (base)
      return offset(base, words);
    return AddressOfOp::create(*this, pointer, FlatSymbolRefAttr::get(symbol));
  });
}

Value CodeBuilder::getRuntimeVariable(StringRef name, int64_t words) {
  // The size is left open: some of these are whole blocks.
  if (variables.insert(name).second)
    addGlobal(name, LLVMArrayType::get(word, 0), nullptr, Linkage::External,
              /*isConstant=*/false);
  return getAddress(getStringAttr(name), words);
}

Value CodeBuilder::coerce(Value value, Type type) {
  Type source = value.getType();
  if (source == type)
    return value;
  if (source == pointer) {
    auto cast = value.getDefiningOp<IntToPtrOp>();
    value = cast ? cast.getArg() : PtrToIntOp::create(*this, word, value);
  } else if (source.isF64()) {
    value = BitcastOp::create(*this, word, value);
  } else if (source != word) {
    value = ZExtOp::create(*this, word, value);
  }

  if (type == pointer)
    return IntToPtrOp::create(*this, type, value);
  if (type.isF64())
    return BitcastOp::create(*this, type, value);
  return type == word ? value : TruncOp::create(*this, type, value);
}

Value CodeBuilder::offset(Value base, int64_t words) {
  if (words == 0)
    return base;
  int64_t bytes = words * abi::wordBytes;
  // A run of allocations would otherwise be a chain of offsets, which LLVM's
  // fast instruction selector walks again for each store.
  if (auto inner = base.getDefiningOp<GEPOp>();
      inner && inner.getElemType() == getI8Type() &&
      inner.getDynamicIndices().empty()) {
    base = inner.getBase();
    bytes += inner.getRawConstantIndices().front();
  }
  return GEPOp::create(*this, pointer, getI8Type(), base,
                       ArrayRef<GEPArg>(int32_t(bytes)),
                       GEPNoWrapFlags::inbounds);
}

Value CodeBuilder::load(Type type, Value address, AliasClasses::Tag tag) {
  auto op = LoadOp::create(*this, type, address, tag == aliases.bytes ? 1 : 0);
  op.setTbaaAttr(getArrayAttr(tag));
  return op;
}

void CodeBuilder::store(Value value, Value address, AliasClasses::Tag tag) {
  StoreOp::create(*this, value, address, tag == aliases.bytes ? 1 : 0)
      .setTbaaAttr(getArrayAttr(tag));
}

Value CodeBuilder::compare(ICmpPredicate predicate, Value lhs, Value rhs) {
  return ICmpOp::create(*this, predicate, lhs, rhs);
}

Value CodeBuilder::halve(Value doubled) {
  IntegerAttr constant;
  if (matchPattern(doubled, m_Constant(&constant)))
    return getWord(constant.getInt() >> 1);
  auto shift = AShrOp::create(*this, doubled, getWord(1));
  shift.setIsExact(true);
  return shift;
}

Value CodeBuilder::twice(Value number) { return apply<ShlOp>(number, 1); }

void CodeBuilder::branchRarely(Value condition, Block *rare, Block *usual,
                               ValueRange usualOperands) {
  CondBrOp::create(*this, condition, rare, ValueRange(), usual, usualOperands,
                   std::pair<uint32_t, uint32_t>(1, 2000));
}

LLVMFuncOp CodeBuilder::addFunction(StringRef name, LLVMFunctionType type,
                                    Linkage linkage) {
  InsertionGuard guard(*this);
  setInsertionPointToEnd(output.getBody());
  auto function = LLVMFuncOp::create(*this, name, type, linkage,
                                     /*dsoLocal=*/true);
  function.setNoUnwind(true);
  return function;
}

LLVMFuncOp CodeBuilder::declareFunction(StringRef name, Type result,
                                        TypeRange arguments) {
  LLVMFuncOp &function = declarations[name];
  if (!function) {
    auto type =
        LLVMFunctionType::get(result ? result : LLVMVoidType::get(getContext()),
                              llvm::to_vector(arguments));
    function = addFunction(name, type, Linkage::External);
  }
  return function;
}

CallOp CodeBuilder::call(LLVMFuncOp callee, ValueRange arguments) {
  auto op = CallOp::create(*this, callee, arguments);
  op.setCConv(callee.getCConv());
  return op;
}

GlobalOp CodeBuilder::addGlobal(const Twine &name, Type type, Attribute value,
                                Linkage linkage, bool isConstant) {
  InsertionGuard guard(*this);
  setInsertionPointToEnd(output.getBody());
  return GlobalOp::create(*this, type, isConstant, linkage, name.str(), value,
                          abi::wordBytes, /*addrSpace=*/0, /*dsoLocal=*/true);
}

} // namespace sluice::conversion
