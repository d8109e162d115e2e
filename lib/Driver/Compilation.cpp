//===- Compilation.cpp - The stages of the pipeline -----------------------===//

#include "Compilation.h"
#include "sluice/Conversion/DebugInfo.h"
#include "sluice/Conversion/Emit.h"
#include "sluice/Conversion/Passes.h"
#include "sluice/Dialect/ML/IR/DebugLocations.h"
#include "sluice/Dialect/ML/IR/FormatVersion.h"
#include "sluice/Dialect/ML/IR/TermOps.h"
#include "sluice/Dialect/ML/Transforms/Passes.h"
#include "sluice/Driver/Version.h"
#include "sluice/Infer/Verify/Verify.h"

#include "mlir/IR/Verifier.h"
#include "mlir/Parser/Parser.h"
#include "mlir/Pass/Pass.h"

using namespace sluice;
using namespace sluice::driver;

Compilation::Compilation(Options givenOptions)
    : options(std::move(givenOptions)),
      context(mlir::MLIRContext::Threading::DISABLED), log(context, sources) {
  // The constructor leaves the tables of types and attributes with their locks.
  context.disableMultithreading();
  mlir::DialectRegistry registry;
  registerDialects(registry);
  context.appendDialectRegistry(registry);
  options.import.sources = &sources;
  options.infer.textAt = std::bind_front(&DiagnosticLog::getText, &log);
  if (options.goal == Goal::TypeGraph)
    options.infer.typeGraph = &options.typeGraph;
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
  for (const std::string &input :
       llvm::concat<std::string>(options.c.sources, options.c.objects))
    if (!check(checkForeignInput(input, {options.output, options.depfile})))
      return false;
  for (const std::string &word : options.c.libraries)
    if (!check(checkNotOutput(word, {options.output, options.depfile})))
      return false;
  auto checkOutputs = [&] {
    return check(checkOutput(options.output, sources)) &&
           check(checkOutput(options.depfile, sources));
  };
  if (!checkOutputs())
    return false;
  if (options.inputs.empty())
    return true;
  if (options.hasIRInput())
    return parseIR();

  // The program may have led to more files than were listed.
  return importProgram() && checkOutputs();
}

bool Compilation::importProgram() {
  program = import::Program::import(context, options.inputs, options.import);
  if (program) {
    module = program->getModule();
    return true;
  }
  if (!std::exchange(options.import.roughLocations, false))
    return false;
  log.clear();
  return importProgram();
}

bool Compilation::parseIR() {
  if (failed(ml::checkFormatVersion(
          *sources.getMemoryBuffer(sources.getMainFileID()), context)))
    return false;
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
    if (failed(import::linkLibrary(module, /*everything=*/false,
                                   options.import.roughLocations)))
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
  return options.goal != Goal::Signature || options.infer.flowTypes ||
         checkPrintable(/*onlyItems=*/true);
}

bool Compilation::inferAndLocate() {
  options.infer.explainsLeaks = !options.import.roughLocations;
  bool isAccepted = infer();
  if (!std::exchange(options.import.roughLocations, false) ||
      (isAccepted && llvm::none_of(log.getMessages(), [](const Message &each) {
         return each.place && each.place.getStartLine() == 0;
       })))
    return isAccepted;
  log.clear();
  return importProgram() && inferAndLocate();
}

bool Compilation::lower() {
  stopwatch.begin("lowering");
  if (options.debugInfo)
    ml::nameFunctions(module);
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

/// The library is inside the compiler, but a copy is installed for debuggers.
static std::string findSource(llvm::StringRef name) {
  if (name.consume_front(ml::libraryFolder))
    return (getResourceFolder() + "/stdlib/" + name).str();
  return name.str();
}

bool Compilation::generateCode() {
  stopwatch.begin("llvm");
  if (options.debugInfo)
    addDebugInfo(module,
                 {"sluice " SLUICE_VERSION, options.optimise, findSource});
  EmitFormat format = options.goal == Goal::LLVM       ? EmitFormat::LLVM
                      : options.goal == Goal::Assembly ? EmitFormat::Assembly
                                                       : EmitFormat::Object;
  auto emitted =
      emit(module, {format, options.optimise,
                    /*split=*/options.goal >= Goal::Executable, options.cpu});
  if (failed(emitted))
    return false;
  code = std::move(*emitted);
  return true;
}
