//===- Passes.h - Type and flow inference ---------------------------------===//

#ifndef SLUICE_INFER_PASSES_H
#define SLUICE_INFER_PASSES_H

#include "sluice/Solver/Structural/Structural.h"
#include "sluice/Support/Severity.h"

#include "mlir/IR/BuiltinOps.h"

#include <functional>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

namespace mlir {
class Pass;
} // namespace mlir

namespace sluice::infer {

enum class Engine : uint8_t { Structural, Unify, Algebraic, Saturation, MLF };

/// Whether the engine accepts programs that have no ML type.
inline bool isBeyondML(Engine engine) { return engine > Engine::Unify; }

/// The engines' names, in the order of `Engine`.
inline constexpr llvm::StringRef engineNames[] = {
    "structural", "unify", "algebraic", "saturation", "mlf"};
std::optional<Engine> findEngine(llvm::StringRef name);

/// What an editor asks about one place in the source.
struct Query {
  /// The values at that place: one for each copy of a functor's body.
  llvm::SmallVector<mlir::Value, 1> values;
  /// The OCaml type of the first that is typed.
  std::string type;
  /// The flow scheme, if they are, or read, a top-level variable.
  std::string scheme;
  /// Otherwise, the join of all that they hold in any call. Empty for a
  /// function, and if the program has no mark.
  std::string level;
};

/// A request for the graphic type of a variable, under the engine `MLF`.
struct TypeGraph {
  std::string name;
  /// For Graphviz. It stays empty if no variable has the name.
  std::string text{};
};

struct Options {
  /// Keeps levels even if the program has no mark.
  bool forceLevels = false;
  /// Attaches a flow scheme to each of the program's top-level variables, which
  /// implies `forceLevels`.
  bool flowTypes = false;
  /// Lets an exported variable keep a weak type, as `ocamlc -i` does.
  bool allowWeak = false;
  /// Attaches flow schemes if the program has marks, for IR that is printed.
  bool flowTypesIfMarked = false;
  /// `recursiveTypes` and the simplifications; inference sets the rest.
  solver::StructuralOptions solver;
  /// By default, the one that the module records, or else `Structural`.
  std::optional<Engine> engine;
  /// If set, receives the constraint that the `Unify` engine solves.
  llvm::raw_ostream *constraintLog = nullptr;
  /// If set, receives the derivation that the `Saturation` engine builds.
  llvm::raw_ostream *saturationLog = nullptr;
  /// If set, it is answered, whatever leaks there are, and no type is attached.
  Query *query = nullptr;
  /// If unset, a program that leaks fails at once, and with no diagnostic.
  bool explainsLeaks = true;
  /// Reports, as remarks, the flows to channels and releases that are allowed.
  bool reportsAllowedFlows = false;
  /// What becomes of the warning with OCaml's `number` at some place. If this
  /// is not set there are no warnings.
  std::function<Severity(unsigned number, mlir::Location)> severityAt;
  /// The source text at some place, for messages. It may be unset, or give "".
  std::function<llvm::StringRef(mlir::Location)> textAt;
  /// Whether `MLF` writes xMLF. Otherwise it erases the types, but for those
  /// that lowering reads and the schemes of top-level variables.
  bool elaborate = true;
  TypeGraph *typeGraph = nullptr;
};

struct Statistics {
  /// The processor time taken, but for the library's definitions.
  double milliseconds = 0;
  /// Whether the program has flow marks.
  bool marked = false;
  std::vector<std::pair<llvm::StringRef, uint64_t>> counts;
};

/// Types a module's terms, elaborates them as docs/dialect.md describes, and
/// checks their flows. A module with no library is typed with one that is
/// loaded for the purpose. Call it under `runOnLargeStack`.
mlir::LogicalResult inferTypes(mlir::ModuleOp module, Options options,
                               Statistics *statistics = nullptr);

/// `ml-infer`.
std::unique_ptr<mlir::Pass> createInferPass();
void registerInferPass();

} // namespace sluice::infer

#endif // SLUICE_INFER_PASSES_H
