//===- SignaturePrinter.h - Printing a unit's signature -------------------===//

#ifndef SLUICE_LIB_IMPORT_SIGNATUREPRINTER_H
#define SLUICE_LIB_IMPORT_SIGNATUREPRINTER_H

#include "Importer.h"

namespace sluice::import {

/// Prints the items of a unit as `ocamlc -i` does. It imports whatever it needs
/// and the program has not reached, so it must also run once before inference.
void printSignature(Importer &in, Module &unit, llvm::raw_ostream &os,
                    bool flowTypes);

/// Imports the lazy definitions that the signature will show. Call it before
/// inference.
void prepareSignature(Importer &in, Module &unit);

} // namespace sluice::import

#endif // SLUICE_LIB_IMPORT_SIGNATUREPRINTER_H
