//===- ShapeTemplates.cpp - Generalising and copying skeletons ------------===//

#include "Skeletons.h"

using namespace sluice::solver;

void Skeletons::lowerWeak(Shape root, unsigned rank) {
  uint32_t seen = newMark();
  visits.push_back({find(root)});
  while (!visits.empty()) {
    Skeleton &skeleton = (*this)[visits.pop_back_val().shape];
    if (skeleton.rank <= rank || skeleton.mark == seen)
      continue;
    skeleton.mark = seen;
    for (unsigned i = 0; i < skeleton.children; ++i) {
      if (skeleton.head && skeleton.head->parameters[i].weak)
        lower(child(skeleton, i), rank);
      else
        visits.push_back({child(skeleton, i)});
    }
  }
}

llvm::ArrayRef<Shape> Skeletons::listYoung(llvm::ArrayRef<Shape> roots,
                                           unsigned rank) {
  uint32_t open = newMark(), done = newMark();
  bool cyclic = false;
  young.clear();
  // Tells whether the term has just been found to hold such a leaf.
  auto inherit = [&](Skeleton &term) {
    unsigned before = term.rank;
    for (unsigned i = 0; i < term.children; ++i)
      term.rank = std::max(term.rank, (*this)[child(term, i)].rank);
    return term.rank != before;
  };

  for (Shape root : llvm::reverse(roots))
    visits.push_back({find(root)});
  while (!visits.empty()) {
    auto [shape, leaving] = visits.pop_back_val();
    Skeleton &skeleton = table[shape.id];
    if (leaving) {
      skeleton.mark = done;
      inherit(skeleton);
      young.push_back(shape);
      continue;
    }
    cyclic |= skeleton.mark == open;
    if (skeleton.rank <= rank || skeleton.mark == done)
      continue;
    skeleton.mark = open;
    if (!skeleton.isLeaf())
      skeleton.rank = 0;
    visits.push_back({shape, true});
    for (unsigned i = skeleton.children; i--;)
      visits.push_back({child(skeleton, i)});
  }
  while (cyclic) {
    cyclic = false;
    for (Shape shape : young)
      cyclic |= inherit(table[shape.id]);
  }
  llvm::erase_if(young,
                 [&](Shape shape) { return table[shape.id].rank <= rank; });
  return young;
}

ShapeTemplate Skeletons::capture(llvm::ArrayRef<Shape> roots, unsigned rank) {
  llvm::ArrayRef<Shape> generic = listYoung(roots, rank);
  firstGeneric = lastMark + 1;
  for (Shape shape : generic)
    table[shape.id].mark = newMark();

  uint32_t rootMark = classOf(roots.front()).mark;

  ShapeTemplate result{.firstShape = uint32_t(templateShapes.size()),
                       .shapes = uint32_t(generic.size()),
                       .firstArgument = uint32_t(templateArguments.size()),
                       .firstVariable = uint32_t(quantified.size())};
  for (Shape shape : generic) {
    const Skeleton &original = table[shape.id];
    Skeleton copy = original;
    copy.mark = 0;
    if (copy.form == Skeleton::Variable || copy.form == Skeleton::Rigid) {
      copy.form = Skeleton::Variable;
      if (original.mark <= rootMark)
        quantified.push_back(shape);
    } else if (!copy.isLeaf()) {
      copy.arguments = templateArguments.size() - result.firstArgument;
      for (unsigned i = 0; i < copy.children; ++i)
        templateArguments.push_back(reference(child(original, i)).bits);
      if (copy.form == Skeleton::Segment)
        llvm::append_range(
            templateArguments,
            llvm::ArrayRef(arguments).slice(original.arguments + copy.children,
                                            copy.children - 1));
    }
    templateShapes.push_back(copy);
  }
  result.arguments = templateArguments.size() - result.firstArgument;
  result.variables = quantified.size() - result.firstVariable;
  return result;
}

ShapeReference Skeletons::reference(Shape shape) {
  shape = find(shape);
  uint32_t mark = table[shape.id].mark;
  return mark >= firstGeneric ? ShapeReference::generic(mark - firstGeneric)
                              : ShapeReference(shape.id);
}

bool Skeletons::isGlobal(const ShapeTemplate &shapes) {
  for (const Skeleton &skeleton :
       llvm::ArrayRef(templateShapes).slice(shapes.firstShape, shapes.shapes)) {
    for (unsigned i = 0; i < skeleton.children; ++i) {
      ShapeReference argument(
          templateArguments[shapes.firstArgument + skeleton.arguments + i]);
      if (!argument.isGeneric() && classOf(argument.at(0)).rank != 0)
        return false;
    }
  }
  return true;
}

uint32_t Skeletons::instantiate(const ShapeTemplate &shapes, unsigned rank) {
  uint32_t base = table.size(), firstArgument = arguments.size();
  if (shapes.shapes == 0)
    return base;
  llvm::append_range(
      table,
      llvm::ArrayRef(templateShapes).slice(shapes.firstShape, shapes.shapes));
  llvm::append_range(arguments,
                     llvm::ArrayRef(templateArguments)
                         .slice(shapes.firstArgument, shapes.arguments));
  ++newest;
  for (uint32_t id = base; id < table.size(); ++id) {
    Skeleton &copy = table[id];
    copy.parent = id;
    copy.rank = rank;
    if (copy.isLeaf()) {
      copy.stamp = newest;
      continue;
    }
    copy.stamp = mayCycle(copy) ? groundStamp : newest;
    copy.arguments += firstArgument;
    for (uint32_t &argument :
         llvm::MutableArrayRef(arguments).slice(copy.arguments, copy.children))
      argument = ShapeReference(argument).at(base).id;
  }
  return base;
}
