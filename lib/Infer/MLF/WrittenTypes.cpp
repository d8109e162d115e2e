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
