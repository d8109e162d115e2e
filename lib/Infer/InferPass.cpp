//===- InferPass.cpp - The ml-infer pass ----------------------------------===//
//
//  1. Survey the module, and read its policy and its declarations.
//  2. Walk the library and the program, giving the solver their constraints.
//     With no mark there is no constant but `public`, so levels are left out.
//  3. If a level reaches a bound below it, walk again with a solver that keeps
//     the reason for each constraint, and report the paths.
//  4. Otherwise put the types on the IR.
//
// For an engine beyond ML, the walk over the program only resolves its names,
// and the `Typer` then types it.
//
//===----------------------------------------------------------------------===//

#include "Generator.h"
#include "Injectivity.h"
#include "Typer/Typer.h"

#include "sluice/Dialect/XMLF/XMLF.h"
#include "sluice/Infer/Passes.h"
#include "sluice/Solver/Unify/Unify.h"

#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/SaveAndRestore.h"
#include "mlir/Pass/Pass.h"

#include <ctime>

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;

namespace {

/// One walk over a module, with its own solver.
class Inference {
public:
  Inference(ModuleOp module, const Survey &survey, flow::Policy *policy)
      : module(module), survey(survey), policy(policy),
        declarations(module.getContext()) {}

  LogicalResult run(const Options &options, bool tracing);

  ModuleOp module;
  const Survey &survey;
  flow::Policy *policy;
  Declarations declarations;
  std::unique_ptr<solver::Solver> solver;
  std::optional<Generator> generator;
  Resolution resolution;
  std::vector<solver::Violation> violations;
  std::clock_t libraryTime = 0;
};

} // namespace

/// What the typing rules refer to, and the library loader always supplies.
static LogicalResult checkPredefined(Declarations &declarations, Location loc) {
  for (StringRef name :
       {"int", "char", "float", "string", "int32", "int64", "nativeint", "unit",
        "bool", "exn", "list", "array", "option", "lazy_t"}) {
    Declaration *type = declarations.findType(name);
    bool hasParameter = llvm::is_contained<StringRef>(
        {"list", "array", "option", "lazy_t"}, name);
    if (!type || type->role != Declaration::Nominal ||
        type->params.size() != hasParameter)
      return emitError(loc) << "the predefined type " << name << " is missing";
  }
  for (StringRef name : {"Match_failure", "Assert_failure", "Division_by_zero",
                         "Invalid_argument", "Failure", "Not_found",
                         "End_of_file", "Sys_error", "Undefined_lazy"})
    if (!declarations.findExtension(name))
      return emitError(loc)
             << "the predefined exception " << name << " is missing";
  return success();
}

std::optional<Engine> infer::findEngine(StringRef name) {
  const StringRef *found = llvm::find(engineNames, name);
  if (found == std::end(engineNames))
    return std::nullopt;
  return static_cast<Engine>(found - engineNames);
}

static std::unique_ptr<solver::Solver>
createSolver(const Options &options, flow::Policy *policy, bool tracing) {
  if (options.engine == Engine::Unify)
    return solver::createUnifySolver(
        {options.solver.recursiveTypes, options.constraintLog});
  solver::StructuralOptions solverOptions = options.solver;
  solverOptions.recursiveTypes |= isBeyondML(*options.engine);
  solverOptions.lattice = policy;
  solverOptions.tracing = tracing;
  return solver::createStructuralSolver(solverOptions);
}

static std::unique_ptr<TypeSystem> createSystem(Declarations &declarations,
                                                const Options &options) {
  if (options.engine == Engine::Algebraic)
    return createAlgebraicSystem(declarations, options);
  if (options.engine == Engine::Saturation)
    return createSaturationSystem(declarations, options);
  return createMLFSystem(declarations, options);
}

/// Settles the engine, and checks that it can do what the program needs.
static LogicalResult chooseEngine(ModuleOp module, const Survey &survey,
                                  Options &options) {
  if (Attribute recorded = module->getAttr(ml::engineAttrName);
      recorded && !options.engine) {
    if (auto name = dyn_cast<StringAttr>(recorded))
      options.engine = findEngine(name.getValue());
    if (!options.engine)
      return emitError(module.getLoc())
             << "the engine " << recorded << " is not supported";
  }
  options.engine = options.engine.value_or(Engine::Structural);
  if (options.engine == Engine::Structural ||
      !(survey.marked || options.forceLevels || options.flowTypes))
    return success();
  return emitError(survey.marked ? *survey.firstMark : module.getLoc())
         << (survey.marked ? "flow marks" : "flow types")
         << " are not supported by the engine '"
         << engineNames[static_cast<size_t>(*options.engine)]
         << "'; use 'structural'";
}

LogicalResult Inference::run(const Options &options, bool tracing) {
  declarations.nestsQuantifiers = options.engine == Engine::MLF;
  if (failed(declarations.read(module, survey.newtypes,
                               options.solver.recursiveTypes)) ||
      failed(checkPredefined(declarations, module.getLoc())) ||
      failed(checkInjectivity(declarations)))
    return failure();
  for (auto [type, loc] : survey.writtenTypes)
    if (failed(declarations.checkWritten(type, loc)))
      return failure();
  if (policy)
    declarations.layOutSlots();

  solver = createSolver(options, policy, tracing);
  generator.emplace(declarations, *solver, policy, survey, tracing);
  if (!tracing)
    generator->severityAt = options.severityAt;
  if (options.query)
    generator->openQuery(*options.query);
  if (!generator->checkDeclarations())
    return failure();

  std::clock_t start = std::clock();
  if (!generator->typeSection(survey.library->getRegion(0), /*isLibrary=*/true))
    return failure();
  libraryTime = std::clock() - start;
  if (survey.program) {
    Region &items = survey.program->getRegion(0);
    if (!(isBeyondML(*options.engine)
              ? generator->resolveSection(items, resolution)
              : generator->typeSection(items, /*isLibrary=*/false)))
      return failure();
  }
  generator->finishProgram();
  violations = solver->finish();
  return success(!solver->hasGivenUp() || generator->checkLimits(module));
}

LogicalResult infer::inferTypes(ModuleOp module, Options options,
                                Statistics *statistics) {
  bool borrowsLibrary = module.getOps<ml::LibraryOp>().empty();
  if (borrowsLibrary) {
    auto &loader =
        module.getContext()->getOrLoadDialect<ml::MLDialect>()->libraryLoader;
    if (!loader)
      return module.emitError(
          "the module has no library, and none can be loaded");
    if (failed(loader(module)))
      return failure();
  }
  llvm::scope_exit giveBack([&] {
    if (borrowsLibrary)
      ml::stripLibrary(module);
  });

  xmlf::erase(module);
  std::clock_t start = std::clock();
  Survey survey;
  flow::Policy policy;
  if (failed(survey.take(module)) ||
      failed(chooseEngine(module, survey, options)) ||
      failed(policy.read(module)))
    return failure();
  for (auto [levels, loc] : survey.writtenLevels)
    if (!policy.resolve(levels, loc))
      return failure();

  bool keepsLevels = survey.marked || options.forceLevels ||
                     options.flowTypes || options.query;
  Inference inference(module, survey, keepsLevels ? &policy : nullptr);
  LogicalResult walk = inference.run(options, /*tracing=*/false);
  if (options.query && inference.generator)
    inference.generator->answerQuery();
  if (failed(walk) || options.query)
    return walk;
  if (options.reportsAllowedFlows && survey.marked) {
    llvm::SaveAndRestore all(policy.tracesAllowedFlows, true);
    Inference traced(module, survey, &policy);
    if (succeeded(traced.run(options, /*tracing=*/true)))
      flow::reportAllowedFlows(traced.violations, traced.generator->causes,
                               policy);
  }
  if (!inference.violations.empty()) {
    if (!options.explainsLeaks)
      return failure();
    Inference traced(module, survey, &policy);
    if (succeeded(traced.run(options, /*tracing=*/true)))
      flow::reportLeaks(traced.violations.empty() ? inference.violations
                                                  : traced.violations,
                        traced.generator->causes, policy, module.getLoc());
    return failure();
  }
  if (!inference.generator->attachTypes(options.allowWeak))
    return failure();
  std::unique_ptr<TypeSystem> system;
  if (isBeyondML(*options.engine) && survey.program) {
    system = createSystem(inference.declarations, options);
    auto typeWith = [&](TypeSystem &each) {
      return Typer(inference.declarations, inference.resolution, each,
                   module.getContext())
          .typeProgram(survey.library, survey.program);
    };
    if (!system->run(module.getContext(), typeWith))
      return failure();
    system->attachTypes(module);
    if (system->failed ||
        (!options.allowWeak && !inference.generator->checkExports()))
      return failure();
    system->elaborate(module, inference.resolution);
    if (system->failed)
      return failure();
  }
  module->setAttr(
      ml::engineAttrName,
      StringAttr::get(module.getContext(),
                      engineNames[static_cast<size_t>(*options.engine)]));

  if (survey.program &&
      (options.flowTypes || (options.flowTypesIfMarked && survey.marked)))
    inference.generator->attachFlowTypes();

  if (statistics) {
    std::clock_t taken = std::clock() - start - inference.libraryTime;
    *statistics = {1000.0 * taken / CLOCKS_PER_SEC, survey.marked,
                   system ? system->statistics()
                          : inference.solver->statistics()};
  }
  return success();
}

namespace {

struct InferPass : PassWrapper<InferPass, OperationPass<ModuleOp>> {
  MLIR_DEFINE_EXPLICIT_INTERNAL_INLINE_TYPE_ID(InferPass)

  InferPass() = default;
  InferPass(const InferPass &other) : PassWrapper(other) {}

  StringRef getArgument() const override { return "ml-infer"; }
  StringRef getDescription() const override {
    return "Attach a type to every value, and check that secrets do not leak";
  }

  void getDependentDialects(DialectRegistry &registry) const override {
    registry.insert<xmlf::XMLFDialect>();
  }

  void runOnOperation() override {
    Options options{levels, flowTypes, allowWeak};
    if (engine.hasValue() &&
        !(options.engine = findEngine(engine.getValue()))) {
      emitError(getOperation().getLoc())
          << "the engine '" << engine.getValue() << "' is not supported";
      return signalPassFailure();
    }
    if (printConstraints)
      options.constraintLog = &llvm::errs();
    if (traceSaturation)
      options.saturationLog = &llvm::errs();
    options.flowTypesIfMarked = true;
    options.solver.recursiveTypes = rectypes;
    options.solver.collapseCycles = cycles;
    options.solver.reduceChains = chains;
    options.solver.collectGarbage = garbage;
    options.solver.minimize = minimize;
    options.solver.hashCons = hashCons;
    Statistics statistics;
    if (failed(inferTypes(getOperation(), options, &statistics)))
      return signalPassFailure();
    // MLIR's own statistics are compiled out of a release build.
    if (printStatistics)
      for (auto [name, count] : statistics.counts)
        llvm::errs() << name << ": " << count << '\n';
  }

  using Flag = Option<bool>;
  using Help = llvm::cl::desc;
  Option<std::string> engine{
      *this, "engine",
      Help("The engine: structural, unify, algebraic, saturation or mlf")};
  Flag printConstraints{*this, "print-constraints",
                        Help("Print the constraint that unify solves")};
  Flag traceSaturation{*this, "trace-saturation",
                       Help("Print the derivation that saturation builds")};
  Flag printStatistics{*this, "print-statistics",
                       Help("Print the solver's counts")};
  Flag levels{*this, "levels", Help("Keep levels even if there is no mark")};
  Flag flowTypes{*this, "flow-types",
                 Help("Attach flow schemes to top-level variables")};
  Flag allowWeak{*this, "allow-weak",
                 Help("Let exported variables keep weak types")};
  Flag rectypes{*this, "rectypes", Help("Allow equi-recursive types")};
  Flag cycles{*this, "collapse-cycles", Help("Collapse cycles"),
              llvm::cl::init(true)};
  Flag chains{*this, "reduce-chains", Help("Reduce chains"),
              llvm::cl::init(true)};
  Flag garbage{*this, "collect-garbage", Help("Keep only polar variables"),
               llvm::cl::init(true)};
  Flag minimize{*this, "minimize", Help("Unite equivalent variables"),
                llvm::cl::init(true)};
  Flag hashCons{*this, "hash-cons", Help("Share equal terms"),
                llvm::cl::init(true)};
};

} // namespace

std::unique_ptr<Pass> infer::createInferPass() {
  return std::make_unique<InferPass>();
}

void infer::registerInferPass() { PassRegistration<InferPass>(); }
