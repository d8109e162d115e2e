//===- MLDialect.cpp - The ml dialect and its types -----------------------===//

#include "sluice/Dialect/ML/IR/MLDialect.h"
#include "sluice/Dialect/ML/IR/FormatVersion.h"
#include "sluice/Dialect/ML/IR/MLTypes.h"

#include "llvm/ADT/TypeSwitch.h"
#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlow.h"
#include "mlir/IR/DialectImplementation.h"

using namespace mlir;
using namespace sluice::ml;

#include "sluice/Dialect/ML/IR/MLDialect.cpp.inc"
#define GET_TYPEDEF_CLASSES
#include "sluice/Dialect/ML/IR/MLTypes.cpp.inc"

void MLDialect::initialize() {
  registerTypes();
  registerTermAttrs();
  registerTermOps();
  registerFirstOrderOps();
  addInterfaces<BytecodeVersion>();
}

void MLDialect::registerTypes() {
  addTypes<
#define GET_TYPEDEF_LIST
#include "sluice/Dialect/ML/IR/MLTypes.cpp.inc"
      >();
}

bool sluice::ml::isTermType(Type type) {
  return isa<MLDialect>(type.getDialect()) && !isa<ValueType>(type);
}

static StringRef getEngine(Operation *module) {
  auto engine = module->getAttrOfType<StringAttr>(engineAttrName);
  return engine ? engine.getValue() : "";
}

bool sluice::ml::hasSubtyping(Operation *module) {
  return getEngine(module) == "algebraic" || getEngine(module) == "saturation";
}

bool sluice::ml::hasMLTypes(Operation *module) {
  return !hasSubtyping(module) && getEngine(module) != "mlf";
}

Type MLDialect::parseType(DialectAsmParser &parser) const {
  if (succeeded(parser.parseOptionalKeyword("value")))
    return ValueType::get(getContext());
  if (succeeded(parser.parseOptionalKeyword("untyped")))
    return UntypedType::get(getContext());
  SMLoc loc = parser.getCurrentLocation();
  std::string text, error;
  if (parser.parseString(&text))
    return {};
  Type type = parseOCamlType(getContext(), text, error);
  if (!type)
    parser.emitError(loc, error);
  return type;
}

void MLDialect::printType(Type type, DialectAsmPrinter &printer) const {
  if (isa<ValueType, UntypedType>(type)) {
    printer << (isa<ValueType>(type) ? "value" : "untyped");
    return;
  }
  std::string text;
  llvm::raw_string_ostream os(text);
  printOCamlType(os, type);
  printer.printString(text);
}

int64_t sluice::ml::hashVariantTag(StringRef name) {
  uint32_t hash = 0;
  for (unsigned char letter : name)
    hash = 223 * hash + letter;
  return llvm::SignExtend64<31>(hash);
}
