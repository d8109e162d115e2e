//===- Heap.h - Allocating and storing, for primitives --------------------===//

#ifndef SLUICE_RUNTIME_HEAP_H
#define SLUICE_RUNTIME_HEAP_H

#include "Value.h"

namespace sluice::runtime {

/// Sets up the nursery; the shadow stack must exist. `globals` is the
/// program's table of roots.
void startHeap(const RootRange *globals, Word globalCount, bool stress);

/// Empties the nursery.
void collectMinor();

/// Makes the heap usable again after generated code was interrupted with the
/// allocation pointer in a register. False if it was the collector that was.
bool recoverHeap();

/// The runtime's own global roots, written through the barrier; 0 when unset.
enum Hook { exitHook, uncaughtHook, hookCount };
extern Value hooks[hookCount];

/// Keeps a value on the shadow stack while it is in scope.
class Root {
public:
  explicit Root(Value v) : slot(sluice_ss++) { *slot = v; }
  Root(const Root &) = delete;
  ~Root() { sluice_ss = slot; }
  operator Value() const { return *slot; }

private:
  Value *slot;
};

/// Room for `words`, in the old space if they are many. May collect.
Word *allocateSlowly(Word words);

/// A block with uninitialised fields, of which there is at least one. It may
/// collect, and updates the variables `live` if it does. Only a block of more
/// than `maxInlineBytes` is old.
template <class... Values>
[[gnu::always_inline]] inline Value allocate(Word size, unsigned tag,
                                             Values &...live) {
  Word *room = sluice_hp;
  if (size < maxInlineBytes / wordBytes && room + size < sluice_young_limit)
      [[likely]] {
    sluice_hp = room + size + 1;
  } else {
    [[maybe_unused]] Value *saved = sluice_ss;
    ((*sluice_ss++ = live), ...);
    room = allocateSlowly(size + 1);
    sluice_ss = saved;
    ((live = *saved++), ...);
  }
  *room = makeHeader(size, tag);
  return valueAt(room + 1);
}

/// A string whose bytes are uninitialised.
template <class... Values>
[[gnu::always_inline]] inline Value allocateString(Word length,
                                                   Values &...live) {
  Word size = stringFields(length);
  Value string = allocate(size, stringTag, live...);
  fieldsOf(string)[size - 1] = (size * wordBytes - 1 - length) << 56;
  return string;
}

/// A string of bytes from outside the heap.
Value copyString(const char *bytes, Word length);
inline Value copyString(const char *text) {
  return copyString(text, strlen(text));
}

/// Stores into a slot that holds no value yet.
inline void initialise(Value *slot, Value v) {
  if (isYoung(v & ~Word(slot)))
    sluice_gc_remember(slot);
  *slot = v;
}

/// Replaces the value in a slot.
inline void store(Value *slot, Value v) {
  if (isYoung(v & ~Word(slot)) && !isYoung(*slot))
    sluice_gc_remember(slot);
  *slot = v;
}

} // namespace sluice::runtime

#endif // SLUICE_RUNTIME_HEAP_H
