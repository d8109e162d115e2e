//===- Memory.cpp - Memory from the system --------------------------------===//

#include "Memory.h"
#include "Exit.h"

#include <sys/mman.h>
#include <sys/sysinfo.h>

namespace sluice::runtime {

constinit Area workStack(workStackBase);

constexpr int mapFlags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE;

void mapMemory(Word address, Word bytes) {
  void *wanted = reinterpret_cast<void *>(address);
  int flags = mapFlags | MAP_FIXED_NOREPLACE;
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

void clearMemory(void *begin, Word bytes) {
  Word start = Word(begin), end = start + bytes;
  if (bytes < 16 * hugePageBytes) {
    memset(begin, 0, bytes);
    return;
  }
  memset(begin, 0, alignUp(start, hugePageBytes) - start);
  releaseMemory(start, end);
  Word rest = end % hugePageBytes;
  memset(reinterpret_cast<void *>(end - rest), 0, rest);
}

/// The kernel would grant more than this, and kill the program for using it.
static Word machineMemory() {
  struct sysinfo info;
  if (sysinfo(&info) != 0)
    return oldSpaceMaxBytes;
  return (Word(info.totalram) + info.totalswap) * info.mem_unit;
}

static Word largestArea() {
  static Word ceiling;
  if (!ceiling)
    ceiling = min(machineMemory() / 8 * 7, oldSpaceMaxBytes);
  return ceiling;
}

bool mayGrow(Word bytes, Word more) {
  if (bytes + more > largestArea())
    return false;
  void *trial = mmap(nullptr, more, PROT_READ | PROT_WRITE, mapFlags, -1, 0);
  return trial != MAP_FAILED && munmap(trial, more) == 0;
}

void Area::grow(Word end) {
  if (end - base > largestArea())
    outOfMemory();
  Word newEnd = alignUp(end, hugePageBytes);
  mapMemory(mappedEnd, newEnd - mappedEnd);
  mappedEnd = newEnd;
}

} // namespace sluice::runtime
