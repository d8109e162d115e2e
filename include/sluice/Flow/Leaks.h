//===- Leaks.h - Explains how a secret reaches a sink ---------------------===//

#ifndef SLUICE_FLOW_LEAKS_H
#define SLUICE_FLOW_LEAKS_H

#include "sluice/Flow/Policy.h"
#include "sluice/Solver/Solver.h"

#include "mlir/IR/Location.h"

namespace mlir {
class Diagnostic;
} // namespace mlir

namespace sluice::flow {

/// Why a constraint was made. The comments say what `Cause::name` then holds.
enum class Rule : uint8_t {
  /// A step that a reader needs no note for.
  Copy,

  // Sources and sinks.
  Mark,     // a `flow.level` on an expression
  TypeMark, // a `flow.level` on a type
  Release,  // the level that a `flow.declassify` gives
  Bound,    // a `flow.at_most`
  Channel,  // the channel
  Uncaught, // the channel that an uncaught exception writes to
  Refusal,  // the message, for a shape that is not allowed

  // Steps.
  Use,      // the variable that is instantiated
  Argument, // the function
  Call,     // the function, whose effects depend on the context
  Result,   // the function
  Throws,   // the function, out of which an exception comes
  Operand,  // the primitive
  Branch,   //
  Loop,     //
  Store,    // the cell or field
  Load,     // the cell or field
  Build,    // the constructor or field
  Raise,    // the exception, if it is known
  Skip,     // an exception decides whether what follows runs
  Handle,   //
  Force,    //
  Write,    // the primitive that uses a channel
  Shared,   // the type whose slots were united
};

struct Cause {
  mlir::LocationAttr loc;
  Rule rule = Rule::Copy;
  llvm::StringRef name;
  bool inLibrary = false;

  /// Most of the library's steps are never told, and make no path longer.
  bool isWorthTracing() const;
};

/// Whether this is in the library's source, as a copy of a functor's body is.
bool isInLibrary(mlir::Location loc);

/// Reports an `illegal flow` at the sink of each violation, once, with a note
/// for each step in the user's program. `causes` is indexed by origin.
void reportLeaks(llvm::ArrayRef<solver::Violation> violations,
                 llvm::ArrayRef<Cause> causes, const Policy &policy,
                 mlir::Location fallback);

/// Reports the same way, as remarks, those violations of a walk under
/// `Policy::tracesAllowedFlows` that the policy itself allows.
void reportAllowedFlows(llvm::ArrayRef<solver::Violation> violations,
                        llvm::ArrayRef<Cause> causes, Policy &policy);

/// Whether this reports a flow or, if it is a note, lies on that flow's path.
bool isFlow(mlir::Diagnostic &diagnostic);

} // namespace sluice::flow

#endif // SLUICE_FLOW_LEAKS_H
