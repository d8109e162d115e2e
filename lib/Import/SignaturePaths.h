//===- SignaturePaths.h - What a printed signature can call things --------===//
//
// The IR names a type by its symbol. A signature has to name it by a path that
// is valid where it stands, so this follows the items as they are printed.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_LIB_IMPORT_SIGNATUREPATHS_H
#define SLUICE_LIB_IMPORT_SIGNATUREPATHS_H

#include "Importer.h"

namespace sluice::import {

class SignaturePaths {
public:
  /// `unit` is the root of the compilation unit that is printed.
  SignaturePaths(Importer &in, const Identity *unit) : in(in), unit(unit) {
    enter({});
  }

  /// Starts the items of a submodule or, with no name, of something that no
  /// path leads into: a module type, or a functor's parameter and result.
  void enter(llvm::StringRef name);
  void leave();

  /// Records that an item of the current signature names `key`: the symbol of
  /// a type, the identity of a module, or a module type.
  void declare(Namespace space, llvm::StringRef name, const void *key);
  /// Records that the item `name` equals a type, for when nothing else names
  /// it.
  void declareEqual(llvm::StringRef name, mlir::StringAttr symbol);

  /// Each returns an empty string if there is no valid path.
  std::string findType(mlir::StringAttr symbol);
  std::string findModule(const Identity *identity);
  std::string findSignature(const Signature &signature);

  /// Drops marks, and expands the abbreviations that have no path.
  mlir::Type makePrintable(mlir::Type type);
  /// What a type is known to equal, in terms of its parameters, or null.
  mlir::Type getExpansion(ml::TypeOp op);
  std::string spell(mlir::Type type);

private:
  struct Frame {
    Frame *parent;
    llvm::StringRef name;
    bool isOpen = true;
    /// The names that it has declared so far, by namespace.
    llvm::DenseSet<std::pair<unsigned, llvm::StringRef>> names;
  };
  struct Place {
    Frame *frame;
    Namespace space;
    llvm::StringRef name;
  };
  using Places = llvm::DenseMap<const void *, llvm::SmallVector<Place, 1>>;

  /// Whether a frame inside `outer`, which may be null, has taken the name.
  bool isShadowed(Namespace space, llvm::StringRef name,
                  const Frame *outer) const;
  std::string spell(Place place) const;
  std::string find(const Places &table, const void *key) const;
  /// The path of a place in another unit, or in a functor's application.
  std::string findOutside(Namespace space, const Identity *identity);
  std::string searchType(mlir::StringAttr symbol);
  void forget() { typePaths.clear(); }

  Importer &in;
  const Identity *unit;
  std::deque<Frame> frames;
  Frame *current = nullptr;
  Places places, equals;
  /// What `findType` has answered since the names in scope last changed.
  llvm::SmallDenseMap<mlir::StringAttr, std::string, 16> typePaths;
  /// Before inference, an abbreviation may be cyclic.
  llvm::DenseSet<const Declaration *> expanding;
};

} // namespace sluice::import

#endif // SLUICE_LIB_IMPORT_SIGNATUREPATHS_H
