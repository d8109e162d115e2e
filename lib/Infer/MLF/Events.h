//===- Events.h - Where the constraint's edges stand in the program -------===//
//
// The graph alone does not say which term a gen node or an instantiation edge
// belongs to. The engine notes that as it goes, inner terms first, and reads
// the notes when the graph has become the presolution.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_INFER_MLF_EVENTS_H
#define SLUICE_INFER_MLF_EVENTS_H

#include "sluice/Solver/MLF/Constraint.h"

#include "mlir/IR/Operation.h"

namespace sluice::infer {

struct Event {
  enum Kind : uint8_t {
    /// `value` has the type `target.root`.
    Typed,
    /// `value` is a variable with the scheme `source`.
    Bound,
    /// A top-level item has been typed.
    EndItem,

    // The rest are noted only for elaboration.

    /// `op`, or its `partial` term, has the scheme `source`, and is used at the
    /// type `target.root`.
    Subterm,
    /// `op` uses the scheme `source` at the type `target.root`. In a coercion,
    /// the scheme is the bound of its domain, and has no gen node.
    Instance,
    /// `value` has the scheme `source`, and is used at the scheme `target`.
    Conformance,
    /// `op` is a `let` with no variable, whose gen node is `source.gen`.
    EmptyLet,
  } kind;
  static constexpr unsigned whole = ~0U;
  unsigned partial = whole;
  mlir::Value value{};
  mlir::Operation *op = nullptr;
  mlf::Scheme source{}, target{};

  /// The node of a `Typed` or a `Bound` value.
  mlf::Node getType() const {
    return kind == Typed ? target.root : source.root;
  }
};

} // namespace sluice::infer

#endif // SLUICE_INFER_MLF_EVENTS_H
