//===- System.h - OCaml's types as those of MLsub -------------------------===//
//
// A term of the typer is a pair of states of the solver's automaton, one for
// each side of a flow. A declared type is a head constructor with a transition
// for each parameter, by its variance, or two if that is invariant.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_INFER_ALGEBRAIC_SYSTEM_H
#define SLUICE_INFER_ALGEBRAIC_SYSTEM_H

#include "../Typer/TypeSystem.h"
#include "PolarWriter.h"

#include "sluice/Solver/Algebraic/Automaton.h"

#include <map>

namespace sluice::infer {

class AlgebraicSystem final : public TypeSystem {
public:
  AlgebraicSystem(Declarations &declarations, const Options &options);

  Term variable() override;
  Term variable(unsigned rank) override;
  std::pair<Term, Term> invariantParameter() override;
  Term rigid(llvm::StringRef name) override;
  Term apply(const Head &head, llvm::ArrayRef<Term> args) override;
  Term variant(ml::VariantBound bound, llvm::ArrayRef<Member> tags,
               bool rigid) override;
  Term tag(Member tag) override;
  Term record(llvm::ArrayRef<Member> fields) override;
  Term cases(llvm::ArrayRef<Member> tags, bool open) override;
  Term reads(Member field) override;
  Term writes(Member field) override;

  void flow(Term from, Term to) override;

  void enterLet() override;
  bool release() override;
  bool mayExpose(Term type, llvm::ArrayRef<const Head *> heads) override;
  void retain(llvm::ArrayRef<Term> defined,
              llvm::ArrayRef<Term> undefined) override;
  void leaveLet(llvm::ArrayRef<Term> roots, bool expansive,
                llvm::MutableArrayRef<Binding> schemes) override;
  Term instantiate(Binding scheme) override;
  Term subterm(mlir::Operation *op, llvm::function_ref<Term()> rule,
               llvm::function_ref<bool()> isExpansive) override;
  bool hasSubtyping() const override { return true; }

  void typed(mlir::Value value, Term type) override;
  void typed(mlir::Value variable, Binding scheme) override;
  void endItem() override;
  void attachTypes(mlir::ModuleOp module) override;
  std::vector<std::pair<llvm::StringRef, uint64_t>> statistics() override;

private:
  /// A letter of a symbol, and the term that it leads to, if any.
  using Field = std::pair<mlsub::Letter, Term>;
  struct Definition {
    mlsub::Scheme scheme;
    bool closed = false;
    /// If it is closed and has been asked for: its type, bare and quantified.
    mlir::Type body, quantified;
  };

  Term add(mlsub::Ends ends);
  /// The end is missing if that of some argument is.
  mlsub::StateId build(mlsub::Polarity polarity, const mlsub::Symbol *symbol,
                       llvm::ArrayRef<Term> targets);
  mlsub::Ends buildBoth(const mlsub::Symbol *symbol,
                        llvm::ArrayRef<Term> targets);
  mlsub::Ends buildVariant(llvm::MutableArrayRef<Field> tags, bool open);
  Field fieldOf(Member tag);
  /// Makes `origin` the place of what the automaton makes next.
  void notePlace();
  Definition &written(Binding scheme);

  // Formats.cpp
  Term typeFormat(ml::FormatOp op, llvm::function_ref<Term()> rule);
  void attachFormatTypes();

  // Errors.cpp
  void report(const mlsub::Failure &failure);
  std::string print(const mlsub::Head &head, mlsub::Polarity polarity);
  void checkLimits();

  mlsub::Automaton automaton;
  PolarWriter writer;
  std::vector<mlsub::Ends> terms;
  /// How many of them the items before this one may still use.
  size_t keptTerms = 1;
  std::deque<Definition> definitions;
  llvm::DenseMap<const Head *, const mlsub::Symbol *> symbols;
  /// Indexed by `Place`.
  std::vector<mlir::Operation *> places;
  mlir::Operation *placed = nullptr;
  /// The latest instance, which has the type of its scheme.
  std::pair<Term, Binding> instance;
  /// Those of the current item.
  std::vector<std::pair<mlir::Value, mlir::Type>> types;
  /// Top-level variables whose types later items may still add to.
  std::vector<std::pair<mlir::Value, Binding>> unsettled;
  /// The first format with each sequence of combinators, and its scheme.
  std::map<llvm::SmallVector<uintptr_t, 0>, std::pair<ml::FormatOp, Binding>>
      formats;
  /// Each later format, and the first that is like it.
  std::vector<std::pair<ml::FormatOp, ml::FormatOp>> repeatedFormats;
  bool inFormat = false;
};

} // namespace sluice::infer

#endif // SLUICE_INFER_ALGEBRAIC_SYSTEM_H
