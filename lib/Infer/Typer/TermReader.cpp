//===- TermReader.cpp - Written types as an engine's terms ----------------===//
//
// The generator has read each of these types before, so they are well formed.
//
//===----------------------------------------------------------------------===//

#include "TermReader.h"

#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;

void infer::sortMembers(MutableArrayRef<Member> members) {
  llvm::sort(members, [](const Member &a, const Member &b) {
    return std::pair(a.label, a.type.id) < std::pair(b.label, b.type.id);
  });
}

Term TermReader::readVariable(StringAttr name, TermScope &scope,
                              bool flexible) {
  TermScope *home = &scope;
  while (!home->variables.contains(name) && home->outer)
    home = home->outer;
  Term &term = home->variables[name];
  if (!term)
    term = home->rigid && !flexible
               ? system.rigid(name)
               : system.variable(home->rank.value_or(system.rank()));
  return term;
}

Term TermReader::readAnonymous(TermScope &scope, function_ref<Term()> make) {
  if (!scope.shared)
    return make();
  if (scope.nextShared == scope.shared->size())
    scope.shared->push_back(make());
  return (*scope.shared)[scope.nextShared++];
}

Term TermReader::apply(Declaration &declaration, ArrayRef<Term> args,
                       std::optional<uint64_t> openSeal) {
  if (declaration.role == Declaration::Newtype)
    if (Term local = locals.lookup(&declaration))
      return local;
  std::optional<uint64_t> seal = declaration.role == Declaration::Opaque
                                     ? declaration.op.getSeal()
                                     : std::nullopt;
  bool opened =
      seal && (seal == openSeal || resolution.transparentSeals.contains(*seal));
  if (declaration.role != Declaration::Alias && !opened)
    return system.apply(declaration.head, args);

  TermScope inner{.openSeal = openSeal};
  for (auto [param, arg] : llvm::zip(declaration.params, args))
    inner.variables[param] = arg;
  if (!declaration.recursive)
    return read(declaration.expansion, inner);
  for (auto [outer, knot] : expanding)
    if (outer == &declaration)
      return knot;
  Term knot = system.variable();
  expanding.push_back({&declaration, knot});
  system.define(knot, read(declaration.expansion, inner));
  expanding.pop_back();
  return knot;
}

Term TermReader::readVariant(ml::VariantType type, TermScope &scope) {
  SmallVector<WrittenTag> written;
  declarations.listTags(type, written);
  SmallVector<Member> tags;
  llvm::SmallDenseSet<StringAttr> seen;
  for (WrittenTag tag : written)
    if (seen.insert(tag.name).second)
      tags.push_back({declarations.tagLabel(tag.name),
                      tag.payload ? read(tag.payload, scope) : Term(),
                      type.getBound() == ml::VariantBound::AtMost &&
                          !llvm::is_contained(type.getRequired(), tag.name)});
  sortMembers(tags);

  // Readings cannot share a variant whose payloads differ between them.
  auto isBoundHere = [&](ml::VarType var) {
    return scope.variables.contains(var.getName()) ? WalkResult::interrupt()
                                                   : WalkResult::advance();
  };
  if (!scope.shared || type.getBound() == ml::VariantBound::Exact ||
      type.walk(isBoundHere).wasInterrupted())
    return system.variant(type.getBound(), tags,
                          scope.rigid &&
                              type.getBound() != ml::VariantBound::Exact);
  return readAnonymous(scope, [&] {
    return system.variant(type.getBound(), tags, /*rigid=*/false);
  });
}

Term TermReader::readNested(ml::PolyType type, TermScope &scope) {
  Term term = system.forall(type.getVars().size(), [&](ArrayRef<Term> bound) {
    TermScope inner{.outer = &scope,
                    .rigid = scope.rigid,
                    .shared = scope.shared,
                    .nextShared = scope.nextShared,
                    .openSeal = scope.openSeal};
    for (auto [name, variable] : llvm::zip(type.getVars(), bound))
      inner.variables[name] = variable;
    Term body = read(type.getBody(), inner);
    scope.nextShared = inner.nextShared;
    return body;
  });
  if (term)
    return term;
  system.error(system.origin->getLoc())
      << "a quantifier nested in a type is not supported";
  return system.variable();
}

Term TermReader::read(Type type, TermScope &scope) {
  auto readAll = [&](ArrayRef<Type> parts) {
    return llvm::map_to_vector<4>(parts,
                                  [&](Type part) { return read(part, scope); });
  };
  return TypeSwitch<Type, Term>(type)
      .Case([&](ml::VarType var) {
        if (!var.isWildcard())
          return readVariable(var.getName(), scope, /*flexible=*/false);
        return readAnonymous(scope, [&] {
          return scope.rigid && !scope.shared ? system.rigid("_")
                                              : system.variable();
        });
      })
      .Case([&](ml::ConType named) {
        return apply(*declarations.findType(named.getSymbol()),
                     readAll(named.getArgs()), scope.openSeal);
      })
      .Case([&](ml::ArrowType arrow) {
        Term param = read(arrow.getParam(), scope);
        if (arrow.getLabel().getValue().starts_with("?"))
          param = system.apply(declarations.findType("option")->head, param);
        return system.apply(declarations.arrow(arrow.getLabel()),
                            {param, read(arrow.getResult(), scope)});
      })
      .Case([&](ml::ProductType product) {
        return system.apply(declarations.tuple(product.getParts().size()),
                            readAll(product.getParts()));
      })
      .Case(
          [&](ml::VariantType variant) { return readVariant(variant, scope); })
      .Case([&](ml::PolyType poly) { return readNested(poly, scope); })
      .Case([&](ml::AliasType alias) {
        Term name = readVariable(alias.getName(), scope, /*flexible=*/true);
        system.define(name, read(alias.getBody(), scope));
        return name;
      })
      .Default([&](Type record) {
        // Only a coercion has one, and leaves it as it is.
        std::string text;
        llvm::raw_string_ostream(text) << record.getAsOpaquePointer();
        return readVariable(StringAttr::get(record.getContext(), text), scope,
                            /*flexible=*/true);
      });
}

Term TermReader::readScheme(Type type, TermScope &scope) {
  auto poly = dyn_cast<ml::PolyType>(type);
  if (!poly)
    return read(type, scope);
  for (StringAttr name : poly.getVars())
    scope.variables[name] =
        scope.rigid ? system.rigid(name) : system.variable();
  return read(poly.getBody(), scope);
}
