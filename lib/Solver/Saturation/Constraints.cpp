//===- Constraints.cpp - Constraints, disjunctions and their causes -------===//

#include "sluice/Solver/Saturation/Constraints.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

using namespace sluice::solver::saturation;

Causes::Chain Causes::expand(Cause cause) const {
  Chain chain;
  llvm::DenseSet<uint32_t> seen;
  SmallVector<Cause> pending = {cause};
  while (!pending.empty()) {
    uint32_t id = pending.pop_back_val().id;
    if (id & 1) {
      chain.sites.push_back(id >> 1);
    } else if (id && seen.insert(id).second) {
      auto [first, second] = pairs[(id >> 1) - 1];
      if (first)
        pending.append({second, first});
      else
        chain.earlierClashes.push_back(second.id);
    }
  }
  return chain;
}

Alternative Alternatives::get(ArrayRef<Member> members) {
  if (members.empty())
    return {};
  SmallVector<Member, 4> key(members);
  llvm::sort(key);
  key.erase(llvm::unique(key), key.end());
  if (key.size() > memberLimit) {
    key.erase(key.begin(), key.end() - memberLimit);
    ++limitsPassed;
  }
  auto [entry, added] = interned.try_emplace(
      std::move(key), Alternative{static_cast<uint32_t>(sets.size())});
  if (added)
    sets.emplace_back(entry->first);
  return entry->second;
}

Alternative Alternatives::uniteDifferent(Alternative a, Alternative b) {
  Alternative &known = unions[std::minmax(a.id, b.id)];
  // A full set is made again, so that `get` counts what it loses.
  if (!known || members(known).size() == memberLimit) {
    SmallVector<Member, 8> all(members(a));
    llvm::append_range(all, members(b));
    known = get(all);
  }
  return known;
}

Alternative Alternatives::intersect(Alternative a, Alternative b) {
  return subtract(a, subtract(a, b));
}

Alternative Alternatives::subtract(Alternative a, Alternative b) {
  if (!a || !b || a == b)
    return b ? Alternative() : a;
  SmallVector<Member, 8> rest;
  std::ranges::set_difference(members(a), members(b), std::back_inserter(rest));
  return get(rest);
}

bool Alternatives::admit(Alternative &set, ArrayRef<Alternative> rivals) {
  size_t total = 0;
  for (Alternative rival : rivals) {
    if (isSubset(rival, set))
      return false;
    total += members(rival).size();
  }
  if (total < rivalLimit || !set)
    return true;
  ++limitsPassed;
  for (Alternative rival : rivals)
    set = intersect(set, rival);
  return true;
}
