//===- Substitution.h - Substitution in xMLF's types and witnesses --------===//

#ifndef SLUICE_INFER_REDUCE_SUBSTITUTION_H
#define SLUICE_INFER_REDUCE_SUBSTITUTION_H

#include "sluice/Dialect/ML/IR/MLTypes.h"
#include "sluice/Dialect/XMLF/XMLF.h"

#include "llvm/ADT/DenseSet.h"

namespace sluice::xmlf {

using NameSet = llvm::DenseSet<mlir::StringAttr>;

/// Adds each variable that is named in a type or an attribute, bound or not.
void collectNames(mlir::Attribute attribute, NameSet &names);

/// Makes names that are not yet `taken`.
struct FreshNames {
  mlir::StringAttr make(mlir::MLIRContext *context);

  NameSet taken;
  unsigned next = 0;
};

/// {α⊳ ← φ}{α ← τ}. A binder that would capture a variable is renamed.
class Substitution {
public:
  /// With no `type`, α stays. With no `hypothesis`, it applies only to types.
  Substitution(FreshNames &fresh, mlir::StringAttr name, mlir::Type type,
               WitnessAttr hypothesis);
  static Substitution renaming(FreshNames &fresh, mlir::StringAttr from,
                               mlir::StringAttr to);

  mlir::Type operator()(mlir::Type type);
  WitnessAttr operator()(WitnessAttr witness);
  /// No abstraction among these may bind a name that the substitution mentions.
  AbstractionAttr operator()(AbstractionAttr abstraction);
  TermAttr operator()(TermAttr term);

private:
  mlir::Type rewrite(mlir::Type type);
  mlir::Type rewriteRow(ml::AliasType row);
  template <typename Body>
  Body underBinder(mlir::StringAttr &binder, Body body);

  FreshNames &fresh;
  mlir::StringAttr name;
  mlir::Type replacement;
  WitnessAttr hypothesis;
  NameSet mentioned;
  /// See `rewriteRow`.
  mlir::StringAttr unusedRow;
  llvm::DenseMap<mlir::Type, mlir::Type> rewritten;
};

/// σ[φ]: what a witness makes of a type. Null if it does not apply.
mlir::Type computeInstance(FreshNames &fresh, mlir::Type type,
                           WitnessAttr witness);

} // namespace sluice::xmlf

#endif // SLUICE_INFER_REDUCE_SUBSTITUTION_H
