//===- System.cpp - The saturation engine, as the typer sees it -----------===//
//
// lib/Solver/Saturation is the paper. This folder adds the rest of OCaml:
// Flattening.cpp turns the typer's terms into flat types, Errors.cpp explains a
// clash, and Writing.h puts types on the IR.
//
//===----------------------------------------------------------------------===//

#include "Errors.h"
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

  Term variable(unsigned rank) override;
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
  };

  /// Makes `origin` the site of what comes next.
  void locate() { typing.context.site = sites.at(origin); }
  /// Reports a clash, if the last constraints led to one.
  void check();
  Term labelled(sat::Shape::Form shape, ArrayRef<Member> members,
                bool open = false, Flattening::Form form = Flattening::Shaped);
  void write(ArrayRef<Typed> list, Outlines &outlines);

  sat::Typing typing;
  sat::ConstraintSet &phi = typing.phi;
  Sites sites;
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
};

} // namespace

SaturationSystem::SaturationSystem(Declarations &declarations,
                                   const Options &options)
    : TypeSystem(declarations, options), terms(typing, declarations, sites) {
  typing.describe = [this](sat::Site site) -> std::string {
    auto loc =
        site ? sites.op(site)->getLoc()->findInstanceOf<FileLineColRange>()
             : FileLineColRange();
    return loc ? ("e@" + Twine(loc.getStartLine()) + ":" +
                  Twine(loc.getStartColumn()))
                     .str()
               : "e";
  };
}

void SaturationSystem::check() {
  if (failed || !typing.saturator.failed())
    return;
  InFlightDiagnostic diagnostic = error(origin->getLoc());
  if (typing.saturator.error)
    describeClash(diagnostic, typing, sites);
  else
    diagnostic << "this definition passes the limit of "
               << typing.saturator.growthLimit << " variables and constraints";
}

//===----------------------------------------------------------------------===//
// Types and constraints
//===----------------------------------------------------------------------===//

Term SaturationSystem::variable(unsigned owner) {
  locate();
  llvm::SaveAndRestore context(typing.context);
  if (owner != rank())
    typing.context = {{}, typing.lets.ageAt(owner), typing.context.site};
  return terms.make(Flattening::Variable);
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
  // The library's types are read first, and are no part of the derivation.
  typing.saturator.trace.stream =
      typing.context.site ? options.saturationLog : nullptr;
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

void SaturationSystem::leaveLet(ArrayRef<Term> roots, bool expansive,
                                MutableArrayRef<Binding> results) {
  locate();
  SmallVector<sat::Var, 2> variables;
  for (Term root : roots)
    terms.relate(root, Left, variables.emplace_back(typing.fresh()));
  check();
  --currentRank;
  --typing.saturator.trace.depth;
  for (auto [scheme, result] :
       llvm::zip(typing.leaveLet(variables, expansive), results)) {
    schemes.push_back(std::move(scheme));
    result.id = schemes.size();
  }
}

Term SaturationSystem::instantiate(Binding scheme) {
  locate();
  if (failed)
    return TypeSystem::variable();
  Term instance = terms.fromVariable(typing.tVar({}, schemes[scheme.id - 1]));
  check();
  return instance;
}

//===----------------------------------------------------------------------===//
// Typing rules
//===----------------------------------------------------------------------===//

Term SaturationSystem::subterm(Operation *op, function_ref<Term()> rule,
                               function_ref<bool()>) {
  if (!rank())
    typing.saturator.trace.stream = options.saturationLog;
  Term type = rule();
  if (failed)
    return type;
  locate();
  if (isa<ml::ConstOp>(op)) {
    sat::Var alpha = typing.fresh();
    typing.tConst(alpha, *phi.types.shape(terms.peek(type)).head);
    return terms.fromVariable(alpha);
  }
  if (!typing.saturator.trace)
    return type;
  // Flattening calls most rules, so have it print them in order. The typer has
  // stated the premises of TIf itself.
  sat::Type flat = terms.flatten(type, Left);
  if (isa<ml::IfOp>(op))
    typing.conclude("TIf", flat);
  check();
  return type;
}

void SaturationSystem::defaultCase(Term subject, ArrayRef<Member> matched,
                                   function_ref<void(Term)> body) {
  locate();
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

void SaturationSystem::write(ArrayRef<Typed> list, Outlines &outlines) {
  for (const Typed &each : list) {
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
  auto waiting = llvm::make_range(
      std::stable_partition(
          values.begin(), values.end(),
          [&](const Typed &each) {
            return discard && (each.rank || !each.scheme ||
                               !hasFreeVariables(schemes[each.scheme.id - 1]));
          }),
      values.end());
  llvm::append_range(unsettled, waiting);
  values.erase(waiting.begin(), waiting.end());
  if (!values.empty()) {
    Outlines outlines(phi, *maker, phi.firstNewVariable());
    write(values, outlines);
    values.clear();
  }
  phi.checkpoint(discard);
  if (discard)
    terms.truncate(firstTerm);
  firstTerm = terms.size();
}

void SaturationSystem::attachTypes(ModuleOp) {
  if (!unsettled.empty()) {
    // The program's own variables come first, and name the weak variables.
    auto inner = std::stable_partition(
        unsettled.begin(), unsettled.end(),
        [](const Typed &each) { return each.scheme && !each.rank; });
    size_t count = inner - unsettled.begin();
    Outlines outlines(phi, *maker, 1);
    outlines.namesWeak = true;
    write(ArrayRef(unsettled).take_front(count), outlines);
    outlines.namesWeak = false;
    write(ArrayRef(unsettled).drop_front(count), outlines);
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
