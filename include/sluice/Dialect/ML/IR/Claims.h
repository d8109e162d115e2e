//===- Claims.h - What a program asks inference to check ------------------===//

#ifndef SLUICE_DIALECT_ML_IR_CLAIMS_H
#define SLUICE_DIALECT_ML_IR_CLAIMS_H

#include "llvm/ADT/StringRef.h"

namespace sluice::ml {

/// On an `ml.assert` that is the whole of a case: no value reaches it.
constexpr llvm::StringLiteral refutationAttrName = "ml.refutation";
/// On an `ml.type`: a character for each parameter, `!` if it is injective.
constexpr llvm::StringLiteral injectiveAttrName = "ml.injective";

} // namespace sluice::ml

#endif // SLUICE_DIALECT_ML_IR_CLAIMS_H
