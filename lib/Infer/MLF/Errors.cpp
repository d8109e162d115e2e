//===- Errors.cpp - What a conflict means to the programmer ---------------===//

#include "../Types.h"
#include "GraphWriter.h"
#include "System.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;
using mlf::Conflict;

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

static bool isRowVariable(mlf::Graph &graph, mlf::Node variable,
                          ArrayRef<mlf::Node> types) {
  std::vector<mlf::Node> nodes;
  graph.listBottomUp(types, [](mlf::Node) { return true; }, nodes);
  return llvm::any_of(
      nodes, [&](mlf::Node row) { return graph.rowVariable(row) == variable; });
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
    metQuantifier = true;
    diagnostic << "; " << describe(conflict.operation);
    break;
  case Conflict::Universal:
    if (isRowVariable(graph, conflict.node, {from, to}))
      diagnostic << "; the tags of a variant cannot change here";
    else
      diagnostic << "; " << print(conflict.node)
                 << " must stand for every type";
    break;
  }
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
