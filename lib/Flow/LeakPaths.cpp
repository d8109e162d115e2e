//===- LeakPaths.cpp - Cuts the solver's path down to the user's lines ----===//

#include "Leak.h"
#include "sluice/Dialect/ML/IR/DebugLocations.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::flow;

std::tuple<StringRef, unsigned, unsigned> flow::placeOf(Location loc) {
  auto place = loc->findInstanceOf<FileLineColRange>();
  if (!place)
    return {};
  return {place.getFilename(), place.getStartLine(), place.getStartColumn()};
}

bool flow::isInLibrary(Location loc) {
  return std::get<StringRef>(placeOf(loc)).starts_with(ml::libraryFolder);
}

static bool isSource(Rule rule) {
  return llvm::is_contained(
      {Rule::Mark, Rule::TypeMark, Rule::Release, Rule::Channel, Rule::Refusal},
      rule);
}

bool Cause::isWorthTracing() const {
  return !inLibrary || isSource(rule) ||
         llvm::is_contained(
             {Rule::Uncaught, Rule::Store, Rule::Raise, Rule::Write}, rule);
}

/// Finds where the exception that decides the rest of the path is raised.
static std::optional<size_t> findRaise(ArrayRef<Step> steps) {
  std::optional<size_t> raise;
  for (auto [index, step] : llvm::enumerate(steps))
    if (step.rule == Rule::Handle)
      raise.reset();
    else if (!raise && (step.rule == Rule::Raise || step.rule == Rule::Throws))
      raise = index;
  return raise;
}

/// All that follows from an exception is known by the raise, and by the call
/// that it comes out of.
static std::pair<Attribute, Attribute> identify(const Leak &leak) {
  ArrayRef<Step> steps = leak.steps;
  auto has = [](Rule rule) {
    return [rule](const Step &step) { return step.rule == rule; };
  };
  if (leak.sink->rule == Rule::Refusal)
    return {leak.sink->loc, {}};
  if (ArrayRef<Step> rest = steps.drop_front(leak.raise.value_or(steps.size()));
      !rest.empty() && (leak.sink->rule == Rule::Uncaught ||
                        llvm::any_of(rest, has(Rule::Skip)))) {
    const Step *call = llvm::find_if(rest, has(Rule::Throws));
    bool isCalled = call != rest.end() && call->depth < rest.front().depth;
    return {rest.front().loc, isCalled ? call->loc : rest.front().loc};
  }
  while (steps.size() > 1 && steps.back().depth)
    steps = steps.drop_back();
  return {leak.loc(), steps.back().loc};
}

Leak flow::readPath(const solver::Violation &violation, ArrayRef<Cause> causes,
                    const Policy &policy) {
  Leak leak{.from = policy.describe(violation.source),
            .to = policy.describe(violation.sink)};
  const Cause *uncaught = nullptr;
  size_t written = 0;
  for (solver::Violation::Step each : violation.path) {
    const Cause &cause = causes[each.origin];
    // An instantiation stands before what it copies, even the source.
    if (!leak.source && !isSource(cause.rule))
      continue;
    leak.source = leak.source ? leak.source : &cause;
    leak.sink = &cause;
    if (!cause.inLibrary) {
      leak.steps.push_back({cause, each.depth});
      uncaught = nullptr;
    } else if (cause.rule == Rule::Uncaught) {
      uncaught = &cause;
    } else if (!leak.steps.empty() && !uncaught) {
      leak.steps.back().libraryStores |= cause.rule == Rule::Store;
      if (cause.rule == Rule::Raise && !cause.name.empty())
        leak.steps.back().libraryRaises = cause.name;
    }
    if (cause.rule == Rule::Write && !written)
      written = leak.steps.size();
  }
  if (leak.steps.empty())
    return leak;

  // What the library prints of an uncaught exception is no write of its own.
  leak.sink = uncaught ? uncaught : leak.sink;
  leak.end = leak.steps.back().loc;
  if (leak.sink->rule == Rule::Channel && written)
    leak.steps.truncate(written);
  else if (leak.sink->rule == Rule::TypeMark && leak.steps.size() > 1)
    leak.steps.pop_back();
  leak.raise = findRaise(leak.steps);
  leak.identity = identify(leak);
  if (uncaught && leak.raise)
    leak.steps.truncate(*leak.raise + 1);
  return leak;
}
