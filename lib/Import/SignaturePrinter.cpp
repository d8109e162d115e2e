//===- SignaturePrinter.cpp - Printing a unit's signature -----------------===//

#include "SignaturePrinter.h"

#include "Externals.h"
#include "Modules.h"
#include "Representations.h"
#include "SignaturePaths.h"
#include "Types.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::import;

static constexpr size_t lineWidth = 77;

static std::string indent(StringRef text) {
  std::string result;
  result.reserve(text.size() + 2 * text.count('\n') + 3);
  for (StringRef line : llvm::split(text, '\n'))
    result.append("  ").append(line).push_back('\n');
  result.pop_back();
  return result;
}

/// `head body`, on one line if it fits, and otherwise with `body` indented.
static std::string hang(const Twine &head, StringRef body, size_t depth) {
  std::string text = head.str();
  if (!body.contains('\n') &&
      2 * depth + text.size() + 1 + body.size() <= lineWidth)
    text.append(" ").append(body);
  else
    text.append("\n").append(indent(body));
  return text;
}

static std::string spellValueName(StringRef name) {
  bool isIdentifier = llvm::all_of(name, [](char c) {
    return llvm::isAlnum(c) || c == '_' || c == '\'' || !llvm::isASCII(c);
  });
  bool isKeyword = llvm::is_contained(
      {"asr", "land", "lor", "lsl", "lsr", "lxor", "mod", "or"}, name);
  return isIdentifier && !isKeyword ? name.str() : ("( " + name + " )").str();
}

/// Names a scheme's variables `'a`, `'b`, ... in the order that they are read.
static Type renameVariables(Type type) {
  if (auto scheme = dyn_cast<ml::PolyType>(type))
    type = scheme.getBody();
  // The engine that infers inner quantifiers has named their variables.
  bool hasQuantifier = false;
  llvm::SmallDenseMap<StringAttr, StringAttr, 8> names;
  auto rename = [&](StringAttr name) {
    if (name == "_" || name.getValue().starts_with("_weak"))
      return name;
    if (StringAttr known = names.lookup(name))
      return known;
    unsigned index = names.size();
    std::string fresh =
        char('a' + index % 26) + (index < 26 ? "" : std::to_string(index / 26));
    return names[name] = StringAttr::get(name.getContext(), fresh);
  };
  Type renamed = rewriteType(type, [&](Type part) -> Type {
    hasQuantifier |= isa<ml::PolyType, ml::BoundedType>(part);
    if (auto variable = dyn_cast<ml::VarType>(part))
      return ml::VarType::get(part.getContext(), rename(variable.getName()));
    if (auto alias = dyn_cast<ml::AliasType>(part))
      return ml::AliasType::get(part.getContext(), alias.getBody(),
                                rename(alias.getName()));
    return part;
  });
  return hasQuantifier ? type : renamed;
}

/// The flow scheme that inference has left on a variable's binder, if any.
static StringRef getFlowScheme(Value variable) {
  if (!variable)
    return {};
  auto schemes = TypeSwitch<Operation *, ArrayAttr>(variable.getDefiningOp())
                     .Case<ml::LetOp, ml::LetRecOp, ml::SealOp>(
                         [](auto op) { return op.getFlowAttr(); })
                     .Default(ArrayAttr());
  return schemes ? cast<StringAttr>(
                       schemes[cast<OpResult>(variable).getResultNumber()])
                       .getValue()
                 : "";
}

/// What follows the `=` of the variable's `external` in OCaml, if it has one.
static std::string spellPrimitives(const Variable &variable) {
  static constexpr std::pair<StringLiteral, StringLiteral> externals[] = {
#include "OCamlExternals.def"
  };
  if (!variable.specification)
    return {};
  if (!variable.specifiedIn->isLibrary)
    return llvm::join(llvm::map_range(variable.specification->primitives,
                                      [](StringRef name) {
                                        return ("\"" + name + "\"").str();
                                      }),
                      " ") +
           spellCallingAttributes(*variable.specification);
  if (StringRef global = variable.global; global.consume_front("Stdlib."))
    for (auto [path, primitive] : externals)
      if (global == path)
        return primitive.str();
  return {};
}

static bool isInApplication(const Identity *identity) {
  return identity && (identity->argument || isInApplication(identity->parent));
}

namespace {

class SignaturePrinter {
public:
  /// With no `withValues`, it spells no value, but still imports them.
  SignaturePrinter(Importer &in, const Identity *unit, bool flowTypes,
                   bool withValues)
      : in(in), paths(in, unit), flowTypes(flowTypes), withValues(withValues) {}

  std::vector<std::string> spellItems(const Scope &components) {
    SmallVector<const Entry *> entries;
    for (const Entry *entry : components.getEntries())
      if (isItem(components, *entry) && !entry->entity->isNewer)
        entries.push_back(entry);

    std::vector<std::string> items;
    for (ArrayRef<const Entry *> rest = entries; !rest.empty();) {
      ArrayRef<const Entry *> group = rest.take_while([&](const Entry *entry) {
        return entry->space == Namespace::Type &&
               rest.front()->space == Namespace::Type &&
               entry->as<TypeDeclaration>()->group ==
                   rest.front()->as<TypeDeclaration>()->group;
      });
      if (!withValues && rest.front()->space == Namespace::Value)
        importValue(*rest.consume_front());
      else if (group.empty())
        items.push_back(spellItem(*rest.consume_front()));
      else
        spellTypes(group, items);
      rest = rest.drop_front(group.size());
    }
    return items;
  }

private:
  std::string spellItem(const Entry &entry) {
    if (entry.space == Namespace::Value)
      return spellValue(entry);
    if (entry.space == Namespace::Constructor)
      return spellException(*entry.as<Member>());
    if (entry.space == Namespace::Module)
      return spellModule(entry.name, *entry.as<Module>());
    return spellSignature(entry.name, *entry.as<Signature>());
  }

  //===--- Values ---------------------------------------------------------===//

  /// Returns the value's declared type, if it has one.
  Type importValue(const Entry &entry) {
    Variable &variable = *entry.as<Variable>();
    Type type = in.getDeclaredType(variable);
    if (!type && !variable.value && !variable.global.empty())
      variable.value =
          in.materialize(variable, entry.name, in.builder.getUnknownLoc());
    else if (!type)
      in.force(variable.definition);
    return type;
  }

  std::string spellTypeOf(const Entry &entry) {
    Variable &variable = *entry.as<Variable>();
    Type type = importValue(entry);
    if (StringRef scheme = flowTypes ? getFlowScheme(variable.value) : "";
        !scheme.empty())
      return scheme.str();
    // A plain type would read as one that has no flows.
    if (type && flowTypes && variable.definition && !variable.value)
      return paths.spell(type) + " (* flows not inferred here *)";
    if (type)
      return paths.spell(type);
    return variable.value && variable.value.getType() != in.untyped
               ? paths.spell(renameVariables(variable.value.getType()))
               : "_";
  }

  std::string spellValue(const Entry &entry) {
    std::string type = spellTypeOf(entry);
    std::string primitives = spellPrimitives(*entry.as<Variable>());
    bool isExternal = !primitives.empty();
    if (isExternal)
      type += " = " + primitives;
    return hang((isExternal ? "external " : "val ") +
                    spellValueName(entry.name) + " :",
                type, depth);
  }

  //===--- Types ----------------------------------------------------------===//

  std::string spellFields(ArrayAttr fields) {
    std::string text = "{";
    for (auto field : fields.getAsRange<ml::FieldAttr>())
      text += (field.getIsMutable() ? " mutable " : " ") +
              field.getName().str() + " : " + paths.spell(field.getType()) +
              ";";
    return text + " }";
  }

  std::string spellConstructor(ml::ConstructorAttr constructor,
                               const Member &member) {
    std::string text =
        constructor.getName() == "::" ? "(::)" : constructor.getName().str();
    ArrayRef<Type> arguments = constructor.getArgs();
    if (arguments.empty())
      return text;
    text += " of ";
    if (member.inlineRecord)
      return text + spellFields(
                        cast<ml::TypeOp>(in.getDefinition(*member.inlineRecord))
                            .getMembersAttr());
    if (arguments.size() > 1)
      return text + paths.spell(ml::ProductType::get(constructor.getContext(),
                                                     arguments));
    if (isa<ml::ProductType, ml::ArrowType, ml::AliasType, ml::PolyType>(
            paths.makePrintable(arguments.front())))
      return text + "(" + paths.spell(arguments.front()) + ")";
    return text + paths.spell(arguments.front());
  }

  std::string spellException(const Member &member) {
    auto op = cast<ml::ExceptionOp>(in.getDefinition(*member.owner));
    std::string constructor = spellConstructor(op.getConstructor(), member);
    if (std::optional<Type> extended = op.getExtends())
      return "type " + paths.spell(*extended) +
             (member.isPrivate ? " += private " : " += ") + constructor;
    return "exception " + constructor;
  }

  /// `('a, 'b) name`. Variances are written only where nothing implies them.
  static std::string spellHead(StringRef name,
                               ArrayRef<syntax::TypeParameter> parameters,
                               bool withVariances, bool withNames) {
    SmallVector<std::string> spelled;
    for (const syntax::TypeParameter &parameter : parameters) {
      static constexpr const char *signs[] = {"", "+", "-"};
      std::string text;
      if (withVariances)
        text = std::string(signs[static_cast<int>(parameter.variance)]) +
               (parameter.isInjective ? "!" : "");
      if (!parameter.name.empty())
        text += "'" + parameter.name.str();
      else
        text +=
            withNames ? "'" + getAnonymousParameterName(spelled.size()) : "_";
      spelled.push_back(text);
    }
    std::string list = llvm::join(spelled, ", ");
    return (spelled.size() > 1 ? "(" + list + ") "
            : spelled.empty()  ? ""
                               : list + " ") +
           name.str();
  }

  /// One type of a group. Its right side is worked out before the group's names
  /// are in scope, since those may hide the type that it equals.
  struct TypeItem {
    StringRef name;
    TypeDeclaration *type;
    ml::TypeOp op;
    /// The path by which the type itself is already known, or nothing.
    std::string earlierPath;
    Type manifest;
  };

  std::string spellDefinition(const TypeItem &item, StringRef keyword,
                              std::string manifest) {
    ml::TypeOp op = item.op;
    bool isAbstract = op.getKind() == ml::TypeKind::Abstract;
    StringRef privacy = op.getIsPrivate() ? "private " : "";
    if (!item.earlierPath.empty())
      manifest = spellHead(item.earlierPath, item.type->source->parameters,
                           false, true);
    else if (isAbstract && !manifest.empty())
      manifest.insert(0, privacy);
    bool isOpaque = isAbstract && item.earlierPath.empty() &&
                    (manifest.empty() || op.getIsPrivate());
    std::string head = keyword.str() + " " +
                       spellHead(item.name, item.type->source->parameters,
                                 isOpaque, !manifest.empty());
    if (isAbstract)
      return manifest.empty() ? head : hang(head + " =", manifest, depth);
    head += manifest.empty() ? " =" : " = " + manifest + " =";

    std::string members = "..";
    if (op.getKind() == ml::TypeKind::Record)
      members = spellFields(op.getMembersAttr());
    if (op.getKind() == ml::TypeKind::Variant) {
      SmallVector<std::string> constructors;
      for (auto [constructor, member] :
           llvm::zip(op.getMembersAttr(), item.type->members))
        constructors.push_back(
            spellConstructor(cast<ml::ConstructorAttr>(constructor), member));
      members = constructors.empty() ? "|" : llvm::join(constructors, " | ");
      if (2 * depth + head.size() + members.size() >= lineWidth)
        members = "  " + llvm::join(constructors, "\n| ");
    }
    std::string text = hang(head, privacy.str() + members, depth);
    return isUnboxed(*item.type->source) ? text + " [@@unboxed]" : text;
  }

  /// The symbol of the type, if the manifest is just that type under another
  /// name.
  StringAttr getRenamedType(const TypeItem &item) {
    auto con = dyn_cast_if_present<ml::ConType>(item.manifest);
    if (!con || !paths.getExpansion(item.op))
      return {};
    auto itself = cast<ml::ConType>(
        applyToVariables(in, *item.type, getParameters(item.op)));
    return con.getArgs() == itself.getArgs() ? con.getSymbol() : StringAttr();
  }

  void spellTypes(ArrayRef<const Entry *> entries,
                  std::vector<std::string> &items) {
    SmallVector<TypeItem, 1> group;
    for (const Entry *entry : entries) {
      auto *type = entry->as<TypeDeclaration>();
      TypeItem &item = group.emplace_back(
          entry->name, type, cast<ml::TypeOp>(in.getDefinition(*type)));
      if (!(item.manifest = paths.getExpansion(item.op)))
        item.earlierPath = paths.findType(type->symbol.getAttr());
      if (!item.manifest && item.earlierPath.empty())
        item.manifest = item.op.getManifest().value_or(Type());
    }

    // A type on its own may equal the one whose name it takes.
    TypeItem &first = group.front();
    std::string early =
        group.size() == 1 && first.manifest ? paths.spell(first.manifest) : "";
    bool isNonrecursive =
        first.earlierPath == first.name || mentions(early, first.name);
    for (TypeItem &item : group)
      paths.declare(Namespace::Type, item.name,
                    item.type->symbol.getAttr().getAsOpaquePointer());
    bool isSelfReferring =
        first.manifest &&
        refersTo(first.manifest, first.type->symbol.getAttr());
    isNonrecursive &= !isSelfReferring;

    for (TypeItem &item : group) {
      if (item.manifest && !isNonrecursive)
        item.manifest = paths.makePrintable(item.manifest);
      StringAttr renamed = getRenamedType(item);
      // What has no path of its own is abstract, and is called by this name.
      bool isAdopted =
          renamed && !isNonrecursive && paths.findType(renamed).empty();
      std::string manifest = isNonrecursive ? early
                             : item.manifest && !isAdopted
                                 ? paths.spell(item.manifest)
                                 : "";
      if (renamed)
        paths.declareEqual(item.name, renamed);
      StringRef keyword = &item != &first  ? "and"
                          : isNonrecursive ? "type nonrec"
                                           : "type";
      items.push_back(spellDefinition(item, keyword, manifest));
    }
  }

  /// Whether a spelled type has `name` as a word by itself.
  static bool mentions(StringRef text, StringRef name) {
    SmallVector<StringRef> words;
    llvm::SplitString(text, words, " (),");
    return llvm::is_contained(words, name);
  }

  static bool refersTo(Type type, StringAttr symbol) {
    return type
        .walk([&](ml::ConType con) {
          return con.getSymbol() == symbol ? WalkResult::interrupt()
                                           : WalkResult::advance();
        })
        .wasInterrupted();
  }

  //===--- Modules --------------------------------------------------------===//

  std::string spellStructureType(StringRef name, Module &module) {
    paths.enter(name);
    depth += 2;
    std::vector<std::string> items = spellItems(*module.components);
    depth -= 2;
    paths.leave();
    std::string line =
        "sig " + llvm::join(items, " ") + (items.empty() ? "end" : " end");
    if (!StringRef(line).contains('\n') &&
        2 * (depth + 1) + line.size() <= lineWidth)
      return line;
    return "sig\n" + indent(llvm::join(items, "\n")) + "\nend";
  }

  std::string spellFunctorType(Module &module) {
    std::string head = "functor";
    paths.enter({});
    Module *result = &module;
    do {
      applyGenerically(in, *result);
      const syntax::FunctorParameter &parameter = *result->parameter;
      head += " (";
      if (parameter.type) {
        head += parameter.name.text.str() + " : " +
                spellModuleType(parameter.name.text, *result->genericArgument);
        paths.declare(Namespace::Module, parameter.name.text,
                      result->genericArgument->identity);
        parameters.insert(result->genericArgument);
      }
      head += ")";
      result = result->genericResult;
    } while (result->isFunctor() && !result->signature);
    std::string text =
        hang(head + " ->", spellModuleType({}, *result), ++depth);
    --depth;
    paths.leave();
    return text;
  }

  /// `name` is empty if no path leads into the module.
  std::string spellModuleType(StringRef name, Module &module) {
    if (module.kind == Module::Kind::Abstract)
      return paths.findSignature(*module.abstractType);
    // The name of a signature would not say what the module's types equal.
    bool isFresh =
        !isInApplication(module.home) && printed.insert(module.home).second;
    std::string signature = module.signature && isFresh
                                ? paths.findSignature(*module.signature)
                                : "";
    std::string text = module.isFunctor() ? spellFunctorType(module)
                                          : spellStructureType(name, module);
    return signature.empty() ? text : signature;
  }

  std::string spellModule(StringRef name, Module &module) {
    bool canBeAlias = !isInApplication(module.identity) &&
                      !parameters.contains(&module) &&
                      module.role != Role::View;
    std::string alias = canBeAlias ? paths.findModule(module.identity) : "";
    std::string text = alias.empty()
                           ? hang("module " + name + " :",
                                  spellModuleType(name, module), depth)
                           : ("module " + name + " = " + alias).str();
    bool isOwnPath = alias.empty() && module.role != Role::View;
    // `module M = M` leaves every path through `M` as it was.
    if (alias != name)
      paths.declare(Namespace::Module, name,
                    isOwnPath ? module.identity : nullptr);
    return text;
  }

  std::string spellSignature(StringRef name, Signature &signature) {
    describeSignature(in, signature);
    std::string text = "module type " + name.str();
    if (std::string earlier =
            signature.type ? "" : paths.findSignature(signature);
        !earlier.empty())
      text += " = " + earlier;
    if (Module *description = signature.description) {
      printed.erase(description->home);
      text = hang(text + " =", spellModuleType({}, *description), depth);
    }
    paths.declare(Namespace::ModuleType, name, &signature);
    return text;
  }

  Importer &in;
  SignaturePaths paths;
  bool flowTypes, withValues;
  /// How far the current items are indented, in steps of two columns.
  size_t depth = 0;
  DenseSet<const Identity *> printed;
  /// A signature cannot make an alias of a functor's parameter.
  DenseSet<const Module *> parameters;
};

} // namespace

static std::vector<std::string> spellUnit(Importer &in, Module &unit,
                                          bool flowTypes, bool withValues) {
  // As in OCaml, an interface file does not change what is printed.
  Module &structure = unit.implementation ? *unit.implementation : unit;
  return SignaturePrinter(in, unit.identity, flowTypes, withValues)
      .spellItems(*structure.components);
}

void import::prepareSignature(Importer &in, Module &unit) {
  spellUnit(in, unit, /*flowTypes=*/false, /*withValues=*/false);
}

void import::printSignature(Importer &in, Module &unit, raw_ostream &os,
                            bool flowTypes) {
  for (const std::string &item :
       spellUnit(in, unit, flowTypes, /*withValues=*/true))
    os << item << '\n';
}
