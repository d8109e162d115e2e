//===- Program.cpp - Signatures, and the program's side of the ABI --------===//

#include "Program.h"

#include "sluice/Dialect/ML/IR/Hints.h"
#include "llvm/ADT/StringSwitch.h"

using namespace mlir;
using namespace mlir::LLVM;

namespace sluice::conversion {

Program::Program(SymbolTable &symbols, ModuleOp output)
    : b(output), closures(symbols), effects(symbols),
      tailCycles(symbols, fo::CallCycles::TailCalls,
                 [&](fo::FuncOp f) { return closures.isEntry(f); }),
      data(b, closures), symbols(symbols) {
  defineRefill();
}

Convention Program::getConvention(fo::FuncOp function, unsigned arity) {
  Type value = ml::ValueType::get(b.getContext());
  FunctionType type =
      function ? function.getFunctionType()
               : b.getFunctionType(SmallVector<Type>(arity + 1, value), value);
  Convention convention(b, type, effects.getEffects(function),
                        !function || closures.isEntry(function) ||
                            tailCycles.getCycle(function));
  bufferWords = std::max(bufferWords, convention.getBufferWords());
  return convention;
}

LLVMFuncOp Program::addFunction(fo::FuncOp source) {
  LLVMFuncOp function =
      b.addFunction(getProgramSymbol(source.getSymNameAttr()),
                    getConvention(source).getType(), Linkage::Internal);
  function.setCConv(Convention::placeholder);
  if (source.getCold())
    function.setPassthroughAttr(b.getStrArrayAttr({"cold"}));
  function.setNoInline(ml::isNeverInlined(source));
  if (effects.getEffects(source).collects != Collects::Never) {
    // This lets LLVM hoist a reload out of a loop.
    constexpr unsigned ss = 1, frameBytes = 512;
    function.setArgAttr(ss, LLVMDialect::getDereferenceableAttrName(),
                        b.getI64IntegerAttr(frameBytes));
    function.setArgAttr(ss, LLVMDialect::getAlignAttrName(),
                        b.getI64IntegerAttr(abi::wordBytes));
  }
  return function;
}

static bool writesMemory(StringRef primitive) {
  enum {
    Pure = 0,
    Reads = 0,
    Writes = 1,
    Allocates = 1,
    Raises = 1,
    NoReturn = 1
  };
  return llvm::StringSwitch<int>(primitive)
#define SLUICE_PRIMITIVE(id, name, signature, flags) .Case(name, flags)
#include "sluice/Dialect/ML/IR/Primitives.def"
      .Cases({"fabs", "sqrt"}, Pure)
      .Default(Writes);
}

LLVMFuncOp Program::declarePrimitive(fo::FuncOp source) {
  auto convert = [&](Type type) { return b.convertType(type); };
  LLVMFuncOp function = b.declareFunction(
      source.getSymName(),
      source.getNumResults() ? convert(source.getResultTypes()[0]) : nullptr,
      llvm::map_to_vector(source.getArgumentTypes(), convert));
  if (!writesMemory(source.getSymName())) {
    // The functions of libm write only errno, which no program sees.
    ModRefInfo access = source.getSymName().starts_with("sluice_")
                            ? ModRefInfo::Ref
                            : ModRefInfo::NoModRef;
    function.setMemoryEffectsAttr(MemoryEffectsAttr::get(
        b.getContext(), SmallVector<ModRefInfo>(6, access)));
    function.setWillReturn(true);
  }
  return function;
}

Value Program::getCode(Value closure, unsigned count, bool exact) {
  Value code = b.load(b.pointer, b.offset(closure, abi::closureCodeField),
                      b.aliases.getField(abi::closureCodeField));
  fo::FuncOp generic = exact ? nullptr : closures.getGenericApply(count);
  if (!generic)
    return code;
  Value arity = b.load(b.word, b.offset(closure, abi::closureArityField),
                       b.aliases.getField(abi::closureArityField));
  Value matches =
      b.compare(ICmpPredicate::eq, arity, b.getWord(abi::tagInt(count)));
  return SelectOp::create(
      b, matches, code,
      b.getAddress(getProgramSymbol(generic.getSymNameAttr())));
}

CallOp Program::callCode(Value code, const Convention &convention,
                         const Convention::Message &arguments) {
  SmallVector<Value> operands{code};
  operands.append(convention.packArguments(b, arguments));
  auto call = CallOp::create(b, convention.getType(), operands);
  call.setCConv(Convention::placeholder);
  return call;
}

CallOp Program::callFunction(fo::FuncOp callee, const Convention &convention,
                             const Convention::Message &arguments) {
  auto call = CallOp::create(b, convention.getType(),
                             getProgramSymbol(callee.getSymNameAttr()),
                             convention.packArguments(b, arguments));
  call.setCConv(Convention::placeholder);
  return call;
}

void Program::defineRefill() {
  LLVMFuncOp collector =
      b.declareFunction("sluice_gc_refill", b.pointer, {b.word, b.pointer});
  refill = b.addFunction("sluice.refill", collector.getFunctionType(),
                         Linkage::Internal);
  // Not `PreserveAll`: LLVM ends such a function with a `vzeroupper` that wipes
  // the vector registers that it has just restored.
  refill.setCConv(CConv::PreserveMost);
  refill.setNoInline(true);
  b.startBody(refill.addEntryBlock(b));
  ReturnOp::create(b, b.call(collector, refill.getArguments()).getResults());
}

/// Defines a C function that calls `callee` or, if that is null, applies its
/// first argument to its second.
void Program::defineCEntry(StringRef name, fo::FuncOp callee) {
  SmallVector<Type> parameters(callee ? 0 : 2, b.pointer);
  LLVMFuncOp entry = b.addFunction(
      name, LLVMFunctionType::get(b.pointer, parameters), Linkage::External);
  b.startBody(entry.addEntryBlock(b));
  Value hpAddress = b.getRuntimeVariable("sluice_hp");
  Value ssAddress = b.getRuntimeVariable("sluice_ss");
  Convention::Message arguments{SmallVector<Value>(entry.getArguments()),
                                b.load(b.pointer, hpAddress, b.aliases.global),
                                b.load(b.pointer, ssAddress, b.aliases.global)};

  Convention convention = getConvention(callee, 1);
  CallOp call = callee ? callFunction(callee, convention, arguments)
                       : callCode(getCode(entry.getArgument(0), 1, false),
                                  convention, arguments);
  call.setNoInline(true);
  Convention::Message results = convention.unpackResults(b, call.getResult());
  if (results.hp)
    b.store(results.hp, hpAddress, b.aliases.global);
  b.store(arguments.ss, ssAddress, b.aliases.global);

  Value result =
      callee ? b.coerce(b.getWord(abi::unit), b.pointer) : results.values[0];
  if (callee && effects.getEffects(callee).raises)
    result =
        SelectOp::create(b, convention.hasRaised(b, call.getResult(), results),
                         b.getNull(), result);
  ReturnOp::create(b, result);
}

void Program::finish(bool gcStress) {
  if (auto main = symbols.lookup<fo::FuncOp>(fo::FuncOp::entryName))
    defineCEntry(fo::FuncOp::entryName, main);
  defineCEntry("sluice_callback", nullptr);
  data.finish();
  std::string zeros(bufferWords * abi::wordBytes, '\0');
  b.addGlobal(Convention::bufferName,
              LLVMArrayType::get(b.getI8Type(), zeros.size()),
              b.getStringAttr(zeros), Linkage::Internal, /*isConstant=*/false);
  b.addGlobal("sluice_gc_stress", b.word, b.getI64IntegerAttr(gcStress),
              Linkage::External, /*isConstant=*/true);
}

} // namespace sluice::conversion
