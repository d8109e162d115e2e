//===- Files.h - Reading inputs, and writing outputs without loss ---------===//

#ifndef SLUICE_LIB_DRIVER_FILES_H
#define SLUICE_LIB_DRIVER_FILES_H

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/SourceMgr.h"

namespace sluice::driver {

/// The error "cannot VERB 'PATH': REASON".
llvm::Error cannot(llvm::StringRef verb, llvm::StringRef path,
                   const llvm::Twine &reason);

llvm::Error readInput(llvm::StringRef path, llvm::SourceMgr &sources);

/// Refuses an output that would destroy OCaml source or one of `sources`, or
/// that plainly cannot be written.
llvm::Error checkOutput(llvm::StringRef path, const llvm::SourceMgr &sources);

/// Refuses a file for the C compiler that is missing, or is one of `outputs`.
llvm::Error checkForeignInput(llvm::StringRef path,
                              llvm::ArrayRef<llvm::StringRef> outputs);

/// Refuses `path` if it names the same file as one of `outputs`.
llvm::Error checkNotOutput(llvm::StringRef path,
                           llvm::ArrayRef<llvm::StringRef> outputs);

/// `lib/sluice` beside the compiler's `bin`, which holds the headers for C code
/// and the library's sources.
std::string getResourceFolder();

/// Writes a rule by which Make or Ninja remakes `target` when a file of `read`
/// changes or is removed.
llvm::Error writeDepfile(llvm::StringRef path, llvm::StringRef target,
                         llvm::ArrayRef<std::string> read);

/// Replaces the file at `path` at once, or leaves it alone. `-` is the standard
/// output.
llvm::Error writeOutput(llvm::StringRef path,
                        llvm::function_ref<void(llvm::raw_ostream &)> write);

/// Flushes the standard output, and says if anything written to it was lost.
llvm::Error flushStandardOutput();

} // namespace sluice::driver

#endif // SLUICE_LIB_DRIVER_FILES_H
