//===- Options.h - The command line of `sluice` ---------------------------===//
//
// docs/command-line.md describes each flag.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_DRIVER_OPTIONS_H
#define SLUICE_DRIVER_OPTIONS_H

#include "sluice/Import/Import.h"
#include "sluice/Infer/Passes.h"
#include "sluice/Runtime/Cpu.h"

#include "llvm/Support/Error.h"

#include <optional>

namespace sluice::driver {

/// What the compiler is asked for, in the order in which it gets there.
enum class Goal {
  Help,
  Version,
  VersionNumber,
  Where,
  Untyped,
  Check,
  Signature,
  TypeGraph,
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

/// What the system's C compiler is given.
struct COptions {
  /// `-cc` and `-ccopt`, split into words.
  std::vector<std::string> compiler, flags;
  std::vector<std::string> sources;
  /// `.o`, `.a` and `.so` files and the words of `-cclib`, in their order.
  std::vector<std::string> libraries;
  /// The files among those.
  std::vector<std::string> objects;
};

struct Options {
  /// `.ml` and `.mli` files, or one file of IR. Empty if `-c` has only C files.
  std::vector<std::string> inputs;
  /// `-` is the standard output. Empty only for a goal that needs no file.
  std::string output;
  Goal goal = Goal::Executable;
  std::vector<std::string> programArguments;
  COptions c;
  /// `-c`: C files become object files.
  bool keepsObjects = false;
  /// Where to write a rule for Make, if anywhere, and the rule's target.
  std::string depfile, depfileTarget;

  import::Options import;
  infer::Options infer;
  infer::TypeGraph typeGraph;
  bool optimise = true;
  bool debugInfo = false;
  abi::Cpu cpu = abi::defaultCpu;
  bool comparesEngines = false;
  bool gcStress = false;
  bool unsafe = false;

  bool audit = false;
  bool stats = false;
  bool printLocations = false;
  bool bytecode = false;
  bool verifyEach = false;
  std::vector<std::string> disabledPasses;
  DiagnosticFormat diagnostics = DiagnosticFormat::Text;
  /// Unless set, the terminal and the environment decide.
  std::optional<bool> color;

  static bool isIR(llvm::StringRef path) {
    return path.ends_with(".mlir") || path.ends_with(".mlirbc");
  }
  bool hasIRInput() const { return llvm::any_of(inputs, isIR); }
};

/// Reads the arguments after the program's name. An error is bad usage.
llvm::Expected<Options> parseOptions(llvm::ArrayRef<const char *> arguments);

void printHelp(llvm::raw_ostream &os);

} // namespace sluice::driver

#endif // SLUICE_DRIVER_OPTIONS_H
