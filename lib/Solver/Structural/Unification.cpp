//===- Unification.cpp - Unifying skeletons (§5.1), occurs check (§5.2) ---===//

#include "Skeletons.h"

using namespace sluice::solver;

/// Adds a skeleton whose children are the last arguments but for its labels.
Shape Skeletons::add(Skeleton skeleton) {
  skeleton.parent = table.size();
  skeleton.stamp = groundStamp;
  bool ordered = !mayCycle(skeleton);
  for (unsigned i = 0; i < skeleton.children; ++i) {
    const Skeleton &argument = (*this)[child(skeleton, i)];
    skeleton.rank = std::max(skeleton.rank, argument.rank);
    if (ordered)
      skeleton.stamp = std::max(skeleton.stamp, argument.stamp);
  }
  append(table, skeleton);
  return {skeleton.parent};
}

static bool hasOnlyItsLevel(const Constructor &type) {
  if (type.parameters.size() != 1)
    return false;
  const Parameter &level = type.parameters.front();
  return level.kind == Kind::Atom && level.variance == Variance::Covariant &&
         level.guard && level.content;
}

Shape Skeletons::term(const Constructor &head, llvm::ArrayRef<Shape> children) {
  assert(children.size() == head.arity && "wrong number of arguments");
  Skeleton skeleton{.head = &head,
                    .arguments = uint32_t(arguments.size()),
                    .children = head.arity,
                    .form = Skeleton::Term};
  if (children.empty()) {
    Shape &constant = constants[&head];
    if (!constant) {
      skeleton.isJustALevel = hasOnlyItsLevel(head);
      constant = add(skeleton);
    }
    return constant;
  }
  for (Shape argument : children)
    arguments.push_back(argument.id);
  return add(skeleton);
}

bool Skeletons::unify(Shape a, Shape b, Clash &clash) {
  bool unified = step(find(a), find(b));
  while (unified && !tasks.empty()) {
    Task task = tasks.pop_back_val();
    if (task.unite)
      fuse(find(task.a), find(task.b));
    else
      unified = step(find(task.a), find(task.b));
  }
  if (!assumed.empty())
    assumed.clear();
  if (!unified) {
    tasks.clear();
    clash = failure;
  }
  return unified;
}

bool Skeletons::step(Shape a, Shape b) {
  if (a == b)
    return true;
  Skeleton::Form first = table[a.id].form, second = table[b.id].form;
  assert(table[a.id].kind == table[b.id].kind && "kinds differ");
  // The older of two variables stays, which keeps paths short.
  if (first == Skeleton::Variable &&
      (second != Skeleton::Variable || a.id > b.id))
    return bind(a, b);
  if (second == Skeleton::Variable)
    return bind(b, a);
  if (table[a.id].kind == Kind::Row)
    return mutate(a, b);
  if (first == Skeleton::Rigid || second == Skeleton::Rigid)
    return fail(Clash::Rigid, a, b);
  return decompose(a, b);
}

/// Decompose≈. The terms are fused last, so that the occurs check still sees
/// the children of both, and an error can show both.
bool Skeletons::decompose(Shape a, Shape b) {
  const Skeleton &first = table[a.id], &second = table[b.id];
  if (first.head != second.head)
    return fail(Clash::Heads, a, b);
  if (mayCycle(first) && !assumed.insert({a.id, b.id}).second)
    return true;
  tasks.push_back({a, b, true});
  for (unsigned i = first.children; i--;)
    tasks.push_back(
        {{arguments[first.arguments + i]}, {arguments[second.arguments + i]}});
  return true;
}

/// Fuse≈, on two leaves or on two terms whose children are unified.
void Skeletons::fuse(Shape from, Shape into) {
  Skeleton &gone = table[from.id], &kept = table[into.id];
  gone.parent = into.id;
  kept.rank = std::min(kept.rank, gone.rank);
  kept.stamp = std::min(kept.stamp, gone.stamp);
}

bool Skeletons::bind(Shape variable, Shape shape) {
  if (!table[shape.id].isLeaf()) {
    if (table[shape.id].stamp >= table[variable.id].stamp &&
        occurs(variable, shape))
      return fail(Clash::Occurs, variable, shape);
    lower(shape, table[variable.id].rank);
  }
  fuse(variable, shape);
  return true;
}

/// Searches only the terms whose stamps allow them to hold the variable. Each
/// variable that it meets becomes the oldest of all, so that wrapping a deep
/// type once more does not search it again.
bool Skeletons::occurs(Shape variable, Shape shape) {
  int32_t limit = table[variable.id].stamp;
  visits.push_back({shape});
  while (!visits.empty()) {
    auto [next, leaving] = visits.pop_back_val();
    Skeleton &skeleton = table[next.id];
    if (next == variable) {
      visits.clear();
      return true;
    }
    if (skeleton.stamp < limit)
      continue;
    if (skeleton.isLeaf()) {
      skeleton.stamp = --oldest;
    } else if (mayCycle(skeleton)) {
      skeleton.stamp = groundStamp;
    } else if (leaving) {
      skeleton.stamp = groundStamp;
      for (unsigned i = 0; i < skeleton.children; ++i)
        skeleton.stamp =
            std::max(skeleton.stamp, (*this)[child(skeleton, i)].stamp);
    } else {
      visits.push_back({next, true});
      for (unsigned i = 0; i < skeleton.children; ++i)
        visits.push_back({child(skeleton, i)});
    }
  }
  return false;
}

void Skeletons::lowerAll(Shape shape, unsigned rank) {
  size_t floor = visits.size();
  visits.push_back({find(shape)});
  while (visits.size() > floor) {
    Skeleton &skeleton = (*this)[visits.pop_back_val().shape];
    if (skeleton.rank <= rank)
      continue;
    skeleton.rank = rank;
    for (unsigned i = 0; i < skeleton.children; ++i)
      visits.push_back({child(skeleton, i)});
  }
}
