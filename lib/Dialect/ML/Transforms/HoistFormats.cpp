//===- HoistFormats.cpp - Build each format once --------------------------===//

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
  let.getValue().takeBody(format.getBody());
  return let.getResult(0);
}

namespace {
struct HoistFormatsPass : impl::HoistFormatsBase<HoistFormatsPass> {
  void runOnOperation() override {
    DenseMap<StringAttr, Value> variables;
    for (ProgramOp program : getOperation().getOps<ProgramOp>())
      for (Operation &item :
           llvm::make_early_inc_range(program.getItems().front()))
        item.walk([&](FormatOp format) {
          Value &variable = variables[format.getTextAttr()];
          if (!variable)
            variable = define(format, &item);
          OpBuilder builder(format);
          format.replaceAllUsesWith(UseOp::create(builder, format.getLoc(),
                                                  format.getType(), variable)
                                        .getResult());
          format.erase();
        });
  }
};
} // namespace

} // namespace sluice::ml
