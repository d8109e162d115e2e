//===- Compilation.cpp - The stages of the pipeline -----------------------===//

#include "Compilation.h"
#include "Audit.h"
#include "sluice/Conversion/Emit.h"
#include "sluice/Conversion/Passes.h"
#include "sluice/Dialect/ML/IR/TermOps.h"
#include "sluice/Dialect/ML/Transforms/Passes.h"
#include "sluice/Infer/Verify/Verify.h"
#include "sluice/Link/Link.h"

#include "llvm/Support/FormatVariadic.h"
#include "mlir/IR/Verifier.h"
#include "mlir/Parser/Parser.h"
#include "mlir/Pass/Pass.h"

using namespace sluice;
using namespace sluice::driver;
using llvm::raw_ostream;

Compilation::Compilation(Options givenOptions)
    : options(std::move(givenOptions)),
      context(mlir::MLIRContext::Threading::DISABLED), log(context, sources) {
  // The constructor leaves the tables of types and attributes with their locks.
  context.disableMultithreading();
  mlir::DialectRegistry registry;
  registerDialects(registry);
  context.appendDialectRegistry(registry);
  options.import.sources = &sources;
}

bool Compilation::check(llvm::Error error) {
  if (!error)
    return true;
  mlir::emitError(mlir::UnknownLoc::get(&context), toString(std::move(error)));
  isBadUsage = true;
  return false;
}

bool Compilation::read() {
  stopwatch.begin("import");
  for (const std::string &input : options.inputs)
    if (!check(readInput(input, sources)))
      return false;
  if (!check(checkOutput(options.output, sources)))
    return false;
  if (options.hasIRInput())
    return parseIR();

  program = import::Program::import(context, options.inputs, options.import);
  if (!program)
    return false;
  module = program->getModule();
  // The program may have led to more files than were listed.
  return check(checkOutput(options.output, sources));
}

bool Compilation::parseIR() {
  parsed = mlir::parseSourceFile<mlir::ModuleOp>(sources, &context);
  if (!parsed)
    return false;
  module = *parsed;
  if (module.getBody()->empty()) {
    module.emitError("the file holds no program");
    return false;
  }

  if (module.getOps<ml::ProgramOp>().empty()) {
    bool hasML = llvm::any_of(*module.getBody(), [](mlir::Operation &op) {
      return llvm::isa<ml::MLDialect>(op.getDialect());
    });
    form = hasML ? Form::FirstOrder : Form::LLVMDialect;
  }
  Form needed = options.goal <= Goal::Typed || options.audit ? Form::Terms
                : options.goal == Goal::FirstOrder ? Form::FirstOrder
                                                   : Form::LLVMDialect;
  return form <= needed || check(llvm::createStringError(
                               "'" + options.inputs.front() +
                               "' is past the stage that was asked for"));
}

bool Compilation::runPasses(
    llvm::function_ref<void(mlir::OpPassManager &)> addPasses) {
  mlir::PassManager passes(module->getName());
  // The importer's IR is valid by construction, and verifying takes time.
  passes.enableVerifier(options.verifyEach || options.hasIRInput());
  addPasses(passes);
  return succeeded(passes.run(module));
}

bool Compilation::infer() {
  // Inference ignores the types that it is given, so a wrong one hides nothing.
  // It is still an error.
  if (options.hasIRInput() && verify::hasTypes(module)) {
    stopwatch.begin("verification");
    if (failed(verify::verifyTypes(module)))
      return false;
  }
  // Printed IR leaves the library out: inference then loads and drops it.
  if (options.goal != Goal::Typed) {
    stopwatch.begin("library");
    if (failed(import::linkLibrary(module)))
      return false;
  }
  stopwatch.begin("typing");
  if (program)
    options.infer.severityAt =
        std::bind_front(&import::Program::severityAt, program.get());
  if (failed(infer::inferTypes(module, options.infer, &inference.emplace())) ||
      (options.verifyEach &&
       (failed(mlir::verify(module)) || failed(verify::verifyTypes(module)))))
    return false;
  if (options.unsafe && inference->marked) {
    mlir::emitError(mlir::UnknownLoc::get(&context),
                    "'-unsafe' is refused for a program with flow marks");
    return false;
  }
  if (options.audit)
    reportAudit();
  return true;
}

bool Compilation::lower() {
  stopwatch.begin("lowering");
  return runPasses([&](mlir::OpPassManager &passes) {
    ml::buildLoweringPipeline(passes, options.optimise, options.disabledPasses);
  });
}

bool Compilation::convert() {
  stopwatch.begin("conversion");
  return runPasses([&](mlir::OpPassManager &passes) {
    passes.addPass(createConvertMLToLLVMPass({.gcStress = options.gcStress}));
  });
}

bool Compilation::generateCode() {
  stopwatch.begin("llvm");
  EmitFormat format = options.goal == Goal::LLVM       ? EmitFormat::LLVM
                      : options.goal == Goal::Assembly ? EmitFormat::Assembly
                                                       : EmitFormat::Object;
  auto emitted = emit(module, {format, options.optimise,
                               /*split=*/options.goal >= Goal::Executable});
  if (failed(emitted))
    return false;
  code = std::move(*emitted);
  return true;
}

bool Compilation::link() {
  stopwatch.begin("link");
  llvm::SmallVector<llvm::MemoryBufferRef> objects;
  for (const std::string &object : code)
    objects.emplace_back(object, "program");
  auto linkTo = [&](llvm::StringRef path) {
    return linkExecutable(objects, path);
  };
  if (options.goal == Goal::Executable)
    return check(linkTo(options.output));
  return check(
      OpenExecutable::create(options.output, linkTo).moveInto(executable));
}

bool Compilation::write(llvm::function_ref<void(raw_ostream &)> print) {
  stopwatch.begin("output");
  stopwatch.hideProgress();
  return check(writeOutput(options.output, print));
}

bool Compilation::printIR() {
  return write([&](raw_ostream &os) {
    module.print(
        os, mlir::OpPrintingFlags().enableDebugInfo(options.printLocations));
  });
}

bool Compilation::printSignature() {
  return write([&](raw_ostream &os) {
    program->printSignature(os, options.infer.flowTypes);
  });
}

bool Compilation::printFlowGraph() {
  bool isAccepted = infer();
  std::vector<Message> flows = log.getFlows();
  return (isAccepted || !flows.empty()) &&
         write([&](raw_ostream &os) { driver::printFlowGraph(flows, os); }) &&
         isAccepted;
}

void Compilation::reportAudit() {
  llvm::raw_string_ostream os(auditText);
  for (const Finding &finding : audit(module)) {
    if (options.diagnostics == DiagnosticFormat::Sarif) {
      mlir::emitRemark(finding.place, finding.text);
      continue;
    }
    if (auto place = llvm::dyn_cast<mlir::FileLineColRange>(finding.place))
      os << formatPlace(place) << ": ";
    os << finding.text << '\n';
  }
}

void Compilation::report() {
  stopwatch.stop();
  if (options.diagnostics == DiagnosticFormat::Sarif)
    printSarif(log.getMessages(), llvm::outs());
  else
    printMessages(log.getMessages(), options.color);
  llvm::outs() << auditText;
  if (options.stats)
    printStatistics(llvm::errs());
}

void Compilation::printStatistics(raw_ostream &os) const {
  stopwatch.print(os);
  if (!inference)
    return;
  os << llvm::formatv("inference-ms: {0:f3}\n", inference->milliseconds);
  for (auto [name, count] : inference->counts)
    os << name << ": " << count << '\n';
}
