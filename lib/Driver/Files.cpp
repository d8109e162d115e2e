//===- Files.cpp - Reading inputs, and writing outputs without loss -------===//

#include "Files.h"
#include "sluice/Support/ReplaceFile.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace sluice::driver;
using llvm::Error;
using llvm::StringRef;
using llvm::Twine;
namespace fs = llvm::sys::fs;

Error sluice::driver::cannot(StringRef verb, StringRef path,
                             const Twine &reason) {
  return llvm::createStringError("cannot " + verb + " '" + path +
                                 "': " + reason);
}

Error sluice::driver::readInput(StringRef path, llvm::SourceMgr &sources) {
  auto buffer = llvm::MemoryBuffer::getFile(path);
  if (!buffer)
    return cannot("read", path, buffer.getError().message());
  sources.AddNewSourceBuffer(std::move(*buffer), llvm::SMLoc());
  return Error::success();
}

Error sluice::driver::checkOutput(StringRef path,
                                  const llvm::SourceMgr &sources) {
  if (path.empty() || path == "-")
    return Error::success();
  for (unsigned id = 1; id <= sources.getNumBuffers(); ++id)
    if (fs::equivalent(path,
                       sources.getMemoryBuffer(id)->getBufferIdentifier()))
      return cannot("write", path, "it is one of the inputs");
  // `sluice -o a.ml b.ml` is a slip, even if the program does not use a.ml.
  if (path.ends_with(".ml") ||
      ((path.ends_with(".mli") || path.ends_with(".c")) && fs::exists(path)))
    return cannot("write", path, "it is the name of a source file");
  if (fs::is_directory(path))
    return cannot("write", path, "it is a directory");
  StringRef folder = llvm::sys::path::parent_path(path);
  if (!folder.empty() && !fs::is_directory(folder))
    return cannot("write", path, "there is no directory '" + folder + "'");
  return Error::success();
}

Error sluice::driver::checkForeignInput(StringRef path,
                                        llvm::ArrayRef<StringRef> outputs) {
  if (std::error_code error = fs::access(path, fs::AccessMode::Exist))
    return cannot("read", path, error.message());
  return checkNotOutput(path, outputs);
}

Error sluice::driver::checkNotOutput(StringRef path,
                                     llvm::ArrayRef<StringRef> outputs) {
  for (StringRef output : outputs)
    if (fs::equivalent(path, output))
      return cannot("write", output, "it is one of the inputs");
  return Error::success();
}

std::string sluice::driver::getResourceFolder() {
  using llvm::sys::path::parent_path;
  std::string compiler = fs::getMainExecutable("sluice", nullptr);
  return (parent_path(parent_path(compiler)) + "/lib/sluice").str();
}

Error sluice::driver::flushStandardOutput() {
  if (std::error_code error = flushAndTakeError(llvm::outs()))
    return llvm::createStringError("cannot write to the standard output: " +
                                   error.message());
  return Error::success();
}

Error sluice::driver::writeOutput(
    StringRef path, llvm::function_ref<void(llvm::raw_ostream &)> write) {
  if (path == "-") {
    write(llvm::outs());
    return flushStandardOutput();
  }
  return replaceFile(path, write);
}
