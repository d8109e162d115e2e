//===- Types.h - The checker's types, and their equality ------------------===//
//
// A type is a graph, which may have cycles. The variables that stand in the IR
// are rigid. Flexible ones come only from taking an instance of a scheme or a
// declaration, and each is bound to the part of a written type that it meets,
// so nothing is inferred.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_INFER_VERIFY_TYPES_H
#define SLUICE_INFER_VERIFY_TYPES_H

#include "sluice/Dialect/ML/IR/TermOps.h"

#include "llvm/ADT/DenseSet.h"

#include <deque>
#include <map>

namespace sluice::verify {

struct Node;

/// How a type depends on one of its parameters.
struct Dependence {
  bool grows = false, shrinks = false;
  /// It is below a parameter of a function, or in a cell.
  bool isWeak = false;

  bool operator==(const Dependence &) const = default;
  bool isUsed() const { return grows || shrinks; }
};

struct Declared {
  ml::TypeOp op;
  /// The declaration that this one is another name for, or hides.
  Declared *implementation = nullptr;
  /// Whether it equals its implementation, or else its manifest, everywhere.
  bool isTransparent = false;
  /// Inside its `ml.newtype`, the type that it stands for.
  Node *local = nullptr;
  llvm::SmallVector<Dependence, 2> parameters;

  llvm::ArrayRef<mlir::Attribute> getMembers() {
    return op.getMembers() ? op.getMembersAttr().getValue()
                           : llvm::ArrayRef<mlir::Attribute>();
  }
};

struct Node {
  /// Only xMLF has `Bottom` and `Forall`, whose parts are a variable and a
  /// body.
  enum Form : uint8_t {
    Rigid,
    Flexible,
    Bottom,
    Forall,
    Named,
    Arrow,
    Tuple,
    Variant,
    Record
  };
  /// A tag or a field.
  struct Member {
    mlir::StringAttr name;
    /// Null for a tag with no payload.
    Node *type;
    bool isRequired;
  };

  const Member *find(mlir::StringAttr name) const;
  bool hasRow() const { return form >= Variant; }

  Form form;
  /// What it has been found to be.
  Node *link = nullptr;
  /// Of a variable: how many generalising `let`s are around its binder.
  unsigned depth = 0;
  /// Of a flexible variable: it may not mention a deeper one.
  bool isScoped = false;
  /// Of a variable of xMLF.
  Node *bound = nullptr;
  /// While two quantified types are compared: which of them binds the variable,
  /// and until it has been paired, the other.
  Node *side = nullptr, *pairsWith = nullptr;
  Declared *declared = nullptr;
  mlir::StringAttr label;
  llvm::SmallVector<Node *, 2> parts;

  /// Sorted by the address of the name.
  llvm::SmallVector<Member, 0> members;
  /// Whether it may have members that are not listed.
  bool isOpen = false;
  /// Unless the members are exactly known, the variable for the whole type.
  Node *row = nullptr;
};

struct Scheme {
  Node *body = nullptr;
  llvm::SmallVector<Node *, 0> variables;
};

/// What the names of type variables mean.
struct Names {
  /// A name that no scope binds becomes a variable of this form, and is bound
  /// in the outermost. One that starts with `_weak` is bound for the module.
  Node::Form unbound = Node::Rigid;
  Names *outer = nullptr;
  llvm::SmallDenseMap<mlir::StringAttr, Node *, 4> variables{};
  /// The form of `_`, and of the variable of a row with no name.
  Node::Form anonymous = unbound;
  /// All the variables that were made for this scope.
  llvm::SmallVector<Node *, 0> made;
  llvm::DenseMap<mlir::Type, Node *> cache{};
};

class Types {
public:
  explicit Types(mlir::ModuleOp module);

  /// Null, with a problem, if there is no such type.
  Declared *findDeclared(mlir::StringAttr symbol);
  std::deque<Declared> &getDeclared() { return declared; }

  Node *make(Node::Form form, llvm::ArrayRef<Node *> parts = {});
  Node *apply(Declared *type, llvm::ArrayRef<Node *> arguments);
  Node *predefined(llvm::StringRef name, llvm::ArrayRef<Node *> arguments = {});
  /// `type` applied to new variables of this form, which `names` then binds.
  Node *applyToVariables(Declared &type, Names &names);
  /// Binds the parameters of a declared type to the arguments of `type`.
  static void bindParameters(Node *type, Names &names);

  /// Reads a type that is no scheme. In a program's own text, `as` may name a
  /// variable that is mentioned earlier.
  Node *read(mlir::Type type, Names &names, bool isSource = true);
  /// Reads the body of what may be a scheme. Its variables, new and of this
  /// form, hide those of `names`.
  Scheme readScheme(mlir::Type type, Names &names, Node::Form form);
  Node *instantiate(const Scheme &scheme);

  // XMLF/Quantifiers.cpp
  /// With no bound, it is ⊥.
  Node *makeVariable(Node *bound);
  Node *substitute(Node *type, Node *variable, Node *replacement);
  /// A scheme as a type, without the variables that it does not need.
  Node *quantify(const Scheme &scheme);

  /// Follows links and abbreviations to the head of a type.
  Node *resolve(Node *type);
  bool isEqual(Node *a, Node *b);
  /// The relation of `:>`.
  bool isSubtype(Node *from, Node *to);
  /// Whether `test` holds for a variable of the type. If `onlyWeak`, tests only
  /// those that the value restriction does not generalise.
  bool mentions(Node *type, llvm::function_ref<bool(Node *)> test,
                bool onlyWeak = false);

  /// Notes that a type has no meaning, and returns one that fits anywhere.
  Node *fail(const llvm::Twine &why);
  /// The first such reason.
  std::string problem;
  /// The types of this seal stand for their implementations.
  std::optional<uint64_t> openSeal;
  /// Whether quantifiers may stand anywhere, as in xMLF.
  bool hasQuantifiers = false;
  unsigned depth = 0;

private:
  class Reader;
  using Pairs = llvm::DenseSet<std::pair<Node *, Node *>>;

  void findDependences();
  Node *expand(Node *type);
  bool isEqual(Node *a, Node *b, Pairs &assumed);
  bool isEqualUnderBinders(Node *a, Node *b, Pairs &assumed);
  bool pairBinders(Node *a, Node *b, Pairs &assumed);
  bool bind(Node *variable, Node *type);
  bool isRefinedBy(Node *bounds, Node *type, Pairs &assumed);
  bool isSubtype(Node *from, Node *to, Pairs &assumed);

  mlir::MLIRContext *context;
  std::deque<Node> nodes;
  std::deque<Declared> declared;
  llvm::DenseMap<mlir::StringAttr, Declared *> symbols;
  llvm::DenseMap<mlir::StringAttr, Node *> weakVariables;
  /// One expansion for each abbreviation and arguments, so that a recursive one
  /// is a finite graph.
  std::map<std::pair<Declared *, std::vector<Node *>>, Node *> expansions;
  unsigned nesting = 0;
  bool comparesBinders = false;
};

/// Checks that each declaration which `describes` another agrees with it.
mlir::LogicalResult checkDeclarations(mlir::ModuleOp module, Types &types);

/// The type that an exception's declaration extends.
Node *readExtended(ml::ExceptionOp exception, Types &types, Names &names);

} // namespace sluice::verify

#endif // SLUICE_INFER_VERIFY_TYPES_H
