//===- Relations.cpp - Equality and subtyping of types --------------------===//
//
// Both are coinductive: a pair that is met again is taken to be related.
//
//===----------------------------------------------------------------------===//

#include "Types.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::verify;

/// Ends the expansion of abbreviations that are cyclic, or not regular.
static constexpr unsigned deepest = 100000;

static Node *follow(Node *node) {
  while (node->link)
    node = node->link;
  return node;
}

/// What an abbreviation, or a type whose implementation is hidden, stands for.
Node *Types::expand(Node *type) {
  Declared &declaration = *type->declared;
  std::vector<Node *> arguments;
  llvm::transform(type->parts, std::back_inserter(arguments), follow);
  Node *&expansion = expansions[{&declaration, arguments}];
  if (expansion)
    return expansion;
  if (declaration.implementation)
    return expansion = apply(declaration.implementation, arguments);
  Names names;
  bindParameters(type, names);
  return expansion = read(*declaration.op.getManifest(), names);
}

Node *Types::resolve(Node *type) {
  llvm::SaveAndRestore restore(nesting);
  for (type = follow(type); type->form == Node::Named; type = follow(type)) {
    Declared &declaration = *type->declared;
    if (++nesting > deepest || !problem.empty())
      return fail("an abbreviation is cyclic");
    if (declaration.local)
      type = declaration.local;
    else if (declaration.isTransparent ||
             (openSeal && declaration.op.getSeal() == openSeal))
      type = expand(type);
    else
      break;
  }
  return type;
}

bool Types::mentions(Node *type, function_ref<bool(Node *)> test,
                     bool onlyWeak) {
  DenseSet<std::pair<Node *, unsigned>> seen;
  SmallVector<std::pair<Node *, bool>> worklist = {{type, !onlyWeak}};
  while (!worklist.empty()) {
    auto [node, counts] = worklist.pop_back_val();
    if (!node || !seen.insert({node = follow(node), counts}).second)
      continue;
    if (node->form <= Node::Flexible && counts && test(node))
      return true;
    if (node->form == Node::Forall) {
      worklist.emplace_back(node->parts[1], counts);
      continue;
    }
    worklist.emplace_back(node->bound, counts);
    worklist.emplace_back(node->row, counts);
    if (node->declared)
      worklist.emplace_back(node->declared->local, counts);
    for (const Node::Member &member : node->members)
      worklist.emplace_back(member.type, counts);
    for (auto [index, part] : llvm::enumerate(node->parts))
      worklist.emplace_back(
          part,
          counts || (node->form == Node::Arrow && index == 0) ||
              (node->declared && node->declared->parameters[index].isWeak));
  }
  return false;
}

bool Types::bind(Node *variable, Node *type) {
  if (comparesBinders && mentions(type, [](Node *each) { return each->side; }))
    return false;
  if (variable->isScoped && mentions(type, [&](Node *each) {
        return each->form == Node::Rigid && each->depth > variable->depth;
      }))
    return false;
  variable->link = type;
  return true;
}

/// Whether a row is still to be instantiated.
static bool isBounds(Node *type) {
  return type->row && follow(type->row)->form != Node::Rigid;
}

/// Whether `type` has at least what `bounds` requires, and at most what it
/// allows.
bool Types::isRefinedBy(Node *bounds, Node *type, Pairs &assumed) {
  if (bounds->form != type->form || (type->isOpen && !bounds->isOpen))
    return false;
  for (const Node::Member &member : bounds->members) {
    const Node::Member *given = type->find(member.name);
    if (member.isRequired && !(given && given->isRequired))
      return false;
    if (given && !(member.type && given->type
                       ? isEqual(member.type, given->type, assumed)
                       : member.type == given->type))
      return false;
  }
  return bounds->isOpen ||
         llvm::all_of(type->members, [&](const Node::Member &member) {
           return bounds->find(member.name);
         });
}

bool Types::isEqual(Node *a, Node *b, Pairs &assumed) {
  llvm::SaveAndRestore restore(nesting, nesting + 1);
  a = resolve(a), b = resolve(b);
  if (a == b)
    return true;
  if (b->form == Node::Flexible && (a->form != Node::Flexible || !b->isScoped))
    return bind(b, a);
  if (a->form == Node::Flexible)
    return bind(a, b);
  if (isBounds(b) && !isBounds(a))
    std::swap(a, b);
  if (!assumed.insert({a, b}).second)
    return true;
  if (isBounds(a))
    return isEqual(a->row, b, assumed) && isRefinedBy(a, b, assumed);
  if (a->form == Node::Rigid)
    return pairBinders(a, b, assumed);
  if (a->form == Node::Forall && b->form == Node::Forall)
    return isEqualUnderBinders(a, b, assumed);
  if (a->form != b->form || a->declared != b->declared || a->label != b->label)
    return false;
  if (!a->hasRow())
    return llvm::equal(a->parts, b->parts, [&](Node *left, Node *right) {
      return isEqual(left, right, assumed);
    });
  return (a->row && b->row ? isEqual(a->row, b->row, assumed)
                           : a->row == b->row) &&
         a->isOpen == b->isOpen && isRefinedBy(a, b, assumed) &&
         llvm::equal(a->members, b->members, [](auto &left, auto &right) {
           return left.name == right.name &&
                  left.isRequired == right.isRequired;
         });
}

bool Types::isEqual(Node *a, Node *b) {
  Pairs assumed;
  return isEqual(a, b, assumed);
}

bool Types::isSubtype(Node *from, Node *to, Pairs &assumed) {
  llvm::SaveAndRestore restore(nesting, nesting + 1);
  from = resolve(from), to = resolve(to);
  if (!assumed.insert({from, to}).second || isEqual(from, to))
    return true;
  if (from->declared && from->declared != to->declared) {
    // A private abbreviation is below its manifest.
    std::optional<Type> manifest = from->declared->op.getManifest();
    Names names;
    bindParameters(from, names);
    return manifest && isSubtype(read(*manifest, names), to, assumed);
  }
  if (from->form != to->form || from->label != to->label ||
      from->parts.size() != to->parts.size() || from->form == Node::Rigid ||
      from->form == Node::Record || from->form == Node::Forall || from->isOpen)
    return false;
  for (auto [index, low, high] : llvm::enumerate(from->parts, to->parts)) {
    bool flips = from->form == Node::Arrow && index == 0;
    Dependence how = from->declared ? from->declared->parameters[index]
                                    : Dependence{!flips, flips};
    if (how.grows && how.shrinks ? !isEqual(low, high)
        : how.grows ? !isSubtype(low, high, assumed)
                    : how.shrinks && !isSubtype(high, low, assumed))
      return false;
  }
  return llvm::all_of(from->members, [&](const Node::Member &tag) {
    const Node::Member *wider = to->find(tag.name);
    return wider && wider->isRequired &&
           (tag.type && wider->type ? isSubtype(tag.type, wider->type, assumed)
                                    : tag.type == wider->type);
  });
}

bool Types::isSubtype(Node *from, Node *to) {
  Pairs assumed;
  return isSubtype(from, to, assumed);
}
