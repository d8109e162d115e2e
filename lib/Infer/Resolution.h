//===- Resolution.h - What OCaml decides by types, for other engines ------===//
//
// OCaml resolves labels, formats and shared names by what unification has found
// so far. So that an engine beyond ML gives a program the same meaning, the
// generator first walks it with every clash forgiven. That elaborates the IR,
// and leaves these notes. It proves nothing: the engine checks every op.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_INFER_RESOLUTION_H
#define SLUICE_INFER_RESOLUTION_H

#include "Declarations.h"

namespace sluice::infer {

struct Resolution {
  /// The tag patterns at which a match closes a variant, with the tags that the
  /// variant keeps. Those include any that it was already known to have, even
  /// if no case names them.
  llvm::DenseMap<mlir::Operation *, llvm::SmallVector<Label, 4>> closedVariants;

  /// `from` is a subtype of `to` whatever their variables are.
  struct Coercion {
    mlir::Type from, to;
    /// A clash may have made `from` too narrow, and subtyping can do the same.
    bool isGuess = false;
  };
  llvm::DenseMap<mlir::Operation *, Coercion> coercions;

  /// The seals whose types are named inside their own implementation.
  llvm::DenseSet<uint64_t> transparentSeals;
  bool hasClashed = false;
};

} // namespace sluice::infer

#endif // SLUICE_INFER_RESOLUTION_H
