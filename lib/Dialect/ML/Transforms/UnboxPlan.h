//===- UnboxPlan.h - Which values need no box -----------------------------===//
//
// A *slot* is a place where values meet: a block argument, a parameter, or a
// function's result. The first-order layer has no types to say what a slot
// holds, and with GADTs it may hold an int on one path and a float on another.
// So a slot has a shape only on evidence: every input is built in that shape,
// or the slot is taken apart as soon as it is reached.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_DIALECT_ML_TRANSFORMS_UNBOXPLAN_H
#define SLUICE_DIALECT_ML_TRANSFORMS_UNBOXPLAN_H

#include "sluice/Dialect/ML/IR/FirstOrderCalls.h"

#include <deque>

namespace sluice::ml::unbox {

struct Shape {
  enum Kind {
    /// No value arrives.
    None,
    /// Only the literal of a constant constructor, or of a natural number.
    Constructor,
    Int,
    /// A box that holds `type`.
    Number,
    /// An immutable block of `size` fields of `type`.
    Block,
    /// Any of several blocks of up to `size` values, and constant constructors.
    Variant,
    Any,
  };

  Kind kind = None;
  mlir::Type type = {};
  bool native = false;
  unsigned size = 0, tag = 0;

  bool operator==(const Shape &) const = default;
  Shape join(const Shape &other) const;
  bool isInteger() const { return kind == Constructor || kind == Int; }
  bool isAggregate() const { return kind == Block || kind == Variant; }

  /// What stands for the value. The last part of a variant is its tag, or the
  /// complement of its constant constructor.
  llvm::SmallVector<mlir::Type> getParts(mlir::MLIRContext *context) const;
};

struct Slot {
  /// The operands that flow in, and the values that they become.
  llvm::SmallVector<mlir::OpOperand *> inputs;
  llvm::SmallVector<mlir::Value, 1> values;
  Shape shape;
  /// The shape is known from the uses, whatever the inputs are.
  bool forced = false;
  bool unboxed = false;
};

/// Whether `use` only looks inside a value of `shape`.
bool inspects(mlir::OpOperand &use, const Shape &shape);

/// Expects that only `cf.br` has successor operands, and that each tail call
/// lies on one of `tailCycles`.
class Plan {
public:
  /// The signatures of `pinned` functions do not change.
  Plan(mlir::SymbolTable &symbols, const fo::CallCycles &tailCycles,
       const llvm::DenseSet<mlir::Operation *> &pinned);

  Shape getShape(mlir::Value value) const;

  /// These three give null unless the slot is to be unboxed.
  const Slot *getUnboxed(mlir::Value value) const {
    return ifUnboxed(slotOfValue.lookup(value));
  }
  const Slot *getUnboxed(mlir::OpOperand &input) const {
    return ifUnboxed(slotOfInput.lookup(&input));
  }
  const Slot *getUnboxedResult(fo::FuncOp function, unsigned index) const {
    return ifUnboxed(slotOfResult.lookup({function, index}));
  }

  const std::deque<Slot> &getSlots() const { return slots; }

private:
  static const Slot *ifUnboxed(const Slot *slot) {
    return slot && slot->unboxed ? slot : nullptr;
  }
  Slot *addSlot(mlir::Type type);
  void addValue(Slot *slot, mlir::Value value);
  void addInputs(mlir::OperandRange operands, mlir::Operation *user,
                 llvm::function_ref<Slot *(unsigned)> getSlot);
  void connect(fo::FuncOp function, mlir::SymbolTable &symbols);
  void inferShapes();
  bool isWorthUnboxing(const Slot &slot) const;
  void choose();

  std::deque<Slot> slots;
  llvm::DenseMap<mlir::Value, Slot *> slotOfValue;
  llvm::DenseMap<mlir::OpOperand *, Slot *> slotOfInput;
  llvm::DenseMap<std::pair<mlir::Operation *, unsigned>, Slot *> slotOfResult;
};

} // namespace sluice::ml::unbox

#endif // SLUICE_DIALECT_ML_TRANSFORMS_UNBOXPLAN_H
