//===- FreeVariables.h - What a function needs from around it -------------===//

#ifndef SLUICE_TRANSFORMS_LOWERING_FREEVARIABLES_H
#define SLUICE_TRANSFORMS_LOWERING_FREEVARIABLES_H

#include "Support/Representation.h"

#include "llvm/ADT/MapVector.h"

namespace sluice::ml::lowering {

/// A term's value, or the declaration of a local exception.
using Name = const void *;

/// The variable that a term reads, or else the term itself.
mlir::Value skipUses(mlir::Value term);

inline Name getName(mlir::Value term) {
  return skipUses(term).getAsOpaquePointer();
}
inline Name getName(ExceptionOp exception) { return exception.getOperation(); }

class FreeVariables {
public:
  /// Each name, with whether it is used other than by being applied.
  using Set = llvm::MapVector<Name, bool>;

  explicit FreeVariables(Representation &representation)
      : representation(representation) {}

  /// What an `ml.fun` or `ml.lazy` uses and does not bind, apart from the
  /// program's top-level variables and primitives.
  const Set &get(mlir::Operation *function);

private:
  void collect(mlir::Region &region, Set &used, llvm::DenseSet<Name> &bound);
  ExceptionOp getException(mlir::Operation *op);

  Representation &representation;
  llvm::DenseMap<mlir::Operation *, std::unique_ptr<Set>> sets;
};

} // namespace sluice::ml::lowering

#endif // SLUICE_TRANSFORMS_LOWERING_FREEVARIABLES_H
