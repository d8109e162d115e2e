//===- Structures.cpp - Module expressions and the items of structures ----===//

#include "Declarations.h"
#include "Externals.h"
#include "FlowAttributes.h"
#include "Modules.h"
#include "Names.h"
#include "Representations.h"
#include "Terms.h"
#include "Types.h"

#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::import;
using syntax::Item;
using syntax::ModuleExpr;

void import::enterSubmodule(Importer &in, const void *node, StringRef name) {
  Context &context = in.context;
  context.home = in.getPlace(node, name);
  if (name.empty())
    return;
  // Symbols that start with `Stdlib.` are the library's.
  bool isReserved = context.symbolPrefix.empty() && name == "Stdlib";
  if (name != "_")
    context.symbolPrefix =
        in.save(context.symbolPrefix + name + (isReserved ? "'." : "."));
  if (!context.exceptionPath.empty())
    context.exceptionPath = in.save(context.exceptionPath + "." + name);
}

Module *import::makeStructure(Importer &in, Scope *components) {
  return in.make<Module>({.identity = in.context.home,
                          .components = components,
                          .home = in.context.home});
}

Module *import::orPlaceholder(Importer &in, Module *module) {
  return module ? module : evaluateStructure(in, {});
}

//===----------------------------------------------------------------------===//
// Items
//===----------------------------------------------------------------------===//

const Entry *import::findExtension(const Scope &components, StringRef name) {
  const Entry *found = nullptr;
  components.forEachComponent(
      Namespace::Constructor, name, [&](const Entry &entry) {
        found = entry.as<Member>()->isExtension ? &entry : nullptr;
        return !found;
      });
  return found;
}

bool import::isItem(const Scope &components, const Entry &entry) {
  if (entry.space == Namespace::Constructor)
    return entry.as<Member>()->isExtension &&
           findExtension(components, entry.name) == &entry;
  return entry.space != Namespace::Field && components.exposes(entry);
}

void import::includeModule(Importer &in, Module *module, syntax::Range range) {
  Scope *components = getComponents(in, module, range);
  if (!components)
    return;
  for (const Entry *entry : components->getEntries()) {
    // A shadowed member can still be chosen by its type.
    bool isMember = entry->space == Namespace::Constructor ||
                    entry->space == Namespace::Field;
    if (isMember ? entry->origin == Entry::Origin::Private
                 : !components->exposes(*entry))
      continue;
    if (isMember || entry->space == Namespace::Value)
      in.bind(entry->space, entry->name, entry->entity,
              Entry::Origin::Included);
    else
      in.bindUnique(entry->space, {entry->name, range}, entry->entity,
                    Entry::Origin::Included);
  }
}

Variable *import::declareValue(Importer &in, const syntax::ValueItem &item) {
  auto *variable = in.make<Variable>(
      {.specification = &item, .specifiedIn = in.context.file});
  variable->isNewer = in.context.file->isLibrary && hasAttribute(item, "newer");
  if (!item.primitives.empty())
    acceptPurity(in, item);
  variable->typing = in.schedule(
      [&in, &item, variable] {
        variable->declared = importType(in, *item.type);
      },
      /*emitsTerms=*/false);
  in.assignSymbol(*variable, item.name.text);
  in.bind(Namespace::Value, item.name.text, variable);
  return variable;
}

static void defineExternal(Importer &in, const syntax::ValueItem &item) {
  if (item.primitives.empty()) {
    in.error(item.range, "`val` may stand only in a signature");
    return;
  }
  Variable *variable = declareValue(in, item);
  // Expanding a primitive where it is applied would skip the marks of its type.
  if (!hasMarks(variable->declared))
    variable->primitive = item.primitives.front();
  if (variable->isIntrinsic())
    return;
  variable->definition = in.schedule(
      [&in, &item, variable] {
        auto op = in.create<ml::ExternalOp>(
            in.locate(item.range), in.getString(item.name.text),
            TypeAttr::get(in.getDeclaredType(*variable)),
            in.getString(item.primitives.front()));
        describeExternal(in, item, op);
        variable->value = op;
      },
      /*emitsTerms=*/true);
}

/// Evaluates the right side of `module name = expr`.
static Module *evaluateBinding(Importer &in, StringRef name,
                               const ModuleExpr &expr) {
  ContextGuard guard(in);
  enterSubmodule(in, &expr, name);
  Module *module = evaluateModule(in, expr);
  if (isa<syntax::IdentModuleExpr>(expr) || module->identity == in.context.home)
    return module;
  // Only an alias is the same path as what it is defined by.
  Module *named = in.make(*module);
  named->identity = in.context.home;
  return named;
}

static void defineModule(Importer &in, const syntax::ModuleBinding &binding) {
  in.applyWarningAttributes(binding.attributes, binding.module->range);
  Module *module = evaluateBinding(in, binding.name.text, *binding.module);
  if (binding.name.text != "_")
    in.bindUnique(Namespace::Module, binding.name, module);
}

void import::evaluateCommonItem(Importer &in, const Item &item,
                                const Instantiation *how) {
  TypeSwitch<const Item *>(&item)
      .Case([&](const syntax::TypeItem *each) { declareTypes(in, *each, how); })
      .Case([&](const syntax::TypeExtensionItem *each) {
        declareExtension(in, *each, how);
      })
      .Case([&](const syntax::ExceptionItem *each) {
        declareException(in, each->constructor, how);
      })
      .Case([&](const syntax::OpenItem *each) {
        openModule(in, evaluateBinding(in, {}, *each->module),
                   each->module->range);
      })
      .Case([&](const syntax::AttributeItem *each) {
        if (!how)
          in.applyWarningAttributes(each->attribute,
                                    {item.range.begin, in.context.itemsEnd});
        importPolicy(in, each->attribute);
      })
      .Default([&](const Item *) {
        in.unsupported(item.range, isa<syntax::RecursiveModulesItem>(item)
                                       ? "recursive modules"
                                       : "extension nodes");
      });
}

static void evaluateItem(Importer &in, const Item &item) {
  TypeSwitch<const Item *>(&item)
      .Case([&](const syntax::LetItem *each) { importLetItem(in, *each); })
      .Case([&](const syntax::EvalItem *each) { importEvalItem(in, *each); })
      .Case([&](const syntax::ValueItem *each) { defineExternal(in, *each); })
      .Case([&](const syntax::ModuleItem *each) {
        defineModule(in, each->binding);
      })
      .Case([&](const syntax::ModuleTypeItem *each) {
        in.bindUnique(Namespace::ModuleType, each->name,
                      defineSignature(in, *each, each->type));
      })
      .Case([&](const syntax::IncludeItem *each) {
        ContextGuard guard(in);
        in.context.exceptionPath = {};
        includeModule(in, evaluateBinding(in, {}, *each->module), each->range);
      })
      .Default([&](const Item *) { evaluateCommonItem(in, item, nullptr); });
}

//===----------------------------------------------------------------------===//
// Module expressions
//===----------------------------------------------------------------------===//

Module *import::evaluateStructure(Importer &in, syntax::Items items) {
  ContextGuard guard(in);
  Scope *components = in.enterScope();
  in.context.isInSignature = false;
  in.context.itemsEnd = items.empty() ? 0 : items.back()->range.end;
  for (const Item *item : items)
    if (!in.hasFailed())
      evaluateItem(in, *item);
  return makeStructure(in, components);
}

static Module *evaluateConstraint(Importer &in,
                                  const syntax::ConstraintModuleExpr &expr) {
  Instantiation how = {.role = Role::Seal,
                       .blame = in.locate(expr.module->range)};
  {
    ContextGuard guard(in);
    in.context.isHidden = true;
    how.implementation = evaluateBinding(in, {}, *expr.module);
  }
  how.seal = in.getSeal(*in.context.home);
  return instantiate(in, *expr.type, how);
}

Module *import::evaluateModule(Importer &in, const ModuleExpr &expr) {
  return TypeSwitch<const ModuleExpr *, Module *>(&expr)
      .Case([&](const syntax::IdentModuleExpr *each) {
        return orPlaceholder(in, lookupModule(in, each->path));
      })
      .Case([&](const syntax::StructureModuleExpr *each) {
        return evaluateStructure(in, each->items);
      })
      .Case([&](const syntax::ConstraintModuleExpr *each) {
        return evaluateConstraint(in, *each);
      })
      .Case([&](const syntax::FunctorModuleExpr *each) {
        return evaluateFunctor(in, *each);
      })
      .Case([&](const syntax::ApplyModuleExpr *each) {
        return evaluateApplication(in, *each);
      })
      .Default([&](const ModuleExpr *) {
        in.unsupported(expr.range, isa<syntax::UnpackModuleExpr>(expr)
                                       ? "first-class modules"
                                       : "extension nodes");
        return orPlaceholder(in, nullptr);
      });
}

Module *import::evaluateLocalModule(Importer &in, StringRef name,
                                    const ModuleExpr &expr,
                                    LocalModule &local) {
  ContextGuard guard(in);
  in.context.home = in.make<Identity>({.local = &local});
  in.context.exceptionPath = {};
  return evaluateBinding(in, name, expr);
}
