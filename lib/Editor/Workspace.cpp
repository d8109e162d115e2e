//===- Workspace.cpp - The open files, and the programs that they are in --===//

#include "Workspace.h"
#include "Repair.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace sluice;
using namespace sluice::editor;
using llvm::StringRef;

/// How many broken items are left out one by one. Each costs a check, so after
/// that the rest of the file goes too.
static constexpr unsigned mostRepairs = 6;

static std::string resolveFolder(StringRef folder) {
  llvm::SmallString<128> path;
  if (!llvm::sys::fs::real_path(folder.empty() ? "." : folder, path))
    return path.str().str();
  return folder.str();
}

std::string editor::getCanonicalPath(StringRef path) {
  llvm::SmallString<128> result(
      resolveFolder(llvm::sys::path::parent_path(path)));
  llvm::sys::path::append(result, llvm::sys::path::filename(path));
  return result.str().str();
}

Workspace::Workspace(Options givenOptions) : options(std::move(givenOptions)) {
  for (std::string &path : options.mainFiles)
    path = getCanonicalPath(path);
  for (std::string &folder : options.import.includeDirs)
    folder = resolveFolder(folder);
  for (const std::string &path : options.mainFiles)
    check(path);
}

//===----------------------------------------------------------------------===//
// Programs
//===----------------------------------------------------------------------===//

bool Workspace::Program::contains(StringRef path) const {
  return latest->getTexts().contains(path) ||
         (lastGood && lastGood->getTexts().contains(path));
}

void Workspace::check(const std::string &mainPath) {
  Program &program = programs[mainPath];
  program.repaired.reset();
  program.latest = std::make_shared<Analysis>(mainPath, open, options);
  if (!program.latest->getObstacle())
    program.lastGood = program.latest;
}

/// An interface is checked with its implementation.
static std::string getMainPath(StringRef path, const Texts &open) {
  bool isInterface = path.ends_with(".mli") &&
                     (open.contains(path.drop_back()) ||
                      llvm::sys::fs::is_regular_file(path.drop_back()));
  return path.drop_back(isInterface).str();
}

void Workspace::chooseMainFiles() {
  auto isInAnother = [&](StringRef path, const Program *own) {
    return llvm::any_of(llvm::make_second_range(programs),
                        [&](const Program &program) {
                          return &program != own && program.contains(path);
                        });
  };
  auto isOpen = [&](const std::string &path) {
    return open.contains(path) || open.contains(path + "i");
  };
  auto isGiven = [&](const std::string &path) {
    return llvm::is_contained(options.mainFiles, path);
  };
  std::erase_if(programs, [&](const auto &entry) {
    return !isGiven(entry.first) && !isOpen(entry.first);
  });
  for (StringRef path : open.keys())
    if (!isInAnother(path, nullptr))
      check(getMainPath(path, open));
  // A program with an error may not have got as far as all its files.
  std::erase_if(programs, [&](const auto &entry) {
    return !isGiven(entry.first) &&
           llvm::all_of(entry.second.latest->getTexts().keys(),
                        [&](StringRef path) {
                          return isInAnother(path, &entry.second);
                        });
  });
}

void Workspace::checkProgramsOf(StringRef path) {
  for (auto &[mainPath, program] : programs)
    if (program.contains(path))
      check(mainPath);
  chooseMainFiles();
}

void Workspace::update(StringRef path, StringRef contents) {
  // A file that is not saved yet may be what any program was missing.
  bool isNew = !open.contains(path) && !llvm::sys::fs::exists(path);
  open[path] = std::make_shared<Text>(path, contents);
  isNew ? refresh() : checkProgramsOf(path);
}

void Workspace::close(StringRef path) {
  open.erase(path);
  checkProgramsOf(path);
}

void Workspace::refresh() {
  for (const std::string &mainPath : llvm::make_first_range(programs))
    check(mainPath);
  chooseMainFiles();
}

//===----------------------------------------------------------------------===//
// Diagnostics
//===----------------------------------------------------------------------===//

static std::optional<lsp::Location> toLocation(const Span &span) {
  auto uri =
      llvm::expectedToOptional(lsp::URIForFile::fromFile(span.text->getPath()));
  if (!uri)
    return std::nullopt;
  return lsp::Location(*uri, span.text->toProtocol(span.range));
}

static std::optional<Span> getSpan(const Analysis &analysis,
                                   const driver::Message &message) {
  return message.place ? analysis.toSpan(message.place) : std::nullopt;
}

static lsp::Diagnostic toDiagnostic(const Analysis &analysis,
                                    const driver::Message &message) {
  lsp::Diagnostic diagnostic{.severity = message.severity ==
                                                 mlir::DiagnosticSeverity::Error
                                             ? lsp::DiagnosticSeverity::Error
                                             : lsp::DiagnosticSeverity::Warning,
                             .source = "sluice",
                             .message = message.text};
  if (std::optional<Span> span = getSpan(analysis, message))
    diagnostic.range = span->text->toProtocol(span->range);
  else if (message.place)
    diagnostic.message.insert(
        0, driver::toUTF8(driver::formatPlace(message.place)) + ": ");

  std::vector<lsp::DiagnosticRelatedInformation> related;
  for (const driver::Message &note : message.notes) {
    std::optional<Span> span = getSpan(analysis, note);
    if (auto location = span ? toLocation(*span) : std::nullopt)
      related.emplace_back(*location, note.text);
    else
      diagnostic.message += "\n" + note.text;
  }
  if (!related.empty())
    diagnostic.relatedInformation = std::move(related);
  return diagnostic;
}

std::map<std::string, std::vector<lsp::Diagnostic>>
Workspace::getDiagnostics() const {
  std::map<std::string, std::vector<lsp::Diagnostic>> byFile;
  for (StringRef path : open.keys())
    byFile.try_emplace(path.str());
  auto add = [&](const std::string &path, lsp::Diagnostic diagnostic) {
    // Programs may share a module.
    if (llvm::none_of(byFile[path], [&](const lsp::Diagnostic &other) {
          return other.range == diagnostic.range &&
                 other.message == diagnostic.message;
        }))
      byFile[path].push_back(std::move(diagnostic));
  };
  for (const auto &[mainPath, program] : programs)
    for (const driver::Message &message : program.latest->getMessages()) {
      std::optional<Span> span = getSpan(*program.latest, message);
      add(span ? span->text->getPath().str() : mainPath,
          toDiagnostic(*program.latest, message));
    }
  return byFile;
}

//===----------------------------------------------------------------------===//
// Questions about a place
//===----------------------------------------------------------------------===//

void Workspace::repair(const std::string &mainPath, Program &program) {
  llvm::StringMap<std::string> repairs;
  // Files on the disk are repaired too, but keep the text that positions count
  // in.
  Texts texts = open;
  program.repaired = program.latest;
  for (unsigned round = 0;
       const driver::Message *error = program.repaired->getObstacle();
       ++round) {
    std::optional<Span> span = getSpan(*program.repaired, *error);
    if (!span || round == 2 * mostRepairs)
      return;
    StringRef path = span->text->getPath();
    texts[path] = span->text;
    std::string &text =
        repairs
            .try_emplace(path, withoutLineDirectives(path, span->text->str()))
            .first->second;
    std::string parsing = withoutSyntaxErrors(path, text);
    text = parsing != text ? parsing
                           : withoutItem(path, text, span->range.begin,
                                         /*andRest=*/round >= mostRepairs);
    program.repaired =
        std::make_shared<Analysis>(mainPath, texts, options, repairs);
  }
}

void Workspace::ask(StringRef path, lsp::Position position, bool needsTypes,
                    Question question) {
  const Text *now = getText(path);
  if (!now)
    return;
  uint32_t offset = now->toOffset(position);
  auto isAnsweredBy = [&](const std::shared_ptr<Analysis> &analysis) {
    const Text *then =
        analysis ? analysis->getTexts().lookup(path).get() : nullptr;
    auto range = then ? now->follow({offset, offset + 1}, *then) : std::nullopt;
    return range && question(*analysis, *then, range->begin);
  };
  for (auto &[mainPath, program] : programs) {
    if (!program.contains(path))
      continue;
    bool isWhole = program.latest == program.lastGood;
    if ((isWhole || !needsTypes) && isAnsweredBy(program.latest))
      return;
    if (isWhole)
      continue;
    if (isAnsweredBy(program.lastGood))
      return;
    if (!program.repaired)
      repair(mainPath, program);
    if (isAnsweredBy(program.repaired) ||
        (needsTypes && isAnsweredBy(program.latest)))
      return;
  }
}

std::optional<lsp::Hover> Workspace::hover(StringRef path,
                                           lsp::Position position) {
  std::optional<lsp::Hover> hover;
  ask(path, position, /*needsTypes=*/true,
      [&](Analysis &analysis, const Text &then, uint32_t offset) {
        const Text &now = *getText(path);
        auto description = analysis.describe(then, offset);
        // An expression that has been edited since is not what was described.
        auto range =
            description ? then.follow(description->range, now) : std::nullopt;
        if (range)
          hover.emplace(now.toProtocol(*range)).contents.value =
              driver::toUTF8(description->markdown);
        return hover.has_value();
      });
  return hover;
}

std::optional<lsp::Location> Workspace::findDefinition(StringRef path,
                                                       lsp::Position position) {
  std::optional<lsp::Location> location;
  ask(path, position, /*needsTypes=*/false,
      [&](Analysis &analysis, const Text &then, uint32_t offset) {
        std::optional<Span> span = analysis.findDefinition(then, offset);
        if (!span)
          return false;
        auto now = open.lookup(span->text->getPath());
        if (!now)
          now = span->text;
        if (std::optional<Range> range = span->text->follow(span->range, *now))
          location = toLocation({now, *range});
        return location.has_value();
      });
  return location;
}
