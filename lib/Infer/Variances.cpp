//===- Variances.cpp - OCaml's variance of declared types -----------------===//
//
// This is the variance that signatures promise and the value restriction uses.
// Levels follow the representation instead; see Slots.cpp.
//
//===----------------------------------------------------------------------===//

#include "Declarations.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;

static uint8_t compose(uint8_t outer, uint8_t inner) {
  if (!outer || !inner)
    return 0;
  uint8_t flipped =
      (inner & Positive ? Negative : 0) | (inner & Negative ? Positive : 0);
  return (outer & Positive ? inner : 0) | (outer & Negative ? flipped : 0) |
         ((outer | inner) & Weakly);
}

/// What the annotation of a parameter allows.
static uint8_t allowedAt(ml::TypeOp op, unsigned index) {
  char written = op.getVariances() ? (*op.getVariances())[index] : '=';
  return written == '+'   ? Positive
         : written == '-' ? Negative | Weakly
                          : Anyhow;
}

void Declarations::noteOccurrences(Declaration &declaration, Type type,
                                   uint8_t occurs,
                                   MutableArrayRef<uint8_t> found) {
  auto note = [&](Type part, uint8_t how) {
    noteOccurrences(declaration, part, compose(occurs, how), found);
  };
  if (auto var = dyn_cast<ml::VarType>(type)) {
    for (auto [param, each] : llvm::zip(declaration.params, found))
      each |= param == var.getName() ? occurs : 0;
  } else if (auto arrow = dyn_cast<ml::ArrowType>(type)) {
    note(arrow.getParam(), Negative | Weakly);
    note(arrow.getResult(), Positive);
  } else if (auto named = dyn_cast<ml::ConType>(type)) {
    for (auto [arg, how] :
         llvm::zip(named.getArgs(), findType(named.getSymbol())->occurs))
      note(arg, how);
  } else {
    if (auto alias = dyn_cast<ml::AliasType>(type))
      note(ml::VarType::get(context, alias.getName()), Anyhow);
    type.walkImmediateSubElements([](Attribute) {},
                                  [&](Type part) { note(part, Positive); });
  }
}

LogicalResult Declarations::inferVariances(ArrayRef<Declaration *> group) {
  auto isAbstract = [](Declaration &declaration) {
    return declaration.role != Declaration::Alias &&
           (declaration.op.getKind() == ml::TypeKind::Abstract ||
            declaration.op.getKind() == ml::TypeKind::Extensible);
  };
  // A private type may stand for more than its members show.
  auto isAsDeclared = [&](Declaration &declaration) {
    return isAbstract(declaration) || (declaration.role != Declaration::Alias &&
                                       declaration.op.getIsPrivate());
  };
  auto occurrences = [&](Declaration &declaration) {
    SmallVector<uint8_t, 2> found(declaration.params.size());
    if (found.empty())
      return found;
    if (declaration.role == Declaration::Alias ||
        (declaration.expansion && isAbstract(declaration)))
      noteOccurrences(declaration, declaration.expansion, Positive, found);
    for (Attribute member : declaration.members) {
      auto field = dyn_cast<ml::FieldAttr>(member);
      uint8_t occurs = field && field.getIsMutable() ? Anyhow : Positive;
      forEachMemberType(member, [&](Type type) {
        noteOccurrences(declaration, type, occurs, found);
      });
    }
    return found;
  };

  for (Declaration *declaration : group)
    if (isAsDeclared(*declaration))
      for (auto [index, occurs] : llvm::enumerate(declaration->occurs))
        occurs = allowedAt(declaration->op, index);
  for (bool changed = true; std::exchange(changed, false);)
    for (Declaration *declaration : group)
      if (!isAsDeclared(*declaration)) {
        SmallVector<uint8_t, 2> found = occurrences(*declaration);
        changed |= std::exchange(declaration->occurs, found) != found;
      }

  for (Declaration *declaration : group) {
    SmallVector<uint8_t, 2> found = occurrences(*declaration);
    for (auto [index, occurs] : llvm::enumerate(declaration->occurs)) {
      if (found[index] & ~allowedAt(declaration->op, index) & ~Weakly)
        return emitError(declaration->op.getLoc())
               << "parameter " << index + 1 << " of the type "
               << displayName(declaration->op.getSymName())
               << " does not have the variance that is declared";
      declaration->head.parameters[index].weak = occurs & Weakly;
    }
  }
  return success();
}
