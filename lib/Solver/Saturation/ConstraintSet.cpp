//===- ConstraintSet.cpp - The constraint set Phi -------------------------===//

#include "sluice/Solver/Saturation/ConstraintSet.h"

#include "llvm/ADT/STLExtras.h"

using namespace sluice::solver::saturation;

/// How many of a list's newest bounds are searched.
static constexpr unsigned window = 8;

static ConstraintSet::Part partOf(Type type) {
  return type.isVariable() ? ConstraintSet::Variables
                           : ConstraintSet::Constructed;
}

Var ConstraintSet::fresh(Age age, Alternative birth) {
  uint32_t index = variables.size();
  variables.push_back({.parent = index, .age = age, .birth = birth});
  pinned |= age == 0;
  return {Type::Variable, index};
}

void ConstraintSet::setAge(Var var, Age age) {
  at(find(var)).age = age;
  pinned |= age == 0;
}

void ConstraintSet::noteChange(Var var) {
  pinned |= var.index() < last.variables;
}

bool ConstraintSet::isSame(Type a, Type b) {
  if (a == b || a.sort() != b.sort() || a.sort() == Type::Constant)
    return a == b;
  if (a.isVariable())
    return find(a) == find(b);
  return &types.shape(a) == &types.shape(b) &&
         llvm::equal(types.arguments(a), types.arguments(b),
                     [&](Var x, Var y) { return find(x) == find(y); });
}

/// An inherited bound never stands for a direct one, as schemes are made from
/// direct bounds alone.
bool ConstraintSet::admit(Var var, Side side, Bound &bound) {
  SmallVector<Alternative, window> rivals;
  unsigned length = 0;
  for (Bound known : bounds(var, side, partOf(bound.type))) {
    if (++length > window)
      break;
    if (known.inherited > bound.inherited || !isSame(known.type, bound.type))
      continue;
    if (!known.alternative)
      return false;
    rivals.push_back(known.alternative);
  }
  if (!alternatives.admit(bound.alternative, rivals))
    return false;
  if (length <= window)
    return true;

  IndexKey key = {uint64_t{var.bits} << 2 | side << 1 | bound.inherited,
                  bound.type.bits};
  auto [entry, added] = index.try_emplace(key);
  if (added)
    newKeys.push_back(key);
  if (!alternatives.admit(bound.alternative, entry->second))
    return false;
  entry->second.push_back(bound.alternative);
  return true;
}

void ConstraintSet::linkRight(Var var, Bound bound) {
  bound.next = std::exchange(at(var).lists[Right][Constructed], store.size());
  store.push_back(bound);
  if (++at(var).rights <= crowdLimit || bound.type.sort() != Type::Applied)
    return;
  auto [known, added] = delegates.try_emplace(
      {var.index(), 2 * types.shape(bound.type).id + bound.inherited}, bound);
  if (known->second.alternative)
    known->second = bound;
}

void ConstraintSet::link(Var var, Side side, Bound bound) {
  Variable &variable = at(var);
  if (side == Right && !bound.type.isVariable()) {
    linkRight(var, bound);
  } else {
    bound.next =
        std::exchange(variable.lists[side][partOf(bound.type)], store.size());
    store.push_back(bound);
  }
  ++variable.size;
  noteChange(var);
  if (variable.age < now && !bound.inherited)
    outerBounds.push_back({var, side, bound});
}

bool ConstraintSet::add(Disjunction &added, Cause before, bool inherited) {
  Side side = added.right.isVariable() ? Left : Right;
  Var var = added.end(opposite(side));
  Bound bound = {.type = added.end(side),
                 .alternative = added.alternative,
                 .inherited = inherited && side == Right};
  if (!admit(var, side, bound))
    return false;
  added.alternative = bound.alternative;
  bound.cause = added.cause = causes.join(before, added.cause);
  link(var, side, bound);
  if (side == Right)
    return true;

  if (!bound.type.isVariable()) {
    if (bound.type.sort() == Type::Applied && types.shape(bound.type).equates())
      offerWitness(var, bound);
    return true;
  }
  bound.type = var;
  link(added.left, Right, bound);
  if (uint32_t witness = at(added.left).witness) {
    Bound left = store[witness];
    left.alternative = alternatives.unite(left.alternative, bound.alternative);
    offerWitness(var, left);
  }
  return true;
}

void ConstraintSet::offerWitness(Var var, Bound left) {
  SmallVector<std::pair<Var, Alternative>, 8> pending = {
      {var, left.alternative}};
  uint32_t stored = 0;
  while (!pending.empty()) {
    auto [next, alternative] = pending.pop_back_val();
    next = find(next);
    if (uint32_t old = at(next).witness;
        old && (alternative || !store[old].alternative))
      continue;
    if (!stored || alternative != left.alternative) {
      left.alternative = alternative;
      stored = store.size();
      store.push_back(left);
    }
    at(next).witness = stored;
    noteChange(next);
    for (Bound above : bounds(next, Right, Variables))
      pending.push_back(
          {above.type, alternatives.unite(alternative, above.alternative)});
  }
}

std::optional<Bound> ConstraintSet::findStandIn(const Disjunction &added,
                                                bool inherited) {
  if (added.right.sort() != Type::Applied || hasNegations())
    return std::nullopt;
  std::optional<Bound> witness = findWitness(added, inherited);
  return witness ? witness : findDelegate(added, inherited);
}

std::optional<Bound> ConstraintSet::findWitness(const Disjunction &added,
                                                bool inherited) {
  uint32_t witness = at(added.left).witness;
  if (!witness ||
      !alternatives.isSubset(store[witness].alternative, added.alternative))
    return std::nullopt;
  const Shape &shape = types.shape(added.right);
  if (!shape.equates())
    return std::nullopt;
  unsigned length = 0;
  for (Bound known : bounds(added.left, Right, Constructed)) {
    if (++length > window)
      break;
    if (known.inherited <= inherited && &types.shape(known.type) == &shape &&
        alternatives.isSubset(known.alternative, added.alternative))
      return store[witness];
  }
  return std::nullopt;
}

std::optional<Bound> ConstraintSet::findDelegate(const Disjunction &added,
                                                 bool inherited) {
  if (at(added.left).rights <= crowdLimit)
    return std::nullopt;
  for (unsigned kind = 0; kind <= unsigned{inherited}; ++kind) {
    auto found = delegates.find(
        {added.left.index(), 2 * types.shape(added.right).id + kind});
    if (found == delegates.end() ||
        !alternatives.isSubset(found->second.alternative, added.alternative))
      continue;
    if (!isSame(found->second.type, added.right))
      for (Type type : {found->second.type, added.right})
        for (Var arg : types.arguments(type))
          delegatedInputs |= arg && isInput(arg);
    return found->second;
  }
  return std::nullopt;
}

void ConstraintSet::dropRepeatedRights(Var var) {
  for (uint32_t kept = at(var).lists[Right][Constructed]; kept;) {
    Bound &bound = store[kept];
    const Bound &next = store[bound.next];
    if (bound.next && bound.inherited <= next.inherited &&
        bound.alternative == next.alternative &&
        isSame(bound.type, next.type)) {
      bound.next = next.next;
      --at(var).rights;
    } else {
      kept = bound.next;
    }
  }
}

/// If a variable is only ever mentioned under `alternative`, then it may as
/// well equal the other without it.
bool ConstraintSet::canShareBounds(Var a, Var b, Alternative alternative) {
  return !hasNegations() && (alternatives.isSubset(alternative, at(a).birth) ||
                             alternatives.isSubset(alternative, at(b).birth));
}

void ConstraintSet::shareBounds(
    Var a, Var b, llvm::function_ref<void(Bound left, Bound right)> meet) {
  auto [small, large] =
      at(a).size < at(b).size ? std::pair(a, b) : std::pair(b, a);
  Variable &from = at(small), &into = at(large);
  noteChange(small);
  noteChange(large);

  Age age = std::min(from.age, into.age);
  if (from.age != into.age && age < now)
    for (Side side : bothSides)
      for (Part part : bothParts)
        for (Bound bound : bounds(from.age > age ? small : large, side, part))
          if (!bound.inherited)
            outerBounds.push_back({large, side, bound});

  for (auto [var, other] : {std::pair(small, large), std::pair(large, small)})
    if (uint32_t witness = at(other).witness; witness && !at(var).witness)
      offerWitness(var, store[witness]);

  auto meetLefts = [&](Var var, Bound right) {
    for (Part part : bothParts)
      for (Bound left : bounds(var, Left, part))
        meet(left, right);
  };
  if (from.lists[Left][Variables] || from.lists[Left][Constructed]) {
    dropRepeatedRights(large);
    for (Bound right : bounds(large, Right, Constructed))
      meetLefts(small, right);
  }
  // The larger variable's left bounds may be many, so they meet only what is
  // new to them, and none at all if a witness stands in.
  for (Bound right : bounds(small, Right, Constructed)) {
    if (std::optional<Bound> standIn = findStandIn(
            {{large, right.type}, right.alternative}, right.inherited)) {
      meet(*standIn, right);
    } else if (admit(large, Right, right)) {
      linkRight(large, right);
      meetLefts(large, right);
    }
  }
  for (uint32_t *list :
       {&from.lists[Left][Variables], &from.lists[Left][Constructed],
        &from.lists[Right][Variables]}) {
    if (!*list)
      continue;
    uint32_t end = *list;
    while (store[end].next)
      end = store[end].next;
    Side side = list == &from.lists[Right][Variables] ? Right : Left;
    store[end].next =
        std::exchange(into.lists[side][partOf(store[end].type)], *list);
  }
  from.parent = large.index();
  into.age = age;
  into.birth = alternatives.intersect(from.birth, into.birth);
  into.size += from.size;
  into.input |= from.input;
}

SmallVector<Bound, 1>
ConstraintSet::removeBounds(Var var, Side side,
                            llvm::function_ref<bool(Type)> removes) {
  SmallVector<Bound, 1> removed;
  uint32_t &first = at(var).lists[side][Constructed];
  for (uint32_t each = first, kept = 0; each; each = store[each].next) {
    if (!removes(store[each].type)) {
      kept = each;
      continue;
    }
    removed.push_back(store[each]);
    if (kept)
      store[kept].next = store[each].next;
    else
      first = store[each].next;
  }
  return removed;
}

bool ConstraintSet::addNegated(const Disjunction &added) {
  if (!negations.insert({added.left, added.right, added.alternative.id}).second)
    return false;
  pin();
  for (Side side : bothSides)
    if (Var var = added.end(opposite(side)); var.isVariable())
      negatedLists[{var, side}].push_back(
          {added.end(side), added.alternative, added.cause});
  return true;
}

ArrayRef<Bound> ConstraintSet::negatedBounds(Var var, Side side) {
  auto found = negatedLists.find({var, side});
  return found == negatedLists.end() ? ArrayRef<Bound>() : found->second;
}

void ConstraintSet::checkpoint(bool discard) {
  assert(!(discard && pinned) && outerBounds.empty());
  if (discard) {
    variables.resize(last.variables);
    store.resize(last.bounds);
    types.truncate(last.types);
    for (IndexKey key : newKeys)
      index.erase(key);
    delegates.erase(delegates.lower_bound({last.variables, 0}),
                    delegates.end());
  }
  wasExceeded = discard ? wasExceeded : exceedsInstances();
  delegatedInputs = false;
  last.limitsPassed = alternatives.limitsPassed;
  newKeys.clear();
  last.variables = variables.size();
  last.bounds = store.size();
  last.types = types.size();
  pinned = false;
}
