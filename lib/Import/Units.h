//===- Units.h - Finding, reading and ordering compilation units ----------===//
//
// A unit is imported when it is first named, in the middle of the one that
// names it. Its terms join the program when it is finished, which puts every
// unit after those that it needs.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_LIB_IMPORT_UNITS_H
#define SLUICE_LIB_IMPORT_UNITS_H

#include "Importer.h"

#include "sluice/Syntax/Parser.h"

namespace sluice::import {

class Units {
public:
  explicit Units(Importer &in) : in(in) {}

  /// Imports files, and the units that they need, to the end of `program`.
  /// Returns the module of each, unless there was an error.
  llvm::SmallVector<Module *> importFiles(llvm::ArrayRef<std::string> paths,
                                          mlir::Block &program);

  /// The unit that a path names, or null. `components` are those of the path's
  /// prefix, if it has one; the library's units are also part of `Stdlib`.
  Module *find(const syntax::Path &path, const Scope *components);

  /// Has the library's definitions go before this op when they are reached.
  void setLibraryAnchor(mlir::Operation *anchor) { libraryAnchor = anchor; }
  Module *getPredefined();
  /// Returns null if the library has no such unit.
  Module *getLibraryUnit(llvm::StringRef name);
  /// The names of the library's units; with `internal`, also of those that a
  /// program cannot name.
  void collectLibraryNames(llvm::SmallVectorImpl<llvm::StringRef> &names,
                           bool internal = false);

private:
  struct Unit {
    llvm::StringRef name;
    /// Either may be empty. They are file names within the library, if that
    /// is where the unit is.
    std::string implementationPath, interfacePath;
    llvm::StringRef symbolPrefix;
    /// Null until the unit is finished.
    Module *module = nullptr;
    bool isStarted = false;
    /// Where the unit names the one that is being imported for it.
    mlir::LocationAttr waitsAt;
  };

  Unit &addUserUnit(llvm::StringRef name);
  Unit *findUserUnit(llvm::StringRef name);
  Module *importUserUnit(Unit &unit);
  void reportCycle(Unit &unit);

  File *readUserFile(llvm::StringRef path, llvm::StringRef moduleName);
  File *readLibraryFile(llvm::StringRef fileName, llvm::StringRef moduleName);
  File *addFile(const syntax::SourceFile &source,
                const syntax::ParseResult &result, llvm::StringRef moduleName);

  /// Evaluates a unit's files, of which either may be null, in a context that
  /// has been set up for it.
  Module *evaluate(File *implementation, File *interface);
  void openInitialModules(const File &file);

  Importer &in;
  mlir::Block *program = nullptr;
  mlir::Operation *libraryAnchor = nullptr;
  Module *predefined = nullptr;
  std::vector<std::string> searchPath;
  /// A name that is known to have no file maps to a unit with no paths.
  llvm::StringMap<Unit> userUnits;
  llvm::StringMap<Unit> libraryUnits;
  /// The user's units that are being imported, each for the one before it.
  llvm::SmallVector<Unit *> active;
  std::deque<syntax::SourceFile> sources;
  std::deque<File> files;
  llvm::BumpPtrAllocator trees;
};

} // namespace sluice::import

#endif // SLUICE_LIB_IMPORT_UNITS_H
