//===- sluice-translate.cpp - OCaml source to syntax trees or terms -------===//

#include "sluice/Dialect/ML/IR/FormatVersion.h"
#include "sluice/Driver/Diagnostics.h"
#include "sluice/Driver/Driver.h"
#include "sluice/Import/Import.h"
#include "sluice/Support/LargeStack.h"
#include "sluice/Syntax/Parser.h"

#include "llvm/Support/CommandLine.h"
#include "llvm/Support/SourceMgr.h"
#include "mlir/IR/Verifier.h"
#include "mlir/Tools/mlir-translate/MlirTranslateMain.h"
#include "mlir/Tools/mlir-translate/Translation.h"

using namespace sluice;

static llvm::cl::list<std::string>
    includeDirs("I", llvm::cl::desc("Look for modules in this directory too"),
                llvm::cl::value_desc("directory"), llvm::cl::Prefix);

static bool dumpSyntax(llvm::SourceMgr &sources, llvm::raw_ostream &os,
                       mlir::MLIRContext &context) {
  const llvm::MemoryBuffer *input =
      sources.getMemoryBuffer(sources.getMainFileID());
  syntax::SourceFile file(input->getBufferIdentifier(), input->getBuffer());
  llvm::BumpPtrAllocator arena;
  auto [items, error, attributeNames] =
      file.getName().ends_with(".mli")
          ? syntax::parseInterface(file, arena)
          : syntax::parseImplementation(file, arena);
  if (!error) {
    syntax::dump(items, os);
    return true;
  }

  auto locate = [&](syntax::Range range) {
    auto [name, line, column] = file.getPosition(range.begin);
    return mlir::FileLineColLoc::get(&context, name, line, column);
  };
  auto diagnostic = mlir::emitError(locate(error->range), error->message);
  if (!error->note.empty())
    diagnostic.attachNote(locate(error->noteRange)) << error->note;
  return false;
}

static bool importTerms(llvm::SourceMgr &sources, llvm::raw_ostream &os,
                        mlir::MLIRContext &context) {
  mlir::DialectRegistry registry;
  driver::registerDialects(registry);
  context.appendDialectRegistry(registry);

  std::string input(
      sources.getMemoryBuffer(sources.getMainFileID())->getBufferIdentifier());
  auto program = import::Program::import(
      context, input, {.includeDirs = includeDirs, .sources = &sources});
  if (!program || failed(mlir::verify(program->getModule())))
    return false;
  ml::setFormatVersion(program->getModule());
  program->getModule().print(os, mlir::OpPrintingFlags().assumeVerified());
  return true;
}

/// MLIR's driver would empty the file that `-o` names before it reads its
/// input. So this changes each `-o` to the standard output, and returns the
/// last name.
static std::string takeOutputName(llvm::MutableArrayRef<char *> arguments) {
  static char dash[] = "-", toDash[] = "-o=-";
  std::string name = dash;
  for (size_t i = 1; i < arguments.size(); ++i) {
    llvm::StringRef flag = arguments[i];
    if (!flag.consume_front("--o") && !flag.consume_front("-o"))
      continue;
    if (flag.consume_front("=")) {
      name = flag;
      arguments[i] = toDash;
    } else if (flag.empty() && ++i < arguments.size()) {
      name = std::exchange(arguments[i], dash);
    }
  }
  return name;
}

/// Registers `translate`, and shows its diagnostics as `sluice` does.
static void registerTranslation(llvm::StringRef name, llvm::StringRef help,
                                decltype(&importTerms) translate,
                                llvm::raw_ostream &os) {
  mlir::TranslateRegistration(
      name, help,
      [translate, &os](const std::shared_ptr<llvm::SourceMgr> &sources,
                       llvm::raw_ostream &, mlir::MLIRContext *context) {
        context->disableMultithreading();
        driver::DiagnosticLog log(*context, *sources);
        bool succeeded = translate(*sources, os, *context);
        driver::printMessages(log.getMessages());
        return mlir::success(succeeded);
      });
}

int main(int argc, char **argv) {
  return runOnLargeStack([&] {
    driver::introduceTool("sluice-translate");
    includeDirs.setHiddenFlag(llvm::cl::NotHidden);
    std::string output = takeOutputName({argv, argv + argc}), text;
    llvm::raw_string_ostream buffer(text);
    llvm::raw_ostream &os =
        output == "-" ? static_cast<llvm::raw_ostream &>(llvm::outs()) : buffer;
    registerTranslation("dump-ast",
                        "Print the syntax tree of a .ml or .mli file",
                        dumpSyntax, os);
    registerTranslation("import-ml", "Translate OCaml to untyped terms",
                        importTerms, os);
    return failed(
               mlir::mlirTranslateMain(argc, argv, "Sluice's translator\n")) ||
           !driver::writeToolOutput(output, text);
  });
}
