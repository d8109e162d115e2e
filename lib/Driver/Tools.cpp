//===- Tools.cpp - What the shells over MLIR's drivers share --------------===//

#include "Files.h"
#include "sluice/Driver/Diagnostics.h"
#include "sluice/Driver/Driver.h"
#include "sluice/Driver/Version.h"

#include "llvm/Support/CommandLine.h"

namespace cl = llvm::cl;

void sluice::driver::introduceTool(llvm::StringRef name) {
  for (auto &[flag, option] : cl::getRegisteredOptions())
    if (flag != "help" && flag != "help-hidden" && flag != "version" &&
        option->getOptionHiddenFlag() == cl::NotHidden)
      option->setHiddenFlag(cl::Hidden);
  cl::SetVersionPrinter(
      [name](llvm::raw_ostream &os) { os << name << " " SLUICE_VERSION "\n"; });
}

bool sluice::driver::writeToolOutput(llvm::StringRef path,
                                     llvm::StringRef text) {
  llvm::Error error = checkOutput(path, {});
  if (!error)
    error = writeOutput(path, [&](llvm::raw_ostream &os) { os << text; });
  if (!error)
    return true;
  printMessages(
      Message{mlir::DiagnosticSeverity::Error, toString(std::move(error))});
  return false;
}
