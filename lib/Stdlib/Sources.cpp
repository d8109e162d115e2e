//===- Sources.cpp - The standard library's source text -------------------===//

#include "sluice/Stdlib/Sources.h"

#include <algorithm>

using llvm::StringRef;

// Sources.def has SLUICE_SOURCE(symbol, "name") for each file, in name order.
#define SLUICE_SOURCE(symbol, name)                                            \
  extern "C" const char symbol[], symbol##_end[];
#include "Sources.def"

static constexpr StringRef fileNames[] = {
#define SLUICE_SOURCE(symbol, name) name,
#include "Sources.def"
};

static constexpr std::pair<const char *, const char *> texts[] = {
#define SLUICE_SOURCE(symbol, name) {symbol, symbol##_end},
#include "Sources.def"
};

std::optional<StringRef> sluice::stdlib::getSource(StringRef fileName) {
  const StringRef *found = std::ranges::lower_bound(fileNames, fileName);
  if (found == std::end(fileNames) || *found != fileName)
    return std::nullopt;
  auto [begin, end] = texts[found - fileNames];
  return StringRef(begin, end - begin);
}

llvm::ArrayRef<StringRef> sluice::stdlib::getFileNames() { return fileNames; }
