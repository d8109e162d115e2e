//===- LabelSets.h - The sets of labels that edges pass -------------------===//
//
// A row of levels is one node. What the paper says by expanding and mutating
// it, an edge says here with a finite or cofinite set of labels.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_LIB_SOLVER_STRUCTURAL_LABELSETS_H
#define SLUICE_LIB_SOLVER_STRUCTURAL_LABELSETS_H

#include "sluice/Solver/Terms.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/Support/Allocator.h"

#include <vector>

namespace sluice::solver {

/// An interned `LabelSet`. Equal sets have equal numbers.
enum class Labels : uint32_t { None, Occurrences, Payloads, All };

class LabelSets {
public:
  LabelSets();

  Labels intern(const LabelSet &set);
  LabelSet get(Labels labels) const;

  Labels intersect(Labels a, Labels b) {
    if (a == Labels::All || a == b)
      return b;
    return b == Labels::All ? a : combine(Intersection, a, b);
  }
  Labels unite(Labels a, Labels b) {
    if (a == Labels::None || a == b)
      return b;
    return b == Labels::None ? a : combine(Union, a, b);
  }
  Labels subtract(Labels a, Labels b) {
    if (b == Labels::All || a == b)
      return Labels::None;
    return b == Labels::None ? a : combine(Difference, a, b);
  }
  bool includes(Labels whole, Labels part) {
    return subtract(part, whole) == Labels::None;
  }

private:
  enum Operation { Intersection, Union, Difference, Operations };

  Labels combine(Operation operation, Labels a, Labels b);
  Labels intern(llvm::ArrayRef<uint32_t> words);

  /// Each set is the number of the one with no exceptions, then its exceptions.
  std::vector<llvm::ArrayRef<uint32_t>> sets;
  llvm::DenseMap<llvm::ArrayRef<uint32_t>, Labels> numbers;
  llvm::DenseMap<uint64_t, Labels> results[Operations];
  llvm::BumpPtrAllocator allocator;
};

} // namespace sluice::solver

#endif // SLUICE_LIB_SOLVER_STRUCTURAL_LABELSETS_H
