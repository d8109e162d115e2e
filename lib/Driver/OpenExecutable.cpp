//===- OpenExecutable.cpp - The program that `--run` starts ---------------===//

#include "OpenExecutable.h"
#include "Files.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/FileUtilities.h"
#include "llvm/Support/Signals.h"

#include <unistd.h>

using namespace sluice::driver;
using llvm::Error;
using llvm::StringRef;
namespace fs = llvm::sys::fs;

llvm::Expected<OpenExecutable>
OpenExecutable::create(StringRef path,
                       llvm::function_ref<Error(StringRef)> link) {
  llvm::SmallString<128> temporary;
  llvm::FileRemover remover;
  if (path.empty()) {
    if (std::error_code error =
            fs::createTemporaryFile("sluice", "", temporary))
      return llvm::createStringError("cannot create a temporary file: " +
                                     error.message());
    path = temporary;
    remover.setFile(path);
    llvm::sys::RemoveFileOnSignal(path);
  }
  if (Error error = link(path))
    return error;
  int descriptor = -1;
  if (std::error_code error = fs::openFileForRead(path, descriptor))
    return cannot("read", path, error.message());
  return OpenExecutable(descriptor);
}

Error OpenExecutable::run(std::vector<std::string> arguments) const {
  std::vector<char *> pointers;
  pointers.reserve(arguments.size() + 1);
  for (std::string &argument : arguments)
    pointers.push_back(argument.data());
  pointers.push_back(nullptr);
  fexecve(descriptor, pointers.data(), environ);
  return cannot("run", arguments.front(), llvm::errnoAsErrorCode().message());
}
