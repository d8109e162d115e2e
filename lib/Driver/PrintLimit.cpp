//===- PrintLimit.cpp - Refuses types that are too large to write out -----===//
//
// Inference shares the parts of a type, but text cannot. So forty definitions
// that each double a type are checked at once, and would be printed for ever.
//
//===----------------------------------------------------------------------===//

#include "Compilation.h"
#include "sluice/Dialect/ML/IR/TermOps.h"

using namespace mlir;
using namespace sluice;

static constexpr uint32_t partLimit = 1'000'000;

/// The size of `type` as a tree, up to just past the limit.
static uint32_t countParts(Type type, DenseMap<Type, uint32_t> &known) {
  if (uint32_t count = known.lookup(type))
    return count;
  uint32_t count = 1;
  type.walkImmediateSubElements(
      [](Attribute) {},
      [&](Type part) {
        count = std::min(count + countParts(part, known), partLimit + 1);
      });
  return known[type] = count;
}

bool driver::Compilation::checkPrintable(bool onlyItems) {
  DenseMap<Type, uint32_t> known;
  auto visit = [&](Operation *op) {
    if (isa<ml::LibraryOp>(op))
      return WalkResult::skip();
    for (Type type : op->getResultTypes())
      if (countParts(type, known) > partLimit) {
        emitError(op->getLoc()) << "the type here is too large to print: "
                                   "written out, it has more than the limit of "
                                << partLimit << " parts";
        return WalkResult::interrupt();
      }
    return onlyItems && !isa<ModuleOp, ml::ProgramOp>(op)
               ? WalkResult::skip()
               : WalkResult::advance();
  };
  return !module->walk<WalkOrder::PreOrder>(visit).wasInterrupted();
}
