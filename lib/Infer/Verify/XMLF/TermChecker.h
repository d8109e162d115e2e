//===- TermChecker.h - The typing rules of xMLF ---------------------------===//
//
// The rules for ops are ML's, on types with quantifiers anywhere, except that
// no variable is generalised or instantiated by itself: a type abstraction or a
// type application says so. Constructors and fields still take their arguments
// from the types around them. The library is plain ML.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_INFER_VERIFY_XMLF_TERMCHECKER_H
#define SLUICE_INFER_VERIFY_XMLF_TERMCHECKER_H

#include "../Checker.h"

#include "sluice/Dialect/XMLF/XMLF.h"

namespace sluice::verify {

class TermChecker : public Checker {
public:
  explicit TermChecker(mlir::ModuleOp module) : Checker(module) {
    types.hasQuantifiers = true;
  }

private:
  /// The type variables of Γ. Their bounds are on their nodes.
  struct Context {
    Names *names = nullptr;
    unsigned depth = 0;
  };

  /// A term with the abstractions and applications around it.
  struct Wrapped {
    Context inside;
    /// The type of the term without them, and with them. Null if there are
    /// none.
    Node *bare = nullptr, *type = nullptr;
    /// Innermost first.
    llvm::SmallVector<Node *, 2> abstracted{};
  };

  /// What is wrapped round an op, and round its partial applications or inner
  /// functions.
  struct Wrappers {
    Wrapped result;
    llvm::SmallVector<Wrapped, 0> partial;
  };

  // Terms.cpp
  void checkProgram(ml::ProgramOp program) override;
  void checkOp(mlir::Operation *op) override;
  Node *applied(ml::ApplyOp op, unsigned index, Node *type) override;
  Node *enterFunction(ml::FunOp op, unsigned index, Node *type) override;
  void checkAnnotation(mlir::Type declared, Node *type) override;
  void checkFieldValue(mlir::Value value, const Scheme &field,
                       Node *record) override;
  void checkTerm(mlir::Operation *op);
  void checkBinder(mlir::Operation *op);
  void checkRecursion(mlir::Operation *op, const Wrapped &group,
                      Node *definition, Node *self);
  void checkSubject(mlir::Operation *op);
  void checkSignature(mlir::Operation *op, mlir::Type declared);
  /// The type of a variable, with all that is generalised in it quantified.
  Node *schemeOf(mlir::Value variable);
  /// Checks the bare term's type, and returns the type of the wrapped one.
  Node *wrap(const Wrapped &wrapped, Node *bare);
  void checkRestriction(const Wrapped &wrapped, mlir::Operation *term);

  Wrappers &wrappersOf(mlir::Operation *op);
  Context contextOf(mlir::Operation *op);
  Context currentContext() { return {names, types.depth}; }
  void enter(Context context);

  // Instances.cpp
  Wrapped unwrap(xmlf::TermAttr term, Context outside);
  /// Γ, α ≥ σ
  Context extend(Context context, mlir::StringAttr name, Node *variable);
  Context abstract(Context context, xmlf::AbstractionAttr abstraction);
  /// The σ' for which Γ ⊢ φ : σ ≤ σ'.
  Node *instantiate(Context context, xmlf::WitnessAttr witness, Node *type);
  Node *read(Context context, mlir::Type type);

  bool inProgram = false;
  std::deque<Names> scopes;
  std::deque<Wrappers> wrapperStorage;
  llvm::DenseMap<mlir::Operation *, Wrappers *> wrappers;
  llvm::DenseMap<mlir::Value, Node *> quantified;
};

} // namespace sluice::verify

#endif // SLUICE_INFER_VERIFY_XMLF_TERMCHECKER_H
