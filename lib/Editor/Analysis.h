//===- Analysis.h - One check of one program ------------------------------===//

#ifndef SLUICE_LIB_EDITOR_ANALYSIS_H
#define SLUICE_LIB_EDITOR_ANALYSIS_H

#include "Text.h"

#include "sluice/Driver/Diagnostics.h"
#include "sluice/Editor/Server.h"

namespace sluice::editor {

/// A part of one version of a file.
struct Span {
  std::shared_ptr<const Text> text;
  Range range;
};

/// Does what `sluice --check` does, and keeps the IR to answer questions from.
class Analysis {
public:
  /// Reads a file from `open` if it is there, and otherwise from the disk.
  /// `repairs` has texts to check in their place, with the same positions.
  Analysis(llvm::StringRef mainPath, const Texts &open, const Options &options,
           const llvm::StringMap<std::string> &repairs = {});

  /// The files that were read, as they were then.
  const Texts &getTexts() const { return texts; }
  llvm::ArrayRef<driver::Message> getMessages() const { return messages; }
  /// The error that left the program without types, if any. A leak does not.
  const driver::Message *getObstacle() const;
  /// Nothing if the place is in none of `getTexts`.
  std::optional<Span> toSpan(mlir::Location loc) const;

  //===--- Queries.cpp ----------------------------------------------------===//

  struct Description {
    Range range;
    std::string markdown;
  };
  /// The type and levels of the innermost variable, expression or pattern at a
  /// place. With an obstacle, only the types that were found before it are
  /// known.
  std::optional<Description> describe(const Text &text, uint32_t offset);
  std::optional<Span> findDefinition(const Text &text, uint32_t offset);

private:
  mlir::MLIRContext context{mlir::MLIRContext::Threading::DISABLED};
  llvm::SourceMgr sources;
  driver::DiagnosticLog log{context, sources};
  infer::Options inferOptions;
  import::NameIndex names;
  mlir::OwningOpRef<mlir::ModuleOp> module;
  std::vector<driver::Message> messages;
  Texts texts;
};

} // namespace sluice::editor

#endif // SLUICE_LIB_EDITOR_ANALYSIS_H
