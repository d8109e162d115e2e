//===- Suggestion.h - What a misspelt name may have meant -----------------===//

#ifndef SLUICE_SUPPORT_SUGGESTION_H
#define SLUICE_SUPPORT_SUGGESTION_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

#include <string>

namespace sluice {

/// The end of a message that offers the first of `names` that is fewest edits
/// from `name`. Empty if none is near.
std::string suggestName(llvm::StringRef name,
                        llvm::ArrayRef<llvm::StringRef> names);

} // namespace sluice

#endif // SLUICE_SUPPORT_SUGGESTION_H
