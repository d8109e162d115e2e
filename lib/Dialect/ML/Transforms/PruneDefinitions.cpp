//===- PruneDefinitions.cpp - Erase definitions that nothing uses ---------===//

#include "Support/Marks.h"
#include "sluice/Dialect/ML/IR/TermOps.h"
#include "sluice/Dialect/ML/Transforms/Passes.h"

#include "mlir/IR/Iterators.h"

using namespace mlir;

namespace sluice::ml {
#define GEN_PASS_DEF_PRUNEDEFINITIONS
#include "sluice/Dialect/ML/Transforms/Passes.h.inc"

static bool hasNoEffect(Operation &op) {
  if (op.hasAttr(pureAttrName))
    return true;
  if (isa<LetOp, LetRecOp, DoOp, NewtypeOp>(op))
    return llvm::all_of(op.getRegions(), [](Region &region) {
      return llvm::all_of(region.getOps(), hasNoEffect);
    });
  return isa<FunOp, LazyOp, ExternalOp, UseOp, ConstOp, TupleOp, ListOp,
             ArrayOp, ConstructOp, TagOp, RecordOp, FieldOp, YieldOp>(op);
}

namespace {
struct PruneDefinitionsPass : impl::PruneDefinitionsBase<PruneDefinitionsPass> {
  void runOnOperation() override {
    // Going backwards, a definition is met after all its users.
    for (ProgramOp program : getOperation().getOps<ProgramOp>())
      program.walk<WalkOrder::PreOrder, ReverseIterator>([](Operation *op) {
        if (!isa<LetOp, LetRecOp, ExternalOp>(op) || !op->use_empty() ||
            !hasNoEffect(*op))
          return WalkResult::advance();
        op->erase();
        return WalkResult::skip();
      });
  }
};
} // namespace

} // namespace sluice::ml
