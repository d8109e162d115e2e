//===- Reduce.cpp - The six reduction rules for type applications ---------===//
//
//   a[ε]                   ⟶  a
//   a[φ; φ']               ⟶  a[φ][φ']
//   a[O]                   ⟶  Λ(α ≥ ⊥) a                     if α ∉ ftv(a)
//   (Λ(α ≥ τ) a)[N]        ⟶  a{α⊳ ← ε}{α ← τ}
//   (Λ(α ≥ τ) a)[∀(≥ φ)]   ⟶  Λ(α ≥ τ[φ]) a{α⊳ ← φ; α⊳}
//   (Λ(α ≥ τ) a)[∀(α ≥) φ] ⟶  Λ(α ≥ τ) (a[φ])
//
// They apply in every context. Outer terms go first, since reducing one changes
// the witnesses inside it, and never those outside. The abstractions that the
// variables of one `let` share stay, since each variable applies them its way.
//
//===----------------------------------------------------------------------===//

#include "Substitution.h"

#include "sluice/Dialect/ML/IR/TermOps.h"
#include "sluice/Infer/Reduce/Reduce.h"
#include "sluice/Infer/Verify/Verify.h"

#include "mlir/IR/Iterators.h"
#include "mlir/Pass/Pass.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::xmlf;

namespace sluice::xmlf {
#define GEN_PASS_DECL_REDUCETYPEAPPLICATIONS
#define GEN_PASS_DEF_REDUCETYPEAPPLICATIONS
#include "sluice/Dialect/XMLF/XMLFPasses.h.inc"
} // namespace sluice::xmlf

namespace {

/// A place that a `TermAttr` wraps: an attribute of an op, or an entry of it.
struct Site {
  Operation *op;
  StringRef name;
  std::optional<unsigned> entry{};
};

struct ReducePass : xmlf::impl::ReduceTypeApplicationsBase<ReducePass> {
  void runOnOperation() override;

  TermAttr reduce(Site site, TermAttr term);
  bool reduceRedex(Site site, Type &bare, SmallVectorImpl<Attribute> &inside,
                   WitnessAttr witness, SmallVectorImpl<Attribute> &outside);
  bool isValue(Site site);

  FreshNames fresh;
  SymbolTable *symbols = nullptr;
};

} // namespace

//===----------------------------------------------------------------------===//
// Sites
//===----------------------------------------------------------------------===//

/// Replaces the terms of an op's sites, the outermost first.
static void rewriteSites(Operation *op,
                         function_ref<TermAttr(Site, TermAttr)> rewrite) {
  SmallVector<Site> sites;
  for (StringRef name : {subjectName, resultName})
    if (op->hasAttr(name))
      sites.push_back({op, name});
  for (StringRef name : {variablesName, partialName})
    if (auto terms = op->getAttrOfType<ArrayAttr>(name))
      for (unsigned step = 0, count = terms.size(); step < count; ++step)
        sites.push_back(
            {op, name, isa<ml::ApplyOp>(op) ? count - 1 - step : step});

  for (Site site : sites) {
    if (!site.entry) {
      TermAttr term = rewrite(site, op->getAttrOfType<TermAttr>(site.name));
      if (term.getSteps().empty())
        op->removeAttr(site.name);
      else
        op->setAttr(site.name, term);
      continue;
    }
    TermAttr term = rewrite(site, cast<TermAttr>(op->getAttrOfType<ArrayAttr>(
                                      site.name)[*site.entry]));
    auto terms = llvm::to_vector(op->getAttrOfType<ArrayAttr>(site.name));
    terms[*site.entry] = term;
    op->setAttr(site.name, ArrayAttr::get(op->getContext(), terms));
  }
}

/// Substitutes in all that stands under a site. The variable is in scope
/// nowhere else, so the other sites of its op may be visited too.
static void substituteUnder(Operation *root, Substitution &substitution) {
  auto rewrite = [&](auto &rewrite, Attribute attribute) -> Attribute {
    if (auto term = dyn_cast<TermAttr>(attribute))
      return substitution(term);
    if (auto abstraction = dyn_cast<AbstractionAttr>(attribute))
      return substitution(abstraction);
    return ArrayAttr::get(
        root->getContext(),
        llvm::map_to_vector(cast<ArrayAttr>(attribute), [&](Attribute each) {
          return rewrite(rewrite, each);
        }));
  };
  auto retype = [&](Value value) {
    value.setType(substitution(value.getType()));
  };
  for (SmallVector<Operation *> worklist = {root}; !worklist.empty();) {
    Operation *subterm = worklist.pop_back_val();
    for (Value operand : subterm->getOperands())
      if (getParentTerm(operand))
        worklist.push_back(operand.getDefiningOp());
    subterm->walk([&](Operation *op) {
      llvm::for_each(op->getResults(), retype);
      for (Region &region : op->getRegions())
        if (!region.empty())
          llvm::for_each(region.getArguments(), retype);
      for (StringRef name : attributeNames)
        if (Attribute attribute = op->getAttr(name))
          op->setAttr(name, rewrite(rewrite, attribute));
    });
  }
}

/// The same, and in the site's own `bare` type and inner `steps`.
static void substitute(Substitution substitution, Site site, Type &bare,
                       SmallVectorImpl<Attribute> &steps) {
  substituteUnder(site.op, substitution);
  TermAttr term = substitution(TermAttr::get(bare.getContext(), bare, steps));
  bare = term.getBare();
  steps.assign(term.getSteps().begin(), term.getSteps().end());
}

/// Collects the item's names. False if two of its abstractions have the same.
static bool hasDistinctNames(Operation *item, NameSet &names) {
  NameSet abstracted;
  bool areDistinct = true;
  auto note = [&](Attribute step) {
    if (auto abstraction = dyn_cast<AbstractionAttr>(step))
      areDistinct &= abstracted.insert(abstraction.getName()).second;
  };
  item->walk([&](Operation *op) {
    collectNames(op->getRawDictionaryAttrs(), names);
    for (Type type : op->getResultTypes())
      collectNames(TypeAttr::get(type), names);
    if (auto shared = op->getAttrOfType<ArrayAttr>(abstractionsName))
      llvm::for_each(shared, note);
    rewriteSites(op, [&](Site, TermAttr term) {
      llvm::for_each(term.getSteps(), note);
      return term;
    });
  });
  return areDistinct;
}

//===----------------------------------------------------------------------===//
// The rules
//===----------------------------------------------------------------------===//

bool ReducePass::isValue(Site site) {
  if (site.name == resultName)
    return !verify::isExpansive(site.op, *symbols);
  return !isa<ml::ApplyOp>(site.op);
}

/// Reduces `(Λ a)[witness]`, where the Λ is the last of the steps `inside`.
/// `outside` has the steps still to be seen, the next one last.
bool ReducePass::reduceRedex(Site site, Type &bare,
                             SmallVectorImpl<Attribute> &inside,
                             WitnessAttr witness,
                             SmallVectorImpl<Attribute> &outside) {
  MLIRContext *context = &getContext();
  WitnessBuilder builder{context};
  auto abstraction = cast<AbstractionAttr>(inside.back());
  StringAttr name = abstraction.getName();
  if (witness.getRule() == Rule::QuantElim) {
    ++elim;
    inside.pop_back();
    substitute({fresh, name, abstraction.getBound(), builder.reflex()}, site,
               bare, inside);
  } else if (witness.getRule() == Rule::Outer) {
    ++outer;
    outside.push_back(inside.pop_back_val());
    outside.push_back(Substitution::renaming(fresh, witness.getName(),
                                             name)(witness.getParts()[0]));
    return true;
  } else if (witness.getRule() == Rule::Inner) {
    // A non-value may be abstracted over a covariant variable, but not over the
    // variables of an instance of it.
    NameSet mentioned;
    collectNames(witness, mentioned);
    auto wouldEnter = [&](Attribute step) {
      auto later = dyn_cast<AbstractionAttr>(step);
      return later && mentioned.contains(later.getName());
    };
    WitnessAttr step = witness.getParts()[0];
    Type bound = computeInstance(fresh, abstraction.getBound(), step);
    if (!bound || (llvm::any_of(outside, wouldEnter) && !isValue(site)))
      return false;
    ++inner;
    inside.pop_back();
    substitute({fresh, name, {}, builder.trans({step, builder.hyp(name)})},
               site, bare, inside);
    outside.push_back(AbstractionAttr::get(context, name, bound));
  } else {
    return false;
  }
  // The substitution may have made new redexes.
  llvm::append_range(outside, llvm::reverse(inside));
  inside.clear();
  return true;
}

TermAttr ReducePass::reduce(Site site, TermAttr term) {
  MLIRContext *context = &getContext();
  Type bare = term.getBare();
  SmallVector<Attribute> inside, outside(llvm::reverse(term.getSteps()));
  while (!outside.empty()) {
    Attribute step = outside.pop_back_val();
    auto witness = dyn_cast<WitnessAttr>(step);
    if (!witness) {
      inside.push_back(step);
    } else if (witness.getRule() == Rule::Reflex) {
      ++reflex;
    } else if (witness.getRule() == Rule::Trans) {
      ++trans;
      llvm::append_range(outside, llvm::reverse(witness.getParts()));
    } else if (witness.getRule() == Rule::QuantIntro) {
      ++intro;
      inside.push_back(AbstractionAttr::get(context, fresh.make(context),
                                            getBottom(context)));
    } else if (inside.empty() || !isa<AbstractionAttr>(inside.back()) ||
               !reduceRedex(site, bare, inside, witness, outside)) {
      inside.push_back(step);
    }
  }
  return TermAttr::get(context, bare, inside);
}

void ReducePass::runOnOperation() {
  ModuleOp module = getOperation();
  SymbolTable table(module);
  symbols = &table;
  for (ml::ProgramOp program : module.getOps<ml::ProgramOp>())
    for (Operation &item : program.getItems().getOps()) {
      fresh = {};
      if (!hasDistinctNames(&item, fresh.taken)) {
        item.emitError("two type abstractions of one name in a definition are "
                       "not supported");
        return signalPassFailure();
      }
      // Backwards, an op comes before its operands.
      item.walk<WalkOrder::PreOrder, ReverseIterator>([&](Operation *op) {
        rewriteSites(
            op, [&](Site site, TermAttr term) { return reduce(site, term); });
      });
    }
}

void xmlf::registerReducePass() { PassRegistration<ReducePass>(); }
