//===- Scheme.h - Deterministic scheme automata (5.3 to 5.5) --------------===//
//
// A scheme has no variables and no constraints: a variable is a flow edge from
// a negative state to a positive one.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_SOLVER_ALGEBRAIC_SCHEME_H
#define SLUICE_SOLVER_ALGEBRAIC_SCHEME_H

#include "sluice/Solver/Algebraic/Alphabet.h"

#include <vector>

namespace sluice::solver::algebraic {

using StateId = uint32_t;
/// The target of a tag with no payload.
inline constexpr StateId noState = ~0U;

/// The client's number for the place where a value is made or used. In a
/// scheme, zero stands for the place of each instantiation.
using Place = uint32_t;

struct Transition {
  StateId target = noState;
  Place place = 0;
};

/// A member of H(q), with the transitions that came with it: one for each
/// letter of the symbol, from index `first` in its automaton's table.
struct Head {
  const Symbol *symbol = nullptr;
  uint32_t first = 0;
  Place place = 0;
};

struct State {
  llvm::SmallVector<Head, 1> heads;
  /// The other ends of its flow edges, sorted.
  llvm::SmallVector<StateId, 2> flows;
  Polarity polarity = Polarity::Positive;

  bool isPositive() const { return polarity == Polarity::Positive; }
  bool flowsWith(StateId other) const;
};

/// Its start state is the first. A state has at most one head of each family,
/// in the order of the families.
struct Scheme {
  struct Node : State {
    /// The paper's Δ: states of the enclosing `let`s, which instances share.
    /// The node includes those of its own polarity, and has flow edges with the
    /// others. In a scheme that is only for reading, these are instead the keys
    /// of variables that are bound further out.
    llvm::SmallVector<StateId, 2> outer;
    /// For reading: the key of the input that this node is, if any.
    uint32_t key = 0;
  };
  std::vector<Node> states;
  std::vector<Transition> transitions;

  llvm::ArrayRef<Transition> transitionsOf(const Head &head) const {
    return llvm::ArrayRef(transitions)
        .slice(head.first, head.symbol->letters.size());
  }
  /// Whether its Δ is empty.
  bool isClosed() const;
};

/// Removes each flow edge whose negative end is below its positive end anyway,
/// as in `'a & bool -> 'a | bool`.
void removeImpliedEdges(Scheme &scheme, const Alphabet &alphabet);

/// Unites the states that accept the same language (theorem 10), by Hopcroft's
/// algorithm. With `keepPlaces`, states from different places stay apart.
void minimize(Scheme &scheme, bool keepPlaces = false);

/// Whether each instance of `specific` is an instance of `general` (3.2). Both
/// are closed.
bool subsumes(const Scheme &general, const Scheme &specific,
              const Alphabet &alphabet);

/// States that all have flow edges with each other: one type variable.
struct Biclique {
  llvm::SmallVector<StateId, 2> negative, positive;
};

/// Few variables that give exactly the scheme's flow edges (5.5).
std::vector<Biclique> chooseVariables(const Scheme &scheme);

} // namespace sluice::solver::algebraic

#endif // SLUICE_SOLVER_ALGEBRAIC_SCHEME_H
