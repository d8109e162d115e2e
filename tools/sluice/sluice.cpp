//===- sluice.cpp - The compiler ------------------------------------------===//

#include "sluice/Driver/Driver.h"
#include "sluice/Support/LargeStack.h"
#include "sluice/Support/StartUp.h"

#include "llvm/Support/Signals.h"

#include <cstdlib>

int main(int argc, const char **argv) {
  sluice::prepareHeap();
  llvm::sys::PrintStackTraceOnErrorSignal(argv[0]);
  return sluice::runOnLargeStack([&]() -> int {
    // Tearing down LLVM's globals would only cost time.
    std::_Exit(sluice::driver::runCompiler({argv + 1, argv + argc}));
  });
}
