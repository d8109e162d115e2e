//===- Representation.cpp - What types say about values -------------------===//

#include "Support/Representation.h"

#include "llvm/ADT/StringSwitch.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;

namespace sluice::ml {

/// Stops the search for a root in hand-written IR whose declarations loop.
static constexpr unsigned longestChain = 100000;

/// Rebuilds a constructed, tuple or function type from its changed parts.
static Type mapParts(Type type, function_ref<Type(Type)> change) {
  MLIRContext *context = type.getContext();
  return TypeSwitch<Type, Type>(type)
      .Case([&](ConType con) {
        return ConType::get(context, con.getSymbol(),
                            llvm::map_to_vector(con.getArgs(), change));
      })
      .Case([&](ProductType product) {
        return ProductType::get(
            context, llvm::map_to_vector(product.getParts(), change));
      })
      .Case([&](ArrowType arrow) {
        return ArrowType::get(context, arrow.getLabel(),
                              change(arrow.getParam()),
                              change(arrow.getResult()));
      })
      .Default(type);
}

Type substitute(Type type, const Substitution &substitution) {
  if (substitution.empty())
    return type;
  // Types are graphs, whose trees may be exponentially larger.
  llvm::SmallDenseMap<Type, Type, 16> done;
  auto visit = [&](auto &visit, Type part) -> Type {
    if (auto variable = dyn_cast<VarType>(part))
      return substitution.lookup_or(variable.getName(), part);
    if (auto marked = dyn_cast<MarkedType>(part))
      return visit(visit, marked.getBody());
    if (Type known = done.lookup(part))
      return known;
    Type result;
    if (auto scheme = dyn_cast<PolyType>(part)) {
      Substitution free = substitution;
      for (StringAttr bound : scheme.getVars())
        free.erase(bound);
      result = PolyType::get(type.getContext(), scheme.getVars(),
                             substitute(scheme.getBody(), free));
    } else {
      result = mapParts(part, [&](Type each) { return visit(visit, each); });
    }
    return done[part] = result;
  };
  return visit(visit, type);
}

Substitution getArguments(TypeOp declaration, ConType type) {
  Substitution arguments;
  for (auto [name, argument] :
       llvm::zip(declaration.getParams(), type.getArgs()))
    arguments[cast<StringAttr>(name)] = argument;
  return arguments;
}

static ArrayRef<Attribute> getMembers(TypeOp type) {
  ArrayAttr members = type.getMembersAttr();
  return members ? members.getValue() : ArrayRef<Attribute>();
}

Representation::Representation(ModuleOp module)
    : unknown(VarType::get(module.getContext(),
                           StringAttr::get(module.getContext(), "_"))),
      flatArrays(!hasSubtyping(module)) {
  for (TypeOp type : module.getOps<TypeOp>())
    types[type.getSymNameAttr()] = type;
  auto noteOwner = [&](StringAttr owner, ConstructorAttr constructor) {
    if (hasInlineRecord(constructor))
      inlineRecordOwners.try_emplace(
          cast<ConType>(constructor.getArgs()[0]).getSymbol(), owner,
          constructor.getName());
  };
  for (ExceptionOp exception : module.getOps<ExceptionOp>()) {
    exceptions[exception.getSymNameAttr()] = exception;
    noteOwner(exception.getSymNameAttr(), exception.getConstructor());
  }
  for (TypeOp type : module.getOps<TypeOp>())
    if (type.getKind() == TypeKind::Variant)
      for (Attribute member : getMembers(type))
        noteOwner(type.getSymNameAttr(), cast<ConstructorAttr>(member));
}

bool Representation::hasInlineRecord(ConstructorAttr constructor) {
  if (constructor.getArgs().size() != 1)
    return false;
  auto argument = dyn_cast<ConType>(constructor.getArgs()[0]);
  TypeOp type = argument ? types.lookup(argument.getSymbol()) : nullptr;
  return type && type.getKind() == TypeKind::InlineRecord;
}

//===----------------------------------------------------------------------===//
// Types
//===----------------------------------------------------------------------===//

/// Returns null if the head of `type` stands for nothing else.
Type Representation::expandOnce(Type type) {
  if (auto marked = dyn_cast<MarkedType>(type))
    return marked.getBody();
  if (auto alias = dyn_cast<AliasType>(type))
    return alias.getBody();
  if (auto scheme = dyn_cast<PolyType>(type))
    return scheme.getBody();
  auto con = dyn_cast<ConType>(type);
  TypeOp declaration = con ? types.lookup(con.getSymbol()) : nullptr;
  if (!declaration)
    return nullptr;
  if (FlatSymbolRefAttr implementation = declaration.getImplementationAttr())
    return ConType::get(type.getContext(), implementation.getAttr(),
                        con.getArgs());
  if (std::optional<Type> manifest = declaration.getManifest())
    return substitute(*manifest, getArguments(declaration, con));
  return nullptr;
}

Type Representation::resolve(Type type) {
  Type next = resolved.lookup(type);
  if (next)
    return next;
  Type head = type;
  for (unsigned steps = 0; (next = expandOnce(head)); ++steps)
    head = steps < longestChain ? next : unknown;
  return resolved[type] = head;
}

Type Representation::normalise(Type type, unsigned depth) {
  type = resolve(type);
  if (depth == 0 || isa<VarType, UntypedType>(type))
    return unknown;
  // Only their shape matters: nothing looks inside them.
  if (isa<VariantType, RecordType, ArrowType>(type))
    return ConType::get(
        type.getContext(),
        StringAttr::get(type.getContext(),
                        getShape(type) == Shape::Immediate ? "int" : "exn"),
        {});
  return mapParts(type, [&](Type part) { return normalise(part, depth - 1); });
}

Shape Representation::getDeclaredShape(ConType type) {
  Shape predefined = llvm::StringSwitch<Shape>(type.getSymbol())
                         .Cases({"int", "char"}, Shape::Immediate)
                         .Case("float", Shape::Float)
                         .Cases({"string", "bytes"}, Shape::String)
                         .Case("int32", Shape::Int32)
                         .Case("int64", Shape::Int64)
                         .Case("nativeint", Shape::Nativeint)
                         .Cases({"array", "lazy_t", "exn"}, Shape::Other)
                         .Default(Shape::Unknown);
  TypeOp declaration = types.lookup(type.getSymbol());
  if (!declaration || declaration.getKind() == TypeKind::Abstract)
    return predefined;
  bool enumeration =
      declaration.getKind() == TypeKind::Variant &&
      llvm::all_of(getMembers(declaration), [](Attribute member) {
        return cast<ConstructorAttr>(member).getArgs().empty();
      });
  return enumeration ? Shape::Immediate : Shape::Other;
}

Shape Representation::getShape(Type type) {
  type = resolve(type);
  if (auto con = dyn_cast<ConType>(type)) {
    auto [entry, isNew] = declaredShapes.try_emplace(con.getSymbol());
    if (isNew)
      entry->second = getDeclaredShape(con);
    return entry->second;
  }
  if (auto variant = dyn_cast<VariantType>(type)) {
    bool enumeration =
        variant.getBound() != VariantBound::AtLeast &&
        variant.getInherited().empty() &&
        llvm::all_of(variant.getPayloads(), llvm::IsaPred<UntypedType>);
    return enumeration ? Shape::Immediate : Shape::Other;
  }
  return isa<ProductType, RecordType, ArrowType>(type) ? Shape::Other
                                                       : Shape::Unknown;
}

fo::Kind Representation::getFieldKind(Type type) {
  return getShape(type) == Shape::Immediate ? fo::Kind::Int : fo::Kind::Pointer;
}

fo::Kind Representation::getElementKind(Type type) {
  if (!flatArrays)
    return fo::Kind::Pointer;
  Shape shape = getShape(type);
  if (shape == Shape::Unknown)
    return fo::Kind::Generic;
  return shape == Shape::Float ? fo::Kind::Float : getFieldKind(type);
}

Type Representation::getElementType(Type array) {
  auto con = dyn_cast<ConType>(resolve(array));
  bool isArray = con && con.getSymbol() == "array" && con.getArgs().size() == 1;
  return isArray ? con.getArgs()[0] : unknown;
}

//===----------------------------------------------------------------------===//
// Declarations
//===----------------------------------------------------------------------===//

StringAttr Representation::getCandidate(ArrayAttr candidates) {
  return candidates.size() == 1
             ? cast<FlatSymbolRefAttr>(candidates[0]).getAttr()
             : nullptr;
}

TypeOp Representation::getRootType(StringAttr symbol) {
  if (!symbol)
    return nullptr;
  auto root =
      dyn_cast<ConType>(resolve(ConType::get(symbol.getContext(), symbol, {})));
  return root ? types.lookup(root.getSymbol()) : nullptr;
}

ExceptionOp Representation::getRootException(StringAttr symbol) {
  ExceptionOp exception = exceptions.lookup(symbol);
  for (unsigned steps = 0; exception && steps < longestChain; ++steps) {
    FlatSymbolRefAttr implementation = exception.getImplementationAttr();
    if (!implementation)
      return exception;
    exception = exceptions.lookup(implementation.getAttr());
  }
  return nullptr;
}

void Representation::layOutConstructors(TypeOp variant) {
  ArrayRef<Attribute> members = getMembers(variant);
  unsigned constants = llvm::count_if(members, [](Attribute member) {
    return cast<ConstructorAttr>(member).getArgs().empty();
  });
  unsigned nextConstant = 0, nextBlock = 0;
  for (Attribute member : members) {
    auto constructor = cast<ConstructorAttr>(member);
    constructors[{variant.getSymNameAttr(), constructor.getName()}] =
        std::make_unique<ConstructorLayout>(ConstructorLayout{
            .declaration = constructor,
            .tag = constructor.getArgs().empty() ? nextConstant++ : nextBlock++,
            .constants = constants,
            .blocks = unsigned(members.size()) - constants,
            .inlineRecord = hasInlineRecord(constructor)});
  }
}

const ConstructorLayout *Representation::getConstructor(StringAttr owner,
                                                        StringAttr name) {
  if (ExceptionOp exception = getRootException(owner)) {
    auto &layout = constructors[{exception.getSymNameAttr(), nullptr}];
    if (!layout)
      layout = std::make_unique<ConstructorLayout>(ConstructorLayout{
          .declaration = exception.getConstructor(),
          .extension = exception,
          .inlineRecord = hasInlineRecord(exception.getConstructor())});
    return layout.get();
  }
  TypeOp variant = getRootType(owner);
  if (!variant || variant.getKind() != TypeKind::Variant)
    return nullptr;
  StringAttr root = variant.getSymNameAttr();
  // The entry without a name says that the type has been laid out.
  if (constructors.try_emplace({root, nullptr}).second)
    layOutConstructors(variant);
  return constructors[{root, name}].get();
}

const RecordLayout *Representation::getRecord(StringAttr symbol) {
  if (auto known = records.find(symbol); known != records.end())
    return known->second.get();
  TypeOp record = getRootType(symbol);
  if (!record || (record.getKind() != TypeKind::Record &&
                  record.getKind() != TypeKind::InlineRecord))
    return nullptr;

  auto layout = std::make_unique<RecordLayout>();
  for (Attribute member : getMembers(record)) {
    auto field = cast<FieldAttr>(member);
    layout->positions[field.getName()] = layout->fields.size();
    layout->fields.push_back(field);
    layout->isMutable |= field.getIsMutable();
  }
  if (record.getKind() == TypeKind::InlineRecord) {
    auto [owner, name] = inlineRecordOwners.lookup(record.getSymNameAttr());
    const ConstructorLayout *constructor = getConstructor(owner, name);
    if (!constructor)
      return nullptr;
    layout->tag = constructor->tag;
    layout->extension = constructor->extension;
  } else if (llvm::all_of(layout->fields, [&](FieldAttr field) {
               return getShape(field.getType()) == Shape::Float;
             })) {
    layout->tag = abi::floatArrayTag;
  }
  return (records[symbol] = std::move(layout)).get();
}

} // namespace sluice::ml
