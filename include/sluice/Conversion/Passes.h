//===- Passes.h - From first-order ml to the LLVM dialect -----------------===//

#ifndef SLUICE_CONVERSION_PASSES_H
#define SLUICE_CONVERSION_PASSES_H

#include <memory>

namespace mlir {
class DialectRegistry;
class Pass;
} // namespace mlir

namespace sluice {

struct ConversionOptions {
  /// Makes the program collect every few allocations and poison freed space.
  bool gcStress = false;
};

/// `convert-ml-to-llvm`: replaces a module's first-order functions and globals
/// by the LLVM dialect. The module must be the whole program.
std::unique_ptr<mlir::Pass>
createConvertMLToLLVMPass(const ConversionOptions &options = {});

void registerConversionPasses();

/// Adds the LLVM dialect and what translates it. A context needs them before
/// it parses that dialect or is given to `emit`.
void registerConversionDialects(mlir::DialectRegistry &registry);

} // namespace sluice

#endif // SLUICE_CONVERSION_PASSES_H
