//===- DebugInfo.cpp - DWARF for gdb and perf -----------------------------===//

#include "sluice/Conversion/DebugInfo.h"
#include "sluice/Dialect/ML/IR/DebugLocations.h"

#include "llvm/BinaryFormat/Dwarf.h"
#include "llvm/Support/FileSystem.h"
#include "mlir/Dialect/LLVMIR/LLVMDialect.h"

using namespace mlir;
using namespace mlir::LLVM;
using namespace sluice;

namespace {

class Describer {
public:
  Describer(ModuleOp module, const DebugInfoOptions &options);
  void describe(LLVMFuncOp function);

private:
  DIFileAttr getFile(Location loc);
  DISubprogramAttr makeSubprogram(Location loc, StringAttr name,
                                  DISubprogramFlags flags = {});
  Location place(Location loc, DISubprogramAttr scope);
  DistinctAttr makeId() { return DistinctAttr::create(b.getUnitAttr()); }

  Builder b;
  const DebugInfoOptions &options;
  SmallString<128> directory;
  DICompileUnitAttr unit;
  DenseMap<StringAttr, DIFileAttr> files;
  /// The functions that have been inlined, by their locations.
  DenseMap<Location, DISubprogramAttr> inlined;
  DenseMap<std::pair<Location, DISubprogramAttr>, LocationAttr> placed;
};

} // namespace

Describer::Describer(ModuleOp module, const DebugInfoOptions &options)
    : b(module), options(options) {
  if (llvm::sys::fs::current_path(directory))
    directory = ".";
  // gdb takes a unit's file for the one to list first: the program's last.
  Location last = module.getLoc();
  for (LLVMFuncOp function : module.getOps<LLVMFuncOp>())
    if (function.getSymName().starts_with("ml.items."))
      function.walk([&](Operation *op) {
        auto place = dyn_cast<FileLineColRange>(op->getLoc());
        if (place && !ml::isInLibrary(place))
          last = place;
      });
  unit = DICompileUnitAttr::get(
      makeId(), llvm::dwarf::DW_LANG_OCaml, getFile(last),
      b.getStringAttr(options.producer), options.isOptimized,
      DIEmissionKind::Full, DINameTableKind::None);
}

DIFileAttr Describer::getFile(Location loc) {
  auto place = loc->findInstanceOf<FileLineColRange>();
  StringAttr name =
      place ? place.getFilename() : b.getStringAttr("<generated>");
  DIFileAttr &file = files[name];
  if (!file)
    file = DIFileAttr::get(b.getContext(), options.findSource(name), directory);
  return file;
}

DISubprogramAttr Describer::makeSubprogram(Location loc, StringAttr name,
                                           DISubprogramFlags flags) {
  auto place = loc->findInstanceOf<FileLineColRange>();
  unsigned line = place ? place.getStartLine() : 0;
  flags = flags | DISubprogramFlags::Definition;
  if (options.isOptimized)
    flags = flags | DISubprogramFlags::Optimized;
  DIFileAttr file = getFile(loc);
  return DISubprogramAttr::get(
      b.getContext(), makeId(), unit, file, name, /*linkageName=*/{}, file,
      line, line, flags, DISubroutineTypeAttr::get(b.getContext(), {}), {}, {});
}

/// The location that LLVM understands for `loc`, in the function `scope`.
Location Describer::place(Location loc, DISubprogramAttr scope) {
  if (LocationAttr known = placed.lookup({loc, scope}))
    return known;
  auto site = dyn_cast<CallSiteLoc>(loc);
  auto frame = site ? dyn_cast<FusedLocWith<NameLoc>>(site.getCallee())
                    : FusedLocWith<NameLoc>();
  if (frame && !frame.getLocations().empty()) {
    NameLoc function = frame.getMetadata();
    if (!inlined.contains(function))
      inlined[function] = makeSubprogram(function, function.getName());
    return placed[{loc, scope}] = CallSiteLoc::get(
               place(frame.getLocations().front(), inlined.at(function)),
               place(site.getCaller(), scope));
  }

  // Line 0 is DWARF's way to say that code has no place in the source.
  auto range = loc->findInstanceOf<FileLineColRange>();
  Location point = FileLineColLoc::get(scope.getFile().getName(),
                                       range ? range.getStartLine() : 0,
                                       range ? range.getStartColumn() : 0);
  DIScopeAttr inner = scope;
  if (range && getFile(range) != scope.getFile())
    inner = DILexicalBlockFileAttr::get(scope, getFile(range), 0);
  return placed[{loc, scope}] = b.getFusedLoc(point, inner);
}

void Describer::describe(LLVMFuncOp function) {
  StringRef symbol = function.getSymName();
  StringAttr name = function.getSymNameAttr();
  if (auto named = dyn_cast<NameLoc>(function.getLoc()))
    name = named.getName();
  else if (symbol.starts_with("ml.items."))
    name = b.getStringAttr("<toplevel>");

  // Backtraces end at the entry that the runtime calls.
  DISubprogramFlags flags = {};
  if (symbol == "sluice_main")
    flags = DISubprogramFlags::MainSubprogram;
  // It and its body only call the top-level code, and have no line of their
  // own.
  if (symbol == "sluice_main" || symbol == "ml.sluice_main") {
    Location start = FileLineColLoc::get(unit.getFile().getName(), 1, 0);
    function.walk([&](Operation *op) { op->setLoc(start); });
  }

  DISubprogramAttr scope = makeSubprogram(function.getLoc(), name, flags);
  function.walk([&](Operation *op) { op->setLoc(place(op->getLoc(), scope)); });
  function.setUwtableKindAttr(
      UWTableKindAttr::get(b.getContext(), uwtable::UWTableKind::Async));
}

void sluice::addDebugInfo(ModuleOp module, const DebugInfoOptions &options) {
  Describer describer(module, options);
  for (LLVMFuncOp function : module.getOps<LLVMFuncOp>())
    if (!function.isExternal() &&
        !function.getLoc()->findInstanceOf<FusedLocWith<DISubprogramAttr>>())
      describer.describe(function);
}
