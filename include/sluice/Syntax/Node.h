//===- Node.h - What all syntax trees are made of -------------------------===//

#ifndef SLUICE_SYNTAX_NODE_H
#define SLUICE_SYNTAX_NODE_H

#include "sluice/Syntax/SourceFile.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/Casting.h"

namespace sluice::syntax {

struct Expr;
struct Item;
struct ModuleExpr;
struct ModuleType;
struct Pattern;
struct Type;

/// The contents of a structure or a signature.
using Items = llvm::ArrayRef<Item *>;

/// An unqualified name. Operators have no parentheses: `+`, `let*`, `.%()<-`.
/// Type variables and variant tags have no quote.
struct Name {
  llvm::StringRef text;
  Range range;
};

/// A name that may be qualified: `x`, `M.N.x`, or, in types, `F(X).t`.
struct Path {
  /// What stands before the last dot, or the functor of an application.
  const Path *prefix = nullptr;
  /// The argument of an application, which has no name.
  const Path *argument = nullptr;
  llvm::StringRef name;
  Range range;

  bool isSimple() const { return !prefix; }
  bool isApplication() const { return argument; }
  /// Spells the path as source text does.
  std::string str() const;
};

/// `[@name payload]` with any number of `@`, and likewise `[%name payload]`.
struct Attribute {
  enum class PayloadKind : uint8_t { Structure, Signature, Type, Pattern };

  /// The whole dotted name, as in `flow.level`.
  Name name;
  Range range;
  PayloadKind payloadKind = PayloadKind::Structure;
  Items items;
  Type *type = nullptr;
  Pattern *pattern = nullptr;
  Expr *guard = nullptr;

  /// Returns the payload if it is one expression, and otherwise null.
  Expr *getExpr() const;
};
using Attributes = llvm::ArrayRef<Attribute>;

/// The label of an argument or a parameter: none, `~name` or `?name`.
struct Label {
  enum class Kind : uint8_t { None, Labelled, Optional };
  Kind kind = Kind::None;
  llvm::StringRef name;
};

struct Constant {
  enum class Kind : uint8_t {
    Int,
    Int32,
    Int64,
    NativeInt,
    Float,
    Char,
    String
  };
  Kind kind = Kind::Int;
  /// The value of an integer, known to be in range, or a character's code.
  int64_t integer = 0;
  double real = 0;
  /// The bytes of a string, with its escapes decoded.
  llvm::StringRef string;

  bool isNumber() const { return kind != Kind::Char && kind != Kind::String; }
};

/// Whatever has a place and may carry attributes.
struct Node {
  Range range;
  Attributes attributes;
};

/// Gives one kind of `Base` its tag, for `isa`, `cast` and `dyn_cast`.
template <typename Base, typename Base::Kind K>
struct NodeOf : Base {
  NodeOf() { this->kind = K; }
  static bool classof(const Base *node) { return node->kind == K; }
};

} // namespace sluice::syntax

#endif // SLUICE_SYNTAX_NODE_H
