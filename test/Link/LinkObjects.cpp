//===- LinkObjects.cpp - link-objects OUTPUT OBJECT..., for lit tests -----===//

#include "sluice/Link/Link.h"

#include "llvm/Support/MemoryBuffer.h"

int main(int argc, char **argv) {
  llvm::ExitOnError check("error: ");
  std::vector<std::unique_ptr<llvm::MemoryBuffer>> files;
  std::vector<llvm::MemoryBufferRef> objects;
  for (int i = 2; i < argc; ++i) {
    files.push_back(
        check(llvm::errorOrToExpected(llvm::MemoryBuffer::getFile(argv[i]))));
    objects.push_back(*files.back());
  }
  check(sluice::linkExecutable(objects, argv[1]));
}
