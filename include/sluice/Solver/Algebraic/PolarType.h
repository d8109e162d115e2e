//===- PolarType.h - The syntax of polar types (3.3) ----------------------===//
//
// Syntax is only for input and output; inference works on automata (5.6).
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_SOLVER_ALGEBRAIC_POLARTYPE_H
#define SLUICE_SOLVER_ALGEBRAIC_POLARTYPE_H

#include "sluice/Solver/Algebraic/Scheme.h"

namespace sluice::solver::algebraic {

/// A positive type, as a list of terms that may share their parts. Each comes
/// after its parts, and the last is the whole.
struct PolarType {
  struct Term {
    enum Form : uint8_t {
      Variable,
      /// Only in outputs. With no parts it is bottom.
      Join,
      /// Only in inputs. With no parts it is top.
      Meet,
      /// A part for each letter of `symbol`; `noState` if there is no payload.
      Applied,
      /// μ`variable`.`parts[0]`, covariant and guarded (2.2). Later terms may
      /// mention the variable too.
      Recursive,
    } form = Variable;
    uint32_t variable = 0;
    const Symbol *symbol = nullptr;
    llvm::SmallVector<uint32_t, 2> parts;
  };
  struct Variable {
    /// If not zero, the variable is not this type's own, and has the same key
    /// in other types.
    uint32_t key = 0;
    bool recursive = false;
  };
  std::vector<Term> terms;
  /// In the order of their first occurrences.
  llvm::SmallVector<Variable, 4> variables;

  uint32_t add(Term term) {
    terms.push_back(std::move(term));
    return terms.size() - 1;
  }
};

/// Converts a scheme back to syntax, with few variables. If it is `settled`,
/// nothing more will reach the variables that have keys, and one that has a
/// single bound is shown as that bound.
void render(Scheme &scheme, bool settled, PolarType &type);

} // namespace sluice::solver::algebraic

#endif // SLUICE_SOLVER_ALGEBRAIC_POLARTYPE_H
