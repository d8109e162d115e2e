//===- OldSpace.cpp - Finding holes in the old generation -----------------===//

#include "OldSpace.h"

namespace sluice::runtime {

constinit OldSpace oldSpace;

/// Shorter holes are not worth finding; they merge when a neighbour dies.
constexpr Word smallWords = 12;
/// Longer blocks each get a hole of their own.
constexpr Word mediumWords = 256;
/// The most that is claimed ahead of need.
constexpr Word claimWords = 4096;

void OldSpace::setBits(Word begin, Word end) {
  Word first = begin / 64, last = (end - 1) / 64;
  Word head = ~Word(0) << begin % 64, tail = ~Word(0) >> (63 - (end - 1) % 64);
  if (first == last) {
    bitmap()[first] |= head & tail;
    return;
  }
  bitmap()[first] |= head;
  for (Word i = first + 1; i < last; ++i)
    bitmap()[i] = ~Word(0);
  bitmap()[last] |= tail;
}

/// The first index in [begin, end) whose bit is as asked, or else `end`.
Word OldSpace::findBit(bool set, Word begin, Word end) const {
  Word flip = set ? 0 : ~Word(0), stop = min(end, extent);
  for (Word index = begin; index < stop; index = (index | 63) + 1)
    if (Word found = (bitmap()[index / 64] ^ flip) >> index % 64)
      return min(index + __builtin_ctzll(found), end);
  return set ? end : max(begin, stop);
}

Hole OldSpace::claim(Word least, Word most) {
  Word &cursor = cursors[63 - __builtin_clzll(least)];
  Word begin;
  do {
    begin = findBit(false, cursor, ~Word(0));
    cursor = findBit(true, begin, begin + most);
  } while (cursor - begin < least);

  if (cursor > extent) {
    words.extendTo(wordAt(cursor));
    bits.extendTo(bitmap() + cursor / 64 + 1);
    extent = cursor;
  }
  setBits(begin, cursor);
  claimed += cursor - begin;
  return {wordAt(begin), wordAt(cursor)};
}

Word *OldSpace::allocateSlowly(Word count) {
  if (count <= smallWords) {
    smallHole = claim(smallWords, claimWords);
    return smallHole.take(count);
  }
  if (count > mediumWords)
    return claim(count, count).next;
  if (count > mediumHole.size())
    mediumHole = claim(mediumWords, claimWords);
  return mediumHole.take(count);
}

void OldSpace::startMarking() {
  if (extent)
    memset(bitmap(), 0, alignUp(extent, 64) / 8);
  memset(cursors, 0, sizeof cursors);
  smallHole = mediumHole = {};
  claimed = 0;
}

template <class Visit>
void OldSpace::forEachHole(Word least, Visit visit) const {
  for (Word end = 0; end < extent;) {
    Word begin = findBit(false, end, extent);
    end = findBit(true, begin, extent);
    if (end - begin >= least)
      visit(begin, end);
  }
}

void OldSpace::releaseAllBut(Word keep) {
  if (extent <= keep)
    return;
  Word newExtent = extent;
  forEachHole(smallWords, [&](Word begin, Word end) {
    Word kept = min(keep, end - begin);
    keep -= kept;
    releaseMemory(Word(wordAt(begin + kept)), Word(wordAt(end)));
    if (end == extent)
      newExtent = begin + kept;
  });
  extent = newExtent;
}

void OldSpace::poison(Word pattern) {
  forEachHole(1, [&](Word begin, Word end) {
    for (Word i = begin; i < end; ++i)
      *wordAt(i) = pattern;
  });
}

} // namespace sluice::runtime
