//===- Witnesses.cpp - Solved instantiation edges as type computations ----===//
//
// In a presolution the target of an edge is an instance of its scheme, so going
// down both at once shows what each node of the scheme has become. One recipe
// then covers all four operations: introduce the quantifiers of the target, and
// under them take each quantifier of the source to its image and eliminate it.
// A graft is then ⊲σ, a merge or a raising is α⊳, and a weakening is just N.
//
//===----------------------------------------------------------------------===//

#include "Elaboration.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;
using xmlf::WitnessAttr;

/// False if the scheme generalises nothing.
bool Witnesses::findImages(mlf::Scheme source, Node target) {
  if (source.gen && graph.binder(source.root) != source.gen)
    return false;
  images.clear();
  rows.clear();
  SmallVector<std::pair<Node, Node>> worklist = {{source.root, target}};
  while (!worklist.empty()) {
    auto [node, image] = worklist.pop_back_val();
    if ((node != source.root && !graph.isInterior(node, source.gen)) ||
        !images.try_emplace(node.id, image).second)
      continue;
    if (graph[node].form != mlf::Form::Row) {
      for (unsigned index = 0; index < graph.arity(node); ++index)
        worklist.emplace_back(graph.child(node, index),
                              graph.child(image, index));
      continue;
    }
    if (Node variable = graph.rowVariable(node)) {
      rows[variable.id] = node;
      worklist.emplace_back(variable, image);
    }
    // What lies only under a tag that was dropped has no image.
    ArrayRef<mlf::Entry> kept = graph.entries(image);
    for (auto [index, entry] : llvm::enumerate(graph.entries(node)))
      if (auto found = std::ranges::lower_bound(kept, entry.label, {},
                                                &mlf::Entry::label);
          found != kept.end() && found->label == entry.label)
        worklist.emplace_back(graph.child(node, index),
                              graph.child(image, found - kept.begin()));
  }
  return true;
}

WitnessAttr Witnesses::instantiate(mlf::Scheme source, Node target) {
  source.root = graph.find(source.root);
  target = graph.find(target);
  return findImages(source, target)
             ? toMention(source.root, writer.bindersOf(source), target)
             : builder.reflex();
}

WitnessAttr Witnesses::conform(mlf::Scheme source, mlf::Scheme target) {
  source.root = graph.find(source.root);
  target.root = graph.find(target.root);
  if (graph.binder(target.root) != target.gen)
    return instantiate(source, target.root);
  if (!findImages(source, target.root) || graph.isVariable(target.root))
    return builder.reflex();
  return graph.isVariable(source.root)
             ? builder.bot(writer.write(target))
             : requantify(writer.bindersOf(source), writer.bindersOf(target));
}

WitnessAttr Witnesses::toMention(Node source, ArrayRef<Node> binders,
                                 Node target) {
  if (rows.contains(source.id))
    return builder.bot(writer.structureOf(target));
  if (!writer.isNamed(target))
    return toBound(source, binders, target);
  if (graph.isVariable(source))
    return builder.bot(writer.mention(target));
  return builder.trans(
      {toBound(source, binders, target), builder.hyp(writer.nameOf(target))});
}

WitnessAttr Witnesses::toBound(Node source, ArrayRef<Node> binders,
                               Node target) {
  if (!graph.isVariable(source))
    return requantify(binders, writer.bindersOn(target));
  return graph.isVariable(target) ? builder.reflex()
                                  : builder.bot(writer.boundOf(target));
}

/// From the quantifiers `from` to the quantifiers `to`, over the same skeleton.
WitnessAttr Witnesses::requantify(ArrayRef<Node> from, ArrayRef<Node> to) {
  // Those that only go on under a new name need not be made anew.
  auto goesOn = [&](Node binder, Node next) {
    Node image = images.lookup(binder.id), row = rows.lookup(binder.id);
    return row ? graph.rowVariable(image) == next &&
                     graph.haveSameHead(row, image)
               : image == next;
  };
  size_t kept = 0;
  while (kept < std::min(from.size(), to.size()) &&
         goesOn(from[kept], to[kept]))
    ++kept;

  SmallVector<WitnessAttr> steps;
  for (Node binder : from.drop_front(kept)) {
    if (Node image = images.lookup(binder.id))
      steps.push_back(
          builder.inner(toMention(binder, writer.bindersOn(binder), image)));
    steps.push_back(builder.elim());
  }
  WitnessAttr witness = builder.trans(steps);

  for (size_t index = to.size(); index-- > 0;) {
    Node binder = to[index];
    WitnessAttr bound;
    if (index < kept)
      bound = toBound(from[index], writer.bindersOn(from[index]), binder);
    else
      bound = graph.isVariable(binder) ? builder.reflex()
                                       : builder.bot(writer.boundOf(binder));
    witness = builder.trans({index < kept ? builder.reflex() : builder.intro(),
                             builder.inner(bound),
                             builder.outer(writer.nameOf(binder), witness)});
  }
  return witness;
}
