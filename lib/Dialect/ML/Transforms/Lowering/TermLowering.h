//===- TermLowering.h - From terms to first-order functions ---------------===//
//
// One walk over the program. Expressions.cpp has the control flow, Data.cpp
// the data, Functions.cpp variables and closures, and Recursion.cpp `let rec`.
//
// Every function is lambda-lifted: it takes its captures, then its parameters,
// and its closure is a partial application. A closure is made where its `fun`
// stands and nowhere else, so that `==` on functions behaves as in OCaml.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_TRANSFORMS_LOWERING_TERMLOWERING_H
#define SLUICE_TRANSFORMS_LOWERING_TERMLOWERING_H

#include "Lowering/Emitter.h"
#include "Lowering/FreeVariables.h"

#include "llvm/ADT/SetVector.h"

namespace sluice::ml::lowering {

/// How a function finds the value of a name.
struct Binding {
  /// At most one of these three is set; none, for a function that is only
  /// ever applied here.
  mlir::Value value;
  mlir::Attribute constant;
  fo::GlobalOp global;

  /// The code of a closure that is not constant, if it is known.
  mlir::FlatSymbolRefAttr callee;
  unsigned arity = 0;
  unsigned captureCount = 0;
  /// Empty if they must be read from the closure.
  llvm::SmallVector<mlir::Value, 0> captures;

  static Binding get(mlir::Value value);
};

/// What one function, or each function of a `let rec`, is given of the
/// variables around it. Its values are those of the enclosing function.
struct Environment {
  llvm::SetVector<mlir::Value> captures;
  llvm::SmallVector<std::pair<Name, Binding>> bindings;
};

/// Where the value of an expression goes.
struct Destination {
  /// Both null to return it. With `target` alone it is that block's argument.
  /// With both it is a condition that chooses between them.
  mlir::Block *target = nullptr;
  mlir::Block *otherwise = nullptr;
};

/// What is shared by the lowerings of all functions.
struct Globals {
  explicit Globals(Program &program) : freeVariables(program.representation) {}

  FreeVariables freeVariables;
  llvm::DenseMap<Name, Binding> bindings;
  bool failed = false;
};

/// Fills one first-order function.
class TermLowering {
public:
  TermLowering(Program &program, Globals &globals, fo::FuncOp function)
      : b(program, function), representation(program.representation),
        globals(globals) {}

  /// Makes the function run these items of the program.
  void lowerItems(llvm::ArrayRef<mlir::Operation *> items);

private:
  // Expressions.cpp
  void lowerStatement(mlir::Operation *op);
  void lowerStatements(mlir::Block::iterator first, mlir::Block::iterator end);
  mlir::Value lowerValue(mlir::Region &region);
  mlir::Value lowerValue(mlir::Operation *op);
  void lowerInto(mlir::Region &region, Destination destination);
  void lowerInto(mlir::Operation *op, Destination destination);
  void deliver(mlir::Value value, Destination destination);
  void lowerIf(IfOp op, Destination destination);
  void lowerTry(TryOp op, Destination destination);
  void lowerLet(LetOp op);
  mlir::Value lowerWhile(WhileOp op);
  mlir::Value lowerFor(ForOp op);
  mlir::Value lowerAssert(AssertOp op);
  /// Matches, and raises `exception` if no case holds.
  llvm::SmallVector<mlir::Block *>
  match(mlir::Value subject, llvm::MutableArrayRef<mlir::Region> cases,
        llvm::function_ref<mlir::Value()> exception);
  void lowerCases(mlir::Value subject,
                  llvm::MutableArrayRef<mlir::Region> cases,
                  llvm::function_ref<mlir::Value()> exception,
                  Destination destination);

  // Data.cpp
  mlir::Attribute getStaticData(mlir::Operation *op);
  void extendList(mlir::Value element);
  mlir::Value lowerList(ListOp op, size_t first);
  mlir::Value lowerData(mlir::Operation *op);
  mlir::Value lowerConstruct(ConstructOp op);
  mlir::Value lowerRecord(RecordOp op);
  mlir::Value lowerArray(ArrayOp op);
  mlir::Value lowerLazy(LazyOp op);
  mlir::Value loadField(mlir::Value record, const RecordLayout &layout,
                        unsigned position, mlir::Type type);
  mlir::Value getIdentity(ExceptionOp exception);
  void lowerNewException(NewExceptionOp op);

  // Functions.cpp
  void bind(mlir::Value term, mlir::Value value);
  void bindGlobal(Name name, mlir::Value value, llvm::StringRef hint);
  const Binding &lookUp(Name name);
  mlir::Value read(const Binding &binding);
  mlir::Value get(mlir::Value term);
  llvm::SmallVector<mlir::Value> get(mlir::ValueRange terms);
  mlir::Value getCallee(mlir::Value term);
  mlir::Value lowerApply(ApplyOp op);
  void capture(Name name, bool escapes, Environment &environment);
  fo::FuncOp declareFunction(mlir::Operation *op, llvm::StringRef hint,
                             const Environment &environment);
  void defineFunction(fo::FuncOp function, mlir::Operation *op,
                      const Environment &environment);
  mlir::Value lowerFunction(mlir::Operation *op);

  // Recursion.cpp
  struct Definition;
  void lowerLetRec(LetRecOp op);
  void lowerIndependent(llvm::MutableArrayRef<Definition> definitions);
  void lowerRecursiveFunctions(llvm::ArrayRef<Definition *> functions);
  void bindRecursive(Definition &definition, mlir::Value value);
  void patch(fo::PlaceholderOp placeholder, mlir::Value value);

  Emitter b;
  Representation &representation;
  Globals &globals;
  llvm::DenseMap<Name, Binding> bindings;
  /// The ends of list literals that are built so far, with their lengths.
  llvm::DenseMap<mlir::Operation *, std::pair<mlir::Value, size_t>> listTails;
};

} // namespace sluice::ml::lowering

#endif // SLUICE_TRANSFORMS_LOWERING_TERMLOWERING_H
