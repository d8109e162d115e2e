//===- Leaks.cpp - Explains how a secret reaches a sink -------------------===//
//
//  1. A violation's path is cut down to the user's own lines. What the library
//     does on the way is told at the call.
//  2. Violations that have one cause become one error.
//  3. The errors are reported in the order of the source.
//
//===----------------------------------------------------------------------===//

#include "sluice/Flow/Leaks.h"
#include "sluice/Dialect/ML/IR/DebugLocations.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/Support/FormatVariadic.h"
#include "mlir/IR/Diagnostics.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::flow;
using llvm::formatv;

/// How many of the later writes that one exception may skip are shown.
static constexpr size_t mostConsequences = 10;

namespace {

/// A step in the user's program, with what the library does just after it.
struct Step : Cause {
  unsigned depth = 0;
  bool libraryStores = false;
  StringRef libraryRaises;
};

struct Note {
  LocationAttr loc;
  std::string text;
  bool isOnPath;
};

struct Leak {
  const Cause *source = nullptr, *sink = nullptr;
  std::string from, to;
  bool isAllowed = false;
  /// From the source to the place of the error.
  SmallVector<Step> steps;
  /// Where the path goes on from there: to where a channel is opened, or an
  /// exception leaves the program.
  LocationAttr end;
  /// The step from which an exception, and nothing else, carries the leak.
  std::optional<size_t> raise;
  /// What tells it from other leaks: a place, and the call that leads there.
  std::pair<Attribute, Attribute> identity;
  SmallVector<const Leak *, 0> consequences;

  Location loc() const { return steps.back().loc; }
};

} // namespace

static std::tuple<StringRef, unsigned, unsigned> placeOf(Location loc) {
  auto place = loc->findInstanceOf<FileLineColRange>();
  if (!place)
    return {};
  return {place.getFilename(), place.getStartLine(), place.getStartColumn()};
}

static bool onOneLine(Location a, Location b) {
  auto [file, line, column] = placeOf(a);
  auto [otherFile, otherLine, otherColumn] = placeOf(b);
  return file == otherFile && line == otherLine;
}

bool flow::isInLibrary(Location loc) {
  return std::get<StringRef>(placeOf(loc)).starts_with(ml::libraryFolder);
}

//===----------------------------------------------------------------------===//
// Paths
//===----------------------------------------------------------------------===//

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

static Leak readPath(const solver::Violation &violation, ArrayRef<Cause> causes,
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

//===----------------------------------------------------------------------===//
// Words
//===----------------------------------------------------------------------===//

static std::string quoted(StringRef name, StringRef otherwise) {
  return name.empty() ? otherwise.str() : ("`" + name + "`").str();
}

/// What a step does with the secret, or nothing if that goes without saying.
static std::string describeStep(const Step &step) {
  switch (step.rule) {
  case Rule::Argument:
    return (step.libraryStores ? "is stored by " : "is passed to ") +
           quoted(step.name, "this function");
  case Rule::Call:
    return "decides whether " + quoted(step.name, "this function") +
           " is called";
  case Rule::Result:
    return "comes out of " + quoted(step.name, "this call");
  case Rule::Throws:
    if (step.libraryRaises == "exit")
      return "may end the program";
    return step.libraryRaises.empty()
               ? "leaves " + quoted(step.name, "this call") + " by an exception"
               : "may raise " + quoted(step.libraryRaises, "") + " in " +
                     quoted(step.name, "this call");
  case Rule::Operand:
    return "flows through " + quoted(step.name, "this operation");
  case Rule::Branch:
    return "decides this branch";
  case Rule::Loop:
    return "decides how long this loop runs";
  case Rule::Store:
    return "is stored in " + quoted(step.name, "a mutable cell") + " here";
  case Rule::Load:
    return "is read from " + quoted(step.name, "a cell") + " here";
  case Rule::Build:
    return "is put in " + quoted(step.name, "this value");
  case Rule::Raise:
    return "may raise " + quoted(step.name, "an exception");
  case Rule::Skip:
    return "decides whether this is reached";
  case Rule::Handle:
    return "reaches this handler";
  case Rule::Force:
    return "is seen by forcing this lazy value";
  case Rule::Shared:
    return "passes through " + quoted(step.name, "") +
           ", a type so large that fields nested in it share a level";
  default:
    return "";
  }
}

/// Makes `last` tell of `step` too, if the two are one thing to a reader.
static bool merge(Step &last, Step step) {
  if (placeOf(last.loc) != placeOf(step.loc) || last.rule == Rule::Shared ||
      step.rule == Rule::Shared)
    return false;
  if (last.rule == Rule::Skip || last.rule == Rule::Handle)
    return true;
  if (last.loc != step.loc ||
      !llvm::is_contained(
          {Rule::Argument, Rule::Call, Rule::Operand, step.rule}, last.rule))
    return false;
  if (last.rule == Rule::Argument && step.rule == Rule::Result)
    step.rule = Rule::Operand;
  step.libraryStores |= last.libraryStores;
  if (step.libraryRaises.empty())
    step.libraryRaises = last.libraryRaises;
  last = step;
  return true;
}

/// Between a store and a load, a path only follows the cell's other names.
static void dropAliases(SmallVectorImpl<Step> &told) {
  size_t kept = told.size();
  while (kept &&
         llvm::is_contained(
             {Rule::Argument, Rule::Result, Rule::Operand, Rule::Build},
             told[kept - 1].rule) &&
         !told[kept - 1].libraryStores)
    --kept;
  if (kept && told[kept - 1].rule == Rule::Store)
    told.truncate(kept);
}

/// One step for each place that has something to say.
static SmallVector<Step> condense(ArrayRef<Step> steps) {
  SmallVector<Step> told;
  StringRef raised;
  for (Step step : steps) {
    if (step.rule == Rule::Load)
      dropAliases(told);
    // What the library raises is told at the call that it comes out of.
    StringRef next = std::exchange(step.libraryRaises, raised);
    bool isTold = !describeStep(step).empty();
    if (isTold && (told.empty() || !merge(told.back(), step)))
      told.push_back(step);
    else if (!isTold && !told.empty())
      told.back().libraryStores |= step.libraryStores;
    if (isTold || !next.empty())
      raised = next;
  }
  return told;
}

static std::string describeSource(const Leak &leak) {
  switch (leak.source->rule) {
  case Rule::Channel:
    return formatv("`{0}` data comes from {1} here", leak.from,
                   leak.source->name);
  case Rule::Release:
    return formatv("the value is released at `{0}` here", leak.from);
  case Rule::TypeMark:
    return formatv("the type is marked `{0}` here", leak.from);
  default:
    return formatv("the value is marked `{0}` here", leak.from);
  }
}

/// `last` is the step at the place of the error, if it has one.
static std::string describeSink(const Leak &leak, const Step *last) {
  StringRef channel = leak.sink->name;
  if (leak.sink->rule == Rule::Uncaught)
    return "an uncaught exception shows it " +
           (channel == "exit" ? "in the exit status" : "on " + channel.str());
  if (leak.sink->rule == Rule::Release)
    return "it is released here";
  if (leak.sink->rule == Rule::Bound)
    return "it exceeds this `flow.at_most`";
  if (leak.sink->rule == Rule::TypeMark)
    return "it is given a type that is marked `" + leak.to + "`";
  std::string writer = quoted(leak.steps.back().name, "this call");
  bool decides = last && (last->rule == Rule::Call || last->rule == Rule::Skip);
  if (channel == "exit")
    return (decides ? "it decides whether " + writer + " sets"
                    : writer + " shows it in") +
           " the exit status";
  return decides
             ? formatv("it decides whether {0} uses {1}", writer, channel).str()
             : formatv("{0} passes it to {1}", writer, channel).str();
}

static constexpr StringRef flowTag = "flow";

static void tagAsFlow(Diagnostic &diagnostic) {
  diagnostic.getMetadata().emplace_back(flowTag);
}

bool flow::isFlow(Diagnostic &diagnostic) {
  return llvm::any_of(diagnostic.getMetadata(), [](DiagnosticArgument tag) {
    return tag.getKind() ==
               DiagnosticArgument::DiagnosticArgumentKind::String &&
           tag.getAsString() == flowTag;
  });
}

static void report(const Leak &leak, const Policy &policy) {
  if (leak.sink->rule == Rule::Refusal) {
    emitError(leak.sink->loc) << leak.sink->name;
    return;
  }
  SmallVector<Step> told = condense(leak.steps);
  std::optional<Step> last;
  if (leak.sink->rule == Rule::Channel && !told.empty() &&
      placeOf(told.back().loc) == placeOf(leak.loc()))
    last = told.pop_back_val();

  InFlightDiagnostic error = leak.isAllowed ? emitRemark(leak.loc(), "allowed")
                                            : emitError(leak.loc(), "illegal");
  tagAsFlow(*error.getUnderlyingDiagnostic());
  error << " flow from `" << leak.from << "`";
  if (leak.sink->rule != Rule::Release)
    error << " to `" << leak.to << "`";
  error << ": " << describeSink(leak, last ? &*last : nullptr);
  SmallVector<Note> notes;
  auto note = [&](Location loc, const std::string &text,
                  bool isOnPath = false) {
    if (llvm::none_of(notes, [&](const Note &each) {
          return each.text == text && onOneLine(each.loc, loc);
        }))
      notes.push_back({loc, text, isOnPath});
  };
  auto noteChannel = [&](const Cause &end, const std::string &level) {
    if (end.rule == Rule::Channel || end.rule == Rule::Uncaught)
      if (std::optional<Location> loc = policy.channelLoc(end.name))
        note(*loc, formatv("{0} is set to `{1}` here", end.name, level));
  };

  noteChannel(*leak.source, leak.from);
  note(leak.steps.front().loc, describeSource(leak), /*isOnPath=*/true);
  for (auto [index, step] : llvm::enumerate(told)) {
    // Plain computation on a line that is shown anyway would only be noise.
    Location next =
        index + 1 < told.size() ? Location(told[index + 1].loc) : leak.loc();
    bool isPlain = step.rule == Rule::Operand ||
                   (step.rule == Rule::Result && step.loc == notes.back().loc);
    if (!isPlain ||
        !(onOneLine(step.loc, notes.back().loc) || onOneLine(step.loc, next)))
      note(step.loc, "it " + describeStep(step), /*isOnPath=*/true);
  }
  if (leak.sink->rule == Rule::TypeMark)
    note(leak.sink->loc, "the type is marked `" + leak.to + "` here");
  else if (!onOneLine(leak.end, leak.loc()))
    note(leak.end, leak.sink->rule == Rule::Uncaught
                       ? "nothing here catches the exception"
                       : "the channel comes from here");
  noteChannel(*leak.sink, leak.to);
  for (const Leak *later :
       ArrayRef(leak.consequences).take_front(mostConsequences))
    note(later->loc(), "the same exception decides whether this is reached");
  for (const Note &each : notes) {
    Diagnostic &attached = error.attachNote(Location(each.loc)) << each.text;
    if (each.isOnPath)
      tagAsFlow(attached);
  }
}

//===----------------------------------------------------------------------===//
// Independent leaks
//===----------------------------------------------------------------------===//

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
