//===- Options.h - The command line of `sluice` ---------------------------===//
//
// docs/command-line.md describes each flag.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_DRIVER_OPTIONS_H
#define SLUICE_DRIVER_OPTIONS_H

#include "sluice/Import/Import.h"
#include "sluice/Infer/Passes.h"

#include "llvm/Support/Error.h"

#include <optional>

namespace sluice::driver {

/// What the compiler is asked for, in the order in which it gets there.
enum class Goal {
  Help,
  Version,
  VersionNumber,
  Untyped,
  Check,
  Signature,
  FlowGraph,
  Typed,
  FirstOrder,
  LLVMDialect,
  LLVM,
  Assembly,
  Object,
  Executable,
  Run,
};

enum class DiagnosticFormat { Text, Sarif };

struct Options {
  /// `.ml` and `.mli` files, or one `.mlir` file.
  std::vector<std::string> inputs;
  /// `-` is the standard output. Empty only for a goal that needs no file.
  std::string output;
  Goal goal = Goal::Executable;
  std::vector<std::string> programArguments;

  import::Options import;
  infer::Options infer;
  bool optimise = true;
  bool gcStress = false;
  bool unsafe = false;

  bool audit = false;
  bool stats = false;
  bool printLocations = false;
  bool verifyEach = false;
  std::vector<std::string> disabledPasses;
  DiagnosticFormat diagnostics = DiagnosticFormat::Text;
  /// Unless set, the terminal and the environment decide.
  std::optional<bool> color;

  bool hasIRInput() const {
    return llvm::StringRef(inputs.front()).ends_with(".mlir");
  }
};

/// Reads the arguments after the program's name. An error is bad usage.
llvm::Expected<Options> parseOptions(llvm::ArrayRef<const char *> arguments);

void printHelp(llvm::raw_ostream &os);

} // namespace sluice::driver

#endif // SLUICE_DRIVER_OPTIONS_H
