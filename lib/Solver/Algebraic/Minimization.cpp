//===- Minimization.cpp - Hopcroft's algorithm on schemes (5.3) -----------===//
//
// States start in one block if they have the same polarity, symbols and flow
// edges: the letters that lead to the accepting state in the paper's NFA.
// Blocks are then split until the transitions respect them.
//
//===----------------------------------------------------------------------===//

#include "sluice/Solver/Algebraic/Scheme.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/Sequence.h"

#include <compare>
#include <numeric>

using namespace llvm;
using namespace sluice::solver::algebraic;

namespace {

class Partition {
public:
  Partition(const Scheme &scheme, bool keepPlaces);
  bool isDiscrete() const { return blocks.size() == order.size(); }
  void refine();
  Scheme quotient() const;

private:
  /// A range of `order`, whose first `marked` states are about to leave it.
  struct Block {
    uint32_t begin = 0, end = 0, marked = 0;
  };
  void mark(StateId state);
  void splitMarked();

  const Scheme &scheme;
  SmallVector<StateId, 32> order;
  SmallVector<uint32_t, 32> position, blockOf, splitters, marked;
  SmallVector<Block, 32> blocks;
};

} // namespace

Partition::Partition(const Scheme &scheme, bool keepPlaces)
    : scheme(scheme), order(scheme.states.size()), position(order.size()),
      blockOf(order.size()) {
  auto compareHeads = [&](const Head &a, const Head &b) {
    if (a.symbol != b.symbol)
      return std::compare_three_way()(a.symbol, b.symbol);
    return keepPlaces ? a.place <=> b.place : std::strong_ordering::equal;
  };
  auto precedes = [&](StateId first, StateId second) {
    const Scheme::Node &a = scheme.states[first], &b = scheme.states[second];
    if (a.polarity != b.polarity)
      return a.polarity < b.polarity;
    std::strong_ordering heads = std::lexicographical_compare_three_way(
        a.heads.begin(), a.heads.end(), b.heads.begin(), b.heads.end(),
        compareHeads);
    if (std::is_neq(heads))
      return std::is_lt(heads);
    return a.flows != b.flows ? a.flows < b.flows : a.outer < b.outer;
  };
  std::iota(order.begin(), order.end(), 0);
  sort(order, precedes);
  for (uint32_t at = 0; at != order.size(); ++at) {
    if (at == 0 || precedes(order[at - 1], order[at]))
      blocks.push_back({at, at});
    ++blocks.back().end;
    position[order[at]] = at;
    blockOf[order[at]] = blocks.size() - 1;
  }
}

void Partition::mark(StateId state) {
  Block &block = blocks[blockOf[state]];
  if (block.marked == 0)
    marked.push_back(blockOf[state]);
  uint32_t to = block.begin + block.marked++, from = position[state];
  std::swap(order[to], order[from]);
  position[order[from]] = from;
  position[state] = to;
}

/// The smaller half of each block becomes a new block, and a splitter.
void Partition::splitMarked() {
  for (uint32_t index : marked) {
    Block &block = blocks[index];
    uint32_t middle = block.begin + std::exchange(block.marked, 0);
    if (middle == block.end)
      continue;
    Block half = middle - block.begin <= block.end - middle
                     ? Block{std::exchange(block.begin, middle), middle}
                     : Block{middle, std::exchange(block.end, middle)};
    for (uint32_t at = half.begin; at != half.end; ++at)
      blockOf[order[at]] = blocks.size();
    splitters.push_back(blocks.size());
    blocks.push_back(half);
  }
  marked.clear();
}

void Partition::refine() {
  // The states of a block have the same symbols, so a letter can be named by
  // its position among a state's transitions.
  struct Incoming {
    uint32_t letter;
    StateId source;
    uint32_t next;
  };
  SmallVector<Incoming, 32> incoming, arriving;
  SmallVector<uint32_t, 32> firstIncoming(order.size(), noState);
  for (StateId source = 0; source != order.size(); ++source) {
    uint32_t letter = 0;
    for (const Head &head : scheme.states[source].heads)
      for (Transition transition : scheme.transitionsOf(head))
        if (transition.target != noState)
          incoming.push_back({letter++, source,
                              std::exchange(firstIncoming[transition.target],
                                            incoming.size())});
  }

  append_range(splitters, seq<uint32_t>(blocks.size()));
  while (!splitters.empty() && !isDiscrete()) {
    Block splitter = blocks[splitters.pop_back_val()];
    arriving.clear();
    for (uint32_t at = splitter.begin; at != splitter.end; ++at)
      for (uint32_t edge = firstIncoming[order[at]]; edge != noState;
           edge = incoming[edge].next)
        arriving.push_back(incoming[edge]);
    sort(arriving, [](Incoming a, Incoming b) { return a.letter < b.letter; });
    for (auto [index, edge] : enumerate(arriving)) {
      mark(edge.source);
      if (index + 1 == arriving.size() ||
          arriving[index + 1].letter != edge.letter)
        splitMarked();
    }
  }
}

Scheme Partition::quotient() const {
  SmallVector<StateId, 32> numbers(blocks.size(), noState);
  StateId count = 0;
  for (uint32_t block : blockOf)
    if (numbers[block] == noState)
      numbers[block] = count++;
  auto image = [&](StateId state) {
    return state == noState ? state : numbers[blockOf[state]];
  };

  Scheme result;
  result.states.reserve(count);
  for (auto [state, node] : enumerate(scheme.states)) {
    if (image(state) < result.states.size()) {
      // Where places disagree, neither is known to be the right one.
      for (auto [kept, head] :
           zip(result.states[image(state)].heads, node.heads)) {
        kept.place = kept.place == head.place ? kept.place : 0;
        for (auto [index, transition] : enumerate(scheme.transitionsOf(head))) {
          Place &place = result.transitions[kept.first + index].place;
          place = place == transition.place ? place : 0;
        }
      }
      continue;
    }
    Scheme::Node &kept = result.states.emplace_back(node);
    for (Head &head : kept.heads) {
      ArrayRef<Transition> transitions = scheme.transitionsOf(head);
      head.first = result.transitions.size();
      for (auto [target, place] : transitions)
        result.transitions.push_back({image(target), place});
    }
    for (StateId &other : kept.flows)
      other = image(other);
    sort(kept.flows);
    kept.flows.erase(unique(kept.flows), kept.flows.end());
  }
  return result;
}

void sluice::solver::algebraic::minimize(Scheme &scheme, bool keepPlaces) {
  if (scheme.states.size() < 2)
    return;
  Partition partition(scheme, keepPlaces);
  if (!partition.isDiscrete())
    partition.refine();
  if (!partition.isDiscrete())
    scheme = partition.quotient();
}
