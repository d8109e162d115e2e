//===- Workspace.h - The open files, and the programs that they are in ----===//
//
// Flows cross modules, so files are checked as programs. Each open file is in
// at least one, and is a program of its own only if no other names it.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_LIB_EDITOR_WORKSPACE_H
#define SLUICE_LIB_EDITOR_WORKSPACE_H

#include "Analysis.h"

#include <map>

namespace sluice::editor {

/// The one name of a file, whatever links lead to its folder. A workspace takes
/// only these. The last part is kept, since it names the module.
std::string getCanonicalPath(llvm::StringRef path);

/// All paths are absolute.
class Workspace {
public:
  explicit Workspace(Options options);

  /// Each of these checks again the programs that the file is in.
  void update(llvm::StringRef path, llvm::StringRef contents);
  void close(llvm::StringRef path);
  /// Checks every program, since any file may have changed on the disk.
  void refresh();

  /// Null unless the file is open.
  const Text *getText(llvm::StringRef path) const {
    return open.lookup(path).get();
  }

  /// By file, with an entry for each one that is open.
  std::map<std::string, std::vector<lsp::Diagnostic>> getDiagnostics() const;
  std::optional<lsp::Hover> hover(llvm::StringRef path, lsp::Position position);
  std::optional<lsp::Location> findDefinition(llvm::StringRef path,
                                              lsp::Position position);

private:
  struct Program {
    std::shared_ptr<Analysis> latest;
    /// The latest that had types.
    std::shared_ptr<Analysis> lastGood;
    /// The latest without its broken items, once that is asked for.
    std::shared_ptr<Analysis> repaired;

    /// An error may end the import early, so the last good files count too.
    bool contains(llvm::StringRef path) const;
  };

  void check(const std::string &mainPath);
  void checkProgramsOf(llvm::StringRef path);
  void chooseMainFiles();
  void repair(const std::string &mainPath, Program &program);

  /// Gets an analysis, its version of the file, and the position in that.
  using Question = llvm::function_ref<bool(Analysis &, const Text &, uint32_t)>;
  /// Puts a question to one analysis after another, until it returns true.
  void ask(llvm::StringRef path, lsp::Position position, bool needsTypes,
           Question question);

  Options options;
  Texts open;
  /// By main file.
  std::map<std::string, Program> programs;
};

} // namespace sluice::editor

#endif // SLUICE_LIB_EDITOR_WORKSPACE_H
