//===- Targets.cpp - libFuzzer's way into each of our parsers -------------===//
//
// `sluice-fuzz --target=NAME` takes libFuzzer's flags. A target may refuse its
// input, but must say why, and must not crash. fuzz.py gives it the deep stack
// that the tools get from `runOnLargeStack`.
//
//===----------------------------------------------------------------------===//

#include "sluice/Driver/Driver.h"
#include "sluice/Import/Import.h"
#include "sluice/Infer/Passes.h"
#include "sluice/Support/FormatString.h"
#include "sluice/Syntax/Parser.h"

#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/SourceMgr.h"
#include "mlir/IR/Diagnostics.h"
#include "mlir/Parser/Parser.h"

using namespace sluice;
using llvm::StringRef;

static void require(bool holds, const char *property) {
  if (holds)
    return;
  llvm::errs() << "sluice-fuzz: expected that " << property << '\n';
  std::abort();
}

namespace {
/// A context that remembers whether an error was reported in it.
struct Context : mlir::MLIRContext {
  Context() : MLIRContext(Threading::DISABLED) {
    mlir::DialectRegistry registry;
    driver::registerDialects(registry);
    appendDialectRegistry(registry);
    printOpOnDiagnostic(false);
    getDiagEngine().registerHandler([this](mlir::Diagnostic &diagnostic) {
      hasError |= diagnostic.getSeverity() == mlir::DiagnosticSeverity::Error;
    });
  }

  bool hasError = false;
};
} // namespace

static void fuzzSource(StringRef text) {
  for (auto parse : {syntax::parseImplementation, syntax::parseInterface}) {
    syntax::SourceFile file("input.ml", text);
    llvm::BumpPtrAllocator arena;
    syntax::ParseResult result = parse(file, arena);
    if (!result.error) {
      syntax::dump(result.items, llvm::nulls());
      continue;
    }
    syntax::Range range = result.error->range;
    require(range.begin <= range.end && range.end <= file.getText().size(),
            "a syntax error lies in the file");
    require(file.getPosition(range.begin).column > 0 &&
                !result.error->message.empty(),
            "a syntax error has a place and a message");
  }
}

static void fuzzFormat(StringRef text) {
  if (auto steps = parseFormat(text); !steps)
    require(!toString(steps.takeError()).empty(), "a bad format has a message");
}

/// A policy is spread over a program's attributes, and only the flow check
/// resolves it, so this is all of `sluice --check`.
static void fuzzPolicy(StringRef text) {
  std::string name = "input.ml";
  llvm::SourceMgr sources;
  sources.AddNewSourceBuffer(llvm::MemoryBuffer::getMemBufferCopy(text, name),
                             {});
  Context context;
  auto program = import::Program::import(context, name, {.sources = &sources});
  bool accepted = program &&
                  succeeded(import::linkLibrary(program->getModule())) &&
                  succeeded(infer::inferTypes(program->getModule(), {}));
  require(accepted != context.hasError, "just a refused program has an error");
}

static void fuzzDialect(StringRef text) {
  // Bytecode is read by MLIR alone.
  if (text.starts_with("ML\xefR"))
    return;
  Context context;
  auto module = mlir::parseSourceString<mlir::ModuleOp>(text.str(), &context);
  if (!module) {
    require(context.hasError, "refused IR has an error");
    return;
  }
  std::string printed;
  llvm::raw_string_ostream os(printed);
  module->print(os);
  require(bool(mlir::parseSourceString<mlir::ModuleOp>(printed, &context)),
          "printed IR parses back");
}

static void (*target)(StringRef);

// NOLINTBEGIN(readability-identifier-naming, readability-non-const-parameter)
extern "C" int LLVMFuzzerInitialize(int *argc, char ***argv) {
  target = llvm::StringSwitch<decltype(target)>(*argc > 1 ? (*argv)[1] : "")
               .Case("--target=source", fuzzSource)
               .Case("--target=format", fuzzFormat)
               .Case("--target=policy", fuzzPolicy)
               .Case("--target=dialect", fuzzDialect)
               .Default(nullptr);
  if (target)
    return 0;
  llvm::errs() << "Usage: sluice-fuzz --target=source|format|policy|dialect "
                  "[libFuzzer's arguments]\n";
  std::exit(driver::exitBadUsage);
}

extern "C" int LLVMFuzzerTestOneInput(const char *data, size_t size) {
  target({data, size});
  return 0;
}
// NOLINTEND(readability-identifier-naming, readability-non-const-parameter)
