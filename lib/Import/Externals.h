//===- Externals.h - How an `external` calls its C function ---------------===//

#ifndef SLUICE_LIB_IMPORT_EXTERNALS_H
#define SLUICE_LIB_IMPORT_EXTERNALS_H

#include "Importer.h"

namespace sluice::import {

/// Gives `op` the native name and the attributes (see Foreign.h) that its
/// declaration asks for, and refuses one that ocamlopt refuses.
void describeExternal(Importer &in, const syntax::ValueItem &item,
                      ml::ExternalOp op);

/// The attributes that a signature shows after the names, each after a space.
std::string spellCallingAttributes(const syntax::ValueItem &item);

} // namespace sluice::import

#endif // SLUICE_LIB_IMPORT_EXTERNALS_H
