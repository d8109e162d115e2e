//===- Convention.cpp - How compiled functions call each other ------------===//

#include "Convention.h"

using namespace mlir;
using namespace mlir::LLVM;

namespace sluice::conversion {

/// With `hp` and `ss` this leaves registers for an indirect tail call.
static constexpr unsigned uniformArguments = 8;
static constexpr unsigned integerResultRegisters = 3;
static constexpr unsigned floatResultRegisters = 2;

Convention::Convention(CodeBuilder &b, FunctionType source, Effects effects,
                       bool uniform)
    : heap(uniform || effects.collects != Collects::Never), uniform(uniform) {
  for (Type argument : source.getInputs())
    arguments.push_back(b.convertType(argument));
  for (Type result : source.getResults())
    results.push_back(b.convertType(result));

  if (effects.raises) {
    Type first = results.empty() ? b.getNoneType() : source.getResult(0);
    signal = isa<ml::ValueType>(first) ? Signal::NullValue
             : first.isInteger(63)     ? Signal::OddInteger
                                       : Signal::Flag;
  }
  unsigned integers = heap + (signal == Signal::Flag), floats = 0;
  for (Type result : results) {
    if (result.isF64() ? ++floats > floatResultRegisters
                       : ++integers > integerResultRegisters)
      break;
    returnedParts.push_back(result);
  }
  resultsInRegisters = returnedParts.size();
  if (heap)
    returnedParts.push_back(b.pointer);
  if (signal == Signal::Flag)
    returnedParts.push_back(b.getI1Type());

  Type returned = LLVMVoidType::get(b.getContext());
  if (returnedParts.size() == 1)
    returned = returnedParts.front();
  else if (returnedParts.size() > 1)
    returned = LLVMStructType::getLiteral(b.getContext(), returnedParts);
  SmallVector<Type> parameters(heap ? 2 : 0, b.pointer);
  if (uniform)
    parameters.append(uniformArguments, b.pointer);
  else
    parameters.append(arguments);
  type = LLVMFunctionType::get(returned, parameters);
}

bool Convention::returnsLike(const Convention &other) const {
  return heap == other.heap && returnedParts == other.returnedParts &&
         resultsInRegisters == other.resultsInRegisters;
}

static Value getBufferSlot(CodeBuilder &b, unsigned index) {
  return b.getAddress(b.getStringAttr(Convention::bufferName), index);
}

SmallVector<Value> Convention::packArguments(CodeBuilder &b,
                                             const Message &message) const {
  SmallVector<Value> packed;
  if (heap)
    for (Value pointer : {message.hp, message.ss})
      packed.push_back(pointer ? pointer : b.getPoison(b.pointer));
  for (auto [index, value] : llvm::enumerate(message.values)) {
    if (uniform && index >= uniformArguments)
      b.store(value, getBufferSlot(b, index), b.aliases.global);
    else
      packed.push_back(b.coerce(value, type.getParams()[packed.size()]));
  }
  while (packed.size() < type.getNumParams())
    packed.push_back(b.getPoison(b.pointer));
  return packed;
}

Convention::Message Convention::unpackArguments(CodeBuilder &b,
                                                ValueRange packed) const {
  Message message;
  if (heap) {
    message.hp = packed[0];
    message.ss = packed[1];
    packed = packed.drop_front(2);
  }
  for (auto [index, argument] : llvm::enumerate(arguments))
    message.values.push_back(
        index < packed.size()
            ? b.coerce(packed[index], argument)
            : b.load(argument, getBufferSlot(b, index), b.aliases.global));
  return message;
}

Value Convention::pack(CodeBuilder &b, ArrayRef<Value> parts) const {
  if (returnedParts.size() <= 1)
    return parts.empty() ? Value() : parts.front();
  Value packed = b.getPoison(type.getReturnType());
  for (auto [index, part] : llvm::enumerate(parts))
    if (part)
      packed = InsertValueOp::create(b, packed, part, int64_t(index));
  return packed;
}

Value Convention::extract(CodeBuilder &b, Value packed, unsigned part) const {
  if (returnedParts.size() == 1)
    return packed;
  return ExtractValueOp::create(b, packed, int64_t(part));
}

Value Convention::packResults(CodeBuilder &b, const Message &message) const {
  SmallVector<Value> parts;
  for (auto [index, value] : llvm::enumerate(message.values)) {
    if (index < resultsInRegisters)
      parts.push_back(b.coerce(value, results[index]));
    else
      b.store(value, getBufferSlot(b, index), b.aliases.global);
  }
  if (heap)
    parts.push_back(message.hp);
  if (signal == Signal::Flag)
    parts.push_back(b.getInteger(b.getI1Type(), false));
  return pack(b, parts);
}

Value Convention::packRaised(CodeBuilder &b, Value hp) const {
  SmallVector<Value> parts(resultsInRegisters);
  if (heap)
    parts.push_back(hp);
  if (signal == Signal::Flag)
    parts.push_back(b.getInteger(b.getI1Type(), true));
  else
    parts[0] = signal == Signal::OddInteger ? b.getWord(1) : b.getNull();
  return pack(b, parts);
}

Convention::Message Convention::unpackResults(CodeBuilder &b,
                                              Value packed) const {
  Message message;
  for (auto [index, result] : llvm::enumerate(results))
    message.values.push_back(
        index < resultsInRegisters
            ? extract(b, packed, index)
            : b.load(result, getBufferSlot(b, index), b.aliases.global));
  if (heap)
    message.hp = extract(b, packed, resultsInRegisters);
  return message;
}

Value Convention::hasRaised(CodeBuilder &b, Value packed,
                            const Message &unpacked) const {
  if (signal == Signal::Flag)
    return extract(b, packed, returnedParts.size() - 1);
  return b.compare(ICmpPredicate::eq, unpacked.values.front(),
                   signal == Signal::OddInteger ? b.getWord(1) : b.getNull());
}

} // namespace sluice::conversion
