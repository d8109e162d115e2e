//===- Terms.h - What constraints are made of -----------------------------===//
//
// A solver knows nothing of OCaml: its client declares the type constructors,
// the row labels and the lattice of levels.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_SOLVER_TERMS_H
#define SLUICE_SOLVER_TERMS_H

#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringRef.h"

#include <cstdint>

namespace sluice::solver {

/// An index into one of a solver's tables. Zero is null.
template <typename Tag>
struct Handle {
  uint32_t id = 0;
  explicit operator bool() const { return id != 0; }
  bool operator==(const Handle &) const = default;
};

/// A type with its levels erased: the paper's multi-skeleton. It stays valid
/// for as long as its solver does.
using Shape = Handle<struct ShapeTag>;
/// A type, a row or a level: the paper's multi-equation. It is valid until the
/// `let` that it belongs to is left.
using Node = Handle<struct NodeTag>;
/// A generalised node with its constraints.
using Scheme = Handle<struct SchemeTag>;

enum class Kind : uint8_t {
  Type,
  /// Maps labels to types, as a polymorphic variant's tags do.
  Row,
  /// A level.
  Atom,
  /// Maps labels to levels, as the exceptions of a function do. It has no
  /// shape.
  AtomRow,
};

/// A bit for each direction in which a parameter is compared.
enum class Variance : uint8_t {
  Unused = 0,
  Covariant = 1,
  Contravariant = 2,
  Invariant = 3,
};

struct Parameter {
  Kind kind = Kind::Type;
  Variance variance = Variance::Covariant;
  /// `l ⊏ c(...)` reaches this parameter: the paper's r(c).
  bool guard = false;
  /// `c(...) ⊏ l` reads this parameter: the paper's l(c).
  bool content = false;
  /// The relaxed value restriction does not generalise below this parameter.
  bool weak = false;
};

/// A set of the client's own properties of values, such as "is a function". A
/// shape has its constructor's traits, and those of its content.
using Traits = uint8_t;

/// A type constructor, identified by its address.
struct Constructor {
  llvm::StringRef name;
  /// The types and rows come first; `arity` counts them. Only they have shapes.
  llvm::SmallVector<Parameter, 4> parameters;
  unsigned arity = 0;
  Traits traits = 0;
  /// A shape may contain itself by way of this constructor.
  bool allowsCycles = false;
};

using Label = uint32_t;

/// In an `AtomRow`, each exception has two labels: an even one for its being
/// raised, and the next for its payload. The guard and the content of an
/// `AtomRow` are its even labels.
inline bool isOccurrence(Label label) { return label % 2 == 0; }

/// A finite or cofinite set of an `AtomRow`'s labels.
struct LabelSet {
  /// Whether the even, and the odd, labels that are not in `exceptions` belong.
  bool occurrences = false, payloads = false;
  /// Sorted. For these labels the opposite holds.
  llvm::SmallVector<Label, 2> exceptions;

  static LabelSet only(Label label) { return {false, false, {label}}; }
  bool operator==(const LabelSet &) const = default;
};

/// An element of the lattice. Zero is the least.
using Level = uint32_t;

class Lattice {
public:
  virtual ~Lattice() = default;
  virtual Level top() = 0;
  virtual Level join(Level a, Level b) = 0;
  virtual Level meet(Level a, Level b) = 0;
  bool isBelow(Level a, Level b) { return a == 0 || join(a, b) == b; }
};

} // namespace sluice::solver

#endif // SLUICE_SOLVER_TERMS_H
