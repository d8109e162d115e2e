//===- Representations.cpp - Attributes about how values are stored -------===//

#include "Representations.h"

#include "Types.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::import;

static bool claimsImmediate(const syntax::TypeDecl &source) {
  return hasAttribute(source, "immediate") ||
         hasAttribute(source, "immediate64");
}

static bool canBeUnboxed(const syntax::TypeDecl &source) {
  ArrayRef<syntax::FieldDecl> fields = source.fields;
  size_t parts = fields.size();
  if (source.constructors.size() == 1) {
    fields = source.constructors.front().fields;
    parts = fields.size() + source.constructors.front().arguments.size();
  }
  return parts == 1 && (fields.empty() || !fields.front().isMutable) &&
         !hasAttribute(source, "boxed");
}

namespace {

/// Finds whether no value of a type is a pointer.
struct Immediacy {
  Importer &in;
  /// Cyclic abbreviations have not been refused yet.
  DenseSet<const TypeDeclaration *> visiting;

  bool holds(Type type) {
    if (auto marked = dyn_cast<ml::MarkedType>(type))
      return holds(marked.getBody());
    if (auto row = dyn_cast<ml::VariantType>(type))
      return row.getBound() != ml::VariantBound::AtLeast &&
             llvm::all_of(row.getPayloads(), llvm::IsaPred<ml::UntypedType>) &&
             llvm::all_of(row.getInherited(),
                          [&](Type each) { return holds(each); });
    auto con = dyn_cast<ml::ConType>(type);
    if (!con)
      return false;
    TypeDeclaration *named = in.findType(con.getSymbol());
    return con.getSymbol() == "int" || con.getSymbol() == "char" ||
           (named && named->source &&
            (claimsImmediate(*named->source) || holdsByDefinition(*named)));
  }

  bool holdsByDefinition(TypeDeclaration &type) {
    auto op = cast_if_present<ml::TypeOp>(in.getDefinition(type));
    if (!op || !visiting.insert(&type).second)
      return false;
    bool result = holdsByDefinition(type, op);
    visiting.erase(&type);
    return result;
  }

  bool holdsByDefinition(TypeDeclaration &type, ml::TypeOp op) {
    // The one part of an unboxed type is not followed, so it is given the
    // benefit of the doubt.
    if (isUnboxed(*type.source))
      return true;
    if (op.getKind() == ml::TypeKind::Variant)
      return llvm::none_of(type.members,
                           [](const Member &member) { return member.arity; });
    if (std::optional<Type> manifest = op.getManifest())
      return holds(*manifest);
    return op.getImplementation() && !op.getSeal() && holdsOfImplementation(op);
  }

  bool holdsOfImplementation(ml::TypeOp op) {
    return holds(ml::ConType::get(op.getContext(),
                                  op.getImplementationAttr().getAttr(), {}));
  }
};

} // namespace

void import::checkRepresentation(Importer &in, TypeDeclaration &type) {
  const syntax::TypeDecl &source = *type.source;
  if (source.attributes.empty() || !type.op || in.hasFailed())
    return;
  if (isUnboxed(source) && !canBeUnboxed(source))
    in.error(source.range,
             "only a type with one immutable field, or one constructor "
             "of one argument, can be unboxed");
  if (!claimsImmediate(source))
    return;
  auto op = cast<ml::TypeOp>(type.op);
  bool isDefined = op.getManifest() || op.getKind() != ml::TypeKind::Abstract;
  Immediacy immediacy = {in};
  if (isDefined
          ? !immediacy.holdsByDefinition(type)
          : op.getImplementation() && !immediacy.holdsOfImplementation(op))
    in.error(op.getLoc(),
             "the type `" + source.name.text +
                 "` is marked immediate, but its values may be pointers");
}
