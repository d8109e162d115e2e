//===- ErasedSolver.cpp - Solving with the levels erased ------------------===//
//
// With no constant above the least level, making every level the least is a
// solution. All that is left of `a ≤ b` is `a ≈ b`.
//
//===----------------------------------------------------------------------===//

#include "SkeletonSolver.h"

using namespace sluice::solver;
using llvm::ArrayRef;

namespace {

class ErasedSolver final : public SkeletonSolver {
public:
  using SkeletonSolver::SkeletonSolver;

  Node fresh(Shape shape, unsigned rank) override {
    skeletons.lower(shape, rank);
    return {shape.id};
  }
  Node freshAtom(Kind, unsigned) override { return {}; }
  Node make(const Constructor &head, ArrayRef<Node> parts) override {
    llvm::SmallVector<Shape, 8> shapes;
    for (Node part : parts.take_front(head.arity))
      shapes.push_back({part.id});
    return {skeletons.term(head, shapes).id};
  }
  Shape shapeOf(Node node) override { return {node.id}; }
  Node part(Node node, unsigned index) override {
    const Skeleton &skeleton = skeletons.classOf({node.id});
    assert((!node || skeleton.form == Skeleton::Term) &&
           "the shape has no head");
    return {index < skeleton.children ? skeletons.child(skeleton, index).id
                                      : 0};
  }
  Node entry(Node row, Label label) override {
    return {skeletons.lookUp({row.id}, label).id};
  }

  bool flow(Node from, Node to) override {
    return !from || !to || unify({from.id}, {to.id});
  }
  void guard(Node, Node) override {}
  void flowAt(Node, Node, const LabelSet &) override {}
  void flowIf(Shape, Traits, Node, Node) override {}
  void atLeast(Node, Level) override {}
  void atMost(Node, Level) override {}

  void enterLet() override { ++currentRank; }
  void leaveLet(ArrayRef<Node> roots, ArrayRef<Node> kept, bool expansive,
                llvm::MutableArrayRef<Scheme> results) override {
    --currentRank;
    for (Node node : kept)
      skeletons.lower({node.id}, rank());
    if (expansive)
      for (Node root : roots)
        skeletons.lowerWeak({root.id}, rank());
    for (auto [root, result] : llvm::zip_equal(roots, results)) {
      ShapeTemplate shapes = skeletons.capture(Shape{root.id}, rank());
      schemes.push_back({shapes, skeletons.reference({root.id})});
      result = {uint32_t(schemes.size())};
    }
  }
  Node instantiate(Scheme scheme) override {
    const ErasedScheme &stored = schemes[scheme.id - 1];
    return {stored.root.at(skeletons.instantiate(stored.shapes, rank())).id};
  }
  ArrayRef<Shape> quantified(Scheme scheme) override {
    return skeletons.variables(schemes[scheme.id - 1].shapes);
  }
  SchemeGraph describe(Scheme) override { return {}; }
  bool isMoreGeneral(Scheme general, Scheme specific) override {
    enterLet();
    uint32_t first = skeletons.size();
    Node wanted = instantiate(specific);
    bool matched =
        withRigid(first, [&] { return flow(instantiate(general), wanted); });
    leaveLet({}, {}, false, {});
    return matched;
  }

  std::vector<Violation> finish() override { return {}; }
  std::vector<std::pair<llvm::StringRef, uint64_t>> statistics() override {
    return {{"multi-skeletons", skeletons.size() - 1},
            {"schemes", schemes.size()}};
  }

private:
  struct ErasedScheme {
    ShapeTemplate shapes;
    ShapeReference root;
  };
  Table<ErasedScheme> schemes;
};

} // namespace

std::unique_ptr<Solver>
sluice::solver::createErasedSolver(bool recursiveTypes) {
  return std::make_unique<ErasedSolver>(recursiveTypes);
}
