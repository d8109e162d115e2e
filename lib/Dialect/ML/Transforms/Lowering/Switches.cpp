//===- Switches.cpp - Branching on a value --------------------------------===//

#include "Lowering/Switches.h"

#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"

#include <map>

using namespace mlir;

namespace sluice::ml::lowering {

void switchOnInteger(Emitter &b, Value number, ArrayRef<IntegerCase> cases,
                     Block *otherwise) {
  if (!otherwise)
    otherwise = cases.consume_back().second;
  if (cases.empty())
    return b.jump(otherwise);
  if (cases.size() == 1) {
    Value key = b.number(cases[0].first, number.getType());
    return b.branch(b.compare(arith::CmpIPredicate::eq, number, key),
                    cases[0].second, otherwise);
  }
  unsigned width = number.getType().getIntOrFloatBitWidth();
  auto keys = llvm::map_to_vector(cases, [&](const IntegerCase &each) {
    return APInt(64, each.first).trunc(width);
  });
  cf::SwitchOp::create(b, number, otherwise, ValueRange(), keys,
                       llvm::to_vector(llvm::make_second_range(cases)),
                       SmallVector<ValueRange>(cases.size()));
}

/// The word at `offset` of the block that holds `text`, padding included.
static int64_t getWord(StringRef text, size_t offset) {
  StringRef letters = text.substr(offset, abi::wordBytes);
  uint64_t word = 0;
  for (auto [index, letter] : llvm::enumerate(letters))
    word |= uint64_t(uint8_t(letter)) << (8 * index);
  if (letters.size() < abi::wordBytes)
    word |= (abi::wordBytes - 1 - letters.size()) << 56;
  return word;
}

/// Sorts the cases by `getKey`, and has `refine` tell apart those that agree.
static void switchOnPart(Emitter &b, Value part, ArrayRef<StringCase> cases,
                         Block *otherwise,
                         function_ref<int64_t(StringRef)> getKey,
                         function_ref<void(ArrayRef<StringCase>)> refine) {
  std::map<int64_t, SmallVector<StringCase>> groups;
  for (const StringCase &each : cases)
    groups[getKey(each.first)].push_back(each);
  SmallVector<IntegerCase> targets;
  for (int64_t key : llvm::make_first_range(groups))
    targets.emplace_back(key, b.addBlock());
  switchOnInteger(b, part, targets, otherwise);
  for (auto [key, target] : targets) {
    b.enter(target);
    refine(groups[key]);
  }
}

/// The string has the size of all the cases, and their bytes before `offset`.
static void switchOnWords(Emitter &b, Value string, size_t offset,
                          ArrayRef<StringCase> cases, Block *otherwise) {
  auto [text, target] = cases.front();
  if (offset > text.size())
    return b.jump(target);
  constexpr size_t longestInline = 4 * abi::wordBytes;
  if (cases.size() == 1 && text.size() - offset > longestInline) {
    Value equal = b.call(Primitive::StringEqual,
                         {string, b.constant(b.getStringAttr(text))});
    return switchOnInteger(b, equal, IntegerCase{0, otherwise}, target);
  }
  switchOnPart(
      b, fo::StringLoadOp::create(b, b.getI64Type(), string, b.number(offset)),
      cases, otherwise, [&](StringRef each) { return getWord(each, offset); },
      [&](ArrayRef<StringCase> group) {
        switchOnWords(b, string, offset + abi::wordBytes, group, otherwise);
      });
}

void switchOnString(Emitter &b, Value string, ArrayRef<StringCase> cases,
                    Block *otherwise) {
  // The last word holds the length, so strings are equal if their words are.
  switchOnPart(
      b, fo::ArrayLengthOp::create(b, string), cases, otherwise,
      [](StringRef text) { return abi::stringFields(text.size()); },
      [&](ArrayRef<StringCase> group) {
        switchOnWords(b, string, 0, group, otherwise);
      });
}

void switchOnVariant(Emitter &b, Value value, const VariantCases &immediates,
                     const VariantCases &blocks, bool polymorphic) {
  auto isPossible = [](const VariantCases &form) {
    return form.otherwise || !form.cases.empty();
  };
  Block *onImmediate = b.getInsertionBlock(), *onBlock = onImmediate;
  if (isPossible(immediates) && isPossible(blocks)) {
    onImmediate = b.addBlock();
    onBlock = b.addBlock();
    b.branch(b.make<fo::IsIntOp>(value), onImmediate, onBlock);
  }
  if (isPossible(immediates)) {
    b.enter(onImmediate);
    switchOnInteger(b, b.untag(value), immediates.cases, immediates.otherwise);
  }
  if (isPossible(blocks)) {
    b.enter(onBlock);
    Value key = polymorphic ? b.untag(b.load(value, 0, fo::Kind::Int))
                            : b.make<fo::TagOfOp>(value);
    switchOnInteger(b, key, blocks.cases, blocks.otherwise);
  }
}

} // namespace sluice::ml::lowering
