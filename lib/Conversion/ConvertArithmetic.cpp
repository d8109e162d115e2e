//===- ConvertArithmetic.cpp - arith ops, with `i63` held doubled ---------===//

#include "FunctionConverter.h"
#include "llvm/ADT/TypeSwitch.h"
#include "mlir/Dialect/Arith/IR/Arith.h"

#include <cmath>

using namespace mlir;
using LLVM::ICmpPredicate;

namespace sluice::conversion {

static bool isDoubled(Value source) { return source.getType().isInteger(63); }

static Value resize(CodeBuilder &b, Value value, Type type, bool isSigned) {
  unsigned from = value.getType().getIntOrFloatBitWidth();
  if (isSigned && from < type.getIntOrFloatBitWidth())
    return LLVM::SExtOp::create(b, type, value);
  return b.coerce(value, type);
}

/// The number that the first operand of `op` stands for.
static Value getNumber(CodeBuilder &b, Operation *op, Value operand,
                       bool isSigned) {
  if (!isDoubled(op->getOperand(0)))
    return operand;
  return isSigned ? b.halve(operand) : b.apply<LLVM::LShrOp>(operand, 1);
}

static Value convertCast(CodeBuilder &b, Operation *op, Value operand,
                         bool isSigned) {
  Value result = op->getResult(0);
  Value number = resize(b, getNumber(b, op, operand, isSigned),
                        b.convertType(result.getType()), isSigned);
  return isDoubled(result) ? b.twice(number) : number;
}

template <typename Shift>
static Value convertShift(CodeBuilder &b, Operation *op, ValueRange operands) {
  bool doubled = isDoubled(op->getResult(0));
  unsigned width = operands[0].getType().getIntOrFloatBitWidth();
  Value count = b.apply<LLVM::AndOp>(
      doubled ? b.halve(operands[1]) : operands[1], width - 1);
  Value shifted = Shift::create(b, operands[0], count);
  if (doubled && !std::is_same_v<Shift, LLVM::ShlOp>)
    return b.apply<LLVM::AndOp>(shifted, -2);
  return shifted;
}

/// The machine traps on the least integer over -1. A doubled divisor is even.
static Value convertSignedDivision(CodeBuilder &b, Operation *op,
                                   ValueRange operands, bool remainder) {
  Value lhs = operands[0], rhs = operands[1];
  if (isDoubled(op->getResult(0)))
    return remainder ? LLVM::SRemOp::create(b, lhs, rhs).getResult()
                     : b.twice(LLVM::SDivOp::create(b, lhs, rhs));
  Type type = lhs.getType();
  Value negates = b.compare(ICmpPredicate::eq, rhs, b.getInteger(type, -1));
  rhs = LLVM::SelectOp::create(b, negates, b.getInteger(type, 1), rhs);
  if (remainder)
    return LLVM::SRemOp::create(b, lhs, rhs);
  Value negated = LLVM::SubOp::create(b, b.getInteger(type, 0), lhs);
  return LLVM::SelectOp::create(b, negates, negated,
                                LLVM::SDivOp::create(b, lhs, rhs));
}

/// Out of range gives the least integer, as x86 does.
static Value convertTruncation(CodeBuilder &b, Operation *op, Value number) {
  Value result = op->getResult(0);
  Type type = b.convertType(result.getType());
  int magnitude = int(type.getIntOrFloatBitWidth()) - 1;
  Value bound =
      b.getConstant(b.getFloatAttr(number.getType(), std::ldexp(1, magnitude)));
  Value fits = LLVM::FCmpOp::create(b, LLVM::FCmpPredicate::olt,
                                    LLVM::FAbsOp::create(b, number), bound);
  Value exact = LLVM::FPToSIOp::create(b, type, number);
  Value integer = LLVM::SelectOp::create(
      b, fits, exact, b.getInteger(type, uint64_t(1) << magnitude));
  return isDoubled(result) ? b.twice(integer) : integer;
}

static Value convertFloatComparison(CodeBuilder &b, arith::CmpFOp op,
                                    ValueRange operands) {
  // Both dialects number their predicates as LLVM does.
  static_assert(unsigned(arith::CmpFPredicate::UNO) ==
                unsigned(LLVM::FCmpPredicate::uno));
  return LLVM::FCmpOp::create(b, LLVM::FCmpPredicate(op.getPredicate()),
                              operands[0], operands[1]);
}

/// If `op` is a `Source`, the `Target` op of the same operands.
template <typename Source, typename Target>
static void mirror(CodeBuilder &b, Operation *op, ValueRange operands,
                   Value &result) {
  if (isa<Source>(op))
    result = Target::create(b, b.convertType(op->getResult(0).getType()),
                            operands, ArrayRef<NamedAttribute>());
}

static Value convertDirectly(CodeBuilder &b, Operation *op, ValueRange in) {
  Value out;
  mirror<arith::AddIOp, LLVM::AddOp>(b, op, in, out);
  mirror<arith::SubIOp, LLVM::SubOp>(b, op, in, out);
  mirror<arith::AndIOp, LLVM::AndOp>(b, op, in, out);
  mirror<arith::OrIOp, LLVM::OrOp>(b, op, in, out);
  mirror<arith::XOrIOp, LLVM::XOrOp>(b, op, in, out);
  mirror<arith::RemUIOp, LLVM::URemOp>(b, op, in, out);
  mirror<arith::MinSIOp, LLVM::SMinOp>(b, op, in, out);
  mirror<arith::MaxSIOp, LLVM::SMaxOp>(b, op, in, out);
  mirror<arith::AddFOp, LLVM::FAddOp>(b, op, in, out);
  mirror<arith::SubFOp, LLVM::FSubOp>(b, op, in, out);
  mirror<arith::MulFOp, LLVM::FMulOp>(b, op, in, out);
  mirror<arith::DivFOp, LLVM::FDivOp>(b, op, in, out);
  mirror<arith::NegFOp, LLVM::FNegOp>(b, op, in, out);
  mirror<arith::ExtFOp, LLVM::FPExtOp>(b, op, in, out);
  mirror<arith::TruncFOp, LLVM::FPTruncOp>(b, op, in, out);
  mirror<arith::BitcastOp, LLVM::BitcastOp>(b, op, in, out);
  return out;
}

Value convertArithmetic(CodeBuilder &b, Operation *op, ValueRange in) {
  bool doubled = isDoubled(op->getResult(0));
  Type type = b.convertType(op->getResult(0).getType());
  return llvm::TypeSwitch<Operation *, Value>(op)
      .Case([&](arith::CmpIOp compare) {
        static_assert(unsigned(arith::CmpIPredicate::uge) ==
                      unsigned(ICmpPredicate::uge));
        return b.compare(ICmpPredicate(compare.getPredicate()), in[0], in[1]);
      })
      .Case([&](arith::CmpFOp compare) {
        return convertFloatComparison(b, compare, in);
      })
      .Case([&](arith::SelectOp) {
        Value yes = b.coerce(in[1], type);
        return LLVM::SelectOp::create(b, in[0], yes, b.coerce(in[2], type));
      })
      .Case([&](arith::MulIOp) {
        return LLVM::MulOp::create(b, in[0], doubled ? b.halve(in[1]) : in[1]);
      })
      .Case<arith::DivSIOp, arith::RemSIOp>([&](auto) {
        return convertSignedDivision(b, op, in, isa<arith::RemSIOp>(op));
      })
      .Case([&](arith::DivUIOp) {
        Value quotient = LLVM::UDivOp::create(b, in[0], in[1]);
        return doubled ? b.twice(quotient) : quotient;
      })
      .Case([&](arith::ShLIOp) { return convertShift<LLVM::ShlOp>(b, op, in); })
      .Case(
          [&](arith::ShRSIOp) { return convertShift<LLVM::AShrOp>(b, op, in); })
      .Case(
          [&](arith::ShRUIOp) { return convertShift<LLVM::LShrOp>(b, op, in); })
      .Case<arith::ExtSIOp, arith::ExtUIOp, arith::TruncIOp>([&](auto) {
        return convertCast(b, op, in[0], !isa<arith::ExtUIOp>(op));
      })
      .Case([&](arith::SIToFPOp) {
        return LLVM::SIToFPOp::create(b, type, getNumber(b, op, in[0], true));
      })
      .Case([&](arith::UIToFPOp) {
        return LLVM::UIToFPOp::create(b, type, getNumber(b, op, in[0], false));
      })
      .Case([&](arith::FPToSIOp) { return convertTruncation(b, op, in[0]); })
      .Default([&](Operation *) { return convertDirectly(b, op, in); });
}

} // namespace sluice::conversion
