//===- Memory.cpp - Memory from the system --------------------------------===//

#include "Memory.h"
#include "Exit.h"

#include <sys/mman.h>
#include <sys/sysinfo.h>

namespace sluice::runtime {

constinit Area workStack(workStackBase);

void mapMemory(Word address, Word bytes) {
  void *wanted = reinterpret_cast<void *>(address);
  int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_FIXED_NOREPLACE;
  if (mmap(wanted, bytes, PROT_READ | PROT_WRITE, flags, -1, 0) != wanted)
    outOfMemory();
  madvise(wanted, bytes, MADV_HUGEPAGE);
}

void releaseMemory(Word begin, Word end) {
  begin = alignUp(begin, hugePageBytes);
  end = alignDown(end, hugePageBytes);
  if (begin < end)
    madvise(reinterpret_cast<void *>(begin), end - begin, MADV_DONTNEED);
}

/// The kernel would grant more than this, and kill the program for using it.
static Word machineMemory() {
  struct sysinfo info;
  if (sysinfo(&info) != 0)
    return oldSpaceMaxBytes;
  return (Word(info.totalram) + info.totalswap) * info.mem_unit;
}

void Area::grow(Word end) {
  static Word ceiling;
  if (!ceiling)
    ceiling = min(machineMemory() / 8 * 7, oldSpaceMaxBytes);
  if (end - base > ceiling)
    outOfMemory();
  Word newEnd = alignUp(end, hugePageBytes);
  mapMemory(mappedEnd, newEnd - mappedEnd);
  mappedEnd = newEnd;
}

} // namespace sluice::runtime
