//===- sluice-lsp.cpp - The language server -------------------------------===//

#include "sluice/Driver/Version.h"
#include "sluice/Editor/Server.h"
#include "sluice/Support/LargeStack.h"

#include "llvm/Support/CommandLine.h"
#include "llvm/Support/InitLLVM.h"

namespace cl = llvm::cl;

int main(int argc, char **argv) {
  llvm::InitLLVM init(argc, argv);
  cl::OptionCategory ours("Options");
  cl::list<std::string> mainFiles(cl::Positional, cl::desc("[MAIN.ml...]"),
                                  cl::cat(ours));
  cl::list<std::string> includeDirs("I", cl::value_desc("DIR"), cl::cat(ours),
                                    cl::desc("Look for modules in DIR too"));
  cl::list<std::string> opens("open", cl::value_desc("MODULE"), cl::cat(ours),
                              cl::desc("Start each file by opening MODULE"));
  cl::list<std::string> warnings(
      "w", cl::value_desc("LIST"), cl::cat(ours),
      cl::desc("Switch warnings on or off, as in +a-26"));
  cl::opt<bool> rectypes("rectypes", cl::desc("Allow equi-recursive types"),
                         cl::cat(ours));
  cl::opt<bool> stdio("stdio", cl::cat(ours),
                      cl::desc("Accepted for the clients that always pass it"));
  cl::HideUnrelatedOptions(ours);
  cl::SetVersionPrinter(
      [](llvm::raw_ostream &os) { os << "sluice-lsp " SLUICE_VERSION "\n"; });
  if (!cl::ParseCommandLineOptions(
          argc, argv,
          "Sluice's language server, on the standard input and output\n",
          &llvm::errs()))
    return 2;

  sluice::editor::Options options{mainFiles, {includeDirs, opens, warnings}};
  options.infer.solver.recursiveTypes = rectypes;
  return sluice::runOnLargeStack([&] {
    return sluice::editor::runServer(options, stdin, llvm::outs()) ? 0 : 1;
  });
}
