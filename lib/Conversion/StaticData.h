//===- StaticData.h - Constants and globals in the executable -------------===//

#ifndef SLUICE_CONVERSION_STATICDATA_H
#define SLUICE_CONVERSION_STATICDATA_H

#include "CodeBuilder.h"
#include "Prepare.h"

namespace sluice::conversion {

/// The symbol of a function or a global of the program. It cannot clash with a
/// C name.
mlir::StringAttr getProgramSymbol(mlir::StringAttr name);

/// Field 0 of a boxed integer of `type`.
abi::BoxedKind getBoxedKind(mlir::Type type, bool native);

/// Each constant is emitted once, so equal constants are the same block.
class StaticData {
public:
  StaticData(CodeBuilder &b, const ClosureTable &closures)
      : b(b), closures(closures) {}

  /// The value of an `ml.fo.constant`, in the builder's current body.
  mlir::Value getValue(mlir::Attribute constant);
  /// The two fields that come before a closure's captures.
  llvm::SmallVector<mlir::Value> getClosurePrefix(const fo::KnownClosure &);

  void addGlobal(fo::GlobalOp global);

  /// Defines the blocks that `getValue` has named, and the table of roots.
  void finish();

private:
  void defineBlock(mlir::Attribute constant, mlir::StringAttr name);
  void defineBytes(mlir::StringAttr name, llvm::ArrayRef<abi::Word> fields,
                   unsigned tag);
  /// Starts the initialiser of an array of `size` words.
  void startWords(const llvm::Twine &name, size_t size, mlir::LLVM::Linkage);
  void endWords(llvm::ArrayRef<mlir::Value> words);

  CodeBuilder &b;
  const ClosureTable &closures;
  llvm::DenseMap<mlir::Attribute, mlir::StringAttr> names;
  llvm::SmallVector<mlir::Attribute> undefined;
  llvm::SmallVector<mlir::StringAttr> roots;
};

} // namespace sluice::conversion

#endif // SLUICE_CONVERSION_STATICDATA_H
