//===- StaticData.cpp - Constants and globals in the executable -----------===//

#include "StaticData.h"

#include <bit>

using namespace mlir;
using namespace mlir::LLVM;

namespace sluice::conversion {

StringAttr getProgramSymbol(StringAttr name) {
  return StringAttr::get(name.getContext(), "ml." + name.getValue());
}

abi::BoxedKind getBoxedKind(Type type, bool native) {
  if (native)
    return abi::nativeintKind;
  return type.isInteger(32) ? abi::int32Kind : abi::int64Kind;
}

Value StaticData::getValue(Attribute constant) {
  if (std::optional<int64_t> integer = fo::getIntValue(constant))
    return b.getWord(abi::tagInt(*integer));
  if (StringAttr name = fo::getExternName(constant))
    return b.getRuntimeVariable(name, 1);
  auto [entry, isNew] = names.try_emplace(constant);
  if (isNew) {
    entry->second = b.getStringAttr("constant." + Twine(names.size()));
    undefined.push_back(constant);
  }
  return b.getAddress(entry->second, 1);
}

SmallVector<Value> StaticData::getClosurePrefix(const fo::KnownClosure &known) {
  StringAttr code = getProgramSymbol(closures.getEntry(known).getSymNameAttr());
  return {b.getAddress(code), b.getWord(abi::tagInt(known.arity))};
}

void StaticData::addGlobal(fo::GlobalOp global) {
  StringAttr name = getProgramSymbol(global.getSymNameAttr());
  b.addGlobal(name.getValue(), b.word, b.getI64IntegerAttr(0),
              Linkage::Internal, /*isConstant=*/false);
  if (isa<ml::ValueType>(global.getType()))
    roots.push_back(name);
}

void StaticData::defineBytes(StringAttr name, ArrayRef<abi::Word> fields,
                             unsigned tag) {
  SmallVector<abi::Word> words{abi::makeHeader(fields.size(), tag)};
  llvm::append_range(words, fields);
  StringRef bytes(reinterpret_cast<const char *>(words.data()),
                  words.size_in_bytes());
  // Programs do write to literals, through Bytes.unsafe_of_string.
  b.addGlobal(name.getValue(), LLVMArrayType::get(b.getI8Type(), bytes.size()),
              b.getStringAttr(bytes), Linkage::Private,
              /*isConstant=*/tag != abi::stringTag);
}

void StaticData::startWords(const Twine &name, size_t size, Linkage linkage) {
  GlobalOp global = b.addGlobal(name, LLVMArrayType::get(b.pointer, size),
                                nullptr, linkage, /*isConstant=*/true);
  b.startBody(&global.getInitializerRegion().emplaceBlock());
}

void StaticData::endWords(ArrayRef<Value> words) {
  Value array = b.getPoison(LLVMArrayType::get(b.pointer, words.size()));
  for (auto [index, word] : llvm::enumerate(words))
    array = InsertValueOp::create(b, array, b.coerce(word, b.pointer),
                                  int64_t(index));
  ReturnOp::create(b, array);
}

static SmallVector<abi::Word> getStringFields(StringRef text) {
  SmallVector<abi::Word> fields(abi::stringFields(text.size()));
  char *bytes = reinterpret_cast<char *>(fields.data());
  llvm::copy(text, bytes);
  size_t last = fields.size_in_bytes() - 1;
  bytes[last] = char(last - text.size());
  return fields;
}

void StaticData::defineBlock(Attribute constant, StringAttr name) {
  auto toBits = [](double number) { return std::bit_cast<abi::Word>(number); };
  if (auto text = dyn_cast<StringAttr>(constant))
    return defineBytes(name, getStringFields(text), abi::stringTag);
  if (auto number = dyn_cast<FloatAttr>(constant))
    return defineBytes(name, toBits(number.getValueAsDouble()), abi::floatTag);
  if (auto numbers = dyn_cast<DenseF64ArrayAttr>(constant))
    return defineBytes(name, llvm::map_to_vector(numbers.asArrayRef(), toBits),
                       abi::floatArrayTag);
  if (auto number = dyn_cast<IntegerAttr>(constant)) {
    Type type = number.getType();
    return defineBytes(
        name, {getBoxedKind(type, type.isIndex()), abi::Word(number.getInt())},
        abi::boxedIntTag);
  }

  std::optional<fo::KnownClosure> closure = fo::KnownClosure::get(constant);
  auto block = dyn_cast<ArrayAttr>(constant);
  ArrayRef<Attribute> fields =
      closure ? closure->constantCaptures : fo::getBlockFields(block);
  unsigned tag = closure ? abi::closureTag : fo::getBlockTag(block);
  size_t size = fields.size() + (closure ? abi::closureFirstCapture : 0);
  startWords(name.getValue(), 1 + size, Linkage::Private);
  SmallVector<Value> words{b.getWord(abi::makeHeader(size, tag))};
  if (closure)
    words.append(getClosurePrefix(*closure));
  for (Attribute field : fields)
    words.push_back(getValue(field));
  endWords(words);
}

void StaticData::finish() {
  while (!undefined.empty()) {
    Attribute constant = undefined.pop_back_val();
    defineBlock(constant, names.lookup(constant));
  }

  startWords("sluice_global_roots", 2 * roots.size(), Linkage::External);
  SmallVector<Value> ranges;
  for (StringAttr root : roots)
    ranges.append({b.getAddress(root), b.getWord(1)});
  endWords(ranges);
  b.addGlobal("sluice_global_root_count", b.word,
              b.getI64IntegerAttr(roots.size()), Linkage::External,
              /*isConstant=*/true);
}

} // namespace sluice::conversion
