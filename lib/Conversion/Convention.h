//===- Convention.h - How compiled functions call each other --------------===//
//
// A function that may collect takes the allocation pointer and the top of the
// shadow stack first, and returns the allocation pointer. One that raises
// leaves the exception in `sluice_exception` and says so in its results.
//
// LLVM guarantees a tail call only between equal prototypes, and only keeps
// its word for arguments in registers. So closure entries and functions on a
// cycle of tail calls are *uniform*: they take ten words, padded with poison.
// Arguments and results without a register pass through a global buffer, which
// is read before anything else can happen.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_CONVERSION_CONVENTION_H
#define SLUICE_CONVERSION_CONVENTION_H

#include "CodeBuilder.h"
#include "Effects.h"

namespace sluice::conversion {

class Convention {
public:
  /// The dialect has no `preserve_nonecc`: `emit` puts it in this one's place.
  static constexpr auto placeholder = mlir::LLVM::CConv::GHC;
  static constexpr llvm::StringLiteral bufferName = "sluice.buffer";

  /// What crosses a call in one direction or the other.
  struct Message {
    llvm::SmallVector<mlir::Value> values;
    /// Null unless the heap is threaded.
    mlir::Value hp;
    /// Of arguments only.
    mlir::Value ss;
  };

  Convention(CodeBuilder &b, mlir::FunctionType type, Effects effects,
             bool uniform);

  mlir::LLVM::LLVMFunctionType getType() const { return type; }
  bool threadsHeap() const { return heap; }
  /// How many words of the buffer a call or a return may use.
  unsigned getBufferWords() const {
    return std::max(arguments.size(), results.size());
  }
  /// Whether a function may return as it is what a callee returns to it.
  bool returnsLike(const Convention &other) const;

  llvm::SmallVector<mlir::Value> packArguments(CodeBuilder &b,
                                               const Message &message) const;
  Message unpackArguments(CodeBuilder &b, mlir::ValueRange packed) const;

  /// The next two give null for a function that returns void.
  mlir::Value packResults(CodeBuilder &b, const Message &message) const;
  mlir::Value packRaised(CodeBuilder &b, mlir::Value hp) const;
  Message unpackResults(CodeBuilder &b, mlir::Value packed) const;
  mlir::Value hasRaised(CodeBuilder &b, mlir::Value packed,
                        const Message &unpacked) const;

private:
  /// A raise is told by a first result that no value or `i63` can be, or else
  /// by a flag.
  enum class Signal { None, NullValue, OddInteger, Flag };

  mlir::Value pack(CodeBuilder &b, llvm::ArrayRef<mlir::Value> parts) const;
  mlir::Value extract(CodeBuilder &b, mlir::Value packed, unsigned part) const;

  bool heap, uniform;
  Signal signal = Signal::None;
  llvm::SmallVector<mlir::Type> arguments, results;
  /// The first results have registers; then come `hp` and the flag.
  unsigned resultsInRegisters = 0;
  llvm::SmallVector<mlir::Type> returnedParts;
  mlir::LLVM::LLVMFunctionType type;
};

} // namespace sluice::conversion

#endif // SLUICE_CONVERSION_CONVENTION_H
