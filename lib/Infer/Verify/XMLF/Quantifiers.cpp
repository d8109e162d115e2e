//===- Quantifiers.cpp - Substitution in xMLF's types, and their equality -===//
//
// Each quantifier has a variable node of its own, so nothing can be captured.
//
//===----------------------------------------------------------------------===//

#include "../Types.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::verify;

/// Calls `visit` on each place in a node that holds a type.
template <typename Visit>
static void forEachSlot(Node *node, Visit visit) {
  auto visitIfSet = [&](Node *&slot) {
    while (slot && slot->link)
      slot = slot->link;
    if (slot)
      visit(slot);
  };
  llvm::for_each(node->parts, visitIfSet);
  for (Node::Member &member : node->members)
    visitIfSet(member.type);
  visitIfSet(node->row);
  visitIfSet(node->bound);
}

Node *Types::makeVariable(Node *bound) {
  Node *variable = make(Node::Rigid);
  variable->bound = bound ? bound : make(Node::Bottom);
  return variable;
}

Node *Types::substitute(Node *type, Node *variable, Node *replacement) {
  Node root{.form = Node::Tuple, .parts = {type}};
  DenseMap<Node *, SmallVector<Node *, 2>> dependents;
  SmallVector<Node *> worklist = {&root};
  while (!worklist.empty()) {
    Node *node = worklist.pop_back_val();
    bool isForall = node->form == Node::Forall;
    if (node == variable || (isForall && node->parts[0] == variable))
      continue;
    forEachSlot(node, [&](Node *part) {
      auto [entry, isNew] = dependents.try_emplace(part);
      entry->second.push_back(node);
      if (isNew)
        worklist.push_back(part);
    });
    // The copy of a quantifier needs a variable of its own.
    if (isForall)
      dependents[node].push_back(node->parts[0]);
  }

  // Only what mentions the variable is copied.
  DenseMap<Node *, Node *> copies = {{variable, replacement}};
  for (worklist = {variable}; !worklist.empty();)
    for (Node *dependent : dependents.lookup(worklist.pop_back_val()))
      if (auto [copy, isNew] = copies.try_emplace(dependent); isNew)
        copy->second = &nodes.emplace_back(*worklist.emplace_back(dependent));
  for (auto [original, copy] : copies)
    if (original != variable)
      forEachSlot(copy,
                  [&](Node *&part) { part = copies.lookup_or(part, part); });
  return copies.lookup_or(&root, &root)->parts[0];
}

Node *Types::quantify(const Scheme &scheme) {
  // An abbreviation may drop an argument.
  DenseSet<Node *> occurring;
  for (SmallVector<Node *> worklist = {scheme.body};
       !scheme.variables.empty() && !worklist.empty();)
    if (Node *node = resolve(worklist.pop_back_val());
        occurring.insert(node).second)
      forEachSlot(node, [&](Node *part) { worklist.push_back(part); });

  Node *type = scheme.body;
  for (Node *variable : llvm::reverse(scheme.variables)) {
    if (variable == resolve(scheme.body))
      return make(Node::Bottom);
    if (!occurring.erase(variable))
      continue;
    Node *own = makeVariable(nullptr);
    type = make(Node::Forall, {own, substitute(type, variable, own)});
  }
  return type;
}

/// Two quantified types are equal if their bodies are, for some pairing of
/// their binders that respects the bounds. The bodies decide the pairing.
bool Types::isEqualUnderBinders(Node *a, Node *b, Pairs &assumed) {
  llvm::SaveAndRestore comparing(comparesBinders, true);
  SmallVector<Node *> lefts, rights;
  Node *left = make(Node::Bottom), *right = make(Node::Bottom);
  auto open = [&](Node *type, Node *side, Node *otherSide,
                  SmallVectorImpl<Node *> &variables) {
    for (; type->form == Node::Forall; type = resolve(type)) {
      Node *variable =
          variables.emplace_back(makeVariable(type->parts[0]->bound));
      variable->side = side;
      variable->pairsWith = otherSide;
      type = substitute(type->parts[1], type->parts[0], variable);
    }
    return type;
  };
  a = open(a, left, right, lefts);
  b = open(b, right, left, rights);
  if (lefts.size() != rights.size() || !isEqual(a, b, assumed))
    return false;
  // Binders that nothing mentions pair up in order.
  auto isPaired = [](Node *variable) { return !variable->pairsWith; };
  llvm::erase_if(lefts, isPaired);
  llvm::erase_if(rights, isPaired);
  return llvm::equal(lefts, rights, [&](Node *one, Node *other) {
    return isEqual(one, other, assumed);
  });
}

bool Types::pairBinders(Node *a, Node *b, Pairs &assumed) {
  if (!a->pairsWith || !b->pairsWith || a->pairsWith != b->side)
    return false;
  a->pairsWith = b->pairsWith = nullptr;
  a->link = b;
  return isEqual(a->bound, b->bound, assumed);
}
