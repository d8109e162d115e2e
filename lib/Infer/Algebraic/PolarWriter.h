//===- PolarWriter.h - Polar types as types of the ml dialect -------------===//

#ifndef SLUICE_INFER_ALGEBRAIC_POLARWRITER_H
#define SLUICE_INFER_ALGEBRAIC_POLARWRITER_H

#include "../Declarations.h"

#include "sluice/Solver/Algebraic/PolarType.h"

namespace sluice::infer {

namespace mlsub = solver::algebraic;

/// A type's own variables are `'a`, `'b` and so on. One that it shares with the
/// function around it is `'in1`, or at the top level `'_weak1`.
class PolarWriter {
public:
  PolarWriter(Declarations &declarations, const mlsub::Alphabet &alphabet);

  mlir::Type write(const mlsub::PolarType &type);
  /// Quantifies the type that was written last over its own variables.
  mlir::Type quantify(mlir::Type body) const;
  mlir::Type writeAtom(const mlsub::Symbol &symbol);
  /// What stands for a type that is left out.
  mlir::Type wildcard() const { return anything; }
  /// The text of a type, for a message.
  std::string print(const mlsub::PolarType &type);

  /// The `meaning` of a constant that is to be written as this variable.
  const void *meaningOfRigid(llvm::StringRef name) const;
  void restartNames() { sharedNames.clear(); }
  void startNamingWeak();

private:
  using Term = mlsub::PolarType::Term;
  void nameVariables(const mlsub::PolarType &type);
  mlir::Type writeConstructor(const Term &term);
  mlir::Type writeRecord(const Term &term);
  mlir::Type writeVariant(const Term &term);
  /// What the letter that reads or writes a field leads to, if it has one.
  mlir::Type partAt(const Term &term, mlsub::Letter letter) const;

  Declarations &declarations;
  const mlsub::Alphabet &alphabet;
  mlir::MLIRContext *context;
  mlir::Type anything;
  llvm::DenseMap<const mlsub::Symbol *, mlir::Type> atoms;
  llvm::DenseMap<uint32_t, ml::VarType> sharedNames;
  llvm::StringRef sharedPrefix = "in";
  llvm::SmallVector<ml::VarType> ownNames, numberedNames;
  /// For each term and variable of the type that is being written.
  llvm::SmallVector<mlir::Type> written;
  llvm::SmallVector<ml::VarType> variables;
  llvm::SmallVector<mlir::StringAttr> quantified;
};

} // namespace sluice::infer

#endif // SLUICE_INFER_ALGEBRAIC_POLARWRITER_H
