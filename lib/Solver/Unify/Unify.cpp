//===- Unify.cpp - From the generator's requests to constraints -----------===//
//
// A node is a type variable, and `≤` is `=`. Whatever is about levels is
// `true`.
//
//===----------------------------------------------------------------------===//

#include "sluice/Solver/Unify/Unify.h"
#include "ConstraintSolver.h"

#include "llvm/ADT/STLExtras.h"

#include <optional>

using namespace sluice::solver;
using namespace sluice::solver::unify;
using llvm::ArrayRef;

static llvm::SmallVector<Variable, 4> variablesOf(ArrayRef<Node> nodes) {
  llvm::SmallVector<Variable, 4> variables;
  for (Node node : nodes)
    variables.push_back({node.id});
  return variables;
}

namespace {

class UnifySolver final : public Solver {
public:
  explicit UnifySolver(const UnifyOptions &options)
      : solver(options.recursiveTypes) {
    if (options.log)
      printer.emplace(*options.log);
  }

private:
  /// Appends a clause to the constraint.
  template <typename Clause>
  auto emit(const Clause &clause) {
    auto outcome = solver.solve(clause);
    if (printer) [[unlikely]]
      printer->print(clause, outcome);
    return outcome;
  }

  // What adds to the constraint.

  Shape freshShape(Kind kind, unsigned rank) override {
    return emit(Exists{kind, rank});
  }
  Shape rigidShape(Kind kind) override { return emit(Forall{kind}); }
  bool release(Shape rigid) override { return emit(EndForall{rigid}); }
  Shape makeShape(const Constructor &head, ArrayRef<Shape> args) override {
    return emit(ExistsTerm{head, args});
  }
  Node make(const Constructor &head, ArrayRef<Node> parts) override {
    return {makeShape(head, variablesOf(parts.take_front(head.arity))).id};
  }
  Shape makeRow(Label label, Shape entry, Shape rest) override {
    return emit(ExistsRow{label, entry, rest});
  }
  Shape closedRow(const Constructor &entry, Shape absent) override {
    return emit(ExistsClosedRow{entry, absent});
  }
  bool unify(Shape a, Shape b) override {
    if (a == b || emit(Equation{a, b}))
      return true;
    lastClash = solver.equations.clash;
    return false;
  }
  bool flow(Node from, Node to) override {
    return !from || !to || unify({from.id}, {to.id});
  }
  Node fresh(Shape shape, unsigned rank) override {
    emit(Extrusion{shape, rank});
    return {shape.id};
  }
  void enterLet() override {
    ++currentRank;
    emit(Let{});
  }
  void leaveLet(ArrayRef<Node> roots, ArrayRef<Node> kept, bool expansive,
                llvm::MutableArrayRef<Scheme> schemes) override {
    --currentRank;
    for (Node node : kept)
      emit(Extrusion{{node.id}, rank()});
    emit(EndLet{variablesOf(roots), expansive, schemes});
  }
  Node instantiate(Scheme scheme) override {
    return {emit(Instance{scheme}).id};
  }
  /// `∀ᾱ. general ≤ τ`, where `specific` is `∀ᾱ. τ`.
  bool isMoreGeneral(Scheme general, Scheme specific) override {
    enterLet();
    llvm::SmallVector<Variable> rigid;
    Variable wanted = solver.solveRigid(specific, rigid);
    bool holds = unify(emit(Instance{general}), wanted);
    for (Variable variable : rigid)
      holds &= release(variable);
    leaveLet({}, {}, /*expansive=*/false, {});
    return holds;
  }

  // What reads the solved form.

  Shape representative(Shape shape) override {
    return solver.equations.find(shape);
  }
  const Constructor *head(Shape shape) override {
    const MultiEquation &type = solver.equations.classOf(shape);
    return type.form == MultiEquation::Term ? type.head : nullptr;
  }
  Shape argument(Shape shape, unsigned index) override {
    return representative(argumentsOf(shape)[index]);
  }
  Node part(Node node, unsigned index) override {
    ArrayRef<Variable> arguments = argumentsOf({node.id});
    return {index < arguments.size() ? representative(arguments[index]).id : 0};
  }
  ArrayRef<Variable> argumentsOf(Shape shape) {
    return solver.equations.argumentsOf(solver.equations.classOf(shape));
  }
  Shape entries(Shape row, llvm::SmallVectorImpl<Field> &out) override {
    Variable end = solver.equations.listFields(row, out);
    return solver.equations[end].form == MultiEquation::ClosedRow ? Shape()
                                                                  : end;
  }
  Node entry(Node row, Label label) override {
    return {solver.equations.findField({row.id}, label).id};
  }
  bool isWeak(Shape variable) override {
    return solver.equations.classOf(variable).position <= lastPosition(0);
  }
  Shape shapeOf(Node node) override { return {node.id}; }
  ArrayRef<Shape> quantified(Scheme scheme) override {
    return solver.getQuantified(scheme);
  }
  size_t countShapes() override { return solver.equations.size() - 1; }
  std::vector<std::pair<llvm::StringRef, uint64_t>> statistics() override {
    return {{"multi-equations", countShapes()},
            {"schemes", solver.countSchemes()}};
  }

  // What is about levels.

  Node freshAtom(Kind, unsigned) override { return {}; }
  void atLeast(Node, Level) override {}
  void atMost(Node, Level) override {}
  void guard(Node, Node) override {}
  void flowIf(Shape, Traits, Node, Node) override {}
  void flowAt(Node, Node, const LabelSet &) override {}
  std::vector<Violation> finish() override { return {}; }
  SchemeGraph describe(Scheme) override { return {}; }

  ConstraintSolver solver;
  std::optional<ConstraintPrinter> printer;
};

} // namespace

std::unique_ptr<Solver>
sluice::solver::createUnifySolver(const UnifyOptions &options) {
  return std::make_unique<UnifySolver>(options);
}
