//===- Memory.h - The address map, and memory from the system -------------===//
//
// Each of the runtime's areas has a fixed address, far from the executable and
// from where the kernel puts other mappings. So an area grows in place, the gap
// after it is its guard, and the kind of a pointer shows in its bits.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_RUNTIME_MEMORY_H
#define SLUICE_RUNTIME_MEMORY_H

#include "Value.h"

namespace sluice::runtime {

constexpr Word kibibyte = 1024;
constexpr Word mebibyte = 1024 * kibibyte;
constexpr Word gibibyte = 1024 * mebibyte;
constexpr Word hugePageBytes = 2 * mebibyte;

/// An area starts this far before a huge page, so that a small program touches
/// only small pages and starts quickly.
constexpr Word smallPageLead = 256 * kibibyte;

constexpr Word areaAt(Word gibibytes) {
  return gibibytes * gibibyte + hugePageBytes - smallPageLead;
}

constexpr Word oldSpaceBase = areaAt(16);
constexpr Word oldSpaceMaxBytes = 111 * gibibyte;
constexpr Word nurseryBase = areaAt(128);
constexpr Word markBitsBase = areaAt(136);
constexpr Word shadowStackBase = areaAt(140);
/// The machine stack grows down from here.
constexpr Word machineStackTop = 150 * gibibyte + smallPageLead;
constexpr Word rememberedSetBase = areaAt(160);
constexpr Word cardMarksBase = areaAt(275);
constexpr Word markedCardsBase = areaAt(277);
constexpr Word pendingRangesBase = areaAt(280);
constexpr Word workStackBase = areaAt(290);

static_assert(isYoung(nurseryBase) &&
              oldSpaceBase + oldSpaceMaxBytes < youngBit);

constexpr Word alignUp(Word n, Word power) { return (n + power - 1) & -power; }
constexpr Word alignDown(Word n, Word power) { return n & -power; }

/// Maps zeroed memory at a free address, on huge pages where they fit.
void mapMemory(Word address, Word bytes);

/// Returns the huge pages that lie wholly in the range to the system. They
/// stay mapped, and read as zero.
void releaseMemory(Word begin, Word end);

/// Zeroes memory of an area. A long stretch takes no room until it is used.
void clearMemory(void *begin, Word bytes);

/// Whether an area of `bytes` could have `more`.
bool mayGrow(Word bytes, Word more);

/// An area that is mapped as far as it has been needed.
class Area {
public:
  constexpr explicit Area(Word base) : base(base), mappedEnd(base) {}

  template <class T>
  T *begin() const {
    return reinterpret_cast<T *>(base);
  }

  /// Makes all before `end` usable, or ends the program for lack of memory.
  void extendTo(const void *end) {
    if (Word(end) > mappedEnd) [[unlikely]]
      grow(Word(end));
  }

  /// Gives back what lies after the first `bytes`.
  void releaseAfter(Word bytes) { releaseMemory(base + bytes, mappedEnd); }

private:
  [[gnu::cold]] void grow(Word end);

  Word base;
  Word mappedEnd;
};

/// The explicit stack of whichever traversal is running: promotion, marking or
/// comparison. None of them calls another.
extern Area workStack;

} // namespace sluice::runtime

#endif // SLUICE_RUNTIME_MEMORY_H
