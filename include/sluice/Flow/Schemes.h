//===- Schemes.h - Writes flow schemes for people -------------------------===//
//
// The notation is described in docs/flow-types.md.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_FLOW_SCHEMES_H
#define SLUICE_FLOW_SCHEMES_H

#include "sluice/Flow/Policy.h"
#include "sluice/Solver/Solver.h"

namespace sluice::flow {

/// What the solver's constructors and labels are in OCaml.
class Vocabulary {
public:
  virtual ~Vocabulary() = default;

  /// An `Arrow`'s slots are its context, its row and its own level. A `Variant`
  /// has a row of entries, each of a presence and a payload.
  enum class Form { Named, Arrow, Tuple, Variant, Absent, NoPayload };
  virtual Form formOf(const solver::Constructor &head) = 0;
  /// A type's name, or an arrow's label.
  virtual std::string nameOf(const solver::Constructor &head) = 0;
  /// Empty for a value's own level.
  virtual std::string slotName(const solver::Constructor &head,
                               unsigned index) = 0;
  /// Empty for a label that readers are not shown.
  virtual std::string exceptionName(solver::Label label) = 0;
  virtual llvm::StringRef tagName(solver::Label label) = 0;
};

/// The scheme on one line. Call it after `Solver::finish`.
std::string printScheme(solver::Scheme scheme, solver::Solver &solver,
                        Policy &policy, Vocabulary &vocabulary);

} // namespace sluice::flow

#endif // SLUICE_FLOW_SCHEMES_H
