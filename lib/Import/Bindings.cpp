//===- Bindings.cpp - let and let rec, local and in structures ------------===//

#include "FlowAttributes.h"
#include "Hints.h"
#include "Terms.h"
#include "Types.h"

#include "llvm/ADT/TypeSwitch.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::import;
using syntax::Binding;

static ArrayAttr getNames(Importer &in, ArrayRef<Binder> binders) {
  return in.builder.getStrArrayAttr(llvm::map_to_vector(
      binders, [](const Binder &binder) { return binder.name.text; }));
}

/// Moves the annotations of a pattern onto the value that it is bound to.
static Value annotate(Importer &in, function_ref<Value()> importValue,
                      const syntax::Pattern &pattern) {
  auto *annotated = dyn_cast<syntax::ConstraintPattern>(&pattern);
  if (!annotated)
    return importValue();
  auto importInner = [&] {
    return annotate(in, importValue, *annotated->pattern);
  };
  // Only `let f : 'a. t`, with no parenthesis after it, is OCaml's own scheme.
  bool isNested = isa<syntax::PolyType>(annotated->type) &&
                  pattern.range.end != annotated->type->range.end;
  Value value = isNested ? importAnnotated(in, pattern.range, *annotated->type,
                                           importInner)
                         : importInner();
  return in.create<ml::AnnotOp>(
      in.locate(pattern.range), value,
      TypeAttr::get(importType(in, *annotated->type)));
}

ml::LetOp import::importLet(Importer &in, const syntax::Pattern &pattern,
                            syntax::Range site,
                            function_ref<Value()> importValue,
                            Binders &binders) {
  in.applyWarningAttributes(pattern);
  Binders variables;
  collectBinders(pattern, variables);
  const syntax::Pattern &bare = stripAnnotations(pattern);
  bool isVariable = isa<syntax::VarPattern>(bare);
  Location loc = in.locate(pattern.range);
  auto op = ml::LetOp::create(
      in.builder, loc, SmallVector<Type>(variables.size(), in.untyped),
      getNames(in, variables), isVariable ? ml::SiteAttr() : in.getSite(site),
      UnitAttr(), UnitAttr(), ArrayAttr());
  if (!isVariable)
    in.build(op.getPattern(), loc, [&](Block &block) {
      Binders matched;
      importPattern(in, bare, block.getArgument(0), matched);
      auto values = llvm::map_to_vector(
          matched, [](const Binder &each) { return each.value; });
      ml::YieldOp::create(in.builder, loc, values);
      variables = matched;
    });
  in.buildYielding(op.getValue(),
                   [&] { return annotate(in, importValue, pattern); });
  for (auto [variable, result] : llvm::zip(variables, op.getResults()))
    binders.push_back({.name = variable.name, .value = result});
  return op;
}

namespace {

/// One `let` or `let rec`, with all that `and` joins to it.
struct LetImporter {
  Importer &in;
  ArrayRef<Binding> bindings;
  bool isRecursive;
  /// The whole `let ... in`, or null for an item of a structure.
  const syntax::LetExpr *local = nullptr;

  /// Imports the definitions and returns their variables, not yet in scope.
  Binders import() {
    for (const Binding &binding : bindings)
      in.applyWarningAttributes(
          binding.attributes,
          {binding.pattern->range.begin, binding.value->range.end});
    Binders binders;
    if (isRecursive)
      importRecursive(binders);
    else
      for (const Binding &binding : bindings)
        importPlain(binding, binders);
    return binders;
  }

  /// `isAlone` if the block holds nothing else, and may be laid out flat.
  Value importValue(const Binding &binding, bool isAlone,
                    Order order = Order::RightToLeft) {
    if (auto *variable = dyn_cast<syntax::VarPattern>(binding.pattern);
        variable && !local)
      in.context.functionName = variable->name.text;
    if (isAlone && order == Order::RightToLeft && !hasMarks(binding) &&
        !isa<syntax::ConstraintPattern>(binding.pattern))
      return addHints(in, importExpr(in, *binding.value), binding);
    Value value = importOperand(in, *binding.value, order);
    return markValue(in, addHints(in, value, binding), binding);
  }

  /// OCaml reads a local `let` of one pattern that has a constructor as a
  /// `match`, which shows in the order of evaluation and in `Match_failure`.
  bool readsAsMatch() const {
    return local && bindings.size() == 1 &&
           bindings.front().attributes.empty() &&
           hasConstructor(bindings.front().pattern);
  }

  static bool hasConstructor(const syntax::Pattern *pattern) {
    if (!pattern)
      return false;
    return TypeSwitch<const syntax::Pattern *, bool>(pattern)
        .Case<syntax::ConstructPattern, syntax::ListPattern>(
            [](auto *) { return true; })
        .Case<syntax::TuplePattern, syntax::ArrayPattern>([](auto *each) {
          return llvm::any_of(each->elements, hasConstructor);
        })
        .Case([](const syntax::VariantPattern *each) {
          return hasConstructor(each->argument);
        })
        .Case([](const syntax::RecordPattern *each) {
          return llvm::any_of(each->fields, [](auto &field) {
            return hasConstructor(field.pattern);
          });
        })
        .Case([](const syntax::OrPattern *each) {
          return hasConstructor(each->left) || hasConstructor(each->right);
        })
        .Case<syntax::AliasPattern, syntax::ConstraintPattern,
              syntax::LazyPattern, syntax::OpenPattern>(
            [](auto *each) { return hasConstructor(each->pattern); })
        .Default(false);
  }

  void importPlain(const Binding &binding, Binders &binders) {
    bool asMatch = readsAsMatch();
    Order order = asMatch && isa<syntax::TupleExpr>(binding.value)
                      ? Order::LeftToRight
                      : Order::RightToLeft;
    ml::LetOp op = importLet(
        in, *binding.pattern, asMatch ? local->range : binding.pattern->range,
        [&] { return importValue(binding, /*isAlone=*/true, order); }, binders);
    op.setItem(!local);
    if (op.getPattern().empty())
      binders.back().arity = getArity(*binding.value);
  }

  void importRecursive(Binders &binders) {
    SmallVector<Location> locations;
    for (const Binding &binding : bindings) {
      auto *variable =
          dyn_cast<syntax::VarPattern>(&stripAnnotations(*binding.pattern));
      if (!variable) {
        in.error(binding.pattern->range,
                 "only a variable can be defined by `let rec`");
        return binders.clear();
      }
      binders.push_back(
          {.name = variable->name, .arity = getArity(*binding.value)});
      locations.push_back(in.locate(variable->range));
    }

    auto op = ml::LetRecOp::create(
        in.builder, locations.front(),
        SmallVector<Type>(binders.size(), in.untyped), getNames(in, binders),
        UnitAttr(), UnitAttr(), ArrayAttr());
    op.setItem(!local);
    bool onlyFunctions = llvm::all_of(
        binders, [](const Binder &each) { return each.arity > 0; });
    in.build(op.getDefinitions(), locations, [&](Block &block) {
      LocalBindings inner(in);
      llvm::SaveAndRestore depth(in.recursionDepth,
                                 in.recursionDepth + !onlyFunctions);
      for (auto [binder, argument] : llvm::zip(binders, block.getArguments()))
        binder.value = argument;
      bindAll(in, binders);
      SmallVector<Value> values;
      for (const Binding &binding : bindings)
        values.push_back(annotate(
            in, [&] { return importValue(binding, /*isAlone=*/false); },
            *binding.pattern));
      ml::YieldOp::create(in.builder, op.getLoc(), values);
    });
    if (!onlyFunctions && !in.hasFailed())
      checkRecursiveValues(in, op, bindings);
    for (auto [binder, result] : llvm::zip(binders, op.getResults()))
      binder.value = result;
  }
};

/// The context of the expressions of a structure's item.
class ItemContext {
public:
  explicit ItemContext(Importer &in)
      : guard(in), locals(in.capture().environment) {
    in.enterScope(locals);
    in.context.isInExpression = true;
    in.context.isInApplicativeFunctor = false;
  }

private:
  ContextGuard guard;
  Scope locals;
};

} // namespace

/// A definition that is of no use at all gets the warning that is on by
/// default; one variable among others that are used gets the strict one.
static void warnIfUnused(Importer &in, const syntax::LetExpr &let,
                         MutableArrayRef<Binder> binders) {
  auto isUsed = [](const Binder &binder) { return binder.variable->isUsed; };
  if (llvm::all_of(binders, isUsed) ||
      (let.isRecursive && llvm::any_of(binders, isUsed)))
    return;
  for (const Binding &binding : let.bindings) {
    auto own = binders.take_while([&](const Binder &binder) {
      return binder.name.range.begin < binding.pattern->range.end;
    });
    binders = binders.drop_front(own.size());
    if (llvm::none_of(own, isUsed))
      for (Binder &binder : own)
        binder.ifUnused = Warning::UnusedVariable;

    checkUses(in, own);
  }
}

Value import::importLetChain(Importer &in, const syntax::LetExpr &expr) {
  LocalBindings local(in);
  SmallVector<std::pair<const syntax::LetExpr *, Binders>, 1> chain;
  const syntax::Expr *body = &expr;
  do {
    auto *let = cast<syntax::LetExpr>(body);
    chain.emplace_back(
        let, LetImporter{in, let->bindings, let->isRecursive, let}.import());
    bindAll(in, chain.back().second);
    body = let->body;
  } while (isa<syntax::LetExpr>(body) && body->attributes.empty());
  Value result = importExpr(in, *body);
  for (auto &[let, binders] : chain)
    warnIfUnused(in, *let, binders);
  return result;
}

void import::importLetItem(Importer &in, const syntax::LetItem &item) {
  Binders binders;
  for (const Binding &binding : item.bindings)
    collectBinders(*binding.pattern, binders);
  checkDistinct(in, binders);
  auto variables = llvm::map_to_vector<2>(
      binders, [&](Binder &) { return in.make<Variable>(); });

  auto define = [&in, &item, variables] {
    ItemContext context(in);
    Binders defined = LetImporter{in, item.bindings, item.isRecursive}.import();
    for (auto [variable, binder] : llvm::zip(variables, defined)) {
      variable->value = binder.value;
      variable->arity = binder.arity;
    }
  };
  if (binders.empty())
    return in.scheduleEffect(define);
  Deferred *definition = in.schedule(define, /*emitsTerms=*/true);
  for (auto [variable, binder] : llvm::zip(variables, binders)) {
    variable->definition = definition;
    in.assignSymbol(*variable, binder.name.text);
    in.bind(Namespace::Value, binder.name.text, variable);
  }
}

void import::importEvalItem(Importer &in, const syntax::EvalItem &item) {
  in.scheduleEffect([&in, &item] {
    ItemContext context(in);
    in.applyWarningAttributes(item);
    syntax::AnyPattern wildcard;
    wildcard.range = item.range;
    Binders none;
    importLet(
        in, wildcard, item.range, [&] { return importExpr(in, *item.value); },
        none)
        .setItem(true);
  });
}
