//===- Main.cpp - The entry point of compiled programs --------------------===//

#include "../Exceptions.h"
#include "../Exit.h"
#include "../Foreign.h"
#include "../Primitives.h"
#include "../Processor.h"
#include "../Stacks.h"
#include "sluice/Runtime/Image.h"

#include <stdlib.h>

using namespace sluice::runtime;

// These are absent when the image is linked.
#define SLUICE_PRAGMA(text) _Pragma(#text)
#define SLUICE_WEAK(symbol) SLUICE_PRAGMA(weak symbol)
SLUICE_PROGRAM_SYMBOLS(SLUICE_WEAK)

#define SLUICE_ADDRESS(symbol) &symbol,
[[gnu::section(".data")]] volatile ProgramTable sluice_program = {
    SLUICE_PROGRAM_SYMBOLS(SLUICE_ADDRESS)};

static void runProgram() {
  finishProgram(sluice_program.sluice_main(), sluice_program.sluice_callback);
}

static void handleOverflow() {
  static bool hasOverflowed;
  if (hasOverflowed || !recoverHeap())
    fatalError("exception Stack_overflow");
  hasOverflowed = true;
  // Those of C functions lay on the stack that has been abandoned.
  sluice_local_roots = nullptr;
  finishProgram(raise(sluice_exn_Stack_overflow),
                sluice_program.sluice_callback);
}

static bool isStressWanted() {
  const char *setting = getenv("SLUICE_GC_STRESS");
  return *sluice_program.sluice_gc_stress ||
         (setting && *setting && strcmp(setting, "0") != 0);
}

int main(int, char **argv) {
  requireProcessor(*sluice_program.sluice_cpu);
  commandLine = argv;
  createStacks();
  startHeap(*sluice_program.sluice_global_roots,
            *sluice_program.sluice_global_root_count, isStressWanted());
  runOnStacks(runProgram, handleOverflow);
}
