//===- Expressions.cpp - Data, control and local definitions --------------===//

#include "Declarations.h"
#include "FlowAttributes.h"
#include "Hints.h"
#include "Modules.h"
#include "Names.h"
#include "Terms.h"
#include "Types.h"

#include "sluice/Dialect/ML/IR/Claims.h"

#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::import;
using syntax::Expr;

ReversedOperands::ReversedOperands(Importer &in)
    : builder(in.builder), guard(in.builder) {
  if (builder.getInsertionPoint() != builder.getInsertionBlock()->begin())
    previous = &*std::prev(builder.getInsertionPoint());
}

void ReversedOperands::next() {
  if (previous)
    builder.setInsertionPointAfter(previous);
  else
    builder.setInsertionPointToStart(builder.getInsertionBlock());
}

namespace {

struct ExprImporter {
  Importer &in;
  Order tupleOrder = Order::RightToLeft;

  /// Imports the expression, but not its attributes.
  Value import(const Expr &expr) {
    if (in.hasFailed())
      return in.placeholder();
    return TypeSwitch<const Expr *, Value>(&expr)
        .Case([&](const syntax::IdentExpr *each) {
          return importIdent(in, *each);
        })
        .Case([&](const syntax::ApplyExpr *each) {
          return importApply(in, *each);
        })
        .Case([&](const syntax::LetExpr *each) {
          return importLetChain(in, *each);
        })
        .Case([&](const syntax::LetOpExpr *each) {
          return importLetOp(in, *each);
        })
        .Case([&](const syntax::MatchExpr *each) {
          return importMatch(in, *each);
        })
        .Case([&](const syntax::TryExpr *each) { return importTry(in, *each); })
        .Case([&](const syntax::NewTypeExpr *each) {
          return importNewType(in, *each);
        })
        .Case<syntax::FunExpr, syntax::FunctionExpr>(
            [&](auto *) { return importFunction(in, expr); })
        .Case<syntax::ConstantExpr, syntax::TupleExpr, syntax::ConstructExpr,
              syntax::VariantExpr, syntax::RecordExpr, syntax::GetFieldExpr,
              syntax::SetFieldExpr, syntax::ArrayExpr, syntax::ListExpr,
              syntax::IfExpr, syntax::SequenceExpr, syntax::WhileExpr,
              syntax::ForExpr, syntax::ConstraintExpr, syntax::CoerceExpr,
              syntax::LetModuleExpr, syntax::LetExceptionExpr, syntax::OpenExpr,
              syntax::AssertExpr, syntax::LazyExpr>(
            [&](auto *each) { return build(*each); })
        .Case([&](const syntax::UnreachableExpr *) {
          Value value = assertFalse(expr.range);
          value.getDefiningOp()->setAttr(ml::refutationAttrName,
                                         in.builder.getUnitAttr());
          return value;
        })
        .Default([&](const Expr *) {
          in.unsupported(expr.range, isa<syntax::PackExpr>(expr)
                                         ? "first-class modules"
                                         : "extension nodes");
          return in.placeholder();
        });
  }

  /// Each part also gets the marks of `whole`, if that is given.
  SmallVector<Value> importParts(ArrayRef<Expr *> parts,
                                 const Expr *whole = nullptr) {
    ReversedOperands reversed(in);
    SmallVector<Value> values;
    for (const Expr *part : parts) {
      reversed.next();
      Value value = importOperand(in, *part);
      values.push_back(whole ? markValue(in, value, *whole) : value);
    }
    return values;
  }

  ArrayAttr findOwners(Namespace space, const syntax::Path &path) {
    return referToOwners(in, findCandidates(in, space, path));
  }

  //===--- Data -----------------------------------------------------------===//

  Value build(const syntax::ConstantExpr &expr) {
    auto [kind, value] = importLiteral(in, expr.value);
    return in.terms.constant(in.locateTerm(expr.range), kind, value);
  }

  Value build(const syntax::TupleExpr &expr) {
    SmallVector<Value> parts;
    if (tupleOrder == Order::RightToLeft)
      parts = importParts(expr.elements);
    else
      for (const Expr *element : expr.elements)
        parts.push_back(importOperand(in, *element));
    return in.create<ml::TupleOp>(in.locateTerm(expr.range), parts);
  }

  Value build(const syntax::ConstructExpr &expr) {
    Candidates candidates =
        findCandidates(in, Namespace::Constructor, expr.constructor);
    if (!candidates.empty() && candidates.front()->isPrivate)
      in.error(expr.range, "the constructor `" + expr.constructor.str() +
                               "` is private, and cannot make a value");
    llvm::erase_if(candidates,
                   [](Member *member) { return member->isPrivate; });
    ArrayAttr owners = referToOwners(in, candidates);
    SmallVector<Value> parts;
    if (auto *tuple = dyn_cast_if_present<syntax::TupleExpr>(expr.argument))
      parts = importParts(tuple->elements, tuple);
    else if (expr.argument)
      parts = importParts(expr.argument);
    return in.create<ml::ConstructOp>(in.locateTerm(expr.range),
                                      in.getString(expr.constructor.name),
                                      owners, parts);
  }

  Value build(const syntax::VariantExpr &expr) {
    SmallVector<Value> parts;
    if (expr.argument)
      parts = importParts(expr.argument);
    return in.create<ml::TagOp>(in.locateTerm(expr.range),
                                in.getString(expr.tag.text), parts);
  }

  Value build(const syntax::RecordExpr &expr) {
    SmallVector<const syntax::Path *> fields;
    SmallVector<Expr *> values;
    for (const syntax::FieldExpr &field : expr.fields) {
      fields.push_back(&field.field);
      values.push_back(field.value);
    }
    Value base = expr.base ? importOperand(in, *expr.base) : Value();
    RecordLabels labels = resolveFields(in, fields);
    SmallVector<Value> parts = importParts(values);
    if (base)
      parts.push_back(base);
    return in.create<ml::RecordOp>(in.locateTerm(expr.range), labels.fields,
                                   labels.candidates, parts);
  }

  Value build(const syntax::GetFieldExpr &expr) {
    Value record = importOperand(in, *expr.record);
    return in.create<ml::FieldOp>(in.locateTerm(expr.range), record,
                                  in.getString(expr.field.name),
                                  findOwners(Namespace::Field, expr.field));
  }

  Value build(const syntax::SetFieldExpr &expr) {
    SmallVector<Value> parts = importParts({expr.record, expr.value});
    return in.create<ml::SetFieldOp>(in.locateTerm(expr.range), parts[0],
                                     parts[1], in.getString(expr.field.name),
                                     findOwners(Namespace::Field, expr.field));
  }

  Value build(const syntax::ArrayExpr &expr) {
    return in.create<ml::ArrayOp>(in.locateTerm(expr.range),
                                  importParts(expr.elements));
  }

  Value build(const syntax::ListExpr &expr) {
    Location loc = in.locateTerm(expr.range);
    if (isPredefinedConstructor(in, "::") && isPredefinedConstructor(in, "[]"))
      return in.create<ml::ListOp>(loc, importParts(expr.elements));

    auto construct = [&](StringRef name, ValueRange parts) -> Value {
      return in.create<ml::ConstructOp>(
          loc, in.getString(name),
          findOwners(Namespace::Constructor, {.name = name}), parts);
    };
    Value list = construct("[]", {});
    for (const Expr *element : llvm::reverse(expr.elements))
      list = construct("::", {importOperand(in, *element), list});
    return list;
  }

  Value build(const syntax::LazyExpr &expr) {
    auto op = in.create<ml::LazyOp>(in.locateTerm(expr.range));
    importBlock(in, op.getBody(), *expr.body);
    return op;
  }

  //===--- Control --------------------------------------------------------===//

  Value build(const syntax::IfExpr &expr) {
    auto op = in.create<ml::IfOp>(in.locateTerm(expr.range),
                                  importOperand(in, *expr.condition));
    importBlock(in, op.getThenRegion(), *expr.thenBranch);
    if (expr.elseBranch)
      importBlock(in, op.getElseRegion(), *expr.elseBranch);
    return op;
  }

  Value build(const syntax::SequenceExpr &expr) {
    for (const Expr *element : expr.elements.drop_back())
      importOperand(in, *element);
    return importExpr(in, *expr.elements.back());
  }

  Value build(const syntax::WhileExpr &expr) {
    auto op = in.create<ml::WhileOp>(in.locateTerm(expr.range));
    importBlock(in, op.getCondition(), *expr.condition);
    importBlock(in, op.getBody(), *expr.body);
    return op;
  }

  Value build(const syntax::ForExpr &expr) {
    if (!isa<syntax::VarPattern, syntax::AnyPattern>(expr.index))
      in.error(expr.index->range,
               "the index of a `for` loop must be a variable or `_`");
    Value first = importOperand(in, *expr.first);
    Value last = importOperand(in, *expr.last);
    auto op = in.create<ml::ForOp>(in.locateTerm(expr.range), first, last,
                                   expr.isDownward);
    in.build(op.getBody(), in.locateTerm(expr.index->range), [&](Block &block) {
      LocalBindings local(in);
      Binders index;
      importPattern(in, *expr.index, block.getArgument(0), index);
      bindAll(in, index);
      in.yield(importExpr(in, *expr.body));
    });
    return op;
  }

  Value assertFalse(syntax::Range range) {
    return in.create<ml::AssertOp>(in.locateTerm(range), ValueRange(),
                                   in.getSite(range));
  }

  Value build(const syntax::AssertExpr &expr) {
    Location loc = in.locateTerm(expr.range);
    auto *constant = dyn_cast<syntax::ConstructExpr>(expr.condition);
    if (constant && constant->constructor.name == "false" &&
        !constant->argument && !hasMarks(*constant))
      return assertFalse(expr.range);

    auto check = [&]() -> Value {
      Value condition = importOperand(in, *expr.condition);
      return in.create<ml::AssertOp>(loc, ValueRange(condition),
                                     in.getSite(expr.range));
    };
    if (!in.options.noAssert || in.context.file->isLibrary)
      return check();
    auto never = in.create<ml::IfOp>(loc, in.construct(loc, "false", "bool"));
    in.buildYielding(never.getThenRegion(), check);
    return never;
  }

  //===--- Annotations ----------------------------------------------------===//

  Value build(const syntax::ConstraintExpr &expr) {
    return importAnnotated(in, expr.range, *expr.type, [&] {
      return importOperand(in, *expr.value, tupleOrder);
    });
  }

  Value build(const syntax::CoerceExpr &expr) {
    Location loc = in.locateTerm(expr.range);
    Value value = importOperand(in, *expr.value, tupleOrder);
    if (expr.from)
      value = in.create<ml::AnnotOp>(loc, value,
                                     TypeAttr::get(importType(in, *expr.from)));
    return in.create<ml::CoerceOp>(loc, value,
                                   TypeAttr::get(importType(in, *expr.to)));
  }

  //===--- Local modules and exceptions -----------------------------------===//

  /// Evaluates `module`, has `declare` bring it into scope, and imports `body`.
  Value buildLocalModule(const Expr &whole, StringRef name,
                         const syntax::ModuleExpr &module, const Expr &body,
                         function_ref<void(Module *)> declare) {
    auto op = in.create<ml::DoOp>(in.locateTerm(whole.range), ArrayAttr());
    LocalModule *local = in.makeLocalModule();
    in.buildYielding(op.getBody(), [&] {
      LocalBindings bindings(in);
      declare(evaluateLocalModule(in, name, module, *local));
      return importExpr(in, body);
    });
    if (!local->types.empty())
      op.setHiddenAttr(in.builder.getArrayAttr(local->types));
    return op;
  }

  Value build(const syntax::LetModuleExpr &expr) {
    return buildLocalModule(
        expr, expr.name.text, *expr.module, *expr.body, [&](Module *module) {
          in.bind(Namespace::Module, expr.name.text, module);
        });
  }

  Value build(const syntax::OpenExpr &expr) {
    auto open = [&](Module *module) {
      openModule(in, module, expr.module->range);
    };
    auto *ident = dyn_cast<syntax::IdentModuleExpr>(expr.module);
    if (!ident)
      return buildLocalModule(expr, {}, *expr.module, *expr.body, open);
    LocalBindings bindings(in);
    open(lookupModule(in, ident->path));
    return importExpr(in, *expr.body);
  }

  Value build(const syntax::LetExceptionExpr &expr) {
    LocalBindings bindings(in);
    declareLocalException(in, expr.constructor);
    return importExpr(in, *expr.body);
  }
};

} // namespace

/// Whether the expression is laid out as more than one tree of ops.
static bool isFlat(const Expr &expr) {
  if (auto *open = dyn_cast<syntax::OpenExpr>(&expr))
    return isa<syntax::IdentModuleExpr>(open->module) && isFlat(*open->body);
  return isa<syntax::LetExpr, syntax::SequenceExpr, syntax::LetExceptionExpr>(
      expr);
}

Value import::importExpr(Importer &in, const Expr &expr) {
  return expr.attributes.empty() ? ExprImporter{in}.import(expr)
                                 : importOperand(in, expr);
}

Value import::importOperand(Importer &in, const Expr &expr, Order order) {
  in.applyWarningAttributes(expr);
  auto importBare = [&] { return ExprImporter{in, order}.import(expr); };
  if (!isFlat(expr))
    return markValue(in, addHints(in, importBare(), expr), expr);
  auto op = in.create<ml::DoOp>(in.locateTerm(expr.range), ArrayAttr());
  in.buildYielding(op.getBody(), importBare);
  return markValue(in, op, expr);
}

Value import::importAnnotated(Importer &in, syntax::Range range,
                              const syntax::Type &type,
                              function_ref<Value()> importValue) {
  auto annotate = [&]() -> Value {
    Value value = importValue();
    return in.create<ml::AnnotOp>(in.locateTerm(range), value,
                                  TypeAttr::get(importType(in, type)));
  };
  if (!isa<syntax::PolyType>(type))
    return annotate();
  auto op = in.create<ml::DoOp>(in.locateTerm(range), ArrayAttr());
  in.buildYielding(op.getBody(), annotate);
  return op;
}

void import::importBlock(Importer &in, Region &region, const Expr &expr) {
  in.buildYielding(region, [&] { return importExpr(in, expr); });
}
