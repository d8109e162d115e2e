//===- Dependencies.cpp - What the instances of a let can observe ---------===//

#include "Dependencies.h"

#include "llvm/ADT/STLExtras.h"

using namespace sluice::solver::saturation;

static constexpr uint8_t bitOf(Side side) { return 1 << side; }
static constexpr uint8_t bothBits = bitOf(Left) | bitOf(Right);

Dependencies::Dependencies(Lets &lets, const Lets::Frame &frame, bool expansive)
    : lets(lets), phi(lets.phi), frame(frame), expansive(expansive) {
  if (lets.marks.size() < phi.variableCount())
    lets.marks.resize(2 * size_t{phi.variableCount()});
}

Dependencies::Mark &Dependencies::markOf(Var var) {
  Mark &mark = lets.marks[phi.find(var).index()];
  if (mark.pass != lets.passes)
    mark = {.pass = lets.passes};
  return mark;
}

void Dependencies::visit(Var var, Side side) {
  if (Mark &mark = markOf(var); !(mark.visited & bitOf(side))) {
    mark.visited |= bitOf(side);
    pending.push_back({var, side});
  }
}

void Dependencies::drain(llvm::function_ref<bool(Bound, Side)> onBound) {
  while (!pending.empty()) {
    auto [var, side] = pending.pop_back_val();
    for (ConstraintSet::Part part : ConstraintSet::bothParts)
      for (Bound bound : phi.bounds(var, side, part))
        if (!bound.inherited && onBound(bound, side) &&
            part == ConstraintSet::Variables && isInner(bound.type))
          visit(bound.type, side);
  }
}

void Dependencies::visitArguments(Type type) {
  for (Var arg : phi.types.arguments(type))
    for (Side side : bothSides)
      if (isInner(arg) && phi.types.shape(type).exposes(side))
        visit(arg, side);
}

const Shape *Dependencies::findExposed(Var root, Lets::ShapeFilter wanted) {
  const Shape *escaped = nullptr;
  auto onBound = [&](Bound bound, Side) {
    if (!bound.type.isVariable() && wanted(phi.types.shape(bound.type)))
      escaped = &phi.types.shape(bound.type);
    visitArguments(bound.type);
    return true;
  };
  startPass();
  if (isInner(root))
    visit(root, Left);
  for (auto [var, side, bound] :
       llvm::drop_begin(phi.outerBounds, frame.firstOuterBound))
    if (onBound(bound, side) && bound.type.isVariable() && isInner(bound.type))
      visit(bound.type, side);
  drain(onBound);
  return escaped;
}

/// OCaml's relaxed value restriction.
void Dependencies::findWeak(ArrayRef<Var> roots, SmallVector<Var> &weak) {
  startPass();
  for (Var root : roots)
    if (isInner(root))
      visit(root, Left);
  drain([&](Bound bound, Side) {
    for (auto [index, arg] : llvm::enumerate(phi.types.arguments(bound.type))) {
      if (!isInner(arg))
        continue;
      const Constructor *head = phi.types.shape(bound.type).head;
      if (head && head->parameters[index].weak)
        weak.push_back(arg);
      else
        visit(arg, Left);
    }
    return true;
  });
}

void Dependencies::share(ArrayRef<Var> roots, Age enclosing) {
  SmallVector<Var> shared;
  if (expansive)
    findWeak(roots, shared);
  startPass();
  for (Var var : shared)
    for (Side side : bothSides)
      visit(var, side);

  // A tag's payload is not equated with any other, so its copies can differ;
  // but an expansive value is computed once, and gives out only the original.
  auto onBound = [&](Bound bound, Side) {
    if (!expansive && hasOwnMember(bound.alternative))
      return false;
    if (bound.type.sort() == Type::Applied &&
        (expansive || phi.types.shape(bound.type).equates())) {
      visitArguments(bound.type);
      llvm::append_range(shared, phi.types.arguments(bound.type));
    }
    return true;
  };
  for (auto [var, side, bound] :
       llvm::drop_begin(phi.outerBounds, frame.firstOuterBound))
    if (onBound(bound, side) && bound.type.isVariable() && isInner(bound.type))
      visit(bound.type, side);
  drain(onBound);

  for (Var var : shared) {
    if (!isInner(var))
      continue;
    phi.setAge(var, enclosing);
    if (!expansive)
      for (Side side : bothSides)
        for (ConstraintSet::Part part : ConstraintSet::bothParts)
          for (Bound bound : phi.bounds(var, side, part))
            if (!bound.inherited)
              phi.outerBounds.push_back({var, side, bound});
  }
}

void Dependencies::expose(Var var, Side side) {
  if (!isInner(var))
    return;
  Mark &mark = markOf(var);
  if (!mark.exposed) {
    mark.number = exposed.size();
    exposed.push_back(phi.find(var));
  }
  mark.exposed |= bitOf(side);
  visit(var, side);
}

/// Closure would give each of many variables each of its many left types, as
/// with the tags of a recursive variant type. So the scheme keeps it.
bool Dependencies::isHub(Var var) {
  return llvm::hasNItemsOrMore(
             phi.bounds(var, Left, ConstraintSet::Constructed),
             lets.options.hubLimit) &&
         llvm::hasNItemsOrMore(phi.bounds(var, Right, ConstraintSet::Variables),
                               2);
}

bool Dependencies::exposeBound(Bound bound) {
  for (Var arg : phi.types.arguments(bound.type))
    for (Side side : bothSides)
      if (phi.types.shape(bound.type).exposes(side))
        expose(arg, side);
  for (Member member : phi.alternatives.members(bound.alternative)) {
    auto *place = llvm::lower_bound(members, member);
    if (member < frame.firstMember ||
        (place != members.end() && *place == member))
      continue;
    members.insert(place, member);
    expose(phi.alternatives[member].left, Left);
  }
  return true;
}

Type Dependencies::translate(Scheme &scheme, Type type) {
  auto rename = [&](Var var) {
    return isInner(var) ? Var(Type::Quantified, markOf(var).number)
                        : phi.find(var);
  };
  if (type.sort() != Type::Applied)
    return type.isVariable() ? rename(type) : type;
  Type &known = translated[type.bits];
  if (!known)
    known = scheme.types.copy(phi.types, type, rename);
  return known;
}

/// Adds the bounds that `var` has on `side`, starting from `first` and passing
/// through the variables that the scheme will not have.
void Dependencies::addClosure(Scheme &scheme, Var var, Side side,
                              ArrayRef<Bound> first) {
  Alternatives &alternatives = phi.alternatives;
  uint32_t search = ++lets.searches;
  // Most variables are reached with no alternative, and need only their mark.
  llvm::DenseMap<uint32_t, SmallVector<Alternative, 2>> reachedUnder;
  bool inner = isInner(var);
  if (inner)
    markOf(var).search = search;

  auto emit = [&](Bound bound) {
    Disjunction added = {{.cause = bound.cause}, bound.alternative};
    added.end(side) = translate(scheme, bound.type);
    added.end(opposite(side)) = translate(scheme, var);
    // Between outer variables, the original constraint serves every instance.
    if (inner || scheme.strengthened || hasOwnMember(bound.alternative) ||
        llvm::any_of(scheme.types.arguments(added.end(side)),
                     [](Var arg) { return arg.isQuantified(); }))
      scheme.constraints.push_back(added);
  };

  SmallVector<Bound, 16> paths(first);
  for (Bound &path : paths)
    path.alternative =
        alternatives.subtract(path.alternative, frame.alternative);
  while (!paths.empty()) {
    Bound path = paths.pop_back_val();
    if (!path.type.isVariable() || !isInner(path.type)) {
      emit(path);
      continue;
    }
    Mark &mark = markOf(path.type);
    if (mark.search == search)
      continue;
    if (!path.alternative) {
      mark.search = search;
    } else {
      auto &rivals = reachedUnder[phi.find(path.type).bits];
      Alternative exact = path.alternative;
      if (!alternatives.admit(path.alternative, rivals))
        continue;
      scheme.strengthened |= path.alternative != exact;
      rivals.push_back(path.alternative);
    }
    // An edge between exposed variables is added from its right end.
    bool atHub = inner && side == Left && mark.isHub;
    if (atHub || (inner && side == Left && (mark.exposed & bitOf(Right))))
      emit(path);
    if (atHub || mark.exposed == bothBits)
      continue;
    for (ConstraintSet::Part part : ConstraintSet::bothParts)
      for (Bound bound : phi.bounds(path.type, side, part)) {
        if (bound.inherited)
          continue;
        bound.alternative = alternatives.unite(
            path.alternative,
            alternatives.subtract(bound.alternative, frame.alternative));
        bound.cause = side == Left ? phi.causes.join(bound.cause, path.cause)
                                   : phi.causes.join(path.cause, bound.cause);
        paths.push_back(bound);
      }
  }
}

Scheme Dependencies::extract(Var root) {
  startPass();
  exposed.clear();
  members.clear();
  translated.clear();
  ArrayRef<ConstraintSet::OuterBound> outerBounds;
  if (!expansive)
    outerBounds = ArrayRef(phi.outerBounds).drop_front(frame.firstOuterBound);

  expose(root, Left);
  for (auto [var, side, bound] : outerBounds)
    if (exposeBound(bound) && bound.type.isVariable() && isInner(bound.type))
      visit(bound.type, side);
  drain([&](Bound bound, Side side) {
    if (side == Left && bound.type.isVariable() && isInner(bound.type) &&
        isHub(bound.type)) {
      expose(bound.type, Left);
      markOf(bound.type).isHub = true;
    }
    return exposeBound(bound);
  });

  Scheme scheme(phi.shapes);
  scheme.quantified = exposed.size();
  scheme.root = translate(scheme, root);
  SmallVector<Bound, 16> first;
  for (Var var : exposed)
    for (Side side : bothSides) {
      if (!(markOf(var).exposed & bitOf(side)))
        continue;
      if (side == Right)
        phi.markInput(var);
      first.clear();
      for (ConstraintSet::Part part : ConstraintSet::bothParts)
        for (Bound bound : phi.bounds(var, side, part))
          if (!bound.inherited)
            first.push_back(bound);
      addClosure(scheme, var, side, first);
    }
  for (auto [var, side, bound] : outerBounds)
    addClosure(scheme, var, side, bound);

  for (Member member : members) {
    Constraint copy = phi.alternatives[member];
    copy.left = translate(scheme, copy.left);
    scheme.members.push_back({member, copy});
  }
  return scheme;
}
