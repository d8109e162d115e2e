//===- WrittenTypes.cpp - What shapes cannot say of a written type --------===//

#include "WrittenTypes.h"
#include "../Typer/TermReader.h"
#include "System.h"

#include "llvm/ADT/SetVector.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;

bool infer::hasQuantifier(Declarations &declarations, Type type) {
  if (!declarations.nestsQuantifiers)
    return false;
  llvm::SmallSetVector<Type, 16> parts;
  parts.insert(type);
  for (size_t next = 0; next < parts.size(); ++next) {
    Type part = parts[next];
    if (isa<ml::PolyType>(part))
      return true;
    if (auto named = dyn_cast<ml::ConType>(part))
      if (Type expansion = declarations.findType(named.getSymbol())->expansion)
        parts.insert(expansion);
    part.walkImmediateSubElements([](Attribute) {},
                                  [&](Type each) { parts.insert(each); });
  }
  return false;
}

/// Every variable is universal or red, so only equal types have a unifier.
bool infer::haveSameGraph(Declarations &declarations, Operation *op,
                          WrittenType one, WrittenType other) {
  Options options;
  options.solver.recursiveTypes = true;
  MLFSystem system(declarations, options);
  system.origin = op;
  Resolution nothing;
  TermReader reader(declarations, nothing, system);

  TermScope scope{.openSeal = one.openSeal},
      otherScope{.openSeal = other.openSeal};
  for (auto [name, otherName] : llvm::zip(one.params, other.params))
    scope.variables[name] = otherScope.variables[otherName] =
        system.rigid(name);
  Term left = reader.read(one.type, scope),
       right = reader.read(other.type, otherScope);
  return one.params.size() == other.params.size() && !system.failed &&
         system.unifies(left, right);
}

static void abstractCommonParts(Type &from, Type &to, unsigned &count) {
  MLIRContext *context = from.getContext();
  if (from == to) {
    if (!isa<ml::UntypedType>(from))
      from = to = ml::VarType::get(
          context, StringAttr::get(context, "common " + Twine(++count)));
    return;
  }
  auto named = dyn_cast<ml::ConType>(from);
  if (from.getTypeID() != to.getTypeID() ||
      (named && named.getSymbol() != cast<ml::ConType>(to).getSymbol()))
    return;

  struct Parts {
    explicit Parts(Type type) {
      type.walkImmediateSubElements(
          [&](Attribute each) { attributes.push_back(each); },
          [&](Type each) { types.push_back(each); });
    }
    SmallVector<Attribute> attributes;
    SmallVector<Type> types;
  } low(from), high(to);
  for (auto [index, part] : llvm::enumerate(low.types)) {
    size_t other = index;
    if (auto variant = dyn_cast<ml::VariantType>(from)) {
      ArrayRef<StringAttr> tags = cast<ml::VariantType>(to).getTags();
      other = llvm::find(tags, variant.getTags()[index]) - tags.begin();
    }
    if (other < high.types.size())
      abstractCommonParts(part, high.types[other], count);
  }
  if (low.types.empty() || high.types.empty())
    return;
  from = from.replaceImmediateSubElements(low.attributes, low.types);
  to = to.replaceImmediateSubElements(high.attributes, high.types);
}

void infer::abstractCommonParts(Resolution::Coercion &coercion) {
  unsigned count = 0;
  ::abstractCommonParts(coercion.from, coercion.to, count);
}
