//===- Program.cpp - Importing a whole program ----------------------------===//

#include "Indexer.h"
#include "SignaturePrinter.h"
#include "Units.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::import;

namespace {

class ImportedProgram : public Program {
public:
  ImportedProgram(MLIRContext &context, Options options)
      : options(std::move(options)),
        module(ModuleOp::create(UnknownLoc::get(&context))) {}

  LogicalResult importFiles(ArrayRef<std::string> files) {
    importer =
        std::make_unique<Importer>(*module, options, /*isLinking=*/false);
    Importer &in = *importer;
    auto applyAll = [&](ArrayRef<std::string> specifications, bool toErrors) {
      for (StringRef specification : specifications)
        if (!in.warnings.initial.apply(specification, toErrors))
          in.error(module->getLoc(),
                   "`" + specification + "` is no list of warnings");
    };
    applyAll(options.warnings, /*toErrors=*/false);
    applyAll(options.warningsAsErrors, /*toErrors=*/true);

    in.builder.setInsertionPointToEnd(module->getBody());
    Block &program = ml::ProgramOp::create(in.builder, module->getLoc())
                         .getItems()
                         .emplaceBlock();
    in.builder.setInsertionPointToEnd(&program);
    modules = in.units->importFiles(files, program);
    if (options.keepSignature && !in.hasFailed()) {
      in.context.home = in.makeIdentity();
      in.context.isCopy = true;
      for (Module *unit : modules)
        prepareSignature(in, *unit);
    }
    in.closeGroups();
    if (in.indexer)
      in.indexer->finish();
    warnings = std::move(in.warnings);
    bool hasFailed = in.hasFailed();
    if (!options.keepSignature)
      importer.reset();
    return failure(hasFailed);
  }

  ModuleOp getModule() override { return *module; }
  OwningOpRef<ModuleOp> takeModule() override { return std::move(module); }

  Severity severityAt(unsigned number, Location loc) const override {
    return warnings.getSeverity(number, loc);
  }

  void printSignature(raw_ostream &os, bool flowTypes) override {
    for (Module *unit : modules)
      sluice::import::printSignature(*importer, *unit, os, flowTypes);
  }

private:
  Options options;
  OwningOpRef<ModuleOp> module;
  std::unique_ptr<Importer> importer;
  SmallVector<Module *> modules;
  WarningSettings warnings;
};

} // namespace

std::unique_ptr<Program> Program::import(MLIRContext &context,
                                         ArrayRef<std::string> files,
                                         const Options &options) {
  context.loadDialect<ml::MLDialect>();
  auto program = std::make_unique<ImportedProgram>(context, options);
  if (failed(program->importFiles(files)))
    return nullptr;
  return program;
}
