//===- Structural.cpp - Recording constraints -----------------------------===//

#include "StructuralSolver.h"

using namespace sluice::solver;

/// Fusing two nodes forgets which way a value went, so a tracing run fuses none
/// that it can keep apart.
static StructuralOptions adjust(StructuralOptions options) {
  if (options.tracing)
    options.collapseCycles = options.reduceChains = options.minimize = false;
  return options;
}

StructuralSolver::StructuralSolver(const StructuralOptions &options)
    : SkeletonSolver(options.recursiveTypes),
      graph(skeletons, adjust(options)) {
  expansion.equatesByEdges = options.tracing;
  collection.usesProxies = !options.tracing;
}

Node StructuralSolver::fresh(Shape shape, unsigned rank) {
  if (!shape)
    return {};
  skeletons.lower(shape, rank);
  return graph.add(skeletons[shape].kind, shape, rank);
}

Node StructuralSolver::make(const Constructor &head,
                            llvm::ArrayRef<Node> parts) {
  assert(parts.size() <= head.parameters.size() && "too many parts");
  llvm::SmallVector<Shape, 8> shapes;
  for (Node part : parts.take_front(head.arity))
    shapes.push_back(graph[part].shape);
  Node node = graph.add(Kind::Type, skeletons.term(head, shapes), rank());
  if (llvm::any_of(parts, [](Node part) { return bool(part); })) {
    graph.allocateParts(node, head.parameters.size());
    // Fusing or lowering the term must not constrain what it does not use.
    for (unsigned i = 0; i < parts.size(); ++i)
      if (head.parameters[i].variance != Variance::Unused)
        graph.parts(node)[i] = parts[i];
  }
  return node;
}

Node StructuralSolver::part(Node node, unsigned index) {
  if (!node)
    return {};
  node = graph.find(node);
  assert(graph.head(node) && index < graph.head(node)->parameters.size() &&
         "no such part");
  graph.expand(node);
  return graph.part(node, index);
}

Node StructuralSolver::peek(Node node, unsigned index) {
  node = graph.find(node);
  if (graph.isSealed(node) &&
      !(graph[node].isExpanded() && graph.parts(node)[index])) {
    const Parameter &parameter = graph.head(node)->parameters[index];
    if (!hasShape(parameter.kind) && parameter.variance != Variance::Invariant)
      return {};
  }
  return part(node, index);
}

bool StructuralSolver::flow(Node from, Node to) {
  if (!from || !to)
    return true;
  from = graph.find(from);
  to = graph.find(to);
  assert(graph[from].kind == graph[to].kind && "kinds differ");
  if (!hasShape(graph[from].kind)) {
    if (!muted)
      graph.connect({.from = from, .to = to, .trace = trace()});
    return true;
  }
  // Generate≤.
  if (!unify(graph[from].shape, graph[to].shape))
    return false;
  if (muted)
    return true;
  assert((from == to || !graph.isSealed(to)) &&
         "an instance is on the right of a constraint");
  if (graph.isJustALevel(from)) {
    if (graph.isBlank(from))
      return true;
    from = graph.levelOf(from);
    to = graph.levelOf(to);
  }
  graph.connect({.from = from, .to = to, .trace = trace()});
  return true;
}

void StructuralSolver::guard(Node from, Node to) {
  if (!from || !to || muted)
    return;
  assert(!graph.isSealed(graph.find(to)) &&
         "an instance is on the right of a constraint");
  from = graph.find(from);
  if (graph.isJustALevel(from)) {
    if (graph.isBlank(from))
      return;
    from = graph.levelOf(from);
  }
  to = graph.strip(graph.find(to));
  auto labelsOf = [&](Node node) {
    return graph[node].kind == Kind::AtomRow ? Labels::Occurrences
                                             : Labels::All;
  };
  // With an atom between them, two wide ends cost their sum, not their product.
  if (graph[from].kind != Kind::Atom && graph[to].kind != Kind::Atom) {
    Node between = graph.addAtom(rank());
    graph.connect(graph.leak(from, between, labelsOf(from)));
    from = between;
  }
  graph.connect(graph.leak(
      from, to, graph.labelSets.intersect(labelsOf(from), labelsOf(to)),
      trace()));
}

void StructuralSolver::flowAt(Node from, Node to, const LabelSet &set) {
  if (!from || !to || muted)
    return;
  assert(
      (graph[from].kind == Kind::AtomRow || graph[to].kind == Kind::AtomRow) &&
      "neither end has labels");
  if (Labels labels = graph.labelSets.intern(set); labels != Labels::None)
    graph.connect(
        graph.leak(graph.find(from), graph.find(to), labels, trace()));
}

void StructuralSolver::flowIf(Shape shape, Traits traits, Node from, Node to) {
  if (!shape || !from || !to || muted)
    return;
  assert(graph[from].kind == Kind::Atom && graph[to].kind == Kind::Atom &&
         "the ends must be atoms");
  graph.connect({.from = graph.find(from),
                 .to = graph.find(to),
                 .condition = shape,
                 .trace = trace(),
                 .traits = traits});
}

void StructuralSolver::atLeast(Node node, Level level) {
  if (level != 0)
    guard(graph.source(level), node);
}

void StructuralSolver::atMost(Node node, Level level) {
  if (level != graph.options.lattice->top())
    guard(node, graph.options.tracing ? graph.distinctSink(level)
                                      : graph.sink(level));
}

std::vector<std::pair<llvm::StringRef, uint64_t>>
StructuralSolver::statistics() {
  const Statistics &counts = graph.statistics;
  return {{"multi-skeletons", skeletons.size() - 1},
          {"multi-equations", counts.nodes},
          {"collapsed-cycles", counts.cycles},
          {"reduced-chains", counts.chains},
          {"collected-garbage", counts.garbage},
          {"minimized", counts.minimized},
          {"hash-consed", counts.hashConsed},
          {"expanded", counts.expanded},
          {"schemes", schemes.size()},
          {"scheme-nodes", schemes.storedNodes()},
          {"scheme-edges", schemes.storedEdges()}};
}

bool SkeletonSolver::hasCyclicShapes() {
  Heights heights(skeletons);
  heights.clear();
  for (Shape shape{1}; shape.id < skeletons.size(); ++shape.id)
    if (Heights::isCyclic(heights.of(shape)))
      return true;
  return false;
}

bool sluice::solver::hasCyclicShapes(Solver &solver) {
  return static_cast<SkeletonSolver &>(solver).hasCyclicShapes();
}

std::unique_ptr<Solver>
sluice::solver::createStructuralSolver(const StructuralOptions &options) {
  if (!options.lattice)
    return createErasedSolver(options.recursiveTypes);
  return std::make_unique<StructuralSolver>(options);
}
