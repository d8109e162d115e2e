//===- Mark.cpp - The major collection ------------------------------------===//
//
// A block is marked in the side bitmap when it is first seen, and read later:
// between the stack and the scan it waits in a short queue while it is
// prefetched. Long blocks are scanned in slices, to keep the stack small.
//
// Marking goes through the nursery too, so that the minor collection that
// follows promotes nothing for the sake of a dead old block.
//
//===----------------------------------------------------------------------===//

#include "Collector.h"
#include "Foreign.h"
#include "Heap.h"
#include "OldSpace.h"

namespace sluice::runtime {
namespace {

constexpr Word queueSize = 16;
constexpr Word sliceWords = 256;

constinit Area pendingRanges(pendingRangesBase);

/// Whether the block is in the heap, and is seen for the first time.
inline bool markHeader(Value block) {
  if (isOld(block)) [[likely]]
    return OldSpace::markHeader(block);
  if (!isYoung(block) || (headerOf(block) & youngMark))
    return false;
  headerOf(block) |= youngMark;
  return true;
}

class Marker {
public:
  void defer(RootRange range) {
    pendingRanges.extendTo(pending + 1);
    *pending++ = range;
  }

  /// Marks from the deferred ranges; returns the words marked.
  Word run() {
    Word marked = 0;
    while (pending != pendingRanges.begin<RootRange>()) {
      RootRange range = *--pending;
      if (range.count > sliceWords) {
        defer({range.first + sliceWords, range.count - sliceWords});
        range.count = sliceWords;
      }
      marked += markFrom(range);
    }
    return marked;
  }

private:
  [[gnu::always_inline]] static void scan(RootRange range, Value *&top) {
    workStack.extendTo(top + sliceWords);
#pragma clang loop unroll(disable)
    for (Word i = range.count; i-- > 0;) {
      Value field = range.first[i];
      if (!isInt(field) && markHeader(field))
        *top++ = field;
    }
  }

  Word markFrom(RootRange roots) {
    Value *const bottom = fieldsOf(workStackBase), *top = bottom;
    Value queue[queueSize];
    Word queued = 0, scanned = 0, marked = 0;
    scan(roots, top);
    while (true) {
      while (top != bottom && queued - scanned < queueSize) {
        Value block = *--top;
        __builtin_prefetch(&headerOf(block));
        __builtin_prefetch(fieldsOf(block) + 3);
        queue[queued++ % queueSize] = block;
      }
      if (queued == scanned)
        return marked;

      Value block = queue[scanned++ % queueSize];
      Word header = headerOf(block), size = sizeIn(header);
      if (!(header & youngMark))
        OldSpace::markWords(&headerOf(block), size + 1);
      marked += size + 1;
      if (!isScanned(header))
        continue;
      if (size > sliceWords) [[unlikely]]
        defer({fieldsOf(block), size});
      else
        scan({fieldsOf(block), size}, top);
    }
  }

  RootRange *pending = pendingRanges.begin<RootRange>();
};

} // namespace

Word markLiveBlocks(const RootRange *globals, Word globalCount) {
  oldSpace.startMarking();
  Marker marker;
  marker.defer({&sluice_exception, 1});
  marker.defer({hooks, hookCount});
  marker.defer(stackRoots());
  forEachForeignRoot([&](Value *root) { marker.defer({root, 1}); });
  for (Word i = 0; i < globalCount; ++i)
    marker.defer(globals[i]);
  Word liveWords = marker.run();
  rememberedSet.dropDead();
  cardTable.dropDead();
  return liveWords;
}

} // namespace sluice::runtime
