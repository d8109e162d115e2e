//===- System.cpp - OCaml's types as those of MLsub -----------------------===//

#include "System.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;
using mlsub::Ends;
using mlsub::Letter;
using mlsub::noState;
using mlsub::Polarity;
using mlsub::StateId;

std::unique_ptr<TypeSystem>
infer::createAlgebraicSystem(Declarations &declarations,
                             const Options &options) {
  return std::make_unique<AlgebraicSystem>(declarations, options);
}

AlgebraicSystem::AlgebraicSystem(Declarations &declarations,
                                 const Options &options)
    : TypeSystem(declarations, options),
      writer(declarations, automaton.alphabet), terms(1), definitions(1),
      places(1) {
  automaton.onType = [this](ArrayRef<uint32_t> indices,
                            const mlsub::PolarType *type) {
    Type result = type ? writer.write(*type) : writer.wildcard();
    for (uint32_t index : indices)
      types[index].second = result;
  };
}

//===----------------------------------------------------------------------===//
// Types
//===----------------------------------------------------------------------===//

void AlgebraicSystem::notePlace() {
  if (std::exchange(placed, origin) == origin)
    return;
  // What is only declared is made or used wherever it is named.
  automaton.place = 0;
  if (!origin || inFormat ||
      isa<ml::ExportOp, ml::ExternalOp, ml::AssumeOp, ml::SealOp>(origin))
    return;
  automaton.place = places.size();
  places.push_back(origin);
}

Term AlgebraicSystem::add(Ends ends) {
  terms.push_back(ends);
  return {static_cast<uint32_t>(terms.size() - 1)};
}

StateId AlgebraicSystem::build(Polarity polarity, const mlsub::Symbol *symbol,
                               ArrayRef<Term> targets) {
  SmallVector<StateId, 8> states;
  for (auto [letter, target] : llvm::zip_equal(symbol->letters, targets)) {
    Ends ends = terms[target.id];
    states.push_back(mlsub::across(letter, polarity) == Polarity::Positive
                         ? ends.positive
                         : ends.negative);
    if (target && states.back() == noState)
      return noState;
  }
  notePlace();
  return automaton.construct(polarity, symbol, states);
}

Ends AlgebraicSystem::buildBoth(const mlsub::Symbol *symbol,
                                ArrayRef<Term> targets) {
  return {build(Polarity::Negative, symbol, targets),
          build(Polarity::Positive, symbol, targets)};
}

Term AlgebraicSystem::variable() { return add(automaton.variable()); }

Term AlgebraicSystem::variable(unsigned rank) {
  return add(automaton.variable(rank));
}

std::pair<Term, Term> AlgebraicSystem::invariantParameter() {
  Ends read = automaton.variable(), written = automaton.variable();
  return {add({read.negative, written.positive}),
          add({written.negative, read.positive})};
}

Term AlgebraicSystem::rigid(StringRef name) {
  return add(buildBoth(automaton.freeze(writer.meaningOfRigid(name)), {}));
}

Term AlgebraicSystem::apply(const Head &head, ArrayRef<Term> args) {
  const mlsub::Symbol *&symbol = symbols[&head];
  if (!symbol) {
    SmallVector<Variance> variances;
    for (unsigned i = 0; i != head.arity; ++i)
      variances.push_back(varianceOf(head, i));
    symbol = automaton.alphabet.constructor(&head, variances);
  }
  SmallVector<Term, 8> targets;
  for (Letter letter : symbol->letters)
    targets.push_back(args[mlsub::fieldOf(letter)]);
  return add(buildBoth(symbol, targets));
}

AlgebraicSystem::Field AlgebraicSystem::fieldOf(Member tag) {
  return {automaton.alphabet.tag(
              tag.label, static_cast<bool>(tag.type),
              ml::hashVariantTag(declarations.tagName(tag.label))),
          tag.type};
}

Ends AlgebraicSystem::buildVariant(MutableArrayRef<Field> tags, bool open) {
  llvm::sort(tags, llvm::less_first());
  const mlsub::Symbol *symbol = automaton.alphabet.variant(
      llvm::to_vector(llvm::make_first_range(tags)), open);
  auto payloads = llvm::to_vector(llvm::make_second_range(tags));
  return open ? Ends{build(Polarity::Negative, symbol, payloads), noState}
              : buildBoth(symbol, payloads);
}

Term AlgebraicSystem::tag(Member tag) { return cases(tag, /*open=*/false); }

Term AlgebraicSystem::cases(ArrayRef<Member> tags, bool open) {
  auto fields =
      llvm::map_to_vector(tags, [&](Member tag) { return fieldOf(tag); });
  return add(buildVariant(fields, open));
}

Term AlgebraicSystem::variant(ml::VariantBound bound, ArrayRef<Member> tags,
                              bool rigid) {
  bool open = bound == ml::VariantBound::AtLeast;
  if (bound == ml::VariantBound::Exact)
    return cases(tags, /*open=*/false);
  if (!rigid) {
    // An inexact type is a variable, between the tags that it must have and
    // those that it may.
    Term between = variable();
    auto required = llvm::filter_to_vector(
        tags, [](const Member &tag) { return !tag.optional; });
    if (!required.empty())
      flow(cases(required, /*open=*/false), between);
    flow(between, cases(tags, open));
    return between;
  }

  // Frozen, what it leaves undecided becomes tags that nothing else has.
  SmallVector<Field> fields;
  for (Member tag : tags) {
    Letter &letter = fields.emplace_back(fieldOf(tag)).first;
    if (tag.optional)
      automaton.freezeRow(letter = automaton.alphabet.optionalTag(letter));
  }
  if (open) {
    Letter rest = automaton.alphabet.restOfRow(
        llvm::to_vector(llvm::make_first_range(fields)));
    automaton.freezeRow(rest);
    fields.emplace_back(rest, Term());
  }
  return add(buildVariant(fields, /*open=*/false));
}

/// Each field is a cell, so that `with` can give the type of its record back.
Term AlgebraicSystem::record(ArrayRef<Member> fields) {
  SmallVector<Letter> letters;
  SmallVector<Term> targets;
  for (Member field : fields) {
    Term cell = variable();
    flow(field.type, cell);
    letters.append(
        {mlsub::readLetter(field.label), mlsub::writeLetter(field.label)});
    targets.append(2, cell);
  }
  return add({noState, build(Polarity::Positive,
                             automaton.alphabet.record(letters), targets)});
}

Term AlgebraicSystem::reads(Member field) {
  return add(buildBoth(
      automaton.alphabet.record(mlsub::readLetter(field.label)), field.type));
}

Term AlgebraicSystem::writes(Member field) {
  return add(buildBoth(
      automaton.alphabet.record(mlsub::writeLetter(field.label)), field.type));
}

//===----------------------------------------------------------------------===//
// Constraints and polymorphism
//===----------------------------------------------------------------------===//

void AlgebraicSystem::flow(Term from, Term to) {
  if (failed)
    return;
  if (std::optional<mlsub::Failure> failure =
          automaton.biunify(terms[from.id].positive, terms[to.id].negative))
    report(*failure);
  checkLimits();
}

void AlgebraicSystem::enterLet() {
  ++currentRank;
  automaton.enterLet();
}

bool AlgebraicSystem::release() { return automaton.staysFrozenInside(); }

bool AlgebraicSystem::mayExpose(Term type, ArrayRef<const Head *> heads) {
  return automaton.exposes(terms[type.id].positive,
                           [&](const mlsub::Symbol &symbol) {
                             return llvm::is_contained(heads, symbol.meaning);
                           });
}

/// The functions of a group pass their arguments round, so each new one makes
/// the graph denser. Minimising unites the states that lie on a cycle.
void AlgebraicSystem::retain(ArrayRef<Term> defined, ArrayRef<Term> undefined) {
  if (failed || !automaton.isLetCostly())
    return;
  SmallVector<StateId *> ends;
  for (Term term : llvm::concat<const Term>(defined, undefined))
    ends.push_back(&terms[term.id].positive);
  for (Term term : undefined)
    ends.push_back(&terms[term.id].negative);
  auto roots = llvm::to_vector(llvm::make_pointee_range(ends));
  automaton.simplifyLet(roots);
  for (auto [end, root] : llvm::zip_equal(ends, roots))
    *end = root;
  checkLimits();
}

void AlgebraicSystem::leaveLet(ArrayRef<Term> roots, bool expansive,
                               MutableArrayRef<Binding> schemes) {
  --currentRank;
  if (failed)
    return;
  SmallVector<mlsub::Scheme, 2> made;
  automaton.leaveLet(
      llvm::map_to_vector<2>(
          roots, [&](Term root) { return terms[root.id].positive; }),
      expansive, made);
  for (auto [scheme, binding] : llvm::zip(made, schemes)) {
    binding.id = definitions.size();
    bool closed = scheme.isClosed();
    definitions.push_back({std::move(scheme), closed, {}, {}});
  }
  checkLimits();
}

Term AlgebraicSystem::instantiate(Binding scheme) {
  if (failed)
    return variable();
  notePlace();
  instance = {
      add({noState, automaton.instantiate(definitions[scheme.id].scheme)}),
      scheme};
  return instance.first;
}

Term AlgebraicSystem::subterm(Operation *op, function_ref<Term()> rule,
                              function_ref<bool()>) {
  if (auto format = dyn_cast<ml::FormatOp>(op))
    return typeFormat(format, rule);
  mlsub::Automaton::Scope start = automaton.scope();
  Term type = rule();
  if (failed)
    return type;
  // The type of an expression is an output, so only that end is kept.
  Ends before = terms[type.id];
  StateId output = automaton.finishSubterm(start, before.positive);
  checkLimits();
  return before.negative == noState && before.positive == output
             ? type
             : add({noState, output});
}

//===----------------------------------------------------------------------===//
// Results
//===----------------------------------------------------------------------===//

AlgebraicSystem::Definition &AlgebraicSystem::written(Binding scheme) {
  Definition &definition = definitions[scheme.id];
  if (definition.body)
    return definition;
  const mlsub::PolarType *type = automaton.describe(definition.scheme);
  definition.body = type ? writer.write(*type) : writer.wildcard();
  definition.quantified = writer.quantify(definition.body);
  return definition;
}

void AlgebraicSystem::typed(Value value, Term type) {
  if (failed)
    return;
  StateId output = terms[type.id].positive;
  if (const mlsub::Symbol *atom = automaton.atomOf(output)) {
    types.emplace_back(value, writer.writeAtom(*atom));
  } else if (type == instance.first && definitions[instance.second.id].closed) {
    types.emplace_back(value, written(instance.second).body);
  } else {
    automaton.watch(output, types.size());
    types.emplace_back(value, Type());
  }
}

void AlgebraicSystem::typed(Value variable, Binding scheme) {
  if (failed)
    return;
  if (rank() == 0 && !definitions[scheme.id].closed)
    unsettled.emplace_back(variable, scheme);
  else
    types.emplace_back(variable, written(scheme).quantified);
}

void AlgebraicSystem::endItem() {
  if (!automaton.endItem())
    keptTerms = terms.size();
  terms.resize(keptTerms);
  instance = {};
  writer.restartNames();
  // The item's ops are still in the cache.
  for (auto [value, type] : types)
    value.setType(type);
  types.clear();
  attachFormatTypes();
}

void AlgebraicSystem::attachTypes(ModuleOp) {
  writer.startNamingWeak();
  for (auto [variable, scheme] : unsettled) {
    const mlsub::PolarType *type =
        automaton.describe(definitions[scheme.id].scheme, /*settled=*/true);
    variable.setType(type ? writer.quantify(writer.write(*type))
                          : writer.wildcard());
  }
}

std::vector<std::pair<StringRef, uint64_t>> AlgebraicSystem::statistics() {
  const mlsub::Automaton::Counts &counts = automaton.counts;
  return {{"states", counts.states},
          {"biunified-pairs", counts.pairs},
          {"merges", counts.merges},
          {"schemes", counts.schemes},
          {"scheme-states", counts.schemeStates}};
}
