//===- Formats.cpp - Literals, and those that are formats -----------------===//

#include "Generator.h"

#include "sluice/Support/FormatString.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;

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
    return ml::GlobalOp::create(builder, loc, untyped,
                                FlatSymbolRefAttr::get(builder.getStringAttr(
                                    "Stdlib.CamlinternalFormat." + name)));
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

Node Generator::inferConst(ml::ConstOp op, Shape expected) {
  Declaration *wanted = op.getKind() == ml::LiteralKind::String
                            ? declarationOf(expected)
                            : nullptr;
  if (!wanted ||
      wanted->op.getSymName() != "Stdlib.CamlinternalFormatBasics.format6") {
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
  if (!policy || tracing || solver.muted)
    return inferExpression(format, expected);

  // The levels of a format depend only on its combinators, and are costly to
  // infer. So they come from a scheme, and the ops get only their shapes.
  std::string key;
  for (const FormatStep &step : *steps)
    (key += step.combinator) += ' ';
  solver::Scheme scheme = formatSchemes.lookup(key);
  if (!scheme) {
    size_t recorded = typed.size();
    solver.enterLet();
    solver.leaveLet(inferExpression(format, {}), {}, /*expansive=*/false,
                    scheme);
    typed.resize(recorded);
    if (solver.isGlobal(scheme))
      formatSchemes[key] = scheme;
  }
  Node node = solver.instantiate(scheme);
  llvm::SaveAndRestore muted(solver.muted, true);
  expect(format, shapeOf(node), shapeOf(inferExpression(format, expected)));
  return node;
}
