//===- Heights.h - The order in which skeletons are expanded (§5.2) -------===//

#ifndef SLUICE_LIB_SOLVER_STRUCTURAL_HEIGHTS_H
#define SLUICE_LIB_SOLVER_STRUCTURAL_HEIGHTS_H

#include "Components.h"

namespace sluice::solver {

/// Numbers skeletons so that each is above its children, but for those on a
/// cycle with it, which have the same number. Leaves have 0, and just the
/// skeletons on a cycle have an odd number.
///
/// It uses the skeletons' marks, from `clear` until its last query.
class Heights {
public:
  explicit Heights(Skeletons &skeletons) : skeletons(skeletons) {}

  void clear();
  uint32_t of(Shape shape) {
    shape = skeletons.find(shape);
    const Skeleton &skeleton = skeletons[shape];
    if (skeleton.isLeaf())
      return 0;
    return skeleton.mark > firstMark ? entries[skeleton.mark - firstMark].height
                                     : compute(shape);
  }
  /// How many skeletons share a cycle with one whose height is known.
  uint32_t cycleSize(Shape shape) {
    return entries[skeletons.classOf(shape).mark - firstMark].members;
  }
  static bool isCyclic(uint32_t height) { return height % 2 != 0; }

private:
  struct Entry {
    Shape shape;
    uint32_t height = 0, members = 0;
  };
  uint32_t vertexOf(Shape shape);
  uint32_t compute(Shape shape);
  bool numberSmall(Shape shape, unsigned depth);

  Skeletons &skeletons;
  Components components;
  Table<Entry> entries;
  uint32_t firstMark = 0;
};

} // namespace sluice::solver

#endif // SLUICE_LIB_SOLVER_STRUCTURAL_HEIGHTS_H
