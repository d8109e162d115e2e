//===- Promote.cpp - The minor collection ---------------------------------===//
//
// Survivors are copied depth first, first field first, which is the order in
// which programs tend to read lists and trees. A block that has moved has a
// zero header, and its new address in field 0.
//
//===----------------------------------------------------------------------===//

#include "Collector.h"
#include "Exit.h"
#include "Foreign.h"
#include "OldSpace.h"

namespace sluice::runtime {
namespace {

Value **bottom() { return reinterpret_cast<Value **>(workStackBase); }

/// Lives in registers: every method is inlined into `promoteSurvivors`.
class Promoter {
public:
  /// Promotes all that is reachable from `slot`, which holds a young block.
  [[gnu::always_inline]] void promote(Value *slot) {
    for (Value **top = bottom();; slot = *--top) {
      Value block = *slot;
      Word header = headerOf(block);
      *slot = header ? move(block, header, top) : fieldsOf(block)[0];
      if (top == bottom())
        return;
    }
  }

  Word movedWords() const { return moved; }

  Word finish() {
    oldSpace.smallHole = hole;
    return moved;
  }

private:
  [[gnu::always_inline]] Value move(Value block, Word header, Value **&top) {
    Word size = sizeIn(header);
    Value *from = fieldsOf(block), *to = allocate(size + 1) + 1;
    to[-1] = header & ~youngMark;

    if (!isScanned(header)) {
      to[0] = from[0];
      if (size > 1)
        memcpy(to, from, size * wordBytes);
    } else {
#pragma clang loop unroll(disable)
      for (Word i = size; i-- > 0;) {
        Value field = to[i] = from[i];
        *top = &to[i];
        top += isYoung(field);
        __builtin_prefetch(isYoung(field) ? &headerOf(field) : from);
      }
    }
    from[-1] = 0;
    return from[0] = valueAt(to);
  }

  [[gnu::always_inline]] Word *allocate(Word words) {
    moved += words;
    if (hole.next + words <= hole.end) [[likely]]
      return hole.take(words);
    if (words > maxInlineBytes / wordBytes)
      fatalError("the collector met a stale pointer");
    oldSpace.smallHole = hole;
    Word *room = oldSpace.allocate(words);
    hole = oldSpace.smallHole;
    return room;
  }

  Hole hole = oldSpace.smallHole;
  Word moved = 0;
};

} // namespace

Promotion promoteSurvivors() {
  // Each young word is pushed at most once, so pushes need no test.
  workStack.extendTo(bottom() + (sluice_hp - fieldsOf(nurseryBase)) + 2);

  Promoter promoter;
  auto visit = [&](Value *slot) __attribute__((always_inline)) {
    if (isYoung(*slot))
      promoter.promote(slot);
  };
  visit(&sluice_exception);
  forEachForeignRoot(visit);
  RootRange stack = stackRoots();
  for (Word i = 0; i < stack.count; ++i)
    visit(stack.first + i);

  Word fromRoots = promoter.movedWords();

  // Remembered slots lie anywhere: fetch each slot early, then its block.
  constexpr long distance = 8;
  Value **end = rememberedSet.end();
  for (Value **entry = rememberedSet.begin(); entry != end; ++entry) {
    if (end - entry > 2 * distance) {
      __builtin_prefetch(entry[2 * distance]);
      __builtin_prefetch(fieldsOf(*entry[distance]) - 1);
    }
    visit(*entry);
  }
  rememberedSet.clear();
  for (Value *card : cardTable)
    for (Word i = 0; i < CardTable::cardWords; ++i)
      visit(card + i);
  cardTable.clear();
  Word total = promoter.finish();
  return {total, total - fromRoots};
}

} // namespace sluice::runtime
