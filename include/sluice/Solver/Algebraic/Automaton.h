//===- Automaton.h - The scheme automaton that inference mutates (5.6) ----===//
//
// All the types of the term that is being inferred are states of one
// nondeterministic automaton. Constraints are not kept: `biunify` solves each
// at once, by applying a bisubstitution to the automaton in place.
//
// When a `let` is left, the states that its type reaches become a `Scheme`.
// Those that the enclosing `let`s reach stay: they are the Δ of the paper's
// [Δ]τ. The paper copies Δ for each instance and meets the copies; here the
// instances have flow edges with one Δ, which is what that meet determinises
// to. Every other state is dead, and is freed.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_SOLVER_ALGEBRAIC_AUTOMATON_H
#define SLUICE_SOLVER_ALGEBRAIC_AUTOMATON_H

#include "sluice/Solver/Algebraic/PolarType.h"

#include "llvm/ADT/DenseSet.h"

#include <functional>

namespace sluice::solver::algebraic {

/// The two ends of a type: where its values go in, and where they come out.
struct Ends {
  StateId negative = noState, positive = noState;
};

/// A value's head that is not below the head that a use demands.
struct Failure {
  Mismatch mismatch;
  Head value, use;
  Place made = 0, used = 0;
};

class Automaton {
public:
  Automaton();
  ~Automaton();

  Alphabet alphabet;
  /// The place of the heads that are being made.
  Place place = 0;

  //===--- Construction (5.2) ---------------------------------------------===//

  /// Bottom if it is positive, and top if it is negative.
  StateId extreme(Polarity polarity);
  /// `targets` has a state for each letter, of the polarity across it.
  StateId construct(Polarity polarity, const Symbol *symbol,
                    llvm::ArrayRef<StateId> targets);
  StateId construct(const PolarType &type);
  /// Two states and a flow edge.
  Ends variable();
  /// One that belongs to the open `let` of this rank, whatever is left first.
  Ends variable(unsigned rank);
  /// The symbol that is the whole of this type, now and for good, if any.
  const Symbol *atomOf(StateId state) const;

  //===--- Biunification (figure 10) --------------------------------------===//

  /// Solves `positive <= negative`.
  std::optional<Failure> biunify(StateId positive, StateId negative);

  //===--- Typing schemes (3.1) -------------------------------------------===//

  unsigned rank() const { return lets.size(); }
  void enterLet();
  /// Gives a simplified scheme for each of the positive `roots`. If the `let`
  /// is `expansive` its variables are not generalised. That is the relaxed
  /// value restriction, since a variable that is only positive is no flow edge.
  void leaveLet(llvm::ArrayRef<StateId> roots, bool expansive,
                llvm::SmallVectorImpl<Scheme> &schemes);
  StateId instantiate(const Scheme &scheme);

  /// A variable of the innermost `let`, frozen as a new constant.
  const Symbol *freeze(const void *meaning);
  /// Notes a letter of a frozen row, which must not escape either.
  void freezeRow(Letter letter);
  /// Whether what the innermost `let` has frozen is in no type of its Δ. The
  /// constants become variables again when it is left.
  bool staysFrozenInside();
  /// Whether such a symbol is in the type of `root`, if there is one, or among
  /// those that the innermost `let` has added to its Δ.
  bool exposes(StateId root, llvm::function_ref<bool(const Symbol &)> matches);

  /// The point where the typing of a subterm starts.
  struct Scope {
    uint32_t living = 0, touched = 0, pinned = 0, watches = 0;
    uint64_t work = 0;
  };
  Scope scope() const;
  /// Ends a subterm whose type is `root`, and simplifies that if it has been
  /// costly. No other state made since `start` may be used again.
  StateId finishSubterm(const Scope &start, StateId root);
  /// Whether the innermost `let` has cost more than simplifying it would.
  bool isLetCostly() const { return isCostly(lets.back().start); }
  /// Simplifies these states of it together, and replaces them. No other state
  /// made in it may be used again.
  void simplifyLet(llvm::MutableArrayRef<StateId> roots);

  //===--- Reading types --------------------------------------------------===//

  /// Asks for the type of a positive state, once the `let` or subterm that it
  /// is in has been solved. It covers every value that can ever be there.
  /// A large one is given as null.
  void watch(StateId state, uint32_t cookie);
  std::function<void(llvm::ArrayRef<uint32_t> cookies, const PolarType *)>
      onType;
  /// Outside any `let`: answers what is still asked. True if the automaton is
  /// as the last call left it, so that all made since has been freed.
  bool endItem();
  /// The type of a scheme, with all that is known of its Δ by now. It is valid
  /// until the next type is read.
  const PolarType *describe(const Scheme &scheme, bool settled = false);
  /// The type that one head stands for, unless it is large.
  const PolarType *describe(const Head &head, Polarity polarity);

  //===--- Limits ---------------------------------------------------------===//

  /// Schemes can be exponential in the program, and biunification quadratic in
  /// them. Past these sizes the automaton gives up, and answers mean nothing.
  static constexpr size_t schemeLimit = 200'000, stateLimit = 5'000'000,
                          workLimit = 200'000'000;
  enum class Limit : uint8_t { None, Scheme, States, Work };
  Limit exceeded = Limit::None;

  struct Counts {
    uint64_t states = 0, pairs = 0, merges = 0, schemes = 0, schemeStates = 0;
  } counts;

private:
  friend class Determinizer;
  friend class Collector;

  /// What a state is to the scope that is being left.
  enum class Role : uint8_t {
    Dead,
    /// Only the type of the scope reaches it.
    Local,
    /// Δ reaches it, so it stays; a scheme that reaches it too takes a copy.
    Escaped,
    /// It is not generalised.
    Shared,
  };
  /// Its heads are sorted by `precedes`.
  struct Node : State {
    Role role = Role::Dead;
    /// It was made by `portTo`.
    bool isPort = false;
    /// The other end, if it is an end of a variable.
    StateId twin = noState;
    /// Its index in `living`, and its number among all states ever made.
    uint32_t age = 0, serial = 0;
    /// Scratch, which is valid while `stamp` is the automaton's.
    uint32_t stamp = 0, subset = 0, subsets = 0;
  };
  struct Let {
    Scope start;
    llvm::SmallVector<const Symbol *, 2> constants;
    llvm::SmallVector<Letter, 2> rows;
  };
  struct Pin {
    Ends ends;
    unsigned rank = 0;
  };
  struct Watch {
    StateId state = noState;
    uint32_t cookie = 0;
  };

  llvm::ArrayRef<Transition> transitionsOf(const Head &head) const {
    return llvm::ArrayRef(transitions)
        .slice(head.first, head.symbol->letters.size());
  }
  /// States older than the scope that is being left are shared.
  Role roleOf(StateId state) const {
    return states[state].age < boundary ? Role::Shared : states[state].role;
  }
  /// Atoms come first, and then the other heads by age.
  static bool precedes(const Head &a, const Head &b);
  void addHead(StateId state, const Head &head);
  void addFlow(StateId a, StateId b);
  void merge(StateId into, StateId from);
  void listUnmerged(StateId state, StateId other,
                    llvm::SmallVectorImpl<StateId> &ends);
  bool isCostly(const Scope &start) const;
  StateId portTo(llvm::ArrayRef<StateId> ends);
  void answerWatches(uint32_t first);
  const PolarType *read(StateId root, size_t limit, bool settled);
  const PolarType *renderReading(bool settled);

  std::vector<Node> states;
  std::vector<Transition> transitions;
  /// The states in use, oldest first, and the others.
  std::vector<StateId> living, unused;
  /// The states that a merge has given a transition or a constant.
  std::vector<StateId> touched;
  /// By its first transition, each head that was combined in place: the serial
  /// number of the state that it was made for.
  llvm::DenseMap<uint32_t, uint32_t> owners;
  std::vector<Let> lets;
  std::vector<Pin> pinned;
  std::vector<Watch> watches;
  /// The table T of figure 10, and the calls that are still to be made.
  llvm::DenseSet<std::pair<StateId, StateId>> visited;
  std::vector<std::pair<StateId, StateId>> pending;
  std::unique_ptr<class Determinizer> determinizer;
  /// The type that was read last, as an automaton and as syntax.
  Scheme reading;
  PolarType syntax;
  /// What was in use at the last `endItem`.
  size_t keptStates = 0, keptTransitions = 0;
  uint32_t boundary = 0, stamp = 0;
  /// Steps of merging since the open scopes were last simplified.
  uint64_t work = 0;
};

} // namespace sluice::solver::algebraic

#endif // SLUICE_SOLVER_ALGEBRAIC_AUTOMATON_H
