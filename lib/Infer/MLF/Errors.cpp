//===- Errors.cpp - What a conflict means to the programmer ---------------===//

#include "../Types.h"
#include "GraphWriter.h"
#include "System.h"

#include "sluice/Dialect/XMLF/XMLF.h"

#include "llvm/ADT/SetVector.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;
using mlf::Conflict;

/// The variable that `use` reads, looking through `let x = y`. Counts the uses
/// on the way, beyond the first of each.
static ml::UseOp findSource(ml::UseOp use, unsigned &otherUses) {
  for (;;) {
    otherUses +=
        llvm::count_if(use.getInput().getUsers(), llvm::IsaPred<ml::UseOp>) - 1;
    auto let = use.getInput().getDefiningOp<ml::LetOp>();
    auto source =
        let && let.getPattern().empty()
            ? ml::getYielded(let.getValue()).getDefiningOp<ml::UseOp>()
            : nullptr;
    if (!source)
      return use;
    use = source;
  }
}

/// Looks at the variables in the term at fault, and in the application or the
/// value that it is a part of, the nearest first.
ml::UseOp MLFSystem::findUnannotated(const Conflict &conflict) {
  DenseMap<Value, Node> parameters;
  for (const Event &event : llvm::reverse(events)) {
    if (event.kind == Event::EndItem)
      break;
    if (event.kind == Event::Typed)
      parameters[event.value] = graph.find(event.target.root);
  }
  llvm::SmallSetVector<Operation *, 16> terms;
  terms.insert(origin);
  if (origin->getNumResults() == 1)
    if (OpOperand *use = xmlf::getParentTerm(origin->getResult(0)))
      terms.insert(use->getOwner());

  bool needsPolymorphism = conflict.kind == Conflict::Forbidden ||
                           conflict.kind == Conflict::Universal;
  for (size_t next = 0; next < terms.size(); ++next) {
    for (Value operand : terms[next]->getOperands())
      if (xmlf::getParentTerm(operand))
        terms.insert(operand.getDefiningOp());
    auto use = dyn_cast<ml::UseOp>(terms[next]);
    if (!use)
      continue;
    unsigned otherUses = 0;
    use = findSource(use, otherUses);
    Node type = parameters.lookup(use.getInput());
    // No polymorphic type that a value can have is both `int` and another.
    if (type && graph.arity(type) != 0 && (otherUses || needsPolymorphism) &&
        llvm::none_of(use.getInput().getUsers(), llvm::IsaPred<ml::PatAnnotOp>))
      return use;
  }
  return nullptr;
}

static StringRef describe(mlf::Operation operation) {
  switch (operation) {
  case mlf::Operation::Graft:
    return "a quantified variable would be instantiated";
  case mlf::Operation::Merge:
    return "two quantified variables would become one";
  case mlf::Operation::Raise:
    return "a quantified variable would escape its scope";
  case mlf::Operation::Weaken:
    return "a flexible bound would become rigid";
  }
  llvm_unreachable("there are four operations");
}

void MLFSystem::report(const Conflict &conflict, Node from, Node to) {
  GraphWriter writer(declarations, graph, origin->getContext(),
                     GraphWriter::Style::Message);
  auto print = [&](Node node) {
    return printForMessage(writer.display({.root = node}));
  };
  InFlightDiagnostic diagnostic = error(origin->getLoc());
  bool isPattern = ml::isPattern(origin);
  diagnostic << (isPattern ? "this pattern matches values of type "
                           : "this expression has type ")
             << print(isPattern ? to : from);
  diagnostic << (isPattern ? " but a pattern" : " but an expression")
             << " was expected of type " << print(isPattern ? from : to);

  switch (conflict.kind) {
  case Conflict::Clash:
    if (llvm::is_contained(
            {graph[conflict.node].head, graph[conflict.other].head},
            &declarations.builtin(Head::NoPayload)))
      diagnostic << "; a tag is used both with and without an argument";
    else if (conflict.node != from)
      diagnostic << "; " << print(conflict.node) << " is not "
                 << print(conflict.other);
    break;
  case Conflict::Missing:
    diagnostic << "; " << print(conflict.node)
               << (headOf(graph, conflict.node).form == Head::Record
                       ? " has no field "
                       : " does not allow the tag `")
               << declarations.tagName(conflict.label).getValue();
    break;
  case Conflict::Disjoint:
    diagnostic << "; the variants have no tag in common";
    break;
  case Conflict::Cycle:
    diagnostic << "; a type would occur inside itself";
    break;
  case Conflict::Forbidden:
    diagnostic << "; " << describe(conflict.operation);
    break;
  case Conflict::Universal:
    diagnostic << "; " << print(conflict.node) << " must stand for every type";
    break;
  }

  ml::UseOp use = findUnannotated(conflict);
  if (!use)
    return;
  Value variable = use.getInput();
  Operation *binder = variable.getParentRegion()->getParentOp();
  bool isArgument = isa<BlockArgument>(variable);
  std::string name = options.textAt ? options.textAt(use.getLoc()).str() : "";
  diagnostic.attachNote(variable.getLoc())
      << (isArgument && isa<ml::FunOp>(binder) ? "the parameter "
          : isArgument && isa<ml::LetRecOp>(binder)
              ? "the recursive definition "
              : "the pattern variable ")
      << (name.empty() ? "here" : "`" + name + "`")
      << " needs a type annotation to be used polymorphically";
}

/// Values tell tags apart by their hashes, so no variant may have two alike.
void MLFSystem::checkTagHashes() {
  auto hashOf = [&](Label label) {
    return ml::hashVariantTag(declarations.tagName(label));
  };
  DenseSet<int64_t> hashes;
  if (llvm::all_of(llvm::make_first_range(firstUses), [&](Label label) {
        return hashes.insert(hashOf(label)).second;
      }))
    return;
  for (Node row{1}; row.id < graph.size(); ++row.id) {
    if (graph[row].head != &declarations.builtin(Head::Variant))
      continue;
    SmallDenseMap<int64_t, Label> labels;
    for (mlf::Entry entry : graph.entries(row))
      if (auto [other, isNew] =
              labels.try_emplace(hashOf(entry.label), entry.label);
          !isNew) {
        error(firstUses[entry.label]->getLoc())
            << "the variant tags `"
            << declarations.tagName(other->second).getValue() << " and `"
            << declarations.tagName(entry.label).getValue()
            << " have the same hash; change one of them";
        return;
      }
  }
}
