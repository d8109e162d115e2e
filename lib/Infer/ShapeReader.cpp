//===- ShapeReader.cpp - Written types as shapes --------------------------===//

#include "Types.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;

Shape ShapeReader::constant(Head::Form form) {
  return solver.makeShape(declarations.builtin(form), {});
}

Shape ShapeReader::entry(Shape presence, Shape payload) {
  Shape arity = constant(payload ? Head::Present : Head::NoPayload);
  return solver.makeShape(declarations.builtin(Head::Entry),
                          {presence, payload ? payload : arity, arity});
}

Shape ShapeReader::closedRow() {
  return solver.closedRow(declarations.builtin(Head::Entry),
                          constant(Head::Absent));
}

Shape ShapeReader::variant(Shape row) {
  return solver.makeShape(declarations.builtin(Head::Variant), row);
}

Shape ShapeReader::fail(const Twine &why) {
  if (problem.empty())
    problem = why.str();
  ++dependentParts;
  return solver.freshShape();
}

Shape ShapeReader::variable(StringAttr name, TypeScope &scope, bool flexible) {
  ++dependentParts;
  TypeScope *home = &scope;
  for (; !home->variables.contains(name) && home->outer; home = home->outer)
    ;
  Shape &shape = home->variables[name];
  if (!shape)
    shape =
        home->rigid && !flexible
            ? home->rigid->emplace_back(solver.rigidShape(Kind::Type))
            : solver.freshShape(Kind::Type, home->rank.value_or(solver.rank()));
  return shape;
}

Shape ShapeReader::anonymous(Kind kind, TypeScope &scope) {
  ++dependentParts;
  if (scope.nextAnonymous == scope.anonymous.size())
    scope.anonymous.push_back(
        scope.rigid ? scope.rigid->emplace_back(solver.rigidShape(kind))
                    : solver.freshShape(kind));
  return scope.anonymous[scope.nextAnonymous++];
}

Shape ShapeReader::readNamed(ml::ConType type, TypeScope &scope,
                             const Expansion *expanding) {
  Declaration &declaration = *declarations.findType(type.getSymbol());
  if (declaration.role == Declaration::Newtype) {
    ++dependentParts;
    return declaration.local ? solver.shapeOf(declaration.local)
                             : solver.makeShape(declaration.head, {});
  }
  SmallVector<Shape, 4> args;
  for (Type arg : type.getArgs())
    args.push_back(read(arg, scope, expanding));
  bool opened = scope.openSeal && declaration.op.getSeal() == scope.openSeal;
  if (declaration.role != Declaration::Alias && !opened)
    return solver.makeShape(declaration.head, args);

  constexpr unsigned expansionLimit = 100'000;
  if (++expansions > expansionLimit)
    return fail("this type expands to more than the limit of " +
                Twine(expansionLimit) + " abbreviations");
  TypeScope inner{.openSeal = scope.openSeal};
  for (auto [param, arg] : llvm::zip(declaration.params, args))
    inner.variables[param] = arg;
  if (!declaration.recursive)
    return read(declaration.expansion, inner, expanding);

  ++dependentParts;
  for (const Expansion *outer = expanding; outer; outer = outer->outer)
    if (outer->declaration == &declaration)
      return outer->shape;
  Expansion expansion{&declaration, solver.freshShape(), expanding};
  if (!solver.unify(expansion.shape,
                    read(declaration.expansion, inner, &expansion)))
    return fail("the type abbreviation " + displayName(type.getSymbol()) +
                " is cyclic");
  return expansion.shape;
}

Shape ShapeReader::readVariant(ml::VariantType type, TypeScope &scope,
                               const Expansion *expanding) {
  // A closed row gains entries with variables when it meets other tags.
  ++dependentParts;
  SmallVector<WrittenTag> tags;
  if (!declarations.listTags(type, tags))
    return fail("a variant type can only include other variant types");
  for (StringAttr required : type.getRequired())
    if (llvm::none_of(tags,
                      [&](WrittenTag tag) { return tag.name == required; }))
      return fail("the tag `" + required.getValue() +
                  " is required but not allowed");

  Shape row = type.getBound() == ml::VariantBound::AtLeast
                  ? anonymous(Kind::Row, scope)
                  : closedRow();
  SmallDenseMap<StringAttr, Shape> payloads;
  for (WrittenTag tag : tags) {
    Shape payload = tag.payload ? read(tag.payload, scope, expanding) : Shape();
    if (auto [known, added] = payloads.try_emplace(tag.name, payload); !added) {
      if (!known->second != !payload ||
          (payload && !solver.unify(known->second, payload)))
        return fail("the tag `" + tag.name.getValue() +
                    " is given two different types");
      continue;
    }
    bool optional = type.getBound() == ml::VariantBound::AtMost &&
                    !llvm::is_contained(type.getRequired(), tag.name);
    Shape presence =
        optional ? anonymous(Kind::Type, scope) : constant(Head::Present);
    row = solver.makeRow(declarations.tagLabel(tag.name),
                         entry(presence, payload), row);
  }
  return variant(row);
}

Shape ShapeReader::readAlias(ml::AliasType type, TypeScope &scope,
                             const Expansion *expanding) {
  Shape name = variable(type.getName(), scope, /*flexible=*/true);
  if (!solver.unify(name, read(type.getBody(), scope, expanding)))
    return fail("the alias '" + type.getName().getValue() +
                " does not fit its type");
  return name;
}

Shape ShapeReader::readUncached(Type type, TypeScope &scope,
                                const Expansion *expanding) {
  if (auto named = dyn_cast<ml::ConType>(type))
    return readNamed(named, scope, expanding);
  if (auto arrow = dyn_cast<ml::ArrowType>(type)) {
    Shape param = read(arrow.getParam(), scope, expanding);
    if (arrow.getLabel().getValue().starts_with("?"))
      param = solver.makeShape(declarations.findType("option")->head, param);
    return solver.makeShape(declarations.arrow(arrow.getLabel()),
                            {param, read(arrow.getResult(), scope, expanding)});
  }
  if (auto product = dyn_cast<ml::ProductType>(type)) {
    SmallVector<Shape, 4> parts;
    for (Type part : product.getParts())
      parts.push_back(read(part, scope, expanding));
    return solver.makeShape(declarations.tuple(parts.size()), parts);
  }
  if (auto marked = dyn_cast<ml::MarkedType>(type))
    return read(marked.getBody(), scope, expanding);
  if (auto variant = dyn_cast<ml::VariantType>(type))
    return readVariant(variant, scope, expanding);
  if (auto alias = dyn_cast<ml::AliasType>(type))
    return readAlias(alias, scope, expanding);
  if (auto poly = dyn_cast<ml::PolyType>(type)) {
    // A nested quantifier stands for an instance, which says enough to resolve.
    TypeScope inner{.outer = &scope, .openSeal = scope.openSeal};
    for (StringAttr name : poly.getVars())
      inner.variables[name] = solver.freshShape();
    ++dependentParts;
    return read(poly.getBody(), inner, expanding);
  }
  return fail("a type is missing");
}

Shape ShapeReader::read(Type type, TypeScope &scope,
                        const Expansion *expanding) {
  if (auto var = dyn_cast<ml::VarType>(type))
    return var.isWildcard() ? anonymous(Kind::Type, scope)
                            : variable(var.getName(), scope);
  if (scope.openSeal)
    return readUncached(type, scope, expanding);
  if (Shape known = ground.lookup(type))
    return known;
  unsigned before = dependentParts;
  Shape shape = readUncached(type, scope, expanding);
  if (dependentParts == before)
    ground[type] = shape;
  return shape;
}

Shape ShapeReader::read(Type type, TypeScope &scope) {
  problem.clear();
  expansions = 0;
  auto scheme = dyn_cast<ml::PolyType>(type);
  Shape shape = read(scheme ? scheme.getBody() : type, scope, nullptr);
  return problem.empty() ? shape : Shape();
}
