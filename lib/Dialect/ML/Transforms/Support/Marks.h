//===- Marks.h - What one pass tells a later one --------------------------===//

#ifndef SLUICE_TRANSFORMS_SUPPORT_MARKS_H
#define SLUICE_TRANSFORMS_SUPPORT_MARKS_H

#include "llvm/ADT/StringRef.h"

namespace sluice::ml {

/// Marks an `ml.let` whose value has no effect, though it applies functions.
constexpr llvm::StringLiteral pureAttrName = "ml.pure";

/// Marks a function whose closures are read with `ml.fo.capture`, so that none
/// of them may be given other captures.
constexpr llvm::StringLiteral fixedCapturesAttrName = "ml.fixed_captures";

} // namespace sluice::ml

#endif // SLUICE_TRANSFORMS_SUPPORT_MARKS_H
