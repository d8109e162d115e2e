//===- Merging.cpp - Equivalent subsets of a scheme's constraints ---------===//

#include "Cleaner.h"

#include "llvm/ADT/Hashing.h"
#include "llvm/ADT/STLExtras.h"

using namespace sluice::solver::saturation;

Var Cleaner::find(Var var) {
  if (!var.isQuantified())
    return var;
  uint32_t index = var.index();
  while (parents[index] != index)
    index = parents[index] = parents[parents[index]];
  return {Type::Quantified, index};
}

/// Makes `a` another name for `b`.
bool Cleaner::merge(Var a, Var b) {
  a = find(a);
  b = find(b);
  if (a == b || !a.isQuantified() || !b.isQuantified())
    return false;
  parents[a.index()] = b.index();
  return true;
}

/// Whether equating two arguments that nothing else mentions leaves the same
/// instances. Their types are bounds of one variable, so they are equated
/// anyway if a type meets both. If none does, no new constraint must follow.
bool Cleaner::addsNothing(Var x, Var y, bool sameOwners) {
  if (x == y)
    return true;
  if (!x.isQuantified() || !y.isQuantified())
    return false;
  const Node &a = nodes[x.index()], &b = nodes[y.index()];
  if (a.mentions != 1 || (sameOwners && b.mentions != 1))
    return false;
  constexpr size_t pairLimit = 64;
  if (!sameOwners)
    return llvm::all_of(bothSides, [&](Side side) {
      return a.bounds[side].size() * b.bounds[side].size() <= pairLimit &&
             llvm::all_of(a.bounds[side], [&](End end) {
               return llvm::is_contained(b.bounds[side], end);
             });
    });
  for (auto [from, to] : {std::pair(&a, &b), std::pair(&b, &a)}) {
    if (from->bounds[Left].size() * to->bounds[Right].size() > pairLimit)
      return false;
    if (to->bounds[Right].empty())
      continue;
    for (End left : from->bounds[Left])
      for (End right : to->bounds[Right])
        if (!(left.first == right.first && !left.first.isVariable()) &&
            !llvm::is_contained(to->bounds[Left], left) &&
            !llvm::is_contained(from->bounds[Right], right))
          return false;
  }
  return true;
}

bool Cleaner::mergeArguments(Type a, Type b, bool sameOwners) {
  auto pairs = llvm::zip(scheme.types.arguments(a), scheme.types.arguments(b));
  for (auto [x, y] : pairs)
    if (!addsNothing(find(x), find(y), sameOwners))
      return false;
  bool merged = false;
  for (auto [x, y] : pairs) {
    Var from = find(x), into = find(y);
    if (!merge(from, into))
      continue;
    merged = true;
    for (Side side : bothSides)
      for (End end : nodes[from.index()].bounds[side])
        if (auto &ends = nodes[into.index()].bounds[side];
            ends.empty() || ends.back() != end)
          ends.push_back(end);
  }
  return merged;
}

/// Merges two bounds of one shape if they bound the same variables, or if one
/// of them says nothing that the other does not.
bool Cleaner::mergeEquivalentBounds() {
  struct Owners {
    uint64_t hash = 0;
    unsigned count = 0;
    bool merged = false;
  };
  SmallVector<Owners, 64> owners(scheme.types.size());
  SmallVector<std::pair<std::array<uint32_t, 4>, Type>, 32> bounds;
  for (const Disjunction &each : scheme.constraints)
    for (Side side : bothSides) {
      Type type = each.end(side);
      if (type.sort() != Type::Applied)
        continue;
      uint32_t owner = each.end(opposite(side)).bits;
      owners[type.index()].hash +=
          llvm::hash_combine(owner, side, each.alternative.id);
      ++owners[type.index()].count;
      bounds.push_back(
          {{owner, side, each.alternative.id, scheme.types.shape(type).id},
           type});
    }
  llvm::sort(bounds);

  constexpr size_t candidateLimit = 6;
  bool changed = false;
  SmallVector<Type, candidateLimit> candidates;
  for (auto [position, bound] : llvm::enumerate(bounds)) {
    if (position && bounds[position - 1].first != bound.first)
      candidates.clear();
    auto absorbs = [&](Type kept, Type other) {
      Owners &ofKept = owners[kept.index()], &ofOther = owners[other.index()];
      bool same = ofKept.hash == ofOther.hash;
      if (ofKept.merged || ofOther.merged || (!same && ofOther.count > 1) ||
          !mergeArguments(other, kept, same))
        return false;
      return changed = ofOther.merged = true;
    };
    Type type = bound.second;
    if (llvm::none_of(candidates,
                      [&](Type candidate) {
                        return absorbs(candidate, type) ||
                               absorbs(type, candidate);
                      }) &&
        candidates.size() < candidateLimit)
      candidates.push_back(type);
    else if (!owners[type.index()].merged)
      candidates.back() = type;
  }
  return changed;
}

/// Equates the arguments that all the bounds on one side of a variable have for
/// one parameter, tag or field.
bool Cleaner::mergeByShape() {
  llvm::DenseMap<std::tuple<uint32_t, uint32_t, uint32_t, uint32_t>, Var> first;
  bool changed = false;
  for (const Disjunction &each : scheme.constraints)
    for (Side side : bothSides)
      for (auto [index, arg] :
           llvm::enumerate(scheme.types.arguments(each.end(side)))) {
        if (!arg.isQuantified())
          continue;
        const Shape &shape = scheme.types.shape(each.end(side));
        bool labelled = index < shape.labels.size();
        auto [known, added] = first.try_emplace(
            {find(each.end(opposite(side))).bits, 2 * shape.form + side,
             labelled ? ~0U >> 1 : shape.id,
             labelled ? shape.labels[index] : index},
            arg);
        changed |= !added && merge(arg, known->second);
      }
  return changed;
}

/// Merges variables with the same bounds, if those matter on one side only.
/// Tags alone do not show that two have one type in ML, so those stay apart,
/// lest `mergeByShape` mix them up later.
bool Cleaner::mergeEqualVariables() {
  llvm::SmallDenseMap<uint64_t, uint32_t, 16> byHash;
  bool changed = false;
  for (auto [index, node] : llvm::enumerate(nodes)) {
    if (node.exposed[Left] && node.exposed[Right] && !isLarge &&
        size() <= options.largeLimit)
      continue;
    bool fixesType = false;
    llvm::hash_code hash =
        llvm::hash_combine(node.exposed[Left], node.exposed[Right]);
    for (Side side : bothSides) {
      llvm::sort(node.bounds[side]);
      for (auto [type, alternative] : node.bounds[side]) {
        fixesType |= type.isVariable() ||
                     scheme.types.shape(type).form == Shape::Paramed;
        hash = llvm::hash_combine(hash, side, type.bits, alternative);
      }
    }
    if (!fixesType)
      continue;
    auto [known, added] = byHash.try_emplace(hash >> 1, index);
    const Node &other = nodes[known->second];
    if (!added && llvm::equal(node.bounds, other.bounds))
      changed |= merge(Var(Type::Quantified, index),
                       Var(Type::Quantified, known->second));
  }
  return changed;
}

/// Makes each `a <= b` hold both ways, and lets each default see every tag.
bool Cleaner::mergeAlongEdges() {
  bool changed = false;
  for (const Disjunction &each : scheme.constraints) {
    Var above = each.right;
    if (above.sort() == Type::Applied && scheme.types.shape(above).open)
      above = scheme.types.arguments(above).back();
    changed |= merge(each.left, above);
  }
  return changed;
}
