//===- TypePrinter.cpp - Types in OCaml's syntax --------------------------===//

#include "sluice/Dialect/ML/IR/MLTypes.h"

#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace sluice::ml;

namespace {

/// From loosest to tightest.
enum class Precedence : uint8_t { Scheme, Alias, Arrow, Product, Atom };

Precedence precedenceOf(Type type) {
  return TypeSwitch<Type, Precedence>(type)
      .Case([](PolyType) { return Precedence::Scheme; })
      .Case([](AliasType) { return Precedence::Alias; })
      .Case([](ArrowType) { return Precedence::Arrow; })
      .Case([](ProductType) { return Precedence::Product; })
      .Default(Precedence::Atom);
}

struct TypePrinter {
  raw_ostream &os;
  SymbolNamer namer;

  void print(Type type, Precedence context) {
    bool parenthesised = precedenceOf(type) < context;
    os << (parenthesised ? "(" : "");
    TypeSwitch<Type>(type)
        .Case<VarType, ConType, ArrowType, ProductType, PolyType, VariantType,
              RecordType, AliasType, MarkedType>(
            [&](auto each) { printBare(each); })
        .Default([&](Type) { os << '_'; });
    os << (parenthesised ? ")" : "");
  }

  void printAll(ArrayRef<Type> types, StringRef separator, Precedence context) {
    llvm::interleave(
        types, os, [&](Type type) { print(type, context); }, separator);
  }

  void printBare(VarType type) {
    os << (type.isWildcard() ? "" : "'") << type.getName().getValue();
  }

  void printBare(ConType type) {
    ArrayRef<Type> args = type.getArgs();
    if (args.size() == 1) {
      print(args[0], Precedence::Atom);
      os << ' ';
    } else if (!args.empty()) {
      os << '(';
      printAll(args, ", ", Precedence::Alias);
      os << ") ";
    }
    if (namer)
      os << namer(type.getSymbol());
    else
      os << type.getSymbol().getValue();
  }

  void printBare(ArrowType type) {
    if (StringRef label = type.getLabel(); !label.empty())
      os << label.ltrim('~') << ':';
    print(type.getParam(), Precedence::Product);
    os << " -> ";
    print(type.getResult(), Precedence::Arrow);
  }

  void printBare(ProductType type) {
    printAll(type.getParts(), " * ", Precedence::Atom);
  }

  void printBare(PolyType type) {
    llvm::interleave(
        type.getVars(), os,
        [&](StringAttr var) { os << '\'' << var.getValue(); }, " ");
    os << ". ";
    print(type.getBody(), Precedence::Alias);
  }

  void printBare(VariantType type) {
    static constexpr const char *openers[] = {"[", "[>", "[<"};
    os << openers[static_cast<int>(type.getBound())];
    // `[ t ]` is not OCaml; `[ | t ]` is.
    bool loneType = type.getBound() == VariantBound::Exact &&
                    type.getTags().empty() && type.getInherited().size() == 1;
    StringRef separator = loneType ? " | " : " ";
    for (Type inherited : type.getInherited()) {
      os << std::exchange(separator, " | ");
      print(inherited, Precedence::Atom);
    }
    for (auto [tag, payload] : llvm::zip(type.getTags(), type.getPayloads())) {
      os << std::exchange(separator, " | ") << '`' << tag.getValue();
      if (!isa<UntypedType>(payload)) {
        os << " of ";
        print(payload, Precedence::Alias);
      }
    }
    os << (type.getRequired().empty() ? "" : " >");
    for (StringAttr tag : type.getRequired())
      os << " `" << tag.getValue();
    os << " ]";
  }

  void printBare(RecordType type) {
    StringRef separator;
    os << '{';
    for (auto [name, field] : llvm::zip(type.getNames(), type.getFields())) {
      os << std::exchange(separator, "; ") << name.getValue() << " : ";
      print(field, Precedence::Alias);
    }
    os << (type.getOpen() ? separator + "..}" : Twine("}"));
  }

  void printBare(AliasType type) {
    print(type.getBody(), Precedence::Alias);
    os << " as '" << type.getName().getValue();
  }

  void printBare(MarkedType type) {
    os << '(';
    print(type.getBody(), Precedence::Atom);
    os << " [@flow.level ";
    llvm::interleave(type.getLevels().getAsValueRange<StringAttr>(), os, " + ");
    os << "])";
  }
};

} // namespace

void sluice::ml::printOCamlType(raw_ostream &os, Type type, SymbolNamer namer) {
  TypePrinter{os, namer}.print(type, Precedence::Scheme);
}
