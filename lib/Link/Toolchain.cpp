//===- Toolchain.cpp - The system's C compiler and linker -----------------===//

#include "sluice/Link/Toolchain.h"
#include "Executable.h"
#include "sluice/Support/ReplaceFile.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Program.h"
#include "llvm/Support/Signals.h"

using namespace llvm;
using sluice::Toolchain;

static std::optional<std::string> findProgram(StringRef name) {
  ErrorOr<std::string> path = sys::findProgramByName(name);
  if (path && sys::fs::can_execute(*path))
    return *path;
  return std::nullopt;
}

Expected<std::unique_ptr<Toolchain>>
Toolchain::find(ArrayRef<std::string> compiler, ArrayRef<std::string> flags) {
  std::optional<std::string> program;
  if (!compiler.empty()) {
    if (!(program = findProgram(compiler.front())))
      return createStringError("the C compiler '" + compiler.front() +
                               "' was not found");
    compiler.consume_front();
  }
  for (StringRef name : {"cc", "gcc", "clang"})
    if (!program)
      program = findProgram(name);
  if (!program)
    return createStringError(
        "no C compiler was found; install gcc and libc6-dev, or name one with "
        "'-cc'");

  SmallString<128> folder;
  if (std::error_code error = sys::fs::createUniqueDirectory("sluice", folder))
    return createStringError("cannot create a temporary folder: " +
                             error.message());
  std::unique_ptr<Toolchain> toolchain(new Toolchain);
  toolchain->folder = folder.str();
  toolchain->command = {*program};
  append_range(toolchain->command, compiler);
  append_range(toolchain->flags, flags);
  return toolchain;
}

Toolchain::~Toolchain() {
  sys::fs::remove_directories(folder);
  for (const std::string &path : paths)
    sys::DontRemoveFileOnSignal(path);
}

std::string Toolchain::makePath(StringRef name) {
  paths.push_back((folder + "/" + Twine(paths.size()) + "-" + name).str());
  sys::RemoveFileOnSignal(paths.back());
  return paths.back();
}

Expected<Toolchain::File> Toolchain::run(std::vector<std::string> arguments,
                                         const Twine &task) {
  std::string output = makePath("output"), printed = makePath("log");
  SmallVector<StringRef> all(command.begin(), command.end());
  append_range(all, arguments);
  all.append({"-o", output});
  std::string reason;
  int status =
      sys::ExecuteAndWait(all.front(), all, std::nullopt,
                          {StringRef(), StringRef(printed), StringRef(printed)},
                          /*SecondsToWait=*/0, /*MemoryLimit=*/0, &reason);
  if (auto text = MemoryBuffer::getFile(printed))
    log += (*text)->getBuffer();
  if (status == 0)
    if (auto file = MemoryBuffer::getFile(output))
      return std::move(*file);
  return createStringError("cannot " + task + ": '" + all.front() + "' " +
                           (status == 0 ? "wrote nothing" : "failed") +
                           (reason.empty() ? "" : ": " + reason));
}

/// The files that a rule for Make, whose target is `object`, depends on.
static void readPrerequisites(StringRef rule, std::vector<std::string> &paths) {
  rule.consume_front("object:");
  std::string path;
  for (size_t i = 0; i < rule.size(); ++i) {
    StringRef pair = rule.substr(i, 2);
    if (pair == "\\ " || pair == "\\#" || pair == "$$")
      path += rule[++i];
    else if (!isSpace(rule[i]) && pair != "\\\n")
      path += rule[i];
    else if (!path.empty())
      paths.push_back(std::exchange(path, ""));
  }
}

Expected<Toolchain::File> Toolchain::compile(StringRef source,
                                             ArrayRef<std::string> defaults) {
  std::string rule = makePath("rule");
  std::vector<std::string> arguments = {"-c",     "-MMD", "-MT",
                                        "object", "-MF",  rule};
  append_range(arguments, defaults);
  append_range(arguments, flags);
  arguments.emplace_back(source);
  Expected<File> object = run(arguments, "compile '" + source + "'");
  if (auto text = MemoryBuffer::getFile(rule))
    readPrerequisites((*text)->getBuffer(), headers);
  return object;
}

Expected<Toolchain::File> Toolchain::link(ArrayRef<MemoryBufferRef> objects,
                                          ArrayRef<std::string> libraries) {
  std::vector<std::string> arguments = {"-no-pie", "-Wl,--gc-sections"};
  append_range(arguments, flags);
  SmallVector<MemoryBufferRef> all(objects);
  all.emplace_back(toStringRef(link::embeddedObject()), "runtime");
  for (MemoryBufferRef object : all) {
    arguments.push_back(
        makePath((sys::path::stem(object.getBufferIdentifier()) + ".o").str()));
    if (Error error = replaceFile(arguments.back(), [&](raw_ostream &os) {
          os << object.getBuffer();
        }))
      return error;
  }
  append_range(arguments, libraries);
  arguments.emplace_back("-lm");
  return run(arguments, "link");
}
