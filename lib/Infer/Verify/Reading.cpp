//===- Reading.cpp - From the IR's types to graphs ------------------------===//

#include "Types.h"

#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::verify;

static bool isBefore(const Node::Member &member, StringAttr name) {
  return member.name.getAsOpaquePointer() < name.getAsOpaquePointer();
}

const Node::Member *Node::find(StringAttr name) const {
  const Member *found = llvm::lower_bound(members, name, isBefore);
  return found != members.end() && found->name == name ? found : nullptr;
}

Node *Types::make(Node::Form form, ArrayRef<Node *> parts) {
  return &nodes.emplace_back(Node{
      .form = form, .depth = depth, .parts = SmallVector<Node *, 2>(parts)});
}

Node *Types::fail(const Twine &why) {
  if (problem.empty())
    problem = why.str();
  return make(Node::Flexible);
}

Declared *Types::findDeclared(StringAttr symbol) {
  Declared *found = symbols.lookup(symbol);
  if (!found)
    fail("the type " + symbol.getValue() + " is not declared");
  return found;
}

Node *Types::apply(Declared *type, ArrayRef<Node *> arguments) {
  if (!type || type->parameters.size() != arguments.size())
    return fail("a type has the wrong number of arguments");
  Node *node = make(Node::Named, arguments);
  node->declared = type;
  return node;
}

Node *Types::predefined(StringRef name, ArrayRef<Node *> arguments) {
  return apply(findDeclared(StringAttr::get(context, name)), arguments);
}

Node *Types::applyToVariables(Declared &type, Names &names) {
  SmallVector<Node *> arguments;
  while (arguments.size() < type.parameters.size())
    arguments.push_back(make(names.unbound));
  Node *node = apply(&type, arguments);
  bindParameters(node, names);
  return node;
}

void Types::bindParameters(Node *type, Names &names) {
  for (auto [name, argument] :
       llvm::zip_equal(type->declared->op.getParams(), type->parts))
    names.variables[cast<StringAttr>(name)] = argument;
}

/// Reads one type.
class Types::Reader {
public:
  Reader(Types &types, Names &names, bool isSource)
      : types(types), names(names), isSource(isSource) {}

  void declareAliases(Type type) {
    type.walk([&](ml::AliasType alias) {
      aliases[alias.getName()] = types.make(Node::Flexible);
    });
  }

  Node *read(Type type) {
    if (Node *known = (aliases.empty() ? names.cache : cache).lookup(type))
      return known;
    unsigned before = anonymous;
    Node *node = readHead(type);
    if (anonymous == before)
      (aliases.empty() ? names.cache : cache)[type] = node;
    return node;
  }

private:
  Node *makeAnonymous() {
    ++anonymous;
    return names.made.emplace_back(types.make(names.anonymous));
  }

  Node *findVariable(StringAttr name) {
    Names *scope = &names;
    while (!scope->variables.contains(name) && scope->outer)
      scope = scope->outer;
    bool isWeak = name.getValue().starts_with("_weak") &&
                  !scope->variables.contains(name);
    Node *&variable =
        isWeak ? types.weakVariables[name] : scope->variables[name];
    if (!variable) {
      variable = types.make(isWeak ? Node::Rigid : scope->unbound);
      variable->depth = 0;
      if (!isWeak)
        scope->made.push_back(variable);
    }
    return variable;
  }

  SmallVector<Node *> readAll(ArrayRef<Type> all) {
    return llvm::map_to_vector(all, [&](Type each) { return read(each); });
  }

  Node *readHead(Type type, StringAttr alias = nullptr) {
    return TypeSwitch<Type, Node *>(type)
        .Case([&](ml::VarType variable) {
          if (Node *named = aliases.lookup(variable.getName()))
            return named;
          return variable.isWildcard() ? makeAnonymous()
                                       : findVariable(variable.getName());
        })
        .Case([&](ml::ConType named) {
          return types.apply(types.findDeclared(named.getSymbol()),
                             readAll(named.getArgs()));
        })
        .Case([&](ml::ArrowType arrow) {
          Node *parameter = read(arrow.getParam());
          if (arrow.getLabel().getValue().starts_with("?"))
            parameter = types.predefined("option", parameter);
          Node *node =
              types.make(Node::Arrow, {parameter, read(arrow.getResult())});
          node->label = arrow.getLabel();
          return node;
        })
        .Case([&](ml::ProductType product) {
          return types.make(Node::Tuple, readAll(product.getParts()));
        })
        .Case([&](ml::VariantType variant) {
          return readVariant(variant, alias);
        })
        .Case([&](ml::RecordType record) {
          Node *node = types.make(Node::Record);
          for (auto [name, field] :
               llvm::zip(record.getNames(), record.getFields()))
            addMember(node, {name, read(field), true});
          node->isOpen = record.getOpen();
          return finishRow(node, alias);
        })
        .Case([&](ml::AliasType named) { return readAlias(named); })
        .Case([&](ml::MarkedType marked) {
          return readHead(marked.getBody(), alias);
        })
        .Case<ml::PolyType, ml::BoundedType, ml::JoinType>([&](auto each) {
          return types.hasQuantifiers
                     ? readQuantified(each)
                     : types.fail("a scheme stands where a type must");
        })
        .Default([&](Type) { return types.fail("a type is missing"); });
  }

  /// Reads `body` with these names bound.
  Node *readUnder(ArrayRef<StringAttr> bound, Scheme &scheme, Type body) {
    Names inner{.outer = &names, .anonymous = names.anonymous};
    Reader reader(types, inner, isSource);
    reader.aliases = aliases;
    for (auto [name, variable] : llvm::zip_equal(bound, scheme.variables)) {
      inner.variables[name] = variable;
      if (Node *knot = aliases.lookup(name); knot && knot->link)
        reader.aliases.erase(name);
    }
    scheme.body = reader.read(body);
    anonymous += reader.anonymous;
    llvm::append_range(names.made, inner.made);
    // A row with no name is quantified along with the variables in it.
    auto isBound = [&](Node *each) {
      return llvm::is_contained(scheme.variables, each);
    };
    for (Node *row : reader.anonymousRows)
      if (types.mentions(row, isBound))
        scheme.variables.push_back(row->row);
      else
        anonymousRows.push_back(row);
    return scheme.body;
  }

  Node *readQuantified(ml::PolyType type) {
    Scheme scheme;
    while (scheme.variables.size() < type.getVars().size())
      scheme.variables.push_back(types.makeVariable(nullptr));
    Node *body = readUnder(type.getVars(), scheme, type.getBody());
    if (isSource)
      return types.quantify(scheme);
    for (Node *variable : llvm::reverse(scheme.variables))
      body = types.make(Node::Forall, {variable, body});
    return body;
  }

  Node *readQuantified(ml::BoundedType type) {
    if (type.getRigid())
      return types.fail("xMLF has no rigid bound");
    Scheme scheme{.variables = {types.makeVariable(read(type.getBound()))}};
    return types.make(Node::Forall,
                      {scheme.variables[0],
                       readUnder(type.getVar(), scheme, type.getBody())});
  }

  Node *readQuantified(ml::JoinType type) {
    return type.getParts().empty() ? types.make(Node::Bottom)
                                   : types.fail("xMLF has no join");
  }

  Node *readAlias(ml::AliasType type) {
    Node *knot = aliases.lookup(type.getName());
    if (!knot || knot->link)
      knot = aliases[type.getName()] = types.make(Node::Flexible);
    Node *body = readHead(type.getBody(), type.getName()), *end = body;
    while (end->link)
      end = end->link;
    if (end != knot)
      knot->link = body;
    return body;
  }

  void addMember(Node *row, Node::Member member) {
    if (!row->find(member.name))
      row->members.insert(
          llvm::lower_bound(row->members, member.name, isBefore), member);
  }

  Node *readVariant(ml::VariantType type, StringAttr alias) {
    Node *node = types.make(Node::Variant);
    auto addTag = [&](StringAttr name, Node *payload) {
      addMember(node, {name, payload,
                       type.getBound() != ml::VariantBound::AtMost ||
                           llvm::is_contained(type.getRequired(), name)});
    };
    for (Type inherited : type.getInherited()) {
      Node *part = types.resolve(read(inherited));
      if (part->form != Node::Variant)
        return types.fail("a variant type includes what is not one");
      for (const Node::Member &tag : part->members)
        addTag(tag.name, tag.type);
    }
    for (auto [name, payload] : llvm::zip(type.getTags(), type.getPayloads()))
      addTag(name, isa<ml::UntypedType>(payload) ? nullptr : read(payload));
    node->isOpen = type.getBound() == ml::VariantBound::AtLeast;
    return finishRow(node, alias);
  }

  Node *finishRow(Node *node, StringAttr alias) {
    if (node->isOpen ||
        llvm::any_of(node->members,
                     [](const Node::Member &tag) { return !tag.isRequired; }))
      node->row = alias ? findVariable(alias) : makeAnonymous();
    if (node->row && !alias && isSource)
      anonymousRows.push_back(node);
    return node;
  }

  Types &types;
  Names &names;
  bool isSource;
  SmallVector<Node *, 0> anonymousRows;
  /// What `as` has named. From the first of these on, the meaning of a type
  /// depends on this reading, and is kept in `cache` and not with the names.
  llvm::SmallDenseMap<StringAttr, Node *> aliases;
  DenseMap<Type, Node *> cache;
  unsigned anonymous = 0;
};

Node *Types::read(Type type, Names &names, bool isSource) {
  Reader reader(*this, names, isSource);
  if (isSource)
    reader.declareAliases(type);
  return reader.read(type);
}

Scheme Types::readScheme(Type type, Names &names, Node::Form form) {
  auto poly = dyn_cast<ml::PolyType>(type);
  if (!poly)
    return {read(type, names)};
  Scheme scheme;
  Names inner{.outer = &names, .anonymous = names.anonymous};
  for (StringAttr name : poly.getVars())
    scheme.variables.push_back(inner.variables[name] = make(form));
  scheme.body = read(poly.getBody(), inner);
  return scheme;
}

Node *Types::instantiate(const Scheme &scheme) {
  if (scheme.variables.empty())
    return scheme.body;
  DenseMap<Node *, Node *> copies;
  for (Node *variable : scheme.variables)
    copies[variable] = make(Node::Flexible);
  auto copy = [&](auto &copy, Node *&node) -> void {
    while (node && node->link)
      node = node->link;
    if (!node || (node->form <= Node::Flexible && !copies.contains(node)))
      return;
    auto [known, isNew] = copies.try_emplace(node);
    node = isNew ? known->second = &nodes.emplace_back(*node) : known->second;
    if (!isNew)
      return;
    for (Node *&part : node->parts)
      copy(copy, part);
    for (Node::Member &member : node->members)
      copy(copy, member.type);
    copy(copy, node->row);
  };
  Node *root = scheme.body;
  copy(copy, root);
  return root;
}
