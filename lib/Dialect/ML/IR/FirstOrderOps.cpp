//===- FirstOrderOps.cpp - Registers and verifies the first-order ops -----===//

#include "sluice/Dialect/ML/IR/FirstOrderOps.h"

#include "sluice/Dialect/ML/IR/FirstOrderConstants.h"
#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Interfaces/FunctionImplementation.h"

using namespace mlir;

#include "sluice/Dialect/ML/IR/FirstOrderEnums.cpp.inc"

#define GET_OP_CLASSES
#include "sluice/Dialect/ML/IR/FirstOrderOps.cpp.inc"

void sluice::ml::MLDialect::registerFirstOrderOps() {
  addOperations<
#define GET_OP_LIST
#include "sluice/Dialect/ML/IR/FirstOrderOps.cpp.inc"
      >();
}

Operation *sluice::ml::MLDialect::materializeConstant(OpBuilder &builder,
                                                      Attribute value,
                                                      Type type,
                                                      Location location) {
  if (isa<ValueType>(type))
    return fo::ConstantOp::create(builder, location, value);
  return arith::ConstantOp::materialize(builder, value, type, location);
}

namespace sluice::ml::fo {

IntegerType getIntType(MLIRContext *context) {
  return IntegerType::get(context, 63);
}

Type getElementType(MLIRContext *context, Kind kind) {
  if (kind == Kind::Float)
    return Float64Type::get(context);
  return ValueType::get(context);
}

static bool allValues(TypeRange types) {
  return llvm::all_of(types, llvm::IsaPred<ValueType>);
}

//===--- Functions and calls ----------------------------------------------===//

void FuncOp::build(OpBuilder &builder, OperationState &state, StringRef name,
                   FunctionType type) {
  auto &properties = state.getOrAddProperties<Properties>();
  properties.sym_name = builder.getStringAttr(name);
  properties.function_type = TypeAttr::get(type);
  if (name != entryName)
    properties.sym_visibility = builder.getStringAttr("private");
  state.addRegion();
}

ParseResult FuncOp::parse(OpAsmParser &parser, OperationState &state) {
  auto buildType = [](Builder &builder, ArrayRef<Type> arguments,
                      ArrayRef<Type> results, auto, std::string &) {
    return builder.getFunctionType(arguments, results);
  };
  return function_interface_impl::parseFunctionOp(
      parser, state, /*allowVariadic=*/false,
      getFunctionTypeAttrName(state.name), buildType,
      getArgAttrsAttrName(state.name), getResAttrsAttrName(state.name));
}

void FuncOp::print(OpAsmPrinter &printer) {
  function_interface_impl::printFunctionOp(
      printer, *this, /*isVariadic=*/false, getFunctionTypeAttrName(),
      getArgAttrsAttrName(), getResAttrsAttrName());
}

LogicalResult FuncOp::verify() {
  if (isExternal() && getNumResults() > 1)
    return emitOpError("declares a C function with several results");
  if (getSymName() == entryName && (getNumArguments() || getNumResults()))
    return emitOpError("is the entry, so it has no arguments or results");
  return success();
}

LogicalResult ReturnOp::verify() {
  if (getValues().getTypes() != getParentOp().getResultTypes())
    return emitOpError("does not return the function's result types");
  return success();
}

std::optional<CallSite> CallSite::get(Operation *op) {
  auto view = [op](auto call) {
    OperandRange args = call.getArgs();
    if (FlatSymbolRefAttr callee = call.getCalleeAttr())
      return CallSite{op, callee, nullptr, args};
    return CallSite{op, nullptr, args.front(), args.drop_front()};
  };
  if (auto call = dyn_cast<CallOp>(op))
    return view(call);
  if (auto invoke = dyn_cast<InvokeOp>(op))
    return view(invoke);
  if (auto tailCall = dyn_cast<TailCallOp>(op))
    return view(tailCall);
  return std::nullopt;
}

template <typename Symbol>
static Symbol lookUp(Operation *user, FlatSymbolRefAttr name,
                     SymbolTableCollection &symbols) {
  auto symbol = symbols.lookupNearestSymbolFrom<Symbol>(user, name);
  if (!symbol)
    user->emitOpError() << name << " is not an " << Symbol::getOperationName();
  return symbol;
}

static LogicalResult verifyCall(Operation *op, FlatSymbolRefAttr callee,
                                TypeRange arguments, TypeRange results,
                                SymbolTableCollection &symbols) {
  if (!callee) {
    if (arguments.size() < 2 || results.size() != 1 || !allValues(arguments) ||
        !allValues(results))
      return op->emitOpError("must apply a closure to values, for one value");
    return success();
  }
  auto function = lookUp<FuncOp>(op, callee, symbols);
  if (!function)
    return failure();
  if (arguments != function.getArgumentTypes() ||
      results != function.getResultTypes())
    return op->emitOpError() << "does not match the type of " << callee << ", "
                             << function.getFunctionType();
  return success();
}

LogicalResult CallOp::verifySymbolUses(SymbolTableCollection &symbols) {
  return verifyCall(*this, getCalleeAttr(), getArgs().getTypes(),
                    getResultTypes(), symbols);
}

LogicalResult InvokeOp::verifySymbolUses(SymbolTableCollection &symbols) {
  return verifyCall(*this, getCalleeAttr(), getArgs().getTypes(),
                    getResultTypes(), symbols);
}

LogicalResult TailCallOp::verifySymbolUses(SymbolTableCollection &symbols) {
  return verifyCall(*this, getCalleeAttr(), getArgs().getTypes(),
                    getParentOp().getResultTypes(), symbols);
}

SuccessorOperands InvokeOp::getSuccessorOperands(unsigned index) {
  if (index == 0)
    return SuccessorOperands(getNormalOperandsMutable());
  return {/*producedOperandCount=*/1, getHandlerOperandsMutable()};
}

LogicalResult InvokeOp::verify() {
  if (!isa<ValueType>(getHandler()->getArgument(0).getType()))
    return emitOpError("has a handler that does not take an exception");
  return success();
}

static LogicalResult verifyClosure(Operation *op, const KnownClosure &closure,
                                   SymbolTableCollection &symbols) {
  auto function = lookUp<FuncOp>(op, closure.callee, symbols);
  if (!function)
    return failure();
  size_t captures = closure.captures.size() + closure.constantCaptures.size();
  size_t arguments = closure.arity + (closure.self ? 1 : captures);
  if (function.getNumArguments() != arguments ||
      function.getNumResults() != 1 ||
      !allValues(function.getArgumentTypes()) ||
      !allValues(function.getResultTypes()))
    return op->emitOpError() << "needs " << closure.callee << " to take "
                             << arguments << " values and return one";
  return success();
}

LogicalResult ClosureOp::verifySymbolUses(SymbolTableCollection &symbols) {
  return verifyClosure(*this, *KnownClosure::get(getResult()), symbols);
}

//===--- Data -------------------------------------------------------------===//

LogicalResult ConstantOp::verify() {
  if (!isWellFormedConstant(getValue()))
    return emitOpError("does not describe a value");
  return success();
}

static LogicalResult verifyGlobalUse(Operation *op, FlatSymbolRefAttr name,
                                     Type type,
                                     SymbolTableCollection &symbols) {
  auto global = lookUp<GlobalOp>(op, name, symbols);
  if (global && global.getType() != type)
    return op->emitOpError() << name << " holds " << global.getType();
  return success(global != nullptr);
}

LogicalResult GlobalLoadOp::verifySymbolUses(SymbolTableCollection &symbols) {
  return verifyGlobalUse(*this, getGlobalAttr(), getType(), symbols);
}

LogicalResult GlobalStoreOp::verifySymbolUses(SymbolTableCollection &symbols) {
  return verifyGlobalUse(*this, getGlobalAttr(), getValue().getType(), symbols);
}

static LogicalResult verifyElements(Operation *op, Kind kind,
                                    ValueRange elements) {
  if (elements.empty())
    return op->emitOpError("is empty, so it must be a constant");
  Type expected = getElementType(op->getContext(), kind);
  for (Value element : elements)
    if (element.getType() != expected)
      return op->emitOpError("expects elements of type ") << expected;
  return success();
}

LogicalResult BlockOp::verify() {
  bool flat = getTag() == abi::floatArrayTag;
  if (!flat && getTag() >= abi::firstUnscannedTag)
    return emitOpError("has a tag whose blocks hold no fields");
  return verifyElements(*this, flat ? Kind::Float : Kind::Pointer, getFields());
}

LogicalResult LoadOp::verify() {
  return verifyElements(*this, getKind(), getResult());
}

LogicalResult StoreOp::verify() {
  return verifyElements(*this, getKind(), getValue());
}

LogicalResult ArrayOp::verify() {
  return verifyElements(*this, getKind(), getElements());
}

LogicalResult ArrayLoadOp::verify() {
  return verifyElements(*this, getKind(), getResult());
}

LogicalResult ArrayStoreOp::verify() {
  return verifyElements(*this, getKind(), getValue());
}

//===--- Effects ----------------------------------------------------------===//

using Effects = SmallVectorImpl<MemoryEffects::EffectInstance>;

static void addRead(Effects &effects, bool reads) {
  if (reads)
    effects.emplace_back(MemoryEffects::Read::get());
}

void CallOp::getEffects(Effects &effects) {
  addRead(effects, !getPure());
  if (!getPure())
    effects.emplace_back(MemoryEffects::Write::get());
}

void GlobalLoadOp::getEffects(Effects &effects) {
  addRead(effects, getIsMutable());
}

void LoadOp::getEffects(Effects &effects) { addRead(effects, getIsMutable()); }

void TagOfOp::getEffects(Effects &effects) { addRead(effects, getIsMutable()); }

} // namespace sluice::ml::fo
