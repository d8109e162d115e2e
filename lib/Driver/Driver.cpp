//===- Driver.cpp - The pipeline ------------------------------------------===//

#include "Compilation.h"
#include "sluice/Driver/Version.h"
#include "sluice/Support/StartUp.h"

#include "llvm/Config/llvm-config.h"
#include "llvm/Support/BuryPointer.h"

using namespace sluice::driver;

bool Compilation::runPipeline() {
  Goal goal = options.goal;
  if (goal > Goal::Typed || options.hasIRInput())
    initializeBackEnd();
  options.import.roughLocations =
      (goal == Goal::Check || goal == Goal::Signature) &&
      !options.hasIRInput() && !options.audit && !options.infer.flowTypes &&
      !options.infer.saturationLog;
  if (!read())
    return false;
  if (options.inputs.empty())
    return compileC();
  if (options.audit)
    reportAudit();
  if (goal == Goal::Untyped)
    return printIR();
  if (goal == Goal::FlowGraph)
    return printFlowGraph();

  if (form == Form::Terms && !inferAndLocate())
    return false;
  if (goal == Goal::Check)
    return !options.keepsObjects || compileC();
  if (goal == Goal::Signature)
    return printSignature();
  if (goal == Goal::TypeGraph)
    return printTypeGraph();
  if (goal == Goal::Typed)
    return printIR();

  if (form <= Form::FirstOrder && !lower())
    return false;
  if (goal == Goal::FirstOrder)
    return printIR();

  if (form <= Form::FirstOrder && !convert())
    return false;
  if (goal == Goal::LLVMDialect)
    return printIR();

  if (!generateCode())
    return false;
  if (goal <= Goal::Object)
    return write([&](llvm::raw_ostream &os) { os << code.front(); });
  return compileC() && link();
}

static ExitStatus reportBadUsage(llvm::Error error) {
  if (!error)
    return exitDone;
  printMessages(
      Message{mlir::DiagnosticSeverity::Error, toString(std::move(error))});
  return exitBadUsage;
}

ExitStatus Compilation::run() {
  bool succeeded = runPipeline() && writeDepfile();
  toolchain.reset();
  report();
  if (llvm::Error error = flushStandardOutput())
    return reportBadUsage(std::move(error));
  if (!succeeded)
    return isBadUsage ? exitBadUsage : exitRejected;
  if (!executable)
    return exitDone;

  std::vector<std::string> arguments = options.programArguments;
  arguments.insert(arguments.begin(), options.output.empty()
                                          ? options.inputs.back()
                                          : options.output);
  return reportBadUsage(executable->run(std::move(arguments)));
}

ExitStatus sluice::driver::runCompiler(llvm::ArrayRef<const char *> arguments) {
  llvm::Expected<Options> options = parseOptions(arguments);
  if (!options)
    return reportBadUsage(options.takeError());

  switch (options->goal) {
  case Goal::Help:
    printHelp(llvm::outs());
    break;
  case Goal::Version:
    llvm::outs() << "sluice " SLUICE_VERSION
                    " (OCaml 4.13, LLVM " LLVM_VERSION_STRING ")\n";
    break;
  case Goal::VersionNumber:
    llvm::outs() << SLUICE_VERSION "\n";
    break;
  case Goal::Where:
    llvm::outs() << getResourceFolder() << '\n';
    break;
  default:
    if (options->comparesEngines) {
      ExitStatus status = compareEngines(*options);
      return std::max(status, reportBadUsage(flushStandardOutput()));
    }
    auto *compilation = new Compilation(std::move(*options));
    llvm::BuryPointer(compilation);
    return compilation->run();
  }
  return reportBadUsage(flushStandardOutput());
}
