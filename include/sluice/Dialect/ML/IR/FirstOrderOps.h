//===- FirstOrderOps.h - The first-order layer of the ml dialect ----------===//
//
// Closed functions over `!ml.value`, `i63` (an untagged `int`), `i1`, `i32`,
// `i64` and `f64`. Allocation, roots and exception tests are still abstract:
// any value may be held across any op. See docs/backend.md.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_DIALECT_ML_IR_FIRSTORDEROPS_H
#define SLUICE_DIALECT_ML_IR_FIRSTORDEROPS_H

#include "sluice/Dialect/ML/IR/MLDialect.h"
#include "sluice/Dialect/ML/IR/MLTypes.h"
#include "sluice/Runtime/ABI.h"
#include "mlir/Bytecode/BytecodeOpInterface.h"
#include "mlir/IR/Builders.h"
#include "mlir/IR/BuiltinOps.h"
#include "mlir/IR/PatternMatch.h"
#include "mlir/Interfaces/ControlFlowInterfaces.h"
#include "mlir/Interfaces/FunctionInterfaces.h"
#include "mlir/Interfaces/InferTypeOpInterface.h"
#include "mlir/Interfaces/SideEffectInterfaces.h"

#include "sluice/Dialect/ML/IR/FirstOrderEnums.h.inc"

namespace sluice::ml::fo {

/// `i63`, the type of an untagged `int`.
mlir::IntegerType getIntType(mlir::MLIRContext *context);

/// `f64` for the float kind, `!ml.value` for the others.
mlir::Type getElementType(mlir::MLIRContext *context, Kind kind);

} // namespace sluice::ml::fo

#define GET_OP_CLASSES
#include "sluice/Dialect/ML/IR/FirstOrderOps.h.inc"

namespace sluice::ml::fo {

/// Whether the op that defines `value` shows it to be an immediate.
bool isImmediate(mlir::Value value);

/// A view of a call, an invoke or a tail call.
struct CallSite {
  /// Returns nothing if `op` is none of the three.
  static std::optional<CallSite> get(mlir::Operation *op);

  mlir::Operation *op;
  /// Null if a closure is applied.
  mlir::FlatSymbolRefAttr callee;
  /// Null if the call is direct.
  mlir::Value closure;
  /// The arguments, which do not include the applied closure.
  mlir::OperandRange arguments;
};

/// Sends the exception of `op` to `handler`, which takes it and then
/// `operands`. A call becomes an invoke, a require a conditional branch and a
/// raise a branch. Returns the block that now holds the ops that followed
/// `op`, or null if it was a raise. Any other op is left alone in its block.
mlir::Block *catchExceptions(mlir::RewriterBase &rewriter, mlir::Operation *op,
                             mlir::Block *handler,
                             mlir::ValueRange operands = {});

/// Puts a new block on `edge`, which then forwards no operands. Returns it.
mlir::Block *splitEdge(mlir::BlockOperand &edge);

/// Replaces a tail call by an ordinary call and a return.
void expandTailCall(TailCallOp call);

/// Makes the tail calls of `function` to itself branches. An argument that they
/// all pass on unchanged stays outside the loop.
void turnSelfTailCallsIntoLoops(FuncOp function);

/// Adds to `symbols` a small function that forces a lazy value, which is always
/// a block: `mutable 246 (thunk)`, or `250 (result)`. It raises the constant
/// `undefined` if the thunk forces its own value.
FuncOp createForceFunction(mlir::SymbolTable &symbols,
                           mlir::Attribute undefined);

} // namespace sluice::ml::fo

#endif // SLUICE_DIALECT_ML_IR_FIRSTORDEROPS_H
