//===- Checker.h - The typing rules of explicitly typed terms -------------===//
//
// Each op is checked on its own, against the types written on its operands,
// regions and results. A `let` binds the variables of its schemes as System F's
// Λ does, so one that is free in the environment is another variable, and
// cannot be generalised by mistake.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_INFER_VERIFY_CHECKER_H
#define SLUICE_INFER_VERIFY_CHECKER_H

#include "Types.h"

#include "sluice/Infer/Verify/Verify.h"

#include "llvm/ADT/SetVector.h"

namespace sluice::verify {

class Checker {
public:
  explicit Checker(mlir::ModuleOp module)
      : module(module), symbols(module), types(module) {}

  virtual ~Checker() = default;

  /// Reports the first op that is ill typed.
  mlir::LogicalResult run();

protected:
  // Expressions.cpp
  void checkSection(mlir::Region &section);
  virtual void checkProgram(ml::ProgramOp program);
  virtual void checkOp(mlir::Operation *op);
  void checkBlock(mlir::Block &block);
  /// Checks a region whose one argument has this type, and returns the type of
  /// what it yields.
  Node *checkRegion(mlir::Region &region, Node *argument = nullptr);
  void checkExpression(mlir::Operation *op, Node *result);
  void checkFun(ml::FunOp op, Node *result);
  void checkApply(ml::ApplyOp op, Node *result);
  void checkControl(mlir::Operation *op, Node *result);
  virtual void checkAnnotation(mlir::Type declared, Node *type);
  /// What becomes of a callee's result once it has the argument `index`, and
  /// of a function's once it has the parameter `index`.
  virtual Node *applied(ml::ApplyOp op, unsigned index, Node *type) {
    return type;
  }
  virtual Node *enterFunction(ml::FunOp op, unsigned index, Node *type) {
    return type;
  }
  /// What an `ml.use` or an `ml.global` reads, or null after an error.
  mlir::Value findVariable(mlir::Operation *op);

  void define(mlir::Value value);
  /// The type of a value, or a new instance of its scheme.
  Node *typeOf(mlir::Value value);
  /// Rejects the current op unless `holds`, and returns that.
  bool require(bool holds, const llvm::Twine &otherwise);
  void expect(Node *actual, Node *wanted, const llvm::Twine &what);

  // Data.cpp
  void checkData(mlir::Operation *op, Node *result);
  void checkPattern(mlir::Operation *op);
  void checkRecord(ml::RecordOp op, Node *result);
  virtual void checkFieldValue(mlir::Value value, const Scheme &field,
                               Node *record);
  llvm::SmallVector<mlir::Value> findInputs(mlir::Value root);
  void checkElements(llvm::StringRef container, mlir::ValueRange parts,
                     Node *whole);
  void expectParts(mlir::ValueRange parts, llvm::ArrayRef<Node *> wanted);
  Node *findOwner(mlir::Operation *op, Node *whole);
  /// The types of a constructor's parts, as `op` lists them, in a value of type
  /// `whole`. Empty for a pattern such as `Node _`.
  llvm::SmallVector<Node *> getArguments(mlir::Operation *op, size_t count,
                                         Node *whole);
  Scheme getField(mlir::Operation *op, mlir::Attribute name, Node *whole);
  bool rebuilds(mlir::Value subject, Node *type);

  // Bindings.cpp
  void checkLet(mlir::Operation *op);
  /// Checks the regions of a `let`, and returns the op that yields its
  /// variables.
  mlir::Operation *checkDefinitions(mlir::Operation *op);
  /// A written type, with all of its variables quantified.
  Scheme readDeclared(mlir::Type declared);
  void checkDeclared(mlir::Operation *op, mlir::Type declared);
  /// Checks the scheme that is written on a variable against the one derived.
  void defineScheme(mlir::Value variable, Scheme derived);
  bool isExpansive(mlir::Operation *root) {
    return verify::isExpansive(root, symbols);
  }

  mlir::ModuleOp module;
  mlir::SymbolTable symbols;
  Types types;
  /// The type variables of the current item, and of its open `let`s.
  Names *names = nullptr;
  llvm::DenseMap<mlir::Value, Scheme> schemes;
  llvm::DenseMap<mlir::StringAttr, mlir::Value> exports;
  /// The ops that give a polymorphic field a variable that is also used around
  /// them. That is an error unless they are inside another such field, since
  /// inference gives the variables of all these fields the same names.
  llvm::SetVector<mlir::Operation *> suspects;
  static constexpr llvm::StringLiteral lessGeneral =
      "a value is less general than its field";
  mlir::Operation *current = nullptr;
  bool rejected = false;
};

} // namespace sluice::verify

#endif // SLUICE_INFER_VERIFY_CHECKER_H
