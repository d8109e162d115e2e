//===- Analysis.cpp - One check of one program ----------------------------===//

#include "Analysis.h"
#include "Repair.h"

using namespace sluice;
using namespace sluice::editor;
using llvm::StringRef;

Analysis::Analysis(StringRef mainPath, const Texts &open,
                   const Options &options,
                   const llvm::StringMap<std::string> &repairs)
    : inferOptions(options.infer) {
  mlir::DialectRegistry registry;
  import::registerDialectWithLibrary(registry);
  context.appendDialectRegistry(registry);

  auto supply = [&](StringRef path, StringRef text) {
    sources.AddNewSourceBuffer(llvm::MemoryBuffer::getMemBufferCopy(
                                   withoutLineDirectives(path, text), path),
                               {});
  };
  for (const auto &[path, text] : repairs)
    supply(path, text);
  for (const auto &[path, text] : open)
    if (!repairs.contains(path))
      supply(path, text->str());

  import::Options importOptions = options.import;
  importOptions.sources = &sources;
  importOptions.names = &names;
  if (auto program =
          import::Program::import(context, mainPath.str(), importOptions)) {
    infer::Options checking = inferOptions;
    checking.severityAt =
        std::bind_front(&import::Program::severityAt, program.get());
    module = program->takeModule();
    // The messages tell how it went.
    if (succeeded(import::linkLibrary(*module)))
      (void)infer::inferTypes(*module, checking);
  }
  messages = log.getMessages();

  for (unsigned id = 1; id <= sources.getNumBuffers(); ++id) {
    const llvm::MemoryBuffer &buffer = *sources.getMemoryBuffer(id);
    StringRef path = buffer.getBufferIdentifier();
    if (!llvm::is_contained(names.files, path))
      continue;
    texts[path] = open.contains(path)
                      ? open.lookup(path)
                      : std::make_shared<Text>(path, buffer.getBuffer());
  }
}

const driver::Message *Analysis::getObstacle() const {
  auto found = llvm::find_if(messages, [](const driver::Message &message) {
    return message.severity == mlir::DiagnosticSeverity::Error &&
           !message.isFlow;
  });
  return found == messages.end() ? nullptr : &*found;
}

std::optional<Span> Analysis::toSpan(mlir::Location loc) const {
  auto place = llvm::dyn_cast<mlir::FileLineColRange>(loc);
  auto text = place ? texts.lookup(place.getFilename()) : nullptr;
  if (!text)
    return std::nullopt;
  return Span{text, text->toRange(place)};
}
