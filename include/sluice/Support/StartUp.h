//===- StartUp.h - Keeping a short run short ------------------------------===//
//
// A check of a small file executes some ten million instructions. Most of its
// time would go to page faults.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_SUPPORT_STARTUP_H
#define SLUICE_SUPPORT_STARTUP_H

namespace sluice {

/// Makes the heap grow in large steps, in huge pages where the system has them,
/// and never shrink. For a process that does one job and exits.
void prepareHeap();

/// Runs, once, the static constructors of LLVM's IR, optimiser and code
/// generator, if the tool was linked with `DeferredConstructors.lds`. Such a
/// tool must call this before it uses any LLVM library but Support.
void initializeBackEnd();

} // namespace sluice

#endif // SLUICE_SUPPORT_STARTUP_H
