//===- Cleaning.cpp - Smaller schemes with the same instances -------------===//
//
// Section 6. These steps are repeated until none changes the scheme:
//
//  1. Drop a disjunction that has all the members of another.
//  2. Decide members. One that a known tag refutes leaves its disjunctions; one
//     that no tag can refute makes them true.
//  3. Drop what the root no longer reaches.
//  4. Merge equivalent subsets of constraints.
//
// None changes which programs are accepted. They do not bound a scheme's size,
// though, so past the limits of `CleaningOptions` step 4 also merges what is
// not equivalent. That adds constraints, which is safe, and only equates what
// has one type in ML, so that no ML program is lost.
//
//===----------------------------------------------------------------------===//

#include "sluice/Solver/Saturation/Schemes.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/Hashing.h"
#include "llvm/ADT/IntEqClasses.h"
#include "llvm/ADT/STLExtras.h"

#include <numeric>

using namespace sluice::solver::saturation;

namespace {

class Cleaner {
public:
  Cleaner(Scheme &scheme, ConstraintSet &phi, const CleaningOptions &options)
      : scheme(scheme), phi(phi), options(options) {}
  void run();

private:
  /// A bound, with its alternative.
  using End = std::pair<Type, uint32_t>;
  struct Node {
    SmallVector<End, 2> bounds[2];
    /// The sides on which its bounds matter.
    bool exposed[2] = {};
    /// How many times it is an argument, or the root.
    unsigned mentions = 0;
  };

  Var find(Var var);
  bool merge(Var a, Var b);
  void rewrite(llvm::ArrayRef<uint32_t> numbers);
  void dropImplied();
  void index();
  bool decideMembers();
  void mapAlternatives(llvm::function_ref<std::optional<Member>(Member)> map);
  void dropUnreachable();
  void dropUnconnected();
  bool addsNothing(Var x, Var y, bool sameOwners);
  bool mergeArguments(Type a, Type b, bool sameOwners);
  bool mergeEquivalentBounds();
  bool mergeByShape();
  bool mergeEqualVariables(bool all);

  Scheme &scheme;
  ConstraintSet &phi;
  const CleaningOptions &options;
  std::vector<uint32_t> parents;
  std::vector<Node> nodes;
};

} // namespace

static bool boundsFreeVariable(const Disjunction &each) {
  return !each.left.isQuantified() && !each.right.isQuantified();
}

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

/// Replaces each member by `map`, or leaves it out.
void Cleaner::mapAlternatives(
    llvm::function_ref<std::optional<Member>(Member)> map) {
  for (Disjunction &each : scheme.constraints) {
    SmallVector<Member, 8> members;
    for (Member member : phi.alternatives.members(each.alternative))
      if (std::optional<Member> mapped = map(member))
        members.push_back(*mapped);
    each.alternative = phi.alternatives.get(members);
  }
}

bool Cleaner::decideMembers() {
  llvm::SmallDenseMap<Member, std::optional<Member>> replaced;
  llvm::SmallDenseSet<Member> holding;
  llvm::SmallDenseMap<std::pair<uint32_t, uint32_t>, Member> firstEqual;
  for (auto [member, constraint] : scheme.members) {
    if (!constraint.left.isQuantified())
      continue;
    const Shape &cases = scheme.types.shape(constraint.right);
    bool holds = true, refuted = false;
    for (auto [left, alternative] :
         nodes[constraint.left.index()].bounds[Left]) {
      bool isTag =
          !left.isVariable() && scheme.types.shape(left).form == Shape::Tag;
      bool listed = isTag && cases.indexOf(scheme.types.shape(left).labels[0]);
      holds &= listed;
      refuted |= isTag && !listed && !alternative;
    }
    if (holds)
      holding.insert(member);
    else if (refuted)
      replaced[member] = std::nullopt;
    else if (auto [equal, added] = firstEqual.try_emplace(
                 {constraint.left.bits, constraint.right.bits}, member);
             !added)
      replaced[member] = equal->second;
  }
  if (replaced.empty() && holding.empty())
    return false;

  llvm::erase_if(scheme.constraints, [&](const Disjunction &each) {
    return llvm::any_of(phi.alternatives.members(each.alternative),
                        [&](Member member) { return holding.count(member); });
  });
  mapAlternatives([&](Member member) {
    return replaced.lookup_or(member, std::optional(member));
  });
  llvm::erase_if(scheme.members, [&](const auto &each) {
    return holding.count(each.first) || replaced.count(each.first);
  });
  return true;
}

/// Constraints that only bear on free variables are the same in every instance,
/// and the originals are still in force.
void Cleaner::dropUnconnected() {
  unsigned none = scheme.quantified;
  llvm::IntEqClasses components(none + 1);
  SmallVector<unsigned, 32> places;
  for (const Disjunction &each : scheme.constraints) {
    unsigned place = none;
    auto connect = [&](Var var) {
      if (var.isQuantified())
        place =
            components.join(place == none ? var.index() : place, var.index());
    };
    for (Side side : bothSides) {
      connect(each.end(side));
      llvm::for_each(scheme.types.arguments(each.end(side)), connect);
    }
    for (Member member : phi.alternatives.members(each.alternative))
      if (std::optional<unsigned> own = scheme.findMember(member))
        connect(scheme.members[*own].second.left);
    places.push_back(place);
  }
  size_t kept = 0;
  if (scheme.root.isQuantified())
    for (auto [place, each] : llvm::zip(places, scheme.constraints))
      if (components.findLeader(place) ==
          components.findLeader(scheme.root.index()))
        scheme.constraints[kept++] = each;
  scheme.constraints.resize(kept);
}

/// Also finds the sides on which each variable is exposed, and numbers the
/// variables in the order in which they are reached.
void Cleaner::dropUnreachable() {
  constexpr uint32_t unnumbered = ~0U;
  SmallVector<uint32_t, 64> numbers(scheme.quantified, unnumbered);
  SmallVector<bool> usedMembers(scheme.members.size());
  SmallVector<std::pair<Var, Side>, 32> pending;
  SmallVector<std::array<bool, 2>, 64> exposed;
  auto isExposed = [&](Type type, Side side) {
    return !type.isQuantified() || (numbers[type.index()] != unnumbered &&
                                    exposed[numbers[type.index()]][side]);
  };
  auto expose = [&](Var var, Side side) {
    if (isExposed(var, side))
      return;
    if (numbers[var.index()] == unnumbered) {
      numbers[var.index()] = exposed.size();
      exposed.emplace_back();
    }
    exposed[numbers[var.index()]][side] = true;
    pending.push_back({var, side});
  };
  auto exposeBound = [&](Type type, Alternative alternative) {
    for (Var arg : scheme.types.arguments(type))
      for (Side side : bothSides)
        if (scheme.types.shape(type).exposes(side))
          expose(arg, side);
    for (Member member : phi.alternatives.members(alternative))
      if (std::optional<unsigned> own = scheme.findMember(member))
        expose(scheme.members[*own].second.left, Left);
  };

  expose(scheme.root, Left);
  for (const Disjunction &each : scheme.constraints)
    if (boundsFreeVariable(each))
      exposeBound(each.left.isVariable() ? each.right : each.left,
                  each.alternative);
  while (!pending.empty()) {
    auto [var, side] = pending.pop_back_val();
    for (auto [type, alternative] : nodes[var.index()].bounds[side])
      exposeBound(type, {alternative});
  }

  llvm::erase_if(scheme.constraints, [&](const Disjunction &each) {
    if (!isExposed(each.left, Right) || !isExposed(each.right, Left))
      return true;
    for (Member member : phi.alternatives.members(each.alternative))
      if (std::optional<unsigned> own = scheme.findMember(member))
        usedMembers[*own] = true;
    return false;
  });
  size_t kept = 0;
  for (auto [used, member] : llvm::zip(usedMembers, scheme.members))
    if (used)
      scheme.members[kept++] = member;
  scheme.members.resize(kept);

  rewrite(numbers);
  scheme.quantified = exposed.size();
  index();
  for (auto [node, sides] : llvm::zip(nodes, exposed))
    llvm::copy(sides, node.exposed);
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

/// Merges variables with the same bounds, if those matter on one side only; or
/// `all` of them. Tags alone do not show that two have one type in ML, so those
/// stay apart, lest `mergeByShape` mix them up later.
bool Cleaner::mergeEqualVariables(bool all) {
  llvm::SmallDenseMap<uint64_t, uint32_t, 16> byHash;
  bool changed = false;
  for (auto [index, node] : llvm::enumerate(nodes)) {
    if (!all && node.exposed[Left] && node.exposed[Right])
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

void Cleaner::run() {
  parents.resize(scheme.quantified);
  std::iota(parents.begin(), parents.end(), 0);
  const std::vector<uint32_t> unchanged = parents;
  if (llvm::any_of(scheme.constraints, boundsFreeVariable) &&
      !scheme.strengthened)
    dropUnconnected();
  while (true) {
    rewrite(unchanged);
    dropImplied();
    index();
    if (decideMembers())
      continue;
    dropUnreachable();

    if (mergeEquivalentBounds() || mergeEqualVariables(/*all=*/false) ||
        (scheme.quantified > options.exactLimit && mergeByShape()) ||
        (scheme.quantified > options.largeLimit &&
         mergeEqualVariables(/*all=*/true)))
      continue;
    if (scheme.members.empty() ||
        scheme.constraints.size() <= 4 * size_t{options.largeLimit})
      return;
    mapAlternatives([&](Member member) {
      return scheme.findMember(member) ? std::nullopt : std::optional(member);
    });
    scheme.members.clear();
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
