//===- Passes.h - From untyped terms to typed ones ------------------------===//

#ifndef SLUICE_INFER_PASSES_H
#define SLUICE_INFER_PASSES_H

#include <memory>

namespace mlir {
class Pass;
} // namespace mlir

namespace sluice::infer {

struct Options {
  /// Allows equi-recursive types.
  bool recursiveTypes = false;
  /// Infers levels and attaches flow schemes even if the program has no marks.
  bool flowTypes = false;
};

/// `ml-infer`: attaches a type to every value and checks the flows.
std::unique_ptr<mlir::Pass> createInferPass(const Options &options = {});

void registerInferPasses();

} // namespace sluice::infer

#endif // SLUICE_INFER_PASSES_H
