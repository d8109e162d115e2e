//===- Instantiation.h - What a signature is being instantiated for -------===//

#ifndef SLUICE_LIB_IMPORT_INSTANTIATION_H
#define SLUICE_LIB_IMPORT_INSTANTIATION_H

#include "Importer.h"

namespace sluice::import {

/// A `with` constraint, on its way down to the item that it is about.
struct Refinement {
  const syntax::WithConstraint *source;
  Closure closure;
  /// What is left of the constraint's path.
  llvm::ArrayRef<llvm::StringRef> path;
  bool *isUsed;
};

struct Instantiation {
  Role role = Role::Describe;
  /// The module that has to match, under `Role::Seal` and `Role::View`.
  Module *implementation = nullptr;
  /// The seal that is open while types are compared, or 0.
  uint64_t seal = 0;
  /// What a mismatch is blamed on; if null, the signature's item.
  mlir::LocationAttr blame;
  /// Innermost first.
  llvm::SmallVector<Refinement, 2> refinements;
  /// After `with module M = N`, the `N` whose types these are to equal.
  Module *model = nullptr;
  /// Whether the items go on to be part of another signature.
  bool isIncluded = false;

  mlir::Location getBlame(Importer &in, syntax::Range item) const {
    return blame ? mlir::Location(blame) : in.locate(item);
  }
  mlir::IntegerAttr getSealAttr(Importer &in) const {
    return seal ? in.builder.getI64IntegerAttr(seal) : mlir::IntegerAttr();
  }

  /// The implementation's item of this name. If there is an implementation and
  /// it has none, that is an error.
  template <typename T>
  T *require(Importer &in, Namespace space, syntax::Name name) const {
    return static_cast<T *>(requireEntity(in, space, name));
  }
  void reportMismatch(Importer &in, syntax::Name item,
                      const llvm::Twine &message) const;

  /// Marks and returns the constraints on the item of this kind and name.
  llvm::SmallVector<Refinement, 1> take(syntax::WithConstraint::Kind kind,
                                        llvm::StringRef name) const;
  /// The same instantiation, for a submodule.
  Instantiation descend(Importer &in, syntax::Name name,
                        bool needsImplementation = true) const;

private:
  Entity *requireEntity(Importer &in, Namespace space, syntax::Name name) const;
};

} // namespace sluice::import

#endif // SLUICE_LIB_IMPORT_INSTANTIATION_H
