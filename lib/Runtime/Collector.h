//===- Collector.h - The two collections, and the roots they share --------===//
//
// The mechanisms; Heap.cpp decides when they run.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_RUNTIME_COLLECTOR_H
#define SLUICE_RUNTIME_COLLECTOR_H

#include "Memory.h"

namespace sluice::runtime {

/// The shadow stack, up to `sluice_ss`.
inline RootRange stackRoots() {
  Value *base = fieldsOf(shadowStackBase);
  return {base, Word(sluice_ss - base)};
}

/// The slots outside the nursery that may refer into it. Every slot that does
/// is among them.
class RememberedSet {
public:
  void add(Value *slot) {
    if (next == limit) [[unlikely]]
      makeRoom();
    *next++ = slot;
  }

  Value **begin() const { return area.begin<Value *>(); }
  Value **end() const { return next ? next : begin(); }
  void clear();

private:
  [[clang::preserve_most, gnu::noinline]] void makeRoom();
  void dropRedundant();

  Area area{rememberedSetBase};
  Value **next = nullptr;
  Value **limit = nullptr;
};

extern RememberedSet rememberedSet;

/// Moves every reachable young block to the old space, and updates the roots.
/// Returns the words moved.
Word promoteSurvivors();

/// Marks what is reachable, given an empty nursery. Returns its size in words.
Word markLiveBlocks(const RootRange *globals, Word globalCount);

} // namespace sluice::runtime

#endif // SLUICE_RUNTIME_COLLECTOR_H
