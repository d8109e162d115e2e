//===- Emit.h - From the LLVM dialect to machine code ---------------------===//
//
// LLVM runs in this process. The code does not depend on the host's processor,
// and floating-point operations are never fused or reordered.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_CONVERSION_EMIT_H
#define SLUICE_CONVERSION_EMIT_H

#include "sluice/Runtime/Cpu.h"

#include "mlir/IR/BuiltinOps.h"

#include <string>
#include <vector>

namespace sluice {

enum class EmitFormat { LLVM, Assembly, Object };

struct EmitOptions {
  EmitFormat format = EmitFormat::Object;
  /// The fastest code if set, the fastest compile if not.
  bool optimize = true;
  /// Lets a big program be compiled on all cores, to several object files.
  bool split = false;
  abi::Cpu cpu = abi::defaultCpu;
};

/// Compiles a module of the LLVM dialect. There is exactly one output unless
/// `split` is set and the format is `Object`. A failure has been reported as a
/// diagnostic.
mlir::FailureOr<std::vector<std::string>> emit(mlir::ModuleOp module,
                                               const EmitOptions &options);

} // namespace sluice

#endif // SLUICE_CONVERSION_EMIT_H
