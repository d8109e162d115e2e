//===- TypeSystem.cpp - What all engines beyond ML share ------------------===//

#include "TypeSystem.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;

Variance infer::varianceOf(const Head &head, unsigned index) {
  if (!head.declaration)
    return head.parameters[index].variance;
  return static_cast<Variance>(head.declaration->occurs[index] &
                               (Positive | Negative));
}

InFlightDiagnostic TypeSystem::error(Location loc) {
  InFlightDiagnostic diagnostic = emitError(loc);
  if (std::exchange(failed, true))
    diagnostic.abandon();
  if (!subject.empty())
    diagnostic << subject << ": ";
  return diagnostic;
}
