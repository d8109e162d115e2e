//===- DebugLocations.cpp - What locations say under -g -------------------===//

#include "sluice/Dialect/ML/IR/DebugLocations.h"
#include "sluice/Dialect/ML/IR/TermOps.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

using namespace mlir;
using namespace sluice;

/// The module that the file at `loc` defines.
static std::string getModuleName(Location loc) {
  auto place = loc->findInstanceOf<FileLineColRange>();
  std::string name(place ? llvm::sys::path::stem(place.getFilename()) : "");
  if (!name.empty())
    name[0] = llvm::toUpper(name[0]);
  return name;
}

/// The variable that `function` is bound to, or else its keyword.
static StringRef getOwnName(Operation *function) {
  Operation *binder = function->getParentOp();
  Value result = function->getResult(0);
  // An annotation or a locally abstract type may stand between the two.
  while (result.hasOneUse()) {
    OpOperand &use = *result.use_begin();
    Operation *user = use.getOwner();
    if (isa<ml::AnnotOp, ml::MarkOp>(user)) {
      result = user->getResult(0);
    } else if (!isa<ml::YieldOp>(user)) {
      break;
    } else if (isa<ml::NewtypeOp>(binder)) {
      result = binder->getResult(0);
      binder = binder->getParentOp();
    } else {
      ArrayAttr names;
      if (auto let = dyn_cast<ml::LetOp>(binder);
          let && let.getPattern().empty())
        names = let.getNames();
      else if (auto group = dyn_cast<ml::LetRecOp>(binder))
        names = group.getNames();
      if (!names || use.getOperandNumber() >= names.size())
        break;
      return cast<StringAttr>(names[use.getOperandNumber()]);
    }
  }
  return function->getName().stripDialect();
}

void ml::nameFunctions(ModuleOp module) {
  // Names would otherwise grow with the square of the nesting.
  constexpr size_t longestPrefix = 100;
  module.walk<WalkOrder::PreOrder>([&](Operation *op) {
    if (!isa<FunOp, LazyOp>(op) || isa<NameLoc>(op->getLoc()))
      return;
    Operation *outer = op->getParentOp();
    while (outer && !isa<FunOp, LazyOp>(outer))
      outer = outer->getParentOp();
    std::string name = outer ? cast<NameLoc>(outer->getLoc()).getName().str()
                             : getModuleName(op->getLoc());
    if (name.size() < longestPrefix)
      name += ("." + getOwnName(op)).str();
    op->setLoc(
        NameLoc::get(StringAttr::get(op->getContext(), name), op->getLoc()));
  });
}

Location ml::getInlinedLoc(Location own, Operation *callee, Operation *call) {
  auto function = dyn_cast<NameLoc>(callee->getLoc());
  if (!function)
    return own;
  return CallSiteLoc::get(FusedLoc::get({own}, function, own.getContext()),
                          call->getLoc());
}

void ml::markInlined(Region &body, Operation *callee, Operation *call) {
  if (isa<NameLoc>(callee->getLoc()))
    for (Operation &op : body.getOps())
      op.setLoc(getInlinedLoc(op.getLoc(), callee, call));
}
