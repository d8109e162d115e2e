//===- Results.cpp - Types on the IR, and the picture of one --------------===//

#include "../Types.h"
#include "Elaboration.h"
#include "System.h"

#include "sluice/Solver/MLF/Graphviz.h"

#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;

void MLFSystem::typed(Value value, Term type) {
  events.push_back(
      {.kind = Event::Typed, .value = value, .target = {.root = {type.id}}});
}

void MLFSystem::typed(Value variable, Binding binding) {
  events.push_back(
      {.kind = Event::Bound, .value = variable, .source = schemes[binding.id]});
}

std::vector<std::pair<StringRef, uint64_t>> MLFSystem::statistics() {
  return {{"nodes", graph.size()},
          {"unifications", constraint.counts.unifications},
          {"expansions", constraint.counts.expansions},
          {"copied-nodes", constraint.counts.copies}};
}

void MLFSystem::reportTooDeep(Value value) {
  error(value.getLoc())
      << "a type here is nested more deeply than the limit of "
      << TypeWriter::depthLimit << " levels";
}

/// Native code asks only whether a value has a type such as `int` or `float`.
void MLFSystem::attachErasedType(const Event &event) {
  Value value = event.value;
  Node node = graph.find(event.getType());
  Declaration *declaration =
      graph[node].form == mlf::Form::Constructed && graph.arity(node) == 0
          ? headOf(graph, node).declaration
          : nullptr;
  Type &type = erasedTypes[declaration];
  if (MLIRContext *context = type ? nullptr : value.getContext())
    type = declaration
               ? Type(ml::ConType::get(context,
                                       declaration->op.getSymNameAttr(), {}))
               : ml::VarType::get(context, StringAttr::get(context, "_"));
  value.setType(type);
}

static bool bindsTopLevel(const Event &event) {
  Operation *op =
      event.kind == Event::Bound ? event.value.getDefiningOp() : nullptr;
  return op && (isa<ml::ProgramOp, ml::CheckOp>(op->getParentOp()) ||
                TypeSwitch<Operation *, bool>(op)
                    .Case<ml::LetOp, ml::LetRecOp>(
                        [](auto let) { return let.getExported(); })
                    .Default(false));
}

/// Only elaboration has to wait until the weak variables are known.
void MLFSystem::endItem() {
  if ((failed = trial && trial->lastItem == itemCount))
    return;
  ++itemCount;
  if (options.elaborate) {
    events.push_back({Event::EndItem});
  } else {
    auto *end = events.begin() + firstOfItem;
    for (const Event &event : llvm::drop_begin(events, firstOfItem)) {
      attachErasedType(event);
      if (bindsTopLevel(event) || options.typeGraph)
        *end++ = event;
    }
    events.erase(end, events.end());
  }
  firstOfItem = events.size();
}

/// Gives the top-level variables their schemes, as `-i` prints them.
void MLFSystem::attachSignature(MLIRContext *context) {
  GraphWriter writer(declarations, graph, context,
                     GraphWriter::Style::Signature);
  for (const Event &event : llvm::make_filter_range(events, bindsTopLevel)) {
    Value(event.value).setType(writer.display(event.source));
    if (writer.tooDeep)
      return reportTooDeep(event.value);
  }
}

static StringRef getName(Value variable) {
  auto result = dyn_cast<OpResult>(variable);
  if (!result)
    return "";
  return TypeSwitch<Operation *, StringRef>(result.getOwner())
      .Case<ml::LetOp, ml::LetRecOp>([&](auto let) {
        return cast<StringAttr>(let.getNames()[result.getResultNumber()])
            .getValue();
      })
      .Case<ml::ExternalOp, ml::SealOp>([](auto op) { return op.getName(); })
      .Default(StringRef());
}

/// Of the variables with the name, takes the last, and prefers a top-level one.
void MLFSystem::drawTypeGraph() {
  const Event *chosen = nullptr;
  auto isTopLevel = [](const Event &event) {
    return isa<ml::ProgramOp>(event.value.getDefiningOp()->getParentOp());
  };
  for (const Event &event : events)
    if (event.kind == Event::Bound &&
        getName(event.value) == options.typeGraph->name &&
        (!chosen || isTopLevel(event) || !isTopLevel(*chosen)))
      chosen = &event;
  if (!chosen)
    return;

  auto head = [&](Node node) -> std::string {
    const Head &head = headOf(graph, node);
    StringRef rest = graph[node].open ? " .." : "";
    switch (head.form) {
    case Head::Arrow:
      return (head.label.getValue() + "→").str();
    case Head::Tuple:
      return "×";
    case Head::Variant:
      return ("[" + rest + " ]").str();
    case Head::Record:
      return ("{" + rest + " }").str();
    case Head::NoPayload:
      return "";
    default:
      return displayName(head.declaration->op.getSymName()).str();
    }
  };
  auto label = [&](Node row, Label each) {
    return (headOf(graph, row).form == Head::Variant ? "`" : "") +
           declarations.tagName(each).str();
  };
  llvm::raw_string_ostream os(options.typeGraph->text);
  mlf::writeGraphviz(os, graph, constraint.expand(chosen->source),
                     options.typeGraph->name, {head, label});
}

void MLFSystem::attachTypes(ModuleOp module) {
  checkTagHashes();
  attachSignature(module.getContext());
}

void MLFSystem::elaborate(ModuleOp module, const Resolution &resolution) {
  if (options.typeGraph)
    drawTypeGraph();
  if (!options.elaborate)
    return;
  MLIRContext *context = module.getContext();
  if (Value tooDeep = infer::elaborate(declarations, graph, events, context))
    reportTooDeep(tooDeep);
  for (ml::TypeOp op : module.getOps<ml::TypeOp>())
    if (op.getSeal() && resolution.transparentSeals.contains(*op.getSeal()))
      op->setAttr(xmlf::openedName, UnitAttr::get(context));
}
