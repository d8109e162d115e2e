//===- RuntimeTest.h - A heap for tests, and ways to build values ---------===//

#ifndef SLUICE_TEST_RUNTIME_RUNTIMETEST_H
#define SLUICE_TEST_RUNTIME_RUNTIMETEST_H

#include "Exceptions.h"
#include "Primitives.h"
#include "Stacks.h"

#include <gtest/gtest.h>

namespace sluice::runtime {

/// Starts each test with an empty heap. A small test never fills the nursery,
/// so it needs no roots.
class RuntimeTest : public testing::Test {
protected:
  static inline Value globals[16];
  static constexpr RootRange globalRange = {globals, std::size(globals)};

  static void restart(bool stress) { startHeap(&globalRange, 1, stress); }

  void SetUp() override {
    if (!sluice_ss)
      createStacks();
    restart(/*stress=*/false);
    stackBase = sluice_ss;
  }

  void TearDown() override {
    sluice_ss = stackBase;
    sluice_exception = 0;
    for (Value &global : globals)
      global = unit;
    sluice_gc_major();
  }

  static Value block(unsigned tag, std::initializer_list<Value> fields) {
    Value v = allocate(fields.size(), tag);
    memcpy(fieldsOf(v), fields.begin(), fields.size() * wordBytes);
    return v;
  }
  static Value cons(Value head, Value tail) {
    Value cell = allocate(2, 0, head, tail);
    fieldsOf(cell)[0] = head;
    fieldsOf(cell)[1] = tail;
    return cell;
  }
  static Value real(double x) {
    return block(floatTag, {__builtin_bit_cast(Word, x)});
  }
  static Value string(std::string_view text) {
    return copyString(text.data(), text.size());
  }
  static std::string text(Value v) { return {bytesOf(v), lengthOf(v)}; }

  /// The exception in flight, as text.
  static std::string thrown() {
    return sluice_exception ? text(sluice_exn_text(sluice_exception)) : "";
  }

private:
  Value *stackBase = nullptr;
};

} // namespace sluice::runtime

#endif // SLUICE_TEST_RUNTIME_RUNTIMETEST_H
