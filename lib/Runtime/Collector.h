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
/// is among them, or on a marked card.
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

  /// After marking, forgets the slots of dead blocks.
  void dropDead();

private:
  [[clang::preserve_most, gnu::noinline]] void makeRoom();
  void dropRedundant();

  Area area{rememberedSetBase};
  Value **next = nullptr;
  Value **limit = nullptr;
};

extern RememberedSet rememberedSet;

/// Remembers a bulk store into an array by the card: an aligned run of slots.
/// Only a card that lies wholly in one array is ever marked, so all its words
/// are values.
class CardTable {
public:
  static constexpr Word cardWords = 64;

  /// Remembers `count` slots of an old array, which have just been written.
  void add(Value *first, Word count);

  /// The first slot of each marked card.
  Value **begin() const { return list.begin<Value *>(); }
  Value **end() const { return begin() + marked; }
  void clear();
  /// After marking, forgets the cards of dead arrays.
  void dropDead();

private:
  bool &markOf(const Value *card) const;

  Area marks{cardMarksBase};
  Area list{markedCardsBase};
  Word marked = 0;
};
extern CardTable cardTable;

/// In the header of a young block that has been marked, until it is promoted.
constexpr Word youngMark = 1 << 8;

/// Words moved by a minor collection.
struct Promotion {
  Word total;
  /// Those that only the remembered set led to. They may well be dead.
  Word remembered;
};

/// Moves to the old space every young block that the roots or the remembered
/// set lead to, and updates the references.
Promotion promoteSurvivors();

/// Marks what is reachable in both generations, and returns its size in words.
/// A minor collection must follow.
Word markLiveBlocks(const RootRange *globals, Word globalCount);

} // namespace sluice::runtime

#endif // SLUICE_RUNTIME_COLLECTOR_H
