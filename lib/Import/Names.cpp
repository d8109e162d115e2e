//===- Names.cpp - Resolving paths ----------------------------------------===//

#include "Names.h"

#include "Indexer.h"
#include "Modules.h"
#include "Units.h"

#include "sluice/Support/Suggestion.h"

#include "llvm/ADT/StringSet.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::import;
using syntax::Path;

/// Inference also looks in the expected type, so the oldest of very many
/// candidates can be left out. That keeps the import linear.
static constexpr size_t maxCandidates = 64;

/// `components` are those of the path's module, if it names one.
static void reportUnbound(Importer &in, Namespace space, const Path &path,
                          const Scope *components) {
  SmallVector<StringRef> names;
  if (components)
    components->collectComponents(space, names);
  else
    in.context.environment.collectNames(space, names);
  if (space == Namespace::Module && !components)
    in.units->collectLibraryNames(names);
  if (space == Namespace::Module && path.name == "Effect" && !components)
    in.error(path.range, "effects are not supported");
  else
    in.error(path.range, "unbound " + describe(space) + " `" + path.str() +
                             "`" + suggestName(path.name, names));
}

Scope *import::getComponents(Importer &in, Module *module,
                             syntax::Range range) {
  if (module && !module->components)
    in.error(range, module->isFunctor()
                        ? "this module is a functor, and has no components"
                        : "this module is abstract, and has no components");
  return module ? module->components : nullptr;
}

void import::openModule(Importer &in, Module *module, syntax::Range range) {
  if (Scope *components = getComponents(in, module, range))
    in.open(*components);
}

static Scope *lookupComponents(Importer &in, const Path &path) {
  return getComponents(in, lookupModule(in, path), path.range);
}

static Entity *lookup(Importer &in, Namespace space, const Path &path) {
  Scope *components = nullptr;
  if (path.prefix && !(components = lookupComponents(in, *path.prefix)))
    return nullptr;
  if (const Entry *entry =
          components ? components->findComponent(space, path.name)
                     : in.context.environment.find(space, path.name)) {
    if (in.indexer)
      in.indexer->addUse(path, *entry);
    return entry->entity;
  }
  // After `with type M.t := ...`, the signature's own items still say `M.t`.
  if (components && in.context.isInSignature)
    if (const Entry *entry = components->findOwn(space, path.name))
      return entry->entity;
  if (space == Namespace::Module)
    if (Module *unit = in.units->find(path, components))
      return unit;
  reportUnbound(in, space, path, components);
  return nullptr;
}

Variable *import::lookupValue(Importer &in, const Path &path) {
  return static_cast<Variable *>(lookup(in, Namespace::Value, path));
}

TypeDeclaration *import::lookupType(Importer &in, const Path &path) {
  return static_cast<TypeDeclaration *>(lookup(in, Namespace::Type, path));
}

Member *import::lookupConstructor(Importer &in, const Path &path) {
  return static_cast<Member *>(lookup(in, Namespace::Constructor, path));
}

Signature *import::lookupSignature(Importer &in, const Path &path) {
  return static_cast<Signature *>(lookup(in, Namespace::ModuleType, path));
}

Module *import::lookupModule(Importer &in, const Path &path) {
  if (!path.isApplication())
    return static_cast<Module *>(lookup(in, Namespace::Module, path));
  Module *functor = lookupModule(in, *path.prefix);
  Module *argument = lookupModule(in, *path.argument);
  if (!functor || !argument)
    return nullptr;
  return applyInPath(in, *functor, *argument, path);
}

//===----------------------------------------------------------------------===//
// Constructors and fields
//===----------------------------------------------------------------------===//

/// Looks in `components`, or in the environment if that is null.
static Candidates findMembers(Importer &in, Namespace space, const Path &path,
                              const Scope *components) {
  StringRef name = path.name;
  Candidates found;
  auto add = [&](const Entry &entry) {
    if (in.indexer)
      in.indexer->addUse(path, entry);
    Member *member = entry.as<Member>();
    if (llvm::none_of(found, [&](Member *other) {
          return other->owner == member->owner;
        }))
      found.push_back(member);
    return found.size() < maxCandidates;
  };
  if (components)
    components->forEachComponent(space, name, add);
  else
    in.context.environment.forEach(space, name, add);
  return found;
}

Candidates import::findCandidates(Importer &in, Namespace space,
                                  const Path &path) {
  Scope *components = nullptr;
  if (path.prefix && !(components = lookupComponents(in, *path.prefix)))
    return {};
  Candidates found = findMembers(in, space, path, components);
  if (found.empty() && components)
    reportUnbound(in, space, path, components);
  return found;
}

ArrayAttr import::referToOwners(Importer &in, ArrayRef<Member *> candidates) {
  SmallVector<Attribute, 2> symbols;
  for (Member *member : candidates)
    symbols.push_back(in.refer(*member->owner));
  return in.builder.getArrayAttr(symbols);
}

bool import::isPredefinedConstructor(Importer &in, StringRef name) {
  // The library declares these names only to export them again.
  return llvm::all_of(
      findMembers(in, Namespace::Constructor, {.name = name}, nullptr),
      [](Member *member) { return member->owner->isLibrary; });
}

RecordLabels import::resolveFields(Importer &in,
                                   ArrayRef<const Path *> fields) {
  llvm::SmallDenseSet<StringRef, 8> names;
  SmallVector<Attribute> nameAttrs;
  const Path *qualifier = nullptr;
  for (const Path *field : fields) {
    if (!names.insert(field->name).second)
      in.error(field->range,
               "the record field `" + field->name + "` is given twice");
    nameAttrs.push_back(in.getString(field->name));
    if (field->prefix) {
      findCandidates(in, Namespace::Field, *field);
      qualifier = qualifier ? qualifier : field->prefix;
    } else if (in.indexer) {
      findCandidates(in, Namespace::Field, *field);
    }
  }

  Path first = *fields.front();
  first.prefix = first.prefix ? first.prefix : qualifier;
  Candidates candidates = findCandidates(in, Namespace::Field, first);
  if (candidates.size() == 1)
    return {in.builder.getArrayAttr(nameAttrs), referToOwners(in, candidates)};
  Candidates complete, partial;
  for (Member *member : candidates) {
    auto declared =
        static_cast<TypeDeclaration *>(member->owner)->source->fields;
    size_t count =
        llvm::count_if(declared, [&](const syntax::FieldDecl &field) {
          return names.contains(field.name.text);
        });
    (count == names.size() ? complete : partial).push_back(member);
  }
  complete.append(partial);
  return {in.builder.getArrayAttr(nameAttrs), referToOwners(in, complete)};
}
