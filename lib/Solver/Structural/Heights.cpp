//===- Heights.cpp - The order in which skeletons are expanded (§5.2) -----===//

#include "Heights.h"

using namespace sluice::solver;

void Heights::clear() {
  firstMark = skeletons.newMark();
  entries.assign(1, {});
  components.clear();
}

uint32_t Heights::vertexOf(Shape shape) {
  Skeleton &skeleton = skeletons[shape];
  if (skeleton.mark <= firstMark) {
    skeleton.mark = skeletons.newMark();
    entries.push_back({shape});
  }
  return skeleton.mark - firstMark;
}

/// Most shapes are shallow, and need no search for components. False if this
/// one is deeper than `depth`, as any that reaches a new cycle is.
bool Heights::numberSmall(Shape shape, unsigned depth) {
  const Skeleton &skeleton = skeletons[shape];
  uint32_t below = 0;
  for (unsigned i = 0; i < skeleton.children; ++i) {
    Shape child = skeletons.child(skeleton, i);
    const Skeleton &part = skeletons[child];
    if (part.isLeaf())
      continue;
    if (part.mark <= firstMark && (!depth || !numberSmall(child, depth - 1)))
      return false;
    below = std::max(below, entries[part.mark - firstMark].height);
  }
  uint32_t vertex = vertexOf(shape);
  entries[vertex] = {shape, (below | 1) + 1, 1};
  return true;
}

uint32_t Heights::compute(Shape shape) {
  if (numberSmall(shape, /*depth=*/12))
    return entries.back().height;
  auto next = [&](uint32_t vertex, uint32_t &cursor) -> uint32_t {
    const Skeleton &skeleton = skeletons[entries[vertex].shape];
    while (cursor < skeleton.children)
      if (Shape child = skeletons.child(skeleton, cursor++);
          !skeletons[child].isLeaf())
        return vertexOf(child);
    return 0;
  };
  auto number = [&](llvm::ArrayRef<uint32_t> members) {
    uint32_t below = 0;
    bool cyclic = false;
    for (uint32_t member : members) {
      uint32_t cursor = 0;
      while (uint32_t child = next(member, cursor)) {
        below = std::max(below, entries[child].height);
        cyclic |= entries[child].height == 0;
      }
    }
    for (uint32_t member : members) {
      entries[member].height = (below | 1) + 1 + cyclic;
      entries[member].members = members.size();
    }
  };
  uint32_t vertex = vertexOf(shape);
  components.visit(vertex, next, number);
  return entries[vertex].height;
}
