//===- Matcher.h - Compiling patterns to tests ----------------------------===//

#ifndef SLUICE_TRANSFORMS_LOWERING_MATCHER_H
#define SLUICE_TRANSFORMS_LOWERING_MATCHER_H

#include "Lowering/Emitter.h"

namespace sluice::ml::lowering {

/// What the matcher needs from whoever lowers the expressions around it.
struct MatchContext {
  llvm::function_ref<void(mlir::Value variable, mlir::Value value)> bind;
  llvm::function_ref<mlir::Value(ExceptionOp)> getIdentity;
  /// Ends the emitter's block with a test of the guard.
  llvm::function_ref<void(WhenOp, mlir::Block *yes, mlir::Block *no)> testGuard;
};

/// Tests `subject` against the patterns and guards that start each case, and
/// goes to `failure` if none holds. Returns for each case the open block in
/// which its variables are bound, or null if it is never chosen.
llvm::SmallVector<mlir::Block *>
emitMatch(Emitter &b, const MatchContext &context, mlir::Value subject,
          llvm::MutableArrayRef<mlir::Region> cases, mlir::Block *failure);

} // namespace sluice::ml::lowering

#endif // SLUICE_TRANSFORMS_LOWERING_MATCHER_H
