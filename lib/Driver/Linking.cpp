//===- Linking.cpp - C files, and the choice of a linker ------------------===//

#include "Compilation.h"
#include "sluice/Link/Link.h"
#include "sluice/Support/ReplaceFile.h"

#include "llvm/Support/Path.h"

using namespace sluice;
using namespace sluice::driver;
using llvm::StringRef;

llvm::Error Compilation::findToolchain() {
  if (toolchain)
    return llvm::Error::success();
  return Toolchain::find(options.c.compiler, options.c.flags)
      .moveInto(toolchain);
}

void Compilation::showToolchainLog() {
  if (toolchain->log.empty())
    return;
  stopwatch.hideProgress();
  llvm::errs() << std::exchange(toolchain->log, "");
}

bool Compilation::compileC() {
  if (options.c.sources.empty())
    return true;
  stopwatch.begin("c");
  if (!check(findToolchain()))
    return false;
  // A block is read at several types, and integers wrap.
  std::vector<std::string> flags = {options.optimise ? "-O2" : "-O0",
                                    "-fno-strict-aliasing", "-fwrapv",
                                    "-I" + getResourceFolder()};
  if (options.debugInfo)
    flags.emplace_back("-g");
  for (const std::string &folder : options.import.includeDirs)
    flags.push_back("-I" + folder);

  for (StringRef source : options.c.sources) {
    llvm::Error error =
        toolchain->compile(source, flags).moveInto(cObjects.emplace_back());
    showToolchainLog();
    if (!check(std::move(error)))
      return false;
    for (const std::string &header : toolchain->headers)
      if (!check(checkNotOutput(header, {options.output, options.depfile})))
        return false;
    if (!options.keepsObjects)
      continue;
    std::string path = options.output.empty()
                           ? (llvm::sys::path::stem(source) + ".o").str()
                           : options.output;
    if (!check(writeOutput(path, [&](llvm::raw_ostream &os) {
          os << cObjects.back()->getBuffer();
        })))
      return false;
  }
  return true;
}

/// Whether GNU's linkers or LLVM's have said that `name` is missing.
static bool isReportedMissing(StringRef log, StringRef name) {
  return log.contains(("undefined reference to `" + name + "'").str()) ||
         log.contains(("undefined reference to '" + name + "'").str()) ||
         log.contains(("undefined symbol: " + name + "\n").str());
}

bool Compilation::linkWithToolchain(
    llvm::SmallVector<llvm::MemoryBufferRef> objects,
    llvm::ArrayRef<ForeignFunction> needed, Toolchain::File &linked) {
  for (auto [source, object] : llvm::zip_equal(options.c.sources, cObjects))
    objects.emplace_back(object->getBuffer(), source);
  std::vector<std::string> libraries;
  for (const std::string &folder : options.import.includeDirs)
    libraries.push_back("-L" + folder);
  // A script for ocamlopt may name libraries that only OCaml's runtime needs.
  if (!needed.empty() || !cObjects.empty() || !options.c.objects.empty())
    llvm::append_range(libraries, options.c.libraries);

  llvm::Error error = toolchain->link(objects, libraries).moveInto(linked);
  bool isExplained = false;
  for (auto [name, place] : needed)
    if (!linked && isReportedMissing(toolchain->log, name)) {
      mlir::emitError(place)
          << "the C function '" << name << "' is not defined; "
          << (name.starts_with("caml_")
                  ? "those of OCaml's runtime are not supported"
                  : "add its .c, .o or .a file, or '-cclib -lNAME'");
      isExplained = true;
    }
  if (isExplained) {
    llvm::consumeError(std::move(error));
    return false;
  }
  showToolchainLog();
  return check(std::move(error));
}

bool Compilation::link() {
  stopwatch.begin("link");
  llvm::SmallVector<llvm::MemoryBufferRef> objects;
  for (const std::string &object : code)
    objects.emplace_back(object, "program");

  std::vector<ForeignFunction> needed = findForeignFunctions(module);
  if (!needed.empty() || !options.c.objects.empty()) {
    if (!check(findToolchain()))
      return false;
  } else if (options.debugInfo) {
    // Build scripts pass -g as a habit, and the program can do without.
    if (llvm::Error error = findToolchain())
      mlir::emitWarning(mlir::UnknownLoc::get(&context))
          << "'-g' has no effect, for it needs the system's linker: "
          << toString(std::move(error));
  }
  Toolchain::File linked;
  if (toolchain && !linkWithToolchain(objects, needed, linked))
    return false;

  auto linkTo = [&](StringRef path) {
    if (!linked)
      return linkExecutable(objects, path);
    return replaceFile(
        path, [&](llvm::raw_ostream &os) { os << linked->getBuffer(); },
        /*isExecutable=*/true);
  };
  if (options.goal == Goal::Executable)
    return check(linkTo(options.output));
  return check(
      OpenExecutable::create(options.output, linkTo).moveInto(executable));
}
