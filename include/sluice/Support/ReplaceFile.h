//===- ReplaceFile.h - Writing a file whole or not at all -----------------===//

#ifndef SLUICE_SUPPORT_REPLACEFILE_H
#define SLUICE_SUPPORT_REPLACEFILE_H

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

namespace llvm {
class raw_fd_ostream;
} // namespace llvm

namespace sluice {

/// Writes a temporary file and renames it to `path`, so that a full disk or an
/// interrupt leaves the old file alone. A device or a pipe is written in place.
llvm::Error replaceFile(llvm::StringRef path,
                        llvm::function_ref<void(llvm::raw_ostream &)> write,
                        bool isExecutable = false);

/// Flushes `os`, and takes its error so that its destructor does not abort.
std::error_code flushAndTakeError(llvm::raw_fd_ostream &os);

} // namespace sluice

#endif // SLUICE_SUPPORT_REPLACEFILE_H
