//===- Members.cpp - Fewer members in a scheme's disjunctions -------------===//

#include "Cleaner.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

using namespace sluice::solver::saturation;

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

/// Whether each tag that comes to `owner` under `alternative`, and that `cases`
/// does not list, refutes `member`.
bool Cleaner::refutes(Var owner, Alternative alternative, const Shape &cases,
                      const Constraint &member) {
  if (!std::ranges::includes(cases.labels,
                             scheme.types.shape(member.right).labels))
    return false;
  return owner == member.left ||
         (member.left.isQuantified() &&
          llvm::any_of(nodes[member.left.index()].bounds[Left], [&](End end) {
            return end.first == owner &&
                   phi.alternatives.isSubset({end.second}, alternative);
          }));
}

/// Whether `var` has no value unless `member` fails. That is so of the variable
/// of its default, and of what a match on such a variable binds.
bool Cleaner::isGuarded(Type var, const Constraint &member,
                        const Matches &matches, unsigned depth) {
  auto found = matches.find(var.bits);
  if (!depth || found == matches.end())
    return false;
  return llvm::all_of(found->second, [&](const Disjunction *match) {
    const Shape &cases = scheme.types.shape(match->right);
    return (cases.open && scheme.types.arguments(match->right).back() == var &&
            refutes(match->left, match->alternative, cases, member)) ||
           isGuarded(match->left, member, matches, depth - 1);
  });
}

/// The right types of a guarded variable hold without the member.
bool Cleaner::dropNeedlessMembers() {
  if (scheme.members.empty())
    return false;
  Matches matches;
  for (const Disjunction &each : scheme.constraints)
    for (Var arg : scheme.types.arguments(each.right))
      if (scheme.types.shape(each.right).form == Shape::Cases &&
          arg.isQuantified() && nodes[arg.index()].mentions == 1 &&
          nodes[arg.index()].bounds[Left].empty())
        matches[arg.bits].push_back(&each);

  constexpr unsigned depthLimit = 3;
  SmallVector<std::pair<Disjunction *, Member>> needless;
  for (Disjunction &each : scheme.constraints)
    for (Member member : phi.alternatives.members(each.alternative))
      if (std::optional<unsigned> own = scheme.findMember(member);
          own && isGuarded(each.left, scheme.members[*own].second, matches,
                           depthLimit))
        needless.push_back({&each, member});
  for (auto [each, member] : needless)
    each->alternative = phi.alternatives.subtract(each->alternative,
                                                  phi.alternatives.get(member));
  return !needless.empty();
}

bool Cleaner::dropMembers() {
  if (scheme.members.empty())
    return false;
  mapAlternatives([&](Member member) {
    return scheme.findMember(member) ? std::nullopt : std::optional(member);
  });
  scheme.members.clear();
  return true;
}
