//===- Outputs.cpp - What a compilation prints and reports ----------------===//

#include "Audit.h"
#include "Compilation.h"
#include "sluice/Dialect/ML/IR/FormatVersion.h"
#include "sluice/Driver/Version.h"

#include "llvm/Support/FormatVariadic.h"
#include "mlir/Bytecode/BytecodeWriter.h"

using namespace sluice;
using namespace sluice::driver;
using llvm::raw_ostream;

bool Compilation::write(llvm::function_ref<void(raw_ostream &)> print) {
  stopwatch.begin("output");
  stopwatch.hideProgress();
  return check(writeOutput(options.output, print));
}

bool Compilation::printIR() {
  if (options.goal == Goal::Typed && !checkPrintable(/*onlyItems=*/false))
    return false;
  ml::setFormatVersion(module);
  return write([&](raw_ostream &os) {
    if (options.bytecode)
      return (void)mlir::writeBytecodeToFile(
          module, os, mlir::BytecodeWriterConfig("sluice " SLUICE_VERSION));
    module.print(
        os, mlir::OpPrintingFlags().enableDebugInfo(options.printLocations));
  });
}

bool Compilation::printSignature() {
  return write([&](raw_ostream &os) {
    program->printSignature(os, options.infer.flowTypes);
  });
}

bool Compilation::printTypeGraph() {
  if (options.typeGraph.text.empty())
    return check(llvm::createStringError("no `let` defines '" +
                                         options.typeGraph.name + "'"));
  return write([&](raw_ostream &os) { os << options.typeGraph.text; });
}

bool Compilation::printFlowGraph() {
  bool isAccepted = infer();
  std::vector<Message> flows = log.getFlows();
  return (isAccepted || !flows.empty()) &&
         write([&](raw_ostream &os) { driver::printFlowGraph(flows, os); }) &&
         isAccepted;
}

bool Compilation::writeDepfile() {
  if (options.depfile.empty())
    return true;
  std::vector<std::string> read;
  for (unsigned id = 1; id <= sources.getNumBuffers(); ++id)
    read.emplace_back(sources.getMemoryBuffer(id)->getBufferIdentifier());
  if (toolchain) {
    llvm::append_range(read, toolchain->headers);
    llvm::append_range(read, options.c.objects);
  }
  return check(
      driver::writeDepfile(options.depfile, options.depfileTarget, read));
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
  // IR or a graph on the standard output is for another program to read.
  bool isTaken = options.output == "-" && options.goal != Goal::Signature;
  (isTaken ? llvm::errs() : llvm::outs()) << auditText;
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
