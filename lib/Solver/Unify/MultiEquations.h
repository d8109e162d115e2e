//===- MultiEquations.h - First-order unification (§5.2.4) ----------------===//
//
// The solved part of a constraint: classes of variables, each equal to at most
// one small type.
//
// Each class has a position in the prefix of quantifiers: the rank of its `let`
// and then a place within that `let`. No argument comes after its type. So one
// walk, which stops at what is already far enough out, both extrudes a type and
// finds whether a variable occurs in it.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_LIB_SOLVER_UNIFY_MULTIEQUATIONS_H
#define SLUICE_LIB_SOLVER_UNIFY_MULTIEQUATIONS_H

#include "Constraints.h"
#include "sluice/Solver/Solver.h"

#include "llvm/ADT/DenseMap.h"

namespace sluice::solver::unify {

/// Zero is the position of a type with no variable.
using Position = uint64_t;
constexpr unsigned placeBits = 40;
constexpr Position placeMask = (Position(1) << placeBits) - 1;

constexpr Position firstPosition(unsigned rank) {
  return Position(rank + 1) << placeBits;
}
constexpr Position lastPosition(unsigned rank) {
  return firstPosition(rank) | placeMask;
}

struct MultiEquation {
  enum Form : uint8_t { Flexible, Rigid, ClosedRow, Term, Row };
  static constexpr unsigned inlineArguments = 2;

  Position position;
  union {
    /// Of a term, or of the entries of a closed row.
    const Constructor *head;
    Label label;
  };
  /// Null in the representative of a class.
  Variable link;
  /// A row has its entry and its rest here, and a closed row the type that
  /// means "absent". A wide term has the index of its arguments in the pool.
  Variable arguments[inlineArguments];
  uint32_t arity : 24;
  Form form : 4;
  Kind kind : 4;

  bool isLeaf() const { return form < Term; }
  bool isWide() const { return arity > inlineArguments; }
};

using Field = std::pair<Label, Variable>;

class MultiEquations {
public:
  explicit MultiEquations(bool recursiveTypes)
      : recursiveTypes(recursiveTypes), classes(1) {}

  Variable find(Variable variable) {
    Variable next = classes[variable.id].link;
    if (!next)
      return variable;
    return classes[next.id].link ? compress(variable) : next;
  }
  MultiEquation &operator[](Variable variable) { return classes[variable.id]; }
  MultiEquation &classOf(Variable variable) { return (*this)[find(variable)]; }
  llvm::MutableArrayRef<Variable> argumentsOf(MultiEquation &type) {
    return {type.isWide() ? &pool[type.arguments[0].id] : type.arguments,
            type.arity};
  }
  uint32_t size() const { return classes.size(); }

  /// The position after all others of this rank.
  Position newPosition(unsigned rank) {
    return firstPosition(rank) | ++lastPlace;
  }
  /// The position of the newest variable, were it of this rank.
  Position newestPosition(unsigned rank) const {
    return firstPosition(rank) | lastPlace;
  }
  Variable addLeaf(MultiEquation::Form form, Kind kind, Position position) {
    return add({position, {}, {}, {}, 0, form, kind});
  }
  Variable addTerm(const Constructor &head, llvm::ArrayRef<Variable> arguments);
  /// Appends classes that the caller will complete, and returns the first.
  MultiEquation *append(llvm::ArrayRef<MultiEquation> copies) {
    classes.append(copies.begin(), copies.end());
    return classes.end() - copies.size();
  }
  /// Gives a wide term its own copy of these arguments.
  void setArguments(MultiEquation &term, llvm::ArrayRef<Variable> arguments) {
    term.arguments[0].id = pool.size();
    pool.append(arguments.begin(), arguments.end());
  }

  /// On failure `clash` says why.
  [[nodiscard]] bool unify(Variable left, Variable right) {
    left = find(left), right = find(right);
    return left == right || merge(left, right);
  }
  /// Moves the quantifiers of a type's variables out to `limit`.
  void extrude(Variable variable, Position limit) {
    if (MultiEquation &type = classOf(variable); type.position > limit)
      extrudeClass(type, limit);
  }

  // Rows.cpp
  Variable addRow(Label label, Variable entry, Variable rest);
  Variable addClosedRow(const Constructor &entry, Variable absent,
                        Position position);
  /// Appends a row's fields by increasing label, and returns its last variable.
  Variable listFields(Variable row, llvm::SmallVectorImpl<Field> &fields);
  /// Null if the row does not list the label.
  Variable findField(Variable row, Label label);

  Clash clash;

private:
  Variable add(const MultiEquation &type) {
    // `push_back` would build it on the stack, and stall on reading it back.
    classes.emplace_back() = type;
    return {size() - 1};
  }
  Variable compress(Variable variable);
  bool guardsCycles(const MultiEquation &type) const {
    return type.form == MultiEquation::Term &&
           (recursiveTypes || type.head->allowsCycles);
  }
  bool fail(Clash::Reason reason, Variable left, Variable right) {
    clash = {reason, left, right};
    return false;
  }
  void link(Variable from, Variable to);
  bool merge(Variable left, Variable right);
  bool decompose(Variable left, Variable right);
  bool assign(Variable variable, Variable type);
  bool moveBefore(MultiEquation &type, const MultiEquation &variable);
  void extrudeClass(MultiEquation &type, Position limit);

  bool mergeRows(Variable left, Variable right);
  bool admits(Variable end, llvm::ArrayRef<Field> fields);
  bool extend(Variable end, llvm::ArrayRef<Field> fields, Variable rest);

  bool recursiveTypes;
  llvm::SmallVector<MultiEquation, 0> classes;
  llvm::SmallVector<Variable, 0> pool;
  llvm::DenseMap<const Constructor *, Variable> constants;
  /// New variables take places upwards from the middle, and moved ones take
  /// places downwards.
  Position firstPlace = placeMask / 2, lastPlace = firstPlace;
  /// The terms at which `moveBefore` stopped, since a cycle may cross them.
  llvm::SmallVector<MultiEquation *> guards;
};

} // namespace sluice::solver::unify

#endif // SLUICE_LIB_SOLVER_UNIFY_MULTIEQUATIONS_H
