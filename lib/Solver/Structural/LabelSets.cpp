//===- LabelSets.cpp - The sets of labels that edges pass -----------------===//

#include "LabelSets.h"

using namespace sluice::solver;
using llvm::ArrayRef;

LabelSets::LabelSets() {
  for (uint32_t base = 0; base <= uint32_t(Labels::All); ++base)
    intern(ArrayRef(base));
}

Labels LabelSets::intern(ArrayRef<uint32_t> words) {
  if (auto known = numbers.find(words); known != numbers.end())
    return known->second;
  sets.push_back(words.copy(allocator));
  return numbers[sets.back()] = Labels(sets.size() - 1);
}

Labels LabelSets::intern(const LabelSet &set) {
  uint32_t base = set.occurrences + 2 * set.payloads;
  if (set.exceptions.empty())
    return Labels(base);
  llvm::SmallVector<uint32_t, 8> words{base};
  llvm::append_range(words, set.exceptions);
  return intern(words);
}

LabelSet LabelSets::get(Labels labels) const {
  ArrayRef<uint32_t> words = sets[uint32_t(labels)];
  return {(words[0] & 1) != 0,
          (words[0] & 2) != 0,
          {words.begin() + 1, words.end()}};
}

Labels LabelSets::combine(Operation operation, Labels a, Labels b) {
  auto apply = [operation](uint32_t x, uint32_t y) {
    return operation == Intersection ? x & y
           : operation == Union      ? x | y
                                     : x & ~y;
  };
  if (a <= Labels::All && b <= Labels::All)
    return Labels(apply(uint32_t(a), uint32_t(b)));
  auto [result, isNew] =
      results[operation].try_emplace(uint64_t(a) << 32 | uint32_t(b));
  if (!isNew)
    return result->second;

  ArrayRef<uint32_t> first = sets[uint32_t(a)], second = sets[uint32_t(b)];
  llvm::SmallVector<uint32_t, 16> words{apply(first[0], second[0])};
  const uint32_t *i = first.begin() + 1, *j = second.begin() + 1;
  while (i != first.end() || j != second.end()) {
    Label label = i == first.end()    ? *j
                  : j == second.end() ? *i
                                      : std::min(*i, *j);
    bool inFirst = i != first.end() && *i == label;
    bool inSecond = j != second.end() && *j == label;
    i += inFirst;
    j += inSecond;
    auto usual = [label](uint32_t base) {
      return base >> !isOccurrence(label) & 1;
    };
    if (apply(usual(first[0]) ^ inFirst, usual(second[0]) ^ inSecond) !=
        usual(words[0]))
      words.push_back(label);
  }
  return result->second = intern(words);
}
