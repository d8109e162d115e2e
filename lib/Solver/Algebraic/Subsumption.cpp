//===- Subsumption.cpp - Comparing schemes (3.2) --------------------------===//
//
// By lemma 11 a scheme is its heads and its flow edges. So one scheme subsumes
// another if its heads are below the other's, and each of its flow edges holds
// between the corresponding states of the other.
//
// A signature is checked the other way that 3.2 allows: its variables are
// frozen as constants, and `biunify` looks for the substitution.
//
//===----------------------------------------------------------------------===//

#include "sluice/Solver/Algebraic/Scheme.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SetVector.h"

using namespace llvm;
namespace algebraic = sluice::solver::algebraic;
using namespace sluice::solver::algebraic;

using Pair = std::pair<StateId, StateId>;

/// Whether `lower` is below `upper` as far as symbols go. If so, lists the
/// targets that correspond, with whether their letter flips.
static bool pairTargets(const Alphabet &alphabet, const Scheme &below,
                        const Head &lower, const Scheme &above,
                        const Head &upper,
                        SmallVectorImpl<std::pair<Pair, bool>> &pairs) {
  return !alphabet.compare(
      *lower.symbol, *upper.symbol, [&](unsigned i, unsigned j) {
        StateId target = below.transitionsOf(lower)[i].target;
        if (target != noState)
          pairs.push_back({{target, above.transitionsOf(upper)[j].target},
                           flips(lower.symbol->letters[i])});
      });
}

namespace {

/// Decides whether a negative state's type is below a positive state's. The
/// lattice is free, so a meet is below a join only if some part is below some
/// part: a variable on both sides, or two heads.
class Order {
public:
  Order(const Scheme &scheme, const Alphabet &alphabet)
      : scheme(scheme), alphabet(alphabet) {}

  bool isBelow(StateId negative, StateId positive) {
    return scheme.states[negative].flowsWith(positive) ||
           isBelowByHeads(negative, positive);
  }
  bool isBelowByHeads(StateId negative, StateId positive);

private:
  const Scheme &scheme;
  const Alphabet &alphabet;
  /// Recursive types are compared by coinduction.
  SmallSetVector<Pair, 8> assumed;
  SmallDenseSet<Pair, 8> refuted;
};

} // namespace

bool Order::isBelowByHeads(StateId negative, StateId positive) {
  ArrayRef<Head> lowers = scheme.states[negative].heads,
                 uppers = scheme.states[positive].heads;
  if (lowers.empty() || uppers.empty() ||
      refuted.contains({negative, positive}))
    return false;
  if (!assumed.insert({negative, positive}))
    return true;
  size_t depth = assumed.size();
  for (const Head &lower : lowers)
    for (const Head &upper : uppers) {
      SmallVector<std::pair<Pair, bool>, 4> pairs;
      if (pairTargets(alphabet, scheme, lower, scheme, upper, pairs) &&
          all_of(pairs, [&](auto each) {
            auto [first, second] = each.first;
            return each.second ? isBelow(second, first)
                               : isBelow(first, second);
          }))
        return true;
      while (assumed.size() > depth)
        assumed.pop_back();
    }
  assumed.pop_back();
  refuted.insert({negative, positive});
  return false;
}

void algebraic::removeImpliedEdges(Scheme &scheme, const Alphabet &alphabet) {
  // Taking an edge away leaves the order as it was, so one `Order` serves.
  Order order(scheme, alphabet);
  for (auto [negative, node] : enumerate(scheme.states)) {
    if (node.isPositive() || node.heads.empty())
      continue;
    for (StateId positive : to_vector(node.flows)) {
      SmallVectorImpl<StateId> &back = scheme.states[positive].flows;
      if (order.isBelowByHeads(negative, positive)) {
        erase(node.flows, positive);
        erase(back, negative);
      }
    }
  }
}

bool algebraic::subsumes(const Scheme &general, const Scheme &specific,
                         const Alphabet &alphabet) {
  assert(general.isClosed() && specific.isClosed());
  SetVector<Pair> related;
  related.insert({0, 0});
  std::vector<SmallVector<StateId, 2>> images(general.states.size());
  for (size_t next = 0; next != related.size(); ++next) {
    auto [own, other] = related[next];
    images[own].push_back(other);
    bool positive = general.states[own].isPositive();
    for (const Head &head : general.states[own].heads) {
      SmallVector<std::pair<Pair, bool>, 4> pairs;
      if (none_of(specific.states[other].heads, [&](const Head &match) {
            return positive ? pairTargets(alphabet, general, head, specific,
                                          match, pairs)
                            : pairTargets(alphabet, specific, match, general,
                                          head, pairs);
          }))
        return false;
      for (auto [first, second] : make_first_range(pairs))
        related.insert(positive ? Pair(first, second) : Pair(second, first));
    }
  }

  Order order(specific, alphabet);
  for (auto [negative, node] : enumerate(general.states))
    if (!node.isPositive())
      for (StateId positive : node.flows)
        for (StateId lower : images[negative])
          for (StateId upper : images[positive])
            if (!order.isBelow(lower, upper))
              return false;
  return true;
}
