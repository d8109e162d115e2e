//===- FunctionConverter.h - One first-order function to LLVM -------------===//
//
// One walk over the blocks in reverse post-order builds the final SSA form. It
// carries a `Frame` along each path; where paths meet, the roots whose places
// differ become block arguments.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_CONVERSION_FUNCTIONCONVERTER_H
#define SLUICE_CONVERSION_FUNCTIONCONVERTER_H

#include "Frame.h"
#include "Liveness.h"
#include "Program.h"

namespace sluice::conversion {

/// Converts an `arith` op whose operands have been converted. Returns null if
/// the first-order layer has no use for it.
mlir::Value convertArithmetic(CodeBuilder &b, mlir::Operation *op,
                              mlir::ValueRange operands);

/// Calls a function that has `foreign::symbolAttrName`. It has raised if
/// `sluice_exception` is set afterwards.
mlir::Value callForeign(CodeBuilder &b, fo::FuncOp callee,
                        mlir::ValueRange arguments);

class FunctionConverter {
public:
  FunctionConverter(Program &program, fo::FuncOp source);
  mlir::LogicalResult run();

private:
  /// A path that has reached the start of a first-order block. `tail` still
  /// lacks its terminator.
  struct Edge {
    mlir::Block *tail;
    Frame frame;
    llvm::SmallVector<mlir::Value> arguments;
  };

  /// A block that several paths reach. Its arguments are the first-order ones,
  /// the `merged` roots, and `hp` if `mergesHp`.
  struct Join {
    mlir::Block *block;
    Frame frame;
    llvm::SmallVector<mlir::Value> merged;
    bool mergesHp = false;
  };

  // Values and control flow: FunctionConverter.cpp.
  void define(mlir::Value source, mlir::Value converted);
  void define(mlir::ValueRange sources, mlir::ValueRange converted);
  mlir::Value use(mlir::Value source);
  llvm::SmallVector<mlir::Value> use(mlir::ValueRange sources);
  mlir::Value useWord(mlir::Value v) { return b.coerce(use(v), b.word); }
  mlir::Value usePointer(mlir::Value v) { return b.coerce(use(v), b.pointer); }
  void dropLastUses(mlir::Operation *op);
  mlir::Value rematerialize(mlir::Operation *op);
  void enterBlock(mlir::Block *block);
  std::optional<Safepoint> getLoopSafepoint(mlir::Block *header);
  Join planJoin(mlir::Block *block, llvm::ArrayRef<Edge> edges);
  void connect(Edge edge, const Join &join);
  void jump(mlir::Block *target, llvm::SmallVector<mlir::Value> arguments);
  mlir::Block *addEdge(mlir::Block *target, mlir::ValueRange operands);
  mlir::LogicalResult convert(mlir::Operation *op);
  bool convertBranch(mlir::Operation *op);

  // Calls and exceptions: ConvertCalls.cpp.
  /// What a call gave. `raised` is null if it cannot raise.
  struct Outcome {
    llvm::SmallVector<mlir::Value> results;
    mlir::Value raised;
  };
  bool convertControl(mlir::Operation *op);
  void convertCall(const fo::CallSite &site);
  std::optional<Outcome> callFunction(const fo::CallSite &site,
                                      Convention::Message arguments);
  Outcome callPrimitive(fo::FuncOp callee, Convention::Message arguments);
  void returnPacked(mlir::Value packed);
  void returnValues(llvm::SmallVector<mlir::Value> results);
  mlir::Block *getRaiseBlock(mlir::Value exception);
  void raiseIf(mlir::Value condition, mlir::Value exception);

  // The heap: ConvertMemory.cpp.
  bool convertAllocation(mlir::Operation *op);
  bool convertWrite(mlir::Operation *op);
  mlir::Value convertRead(mlir::Operation *op);
  mlir::Value convertWordOp(mlir::Operation *op);
  void reserve(mlir::Operation *first);
  mlir::Value allocate(unsigned tag, llvm::ArrayRef<mlir::Value> fields);
  void write(mlir::Value source, fo::Kind kind, mlir::Value block,
             mlir::Value slot, AliasClasses::Tag tag);
  void barrier(mlir::Value value, mlir::Value block, mlir::Value slot,
               AliasClasses::Tag tag);
  mlir::Value getElementAddress(mlir::Value array, mlir::Value index);
  mlir::Value getByteAddress(mlir::Value string, mlir::Value index);

  Program &program;
  CodeBuilder &b;
  fo::FuncOp source;
  const Convention convention;
  RootLiveness liveness;

  /// The converted values other than roots, which are in `frame`.
  llvm::DenseMap<mlir::Value, mlir::Value> values;
  Frame frame;
  /// Of the current op in its block, from 1.
  unsigned position = 0;
  /// The bytes that the last limit check has left for the next allocations.
  uint64_t reserved = 0;

  /// The reachable blocks, numbered in reverse post-order.
  llvm::DenseMap<mlir::Block *, unsigned> order;
  llvm::DenseMap<mlir::Block *, llvm::SmallVector<Edge, 1>> pendingEdges;
  llvm::DenseMap<mlir::Block *, Join> loopHeaders;
  /// By exception and `hp`.
  llvm::DenseMap<std::pair<mlir::Value, mlir::Value>, mlir::Block *>
      raiseBlocks;
};

} // namespace sluice::conversion

#endif // SLUICE_CONVERSION_FUNCTIONCONVERTER_H
