//===- Declarations.cpp - Types and exceptions ----------------------------===//

#include "Declarations.h"

#include "FlowAttributes.h"
#include "Modules.h"
#include "Names.h"
#include "Representations.h"
#include "Types.h"

#include "sluice/Dialect/ML/IR/Claims.h"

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

static Parameters importParameters(Importer &in,
                                   ArrayRef<syntax::TypeParameter> parameters) {
  Parameters names;
  for (const syntax::TypeParameter &parameter : parameters) {
    if (llvm::is_contained(names, parameter.name))
      in.error(parameter.range,
               "the type parameter `'" + parameter.name + "` occurs twice");
    names.push_back(parameter.name.empty()
                        ? in.save(getAnonymousParameterName(names.size()))
                        : parameter.name);
  }
  return names;
}

static StringAttr importVariances(Importer &in,
                                  ArrayRef<syntax::TypeParameter> parameters) {
  std::string text;
  for (const syntax::TypeParameter &parameter : parameters)
    text += "=+-"[static_cast<int>(parameter.variance)];
  return text.find_first_not_of('=') == std::string::npos ? StringAttr()
                                                          : in.getString(text);
}

static void importInjectivity(Importer &in, ml::TypeOp op,
                              ArrayRef<syntax::TypeParameter> parameters) {
  std::string text;
  for (const syntax::TypeParameter &parameter : parameters)
    text += parameter.isInjective ? '!' : '=';
  if (!op.getLibrary() && StringRef(text).contains('!'))
    op->setAttr(ml::injectiveAttrName, in.getString(text));
}

template <typename Decl>
static void checkDistinct(Importer &in, Namespace space,
                          ArrayRef<Decl> members) {
  llvm::SmallDenseSet<StringRef, 8> seen;
  for (const Decl &member : members)
    if (!seen.insert(member.name.text).second)
      in.error(member.name.range, "the " + describe(space) + " `" +
                                      member.name.text + "` is declared twice");
}

static ml::TypeOp createTypeOp(Importer &in, Location loc,
                               Declaration &declaration,
                               ArrayRef<StringRef> parameters,
                               ml::TypeKind kind) {
  OpBuilder builder = in.getDeclarationBuilder();
  ml::TypeOp::Properties properties;
  properties.sym_name = declaration.symbol.getAttr();
  properties.params = builder.getStrArrayAttr(parameters);
  properties.kind = ml::TypeKindAttr::get(builder.getContext(), kind);
  auto op =
      ml::TypeOp::create(builder, loc, TypeRange(), ValueRange(), properties);
  op.setLibrary(declaration.isLibrary);
  declaration.op = op;
  return op;
}

static ArrayAttr importFields(Importer &in, ArrayRef<syntax::FieldDecl> fields,
                              ArrayRef<StringRef> parameters) {
  checkDistinct(in, Namespace::Field, fields);
  SmallVector<Attribute> members;
  for (const syntax::FieldDecl &field : fields) {
    Type type =
        markType(in, importClosedType(in, *field.type, parameters), field);
    members.push_back(ml::FieldAttr::get(in.builder.getContext(),
                                         in.getString(field.name.text), type,
                                         field.isMutable));
  }
  return in.builder.getArrayAttr(members);
}

static ml::ConstructorAttr importConstructor(Importer &in,
                                             const ConstructorDecl &source,
                                             Member &member,
                                             ArrayRef<StringRef> parameters) {
  if (source.result)
    in.unsupported(source.range, "GADTs");
  SmallVector<Type> arguments;
  for (const syntax::Type *argument : source.arguments)
    arguments.push_back(importClosedType(in, *argument, parameters));
  if (Declaration *record = member.inlineRecord) {
    createTypeOp(in, in.locate(source.range), *record, parameters,
                 ml::TypeKind::InlineRecord)
        .setMembersAttr(importFields(in, source.fields, parameters));
    arguments.push_back(applyToVariables(in, *record, parameters));
  }
  return ml::ConstructorAttr::get(in.builder.getContext(),
                                  in.getString(source.name.text), arguments);
}

/// Fills in a constructor of the type called `typeName`.
static void initializeConstructor(Importer &in, Member &member,
                                  const ConstructorDecl &source,
                                  StringRef typeName) {
  member.arity = source.fields.empty() ? source.arguments.size() : 1;
  if (source.fields.empty())
    return;
  member.inlineRecord = in.make<Declaration>();
  in.assignSymbol(*member.inlineRecord, typeName + "." + source.name.text);
}

static void describeInlineRecord(const Member &member,
                                 const Member &implementation,
                                 IntegerAttr seal) {
  if (!member.inlineRecord || !member.inlineRecord->op ||
      !implementation.inlineRecord)
    return;
  auto op = cast<ml::TypeOp>(member.inlineRecord->op);
  op.setImplementationAttr(implementation.inlineRecord->symbol);
  op.setSealAttr(seal);
}

//===----------------------------------------------------------------------===//
// Types
//===----------------------------------------------------------------------===//

std::pair<TypeDeclaration *, bool>
import::getOrCreateType(Importer &in, const TypeDecl &source,
                        const void *group) {
  Identity *place = in.getPlace(&source, source.name.text);
  if (place->type)
    return {place->type, false};
  TypeDeclaration *type = place->type = in.make<TypeDeclaration>();
  type->source = &source;
  type->group = group;
  type->identity = place;
  type->isType = true;
  type->isNewer = in.context.file->isLibrary && hasAttribute(source, "newer");
  type->isPublic = !in.context.isHidden;
  in.assignSymbol(*type, source.name.text);
  type->members =
      in.makeArray<Member>(source.constructors.size() + source.fields.size());
  for (Member &member : type->members)
    member.owner = type;
  for (auto [constructor, member] :
       llvm::zip(source.constructors, type->members))
    initializeConstructor(in, member, constructor, source.name.text);
  return {type, true};
}

void import::bindType(Importer &in, TypeDeclaration &type, syntax::Name name,
                      Entry::Origin origin) {
  in.bindUnique(Namespace::Type, name, &type, origin);
  for (auto [constructor, member] :
       llvm::zip(type.source->constructors, type.members))
    in.bind(Namespace::Constructor, constructor.name.text, &member, origin);
  for (auto [field, member] : llvm::zip(type.source->fields, type.members))
    in.bind(Namespace::Field, field.name.text, &member, origin);
}

static TypeDeclaration *requireType(Importer &in, const Instantiation &how,
                                    syntax::Name name, unsigned arity) {
  auto *found = how.require<TypeDeclaration>(in, Namespace::Type, name);
  if (found && found->getArity() != arity)
    how.reportMismatch(in, name,
                       "the type `" + name.text + "` has " +
                           Twine(found->getArity()) +
                           " parameter(s), but should have " + Twine(arity));
  return found;
}

TypeDefinition::TypeDefinition(Importer &in, TypeDeclaration &type,
                               syntax::Name name, const Instantiation *how)
    : in(in), type(type), loc(in.locate(name.range)) {
  if (!how)
    return;
  equations = how->take(syntax::WithConstraint::Kind::Type, name.text);
  for (const Refinement &equation : equations) {
    loc = in.locate(equation.source->range, *equation.closure.file);
    isSubstituted |= equation.source->isSubstitution;
  }
  if (isSubstituted)
    return;
  Instantiation likeModel = {.implementation = how->model, .blame = how->blame};
  model = requireType(in, likeModel, name, type.getArity());
  if ((implementation = requireType(in, *how, name, type.getArity()))) {
    loc = how->getBlame(in, name.range);
    role = how->role;
    type.isPublic &= role != Role::View;
    if (!type.members.empty() &&
        isUnboxed(*type.source) != isUnboxed(*implementation->source))
      how->reportMismatch(in, name,
                          "only one declaration of the type `" + name.text +
                              "` is unboxed");
    seal = how->getSealAttr(in);
  }
}

static ArrayAttr importConstructors(Importer &in, TypeDeclaration &type,
                                    ArrayRef<StringRef> parameters) {
  ArrayRef<ConstructorDecl> constructors = type.source->constructors;
  checkDistinct(in, Namespace::Constructor, constructors);
  if (llvm::count_if(type.members, [](const Member &each) {
        return each.arity > 0;
      }) > maxBlockConstructors)
    in.error(type.source->range, "a type may have at most " +
                                     Twine(maxBlockConstructors) +
                                     " constructors with arguments");
  SmallVector<Attribute> members;
  for (auto [constructor, member] : llvm::zip(constructors, type.members))
    members.push_back(importConstructor(in, constructor, member, parameters));
  return in.builder.getArrayAttr(members);
}

static void refuseConstraints(Importer &in, const TypeDecl &source) {
  if (!source.constraints.empty())
    in.unsupported(source.constraints.front().range, "type constraints");
}

void TypeDefinition::operator()() {
  const TypeDecl &source = *type.source;
  refuseConstraints(in, source);

  Parameters parameters = importParameters(in, source.parameters);
  static constexpr ml::TypeKind kinds[] = {
      ml::TypeKind::Abstract, ml::TypeKind::Variant, ml::TypeKind::Record,
      ml::TypeKind::Extensible};
  ml::TypeOp op = createTypeOp(in, loc, type, parameters,
                               kinds[static_cast<int>(source.kind)]);
  op.setVariancesAttr(importVariances(in, source.parameters));
  importInjectivity(in, op, source.parameters);
  op.setIsPrivate(source.isPrivate);
  if (source.manifest)
    op.setManifestAttr(TypeAttr::get(
        importClosedType(in, *source.manifest, parameters, source.isPrivate)));
  if (source.kind == TypeDecl::Kind::Record)
    op.setMembersAttr(importFields(in, source.fields, parameters));
  if (source.kind == TypeDecl::Kind::Variant)
    op.setMembersAttr(importConstructors(in, type, parameters));
  complete(op);
}

/// The right side of `with type`, in terms of the parameters of `op`.
static Type importEquation(Importer &in, const Refinement &equation,
                           ml::TypeOp op) {
  ContextGuard guard(in);
  in.enter(equation.closure);
  const TypeDecl &source = *equation.source->type;
  refuseConstraints(in, source);
  if (source.parameters.size() != op.getParams().size())
    in.error(source.range, "in this `with` constraint, the type `" +
                               equation.source->path.str() + "` should have " +
                               Twine(op.getParams().size()) + " parameter(s)");
  Parameters own = importParameters(in, source.parameters);
  return substitute(
      importClosedType(in, *source.manifest, own, source.isPrivate), own,
      getVariables(in, getParameters(op)));
}

void TypeDefinition::equate(ml::TypeOp op, Type manifest, bool isPrivate) {
  bool isAbstract = op.getKind() == ml::TypeKind::Abstract;
  if (TypeAttr earlier = op.getManifestAttr()) {
    // What the type was said to be must still hold of what it now is.
    auto *witness = in.make<Declaration>();
    in.assignSymbol(*witness, type.source->name.text + "'");
    ml::TypeOp check = createTypeOp(in, loc, *witness, getParameters(op),
                                    ml::TypeKind::Abstract);
    check.setManifestAttr(earlier);
    check.setIsPrivate(isAbstract && op.getIsPrivate());
    check.setImplementationAttr(type.symbol);
  }
  op.setManifestAttr(TypeAttr::get(manifest));
  if (isAbstract)
    op.setIsPrivate(isPrivate);
}

void TypeDefinition::complete(ml::TypeOp op) {
  op->setLoc(loc);
  if (model && !op.getManifest())
    equate(op, applyToVariables(in, *model, getParameters(op)),
           /*isPrivate=*/false);
  for (const Refinement &equation : equations)
    equate(op, importEquation(in, equation, op),
           equation.source->type->isPrivate);
  if (implementation)
    describeImplementation(op);

  bool equalsAnother = (op.getManifest() && !op.getIsPrivate()) ||
                       (implementation && !op.getSeal());
  if (type.identity->local && !equalsAnother)
    type.identity->local->types.push_back(type.symbol);
}

void TypeDefinition::describeImplementation(ml::TypeOp op) {
  // A view needs its seal open only to compare definitions, and must still
  // equal its implementation.
  if (role == Role::View && seal && !op.getManifest()) {
    if (op.getKind() == ml::TypeKind::Abstract)
      seal = {};
    else
      op.setManifestAttr(TypeAttr::get(
          applyToVariables(in, *implementation, getParameters(op))));
  }
  op.setImplementationAttr(in.refer(*implementation));
  op.setSealAttr(seal);
  for (auto [member, other] : llvm::zip(type.members, implementation->members))
    describeInlineRecord(member, other, seal);
}

void import::declareTypes(Importer &in, const syntax::TypeItem &item,
                          const Instantiation *how) {
  Closure before = in.capture();
  SmallVector<TypeDefinition, 1> definitions;
  for (const TypeDecl &source : item.declarations) {
    auto [type, isNew] = getOrCreateType(in, source, &item);
    TypeDefinition definition(in, *type, {source.name.text, source.range},
                              item.isSubstitution ? nullptr : how);
    Entry::Origin origin =
        item.isSubstitution ? Entry::Origin::Private : definition.getOrigin();
    bindType(in, *type, source.name, origin);
    type->isPublic &= origin != Entry::Origin::Private;
    if (isNew)
      definitions.push_back(std::move(definition));
    else if (!in.context.group)
      in.force(type->definition);
  }

  ContextGuard guard(in);
  if (!item.isRecursive || item.isSubstitution)
    in.enter(before);
  for (TypeDefinition &definition : definitions) {
    TypeDeclaration &type = definition.getType();
    type.definition = in.schedule(definition, /*emitsTerms=*/false);
    for (Member &member : type.members)
      if (member.inlineRecord)
        member.inlineRecord->definition = type.definition;
  }
  for (TypeDefinition &definition : definitions)
    checkRepresentation(in, definition.getType());
}

FlatSymbolRefAttr import::declareLocalType(Importer &in, syntax::Name name) {
  auto *type = in.make<TypeDeclaration>();
  type->identity = in.makeIdentity();
  type->isType = true;
  in.assignSymbol(*type, name.text);
  createTypeOp(in, in.locate(name.range), *type, {}, ml::TypeKind::Abstract);
  in.bind(Namespace::Type, name.text, type);
  return type->symbol;
}

//===----------------------------------------------------------------------===//
// Exceptions and extensions
//===----------------------------------------------------------------------===//

static ExceptionDeclaration *asException(Member *member) {
  return member && member->isExtension
             ? static_cast<ExceptionDeclaration *>(member->owner)
             : nullptr;
}

ExceptionDeclaration *import::requireException(Importer &in,
                                               const Instantiation &how,
                                               syntax::Name name) {
  if (!how.implementation || !how.implementation->components)
    return nullptr;
  if (const Entry *entry =
          findExtension(*how.implementation->components, name.text))
    return asException(entry->as<Member>());
  how.reportMismatch(in, name,
                     "the exception or extension constructor `" + name.text +
                         "` is required but not provided");
  return nullptr;
}

void import::describeException(Importer &in, ExceptionDeclaration &exception,
                               ExceptionDeclaration &implementation,
                               IntegerAttr seal) {
  auto op = cast<ml::ExceptionOp>(exception.op);
  op.setImplementationAttr(in.refer(implementation));
  op.setSealAttr(seal);
  describeInlineRecord(exception.constructor, implementation.constructor, seal);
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
      properties.extends =
          TypeAttr::get(applyToVariables(in, *extended, parameters));
    properties.constructor =
        source.rebinds
            ? copyConstructor(parameters)
            : importConstructor(in, source, exception.constructor, parameters);

    OpBuilder builder = in.getDeclarationBuilder();
    auto op = ml::ExceptionOp::create(builder, loc, TypeRange(), ValueRange(),
                                      properties);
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
    SmallVector<Type> variables = getVariables(in, parameters), arguments;
    for (Type argument : original.getConstructor().getArgs())
      arguments.push_back(substitute(argument, names, variables));
    return ml::ConstructorAttr::get(in.builder.getContext(),
                                    in.getString(source.name.text), arguments);
  }
};

} // namespace

static StringRef getExceptionText(Importer &in, StringRef name) {
  if (!in.context.exceptionPath.empty())
    return in.save(in.context.exceptionPath + "." + name);
  return in.context.library && name == "Undefined_lazy"
             ? "CamlinternalLazy.Undefined"
             : name;
}

/// Returns the constructor, not yet in scope, or null after an error.
static Member *declareConstructor(Importer &in, const ConstructorDecl &source,
                                  const syntax::TypeExtensionItem *extension,
                                  TypeDeclaration *extended,
                                  const Instantiation *how) {
  auto *exception = in.make<ExceptionDeclaration>();
  ExceptionDefinition definition = {
      in, *exception, source, in.locate(source.range), extension, extended};
  if (source.rebinds) {
    definition.implementation =
        asException(lookupConstructor(in, *source.rebinds));
    if (!definition.implementation) {
      in.error(source.rebinds->range,
               "`" + source.rebinds->str() +
                   "` is neither an exception nor an extension constructor");
      return nullptr;
    }
    exception->constructor = definition.implementation->constructor;
  } else {
    initializeConstructor(in, exception->constructor, source,
                          extension ? extension->path.name : "exn");
    if (how &&
        (definition.implementation = requireException(in, *how, source.name))) {
      definition.loc = how->getBlame(in, source.range);
      definition.seal = how->getSealAttr(in);
    }
  }
  exception->constructor.isPrivate = extension && extension->isPrivate;
  if (definition.implementation &&
      definition.implementation->constructor.isPrivate &&
      !exception->constructor.isPrivate)
    in.error(definition.loc, "the constructor `" + source.name.text +
                                 "` must be private, like its original");
  exception->constructor.owner = exception;
  exception->constructor.isExtension = true;
  exception->text = definition.implementation
                        ? definition.implementation->text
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
  const Entry *earlier =
      findExtension(*in.context.environment.scope, name.text);
  if (earlier && earlier->origin == Entry::Origin::Declared)
    in.error(name.range,
             "the exception or extension constructor `" + name.text +
                 "` is defined twice in the same structure or signature");
  if (member)
    in.bind(Namespace::Constructor, name.text, member);
}

void import::declareException(Importer &in, const ConstructorDecl &source,
                              const Instantiation *how) {
  bindConstructor(in, source.name,
                  declareConstructor(in, source, nullptr, nullptr, how));
}

void import::declareLocalException(Importer &in,
                                   const ConstructorDecl &source) {
  ContextGuard guard(in);
  in.context.exceptionPath = {};
  if (Member *member =
          declareConstructor(in, source, nullptr, nullptr, nullptr))
    in.bind(Namespace::Constructor, source.name.text, member);
}

void import::declareExtension(Importer &in,
                              const syntax::TypeExtensionItem &item,
                              const Instantiation *how) {
  TypeDeclaration *extended = lookupType(in, item.path);
  if (!extended)
    return;
  if (!extended->source || extended->source->kind != TypeDecl::Kind::Open)
    in.error(item.path.range,
             "the type `" + item.path.str() + "` is not extensible");
  else if (extended->source->isPrivate && !how)
    in.error(item.path.range, "the type `" + item.path.str() +
                                  "` is private, and cannot be extended");
  else if (extended->getArity() != item.parameters.size())
    in.error(item.range, "the type `" + item.path.str() + "` has " +
                             Twine(extended->getArity()) + " parameter(s)");

  for (const ConstructorDecl &source : item.constructors)
    bindConstructor(in, source.name,
                    declareConstructor(in, source, &item, extended, how));
}
