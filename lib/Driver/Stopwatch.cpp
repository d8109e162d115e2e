//===- Stopwatch.cpp - The time of each stage, and progress on a terminal -===//

#include "Stopwatch.h"

#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/Process.h"

using namespace sluice::driver;
using namespace std::chrono_literals;

Stopwatch::Stopwatch() {
  begin("start-up");
  // A terminal without colours may not know how to erase a line either.
  if (llvm::sys::Process::StandardErrHasColors())
    progress = std::thread([this] { showProgress(); });
}

void Stopwatch::begin(llvm::StringRef stage) {
  std::lock_guard lock(mutex);
  stages.emplace_back(stage, Clock::now());
}

void Stopwatch::stop() {
  end = Clock::now();
  hideProgress();
}

void Stopwatch::hideProgress() {
  {
    std::lock_guard lock(mutex);
    isHidden = true;
  }
  hidden.notify_one();
  if (progress.joinable())
    progress.join();
}

void Stopwatch::showProgress() {
  constexpr llvm::StringLiteral eraseLine = "\r\033[K";
  std::unique_lock lock(mutex);
  bool isShown = false;
  while (!hidden.wait_for(lock, 1s, [&] { return isHidden; })) {
    llvm::errs() << eraseLine << "sluice: " << stages.back().first << " ("
                 << (Clock::now() - stages.front().second) / 1s << " s)";
    isShown = true;
  }
  if (isShown)
    llvm::errs() << eraseLine;
}

void Stopwatch::print(llvm::raw_ostream &os) const {
  auto printLine = [&](llvm::StringRef name, Clock::duration time) {
    os << llvm::formatv(
        "{0}-ms: {1:f3}\n", name,
        std::chrono::duration<double, std::milli>(time).count());
  };
  for (size_t i = 0; i < stages.size(); ++i)
    printLine(stages[i].first,
              (i + 1 < stages.size() ? stages[i + 1].second : end) -
                  stages[i].second);
  printLine("total", end - stages.front().second);
}
