//===- Leaks.cpp - Explains how a secret reaches a sink -------------------===//

#include "sluice/Flow/Leaks.h"

#include "llvm/ADT/DenseSet.h"
#include "mlir/IR/Diagnostics.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::flow;

static std::string quoted(StringRef name, StringRef otherwise) {
  return name.empty() ? otherwise.str() : ("`" + name + "`").str();
}

/// What a step does with the secret, or nothing if that goes without saying.
static std::string describeStep(const Cause &cause) {
  switch (cause.rule) {
  case Rule::Argument:
    return "is passed to " + quoted(cause.name, "this function");
  case Rule::Call:
    return "decides whether " + quoted(cause.name, "this function") +
           " is called";
  case Rule::Result:
    return "comes out of " + quoted(cause.name, "this call");
  case Rule::Throws:
    return "leaves " + quoted(cause.name, "this call") + " by an exception";
  case Rule::Operand:
    return "flows through " + quoted(cause.name, "this operation");
  case Rule::Branch:
    return "decides this branch";
  case Rule::Loop:
    return "decides how long this loop runs";
  case Rule::Store:
    return "is stored in " + quoted(cause.name, "a mutable cell") + " here";
  case Rule::Load:
    return "is read from " + quoted(cause.name, "a cell") + " here";
  case Rule::Build:
    return "is put in " + quoted(cause.name, "this value");
  case Rule::Raise:
    return "may raise " + quoted(cause.name, "an exception");
  case Rule::Skip:
    return "decides, by an exception, whether this runs";
  case Rule::Handle:
    return "reaches this handler";
  case Rule::Force:
    return "is seen by forcing this lazy value";
  default:
    return "";
  }
}

static std::string describeSource(const Cause &source,
                                  const std::string &level) {
  if (source.rule == Rule::Channel)
    return ("`" + level + "` data is read from " + source.name + " here").str();
  if (source.rule == Rule::Release)
    return "the value is released at `" + level + "` here";
  return "the value is marked `" + level + "` here";
}

static std::string describeSink(const Cause &sink) {
  if (sink.rule == Rule::Channel)
    return sink.name.str();
  if (sink.rule == Rule::Uncaught)
    return (sink.name + " by an uncaught exception").str();
  return sink.rule == Rule::TypeMark ? "a marked type"
                                     : "a `flow.at_most` bound";
}

void flow::reportLeaks(ArrayRef<solver::Violation> violations,
                       ArrayRef<Cause> causes, const Policy &policy,
                       Location fallback) {
  DenseSet<Attribute> reported;
  for (const solver::Violation &violation : violations) {
    SmallVector<const Cause *> steps;
    for (solver::Violation::Step step : violation.path)
      if (step.origin && !causes[step.origin].inLibrary)
        steps.push_back(&causes[step.origin]);
    std::string from = policy.describe(violation.source);
    std::string to = policy.describe(violation.sink);
    if (steps.empty()) {
      emitError(fallback) << "illegal flow from `" << from << "` to `" << to
                          << "`";
      continue;
    }

    const Cause &source = causes[violation.path.front().origin];
    const Cause &sink = causes[violation.path.back().origin];
    Location sinkLoc = steps.back()->loc;
    if (!reported.insert(sinkLoc).second)
      continue;
    if (sink.rule == Rule::Unreleased) {
      emitError(sinkLoc) << "a value that holds a function or a mutable part "
                            "cannot be released";
      continue;
    }

    InFlightDiagnostic error = emitError(sinkLoc);
    error << "illegal flow: `" << from << "` data reaches "
          << describeSink(sink) << ", which is `" << to << "`";
    error.attachNote(Location(steps.front()->loc))
        << describeSource(source, from);
    const Cause *previous = nullptr;
    for (const Cause *step : steps) {
      std::string text = describeStep(*step);
      if (text.empty() || (previous && previous->loc == step->loc))
        continue;
      error.attachNote(Location(step->loc)) << "it " << text;
      previous = step;
    }
  }
}
