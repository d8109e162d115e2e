//===- Representation.h - What types say about values ---------------------===//
//
// Looks through abbreviations and signatures to the declaration that decides
// how a value is laid out. `Shape::Unknown` is always a safe answer.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_TRANSFORMS_SUPPORT_REPRESENTATION_H
#define SLUICE_TRANSFORMS_SUPPORT_REPRESENTATION_H

#include "sluice/Dialect/ML/IR/FirstOrderOps.h"
#include "sluice/Dialect/ML/IR/TermOps.h"

namespace sluice::ml {

enum class Shape {
  Unknown,
  Immediate,
  Float,
  String,
  Int32,
  Int64,
  Nativeint,
  /// Anything else that is known not to be a float.
  Other
};

struct ConstructorLayout {
  ConstructorAttr declaration;
  /// The immediate, or the tag of the block.
  unsigned tag = 0;
  /// How many constructors of the type have no arguments, and how many have.
  unsigned constants = 0, blocks = 0;
  /// The declaration that owns its identity, if it extends a type. That
  /// identity then comes before the arguments.
  ExceptionOp extension;
  /// Its one argument is a record that is the block itself.
  bool inlineRecord = false;

  unsigned getArity() const { return declaration.getArgs().size(); }
  unsigned getOffset() const { return extension ? 1 : 0; }
};

struct RecordLayout {
  llvm::SmallVector<FieldAttr> fields;
  llvm::DenseMap<mlir::StringAttr, unsigned> positions;
  unsigned tag = 0;
  bool isMutable = false;
  /// As in `ConstructorLayout`, for an inline record.
  ExceptionOp extension;

  bool isFlat() const { return tag == abi::floatArrayTag; }
  unsigned getOffset() const { return extension ? 1 : 0; }
};

/// Whether a record op is on a record that no type declares.
template <typename Op>
bool isStructural(Op op) {
  return op.getCandidates().empty();
}

using Substitution = llvm::DenseMap<mlir::StringAttr, mlir::Type>;

/// Replaces type variables. Those inside polymorphic variants are left alone.
mlir::Type substitute(mlir::Type type, const Substitution &substitution);

class Representation {
public:
  explicit Representation(mlir::ModuleOp module);

  /// Expands the head of a type until it is a root declaration or structural.
  mlir::Type resolve(mlir::Type type);
  /// Resolves a type throughout. Variables, and whatever lies too deep, become
  /// `_`, so there are finitely many results and none depends on a scope.
  mlir::Type normalise(mlir::Type type, unsigned depth = 4);
  mlir::Type getUnknownType() const { return unknown; }

  Shape getShape(mlir::Type type);
  /// The kind of a field, outside a flat block, that has this type.
  fo::Kind getFieldKind(mlir::Type type);
  /// Under subtyping an array that starts with a float may receive anything.
  bool hasFlatArrays() const { return flatArrays; }
  /// The kind of an array whose elements have this type.
  fo::Kind getElementKind(mlir::Type type);
  /// The type of the elements of an array type.
  mlir::Type getElementType(mlir::Type array);

  /// Each of these returns null if nothing of that name is declared.
  TypeOp getRootType(mlir::StringAttr symbol);
  ExceptionOp getRootException(mlir::StringAttr symbol);
  const ConstructorLayout *getConstructor(mlir::StringAttr owner,
                                          mlir::StringAttr name);
  const RecordLayout *getRecord(mlir::StringAttr symbol);

  /// The layout that a term names with its one candidate.
  template <typename Op>
  const ConstructorLayout *getConstructorOf(Op op) {
    return getConstructor(getCandidate(op.getCandidates()), op.getNameAttr());
  }
  template <typename Op>
  const RecordLayout *getRecordOf(Op op) {
    return getRecord(getCandidate(op.getCandidates()));
  }

private:
  static mlir::StringAttr getCandidate(mlir::ArrayAttr candidates);
  mlir::Type expandOnce(mlir::Type type);
  Shape getDeclaredShape(ConType type);
  bool hasInlineRecord(ConstructorAttr constructor);
  void layOutConstructors(TypeOp variant);

  /// An exception or a variant type, and the name of a constructor.
  using Member = std::pair<mlir::StringAttr, mlir::StringAttr>;

  mlir::Type unknown;
  bool flatArrays;
  llvm::DenseMap<mlir::StringAttr, TypeOp> types;
  llvm::DenseMap<mlir::StringAttr, ExceptionOp> exceptions;
  llvm::DenseMap<mlir::StringAttr, Member> inlineRecordOwners;
  llvm::DenseMap<mlir::Type, mlir::Type> resolved;
  llvm::DenseMap<mlir::StringAttr, Shape> declaredShapes;
  llvm::DenseMap<Member, std::unique_ptr<ConstructorLayout>> constructors;
  llvm::DenseMap<mlir::StringAttr, std::unique_ptr<RecordLayout>> records;
};

/// The types that `type`, an instance of `declaration`, gives its parameters.
Substitution getArguments(TypeOp declaration, ConType type);

} // namespace sluice::ml

#endif // SLUICE_TRANSFORMS_SUPPORT_REPRESENTATION_H
