//===- TypeParser.cpp - Reads the types that TypePrinter.cpp prints -------===//

#include "sluice/Dialect/ML/IR/MLTypes.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using namespace sluice::ml;

namespace {

/// After an error the input is empty and every production yields a wildcard,
/// so callers need no checks.
class TypeParser {
public:
  TypeParser(MLIRContext *context, StringRef text, std::string &error)
      : context(context), rest(text), error(error) {}

  Type parseWhole() {
    Type type = parseScheme();
    if (!rest.ltrim().empty())
      fail("the end of the type");
    return error.empty() ? type : Type();
  }

private:
  static constexpr unsigned maxDepth = 50'000;

  MLIRContext *context;
  StringRef rest;
  std::string &error;
  unsigned depth = 0;
  /// Directly inside a variant, where `|` separates tags.
  bool amongTags = false;

  StringAttr name(const Twine &text) { return StringAttr::get(context, text); }

  Type fail(const Twine &expected) {
    if (error.empty())
      error =
          ("expected " + expected + " at '" + rest.take_front(20) + "'").str();
    rest = "";
    return VarType::get(context, name("_"));
  }

  Type failAsTooDeep() {
    return fail("a type nested at most " + Twine(maxDepth) + " deep");
  }

  bool accept(StringRef token) {
    rest = rest.ltrim();
    return rest.consume_front(token);
  }

  void expect(StringRef token) {
    if (!accept(token))
      fail("'" + token + "'");
  }

  static bool isWordChar(char c) {
    return llvm::isAlnum(c) || c == '_' || c == '\'' || (c & 0x80);
  }

  /// The dotted name that comes next, if any.
  StringRef peekSymbol() {
    rest = rest.ltrim();
    if (rest.starts_with("'"))
      return "";
    return rest.take_while(
        [](char c) { return isWordChar(c) || c == '.' || c == '/'; });
  }

  bool acceptKeyword(StringRef keyword) {
    return peekSymbol() == keyword && accept(keyword);
  }

  StringAttr parseWord() {
    StringRef word = rest.ltrim().take_while(isWordChar);
    if (word.empty())
      fail("a name");
    accept(word);
    return name(word);
  }

  /// Moves past `('a >=` or `('a =`, if that comes next.
  bool acceptBoundedVariable(StringAttr &var, bool &rigid) {
    StringRef start = rest;
    if (accept("(") && accept("'")) {
      var = parseWord();
      if (rigid = accept("="); rigid || accept(">="))
        return true;
    }
    if (error.empty())
      rest = start;
    return false;
  }

  /// `inBinders` says that a binder has been read, but not its dot.
  Type parseScheme(bool inBinders = false) {
    llvm::SaveAndRestore nested(depth, depth + 1);
    if (depth > maxDepth)
      return failAsTooDeep();
    StringRef start = rest;
    SmallVector<StringAttr> vars;
    while (accept("'"))
      vars.push_back(parseWord());
    Type body;
    StringAttr var;
    if (bool rigid = false; acceptBoundedVariable(var, rigid)) {
      Type bound = parseArrow();
      expect(")");
      body = BoundedType::get(context, var, rigid, bound, parseScheme(true));
    } else if ((inBinders || !vars.empty()) && accept(".")) {
      body = parseWhere();
    } else if (inBinders) {
      return fail("'.'");
    } else {
      if (error.empty())
        rest = start;
      --depth;
      return parseWhere();
    }
    return vars.empty() ? body : PolyType::get(context, vars, body);
  }

  Type parseWhere() {
    Type body = parseAlias();
    if (!accept("#where"))
      return body;
    SmallVector<Type> constraints;
    do {
      Type first = parseArrow();
      constraints.push_back(
          isa<ConstraintType>(first) ? first : parseConstraint(first));
    } while (accept(","));
    return WhereType::get(context, body, constraints);
  }

  /// The rest of a disjunction that starts with the type `first`.
  Type parseConstraint(Type first) {
    SmallVector<Type> lefts = {first}, rights;
    for (;;) {
      expect("<=");
      rights.push_back(parseArrow());
      if (!acceptKeyword("or"))
        return ConstraintType::get(context, lefts, rights);
      lefts.push_back(parseArrow());
    }
  }

  Type parseAlias() {
    Type type = parseArrow();
    while (acceptKeyword("as")) {
      expect("'");
      type = AliasType::get(context, type, parseWord());
    }
    return type;
  }

  StringAttr parseLabel() {
    bool optional = accept("?");
    StringRef word = peekSymbol();
    if (!optional &&
        (word.empty() || !rest.substr(word.size()).starts_with(":")))
      return name("");
    StringAttr label = name((optional ? "?" : "~") + parseWord().getValue());
    expect(":");
    return label;
  }

  template <typename Compound, typename Parse>
  Type parseParts(StringRef separator, Parse parsePart) {
    SmallVector<Type, 2> parts;
    do
      parts.push_back(parsePart());
    while (accept(separator));
    return parts.size() == 1 ? parts[0] : Compound::get(context, parts);
  }

  Type parseArrow() {
    llvm::SaveAndRestore nested(depth, depth + 1);
    if (depth > maxDepth)
      return failAsTooDeep();
    StringAttr label = parseLabel();
    auto parseProduct = [&] {
      return parseParts<ProductType>("*", [&] { return parseApplication(); });
    };
    auto parseMeet = [&] { return parseParts<MeetType>("&", parseProduct); };
    Type type = amongTags ? parseMeet() : parseParts<JoinType>("|", parseMeet);
    if (accept("->"))
      return ArrowType::get(context, label, type, parseArrow());
    return label.empty() ? type : fail("'->'");
  }

  Type parseApplication() {
    SmallVector<Type> args;
    if (accept("'"))
      args.push_back(VarType::get(context, parseWord()));
    else if (acceptKeyword("_"))
      args.push_back(VarType::get(context, name("_")));
    else if (accept("#top"))
      args.push_back(MeetType::get(context, {}));
    else if (accept("#bot"))
      args.push_back(JoinType::get(context, {}));
    else if (accept("["))
      args.push_back(parseVariant());
    else if (accept("{"))
      args.push_back(parseRecord());
    else if (accept("(")) {
      llvm::SaveAndRestore among(amongTags, false);
      do
        args.push_back(parseParenthesised());
      while (accept(","));
      expect(")");
    }
    for (StringRef symbol; symbol = peekSymbol(), !symbol.empty() &&
                                                      symbol != "as" &&
                                                      symbol != "or";) {
      accept(symbol);
      args.assign(1, ConType::get(context, name(symbol), args));
    }
    return args.size() == 1 ? args[0] : fail("a type name");
  }

  Type parseParenthesised() {
    if (accept("-")) {
      Type write = parseArrow();
      expect("+");
      return CellType::get(context, write, parseArrow());
    }
    Type type = parseScheme();
    if (rest.ltrim().starts_with("<="))
      return parseConstraint(type);
    if (!accept("[@flow.level"))
      return type;
    SmallVector<Attribute> levels;
    do
      levels.push_back(parseWord());
    while (accept("+"));
    expect("]");
    return MarkedType::get(context, type, ArrayAttr::get(context, levels),
                           UnknownLoc::get(context));
  }

  Type parseRecord() {
    SmallVector<StringAttr> names;
    SmallVector<Type> fields;
    bool open = false;
    while (!(open = accept("..")) && !rest.starts_with("}")) {
      names.push_back(parseWord());
      expect(":");
      fields.push_back(parseAlias());
      if (!accept(";"))
        break;
    }
    expect("}");
    return RecordType::get(context, names, fields, open);
  }

  Type parseVariant() {
    VariantBound bound = accept(">")   ? VariantBound::AtLeast
                         : accept("<") ? VariantBound::AtMost
                                       : VariantBound::Exact;
    SmallVector<StringAttr> tags, required;
    SmallVector<Type> payloads, inherited;
    llvm::SaveAndRestore among(amongTags, true);
    accept("|");
    if (!rest.ltrim().starts_with("]")) {
      do {
        if (!accept("`")) {
          inherited.push_back(parseAlias());
          continue;
        }
        tags.push_back(parseWord());
        payloads.push_back(acceptKeyword("of") ? parseAlias()
                                               : UntypedType::get(context));
      } while (accept("|"));
    }
    if (bound == VariantBound::AtMost && accept(">"))
      while (accept("`"))
        required.push_back(parseWord());
    expect("]");
    return VariantType::get(context, bound, tags, payloads, inherited,
                            required);
  }
};

} // namespace

Type sluice::ml::parseOCamlType(MLIRContext *context, StringRef text,
                                std::string &error) {
  error.clear();
  return TypeParser(context, text, error).parseWhole();
}
