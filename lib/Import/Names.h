//===- Names.h - Resolving paths ------------------------------------------===//
//
// A lookup that fails reports the name as unbound, with a near one if there is
// one, and returns null.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_LIB_IMPORT_NAMES_H
#define SLUICE_LIB_IMPORT_NAMES_H

#include "Importer.h"

namespace sluice::import {

Variable *lookupValue(Importer &in, const syntax::Path &path);
TypeDeclaration *lookupType(Importer &in, const syntax::Path &path);
Member *lookupConstructor(Importer &in, const syntax::Path &path);
Module *lookupModule(Importer &in, const syntax::Path &path);
Signature *lookupSignature(Importer &in, const syntax::Path &path);

/// The components of `module`, which stands at `range` and must have some.
Scope *getComponents(Importer &in, Module *module, syntax::Range range);
void openModule(Importer &in, Module *module, syntax::Range range);

/// The constructors or fields that a path may mean, newest first. That there is
/// none is an error only if the path is qualified.
using Candidates = llvm::SmallVector<Member *, 2>;
Candidates findCandidates(Importer &in, Namespace space,
                          const syntax::Path &path);
mlir::ArrayAttr referToOwners(Importer &in,
                              llvm::ArrayRef<Member *> candidates);

/// Whether a constructor of this name can only be the predefined one.
bool isPredefinedConstructor(Importer &in, llvm::StringRef name);

/// The `fields` and `candidates` of a record expression or pattern.
struct RecordLabels {
  mlir::ArrayAttr fields, candidates;
};
RecordLabels resolveFields(Importer &in,
                           llvm::ArrayRef<const syntax::Path *> fields);

} // namespace sluice::import

#endif // SLUICE_LIB_IMPORT_NAMES_H
