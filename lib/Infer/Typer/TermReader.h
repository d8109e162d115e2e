//===- TermReader.h - Written types as an engine's terms ------------------===//

#ifndef SLUICE_INFER_TYPER_TERMREADER_H
#define SLUICE_INFER_TYPER_TERMREADER_H

#include "../Resolution.h"
#include "TypeSystem.h"

namespace sluice::infer {

/// What the variables of a written type stand for.
struct TermScope {
  /// The parts that have no name, such as `_` and open variants, which several
  /// readings of one type may share.
  using Anonymous = llvm::SmallVector<Term, 2>;

  llvm::SmallDenseMap<mlir::StringAttr, Term, 4> variables =
      llvm::SmallDenseMap<mlir::StringAttr, Term, 4>();
  /// Where a variable that is not bound yet goes, and its rank. By default it
  /// goes here and belongs to the current `let`.
  TermScope *outer = nullptr;
  std::optional<unsigned> rank;
  /// Whether what is made for this scope is rigid.
  bool rigid = false;
  Anonymous *shared = nullptr;
  unsigned nextShared = 0;
  /// The types of this seal stand for their implementations.
  std::optional<uint64_t> openSeal;
};

class TermReader {
public:
  TermReader(Declarations &declarations, const Resolution &resolution,
             TypeSystem &system)
      : declarations(declarations), resolution(resolution), system(system) {}

  /// A quantifier in `type` is a nested one, even at the top.
  Term read(mlir::Type type, TermScope &scope);
  /// Binds the variables of a quantifier at the top in `scope`, to new ones.
  Term readScheme(mlir::Type type, TermScope &scope);
  /// A declared type with its arguments.
  Term apply(Declaration &declaration, llvm::ArrayRef<Term> args,
             std::optional<uint64_t> openSeal = {});

  /// The locally abstract types that are in scope.
  llvm::SmallDenseMap<Declaration *, Term> locals;

private:
  Term readVariable(mlir::StringAttr name, TermScope &scope, bool flexible);
  Term readAnonymous(TermScope &scope, llvm::function_ref<Term()> make);
  Term readVariant(ml::VariantType type, TermScope &scope);
  Term readNested(ml::PolyType type, TermScope &scope);

  Declarations &declarations;
  const Resolution &resolution;
  TypeSystem &system;
  /// The recursive abbreviations that are being expanded.
  llvm::SmallVector<std::pair<Declaration *, Term>, 0> expanding;
};

/// Puts a list of tags or fields in the order that engines are promised.
void sortMembers(llvm::MutableArrayRef<Member> members);

} // namespace sluice::infer

#endif // SLUICE_INFER_TYPER_TERMREADER_H
