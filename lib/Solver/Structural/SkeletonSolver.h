//===- SkeletonSolver.h - The part of the interface that is about shapes --===//

#ifndef SLUICE_LIB_SOLVER_STRUCTURAL_SKELETONSOLVER_H
#define SLUICE_LIB_SOLVER_STRUCTURAL_SKELETONSOLVER_H

#include "Skeletons.h"

#include <memory>

namespace sluice::solver {

/// What the solver does in the same way with and without levels.
class SkeletonSolver : public Solver {
public:
  explicit SkeletonSolver(bool recursiveTypes) : skeletons(recursiveTypes) {}

  Shape freshShape(Kind kind, unsigned rank) final {
    return skeletons.leaf(Skeleton::Variable, kind, rank);
  }
  Shape rigidShape(Kind kind) final {
    return skeletons.leaf(Skeleton::Rigid, kind, rank());
  }
  bool release(Shape rigid) final {
    Skeleton &skeleton = skeletons.classOf(rigid);
    if (skeleton.form == Skeleton::Rigid)
      skeleton.form = Skeleton::Variable;
    return skeleton.rank >= rank();
  }
  Shape makeShape(const Constructor &head, llvm::ArrayRef<Shape> args) final {
    return skeletons.term(head, args);
  }
  Shape makeRow(Label label, Shape entry, Shape rest) final {
    // A closed row records the labels that it meets, so no two rows share one.
    if (const Skeleton &end = skeletons.classOf(rest);
        end.form == Skeleton::Closed)
      rest = closedRow(*end.head, {end.arguments});
    return skeletons.segment({{label, entry}}, rest);
  }
  Shape closedRow(const Constructor &entry, Shape absent) final {
    return skeletons.closed(entry, absent, rank());
  }
  bool unify(Shape a, Shape b) final {
    return a == b || skeletons.unify(a, b, lastClash);
  }
  Shape representative(Shape shape) final { return skeletons.find(shape); }
  const Constructor *head(Shape shape) final {
    const Skeleton &skeleton = skeletons.classOf(shape);
    return skeleton.form == Skeleton::Term ? skeleton.head : nullptr;
  }
  Shape argument(Shape shape, unsigned index) final {
    assert(head(shape) && index < head(shape)->arity && "no such argument");
    return skeletons.child(skeletons.classOf(shape), index);
  }
  Shape entries(Shape row, llvm::SmallVectorImpl<RowEntry> &out) final {
    Shape end = skeletons.flatten(row, out);
    return skeletons[end].form == Skeleton::Closed ? Shape() : end;
  }
  bool isWeak(Shape variable) final {
    return skeletons.classOf(variable).rank == 0;
  }
  size_t countShapes() final { return skeletons.size() - 1; }
  bool hasCyclicShapes();

protected:
  /// Runs `match` while the variables made from shape `first` on are rigid.
  /// False if it fails, or if one of them escapes the current `let`.
  bool withRigid(uint32_t first, llvm::function_ref<bool()> match) {
    llvm::SmallVector<Shape> rigid;
    for (Shape shape{first}; shape.id < skeletons.size(); ++shape.id) {
      if (skeletons[shape].form == Skeleton::Variable) {
        skeletons[shape].form = Skeleton::Rigid;
        rigid.push_back(shape);
      }
    }
    bool matched = match();
    for (Shape shape : rigid)
      matched &= release(shape);
    return matched;
  }

  Skeletons skeletons;
};

/// The solver for constraints with no constant, in which a node is its shape.
std::unique_ptr<Solver> createErasedSolver(bool recursiveTypes);

} // namespace sluice::solver

#endif // SLUICE_LIB_SOLVER_STRUCTURAL_SKELETONSOLVER_H
