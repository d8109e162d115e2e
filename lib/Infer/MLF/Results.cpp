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
void MLFSystem::attachErasedTypes(MLIRContext *context) {
  Type erased = ml::VarType::get(context, StringAttr::get(context, "_"));
  DenseMap<const Declaration *, Type> constants;
  for (const Event &event : events) {
    if (!event.value)
      continue;
    Node node = graph.find(event.kind == Event::Typed ? event.target.root
                                                      : event.source.root);
    Declaration *declaration =
        graph[node].form == mlf::Form::Constructed && graph.arity(node) == 0
            ? headOf(graph, node).declaration
            : nullptr;
    Type &type = constants[declaration];
    if (!type)
      type =
          declaration
              ? ml::ConType::get(context, declaration->op.getSymNameAttr(), {})
              : erased;
    Value(event.value).setType(type);
  }
}

static bool isExported(Operation *op) {
  return TypeSwitch<Operation *, bool>(op)
      .Case<ml::LetOp, ml::LetRecOp>([](auto let) { return let.getExported(); })
      .Default(false);
}

/// Gives the top-level variables their schemes, as `-i` prints them.
void MLFSystem::attachSignature(MLIRContext *context) {
  GraphWriter writer(declarations, graph, context,
                     GraphWriter::Style::Signature);
  for (const Event &event : events) {
    Value variable = event.value;
    Operation *op =
        event.kind == Event::Bound ? variable.getDefiningOp() : nullptr;
    if (!op ||
        !(isa<ml::ProgramOp, ml::CheckOp>(op->getParentOp()) || isExported(op)))
      continue;
    variable.setType(writer.display(event.source));
    if (writer.tooDeep)
      return reportTooDeep(variable);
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
  MLIRContext *context = module.getContext();
  checkTagHashes();
  if (!options.elaborate)
    attachErasedTypes(context);
  attachSignature(context);
}

void MLFSystem::elaborate(ModuleOp module) {
  if (options.elaborate)
    if (Value tooDeep =
            infer::elaborate(declarations, graph, events, module.getContext()))
      reportTooDeep(tooDeep);
  if (!failed && options.typeGraph)
    drawTypeGraph();
}
