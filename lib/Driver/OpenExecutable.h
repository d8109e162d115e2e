//===- OpenExecutable.h - The program that `--run` starts -----------------===//

#ifndef SLUICE_LIB_DRIVER_OPENEXECUTABLE_H
#define SLUICE_LIB_DRIVER_OPENEXECUTABLE_H

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/Support/Error.h"

#include <vector>

namespace sluice::driver {

/// An executable that is open, and so can be run once its name is gone.
class OpenExecutable {
public:
  /// Calls `link` to write the executable at `path` or, if that is empty, in a
  /// temporary file that is removed before this returns.
  static llvm::Expected<OpenExecutable>
  create(llvm::StringRef path,
         llvm::function_ref<llvm::Error(llvm::StringRef)> link);

  /// Replaces this process by the program, and returns only if that fails.
  llvm::Error run(std::vector<std::string> arguments) const;

private:
  explicit OpenExecutable(int descriptor) : descriptor(descriptor) {}
  int descriptor;
};

} // namespace sluice::driver

#endif // SLUICE_LIB_DRIVER_OPENEXECUTABLE_H
