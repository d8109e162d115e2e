//===- Compilation.h - One run of the compiler, stage by stage ------------===//

#ifndef SLUICE_LIB_DRIVER_COMPILATION_H
#define SLUICE_LIB_DRIVER_COMPILATION_H

#include "Files.h"
#include "Stopwatch.h"
#include "sluice/Driver/Diagnostics.h"
#include "sluice/Driver/Driver.h"
#include "sluice/Driver/Options.h"

#include "mlir/Pass/PassManager.h"

namespace sluice::driver {

/// Each stage returns whether it succeeded. One that did not has said why.
class Compilation {
public:
  explicit Compilation(Options options);

  ExitStatus run();

private:
  /// The forms that a module takes, in order.
  enum class Form { Terms, FirstOrder, LLVMDialect };

  bool runPipeline();

  bool read();
  bool parseIR();
  bool infer();
  bool lower();
  bool convert();
  bool generateCode();
  bool link();

  bool printIR();
  bool printSignature();
  /// A program that leaks has a graph too, so this runs inference itself.
  bool printFlowGraph();
  void reportAudit();
  void report();
  void printStatistics(llvm::raw_ostream &os) const;

  bool runPasses(llvm::function_ref<void(mlir::OpPassManager &)> addPasses);
  bool write(llvm::function_ref<void(llvm::raw_ostream &)> print);
  /// Reports an error that is no fault of the program, if there is one.
  bool check(llvm::Error error);

  Options options;
  Stopwatch stopwatch;
  mlir::MLIRContext context;
  llvm::SourceMgr sources;
  DiagnosticLog log;
  bool isBadUsage = false;

  /// One of these two owns `module`.
  std::unique_ptr<import::Program> program;
  mlir::OwningOpRef<mlir::ModuleOp> parsed;
  mlir::ModuleOp module;
  Form form = Form::Terms;

  std::optional<infer::Statistics> inference;
  std::string auditText;
  std::vector<std::string> code;
  std::optional<OpenExecutable> executable;
};

} // namespace sluice::driver

#endif // SLUICE_LIB_DRIVER_COMPILATION_H
