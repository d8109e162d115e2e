//===- Diagnostics.cpp - Gathering diagnostics with their source lines ----===//

#include "sluice/Driver/Diagnostics.h"
#include "sluice/Flow/Leaks.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/SourceMgr.h"
#include "mlir/IR/BuiltinAttributes.h"

using namespace sluice;
using namespace sluice::driver;
using llvm::StringRef;
using mlir::DiagnosticSeverity;

DiagnosticLog::DiagnosticLog(mlir::MLIRContext &context,
                             const llvm::SourceMgr &sources)
    : sources(sources), handler(&context, [this](mlir::Diagnostic &diagnostic) {
        messages.push_back(record(diagnostic));
      }) {
  context.printOpOnDiagnostic(false);
}

std::vector<Message> DiagnosticLog::getMessages() const {
  std::vector<Message> result = messages;
  if (llvm::any_of(messages, [](const Message &message) {
        return message.severity == DiagnosticSeverity::Error;
      }))
    std::erase_if(result, [](const Message &message) {
      return message.severity == DiagnosticSeverity::Warning;
    });
  std::erase_if(result, [](const Message &message) {
    return message.isFlow && message.severity == DiagnosticSeverity::Remark;
  });
  return result;
}

std::vector<Message> DiagnosticLog::getFlows() const {
  std::vector<Message> flows = messages;
  std::erase_if(flows, [](const Message &message) { return !message.isFlow; });
  return flows;
}

std::vector<const Message *> Message::getPath() const {
  std::vector<const Message *> path;
  for (const Message &note : notes)
    if (note.isFlow)
      path.push_back(&note);
  path.push_back(this);
  return path;
}

Message DiagnosticLog::record(mlir::Diagnostic &diagnostic) {
  Message message = {
      diagnostic.getSeverity(), toUTF8(diagnostic.str()),
      diagnostic.getLocation()->findInstanceOf<mlir::FileLineColRange>()};
  message.isFlow = flow::isFlow(diagnostic);
  if (message.place)
    if (const syntax::SourceFile *file = findFile(message.place.getFilename()))
      message.line = file->getLine(message.place.getStartLine());
  for (mlir::Diagnostic &note : diagnostic.getNotes())
    message.notes.push_back(record(note));
  return message;
}

StringRef DiagnosticLog::getText(mlir::Location loc) {
  auto place = loc->findInstanceOf<mlir::FileLineColRange>();
  const syntax::SourceFile *file =
      place && place.getStartLine() == place.getEndLine()
          ? findFile(place.getFilename())
          : nullptr;
  if (!file)
    return "";
  return file->getLine(place.getStartLine())
      .value_or("")
      .slice(place.getStartColumn() - 1, place.getEndColumn() - 1);
}

const syntax::SourceFile *DiagnosticLog::findFile(StringRef name) {
  auto [entry, isNew] = files.try_emplace(name);
  std::unique_ptr<syntax::SourceFile> &file = entry->second;
  if (!isNew)
    return file.get();

  for (unsigned id = 1; id <= sources.getNumBuffers() && !file; ++id) {
    const llvm::MemoryBuffer *buffer = sources.getMemoryBuffer(id);
    if (buffer->getBufferIdentifier() == name)
      file = std::make_unique<syntax::SourceFile>(name, buffer->getBuffer());
  }
  // A line directive, or a location in IR, names a file that nobody has read.
  if (!file && llvm::sys::fs::is_regular_file(name))
    if (auto buffer = llvm::MemoryBuffer::getFile(name))
      file = std::make_unique<syntax::SourceFile>(name, (*buffer)->getBuffer());
  return file.get();
}
