//===- Skeletons.h - Multi-skeletons --------------------------------------===//
//
// The shapes of all types, as union-find classes with at most one head (§5.1).
// Two numbers on each class keep unification from walking the same term twice:
//
// - Its rank is the `let` that it belongs to. No child has a greater one.
// - Its stamp orders it for the occurs check. No child has a greater one,
//   unless the head allows cycles.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_LIB_SOLVER_STRUCTURAL_SKELETONS_H
#define SLUICE_LIB_SOLVER_STRUCTURAL_SKELETONS_H

#include "sluice/Solver/Solver.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"

#include <limits>

namespace sluice::solver {

/// A growable array of plain data, which grows in place when it can.
template <typename T>
using Table = llvm::SmallVector<T, 0>;

/// `push_back` takes a large element's address. So it is built on the stack
/// field by field and read back in wider loads, which stalls the processor.
template <typename T>
[[gnu::always_inline]] inline void append(Table<T> &table,
                                          std::type_identity_t<T> element) {
  table.emplace_back() = element;
}

using RowEntry = std::pair<Label, Shape>;

struct Skeleton {
  enum Form : uint8_t {
    Variable,
    Rigid,
    /// The end of a closed row: a variable whose entries can only be absent.
    Closed,
    Term,
    /// Some entries of a row, sorted by label, and the rest of it.
    Segment,
  };

  const Constructor *head = nullptr;
  uint32_t parent = 0;
  uint32_t rank = 0;
  int32_t stamp = 0;
  /// Where its children start in the table of arguments. Those of a segment are
  /// its rest and then its entries, and its labels follow them. For a closed
  /// row, this is the shape that means "absent".
  uint32_t arguments = 0;
  /// Scratch space for one walk at a time.
  uint32_t mark = 0;
  uint32_t children : 24 = 0;
  Form form : 4 = Variable;
  Kind kind : 3 = Kind::Type;
  /// Its head has one parameter, which is the level of its values.
  bool isJustALevel : 1 = false;

  bool isLeaf() const { return form < Term; }
};

/// The generic shapes of a scheme, laid out to be copied with an offset.
struct ShapeTemplate {
  uint32_t firstShape = 0, shapes = 0;
  uint32_t firstArgument = 0, arguments = 0;
  uint32_t firstVariable = 0, variables = 0;
};

/// A shape in a template: one of its own, or one that all instances share.
class ShapeReference {
public:
  ShapeReference() = default;
  explicit ShapeReference(uint32_t bits) : bits(bits) {}
  static ShapeReference generic(uint32_t index) {
    return ShapeReference(index | genericBit);
  }

  bool isGeneric() const { return bits & genericBit; }
  /// Its shape in the instance that starts at `base`.
  Shape at(uint32_t base) const {
    return {isGeneric() ? base + (bits & ~genericBit) : bits};
  }

  uint32_t bits = 0;

private:
  static constexpr uint32_t genericBit = 1u << 31;
};

class Skeletons {
public:
  explicit Skeletons(bool recursiveTypes)
      : recursiveTypes(recursiveTypes), table(1) {}

  Shape find(Shape shape) {
    uint32_t id = shape.id;
    while (table[id].parent != id)
      id = table[id].parent = table[table[id].parent].parent;
    return {id};
  }
  /// The class of a representative.
  Skeleton &operator[](Shape shape) { return table[shape.id]; }
  Skeleton &classOf(Shape shape) { return table[find(shape).id]; }
  Shape child(const Skeleton &skeleton, unsigned index) {
    return find({arguments[skeleton.arguments + index]});
  }
  size_t size() const { return table.size(); }

  Shape leaf(Skeleton::Form form, Kind kind, unsigned rank) {
    Shape shape{uint32_t(table.size())};
    append(table, {.parent = shape.id,
                   .rank = rank,
                   .stamp = ++newest,
                   .form = form,
                   .kind = kind});
    return shape;
  }
  Shape term(const Constructor &head, llvm::ArrayRef<Shape> children);

  // Rows.cpp
  Shape segment(llvm::ArrayRef<RowEntry> entries, Shape rest);
  Shape closed(const Constructor &entry, Shape absent, unsigned rank);
  /// Appends a row's entries by increasing label, and returns its last leaf.
  Shape flatten(Shape row, llvm::SmallVectorImpl<RowEntry> &entries);
  /// The entry at a label, or null if the row does not list it.
  Shape lookUp(Shape row, Label label);

  // Unification.cpp
  bool unify(Shape a, Shape b, Clash &clash);
  /// Moves a shape out to the `let` of this rank.
  void lower(Shape shape, unsigned rank) {
    if (classOf(shape).rank > rank)
      lowerAll(shape, rank);
  }

  // ShapeTemplates.cpp
  /// The relaxed value restriction: lowers what stands below a weak parameter.
  void lowerWeak(Shape root, unsigned rank);
  /// Lists the shapes below `roots` that hold a leaf above `rank`, children
  /// first, and lowers the other terms.
  llvm::ArrayRef<Shape> listYoung(llvm::ArrayRef<Shape> roots, unsigned rank);
  /// Lays those shapes out. The template's variables are those of the first
  /// root.
  ShapeTemplate capture(llvm::ArrayRef<Shape> roots, unsigned rank);
  /// Names a shape in the template that was captured last.
  ShapeReference reference(Shape shape);
  /// Whether all that a template shares has rank 0.
  bool isGlobal(const ShapeTemplate &shapes);
  /// Returns the base of a copy.
  uint32_t instantiate(const ShapeTemplate &shapes, unsigned rank);
  llvm::ArrayRef<Shape> variables(const ShapeTemplate &shapes) const {
    return llvm::ArrayRef(quantified)
        .slice(shapes.firstVariable, shapes.variables);
  }

  /// Starts a walk. Marks below the result are those of earlier walks.
  uint32_t newMark() { return ++lastMark; }

private:
  /// Two shapes to unify, or to unite now that their children are unified.
  struct Task {
    Shape a, b;
    bool unite = false;
  };
  struct Visit {
    Shape shape;
    bool leaving = false;
  };
  static constexpr int32_t groundStamp = std::numeric_limits<int32_t>::min();

  Shape add(Skeleton skeleton);
  bool mayCycle(const Skeleton &skeleton) const {
    return recursiveTypes ||
           (skeleton.form == Skeleton::Term && skeleton.head->allowsCycles);
  }
  bool fail(Clash::Reason reason, Shape a, Shape b) {
    failure = {reason, a, b};
    return false;
  }
  bool step(Shape a, Shape b);
  bool decompose(Shape a, Shape b);
  bool mutate(Shape a, Shape b);
  bool extend(Shape end, llvm::ArrayRef<RowEntry> entries, Shape rest);
  bool bind(Shape variable, Shape shape);
  void fuse(Shape from, Shape into);
  bool occurs(Shape variable, Shape shape);
  void lowerAll(Shape shape, unsigned rank);

  bool recursiveTypes;
  Table<Skeleton> table;
  Table<uint32_t> arguments;
  llvm::DenseMap<const Constructor *, Shape> constants;
  int32_t newest = 0, oldest = 0;
  uint32_t lastMark = 0;

  Table<Task> tasks;
  /// The pairs of cyclic terms that are being unified.
  llvm::DenseSet<std::pair<uint32_t, uint32_t>> assumed;
  Clash failure;
  Table<Visit> visits;

  Table<Skeleton> templateShapes;
  Table<uint32_t> templateArguments;
  Table<Shape> quantified, young;
  /// The mark of the last template's first shape; the others follow it.
  uint32_t firstGeneric = 0;
};

} // namespace sluice::solver

#endif // SLUICE_LIB_SOLVER_STRUCTURAL_SKELETONS_H
