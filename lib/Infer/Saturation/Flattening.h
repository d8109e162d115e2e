//===- Flattening.h - The typer's terms as flat types ---------------------===//
//
// The typer nests its terms, and may use one on both sides of a constraint. A
// term is flattened when it is first used on a side, with a fresh variable for
// each argument. That variable is related to the argument in the direction of
// its variance, or both ways; saturation itself knows no variance.
//
// For a function, an application, a tuple, a tag or a match this is just what
// the paper's typing rule does, and the rule is called.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_INFER_SATURATION_FLATTENING_H
#define SLUICE_INFER_SATURATION_FLATTENING_H

#include "../Typer/TypeSystem.h"

#include "sluice/Solver/Saturation/Typing.h"

namespace sluice::infer {

namespace sat = solver::saturation;

/// The places that constraints are about: an op, and a part of it.
class Sites {
public:
  enum Role : uint8_t { Whole, Operand, Parameter, Result };

  /// Zero for what the library declares, which no message should point at.
  sat::Site at(mlir::Operation *op);
  static sat::Site withRole(sat::Site site, Role role) {
    return site ? (site & ~3U) | role : 0;
  }
  mlir::Operation *op(sat::Site site) const { return ops[site >> 2]; }
  static Role role(sat::Site site) { return static_cast<Role>(site & 3); }

private:
  std::vector<mlir::Operation *> ops = {nullptr};
};

class Flattening {
public:
  Flattening(sat::Typing &typing, Declarations &declarations, Sites &sites)
      : typing(typing), declarations(declarations), sites(sites) {}

  enum Form : uint8_t {
    Variable,
    /// It stands for `target`.
    Alias,
    /// `shape`, with a part for each argument.
    Shaped,
    /// A field that `with` stores.
    Written,
    /// Written variant types: `[ ... ]`, `[> ... ]` and `[< ... ]`.
    Exact,
    AtLeast,
    AtMost,
  };

  /// A term that belongs to the current context of `typing`. Its parts have
  /// the solver's labels. `shape` is a variant type's rigid row, if it has one.
  Term make(Form form, const sat::Shape *shape = nullptr,
            llvm::ArrayRef<Member> parts = {});
  Term fromVariable(sat::Var var);
  /// The solver's labels for these tags or fields, in its order.
  llvm::SmallVector<Member, 4> relabel(llvm::ArrayRef<Member> members);
  const sat::Shape &shapeOf(sat::Shape::Form form, llvm::ArrayRef<Member> parts,
                            bool open = false);

  /// Makes an unused variable stand for `type`, or else returns false.
  bool define(Term variable, Term type);
  /// Makes a rigid variable's term stand for `var` from now on.
  void replace(Term rigid, sat::Var var);

  sat::Type flatten(Term term, sat::Side side);
  /// `term <= var` if `side` is left, and `var <= term` otherwise.
  void relate(Term term, sat::Side side, sat::Var var);
  void flow(Term from, Term to);
  /// Gives a subterm's type to its own fresh variable.
  void conclude(Term term, sat::Var alpha);
  /// What a term was flattened to, if it has been or is a constant.
  sat::Type peek(Term term);

  /// Forgets every term made since `size` was this.
  size_t size() const { return terms.size(); }
  void truncate(size_t size);

private:
  struct Data {
    Form form = Variable;
    const sat::Shape *shape = nullptr;
    uint32_t firstPart = 0, partCount = 0;
    Term target;
    sat::Typing::Context context;
    sat::Type flat[2];
    /// For a variant type, the variable of what it leaves undecided.
    sat::Var rest;
    /// A variable that is related to it both ways.
    sat::Var equal;
  };

  Term resolve(Term term) const;
  Member partOf(Term term, unsigned index) const {
    return parts[terms[term.id].firstPart + index];
  }
  llvm::SmallVector<Member, 4> partsOf(Term term) const;
  sat::Cause causeOf(Term term, sat::Type flat) const;
  void relateAs(Sites::Role role, Term term, sat::Side side, sat::Var var);
  sat::Var equalVariable(Term term);
  bool applyTypingRule(Term term, sat::Side side, sat::Var alpha = {});
  void flattenShaped(Term term, sat::Side side);
  void flattenVariantLeft(Term term);
  void flattenVariantRight(Term term);
  /// `shape` over fresh variables for `members`, and `rest` for a default.
  sat::Type freshType(const sat::Shape &shape, llvm::ArrayRef<Member> members,
                      sat::Var rest = {});
  void relateParts(sat::Type type, llvm::ArrayRef<Member> members,
                   sat::Side side);

  sat::Typing &typing;
  Declarations &declarations;
  Sites &sites;
  std::vector<Data> terms = {Data()};
  std::vector<Member> parts;
  llvm::DenseMap<std::pair<Label, unsigned>, Label> labels;
};

} // namespace sluice::infer

#endif // SLUICE_INFER_SATURATION_FLATTENING_H
