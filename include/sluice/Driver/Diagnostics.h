//===- Diagnostics.h - Errors and warnings, as the user sees them ---------===//

#ifndef SLUICE_DRIVER_DIAGNOSTICS_H
#define SLUICE_DRIVER_DIAGNOSTICS_H

#include "sluice/Syntax/SourceFile.h"

#include "llvm/ADT/StringMap.h"
#include "mlir/IR/Diagnostics.h"

#include <memory>
#include <optional>

namespace sluice::driver {

/// One error, warning, remark or note.
struct Message {
  mlir::DiagnosticSeverity severity;
  std::string text;
  /// Null if the message is about no place in particular.
  mlir::FileLineColRange place;
  /// The source line at `place`, if its file can be read.
  std::optional<llvm::StringRef> line;
  std::vector<Message> notes;
  /// Whether it reports a flow or, if it is a note, lies on that flow's path.
  bool isFlow = false;

  /// The steps of a flow: from its source to the message itself, at the sink.
  std::vector<const Message *> getPath() const;
};

/// Gathers a context's diagnostics while it lives, with their source lines.
class DiagnosticLog {
public:
  /// A file is looked for in `sources`, and then on disk.
  DiagnosticLog(mlir::MLIRContext &context, const llvm::SourceMgr &sources);

  /// Returns what was reported, in order. Warnings are left out if there is an
  /// error: they would bury it, and may only be its consequences.
  std::vector<Message> getMessages() const;
  /// Returns the leaks, and any allowed flows, which `getMessages` leaves out.
  std::vector<Message> getFlows() const;
  /// The source text at a place within one line, or else nothing.
  llvm::StringRef getText(mlir::Location loc);
  void clear() { messages.clear(); }

private:
  Message record(mlir::Diagnostic &diagnostic);
  const syntax::SourceFile *findFile(llvm::StringRef name);

  const llvm::SourceMgr &sources;
  llvm::StringMap<std::unique_ptr<syntax::SourceFile>> files;
  std::vector<Message> messages;
  mlir::ScopedDiagnosticHandler handler;
};

/// Returns `file:line:column`.
std::string formatPlace(mlir::FileLineColRange place);

/// Prints `file:line:column: error: text`, the source line and a caret, on the
/// standard error. Unless `color` is set, colours a terminal without NO_COLOR.
void printMessages(llvm::ArrayRef<Message> messages,
                   std::optional<bool> color = std::nullopt);

/// Prints a log in SARIF 2.1.0.
void printSarif(llvm::ArrayRef<Message> messages, llvm::raw_ostream &os);

/// Prints the paths of flows as one graph, in the language of Graphviz.
void printFlowGraph(llvm::ArrayRef<Message> flows, llvm::raw_ostream &os);

/// Makes source text valid UTF-8, by reading each stray byte as Latin-1.
std::string toUTF8(llvm::StringRef bytes);

/// Calls `visit` on each character of `bytes` as it is shown, with its width on
/// a terminal. A control character would act on the terminal, and is replaced.
void forEachCharacter(llvm::StringRef bytes,
                      llvm::function_ref<void(llvm::StringRef, int)> visit);

} // namespace sluice::driver

#endif // SLUICE_DRIVER_DIAGNOSTICS_H
