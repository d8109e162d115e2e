//===- LeakWords.cpp - Tells a leak as an error and its notes -------------===//

#include "Leak.h"

#include "llvm/Support/FormatVariadic.h"
#include "mlir/IR/Diagnostics.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::flow;
using llvm::formatv;

/// How many of the later writes that one exception may skip are shown.
static constexpr size_t mostConsequences = 10;

namespace {

struct Note {
  LocationAttr loc;
  std::string text;
  bool isOnPath;
};

} // namespace

static bool onOneLine(Location a, Location b) {
  auto [file, line, column] = placeOf(a);
  auto [otherFile, otherLine, otherColumn] = placeOf(b);
  return file == otherFile && line == otherLine;
}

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

void flow::tagAsFlow(Diagnostic &diagnostic) {
  diagnostic.getMetadata().emplace_back(flowTag);
}

bool flow::isFlow(Diagnostic &diagnostic) {
  return llvm::any_of(diagnostic.getMetadata(), [](DiagnosticArgument tag) {
    return tag.getKind() ==
               DiagnosticArgument::DiagnosticArgumentKind::String &&
           tag.getAsString() == flowTag;
  });
}

void flow::report(const Leak &leak, const Policy &policy) {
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
