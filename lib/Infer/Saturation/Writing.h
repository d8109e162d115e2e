//===- Writing.h - Variables and schemes as types of the dialect ----------===//

#ifndef SLUICE_INFER_SATURATION_WRITING_H
#define SLUICE_INFER_SATURATION_WRITING_H

#include "Flattening.h"

namespace sluice::infer {

/// Makes the dialect's types from shapes, and names variables.
class TypeMaker {
public:
  TypeMaker(mlir::MLIRContext *context, const sat::Shapes &shapes)
      : context(context), shapes(shapes) {}

  /// `argument` is asked for each argument, in the order of the printed type.
  mlir::Type make(const sat::Shape &shape,
                  llvm::function_ref<mlir::Type(unsigned)> argument);

  enum Family : uint8_t { Quantified, Free, Weak };
  /// `'a`, `'b`, ...; `'tv1`, ...; or `'_weak1`, ...
  ml::VarType variable(Family family, unsigned number);
  ml::VarType wildcard();

  mlir::MLIRContext *context;

private:
  const sat::Shapes &shapes;
  std::vector<ml::VarType> variables[3];
  llvm::DenseMap<const sat::Shape *, mlir::Type> constants;
};

/// Writes the type of a value that no `let` binds. It has no constraints: it is
/// the one shape that all values reaching the variable must have, in every
/// instance of the enclosing definitions, or else a type variable.
class Outlines {
public:
  /// No constraint may be added to the variables from `first` on. Nothing is
  /// said of the others.
  Outlines(sat::ConstraintSet &phi, TypeMaker &maker, uint32_t first);

  mlir::Type write(sat::Type type);
  /// Adds the bounds of the weak variables written since the last call.
  void describeWeak(llvm::SmallVectorImpl<mlir::Type> &constraints);
  /// Whether a variable that no `let` generalises is named as weak.
  bool namesWeak = false;

private:
  struct Entry {
    /// The only left type that reaches it, unless it is `mixed`.
    sat::Type left;
    bool mixed = false, writing = false;
    /// How many parts `type` has, as a tree.
    unsigned size = 0;
    mlir::Type type;
  };
  Entry &entryOf(sat::Var var) { return entries[var.index() - first]; }
  bool receive(Entry &entry, sat::Type left, bool mixed);
  sat::Type findShape(sat::Var var);
  mlir::Type nameOf(sat::Var var);

  sat::ConstraintSet &phi;
  TypeMaker &maker;
  uint32_t first;
  std::vector<Entry> entries;
  llvm::DenseMap<uint32_t, mlir::Type> names;
  llvm::SmallVector<sat::Var> weak;
  unsigned weakCount = 0, depth = 0, size = 0;
};

/// A scheme with its constraints. A variable with one bound that matters is
/// replaced by it.
mlir::Type writeScheme(const sat::Scheme &scheme, sat::ConstraintSet &phi,
                       TypeMaker &maker, Outlines &outlines);

} // namespace sluice::infer

#endif // SLUICE_INFER_SATURATION_WRITING_H
