//===- Substitution.cpp - Substitution in xMLF's types and witnesses ------===//

#include "Substitution.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::xmlf;

namespace {
/// ∀(name ≥ bound) body
struct Forall {
  StringAttr name;
  Type bound, body;
};
} // namespace

static std::optional<Forall> matchForall(Type type) {
  if (auto bounded = dyn_cast<ml::BoundedType>(type))
    return Forall{bounded.getVar(), bounded.getBound(), bounded.getBody()};
  auto poly = dyn_cast<ml::PolyType>(type);
  if (!poly || poly.getVars().empty())
    return std::nullopt;
  ArrayRef<StringAttr> rest = poly.getVars().drop_front();
  return Forall{poly.getVars()[0], getBottom(type.getContext()),
                rest.empty() ? poly.getBody()
                             : ml::PolyType::get(type.getContext(), rest,
                                                 poly.getBody())};
}

void xmlf::collectNames(Attribute attribute, NameSet &names) {
  // Labels and symbols come along, and do no harm.
  attribute.walk([&](StringAttr name) { names.insert(name); });
}

StringAttr FreshNames::make(MLIRContext *context) {
  for (;;)
    if (auto name = StringAttr::get(context, "v" + Twine(++next));
        taken.insert(name).second)
      return name;
}

Substitution::Substitution(FreshNames &fresh, StringAttr name, Type type,
                           WitnessAttr hypothesis)
    : fresh(fresh), name(name), replacement(type), hypothesis(hypothesis) {
  if (type)
    collectNames(TypeAttr::get(type), mentioned);
  if (hypothesis)
    collectNames(hypothesis, mentioned);
}

Substitution Substitution::renaming(FreshNames &fresh, StringAttr from,
                                    StringAttr to) {
  return {fresh, from, ml::VarType::get(to.getContext(), to),
          WitnessBuilder{to.getContext()}.hyp(to)};
}

template <typename Body>
Body Substitution::underBinder(StringAttr &binder, Body body) {
  if (binder == name)
    return body;
  Body result = (*this)(body);
  if (result == body || !mentioned.contains(binder))
    return result;
  StringAttr former = std::exchange(binder, fresh.make(name.getContext()));
  return (*this)(renaming(fresh, former, binder)(body));
}

/// A row's variable stands for the whole row. If it is given a type that is no
/// row, then no value has the row any more, and it keeps a free variable.
Type Substitution::rewriteRow(ml::AliasType row) {
  if (isa<ml::AliasType, ml::VariantType, ml::RecordType>(replacement))
    return replacement;
  MLIRContext *context = name.getContext();
  if (auto variable = dyn_cast<ml::VarType>(replacement))
    return ml::AliasType::get(context, (*this)(row.getBody()),
                              variable.getName());
  unusedRow = unusedRow ? unusedRow : fresh.make(context);
  return renaming(fresh, name, unusedRow)(Type(row));
}

Type Substitution::rewrite(Type type) {
  if (auto variable = dyn_cast<ml::VarType>(type))
    return variable.getName() == name ? replacement : type;
  if (auto row = dyn_cast<ml::AliasType>(type); row && row.getName() == name)
    return rewriteRow(row);
  if (std::optional<Forall> forall = matchForall(type)) {
    Type body = underBinder(forall->name, forall->body);
    return getForall(forall->name, (*this)(forall->bound), body);
  }
  SmallVector<Attribute> attributes;
  SmallVector<Type> parts;
  type.walkImmediateSubElements(
      [&](Attribute attribute) { attributes.push_back(attribute); },
      [&](Type part) { parts.push_back((*this)(part)); });
  return parts.empty() ? type
                       : type.replaceImmediateSubElements(attributes, parts);
}

Type Substitution::operator()(Type type) {
  if (!replacement || !type)
    return type;
  if (Type known = rewritten.lookup(type))
    return known;
  Type result = rewrite(type);
  return rewritten[type] = result;
}

WitnessAttr Substitution::operator()(WitnessAttr witness) {
  Rule rule = witness.getRule();
  StringAttr binder = witness.getName();
  if (rule == Rule::Hyp)
    return binder == name ? hypothesis : witness;
  SmallVector<WitnessAttr> parts;
  for (WitnessAttr part : witness.getParts())
    parts.push_back(rule == Rule::Outer ? underBinder(binder, part)
                                        : (*this)(part));
  return WitnessBuilder{witness.getContext()}.make(
      rule, binder, (*this)(witness.getArgument()), parts);
}

AbstractionAttr Substitution::operator()(AbstractionAttr abstraction) {
  return AbstractionAttr::get(name.getContext(), abstraction.getName(),
                              (*this)(abstraction.getBound()));
}

TermAttr Substitution::operator()(TermAttr term) {
  SmallVector<Attribute> steps;
  for (Attribute step : term.getSteps())
    if (auto witness = dyn_cast<WitnessAttr>(step))
      steps.push_back((*this)(witness));
    else
      steps.push_back((*this)(cast<AbstractionAttr>(step)));
  return TermAttr::get(name.getContext(), (*this)(term.getBare()), steps);
}

Type xmlf::computeInstance(FreshNames &fresh, Type type, WitnessAttr witness) {
  MLIRContext *context = witness.getContext();
  std::optional<Forall> forall = matchForall(type);
  switch (witness.getRule()) {
  case Rule::Reflex:
    return type;
  case Rule::Trans:
    for (WitnessAttr step : witness.getParts())
      type = type ? computeInstance(fresh, type, step) : type;
    return type;
  case Rule::Bot:
    return witness.getArgument();
  case Rule::Hyp:
    return ml::VarType::get(context, witness.getName());
  case Rule::QuantIntro:
    return getForall(fresh.make(context), getBottom(context), type);
  case Rule::QuantElim:
    return forall ? Substitution(fresh, forall->name, forall->bound,
                                 {})(forall->body)
                  : Type();
  case Rule::Inner:
    type = forall ? computeInstance(fresh, forall->bound, witness.getParts()[0])
                  : Type();
    return type ? getForall(forall->name, type, forall->body) : type;
  case Rule::Outer:
    if (!forall)
      return {};
    StringAttr name = fresh.make(context);
    type = computeInstance(
        fresh, Substitution::renaming(fresh, forall->name, name)(forall->body),
        Substitution::renaming(fresh, witness.getName(),
                               name)(witness.getParts()[0]));
    return type ? getForall(name, forall->bound, type) : type;
  }
  llvm_unreachable("there are eight rules");
}
