//===- Elaboration.cpp - Gen nodes as type abstractions -------------------===//

#include "Elaboration.h"

#include "../ValueRestriction.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;
using xmlf::WitnessAttr;

namespace {

class Elaborator {
public:
  Elaborator(Declarations &declarations, mlf::Graph &graph,
             MLIRContext *context)
      : writer(declarations, graph, context, GraphWriter::Style::Explicit),
        graph(graph), context(context), builder{context},
        witnesses(graph, writer, context) {}

  void elaborate(const Event &event);

  GraphWriter writer;

private:
  using Node = mlf::Node;
  using Nodes = GraphWriter::Nodes;
  using Steps = SmallVector<Attribute, 4>;

  Nodes abstractOver(Node gen, ArrayRef<Node> roots, Steps &steps);
  WitnessAttr narrow(ArrayRef<Node> binders, mlf::Scheme scheme);
  Steps generalise(mlf::Scheme scheme);
  void apply(Steps &steps, WitnessAttr witness);
  void wrap(Operation *op, StringRef name, Type bare, const Steps &steps);

  void elaborateSubterm(const Event &event);
  void elaborateInstance(const Event &event);
  void elaborateConformance(const Event &event);
  void elaborateLet(Operation *op, Node gen);

  mlf::Graph &graph;
  MLIRContext *context;
  xmlf::WitnessBuilder builder;
  Witnesses witnesses;
  DenseMap<Value, mlf::Scheme> schemes;
  DenseMap<Operation *, SmallVector<Attribute, 2>> partials;
};

} // namespace

//===----------------------------------------------------------------------===//
// Steps
//===----------------------------------------------------------------------===//

/// Abstracts over the named nodes of `gen`, and lists them, outermost first.
/// Those that no root reaches are existential, and come last.
Elaborator::Nodes Elaborator::abstractOver(Node gen, ArrayRef<Node> roots,
                                           Steps &steps) {
  Nodes starts(roots);
  starts.append(writer.takeMentioned(gen));
  Nodes binders = writer.bindersOn(gen, starts);
  for (Node binder : llvm::reverse(binders))
    steps.push_back(xmlf::AbstractionAttr::get(context, writer.nameOf(binder),
                                               writer.boundOf(binder)));
  return binders;
}

/// Eliminates the quantifiers that the scheme does not mention, and that of its
/// root: ∀(α ≥ σ) α is σ.
WitnessAttr Elaborator::narrow(ArrayRef<Node> binders, mlf::Scheme scheme) {
  llvm::SmallDenseSet<uint32_t, 8> kept;
  for (Node binder : writer.bindersOn(scheme.gen, scheme.root))
    kept.insert(binder.id);
  kept.erase(graph.find(scheme.root).id);
  WitnessAttr witness = builder.reflex();
  for (Node binder : llvm::reverse(binders))
    witness = kept.contains(binder.id)
                  ? builder.outer(writer.nameOf(binder), witness)
                  : builder.trans({builder.elim(), witness});
  return witness;
}

/// From a term with the type of the scheme's root, to one with the scheme.
Elaborator::Steps Elaborator::generalise(mlf::Scheme scheme) {
  Steps steps;
  Nodes binders = abstractOver(scheme.gen, scheme.root, steps);
  if (!binders.empty())
    apply(steps, narrow(binders, scheme));
  return steps;
}

void Elaborator::apply(Steps &steps, WitnessAttr witness) {
  if (witness != builder.reflex())
    steps.push_back(witness);
}

/// Adds steps outside those that the op has. If it has none, its type is
/// `bare`.
void Elaborator::wrap(Operation *op, StringRef name, Type bare,
                      const Steps &steps) {
  if (steps.empty())
    return;
  auto inner = op->getAttrOfType<xmlf::TermAttr>(name);
  Steps all(inner ? inner.getSteps() : ArrayRef<Attribute>());
  all.append(steps);
  op->setAttr(
      name, xmlf::TermAttr::get(context, inner ? inner.getBare() : bare, all));
}

//===----------------------------------------------------------------------===//
// Terms
//===----------------------------------------------------------------------===//

void Elaborator::elaborateSubterm(const Event &event) {
  Type bare = writer.mention(event.source.root);
  Steps steps = generalise(event.source);
  apply(steps, witnesses.instantiate(event.source, event.target.root));
  if (event.partial != Event::whole) {
    auto &terms = partials[event.op];
    terms.resize(std::max<size_t>(terms.size(), event.partial + 1));
    terms[event.partial] = xmlf::TermAttr::get(context, bare, steps);
    return;
  }
  wrap(event.op, xmlf::resultName, bare, steps);
  auto terms = partials.find(event.op);
  if (terms == partials.end())
    return;
  if (llvm::any_of(terms->second, [](Attribute term) {
        return !cast<xmlf::TermAttr>(term).getSteps().empty();
      }))
    event.op->setAttr(xmlf::partialName,
                      ArrayAttr::get(context, terms->second));
  partials.erase(terms);
}

void Elaborator::elaborateInstance(const Event &event) {
  bool isNewtype = isa<ml::NewtypeOp>(event.op);
  Type bare = isNewtype ? writer.mention(event.source.root)
              : event.source.gen
                  ? writer.write(event.source)
                  : writer.boundOf(graph.find(event.source.root));
  Steps steps = isNewtype ? generalise(event.source) : Steps();
  apply(steps, witnesses.instantiate(event.source, event.target.root));
  wrap(event.op, ml::isPattern(event.op) ? xmlf::subjectName : xmlf::resultName,
       bare, steps);
}

void Elaborator::elaborateConformance(const Event &event) {
  Value value = event.value;
  Operation *op = value.getDefiningOp();
  bool isSeal = isa_and_present<ml::SealOp>(op);
  // Anything else is a parameter, which is used at the type that it has.
  if (!isSeal && !isPending(value))
    return;
  Type bare = isSeal ? writer.write(event.source) : value.getType();
  Steps steps = isSeal ? Steps() : generalise(event.source);
  apply(steps, witnesses.conform(event.source, event.target));
  wrap(op, xmlf::resultName, bare, steps);
  value.setType(writer.write(event.target));
}

void Elaborator::elaborateLet(Operation *op, Node gen) {
  Region &last = op->getRegions().back().empty() ? op->getRegion(0)
                                                 : op->getRegions().back();
  OperandRange values = last.front().back().getOperands();
  Nodes roots;
  SmallVector<WitnessAttr> instances;
  // A definition that has a scheme of its own is used at an instance of it.
  for (auto [variable, value] : llvm::zip(op->getResults(), values)) {
    roots.push_back(schemes[variable].root);
    auto own = schemes.find(value);
    instances.push_back(own == schemes.end()
                            ? builder.reflex()
                            : witnesses.instantiate(own->second, roots.back()));
  }

  Steps shared;
  Nodes binders = abstractOver(gen, roots, shared);
  SmallVector<Attribute> terms;
  for (auto [root, instance, value] : llvm::zip(roots, instances, values)) {
    Type bare = value.getType(), abstracted = bare;
    for (Node binder : llvm::reverse(binders)) {
      instance = builder.outer(writer.nameOf(binder), instance);
      abstracted = xmlf::getForall(writer.nameOf(binder),
                                   writer.boundOf(binder), abstracted);
    }
    Steps steps = roots.size() == 1 ? shared : Steps();
    apply(steps, builder.trans({instance, narrow(binders, {gen, root})}));
    if (roots.size() == 1)
      return wrap(op, xmlf::resultName, bare, steps);
    terms.push_back(xmlf::TermAttr::get(context, abstracted, steps));
  }
  if (!shared.empty())
    op->setAttr(xmlf::abstractionsName, ArrayAttr::get(context, shared));
  if (llvm::any_of(terms, [](Attribute term) {
        return !cast<xmlf::TermAttr>(term).getSteps().empty();
      }))
    op->setAttr(xmlf::variablesName, ArrayAttr::get(context, terms));
}

void Elaborator::elaborate(const Event &event) {
  Value value = event.value;
  switch (event.kind) {
  case Event::Typed:
    return value.setType(writer.mention(event.target.root));
  case Event::Bound:
    schemes[value] = event.source;
    value.setType(writer.write(event.source));
    if (Operation *op = value.getDefiningOp();
        isa_and_present<ml::LetOp, ml::LetRecOp>(op) &&
        value == op->getResults().back())
      elaborateLet(op, event.source.gen);
    return;
  case Event::EndItem:
    return writer.restartNames();
  case Event::Subterm:
    return elaborateSubterm(event);
  case Event::Instance:
    return elaborateInstance(event);
  case Event::Conformance:
    return elaborateConformance(event);
  case Event::EmptyLet:
    return elaborateLet(event.op, event.source.gen);
  }
}

Value infer::elaborate(Declarations &declarations, mlf::Graph &graph,
                       ArrayRef<Event> events, MLIRContext *context) {
  context->getOrLoadDialect<xmlf::XMLFDialect>();
  Elaborator elaborator(declarations, graph, context);
  for (const Event &event : events) {
    elaborator.elaborate(event);
    if (elaborator.writer.tooDeep && event.value)
      return event.value;
  }
  return {};
}
