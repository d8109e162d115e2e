//===- Types.cpp - Type expressions ---------------------------------------===//

#include "Types.h"

#include "FlowAttributes.h"
#include "Names.h"

#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::import;

namespace {

class TypeImporter {
public:
  explicit TypeImporter(Importer &in)
      : in(in), context(in.builder.getContext()) {}

  /// Refuses every variable but these, and those that the type itself binds.
  void close(ArrayRef<StringRef> parameters, const syntax::Type *openRow) {
    isClosed = true;
    bound.assign(parameters);
    mayBeOpen = openRow;
  }

  Type import(const syntax::Type &type) {
    Type result =
        TypeSwitch<const syntax::Type *, Type>(&type)
            .Case<syntax::AnyType, syntax::VarType, syntax::ArrowType,
                  syntax::TupleType, syntax::ConstructorType, syntax::AliasType,
                  syntax::VariantType, syntax::PolyType>(
                [&](auto *each) { return importBare(*each); })
            .Default([&](const syntax::Type *) {
              in.unsupported(type.range, isa<syntax::PackageType>(type)
                                             ? "first-class modules"
                                             : "extension nodes");
              return getVariable("_");
            });
    return markType(in, result, type);
  }

  /// An alias binds its variable in the whole type, so this comes last.
  void checkVariables() {
    for (const syntax::VarType *variable : free)
      if (!llvm::is_contained(bound, variable->name))
        in.error(variable->range, "the type variable `'" + variable->name +
                                      "` is unbound in this declaration");
  }

private:
  Type getVariable(StringRef name) {
    return ml::VarType::get(context, in.getString(name));
  }

  SmallVector<Type> importAll(ArrayRef<syntax::Type *> types) {
    return llvm::map_to_vector(
        types, [&](syntax::Type *type) { return import(*type); });
  }

  Type importBare(const syntax::AnyType &type) {
    if (isClosed)
      in.error(type.range,
               "the type variable `_` is unbound in this declaration");
    return getVariable("_");
  }

  Type importBare(const syntax::VarType &type) {
    if (type.name.starts_with("_"))
      in.error(type.range,
               "the name of a type variable may not start with `_`");
    if (isClosed && !llvm::is_contained(bound, type.name))
      free.push_back(&type);
    return getVariable(type.name);
  }

  Type importBare(const syntax::ArrowType &type) {
    Type parameter = import(*type.parameter);
    return ml::ArrowType::get(context, importLabel(in, type.label), parameter,
                              import(*type.result));
  }

  Type importBare(const syntax::TupleType &type) {
    return ml::ProductType::get(context, importAll(type.elements));
  }

  Type importBare(const syntax::ConstructorType &type) {
    TypeDeclaration *declaration = lookupType(in, type.path);
    if (!declaration)
      return getVariable("_");
    SmallVector<Type> arguments = importAll(type.arguments);
    // One `_` stands for all the arguments.
    if (arguments.size() == 1 && isa<syntax::AnyType>(type.arguments.front()) &&
        declaration->getArity() > 1)
      arguments.resize(declaration->getArity(), Type(arguments.front()));
    if (arguments.size() != declaration->getArity())
      in.error(type.range, "the type `" + type.path.str() + "` expects " +
                               Twine(declaration->getArity()) +
                               " argument(s), but is given " +
                               Twine(arguments.size()));
    return ml::ConType::get(context, in.refer(*declaration).getAttr(),
                            arguments);
  }

  Type importBare(const syntax::AliasType &type) {
    // A row that a bound variable names is itself bound.
    if (llvm::is_contained(bound, type.name.text) || mayBeOpen == &type)
      mayBeOpen = type.type;
    bound.push_back(type.name.text);
    return ml::AliasType::get(context, import(*type.type),
                              in.getString(type.name.text));
  }

  Type importBare(const syntax::VariantType &type) {
    using Bound = syntax::VariantType::Bound;
    if (isClosed && type.bound != Bound::Exact && mayBeOpen != &type)
      in.error(type.range,
               "this variant type has a row variable, which is unbound "
               "in this declaration");
    SmallVector<StringAttr> tags, required;
    SmallVector<Type> payloads, inherited;
    for (const syntax::RowField &field : type.fields) {
      if (field.tag.text.empty()) {
        inherited.push_back(import(*field.types.front()));
        continue;
      }
      if (field.types.size() + field.isConstant > 1 &&
          type.bound != Bound::AtMost)
        in.error(field.range,
                 "a tag can have several types only if it may be absent");
      // Of a conjunction, the first type stands for all.
      importAll(field.types.drop_front(!field.types.empty()));
      tags.push_back(in.getString(field.tag.text));
      payloads.push_back(field.types.empty() ? in.untyped
                                             : import(*field.types.front()));
    }
    for (const syntax::Name &tag : type.present) {
      required.push_back(in.getString(tag.text));
      if (inherited.empty() && !llvm::is_contained(tags, required.back()))
        in.error(tag.range, "the tag `" + tag.text +
                                " is required, but is not among "
                                "those that the type allows");
    }
    ml::VariantBound kind = type.bound == Bound::Exact ? ml::VariantBound::Exact
                            : type.bound == Bound::AtLeast
                                ? ml::VariantBound::AtLeast
                                : ml::VariantBound::AtMost;
    return ml::VariantType::get(context, kind, tags, payloads, inherited,
                                required);
  }

  Type importBare(const syntax::PolyType &type) {
    size_t outer = bound.size();
    SmallVector<StringAttr> variables;
    for (const syntax::Name &variable : type.variables) {
      bound.push_back(variable.text);
      variables.push_back(in.getString(variable.text));
    }
    Type body = import(*type.body);
    bound.erase(bound.begin() + outer,
                bound.begin() + outer + variables.size());
    return ml::PolyType::get(context, variables, body);
  }

  Importer &in;
  MLIRContext *context;
  bool isClosed = false;
  const syntax::Type *mayBeOpen = nullptr;
  SmallVector<StringRef> bound;
  SmallVector<const syntax::VarType *> free;
};

} // namespace

Type import::importType(Importer &in, const syntax::Type &type) {
  return TypeImporter(in).import(type);
}

Type import::importClosedType(Importer &in, const syntax::Type &type,
                              ArrayRef<StringRef> parameters, bool mayBeOpen) {
  TypeImporter importer(in);
  importer.close(parameters, mayBeOpen ? &type : nullptr);
  Type result = importer.import(type);
  importer.checkVariables();
  return result;
}

std::string import::getAnonymousParameterName(size_t index) {
  return "unnamed'" + std::to_string(index);
}

SmallVector<Type> import::getVariables(Importer &in,
                                       ArrayRef<StringRef> names) {
  SmallVector<Type> variables;
  for (StringRef name : names)
    variables.push_back(
        ml::VarType::get(in.builder.getContext(), in.getString(name)));
  return variables;
}

Type import::applyToVariables(Importer &in, Declaration &type,
                              ArrayRef<StringRef> variables) {
  return ml::ConType::get(in.builder.getContext(), in.refer(type).getAttr(),
                          getVariables(in, variables));
}

Type import::rewriteType(Type type, function_ref<Type(Type)> rewrite) {
  MLIRContext *context = type.getContext();
  auto one = [&](Type part) { return rewriteType(part, rewrite); };
  auto all = [&](ArrayRef<Type> parts) {
    return llvm::map_to_vector(parts, one);
  };
  return rewrite(
      TypeSwitch<Type, Type>(type)
          .Case([&](ml::ConType con) {
            auto args = all(con.getArgs());
            return con.getArgs().equals(args)
                       ? con
                       : ml::ConType::get(context, con.getSymbol(), args);
          })
          .Case([&](ml::ArrowType arrow) {
            Type parameter = one(arrow.getParam()),
                 result = one(arrow.getResult());
            return parameter == arrow.getParam() && result == arrow.getResult()
                       ? arrow
                       : ml::ArrowType::get(context, arrow.getLabel(),
                                            parameter, result);
          })
          .Case([&](ml::ProductType product) {
            return ml::ProductType::get(context, all(product.getParts()));
          })
          .Case([&](ml::PolyType scheme) {
            return ml::PolyType::get(context, scheme.getVars(),
                                     one(scheme.getBody()));
          })
          .Case([&](ml::VariantType row) {
            return ml::VariantType::get(
                context, row.getBound(), row.getTags(), all(row.getPayloads()),
                all(row.getInherited()), row.getRequired());
          })
          .Case([&](ml::RecordType row) {
            return ml::RecordType::get(context, row.getNames(),
                                       all(row.getFields()), row.getOpen());
          })
          .Case([&](ml::AliasType alias) {
            return ml::AliasType::get(context, one(alias.getBody()),
                                      alias.getName());
          })
          .Case([&](ml::MarkedType marked) {
            return ml::MarkedType::get(context, one(marked.getBody()),
                                       marked.getLevels(), marked.getLoc());
          })
          .Case([&](ml::JoinType join) {
            return ml::JoinType::get(context, all(join.getParts()));
          })
          .Case([&](ml::MeetType meet) {
            return ml::MeetType::get(context, all(meet.getParts()));
          })
          .Case([&](ml::CellType cell) {
            Type write = one(cell.getWrite());
            return ml::CellType::get(context, write, one(cell.getRead()));
          })
          .Default(type));
}

Type import::substitute(Type type, ArrayRef<StringRef> variables,
                        ArrayRef<Type> types) {
  return rewriteType(type, [&](Type part) {
    if (auto variable = dyn_cast<ml::VarType>(part))
      for (auto [name, replacement] : llvm::zip(variables, types))
        if (variable.getName() == name)
          return replacement;
    return part;
  });
}

SmallVector<StringRef> import::getParameters(ml::TypeOp op) {
  return llvm::to_vector(op.getParams().getAsValueRange<StringAttr>());
}

StringAttr import::importLabel(Importer &in, const syntax::Label &label) {
  if (label.kind == syntax::Label::Kind::None)
    return StringAttr::get(in.builder.getContext());
  static constexpr StringLiteral sigils[] = {"", "~", "?"};
  return in.builder.getStringAttr(sigils[static_cast<int>(label.kind)] +
                                  label.name);
}
