//===- Comparisons.cpp - Structural comparison at a known type ------------===//
//
// Numbers are compared in line. When optimising, each tuple, record and variant
// type that is compared gets functions for `=` and `compare`, which visit the
// parts in the runtime's order, and hand it those of any other type.
//
//===----------------------------------------------------------------------===//

#include "Lowering/Primitives.h"
#include "Lowering/Structure.h"
#include "Lowering/Switches.h"

using namespace mlir;

namespace sluice::ml::lowering {

using enum Primitive;
using arith::CmpFPredicate;
using arith::CmpIPredicate;

namespace {
struct Predicate {
  CmpIPredicate onIntegers;
  CmpFPredicate onFloats;
  Primitive inRuntime;
};
} // namespace

static Predicate getPredicate(Primitive comparison) {
  switch (comparison) {
  case Equal:
    return {CmpIPredicate::eq, CmpFPredicate::OEQ, PolyEqual};
  case NotEqual:
    return {CmpIPredicate::ne, CmpFPredicate::UNE, PolyNotEqual};
  case LessThan:
    return {CmpIPredicate::slt, CmpFPredicate::OLT, PolyLessThan};
  case LessEqual:
    return {CmpIPredicate::sle, CmpFPredicate::OLE, PolyLessEqual};
  case GreaterThan:
    return {CmpIPredicate::sgt, CmpFPredicate::OGT, PolyGreaterThan};
  default:
    return {CmpIPredicate::sge, CmpFPredicate::OGE, PolyGreaterEqual};
  }
}

//===----------------------------------------------------------------------===//
// Numbers and strings
//===----------------------------------------------------------------------===//

static Value compareIntegers(Emitter &b, Primitive comparison, Value lhs,
                             Value rhs) {
  if (comparison != Compare)
    return b.compare(getPredicate(comparison).onIntegers, lhs, rhs);
  // With branches, a test of the result can be threaded to each outcome.
  Block *done = b.addBlock(b.program.getType('i'));
  for (auto [predicate, order] :
       {std::pair(CmpIPredicate::eq, 0), std::pair(CmpIPredicate::slt, -1)}) {
    Block *next = b.addBlock();
    b.continueIf(b.compare(predicate, lhs, rhs), next);
    b.jump(done, b.number(order));
    b.enter(next);
  }
  b.jump(done, b.number(1));
  b.enter(done);
  return done->getArgument(0);
}

static Value compareFloats(Emitter &b, Primitive comparison, Value lhs,
                           Value rhs) {
  if (comparison != Compare)
    return b.make<arith::CmpFOp>(getPredicate(comparison).onFloats, lhs, rhs);
  auto count = [&](CmpFPredicate predicate, Value x, Value y) {
    return b.widen(b.make<arith::CmpFOp>(predicate, x, y));
  };
  // A NaN, which alone differs from itself, comes before every number.
  Value above = count(CmpFPredicate::OGT, lhs, rhs);
  above = b.make<arith::AddIOp>(above, count(CmpFPredicate::OEQ, lhs, lhs));
  Value below = count(CmpFPredicate::OLT, lhs, rhs);
  below = b.make<arith::AddIOp>(below, count(CmpFPredicate::OEQ, rhs, rhs));
  return b.make<arith::SubIOp>(above, below);
}

static Value isNonZero(Emitter &b, Value number) {
  return b.compare(CmpIPredicate::ne, number, b.number(0));
}

static Value equalStrings(Emitter &b, Value lhs, Value rhs) {
  if (!b.program.optimise)
    return isNonZero(b, b.call(StringEqual, {lhs, rhs}));
  Block *yes = b.addBlock(), *no = b.addBlock();
  Block *done = b.addBlock(b.getI1Type());
  if (getConstant(lhs))
    std::swap(lhs, rhs);
  if (auto text = dyn_cast_if_present<StringAttr>(getConstant(rhs))) {
    switchOnString(b, lhs, StringCase{text, yes}, no);
  } else {
    // Most strings that differ do so in the first word, which all have.
    auto getFirstWord = [&](Value string) -> Value {
      return fo::StringLoadOp::create(b, b.getI64Type(), string, b.number(0));
    };
    Value first = getFirstWord(lhs);
    b.continueIf(b.compare(CmpIPredicate::eq, first, getFirstWord(rhs)), no);
    b.continueIf(b.negate(b.make<fo::SameOp>(lhs, rhs)), yes);
    Value words = b.make<fo::ArrayLengthOp>(lhs);
    words = b.make<arith::OrIOp>(words, b.make<fo::ArrayLengthOp>(rhs));
    b.continueIf(b.compare(CmpIPredicate::ne, words, b.number(1)), yes);
    b.branch(isNonZero(b, b.call(StringEqual, {lhs, rhs})), yes, no);
  }
  for (Block *outcome : {yes, no}) {
    b.enter(outcome);
    b.jump(done, b.number(outcome == yes, b.getI1Type()));
  }
  b.enter(done);
  return done->getArgument(0);
}

//===----------------------------------------------------------------------===//
// Tuples, records and variants
//===----------------------------------------------------------------------===//

bool isTotallyOrdered(Representation &representation, Type type) {
  llvm::SmallSetVector<Type, 8> reached;
  reached.insert(representation.normalise(type));
  for (size_t next = 0; next < reached.size(); ++next) {
    Shape shape = representation.getShape(reached[next]);
    if (shape == Shape::Unknown || shape == Shape::Float)
      return false;
    if (shape != Shape::Other)
      continue;
    auto structure = getStructure(representation, reached[next]);
    if (!structure)
      return false;
    for (ArrayRef<Structure::Field> fields : structure->blocks)
      for (const Structure::Field &field : fields)
        reached.insert(field.type);
  }
  return true;
}

/// Fills a function for `Equal` or `Compare`.
static void compareStructures(Emitter &b, Primitive comparison, Type type,
                              const Structure &structure) {
  Value lhs = b.function.getArgument(0), rhs = b.function.getArgument(1);
  bool isEquality = comparison == Equal;
  auto answer = [&](int order) {
    return isEquality ? b.number(order == 0, b.getI1Type()) : b.number(order);
  };
  auto leaveIf = [&](Value condition, function_ref<Value()> result) {
    Block *exit = b.addBlock(), *next = b.addBlock();
    b.branch(condition, exit, next);
    b.enter(exit);
    b.leave(result());
    b.enter(next);
  };
  auto leaveIfDecided = [&](Value result) {
    leaveIf(isEquality ? b.negate(result) : isNonZero(b, result),
            [&] { return result; });
  };

  if (!isEquality || isTotallyOrdered(b.program.representation, type))
    leaveIf(b.make<fo::SameOp>(lhs, rhs), [&] { return answer(0); });
  if (structure.constants) {
    leaveIf(b.make<fo::IsIntOp>(lhs), [&] {
      if (isEquality)
        return b.make<fo::SameOp>(lhs, rhs);
      leaveIf(b.negate(b.make<fo::IsIntOp>(rhs)), [&] { return answer(-1); });
      Value left = b.untag(lhs);
      return compareIntegers(b, Compare, left, b.untag(rhs));
    });
    leaveIf(b.make<fo::IsIntOp>(rhs), [&] { return answer(1); });
  }

  SmallVector<IntegerCase> cases;
  for (size_t tag = 0; tag < structure.blocks.size(); ++tag)
    cases.emplace_back(tag, b.addBlock());
  Value tag = b.make<fo::TagOfOp>(lhs);
  if (cases.size() > 1)
    leaveIfDecided(
        compareIntegers(b, comparison, tag, b.make<fo::TagOfOp>(rhs)));
  switchOnInteger(b, tag, cases, nullptr);
  for (auto [each, fields] : llvm::zip_equal(cases, structure.blocks)) {
    b.enter(each.second);
    for (auto [index, field] : llvm::enumerate(fields)) {
      Value left = b.load(lhs, index, field.kind, field.isMutable);
      Value right = b.load(rhs, index, field.kind, field.isMutable);
      Value result = emitComparison(b, comparison, field.type, left, right);
      if (index + 1 < fields.size())
        leaveIfDecided(result);
      else
        b.leave(result);
    }
  }
}

/// Returns null if the runtime must do it.
static fo::FuncOp getComparisonFunction(Emitter &b, Primitive comparison,
                                        Type type) {
  Program &program = b.program;
  if (fo::FuncOp known = program.comparisons.lookup({comparison, type}))
    return known;
  auto structure = getStructure(program.representation, type);
  // Types that are not regular have many instances.
  constexpr size_t mostFunctions = 400;
  if (!structure || program.comparisons.size() >= mostFunctions)
    return nullptr;

  bool isEquality = comparison == Equal;
  fo::FuncOp function = program.symbols.addFunction(
      isEquality ? "equal" : "compare",
      b.getFunctionType({b.valueType, b.valueType},
                        isEquality ? b.getI1Type() : program.getType('i')),
      b.getLoc());
  program.comparisons[{comparison, type}] = function;
  Emitter inner(program, function);
  compareStructures(inner, comparison, type, *structure);
  inner.finish();
  return function;
}

static Value compareBlocks(Emitter &b, Primitive comparison, Type type,
                           Value lhs, Value rhs) {
  Representation &representation = b.program.representation;
  if (b.program.optimise) {
    type = representation.normalise(type);
    if (comparison == Equal || comparison == Compare) {
      if (fo::FuncOp function = getComparisonFunction(b, comparison, type))
        return b.call(function, {lhs, rhs});
    } else if (isTotallyOrdered(representation, type)) {
      Value order = compareBlocks(b, Compare, type, lhs, rhs);
      return compareIntegers(b, comparison, order, b.number(0));
    }
  }
  if (comparison == Compare)
    return b.call(PolyCompare, {lhs, rhs});
  return isNonZero(b, b.call(getPredicate(comparison).inRuntime, {lhs, rhs}));
}

Value emitComparison(Emitter &b, Primitive comparison, Type type, Value lhs,
                     Value rhs) {
  Shape shape = b.program.representation.getShape(type);
  if (char letter = getLetter(shape); letter != 'v') {
    Value left = b.unwrap(lhs, letter), right = b.unwrap(rhs, letter);
    return letter == 'f' ? compareFloats(b, comparison, left, right)
                         : compareIntegers(b, comparison, left, right);
  }
  if (comparison == NotEqual)
    return b.negate(emitComparison(b, Equal, type, lhs, rhs));
  if (comparison == Equal && (fo::isImmediate(lhs) || fo::isImmediate(rhs)))
    return b.make<fo::SameOp>(lhs, rhs);
  if (shape != Shape::String)
    return compareBlocks(b, comparison, type, lhs, rhs);
  if (comparison == Equal)
    return equalStrings(b, lhs, rhs);
  Value order = b.call(StringCompare, {lhs, rhs});
  return comparison == Compare
             ? order
             : compareIntegers(b, comparison, order, b.number(0));
}

} // namespace sluice::ml::lowering
