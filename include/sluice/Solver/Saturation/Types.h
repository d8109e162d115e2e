//===- Types.h - Flat left and right types --------------------------------===//
//
// Vaugon and Mauny, "A Type Inference System Based on Saturation of Subtyping
// Constraints", section 3. The grammar is not recursive: a type is a variable,
// or a shape whose arguments are variables. Left types build values, and right
// types consume them.
//
//   left   ::= a | (a1, ..., an) t | K a
//   right  ::= a | (a1, ..., an) t | { K1 a1 || ... || Kn an [|| ad] }
//
// Records, their fields and rigid variables are additions for OCaml.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_SOLVER_SATURATION_TYPES_H
#define SLUICE_SOLVER_SATURATION_TYPES_H

#include "sluice/Solver/Terms.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/DenseMap.h"

#include <deque>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace sluice::solver::saturation {

using llvm::ArrayRef;
using llvm::SmallVector;
using solver::Constructor;
using solver::Label;

/// A side of `<=`.
enum Side : uint8_t { Left, Right };
inline constexpr Side bothSides[] = {Left, Right};
inline Side opposite(Side side) { return side == Left ? Right : Left; }

class Type {
public:
  enum Sort : uint8_t {
    Variable,
    /// A variable that a scheme binds. Each scheme counts its own from zero.
    Quantified,
    /// A shape with no arguments, or only null ones. It lives for ever.
    Constant,
    /// A shape with arguments, in the `TypeTable` of a set or of a scheme.
    Applied,
  };

  /// Null. As an argument, it is a variable that nothing constrains.
  Type() = default;
  Type(Sort sort, uint32_t index) : bits(index << 2 | sort) {}

  Sort sort() const { return static_cast<Sort>(bits & 3); }
  uint32_t index() const { return bits >> 2; }
  bool isVariable() const { return sort() <= Quantified; }
  bool isQuantified() const { return sort() == Quantified; }
  explicit operator bool() const { return bits != 0; }
  auto operator<=>(const Type &) const = default;

  uint32_t bits = 0;
};

/// A `Type` that is a variable.
using Var = Type;

/// Orders the `let`s by when they were entered. Zero is outside them all.
using Age = uint32_t;

/// A type without its arguments. Equal shapes are one object.
struct Shape {
  enum Form : uint8_t {
    /// `(a1, ..., an) t`, on either side. With no `head`, a rigid variable.
    Paramed,
    /// Left: `K a`.
    Tag,
    /// Right: `{ K1 a1 || ... }`, and `|| ad` if it is `open`.
    Cases,
    /// Left: a structural record.
    Record,
    /// Right: one field of a structural record.
    Field,
    /// Left: what the rigid `row` of a variant type stands for. If it is
    /// `open`, any tag but `labels`; otherwise any of them.
    Row,
  };

  Form form = Paramed;
  bool open = false;
  const Constructor *head = nullptr;
  /// Sorted, with an argument for each.
  SmallVector<Label, 2> labels;
  /// Tells rigid variables and rows apart. `Cases` accept their own row.
  uint32_t row = 0;
  /// The `let` that a rigid variable or row must not leave.
  Age scope = 0;
  llvm::StringRef name;
  unsigned arity = 0;
  uint32_t id = 0;

  std::optional<unsigned> indexOf(Label label) const;
  /// Whether its arguments are equated with those of a type that it meets.
  bool equates() const {
    return form == Paramed || form == Record || form == Field;
  }
  /// Whether the bounds that an argument has on `side` can matter later.
  bool exposes(Side side) const {
    return equates() || (form == Cases) == (side == Right);
  }
};

/// The shapes and the labels in use.
class Shapes {
public:
  struct LabelInfo {
    llvm::StringRef name;
    /// What stands for a tag at run time.
    int64_t hash;
    bool hasPayload;
  };

  Label addLabel(LabelInfo info);
  const LabelInfo &label(Label label) const { return labels[label]; }
  /// A label of `shape` with the hash of `tag` and another name.
  std::optional<Label> findCollision(Label tag, const Shape &shape) const;

  const Shape &paramed(const Constructor &head);
  const Shape &labelled(Shape::Form form, ArrayRef<Label> labels,
                        bool open = false);
  /// A shape that differs from every other; `row` and `scope` are kept.
  const Shape &add(Shape shape);
  uint32_t freshRow() { return ++rows; }

  const Shape &operator[](uint32_t id) const { return *byId[id]; }

private:
  std::deque<Shape> storage;
  std::vector<const Shape *> byId;
  llvm::DenseMap<const Constructor *, const Shape *> byHead;
  std::map<SmallVector<uint32_t, 6>, const Shape *> byLabels;
  std::vector<LabelInfo> labels;
  llvm::DenseMap<int64_t, llvm::StringRef> namesByHash;
  bool hasCollision = false;
  uint32_t rows = 0;
};

/// Holds `Applied` types, each as its shape followed by its arguments.
class TypeTable {
public:
  explicit TypeTable(const Shapes &shapes) : shapes(&shapes) {}

  /// With no `args`, they are all null.
  Type make(const Shape &shape, ArrayRef<Var> args = {});
  const Shape &shape(Type type) const {
    return (*shapes)[type.sort() == Type::Constant ? type.index()
                                                   : words[type.index()].bits];
  }
  Var argument(Type type, unsigned index) const {
    return type.sort() == Type::Constant ? Var()
                                         : words[type.index() + 1 + index];
  }
  /// Empty unless it is `Applied`. Valid until the next `make`.
  ArrayRef<Var> arguments(Type type) const {
    if (type.sort() != Type::Applied)
      return {};
    return ArrayRef(words).slice(type.index() + 1, shape(type).arity);
  }
  /// A type of `other`, with `rename` applied to each variable in it.
  template <typename Rename>
  Type copy(const TypeTable &other, Type type, Rename rename) {
    if (type.sort() != Type::Applied)
      return type.isVariable() ? rename(type) : type;
    SmallVector<Var, 8> args(other.arguments(type));
    for (Var &arg : args)
      arg = arg ? rename(arg) : arg;
    return make(other.shape(type), args);
  }

  size_t size() const { return words.size(); }
  void truncate(size_t size) { words.resize(size); }
  /// In the paper's notation: `a1 -> a2`, `K a3`, `{ K a4 || a5 }`.
  std::string print(Type type) const;

private:
  const Shapes *shapes;
  std::vector<Type> words;
};

} // namespace sluice::solver::saturation

#endif // SLUICE_SOLVER_SATURATION_TYPES_H
