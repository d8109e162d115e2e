//===- Library.cpp - Linking the library definitions that IR names --------===//
//
// Linking reads nothing but the IR, so a module that was printed and parsed
// again gets the same library as one fresh from its source.
//
//===----------------------------------------------------------------------===//

#include "Units.h"

#include "sluice/Support/FormatString.h"

#include "llvm/ADT/TypeSwitch.h"
#include "mlir/IR/DialectRegistry.h"
#include "mlir/Pass/Pass.h"
#include "mlir/Pass/PassRegistry.h"

#include <set>

using namespace mlir;
using namespace sluice;
using namespace sluice::import;

namespace {

class Linker {
public:
  Linker(ModuleOp module, bool roughLocations)
      : options{.roughLocations = roughLocations}, module(module),
        in(module, options, /*isLinking=*/true) {
    walker.addWalk([&](ml::ConType type) { declare(type.getSymbol()); });
    walker.addWalk(
        [&](FlatSymbolRefAttr symbol) { declare(symbol.getAttr()); });
  }

  LogicalResult link(bool everything) {
    SmallVector<Operation *> users =
        llvm::to_vector(llvm::make_pointer_range(*module.getBody()));
    in.builder.setInsertionPointToEnd(module.getBody());
    auto library = ml::LibraryOp::create(in.builder, module.getLoc());
    in.builder.setInsertionPointToEnd(&library.getItems().emplaceBlock());
    in.units->setLibraryAnchor(in.makeGroup()->anchor);

    declarePredefined();
    for (Operation *user : users)
      user->walk([&](Operation *op) { scan(op); });
    if (everything)
      loadEverything();
    exportFormatCombinators(library);
    in.closeGroups();

    for (Operation *user : users)
      if (isa<ml::ProgramOp>(user))
        user->moveAfter(library);
    return failure(in.hasFailed());
  }

private:
  /// Evaluates the unit that a symbol would belong to.
  void loadUnitOf(StringRef symbol) {
    if (!symbol.consume_front("Stdlib."))
      return;
    in.units->getLibraryUnit("Stdlib");
    if (auto [unit, rest] = symbol.split('.');
        !rest.empty() && !unit.empty() && llvm::isUpper(unit.front()))
      in.units->getLibraryUnit(unit);
  }

  /// A symbol that the library does not have is left for inference to report.
  void declare(StringRef symbol) {
    loadUnitOf(symbol);
    if (Declaration *declaration = in.findDeclaration(symbol))
      in.refer(*declaration);
  }

  void declarePredefined() {
    for (const Entry *entry :
         in.units->getPredefined()->components->getEntries()) {
      if (entry->space == Namespace::Type)
        in.refer(*entry->as<TypeDeclaration>());
      else if (entry->space == Namespace::Constructor)
        in.refer(*entry->as<Member>()->owner);
    }
    declare("Stdlib.ref");
  }

  void exportValue(FlatSymbolRefAttr symbol, Location loc) {
    if (!exported.insert(symbol).second)
      return;
    loadUnitOf(symbol.getValue());
    Variable *variable = in.findGlobal(symbol.getValue());
    if (!variable) {
      in.error(loc, "the library has no value `" + symbol.getValue() + "`");
      return;
    }
    Value value = in.materialize(*variable, {}, loc);
    ml::ExportOp::create(in.builder, value.getLoc(), symbol, value);
  }

  void noteString(ml::ConstOp op) {
    if (auto text = dyn_cast<StringAttr>(op.getValue()))
      strings.insert(text);
  }

  /// Inference turns a string into calls of combinators if it finds that a
  /// format is expected, so any string that reads as one may need them.
  void exportFormatCombinators(ml::LibraryOp library) {
    Declaration *format =
        in.findDeclaration("Stdlib.CamlinternalFormatBasics.format6");
    if (!format || !format->op)
      return;
    library.walk([&](ml::ConstOp op) { noteString(op); });
    // Sorted, so that the library does not depend on the order of a hash table.
    std::set<StringRef> names = {"make", "stop"};
    for (StringAttr text : strings)
      if (auto steps = llvm::expectedToOptional(parseFormat(text)))
        for (const FormatStep &step : *steps)
          names.insert(step.combinator);
    for (StringRef name : names)
      exportValue(in.getSymbol(("Stdlib.CamlinternalFormat." + name).str()),
                  module.getLoc());
  }

  void loadEverything() {
    SmallVector<StringRef> names;
    in.units->collectLibraryNames(names, /*internal=*/true);
    for (StringRef name : names)
      in.units->getLibraryUnit(name);
    in.forceEverything();
  }

  void scan(Type type) {
    if (type != in.untyped)
      walker.walk(type);
  }

  template <typename... Attrs>
  void scanAll(Attrs... attributes) {
    ((attributes ? (void)walker.walk(attributes) : (void)0), ...);
  }

  void scan(Operation *op) {
    TypeSwitch<Operation *>(op)
        .Case([&](ml::GlobalOp global) {
          exportValue(global.getSymbolAttr(), op->getLoc());
        })
        .Case<ml::UseOp, ml::ApplyOp, ml::YieldOp>([](auto) {})
        .Case([&](ml::ConstOp constant) { noteString(constant); })
        .Case<ml::ConstructOp, ml::RecordOp, ml::FieldOp, ml::SetFieldOp,
              ml::PatConstructOp, ml::PatRecordOp>(
            [&](auto each) { scanAll(each.getCandidatesAttr()); })
        .Case<ml::AnnotOp, ml::CoerceOp, ml::PatAnnotOp, ml::ExternalOp,
              ml::SealOp, ml::AssumeOp>(
            [&](auto each) { scan(each.getDeclared()); })
        .Case([&](ml::PatTagsOp tags) { scanAll(tags.getSymbolAttr()); })
        .Case([&](ml::TypeOp type) {
          scanAll(type.getMembersAttr(), type.getManifestAttr(),
                  type.getImplementationAttr());
        })
        .Case([&](ml::ExceptionOp exception) {
          scanAll(exception.getConstructorAttr(), exception.getExtendsAttr(),
                  exception.getImplementationAttr());
        });
    for (Type type : op->getResultTypes())
      scan(type);
  }

  const Options options;
  ModuleOp module;
  Importer in;
  AttrTypeWalker walker;
  DenseSet<Attribute> exported;
  DenseSet<StringAttr> strings;
};

struct LinkLibraryPass : PassWrapper<LinkLibraryPass, OperationPass<ModuleOp>> {
  MLIR_DEFINE_EXPLICIT_INTERNAL_INLINE_TYPE_ID(LinkLibraryPass)

  LinkLibraryPass() = default;
  LinkLibraryPass(const LinkLibraryPass &other) : PassWrapper(other) {}

  StringRef getArgument() const override { return "ml-link-library"; }
  StringRef getDescription() const override {
    return "Add the library definitions that the program reaches";
  }
  void getDependentDialects(DialectRegistry &registry) const override {
    registry.insert<ml::MLDialect>();
  }
  void runOnOperation() override {
    if (failed(linkLibrary(getOperation(), everything)))
      signalPassFailure();
  }

  Option<bool> everything{
      *this, "everything",
      llvm::cl::desc("Add the whole library, with the checks of its functors")};
};

} // namespace

LogicalResult import::linkLibrary(ModuleOp module, bool everything,
                                  bool roughLocations) {
  if (!module.getOps<ml::LibraryOp>().empty())
    return success();
  return Linker(module, roughLocations).link(everything);
}

void import::registerDialectWithLibrary(DialectRegistry &registry) {
  registry.insert<ml::MLDialect>();
  registry.addExtension(+[](MLIRContext *, ml::MLDialect *dialect) {
    dialect->libraryLoader = [](ModuleOp module) {
      return linkLibrary(module);
    };
  });
}

std::unique_ptr<Pass> import::createLinkLibraryPass() {
  return std::make_unique<LinkLibraryPass>();
}

void import::registerLinkLibraryPass() { PassRegistration<LinkLibraryPass>(); }
