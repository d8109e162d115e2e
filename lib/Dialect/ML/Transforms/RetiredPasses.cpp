//===- RetiredPasses.cpp - Released names whose passes gained nothing -----===//

#include "sluice/Dialect/ML/Transforms/Passes.h"

namespace sluice::ml {
#define GEN_PASS_DEF_SINKALLOCATIONS
#include "sluice/Dialect/ML/Transforms/Passes.h.inc"

namespace {
struct SinkAllocationsPass : impl::SinkAllocationsBase<SinkAllocationsPass> {
  void runOnOperation() override { markAllAnalysesPreserved(); }
};
} // namespace

} // namespace sluice::ml
