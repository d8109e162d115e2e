//===- CollectorTest.cpp - The collector keeps what is reachable ----------===//

#include "Collector.h"
#include "Exit.h"
#include "OldSpace.h"
#include "RuntimeTest.h"

#include <algorithm>
#include <random>

using namespace sluice::runtime;

namespace {

using Collector = RuntimeTest;
using CollectorDeathTest = RuntimeTest;

Word minorCount() { return sluice_gc_counter(3); }
Word oldSpaceWords() { return sluice_gc_counter(5); }
Word liveWords() { return sluice_gc_counter(6); }

constexpr Word largeSize = maxInlineBytes / wordBytes;

TEST_F(Collector, KeepsSharingAndCycles) {
  Value cell = cons(tagInt(7), unit);
  fieldsOf(cell)[1] = cell;
  Root pair(cons(cell, cell));
  sluice_gc_major();
  cell = fieldsOf(pair)[0];
  EXPECT_TRUE(isOld(cell));
  EXPECT_EQ(fieldsOf(pair)[1], cell);
  EXPECT_EQ(fieldsOf(cell)[1], cell);
  EXPECT_EQ(liveWords(), 6u);
}

TEST_F(Collector, DoesNotScanRawData) {
  Value lookalike = cons(unit, unit);
  Root raw(block(floatArrayTag, {lookalike, lookalike}));
  sluice_gc_major();
  EXPECT_EQ(fieldsOf(raw)[1], lookalike);
  EXPECT_EQ(liveWords(), 3u);
}

TEST_F(Collector, GlobalsHooksAndTheExceptionAreRoots) {
  store(&globals[3], string("global"));
  sluice_set_exit_hook(string("hook"));
  raiseFailure("in flight");
  sluice_gc_major();
  EXPECT_EQ(text(globals[3]), "global");
  EXPECT_EQ(text(hooks[exitHook]), "hook");
  EXPECT_EQ(thrown(), "Failure(\"in flight\")");
  EXPECT_EQ(liveWords(), 2u + 2 + 3 + 3);
  hooks[exitHook] = 0;
}

TEST_F(Collector, RememberedSetStaysSmallWithoutAllocation) {
  Value young = string("young");
  for (int i = 0; i < 1'000'000; ++i) {
    store(&globals[0], unit);
    store(&globals[0], young);
  }
  EXPECT_LE(rememberedSet.end() - rememberedSet.begin(), 256 * 1024);
  sluice_gc_minor();
  EXPECT_TRUE(isOld(globals[0]));
  EXPECT_EQ(text(globals[0]), "young");
}

TEST_F(Collector, BulkStoresMarkCards) {
  constexpr Word length = 100'000;
  Root array(sluice_array_make(length, unit));
  Value young = string("young");
  for (int i = 0; i < 3; ++i)
    sluice_array_fill(array, 1, length - 2, young);
  EXPECT_LT(rememberedSet.end() - rememberedSet.begin(), 400);
  EXPECT_LE(Word(cardTable.end() - cardTable.begin()),
            length / CardTable::cardWords);
  sluice_gc_minor();
  EXPECT_EQ(cardTable.begin(), cardTable.end());
  Value *fields = fieldsOf(array);
  EXPECT_EQ(text(fields[1]), "young");
  EXPECT_EQ(Word(std::count(fields, fields + length, fields[1])), length - 2);
}

TEST_F(Collector, LongStringsStartAsZeros) {
  constexpr Word length = 40 * mebibyte + 3;
  for (int i = 0; i < 2; ++i) {
    char *bytes = bytesOf(sluice_bytes_create(length));
    EXPECT_EQ(Word(std::count(bytes, bytes + length, 0)), length);
    memset(bytes, 1, length);
    sluice_gc_major();
  }
}

TEST_F(Collector, LongChainsNeedNoRecursion) {
  for (int i = 0; i < 500'000; ++i)
    store(&globals[0], cons(i ? globals[0] : unit, tagInt(i)));
  sluice_gc_major();
  EXPECT_EQ(liveWords(), 1'500'000u);
  EXPECT_EQ(sluice_equal(globals[0], globals[0]), 1);
}

TEST_F(Collector, ReusesAndReturnsMemory) {
  for (int i = 0; i < 1000; ++i)
    sluice_array_make(largeSize, unit);
  EXPECT_LT(oldSpaceWords(), 200 * largeSize);
  sluice_bytes_create(100 * mebibyte);
  sluice_gc_major();
  EXPECT_LT(oldSpaceWords() * wordBytes, 50 * mebibyte);
}

TEST_F(Collector, DeadCellsOfAQueueAreRarelyPromoted) {
  Word before = sluice_gc_counter(1);
  constexpr Word cells = 10'000'000;
  store(&globals[0], cons(unit, unit));
  for (Word i = 0; i < cells; ++i) {
    Value cell = cons(unit, unit);
    store(fieldsOf(globals[0]) + 1, cell);
    store(&globals[0], cell);
  }
  EXPECT_LT(sluice_gc_counter(1) - before, cells);
}

TEST_F(Collector, NurseryFollowsTheStackDepth) {
  Word usual = sluice_gc_counter(8), depth = 4 * usual;
  std::fill_n(sluice_ss, depth, unit);
  sluice_ss += depth;
  sluice_gc_minor();
  EXPECT_GE(Word(sluice_gc_counter(8)), depth);
  sluice_ss -= depth;
  sluice_gc_minor();
  EXPECT_EQ(Word(sluice_gc_counter(8)), usual);
}

TEST_F(Collector, RefillLeavesTheRoomAskedFor) {
  for (bool stress : {false, true}) {
    restart(stress);
    Word *hp = sluice_gc_refill(maxInlineBytes, sluice_ss);
    EXPECT_LE(hp + maxInlineBytes / wordBytes, sluice_young_limit);
  }
}

TEST_F(Collector, StressCollectsOftenAndPoisons) {
  restart(/*stress=*/true);
  Word before = minorCount();
  Value unrooted = cons(tagInt(1), unit);
  for (int i = 0; i < 1000; ++i)
    cons(unit, unit);
  EXPECT_GT(minorCount() - before, 10u);
  EXPECT_NE(fieldsOf(unrooted)[0], tagInt(1));
}

TEST_F(CollectorDeathTest, ReportsLackOfMemory) {
  EXPECT_EXIT(sluice_array_make(Word(1) << 50, unit),
              testing::ExitedWithCode(2),
              "Fatal error: exception Out_of_memory");
}

/// Changes a heap graph and a plain copy of it alike. Field 0 of each block is
/// the number of its node in the copy; a null edge is -1.
class RandomGraph : public RuntimeTest,
                    public testing::WithParamInterface<unsigned> {
protected:
  static constexpr Word rootCount = std::size(globals);

  Word below(Word bound) { return random() % bound; }

  void addNode(Word root) {
    Word bound = below(300) == 0 ? 2 * largeSize : below(20) == 0 ? 400 : 6;
    Word size = 2 + below(bound);
    Value node = sluice_gc_allocate(size, 0);
    fieldsOf(node)[0] = tagInt(edges.size());
    edges.emplace_back(size, -1);
    link(node, globals[root]);
    store(&globals[root], node);
  }

  void link(Value from, Value to) {
    Word field = 1 + below(sizeOf(from) - 1);
    store(fieldsOf(from) + field, to);
    edges[numberOf(from)][field] = numberOf(to);
  }

  void blit(Value from, Value to) {
    Word count = below(std::min(sizeOf(from), sizeOf(to)));
    Word source = 1 + below(sizeOf(from) - count);
    Word target = 1 + below(sizeOf(to) - count);
    sluice_array_blit(from, source, to, target, count);
    memmove(edges[numberOf(to)].data() + target,
            edges[numberOf(from)].data() + source, count * sizeof(int));
  }

  Value someNode() {
    Value node = globals[below(rootCount)];
    for (Word steps = below(6); steps--;)
      if (Value next = fieldsOf(node)[below(sizeOf(node))]; !isInt(next))
        node = next;
    return node;
  }

  static int numberOf(Value v) {
    return isInt(v) ? -1 : untagInt(fieldsOf(v)[0]);
  }

  /// Checks the graph against its copy, and that exactly it is live.
  void check() {
    sluice_gc_major();
    std::vector<Value> seen(edges.size()), work(globals, globals + rootCount);
    Word words = 0;
    while (!work.empty()) {
      Value node = work.back();
      work.pop_back();
      if (Value known = std::exchange(seen.at(numberOf(node)), node)) {
        ASSERT_EQ(known, node);
        continue;
      }
      const std::vector<int> &expected = edges[numberOf(node)];
      ASSERT_EQ(sizeOf(node), expected.size());
      words += expected.size() + 1;
      for (Word i = 1; i < expected.size(); ++i) {
        ASSERT_EQ(numberOf(fieldsOf(node)[i]), expected[i]);
        if (expected[i] >= 0)
          work.push_back(fieldsOf(node)[i]);
      }
    }
    EXPECT_EQ(liveWords(), words);
  }

  std::mt19937_64 random{GetParam()};
  std::vector<std::vector<int>> edges;
};

TEST_P(RandomGraph, SurvivesMutation) {
  restart(/*stress=*/GetParam() % 2);
  for (Word root = 0; root < rootCount; ++root) {
    globals[root] = unit;
    addNode(root);
  }
  for (int step = 1; step <= 20'000; ++step) {
    Word choice = below(100);
    if (choice < 50)
      addNode(below(rootCount));
    else if (choice < 85)
      link(someNode(), someNode());
    else if (choice < 93)
      blit(someNode(), someNode());
    else if (choice < 99)
      store(&globals[below(rootCount)], someNode());
    else
      sluice_gc_minor();
    if (step % 4000 == 0)
      ASSERT_NO_FATAL_FAILURE(check());
  }
}

INSTANTIATE_TEST_SUITE_P(Seeds, RandomGraph, testing::Range(0u, 6u));

} // namespace
