//===- Image.h - The contract between the runtime and the linker ----------===//
//
// The runtime and the C library are linked once, when Sluice is built, into a
// static executable that lacks only a program: the image. Its last three
// loadable segments are placeholders for the program's code, constants and
// variables, and it reaches the program only through `sluice_program`.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_RUNTIME_IMAGE_H
#define SLUICE_RUNTIME_IMAGE_H

#include "sluice/Runtime/ABI.h"
#include "sluice/Runtime/Cpu.h"

/// X(symbol) for each symbol that a program defines.
#define SLUICE_PROGRAM_SYMBOLS(X)                                              \
  X(sluice_main)                                                               \
  X(sluice_callback)                                                           \
  X(sluice_global_roots)                                                       \
  X(sluice_global_root_count)                                                  \
  X(sluice_cpu)                                                                \
  X(sluice_gc_stress)

namespace sluice::abi {

/// The addresses of those symbols, in order.
struct ProgramTable {
#define SLUICE_FIELD(symbol) decltype(&::symbol) symbol;
  SLUICE_PROGRAM_SYMBOLS(SLUICE_FIELD)
#undef SLUICE_FIELD
};

} // namespace sluice::abi

/// Volatile because the linker writes it.
extern "C" volatile sluice::abi::ProgramTable sluice_program;

#endif // SLUICE_RUNTIME_IMAGE_H
