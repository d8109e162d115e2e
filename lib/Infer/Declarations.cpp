//===- Declarations.cpp - Reads and checks a module's declarations --------===//

#include "Declarations.h"

#include "llvm/ADT/SCCIterator.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;

StringRef infer::displayName(StringRef symbol) {
  symbol.consume_front("Stdlib.");
  auto [name, number] = symbol.rsplit('/');
  return !number.empty() && llvm::all_of(number, llvm::isDigit) ? name : symbol;
}

void infer::forEachMemberType(Attribute member,
                              function_ref<void(Type)> visit) {
  if (auto field = dyn_cast<ml::FieldAttr>(member))
    return visit(field.getType());
  for (Type arg : cast<ml::ConstructorAttr>(member).getArgs())
    visit(arg);
}

static void forEachChild(Type type, function_ref<void(Type)> visit) {
  type.walkImmediateSubElements([](Attribute) {}, visit);
}

static void forEachTypeOf(Declaration &declaration,
                          function_ref<void(Type)> visit) {
  if (declaration.expansion)
    visit(declaration.expansion);
  if (std::optional<Type> manifest = declaration.op.getManifest())
    visit(*manifest);
  for (Attribute member : declaration.members)
    forEachMemberType(member, visit);
}

//===----------------------------------------------------------------------===//
// Queries
//===----------------------------------------------------------------------===//

Declaration *Declarations::findType(StringRef symbol) const {
  return findType(StringAttr::get(context, symbol));
}

Extension *Declarations::findExtension(StringRef symbol) const {
  return findExtension(StringAttr::get(context, symbol));
}

Declaration *Declarations::resolve(Declaration *declaration) const {
  while (declaration->role == Declaration::Alias) {
    auto named = dyn_cast<ml::ConType>(declaration->expansion);
    if (!named)
      break;
    declaration = findType(named.getSymbol());
  }
  return declaration;
}

/// Renames the quantified variables, so that none is a parameter or stands in
/// an argument.
static Type renameQuantified(Type type, unsigned &count) {
  return type.replace([&](ml::PolyType poly) -> std::pair<Type, WalkResult> {
    MLIRContext *context = poly.getContext();
    Type body = renameQuantified(poly.getBody(), count);
    SmallVector<StringAttr> names(poly.getVars());
    for (StringAttr &name : names) {
      StringAttr old =
          std::exchange(name, StringAttr::get(context, name.getValue() + "'" +
                                                           Twine(++count)));
      body = body.replace([&](ml::VarType var) -> Type {
        return var.getName() == old ? ml::VarType::get(context, name) : var;
      });
    }
    return {ml::PolyType::get(context, names, body), WalkResult::skip()};
  });
}

Type Declarations::substitute(const Declaration &declaration, Type body,
                              ArrayRef<Type> args) {
  if (args.empty())
    return body;
  unsigned renamed = 0;
  return renameQuantified(body, renamed)
      .replace([&](ml::VarType var) -> std::pair<Type, WalkResult> {
        const auto *found = llvm::find(declaration.params, var.getName());
        return {found == declaration.params.end()
                    ? var
                    : args[found - declaration.params.begin()],
                WalkResult::skip()};
      });
}

bool Declarations::listTags(Type type,
                            SmallVectorImpl<WrittenTag> &tags) const {
  if (auto named = dyn_cast<ml::ConType>(type)) {
    Declaration &declaration = *findType(named.getSymbol());
    return declaration.role == Declaration::Alias &&
           listTags(
               substitute(declaration, declaration.expansion, named.getArgs()),
               tags);
  }
  auto variant = dyn_cast<ml::VariantType>(type);
  if (!variant)
    return false;
  for (Type inherited : variant.getInherited())
    if (!listTags(inherited, tags))
      return false;
  for (auto [name, payload] :
       llvm::zip(variant.getTags(), variant.getPayloads()))
    tags.push_back({name, isa<ml::UntypedType>(payload) ? Type() : payload});
  return true;
}

bool Declarations::hasMarks(Type type) {
  if (auto known = marked.find(type); known != marked.end())
    return known->second;
  DenseSet<Type> seen;
  SmallVector<Type> worklist = {type};
  bool found = false;
  while (!worklist.empty() && !found) {
    Type next = worklist.pop_back_val();
    if (!seen.insert(next).second)
      continue;
    found = isa<ml::MarkedType>(next);
    forEachChild(next, [&](Type child) { worklist.push_back(child); });
    if (auto named = dyn_cast<ml::ConType>(next))
      if (Declaration *d = findType(named.getSymbol());
          d->role == Declaration::Alias)
        worklist.push_back(d->expansion);
  }
  return marked[type] = found;
}

//===----------------------------------------------------------------------===//
// Reading
//===----------------------------------------------------------------------===//

void Declarations::declareType(ml::TypeOp op) {
  Declaration &declaration = typeStorage.emplace_back();
  types[op.getSymNameAttr()] = &declaration;
  declaration.op = op;
  SmallVector<Type> args;
  for (auto param : op.getParams().getAsRange<StringAttr>()) {
    // Anonymous parameters must still be told apart.
    if (param.getValue() == "_")
      param = StringAttr::get(context, "_" + Twine(args.size()));
    declaration.params.push_back(param);
    args.push_back(ml::VarType::get(context, param));
  }
  if (std::optional<ArrayAttr> members = op.getMembers())
    declaration.members = members->getValue();
  for (auto [index, member] : llvm::enumerate(declaration.members))
    declaration.memberIndices[isa<ml::FieldAttr>(member)
                                  ? declaration.field(index).getName()
                                  : declaration.constructor(index).getName()] =
        index;

  bool privateAbbreviation =
      op.getIsPrivate() && op.getKind() == ml::TypeKind::Abstract;
  FlatSymbolRefAttr implementation = op.getImplementationAttr();
  if (implementation &&
      (!op.getSeal() || !op.getManifest() || privateAbbreviation)) {
    declaration.role = op.getSeal() ? Declaration::Opaque : Declaration::Alias;
    declaration.expansion =
        ml::ConType::get(context, implementation.getAttr(), args);
  } else if (op.getManifest()) {
    declaration.role =
        privateAbbreviation ? Declaration::Opaque : Declaration::Alias;
    declaration.expansion = *op.getManifest();
  }

  declaration.occurs.assign(args.size(), 0);
  declaration.head.name = op.getSymName();
  declaration.head.declaration = &declaration;
  declaration.head.arity = args.size();
  declaration.head.parameters.resize(args.size());
}

static LogicalResult refuseQuantifier(Location loc) {
  return emitError(loc) << "a quantifier nested in a type is not supported, "
                           "except by the engine 'mlf'";
}

/// In a declaration, OCaml lets only the type of a field have a quantifier.
static bool takesScheme(Attribute member) {
  auto constructor = dyn_cast<ml::ConstructorAttr>(member);
  return constructor &&
         llvm::any_of(constructor.getArgs(), llvm::IsaPred<ml::PolyType>);
}

LogicalResult Declarations::checkWritten(Type type, Location loc) {
  if (!checked.insert(type).second)
    return success();
  if (!ml::isTermType(type))
    return emitError(loc) << "expected an OCaml type, found " << type;
  if (auto named = dyn_cast<ml::ConType>(type)) {
    Declaration *declaration = findType(named.getSymbol());
    if (!declaration)
      return emitError(loc)
             << "unbound type constructor " << named.getSymbol().getValue();
    if (declaration->params.size() != named.getArgs().size())
      return emitError(loc)
             << "the type constructor " << displayName(named.getSymbol())
             << " expects " << declaration->params.size()
             << " argument(s), but is applied to " << named.getArgs().size();
  }
  if (isa<ml::JoinType, ml::MeetType, ml::CellType, ml::ConstraintType,
          ml::WhereType, ml::BoundedType>(type))
    return emitError(loc) << "writing the type " << type << " is not supported";
  if (isa<ml::RecordType>(type))
    return emitError(loc)
           << "writing the type of an undeclared record is not supported";
  bool valid = true;
  forEachChild(type, [&](Type child) {
    if (valid && isa<ml::PolyType>(child) && !nestsQuantifiers)
      valid = succeeded(refuseQuantifier(loc));
    valid = valid && succeeded(checkWritten(child, loc));
  });
  return success(valid);
}

static bool occursFree(StringAttr name, Type type) {
  auto visit = [&](Type part) {
    if (auto poly = dyn_cast<ml::PolyType>(part);
        poly && llvm::is_contained(poly.getVars(), name))
      return WalkResult::skip();
    return part == ml::VarType::get(name.getContext(), name)
               ? WalkResult::interrupt()
               : WalkResult::advance();
  };
  return type.walk<WalkOrder::PreOrder>(visit).wasInterrupted();
}

/// A declaration may mention no variable but its parameters, and that includes
/// the row variable of an open variant type.
LogicalResult Declarations::checkClosed(Type type, ArrayRef<StringAttr> params,
                                        Location loc) {
  SmallVector<StringAttr> bound(params);
  type.walk([&](ml::PolyType poly) {
    for (StringAttr name : poly.getVars())
      if (!occursFree(name, type))
        bound.push_back(name);
  });
  DenseSet<Type> named;
  type.walk([&](ml::AliasType alias) {
    if (llvm::is_contained(bound, alias.getName()))
      named.insert(alias.getBody());
    bound.push_back(alias.getName());
  });
  auto walked = type.walk([&](Type part) {
    auto var = dyn_cast<ml::VarType>(part);
    auto variant = dyn_cast<ml::VariantType>(part);
    if (var && (var.isWildcard() || !llvm::is_contained(bound, var.getName())))
      emitError(loc) << "the type variable '" << var.getName().getValue()
                     << " is unbound in this declaration";
    else if (variant && variant.getBound() != ml::VariantBound::Exact &&
             !named.contains(part))
      emitError(loc) << "a row variable is unbound in this declaration";
    else
      return WalkResult::advance();
    return WalkResult::interrupt();
  });
  return failure(walked.wasInterrupted());
}

LogicalResult Declarations::checkType(Declaration &declaration) {
  ml::TypeOp op = declaration.op;
  if (FlatSymbolRefAttr name = op.getImplementationAttr()) {
    Declaration *implementation = findType(name.getAttr());
    if (implementation &&
        implementation->params.size() != declaration.params.size())
      return emitError(op.getLoc())
             << "signature mismatch: the type " << displayName(op.getSymName())
             << " has a different number of parameters in the implementation";
    if (!implementation)
      return emitError(op.getLoc())
             << "unbound type constructor " << name.getValue();
  }
  auto row =
      dyn_cast_or_null<ml::VariantType>(op.getManifest().value_or(Type()));
  if (op.getIsPrivate() && row && row.getBound() != ml::VariantBound::Exact)
    return emitError(op.getLoc()) << "private row types are not supported";
  if (!nestsQuantifiers &&
      (isa_and_present<ml::PolyType>(op.getManifest().value_or(Type())) ||
       llvm::any_of(declaration.members, takesScheme)))
    return refuseQuantifier(op.getLoc());
  bool valid = true;
  forEachTypeOf(declaration, [&](Type type) {
    valid = valid && succeeded(checkWritten(type, op.getLoc())) &&
            succeeded(checkClosed(type, declaration.params, op.getLoc()));
  });
  return success(valid);
}

LogicalResult Declarations::checkExtension(Extension &extension) {
  ml::ExceptionOp op = extension.op;
  Type extended = op.getExtends().value_or(
      ml::ConType::get(context, StringAttr::get(context, "exn"), {}));
  if (failed(checkWritten(extended, op.getLoc())))
    return failure();
  auto named = dyn_cast<ml::ConType>(extended);
  extension.extended = named ? resolve(findType(named.getSymbol())) : nullptr;
  if (!named || extension.extended->op.getKind() != ml::TypeKind::Extensible ||
      extension.extended->params.size() != named.getArgs().size() ||
      !llvm::all_of(named.getArgs(), llvm::IsaPred<ml::VarType>))
    return emitError(op.getLoc()) << "this type is not extensible";
  for (Type arg : named.getArgs())
    extension.params.push_back(cast<ml::VarType>(arg).getName());
  if (!nestsQuantifiers && takesScheme(op.getConstructor()))
    return refuseQuantifier(op.getLoc());
  for (Type arg : op.getConstructor().getArgs())
    if (failed(checkWritten(arg, op.getLoc())) ||
        failed(checkClosed(arg, extension.params, op.getLoc())))
      return failure();

  // The type's variance was promised before this constructor was known.
  Declaration own;
  own.params = extension.params;
  SmallVector<uint8_t, 2> found(own.params.size());
  for (Type arg : op.getConstructor().getArgs())
    noteOccurrences(own, arg, Positive, found);
  for (auto [index, allowed] : llvm::enumerate(extension.extended->occurs))
    if (found[index] & ~allowed & ~Weakly)
      return emitError(op.getLoc())
             << "parameter " << index + 1 << " of the type "
             << displayName(named.getSymbol())
             << " does not have the variance that is declared";

  extension.root = &extension;
  for (size_t steps = 0;
       FlatSymbolRefAttr name = extension.root->op.getImplementationAttr();) {
    extension.root = findExtension(name.getAttr());
    if (!extension.root || ++steps > extensions.size())
      return emitError(op.getLoc())
             << "unbound constructor " << name.getValue();
    if (!extension.implementation)
      extension.implementation = extension.root;
  }
  return success();
}

namespace {
/// The graph of which declarations mention which. The root mentions them all.
struct Mentions {
  Declaration *declaration = nullptr;
  std::vector<const Mentions *> mentioned;
};
} // namespace

template <>
struct llvm::GraphTraits<const Mentions *> {
  using NodeRef = const Mentions *;
  using ChildIteratorType = std::vector<const Mentions *>::const_iterator;
  static NodeRef getEntryNode(NodeRef root) { return root; }
  static ChildIteratorType child_begin(NodeRef node) {
    return node->mentioned.begin();
  }
  static ChildIteratorType child_end(NodeRef node) {
    return node->mentioned.end();
  }
};

void Declarations::findGroups() {
  DenseMap<Declaration *, Mentions> graph(typeStorage.size());
  for (Declaration &declaration : typeStorage)
    graph[&declaration].declaration = &declaration;
  Mentions root;
  for (Declaration &declaration : typeStorage) {
    Mentions &from = graph.find(&declaration)->second;
    root.mentioned.push_back(&from);
    auto note = [&](Type type, auto &recurse) -> void {
      if (auto named = dyn_cast<ml::ConType>(type))
        from.mentioned.push_back(
            &graph.find(findType(named.getSymbol()))->second);
      forEachChild(type, [&](Type child) { recurse(child, recurse); });
    };
    forEachTypeOf(declaration, [&](Type type) { note(type, note); });
  }
  for (auto scc = llvm::scc_begin<const Mentions *>(&root); !scc.isAtEnd();
       ++scc) {
    if (scc->front() == &root)
      continue;
    auto &group = groups.emplace_back();
    for (const Mentions *member : *scc) {
      group.push_back(member->declaration);
      member->declaration->recursive = scc.hasCycle();
    }
  }
}

/// An abbreviation may reach itself only through a variant's payload, or, with
/// recursive types, through any constructor. Its parameters must not change.
LogicalResult Declarations::checkCycles(Declaration &start,
                                        bool recursiveTypes) {
  DenseSet<std::pair<Type, unsigned>> seen;
  // A private abbreviation can be opened by `:>`, even behind a signature.
  auto bodyOf = [](Declaration &declaration) {
    return declaration.role == Declaration::Alias
               ? declaration.expansion
               : declaration.op.getManifest().value_or(declaration.expansion);
  };
  bool cyclic = false, irregular = false, recursive = false;
  auto visit = [&](Type type, bool guarded, auto &recurse) -> void {
    if (cyclic || irregular || !seen.insert({type, guarded}).second)
      return;
    irregular = seen.size() > 100'000;
    if (auto variant = dyn_cast<ml::VariantType>(type)) {
      for (Type inherited : variant.getInherited())
        recurse(inherited, guarded, recurse);
      for (Type payload : variant.getPayloads())
        recurse(payload, true, recurse);
      return;
    }
    auto named = dyn_cast<ml::ConType>(type);
    Declaration *declaration = named ? findType(named.getSymbol()) : nullptr;
    if (declaration == &start) {
      recursive = true;
      cyclic = !guarded;
      for (auto [arg, param] : llvm::zip(named.getArgs(), start.params))
        irregular |= arg != ml::VarType::get(context, param);
    } else if (declaration && (declaration->role == Declaration::Alias ||
                               declaration->op.getManifest())) {
      recurse(substitute(*declaration, bodyOf(*declaration), named.getArgs()),
              guarded, recurse);
    } else {
      bool guards = recursiveTypes && !isa<ml::MarkedType, ml::AliasType>(type);
      forEachChild(type, [&](Type child) {
        recurse(child, guarded || guards, recurse);
      });
    }
  };
  visit(bodyOf(start), false, visit);
  start.recursive = recursive;
  if (cyclic || irregular)
    return emitError(start.op.getLoc())
           << "the type abbreviation " << displayName(start.op.getSymName())
           << (cyclic ? " is cyclic"
                      : " is not regular: it mentions itself with other "
                        "arguments");
  return success();
}

LogicalResult Declarations::read(ModuleOp module, ArrayRef<StringAttr> newtypes,
                                 bool recursiveTypes) {
  for (Operation &op : *module.getBody()) {
    if (auto type = dyn_cast<ml::TypeOp>(op))
      declareType(type);
    if (auto exception = dyn_cast<ml::ExceptionOp>(op)) {
      Extension &extension = extensionStorage.emplace_back();
      extension.op = exception;
      extension.label = 2 * extensionStorage.size();
      extensions[exception.getSymNameAttr()] = &extension;
    }
  }
  for (StringAttr symbol : newtypes)
    if (Declaration *declaration = findType(symbol);
        declaration && declaration->role == Declaration::Nominal &&
        declaration->op.getKind() == ml::TypeKind::Abstract &&
        declaration->params.empty() && !declaration->op.getLibrary())
      declaration->role = Declaration::Newtype;

  for (Declaration &declaration : typeStorage)
    if (failed(checkType(declaration)))
      return failure();
  for (Declaration &declaration : typeStorage)
    if (declaration.op.getIsPrivate()) {
      declaration.isPrivate = true;
      forEachTypeOf(declaration, [&](Type type) {
        auto named = dyn_cast<ml::ConType>(type);
        Declaration *argument = named ? findType(named.getSymbol()) : nullptr;
        if (argument && argument->op.getKind() == ml::TypeKind::InlineRecord)
          argument->isPrivate = true;
      });
    }
  findGroups();
  for (Declaration &declaration : typeStorage)
    if (declaration.recursive && declaration.expansion &&
        failed(checkCycles(declaration,
                           recursiveTypes ||
                               declaration.role != Declaration::Alias)))
      return failure();
  for (ArrayRef<Declaration *> group : groups)
    if (failed(inferVariances(group)))
      return failure();
  for (Extension &extension : extensionStorage)
    if (failed(checkExtension(extension)))
      return failure();
  return success();
}
