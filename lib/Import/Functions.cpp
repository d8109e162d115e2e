//===- Functions.cpp - fun, function and their parameters -----------------===//

#include "Declarations.h"
#include "Names.h"
#include "Terms.h"
#include "Types.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::import;
using syntax::Expr;
using syntax::FunExpr;

namespace {

/// Imports `fun p1 ... pn -> body`. A pattern is matched as soon as its
/// argument arrives, so it ends an `ml.fun`. As in OCaml, a default value is
/// computed only once all the arguments have.
class FunctionImporter {
public:
  FunctionImporter(Importer &in, const Expr &expr) : in(in), body(&expr) {
    // The attributes of the first function are its caller's concern.
    auto continues = [&] { return body == &expr || body->attributes.empty(); };
    while (isa<FunExpr>(body) && continues()) {
      parameters.push_back({cast<FunExpr>(body)});
      body = parameters.back().source->body;
    }
    if (continues())
      cases = dyn_cast<syntax::FunctionExpr>(body);
  }

  /// Imports the function that takes the parameters from `first` on.
  Value importFrom(size_t first) {
    SmallVector<Location> locations;
    SmallVector<Attribute> labels;
    bool hasLabels = false, endsInPattern = false;
    size_t end = first;
    for (; end < parameters.size() && !endsInPattern; ++end) {
      const FunExpr &source = *parameters[end].source;
      locations.push_back(in.locateTerm(source.parameter->range));
      labels.push_back(importLabel(in, source.label));
      hasLabels |= source.label.kind != syntax::Label::Kind::None;
      endsInPattern = !source.defaultValue && !isSimple(*source.parameter);
    }
    bool takesCases = cases && !endsInPattern;
    if (takesCases) {
      locations.push_back(in.locateTerm(cases->range));
      labels.push_back(in.getString(""));
    }

    const Expr *start = first < end ? parameters[first].source : body;
    auto op = in.create<ml::FunOp>(in.locateTerm(start->range),
                                   hasLabels ? in.builder.getArrayAttr(labels)
                                             : ArrayAttr());
    in.build(op.getBody(), locations, [&](Block &block) {
      for (size_t index = first; index < end; ++index)
        receive(parameters[index], block.getArgument(index - first));
      if (end < parameters.size() || (cases && !takesCases))
        in.yield(importFrom(end));
      else
        in.yield(importBody(block.getArguments().back()));
    });
    return op;
  }

private:
  struct Parameter {
    const FunExpr *source;
    Value argument;
    Binders binders;
  };

  bool isUnit(const syntax::Pattern &pattern) {
    auto *unit = dyn_cast<syntax::ConstructPattern>(&pattern);
    return unit && !unit->argument && unit->constructor.isSimple() &&
           unit->constructor.name == "()" && isPredefinedConstructor(in, "()");
  }

  /// Whether matching the pattern does nothing at run time.
  bool isSimple(const syntax::Pattern &pattern) {
    const syntax::Pattern &bare = stripAnnotations(pattern);
    return isa<syntax::VarPattern, syntax::AnyPattern>(bare) || isUnit(bare);
  }

  void receive(Parameter &parameter, Value argument) {
    parameter.argument = argument;
    const FunExpr &source = *parameter.source;
    if (source.defaultValue)
      return;
    auto annotate = [&](Type type) {
      ml::PatAnnotOp::create(in.builder, argument.getLoc(), argument,
                             TypeAttr::get(type));
    };
    const syntax::Pattern *pattern = source.parameter;
    while (auto *annotated = dyn_cast<syntax::ConstraintPattern>(pattern)) {
      annotate(importType(in, *annotated->type));
      pattern = annotated->pattern;
    }
    if (isUnit(*pattern))
      annotate(
          ml::ConType::get(in.builder.getContext(), in.getString("unit"), {}));
    else if (isSimple(*pattern))
      importPattern(in, *pattern, argument, parameter.binders);
    else
      importLet(
          in, *pattern, source.range, [&] { return argument; },
          parameter.binders);
  }

  /// `match argument with Some value -> value | None -> default`
  Value importDefault(const Parameter &parameter) {
    Location loc = parameter.argument.getLoc();
    ArrayAttr option = in.builder.getArrayAttr(in.getSymbol("option"));
    auto op = in.create<ml::MatchOp>(
        loc, in.create<ml::UseOp>(loc, parameter.argument),
        in.getSite(parameter.source->range), 2U);
    in.build(op.getCases()[0], loc, [&](Block &block) {
      auto some = ml::PatConstructOp::create(
          in.builder, loc, TypeRange(in.untyped), block.getArgument(0),
          in.getString("Some"), option);
      in.yield(in.create<ml::UseOp>(loc, some.getResult(0)));
    });
    in.build(op.getCases()[1], loc, [&](Block &block) {
      ml::PatConstructOp::create(in.builder, loc, TypeRange(),
                                 block.getArgument(0), in.getString("None"),
                                 option);
      in.yield(importExpr(in, *parameter.source->defaultValue));
    });
    return op;
  }

  Value importBody(Value lastArgument) {
    LocalBindings local(in);
    for (Parameter &parameter : parameters) {
      const syntax::Pattern &pattern = *parameter.source->parameter;
      if (parameter.source->defaultValue)
        importLet(
            in, pattern, pattern.range,
            [&] { return importDefault(parameter); }, parameter.binders);
      bindAll(in, parameter.binders);
    }
    Value result =
        cases ? importCases(in, lastArgument, *cases) : importExpr(in, *body);
    for (const Parameter &parameter : parameters)
      checkUses(in, parameter.binders);
    return result;
  }

  Importer &in;
  SmallVector<Parameter, 2> parameters;
  const Expr *body;
  /// The body, if it is a `function` that takes one more argument.
  const syntax::FunctionExpr *cases = nullptr;
};

} // namespace

Value import::importFunction(Importer &in, const Expr &expr) {
  return FunctionImporter(in, expr).importFrom(0);
}

Value import::importNewType(Importer &in, const syntax::NewTypeExpr &expr) {
  LocalBindings local(in);
  auto op = in.create<ml::NewtypeOp>(in.locateTerm(expr.range),
                                     declareLocalType(in, expr.name));
  importBlock(in, op.getBody(), *expr.body);
  return op;
}

unsigned import::getArity(const Expr &expr) {
  if (auto *annotated = dyn_cast<syntax::ConstraintExpr>(&expr))
    return getArity(*annotated->value);
  if (auto *abstraction = dyn_cast<syntax::NewTypeExpr>(&expr))
    return getArity(*abstraction->body);
  if (auto *function = dyn_cast<FunExpr>(&expr))
    return 1 + getArity(*function->body);
  return isa<syntax::FunctionExpr>(expr) ? 1 : 0;
}
