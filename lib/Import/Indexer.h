//===- Indexer.h - Notes what each name means, for an editor --------------===//
//
// A bound name is a slice of its file's text, so the slice's address says where
// it is defined. Scopes need to keep no places.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_LIB_IMPORT_INDEXER_H
#define SLUICE_LIB_IMPORT_INDEXER_H

#include "Importer.h"

namespace sluice::import {

/// Ignores whatever is written or defined in the library.
class Indexer {
public:
  Indexer(Importer &in, NameIndex &index) : in(in), index(index) {}

  void addFile(const File &file);
  void addBinding(llvm::StringRef name, Variable &variable);
  void addUse(const syntax::Path &path, const Entry &entry);
  void addUnitUse(const syntax::Path &path, llvm::StringRef fileName);
  /// Adds the bindings to the index, now that each variable has its value.
  void finish();

private:
  /// Null if the name is in none of the user's files.
  mlir::LocationAttr locate(llvm::StringRef name);

  Importer &in;
  NameIndex &index;
  std::vector<const File *> files;
  std::vector<std::pair<mlir::Location, Variable *>> variables;
};

} // namespace sluice::import

#endif // SLUICE_LIB_IMPORT_INDEXER_H
