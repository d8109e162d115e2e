//===- Reachability.cpp - What the root of a scheme still reaches ---------===//

#include "Cleaner.h"

#include "llvm/ADT/IntEqClasses.h"
#include "llvm/ADT/STLExtras.h"

using namespace sluice::solver::saturation;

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
  // The closure is not repeated past a variable that has bounds of its own.
  auto leadsOn = [&](Type type, Side side) {
    return type.isQuantified() && !nodes[type.index()].bounds[side].empty();
  };
  auto exposeBound = [&](Type type, Side side, Alternative alternative) {
    if (leadsOn(type, side))
      expose(type, side);
    for (Var arg : scheme.types.arguments(type))
      for (Side each : bothSides)
        if (scheme.types.shape(type).exposes(each))
          expose(arg, each);
    for (Member member : phi.alternatives.members(alternative))
      if (std::optional<unsigned> own = scheme.findMember(member))
        expose(scheme.members[*own].second.left, Left);
  };

  expose(scheme.root, Left);
  for (const Disjunction &each : scheme.constraints)
    for (Side side : bothSides)
      if (each.end(opposite(side)).sort() == Type::Variable &&
          (!each.end(side).isQuantified() || leadsOn(each.end(side), side)))
        exposeBound(each.end(side), side, each.alternative);
  while (!pending.empty()) {
    auto [var, side] = pending.pop_back_val();
    for (auto [type, alternative] : nodes[var.index()].bounds[side])
      exposeBound(type, side, {alternative});
  }

  llvm::erase_if(scheme.constraints, [&](const Disjunction &each) {
    auto matters = [&](Side side) {
      Type owner = each.end(opposite(side)), bound = each.end(side);
      return owner.isVariable() && isExposed(owner, side) &&
             (isExposed(bound, opposite(side)) || leadsOn(bound, side));
    };
    if (llvm::none_of(bothSides, matters))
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
