//===- Sources.h - The standard library's source text ---------------------===//
//
// The .ml and .mli files of lib/Stdlib are embedded in the compiler, which
// therefore needs no installed files.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_STDLIB_SOURCES_H
#define SLUICE_STDLIB_SOURCES_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

#include <optional>

namespace sluice::stdlib {

/// The text of a library file such as "list.ml". It is static, and followed by
/// a null character.
std::optional<llvm::StringRef> getSource(llvm::StringRef fileName);

/// The name of every library file, sorted.
llvm::ArrayRef<llvm::StringRef> getFileNames();

} // namespace sluice::stdlib

#endif // SLUICE_STDLIB_SOURCES_H
