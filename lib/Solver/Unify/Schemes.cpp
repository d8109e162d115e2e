//===- Schemes.cpp - Solving `let` and instantiation (§5.3.3) -------------===//

#include "ConstraintSolver.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallPtrSet.h"

using namespace sluice::solver;
using namespace sluice::solver::unify;

/// Set in the position of a class that has been given an index in the scheme.
static constexpr Position visitedBit = Position(1) << 63;

/// Extrudes from the `let` just left what stands below a weak parameter.
void ConstraintSolver::restrictValue(Variable variable) {
  Position outer = equations.newestPosition(rank);
  llvm::SmallPtrSet<MultiEquation *, 16> seen;
  llvm::SmallVector<Variable, 16> worklist = {variable};
  while (!worklist.empty()) {
    MultiEquation &type = equations.classOf(worklist.pop_back_val());
    if (type.position <= outer || type.isLeaf() || !seen.insert(&type).second)
      continue;
    for (auto [i, argument] : llvm::enumerate(equations.argumentsOf(type))) {
      if (type.form == MultiEquation::Term && type.head->parameters[i].weak)
        equations.extrude(argument, outer);
      else
        worklist.push_back(argument);
    }
  }
}

/// Returns how the scheme refers to a type. What reaches no variable of the
/// `let` just left is extruded, and so is shared by all instances.
Variable ConstraintSolver::generalize(Variable variable, uint32_t firstClass) {
  variable = equations.find(variable);
  MultiEquation &type = equations[variable];
  if (type.position <= lastPosition(rank))
    return variable;
  if (type.position & visitedBit)
    return {uint32_t(type.position)};

  size_t slot = genericClasses.size();
  Variable reference{uint32_t(slot - firstClass) | genericBit};
  genericClasses.push_back(type);
  visited.emplace_back(&type, type.position);
  type.position = visitedBit | reference.id;
  if (type.isLeaf()) {
    if (type.form != MultiEquation::ClosedRow) {
      genericClasses[slot].form = MultiEquation::Flexible;
      quantified.push_back(variable);
    }
    return reference;
  }

  llvm::SmallVector<Variable, 8> arguments;
  Position last = 0;
  for (Variable each : equations.argumentsOf(type)) {
    Variable argument = arguments.emplace_back(generalize(each, firstClass));
    last =
        std::max(last, argument.id & genericBit ? visitedBit
                                                : equations[argument].position);
  }
  if (last != visitedBit) {
    genericClasses.pop_back();
    visited.pop_back();
    type.position = last;
    return variable;
  }
  if (type.isWide()) {
    genericClasses[slot].arguments[0].id = genericArguments.size();
    genericArguments.append(arguments);
  } else {
    llvm::copy(arguments, genericClasses[slot].arguments);
  }
  return reference;
}

bool ConstraintSolver::solve(const EndLet &clause) {
  --rank;
  if (clause.expansive)
    for (Variable root : clause.roots)
      restrictValue(root);
  for (auto [root, name] : llvm::zip_equal(clause.roots, clause.schemes)) {
    SolvedScheme scheme{.firstClass = uint32_t(genericClasses.size()),
                        .firstQuantified = uint32_t(quantified.size())};
    scheme.root = generalize(root, scheme.firstClass);
    scheme.classCount = genericClasses.size() - scheme.firstClass;
    scheme.quantifiedCount = quantified.size() - scheme.firstQuantified;
    for (auto [type, position] : visited)
      type->position = position;
    visited.clear();
    schemes.push_back(scheme);
    name.id = schemes.size();
  }
  return true;
}

Variable ConstraintSolver::solve(const Instance &clause) {
  const SolvedScheme &scheme = schemes[clause.scheme.id - 1];
  if (scheme.classCount == 0)
    return scheme.root;
  uint32_t first = equations.size();
  Position position = equations.newPosition(rank);
  auto relocate = [offset = first - genericBit](Variable &argument) {
    argument.id += argument.id & genericBit ? offset : 0;
  };
  MultiEquation *copies =
      equations.append({&genericClasses[scheme.firstClass], scheme.classCount});
  for (MultiEquation &copy : llvm::MutableArrayRef(copies, scheme.classCount)) {
    copy.position = position;
    if (!copy.isWide()) {
      relocate(copy.arguments[0]);
      relocate(copy.arguments[1]);
      continue;
    }
    equations.setArguments(
        copy, {&genericArguments[copy.arguments[0].id], copy.arity});
    llvm::for_each(equations.argumentsOf(copy), relocate);
  }
  return {first};
}

Variable ConstraintSolver::solveRigid(Scheme scheme,
                                      llvm::SmallVectorImpl<Variable> &rigid) {
  Variable copy{equations.size()};
  Variable root = solve(Instance{scheme});
  for (; copy.id < equations.size(); ++copy.id) {
    if (equations[copy].form == MultiEquation::Flexible) {
      equations[copy].form = MultiEquation::Rigid;
      rigid.push_back(copy);
    }
  }
  return root;
}
