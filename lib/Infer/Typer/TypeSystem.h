//===- TypeSystem.h - What the typer asks of an engine beyond ML ----------===//
//
// `algebraic`, `saturation` and `mlf` accept programs that have no ML type, so
// they cannot state their constraints on unified shapes. The `Typer` walks
// terms whose names are already resolved, bottom up, and says only what flows
// into what. An engine overrides the rules that its paper types differently.
//
// An engine reports its own errors, through `error`. After the first, every
// method must still return, with any handle; the walk ends at the next op.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_INFER_TYPER_TYPESYSTEM_H
#define SLUICE_INFER_TYPER_TYPESYSTEM_H

#include "../Resolution.h"

#include "sluice/Infer/Passes.h"

namespace sluice::infer {

/// A type. It may stand on either side of `flow`, any number of times, until
/// the `let` in which it was made is left. One with no variable in it is never
/// kept across uses, so each has the `origin` of its own use.
using Term = solver::Handle<struct TermTag>;
/// The scheme of a `let`. It stays valid while its variable is in scope.
using Binding = solver::Handle<struct BindingTag>;

/// A tag of a polymorphic variant, or a field of a structural record. Lists of
/// them are sorted by label. Patterns may name a tag both with and without a
/// payload, and it is then listed twice. `Declarations::tagName` gives a
/// label's name.
struct Member {
  Label label = 0;
  /// Null for a tag with no payload.
  Term type;
  /// In a written `[< ... > ...]`: the tag is not one of those after the `>`.
  bool optional = false;
};

/// OCaml's variance of a parameter of an arrow, a tuple or a declared type.
Variance varianceOf(const Head &head, unsigned index);

class TypeSystem {
public:
  TypeSystem(Declarations &declarations, const Options &options)
      : declarations(declarations), options(options) {}
  virtual ~TypeSystem() = default;

  /// The number of `let`s that are open. Rank 0 is never generalised.
  unsigned rank() const { return currentRank; }

  //===--- Types ----------------------------------------------------------===//

  /// A variable that belongs to the open `let` of this rank.
  virtual Term variable(unsigned rank) = 0;
  /// One of the innermost `let` that only the current subterm's rule mentions.
  virtual Term variable() { return variable(rank()); }
  /// An invariant parameter of a value that is taken apart: as an argument of
  /// the type that the value is used at, and in the types of its members. With
  /// write and read types these differ, so that reading writes nothing.
  virtual std::pair<Term, Term> invariantParameter() {
    Term both = variable();
    return {both, both};
  }
  /// A variable of the innermost `let` that stands for every type, until
  /// `release`. The name, without its quote, is for messages.
  virtual Term rigid(llvm::StringRef name) = 0;
  /// An arrow, a tuple or a declared type, with `head.arity` arguments. Heads
  /// are equal only if they are the same object. An optional parameter's type
  /// is an option here, though `ml::ArrowType` leaves that out.
  virtual Term apply(const Head &head, llvm::ArrayRef<Term> args) = 0;
  /// A written variant type. What an inexact one leaves undecided belongs to
  /// the innermost `let`, and is rigid, until `release`, if `rigid` is set.
  virtual Term variant(ml::VariantBound bound, llvm::ArrayRef<Member> tags,
                       bool rigid) = 0;
  /// A quantifier nested in a written type; `body` reads the rest from the
  /// terms for its variables. Null if the engine has no such type.
  virtual Term forall(unsigned count,
                      llvm::function_ref<Term(llvm::ArrayRef<Term>)> body) {
    return {};
  }

  /// Only on the left of `flow`: a value with this tag, or with these fields.
  virtual Term tag(Member tag) = 0;
  virtual Term record(llvm::ArrayRef<Member> fields) = 0;
  /// Only on the right: a match on these tags, which lets others through if it
  /// is `open`; a read of this field; and the storing of `field.type` in a copy
  /// by `with`.
  virtual Term cases(llvm::ArrayRef<Member> tags, bool open) = 0;
  virtual Term reads(Member field) = 0;
  virtual Term writes(Member field) = 0;

  //===--- Constraints ----------------------------------------------------===//

  /// A value of type `from` is used as one of type `to`.
  virtual void flow(Term from, Term to) = 0;
  /// Makes the fresh `variable` stand for `type`, which may mention it. This is
  /// how `as` and recursive abbreviations are read.
  virtual void define(Term variable, Term type) {
    flow(variable, type);
    flow(type, variable);
  }

  //===--- Polymorphism ---------------------------------------------------===//

  virtual void enterLet() = 0;
  /// Makes the rigid variables of the innermost `let` ordinary ones. False if
  /// one of them has reached a variable of an outer `let`.
  virtual bool release() = 0;
  /// False if it is sure that none of these heads is in `type`, or has reached
  /// a variable from outside the innermost `let`.
  virtual bool mayExpose(Term type, llvm::ArrayRef<const Head *> heads) {
    return true;
  }
  /// Between the definitions of a `let rec`: of the terms of the innermost
  /// `let`, only these will be used again, and those that are `defined` only on
  /// the left of `flow`.
  virtual void retain(llvm::ArrayRef<Term> defined,
                      llvm::ArrayRef<Term> undefined) {}
  /// Leaves the innermost `let`, with a scheme for each of `roots`, of which
  /// there may be none. Its constraints stay in force. If it is `expansive`,
  /// the relaxed value restriction applies; see `solver::Parameter::weak`.
  virtual void leaveLet(llvm::ArrayRef<Term> roots, bool expansive,
                        llvm::MutableArrayRef<Binding> schemes) = 0;
  /// Without subtyping: whether a variable that the scheme leaves free has met
  /// a rigid one of the innermost `let`.
  virtual bool mentionsRigid(Binding scheme) { return false; }
  /// Use an instance only on the left of `flow`.
  virtual Term instantiate(Binding scheme) = 0;

  //===--- Rules that an engine may change --------------------------------===//

  /// Every expression is typed through this. `rule` gives its type by the rule
  /// for `op`, and `isExpansive` may be asked after that.
  virtual Term subterm(mlir::Operation *op, llvm::function_ref<Term()> rule,
                       llvm::function_ref<bool()> isExpansive) {
    return rule();
  }
  /// Without subtyping, `f a b` is typed as `(f a) b`, and `fun x y -> e` as
  /// `fun x -> fun y -> e`. This types the inner term that ends at the
  /// argument, or starts after the parameter, of this `index`.
  virtual Term partialTerm(mlir::Operation *op, unsigned index,
                           llvm::function_ref<Term()> rule) {
    return rule();
  }
  /// Without subtyping: `value` has the scheme `given`, which has been checked
  /// against a written one, and is now used at that.
  virtual void conforms(mlir::Value value, Binding given, Binding wanted) {}
  /// `(value : t)`, in an expression or a pattern. `read` makes the term of
  /// `t`.
  virtual Term annotate(Term value, llvm::function_ref<Term()> read) {
    Term type = read();
    flow(value, type);
    return type;
  }
  /// A case that matches anything, after cases that surely match the tags in
  /// `matched`. `body` types it, given the type of the value that it binds, and
  /// lets its value flow into that of the match. `subject` has already flowed
  /// into open `cases` that list these tags, with these payloads.
  virtual void defaultCase(Term subject, llvm::ArrayRef<Member> matched,
                           llvm::function_ref<void(Term)> body) {
    body(subject);
  }
  /// Whether `flow` is wider than equality, so that `:>` needs no help.
  virtual bool hasSubtyping() const = 0;

  //===--- Results --------------------------------------------------------===//

  /// Each value of the program is given to one of these, once. The variables of
  /// a top-level item come last, just before `endItem`.
  virtual void typed(mlir::Value value, Term type) = 0;
  virtual void typed(mlir::Value variable, Binding scheme) = 0;
  virtual void endItem() {}
  /// Puts a type on each of those values. Called once, if there was no error.
  virtual void attachTypes(mlir::ModuleOp module) = 0;
  /// Called after that, if the exports have no weak type.
  virtual void elaborate(mlir::ModuleOp module, const Resolution &resolution) {}
  /// Named counts of the work done, for `--stats`.
  virtual std::vector<std::pair<llvm::StringRef, uint64_t>> statistics() = 0;

  /// Types the program with a system, and says whether it is well typed.
  using Walk = llvm::function_ref<bool(TypeSystem &)>;
  /// To explain an error, an engine may walk again with other systems.
  virtual bool run(mlir::MLIRContext *context, Walk walk) {
    return walk(*this);
  }

  /// Starts an error. Only the first is shown.
  mlir::InFlightDiagnostic error(mlir::Location loc);
  bool failed = false;

  /// The op that the terms and constraints being made are about.
  mlir::Operation *origin = nullptr;
  /// If not empty, `error` starts with this, as in "signature mismatch in f".
  std::string subject;

protected:
  Declarations &declarations;
  const Options &options;
  unsigned currentRank = 0;
};

std::unique_ptr<TypeSystem> createAlgebraicSystem(Declarations &declarations,
                                                  const Options &options);
std::unique_ptr<TypeSystem> createSaturationSystem(Declarations &declarations,
                                                   const Options &options);
std::unique_ptr<TypeSystem> createMLFSystem(Declarations &declarations,
                                            const Options &options);

} // namespace sluice::infer

#endif // SLUICE_INFER_TYPER_TYPESYSTEM_H
