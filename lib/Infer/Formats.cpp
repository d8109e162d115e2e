//===- Formats.cpp - Literals, and those that are formats -----------------===//

#include "Generator.h"

#include "sluice/Support/FormatString.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;

static constexpr StringLiteral combinatorPrefix = "Stdlib.CamlinternalFormat.";

/// Writes `make text (step1 ... (step2 ... stop))`.
static ml::FormatOp expandFormat(ml::ConstOp literal,
                                 ArrayRef<FormatStep> steps) {
  OpBuilder builder(literal);
  Location loc = literal.getLoc();
  Type untyped = builder.getType<ml::UntypedType>();
  auto text = cast<StringAttr>(literal.getValue());
  auto format = ml::FormatOp::create(builder, loc, untyped, text);
  builder.setInsertionPointToEnd(&format.getBody().emplaceBlock());

  auto combinator = [&](StringRef name) -> Value {
    return ml::GlobalOp::create(
        builder, loc, untyped,
        FlatSymbolRefAttr::get(builder.getStringAttr(combinatorPrefix + name)));
  };
  auto constant =
      [&](const std::variant<int64_t, std::string> &value) -> Value {
    if (const auto *number = std::get_if<int64_t>(&value))
      return ml::ConstOp::create(builder, loc, untyped, ml::LiteralKind::Int,
                                 builder.getI64IntegerAttr(*number));
    return ml::ConstOp::create(
        builder, loc, untyped, ml::LiteralKind::String,
        builder.getStringAttr(std::get<std::string>(value)));
  };
  Value rest = combinator("stop");
  auto prepend = [&](const FormatStep &step) {
    SmallVector<Value> args = llvm::map_to_vector(step.arguments, constant);
    args.push_back(rest);
    rest = ml::ApplyOp::create(builder, loc, untyped,
                               combinator(step.combinator), args, ArrayAttr());
  };
  for (const FormatStep &step : llvm::reverse(steps))
    prepend(step);
  prepend({"make", {text.str()}});
  ml::YieldOp::create(builder, loc, rest);
  return format;
}

static bool isFormat(Declaration *type) {
  return type && type->head.name == "Stdlib.CamlinternalFormatBasics.format6";
}

solver::Scheme Generator::generalizeGlobally(function_ref<Node()> build) {
  solver::Scheme scheme;
  solver.enterLet();
  if (Node node = build()) {
    solver.leaveLet(node, {}, /*expansive=*/false, scheme);
    solver.makeGlobal(scheme);
  } else {
    solver.leaveLet({}, {}, /*expansive=*/false, {});
  }
  return scheme;
}

static void appendCombinators(SmallString<128> &key,
                              ArrayRef<FormatStep> steps) {
  for (const FormatStep &step : steps)
    key.append({" ", step.combinator});
}

Node Generator::composeFormat(ArrayRef<FormatStep> steps) {
  auto combinator = [&](StringRef name) {
    Value value =
        exports.lookup(StringAttr::get(context, combinatorPrefix + name));
    return value ? read(value) : Node();
  };
  // A null argument is a literal, from which nothing flows.
  auto apply = [&](Node function, Node arg) {
    const Head *head = function ? headOf(shapeOf(function)) : nullptr;
    return head && head->form == Head::Arrow &&
                   solver.flow(arg, solver.part(function, 0))
               ? guarded(solver.part(function, 1), peek(function, Slot::Own))
               : Node();
  };
  auto prepend = [&](StringRef name, size_t literals, Node rest) {
    Node function = rest ? combinator(name) : Node();
    while (literals--)
      function = apply(function, {});
    return apply(function, rest);
  };
  Node rest = combinator("stop");
  for (const FormatStep &step : llvm::reverse(steps))
    rest = prepend(step.combinator, step.arguments.size(), rest);
  return prepend("make", 1, rest);
}

/// The levels of a format depend only on its combinators, and are costly to
/// infer. So they come from a scheme, and the ops get only their shapes.
solver::Scheme Generator::schemeOfFormat(ArrayRef<FormatStep> steps) {
  SmallString<128> key;
  appendCombinators(key, steps);
  auto [entry, isNew] = formatSchemes.try_emplace(key);
  if (isNew)
    entry->second = generalizeGlobally([&] { return composeFormat(steps); });
  return entry->second;
}

/// Most of the flows of `printf` are between it and its format, so the two are
/// solved together, once.
Node Generator::instantiateWithFormat(ml::ApplyOp op, const Variable &callee,
                                      unsigned &position) {
  auto global = op.getCallee().getDefiningOp<ml::GlobalOp>();
  if (!global || tracing || query || solver.muted || op.getLabelsAttr())
    return {};
  auto isString = [](Value arg) {
    auto constant = arg.getDefiningOp<ml::ConstOp>();
    return constant && constant.getKind() == ml::LiteralKind::String;
  };
  if (llvm::none_of(op.getArgs(), isString))
    return {};
  unsigned index = 0;
  ml::ConstOp text;
  Shape shape = callee.shape;
  for (Value arg : op.getArgs()) {
    const Head *head = headOf(shape);
    if (!head || head->label != noLabel)
      return {};
    if (isString(arg) && isPending(arg) &&
        isFormat(declarationOf(solver.argument(shape, 0)))) {
      text = arg.getDefiningOp<ml::ConstOp>();
      break;
    }
    shape = solver.argument(shape, 1);
    ++index;
  }
  auto steps = text ? llvm::expectedToOptional(
                          parseFormat(cast<StringAttr>(text.getValue())))
                    : std::nullopt;
  if (!steps)
    return {};

  // The same function, but for a parameter that takes the format and ignores
  // it.
  auto supply = [&](Node function, unsigned skipped, auto &recurse) -> Node {
    const Head &arrow = *headOf(shapeOf(function));
    SmallVector<Node, 5> parts = {solver.part(function, 0),
                                  solver.part(function, 1)};
    while (parts.size() < arrow.parameters.size())
      parts.push_back(solver.peek(function, parts.size()));
    if (skipped)
      parts[1] = recurse(parts[1], skipped - 1, recurse);
    else if (Node format = composeFormat(*steps);
             format && solver.flow(format, parts[0]))
      parts[0] = solver.fresh(shapeOf(format));
    else
      return {};
    return parts[1] ? solver.make(arrow, parts) : Node();
  };
  SmallString<128> key;
  (global.getSymbol() + "@" + Twine(index)).toVector(key);
  appendCombinators(key, *steps);
  auto [call, isNew] = formatSchemes.try_emplace(key);
  if (isNew && solver.isGlobal(callee.scheme))
    call->second = generalizeGlobally([&] {
      return supply(solver.instantiate(callee.scheme), index, supply);
    });
  if (!call->second)
    return {};
  position = index;
  Node function = solver.instantiate(call->second);
  record(op.getCallee(), function);
  return function;
}

Node Generator::inferConst(ml::ConstOp op, Shape expected) {
  if (op.getKind() != ml::LiteralKind::String ||
      !isFormat(declarationOf(expected))) {
    Node node = literal(op.getKind());
    expect(op, shapeOf(node), expected);
    record(op, node);
    return node;
  }
  auto steps = parseFormat(cast<StringAttr>(op.getValue()));
  if (!steps) {
    error(op) << llvm::toString(steps.takeError());
    return poison();
  }
  ml::FormatOp format = expandFormat(op, *steps);
  op.replaceAllUsesWith(format.getResult());
  op.erase();
  solver::Scheme scheme = policy && !tracing && !solver.muted
                              ? schemeOfFormat(*steps)
                              : solver::Scheme();
  if (!scheme)
    return inferExpression(format, expected);
  Node node = solver.instantiate(scheme);
  llvm::SaveAndRestore muted(solver.muted, true);
  expect(format, shapeOf(node), shapeOf(inferExpression(format, expected)));
  return node;
}
