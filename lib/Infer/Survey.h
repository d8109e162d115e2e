//===- Survey.h - What inference must know before it starts ---------------===//

#ifndef SLUICE_INFER_SURVEY_H
#define SLUICE_INFER_SURVEY_H

#include "sluice/Dialect/ML/IR/TermOps.h"

#include "llvm/ADT/DenseSet.h"

#include <vector>

namespace sluice::infer {

struct Survey {
  /// Walks the module once. Fails, with an error, if it does not hold terms.
  mlir::LogicalResult take(mlir::ModuleOp module);

  ml::LibraryOp library;
  ml::ProgramOp program;
  /// Whether any op or type says something about flows.
  bool marked = false;
  /// Whether it has a `flow.declassify`.
  bool releases = false;
  std::optional<mlir::Location> firstMark;
  llvm::SmallVector<mlir::StringAttr> newtypes;
  /// Each type that an op names, and each list of levels, with its place.
  std::vector<std::pair<mlir::Type, mlir::Location>> writtenTypes;
  std::vector<std::pair<mlir::ArrayAttr, mlir::Location>> writtenLevels;
  /// The exceptions that are declared by code which may run more than once.
  llvm::DenseSet<mlir::StringAttr> repeatedExceptions;
  /// Those that are left out of it, being confined (see LocalExceptions.h).
  llvm::DenseSet<mlir::StringAttr> confinedExceptions;

private:
  mlir::LogicalResult visit(mlir::Operation *op, bool repeats);
  void noteMark(mlir::Location loc);
  void noteMarks(mlir::Type type, mlir::Operation *op);
  llvm::DenseSet<mlir::Type> seen;
};

} // namespace sluice::infer

#endif // SLUICE_INFER_SURVEY_H
