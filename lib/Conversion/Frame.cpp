//===- Frame.cpp - Spilling and reloading roots ---------------------------===//

#include "Frame.h"

using namespace mlir;

namespace sluice::conversion {

Root *Frame::find(Value source) {
  // Most uses are of recent values.
  for (Root &root : llvm::reverse(roots))
    if (root.source == source)
      return &root;
  return nullptr;
}

Value Frame::read(CodeBuilder &b, Root &root) const {
  if (!root.current)
    root.current =
        b.load(b.pointer, b.offset(ss, *root.slot), b.aliases.shadowStack);
  return root.current;
}

void Frame::write(CodeBuilder &b, Value value, unsigned slot) const {
  b.store(value, b.offset(ss, slot), b.aliases.shadowStack);
}

void Frame::dropIfDead(Value source, unsigned position) {
  if (Root *root = find(source); root && root->lastUse <= position)
    roots.erase(root);
}

static llvm::SmallBitVector getOccupiedSlots(ArrayRef<Root> roots) {
  llvm::SmallBitVector occupied;
  for (const Root &root : roots) {
    if (!root.slot)
      continue;
    if (*root.slot >= occupied.size())
      occupied.resize(*root.slot + 1);
    occupied.set(*root.slot);
  }
  return occupied;
}

SmallVector<Root *> Frame::assignSlots() {
  llvm::SmallBitVector occupied = getOccupiedSlots(roots);
  SmallVector<Root *> homeless;
  for (Root &root : roots)
    if (!root.slot)
      homeless.push_back(&root);
  llvm::sort(homeless, [](Root *a, Root *b) {
    return a->lastUse != b->lastUse ? a->lastUse > b->lastUse : a < b;
  });
  unsigned slot = 0;
  for (Root *root : homeless) {
    while (slot < occupied.size() && occupied[slot])
      ++slot;
    root->slot = slot++;
  }
  return homeless;
}

Value Frame::spill(CodeBuilder &b) {
  for (Root *root : assignSlots())
    write(b, root->current, *root->slot);
  for (Root &root : roots)
    root.current = nullptr;

  // A free slot may hold anything, or keep a dead structure alive.
  llvm::SmallBitVector free = ~getOccupiedSlots(roots);
  cleared.resize(free.size());
  for (unsigned slot : free.set_bits())
    if (!cleared[slot])
      write(b, b.getNull(), slot);
  cleared = free;
  return b.offset(ss, free.size());
}

} // namespace sluice::conversion
