//===- Representations.h - Attributes about how values are stored ---------===//
//
// `[@@unboxed]` and `[@@immediate]` change no representation here, but a
// program that OCaml refuses for them is refused.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_LIB_IMPORT_REPRESENTATIONS_H
#define SLUICE_LIB_IMPORT_REPRESENTATIONS_H

#include "Importer.h"

namespace sluice::import {

inline bool isUnboxed(const syntax::TypeDecl &type) {
  return hasAttribute(type, "unboxed");
}

/// Checks a type whose whole recursive group has been defined.
void checkRepresentation(Importer &in, TypeDeclaration &type);

} // namespace sluice::import

#endif // SLUICE_LIB_IMPORT_REPRESENTATIONS_H
