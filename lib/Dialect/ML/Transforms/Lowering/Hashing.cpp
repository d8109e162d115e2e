//===- Hashing.cpp - Structural hashing at a known type -------------------===//
//
// When every value of a type has the same form, the runtime's breadth-first
// walk is the same for all of them, and is done here. What is left is the
// arithmetic of Runtime/Hash.cpp on the headers, which folds, and on the
// leaves.
//
//===----------------------------------------------------------------------===//

#include "Lowering/Primitives.h"
#include "Lowering/Structure.h"

using namespace mlir;

namespace sluice::ml::lowering {

/// The limits of `Hashtbl.hash`. A longer walk is left to the runtime.
static constexpr int64_t usualMeaningful = 10, usualTotal = 100;

namespace {
/// A part of the value, in the order of the walk.
struct Part {
  Structure::Field field;
  size_t parent = 0;
  unsigned index = 0;
  /// 0 for an integer or a string.
  abi::Word header = 0;
};

class Hasher {
public:
  Hasher(Emitter &b, Value seed) : b(b), state(narrow(seed)) {}

  void add(Value bits) {
    bits = apply<arith::MulIOp>(bits, 0xcc9e2d51);
    bits = apply<arith::MulIOp>(rotate(bits, 15), 0x1b873593);
    state = rotate(b.make<arith::XOrIOp>(state, bits), 13);
    state = apply<arith::AddIOp>(apply<arith::MulIOp>(state, 5), 0xe6546b64);
  }

  void addInteger(Value value) {
    Value word = b.make<arith::ExtSIOp>(b.getI64Type(), b.untag(value));
    word = apply<arith::OrIOp>(apply<arith::ShLIOp>(word, 1), 1);
    Value high = apply<arith::ShRSIOp>(word, 32);
    high = b.make<arith::XOrIOp>(high, apply<arith::ShRSIOp>(word, 63));
    add(narrow(b.make<arith::XOrIOp>(high, word)));
  }

  void addString(Value string) {
    state = b.call(Primitive::HashString, {state, string});
  }

  Value finish() {
    state = apply<arith::MulIOp>(spread(16), 0x85ebca6b);
    state = apply<arith::MulIOp>(spread(13), 0xc2b2ae35);
    return b.make<arith::ExtUIOp>(b.program.getType('i'),
                                  apply<arith::AndIOp>(spread(16), 0x3fffffff));
  }

private:
  template <typename Op>
  Value apply(Value lhs, int64_t rhs) {
    return b.make<Op>(lhs, b.number(rhs, lhs.getType()));
  }
  Value narrow(Value number) {
    return b.make<arith::TruncIOp>(b.getI32Type(), number);
  }
  Value rotate(Value bits, int count) {
    Value high = apply<arith::ShLIOp>(bits, count);
    return b.make<arith::OrIOp>(high, apply<arith::ShRUIOp>(bits, 32 - count));
  }
  Value spread(int count) {
    return b.make<arith::XOrIOp>(state, apply<arith::ShRUIOp>(state, count));
  }

  Emitter &b;
  Value state;
};
} // namespace

/// Empty unless the type is made of tuples, records, integers and strings, and
/// the walk reaches all of it.
static SmallVector<Part> planWalk(Representation &representation, Type type) {
  SmallVector<Part> parts{{{type, fo::Kind::Generic, false}}};
  int64_t leaves = 0;
  for (size_t next = 0; next < parts.size(); ++next) {
    if (leaves == usualMeaningful || parts.size() > usualTotal)
      return {};
    Shape shape = representation.getShape(parts[next].field.type);
    if (shape == Shape::Immediate || shape == Shape::String) {
      ++leaves;
      continue;
    }
    auto structure = getStructure(representation, parts[next].field.type);
    if (shape != Shape::Other || !structure || structure->constants ||
        structure->blocks.size() != 1)
      return {};
    parts[next].header = abi::makeHeader(structure->blocks[0].size(), 0);
    for (auto [index, field] : llvm::enumerate(structure->blocks[0]))
      parts.push_back({field, next, unsigned(index)});
  }
  return parts;
}

/// Fills a function of a seed and a value.
static void hashParts(Emitter &b, ArrayRef<Part> parts) {
  Hasher hasher(b, b.function.getArgument(0));
  SmallVector<Value> values;
  for (const Part &part : parts) {
    values.push_back(values.empty()
                         ? b.function.getArgument(1)
                         : b.load(values[part.parent], part.index,
                                  part.field.kind, part.field.isMutable));
    if (part.header)
      hasher.add(b.number(int64_t(part.header), b.getI32Type()));
    else if (b.program.representation.getShape(part.field.type) ==
             Shape::String)
      hasher.addString(values.back());
    else
      hasher.addInteger(values.back());
  }
  b.leave(hasher.finish());
  b.finish();
}

Value emitHash(Emitter &b, Type type, ValueRange operands) {
  Program &program = b.program;
  if (!program.optimise ||
      fo::getIntValue(getConstant(operands[0])) != usualMeaningful ||
      fo::getIntValue(getConstant(operands[1])) != usualTotal)
    return b.call(Primitive::Hash, operands);
  type = program.representation.normalise(type);
  fo::FuncOp function = program.hashes.lookup(type);
  if (!function) {
    SmallVector<Part> parts = planWalk(program.representation, type);
    if (parts.empty())
      return b.call(Primitive::Hash, operands);
    Type number = program.getType('i');
    function = program.hashes[type] = program.symbols.addFunction(
        "hash", b.getFunctionType({number, b.valueType}, number), b.getLoc());
    Emitter inner(program, function);
    hashParts(inner, parts);
  }
  return b.call(function, operands.drop_front(2));
}

} // namespace sluice::ml::lowering
