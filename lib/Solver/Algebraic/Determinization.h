//===- Determinization.h - The subset construction (5.3) ------------------===//

#ifndef SLUICE_SOLVER_ALGEBRAIC_DETERMINIZATION_H
#define SLUICE_SOLVER_ALGEBRAIC_DETERMINIZATION_H

#include "sluice/Solver/Algebraic/Automaton.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/Allocator.h"

namespace sluice::solver::algebraic {

/// Makes a `Scheme` of what one state reaches, while a scope is being left.
/// Flow edges with dead states are dropped. It keeps its tables between runs,
/// since most schemes are tiny.
class Determinizer {
public:
  explicit Determinizer(Automaton &automaton) : automaton(automaton) {}

  enum class Purpose : uint8_t {
    /// The scheme stops at shared states, and lists them as its Δ.
    Instances,
    /// It goes on through them, and leaves out how records may be updated.
    Reading,
  };
  /// False if the scheme would have more than `limit` states.
  bool run(StateId root, Purpose purpose, size_t limit, Scheme &result);

private:
  StateId subsetOf(llvm::SmallVectorImpl<StateId> &members);
  void expand(StateId subset);
  void addFamily(StateId subset, llvm::ArrayRef<Head> family);
  void addFlowEdges(StateId subset);
  void addOuterEdge(Scheme::Node &node, StateId outer);
  Automaton::Node &visit(StateId state);

  Automaton &automaton;
  Purpose purpose = Purpose::Instances;
  Scheme *scheme = nullptr;
  llvm::BumpPtrAllocator allocator;
  std::vector<llvm::ArrayRef<StateId>> subsets;
  llvm::DenseMap<llvm::ArrayRef<StateId>, StateId> known;
  /// Linked lists of the subsets that each state was copied into.
  struct Membership {
    StateId subset;
    uint32_t next;
  };
  std::vector<Membership> memberships;
};

} // namespace sluice::solver::algebraic

#endif // SLUICE_SOLVER_ALGEBRAIC_DETERMINIZATION_H
