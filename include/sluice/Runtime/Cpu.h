//===- Cpu.h - The processors that a program may need ---------------------===//

#ifndef SLUICE_RUNTIME_CPU_H
#define SLUICE_RUNTIME_CPU_H

#include <stdint.h>

namespace sluice::abi {

/// The levels of the x86-64 psABI. Each includes those before it.
enum Cpu : uint64_t { baselineCpu, sse4Cpu, avx2Cpu, defaultCpu = avx2Cpu };

/// What `--cpu` and LLVM call them.
constexpr const char *cpuNames[] = {"x86-64", "x86-64-v2", "x86-64-v3"};

} // namespace sluice::abi

/// Defined by each program. The runtime itself needs only the baseline, and
/// starts the program only on a processor that can run it.
extern "C" const sluice::abi::Cpu sluice_cpu;

#endif // SLUICE_RUNTIME_CPU_H
