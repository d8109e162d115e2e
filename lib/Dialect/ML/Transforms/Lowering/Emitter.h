//===- Emitter.h - Building first-order functions -------------------------===//

#ifndef SLUICE_TRANSFORMS_LOWERING_EMITTER_H
#define SLUICE_TRANSFORMS_LOWERING_EMITTER_H

#include "Lowering/PrimitiveTable.h"
#include "Support/Representation.h"
#include "Support/Symbols.h"
#include "Support/Tidy.h"
#include "sluice/Dialect/ML/IR/FirstOrderConstants.h"

#include "mlir/Dialect/Arith/IR/Arith.h"

namespace sluice::ml::lowering {

/// What the functions of the program being built share.
class Program {
public:
  Program(mlir::ModuleOp module, bool optimise);

  /// Adds a function from values to a value.
  fo::FuncOp addFunction(llvm::StringRef hint, unsigned arity,
                         mlir::Location location);
  /// Declares a C function, once.
  fo::FuncOp declare(const PrimitiveInfo &primitive);
  fo::FuncOp getForceFunction();
  /// The count of the exception identities made while the program runs.
  fo::GlobalOp getExceptionCounter();

  /// The identity of an exception that is not local.
  mlir::Attribute getIdentity(ExceptionOp exception);
  mlir::Attribute getPredefinedException(llvm::StringRef name);
  /// `Match_failure` or `Assert_failure` with its argument.
  mlir::Attribute getFailure(llvm::StringRef name, SiteAttr site);

  /// The type that a letter of a primitive's signature stands for.
  mlir::Type getType(char letter);

  mlir::ModuleOp module;
  Symbols symbols;
  Representation representation;
  /// Whether to make code that is faster but longer.
  bool optimise;
  /// Functions made on demand for a primitive at some type.
  llvm::DenseMap<std::pair<Primitive, mlir::Type>, fo::FuncOp> wrappers,
      comparisons;
  llvm::DenseMap<mlir::Type, fo::FuncOp> hashes;

private:
  fo::FuncOp force;
  fo::GlobalOp exceptionCounter;
  llvm::DenseMap<mlir::Operation *, unsigned> serialNumbers;
};

/// Appends to one function, and folds as it goes. What follows a raise goes to
/// a block that nothing reaches, so callers need not treat it specially.
class Emitter : public mlir::ImplicitLocOpBuilder {
public:
  /// Starts the body of `function`.
  Emitter(Program &program, fo::FuncOp function);
  /// Tidies the function, all of whose reachable blocks must be terminated.
  void finish();

  template <typename Op, typename... Args>
  mlir::Value make(Args &&...args) {
    return folded(Op::create(*this, std::forward<Args>(args)...));
  }

  mlir::Value constant(mlir::Attribute value);
  /// A tagged constant.
  mlir::Value immediate(int64_t value);
  mlir::Value unit() { return immediate(0); }
  /// An untagged constant, by default an `i63`.
  mlir::Value number(int64_t value, mlir::Type type = nullptr);

  mlir::Value tag(mlir::Value number) { return make<fo::TagOp>(number); }
  mlir::Value untag(mlir::Value value) { return unwrap(value, 'i'); }
  /// Unboxes a value as a letter of a primitive's signature says.
  mlir::Value unwrap(mlir::Value value, char letter);
  /// Unboxes a number that has just been defined, for all its uses. Later
  /// passes have no types, and this shows them that it always is a number.
  void unwrapEarly(mlir::Value value, Shape shape);
  /// Makes a value of a value, a number or a condition.
  mlir::Value wrap(mlir::Value raw, bool isNativeint = false);
  /// Widens a condition to an `i63`.
  mlir::Value widen(mlir::Value condition);
  mlir::Value isTrue(mlir::Value boolean);
  mlir::Value negate(mlir::Value condition);
  mlir::Value compare(mlir::arith::CmpIPredicate predicate, mlir::Value lhs,
                      mlir::Value rhs);

  /// These take and give values, whatever the kind.
  mlir::Value block(unsigned tag, mlir::ValueRange fields,
                    bool isMutable = false);
  mlir::Value load(mlir::Value block, unsigned index, fo::Kind kind,
                   bool isMutable = false);
  void store(mlir::Value block, unsigned index, fo::Kind kind,
             mlir::Value value);
  mlir::Value loadElement(mlir::Value array, mlir::Value index, fo::Kind kind);
  void storeElement(mlir::Value array, mlir::Value index, fo::Kind kind,
                    mlir::Value value);
  /// Unboxes `value` if the kind is flat.
  mlir::Value makeArray(mlir::Value length, mlir::Value element);
  mlir::Value toElement(mlir::Value value, fo::Kind kind);

  mlir::Value closure(mlir::FlatSymbolRefAttr callee, mlir::ValueRange captures,
                      unsigned arity);
  /// Returns null if the callee has no result.
  mlir::Value call(fo::FuncOp callee, mlir::ValueRange arguments);
  mlir::Value call(Primitive primitive, mlir::ValueRange arguments);
  /// Applies a closure, with direct calls as far as it is known.
  mlir::Value apply(mlir::Value closure, mlir::ValueRange arguments);
  mlir::Value force(mlir::Value suspension);
  void require(mlir::Value condition, mlir::Attribute exception);
  void raise(mlir::Value exception);
  void unreachable();
  /// Makes a tail call of the last op, if `result` is what it returns.
  void leave(mlir::Value result);

  mlir::Block *addBlock(mlir::TypeRange arguments = {});
  void enter(mlir::Block *block) { setInsertionPointToEnd(block); }
  void jump(mlir::Block *target, mlir::ValueRange operands = {});
  void branch(mlir::Value condition, mlir::Block *yes, mlir::Block *no);
  /// Goes on in a new block if `condition` holds.
  void continueIf(mlir::Value condition, mlir::Block *otherwise);

  Program &program;
  fo::FuncOp function;
  mlir::Type valueType;
  /// Where exceptions go, or null if they leave the function.
  mlir::Block *handler = nullptr;

private:
  mlir::Value folded(mlir::Operation *op);
  /// Sends the exception of the last op to the handler, if there is one.
  void catchLast();

  llvm::DenseMap<mlir::Value, mlir::Value> unwrapped;
};

/// The letter of a primitive's signature that unboxes values of this shape.
char getLetter(Shape shape);

/// The attribute of a constant, or null.
mlir::Attribute getConstant(mlir::Value value);

} // namespace sluice::ml::lowering

#endif // SLUICE_TRANSFORMS_LOWERING_EMITTER_H
