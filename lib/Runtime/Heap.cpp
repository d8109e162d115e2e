//===- Heap.cpp - When to collect, and how large the heap may grow --------===//

#include "Heap.h"
#include "Collector.h"
#include "Exit.h"
#include "OldSpace.h"
#include "Primitives.h"

using namespace sluice::runtime;

Word *sluice_hp;
Word *sluice_young_limit;

namespace sluice::runtime {

Value hooks[hookCount];

namespace {

constexpr Word usualNurseryBytes = 8 * mebibyte + smallPageLead;
constexpr Word maxNurseryBytes = gibibyte;
/// The least growth of the old space between two major collections.
constexpr Word leastBudgetWords = 8 * mebibyte / wordBytes;
/// As an address, a header or a young pointer, this faults.
constexpr Word poisonWord = 0xdeadbeefdeadbe00;

class Heap {
public:
  void start(const RootRange *roots, Word rootCount, bool stressed) {
    globals = roots;
    globalCount = rootCount;
    stress = stressed;
    sluice_hp = nursery.begin<Word>();
    openNursery(0);
  }

  /// Empties the nursery, and leaves room in it for `wanted` words. Collects
  /// the old space too if asked, or if it has outgrown its budget.
  void collect(Word wanted, bool major = false) {
    collecting = true;
    Word allocated = sluice_hp - youngStart;
    youngWords += allocated;
    major = major || isOverBudget(0) || isMarkingCheaper() ||
            (stress && isStressMajorDue());
    if (major)
      liveWords = markLiveBlocks(globals, globalCount);
    Promotion promotion = promoteSurvivors();
    promotedWords += promotion.total;
    ++minorCount;
    if (major) {
      finishMajor();
    } else {
      rememberedWords = promotion.remembered;
      markedSincePlainMinor = 0;
    }
    if (stress)
      for (Word i = 0; i < allocated; ++i)
        youngStart[i] = poisonWord;
    openNursery(wanted);
    collecting = false;
  }

  Word *allocateOld(Word words) {
    if (words > oldSpaceMaxBytes / wordBytes)
      outOfMemory();
    if (bool major = isOverBudget(words); major || stress)
      collect(0, major);
    directWords += words;
    return oldSpace.allocate(words);
  }

  bool recover() {
    sluice_hp = youngEnd;
    return !collecting;
  }

  /// Numbered as the primitive table says.
  Word counter(Word index) const {
    Word extent = oldSpace.extentWords();
    Word counters[] = {youngWords + Word(sluice_hp - youngStart),
                       promotedWords,
                       promotedWords + directWords,
                       minorCount,
                       majorCount,
                       extent,
                       liveWords,
                       max(extent, greatestExtent),
                       nurseryBytes / wordBytes};
    return index < sizeof counters / sizeof *counters ? counters[index] : 0;
  }

private:
  bool isOverBudget(Word more) const {
    return oldSpace.claimedWords() + more > budgetWords;
  }

  /// A dead cell of a queue or a lazy stream, once old, drags every later cell
  /// after it into the old space. If little is live, it is cheaper to find out
  /// that the cell is dead. Now and then a plain collection measures again.
  bool isMarkingCheaper() const {
    return rememberedWords > 2 * markingCost() &&
           markedSincePlainMinor < 8 * rememberedWords;
  }

  Word markingCost() const {
    constexpr Word overhead = 512;
    return overhead + liveWords + oldSpace.extentWords() / 256 + globalCount +
           stackRoots().count;
  }

  /// The old space may double between collections, so that marking costs a
  /// constant for each word promoted.
  void finishMajor() {
    greatestExtent = max(greatestExtent, oldSpace.extentWords());
    Word growth = max(liveWords + stackRoots().count, leastBudgetWords);
    budgetWords = oldSpace.claimedWords() + growth;
    // Fresh pages are dear, so keep enough for a live size that swings.
    oldSpace.releaseAllBut(2 * (growth + nurseryBytes / wordBytes));
    if (stress)
      oldSpace.poison(poisonWord);
    else
      workStack.releaseAfter(hugePageBytes);
    youngWordsAtMajor = youngWords;
    ++majorCount;
    markedSincePlainMinor += markingCost();
  }

  /// Every minor collection reads the whole shadow stack. A nursery that grows
  /// with it keeps the total linear.
  void resizeNursery() {
    Word bytes = max(usualNurseryBytes, stackRoots().count * wordBytes * 2);
    bytes = min(bytes, maxNurseryBytes);
    if (bytes <= nurseryBytes && bytes > nurseryBytes / 2)
      return;
    if (bytes < nurseryBytes)
      nursery.releaseAfter(bytes);
    nurseryBytes = bytes;
    nursery.extendTo(nursery.begin<char>() + bytes);
  }

  void openNursery(Word wanted) {
    resizeNursery();
    Word *base = nursery.begin<Word>();
    youngStart = base;
    youngEnd = base + nurseryBytes / wordBytes;
    if (stress) {
      // Move on through the nursery, so that the poison behind lasts.
      Word room = wanted + stressInterval();
      if (sluice_hp + room <= youngEnd)
        youngStart = sluice_hp;
      youngEnd = min(youngEnd, youngStart + room);
    }
    sluice_hp = youngStart;
    sluice_young_limit = youngEnd;
  }

  /// Words until the next collection under stress: at first a few, then more
  /// as the run gets long or the stack deep. The same in every run, but uneven,
  /// so that collections do not keep step with a loop.
  Word stressInterval() const {
    Word bound = 16 + minorCount / 256 + stackRoots().count / 8;
    return (minorCount * 0x9e3779b97f4a7c15 >> 33) % bound;
  }

  /// A major collection costs as much as the old space is large. Early in a
  /// run it may cost many times the allocation before it, and later less.
  bool isStressMajorDue() const {
    Word cost = oldSpace.extentWords() + stackRoots().count + globalCount;
    Word thinning = 1 + youngWords / (256 * 1024);
    return (youngWords - youngWordsAtMajor) * 64 >= cost * thinning;
  }

  const RootRange *globals = nullptr;
  Word globalCount = 0;
  bool stress = false;
  bool collecting = false;

  Area nursery{nurseryBase};
  Word nurseryBytes = 0;
  /// The part of the nursery that is in use until the next collection.
  Word *youngStart = nullptr;
  Word *youngEnd = nullptr;
  Word budgetWords = leastBudgetWords;
  /// What the remembered set led to in the last plain minor collection.
  Word rememberedWords = 0;
  Word markedSincePlainMinor = 0;

  Word youngWords = 0;
  Word youngWordsAtMajor = 0;
  Word promotedWords = 0;
  Word directWords = 0;
  Word liveWords = 0;
  Word greatestExtent = 0;
  Word minorCount = 0;
  Word majorCount = 0;
};

constinit Heap heap;

} // namespace

void startHeap(const RootRange *globals, Word globalCount, bool stress) {
  heap.start(globals, globalCount, stress);
}

void collectMinor() { heap.collect(0); }

bool recoverHeap() { return heap.recover(); }

Word *allocateSlowly(Word words) {
  if (words > maxInlineBytes / wordBytes)
    return heap.allocateOld(words);
  heap.collect(words);
  sluice_hp += words;
  return sluice_hp - words;
}

} // namespace sluice::runtime

Word *sluice_gc_refill(Word bytes, Value *ss) {
  sluice_ss = ss;
  // The caller's allocation pointer is within `bytes` of the limit, unless the
  // barrier has lowered that. Only statistics need it exactly.
  heap.recover();
  heap.collect(bytes / wordBytes);
  return sluice_hp;
}

Value sluice_gc_allocate(Word size, Word tag) {
  if (size == 0)
    return emptyArray();
  Value block = allocate(size, tag);
  Value filler = tag < firstUnscannedTag ? unit : 0;
  for (Word i = 0; i < size; ++i)
    fieldsOf(block)[i] = filler;
  return block;
}

void sluice_gc_minor() { heap.collect(0); }
void sluice_gc_major() { heap.collect(0, /*major=*/true); }
int64_t sluice_gc_counter(int64_t index) { return heap.counter(index); }

int64_t sluice_gc_has_room(int64_t words) {
  // At best all the old space is free.
  Word spare = oldSpace.extentWords();
  return Word(words) <= spare ||
         mayGrow(spare * wordBytes, (words - spare) * wordBytes);
}
