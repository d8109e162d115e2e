//===- Queries.cpp - What is at a place: its type, levels and definition --===//
//
// Levels are not kept on the IR, since they differ from call to call. A hover
// runs inference again, with the one value watched.
//
//===----------------------------------------------------------------------===//

#include "Analysis.h"

#include "sluice/Dialect/ML/IR/TermOps.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::editor;
using import::NameIndex;

namespace {

/// Of the things that it is offered, keeps those that have the narrowest range
/// around a place.
template <typename T>
struct Innermost {
  Innermost(const Text &text, uint32_t offset) : text(text), offset(offset) {}

  void offer(Location loc, T candidate) {
    auto place = dyn_cast<FileLineColRange>(loc);
    if (!place || place.getFilename() != text.getPath())
      return;
    syntax::Range at = text.toRange(place);
    if (offset < at.begin || offset >= at.end)
      return;
    if (found.empty() || at.end - at.begin < range.end - range.begin) {
      found.clear();
      range = at;
    }
    if (at == range)
      found.push_back(candidate);
  }

  const Text &text;
  uint32_t offset;
  syntax::Range range;
  SmallVector<T, 1> found;
};

} // namespace

static Operation *getProgram(ModuleOp module) {
  return *module.getOps<ml::ProgramOp>().begin();
}

std::optional<Analysis::Description> Analysis::describe(const Text &text,
                                                        uint32_t offset) {
  if (!module)
    return std::nullopt;
  // A function's own range starts at its first parameter, so names come first.
  Innermost<Value> at(text, offset);
  for (const NameIndex::Binding &binding : names.bindings)
    at.offer(binding.place, binding.value);
  bool isName = !at.found.empty();
  if (!isName) {
    Innermost<Operation *> term(text, offset);
    getProgram(*module)->walk([&](Operation *op) {
      if ((ml::isExpression(op) || ml::isPattern(op)) &&
          !op->getParentOfType<ml::FormatOp>())
        term.offer(op->getLoc(), op);
    });
    if (term.found.empty())
      return std::nullopt;
    // The ops that inference adds for labels share the place of the outermost.
    Operation *outermost = term.found.back();
    isName = isa<ml::UseOp, ml::GlobalOp>(outermost);
    at.range = term.range;
    for (Operation *op : term.found)
      if (op->getName() == outermost->getName())
        at.found.push_back(ml::isPattern(op) ? op->getOperand(0)
                                             : op->getResult(0));
  }

  infer::Query query{at.found};
  infer::Options asking = inferOptions;
  asking.query = &query;
  (void)infer::inferTypes(*module, asking);
  if (query.type.empty())
    return std::nullopt;

  std::string markdown = "```ocaml\n";
  if (isName)
    markdown += text.str().slice(at.range.begin, at.range.end).str() + " : ";
  markdown += query.type + "\n```";
  if (!query.scheme.empty())
    markdown += "\nFlow type:\n```\n" + query.scheme + "\n```";
  if (!query.level.empty())
    markdown += "\nLevel: `" + query.level + "`";
  return Description{at.range, markdown};
}

std::optional<Span> Analysis::findDefinition(const Text &text,
                                             uint32_t offset) {
  if (!module)
    return std::nullopt;
  Innermost<const NameIndex::Use *> at(text, offset);
  for (const NameIndex::Use &use : names.uses)
    at.offer(use.place, &use);
  if (at.found.empty())
    return std::nullopt;
  const NameIndex::Use *use = at.found.front();

  // Inference has chosen among the members that share a name.
  if (use->owner) {
    Innermost<ArrayAttr> around(text, offset);
    getProgram(*module)->walk([&](Operation *op) {
      if (auto candidates = op->getAttrOfType<ArrayAttr>("candidates"))
        around.offer(op->getLoc(), candidates);
    });
    for (const NameIndex::Use *each : llvm::reverse(at.found))
      if (!around.found.empty() &&
          llvm::is_contained(around.found.front(), each->owner))
        use = each;
  }

  // A signature only repeats the name of the code behind it.
  if (Value value = use->value; value && value.getDefiningOp<ml::SealOp>()) {
    while (auto seal = value.getDefiningOp<ml::SealOp>())
      value = seal.getImplementation();
    for (const NameIndex::Binding &binding : names.bindings)
      if (binding.value == value)
        return toSpan(binding.place);
  }
  return toSpan(use->definition);
}
