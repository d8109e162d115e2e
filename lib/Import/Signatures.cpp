//===- Signatures.cpp - Instantiating and matching module types -----------===//
//
// A module type has no meaning of its own: each use declares its items anew,
// as the `Instantiation` says. An item that the implementation lacks is an
// error here; whether the types of one that it has fit is left to inference.
//
//===----------------------------------------------------------------------===//

#include "FlowAttributes.h"
#include "Modules.h"
#include "Names.h"

#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::import;
using syntax::ModuleType;
using ConstraintKind = syntax::WithConstraint::Kind;

static Module *instantiate(Importer &in, Signature &signature,
                           const Instantiation &how, syntax::Range range);

/// Whether `module` is `other`, or an instance of a signature in front of it.
/// Equal paths would not do: two applications of a functor share no values.
static bool standsFor(const Module *module, const Module &other) {
  for (; module; module = module->implementation)
    if (module == &other ||
        (other.components && module->components == other.components))
      return true;
  return false;
}

//===----------------------------------------------------------------------===//
// Values
//===----------------------------------------------------------------------===//

static void sealValue(Importer &in, Variable &variable,
                      const Instantiation &how) {
  const syntax::ValueItem &item = *variable.specification;
  auto *original = how.require<Variable>(in, Namespace::Value, item.name);
  if (!original)
    return;
  bool isExternal =
      !item.primitives.empty() && !variable.specifiedIn->isLibrary;
  if (isExternal && item.primitives.front() != original->primitive)
    how.reportMismatch(in, item.name,
                       "`" + item.name.text + "` should be the primitive \"" +
                           item.primitives.front() + "\"");
  // As in OCaml, `val` makes a plain function of `&&`.
  if (in.context.library || original->isIntrinsic() ||
      (isExternal && !hasMarks(variable.declared)))
    variable.primitive = original->primitive;
  variable.arity = original->arity;
  if (variable.isIntrinsic())
    return;
  variable.definition = in.schedule(
      [&in, &variable, original, blame = how.blame,
       seal = how.getSealAttr(in)] {
        const syntax::ValueItem &item = *variable.specification;
        Location loc = blame ? Location(blame) : in.locate(item.range);
        Value value = in.materialize(*original, item.name.text, loc);
        variable.value =
            in.create<ml::SealOp>(loc, in.getString(item.name.text),
                                  TypeAttr::get(in.getDeclaredType(variable)),
                                  value, seal, ArrayAttr());
      },
      /*emitsTerms=*/true);
}

static void assumeValue(Importer &in, Variable &variable) {
  variable.definition = in.schedule(
      [&in, &variable] {
        const syntax::ValueItem &item = *variable.specification;
        variable.value = in.create<ml::AssumeOp>(
            in.locate(item.range), in.getString(item.name.text),
            TypeAttr::get(in.getDeclaredType(variable)));
      },
      /*emitsTerms=*/true);
}

/// A module written for OCaml 4.13 still matches `Map.S`, without its newer
/// values.
static bool providesNewer(Importer &in, const Instantiation &how,
                          StringRef name) {
  const Scope *components = how.implementation->components;
  const Entry *entry =
      components ? components->findComponent(Namespace::Value, name) : nullptr;
  return entry && (entry->entity->isNewer || in.context.group);
}

Module *import::finishInstance(Importer &in, Scope *components,
                               const Instantiation &how) {
  // A later item may take a value's name, so values are matched only now.
  for (Entry *entry : components->getEntries()) {
    if (how.isIncluded || how.role == Role::Describe)
      break;
    if (entry->space != Namespace::Value || !components->exposes(*entry))
      continue;
    Variable &variable = *entry->as<Variable>();
    if (!std::exchange(variable.isUnmatched, false))
      continue;
    ContextGuard guard(in);
    in.context.file = variable.specifiedIn;
    if (how.role == Role::Assume)
      assumeValue(in, variable);
    else if (variable.isNewer && !providesNewer(in, how, entry->name))
      entry->origin = Entry::Origin::Private;
    else
      sealValue(in, variable, how);
  }
  Module *instance = makeStructure(in, components);
  instance->implementation = how.implementation;
  instance->role = how.role;
  if (how.role == Role::View)
    instance->identity = how.implementation->identity;
  return instance;
}

//===----------------------------------------------------------------------===//
// Module types as items
//===----------------------------------------------------------------------===//

void import::describeSignature(Importer &in, Signature &signature) {
  if (signature.description || !signature.type)
    return;
  ContextGuard guard(in);
  in.context.home = in.makeIdentity();
  enterSubmodule(in, &signature, signature.identity->name);
  signature.description = ::instantiate(in, signature, {Role::Describe}, {});
}

Signature *import::defineSignature(Importer &in,
                                   const syntax::ModuleTypeItem &item,
                                   const ModuleType *type) {
  auto *signature = in.make<Signature>({.type = type, .closure = in.capture()});
  signature->identity = in.getPlace(&item, item.name.text);
  if (type && !in.context.isCopy)
    in.schedule([&in, signature] { describeSignature(in, *signature); },
                /*emitsTerms=*/false);
  return signature;
}

/// Whether the items that exist at run time come in the same order.
static bool haveSameOrder(const Module &first, const Module &second) {
  if (!first.components || !second.components)
    return true;
  auto getItems = [](const Scope &components) {
    return llvm::filter_to_vector(
        components.getEntries(), [&](const Entry *entry) {
          return entry->space != Namespace::Type &&
                 entry->space != Namespace::ModuleType &&
                 isItem(components, *entry) && !entry->entity->isNewer;
        });
  };
  return llvm::all_of(
      llvm::zip(getItems(*first.components), getItems(*second.components)),
      [](auto pair) {
        auto [one, other] = pair;
        return one->name == other->name && one->space == other->space &&
               (one->space != Namespace::Module ||
                haveSameOrder(*one->template as<Module>(),
                              *other->template as<Module>()));
      });
}

/// Checks that every module of either type has the other.
static void checkEquivalent(Importer &in, Signature &first, Signature &second,
                            uint64_t seal, Location blame,
                            syntax::Range range) {
  for (auto [given, wanted] :
       {std::pair(&first, &second), std::pair(&second, &first)})
    in.buildCheck(blame, [&] {
      ContextGuard guard(in);
      in.context.isHidden = true;
      in.context.home = in.makeIdentity();
      Module *module = ::instantiate(in, *given, {Role::Assume}, range);
      in.context.home = in.makeIdentity();
      Module *view =
          ::instantiate(in, *wanted, {Role::View, module, seal, blame}, range);
      if (!haveSameOrder(*module, *view))
        in.error(blame, "signature mismatch: the module type `" +
                            first.identity->name +
                            "` has its items in another order");
    });
}

static void specifySignature(Importer &in, const syntax::ModuleTypeItem &item,
                             const Instantiation &how) {
  Signature *signature = defineSignature(in, item, item.type);
  bool isSubstituted = item.isSubstitution;
  for (const Refinement &refinement :
       how.take(ConstraintKind::ModuleType, item.name.text)) {
    ContextGuard guard(in);
    in.enter(refinement.closure);
    signature = defineSignature(in, item, refinement.source->moduleType);
    isSubstituted |= refinement.source->isSubstitution;
  }
  if (isSubstituted)
    return in.bind(Namespace::ModuleType, item.name.text, signature,
                   Entry::Origin::Private);

  if (auto *provided =
          how.require<Signature>(in, Namespace::ModuleType, item.name)) {
    if (!signature->type && how.role == Role::View)
      signature = provided;
    else if (!signature->type)
      std::tie(signature->implementation, signature->seal) =
          std::pair(provided, how.seal);
    else if (!in.context.isCopy || how.role == Role::View)
      in.schedule(
          [&in, &item, signature, provided, seal = how.seal,
           blame = how.getBlame(in, item.range)] {
            checkEquivalent(in, *signature, *provided, seal, blame, item.range);
          },
          /*emitsTerms=*/true);
  }
  in.bindUnique(Namespace::ModuleType, item.name, signature);
}

//===----------------------------------------------------------------------===//
// Signatures
//===----------------------------------------------------------------------===//

static void specifyModule(Importer &in, const syntax::ModuleBinding &binding,
                          const Instantiation &how) {
  Module *model = nullptr;
  bool isSubstituted = false;
  for (const Refinement &refinement :
       how.take(ConstraintKind::Module, binding.name.text)) {
    ContextGuard guard(in);
    in.enter(refinement.closure);
    model = lookupModule(in, refinement.source->module);
    isSubstituted |= refinement.source->isSubstitution;
  }
  bool isNamed = binding.name.text != "_";
  Instantiation inner =
      how.descend(in, binding.name, isNamed && !isSubstituted);
  inner.model = model ? model : inner.model;

  Module *module;
  {
    ContextGuard guard(in);
    enterSubmodule(in, &binding, binding.name.text);
    module = instantiate(in, *binding.type, inner);
  }
  // `with module M = N` gives `M` all the items of `N`, if `N` can supply them.
  if (model &&
      (!inner.implementation || standsFor(model, *inner.implementation) ||
       standsFor(inner.implementation, *model)))
    module = model;
  if (isNamed)
    in.bindUnique(Namespace::Module, binding.name, module,
                  isSubstituted ? Entry::Origin::Private
                                : Entry::Origin::Declared);
}

static void specifyItem(Importer &in, const syntax::Item &item,
                        const Instantiation &how) {
  TypeSwitch<const syntax::Item *>(&item)
      .Case([&](const syntax::ValueItem *each) {
        declareValue(in, *each)->isUnmatched = true;
      })
      .Case([&](const syntax::ModuleItem *each) {
        specifyModule(in, each->binding, how);
      })
      .Case([&](const syntax::ModuleTypeItem *each) {
        specifySignature(in, *each, how);
      })
      .Case([&](const syntax::ModuleSubstitutionItem *each) {
        in.bind(Namespace::Module, each->name.text,
                orPlaceholder(in, lookupModule(in, each->path)),
                Entry::Origin::Private);
      })
      .Case([&](const syntax::IncludeItem *each) {
        ContextGuard guard(in);
        enterSubmodule(in, each, {});
        Instantiation included = how;
        included.isIncluded = true;
        includeModule(in, instantiate(in, *each->type, included), each->range);
      })
      .Default(
          [&](const syntax::Item *) { evaluateCommonItem(in, item, &how); });
}

bool import::expectStructure(Importer &in, const Instantiation &how,
                             syntax::Range range) {
  if (!how.implementation || how.implementation->components)
    return true;
  in.error(how.getBlame(in, range),
           "signature mismatch: a structure is required here");
  return false;
}

Module *import::instantiateItems(Importer &in, syntax::Items items,
                                 const Instantiation &how) {
  ContextGuard guard(in);
  Scope *components = in.enterScope();
  in.context.isInSignature = true;
  for (const syntax::Item *item : items)
    if (!in.hasFailed())
      specifyItem(in, *item, how);
  return finishInstance(in, components, how);
}

//===----------------------------------------------------------------------===//
// Module types
//===----------------------------------------------------------------------===//

static Module *instantiate(Importer &in, Signature &signature,
                           const Instantiation &how, syntax::Range range) {
  if (signature.type) {
    ContextGuard guard(in);
    in.enter(signature.closure);
    Module *instance = instantiate(in, *signature.type, how);
    bool isPlain =
        how.role != Role::View && how.refinements.empty() && !how.model;
    if (isPlain && instance->home && instance->identity == in.context.home)
      instance->signature = &signature;
    return instance;
  }
  Module *provided = how.implementation;
  if (provided && provided->abstractType &&
      provided->abstractType->identity == signature.identity)
    return provided;
  if (signature.implementation && (!provided || how.seal == signature.seal)) {
    Instantiation hidden = {provided ? Role::View : how.role, provided,
                            how.seal, how.blame};
    provided = ::instantiate(in, *signature.implementation, hidden, range);
  } else if (provided) {
    in.error(how.getBlame(in, range),
             "signature mismatch: this module does not have "
             "the abstract module type that is required");
  }
  return in.make<Module>({.kind = Module::Kind::Abstract,
                          .identity = in.context.home,
                          .implementation = provided,
                          .seal = signature.seal,
                          .abstractType = &signature});
}

static void spell(const syntax::Path &path, SmallVectorImpl<StringRef> &names) {
  if (path.prefix)
    spell(*path.prefix, names);
  names.push_back(path.name);
}

static Module *instantiateWith(Importer &in, const syntax::WithModuleType &type,
                               Instantiation how) {
  struct Pending {
    SmallVector<StringRef, 2> path;
    bool isUsed = false;
  };
  SmallVector<Pending, 2> pending(type.constraints.size());
  auto position = how.refinements.begin();
  for (auto [constraint, each] : llvm::zip(type.constraints, pending)) {
    spell(constraint.path, each.path);
    position = how.refinements.insert(position, {&constraint, in.capture(),
                                                 each.path, &each.isUsed}) +
               1;
  }
  Module *instance = instantiate(in, *type.base, how);
  for (auto [constraint, each] : llvm::zip(type.constraints, pending))
    if (!each.isUsed)
      in.error(constraint.range,
               "the signature that `with` constrains has no item `" +
                   constraint.path.str() + "`");
  return instance;
}

static Module *instantiateAlias(Importer &in,
                                const syntax::AliasModuleType &type,
                                const Instantiation &how) {
  Module *target = orPlaceholder(in, lookupModule(in, type.path));
  if (how.implementation && !standsFor(target, *how.implementation))
    in.error(how.getBlame(in, type.range), "signature mismatch: an alias of `" +
                                               type.path.str() +
                                               "` is required here");
  return target;
}

Module *import::instantiate(Importer &in, const ModuleType &type,
                            const Instantiation &how) {
  if (auto *ident = dyn_cast<syntax::IdentModuleType>(&type)) {
    in.countCopy(type.range);
    Signature *signature = lookupSignature(in, ident->path);
    return signature ? ::instantiate(in, *signature, how, type.range)
                     : orPlaceholder(in, nullptr);
  }
  // Under its own seal, an abstract module is what it hides.
  if (Module *provided = how.implementation;
      provided && provided->abstractType && provided->implementation &&
      provided->seal == how.seal) {
    Instantiation revealed = how;
    revealed.implementation = provided->implementation;
    return instantiate(in, type, revealed);
  }
  return TypeSwitch<const ModuleType *, Module *>(&type)
      .Case([&](const syntax::SignatureModuleType *each) {
        expectStructure(in, how, type.range);
        return instantiateItems(in, each->items, how);
      })
      .Case([&](const syntax::FunctorModuleType *each) {
        return instantiateFunctorType(in, *each, how);
      })
      .Case([&](const syntax::WithModuleType *each) {
        return instantiateWith(in, *each, how);
      })
      .Case([&](const syntax::TypeOfModuleType *each) {
        return instantiateTypeOf(in, *each, how);
      })
      .Case([&](const syntax::AliasModuleType *each) {
        return instantiateAlias(in, *each, how);
      })
      .Default([&](const ModuleType *) {
        in.unsupported(type.range, "extension nodes");
        return orPlaceholder(in, nullptr);
      });
}
