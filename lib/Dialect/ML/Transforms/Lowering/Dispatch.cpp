//===- Dispatch.cpp - Choosing among the heads of patterns ----------------===//

#include "Lowering/Dispatch.h"

#include "Lowering/Switches.h"

#include <bit>

using namespace mlir;

namespace sluice::ml::lowering {

static Key getLiteralKey(Attribute literal) {
  if (auto integer = dyn_cast<IntegerAttr>(literal))
    return {integer.getInt(), nullptr};
  // The addition makes one key of 0 and -0.
  if (auto number = dyn_cast<FloatAttr>(literal))
    return {std::bit_cast<int64_t>(number.getValueAsDouble() + 0.0), nullptr};
  return {0, literal.getAsOpaquePointer()};
}

SmallVector<Key> getKeys(Representation &representation, Operation *pattern) {
  const void *block = UnitAttr::get(pattern->getContext()).getAsOpaquePointer();
  if (auto range = dyn_cast<PatRangeOp>(pattern))
    return llvm::map_to_vector(
        llvm::seq_inclusive<int64_t>(range.getLow(), range.getHigh()),
        [](int64_t code) { return Key(code, nullptr); });
  if (auto literal = dyn_cast<PatConstOp>(pattern))
    return {getLiteralKey(literal.getValue())};
  if (auto tag = dyn_cast<PatTagOp>(pattern))
    return {{hashVariantTag(tag.getName()),
             tag.getParts().empty() ? nullptr : block}};
  if (auto construct = dyn_cast<PatConstructOp>(pattern)) {
    const ConstructorLayout *layout =
        representation.getConstructorOf(construct);
    if (layout->extension)
      return {{0, layout}};
    return {{layout->tag, layout->getArity() ? block : nullptr}};
  }
  return {{pattern->getNumResults(), nullptr}};
}

bool areAlike(Representation &representation, Operation *first,
              Operation *second) {
  auto getFamily =
      [&](Operation *pattern) -> std::tuple<const void *, unsigned, unsigned> {
    if (auto literal = dyn_cast<PatConstOp>(pattern))
      return {nullptr, static_cast<unsigned>(literal.getKind()), 0};
    if (isa<PatRangeOp>(pattern))
      return {nullptr, static_cast<unsigned>(LiteralKind::Char), 0};
    const void *kind = pattern->getName().getAsOpaquePointer();
    auto construct = dyn_cast<PatConstructOp>(pattern);
    if (!construct)
      return {kind, 0, 0};
    const ConstructorLayout *layout =
        representation.getConstructorOf(construct);
    return {kind, layout->constants, layout->blocks};
  };
  return getFamily(first) == getFamily(second);
}

static SmallVector<IntegerCase> getIntegerCases(ArrayRef<Outcome> outcomes) {
  return llvm::map_to_vector(outcomes, [](const Outcome &outcome) {
    return IntegerCase(outcome.key.first, outcome.block);
  });
}

static void dispatchLiteral(Emitter &b, Value value, LiteralKind kind,
                            ArrayRef<Outcome> outcomes, Block *otherwise) {
  auto getLiteral = [](const Outcome &outcome) {
    return cast<PatConstOp>(outcome.pattern).getValue();
  };
  if (kind == LiteralKind::String) {
    auto cases = llvm::map_to_vector(outcomes, [&](const Outcome &outcome) {
      return StringCase(cast<StringAttr>(getLiteral(outcome)), outcome.block);
    });
    return switchOnString(b, value, cases, otherwise);
  }
  if (kind == LiteralKind::Float) {
    Value number = b.unwrap(value, 'f');
    for (const Outcome &outcome : outcomes) {
      Value literal = b.unwrap(b.constant(getLiteral(outcome)), 'f');
      b.continueIf(
          b.make<arith::CmpFOp>(arith::CmpFPredicate::UNE, number, literal),
          outcome.block);
    }
    return b.jump(otherwise);
  }
  char letter = kind == LiteralKind::Int32       ? 'w'
                : kind == LiteralKind::Int64     ? 'l'
                : kind == LiteralKind::Nativeint ? 'n'
                                                 : 'i';
  switchOnInteger(b, b.unwrap(value, letter), getIntegerCases(outcomes),
                  otherwise);
}

static void dispatchExtension(Emitter &b, IdentityReader getIdentity,
                              Value value, ArrayRef<Outcome> outcomes,
                              Block *otherwise) {
  for (const Outcome &outcome : outcomes) {
    const ConstructorLayout &layout =
        *b.program.representation.getConstructorOf(
            cast<PatConstructOp>(outcome.pattern));
    // An identity has a first field too: its name, which no identity equals.
    Value identity =
        layout.getArity() ? b.load(value, 0, fo::Kind::Pointer) : value;
    Block *next = b.addBlock();
    b.branch(b.make<fo::SameOp>(identity, getIdentity(layout.extension)),
             outcome.block, next);
    b.enter(next);
  }
  b.jump(otherwise);
}

void dispatch(Emitter &b, Value value, ArrayRef<Outcome> outcomes,
              Block *otherwise, IdentityReader getIdentity) {
  Operation *first = outcomes[0].pattern;
  if (auto literal = dyn_cast<PatConstOp>(first))
    return dispatchLiteral(b, value, literal.getKind(), outcomes, otherwise);
  if (isa<PatRangeOp>(first))
    return dispatchLiteral(b, value, LiteralKind::Char, outcomes, otherwise);
  if (isa<PatArrayOp>(first))
    return switchOnInteger(b, b.make<fo::ArrayLengthOp>(value),
                           getIntegerCases(outcomes), otherwise);

  auto construct = dyn_cast<PatConstructOp>(first);
  const ConstructorLayout *layout =
      construct ? b.program.representation.getConstructorOf(construct)
                : nullptr;
  if (layout && layout->extension)
    return dispatchExtension(b, getIdentity, value, outcomes, otherwise);
  VariantCases immediates, blocks;
  for (const Outcome &outcome : outcomes)
    (outcome.key.second ? blocks : immediates)
        .cases.emplace_back(outcome.key.first, outcome.block);
  if (!layout || immediates.cases.size() < layout->constants)
    immediates.otherwise = otherwise;
  if (!layout || blocks.cases.size() < layout->blocks)
    blocks.otherwise = otherwise;
  switchOnVariant(b, value, immediates, blocks, /*polymorphic=*/!layout);
}

} // namespace sluice::ml::lowering
