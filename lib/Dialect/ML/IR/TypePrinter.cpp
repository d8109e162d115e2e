//===- TypePrinter.cpp - Types in OCaml's syntax --------------------------===//

#include "sluice/Dialect/ML/IR/MLTypes.h"

#include "llvm/ADT/TypeSwitch.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using namespace sluice::ml;

namespace {

/// From loosest to tightest.
enum class Precedence : uint8_t {
  Scheme,
  Where,
  Alias,
  Arrow,
  Join,
  Meet,
  Product,
  Atom
};

Precedence precedenceOf(Type type) {
  return TypeSwitch<Type, Precedence>(type)
      .Case<PolyType, BoundedType>([](auto) { return Precedence::Scheme; })
      .Case([](WhereType) { return Precedence::Where; })
      .Case([](JoinType join) {
        return join.getParts().empty() ? Precedence::Atom : Precedence::Join;
      })
      .Case([](MeetType meet) {
        return meet.getParts().empty() ? Precedence::Atom : Precedence::Meet;
      })
      .Case([](AliasType) { return Precedence::Alias; })
      .Case([](ArrowType) { return Precedence::Arrow; })
      .Case([](ProductType) { return Precedence::Product; })
      .Default(Precedence::Atom);
}

struct TypePrinter {
  raw_ostream &os;
  SymbolNamer namer;
  /// Directly inside a variant, where `|` separates tags.
  bool amongTags = false;

  /// A declared type may have the same name, so in IR these words are marked.
  void printKeyword(StringRef word) { os << (namer ? "" : "#") << word; }

  void print(Type type, Precedence context) {
    bool parenthesised = precedenceOf(type) < context ||
                         (amongTags && precedenceOf(type) == Precedence::Join);
    llvm::SaveAndRestore among(amongTags, amongTags && !parenthesised);
    os << (parenthesised ? "(" : "");
    TypeSwitch<Type>(type)
        .Case<VarType, ConType, ArrowType, ProductType, PolyType, VariantType,
              RecordType, AliasType, MarkedType, JoinType, MeetType, CellType,
              ConstraintType, WhereType, BoundedType>(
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
    print(type.getParam(), Precedence::Join);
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
    printAfterBinder(type.getBody(), isa<BoundedType>(type.getBody()));
  }

  void printBare(BoundedType type) {
    os << "('" << type.getVar().getValue()
       << (type.getRigid() ? " = " : " >= ");
    print(type.getBound(), Precedence::Arrow);
    os << ')';
    printAfterBinder(type.getBody(),
                     isa<BoundedType, PolyType>(type.getBody()));
  }

  void printAfterBinder(Type body, bool sharesDot) {
    os << (sharesDot ? " " : ". ");
    print(body, sharesDot ? Precedence::Scheme : Precedence::Where);
  }

  void printBare(JoinType type) {
    if (type.getParts().empty())
      printKeyword("bot");
    printAll(type.getParts(), " | ", Precedence::Meet);
  }

  void printBare(MeetType type) {
    if (type.getParts().empty())
      printKeyword("top");
    printAll(type.getParts(), " & ", Precedence::Product);
  }

  void printBare(CellType type) {
    os << "(-";
    print(type.getWrite(), Precedence::Atom);
    os << " +";
    print(type.getRead(), Precedence::Atom);
    os << ')';
  }

  void printBare(ConstraintType type) {
    bool several = type.getLefts().size() != 1;
    StringRef separator;
    os << (several ? "(" : "");
    for (auto [left, right] : llvm::zip(type.getLefts(), type.getRights())) {
      os << std::exchange(separator, " or ");
      print(left, Precedence::Arrow);
      os << " <= ";
      print(right, Precedence::Arrow);
    }
    os << (several ? ")" : "");
  }

  void printBare(WhereType type) {
    print(type.getBody(), Precedence::Alias);
    os << ' ';
    printKeyword("where ");
    printAll(type.getConstraints(), ", ", Precedence::Atom);
  }

  void printBare(VariantType type) {
    static constexpr const char *openers[] = {"[", "[>", "[<"};
    os << openers[static_cast<int>(type.getBound())];
    // `[ t ]` is not OCaml; `[ | t ]` is.
    bool loneType = type.getBound() == VariantBound::Exact &&
                    type.getTags().empty() && type.getInherited().size() == 1;
    StringRef separator = loneType ? " | " : " ";
    llvm::SaveAndRestore among(amongTags, true);
    auto printInherited = [&](bool defaults) {
      for (Type inherited : type.getInherited())
        if (isa<VarType>(inherited) == defaults) {
          os << std::exchange(separator, " | ");
          print(inherited, Precedence::Atom);
        }
    };
    printInherited(/*defaults=*/false);
    for (auto [tag, payload] : llvm::zip(type.getTags(), type.getPayloads())) {
      os << std::exchange(separator, " | ") << '`' << tag.getValue();
      if (!isa<UntypedType>(payload)) {
        os << " of ";
        print(payload, Precedence::Alias);
      }
    }
    printInherited(/*defaults=*/true);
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
