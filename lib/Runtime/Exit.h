//===- Exit.h - The ways in which a program ends --------------------------===//

#ifndef SLUICE_RUNTIME_EXIT_H
#define SLUICE_RUNTIME_EXIT_H

#include "Value.h"

namespace sluice::runtime {

/// The program's `sluice_callback`.
using Callback = Value (*)(Value closure, Value argument);

/// Ends a program whose top level gave `result`, which may be `raised`: runs
/// the hooks, reports an uncaught exception and flushes the channels.
[[noreturn]] void finishProgram(Value result, Callback callback);

/// Flushes the channels, prints "Fatal error: " and the reason, and exits with
/// 2. Uses nothing of the heap.
[[noreturn, gnu::cold]] void fatalError(const char *reason);

[[noreturn]] inline void outOfMemory() {
  fatalError("exception Out_of_memory");
}

} // namespace sluice::runtime

#endif // SLUICE_RUNTIME_EXIT_H
