//===- Import.h - OCaml source files to untyped terms ---------------------===//
//
// Import resolves every name and evaluates the module language. It knows no
// types. Errors are MLIR diagnostics, and the first one ends the import.
// Everything here recurses over syntax trees: call it under `runOnLargeStack`.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_IMPORT_IMPORT_H
#define SLUICE_IMPORT_IMPORT_H

#include "sluice/Support/Severity.h"

#include "mlir/IR/BuiltinOps.h"
#include "mlir/IR/OwningOpRef.h"

#include <memory>
#include <string>
#include <vector>

namespace llvm {
class SourceMgr;
} // namespace llvm

namespace mlir {
class DialectRegistry;
class Pass;
} // namespace mlir

namespace sluice::import {

/// What the names in the user's files mean, for an editor. A functor's body has
/// entries for each of its copies.
struct NameIndex {
  struct Use {
    mlir::Location place, definition;
    /// The variable, if it is one that the program defines.
    mlir::Value value;
    /// What declares a constructor or a field. There is a use for each of the
    /// candidates that inference will choose among.
    mlir::FlatSymbolRefAttr owner;
  };
  struct Binding {
    mlir::Location place;
    mlir::Value value;
  };
  std::vector<std::string> files;
  std::vector<Use> uses;
  std::vector<Binding> bindings;
};

struct Options {
  /// `-I`: where to look for a module, after the folders of the given files.
  std::vector<std::string> includeDirs;
  /// `-open`: modules that each given file starts by opening.
  std::vector<std::string> opens;
  /// `-w`: warning specifications such as `+a-26`, applied in order.
  std::vector<std::string> warnings;
  /// `-warn-error`: the same, for warnings that stop the compilation.
  std::vector<std::string> warningsAsErrors;
  /// `-noassert`: assertions other than `assert false` are typed but not run.
  bool noAssert = false;
  /// Gives most terms line 0 of their file. A location costs more than its op,
  /// and a check that finds nothing to report needs none.
  bool roughLocations = false;
  /// Whether to keep what `Program::printSignature` needs.
  bool keepSignature = false;
  /// If set, gets the text of each user file that is read, under the name that
  /// locations use, so that a diagnostic handler can show the lines. A file
  /// that it already holds under that name is not read again.
  llvm::SourceMgr *sources = nullptr;
  /// If set, is filled in.
  NameIndex *names = nullptr;
};

/// An imported program: its terms, and the modules that they came from.
class Program {
public:
  /// Imports `.ml` files, with the `.mli` beside each and the modules that they
  /// need. A listed `.mli` is only checked. Returns null after an error.
  static std::unique_ptr<Program> import(mlir::MLIRContext &context,
                                         llvm::ArrayRef<std::string> files,
                                         const Options &options);
  virtual ~Program() = default;

  /// The terms, with no library yet. The program owns them.
  virtual mlir::ModuleOp getModule() = 0;
  virtual mlir::OwningOpRef<mlir::ModuleOp> takeModule() = 0;

  /// What `-w`, `-warn-error` and `[@warning]` make of OCaml's warning `number`
  /// at a place. In the library every warning is off.
  virtual Severity severityAt(unsigned number, mlir::Location loc) const = 0;

  /// Prints the signature of each given file as `ocamlc -i` does or, with
  /// `flowTypes`, with each value's flow scheme. Needs `keepSignature`, and
  /// the module as `ml-infer` leaves it.
  virtual void printSignature(llvm::raw_ostream &os, bool flowTypes) = 0;
};

/// Adds `ml.library` and the library declarations that `module` reaches, unless
/// it has them. With `everything`, adds the whole library.
mlir::LogicalResult linkLibrary(mlir::ModuleOp module, bool everything = false,
                                bool roughLocations = false);

/// Adds the `ml` dialect, with `linkLibrary` as its library loader.
void registerDialectWithLibrary(mlir::DialectRegistry &registry);

/// `ml-link-library`.
std::unique_ptr<mlir::Pass> createLinkLibraryPass();
void registerLinkLibraryPass();

} // namespace sluice::import

#endif // SLUICE_IMPORT_IMPORT_H
