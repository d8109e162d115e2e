//===- Types.h - Between OCaml's types and the solver's terms -------------===//

#ifndef SLUICE_INFER_TYPES_H
#define SLUICE_INFER_TYPES_H

#include "Declarations.h"

#include "llvm/ADT/PagedVector.h"

namespace sluice::infer {

inline const Head *headOf(solver::Solver &solver, Shape shape) {
  return static_cast<const Head *>(solver.head(shape));
}

/// What the variables of a written type stand for.
struct TypeScope {
  llvm::SmallDenseMap<mlir::StringAttr, Shape, 4> variables =
      llvm::SmallDenseMap<mlir::StringAttr, Shape, 4>();
  /// Where a variable that is not bound yet goes, and its rank. By default it
  /// goes here and belongs to the current `let`.
  TypeScope *outer = nullptr;
  std::optional<unsigned> rank;
  /// If set, new variables are rigid and are listed there.
  llvm::SmallVectorImpl<Shape> *rigid = nullptr;
  /// The variables that have no name, such as `_` and those of open rows, in
  /// the order met. Reading a type again from `nextAnonymous = 0` shares them.
  llvm::SmallVector<Shape, 2> anonymous;
  unsigned nextAnonymous = 0;
  /// The types of this seal stand for their implementations.
  std::optional<uint64_t> openSeal;
};

/// Turns written types into shapes.
class ShapeReader {
public:
  ShapeReader(Declarations &declarations, solver::Solver &solver)
      : declarations(declarations), solver(solver) {}

  /// Returns null if the type has no meaning; `problem` then says why. The
  /// variables of a scheme are fresh unless `scope` binds them.
  Shape read(mlir::Type type, TypeScope &scope);
  std::string problem;

  /// A row's entry for a tag. A null payload is none.
  Shape entry(Shape presence, Shape payload);
  Shape constant(Head::Form form);
  Shape closedRow();
  Shape variant(Shape row);

private:
  /// The recursive abbreviations that are being expanded.
  struct Expansion {
    Declaration *declaration;
    Shape shape;
    const Expansion *outer;
  };

  Shape read(mlir::Type type, TypeScope &scope, const Expansion *expanding);
  Shape readUncached(mlir::Type type, TypeScope &scope,
                     const Expansion *expanding);
  Shape readNamed(ml::ConType type, TypeScope &scope,
                  const Expansion *expanding);
  Shape readVariant(ml::VariantType type, TypeScope &scope,
                    const Expansion *expanding);
  Shape readAlias(ml::AliasType type, TypeScope &scope,
                  const Expansion *expanding);
  Shape variable(mlir::StringAttr name, TypeScope &scope,
                 bool flexible = false);
  Shape anonymous(Kind kind, TypeScope &scope);
  Shape fail(const llvm::Twine &why);

  Declarations &declarations;
  solver::Solver &solver;
  /// Types whose shape is the same in every scope.
  llvm::DenseMap<mlir::Type, Shape> ground;
  /// Counts the parts read whose shape is not.
  unsigned dependentParts = 0;
  /// Counts the abbreviations expanded in the type that is being read.
  unsigned expansions = 0;
};

/// `a`, `b`, ..., `z`, `a1` and so on.
mlir::StringAttr getVariableName(mlir::MLIRContext *context, unsigned index);
/// As OCaml would print it: `as` names only what is mentioned again.
mlir::Type tidyAliases(mlir::Type type);
/// The text of that for a message, cut short if it is huge.
std::string printForMessage(mlir::Type type);

/// Turns shapes into types. Shapes that are shared give shared types, so the
/// work is linear even where the printed type would not be.
class TypeWriter {
public:
  TypeWriter(Declarations &declarations, solver::Solver &solver,
             mlir::MLIRContext *context)
      : declarations(declarations), solver(solver), context(context) {}

  mlir::Type write(Shape shape);
  /// As OCaml would print it: `as` names only what is mentioned again.
  mlir::Type writeTidy(Shape shape);
  /// The same, quantified over those of `variables` that it names.
  mlir::Type writeScheme(Shape shape, llvm::ArrayRef<Shape> variables);
  /// The text of `writeTidy` for a message, cut short if it is huge.
  std::string print(Shape shape) { return printForMessage(write(shape)); }

  /// Starts naming new variables from `'a` again.
  void restartNames();
  /// Names variables of rank 0 `'_weak1` and so on.
  bool namesWeak = false;
  /// Whether `write` has cut a type short, to stay within the stack.
  bool tooDeep = false;
  static constexpr unsigned depthLimit = 200'000;
  /// Whether `write` has met a variable of rank 0 in this shape.
  bool mentionsWeak(Shape shape);
  /// Two tags of a type that has been written, which have the same hash.
  std::optional<std::pair<mlir::StringAttr, mlir::StringAttr>> collision;

private:
  struct Entry {
    mlir::Type type;
    mlir::StringAttr name;
    /// While it is being written: how deep it stands.
    unsigned depth = 0;
    bool weak = false, aliases = false, named = false;
  };

  Entry &entryOf(Shape shape);
  mlir::StringAttr nameOf(Shape shape, bool weak);
  mlir::Type writeHead(Shape shape, const Head &head);
  mlir::Type writeRow(Shape shape, const Head &head);

  Declarations &declarations;
  solver::Solver &solver;
  mlir::MLIRContext *context;
  llvm::PagedVector<Entry, 256> entries;
  /// Those written with `as` since the names were last restarted.
  std::vector<Entry *> aliased;
  std::vector<mlir::StringAttr> names;
  unsigned nextName = 0, nextWeak = 0, depth = 0;
  /// The least depth of an unfinished shape that the current one mentions.
  unsigned outermostMention = ~0U;
  bool sawWeak = false, sawAlias = false;
};

} // namespace sluice::infer

#endif // SLUICE_INFER_TYPES_H
