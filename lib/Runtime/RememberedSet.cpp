//===- RememberedSet.cpp - The slow path of the write barrier -------------===//
//
// Slots are logged one by one, so a minor collection reads just the changed
// elements of a big array.
//
//===----------------------------------------------------------------------===//

#include "Collector.h"
#include "OldSpace.h"

namespace sluice::runtime {

constinit RememberedSet rememberedSet;

constexpr Word usualCapacity = smallPageLead / wordBytes;
/// A set this large asks for a minor collection.
constexpr Word crowdedSize = 256 * 1024;

/// Removes duplicates, and slots that no longer refer to the nursery.
void RememberedSet::dropRedundant() {
  // A slot that has been kept looks like an integer until all have been seen.
  Value **kept = begin();
  for (Value *slot : *this)
    if (isYoung(*slot)) {
      *slot |= 1;
      *kept++ = slot;
    }
  next = kept;
  for (Value *slot : *this)
    *slot &= ~Word(1);
}

void RememberedSet::dropDead() {
  if (!next)
    return;
  Value **kept = begin();
  for (Value *slot : *this)
    if (!isOld(valueAt(slot)) || OldSpace::isTaken(slot))
      *kept++ = slot;
  next = kept;
}

void RememberedSet::makeRoom() {
  next = end();
  if (Word(next - begin()) >= crowdedSize) {
    // The barrier cannot collect, and the program may not allocate for a long
    // time, so the set must also stay small by itself.
    sluice_young_limit = nullptr;
    dropRedundant();
  }
  limit = max(limit, begin() + max(Word(next - begin()) * 2, usualCapacity));
  area.extendTo(limit);
}

void RememberedSet::clear() {
  if (!next)
    return;
  next = begin();
  if (limit > begin() + crowdedSize) {
    limit = begin() + crowdedSize;
    area.releaseAfter(crowdedSize * wordBytes);
  }
}

} // namespace sluice::runtime

void sluice_gc_remember(sluice::abi::Value *slot) {
  sluice::runtime::rememberedSet.add(slot);
}
