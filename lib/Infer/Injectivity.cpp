//===- Injectivity.cpp - Checking the parameters that are marked `!` ------===//

#include "Injectivity.h"

#include "sluice/Dialect/ML/IR/Claims.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;

static bool isMarked(Declaration &type, unsigned index) {
  auto marks = type.op->getDiscardableAttrDictionary().getAs<StringAttr>(
      ml::injectiveAttrName);
  return marks && marks.getValue().substr(index).starts_with("!");
}

namespace {

class Injectivity {
public:
  explicit Injectivity(Declarations &declarations)
      : declarations(declarations) {}

  bool holds(Declaration &type, unsigned index) {
    // A recursive mention shows nothing.
    if (auto [entry, isNew] = known.try_emplace({&type, index}); !isNew)
      return entry->second;
    std::optional<Type> body = type.role == Declaration::Alias
                                   ? type.expansion
                                   : type.op.getManifest();
    bool result = type.op.getKind() != ml::TypeKind::Abstract ||
                  (body ? determines(*body, type.params[index])
                        : type.op.getLibrary() || isMarked(type, index));
    return known[{&type, index}] = result;
  }

private:
  bool determines(Type type, StringAttr variable) {
    if (auto var = dyn_cast<ml::VarType>(type))
      return var.getName() == variable;
    bool found = false;
    if (auto named = dyn_cast<ml::ConType>(type)) {
      for (auto [index, arg] : llvm::enumerate(named.getArgs()))
        found |= determines(arg, variable) &&
                 holds(*declarations.findType(named.getSymbol()), index);
      return found;
    }
    type.walkImmediateSubElements(
        [](Attribute) {},
        [&](Type part) { found |= determines(part, variable); });
    return found;
  }

  Declarations &declarations;
  DenseMap<std::pair<Declaration *, unsigned>, bool> known;
};

} // namespace

LogicalResult infer::checkInjectivity(Declarations &declarations) {
  Injectivity injectivity(declarations);
  for (Declaration &type : declarations.allTypes()) {
    FlatSymbolRefAttr hidden = type.op.getImplementationAttr();
    Declaration &definition = hidden && !type.op.getManifest()
                                  ? *declarations.findType(hidden.getAttr())
                                  : type;
    for (unsigned index = 0; index < type.params.size(); ++index)
      if (isMarked(type, index) && !injectivity.holds(definition, index))
        return emitError(type.op.getLoc())
               << "parameter " << index + 1 << " of the type "
               << displayName(type.op.getSymName())
               << " is declared injective, but is not";
  }
  return success();
}
