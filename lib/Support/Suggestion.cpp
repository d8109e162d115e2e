//===- Suggestion.cpp - What a misspelt name may have meant ---------------===//

#include "sluice/Support/Suggestion.h"

#include <algorithm>

using llvm::StringRef;

/// Whether swapping two adjacent letters of `a` gives `b`.
static bool isTransposition(StringRef a, StringRef b) {
  if (a.size() != b.size())
    return false;
  size_t at = std::mismatch(a.begin(), a.end(), b.begin()).first - a.begin();
  return at + 1 < a.size() && a[at] == b[at + 1] && a[at + 1] == b[at] &&
         a.substr(at + 2) == b.substr(at + 2);
}

std::string sluice::suggestName(StringRef name,
                                llvm::ArrayRef<StringRef> names) {
  unsigned limit = std::min<size_t>((name.size() - 1) / 2, 3);
  StringRef nearest;
  for (StringRef other : names) {
    if (limit == 0)
      break;
    unsigned distance = isTransposition(name, other)
                            ? 1
                            : name.edit_distance(other, true, limit);
    if (distance != 0 && distance <= limit) {
      nearest = other;
      limit = distance - 1;
    }
  }
  return nearest.empty() ? "" : "; did you mean `" + nearest.str() + "`?";
}
