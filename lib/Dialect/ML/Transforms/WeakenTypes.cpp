//===- WeakenTypes.cpp - Keep only what an engine's types promise ---------===//
//
// Lowering reads types as ML's. Under subtyping `'a -> 'a -> bool` does not say
// that two values are alike, and under MLF a variable may stand for a scheme.
// So of the program's types this pass keeps one kind of fact, which every
// engine means in the same way: that all values here have some declared type
// with no parameters. The library was typed as ML, and keeps its types.
//
//===----------------------------------------------------------------------===//

#include "Support/Representation.h"
#include "sluice/Dialect/ML/Transforms/Passes.h"
#include "sluice/Dialect/XMLF/XMLF.h"

using namespace mlir;

namespace sluice::ml {
#define GEN_PASS_DEF_WEAKENTYPES
#include "sluice/Dialect/ML/Transforms/Passes.h.inc"

namespace {
class Weakener {
public:
  explicit Weakener(ModuleOp module)
      : unknown(VarType::get(module.getContext(),
                             StringAttr::get(module.getContext(), "_"))) {
    for (LibraryOp library : module.getOps<LibraryOp>())
      for (ExportOp op : library.getOps<ExportOp>())
        exports[op.getSymbolAttr()] = op.getVariable();
  }

  void run(ProgramOp program);

private:
  Type findScheme(Value use);
  Type instantiate(Type scheme, TypeRange arguments);

  Type unknown;
  DenseMap<Attribute, Value> exports;
};
} // namespace

/// The ML type of the library value or the primitive that `use` names, if any.
Type Weakener::findScheme(Value use) {
  while (Operation *op = use.getDefiningOp()) {
    if (auto global = dyn_cast<GlobalOp>(op)) {
      Value variable = exports.lookup(global.getSymbolAttr());
      return variable ? variable.getType() : nullptr;
    }
    if (auto external = dyn_cast<ExternalOp>(op))
      return external.getDeclared();
    if (auto let = dyn_cast<LetOp>(op); let && let.getPattern().empty())
      use = getYielded(let.getValue());
    else if (isa<UseOp, SealOp>(op))
      use = op->getOperand(0);
    else
      break;
  }
  return nullptr;
}

/// An instance at which a call is well typed in ML. A variable is known if it
/// stands only for whole arguments, all of one type, and for the result.
Type Weakener::instantiate(Type scheme, TypeRange arguments) {
  if (auto poly = dyn_cast<PolyType>(scheme))
    scheme = poly.getBody();
  Substitution instances;
  auto forget = [&](VarType variable) {
    instances[variable.getName()] = unknown;
  };
  Type rest = scheme;
  for (Type argument : arguments) {
    auto arrow = dyn_cast<ArrowType>(rest);
    if (!arrow)
      break;
    auto variable = dyn_cast<VarType>(arrow.getParam());
    if (!variable || arrow.getLabel().getValue().starts_with("?"))
      arrow.getParam().walk(forget);
    else if (instances.try_emplace(variable.getName(), argument)
                 .first->second != argument)
      forget(variable);
    rest = arrow.getResult();
  }
  if (auto result = dyn_cast<VarType>(rest))
    instances.try_emplace(result.getName(), unknown);
  else
    rest.walk(forget);
  return substitute(scheme, instances);
}

void Weakener::run(ProgramOp program) {
  auto weaken = [&](Value value) {
    auto named = dyn_cast<ConType>(value.getType());
    if (!named || !named.getArgs().empty())
      value.setType(unknown);
  };
  program.walk([&](Operation *op) {
    llvm::for_each(op->getResults(), weaken);
    for (Region &region : op->getRegions())
      if (!region.empty())
        llvm::for_each(region.getArguments(), weaken);
  });
  program.walk([&](ApplyOp apply) {
    Value callee = apply.getCallee();
    if (callee.hasOneUse() &&
        isa_and_present<UseOp, GlobalOp>(callee.getDefiningOp()))
      if (Type scheme = findScheme(callee))
        callee.setType(instantiate(scheme, apply.getArgs().getTypes()));
  });
}

namespace {
struct WeakenTypesPass : impl::WeakenTypesBase<WeakenTypesPass> {
  void runOnOperation() override {
    ModuleOp module = getOperation();
    if (hasMLTypes(module))
      return markAllAnalysesPreserved();
    xmlf::erase(module);
    for (ProgramOp program : module.getOps<ProgramOp>())
      Weakener(module).run(program);
  }
};
} // namespace

} // namespace sluice::ml
