//===- Exit.cpp - The ways in which a program ends ------------------------===//

#include "Exit.h"
#include "Exceptions.h"
#include "Heap.h"
#include "Primitives.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

namespace sluice::runtime {

void fatalError(const char *reason) {
  sluice_flush_all();
  dprintf(STDERR_FILENO, "Fatal error: %s\n", reason);
  exit(2);
}

void finishProgram(Value result, Callback callback) {
  auto runExitHook = [&] {
    return hooks[exitHook] ? callback(hooks[exitHook], unit) : unit;
  };
  if (result != raised && runExitHook() != raised)
    sluice_exit(0);

  // What the hooks raise from here on is dropped.
  Root exception(sluice_exception);
  // Each handler runs once. All must run, as after a normal end, or their
  // output would tell whether an exception was uncaught.
  while (runExitHook() == raised)
    ;
  sluice_flush_all();
  if (hooks[uncaughtHook] && callback(hooks[uncaughtHook], exception) != raised)
    sluice_exit(2);
  Text reason;
  reason.append("exception ");
  describeUncaught(exception, reason);
  fatalError(reason.terminated());
}

} // namespace sluice::runtime

using namespace sluice::runtime;

void sluice_exit(int64_t status) {
  sluice_flush_all();
  // The user's C code may have output and exit handlers of its own.
  exit(int(status));
}

void sluice_set_exit_hook(Value hook) { store(&hooks[exitHook], hook); }
void sluice_set_uncaught_hook(Value hook) { store(&hooks[uncaughtHook], hook); }
