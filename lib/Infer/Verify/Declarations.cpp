//===- Declarations.cpp - Variances, and what signatures declare ----------===//

#include "Types.h"

#include "sluice/Dialect/XMLF/XMLF.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::verify;

Types::Types(ModuleOp module) : context(module.getContext()) {
  for (ml::TypeOp op : module.getOps<ml::TypeOp>())
    symbols[op.getSymNameAttr()] = &declared.emplace_back(Declared{op});
  for (Declared &type : declared) {
    ml::TypeOp op = type.op;
    type.parameters.resize(op.getParams().size());
    bool abbreviates =
        op.getManifest() &&
        !(op.getIsPrivate() && op.getKind() == ml::TypeKind::Abstract);
    type.isTransparent =
        abbreviates || (op.getImplementation() &&
                        (!op.getSeal() || op->hasAttr(xmlf::openedName)));
    if (op.getImplementation() && !(abbreviates && op.getSeal()))
      type.implementation = findDeclared(op.getImplementationAttr().getAttr());
  }
  findDependences();
}

//===----------------------------------------------------------------------===//
// Variances
//===----------------------------------------------------------------------===//

static constexpr Dependence covariant{true, false, false},
    contravariant{false, true, true}, invariant{true, true, true};

static Dependence getPromise(ml::TypeOp op, size_t index) {
  StringRef sign = op.getVariances().value_or("").substr(index, 1);
  return sign == "+" ? covariant : sign == "-" ? contravariant : invariant;
}

/// The dependence through `outer` and then `inner`.
static Dependence operator*(Dependence outer, Dependence inner) {
  return {(outer.grows && inner.grows) || (outer.shrinks && inner.shrinks),
          (outer.grows && inner.shrinks) || (outer.shrinks && inner.grows),
          outer.isUsed() && inner.isUsed() && (outer.isWeak || inner.isWeak)};
}

static Dependence operator+(Dependence a, Dependence b) {
  return {a.grows || b.grows, a.shrinks || b.shrinks, a.isWeak || b.isWeak};
}

using Symbols = DenseMap<StringAttr, Declared *>;

static Dependence dependenceOf(Type type, Attribute name,
                               const Symbols &symbols) {
  if (auto variable = dyn_cast<ml::VarType>(type))
    return variable.getName() == name ? covariant : Dependence();
  if (auto alias = dyn_cast<ml::AliasType>(type);
      alias && alias.getName() == name)
    return invariant;
  auto named = dyn_cast<ml::ConType>(type);
  Declared *head = named ? symbols.lookup(named.getSymbol()) : nullptr;
  Dependence sum;
  size_t index = 0;
  type.walkImmediateSubElements(
      [](Attribute) {},
      [&](Type part) {
        Dependence step = covariant;
        if (head && index < head->parameters.size())
          step = head->parameters[index];
        else if (isa<ml::ArrowType>(type) && index == 0)
          step = contravariant;
        sum = sum + step * dependenceOf(part, name, symbols);
        ++index;
      });
  return sum;
}

static Dependence dependenceOf(Declared &type, size_t index,
                               const Symbols &symbols) {
  ml::TypeOp op = type.op;
  Attribute name = op.getParams()[index];
  if (type.isTransparent && !type.implementation)
    return op.getManifest() ? dependenceOf(*op.getManifest(), name, symbols)
                            : invariant;
  if (type.isTransparent && index < type.implementation->parameters.size())
    return type.implementation->parameters[index];
  if (op.getKind() == ml::TypeKind::Abstract ||
      op.getKind() == ml::TypeKind::Extensible)
    return getPromise(op, index);
  Dependence sum;
  for (Attribute member : type.getMembers()) {
    if (auto field = dyn_cast<ml::FieldAttr>(member))
      sum = sum + (field.getIsMutable() ? invariant : covariant) *
                      dependenceOf(field.getType(), name, symbols);
    else
      for (Type argument : cast<ml::ConstructorAttr>(member).getArgs())
        sum = sum + dependenceOf(argument, name, symbols);
  }
  return sum;
}

void Types::findDependences() {
  for (bool grew = true; std::exchange(grew, false);)
    for (Declared &type : declared)
      for (auto [index, known] : llvm::enumerate(type.parameters)) {
        Dependence found = dependenceOf(type, index, symbols);
        grew |= std::exchange(known, found) != found;
      }
}

//===----------------------------------------------------------------------===//
// Descriptions
//===----------------------------------------------------------------------===//

Node *verify::readExtended(ml::ExceptionOp exception, Types &types,
                           Names &names) {
  std::optional<Type> extended = exception.getExtends();
  return extended ? types.read(*extended, names) : types.predefined("exn");
}

namespace {
/// Compares a description with its implementation, each under its own names.
struct Agreement {
  Types &types;
  Names mine{}, theirs{};

  bool operator()(Type type, Type other) {
    if (types.hasQuantifiers)
      return types.isEqual(types.read(type, mine), types.read(other, theirs));
    Scheme scheme = types.readScheme(type, mine, Node::Rigid),
           otherScheme = types.readScheme(other, theirs, Node::Flexible);
    auto equal = [&](Node *a, Node *b) { return types.isEqual(a, b); };
    return llvm::equal(scheme.variables, otherScheme.variables, equal) &&
           equal(scheme.body, otherScheme.body);
  }

  bool operator()(Attribute member, Attribute other) {
    if (auto field = dyn_cast<ml::FieldAttr>(member)) {
      auto otherField = dyn_cast<ml::FieldAttr>(other);
      return otherField && field.getName() == otherField.getName() &&
             field.getIsMutable() == otherField.getIsMutable() &&
             (*this)(field.getType(), otherField.getType());
    }
    auto constructor = dyn_cast<ml::ConstructorAttr>(other);
    return constructor &&
           constructor.getName() ==
               cast<ml::ConstructorAttr>(member).getName() &&
           takeSameArguments(cast<ml::ConstructorAttr>(member), constructor);
  }

  bool takeSameArguments(ml::ConstructorAttr one, ml::ConstructorAttr other) {
    return llvm::equal(one.getArgs(), other.getArgs(), std::ref(*this));
  }
};
} // namespace

static bool fitsImplementation(Declared &type, Types &types) {
  ml::TypeOp op = type.op;
  Agreement agree{types};
  Node *self = types.applyToVariables(type, agree.mine);
  Node *hidden = types.apply(
      types.findDeclared(op.getImplementationAttr().getAttr()), self->parts);
  if (!hidden->declared)
    return false;
  Declared &implementation = *hidden->declared;
  Types::bindParameters(hidden, agree.theirs);

  for (auto [index, actual] : llvm::enumerate(implementation.parameters)) {
    Dependence promise = getPromise(op, index);
    if ((actual.grows && !promise.grows) ||
        (actual.shrinks && !promise.shrinks))
      return false;
  }
  llvm::SaveAndRestore seal(types.openSeal, op.getSeal());
  if (std::optional<Type> written = op.getManifest()) {
    Node *manifest = types.read(*written, agree.mine);
    if (!(op.getIsPrivate() ? types.isSubtype(hidden, manifest)
                            : types.isEqual(hidden, manifest)))
      return false;
  }
  return op.getKind() == ml::TypeKind::Abstract ||
         (op.getKind() == implementation.op.getKind() &&
          llvm::equal(type.getMembers(), implementation.getMembers(),
                      std::ref(agree)));
}

static bool fitsImplementation(ml::ExceptionOp op, ml::ExceptionOp other,
                               Types &types) {
  llvm::SaveAndRestore seal(types.openSeal, op.getSeal());
  Agreement agree{types, {}, {Node::Flexible}};
  return other &&
         types.isEqual(readExtended(op, types, agree.mine),
                       readExtended(other, types, agree.theirs)) &&
         agree.takeSameArguments(op.getConstructor(), other.getConstructor());
}

LogicalResult verify::checkDeclarations(ModuleOp module, Types &types) {
  auto reject = [&](Operation *op, StringRef name) -> LogicalResult {
    return emitError(op->getLoc())
           << "ill-typed IR: " << name << " does not fit what it describes";
  };
  for (Declared &type : types.getDeclared())
    if (type.op.getImplementation() && !fitsImplementation(type, types))
      return reject(type.op, type.op.getSymName());
  SymbolTable symbols(module);
  for (ml::ExceptionOp op : module.getOps<ml::ExceptionOp>())
    if (std::optional<StringRef> name = op.getImplementation();
        name &&
        !fitsImplementation(op, symbols.lookup<ml::ExceptionOp>(*name), types))
      return reject(op, op.getSymName());
  return success();
}
