//===- Survey.cpp - What inference must know before it starts -------------===//

#include "Survey.h"
#include "Declarations.h"
#include "LocalExceptions.h"

#include "llvm/ADT/SetOperations.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;

void Survey::noteMark(Location loc) {
  if (!std::exchange(marked, true))
    firstMark = loc;
}

void Survey::noteMarks(Type type, Operation *op) {
  if (!seen.insert(type).second)
    return;
  if (auto mark = dyn_cast<ml::MarkedType>(type)) {
    writtenLevels.push_back({mark.getLevels(), isa<UnknownLoc>(mark.getLoc())
                                                   ? op->getLoc()
                                                   : Location(mark.getLoc())});
    noteMark(writtenLevels.back().second);
  }
  type.walkImmediateSubElements([](Attribute) {},
                                [&](Type child) { noteMarks(child, op); });
}

LogicalResult Survey::visit(Operation *op, bool repeats) {
  bool isTerm =
      TypeSwitch<Operation *, bool>(op)
          .Case<ml::UseOp, ml::ApplyOp, ml::GlobalOp, ml::ConstOp, ml::YieldOp,
                ml::LetOp, ml::LetRecOp, ml::WhenOp, ml::CheckOp, ml::ExportOp>(
              [](auto) { return true; })
          .Case<ml::AnnotOp, ml::PatAnnotOp, ml::CoerceOp, ml::ExternalOp,
                ml::SealOp, ml::AssumeOp>([&](auto typed) {
            writtenTypes.push_back({typed.getDeclared(), op->getLoc()});
            noteMarks(typed.getDeclared(), op);
            return true;
          })
          .Case([&](ml::MarkOp mark) {
            writtenLevels.push_back({mark.getLevels(), op->getLoc()});
            releases |= mark.getKind() == ml::MarkKind::Declassify;
            noteMark(op->getLoc());
            return true;
          })
          .Case([&](ml::NewtypeOp newtype) {
            newtypes.push_back(newtype.getSymbolAttr().getAttr());
            return true;
          })
          .Case([&](ml::NewExceptionOp exception) {
            if (repeats)
              repeatedExceptions.insert(exception.getSymbolAttr().getAttr());
            return true;
          })
          .Default([](Operation *op) {
            return ml::isExpression(op) || ml::isPattern(op);
          });
  if (!isTerm)
    return op->emitOpError("is not a term");
  if (op->getNumRegions() == 0)
    return success();
  repeats |= isa<ml::FunOp, ml::WhileOp, ml::ForOp, ml::LazyOp>(op);
  for (Region &region : op->getRegions())
    for (Operation &inner : region.getOps())
      if (failed(visit(&inner, repeats)))
        return failure();
  return success();
}

LogicalResult Survey::take(ModuleOp module) {
  for (Operation &op : *module.getBody()) {
    auto note = [&](Type type) { noteMarks(type, &op); };
    if (auto type = dyn_cast<ml::TypeOp>(op)) {
      if (type.getManifest())
        note(*type.getManifest());
      if (type.getMembers())
        for (Attribute member : type.getMembersAttr())
          forEachMemberType(member, note);
    } else if (auto exception = dyn_cast<ml::ExceptionOp>(op)) {
      forEachMemberType(exception.getConstructor(), note);
    } else if (isa<ml::FlowOrderOp, ml::FlowChannelOp>(op)) {
      noteMark(op.getLoc());
    } else if (isa<ml::LibraryOp>(op) && !library) {
      library = cast<ml::LibraryOp>(op);
    } else if (isa<ml::ProgramOp>(op) && !program) {
      program = cast<ml::ProgramOp>(op);
    } else {
      return op.emitOpError("cannot stand here in a module of terms");
    }
    for (Region &items : op.getRegions())
      for (Operation &item : items.getOps())
        if (failed(visit(&item, /*repeats=*/false)))
          return failure();
  }
  if (!repeatedExceptions.empty()) {
    confinedExceptions = findConfinedExceptions(module, repeatedExceptions);
    llvm::set_subtract(repeatedExceptions, confinedExceptions);
  }
  return success();
}
