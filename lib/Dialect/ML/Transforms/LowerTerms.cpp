//===- LowerTerms.cpp - Replace terms by first-order functions ------------===//

#include "Lowering/Foreign.h"
#include "Lowering/StructuralRecords.h"
#include "Lowering/TermLowering.h"
#include "sluice/Dialect/ML/Transforms/Passes.h"

#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;

namespace sluice::ml {
#define GEN_PASS_DEF_LOWERTERMS
#include "sluice/Dialect/ML/Transforms/Passes.h.inc"

using namespace lowering;

static bool hasFields(const RecordLayout *layout, ArrayRef<Attribute> names) {
  return layout && llvm::all_of(names, [&](Attribute name) {
           return layout->positions.contains(cast<StringAttr>(name));
         });
}

static bool takesParts(const ConstructorLayout *layout, size_t parts) {
  return layout && (parts == layout->getArity() ||
                    (parts > 1 && layout->getArity() == 1));
}

/// Whether inference and `ml-resolve-variables` have left nothing open.
static bool isResolved(Operation *op, Representation &representation) {
  if (isa<RecordOp, FieldOp, PatRecordOp>(op) &&
      cast<ArrayAttr>(*op->getInherentAttr("candidates")).empty())
    return true;
  return TypeSwitch<Operation *, bool>(op)
      .Case<GlobalOp, SealOp, CheckOp, AnnotOp, CoerceOp, MarkOp, FormatOp,
            PatTagsOp>([](auto) { return false; })
      .Case([&](ConstructOp op) {
        return takesParts(representation.getConstructorOf(op),
                          op.getParts().size());
      })
      .Case([&](PatConstructOp op) {
        const ConstructorLayout *layout = representation.getConstructorOf(op);
        return takesParts(layout, op.getParts().size()) ||
               (layout && op.getParts().size() == 1 && op->use_empty());
      })
      .Case<FieldOp, SetFieldOp>([&](auto op) {
        return hasFields(representation.getRecordOf(op), op.getNameAttr());
      })
      .Case([&](PatRecordOp op) {
        return hasFields(representation.getRecordOf(op),
                         op.getFields().getValue());
      })
      .Case([&](RecordOp op) {
        const RecordLayout *layout = representation.getRecordOf(op);
        return hasFields(layout, op.getFields().getValue()) &&
               (op.getBase() || op.getFields().size() == layout->fields.size());
      })
      .Case([&](NewExceptionOp op) {
        return bool(
            representation.getRootException(op.getSymbolAttr().getAttr()));
      })
      .Default([](Operation *op) {
        return isExpression(op) || isPattern(op) ||
               isa<ProgramOp, LetOp, LetRecOp, ExternalOp, WhenOp, YieldOp>(op);
      });
}

static LogicalResult checkTerms(ProgramOp terms,
                                Representation &representation) {
  WalkResult result = terms.walk([&](Operation *op) -> WalkResult {
    auto external = dyn_cast<ExternalOp>(op);
    if (external && failed(checkExternal(external, representation)))
      return WalkResult::interrupt();
    if (!isResolved(op, representation))
      return op->emitOpError("must be resolved before it is lowered");
    return WalkResult::advance();
  });
  return failure(result.wasInterrupted());
}

namespace {
/// Consecutive items of the program that become one function.
struct Chunk {
  SmallVector<Operation *> items;
  size_t size = 0;
  bool hasLoop = false;
};
} // namespace

/// Keeps functions short, and loops apart from code that runs once.
static SmallVector<Chunk> splitIntoChunks(ProgramOp terms) {
  constexpr size_t longestChunk = 400;
  SmallVector<Chunk> chunks;
  for (Operation &item : terms.getItems().front()) {
    size_t size = 0;
    bool hasLoop = false;
    item.walk<WalkOrder::PreOrder>([&](Operation *op) {
      ++size;
      hasLoop |= isa<ForOp, WhileOp>(op);
      return isa<FunOp, LazyOp>(op) ? WalkResult::skip()
                                    : WalkResult::advance();
    });
    if (chunks.empty() || hasLoop || chunks.back().hasLoop ||
        chunks.back().size + size > longestChunk)
      chunks.emplace_back();
    chunks.back().items.push_back(&item);
    chunks.back().size += size;
    chunks.back().hasLoop = hasLoop;
  }
  return chunks;
}

static LogicalResult lowerProgram(Program &program, ProgramOp terms) {
  OpBuilder builder(terms.getContext());
  FunctionType type = builder.getFunctionType({}, {});
  auto main =
      fo::FuncOp::create(builder, terms.getLoc(), fo::FuncOp::entryName, type);
  main.setCold(true);
  Emitter entry(program, main);
  Globals globals(program);
  for (const Chunk &chunk : splitIntoChunks(terms)) {
    fo::FuncOp function =
        program.symbols.addFunction("items", type, chunk.items[0]->getLoc());
    function.setCold(!chunk.hasLoop);
    TermLowering(program, globals, function).lowerItems(chunk.items);
    entry.call(function, {});
  }
  fo::ReturnOp::create(entry, ValueRange());
  program.module.push_back(main);
  return failure(globals.failed);
}

namespace {
struct LowerTermsPass : impl::LowerTermsBase<LowerTermsPass> {
  using Base::Base;

  void runOnOperation() override {
    ModuleOp module = getOperation();
    auto sections = module.getOps<ProgramOp>();
    if (sections.empty())
      return;
    ProgramOp terms = *sections.begin();
    Program program(module, optimise);
    if (failed(checkTerms(terms, program.representation)) ||
        failed(checkLabelKeys(terms)) || failed(lowerProgram(program, terms)))
      return signalPassFailure();
    for (Operation &op : llvm::make_early_inc_range(*module.getBody()))
      if (!isa<fo::FuncOp, fo::GlobalOp>(op))
        op.erase();
  }
};
} // namespace

} // namespace sluice::ml
