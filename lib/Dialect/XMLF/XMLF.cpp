//===- XMLF.cpp - The xmlf dialect: syntax, placement and erasure ---------===//

#include "sluice/Dialect/XMLF/XMLF.h"

#include "sluice/Dialect/ML/IR/TermOps.h"

#include "llvm/ADT/TypeSwitch.h"
#include "mlir/IR/DialectImplementation.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::xmlf;

#include "sluice/Dialect/XMLF/XMLFDialect.cpp.inc"
#define GET_ATTRDEF_CLASSES
#include "sluice/Dialect/XMLF/XMLFAttrs.cpp.inc"

void XMLFDialect::initialize() {
  addAttributes<WitnessAttr, AbstractionAttr, TermAttr>();
}

WitnessAttr WitnessBuilder::trans(ArrayRef<WitnessAttr> steps) const {
  SmallVector<WitnessAttr> flat;
  for (WitnessAttr step : steps)
    if (step.getRule() == Rule::Trans)
      llvm::append_range(flat, step.getParts());
    else if (step.getRule() != Rule::Reflex)
      flat.push_back(step);
  return flat.empty()       ? reflex()
         : flat.size() == 1 ? flat[0]
                            : make(Rule::Trans, {}, {}, flat);
}

Type xmlf::getBottom(MLIRContext *context) {
  return ml::JoinType::get(context, {});
}

Type xmlf::getForall(StringAttr name, Type bound, Type body) {
  MLIRContext *context = name.getContext();
  if (bound != getBottom(context))
    return ml::BoundedType::get(context, name, /*rigid=*/false, bound, body);
  SmallVector<StringAttr> names = {name};
  if (auto poly = dyn_cast<ml::PolyType>(body)) {
    llvm::append_range(names, poly.getVars());
    body = poly.getBody();
  }
  return ml::PolyType::get(context, names, body);
}

OpOperand *xmlf::getParentTerm(Value value) {
  Operation *op = value.getDefiningOp();
  if (!op || !ml::isExpression(op) || !value.hasOneUse())
    return nullptr;
  OpOperand &use = *value.use_begin();
  Operation *user = use.getOwner();
  return ml::isExpression(user) && user->getBlock() == op->getBlock() ? &use
                                                                      : nullptr;
}

void xmlf::erase(Operation *root) {
  if (!root->getContext()->getLoadedDialect<XMLFDialect>())
    return;
  root->walk([](Operation *op) {
    if (op->getRawDictionaryAttrs().empty())
      return;
    for (StringRef name : attributeNames)
      op->removeDiscardableAttr(name);
    op->removeDiscardableAttr(openedName);
  });
}

//===----------------------------------------------------------------------===//
// Placement
//===----------------------------------------------------------------------===//

template <typename Element>
static bool isListOf(Attribute attribute, std::optional<size_t> size) {
  auto list = dyn_cast<ArrayAttr>(attribute);
  return list && list.size() == size.value_or(list.size()) &&
         llvm::all_of(list, llvm::IsaPred<Element>);
}

static bool fits(Operation *op, StringRef name, Attribute value) {
  if (name == resultName)
    return isa<TermAttr>(value) && op->getNumResults() == 1 &&
           (ml::isExpression(op) ||
            isa<ml::LetOp, ml::LetRecOp, ml::SealOp>(op));
  if (name == openedName)
    return isa<UnitAttr>(value) && isa<ml::TypeOp>(op);
  if (name == subjectName)
    return isa<TermAttr>(value) && ml::isPattern(op);
  if (name == partialName && isa<ml::ApplyOp>(op))
    return isListOf<TermAttr>(value, op->getNumOperands() - 2);
  if (name == partialName && isa<ml::FunOp>(op))
    return isListOf<TermAttr>(value, op->getRegion(0).getNumArguments() - 1);
  if (!isa<ml::LetOp, ml::LetRecOp>(op) || op->getNumResults() == 1)
    return false;
  if (name == abstractionsName)
    return isListOf<AbstractionAttr>(value, std::nullopt);
  return name == variablesName &&
         isListOf<TermAttr>(value, op->getNumResults());
}

LogicalResult XMLFDialect::verifyOperationAttribute(Operation *op,
                                                    NamedAttribute attribute) {
  if (fits(op, attribute.getName(), attribute.getValue()))
    return success();
  return op->emitOpError() << "cannot have this " << attribute.getName();
}

//===----------------------------------------------------------------------===//
// Syntax
//===----------------------------------------------------------------------===//

static constexpr StringRef keywords[] = {"id",    "",      "bot",  "hyp",
                                         "inner", "outer", "elim", "intro"};

static void printWitness(AsmPrinter &printer, WitnessAttr witness) {
  Rule rule = witness.getRule();
  printer << keywords[static_cast<size_t>(rule)];
  if (witness.getName())
    printer << ' ' << witness.getName();
  if (witness.getArgument())
    printer << ' ' << witness.getArgument();
  if (witness.getParts().empty())
    return;
  printer << (rule == Rule::Trans ? "(" : " ");
  llvm::interleaveComma(witness.getParts(), printer,
                        [&](WitnessAttr part) { printWitness(printer, part); });
  printer << (rule == Rule::Trans ? ")" : "");
}

static ParseResult parseName(AsmParser &parser, StringAttr &name) {
  std::string text;
  if (parser.parseString(&text))
    return failure();
  name = parser.getBuilder().getStringAttr(text);
  return success();
}

static WitnessAttr parseWitness(AsmParser &parser, unsigned depth = 0) {
  constexpr unsigned deepest = 50'000;
  SmallVector<WitnessAttr> parts;
  auto parsePart = [&]() -> ParseResult {
    return success(bool(parts.emplace_back(parseWitness(parser, depth + 1))));
  };
  WitnessBuilder builder{parser.getContext()};
  SMLoc loc = parser.getCurrentLocation();
  if (depth == deepest) {
    parser.emitError(loc) << "a witness may be nested " << deepest << " deep";
    return {};
  }
  if (succeeded(parser.parseOptionalLParen())) {
    if (parser.parseCommaSeparatedList(parsePart) || parser.parseRParen())
      return {};
    return parts.size() == 1 ? parts[0]
                             : builder.make(Rule::Trans, {}, {}, parts);
  }
  StringRef keyword;
  if (parser.parseOptionalKeyword(&keyword, keywords)) {
    parser.emitError(loc, "expected a witness");
    return {};
  }
  auto rule = static_cast<Rule>(llvm::find(keywords, keyword) - keywords);
  StringAttr name;
  Type argument;
  if (((rule == Rule::Hyp || rule == Rule::Outer) && parseName(parser, name)) ||
      (rule == Rule::Bot && parser.parseType(argument)) ||
      ((rule == Rule::Inner || rule == Rule::Outer) && parsePart()))
    return {};
  return builder.make(rule, name, argument, parts);
}

static void printAbstraction(AsmPrinter &printer, AbstractionAttr abstraction) {
  printer << abstraction.getName();
  if (abstraction.getBound() != getBottom(abstraction.getContext()))
    printer << " : " << abstraction.getBound();
}

static AbstractionAttr parseAbstraction(AsmParser &parser) {
  StringAttr name;
  Type bound = getBottom(parser.getContext());
  if (parseName(parser, name) ||
      (succeeded(parser.parseOptionalColon()) && parser.parseType(bound)))
    return {};
  return AbstractionAttr::get(parser.getContext(), name, bound);
}

static Attribute parseInBrackets(AsmParser &parser,
                                 function_ref<Attribute()> parse) {
  Attribute inside = parser.parseLess() ? Attribute() : parse();
  return !inside || parser.parseGreater() ? Attribute() : inside;
}

void WitnessAttr::print(AsmPrinter &printer) const {
  printWitness(printer << '<', *this);
  printer << '>';
}

Attribute WitnessAttr::parse(AsmParser &parser, Type) {
  return parseInBrackets(parser, [&] { return parseWitness(parser); });
}

void AbstractionAttr::print(AsmPrinter &printer) const {
  printAbstraction(printer << '<', *this);
  printer << '>';
}

Attribute AbstractionAttr::parse(AsmParser &parser, Type) {
  return parseInBrackets(parser, [&] { return parseAbstraction(parser); });
}

void TermAttr::print(AsmPrinter &printer) const {
  printer << '<' << getBare();
  for (Attribute step : getSteps())
    if (auto witness = dyn_cast<WitnessAttr>(step))
      printWitness(printer << ", app ", witness);
    else
      printAbstraction(printer << ", abs ", cast<AbstractionAttr>(step));
  printer << '>';
}

Attribute TermAttr::parse(AsmParser &parser, Type) {
  return parseInBrackets(parser, [&]() -> Attribute {
    Type bare;
    if (parser.parseType(bare))
      return {};
    SmallVector<Attribute> steps;
    while (succeeded(parser.parseOptionalComma())) {
      if (succeeded(parser.parseOptionalKeyword("abs")))
        steps.push_back(parseAbstraction(parser));
      else if (succeeded(parser.parseKeyword("app", " or 'abs'")))
        steps.push_back(parseWitness(parser));
      else
        return {};
      if (!steps.back())
        return {};
    }
    return get(parser.getContext(), bare, steps);
  });
}
