//===- System.cpp - The saturation engine, as the typer sees it -----------===//
//
// lib/Solver/Saturation is the paper. This folder adds the rest of OCaml:
// Flattening.cpp turns the typer's terms into flat types, Errors.cpp explains a
// clash, Tracing.cpp names terms in a trace, and Writing.h puts types on the
// IR.
//
//===----------------------------------------------------------------------===//

#include "Errors.h"
#include "Tracing.h"
#include "Writing.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;
using sat::Left;

namespace {

class SaturationSystem final : public TypeSystem {
public:
  SaturationSystem(Declarations &declarations, const Options &options);

  Term variable(unsigned owner) override;
  Term variable() override;
  Term rigid(StringRef name) override;
  Term apply(const Head &head, ArrayRef<Term> args) override;
  Term variant(ml::VariantBound bound, ArrayRef<Member> tags,
               bool rigid) override;
  Term tag(Member tag) override { return labelled(sat::Shape::Tag, tag); }
  Term record(ArrayRef<Member> fields) override {
    return labelled(sat::Shape::Record, fields);
  }
  Term cases(ArrayRef<Member> tags, bool open) override {
    return labelled(sat::Shape::Cases, tags, open);
  }
  Term reads(Member field) override {
    return labelled(sat::Shape::Field, field);
  }
  Term writes(Member field) override {
    return labelled(sat::Shape::Field, field, false, Flattening::Written);
  }

  void flow(Term from, Term to) override;
  void define(Term variable, Term type) override {
    if (!terms.define(variable, type))
      TypeSystem::define(variable, type);
  }

  void enterLet() override;
  bool release() override;
  bool mayExpose(Term type, ArrayRef<const Head *> heads) override;
  void leaveLet(ArrayRef<Term> roots, bool expansive,
                MutableArrayRef<Binding> results) override;
  Term instantiate(Binding scheme) override;

  Term subterm(Operation *op, function_ref<Term()> rule,
               function_ref<bool()> isExpansive) override;
  void defaultCase(Term subject, ArrayRef<Member> matched,
                   function_ref<void(Term)> body) override;
  bool hasSubtyping() const override { return true; }

  void typed(Value value, Term type) override {
    values.push_back({value, type, {}, typing.context.psi, rank()});
  }
  void typed(Value variable, Binding scheme) override {
    values.push_back({variable, {}, scheme, typing.context.psi, rank()});
  }
  void endItem() override;
  void attachTypes(ModuleOp module) override;
  std::vector<std::pair<StringRef, uint64_t>> statistics() override;

private:
  struct Typed {
    Value value;
    Term term;
    Binding scheme;
    sat::Alternative psi;
    unsigned rank;

    bool isExported() const { return scheme && !rank; }
  };

  /// Makes `origin` the site of what comes next.
  void locate();
  /// Reports a clash, if the last constraints led to one.
  void check();
  Term labelled(sat::Shape::Form shape, ArrayRef<Member> members,
                bool open = false, Flattening::Form form = Flattening::Shaped);
  void write(const Typed &each, Outlines &outlines);

  sat::Typing typing;
  sat::ConstraintSet &phi = typing.phi;
  Sites sites;
  Excerpts excerpts;
  Flattening terms;
  std::optional<TypeMaker> maker;
  std::deque<sat::Scheme> schemes;
  /// The rigid variables that have not been released, innermost last.
  std::vector<std::pair<const sat::Shape *, Term>> rigids;

  /// The values of this top-level item; those of earlier ones whose variables
  /// may yet get bounds; and the types of the others.
  std::vector<Typed> values, unsettled;
  std::vector<std::pair<Value, Type>> written;
  size_t firstTerm = 1;

  /// The last op at which `Alternatives::limitsPassed` grew, and its value.
  Operation *pastLimit = nullptr;
  uint64_t limitsSeen = 0;
};

} // namespace

SaturationSystem::SaturationSystem(Declarations &declarations,
                                   const Options &options)
    : TypeSystem(declarations, options), terms(typing, declarations, sites) {
  typing.printsRules = false;
  typing.describe = [this](sat::Site site) {
    return excerpts.of(sites.op(site));
  };
}

void SaturationSystem::locate() {
  typing.context.site = sites.at(origin);
  // The library's types are read first, and are no part of the derivation.
  typing.saturator.trace.stream =
      typing.context.site ? options.saturationLog : nullptr;
}

void SaturationSystem::check() {
  if (uint64_t count = phi.alternatives.limitsPassed;
      std::exchange(limitsSeen, count) != count) {
    pastLimit = origin;
    if (typing.saturator.trace)
      typing.saturator.trace.line("Limit", "constraints were made stronger");
  }
  if (failed || !typing.saturator.failed())
    return;
  InFlightDiagnostic diagnostic = error(origin->getLoc());
  if (typing.saturator.error)
    describeClash(diagnostic, typing, sites);
  else
    diagnostic << "this definition passes the limit of "
               << typing.saturator.growthLimit << " variables and constraints";
  if (pastLimit)
    diagnostic.attachNote(pastLimit->getLoc())
        << "the constraints grew past a limit here, and were made stronger; "
           "that may be the cause";
}

//===----------------------------------------------------------------------===//
// Types and constraints
//===----------------------------------------------------------------------===//

Term SaturationSystem::variable() {
  locate();
  return terms.make(Flattening::Variable);
}

/// It has a name, by which code outside this default case may use it.
Term SaturationSystem::variable(unsigned owner) {
  const sat::Lets::Frame &let = typing.lets.frameAt(owner);
  llvm::SaveAndRestore age(typing.context.age, let.age);
  llvm::SaveAndRestore psi(typing.context.psi, let.alternative);
  return variable();
}

Term SaturationSystem::rigid(StringRef name) {
  locate();
  const sat::Shape &shape = typing.lets.rigid({.name = name});
  return rigids.emplace_back(&shape, terms.make(Flattening::Shaped, &shape))
      .second;
}

Term SaturationSystem::apply(const Head &head, ArrayRef<Term> args) {
  locate();
  return terms.make(Flattening::Shaped, &phi.shapes.paramed(head),
                    llvm::map_to_vector<4>(
                        args, [](Term arg) { return Member{.type = arg}; }));
}

Term SaturationSystem::labelled(sat::Shape::Form shape,
                                ArrayRef<Member> members, bool open,
                                Flattening::Form form) {
  locate();
  SmallVector<Member, 4> parts = terms.relabel(members);
  return terms.make(form, &terms.shapeOf(shape, parts, open), parts);
}

Term SaturationSystem::variant(ml::VariantBound bound, ArrayRef<Member> tags,
                               bool rigid) {
  locate();
  SmallVector<Member, 4> parts = terms.relabel(tags);
  if (bound == ml::VariantBound::Exact)
    return terms.make(Flattening::Exact, nullptr, parts);
  bool open = bound == ml::VariantBound::AtLeast;
  sat::Shape row = {.form = sat::Shape::Row, .open = open};
  for (Member part : parts)
    if (open || part.optional)
      row.labels.push_back(part.label);
  if (!open && row.labels.empty())
    return terms.make(Flattening::Exact, nullptr, parts);
  row.row = phi.shapes.freshRow();
  return terms.make(open ? Flattening::AtLeast : Flattening::AtMost,
                    rigid ? &typing.lets.rigid(row) : nullptr, parts);
}

void SaturationSystem::flow(Term from, Term to) {
  if (failed)
    return;
  locate();
  terms.flow(from, to);
  check();
}

//===----------------------------------------------------------------------===//
// Polymorphism
//===----------------------------------------------------------------------===//

void SaturationSystem::enterLet() {
  ++currentRank;
  locate();
  typing.conclude("TLet", {});
  ++typing.saturator.trace.depth;
  typing.enterLet();
}

bool SaturationSystem::release() {
  if (!failed && typing.lets.findEscape())
    return false;
  llvm::SmallDenseMap<const sat::Shape *, sat::Var> variables;
  for (; !rigids.empty() && rigids.back().first->scope == phi.now;
       rigids.pop_back())
    terms.replace(rigids.back().second,
                  variables[rigids.back().first] = typing.fresh());
  if (!failed && !variables.empty())
    typing.lets.releaseConstants(
        [&](const sat::Shape &shape) { return variables.lookup(&shape); });
  check();
  return true;
}

bool SaturationSystem::mayExpose(Term type, ArrayRef<const Head *> heads) {
  locate();
  sat::Var root = typing.fresh();
  terms.relate(type, Left, root);
  check();
  return typing.lets.findExposed(root, [&](const sat::Shape &shape) {
    return llvm::is_contained(heads, shape.head);
  });
}

void SaturationSystem::leaveLet(ArrayRef<Term> roots, bool expansive,
                                MutableArrayRef<Binding> results) {
  locate();
  SmallVector<sat::Var, 2> variables;
  for (Term root : roots)
    terms.relate(root, Left, variables.emplace_back(typing.fresh()));
  check();
  --currentRank;
  for (auto [scheme, result] :
       llvm::zip(typing.leaveLet(variables, expansive), results)) {
    schemes.push_back(std::move(scheme));
    result.id = schemes.size();
  }
  check();
  --typing.saturator.trace.depth;
}

Term SaturationSystem::instantiate(Binding scheme) {
  locate();
  if (failed)
    return variable();
  Term instance = terms.fromVariable(typing.tVar({}, schemes[scheme.id - 1]));
  check();
  return instance;
}

//===----------------------------------------------------------------------===//
// Typing rules
//===----------------------------------------------------------------------===//

/// The typer works bottom up, so `Flattening` calls a rule after its premises.
/// A trace names the rule's variable first, to print the tree from its root.
Term SaturationSystem::subterm(Operation *op, function_ref<Term()> rule,
                               function_ref<bool()>) {
  if (!isa<ml::ConstOp>(op) && (!options.saturationLog || isa<ml::DoOp>(op)))
    return rule();
  locate();
  sat::Var alpha = typing.fresh();
  if (typing.saturator.trace)
    typing.conclude(ruleFor(op), alpha);
  llvm::SaveAndRestore deeper(typing.saturator.trace.depth,
                              typing.saturator.trace.depth + 1);
  Term type = rule();
  if (failed)
    return type;
  locate();
  terms.conclude(type, alpha);
  check();
  return terms.fromVariable(alpha);
}

void SaturationSystem::defaultCase(Term subject, ArrayRef<Member> matched,
                                   function_ref<void(Term)> body) {
  locate();
  typing.conclude("TMatchDefault", {});
  llvm::SaveAndRestore deeper(typing.saturator.trace.depth,
                              typing.saturator.trace.depth + 1);
  // The typer has typed the other cases, and lets each flow to the result.
  typing.tMatchDefault(
      {}, terms.shapeOf(sat::Shape::Cases, terms.relabel(matched)).labels,
      [&](sat::Var alpha) {
        terms.relate(subject, Left, alpha);
        check();
      },
      [](unsigned, sat::Var, sat::Var) {},
      [&](sat::Var others, sat::Var) { body(terms.fromVariable(others)); });
}

//===----------------------------------------------------------------------===//
// Results
//===----------------------------------------------------------------------===//

void SaturationSystem::write(const Typed &each, Outlines &outlines) {
  Type type;
  if (each.scheme)
    type = writeScheme(schemes[each.scheme.id - 1], phi, *maker, outlines);
  else if (sat::Type flat = terms.peek(each.term))
    type = outlines.write(flat);
  // What is found under an alternative justifies no optimisation.
  if (auto named = dyn_cast_or_null<ml::ConType>(type);
      !type || (each.psi && named && named.getArgs().empty()))
    type = maker->wildcard();
  written.push_back({each.value, type});
}

static bool hasFreeVariables(const sat::Scheme &scheme) {
  auto isFree = [](sat::Type type) {
    return type && type.sort() == sat::Type::Variable;
  };
  return llvm::any_of(scheme.constraints, [&](const sat::Disjunction &each) {
    return llvm::any_of(sat::bothSides, [&](sat::Side side) {
      return isFree(each.end(side)) ||
             llvm::any_of(scheme.types.arguments(each.end(side)), isFree);
    });
  });
}

/// Most items leave nothing behind but their schemes, and the next can reuse
/// their memory.
void SaturationSystem::endItem() {
  if (!maker && !values.empty())
    maker.emplace(values.front().value.getContext(), phi.shapes);
  bool discard = !phi.isPinned() && !options.saturationLog;
  std::optional<Outlines> outlines;
  for (const Typed &each : values) {
    if (!discard ||
        (each.isExported() && hasFreeVariables(schemes[each.scheme.id - 1])))
      unsettled.push_back(each);
    else
      write(each, outlines
                      ? *outlines
                      : outlines.emplace(phi, *maker, phi.firstNewVariable()));
  }
  values.clear();
  phi.checkpoint(discard);
  if (discard)
    terms.truncate(firstTerm);
  firstTerm = terms.size();
}

void SaturationSystem::attachTypes(ModuleOp) {
  if (!unsettled.empty()) {
    // The program's own variables come first, and name the weak variables.
    Outlines outlines(phi, *maker, 1);
    for (bool exported : {true, false}) {
      outlines.namesWeak = exported;
      for (const Typed &each : unsettled)
        if (each.isExported() == exported)
          write(each, outlines);
    }
  }
  for (auto [value, type] : written)
    value.setType(type);
}

std::vector<std::pair<StringRef, uint64_t>> SaturationSystem::statistics() {
  return {{"saturation-rules", typing.saturator.steps},
          {"schemes", schemes.size()},
          {"scheme-constraints", typing.lets.constraintsInSchemes},
          {"instances", typing.lets.instances},
          {"alternative-members", phi.alternatives.memberCount()}};
}

std::unique_ptr<TypeSystem>
infer::createSaturationSystem(Declarations &declarations,
                              const Options &options) {
  return std::make_unique<SaturationSystem>(declarations, options);
}
