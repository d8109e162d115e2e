//===- Declarations.h - Declared types, as the solver sees them -----------===//
//
// Each declared type that is not an abbreviation becomes a constructor of the
// solver. When levels are kept, the constructor has hidden parameters, *slots*:
// its own level, and one for each level and exception row in its fields.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_INFER_DECLARATIONS_H
#define SLUICE_INFER_DECLARATIONS_H

#include "sluice/Dialect/ML/IR/TermOps.h"
#include "sluice/Solver/Solver.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringMap.h"

#include <array>
#include <deque>

namespace sluice::infer {

using llvm::SmallDenseMap;
using solver::Kind;
using solver::Label;
using solver::Node;
using solver::Shape;
using solver::Variance;

/// The slots that typing rules refer to. The letters are those of the table of
/// primitives.
enum class Slot : char {
  /// Which value of the type this is: its constructor, address or length.
  Own = 'l',
  /// A bound on the contexts that call, raise or use the value.
  Context = 'p',
  /// What calling, raising, forcing or using the value may raise.
  Raises = 'x',
  /// The characters of bytes, or the payload of an exception.
  Contents = 'c',
  /// Whether a lazy value has been forced.
  Forced = 's',
  /// Bounds on what is written to a channel and on what flushes it, and the
  /// level of what is read.
  Written = 'w',
  Flushed = 'b',
  Read = 'r',
};

inline constexpr solver::Traits holdsFunction = 1, holdsMutable = 2;

/// The labels of an exception row that are no exception's. No handler sees
/// them. `exit` ends the program; `forces` is the level of forcing some lazy
/// value.
inline constexpr Label exitLabel = 0, forcesLabel = 1;

struct Declaration;

/// A constructor of the solver, with what it stands for in OCaml.
struct Head : solver::Constructor {
  enum Form : uint8_t {
    Declared,
    Arrow,
    Tuple,
    /// A polymorphic variant, whose row holds an `Entry` for each tag.
    Variant,
    /// A record that no type declares, with an `Entry` for each field.
    Record,
    /// A tag's or a field's presence, and its type.
    Entry,
    Present,
    Absent,
    NoPayload,
    /// A quantified variable of a polymorphic field, inside its definition.
    Skolem,
  } form = Declared;
  /// An arrow's label.
  mlir::StringAttr label;
  Declaration *declaration = nullptr;
  /// The parameter that each named slot is.
  llvm::SmallVector<std::pair<Slot, unsigned>, 3> named;

  std::optional<unsigned> indexOf(Slot slot) const;
  bool hasRow() const { return form == Variant || form == Record; }
};

/// A written type in a declaration, with a slot for each of its levels.
struct Template {
  enum Form : uint8_t {
    /// The declaration's parameter number `index`.
    Parameter,
    /// `head` applied to `args` and `slots`.
    Applied,
    /// A type of the same recursive group, which shares all of its slots.
    Recursive,
    /// A closed polymorphic variant. `args` are its payloads, or null.
    Variant,
    /// The locally abstract type `local`, whose content flows into a slot.
    Local,
    /// A recursive abbreviation `args[0]`, and a mention of it within itself.
    Knot,
    Back,
  } form;
  unsigned index = 0;
  const Head *head = nullptr;
  Declaration *local = nullptr;
  llvm::SmallVector<Template *, 2> args;
  llvm::SmallVector<unsigned, 2> slots;
  llvm::SmallVector<Label, 0> tags;
  /// Some slot in it was united with another, to keep the type small.
  bool sharesSlots = false;
};

/// How a parameter occurs, for OCaml's variance and value restriction.
enum Occurs : uint8_t { Positive = 1, Negative = 2, Weakly = 4, Anyhow = 7 };

struct Declaration {
  enum Role : uint8_t {
    /// Equal to `expansion`.
    Alias,
    /// A type of its own.
    Nominal,
    /// A type of its own, represented by `expansion`: the implementation behind
    /// a signature, or what a private abbreviation stands for.
    Opaque,
    /// `(type a)`: a rigid variable, while its scope is being typed.
    Newtype,
  } role = Nominal;
  ml::TypeOp op;
  llvm::SmallVector<mlir::StringAttr, 2> params;
  mlir::Type expansion;
  llvm::SmallVector<uint8_t, 2> occurs;
  /// It is an abbreviation that mentions itself.
  bool recursive = false;
  /// Its values cannot be built or changed.
  bool isPrivate = false;
  Head head;

  llvm::ArrayRef<mlir::Attribute> members;
  llvm::DenseMap<mlir::StringAttr, unsigned> memberIndices;
  /// With levels: the types of each member, or else of the representation.
  std::vector<llvm::SmallVector<Template *, 2>> memberTemplates;
  Template *representation = nullptr;

  /// A `Newtype` in scope.
  Node local;

  bool isRecord() {
    return op.getKind() == ml::TypeKind::Record ||
           op.getKind() == ml::TypeKind::InlineRecord;
  }
  ml::FieldAttr field(unsigned index) const {
    return mlir::cast<ml::FieldAttr>(members[index]);
  }
  ml::ConstructorAttr constructor(unsigned index) const {
    return mlir::cast<ml::ConstructorAttr>(members[index]);
  }
};

/// An exception, or a constructor of another extensible type.
struct Extension {
  ml::ExceptionOp op;
  Declaration *extended = nullptr;
  llvm::SmallVector<mlir::StringAttr, 2> params;
  /// What it describes, if anything, and the declaration that gives its
  /// identity.
  Extension *implementation = nullptr, *root = nullptr;
  /// The label of its being raised; the next is its payload's.
  Label label = 0;
  /// It is declared by code that may run twice, so a handler may miss it.
  bool manyInstances = false;

  /// With levels: its arguments, their slots, and a node of rank 0 for each
  /// slot that is not covariant content.
  llvm::SmallVector<Template *, 2> templates;
  llvm::SmallVector<solver::Parameter, 4> slots;
  llvm::SmallVector<Node, 4> sharedSlots;
};

/// A tag of a written polymorphic variant type, after inheritance.
struct WrittenTag {
  mlir::StringAttr name;
  /// Null if it has none.
  mlir::Type payload;
};

/// The types and exceptions of one module.
class Declarations {
public:
  explicit Declarations(mlir::MLIRContext *context) : context(context) {}

  /// Reads the declarations and checks that they are well formed. After this,
  /// and `checkWritten` for a term's types, every symbol can be looked up.
  mlir::LogicalResult read(mlir::ModuleOp module,
                           llvm::ArrayRef<mlir::StringAttr> newtypes,
                           bool recursiveTypes);
  mlir::LogicalResult checkWritten(mlir::Type type, mlir::Location loc);
  /// Gives every constructor its slots. Call it before making any shape.
  void layOutSlots();

  Declaration *findType(mlir::StringAttr symbol) const {
    return types.lookup(symbol);
  }
  Declaration *findType(llvm::StringRef symbol) const;
  Extension *findExtension(mlir::StringAttr symbol) const {
    return extensions.lookup(symbol);
  }
  Extension *findExtension(llvm::StringRef symbol) const;
  std::deque<Declaration> &allTypes() { return typeStorage; }
  std::deque<Extension> &allExtensions() { return extensionStorage; }
  /// The label of the local exceptions that have left their scopes.
  Label strayLabel() const { return 2 * (extensionStorage.size() + 1); }

  /// The type that an abbreviation is another name for, or else `declaration`.
  Declaration *resolve(Declaration *declaration) const;
  /// `body` with the declaration's parameters replaced by `args`.
  static mlir::Type substitute(const Declaration &declaration, mlir::Type body,
                               llvm::ArrayRef<mlir::Type> args);
  /// Lists the tags of a variant type, or of an abbreviation of one. False if
  /// it is neither.
  bool listTags(mlir::Type type, llvm::SmallVectorImpl<WrittenTag> &tags) const;
  /// Whether a flow mark stands in the type or in an abbreviation that it uses.
  bool hasMarks(mlir::Type type);

  const Head &arrow(mlir::StringAttr label);
  const Head &tuple(unsigned size);
  const Head &skolem(unsigned index);
  const Head &builtin(Head::Form form);
  Label tagLabel(mlir::StringAttr name);
  mlir::StringAttr tagName(Label label) const { return tagNames[label]; }

  /// Whether a quantifier may stand inside a written type. Set it before
  /// `read`.
  bool nestsQuantifiers = false;
  /// Mutually recursive declarations, each group after those that it mentions.
  std::vector<llvm::SmallVector<Declaration *, 1>> groups;

private:
  friend class SlotLayout;
  void declareType(ml::TypeOp op);
  mlir::LogicalResult checkType(Declaration &declaration);
  mlir::LogicalResult checkExtension(Extension &extension);
  mlir::LogicalResult checkClosed(mlir::Type type,
                                  llvm::ArrayRef<mlir::StringAttr> params,
                                  mlir::Location loc);
  void findGroups();
  mlir::LogicalResult checkCycles(Declaration &declaration,
                                  bool recursiveTypes);
  mlir::LogicalResult inferVariances(llvm::ArrayRef<Declaration *> group);
  void noteOccurrences(Declaration &declaration, mlir::Type type,
                       uint8_t occurs, llvm::MutableArrayRef<uint8_t> found);
  Head &newHead(Head::Form form, llvm::StringRef name,
                llvm::ArrayRef<solver::Parameter> params,
                llvm::StringRef slots);

  mlir::MLIRContext *context;
  std::deque<Declaration> typeStorage;
  std::deque<Extension> extensionStorage;
  std::deque<Head> headStorage;
  std::deque<Template> templateStorage;
  llvm::DenseMap<mlir::StringAttr, Declaration *> types;
  llvm::DenseMap<mlir::StringAttr, Extension *> extensions;
  llvm::DenseMap<mlir::StringAttr, const Head *> arrows;
  llvm::DenseMap<unsigned, const Head *> tuples, skolems;
  std::array<const Head *, Head::Skolem> builtins = {};
  llvm::DenseMap<mlir::StringAttr, Label> tagLabels;
  std::vector<mlir::StringAttr> tagNames;
  llvm::DenseSet<mlir::Type> checked;
  llvm::DenseMap<mlir::Type, bool> marked;
  bool keepsLevels = false;
};

/// Adds slots to a head. Each is a letter of `Slot`; then `+`, `-` or `=`; then
/// `*` if it is content. The own level is always guard and content.
void addNamedSlots(Head &head, llvm::StringRef slots);

/// Calls `visit` on each type that a declaration's members mention.
void forEachMemberType(mlir::Attribute member,
                       llvm::function_ref<void(mlir::Type)> visit);

/// A symbol as a person would write it: `Hashtbl.t` for `Stdlib.Hashtbl.t/2`.
llvm::StringRef displayName(llvm::StringRef symbol);

} // namespace sluice::infer

#endif // SLUICE_INFER_DECLARATIONS_H
