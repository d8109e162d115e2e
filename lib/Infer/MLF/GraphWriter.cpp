//===- GraphWriter.cpp - Graphic types as syntactic ones ------------------===//

#include "GraphWriter.h"
#include "../Types.h"

#include "sluice/Dialect/XMLF/XMLF.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;

GraphWriter::Entry &GraphWriter::entryOf(Node node) {
  if (node.id >= entries.size())
    entries.resize(graph.size());
  return entries[node.id];
}

//===----------------------------------------------------------------------===//
// Which nodes are named
//===----------------------------------------------------------------------===//

bool GraphWriter::isWeak(Node node) {
  return style != Style::Message && !graph.binder(graph.binder(node));
}

/// `nodes` are bottom up, and include all that is bound on each of them.
void GraphWriter::classify(ArrayRef<Node> nodes) {
  for (Node node : nodes) {
    Entry &entry = entryOf(node);
    if (std::exchange(entry.analysed, true))
      continue;
    bool isVariable = graph.isVariable(node);
    entry.polymorphic |= isVariable;
    if (graph.isRigid(node) || !entry.polymorphic)
      continue;
    Node binder = graph.binder(node);
    bool isQuantified = style != Style::Message ||
                        graph.permission(node) == mlf::Permission::Red;
    entry.named = isVariable ||
                  (isQuantified && !(style == Style::Explicit && isWeak(node)));
    if (graph.isGen(binder))
      continue;
    entryOf(binder).polymorphic = true;
    if (isQuantified)
      binders[binder.id].push_back(node);
  }
}

void GraphWriter::analyse(Node node) {
  if (entryOf(node).analysed)
    return;
  while (!graph.isGen(graph.binder(node)))
    node = graph.binder(node);
  std::vector<Node> nodes;
  graph.listBottomUp(
      node,
      [&](Node each) { return each == node || graph.isInterior(each, Node()); },
      nodes);
  classify(nodes);
}

/// To inference it matters whether two rigid nodes are the same.
void GraphWriter::nameSharedRigid(ArrayRef<Node> nodes) {
  entryOf(nodes.back()).mentions = 1;
  for (Node node : llvm::reverse(nodes)) {
    Entry &entry = entryOf(node);
    entry.named |= graph.isRigid(node) && entry.mentions > 1 && !isWeak(node);
    for (unsigned index = 0; index < graph.arity(node); ++index) {
      uint8_t &mentions = entryOf(graph.child(node, index)).mentions;
      mentions = std::min(2, mentions + (entry.named || graph[node].inexact ||
                                                 graph[node].onCycle
                                             ? 1
                                             : entry.mentions));
    }
  }
  binders.clear();
  for (Node node : nodes)
    if (Node binder = graph.binder(node);
        entryOf(node).named && !graph.isGen(binder))
      binders[binder.id].push_back(node);
}

bool GraphWriter::isNamed(Node node) {
  analyse(node);
  return entryOf(node).named;
}

GraphWriter::Nodes GraphWriter::bindersOn(Node node) {
  analyse(node);
  return binders.lookup(node.id);
}

GraphWriter::Nodes GraphWriter::bindersOn(Node gen, ArrayRef<Node> roots) {
  std::vector<Node> nodes;
  graph.listInterior(gen, roots, nodes);
  return Nodes(llvm::make_filter_range(nodes, [&](Node node) {
    return graph.binder(node) == gen && isNamed(node);
  }));
}

GraphWriter::Nodes GraphWriter::bindersOf(mlf::Scheme scheme) {
  Node root = graph.find(scheme.root);
  Nodes all = scheme.gen ? bindersOn(scheme.gen, root) : Nodes();
  llvm::erase(all, root);
  all.append(bindersOn(root));
  return all;
}

GraphWriter::Nodes GraphWriter::takeMentioned(Node gen) {
  Nodes nodes = mentioned.lookup(gen.id);
  mentioned.erase(gen.id);
  return nodes;
}

StringAttr GraphWriter::freshName() {
  if (nextName == names.size())
    names.push_back(getVariableName(context, nextName));
  return names[nextName++];
}

StringAttr GraphWriter::nameOf(Node node) {
  if (isWeak(node)) {
    StringAttr &name = weakNames[node.id];
    return name = name ? name
                       : StringAttr::get(context,
                                         "_weak" + Twine(weakNames.size()));
  }
  if (StringAttr name = entryOf(node).name)
    return name;
  if (Node binder = graph.binder(node);
      style == Style::Explicit && graph.isGen(binder))
    mentioned[binder.id].push_back(node);
  return entryOf(node).name = freshName();
}

//===----------------------------------------------------------------------===//
// Writing
//===----------------------------------------------------------------------===//

Type GraphWriter::mention(Node node) {
  node = graph.find(node);
  return isNamed(node) ? ml::VarType::get(context, nameOf(node))
                       : boundOf(node);
}

Type GraphWriter::quantify(ArrayRef<Node> bound, function_ref<Type()> body) {
  auto isPlain = [&](Node node) {
    return graph.isVariable(node) && !graph.isRigid(node);
  };
  SmallVector<Type, 4> bounds;
  for (Node node : bound) {
    if (!isPlain(node))
      nameOf(node);
    bounds.push_back(isPlain(node) ? Type() : boundOf(node));
  }
  Type type = body();
  SmallVector<StringAttr> plain;
  auto listPlain = [&] {
    if (!plain.empty())
      type = ml::PolyType::get(context, llvm::to_vector(llvm::reverse(plain)),
                               type);
    plain.clear();
  };
  for (auto [node, written] : llvm::reverse(llvm::zip_equal(bound, bounds))) {
    if (!written) {
      plain.push_back(nameOf(node));
      continue;
    }
    if (style == Style::Explicit)
      listPlain();
    type = ml::BoundedType::get(context, nameOf(node), graph.isRigid(node),
                                written, type);
  }
  listPlain();
  return type;
}

Type GraphWriter::write(mlf::Scheme scheme) {
  Node root = graph.find(scheme.root);
  return graph.binder(root) == scheme.gen ? quantify(bindersOf(scheme), root)
                                          : mention(root);
}

Type GraphWriter::display(mlf::Scheme scheme) {
  Node root = graph.find(scheme.root);
  std::vector<Node> nodes;
  graph.listBottomUp(root, [](Node) { return true; }, nodes);
  classify(nodes);
  if (style == Style::Message)
    return mention(root);

  nameSharedRigid(nodes);
  bool isFree = isWeak(root) && isNamed(root);
  Nodes bound;
  for (Node node : nodes)
    if ((node != root || isFree) && graph.isGen(graph.binder(node)) &&
        isNamed(node) && !(isWeak(node) && graph.isVariable(node)))
      bound.push_back(node);
  if (!isFree)
    bound.append(bindersOn(root));
  sawAlias = false;
  Type type = quantify(
      bound, [&] { return isFree ? mention(root) : structureOf(root); });

  for (Node node : nodes)
    entryOf(node) = {};
  binders.clear();
  restartNames();
  return sawAlias ? tidyAliases(type) : type;
}

Type GraphWriter::writeRow(Node node) {
  SmallVector<std::tuple<StringAttr, bool, Node>> members;
  for (auto [index, entry] : llvm::enumerate(graph.entries(node)))
    members.emplace_back(declarations.tagName(entry.label), entry.optional,
                         graph.child(node, index));
  llvm::sort(members, [](auto &a, auto &b) {
    return std::get<0>(a).getValue() < std::get<0>(b).getValue();
  });
  auto bound = graph[node].open      ? ml::VariantBound::AtLeast
               : graph[node].inexact ? ml::VariantBound::AtMost
                                     : ml::VariantBound::Exact;
  SmallVector<StringAttr> labels, required;
  SmallVector<Type> payloads;
  for (auto [label, optional, payload] : members) {
    labels.push_back(label);
    bool isAbsent =
        graph[payload].head == &declarations.builtin(Head::NoPayload);
    payloads.push_back(isAbsent ? ml::UntypedType::get(context)
                                : mention(payload));
    if (!optional && bound == ml::VariantBound::AtMost)
      required.push_back(label);
  }
  if (headOf(graph, node).form == Head::Record)
    return ml::RecordType::get(context, labels, payloads, graph[node].open);
  return ml::VariantType::get(context, bound, labels, payloads, {}, required);
}

Type GraphWriter::writeHead(Node node) {
  if (graph.isVariable(node)) {
    if (style == Style::Explicit)
      return xmlf::getBottom(context);
    StringAttr name = freshName();
    return ml::PolyType::get(context, name, ml::VarType::get(context, name));
  }
  const Head &head = headOf(graph, node);
  if (head.hasRow())
    return writeRow(node);
  SmallVector<Type, 4> args;
  for (unsigned index = 0; index < head.arity; ++index) {
    Node child = graph.child(node, index);
    bool isOptional = index == 0 && head.form == Head::Arrow &&
                      head.label.getValue().starts_with("?");
    // An option is inert here, since its arrow was made with it.
    args.push_back(mention(isOptional ? graph.child(child, 0) : child));
  }
  if (head.form == Head::Arrow)
    return ml::ArrowType::get(context, head.label, args[0], args[1]);
  if (head.form == Head::Tuple)
    return ml::ProductType::get(context, args);
  if (head.form == Head::NoPayload)
    return ml::VarType::get(context, StringAttr::get(context, "_"));
  return ml::ConType::get(context, head.declaration->op.getSymNameAttr(), args);
}

Type GraphWriter::structureOf(Node node) {
  if (Type known = entryOf(node).structure)
    return known;
  // A row's variable has no name of its own, so the whole row takes one.
  Node variable = graph.rowVariable(node);
  auto getAlias = [&] {
    StringAttr &name = entryOf(node).name;
    if (!variable && !name)
      name = style == Style::Explicit
                 ? StringAttr::get(context, "rec" + Twine(++nextCycle))
                 : freshName();
    return variable ? nameOf(variable) : name;
  };
  if (entryOf(node).depth || (tooDeep |= depth == TypeWriter::depthLimit)) {
    entryOf(node).recursive = true;
    outermostMention = std::min(outermostMention, entryOf(node).depth);
    return ml::VarType::get(context, getAlias());
  }

  unsigned outerMention = std::exchange(outermostMention, ~0U);
  entryOf(node).depth = ++depth;
  Type type = writeHead(node);
  if (std::exchange(entryOf(node).recursive, false) || variable) {
    type = ml::AliasType::get(context, type, getAlias());
    sawAlias = true;
  }
  // A type that mentions an unfinished one means nothing outside it.
  if (outermostMention >= depth || tooDeep) {
    entryOf(node).structure = type;
    outermostMention = ~0U;
  }
  outermostMention = std::min(outerMention, outermostMention);
  entryOf(node).depth = 0;
  --depth;
  return type;
}
