//===- Matches.cpp - match, try and their cases ---------------------------===//

#include "Terms.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::import;

namespace {
/// A case, or the half of one that matches only values or only exceptions.
struct Arm {
  const syntax::Case *source;
  SmallVector<const syntax::Pattern *, 1> alternatives;
};
} // namespace

static SmallVector<Arm> getArms(ArrayRef<syntax::Case> cases) {
  return llvm::map_to_vector(cases, [](const syntax::Case &each) {
    return Arm{&each, {each.pattern}};
  });
}

static void importArms(Importer &in, ArrayRef<Arm> arms,
                       MutableArrayRef<Region> regions) {
  for (auto [arm, region] : llvm::zip(arms, regions)) {
    const syntax::Case &source = *arm.source;
    in.build(region, in.locate(source.pattern->range), [&](Block &block) {
      LocalBindings local(in);
      Binders binders;
      importAlternatives(in, arm.alternatives, block.getArgument(0), binders);
      bindAll(in, binders);
      if (source.guard) {
        auto guard =
            ml::WhenOp::create(in.builder, in.locate(source.guard->range));
        importBlock(in, guard.getBody(), *source.guard);
      }
      in.yield(importExpr(in, *source.body));
      checkUses(in, binders);
    });
  }
}

static Value buildMatch(Importer &in, Value subject, syntax::Range range,
                        ArrayRef<Arm> arms) {
  auto op = in.create<ml::MatchOp>(in.locate(range), subject, in.getSite(range),
                                   arms.size());
  importArms(in, arms, op.getCases());
  return op;
}

Value import::importCases(Importer &in, Value variable,
                          const syntax::FunctionExpr &expr) {
  Value subject = in.create<ml::UseOp>(variable.getLoc(), variable);
  return buildMatch(in, subject, expr.range, getArms(expr.cases));
}

Value import::importTry(Importer &in, const syntax::TryExpr &expr) {
  auto op = in.create<ml::TryOp>(in.locate(expr.range), expr.cases.size());
  importBlock(in, op.getBody(), *expr.body);
  importArms(in, getArms(expr.cases), op.getCases());
  return op;
}

/// The two halves of a case share a body, so they must bind the same names.
static void checkSameVariables(Importer &in, const Arm &returned,
                               const Arm &raised) {
  auto getNames = [](const Arm &arm) {
    Binders binders;
    collectBinders(*arm.alternatives.front(), binders);
    auto names = llvm::map_to_vector(
        binders, [](const Binder &each) { return each.name.text; });
    llvm::sort(names);
    return names;
  };
  if (getNames(returned) != getNames(raised))
    in.error(raised.source->pattern->range,
             "both sides of this `|` pattern must have the same variables");
}

Value import::importMatch(Importer &in, const syntax::MatchExpr &expr) {
  SmallVector<Arm> valueArms, exceptionArms;
  for (const syntax::Case &each : expr.cases) {
    SmallVector<const syntax::Pattern *> alternatives;
    collectAlternatives(*each.pattern, alternatives);
    Arm returned = {&each}, raised = {&each};
    for (const syntax::Pattern *alternative : alternatives) {
      if (auto *exception = dyn_cast<syntax::ExceptionPattern>(alternative))
        raised.alternatives.push_back(exception->pattern);
      else
        returned.alternatives.push_back(alternative);
    }
    if (!returned.alternatives.empty())
      valueArms.push_back(returned);
    if (!raised.alternatives.empty())
      exceptionArms.push_back(raised);
    if (!returned.alternatives.empty() && !raised.alternatives.empty())
      checkSameVariables(in, returned, raised);
  }
  if (exceptionArms.empty())
    return buildMatch(in,
                      importOperand(in, *expr.scrutinee, Order::LeftToRight),
                      expr.range, valueArms);
  if (valueArms.empty())
    in.error(expr.range, "this `match` has no case for a value");

  auto op = in.create<ml::TryOp>(in.locate(expr.range), exceptionArms.size());
  importBlock(in, op.getBody(), *expr.scrutinee);
  Location loc = in.locate(expr.scrutinee->range);
  in.build(op.getReturned(), loc, [&](Block &block) {
    Value subject = in.create<ml::UseOp>(loc, block.getArgument(0));
    in.yield(buildMatch(in, subject, expr.range, valueArms));
  });
  importArms(in, exceptionArms, op.getCases());
  return op;
}
