//===- Dump.cpp - Syntax trees as S-expressions ---------------------------===//

#include "sluice/Syntax/Parser.h"

#include "llvm/Support/raw_ostream.h"

#include <charconv>

using namespace sluice::syntax;
using llvm::ArrayRef;
using llvm::cast;
using llvm::StringRef;

namespace {

/// `print` writes a space and then its argument, or nothing if that is absent.
/// A node with attributes prints as `(@ node attributes...)`.
class Dumper {
public:
  explicit Dumper(llvm::raw_ostream &os) : os(os) {}

  void printLine(const Item *item) {
    isAtStart = true;
    print(item);
    os << '\n';
  }

private:
  llvm::raw_ostream &separate() {
    return std::exchange(isAtStart, false) ? os : os << ' ';
  }
  void open() {
    separate() << '(';
    isAtStart = true;
  }
  void close() {
    os << ')';
    isAtStart = false;
  }
  template <typename... Parts>
  void list(const Parts &...parts) {
    open();
    (print(parts), ...);
    close();
  }
  static StringRef flag(bool isSet, StringRef word) {
    return isSet ? word : "";
  }

  void print(StringRef word) {
    if (!word.empty())
      separate() << word;
  }
  void print(const char *word) { print(StringRef(word)); }
  void print(const std::string &word) { print(StringRef(word)); }
  void print(const Name &name) { print(name.text); }
  void print(const Path &path) { print(path.str()); }
  template <typename T>
  void print(ArrayRef<T> elements) {
    for (const T &element : elements)
      print(element);
  }
  template <typename T>
  void print(const T *node) {
    if (node)
      print(*node);
  }
  template <std::derived_from<Node> T>
  void print(const T &node) {
    if (node.attributes.empty())
      return printBare(node);
    open();
    print("@");
    printBare(node);
    print(node.attributes);
    close();
  }
  void print(const Label &label) {
    if (label.kind != Label::Kind::None)
      separate() << (label.kind == Label::Kind::Labelled ? '~' : '?')
                 << label.name;
  }
  void print(const Attribute &a) {
    list(a.name, a.items, a.type, a.pattern, a.guard);
  }
  void print(const TypeConstraint &c) { list("constraint", c.left, c.right); }
  void print(const FieldPattern &f) { list(f.field, f.pattern); }
  void print(const FieldExpr &f) { list(f.field, f.value); }
  void print(const Case &c) {
    list(c.pattern, flag(c.guard, "when"), c.guard, c.body);
  }
  void print(const Argument &a) {
    print(a.label);
    print(a.value);
  }
  void print(const FunctorParameter &p) { list(p.name, p.type); }
  void print(const WithConstraint &c) {
    list(c.isSubstitution ? ":=" : "=", c.path, c.type, c.module, c.moduleType);
  }
  void print(const Constant &constant);

  void printBare(const RowField &f) {
    list(f.tag, flag(f.isConstant && !f.types.empty(), "&"), f.types);
  }
  void printBare(const TypeParameter &p) {
    using enum TypeParameter::Variance;
    separate() << flag(p.variance == Covariant, "+")
               << flag(p.variance == Contravariant, "-")
               << flag(p.isInjective, "!") << (p.name.empty() ? "_" : "'")
               << p.name;
  }
  void printBare(const FieldDecl &f) {
    list(flag(f.isMutable, "mutable"), f.name, f.type);
  }
  void printBare(const ConstructorDecl &c) {
    list(c.name, c.arguments, c.fields, flag(c.result, ":"), c.result,
         flag(c.rebinds, "="), c.rebinds);
  }
  void printBare(const TypeDecl &d) {
    static constexpr StringRef kinds[] = {"", "variant", "record", ".."};
    list(d.name, d.parameters, flag(d.isPrivate, "private"),
         flag(d.manifest, "="), d.manifest, kinds[size_t(d.kind)],
         d.constructors, d.fields, d.constraints);
  }
  void printBare(const Binding &b) { list(b.pattern, b.value); }
  void printBare(const OperatorBinding &b) { list(b.op, b.pattern, b.value); }
  void printBare(const ModuleBinding &b) { list(b.name, b.module, b.type); }
  void printBare(const Type &node);
  void printBare(const Pattern &node);
  void printBare(const Expr &node);
  void printBare(const ModuleType &node);
  void printBare(const ModuleExpr &node);
  void printBare(const Item &node);

  /// A constructor or a tag, which stands alone if it has no argument.
  template <typename Argument>
  void printApplied(const std::string &head, const Argument *argument) {
    argument ? list(head, argument) : print(head);
  }

  llvm::raw_ostream &os;
  bool isAtStart = true;
};

} // namespace

void Dumper::print(const Constant &constant) {
  separate();
  if (constant.kind == Constant::Kind::Float) {
    char buffer[32];
    StringRef digits(
        buffer,
        std::to_chars(buffer, std::end(buffer), constant.real).ptr - buffer);
    os << digits << flag(digits.find_first_of(".en") == StringRef::npos, ".");
  } else if (constant.kind == Constant::Kind::Char) {
    (os << '\'').write_escaped(std::string(1, char(constant.integer))) << '\'';
  } else if (constant.kind == Constant::Kind::String) {
    (os << '"').write_escaped(constant.string) << '"';
  } else {
    static constexpr StringRef suffixes[] = {"", "l", "L", "n"};
    os << constant.integer << suffixes[size_t(constant.kind)];
  }
}

// One case of a switch on `node.kind`, in which `n` is the node.
#define CASE(kind, Base, action)                                               \
  case Base::Kind::kind: {                                                     \
    [[maybe_unused]] const auto &n = cast<kind##Base>(node);                   \
    return action;                                                             \
  }

void Dumper::printBare(const Type &node) {
  static constexpr StringRef bounds[] = {"tags", "tags>", "tags<"};
  switch (node.kind) {
    CASE(Any, Type, print("_"))
    CASE(Var, Type, print("'" + n.name.str()))
    CASE(Arrow, Type, list("->", n.label, n.parameter, n.result))
    CASE(Tuple, Type, list("*", n.elements))
    CASE(Constructor, Type,
         n.arguments.empty() ? print(n.path) : list(n.path, n.arguments))
    CASE(Alias, Type, list("as", n.type, n.name))
    CASE(Variant, Type, list(bounds[size_t(n.bound)], n.fields, n.present))
    CASE(Poly, Type, list("forall", n.variables, n.body))
    CASE(Package, Type, list("module", n.type))
    CASE(Extension, Type, list("%", n.extension))
  }
}

void Dumper::printBare(const Pattern &node) {
  switch (node.kind) {
    CASE(Any, Pattern, print("_"))
    CASE(Var, Pattern, print(n.name))
    CASE(Alias, Pattern, list("as", n.pattern, n.name))
    CASE(Constant, Pattern, print(n.value))
    CASE(Interval, Pattern, list("..", n.low, n.high))
    CASE(Tuple, Pattern, list(",", n.elements))
    CASE(Construct, Pattern,
         n.argument ? list(n.constructor, n.existentials, n.argument)
                    : print(n.constructor))
    CASE(Variant, Pattern, printApplied("`" + n.tag.text.str(), n.argument))
    CASE(Record, Pattern, list("record", n.fields, flag(n.hasWildcard, "_")))
    CASE(Array, Pattern, list("array", n.elements))
    CASE(List, Pattern, list("list", n.elements))
    CASE(Or, Pattern, list("|", n.left, n.right))
    CASE(Constraint, Pattern, list(":", n.pattern, n.type))
    CASE(Tags, Pattern, list("#", n.type))
    CASE(Lazy, Pattern, list("lazy", n.pattern))
    CASE(Unpack, Pattern, list("module", n.name))
    CASE(Exception, Pattern, list("exception", n.pattern))
    CASE(Open, Pattern, list("open", n.module, n.pattern))
    CASE(Extension, Pattern, list("%", n.extension))
  }
}

void Dumper::printBare(const Expr &node) {
  switch (node.kind) {
    CASE(Ident, Expr, print(n.path))
    CASE(Constant, Expr, print(n.value))
    CASE(Let, Expr, list("let", flag(n.isRecursive, "rec"), n.bindings, n.body))
    CASE(LetOp, Expr, list("let", n.bindings, n.body))
    CASE(Fun, Expr,
         list("fun", n.label, n.parameter, flag(n.defaultValue, "="),
              n.defaultValue, n.body))
    CASE(NewType, Expr, list("fun", "type", n.name, n.body))
    CASE(Function, Expr, list("function", n.cases))
    CASE(Apply, Expr, list(n.callee, n.arguments))
    CASE(Match, Expr, list("match", n.scrutinee, n.cases))
    CASE(Try, Expr, list("try", n.body, n.cases))
    CASE(Tuple, Expr, list(",", n.elements))
    CASE(Construct, Expr, printApplied(n.constructor.str(), n.argument))
    CASE(Variant, Expr, printApplied("`" + n.tag.text.str(), n.argument))
    CASE(Record, Expr, list("record", n.base, flag(n.base, "with"), n.fields))
    CASE(GetField, Expr, list(".", n.record, n.field))
    CASE(SetField, Expr, list("<-", n.record, n.field, n.value))
    CASE(Array, Expr, list("array", n.elements))
    CASE(List, Expr, list("list", n.elements))
    CASE(If, Expr, list("if", n.condition, n.thenBranch, n.elseBranch))
    CASE(Sequence, Expr, list(";", n.elements))
    CASE(While, Expr, list("while", n.condition, n.body))
    CASE(For, Expr,
         list("for", n.index, n.first, n.isDownward ? "downto" : "to", n.last,
              n.body))
    CASE(Constraint, Expr, list(":", n.value, n.type))
    CASE(Coerce, Expr, list(":>", n.value, n.from, n.to))
    CASE(LetModule, Expr, list("let", "module", n.name, n.module, n.body))
    CASE(LetException, Expr, list("let", "exception", n.constructor, n.body))
    CASE(Open, Expr, list(n.isOverride ? "open!" : "open", n.module, n.body))
    CASE(Assert, Expr, list("assert", n.condition))
    CASE(Lazy, Expr, list("lazy", n.body))
    CASE(Pack, Expr, list("module", n.module))
    CASE(Unreachable, Expr, print("."))
    CASE(Extension, Expr, list("%", n.extension))
  }
}

void Dumper::printBare(const ModuleType &node) {
  switch (node.kind) {
    CASE(Ident, ModuleType, print(n.path))
    CASE(Signature, ModuleType, list("sig", n.items))
    CASE(Functor, ModuleType, list("functor", n.parameter, n.result))
    CASE(With, ModuleType, list("with", n.base, n.constraints))
    CASE(TypeOf, ModuleType, list("type-of", n.module))
    CASE(Alias, ModuleType, list("alias", n.path))
    CASE(Extension, ModuleType, list("%", n.extension))
  }
}

void Dumper::printBare(const ModuleExpr &node) {
  switch (node.kind) {
    CASE(Ident, ModuleExpr, print(n.path))
    CASE(Structure, ModuleExpr, list("struct", n.items))
    CASE(Functor, ModuleExpr, list("functor", n.parameter, n.body))
    CASE(Apply, ModuleExpr, list(n.functor, n.argument))
    CASE(Constraint, ModuleExpr, list(":", n.module, n.type))
    CASE(Unpack, ModuleExpr, list("val", n.value))
    CASE(Extension, ModuleExpr, list("%", n.extension))
  }
}

void Dumper::printBare(const Item &node) {
  switch (node.kind) {
    CASE(Eval, Item, print(n.value))
    CASE(Let, Item, list("let", flag(n.isRecursive, "rec"), n.bindings))
    CASE(Value, Item, list("val", n.name, n.type, n.primitives))
    CASE(Type, Item,
         list("type", n.isSubstitution ? ":=" : flag(!n.isRecursive, "nonrec"),
              n.declarations))
    CASE(TypeExtension, Item,
         list("type", "+=", n.path, n.parameters, flag(n.isPrivate, "private"),
              n.constructors))
    CASE(Exception, Item, list("exception", n.constructor))
    CASE(Module, Item, list("module", n.binding))
    CASE(RecursiveModules, Item, list("module", "rec", n.bindings))
    CASE(ModuleSubstitution, Item, list("module", ":=", n.name, n.path))
    CASE(ModuleType, Item,
         list("module", "type", flag(n.isSubstitution, ":="), n.name, n.type))
    CASE(Open, Item, list(n.isOverride ? "open!" : "open", n.module))
    CASE(Include, Item, list("include", n.module, n.type))
    CASE(Attribute, Item, list("@@@", n.attribute))
    CASE(Extension, Item, list("%%", n.extension))
  }
}

#undef CASE

void sluice::syntax::dump(Items items, llvm::raw_ostream &os) {
  Dumper dumper(os);
  for (const Item *item : items)
    dumper.printLine(item);
}
