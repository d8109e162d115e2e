//===- Toolchain.h - The system's C compiler and linker -------------------===//
//
// Sluice's own linker knows only Sluice's own objects. C code and debug
// information are left to the system's, which its C compiler runs. No shell
// ever sees an argument.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_LINK_TOOLCHAIN_H
#define SLUICE_LINK_TOOLCHAIN_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/MemoryBuffer.h"

#include <string>
#include <vector>

namespace sluice {

/// Its files are in a temporary folder that it removes; results are in memory.
class Toolchain {
public:
  using File = std::unique_ptr<llvm::MemoryBuffer>;

  /// `compiler` is a command; if it is empty, the first of `cc`, `gcc` and
  /// `clang` on the path is taken. Every run gets `flags`.
  static llvm::Expected<std::unique_ptr<Toolchain>>
  find(llvm::ArrayRef<std::string> compiler, llvm::ArrayRef<std::string> flags);
  ~Toolchain();

  /// Compiles a C file to an object. The user's flags override `defaults`.
  llvm::Expected<File> compile(llvm::StringRef source,
                               llvm::ArrayRef<std::string> defaults);

  /// Links `objects`, the runtime and then `libraries`, which are paths and
  /// flags, into an executable.
  llvm::Expected<File> link(llvm::ArrayRef<llvm::MemoryBufferRef> objects,
                            llvm::ArrayRef<std::string> libraries);

  /// The headers, but for the system's, that the files compiled have read.
  std::vector<std::string> headers;
  /// All that the compiler has printed.
  std::string log;

private:
  Toolchain() = default;
  llvm::Expected<File> run(std::vector<std::string> arguments,
                           const llvm::Twine &task);
  std::string makePath(llvm::StringRef name);

  std::vector<std::string> command, flags;
  std::string folder;
  std::vector<std::string> paths;
};

} // namespace sluice

#endif // SLUICE_LINK_TOOLCHAIN_H
