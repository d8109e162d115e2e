//===- ModuleTypeOf.cpp - The signature that a module has -----------------===//
//
// An instance of `module type of M` declares the items of `M` again, with new
// types for those that `M` itself declares. That needs the written type of each
// value. If one has only an inferred type, the instance hides items but no
// types, and its values keep the types that they have.
//
//===----------------------------------------------------------------------===//

#include "Declarations.h"
#include "Modules.h"
#include "Types.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::import;

static bool isInside(const Identity *identity, const Identity *root) {
  while (identity && identity != root && !identity->argument)
    identity = identity->parent;
  return identity == root;
}

static bool hasInferredTypes(const Module &module) {
  return module.components &&
         llvm::any_of(module.components->getEntries(), [&](const Entry *entry) {
           if (!module.components->exposes(*entry))
             return false;
           if (entry->space == Namespace::Module)
             return hasInferredTypes(*entry->as<Module>());
           return entry->space == Namespace::Value &&
                  !entry->as<Variable>()->specification;
         });
}

namespace {

class Copier {
public:
  Copier(Importer &in, Module &root, syntax::Range range)
      : in(in), root(root), range(range), hidesTypes(!hasInferredTypes(root)) {}

  Module *copy(Module &model, Instantiation how) {
    if (!model.components || !expectStructure(in, how, range))
      return how.implementation ? how.implementation : &model;
    if (!hidesTypes && how.role == Role::Seal)
      how.role = Role::View;
    ContextGuard guard(in);
    Scope *components = in.enterScope();

    // Types may mention each other, so all are named before any is defined.
    SmallVector<std::pair<TypeDefinition, TypeDeclaration *>, 1> types;
    auto defineTypes = [&] {
      for (auto &[definition, original] : types)
        defineType(definition, *original, how);
      types.clear();
    };
    for (const Entry *entry : model.components->getEntries()) {
      if (!isItem(*model.components, *entry) ||
          (entry->entity->isNewer && how.implementation))
        continue;
      if (entry->space == Namespace::Type) {
        nameType(*entry->as<TypeDeclaration>(), how, types);
        continue;
      }
      defineTypes();
      copyItem(*entry, how);
    }
    defineTypes();
    return finishInstance(in, components, how);
  }

private:
  Type rename(Type type) {
    return rewriteType(type, [&](Type part) -> Type {
      auto con = dyn_cast<ml::ConType>(part);
      StringAttr symbol = con ? renamed.lookup(con.getSymbol()) : StringAttr();
      return symbol ? ml::ConType::get(part.getContext(), symbol, con.getArgs())
                    : part;
    });
  }

  Attribute rename(Attribute member) {
    if (auto field = dyn_cast<ml::FieldAttr>(member))
      return ml::FieldAttr::get(member.getContext(), field.getName(),
                                rename(field.getType()), field.getIsMutable());
    auto constructor = cast<ml::ConstructorAttr>(member);
    return ml::ConstructorAttr::get(
        member.getContext(), constructor.getName(),
        llvm::map_to_vector(constructor.getArgs(),
                            [&](Type type) { return rename(type); }));
  }

  /// Gives `copy` the op of `original`, describing nothing.
  template <typename Op>
  Op clone(Declaration &copy, Declaration &original) {
    auto op =
        cast<Op>(in.getDeclarationBuilder().clone(*in.getDefinition(original)));
    op->setLoc(in.locate(range));
    op.setSymNameAttr(copy.symbol.getAttr());
    op.setLibrary(copy.isLibrary);
    op.removeImplementationAttr();
    op.removeSealAttr();
    copy.op = op;
    return op;
  }

  ml::TypeOp cloneType(Declaration &copy, Declaration &original) {
    auto op = clone<ml::TypeOp>(copy, original);
    if (std::optional<Type> manifest = op.getManifest())
      op.setManifestAttr(TypeAttr::get(rename(*manifest)));
    if (ArrayAttr members = op.getMembersAttr())
      op.setMembersAttr(in.builder.getArrayAttr(llvm::map_to_vector(
          members, [&](Attribute member) { return rename(member); })));
    return op;
  }

  void nameType(
      TypeDeclaration &original, const Instantiation &how,
      SmallVectorImpl<std::pair<TypeDefinition, TypeDeclaration *>> &types) {
    auto [type, isNew] = getOrCreateType(in, *original.source, original.group);
    renamed[original.symbol.getAttr()] = type->symbol.getAttr();
    for (auto [member, copy] : llvm::zip(original.members, type->members))
      if (member.inlineRecord)
        renamed[member.inlineRecord->symbol.getAttr()] =
            copy.inlineRecord->symbol.getAttr();
    syntax::Name name = {original.source->name.text, range};
    TypeDefinition definition(in, *type, name, &how);
    bindType(in, *type, name, definition.getOrigin());
    if (isNew)
      types.emplace_back(std::move(definition), &original);
  }

  void defineType(TypeDefinition &definition, TypeDeclaration &original,
                  const Instantiation &how) {
    TypeDeclaration &type = definition.getType();
    ml::TypeOp op = cloneType(type, original);
    for (auto [member, copy] : llvm::zip(original.members, type.members))
      if (member.inlineRecord)
        cloneType(*copy.inlineRecord, *member.inlineRecord);
    bool isOwn = isInside(original.identity, root.identity) &&
                 (hidesTypes || how.implementation);
    if (!isOwn && (!op.getManifest() || op.getIsPrivate())) {
      op.setManifestAttr(
          TypeAttr::get(applyToVariables(in, original, getParameters(op))));
      op.setIsPrivate(op.getIsPrivate() &&
                      op.getKind() != ml::TypeKind::Abstract);
    }
    definition.complete(op);
  }

  Member *copyException(ExceptionDeclaration &original, syntax::Name name,
                        const Instantiation &how) {
    auto *exception = in.make<ExceptionDeclaration>();
    Member &constructor = exception->constructor = original.constructor;
    constructor.owner = exception;
    in.assignSymbol(*exception, name.text);
    if (Declaration *record = original.constructor.inlineRecord) {
      constructor.inlineRecord = in.make<Declaration>();
      in.assignSymbol(*constructor.inlineRecord, "exn." + name.text);
      renamed[record->symbol.getAttr()] =
          constructor.inlineRecord->symbol.getAttr();
      cloneType(*constructor.inlineRecord, *record);
    }
    auto op = clone<ml::ExceptionOp>(*exception, original);
    op.setLocal(false);
    op.setConstructorAttr(
        cast<ml::ConstructorAttr>(rename(op.getConstructor())));
    if (std::optional<Type> extended = op.getExtends())
      op.setExtendsAttr(TypeAttr::get(rename(*extended)));
    ExceptionDeclaration *provided = requireException(in, how, name);
    op.setText(exception->text = (provided ? provided : &original)->text);
    if (provided)
      describeException(in, *exception, *provided, how.getSealAttr(in));
    return &constructor;
  }

  Variable *copyValue(Variable &original, syntax::Name name,
                      const Instantiation &how) {
    if (!original.specification) {
      Variable *provided = how.require<Variable>(in, Namespace::Value, name);
      return provided ? provided : &original;
    }
    auto *variable =
        in.make<Variable>({.declared = rename(in.getDeclaredType(original)),
                           .specification = original.specification,
                           .specifiedIn = original.specifiedIn,
                           .isUnmatched = true});
    variable->declared.walk([&](ml::ConType con) {
      in.refer(*in.findDeclaration(con.getSymbol()));
    });
    variable->isNewer = original.isNewer;
    in.assignSymbol(*variable, name.text);
    return variable;
  }

  Module *copyModule(Module &model, syntax::Name name,
                     const Instantiation &how) {
    Instantiation inner = how.descend(in, name);
    if (!isInside(model.identity, root.identity) && !inner.implementation)
      return &model;
    ContextGuard guard(in);
    enterSubmodule(in, model.identity, name.text);
    return copy(model, inner);
  }

  void copyItem(const Entry &entry, const Instantiation &how) {
    syntax::Name name = {entry.name, range};
    Entity *item = entry.entity;
    if (entry.space == Namespace::Value)
      item = copyValue(*entry.as<Variable>(), name, how);
    else if (entry.space == Namespace::Module)
      item = copyModule(*entry.as<Module>(), name, how);
    else if (entry.space == Namespace::Constructor)
      item = copyException(
          *static_cast<ExceptionDeclaration *>(entry.as<Member>()->owner), name,
          how);
    else
      how.require<Signature>(in, entry.space, name);
    in.bind(entry.space, entry.name, item);
  }

  Importer &in;
  Module &root;
  syntax::Range range;
  bool hidesTypes;
  DenseMap<StringAttr, StringAttr> renamed;
};

} // namespace

Module *import::instantiateTypeOf(Importer &in,
                                  const syntax::TypeOfModuleType &type,
                                  const Instantiation &how) {
  Module *model;
  {
    ContextGuard guard(in);
    in.context.group = in.makeGroup(/*anchor=*/nullptr);
    in.context.isHidden = true;
    enterSubmodule(in, &type, {});
    model = evaluateModule(in, *type.module);
  }
  return Copier(in, *model, type.range).copy(*model, how);
}
