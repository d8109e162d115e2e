//===- StartUp.cpp - Keeping a short run short ----------------------------===//

#include "sluice/Support/StartUp.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/Alignment.h"

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdlib>
#include <mutex>

using StaticConstructor = void (*)();

// Both are null unless the linker script defines them.
extern "C" [[gnu::weak]] const StaticConstructor sluiceDeferredBegin[];
extern "C" [[gnu::weak]] const StaticConstructor sluiceDeferredEnd[];

void sluice::initializeBackEnd() {
  static std::once_flag once;
  std::call_once(once, [] {
    for (StaticConstructor construct :
         llvm::ArrayRef(+sluiceDeferredBegin, +sluiceDeferredEnd))
      construct();
  });
}

void sluice::prepareHeap() {
  constexpr int hugePage = 2 << 20, largestBlock = 32 << 20, step = 1 << 30;
  // Untouched pages cost nothing, and freed ones are used again.
  if (!mallopt(M_TOP_PAD, step) || !mallopt(M_MMAP_THRESHOLD, largestBlock))
    return;
  mallopt(M_TRIM_THRESHOLD, -1);

  // The heap takes its first step for a block that it has no room for.
  char *start = static_cast<char *>(sbrk(0));
  char *aligned =
      start + llvm::offsetToAlignedAddr(start, llvm::Align(hugePage));
  void *volatile probe = std::malloc(4 * hugePage);
  std::free(probe);
  char *end = static_cast<char *>(sbrk(0));
  // Under a tight limit on memory, a further step of that size could fail.
  mallopt(M_TOP_PAD, 4 * hugePage);

  if (aligned >= end)
    return;
  madvise(aligned, end - aligned, MADV_HUGEPAGE);
  // Leave the small pages before the first huge one untouched.
  [[maybe_unused]] static void *volatile skipped = std::malloc(aligned - start);
}
