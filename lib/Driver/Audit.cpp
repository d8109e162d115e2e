//===- Audit.cpp - Where a program steps outside the flow check -----------===//

#include "Audit.h"

#include "sluice/Dialect/ML/IR/Foreign.h"
#include "sluice/Dialect/ML/IR/TermOps.h"

#include "llvm/ADT/StringExtras.h"

#include <map>

using namespace sluice;
using namespace sluice::driver;
using llvm::StringRef;

/// Visits the ops that the user wrote.
static void walkUserOps(mlir::ModuleOp module,
                        llvm::function_ref<void(mlir::Operation *)> visit) {
  for (mlir::Operation &op : *module.getBody())
    if (!llvm::isa<ml::LibraryOp>(op))
      op.walk<mlir::WalkOrder::PreOrder>(visit);
}

/// Whether a library value can break the typing of flows, or observes what the
/// check does not follow: time, memory and the call stack.
static bool isOutsidePromise(StringRef path) {
  StringRef module = path.split('.').first;
  StringRef name = path.contains('.') ? path.rsplit('.').second : path;
  return module == "Obj" || module == "Gc" || module == "Marshal" ||
         module == "Callback" || path == "Sys.time" || name == "input_value" ||
         name == "output_value" || name.starts_with("unsafe_") ||
         (module == "Printexc" &&
          (name.contains("backtrace") || name.contains("callstack")));
}

static std::string describe(mlir::Operation *op) {
  if (auto mark = llvm::dyn_cast<ml::MarkOp>(op);
      mark && mark.getKind() == ml::MarkKind::Declassify)
    return "release to " +
           llvm::join(mark.getLevels().getAsValueRange<mlir::StringAttr>(),
                      " + ");
  if (auto external = llvm::dyn_cast<ml::ExternalOp>(op))
    return ("outside the promise: external " + external.getName() + " = \"" +
            external.getPrimitive() + "\"" +
            (op->hasAttr(ml::foreign::pureAttrName) ? ", trusted to be pure"
                                                    : ""))
        .str();
  if (auto global = llvm::dyn_cast<ml::GlobalOp>(op)) {
    StringRef path = global.getSymbol();
    path.consume_front("Stdlib.");
    if (isOutsidePromise(path))
      return ("outside the promise: " + path).str();
  }
  return "";
}

std::vector<Finding> sluice::driver::audit(mlir::ModuleOp module) {
  // Each application of a functor has a copy of its body, so places repeat.
  std::map<std::tuple<StringRef, unsigned, unsigned, std::string>,
           mlir::Location>
      found;
  walkUserOps(module, [&](mlir::Operation *op) {
    std::string text = describe(op);
    if (text.empty())
      return;
    if (auto place = op->getLoc()->findInstanceOf<mlir::FileLineColRange>())
      found.insert({{place.getFilename(), place.getStartLine(),
                     place.getStartColumn(), text},
                    place});
    else
      found.insert({{"", 0, 0, text}, op->getLoc()});
  });
  std::vector<Finding> findings;
  for (const auto &[key, place] : found)
    findings.push_back({place, std::get<std::string>(key)});
  return findings;
}
