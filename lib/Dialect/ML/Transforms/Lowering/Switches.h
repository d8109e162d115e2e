//===- Switches.h - Branching on a value ----------------------------------===//
//
// Each function ends the emitter's block. Keys must be distinct.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_TRANSFORMS_LOWERING_SWITCHES_H
#define SLUICE_TRANSFORMS_LOWERING_SWITCHES_H

#include "Lowering/Emitter.h"

namespace sluice::ml::lowering {

using IntegerCase = std::pair<int64_t, mlir::Block *>;
using StringCase = std::pair<llvm::StringRef, mlir::Block *>;

/// `otherwise` is null if the cases cover every possibility.
void switchOnInteger(Emitter &b, mlir::Value number,
                     llvm::ArrayRef<IntegerCase> cases, mlir::Block *otherwise);

void switchOnString(Emitter &b, mlir::Value string,
                    llvm::ArrayRef<StringCase> cases, mlir::Block *otherwise);

/// The immediates or the blocks of a variant type.
struct VariantCases {
  llvm::SmallVector<IntegerCase> cases;
  /// Null if the cases cover every constructor of this form.
  mlir::Block *otherwise = nullptr;
};

/// A block's key is its tag or, if `polymorphic`, its first field.
void switchOnVariant(Emitter &b, mlir::Value value,
                     const VariantCases &immediates, const VariantCases &blocks,
                     bool polymorphic = false);

} // namespace sluice::ml::lowering

#endif // SLUICE_TRANSFORMS_LOWERING_SWITCHES_H
