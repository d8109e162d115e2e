//===- DebugLocations.h - What locations say under -g ---------------------===//
//
// A function's location is a `NameLoc` with its name in the source. Passes keep
// locations, so its copies, workers and entries have that name too. An op that
// was inlined from it stands at `callsite(fused<function>[own] at call)`.
//
// Without `-g` no function has a name, and inlining leaves locations alone.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_DIALECT_ML_IR_DEBUGLOCATIONS_H
#define SLUICE_DIALECT_ML_IR_DEBUGLOCATIONS_H

#include "mlir/IR/BuiltinOps.h"

namespace sluice::ml {

/// What the names of the library's files start with, with or without `-g`.
constexpr llvm::StringLiteral libraryFolder = "<library>/";

inline bool isInLibrary(mlir::FileLineColRange place) {
  return place.getFilename().getValue().starts_with(libraryFolder);
}

/// Names each function in a module of terms, as in `Main.solve.loop`. One that
/// no `let` names is `fun` or `lazy`.
void nameFunctions(mlir::ModuleOp module);

/// Where an op at `own` in `callee` stands once it has replaced `call`.
mlir::Location getInlinedLoc(mlir::Location own, mlir::Operation *callee,
                             mlir::Operation *call);

/// Moves the ops of `body`, a copy of the callee's, to those locations.
void markInlined(mlir::Region &body, mlir::Operation *callee,
                 mlir::Operation *call);

} // namespace sluice::ml

#endif // SLUICE_DIALECT_ML_IR_DEBUGLOCATIONS_H
