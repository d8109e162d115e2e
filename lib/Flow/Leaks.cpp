//===- Leaks.cpp - Explains how a secret reaches a sink -------------------===//
//
//  1. A violation's path is cut down to the user's own lines. What the library
//     does on the way is told at the call.
//  2. Violations that have one cause become one error.
//  3. The errors are reported in the order of the source.
//
//===----------------------------------------------------------------------===//

#include "Leak.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/MapVector.h"
#include "mlir/IR/Diagnostics.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::flow;

void flow::reportLeaks(ArrayRef<solver::Violation> violations,
                       ArrayRef<Cause> causes, const Policy &policy,
                       Location fallback) {
  std::vector<Leak> leaks;
  // A marked field is bounded again wherever it is read.
  DenseSet<Attribute> badWrites;
  for (const solver::Violation &violation : violations) {
    Leak leak = readPath(violation, causes, policy);
    if (leak.steps.empty()) {
      InFlightDiagnostic error = emitError(fallback);
      error << "illegal flow from `" << leak.from << "` to `" << leak.to << "`";
      tagAsFlow(*error.getUnderlyingDiagnostic());
      continue;
    }
    if (leak.sink->rule == Rule::TypeMark) {
      if (llvm::any_of(leak.steps, [&](const Step &step) {
            return badWrites.contains(step.loc);
          }))
        continue;
      if (leak.steps.back().rule == Rule::Build ||
          leak.steps.back().rule == Rule::Store)
        badWrites.insert(leak.loc());
    }
    leaks.push_back(std::move(leak));
  }
  // The shortest path comes first among those to one place.
  auto key = [](const Leak *leak) {
    return std::tuple(leak->sink->rule != Rule::Uncaught, placeOf(leak->loc()),
                      leak->sink->name, leak);
  };
  auto sorted = llvm::to_vector(llvm::make_pointer_range(leaks));
  llvm::sort(sorted,
             [&](const Leak *a, const Leak *b) { return key(a) < key(b); });

  llvm::MapVector<std::pair<Attribute, Attribute>, Leak *> independent;
  for (Leak *leak : sorted) {
    auto [known, isNew] = independent.insert({leak->identity, leak});
    if (!isNew && leak->loc() != known->second->loc())
      known->second->consequences.push_back(leak);
  }
  auto errors = llvm::to_vector(llvm::make_second_range(independent));
  llvm::sort(errors, [](const Leak *a, const Leak *b) {
    return std::pair(placeOf(a->loc()), a) < std::pair(placeOf(b->loc()), b);
  });
  for (const Leak *leak : errors)
    report(*leak, policy);
}

void flow::reportAllowedFlows(ArrayRef<solver::Violation> violations,
                              ArrayRef<Cause> causes, Policy &policy) {
  DenseSet<std::tuple<Attribute, Attribute, StringRef>> seen;
  for (const solver::Violation &violation : violations) {
    Leak leak = readPath(violation, causes, policy);
    if (leak.steps.empty())
      continue;
    if (leak.sink->rule == Rule::Channel) {
      solver::Level bound = policy.channelLevel(leak.sink->name);
      // Each read of a channel decides where the next one starts.
      bool isPosition = leak.source->rule == Rule::Channel &&
                        leak.source->name == leak.sink->name;
      leak.isAllowed =
          !isPosition && policy.join(violation.source, bound) == bound;
      leak.to = policy.describe(bound);
    } else {
      leak.isAllowed = leak.sink->rule == Rule::Release;
    }
    if (leak.isAllowed &&
        seen.insert({leak.steps.front().loc, leak.loc(), leak.sink->name})
            .second)
      report(leak, policy);
  }
}
