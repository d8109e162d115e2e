//===- Collection.h - Telling τ, Δ and dead states apart ------------------===//

#ifndef SLUICE_SOLVER_ALGEBRAIC_COLLECTION_H
#define SLUICE_SOLVER_ALGEBRAIC_COLLECTION_H

#include "sluice/Solver/Algebraic/Automaton.h"

namespace sluice::solver::algebraic {

/// Gives a `Role` to each state made in a scope. A flow edge keeps no state
/// alive: nothing can be biunified with a state that no type reaches.
class Collector {
public:
  /// Variables that are pinned to `rank` or above belong to the scope.
  Collector(Automaton &automaton, const Automaton::Scope &start, unsigned rank,
            llvm::ArrayRef<StateId> roots);

  /// Whether a state of Δ, or one that the roots reach, has such a head.
  bool has(llvm::function_ref<bool(const Symbol &)> matches) const;
  /// Gives the states of Δ fewer heads, with the same language.
  void pruneDelta();
  /// Turns these constants into flow edges.
  void thaw(llvm::ArrayRef<const Symbol *> constants);
  /// Shares the flow edges of the roots' types.
  void restrictValue();
  /// Frees the states that Δ does not reach.
  void sweep();

private:
  using Role = Automaton::Role;
  void assignRoles();
  void markTargets(StateId state, Role role);
  void mark(StateId state, Role role);
  llvm::ArrayRef<StateId> young() const;
  llvm::ArrayRef<StateId> touched() const;

  // Pruning.cpp
  bool includes(const Head &whole, const Head &part, unsigned &fuel) const;
  bool includes(StateId whole, StateId part, unsigned &fuel) const;
  bool dropIncluded(StateId state);
  bool fits(const Head &head, unsigned depth, unsigned &fuel) const;
  bool isOwn(StateId state, const Head &head) const;
  Head ownHead(StateId state, const Head &like);
  bool combineHeads(StateId state, unsigned depth);

  Automaton &automaton;
  Automaton::Scope start;
  llvm::ArrayRef<StateId> roots;
  llvm::SmallVector<StateId, 32> worklist;
};

} // namespace sluice::solver::algebraic

#endif // SLUICE_SOLVER_ALGEBRAIC_COLLECTION_H
