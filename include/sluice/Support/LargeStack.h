//===- LargeStack.h - Room for walks over deeply nested programs ----------===//

#ifndef SLUICE_SUPPORT_LARGESTACK_H
#define SLUICE_SUPPORT_LARGESTACK_H

#include "llvm/ADT/STLFunctionalExtras.h"

namespace sluice {

/// Runs `body` on a stack that is deep enough for any program within the
/// parser's nesting limit, and returns its result. MLIR's own printer, verifier
/// and destructors recurse on nested regions, so each tool runs under this.
int runOnLargeStack(llvm::function_ref<int()> body);

} // namespace sluice

#endif // SLUICE_SUPPORT_LARGESTACK_H
