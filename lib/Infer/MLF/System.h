//===- System.h - OCaml's terms as graphic constraints --------------------===//
//
// Every subterm has a gen node, and is used through an instantiation edge; all
// that flows is unified. Constructors and rows are ordinary nodes.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_INFER_MLF_SYSTEM_H
#define SLUICE_INFER_MLF_SYSTEM_H

#include "../Typer/TypeSystem.h"
#include "Events.h"

#include "llvm/ADT/MapVector.h"

namespace sluice::infer {

class MLFSystem final : public TypeSystem {
public:
  MLFSystem(Declarations &declarations, const Options &options)
      : TypeSystem(declarations, options),
        constraint(options.solver.recursiveTypes), graph(constraint.graph) {}

  // System.cpp
  Term variable(unsigned rank) override {
    return {constraint.variable(rank).id};
  }
  Term rigid(llvm::StringRef name) override;
  Term apply(const Head &head, llvm::ArrayRef<Term> args) override;
  Term variant(ml::VariantBound bound, llvm::ArrayRef<Member> tags,
               bool rigid) override;
  Term forall(unsigned count,
              llvm::function_ref<Term(llvm::ArrayRef<Term>)> body) override;
  Term tag(Member tag) override;
  Term record(llvm::ArrayRef<Member> fields) override;
  Term cases(llvm::ArrayRef<Member> tags, bool open) override;
  Term reads(Member field) override;
  Term writes(Member field) override { return reads(field); }
  void flow(Term from, Term to) override;
  void define(Term variable, Term type) override;

  void enterLet() override;
  bool release() override { return !constraint.release(); }
  bool mayExpose(Term type, llvm::ArrayRef<const Head *> heads) override;
  bool mentionsRigid(Binding binding) override;
  void leaveLet(llvm::ArrayRef<Term> roots, bool expansive,
                llvm::MutableArrayRef<Binding> bindings) override;
  Term instantiate(Binding binding) override;
  Term subterm(mlir::Operation *op, llvm::function_ref<Term()> rule,
               llvm::function_ref<bool()> isExpansive) override;
  Term partialTerm(mlir::Operation *op, unsigned index,
                   llvm::function_ref<Term()> rule) override;
  Term annotate(Term value, llvm::function_ref<Term()> read) override;
  void conforms(mlir::Value value, Binding given, Binding wanted) override;
  bool hasSubtyping() const override { return false; }
  /// The same as `flow`, with no error.
  bool unifies(Term a, Term b) { return !constraint.unify({a.id}, {b.id}); }

  // Advice.cpp
  bool run(mlir::MLIRContext *context, Walk walk) override;

  // Results.cpp
  void typed(mlir::Value value, Term type) override;
  void typed(mlir::Value variable, Binding binding) override;
  void endItem() override;
  void attachTypes(mlir::ModuleOp module) override;
  void elaborate(mlir::ModuleOp module, const Resolution &resolution) override;
  std::vector<std::pair<llvm::StringRef, uint64_t>> statistics() override;

private:
  using Node = mlf::Node;

  // System.cpp
  Node nodeOf(Term term) { return graph.find({term.id}); }
  Term row(Head::Form form, llvm::ArrayRef<Member> members, bool open,
           bool allOptional = false);
  Term generalised(mlir::Operation *op, unsigned partial,
                   llvm::function_ref<Term()> rule,
                   llvm::function_ref<bool()> isExpansive);
  Term checked(Node expansion);
  void noteForElaboration(const Event &event);

  // Results.cpp
  void attachSignature(mlir::MLIRContext *context);
  void attachErasedType(const Event &event);
  void drawTypeGraph();
  void reportTooDeep(mlir::Value value);

  // Errors.cpp
  void report(const mlf::Conflict &conflict, Node from, Node to);
  void checkTagHashes();

  // Advice.cpp
  Node findTypeOf(mlir::Value variable);
  llvm::SmallVector<mlir::Value> listSuspects(mlir::Operation *culprit);
  /// Whether the error at `where` would go if `suspect` were polymorphic.
  bool isCuredBy(mlir::Value suspect, mlir::Location where, Walk walk);

  /// A walk in which each use of `variable` may have any type. It ends with the
  /// top-level item of this index.
  struct Trial {
    mlir::Value variable;
    size_t lastItem;
    llvm::SmallVector<Node> uses{};
  };
  std::optional<Trial> trial;
  /// Whether the error is that a quantified type would have changed.
  bool metQuantifier = false;

  mlf::Constraint constraint;
  mlf::Graph &graph;
  /// By `Binding`.
  std::vector<mlf::Scheme> schemes{1};
  llvm::SmallVector<Event, 0> events;
  /// Where the events of the current top-level item start.
  size_t firstOfItem = 0;
  size_t itemCount = 0;
  /// What is left of each type with no parameter, and under null, of the rest.
  llvm::DenseMap<const Declaration *, mlir::Type> erasedTypes;
  /// For each tag, the first op that names it.
  llvm::MapVector<Label, mlir::Operation *> firstUses;
};

} // namespace sluice::infer

#endif // SLUICE_INFER_MLF_SYSTEM_H
