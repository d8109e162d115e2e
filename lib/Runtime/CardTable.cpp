//===- CardTable.cpp - The write barrier for runs of elements -------------===//

#include "Collector.h"
#include "OldSpace.h"

namespace sluice::runtime {

constinit CardTable cardTable;

constexpr Word cardBytes = CardTable::cardWords * wordBytes;

bool &CardTable::markOf(const Value *card) const {
  return marks.begin<bool>()[(Word(card) - oldSpaceBase) / cardBytes];
}

void CardTable::add(Value *first, Word count) {
  Value *slot = first, *end = first + count;
  auto addSlotsBefore = [&](Value *stop) {
    for (; slot < stop; ++slot)
      if (isYoung(*slot))
        rememberedSet.add(slot);
  };
  addSlotsBefore(min(end, fieldsOf(alignUp(Word(first), cardBytes))));
  marks.extendTo(&markOf(end) + 1);
  list.extendTo(this->end() + count / cardWords);
  for (; slot + cardWords <= end; slot += cardWords)
    if (!markOf(slot)) {
      markOf(slot) = true;
      begin()[marked++] = slot;
    }
  addSlotsBefore(end);
}

void CardTable::clear() {
  for (Value *card : *this)
    markOf(card) = false;
  marked = 0;
}

void CardTable::dropDead() {
  Word kept = 0;
  for (Value *card : *this)
    if ((markOf(card) = OldSpace::isTaken(card)))
      begin()[kept++] = card;
  marked = kept;
}

} // namespace sluice::runtime
