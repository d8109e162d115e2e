//===- Compilation.h - One run of the compiler, stage by stage ------------===//

#ifndef SLUICE_LIB_DRIVER_COMPILATION_H
#define SLUICE_LIB_DRIVER_COMPILATION_H

#include "Comparison.h"
#include "Files.h"
#include "OpenExecutable.h"
#include "Stopwatch.h"
#include "sluice/Conversion/Foreign.h"
#include "sluice/Driver/Diagnostics.h"
#include "sluice/Driver/Driver.h"
#include "sluice/Driver/Options.h"
#include "sluice/Link/Toolchain.h"

#include "mlir/Pass/PassManager.h"

namespace sluice::driver {

/// Each stage returns whether it succeeded. One that did not has said why.
class Compilation {
public:
  explicit Compilation(Options options);

  ExitStatus run();

  /// Only reads and types the program, and prints nothing.
  Trial tryEngine();

private:
  /// The forms that a module takes, in order.
  enum class Form { Terms, FirstOrder, LLVMDialect };

  bool runPipeline();

  bool read();
  bool importProgram();
  bool parseIR();
  bool infer();
  /// Infers again, with exact locations, if a message needs them.
  bool inferAndLocate();
  bool lower();
  bool convert();
  bool generateCode();

  // Linking.cpp
  bool compileC();
  bool link();
  bool linkWithToolchain(llvm::SmallVector<llvm::MemoryBufferRef> objects,
                         llvm::ArrayRef<ForeignFunction> needed,
                         Toolchain::File &linked);
  llvm::Error findToolchain();
  void showToolchainLog();

  // Outputs.cpp
  bool write(llvm::function_ref<void(llvm::raw_ostream &)> print);
  /// In PrintLimit.cpp. A signature shows `onlyItems`, and IR every value.
  bool checkPrintable(bool onlyItems);
  bool printIR();
  bool printSignature();
  bool printTypeGraph();
  /// A program that leaks has a graph too, so this runs inference itself.
  bool printFlowGraph();
  bool writeDepfile();
  void reportAudit();
  void report();
  void printStatistics(llvm::raw_ostream &os) const;

  bool runPasses(llvm::function_ref<void(mlir::OpPassManager &)> addPasses);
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
  std::unique_ptr<Toolchain> toolchain;
  std::vector<Toolchain::File> cObjects;
  std::optional<OpenExecutable> executable;
};

} // namespace sluice::driver

#endif // SLUICE_LIB_DRIVER_COMPILATION_H
