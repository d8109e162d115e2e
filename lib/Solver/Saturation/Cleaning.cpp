//===- Cleaning.cpp - Smaller schemes with the same instances -------------===//
//
// Section 6. These steps are repeated until none changes the scheme:
//
//  1. Drop a disjunction that has all the members of another.
//  2. Decide members (Members.cpp). One that a known tag refutes leaves its
//     disjunctions; one that no tag can refute makes them true.
//  3. Drop what the root no longer reaches (Reachability.cpp).
//  4. Merge equivalent subsets of constraints (Merging.cpp).
//
// None changes which programs are accepted. They do not bound a scheme's size,
// though, so past the limits of `CleaningOptions` members are dropped and step
// 4 merges what is not equivalent. That adds constraints, which is safe, and
// only equates what has one type in ML, so that no ML program is lost.
//
//===----------------------------------------------------------------------===//

#include "Cleaner.h"

#include "llvm/ADT/STLExtras.h"

#include <numeric>

using namespace sluice::solver::saturation;

/// Renumbers the variables, and keeps one copy of each type.
void Cleaner::rewrite(llvm::ArrayRef<uint32_t> numbers) {
  auto rename = [&](Var var) {
    return var.isQuantified()
               ? Var(Type::Quantified, numbers[find(var).index()])
               : var;
  };
  TypeTable types(phi.shapes);
  SmallVector<Type, 64> copies(scheme.types.size());
  llvm::SmallDenseMap<uint64_t, Type, 32> byHash;
  auto translate = [&](Type type) {
    if (type.sort() != Type::Applied)
      return rename(type);
    Type &copy = copies[type.index()];
    if (copy)
      return copy;
    size_t size = types.size();
    copy = types.copy(scheme.types, type, rename);
    uint64_t hash = types.shape(copy).id;
    for (Var arg : types.arguments(copy))
      hash = (hash * 0x9e3779b97f4a7c15 + arg.bits) >> 1;
    auto [same, added] = byHash.try_emplace(hash >> 1, copy);
    if (!added && &types.shape(same->second) == &types.shape(copy) &&
        types.arguments(same->second) == types.arguments(copy)) {
      types.truncate(size);
      copy = same->second;
    }
    return copy;
  };
  for (Disjunction &constraint : scheme.constraints)
    for (Side side : bothSides)
      constraint.end(side) = translate(constraint.end(side));
  for (auto &[member, constraint] : scheme.members)
    constraint.left = rename(constraint.left);
  scheme.root = rename(scheme.root);
  scheme.types = std::move(types);
  std::iota(parents.begin(), parents.end(), 0);
}

void Cleaner::dropImplied() {
  auto key = [&](const Disjunction &each) {
    return std::tuple(each.left, each.right,
                      phi.alternatives.members(each.alternative).size(),
                      each.alternative.id, each.cause.id);
  };
  llvm::sort(scheme.constraints,
             [&](const auto &a, const auto &b) { return key(a) < key(b); });
  size_t kept = 0;
  SmallVector<Alternative, 8> rivals;
  for (Disjunction each : scheme.constraints) {
    if (!kept || scheme.constraints[kept - 1].left != each.left ||
        scheme.constraints[kept - 1].right != each.right)
      rivals.clear();
    if (each.left == each.right ||
        !phi.alternatives.admit(each.alternative, rivals))
      continue;
    rivals.push_back(each.alternative);
    scheme.constraints[kept++] = each;
  }
  scheme.constraints.resize(kept);
}

void Cleaner::index() {
  nodes.assign(scheme.quantified, {});
  for (const Disjunction &each : scheme.constraints)
    for (Side side : bothSides)
      if (Var owner = each.end(opposite(side)); owner.isQuantified())
        nodes[owner.index()].bounds[side].push_back(
            {each.end(side), each.alternative.id});
  for (uint32_t i = 0; i < scheme.types.size();) {
    ArrayRef<Var> args = scheme.types.arguments({Type::Applied, i});
    for (Var arg : args)
      if (arg.isQuantified())
        ++nodes[arg.index()].mentions;
    i += 1 + args.size();
  }
  if (scheme.root.isQuantified())
    ++nodes[scheme.root.index()].mentions;
}

void Cleaner::run() {
  parents.resize(scheme.quantified);
  std::iota(parents.begin(), parents.end(), 0);
  const std::vector<uint32_t> unchanged = parents;
  if (llvm::any_of(scheme.constraints, boundsFreeVariable) &&
      !scheme.strengthened)
    dropUnconnected();
  // A round merges one layer of a type, so a deep scheme takes many.
  constexpr unsigned roundLimit = 16;
  for (unsigned round = 0;; ++round) {
    rewrite(unchanged);
    dropImplied();
    index();
    if (decideMembers() || dropNeedlessMembers())
      continue;
    dropUnreachable();

    bool isExact = size() <= options.exactLimit;
    if (!isExact && (isLarge || round > roundLimit) &&
        (dropMembers() || mergeAlongEdges())) {
      ++phi.alternatives.limitsPassed;
      continue;
    }
    if (mergeEquivalentBounds() || mergeEqualVariables() ||
        (!isExact && mergeByShape()))
      continue;
    if (size() <= options.largeLimit || std::exchange(isLarge, true))
      return;
  }
}

/// Most schemes have at most one bound on each side of each variable.
static bool isClean(const Scheme &scheme, const CleaningOptions &options) {
  if (!scheme.members.empty() || scheme.quantified > options.exactLimit)
    return false;
  SmallVector<std::array<bool, 2>, 64> bounded(scheme.quantified);
  for (const Disjunction &each : scheme.constraints) {
    if (boundsFreeVariable(each))
      return false;
    Side side = each.right.isQuantified() ? Left : Right;
    if (std::exchange(bounded[each.end(opposite(side)).index()][side], true))
      return false;
  }
  return true;
}

void sluice::solver::saturation::clean(Scheme &scheme, ConstraintSet &phi,
                                       const CleaningOptions &options) {
  if (!isClean(scheme, options))
    Cleaner(scheme, phi, options).run();
}
