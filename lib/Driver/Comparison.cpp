//===- Comparison.cpp - `--engine=all` ------------------------------------===//

#include "Compilation.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/BuryPointer.h"
#include "llvm/Support/FormatVariadic.h"

using namespace sluice;
using namespace sluice::driver;
using infer::engineNames;
using llvm::raw_ostream;
using llvm::StringRef;

Trial Compilation::tryEngine() {
  Trial trial;
  if (read()) {
    auto start = std::chrono::steady_clock::now();
    trial.verdict = infer() ? Trial::Accepted : Trial::Rejected;
    trial.time = std::chrono::steady_clock::now() - start;
  } else if (isBadUsage) {
    trial.verdict = Trial::BadUsage;
  }
  stopwatch.stop();
  if (llvm::raw_string_ostream os(trial.signature);
      trial.verdict == Trial::Accepted && program &&
      checkPrintable(/*onlyItems=*/true))
    program->printSignature(os, options.infer.flowTypes);
  trial.messages = log.getMessages();
  return trial;
}

/// The width of the column that names engines.
static size_t getNameWidth() {
  return std::ranges::max(engineNames, {}, &StringRef::size).size() + 2;
}

static void printVerdicts(llvm::ArrayRef<Trial> trials, raw_ostream &os) {
  os << llvm::left_justify("engine", getNameWidth()) << "verdict        time\n";
  for (auto [name, trial] : llvm::zip_equal(engineNames, trials)) {
    os << llvm::left_justify(name, getNameWidth())
       << llvm::formatv("{0} {1,7:f1} ms",
                        trial.verdict == Trial::Accepted ? "accepted"
                                                         : "rejected",
                        trial.time.count());
    auto error = llvm::find_if(trial.messages, [](const Message &message) {
      return message.severity == mlir::DiagnosticSeverity::Error;
    });
    if (error != trial.messages.end())
      os << "  " << (error->place ? formatPlace(error->place) + ": " : "")
         << StringRef(error->text).split('\n').first;
    os << '\n';
  }
}

/// Splits a signature where a line starts a top-level item.
static std::vector<StringRef> splitItems(StringRef signature) {
  std::vector<StringRef> items;
  for (StringRef line : llvm::split(signature.rtrim(), '\n')) {
    if (line.empty())
      continue;
    if (items.empty() || !(line.starts_with(" ") || line == "end"))
      items.push_back(line);
    else
      items.back() = {items.back().data(),
                      size_t(line.end() - items.back().begin())};
  }
  return items;
}

static void printItem(StringRef label, StringRef item, raw_ostream &os) {
  for (StringRef line : llvm::split(item, '\n'))
    os << llvm::left_justify(std::exchange(label, ""), getNameWidth()) << line
       << '\n';
}

/// Prints an item once if the engines that accept the program agree on it, and
/// else as each of them has it.
static void printTypes(llvm::ArrayRef<Trial> trials, raw_ostream &os) {
  llvm::MapVector<StringRef, std::vector<StringRef>> signatures;
  size_t count = 0;
  for (auto [name, trial] : llvm::zip_equal(engineNames, trials))
    if (trial.verdict == Trial::Accepted)
      count = std::max(count,
                       (signatures[name] = splitItems(trial.signature)).size());
  if (count)
    os << '\n';
  for (size_t i = 0; i < count; ++i) {
    auto itemOf = [&](const auto &entry) {
      return i < entry.second.size() ? entry.second[i] : "";
    };
    if (signatures.size() > 1 &&
        llvm::all_equal(llvm::map_to_vector(signatures, itemOf)))
      printItem("=", itemOf(signatures.front()), os);
    else
      for (const auto &entry : signatures)
        printItem(entry.first, itemOf(entry), os);
  }
}

ExitStatus sluice::driver::compareEngines(const Options &options) {
  std::vector<Trial> trials;
  for (StringRef name : engineNames) {
    // Inference elaborates the terms, so each engine needs them afresh.
    Options own = options;
    own.infer.engine = infer::findEngine(name);
    auto *compilation = new Compilation(std::move(own));
    llvm::BuryPointer(compilation);
    const Trial &trial = trials.emplace_back(compilation->tryEngine());
    if (trial.verdict < Trial::Rejected) {
      printMessages(trial.messages, options.color);
      return trial.verdict == Trial::BadUsage ? exitBadUsage : exitRejected;
    }
  }
  printVerdicts(trials, llvm::outs());
  printTypes(trials, llvm::outs());
  return llvm::is_contained(
             llvm::map_range(trials, std::mem_fn(&Trial::verdict)),
             Trial::Accepted)
             ? exitDone
             : exitRejected;
}
