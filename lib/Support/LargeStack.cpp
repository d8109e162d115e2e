//===- LargeStack.cpp - Room for walks over deeply nested programs --------===//

#include "sluice/Support/LargeStack.h"

#include "llvm/Support/Compiler.h"
#include "llvm/Support/thread.h"

#include <sys/mman.h>
#include <ucontext.h>

#include <optional>

/// Pages are committed only when they are touched.
static constexpr unsigned stackBytes = 1U << 30, guardBytes = 1U << 16;

/// Sanitizers know of a thread's stack, but not of one that is switched to.
static constexpr bool needsThread = LLVM_ADDRESS_SANITIZER_BUILD ||
                                    LLVM_MEMORY_SANITIZER_BUILD ||
                                    LLVM_THREAD_SANITIZER_BUILD;

/// Staying on the calling thread keeps its heap and its signal stack, and the C
/// library need take no lock. False if `body` could not be run.
static bool runOnMappedStack(llvm::function_ref<void()> body) {
  void *stack =
      mmap(nullptr, stackBytes, PROT_READ | PROT_WRITE,
           MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
  if (stack == MAP_FAILED)
    return false;
  ucontext_t caller, callee;
  bool ran =
      mprotect(stack, guardBytes, PROT_NONE) == 0 && getcontext(&callee) == 0;
  if (ran) {
    static thread_local llvm::function_ref<void()> pending;
    pending = body;
    callee.uc_stack = {.ss_sp = stack, .ss_size = stackBytes};
    callee.uc_link = &caller;
    makecontext(&callee, [] { pending(); }, 0);
    ran = swapcontext(&caller, &callee) == 0;
    pending = nullptr;
  }
  munmap(stack, stackBytes);
  return ran;
}

int sluice::runOnLargeStack(llvm::function_ref<int()> body) {
  int status = 0;
  auto run = [&] { status = body(); };
  if (needsThread || !runOnMappedStack(run))
    llvm::thread(std::optional<unsigned>(stackBytes), run).join();
  return status;
}
