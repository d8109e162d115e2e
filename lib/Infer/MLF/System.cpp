//===- System.cpp - OCaml's terms as graphic constraints ------------------===//

#include "System.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;

std::unique_ptr<TypeSystem> infer::createMLFSystem(Declarations &declarations,
                                                   const Options &options) {
  return std::make_unique<MLFSystem>(declarations, options);
}

void MLFSystem::noteForElaboration(const Event &event) {
  if (options.elaborate)
    events.push_back(event);
}

//===----------------------------------------------------------------------===//
// Types
//===----------------------------------------------------------------------===//

Term MLFSystem::rigid(StringRef name) {
  Node node = constraint.variable();
  constraint.makeUniversal(node);
  return {node.id};
}

Term MLFSystem::apply(const Head &head, ArrayRef<Term> args) {
  SmallVector<Node, 4> children;
  for (Term arg : args)
    children.push_back(nodeOf(arg));
  return {constraint.construct(head, children).id};
}

Term MLFSystem::row(Head::Form form, ArrayRef<Member> members, bool open,
                    bool allOptional) {
  SmallVector<mlf::Entry> entries;
  SmallVector<Node> children;
  for (const Member &member : members) {
    if (!entries.empty() && entries.back().label == member.label) {
      error(origin->getLoc())
          << "the tag `" << declarations.tagName(member.label).getValue()
          << " is used both with and without an argument";
      continue;
    }
    if (form == Head::Variant)
      firstUses.try_emplace(member.label, origin);
    entries.push_back(
        {member.label, allOptional || member.optional, !member.type});
    children.push_back(
        nodeOf(member.type ? member.type
                           : apply(declarations.builtin(Head::NoPayload), {})));
  }
  return {
      constraint.row(declarations.builtin(form), entries, children, open).id};
}

Term MLFSystem::variant(ml::VariantBound bound, ArrayRef<Member> tags,
                        bool rigid) {
  Term type = row(Head::Variant, tags, bound == ml::VariantBound::AtLeast);
  if (Node variable = graph.rowVariable(nodeOf(type)); variable && rigid)
    constraint.makeUniversal(variable);
  return type;
}

Term MLFSystem::tag(Member tag) {
  return row(Head::Variant, tag, /*open=*/true);
}

Term MLFSystem::cases(ArrayRef<Member> tags, bool open) {
  return row(Head::Variant, tags, open, /*allOptional=*/!open);
}

Term MLFSystem::record(ArrayRef<Member> fields) {
  return row(Head::Record, fields, /*open=*/false);
}

Term MLFSystem::reads(Member field) {
  return row(Head::Record, field, /*open=*/true);
}

Term MLFSystem::forall(unsigned count,
                       function_ref<Term(ArrayRef<Term>)> body) {
  Node type = constraint.quantify(count, [&](ArrayRef<Node> variables) {
    llvm::SaveAndRestore inner(currentRank, constraint.depth());
    return nodeOf(body(llvm::map_to_vector(
        variables, [](Node node) { return Term{node.id}; })));
  });
  if (type)
    return {type.id};
  error(origin->getLoc())
      << "a quantified variable that `as` takes out of its scope, or that is "
         "bound on an open recursive variant, is not supported";
  return variable(rank());
}

//===----------------------------------------------------------------------===//
// Edges
//===----------------------------------------------------------------------===//

void MLFSystem::flow(Term from, Term to) {
  if (failed)
    return;
  if (std::optional<mlf::Conflict> conflict =
          constraint.unify({from.id}, {to.id}))
    report(*conflict, nodeOf(from), nodeOf(to));
}

void MLFSystem::define(Term variable, Term type) {
  if (failed)
    return;
  std::optional<mlf::Conflict> conflict =
      constraint.unify({variable.id}, {type.id});
  if (!conflict)
    return;
  // Nothing can be bound on a node of a cycle.
  if (conflict->kind == mlf::Conflict::Forbidden &&
      graph.isVariable(nodeOf(variable)) && !graph.isRigid(nodeOf(variable)))
    error(origin->getLoc())
        << "a type that contains itself under a quantifier "
           "is not supported; declare a variant or a record type for it";
  else
    report(*conflict, nodeOf(variable), nodeOf(type));
}

Term MLFSystem::checked(Node expansion) {
  if (constraint.tooLarge && !failed)
    error(origin->getLoc()) << "a type here has more nodes than the limit of "
                            << mlf::Constraint::schemeLimit;
  return {expansion.id};
}

Term MLFSystem::instantiate(Binding binding) {
  mlf::Scheme scheme = schemes[binding.id];
  Node instance = constraint.expand(scheme);
  // The other instances only serve to check a scheme, or to define one.
  if (options.elaborate &&
      (isa<ml::UseOp, ml::GlobalOp, ml::NewtypeOp>(origin) ||
       ml::isPattern(origin)))
    events.push_back({.kind = Event::Instance,
                      .op = origin,
                      .source = scheme,
                      .target = {.root = instance}});
  // A type with nothing to copy stays the same term.
  return checked(instance == graph.find(scheme.root) ? scheme.root : instance);
}

/// `(a : τ)` is the coercion for τ, applied to `a`.
Term MLFSystem::annotate(Term value, function_ref<Term()> read) {
  auto [domain, codomain] = constraint.coercion([&] { return nodeOf(read()); });
  flow(value, {domain.id});
  if (codomain == domain)
    return value;
  if (ml::isExpression(origin))
    noteForElaboration({.kind = Event::Instance,
                        .op = origin,
                        .source = {.root = domain},
                        .target = {.root = codomain}});
  return {codomain.id};
}

void MLFSystem::conforms(Value value, Binding given, Binding wanted) {
  noteForElaboration({.kind = Event::Conformance,
                      .value = value,
                      .source = schemes[given.id],
                      .target = schemes[wanted.id]});
}

//===----------------------------------------------------------------------===//
// Gen nodes
//===----------------------------------------------------------------------===//

void MLFSystem::enterLet() {
  constraint.enter();
  ++currentRank;
}

/// All that is outside a gen node was made before it.
bool MLFSystem::mayExpose(Term type, ArrayRef<const Head *> heads) {
  std::vector<Node> roots = {nodeOf(type)}, nodes;
  for (Node older{1}; older.id < constraint.gen().id; ++older.id)
    if (graph.find(older).id > constraint.gen().id)
      roots.push_back(older);
  graph.listBottomUp(roots, [](Node) { return true; }, nodes);
  return llvm::any_of(nodes, [&](Node node) {
    return llvm::is_contained(heads, graph[node].head);
  });
}

bool MLFSystem::mentionsRigid(Binding binding) {
  std::vector<Node> nodes;
  graph.listBottomUp(
      schemes[binding.id].root, [](Node) { return true; }, nodes);
  return llvm::any_of(nodes, [&](Node node) {
    return graph[node].universal && graph.binder(node) == constraint.gen();
  });
}

void MLFSystem::leaveLet(ArrayRef<Term> roots, bool expansive,
                         MutableArrayRef<Binding> bindings) {
  auto nodes =
      llvm::map_to_vector<2>(roots, [](Term root) { return Node{root.id}; });
  Node gen = constraint.leave(nodes, [&] { return expansive; });
  --currentRank;
  for (auto [root, binding] : llvm::zip_equal(nodes, bindings)) {
    binding.id = schemes.size();
    schemes.push_back({gen, root});
  }
  if (roots.empty() && isa<ml::LetOp>(origin))
    noteForElaboration(
        {.kind = Event::EmptyLet, .op = origin, .source = {gen}});
}

/// Types a term under a gen node of its own, and returns an instance of it.
Term MLFSystem::generalised(Operation *op, unsigned partial,
                            function_ref<Term()> rule,
                            function_ref<bool()> isExpansive) {
  enterLet();
  Node root = nodeOf(rule());
  mlf::Scheme scheme{constraint.leave(root, isExpansive), root};
  --currentRank;
  if (!options.elaborate && !options.typeGraph)
    return checked(constraint.expandInPlace(scheme));
  Node instance = constraint.expand(scheme);
  noteForElaboration({.kind = Event::Subterm,
                      .partial = partial,
                      .op = op,
                      .source = scheme,
                      .target = {.root = instance}});
  return checked(instance);
}

Term MLFSystem::subterm(Operation *op, function_ref<Term()> rule,
                        function_ref<bool()> isExpansive) {
  if (trial && isa<ml::UseOp>(op) && op->getOperand(0) == trial->variable)
    return {trial->uses.emplace_back(constraint.variable()).id};
  // The gen node of a variable would only give back the scheme that it has.
  if (isa<ml::UseOp, ml::GlobalOp, ml::ConstOp>(op))
    return rule();
  return generalised(op, Event::whole, rule, isExpansive);
}

Term MLFSystem::partialTerm(Operation *op, unsigned index,
                            function_ref<Term()> rule) {
  return generalised(op, index, rule, [&] { return isa<ml::ApplyOp>(op); });
}
