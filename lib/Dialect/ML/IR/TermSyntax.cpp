//===- TermSyntax.cpp - How term ops print and parse ----------------------===//

#include "sluice/Dialect/ML/IR/TermOps.h"

using namespace mlir;
using namespace sluice::ml;

//===----------------------------------------------------------------------===//
// custom<Types>: nothing in untyped IR. Otherwise `: (operands) -> results`,
// or a plain list if there are only operands or only results.
//===----------------------------------------------------------------------===//

namespace {
using Operand = OpAsmParser::UnresolvedOperand;

/// Where the parsed types go. The directive's arguments are each operand with
/// its type, and then the results' types.
struct TypeSlots {
  OpAsmParser &parser;
  SmallVector<Type *> operands, results;

  void add() {}
  void add(Type &result) { results.push_back(&result); }
  void add(SmallVectorImpl<Type> &types) {
    types.resize(parser.getNumResults());
    llvm::append_range(results, llvm::make_pointer_range(types));
  }
  void add(const Operand &, Type &type, auto &...rest) {
    operands.push_back(&type);
    add(rest...);
  }
  void add(const SmallVectorImpl<Operand> &values, SmallVectorImpl<Type> &types,
           auto &...rest) {
    types.resize(values.size());
    llvm::append_range(operands, llvm::make_pointer_range(types));
    add(rest...);
  }

  ParseResult parse();
};
} // namespace

ParseResult TypeSlots::parse() {
  auto slots = llvm::concat<Type *>(operands, results);
  size_t count = operands.size() + results.size();
  SmallVector<Type> types;
  SMLoc loc = parser.getCurrentLocation();
  if (failed(parser.parseOptionalColon())) {
    types.assign(count, UntypedType::get(parser.getContext()));
  } else if (operands.empty() || results.empty()) {
    if (parser.parseTypeList(types))
      return failure();
  } else {
    FunctionType function;
    if (parser.parseType(function))
      return failure();
    llvm::append_range(types, function.getInputs());
    llvm::append_range(types, function.getResults());
  }
  if (types.size() != count)
    return parser.emitError(loc, "expected ") << count << " types";
  for (auto [slot, type] : llvm::zip(slots, types))
    *slot = type;
  return success();
}

static ParseResult parseTypes(OpAsmParser &parser, auto &...args) {
  TypeSlots slots{parser};
  slots.add(args...);
  return slots.parse();
}

static void printTypesOf(OpAsmPrinter &printer, Operation *op) {
  auto untyped = llvm::IsaPred<UntypedType>;
  if (llvm::all_of(op->getOperandTypes(), untyped) &&
      llvm::all_of(op->getResultTypes(), untyped))
    return;
  printer << " : ";
  if (op->getNumOperands() && op->getNumResults())
    printer.printFunctionalType(op);
  else
    printer << op->getOperandTypes() << op->getResultTypes();
}

static void printTypes(OpAsmPrinter &printer, Operation *op, const auto &...) {
  printTypesOf(printer, op);
}

//===----------------------------------------------------------------------===//
// custom<Body>: `(%a, %b : type) { ... }`, and custom<Cases>.
//===----------------------------------------------------------------------===//

static ParseResult parseBody(OpAsmParser &parser, Region &region) {
  SmallVector<OpAsmParser::Argument> args;
  auto parseArgument = [&]() -> ParseResult {
    OpAsmParser::Argument &arg = args.emplace_back();
    arg.type = UntypedType::get(parser.getContext());
    return failure(
        parser.parseOperand(arg.ssaName, /*allowResultNumber=*/false) ||
        (succeeded(parser.parseOptionalColon()) &&
         parser.parseType(arg.type)) ||
        parser.parseOptionalLocationSpecifier(arg.sourceLoc));
  };
  return failure(parser.parseCommaSeparatedList(AsmParser::Delimiter::Paren,
                                                parseArgument) ||
                 parser.parseRegion(region, args));
}

static void printBody(OpAsmPrinter &printer, Operation *, Region &region) {
  printer << '(';
  llvm::interleaveComma(region.getArguments(), printer, [&](BlockArgument arg) {
    printer.printRegionArgument(arg, {}, isa<UntypedType>(arg.getType()));
  });
  printer << ") ";
  printer.printRegion(region, /*printEntryBlockArgs=*/false);
}

// ODS prints an optional attribute without its prefix, but reads it with one.
static ParseResult parseSite(OpAsmParser &parser, SiteAttr &site) {
  return parser.parseCustomAttributeWithFallback(site);
}

static void printSite(OpAsmPrinter &printer, Operation *, SiteAttr site) {
  printer.printStrippedAttrOrType(site);
}

static ParseResult parseCases(OpAsmParser &parser,
                              SmallVectorImpl<std::unique_ptr<Region>> &cases) {
  while (succeeded(parser.parseOptionalKeyword("case")))
    if (parseBody(parser, *cases.emplace_back(std::make_unique<Region>())))
      return failure();
  return success();
}

static void printCases(OpAsmPrinter &printer, Operation *op,
                       MutableArrayRef<Region> cases) {
  llvm::interleave(
      cases, printer,
      [&](Region &region) { printBody(printer << "case ", op, region); }, " ");
}

//===----------------------------------------------------------------------===//
// custom<Literal>: `1`, `"text"`, or a kind and a number.
//===----------------------------------------------------------------------===//

static ParseResult parseLiteral(OpAsmParser &parser, LiteralKindAttr &kindAttr,
                                Attribute &value) {
  Builder &builder = parser.getBuilder();
  LiteralKind kind = LiteralKind::Int;
  std::string text;
  StringRef keyword;
  if (succeeded(parser.parseOptionalKeyword(
          &keyword, {"char", "float", "int32", "int64", "nativeint"})))
    kind = *symbolizeLiteralKind(keyword);
  else if (succeeded(parser.parseOptionalString(&text)))
    kind = LiteralKind::String;
  kindAttr = LiteralKindAttr::get(parser.getContext(), kind);

  if (kind == LiteralKind::String) {
    value = builder.getStringAttr(text);
  } else if (kind == LiteralKind::Float) {
    double number = 0;
    if (parser.parseFloat(number))
      return failure();
    value = builder.getF64FloatAttr(number);
  } else {
    int64_t number = 0;
    if (parser.parseInteger(number))
      return failure();
    value = builder.getI64IntegerAttr(number);
  }
  return success();
}

static void printLiteral(OpAsmPrinter &printer, Operation *,
                         LiteralKindAttr kindAttr, Attribute value) {
  LiteralKind kind = kindAttr.getValue();
  if (kind != LiteralKind::Int && kind != LiteralKind::String)
    printer << stringifyLiteralKind(kind) << ' ';
  if (auto number = dyn_cast<FloatAttr>(value))
    printer.printFloat(number.getValue());
  else
    printer.printAttributeWithoutType(value);
}

//===----------------------------------------------------------------------===//
// Variables print under their names in the source.
//===----------------------------------------------------------------------===//

static void nameVariable(Value variable, StringRef name,
                         OpAsmSetValueNameFn setName) {
  setName(variable, name.empty() || llvm::isAlpha(name[0]) || name[0] == '_'
                        ? name
                        : "op");
}

static void nameVariables(Operation *op, ArrayAttr names,
                          OpAsmSetValueNameFn setName) {
  for (auto [variable, name] :
       llvm::zip(op->getResults(), names.getAsValueRange<StringAttr>()))
    nameVariable(variable, name, setName);
}

void LetOp::getAsmResultNames(OpAsmSetValueNameFn setName) {
  nameVariables(*this, getNames(), setName);
}
void LetRecOp::getAsmResultNames(OpAsmSetValueNameFn setName) {
  nameVariables(*this, getNames(), setName);
}
void ExternalOp::getAsmResultNames(OpAsmSetValueNameFn setName) {
  nameVariable(getVariable(), getName(), setName);
}
void SealOp::getAsmResultNames(OpAsmSetValueNameFn setName) {
  nameVariable(getVariable(), getName(), setName);
}
void AssumeOp::getAsmResultNames(OpAsmSetValueNameFn setName) {
  nameVariable(getVariable(), getName(), setName);
}

#define GET_OP_CLASSES
#include "sluice/Dialect/ML/IR/TermOps.cpp.inc"

void MLDialect::registerTermOps() {
  addOperations<
#define GET_OP_LIST
#include "sluice/Dialect/ML/IR/TermOps.cpp.inc"
      >();
}
