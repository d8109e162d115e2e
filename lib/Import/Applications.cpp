//===- Applications.cpp - Calls, and the primitives that are syntax -------===//

#include "FlowAttributes.h"
#include "Names.h"
#include "Terms.h"
#include "Types.h"

#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::import;
using syntax::Expr;

//===----------------------------------------------------------------------===//
// __LOC__ and its like
//===----------------------------------------------------------------------===//

/// The value of `%loc_<what>` for the code at `range`.
static Value describePlace(Importer &in, StringRef what, syntax::Range range) {
  Location loc = in.locate(range);
  syntax::Position at = in.context.file->source->getPosition(range.begin);
  unsigned first = at.column - 1, last = first + (range.end - range.begin);
  auto string = [&](const Twine &text) -> Value {
    return in.create<ml::ConstOp>(loc, ml::LiteralKind::String,
                                  in.builder.getStringAttr(text));
  };
  auto integer = [&](unsigned number) -> Value {
    return in.create<ml::ConstOp>(loc, ml::LiteralKind::Int,
                                  in.builder.getI64IntegerAttr(number));
  };
  if (what == "FILE")
    return string(at.file);
  if (what == "LINE")
    return integer(at.line);
  if (what == "MODULE")
    return string(in.context.file->moduleName);
  if (what == "FUNCTION") {
    StringRef module = in.context.exceptionPath, name = in.context.functionName;
    return string(module + (module.empty() || name.empty() ? "" : ".") + name);
  }
  if (what == "POS") {
    SmallVector<Value> parts = {integer(last), integer(first), integer(at.line),
                                string(at.file)};
    std::reverse(parts.begin(), parts.end());
    return in.create<ml::TupleOp>(loc, parts);
  }
  return string("File \"" + at.file + "\", line " + Twine(at.line) +
                ", characters " + Twine(first) + "-" + Twine(last));
}

/// The `<what>` of a variable that is `%loc_<what>`, or nothing.
static StringRef getPlaceQuery(const Variable &variable) {
  StringRef primitive = variable.primitive;
  return primitive.consume_front("%loc_") ? primitive : StringRef();
}

static Value readVariable(Importer &in, Variable *variable,
                          const syntax::Path &path) {
  if (!variable)
    return in.placeholder();
  if (StringRef what = getPlaceQuery(*variable); !what.empty()) {
    if (isa<ml::ArrowType>(in.getDeclaredType(*variable)))
      in.error(path.range,
               "`" + path.str() + "` is not supported without its argument");
    return describePlace(in, what, path.range);
  }
  if (variable->primitive == "%unsupported")
    in.error(path.range, "`" + path.str() + "` is not supported");
  return in.read(*variable, in.locateTerm(path.range));
}

Value import::importIdent(Importer &in, const syntax::IdentExpr &expr) {
  return readVariable(in, lookupValue(in, expr.path), expr.path);
}

//===----------------------------------------------------------------------===//
// Applications
//===----------------------------------------------------------------------===//

/// The arity of a function that ocamlopt would know statically, or 0.
static unsigned getKnownArity(Importer &in, const Expr &expr) {
  return TypeSwitch<const Expr *, unsigned>(&expr)
      .Case([&](const syntax::SequenceExpr *each) {
        return getKnownArity(in, *each->elements.back());
      })
      .Case([&](const syntax::LetExpr *each) {
        return getKnownArity(in, *each->body);
      })
      .Case([&](const syntax::IdentExpr *each) {
        const Entry *entry =
            each->path.isSimple()
                ? in.context.environment.find(Namespace::Value, each->path.name)
                : nullptr;
        return entry ? entry->as<Variable>()->arity : 0;
      })
      .Default([&](const Expr *) { return getArity(expr); });
}

/// Whether ocamlopt evaluates the operands of this call from left to right.
static bool goesLeftToRight(const Variable *callee, size_t operands) {
  StringRef primitive = callee ? callee->primitive : StringRef();
  if (primitive == "%bytes_safe_set")
    return operands == 3;
  return operands == 2 &&
         llvm::is_contained<StringRef>(
             {"%string_safe_get", "%bytes_safe_get", "%int32_div", "%int32_mod",
              "%int64_div", "%int64_mod", "%nativeint_div", "%nativeint_mod"},
             primitive);
}

/// `callee` is already resolved to `variable`, if it is a plain name.
static ml::ApplyOp buildApply(Importer &in, syntax::Range range,
                              const Expr &callee, Variable *variable,
                              ArrayRef<syntax::Argument> arguments) {
  auto importCallee = [&] {
    return variable ? readVariable(in, variable,
                                   cast<syntax::IdentExpr>(callee).path)
                    : importOperand(in, callee);
  };
  // Only a known function that gets just its arguments is evaluated first.
  Value function;
  if (!isa<syntax::IdentExpr>(callee) &&
      getKnownArity(in, callee) == arguments.size())
    function = importCallee();

  SmallVector<Value> values;
  if (goesLeftToRight(variable, arguments.size())) {
    for (const syntax::Argument &argument : arguments)
      values.push_back(importOperand(in, *argument.value));
    values.insert(values.begin(), importCallee());
  } else {
    ReversedOperands reversed(in);
    if (!function)
      function = importCallee();
    values.push_back(function);
    for (const syntax::Argument &argument : arguments) {
      reversed.next();
      values.push_back(importOperand(in, *argument.value));
    }
  }
  ArrayAttr labels;
  if (llvm::any_of(arguments,
                   [](auto &each) { return !each.label.name.empty(); }))
    labels = in.builder.getArrayAttr(
        llvm::map_to_vector(arguments, [&](auto &each) -> Attribute {
          return importLabel(in, each.label);
        }));
  return in.terms.apply(in.locateTerm(range), values, labels);
}

/// `left && right`, or `left || right`.
static Value buildShortCircuit(Importer &in, Location loc, bool isAnd,
                               const Expr &left, const Expr &right) {
  auto op = in.create<ml::IfOp>(loc, importOperand(in, left));
  importBlock(in, isAnd ? op.getThenRegion() : op.getElseRegion(), right);
  in.buildYielding(isAnd ? op.getElseRegion() : op.getThenRegion(), [&] {
    return in.construct(loc, isAnd ? "false" : "true", "bool");
  });
  return op;
}

static Value importCall(Importer &in, syntax::Range range, const Expr &callee,
                        ArrayRef<syntax::Argument> arguments);

/// The op that stands for a primitive given just its arguments, or null.
static Value expandPrimitive(Importer &in, syntax::Range range,
                             Variable &variable,
                             ArrayRef<syntax::Argument> arguments) {
  StringRef primitive = variable.primitive;
  if (llvm::any_of(arguments,
                   [](auto &each) { return !each.label.name.empty(); }))
    return {};
  const Expr &first = *arguments.front().value, &last = *arguments.back().value;
  if (arguments.size() == 1) {
    if (primitive == "%raise" || primitive == "%raise_notrace")
      return in.create<ml::RaiseOp>(in.locateTerm(range),
                                    importOperand(in, first));
    StringRef what = getPlaceQuery(variable);
    if (what.empty() || !isa<ml::ArrowType>(in.getDeclaredType(variable)))
      return {};
    Value value = importOperand(in, first);
    Value parts[] = {describePlace(in, what, range), value};
    return in.create<ml::TupleOp>(in.locate(range), ValueRange(parts));
  }
  if (arguments.size() != 2)
    return {};
  if (primitive == "%sequand" || primitive == "%sequor")
    return buildShortCircuit(in, in.locateTerm(range), primitive == "%sequand",
                             first, last);
  if (primitive == "%apply")
    return importCall(in, range, first, arguments.back());
  // A function written after the pipe is typed knowing its argument, which the
  // ordinary application of `|>` gives.
  if (primitive == "%revapply" &&
      isa<syntax::IdentExpr, syntax::ApplyExpr>(last))
    return importCall(in, range, last, arguments.front());
  return {};
}

static Value importCall(Importer &in, syntax::Range range, const Expr &callee,
                        ArrayRef<syntax::Argument> arguments) {
  auto *ident = dyn_cast<syntax::IdentExpr>(&callee);
  if (!ident || hasMarks(callee))
    return buildApply(in, range, callee, nullptr, arguments);
  Variable *variable = lookupValue(in, ident->path);
  if (!variable)
    return in.placeholder();
  if (!variable->primitive.empty())
    if (Value expanded = expandPrimitive(in, range, *variable, arguments))
      return expanded;
  ml::ApplyOp op = buildApply(in, range, callee, variable, arguments);
  if (in.recursionDepth && variable->primitive == "%makemutable" &&
      arguments.size() == 1)
    in.referenceAllocations.insert(op);
  return op;
}

Value import::importApply(Importer &in, const syntax::ApplyExpr &expr) {
  return importCall(in, expr.range, *expr.callee, expr.arguments);
}

/// `let* p = a and* q = b in c` is `( let* ) (( and* ) a b) (fun (p, q) -> c)`,
/// with `a` evaluated first.
Value import::importLetOp(Importer &in, const syntax::LetOpExpr &expr) {
  auto applyOperator = [&](syntax::Name op, syntax::Range range, Value left,
                           Value right) -> Value {
    syntax::Path path = {.name = op.text, .range = op.range};
    Value function = readVariable(in, lookupValue(in, path), path);
    return in.create<ml::ApplyOp>(in.locate(range), function,
                                  ValueRange{left, right}, ArrayAttr());
  };

  const syntax::OperatorBinding &first = expr.bindings.front();
  Value value = markValue(in, importOperand(in, *first.value), first);
  syntax::Pattern *pattern = first.pattern;
  for (const syntax::OperatorBinding &binding : expr.bindings.drop_front()) {
    Value next = markValue(in, importOperand(in, *binding.value), binding);
    value = applyOperator(binding.op, binding.range, value, next);
    auto *pair = in.make<syntax::TuplePattern>();
    pair->range = {pattern->range.begin, binding.pattern->range.end};
    pair->elements =
        *in.make<std::array<syntax::Pattern *, 2>>({pattern, binding.pattern});
    pattern = pair;
  }

  syntax::FunExpr continuation;
  continuation.range = expr.body->range;
  continuation.parameter = pattern;
  continuation.body = expr.body;
  return applyOperator(first.op, expr.range, value,
                       importFunction(in, continuation));
}
