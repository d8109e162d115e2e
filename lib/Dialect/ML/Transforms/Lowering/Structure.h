//===- Structure.h - The forms that the values of a type take -------------===//

#ifndef SLUICE_TRANSFORMS_LOWERING_STRUCTURE_H
#define SLUICE_TRANSFORMS_LOWERING_STRUCTURE_H

#include "Support/Representation.h"

namespace sluice::ml::lowering {

struct Structure {
  struct Field {
    mlir::Type type;
    fo::Kind kind;
    bool isMutable;
  };

  unsigned constants = 0;
  /// The fields of each tag.
  llvm::SmallVector<llvm::SmallVector<Field>> blocks;
};

/// Returns nothing unless `type` is a tuple, or a declared record or variant.
/// It must be normalised, and so are the types of the fields.
std::optional<Structure> getStructure(Representation &representation,
                                      mlir::Type type);

} // namespace sluice::ml::lowering

#endif // SLUICE_TRANSFORMS_LOWERING_STRUCTURE_H
