//===- Uncurry.cpp - Merge nested functions -------------------------------===//

#include "Support/Representation.h"
#include "sluice/Dialect/ML/Transforms/Passes.h"

using namespace mlir;

namespace sluice::ml {
#define GEN_PASS_DEF_UNCURRY
#include "sluice/Dialect/ML/Transforms/Passes.h.inc"

namespace {
/// Decides what may wait until more arguments have come: what cannot fail, has
/// no effect, and neither reads nor makes anything mutable.
class Postponement {
public:
  explicit Postponement(ModuleOp module) : representation(module) {}

  bool allows(Operation &op) {
    if (auto construct = dyn_cast<PatConstructOp>(op))
      return countConstructors(construct) == 1;
    if (auto record = dyn_cast<PatRecordOp>(op))
      return isStructural(record) || readsOnlyImmutable(record);
    if (auto match = dyn_cast<MatchOp>(op))
      return allowsDefault(match);
    if (isa<LetOp>(op))
      return llvm::all_of(op.getRegions(), [&](Region &region) {
        return allowsAll(region.getOps());
      });
    return isa<UseOp, ConstOp, ConstructOp, TagOp, TupleOp, ListOp, PatTupleOp,
               PatAliasOp, YieldOp>(op);
  }

  template <typename Ops>
  bool allowsAll(Ops &&ops) {
    return llvm::all_of(ops, [&](Operation &op) { return allows(op); });
  }

private:
  unsigned countConstructors(PatConstructOp pattern) {
    const ConstructorLayout *layout = representation.getConstructorOf(pattern);
    return layout ? layout->constants + layout->blocks : 0;
  }

  bool readsOnlyImmutable(PatRecordOp pattern) {
    const RecordLayout *layout = representation.getRecordOf(pattern);
    return layout && llvm::none_of(pattern.getFields(), [&](Attribute name) {
             unsigned position =
                 layout->positions.lookup(cast<StringAttr>(name));
             return layout->fields[position].getIsMutable();
           });
  }

  /// A match with a case for each of two constructors, which is how an
  /// optional parameter gets its default.
  bool allowsDefault(MatchOp match) {
    llvm::SmallDenseSet<Attribute, 2> names;
    for (Region &each : match.getCases()) {
      auto pattern = dyn_cast<PatConstructOp>(each.front().front());
      if (!pattern || countConstructors(pattern) != 2 ||
          !allowsAll(llvm::drop_begin(each.front())))
        return false;
      names.insert(pattern.getNameAttr());
    }
    return names.size() == 2;
  }

  Representation representation;
};
} // namespace

static void mergeWithResult(FunOp outer, Postponement &postponement) {
  Block &body = outer.getBody().front();
  Operation *yield = &body.back();
  auto inner = dyn_cast_if_present<FunOp>(yield->getPrevNode());
  if (!inner || yield->getOperand(0) != inner.getResult() ||
      !postponement.allowsAll(
          llvm::make_range(body.begin(), inner->getIterator())))
    return;
  Block &rest = inner.getBody().front();
  for (BlockArgument parameter : rest.getArguments())
    parameter.replaceAllUsesWith(
        body.addArgument(parameter.getType(), parameter.getLoc()));
  yield->erase();
  body.getOperations().splice(body.end(), rest.getOperations());
  inner.erase();
  outer.removeLabelsAttr();
}

namespace {
struct UncurryPass : impl::UncurryBase<UncurryPass> {
  void runOnOperation() override {
    Postponement postponement(getOperation());
    getOperation().walk(
        [&](FunOp function) { mergeWithResult(function, postponement); });
  }
};
} // namespace

} // namespace sluice::ml
