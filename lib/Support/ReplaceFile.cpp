//===- ReplaceFile.cpp - Writing a file whole or not at all ---------------===//

#include "sluice/Support/ReplaceFile.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/raw_ostream.h"

#include <csignal>

using llvm::StringRef;
using Writer = llvm::function_ref<void(llvm::raw_ostream &)>;
namespace fs = llvm::sys::fs;

std::error_code sluice::flushAndTakeError(llvm::raw_fd_ostream &os) {
  os.flush();
  std::error_code error = os.error();
  os.clear_error();
  return error;
}

/// Not `FileOutputBuffer`: it maps the file, and so a full disk is a SIGBUS.
static std::error_code writeThroughTemporary(StringRef path, Writer write,
                                             unsigned mode) {
  llvm::Expected<fs::TempFile> temporary =
      fs::TempFile::create(path + ".%%%%%%.tmp", mode);
  if (!temporary)
    return llvm::errorToErrorCode(temporary.takeError());
  llvm::raw_fd_ostream os(temporary->FD, /*shouldClose=*/false);
  // Past `ulimit -f` a write should fail, which LLVM would take for a crash.
  auto *handler = std::signal(SIGXFSZ, SIG_IGN);
  write(os);
  std::error_code error = sluice::flushAndTakeError(os);
  std::signal(SIGXFSZ, handler);
  if (error) {
    llvm::consumeError(temporary->discard());
    return error;
  }
  return llvm::errorToErrorCode(temporary->keep(path));
}

llvm::Error sluice::replaceFile(StringRef path, Writer write,
                                bool isExecutable) {
  std::error_code error;
  if (bool isSpecial = false; !fs::is_other(path, isSpecial) && isSpecial) {
    // Renaming over a device or a pipe would destroy it.
    llvm::raw_fd_ostream os(path, error);
    if (!error) {
      write(os);
      error = flushAndTakeError(os);
    }
  } else {
    error = writeThroughTemporary(
        path, write, isExecutable ? fs::all_all : fs::all_read | fs::all_write);
  }
  if (!error)
    return llvm::Error::success();
  return llvm::createStringError("cannot write '" + path +
                                 "': " + error.message());
}
