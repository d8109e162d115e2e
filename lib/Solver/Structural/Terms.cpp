//===- Terms.cpp - Giving a node the head of its skeleton (§5.3) ----------===//

#include "Graph.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/Sequence.h"

using namespace sluice::solver;

static constexpr unsigned shortLength = 8;

/// The room that this many parts take in the pool.
static unsigned lengthOf(Kind kind, unsigned size) {
  return std::max(kind == Kind::Row ? 2 * size - 1 : size, shortLength);
}

void Graph::reserveParts(Node node, unsigned size) {
  MultiEquation &equation = nodes[node.id];
  unsigned length = lengthOf(equation.kind, size);
  equation.size = size;
  if (length < spareParts.size() && spareParts[length]) {
    equation.parts = spareParts[length];
    spareParts[length] = pool[equation.parts].id;
  } else {
    equation.parts = pool.size();
    pool.append(length, Node());
  }
}

void Graph::allocateParts(Node node, unsigned size) {
  reserveParts(node, size);
  // One short store clears most, where `memset` would be a call.
  Node *first = &pool[nodes[node.id].parts];
  if (size <= shortLength)
    std::fill_n(first, shortLength, Node());
  else
    std::fill_n(first, size, Node());
}

void Graph::releaseParts(MultiEquation &equation) {
  if (!equation.isExpanded())
    return;
  unsigned length = lengthOf(equation.kind, equation.size);
  if (length >= spareParts.size())
    spareParts.resize(length + 1);
  pool[equation.parts].id = spareParts[length];
  spareParts[length] = equation.parts;
  equation.parts = equation.size = 0;
}

Node Graph::addPart(Node node, unsigned index) {
  const Skeleton &skeleton = skeletons.classOf(nodes[node.id].shape);
  const Parameter &parameter = skeleton.head->parameters[index];
  Shape shape =
      index < skeleton.children ? skeletons.child(skeleton, index) : Shape();
  Node part = add(parameter.kind, shape, nodes[node.id].rank);
  const MultiEquation &term = nodes[node.id];
  pool[term.parts + index] = part;
  if (term.polarity)
    mark(part, through(parameter.variance, term.polarity));
  if (isSealed(node) && parameter.kind == Kind::Type &&
      parameter.variance == Variance::Covariant)
    seal(part);
  return part;
}

Node Graph::addLevel(Node node) {
  if (!nodes[node.id].isExpanded())
    allocateParts(node, 1);
  Node level = addAtom(nodes[node.id].rank);
  pool[nodes[node.id].parts] = level;
  mark(level, nodes[node.id].polarity);
  return level;
}

void Graph::setRow(Node row, llvm::ArrayRef<std::pair<Label, Node>> entries,
                   Node tail) {
  releaseParts(nodes[row.id]);
  allocateParts(row, entries.size() + 1);
  parts(row).front() = tail;
  for (unsigned i = 1; i <= entries.size(); ++i)
    std::tie(label(row, i), parts(row)[i]) = entries[i - 1];
  if (nodes[row.id].polarity && isYoung(row))
    polarizeParts(row);
}

/// The tail's shape may have gained labels since the row was expanded. The row
/// then shares the tail's entries, which is Mutate on multi-equations.
void Graph::expandRow(Node row) {
  llvm::SmallVector<std::pair<Label, Node>, 8> entries;
  if (!nodes[row.id].isExpanded()) {
    llvm::SmallVector<RowEntry, 8> shapes;
    Shape end = skeletons.flatten(nodes[row.id].shape, shapes);
    unsigned rank = nodes[row.id].rank;
    for (auto [label, shape] : shapes)
      entries.push_back({label, add(Kind::Type, shape, rank)});
    return setRow(row, entries, add(Kind::Row, end, rank));
  }
  if (!canExpand(part(row, 0)))
    return;
  Node tail = row;
  for (; canExpand(tail); tail = part(tail, 0)) {
    if (!nodes[tail.id].isExpanded())
      expandRow(tail);
    for (unsigned i = 1; i < nodes[tail.id].size; ++i)
      entries.push_back({label(tail, i), part(tail, i)});
  }
  llvm::sort(entries, llvm::less_first());
  setRow(row, entries, tail);
}

Node Graph::entry(Node row, Label wanted) {
  for (; canExpand(row); row = part(row, 0)) {
    if (!nodes[row.id].isExpanded())
      expandRow(row);
    auto indices = llvm::seq<unsigned>(1, nodes[row.id].size);
    auto found = llvm::partition_point(
        indices, [&](unsigned i) { return label(row, i) < wanted; });
    if (found != indices.end() && label(row, *found) == wanted)
      return part(row, *found);
  }
  return {};
}

Node Graph::copy(Node root, unsigned rank, Copies &copies,
                 llvm::function_ref<bool(Node)> isShared) {
  llvm::SmallVector<Node> terms;
  auto copyOf = [&](Node node) {
    node = find(node);
    if (!node || isShared(node))
      return node;
    Node &known = copies[node.id];
    if (!known) {
      known = add(nodes[node.id].kind, nodes[node.id].shape, rank);
      if (nodes[node.id].isExpanded())
        terms.push_back(node);
    }
    return known;
  };
  Node result = copyOf(root);
  while (!terms.empty()) {
    Node term = terms.pop_back_val(), made = copies[term.id];
    allocateParts(made, nodes[term.id].size);
    llvm::transform(parts(term), parts(made).begin(), copyOf);
    for (unsigned i = 1;
         nodes[term.id].kind == Kind::Row && i < nodes[term.id].size; ++i)
      label(made, i) = label(term, i);
  }
  return result;
}

/// A shared shape can unfold to an exponentially large tree. Past this many
/// terms, those that are not yet expanded share one node for each shape.
static constexpr unsigned largestUnfolding = 10000;

void Graph::unfold(Node root, llvm::function_ref<bool(Node)> enter) {
  struct Visit {
    Node node;
    bool leaving;
  };
  llvm::SmallVector<Visit> visits{{root, false}};
  llvm::SmallDenseSet<uint32_t, 16> seen;
  llvm::SmallDenseMap<uint32_t, Node, 16> ancestors;
  while (!visits.empty()) {
    Visit visit = visits.pop_back_val();
    Node node = find(visit.node);
    uint32_t shape = skeletons.find(nodes[node.id].shape).id;
    if (visit.leaving) {
      if (seen.size() < largestUnfolding)
        ancestors.erase(shape);
      continue;
    }
    if (!seen.insert(node.id).second || !enter(node) || !canExpand(node))
      continue;
    auto [ancestor, isFirst] = ancestors.try_emplace(shape, node);
    if (isFirst) {
      visits.push_back({node, true});
    } else if (!nodes[node.id].isExpanded()) {
      breakSeals();
      unite(node, ancestor->second);
      continue;
    }
    expand(node);
    for (unsigned i = nodes[node.id].size; i--;)
      visits.push_back({part(node, i), false});
  }
}
