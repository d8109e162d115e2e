//===- LargeStack.cpp - Room for walks over deeply nested programs --------===//

#include "sluice/Support/LargeStack.h"

#include "llvm/Support/thread.h"

#include <optional>

int sluice::runOnLargeStack(llvm::function_ref<int()> body) {
  // Pages are committed only when they are touched.
  constexpr unsigned stackBytes = 1U << 30;
  int status = 0;
  llvm::thread worker(std::optional<unsigned>(stackBytes),
                      [&] { status = body(); });
  worker.join();
  return status;
}
