//===- Processor.cpp - Refusing a processor that is too old ---------------===//

#include "Processor.h"
#include "Exit.h"

#include <stdio.h>

// The C library has asked the processor already, and `cpuid` is slow in a
// virtual machine. Its header is written for C.
#define _Bool bool // NOLINT
#include <sys/platform/x86.h>

using namespace sluice::abi;

static Cpu findProcessor() {
  if (!CPU_FEATURE_ACTIVE(SSSE3) || !CPU_FEATURE_ACTIVE(SSE4_1) ||
      !CPU_FEATURE_ACTIVE(SSE4_2) || !CPU_FEATURE_ACTIVE(POPCNT))
    return baselineCpu;
  if (!CPU_FEATURE_ACTIVE(AVX2) || !CPU_FEATURE_ACTIVE(BMI1) ||
      !CPU_FEATURE_ACTIVE(BMI2) || !CPU_FEATURE_ACTIVE(FMA) ||
      !CPU_FEATURE_ACTIVE(F16C) || !CPU_FEATURE_ACTIVE(LZCNT) ||
      !CPU_FEATURE_ACTIVE(MOVBE))
    return sse4Cpu;
  return avx2Cpu;
}

void sluice::runtime::requireProcessor(Cpu needed) {
  Cpu found = findProcessor();
  if (found >= needed)
    return;
  char reason[128];
  snprintf(reason, sizeof reason,
           "this program needs an %s processor; for this one, compile it with "
           "--cpu=%s",
           cpuNames[needed], cpuNames[found]);
  fatalError(reason);
}
