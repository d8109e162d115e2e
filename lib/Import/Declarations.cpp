//===- Declarations.cpp - Types and exceptions ----------------------------===//

#include "Declarations.h"

#include "FlowAttributes.h"
#include "Names.h"
#include "Types.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::import;
using syntax::ConstructorDecl;
using syntax::TypeDecl;

/// A tag has 8 bits, and the runtime keeps the highest values for itself.
static constexpr unsigned maxBlockConstructors = 246;

//===----------------------------------------------------------------------===//
// Parameters and members
//===----------------------------------------------------------------------===//

using Parameters = SmallVector<StringRef, 2>;

/// Parameters written `_` get names that a program cannot write.
static Parameters importParameters(Importer &in, ArrayRef<syntax::TypeParameter> parameters) {
  Parameters names;
  for (const syntax::TypeParameter &parameter : parameters) {
    if (llvm::is_contained(names, parameter.name))
      in.error(parameter.range, "the type parameter `'" + parameter.name + "` occurs twice");
    names.push_back(parameter.name.empty() ? in.save("_" + Twine(names.size() + 1)) : parameter.name);
  }
  return names;
}

static StringAttr importVariances(Importer &in, ArrayRef<syntax::TypeParameter> parameters) {
  std::string text;
  for (const syntax::TypeParameter &parameter : parameters)
    text += "=+-"[static_cast<int>(parameter.variance)];
  return text.find_first_not_of('=') == std::string::npos ? StringAttr() : in.getString(text);
}

template <typename Decl>
static void checkDistinct(Importer &in, Namespace space, ArrayRef<Decl> members) {
  llvm::SmallDenseSet<StringRef, 8> seen;
  for (const Decl &member : members)
    if (!seen.insert(member.name.text).second)
      in.error(member.name.range,
               "the " + describe(space) + " `" + member.name.text + "` is declared twice");
}

static ml::TypeOp createTypeOp(Importer &in, Location loc, Declaration &declaration,
                               ArrayRef<StringRef> parameters, ml::TypeKind kind) {
  OpBuilder builder = in.getDeclarationBuilder();
  ml::TypeOp::Properties properties;
  properties.sym_name = declaration.symbol.getAttr();
  properties.params = builder.getStrArrayAttr(parameters);
  properties.kind = ml::TypeKindAttr::get(builder.getContext(), kind);
  auto op = ml::TypeOp::create(builder, loc, TypeRange(), ValueRange(), properties);
  op.setLibrary(declaration.isLibrary);
  declaration.op = op;
  return op;
}

static ArrayAttr importFields(Importer &in, ArrayRef<syntax::FieldDecl> fields,
                              ArrayRef<StringRef> parameters) {
  checkDistinct(in, Namespace::Field, fields);
  SmallVector<Attribute> members;
  for (const syntax::FieldDecl &field : fields) {
    Type type = markType(in, importClosedType(in, *field.type, parameters), field);
    members.push_back(ml::FieldAttr::get(in.builder.getContext(), in.getString(field.name.text),
                                         type, field.isMutable));
  }
  return in.builder.getArrayAttr(members);
}

static ml::ConstructorAttr importConstructor(Importer &in, const ConstructorDecl &source,
                                             Member &member, ArrayRef<StringRef> parameters) {
  if (source.result)
    in.unsupported(source.range, "GADTs");
  SmallVector<Type> arguments;
  for (const syntax::Type *argument : source.arguments)
    arguments.push_back(importClosedType(in, *argument, parameters));
  if (Declaration *record = member.inlineRecord) {
    createTypeOp(in, in.locate(source.range), *record, parameters, ml::TypeKind::InlineRecord)
        .setMembersAttr(importFields(in, source.fields, parameters));
    arguments.push_back(applyToVariables(in, *record, parameters));
  }
  return ml::ConstructorAttr::get(in.builder.getContext(), in.getString(source.name.text), arguments);
}

/// Fills in a constructor of the type called `typeName`.
static void initializeConstructor(Importer &in, Member &member, const ConstructorDecl &source,
                                  StringRef typeName) {
  member.arity = source.fields.empty() ? source.arguments.size() : 1;
  if (source.fields.empty())
    return;
  member.inlineRecord = in.make<Declaration>();
  in.assignSymbol(*member.inlineRecord, typeName + "." + source.name.text);
}

static void describeInlineRecord(Importer &in, const Member &member, const Member &implementation,
                                 IntegerAttr seal) {
  if (!member.inlineRecord || !member.inlineRecord->op || !implementation.inlineRecord)
    return;
  auto op = cast<ml::TypeOp>(member.inlineRecord->op);
  op.setImplementationAttr(implementation.inlineRecord->symbol);
  op.setSealAttr(seal);
}

//===----------------------------------------------------------------------===//
// Types
//===----------------------------------------------------------------------===//

std::pair<TypeDeclaration *, bool> import::getOrCreateType(Importer &in, const TypeDecl &source,
                                                           const void *group) {
  Identity *place = in.getPlace(&source, source.name.text);
  if (place->type)
    return {place->type, false};
  TypeDeclaration *type = place->type = in.make<TypeDeclaration>();
  type->source = &source;
  type->group = group;
  type->identity = place;
  in.assignSymbol(*type, source.name.text);
  type->members = in.makeArray<Member>(source.constructors.size() + source.fields.size());
  for (Member &member : type->members)
    member.owner = type;
  for (auto [constructor, member] : llvm::zip(source.constructors, type->members))
    initializeConstructor(in, member, constructor, source.name.text);
  return {type, true};
}

void import::bindType(Importer &in, TypeDeclaration &type, syntax::Name name, Entry::Origin origin) {
  in.bindUnique(Namespace::Type, name, &type, origin);
  for (auto [constructor, member] : llvm::zip(type.source->constructors, type.members))
    in.bind(Namespace::Constructor, constructor.name.text, &member, origin);
  for (auto [field, member] : llvm::zip(type.source->fields, type.members))
    in.bind(Namespace::Field, field.name.text, &member, origin);
}

TypeDeclaration *import::requireType(Importer &in, const Instantiation &how, syntax::Name name,
                                     unsigned arity) {
  auto *found = how.require<TypeDeclaration>(in, Namespace::Type, name);
  if (found && found->getArity() != arity)
    how.reportMismatch(in, name, "the type `" + name.text + "` has " + Twine(found->getArity()) +
                                     " parameter(s), but should have " + Twine(arity));
  return found;
}

void import::describeType(Importer &in, TypeDeclaration &type, TypeDeclaration &implementation,
                          Role role, IntegerAttr seal) {
  auto op = cast<ml::TypeOp>(type.op);
  // A view needs its seal open only to compare definitions, and must still
  // equal its implementation.
  if (role == Role::View && seal && !op.getManifest()) {
    if (op.getKind() == ml::TypeKind::Abstract)
      seal = {};
    else
      op.setManifestAttr(TypeAttr::get(applyToVariables(in, implementation, getParameters(op))));
  }
  op.setImplementationAttr(in.refer(implementation));
  op.setSealAttr(seal);
  for (auto [member, other] : llvm::zip(type.members, implementation.members))
    describeInlineRecord(in, member, other, seal);
}

void import::confineToLocalModule(TypeDeclaration &type) {
  auto op = cast<ml::TypeOp>(type.op);
  bool equalsAnother = (op.getManifest() && !op.getIsPrivate()) ||
                       (op.getImplementation() && !op.getSeal());
  if (type.identity->local && !equalsAnother)
    type.identity->local->types.push_back(type.symbol);
}

namespace {

/// All that goes into the op of one type.
struct TypeDefinition {
  Importer &in;
  TypeDeclaration &type;
  Location loc;
  TypeDeclaration *implementation = nullptr;
  Role role = Role::Describe;
  IntegerAttr seal;
  /// The `with type` constraints on it.
  SmallVector<std::pair<const TypeDecl *, Closure>, 1> equations;
  /// The type that `with module` makes it equal.
  TypeDeclaration *model = nullptr;

  void operator()() {
    const TypeDecl &source = *type.source;
    if (!source.constraints.empty())
      in.unsupported(source.constraints.front().range, "type constraints");
    Parameters parameters = importParameters(in, source.parameters);
    static constexpr ml::TypeKind kinds[] = {ml::TypeKind::Abstract, ml::TypeKind::Variant,
                                             ml::TypeKind::Record, ml::TypeKind::Extensible};
    ml::TypeOp op = createTypeOp(in, loc, type, parameters, kinds[static_cast<int>(source.kind)]);
    op.setVariancesAttr(importVariances(in, source.parameters));
    op.setIsPrivate(source.isPrivate);
    if (source.manifest)
      op.setManifestAttr(TypeAttr::get(importClosedType(in, *source.manifest, parameters, source.isPrivate)));
    if (source.kind == TypeDecl::Kind::Record)
      op.setMembersAttr(importFields(in, source.fields, parameters));
    if (source.kind == TypeDecl::Kind::Variant)
      op.setMembersAttr(importConstructors(parameters));

    if (model && !source.manifest)
      equate(op, applyToVariables(in, *model, parameters), /*isPrivate=*/false);
    for (auto [equation, closure] : equations)
      equate(op, importEquation(*equation, closure, parameters), equation->isPrivate);
    if (implementation)
      describeType(in, type, *implementation, role, seal);
    confineToLocalModule(type);
  }

  ArrayAttr importConstructors(ArrayRef<StringRef> parameters) {
    ArrayRef<ConstructorDecl> constructors = type.source->constructors;
    checkDistinct(in, Namespace::Constructor, constructors);
    if (llvm::count_if(type.members, [](const Member &each) { return each.arity > 0; }) >
        maxBlockConstructors)
      in.error(type.source->range, "a type may have at most " + Twine(maxBlockConstructors) +
                                       " constructors with arguments");
    SmallVector<Attribute> members;
    for (auto [constructor, member] : llvm::zip(constructors, type.members))
      members.push_back(importConstructor(in, constructor, member, parameters));
    return in.builder.getArrayAttr(members);
  }

  /// The right side of `with type`, in terms of the type's own parameters.
  Type importEquation(const TypeDecl &equation, Closure closure, ArrayRef<StringRef> parameters) {
    ContextGuard guard(in);
    in.enter(closure);
    if (!equation.constraints.empty())
      in.unsupported(equation.constraints.front().range, "type constraints");
    if (equation.parameters.size() != parameters.size())
      in.error(equation.range, "in this `with` constraint, the type `" + type.source->name.text +
                                   "` should have " + Twine(parameters.size()) + " parameter(s)");
    Parameters own = importParameters(in, equation.parameters);
    SmallVector<Type> variables;
    for (StringRef name : parameters)
      variables.push_back(ml::VarType::get(in.builder.getContext(), in.getString(name)));
    return substitute(importClosedType(in, *equation.manifest, own, equation.isPrivate), own, variables);
  }

  void equate(ml::TypeOp op, Type manifest, bool isPrivate) {
    bool isAbstract = op.getKind() == ml::TypeKind::Abstract;
    if (std::optional<Type> earlier = op.getManifest()) {
      // What the type was said to be must still hold of what it now is.
      auto *witness = in.make<Declaration>();
      in.assignSymbol(*witness, type.source->name.text + "'");
      ml::TypeOp check = createTypeOp(in, loc, *witness, getParameters(op), ml::TypeKind::Abstract);
      check.setManifestAttr(TypeAttr::get(*earlier));
      check.setIsPrivate(isAbstract && op.getIsPrivate());
      check.setImplementationAttr(type.symbol);
    }
    op.setManifestAttr(TypeAttr::get(manifest));
    if (isAbstract)
      op.setIsPrivate(isPrivate);
  }
};

} // namespace

/// Returns whether `with type t := ...` takes the type out of its signature.
static bool refine(TypeDefinition &definition, const Instantiation &how, bool isSubstitution) {
  Importer &in = definition.in;
  const TypeDecl &source = *definition.type.source;
  for (const Refinement &each : how.take(syntax::WithConstraint::Kind::Type, source.name.text)) {
    definition.equations.emplace_back(each.source->type, each.closure);
    definition.loc = in.locate(each.source->range, *each.closure.file);
    isSubstitution |= each.source->isSubstitution;
  }
  if (isSubstitution)
    return true;
  Instantiation likeModel = {.implementation = how.model, .blame = how.blame};
  definition.model = requireType(in, likeModel, source.name, source.parameters.size());
  definition.implementation = requireType(in, how, source.name, source.parameters.size());
  if (definition.implementation) {
    definition.loc = how.getBlame(in, source.range);
    definition.role = how.role;
    definition.seal = how.getSealAttr(in);
  }
  return false;
}

void import::declareTypes(Importer &in, const syntax::TypeItem &item, const Instantiation *how) {
  Closure before = in.capture();
  SmallVector<TypeDefinition, 1> definitions;
  for (const TypeDecl &source : item.declarations) {
    auto [type, isNew] = getOrCreateType(in, source, &item);
    TypeDefinition definition = {in, *type, in.locate(source.range)};
    bool isSubstituted = how && refine(definition, *how, item.isSubstitution);
    bindType(in, *type, source.name, isSubstituted ? Entry::Origin::Private : Entry::Origin::Declared);
    if (isNew)
      definitions.push_back(std::move(definition));
    else if (!in.context.group)
      in.force(type->definition);
  }

  ContextGuard guard(in);
  if (!item.isRecursive || item.isSubstitution)
    in.enter(before);
  for (TypeDefinition &definition : definitions) {
    TypeDeclaration &type = definition.type;
    type.definition = in.schedule(std::move(definition), /*emitsTerms=*/false);
    for (Member &member : type.members)
      if (member.inlineRecord)
        member.inlineRecord->definition = type.definition;
  }
}

FlatSymbolRefAttr import::declareLocalType(Importer &in, syntax::Name name) {
  auto *type = in.make<TypeDeclaration>();
  type->identity = in.makeIdentity(name.text);
  in.assignSymbol(*type, name.text);
  createTypeOp(in, in.locate(name.range), *type, {}, ml::TypeKind::Abstract);
  in.bind(Namespace::Type, name.text, type);
  return type->symbol;
}

//===----------------------------------------------------------------------===//
// Exceptions and extensions
//===----------------------------------------------------------------------===//

static ExceptionDeclaration *asException(Member *member) {
  return member && member->isExtension ? static_cast<ExceptionDeclaration *>(member->owner) : nullptr;
}

ExceptionDeclaration *import::requireException(Importer &in, const Instantiation &how,
                                               syntax::Name name) {
  if (!how.require<Member>(in, Namespace::Constructor, name))
    return nullptr;
  // A variant's constructor of the same name does not hide it from a signature.
  ExceptionDeclaration *found = nullptr;
  how.implementation->components->forEachComponent(
      Namespace::Constructor, name.text,
      [&](const Entry &entry) { return !(found = asException(entry.as<Member>())); });
  if (!found)
    how.reportMismatch(in, name, "the exception or extension constructor `" + name.text +
                                     "` is required but not provided");
  return found;
}

void import::describeException(Importer &in, ExceptionDeclaration &exception,
                               ExceptionDeclaration &implementation, IntegerAttr seal) {
  auto op = cast<ml::ExceptionOp>(exception.op);
  op.setImplementationAttr(in.refer(implementation));
  op.setSealAttr(seal);
  describeInlineRecord(in, exception.constructor, implementation.constructor, seal);
}

namespace {

/// All that goes into the op of one exception or extension constructor.
struct ExceptionDefinition {
  Importer &in;
  ExceptionDeclaration &exception;
  const ConstructorDecl &source;
  Location loc;
  /// Both are null for an exception.
  const syntax::TypeExtensionItem *extension;
  TypeDeclaration *extended;
  ExceptionDeclaration *implementation = nullptr;
  IntegerAttr seal;
  bool isLocal = false;

  void operator()() {
    ml::ExceptionOp::Properties properties;
    properties.sym_name = exception.symbol.getAttr();
    properties.text = in.getString(exception.text);
    Parameters parameters;
    if (extension)
      parameters = importParameters(in, extension->parameters);
    if (extended && extended->symbol.getValue() != "exn")
      properties.extends = TypeAttr::get(applyToVariables(in, *extended, parameters));
    properties.constructor = source.rebinds
                                 ? copyConstructor(parameters)
                                 : importConstructor(in, source, exception.constructor, parameters);

    OpBuilder builder = in.getDeclarationBuilder();
    auto op = ml::ExceptionOp::create(builder, loc, TypeRange(), ValueRange(), properties);
    op.setLibrary(exception.isLibrary);
    op.setLocal(isLocal);
    exception.op = op;
    if (source.rebinds)
      op.setImplementationAttr(in.refer(*implementation));
    else if (implementation)
      describeException(in, exception, *implementation, seal);
  }

  /// The constructor that `exception E = F` gives another name.
  ml::ConstructorAttr copyConstructor(ArrayRef<StringRef> parameters) {
    auto original = cast<ml::ExceptionOp>(in.getDefinition(*implementation));
    SmallVector<StringRef> names;
    if (std::optional<Type> type = original.getExtends())
      for (Type variable : cast<ml::ConType>(*type).getArgs())
        names.push_back(cast<ml::VarType>(variable).getName());
    SmallVector<Type> variables, arguments;
    for (StringRef name : parameters)
      variables.push_back(ml::VarType::get(in.builder.getContext(), in.getString(name)));
    for (Type argument : original.getConstructor().getArgs())
      arguments.push_back(substitute(argument, names, variables));
    return ml::ConstructorAttr::get(in.builder.getContext(), in.getString(source.name.text), arguments);
  }
};

} // namespace

static void checkNewException(Importer &in, syntax::Name name) {
  in.context.environment.scope->forEachComponent(
      Namespace::Constructor, name.text, [&](const Entry &entry) {
        if (entry.origin == Entry::Origin::Declared && entry.as<Member>()->isExtension)
          in.error(name.range, "the exception or extension constructor `" + name.text +
                                   "` is defined twice in the same structure or signature");
        return true;
      });
}

static StringRef getExceptionText(Importer &in, StringRef name) {
  if (!in.context.exceptionPath.empty())
    return in.save(in.context.exceptionPath + "." + name);
  return in.context.library && name == "Undefined_lazy" ? "CamlinternalLazy.Undefined" : name;
}

/// Returns the constructor, not yet in scope, or null after an error.
static Member *declareConstructor(Importer &in, const ConstructorDecl &source,
                                  const syntax::TypeExtensionItem *extension,
                                  TypeDeclaration *extended, const Instantiation *how) {
  auto *exception = in.make<ExceptionDeclaration>();
  ExceptionDefinition definition = {in, *exception, source, in.locate(source.range), extension, extended};
  if (source.rebinds) {
    definition.implementation = asException(lookupConstructor(in, *source.rebinds));
    if (!definition.implementation) {
      in.error(source.rebinds->range, "`" + source.rebinds->str() +
                                          "` is neither an exception nor an extension constructor");
      return nullptr;
    }
    exception->constructor = definition.implementation->constructor;
  } else {
    initializeConstructor(in, exception->constructor, source, extension ? extension->path.name : "exn");
    if (how && (definition.implementation = requireException(in, *how, source.name))) {
      definition.loc = how->getBlame(in, source.range);
      definition.seal = how->getSealAttr(in);
    }
  }
  exception->constructor.owner = exception;
  exception->constructor.isExtension = true;
  exception->text = definition.implementation ? definition.implementation->text
                                              : getExceptionText(in, source.name.text);
  in.assignSymbol(*exception, source.name.text);

  definition.isLocal = in.context.isInExpression && !how && !source.rebinds;
  exception->definition = in.schedule(definition, /*emitsTerms=*/false);
  if (exception->constructor.inlineRecord && !source.rebinds)
    exception->constructor.inlineRecord->definition = exception->definition;
  if (definition.isLocal)
    in.scheduleEffect([&in, exception, loc = definition.loc] {
      ml::NewExceptionOp::create(in.builder, loc, in.refer(*exception));
    });
  return &exception->constructor;
}

static void bindConstructor(Importer &in, syntax::Name name, Member *member) {
  checkNewException(in, name);
  if (member)
    in.bind(Namespace::Constructor, name.text, member);
}

void import::declareException(Importer &in, const ConstructorDecl &source, const Instantiation *how) {
  bindConstructor(in, source.name, declareConstructor(in, source, nullptr, nullptr, how));
}

void import::declareLocalException(Importer &in, const ConstructorDecl &source) {
  ContextGuard guard(in);
  in.context.exceptionPath = {};
  if (Member *member = declareConstructor(in, source, nullptr, nullptr, nullptr))
    in.bind(Namespace::Constructor, source.name.text, member);
}

void import::declareExtension(Importer &in, const syntax::TypeExtensionItem &item,
                              const Instantiation *how) {
  TypeDeclaration *extended = lookupType(in, item.path);
  if (!extended)
    return;
  if (!extended->source || extended->source->kind != TypeDecl::Kind::Open)
    in.error(item.path.range, "the type `" + item.path.str() + "` is not extensible");
  else if (extended->source->isPrivate && !how)
    in.error(item.path.range, "the type `" + item.path.str() + "` is private, and cannot be extended");
  else if (extended->getArity() != item.parameters.size())
    in.error(item.range, "the type `" + item.path.str() + "` has " + Twine(extended->getArity()) +
                             " parameter(s)");
  if (item.isPrivate)
    in.unsupported(item.range, "private extension constructors");
  for (const ConstructorDecl &source : item.constructors)
    bindConstructor(in, source.name, declareConstructor(in, source, &item, extended, how));
}
