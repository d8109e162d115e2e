//===- MultiEquations.cpp - The rules of unification (figure 5.2) ---------===//

#include "MultiEquations.h"

using namespace sluice::solver;
using namespace sluice::solver::unify;

Variable MultiEquations::compress(Variable variable) {
  Variable root = variable;
  while (Variable next = classes[root.id].link)
    root = next;
  while (variable != root)
    variable = std::exchange(classes[variable.id].link, root);
  return root;
}

/// Naming. All mentions of a constant share one class, so they are equal at
/// a glance.
Variable MultiEquations::addTerm(const Constructor &head,
                                 llvm::ArrayRef<Variable> arguments) {
  assert(arguments.size() == head.arity && "wrong number of arguments");
  MultiEquation term{
      0, {&head}, {}, {}, head.arity, MultiEquation::Term, Kind::Type};
  if (arguments.empty()) {
    auto [constant, isNew] = constants.try_emplace(&head);
    return isNew ? constant->second = add(term) : constant->second;
  }
  if (term.isWide())
    setArguments(term, arguments);
  Variable *argument = argumentsOf(term).begin();
  for (Variable given : arguments) {
    *argument = find(given);
    term.position = std::max(term.position, (*this)[*argument++].position);
  }
  return add(term);
}

/// Fusion, of two classes whose arguments, if they have any, are equal.
void MultiEquations::link(Variable from, Variable to) {
  if (from == to)
    return;
  (*this)[from].link = to;
  (*this)[to].position = std::min((*this)[to].position, (*this)[from].position);
}

/// Takes two different representatives.
bool MultiEquations::merge(Variable left, Variable right) {
  const MultiEquation &first = (*this)[left], &second = (*this)[right];
  assert(first.kind == second.kind && "a row meets a type");
  if (second.form == MultiEquation::Flexible) {
    // More points to the older variable, so it stays.
    if (first.form == MultiEquation::Flexible && right.id < left.id)
      std::swap(left, right);
    return assign(right, left);
  }
  if (first.form == MultiEquation::Flexible)
    return assign(left, right);
  if (first.kind == Kind::Row)
    return mergeRows(left, right);
  if (first.form == MultiEquation::Rigid || second.form == MultiEquation::Rigid)
    return fail(Clash::Rigid, left, right);
  if (first.head != second.head)
    return fail(Clash::Heads, left, right);
  return decompose(left, right);
}

/// Decomposition. Two terms are fused last, so that the occurs check sees the
/// arguments of both. Those that a cycle may cross are fused first, which ends
/// the walk round it.
bool MultiEquations::decompose(Variable left, Variable right) {
  bool fusesFirst = guardsCycles((*this)[left]);
  if (fusesFirst) {
    extrude(right, (*this)[left].position);
    (*this)[left].link = right;
  }
  for (unsigned i = 0, arity = (*this)[left].arity; i < arity; ++i) {
    if (unify(argumentsOf((*this)[left])[i], argumentsOf((*this)[right])[i]))
      continue;
    // An error shows both types.
    if (fusesFirst)
      (*this)[left].link = {};
    return false;
  }
  link(find(left), find(right));
  return true;
}

/// Equates a flexible variable, or the end of a closed row, with a type.
bool MultiEquations::assign(Variable variable, Variable type) {
  MultiEquation &target = (*this)[variable], &value = (*this)[type];
  if (!value.isLeaf() && value.position >= target.position) {
    Position limit = target.position - 1;
    bool isAcyclic = moveBefore(value, target);
    while (!guards.empty())
      for (Variable argument : argumentsOf(*guards.pop_back_val()))
        extrude(argument, limit);
    if (!isAcyclic)
      return fail(Clash::Occurs, variable, type);
  }
  link(variable, type);
  return true;
}

/// Extrusion and the occurs check: moves a type's variables before `variable`,
/// unless that is one of them. They go to the front of its `let`, so that a
/// deep type is not walked again each time that it is wrapped.
bool MultiEquations::moveBefore(MultiEquation &type,
                                const MultiEquation &variable) {
  if (type.isLeaf()) {
    if (&type == &variable)
      return false;
    type.position = (variable.position & ~placeMask) | --firstPlace;
    return true;
  }
  if (guardsCycles(type)) {
    type.position = variable.position - 1;
    // What lies below it takes this place, which must not be given out again.
    firstPlace = std::min(firstPlace, type.position & placeMask);
    guards.push_back(&type);
    return true;
  }
  Position last = 0;
  for (Variable each : argumentsOf(type)) {
    MultiEquation &argument = classOf(each);
    if (argument.position >= variable.position &&
        !moveBefore(argument, variable))
      return false;
    last = std::max(last, argument.position);
  }
  type.position = last;
  return true;
}

void MultiEquations::extrudeClass(MultiEquation &type, Position limit) {
  type.position = limit;
  for (Variable argument : argumentsOf(type))
    extrude(argument, limit);
}
