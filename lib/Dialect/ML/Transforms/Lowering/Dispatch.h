//===- Dispatch.h - Choosing among the heads of patterns ------------------===//

#ifndef SLUICE_TRANSFORMS_LOWERING_DISPATCH_H
#define SLUICE_TRANSFORMS_LOWERING_DISPATCH_H

#include "Lowering/Emitter.h"

namespace sluice::ml::lowering {

/// Tells the branches of a switch apart: a number, and a string literal, an
/// exception's layout, or for a block of a variant the unit attribute.
using Key = std::pair<int64_t, const void *>;

/// The keys of the values that the head of a pattern accepts.
llvm::SmallVector<Key> getKeys(Representation &representation,
                               mlir::Operation *pattern);

struct Outcome {
  Key key;
  /// One of the patterns that accept the key.
  mlir::Operation *pattern;
  mlir::Block *block = nullptr;
};

using IdentityReader = llvm::function_ref<mlir::Value(ExceptionOp)>;

/// Ends the emitter's block with a branch on the key of `value`.
void dispatch(Emitter &b, mlir::Value value, llvm::ArrayRef<Outcome> outcomes,
              mlir::Block *otherwise, IdentityReader getIdentity);

/// Whether one switch can tell these apart. Under subtyping, patterns of
/// different types may share a place that no value reaches.
bool areAlike(Representation &representation, mlir::Operation *first,
              mlir::Operation *second);

} // namespace sluice::ml::lowering

#endif // SLUICE_TRANSFORMS_LOWERING_DISPATCH_H
