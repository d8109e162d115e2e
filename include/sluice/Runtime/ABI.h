//===- ABI.h - The contract between generated code and the runtime --------===//
//
// Everything that compiled programs and the runtime must agree on. The
// compiler includes this file for the constants; the runtime defines the
// symbols of the first `extern "C"` block, and each program those of the
// second. Executables are not position independent.
//
// Values. A value is one word: an integer n is 2n+1, and anything else is the
// address of field 0 of a block, whose header is the word before. The word 0
// is not a value: as a result it means "raised". Wherever the collector looks
// (fields, roots) it ignores integers, 0, and addresses in the executable.
//
// Static data. A constant is a block, header included, in the executable. It
// is never moved, freed or scanned, so it refers only to other constants,
// unless its fields are listed in `sluice_global_roots`. A block without
// fields, such as the empty array (tag 0), is always static.
//
// Allocating `bytes`, headers included, for one block or several:
//
//   if (hp + bytes > sluice_young_limit) {          // unsigned; cold
//     <push live values on ss>
//     hp = sluice_gc_refill(bytes, ss);
//     <reload them>
//   }
//   <write header and fields at hp>; value = hp + 8; hp += bytes;
//
// Fields are initialised with plain stores, all of them before the next call
// that may collect. Room that is left unused does no harm.
//
// The shadow stack grows upwards, and `ss` is its first free word. Every word
// below the `ss` that a call receives is a root, which the collector updates;
// so none may be stale, uninitialised or an unboxed number. The collector sees
// no other local: every block may move in a call that may collect.
//
// The write barrier, for storing `v` in a `slot` of a block or a global root:
//
//   if (v & ~slot & youngBit)                       // the only hot test
//     if (!(v & 1) && !isYoung(*slot))
//       sluice_gc_remember(slot);
//   *slot = v;
//
// The block's address may stand for `slot` in the first test. Only that test
// is required: the others save calls. A store that fills a hole (the link of
// tail recursion modulo cons, a recursive value, a global's definition; holes
// hold an integer meanwhile) drops the test of `*slot`. A store of an integer
// or a constant needs no barrier, nor does a store into a block that was
// allocated inline since the last call that may collect.
//
// Primitives are C functions. Around one flagged Allocates, the caller pushes
// its live values, writes `sluice_hp` and `sluice_ss`, calls, and reads
// `sluice_hp` back; the primitive roots its own arguments. Others never
// collect, even to raise. To raise, a primitive sets `sluice_exception` and
// returns 0. If its result is unboxed or unit it sets `sluice_exception` to 0
// when it does not raise, and the caller tests that instead.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_RUNTIME_ABI_H
#define SLUICE_RUNTIME_ABI_H

#include <stdint.h>

namespace sluice::abi {

using Word = uint64_t;
using Value = Word;

constexpr Word wordBytes = 8;

constexpr Value tagInt(int64_t n) { return (Word(n) << 1) | 1; }
constexpr int64_t untagInt(Value v) { return int64_t(v) >> 1; }
constexpr bool isInt(Value v) { return v & 1; }

constexpr Value unit = tagInt(0);
constexpr Value raised = 0;

/// A header is the number of fields, two zero bits, and the tag in the low
/// byte. The collector keeps its marks elsewhere, so headers of live blocks
/// can be compared with constants.
constexpr unsigned headerSizeShift = 10;
constexpr Word headerTagMask = 0xff;
constexpr Word makeHeader(Word fields, unsigned tag) {
  return fields << headerSizeShift | tag;
}

/// Tags below `lazyTag` number the constructors that have arguments. Tuples,
/// records, arrays of values and polymorphic variants [hash, argument] have 0.
enum Tag : unsigned {
  /// [closure]: not yet forced. Forcing overwrites the field, through the
  /// barrier, and the tag byte.
  lazyTag = 246,
  /// [code, arity, captures...]: see `closureCodeField`.
  closureTag = 247,
  /// [name, serial number]: the identity of an exception constructor. An
  /// exception without arguments is its identity; one with arguments is a
  /// block [identity, arguments...] of tag 0. Serial numbers are distinct
  /// integers that order identities; the predefined ones are negative.
  exceptionTag = 248,
  /// [result]: a forced lazy value. The collector never short-cuts it.
  forwardTag = 250,
  /// Blocks from this tag on hold no values. This one is opaque data.
  abstractTag = 251,
  /// Bytes, then zeros; the last byte is 8 * fields - 1 - length.
  stringTag = 252,
  /// [double].
  floatTag = 253,
  /// [doubles...]: a non-empty float array or an all-float record.
  floatArrayTag = 254,
  /// [kind, payload]: see `BoxedKind`.
  boxedIntTag = 255,
};
constexpr unsigned firstUnscannedTag = abstractTag;

/// A closure's code takes exactly `arity` (a tagged integer) arguments. The
/// runtime never reads these two words. No pointer leads inside a closure.
constexpr unsigned closureCodeField = 0;
constexpr unsigned closureArityField = 1;
constexpr unsigned closureFirstCapture = 2;

/// Field 0 of a boxed integer, untagged. Field 1 is the number, sign-extended
/// to 64 bits.
enum BoxedKind : Word { int32Kind = 0, int64Kind = 1, nativeintKind = 2 };
constexpr unsigned boxedKindField = 0;
constexpr unsigned boxedPayloadField = 1;

constexpr Word stringFields(Word length) { return length / wordBytes + 1; }

/// The heap lies at fixed addresses. Of all blocks and roots, just those in
/// the nursery have this bit in their address.
constexpr unsigned youngBitIndex = 37;
constexpr Word youngBit = Word(1) << youngBitIndex;
constexpr bool isYoung(Value v) { return (v & (youngBit | 1)) == youngBit; }

/// The most that one limit check may ask for.
constexpr Word maxInlineBytes = 256 * 1024;

/// `count` consecutive words of the executable that may refer to the heap.
struct RootRange {
  Value *first;
  Word count;
};

/// A static exception identity. The value is the address of `name`, that is,
/// the symbol's address plus 8.
struct StaticException {
  Word header;
  const void *name;
  Value serial;
};

} // namespace sluice::abi

/// X(name, serial number) for each predefined exception.
#define SLUICE_PREDEFINED_EXCEPTIONS(X)                                        \
  X(Out_of_memory, -1)                                                         \
  X(Sys_error, -2)                                                             \
  X(Failure, -3)                                                               \
  X(Invalid_argument, -4)                                                      \
  X(End_of_file, -5)                                                           \
  X(Division_by_zero, -6)                                                      \
  X(Not_found, -7)                                                             \
  X(Match_failure, -8)                                                         \
  X(Stack_overflow, -9)                                                        \
  X(Sys_blocked_io, -10)                                                       \
  X(Assert_failure, -11)                                                       \
  X(Undefined_recursive_module, -12)

// Defined by the runtime.
extern "C" {

/// The allocation pointer and the top of the shadow stack, while C code runs.
extern sluice::abi::Word *sluice_hp;
extern sluice::abi::Value *sluice_ss;

/// The end of the room for inline allocation. A value read since the last call
/// that may collect is still good.
extern sluice::abi::Word *sluice_young_limit;

/// The exception in flight; a root, written without the barrier.
extern sluice::abi::Value sluice_exception;

/// The serial number (tagged) for the next exception identity made at run
/// time: read it and add 2. It starts at 2^32; static identities count from 0.
extern sluice::abi::Value sluice_exception_serial;

/// A program that can catch Stack_overflow raises it on entering a recursive
/// function with the stack pointer below this address. Without that check, an
/// overflow meets a guard page and ends the program as if it were uncaught.
extern sluice::abi::Word sluice_stack_limit;

#define SLUICE_DECLARE_EXCEPTION(name, serial)                                 \
  extern const sluice::abi::StaticException sluice_exn_##name;
SLUICE_PREDEFINED_EXCEPTIONS(SLUICE_DECLARE_EXCEPTION)
#undef SLUICE_DECLARE_EXCEPTION

/// Collects, and returns an `hp` with room for `bytes`: do not test the limit
/// again. Never raises. It needs neither `sluice_hp` nor `sluice_ss`.
sluice::abi::Word *sluice_gc_refill(sluice::abi::Word bytes,
                                    sluice::abi::Value *ss);

/// The barrier's slow path; never collects. It keeps the general registers, so
/// it may be called as `preserve_mostcc` as well as with the C convention.
[[clang::preserve_most]] void sluice_gc_remember(sluice::abi::Value *slot);

/// A block of any size, called like a primitive that Allocates. Its fields are
/// `unit` if its tag is scanned. It may be old: fill it through the barrier.
sluice::abi::Value sluice_gc_allocate(sluice::abi::Word fields,
                                      sluice::abi::Word tag);
}

// Defined by each program. The two functions have the C convention and behave
// as primitives that allocate and raise: they read `sluice_hp` and `sluice_ss`,
// write `sluice_hp` back, and return 0 if they raise.
extern "C" {

/// Runs the top level. The runtime's `main` calls it on a large stack, then
/// runs the exit hook, flushes all channels, reports an uncaught exception and
/// exits with 0 or 2.
sluice::abi::Value sluice_main();

/// Applies a closure of any arity to one argument. The runtime needs it only
/// for the hooks that the library registers through primitives, such as the
/// one that runs the functions given to `at_exit`.
sluice::abi::Value sluice_callback(sluice::abi::Value closure,
                                   sluice::abi::Value argument);

/// Global variables and the fields of mutable static blocks. They start as 0,
/// integers or constants, and are written through the barrier: only a major
/// collection reads this table.
extern const sluice::abi::RootRange sluice_global_roots[];
extern const sluice::abi::Word sluice_global_root_count;

/// Not zero to run in stress mode, as `sluice --gc-stress` asks. Setting
/// SLUICE_GC_STRESS in the program's environment does the same.
extern const sluice::abi::Word sluice_gc_stress;
}

#endif // SLUICE_RUNTIME_ABI_H
