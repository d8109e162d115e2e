//===- Instances.cpp - The eight instance rules, Λ and type application ---===//

#include "TermChecker.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::verify;
using xmlf::Rule;

Node *TermChecker::read(Context context, Type type) {
  return types.read(type, *context.names, /*isSource=*/false);
}

TermChecker::Context TermChecker::extend(Context context, StringAttr name,
                                         Node *variable) {
  Names &inner = scopes.emplace_back(Names{.outer = context.names});
  inner.variables[name] = variable;
  variable->depth = context.depth + 1;
  return {&inner, variable->depth};
}

TermChecker::Context TermChecker::abstract(Context context,
                                           xmlf::AbstractionAttr abstraction) {
  return extend(context, abstraction.getName(),
                types.makeVariable(read(context, abstraction.getBound())));
}

Node *TermChecker::instantiate(Context context, xmlf::WitnessAttr witness,
                               Node *type) {
  Rule rule = witness.getRule();
  Node *head = types.resolve(type);
  bool needsForall =
      rule == Rule::Inner || rule == Rule::Outer || rule == Rule::QuantElim;
  if (!require(!needsForall || head->form == Node::Forall,
               Twine(rule == Rule::Inner   ? "Inst-Inner"
                     : rule == Rule::Outer ? "Inst-Outer"
                                           : "Inst-Quant-Elim") +
                   " is used on a type with no quantifier"))
    return type;
  // The α and σ' of ∀(α ≥ σ) σ'.
  Node *variable = needsForall ? head->parts[0] : nullptr,
       *body = needsForall ? head->parts[1] : nullptr;

  switch (rule) {
  // Γ ⊢ ε : σ ≤ σ
  case Rule::Reflex:
    return type;

  // Γ ⊢ φ₁; φ₂ : σ₁ ≤ σ₃  if  Γ ⊢ φ₁ : σ₁ ≤ σ₂  and  Γ ⊢ φ₂ : σ₂ ≤ σ₃
  case Rule::Trans:
    for (xmlf::WitnessAttr step : witness.getParts())
      type = instantiate(context, step, type);
    return type;

  // Γ ⊢ ⊲σ : ⊥ ≤ σ
  case Rule::Bot:
    require(head->form == Node::Bottom,
            "Inst-Bot is used on a type that is not bottom");
    return read(context, witness.getArgument());

  // Γ ⊢ α⊳ : σ ≤ α  if  α ≥ σ ∈ Γ
  case Rule::Hyp:
    variable = read(context,
                    ml::VarType::get(witness.getContext(), witness.getName()));
    require(variable->bound && types.isEqual(type, variable->bound),
            "Inst-Hyp is used on a type that is not the bound of '" +
                witness.getName().getValue());
    return variable;

  // Γ ⊢ ∀(≥ φ) : ∀(α ≥ σ₁) σ ≤ ∀(α ≥ σ₂) σ  if  Γ ⊢ φ : σ₁ ≤ σ₂
  case Rule::Inner: {
    Node *renewed = types.makeVariable(
        instantiate(context, witness.getParts()[0], variable->bound));
    return types.make(Node::Forall,
                      {renewed, types.substitute(body, variable, renewed)});
  }

  // Γ ⊢ ∀(α ≥) φ : ∀(α ≥ σ) σ₁ ≤ ∀(α ≥ σ) σ₂  if  Γ, α ≥ σ ⊢ φ : σ₁ ≤ σ₂
  case Rule::Outer: {
    Node *renewed = types.makeVariable(variable->bound);
    body = instantiate(extend(context, witness.getName(), renewed),
                       witness.getParts()[0],
                       types.substitute(body, variable, renewed));
    return types.make(Node::Forall, {renewed, body});
  }

  // Γ ⊢ N : ∀(α ≥ σ) σ' ≤ σ'{α ← σ}
  case Rule::QuantElim:
    return types.substitute(body, variable, variable->bound);

  // Γ ⊢ O : σ ≤ ∀(α ≥ ⊥) σ  if  α ∉ ftv(σ)
  case Rule::QuantIntro:
    return types.make(Node::Forall, {types.makeVariable(nullptr), type});
  }
  llvm_unreachable("there are eight rules");
}

/// The context grows from the outside in, and the type from the inside out.
TermChecker::Wrapped TermChecker::unwrap(xmlf::TermAttr term, Context outside) {
  Wrapped wrapped{outside};
  if (!term)
    return wrapped;
  SmallVector<Context> contexts;
  for (Attribute step : llvm::reverse(term.getSteps())) {
    if (auto abstraction = dyn_cast<xmlf::AbstractionAttr>(step))
      wrapped.inside = abstract(wrapped.inside, abstraction);
    contexts.push_back(wrapped.inside);
  }
  wrapped.type = wrapped.bare = read(wrapped.inside, term.getBare());
  for (auto [step, context] :
       llvm::zip_equal(term.getSteps(), llvm::reverse(contexts))) {
    if (auto witness = dyn_cast<xmlf::WitnessAttr>(step)) {
      wrapped.type = instantiate(context, witness, wrapped.type);
      continue;
    }
    Node *variable = context.names->variables.begin()->second;
    wrapped.type =
        types.make(Node::Forall,
                   {wrapped.abstracted.emplace_back(variable), wrapped.type});
  }
  return wrapped;
}
