//===- Comparison.h - `--engine=all` --------------------------------------===//

#ifndef SLUICE_LIB_DRIVER_COMPARISON_H
#define SLUICE_LIB_DRIVER_COMPARISON_H

#include "sluice/Driver/Diagnostics.h"
#include "sluice/Driver/Driver.h"
#include "sluice/Driver/Options.h"

#include <chrono>

namespace sluice::driver {

/// What one engine makes of a program.
struct Trial {
  /// The first two fail before inference, and so for every engine alike.
  enum Verdict { BadUsage, Unread, Rejected, Accepted } verdict = Unread;
  std::chrono::duration<double, std::milli> time = {};
  std::string signature;
  /// They live as long as the compilation does.
  std::vector<Message> messages;
};

/// Checks the program with each engine, and prints their verdicts, times and
/// types. It is done if some engine accepts the program.
ExitStatus compareEngines(const Options &options);

} // namespace sluice::driver

#endif // SLUICE_LIB_DRIVER_COMPARISON_H
