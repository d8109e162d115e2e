//===- Prepare.h - Rewrites that leave less for the conversion to know ----===//

#ifndef SLUICE_CONVERSION_PREPARE_H
#define SLUICE_CONVERSION_PREPARE_H

#include "sluice/Dialect/ML/IR/FirstOrderCalls.h"

namespace sluice::conversion {

namespace fo = ml::fo;

/// Splits each access to a generic array on whether the array is flat, and
/// makes long constant arrays copies of static data. Afterwards the generic
/// kind means a value in an array that is not flat.
void expandArrays(fo::FuncOp function, mlir::SymbolTable &symbols);

/// How closures are called. The code of a closure is an *entry*: a function
/// that takes the closure itself and then `arity` arguments.
class ClosureTable {
public:
  /// Gives every closure of the module an entry, and adds the functions that
  /// apply a closure to more or fewer arguments than its arity.
  explicit ClosureTable(mlir::SymbolTable &symbols);

  fo::FuncOp getEntry(const fo::KnownClosure &closure) const;
  bool isEntry(fo::FuncOp function) const { return entries.contains(function); }

  /// The entry that stands in for a closure's own when `count` arguments do not
  /// match its arity. Null if they always do.
  fo::FuncOp getGenericApply(unsigned count) const {
    return genericApplies.lookup(count);
  }

  /// Marks an application whose arguments are known to match the arity.
  static constexpr llvm::StringLiteral exactAttrName = "ml.exact";

private:
  /// A function, and how many of its arguments are captures.
  using Shape = std::pair<mlir::Attribute, unsigned>;

  fo::FuncOp addEntry(mlir::ImplicitLocOpBuilder &b, const llvm::Twine &name,
                      unsigned arity);
  void addPartialApplicationEntry(Shape shape, bool inPlace);
  void addUnaryApply(unsigned maxArity);
  void addGenericApply(unsigned count, unsigned maxArity);

  mlir::SymbolTable &symbols;
  llvm::DenseMap<Shape, fo::FuncOp> entriesByShape;
  llvm::DenseMap<unsigned, fo::FuncOp> genericApplies;
  llvm::DenseSet<mlir::Operation *> entries;
};

} // namespace sluice::conversion

#endif // SLUICE_CONVERSION_PREPARE_H
