//===- Processor.h - Refusing a processor that is too old -----------------===//

#ifndef SLUICE_RUNTIME_PROCESSOR_H
#define SLUICE_RUNTIME_PROCESSOR_H

#include "sluice/Runtime/Cpu.h"

namespace sluice::runtime {

/// Ends the program, with advice, unless this processor is at least `needed`.
void requireProcessor(abi::Cpu needed);

} // namespace sluice::runtime

#endif // SLUICE_RUNTIME_PROCESSOR_H
