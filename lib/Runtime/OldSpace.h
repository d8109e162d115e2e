//===- OldSpace.h - The old generation: one bitmap and its holes ----------===//
//
// Old blocks never move. A side bitmap has one bit for each word of the space,
// set if the word is taken. Marking clears the bitmap and sets the bits of
// every live block, so what remains clear is free: there is no sweep, only a
// search for the next run of zeros when a hole is wanted. Blocks of all sizes
// are promoted into a hole by bumping a pointer, which keeps a block next to
// its children.
//
// Holes are handed out lowest first, so the high end of the space drains and
// can be given back. Everything beyond the last taken word is one endless hole.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_RUNTIME_OLDSPACE_H
#define SLUICE_RUNTIME_OLDSPACE_H

#include "Memory.h"

namespace sluice::runtime {

inline bool isOld(Value v) {
  return !isInt(v) && v - oldSpaceBase < oldSpaceMaxBytes;
}

/// Words that have been claimed, and are yet to be allocated.
struct Hole {
  Word *next = nullptr;
  Word *end = nullptr;

  Word size() const { return end - next; }
  Word *take(Word words) {
    next += words;
    return next - words;
  }
};

class OldSpace {
public:
  /// Where small blocks go. Promotion keeps a copy in registers.
  Hole smallHole;

  /// Uninitialised room for a block of `words`, header included.
  Word *allocate(Word words) {
    return words <= smallHole.size() ? smallHole.take(words)
                                     : allocateSlowly(words);
  }

  /// Frees everything; marking then takes back the live blocks.
  void startMarking();

  static bool isTaken(const Word *word) {
    return bitmap()[indexOf(word) / 64] >> indexOf(word) % 64 & 1;
  }

  /// Marks the block's header, and tells if it was the first to.
  static bool markHeader(Value block) {
    Word index = indexOf(&headerOf(block));
    Word &bits = bitmap()[index / 64], bit = Word(1) << index % 64;
    if (bits & bit)
      return false;
    bits |= bit;
    return true;
  }

  /// Marks every word of a block.
  static void markWords(Word *first, Word count) {
    Word index = indexOf(first), shift = index % 64;
    if (shift + count < 64) [[likely]]
      bitmap()[index / 64] |= ((Word(1) << count) - 1) << shift;
    else
      setBits(index, index + count);
  }

  /// Keeps the lowest `words` of free room, and gives back the huge pages that
  /// are wholly free beyond it.
  void releaseAllBut(Word words);

  /// Overwrites all free words.
  void poison(Word pattern);

  /// Words claimed since marking, used or not.
  Word claimedWords() const { return claimed; }
  /// The distance to the end of the last word that may be taken.
  Word extentWords() const { return extent; }

private:
  static Word *bitmap() { return reinterpret_cast<Word *>(markBitsBase); }
  static Word *wordAt(Word index) {
    return reinterpret_cast<Word *>(oldSpaceBase) + index;
  }
  static Word indexOf(const Word *word) { return word - wordAt(0); }
  static void setBits(Word begin, Word end);

  Word *allocateSlowly(Word words);
  Hole claim(Word least, Word most);
  Word findBit(bool set, Word begin, Word end) const;
  template <class Visit>
  void forEachHole(Word least, Visit visit) const;

  Area words{oldSpaceBase};
  Area bits{markBitsBase};
  /// Takes the blocks that would waste the rest of `smallHole`.
  Hole mediumHole;
  /// Where the search resumes, by the logarithm of the size wanted. A cursor
  /// only advances, so a cycle's searches read the bitmap a few times in all.
  Word cursors[64] = {};
  Word extent = 0;
  Word claimed = 0;
};

extern OldSpace oldSpace;

} // namespace sluice::runtime

#endif // SLUICE_RUNTIME_OLDSPACE_H
