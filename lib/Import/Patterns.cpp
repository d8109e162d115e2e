//===- Patterns.cpp - Patterns and their variables ------------------------===//

#include "Names.h"
#include "Terms.h"
#include "Types.h"

#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::import;

namespace {

struct PatternImporter {
  Importer &in;
  Binders &binders;

  void import(const syntax::Pattern &pattern, Value subject) {
    in.applyWarningAttributes(pattern);
    TypeSwitch<const syntax::Pattern *>(&pattern)
        .Case([](const syntax::AnyPattern *) {})
        .Case<syntax::VarPattern, syntax::AliasPattern, syntax::ConstantPattern,
              syntax::IntervalPattern, syntax::TuplePattern,
              syntax::ConstructPattern, syntax::VariantPattern,
              syntax::RecordPattern, syntax::ArrayPattern, syntax::ListPattern,
              syntax::OrPattern, syntax::ConstraintPattern, syntax::TagsPattern,
              syntax::LazyPattern, syntax::OpenPattern>(
            [&](auto *each) { match(*each, subject); })
        .Case([&](const syntax::ExceptionPattern *) {
          in.error(pattern.range,
                   "an exception pattern may stand only at the top "
                   "of a case of `match`");
        })
        .Default([&](const syntax::Pattern *) {
          in.unsupported(pattern.range, isa<syntax::UnpackPattern>(pattern)
                                            ? "first-class modules"
                                            : "extension nodes");
        });
  }

  /// Creates an op with a result for each of `parts`, and matches those.
  template <typename Op, typename... Attrs>
  void destructure(syntax::Range range, Value subject,
                   ArrayRef<syntax::Pattern *> parts, Attrs... attrs) {
    SmallVector<Type> types(parts.size(), in.untyped);
    auto op =
        Op::create(in.builder, in.locateTerm(range), types, subject, attrs...);
    for (auto [part, result] : llvm::zip(parts, op->getResults()))
      import(*part, result);
  }

  Value alias(syntax::Range range, Value subject) {
    return ml::PatAliasOp::create(in.builder, in.locateTerm(range),
                                  TypeRange(in.untyped), subject)
        .getResult(0);
  }

  static ArrayRef<syntax::Pattern *>
  listIfPresent(syntax::Pattern *const &pattern) {
    return pattern ? ArrayRef(pattern) : ArrayRef<syntax::Pattern *>();
  }

  void match(const syntax::VarPattern &pattern, Value subject) {
    binders.push_back({pattern.name, subject});
  }

  void match(const syntax::AliasPattern &pattern, Value subject) {
    import(*pattern.pattern, subject);
    binders.push_back({.name = pattern.name,
                       .value = alias(pattern.range, subject),
                       .ifUnused = Warning::UnusedVariable});
  }

  void match(const syntax::ConstantPattern &pattern, Value subject) {
    auto [kind, value] = importLiteral(in, pattern.value);
    ml::PatConstOp::create(in.builder, in.locateTerm(pattern.range), subject,
                           kind, value);
  }

  void match(const syntax::IntervalPattern &pattern, Value subject) {
    if (pattern.low.kind != syntax::Constant::Kind::Char ||
        pattern.high.kind != syntax::Constant::Kind::Char)
      in.error(pattern.range, "only characters can form a range in a pattern");
    auto [low, high] = std::minmax(pattern.low.integer, pattern.high.integer);
    ml::PatRangeOp::create(in.builder, in.locateTerm(pattern.range), subject,
                           low, high);
  }

  void match(const syntax::TuplePattern &pattern, Value subject) {
    destructure<ml::PatTupleOp>(pattern.range, subject, pattern.elements);
  }

  void match(const syntax::ConstructPattern &pattern, Value subject) {
    if (!pattern.existentials.empty())
      in.unsupported(pattern.range, "GADTs");
    Candidates candidates =
        findCandidates(in, Namespace::Constructor, pattern.constructor);
    ArrayRef<syntax::Pattern *> parts = listIfPresent(pattern.argument);
    if (auto *tuple =
            dyn_cast_if_present<syntax::TuplePattern>(pattern.argument))
      parts = tuple->elements;
    destructure<ml::PatConstructOp>(pattern.range, subject, parts,
                                    in.getString(pattern.constructor.name),
                                    referToOwners(in, candidates));
    // A part with no use would read as `_`, which fits any number of arguments.
    if (isa_and_present<syntax::VarPattern>(pattern.argument) &&
        llvm::any_of(candidates,
                     [](Member *member) { return member->arity != 1; }))
      binders.back().value =
          alias(pattern.argument->range, binders.back().value);
  }

  void match(const syntax::VariantPattern &pattern, Value subject) {
    destructure<ml::PatTagOp>(pattern.range, subject,
                              listIfPresent(pattern.argument),
                              in.getString(pattern.tag.text));
  }

  void match(const syntax::RecordPattern &pattern, Value subject) {
    SmallVector<const syntax::Path *> fields;
    SmallVector<syntax::Pattern *> parts;
    for (const syntax::FieldPattern &field : pattern.fields) {
      fields.push_back(&field.field);
      parts.push_back(field.pattern);
    }
    RecordLabels labels = resolveFields(in, fields);
    destructure<ml::PatRecordOp>(pattern.range, subject, parts, labels.fields,
                                 labels.candidates);
  }

  void match(const syntax::ArrayPattern &pattern, Value subject) {
    destructure<ml::PatArrayOp>(pattern.range, subject, pattern.elements);
  }

  void match(const syntax::ListPattern &pattern, Value subject) {
    auto constructor = [&](StringRef name, uint32_t begin, TypeRange parts) {
      syntax::Path path = {.name = name, .range = {begin, pattern.range.end}};
      ArrayAttr owners =
          referToOwners(in, findCandidates(in, Namespace::Constructor, path));
      return ml::PatConstructOp::create(in.builder, in.locateTerm(path.range),
                                        parts, subject, in.getString(name),
                                        owners);
    };
    Type pair[] = {in.untyped, in.untyped};
    for (const syntax::Pattern *element : pattern.elements) {
      bool isFirst = element == pattern.elements.front();
      auto cell = constructor(
          "::", (isFirst ? pattern.range : element->range).begin, pair);
      import(*element, cell.getResult(0));
      subject = cell.getResult(1);
    }
    constructor("[]", pattern.range.end - 1, {});
  }

  void match(const syntax::OrPattern &pattern, Value subject) {
    SmallVector<const syntax::Pattern *> alternatives;
    collectAlternatives(pattern, alternatives);
    importAlternatives(in, alternatives, subject, binders);
  }

  void match(const syntax::ConstraintPattern &pattern, Value subject) {
    ml::PatAnnotOp::create(in.builder, in.locateTerm(pattern.range), subject,
                           TypeAttr::get(importType(in, *pattern.type)));
    import(*pattern.pattern, subject);
  }

  void match(const syntax::TagsPattern &pattern, Value subject) {
    if (TypeDeclaration *type = lookupType(in, pattern.type))
      ml::PatTagsOp::create(in.builder, in.locateTerm(pattern.range), subject,
                            in.refer(*type));
  }

  void match(const syntax::LazyPattern &pattern, Value subject) {
    destructure<ml::PatLazyOp>(pattern.range, subject, pattern.pattern);
  }

  void match(const syntax::OpenPattern &pattern, Value subject) {
    LocalBindings local(in);
    openModule(in, lookupModule(in, pattern.module), pattern.module.range);
    import(*pattern.pattern, subject);
  }
};

} // namespace

void import::importPattern(Importer &in, const syntax::Pattern &pattern,
                           Value subject, Binders &binders) {
  PatternImporter{in, binders}.import(pattern, subject);
}

void import::collectAlternatives(
    const syntax::Pattern &pattern,
    SmallVectorImpl<const syntax::Pattern *> &alternatives) {
  SmallVector<const syntax::Pattern *> pending = {&pattern};
  while (!pending.empty()) {
    const syntax::Pattern *next = pending.pop_back_val();
    if (auto *choice = dyn_cast<syntax::OrPattern>(next))
      pending.append({choice->right, choice->left});
    else
      alternatives.push_back(next);
  }
}

/// The values of the variables in `own`, in the order of `expected`.
static SmallVector<Value> alignVariables(Importer &in,
                                         ArrayRef<Binder> expected,
                                         ArrayRef<Binder> own,
                                         syntax::Range range) {
  auto find = [&](const Binder &wanted, ArrayRef<Binder> binders) {
    for (const Binder &binder : binders)
      if (binder.name.text == wanted.name.text)
        return binder.value;
    in.error(range, "the variable `" + wanted.name.text +
                        "` must occur on both sides of this `|` pattern");
    return Value();
  };
  SmallVector<Value> values;
  for (const Binder &binder : expected)
    if (Value value = find(binder, own))
      values.push_back(value);
  if (own.size() != expected.size())
    for (const Binder &binder : own)
      find(binder, expected);
  return values;
}

void import::importAlternatives(Importer &in,
                                ArrayRef<const syntax::Pattern *> alternatives,
                                Value subject, Binders &binders) {
  if (alternatives.size() == 1)
    return importPattern(in, *alternatives.front(), subject, binders);

  syntax::Range range = {alternatives.front()->range.begin,
                         alternatives.back()->range.end};
  Binders variables;
  collectBinders(*alternatives.front(), variables);
  SmallVector<Type> types(variables.size(), in.untyped);
  auto op = ml::PatOrOp::create(in.builder, in.locateTerm(range), types,
                                subject, alternatives.size());
  for (auto [alternative, region] : llvm::zip(alternatives, op.getCases())) {
    Location loc = in.locateTerm(alternative->range);
    in.build(region, loc, [&](Block &block) {
      Binders own;
      importPattern(in, *alternative, block.getArgument(0), own);
      checkDistinct(in, own);
      ml::YieldOp::create(in.builder, loc,
                          alignVariables(in, variables, own, range));
    });
  }
  for (auto [binder, result] : llvm::zip(variables, op.getResults()))
    binders.push_back({binder.name, result});
}

void import::collectBinders(const syntax::Pattern &pattern, Binders &binders) {
  SmallVector<syntax::Name, 4> names;
  collectVariables(pattern, names);
  for (syntax::Name name : names)
    binders.push_back({name});
}

const syntax::Pattern &
import::stripAnnotations(const syntax::Pattern &pattern) {
  auto *annotated = dyn_cast<syntax::ConstraintPattern>(&pattern);
  return annotated ? stripAnnotations(*annotated->pattern) : pattern;
}

void import::checkDistinct(Importer &in, ArrayRef<Binder> binders) {
  if (binders.size() < 2)
    return;
  llvm::SmallDenseSet<StringRef, 8> seen;
  for (const Binder &binder : binders)
    if (!seen.insert(binder.name.text).second)
      in.error(binder.name.range,
               "the variable `" + binder.name.text + "` is bound twice here");
}

void import::bindAll(Importer &in, MutableArrayRef<Binder> binders) {
  checkDistinct(in, binders);
  for (Binder &binder : binders) {
    binder.variable =
        in.make<Variable>({.value = binder.value, .arity = binder.arity});
    in.bind(Namespace::Value, binder.name.text, binder.variable);
  }
}

void import::checkUses(Importer &in, ArrayRef<Binder> binders) {
  for (const Binder &binder : binders) {
    if (!binder.variable->isUsed && !binder.name.text.starts_with("_"))
      in.warn(binder.ifUnused, binder.name.range,
              "unused variable `" + binder.name.text + "`");
  }
}

std::pair<ml::LiteralKind, Attribute>
import::importLiteral(Importer &in, const syntax::Constant &constant) {
  using Kind = syntax::Constant::Kind;
  auto integer = [&] { return in.builder.getI64IntegerAttr(constant.integer); };
  switch (constant.kind) {
  case Kind::Int:
    return {ml::LiteralKind::Int, integer()};
  case Kind::Int32:
    return {ml::LiteralKind::Int32, integer()};
  case Kind::Int64:
    return {ml::LiteralKind::Int64, integer()};
  case Kind::NativeInt:
    return {ml::LiteralKind::Nativeint, integer()};
  case Kind::Char:
    return {ml::LiteralKind::Char, integer()};
  case Kind::Float:
    return {ml::LiteralKind::Float, in.builder.getF64FloatAttr(constant.real)};
  case Kind::String:
    return {ml::LiteralKind::String, in.getString(constant.string)};
  }
  llvm_unreachable("unknown kind of constant");
}
