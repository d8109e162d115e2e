//===- Patterns.h - Syntax trees of patterns ------------------------------===//

#ifndef SLUICE_SYNTAX_PATTERNS_H
#define SLUICE_SYNTAX_PATTERNS_H

#include "sluice/Syntax/Node.h"

namespace sluice::syntax {

struct FieldPattern {
  Path field;
  Pattern *pattern = nullptr;
};

struct Pattern : Node {
  enum class Kind : uint8_t {
    Any,
    Var,
    Alias,
    Constant,
    Interval,
    Tuple,
    Construct,
    Variant,
    Record,
    Array,
    List,
    Or,
    Constraint,
    Tags,
    Lazy,
    Unpack,
    Exception,
    Open,
    Extension
  };
  Kind kind;
};

/// `_`
struct AnyPattern : NodeOf<Pattern, Pattern::Kind::Any> {};

/// `x`
struct VarPattern : NodeOf<Pattern, Pattern::Kind::Var> {
  Name name;
};

/// `p as x`
struct AliasPattern : NodeOf<Pattern, Pattern::Kind::Alias> {
  Pattern *pattern = nullptr;
  Name name;
};

/// `1`, `'c'`, `"s"`
struct ConstantPattern : NodeOf<Pattern, Pattern::Kind::Constant> {
  Constant value;
};

/// `'a' .. 'z'`
struct IntervalPattern : NodeOf<Pattern, Pattern::Kind::Interval> {
  Constant low;
  Constant high;
};

/// `p1, p2`
struct TuplePattern : NodeOf<Pattern, Pattern::Kind::Tuple> {
  llvm::ArrayRef<Pattern *> elements;
};

/// `C`, `C p`, `C (type a) p`
struct ConstructPattern : NodeOf<Pattern, Pattern::Kind::Construct> {
  Path constructor;
  llvm::ArrayRef<Name> existentials;
  /// May be null.
  Pattern *argument = nullptr;
};

/// `` `Tag p ``
struct VariantPattern : NodeOf<Pattern, Pattern::Kind::Variant> {
  Name tag;
  /// May be null.
  Pattern *argument = nullptr;
};

/// `{f = p; _}`
struct RecordPattern : NodeOf<Pattern, Pattern::Kind::Record> {
  llvm::ArrayRef<FieldPattern> fields;
  bool hasWildcard = false;
};

/// `[| p1; p2 |]`
struct ArrayPattern : NodeOf<Pattern, Pattern::Kind::Array> {
  llvm::ArrayRef<Pattern *> elements;
};

/// `[p1; p2]`, never empty
struct ListPattern : NodeOf<Pattern, Pattern::Kind::List> {
  llvm::ArrayRef<Pattern *> elements;
};

/// `left | right`
struct OrPattern : NodeOf<Pattern, Pattern::Kind::Or> {
  Pattern *left = nullptr;
  Pattern *right = nullptr;
};

/// `(p : t)`
struct ConstraintPattern : NodeOf<Pattern, Pattern::Kind::Constraint> {
  Pattern *pattern = nullptr;
  Type *type = nullptr;
};

/// `#t`
struct TagsPattern : NodeOf<Pattern, Pattern::Kind::Tags> {
  Path type;
};

/// `lazy p`
struct LazyPattern : NodeOf<Pattern, Pattern::Kind::Lazy> {
  Pattern *pattern = nullptr;
};

/// `(module M)`
struct UnpackPattern : NodeOf<Pattern, Pattern::Kind::Unpack> {
  Name name;
};

/// `exception p`
struct ExceptionPattern : NodeOf<Pattern, Pattern::Kind::Exception> {
  Pattern *pattern = nullptr;
};

/// `M.(p)`
struct OpenPattern : NodeOf<Pattern, Pattern::Kind::Open> {
  Path module;
  Pattern *pattern = nullptr;
};

/// `[%name payload]`
struct ExtensionPattern : NodeOf<Pattern, Pattern::Kind::Extension> {
  Attribute extension;
};

/// Lists the variables that a pattern binds, from left to right.
void collectVariables(const Pattern &pattern,
                      llvm::SmallVectorImpl<Name> &names);

} // namespace sluice::syntax

#endif // SLUICE_SYNTAX_PATTERNS_H
