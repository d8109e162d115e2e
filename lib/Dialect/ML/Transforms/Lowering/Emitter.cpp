//===- Emitter.cpp - Building first-order functions -----------------------===//

#include "Lowering/Emitter.h"

#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "mlir/IR/Matchers.h"

using namespace mlir;

namespace sluice::ml::lowering {

char getLetter(Shape shape) {
  switch (shape) {
  case Shape::Immediate:
    return 'i';
  case Shape::Float:
    return 'f';
  case Shape::Int32:
    return 'w';
  case Shape::Int64:
    return 'l';
  case Shape::Nativeint:
    return 'n';
  default:
    return 'v';
  }
}

Attribute getConstant(Value value) {
  Attribute constant;
  matchPattern(value, m_Constant(&constant));
  return constant;
}

//===----------------------------------------------------------------------===//
// Program
//===----------------------------------------------------------------------===//

Program::Program(ModuleOp module, bool optimise)
    : module(module), symbols(module), representation(module),
      optimise(optimise) {
  for (auto [index, exception] : llvm::enumerate(module.getOps<ExceptionOp>()))
    serialNumbers[exception] = index + 1;
}

fo::FuncOp Program::addFunction(StringRef hint, unsigned arity,
                                Location location) {
  Type value = getType('v');
  return symbols.addFunction(hint,
                             FunctionType::get(module.getContext(),
                                               SmallVector<Type>(arity, value),
                                               value),
                             location);
}

Type Program::getType(char letter) {
  MLIRContext *context = module.getContext();
  switch (letter) {
  case 'i':
    return fo::getIntType(context);
  case 'f':
    return Float64Type::get(context);
  case 'w':
    return IntegerType::get(context, 32);
  case 'l':
  case 'n':
    return IntegerType::get(context, 64);
  default:
    return ValueType::get(context);
  }
}

fo::FuncOp Program::declare(const PrimitiveInfo &primitive) {
  Operation *existing = symbols.lookup(primitive.name);
  if (auto declared = dyn_cast_if_present<fo::FuncOp>(existing))
    return declared;
  // A type may be called `round` too. It is only ever found by other means.
  if (existing)
    symbols.remove(existing);

  auto getTypes = [&](StringRef letters) {
    SmallVector<Type> types;
    for (char letter : letters)
      if (letter != 'u')
        types.push_back(getType(letter));
    return types;
  };
  OpBuilder builder(module.getContext());
  auto function = fo::FuncOp::create(
      builder, module.getLoc(), primitive.name,
      builder.getFunctionType(getTypes(primitive.getParameters()),
                              getTypes(primitive.signature.take_back())));
  function.setNoCollect(!(primitive.flags & PrimitiveInfo::Allocates));
  function.setNoRaise(!(primitive.flags & PrimitiveInfo::Raises));
  symbols.insert(function);
  return function;
}

static Attribute getStaticIdentity(StringAttr name, unsigned serialNumber) {
  MLIRContext *context = name.getContext();
  return fo::getBlockAttr(context, abi::exceptionTag,
                          {name, fo::getIntAttr(context, serialNumber)});
}

static Attribute getUndefinedLazy(MLIRContext *context) {
  return getStaticIdentity(
      StringAttr::get(context, "CamlinternalLazy.Undefined"), 0);
}

fo::FuncOp Program::getForceFunction() {
  if (!force)
    force =
        fo::createForceFunction(symbols, getUndefinedLazy(module.getContext()));
  return force;
}

fo::GlobalOp Program::getExceptionCounter() {
  if (!exceptionCounter)
    exceptionCounter =
        symbols.addGlobal("exceptions", getType('i'), module.getLoc());
  return exceptionCounter;
}

Attribute Program::getPredefinedException(StringRef name) {
  return fo::getExternAttr(module.getContext(), "sluice_exn_" + name);
}

Attribute Program::getIdentity(ExceptionOp exception) {
#define SLUICE_NAME(name, serialNumber) #name,
  static constexpr StringLiteral predefined[] = {
      SLUICE_PREDEFINED_EXCEPTIONS(SLUICE_NAME)};
#undef SLUICE_NAME
  StringRef symbol = exception.getSymName();
  if (llvm::is_contained(predefined, symbol))
    return getPredefinedException(symbol);
  if (symbol == "Undefined_lazy")
    return getUndefinedLazy(module.getContext());
  return getStaticIdentity(exception.getTextAttr(),
                           serialNumbers.lookup(exception));
}

Attribute Program::getFailure(StringRef name, SiteAttr site) {
  MLIRContext *context = module.getContext();
  Attribute position =
      fo::getBlockAttr(context, 0,
                       {site.getFile(), fo::getIntAttr(context, site.getLine()),
                        fo::getIntAttr(context, site.getColumn())});
  return fo::getBlockAttr(context, 0, {getPredefinedException(name), position});
}

//===----------------------------------------------------------------------===//
// Numbers and data
//===----------------------------------------------------------------------===//

Emitter::Emitter(Program &program, fo::FuncOp function)
    : ImplicitLocOpBuilder(function.getLoc(), function.getContext()),
      program(program), function(function), valueType(program.getType('v')) {
  enter(function.addEntryBlock());
}

void Emitter::finish() {
  for (Block &block : function.getBody())
    if (!block.mightHaveTerminator()) {
      enter(&block);
      fo::UnreachableOp::create(*this);
    }
  fo::turnSelfTailCallsIntoLoops(function);
  tidy(function);
}

Value Emitter::folded(Operation *op) {
  Value result = foldOp(*this, op);
  if (!result)
    return op->getResult(0);
  op->erase();
  return result;
}

Value Emitter::constant(Attribute value) {
  return fo::ConstantOp::create(*this, value);
}

Value Emitter::immediate(int64_t value) {
  return constant(fo::getIntAttr(context, value));
}

Value Emitter::number(int64_t value, Type type) {
  if (!type)
    type = fo::getIntType(context);
  APInt bits = APInt(64, value).trunc(type.getIntOrFloatBitWidth());
  return arith::ConstantOp::create(*this, IntegerAttr::get(type, bits));
}

Value Emitter::unwrap(Value value, char letter) {
  if (letter == 'v' || letter == 'u')
    return value;
  Type type = program.getType(letter);
  if (Value early = unwrapped.lookup(value); early && early.getType() == type)
    return early;
  if (letter == 'i')
    return make<fo::UntagOp>(value);
  return make<fo::UnboxOp>(type, value, letter == 'n');
}

void Emitter::unwrapEarly(Value value, Shape shape) {
  Block *block = getInsertionBlock();
  Operation *op = value.getDefiningOp();
  bool isInvoked = isa_and_present<fo::InvokeOp>(op) &&
                   block == cast<fo::InvokeOp>(op).getNormal();
  // Nothing folds these away, and the current block dominates all their uses.
  bool isOpaque = !op || isa<fo::CallOp, fo::LoadOp, fo::ArrayLoadOp>(op);
  if (char letter = getLetter(shape);
      letter != 'v' &&
      (isInvoked || (isOpaque && value.getParentBlock() == block))) {
    Value number = unwrap(value, letter);
    unwrapped[value] = number;
  }
}

Value Emitter::wrap(Value raw, bool isNativeint) {
  Type type = raw.getType();
  if (type == valueType)
    return raw;
  if (type.isInteger(1))
    return tag(widen(raw));
  return type.isInteger(63) ? tag(raw) : make<fo::BoxOp>(raw, isNativeint);
}

Value Emitter::widen(Value condition) {
  return make<arith::ExtUIOp>(fo::getIntType(context), condition);
}

Value Emitter::isTrue(Value boolean) {
  return compare(arith::CmpIPredicate::ne, untag(boolean), number(0));
}

Value Emitter::negate(Value condition) {
  return make<arith::XOrIOp>(condition, number(1, getI1Type()));
}

Value Emitter::compare(arith::CmpIPredicate predicate, Value lhs, Value rhs) {
  return make<arith::CmpIOp>(predicate, lhs, rhs);
}

Value Emitter::makeArray(Value length, Value element) {
  if (program.representation.hasFlatArrays())
    return call(Primitive::ArrayMake, {length, element});
  Value array = call(Primitive::ArrayMake, {length, unit()});
  call(Primitive::ArrayFill, {array, number(0), length, element});
  return array;
}

Value Emitter::toElement(Value value, fo::Kind kind) {
  return kind == fo::Kind::Float ? unwrap(value, 'f') : value;
}

Value Emitter::block(unsigned tag, ValueRange fields, bool isMutable) {
  SmallVector<Value> elements(fields);
  if (tag == abi::floatArrayTag)
    for (Value &element : elements)
      element = unwrap(element, 'f');
  return make<fo::BlockOp>(tag, elements, isMutable);
}

Value Emitter::load(Value block, unsigned index, fo::Kind kind,
                    bool isMutable) {
  return wrap(make<fo::LoadOp>(block, index, kind, isMutable));
}

void Emitter::store(Value block, unsigned index, fo::Kind kind, Value value) {
  fo::StoreOp::create(*this, block, index, toElement(value, kind), kind);
}

Value Emitter::loadElement(Value array, Value index, fo::Kind kind) {
  return wrap(fo::ArrayLoadOp::create(*this, array, index, kind));
}

void Emitter::storeElement(Value array, Value index, fo::Kind kind,
                           Value value) {
  fo::ArrayStoreOp::create(*this, array, index, toElement(value, kind), kind);
}

//===----------------------------------------------------------------------===//
// Calls and exceptions
//===----------------------------------------------------------------------===//

Value Emitter::closure(FlatSymbolRefAttr callee, ValueRange captures,
                       unsigned arity) {
  return make<fo::ClosureOp>(callee.getValue(), captures, arity);
}

void Emitter::catchLast() {
  if (!handler)
    return;
  IRRewriter rewriter(context);
  if (Block *next =
          fo::catchExceptions(rewriter, &getInsertionBlock()->back(), handler))
    enter(next);
}

/// The result of the call that ends `block`, or null.
static Value getLastResult(Block *block) {
  Operation &last = block->back();
  return last.getNumResults() ? last.getResult(0) : Value();
}

Value Emitter::call(fo::FuncOp callee, ValueRange arguments) {
  Block *block = getInsertionBlock();
  fo::CallOp::create(*this, callee, arguments);
  if (!callee.getNoRaise())
    catchLast();
  return getLastResult(block);
}

Value Emitter::call(Primitive primitive, ValueRange arguments) {
  const PrimitiveInfo &info = getInfo(primitive);
  Value result = call(program.declare(info), arguments);
  if (info.flags == PrimitiveInfo::Pure)
    result.getDefiningOp<fo::CallOp>().setPure(true);
  if (info.flags & PrimitiveInfo::NoReturn)
    unreachable();
  return result;
}

Value Emitter::apply(Value function, ValueRange arguments) {
  while (!arguments.empty()) {
    std::optional<fo::KnownClosure> known = fo::KnownClosure::get(function);
    if (!known) {
      Block *block = getInsertionBlock();
      fo::CallOp::create(*this, function, arguments);
      catchLast();
      return getLastResult(block);
    }
    SmallVector<Value> given = known->getCaptures(*this, getLoc());
    llvm::append_range(given, arguments.take_front(known->arity));
    if (arguments.size() < known->arity)
      return closure(known->callee, given, known->arity - arguments.size());
    function = call(program.symbols.getFunction(known->callee), given);
    arguments = arguments.drop_front(known->arity);
  }
  return function;
}

Value Emitter::force(Value suspension) {
  return call(program.getForceFunction(), suspension);
}

void Emitter::require(Value condition, Attribute exception) {
  if (matchPattern(condition, m_One()))
    return;
  fo::RequireOp::create(*this, condition, constant(exception));
  catchLast();
}

void Emitter::raise(Value exception) {
  fo::RaiseOp::create(*this, exception);
  catchLast();
  enter(addBlock());
}

void Emitter::unreachable() {
  fo::UnreachableOp::create(*this);
  enter(addBlock());
}

void Emitter::leave(Value result) {
  auto call = result.getDefiningOp<fo::CallOp>();
  Block *block = getInsertionBlock();
  if (Value early = unwrapped.lookup(result);
      early && early.use_empty() && result.getParentBlock() == block) {
    unwrapped.erase(result);
    early.getDefiningOp()->erase();
  }
  bool isLast = call && !block->empty() && call == &block->back();
  fo::FuncOp callee =
      isLast ? program.symbols.getFunction(call.getCalleeAttr()) : nullptr;
  // A function of the program may have no blocks yet, but has a dotted name.
  if (!isLast || (callee && !callee.getSymName().contains('.'))) {
    fo::ReturnOp::create(*this, result);
    return;
  }
  fo::TailCallOp::create(*this, call.getCalleeAttr(), call.getArgs());
  call.erase();
}

//===----------------------------------------------------------------------===//
// Blocks
//===----------------------------------------------------------------------===//

Block *Emitter::addBlock(TypeRange arguments) {
  Block *block = &function.getBody().emplaceBlock();
  for (Type type : arguments)
    block->addArgument(type, getLoc());
  return block;
}

void Emitter::jump(Block *target, ValueRange operands) {
  cf::BranchOp::create(*this, target, operands);
}

void Emitter::branch(Value condition, Block *yes, Block *no) {
  if (getConstant(condition))
    jump(matchPattern(condition, m_Zero()) ? no : yes);
  else
    cf::CondBranchOp::create(*this, condition, yes, no);
}

void Emitter::continueIf(Value condition, Block *otherwise) {
  Block *next = addBlock();
  branch(condition, next, otherwise);
  enter(next);
}

} // namespace sluice::ml::lowering
