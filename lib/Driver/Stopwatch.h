//===- Stopwatch.h - The time of each stage, and progress on a terminal ---===//

#ifndef SLUICE_LIB_DRIVER_STOPWATCH_H
#define SLUICE_LIB_DRIVER_STOPWATCH_H

#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/raw_ostream.h"

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <thread>

namespace sluice::driver {

/// Times a run of stages. Once they have taken a second, a terminal shows the
/// current one on a line of its own, until `stop`.
class Stopwatch {
public:
  Stopwatch();
  ~Stopwatch() { hideProgress(); }

  /// Ends the current stage, and begins another.
  void begin(llvm::StringRef stage);
  void stop();
  /// Erases the progress line for good, so that other text may be printed.
  void hideProgress();

  /// Prints a `stage-ms: value` line for each stage, after `stop`.
  void print(llvm::raw_ostream &os) const;

private:
  using Clock = std::chrono::steady_clock;

  void showProgress();

  std::mutex mutex;
  llvm::SmallVector<std::pair<llvm::StringRef, Clock::time_point>, 8> stages;
  Clock::time_point end;
  bool isHidden = false;
  std::condition_variable hidden;
  std::thread progress;
};

} // namespace sluice::driver

#endif // SLUICE_LIB_DRIVER_STOPWATCH_H
