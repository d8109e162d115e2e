//===- HoistFormats.cpp - Build each format once --------------------------===//

#include "Support/Marks.h"
#include "sluice/Dialect/ML/IR/TermOps.h"
#include "sluice/Dialect/ML/Transforms/Passes.h"

using namespace mlir;

namespace sluice::ml {
#define GEN_PASS_DEF_HOISTFORMATS
#include "sluice/Dialect/ML/Transforms/Passes.h.inc"

/// Moves the body of `format` to a new definition before `item`.
static Value define(FormatOp format, Operation *item) {
  OpBuilder builder(item);
  auto let = LetOp::create(
      builder, format.getLoc(), format.getType(), ValueRange(),
      builder.getNamedAttr("names", builder.getStrArrayAttr({"format"})));
  let->setAttr(pureAttrName, builder.getUnitAttr());
  let.getValue().takeBody(format.getBody());
  return let.getResult(0);
}

static void hoistFormats(Block &items) {
  DenseMap<StringAttr, Value> variables;
  for (Operation &item : llvm::make_early_inc_range(items))
    item.walk([&](FormatOp format) {
      Value &variable = variables[format.getTextAttr()];
      if (!variable)
        variable = define(format, &item);
      OpBuilder builder(format);
      Value use =
          UseOp::create(builder, format.getLoc(), format.getType(), variable);
      format.replaceAllUsesWith(use);
      format.erase();
    });
}

namespace {
struct HoistFormatsPass : impl::HoistFormatsBase<HoistFormatsPass> {
  void runOnOperation() override {
    for (Operation &section : *getOperation().getBody())
      if (isa<LibraryOp, ProgramOp>(section))
        hoistFormats(section.getRegion(0).front());
  }
};
} // namespace

} // namespace sluice::ml
