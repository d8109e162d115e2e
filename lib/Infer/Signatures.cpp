//===- Signatures.cpp - Checks implementations against signatures ---------===//
//
// Signatures are matched on shapes. Levels follow the implementation: an
// abstract type has the slots of what it hides, so it hides no flow.
//
//===----------------------------------------------------------------------===//

#include "Generator.h"
#include "MLF/WrittenTypes.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;

/// A functor that was sealed along with some types is given arguments that name
/// them, and its body sees through them.
Shape Generator::openSeal(Shape shape, uint64_t seal) {
  auto isSealed = [&](Shape part) {
    Declaration *type = declarationOf(part);
    return type && type->op.getSeal() == seal;
  };
  const Head *head = headOf(shape);
  if (!head || head->hasRow() || !mentions(shape, isSealed))
    return shape;
  if (resolution)
    resolution->transparentSeals.insert(seal);
  if (isSealed(shape))
    return openSeal(shapeOf(reveal(solver.fresh(shape))), seal);
  SmallVector<Shape> args;
  for (unsigned i = 0; i < head->arity; ++i)
    args.push_back(solver.argument(shape, i));
  for (Shape &arg : args)
    if (!mentions(arg, [&](Shape part) {
          return part == solver.representative(shape);
        }))
      arg = openSeal(arg, seal);
  return solver.makeShape(*head, args);
}

void Generator::typeSeal(ml::SealOp op) {
  solver.enterLet();
  because(op, Rule::Copy);
  Node implementation = infer(op.getImplementation());
  SmallVector<Shape> rigid;
  TypeScope outside{.rigid = &rigid};
  Shape declared = readType(op, op.getDeclared(), outside);

  // The same variables, with this seal's types opened. A name that `as` gives
  // stands for another type there.
  TypeScope inside{.anonymous = outside.anonymous, .openSeal = op.getSeal()};
  for (auto [name, shape] : outside.variables)
    if (!headOf(shape))
      inside.variables[name] = shape;
  Shape opened =
      op.getSeal() ? readType(op, op.getDeclared(), inside) : declared;

  bool fits = solver.unify(
      op.getSeal() ? openSeal(shapeOf(implementation), *op.getSeal())
                   : shapeOf(implementation),
      opened);
  std::string subject =
      ("signature mismatch: the value " + op.getName() + " has type ").str();
  if (!fits)
    reportClash(op, subject, shapeOf(implementation),
                " but the signature says ", declared);
  for (Shape variable : rigid)
    if (!solver.release(variable))
      mismatch(op) << "signature mismatch: the value " << op.getName()
                   << " has a type that cannot be generalized to "
                   << TypeWriter(declarations, solver, context).print(declared);

  Node sealed = solver.fresh(declared);
  Conversion conversion{op, op.getSeal()};
  if (policy && !failed)
    convert(implementation, sealed, conversion);
  applyMarks(op, op.getDeclared(), sealed);
  generalize(op, sealed, {}, /*expansive=*/false);

  // A primitive's rule still applies if the signature hides none of its types.
  Variable original = variables.lookup(op.getImplementation());
  if (Value same = resolve(op.getImplementation().getDefiningOp()))
    original = variables.lookup(same);
  if (original.primitive && !declarations.hasMarks(op.getDeclared()) &&
      arityOf(original.declared) == arityOf(op.getDeclared()) &&
      !mentions(declared, [&](Shape shape) {
        Declaration *type = declarationOf(shape);
        return type && type->role == Declaration::Opaque &&
               type->op.getSeal() == op.getSeal() &&
               type->op.getKind() == ml::TypeKind::Abstract;
      })) {
    variables[op].primitive = original.primitive;
    variables[op].declared = op.getDeclared();
  }
}

namespace {
/// Compares the types that two declarations write, parameter for parameter.
struct Comparison {
  Declarations &declarations;
  Operation *op;
  ShapeReader &reader;
  solver::Solver &solver;
  ArrayRef<StringAttr> params, otherParams;
  std::optional<uint64_t> seal;

  bool same(Type type, Type other) const {
    if (hasQuantifier(declarations, type) || hasQuantifier(declarations, other))
      return haveSameGraph(declarations, op, {type, params, seal},
                           {other, otherParams});
    TypeScope scope{.openSeal = seal}, otherScope;
    auto share = [&](ArrayRef<StringAttr> names,
                     ArrayRef<StringAttr> otherNames) {
      for (auto [name, otherName] : llvm::zip(names, otherNames))
        scope.variables[name] = otherScope.variables[otherName] =
            solver.rigidShape(Kind::Type);
      return names.size() == otherNames.size();
    };
    auto quantified = [](Type each) {
      auto poly = dyn_cast<ml::PolyType>(each);
      return poly ? poly.getVars() : ArrayRef<StringAttr>();
    };
    if (!share(params, otherParams) ||
        !share(quantified(type), quantified(other)))
      return false;
    Shape shape = reader.read(type, scope),
          otherShape = reader.read(other, otherScope);
    return shape && otherShape && solver.unify(shape, otherShape);
  }

  bool same(Attribute member, Attribute other) const {
    auto field = dyn_cast<ml::FieldAttr>(member),
         otherField = dyn_cast<ml::FieldAttr>(other);
    if (field || otherField)
      return field && otherField && field.getName() == otherField.getName() &&
             field.getIsMutable() == otherField.getIsMutable() &&
             same(field.getType(), otherField.getType());
    auto constructor = cast<ml::ConstructorAttr>(member),
         otherConstructor = cast<ml::ConstructorAttr>(other);
    return constructor.getName() == otherConstructor.getName() &&
           same(constructor.getArgs(), otherConstructor.getArgs());
  }

  template <typename T>
  bool same(ArrayRef<T> all, ArrayRef<T> others) const {
    return all.size() == others.size() &&
           std::equal(all.begin(), all.end(), others.begin(),
                      [&](T a, T b) { return same(a, b); });
  }
};
} // namespace

/// Lists the levels of each mark in a type, with a null for each other part.
static void listMarks(Declarations &declarations, Type type,
                      SmallVectorImpl<Attribute> &marks) {
  auto named = dyn_cast<ml::ConType>(type);
  Declaration *alias =
      named ? declarations.findType(named.getSymbol()) : nullptr;
  if (!declarations.hasMarks(type))
    return marks.push_back({});
  if (alias && alias->role == Declaration::Alias && !alias->recursive)
    return listMarks(
        declarations,
        Declarations::substitute(*alias, alias->expansion, named.getArgs()),
        marks);
  auto mark = dyn_cast<ml::MarkedType>(type);
  marks.push_back(mark ? mark.getLevels() : Attribute());
  type.walkImmediateSubElements(
      [](Attribute) {},
      [&](Type part) { listMarks(declarations, part, marks); });
}

void Generator::checkDescription(Declaration &declaration) {
  ml::TypeOp op = declaration.op;
  auto applied = [&](Declaration &type) -> Type {
    SmallVector<Type> args;
    for (StringAttr param : type.params)
      args.push_back(ml::VarType::get(context, param));
    return ml::ConType::get(context, type.op.getSymNameAttr(), args);
  };
  auto sameMembers = [&](Declaration &other, std::optional<uint64_t> seal) {
    Comparison comparison{declarations,       op,           reader, solver,
                          declaration.params, other.params, seal};
    return op.getKind() == other.op.getKind() &&
           (op.getIsPrivate() || !other.op.getIsPrivate()) &&
           comparison.same(declaration.members, other.members);
  };
  // A type that equals another has the other's marks, and so can have no
  // others.
  auto checkMarks = [&](Declaration &other, bool withManifest) {
    auto marksOf = [&](Declaration &type, Type body) {
      SmallVector<Attribute> marks;
      if (withManifest)
        listMarks(declarations, body, marks);
      for (Attribute member :
           declaration.members.empty() ? declaration.members : type.members)
        forEachMemberType(
            member, [&](Type each) { listMarks(declarations, each, marks); });
      return marks;
    };
    SmallVector<Attribute> marks =
        marksOf(declaration, op.getManifest().value_or(Type()));
    if (llvm::any_of(marks, [](Attribute mark) { return mark; }) &&
        marks != marksOf(other, applied(other)))
      error(op) << "the flow marks of the type " << displayName(op.getSymName())
                << " must also stand in the type that it equals";
  };
  bool abstract = op.getKind() == ml::TypeKind::Abstract;
  std::optional<Type> manifest = op.getManifest();
  if (manifest) {
    TypeScope scope;
    readType(op, *manifest, scope);
  }
  for (Attribute member : declaration.members)
    forEachMemberType(member, [&](Type type) {
      TypeScope scope;
      if (isa<ml::VariantType>(type))
        readType(op, type, scope);
    });

  if (manifest && !abstract) {
    auto named = dyn_cast<ml::ConType>(*manifest);
    Declaration *original =
        named ? declarations.findType(named.getSymbol()) : nullptr;
    if (!original ||
        named.getArgs() != cast<ml::ConType>(applied(declaration)).getArgs() ||
        !sameMembers(*original, std::nullopt))
      error(op) << "this definition of " << displayName(op.getSymName())
                << " does not match that of the type it equals";
    else
      checkMarks(*original, /*withManifest=*/false);
  }
  if (!op.getImplementation())
    return;

  Declaration &implementation =
      *declarations.findType(op.getImplementationAttr().getAttr());
  if (!op.getSeal() && survey.marked)
    checkMarks(implementation, manifest.has_value());
  bool fits = abstract || sameMembers(implementation, op.getSeal());
  if (manifest) {
    Declaration &resolved = *declarations.resolve(&implementation);
    auto equals = [&](Declaration &other, Type type) {
      return Comparison{declarations,       op,           reader,      solver,
                        declaration.params, other.params, op.getSeal()}
          .same(*manifest, type);
    };
    fits &= equals(implementation, applied(implementation)) ||
            (op.getIsPrivate() && resolved.op.getIsPrivate() &&
             resolved.op.getManifest() &&
             equals(resolved, *resolved.op.getManifest()));
  }
  if (StringAttr variances = op.getVariancesAttr())
    for (auto [written, occurs] :
         llvm::zip(variances.getValue(), implementation.occurs))
      fits &= !(occurs & (written == '+'   ? Negative
                          : written == '-' ? Positive
                                           : 0));
  if (!fits)
    error(op) << "signature mismatch: the type " << displayName(op.getSymName())
              << " is not declared as the signature says";
}

void Generator::checkDescription(Extension &extension) {
  Extension *implementation = extension.implementation;
  if (!implementation)
    return;
  Comparison comparison{declarations,
                        extension.op,
                        reader,
                        solver,
                        extension.params,
                        implementation->params,
                        extension.op.getSeal()};
  std::optional<Type> extends = extension.op.getExtends(),
                      other = implementation->op.getExtends();
  if (!comparison.same(extension.op.getConstructor().getArgs(),
                       implementation->op.getConstructor().getArgs()) ||
      !(extends && other ? comparison.same(*extends, *other)
                         : extension.extended == implementation->extended))
    error(extension.op) << "signature mismatch: the constructor "
                        << extension.op.getConstructor().getName().getValue()
                        << " is not declared as the signature says";
}

bool Generator::checkDeclarations() {
  for (Declaration &declaration : declarations.allTypes())
    if (!failed)
      checkDescription(declaration);
  for (Extension &extension : declarations.allExtensions()) {
    extension.manyInstances =
        survey.repeatedExceptions.contains(extension.op.getSymNameAttr());
    checkDescription(extension);
  }
  return !failed;
}
