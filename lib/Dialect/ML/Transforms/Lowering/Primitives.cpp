//===- Primitives.cpp - Expanding primitives ------------------------------===//

#include "Lowering/Primitives.h"

using namespace mlir;

namespace sluice::ml::lowering {

using enum Primitive;
using arith::CmpIPredicate;

namespace {
/// One application of a primitive. Operands and results are unboxed as its
/// signature says.
class Expansion {
public:
  Expansion(Emitter &b, Primitive primitive, Type type, ValueRange values)
      : b(b), representation(b.program.representation), primitive(primitive),
        type(type) {
    for (auto [value, letter] :
         llvm::zip_equal(values, getInfo(primitive).getParameters()))
      if (letter != 'u')
        operands.push_back(b.unwrap(value, letter));
  }

  /// Returns null if the primitive has no result.
  Value emit();

private:
  Value emitArithmetic();
  Value emitConversion();
  Value emitMemoryAccess();
  Value emitStringAccess();
  Value emitControl();

  template <typename Op>
  Value binary() {
    return b.make<Op>(operands[0], operands[1]);
  }
  template <typename Op>
  Value convert(Value input, Type to = nullptr) {
    return b.make<Op>(to ? to : getResultType(), input);
  }
  /// Truncates or extends the sign.
  Value resize(Value number, Type to);
  Value like(Value other, int64_t value) {
    return b.number(value, other.getType());
  }
  void checkDivisor();
  template <typename LengthOp>
  void checkBounds();
  void checkRoom();
  Value callMath(StringRef name);

  Type getResultType() {
    return b.program.getType(getInfo(primitive).getResult());
  }
  /// The OCaml type of a parameter or, just past the last, of the result.
  Type getTypeAt(unsigned position);
  fo::Kind getArrayKind() {
    return representation.getElementKind(
        representation.getElementType(getTypeAt(0)));
  }

  Emitter &b;
  Representation &representation;
  Primitive primitive;
  Type type;
  SmallVector<Value> operands;
};
} // namespace

Type Expansion::getTypeAt(unsigned position) {
  Type rest = type;
  for (unsigned i = 0; i < getInfo(primitive).getParameters().size(); ++i) {
    auto arrow = dyn_cast<ArrowType>(representation.resolve(rest));
    if (!arrow)
      return representation.getUnknownType();
    if (i == position)
      return arrow.getParam();
    rest = arrow.getResult();
  }
  return rest;
}

Value Expansion::resize(Value number, Type to) {
  unsigned from = number.getType().getIntOrFloatBitWidth();
  if (from == to.getIntOrFloatBitWidth())
    return number;
  return from < to.getIntOrFloatBitWidth()
             ? convert<arith::ExtSIOp>(number, to)
             : convert<arith::TruncIOp>(number, to);
}

void Expansion::checkDivisor() {
  b.require(b.compare(CmpIPredicate::ne, operands[1], like(operands[1], 0)),
            b.program.getPredefinedException("Division_by_zero"));
}

template <typename LengthOp>
void Expansion::checkBounds() {
  b.require(
      b.compare(CmpIPredicate::ult, operands[1], b.make<LengthOp>(operands[0])),
      fo::getOutOfBoundsAttr(b.getContext()));
}

/// A small block is left to the collector, whose failure ends the program.
void Expansion::checkRoom() {
  constexpr int64_t smallWords = 1 << 22;
  Block *done = b.addBlock();
  b.continueIf(b.compare(CmpIPredicate::sgt, operands[0], b.number(smallWords)),
               done);
  Value hasRoom = b.call(GcHasRoom, operands);
  b.require(b.compare(CmpIPredicate::ne, hasRoom, b.number(0)),
            b.program.getPredefinedException("Out_of_memory"));
  b.jump(done);
  b.enter(done);
}

Value Expansion::callMath(StringRef name) {
  auto call = fo::CallOp::create(
      b, b.program.declare({name, "f>f", PrimitiveInfo::Pure}), operands);
  call.setPure(true);
  return call.getResult(0);
}

#define CASE_BOXED(operation)                                                  \
  case Int32##operation:                                                       \
  case Int64##operation:                                                       \
  case Nativeint##operation

// Each of the following tries the next if the primitive is not one of its own.

Value Expansion::emitArithmetic() {
  // clang-format off
  switch (primitive) {
  CASE_BOXED(Neg): case NegInt:
    return b.make<arith::SubIOp>(like(operands[0], 0), operands[0]);
  case SuccInt: return b.make<arith::AddIOp>(operands[0], b.number(1));
  case PredInt: return b.make<arith::SubIOp>(operands[0], b.number(1));
  CASE_BOXED(Add): case AddInt: return binary<arith::AddIOp>();
  CASE_BOXED(Sub): case SubInt: return binary<arith::SubIOp>();
  CASE_BOXED(Mul): case MulInt: return binary<arith::MulIOp>();
  CASE_BOXED(Div): case DivInt: checkDivisor(); [[fallthrough]];
  case UnsafeDivInt: return binary<arith::DivSIOp>();
  CASE_BOXED(Mod): case ModInt: checkDivisor(); [[fallthrough]];
  case UnsafeModInt: return binary<arith::RemSIOp>();
  CASE_BOXED(And): case AndInt: case SequAnd: return binary<arith::AndIOp>();
  CASE_BOXED(Or): case OrInt: case SequOr: return binary<arith::OrIOp>();
  CASE_BOXED(Xor): case XorInt: return binary<arith::XOrIOp>();
  CASE_BOXED(Lsl): case LslInt:
    return b.make<arith::ShLIOp>(operands[0], resize(operands[1], getResultType()));
  CASE_BOXED(Lsr): case LsrInt:
    return b.make<arith::ShRUIOp>(operands[0], resize(operands[1], getResultType()));
  CASE_BOXED(Asr): case AsrInt:
    return b.make<arith::ShRSIOp>(operands[0], resize(operands[1], getResultType()));
  case BoolNot:
    return b.negate(b.compare(CmpIPredicate::ne, operands[0], b.number(0)));
  case NegFloat: return b.make<arith::NegFOp>(operands[0]);
  case AbsFloat: return callMath("fabs");
  case SqrtFloat: return callMath("sqrt");
  case AddFloat: return binary<arith::AddFOp>();
  case SubFloat: return binary<arith::SubFOp>();
  case MulFloat: return binary<arith::MulFOp>();
  case DivFloat: return binary<arith::DivFOp>();
  default: return emitConversion();
  }
  // clang-format on
}

Value Expansion::emitConversion() {
  // clang-format off
  switch (primitive) {
  CASE_BOXED(OfInt): CASE_BOXED(ToInt):
  case Int64OfInt32: case Int64ToInt32:
  case Int64OfNativeint: case Int64ToNativeint:
    return resize(operands[0], getResultType());
  CASE_BOXED(OfFloat): case IntOfFloat:
    return convert<arith::FPToSIOp>(operands[0]);
  CASE_BOXED(ToFloat): case FloatOfInt:
    return convert<arith::SIToFPOp>(operands[0]);
  case Int64BitsOfFloat: case Int64FloatOfBits:
    return convert<arith::BitcastOp>(operands[0]);
  case Int32BitsOfFloat:
    return convert<arith::BitcastOp>(convert<arith::TruncFOp>(operands[0], b.getF32Type()));
  case Int32FloatOfBits:
    return convert<arith::ExtFOp>(convert<arith::BitcastOp>(operands[0], b.getF32Type()));
  case Identity: case BytesToString: case BytesOfString:
    return operands[0];
  default: return emitMemoryAccess();
  }
  // clang-format on
}

#undef CASE_BOXED

Value Expansion::emitMemoryAccess() {
  switch (primitive) {
  case MakeMutable:
    return b.block(0, operands, /*isMutable=*/true);
  case Field0:
  case Field1:
    return b.load(operands[0], primitive == Field1,
                  representation.getFieldKind(getTypeAt(1)),
                  !isa<ProductType>(representation.resolve(getTypeAt(0))));
  case SetField0:
    b.store(operands[0], 0, representation.getFieldKind(getTypeAt(1)),
            operands[1]);
    return nullptr;
  case Incr:
  case Decr: {
    Value count = b.untag(b.load(operands[0], 0, fo::Kind::Int, true));
    count = b.make<arith::AddIOp>(count, b.number(primitive == Incr ? 1 : -1));
    b.store(operands[0], 0, fo::Kind::Int, b.tag(count));
    return nullptr;
  }
  case ArrayLength:
    return b.make<fo::ArrayLengthOp>(operands[0]);
  case ArraySafeGet:
    checkBounds<fo::ArrayLengthOp>();
    [[fallthrough]];
  case ArrayUnsafeGet:
    return b.loadElement(operands[0], operands[1], getArrayKind());
  case ArraySafeSet:
    checkBounds<fo::ArrayLengthOp>();
    [[fallthrough]];
  case ArrayUnsafeSet:
    b.storeElement(operands[0], operands[1], getArrayKind(), operands[2]);
    return nullptr;
  default:
    return emitStringAccess();
  }
}

Value Expansion::emitStringAccess() {
  auto load = [&](unsigned bits) -> Value {
    Value loaded = fo::StringLoadOp::create(b, b.getIntegerType(bits),
                                            operands[0], operands[1]);
    return bits < 32 ? convert<arith::ExtUIOp>(loaded) : loaded;
  };
  auto store = [&](unsigned bits) -> Value {
    fo::StringStoreOp::create(b, operands[0], operands[1],
                              resize(operands[2], b.getIntegerType(bits)));
    return nullptr;
  };
  // clang-format off
  switch (primitive) {
  case StringLength: case BytesLength: return b.make<fo::StringLengthOp>(operands[0]);
  case StringSafeGet: case BytesSafeGet: checkBounds<fo::StringLengthOp>(); [[fallthrough]];
  case StringUnsafeGet: case BytesUnsafeGet: return load(8);
  case BytesGet16: return load(16);
  case BytesGet32: return load(32);
  case BytesGet64: return load(64);
  case BytesSafeSet: checkBounds<fo::StringLengthOp>(); [[fallthrough]];
  case BytesUnsafeSet: return store(8);
  case BytesSet16: return store(16);
  case BytesSet32: return store(32);
  case BytesSet64: return store(64);
  default: return emitControl();
  }
  // clang-format on
}

Value Expansion::emitControl() {
  switch (primitive) {
  case Raise:
  case RaiseNoTrace:
    b.raise(operands[0]);
    return nullptr;
  case Unreachable:
    b.unreachable();
    return nullptr;
  case ExpectRoom:
    checkRoom();
    return nullptr;
  case Opaque:
    return fo::OpaqueOp::create(b, operands[0]);
  case Ignore:
    return nullptr;
  case Apply:
    return b.apply(operands[0], operands[1]);
  case RevApply:
    return b.apply(operands[1], operands[0]);
  case LazyForce:
    return b.force(operands[0]);
  case LazyIsVal:
    return b.compare(CmpIPredicate::eq,
                     b.make<fo::TagOfOp>(operands[0], /*is_mutable=*/true),
                     b.number(abi::forwardTag));
  case LazyFromVal:
    return b.block(abi::forwardTag, operands);
  case ObjIsInt:
    return b.make<fo::IsIntOp>(operands[0]);
  case Eq:
  case Unchanged:
    return binary<fo::SameOp>();
  case NotEq:
    return b.negate(binary<fo::SameOp>());
  default:
    llvm_unreachable("a primitive of the table has no expansion");
  }
}

Value Expansion::emit() {
  if (primitive == ArrayMake)
    return b.makeArray(operands[0], operands[1]);
  if (primitive == Hash)
    return emitHash(b, getTypeAt(3), operands);
  if (!getInfo(primitive).name.starts_with("%"))
    return b.call(primitive, operands);
  if (isComparison(primitive))
    return emitComparison(b, primitive, getTypeAt(0), operands[0], operands[1]);
  return emitArithmetic();
}

Value emitPrimitive(Emitter &b, Primitive primitive, Type type,
                    ValueRange arguments) {
  const PrimitiveInfo &info = getInfo(primitive);
  Value result = Expansion(b, primitive, type, arguments).emit();
  if (!result || (info.flags & PrimitiveInfo::NoReturn))
    return b.unit();
  return b.wrap(result, info.getResult() == 'n');
}

Value getPrimitiveClosure(Emitter &b, Primitive primitive, Type type) {
  Program &program = b.program;
  const PrimitiveInfo &info = getInfo(primitive);
  unsigned arity = info.getParameters().size();
  bool dependsOnType = info.name.starts_with("%") && info.signature[0] == 'v';
  std::pair key(primitive, dependsOnType ? type : Type());
  fo::FuncOp wrapper = program.wrappers.lookup(key);
  if (!wrapper) {
    wrapper = program.addFunction(info.name.ltrim('%'), arity, b.getLoc());
    program.wrappers[key] = wrapper;
    Emitter inner(program, wrapper);
    inner.leave(emitPrimitive(inner, primitive, type, wrapper.getArguments()));
    inner.finish();
  }
  return b.closure(SymbolRefAttr::get(wrapper), {}, arity);
}

} // namespace sluice::ml::lowering
