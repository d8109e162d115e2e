//===- Schemes.cpp - GEN and INST -----------------------------------------===//

#include "Dependencies.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallVectorExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace sluice::solver::saturation;

std::optional<unsigned> Scheme::findMember(Member member) const {
  auto found = llvm::partition_point(
      members, [&](const auto &each) { return each.first < member; });
  if (found == members.end() || found->first != member)
    return std::nullopt;
  return found - members.begin();
}

std::string Scheme::print(const Disjunction &each,
                          const ConstraintSet &phi) const {
  std::string text;
  for (Member member : phi.alternatives.members(each.alternative)) {
    std::optional<unsigned> own = findMember(member);
    text += (own ? members[*own].second.print(types)
                 : phi.alternatives[member].print(phi.types)) +
            " \\/ ";
  }
  return text + each.print(types);
}

void Lets::state(const Disjunction &disjunction) {
  if (frames.size() > 1)
    stated.push_back(disjunction);
  saturator.saturate(disjunction);
}

void Lets::enter(Alternative alternative) {
  phi.now = ++lastAge;
  frames.push_back({phi.now, alternative, phi.variableCount(),
                    phi.alternatives.memberCount(), phi.outerBounds.size(),
                    stated.size()});
}

/// Cleaning knows the constraints that the typing rules state: no negation, and
/// no member but `a <= { K1 _ || ... || Kn _ }`.
bool Lets::canClean(const Frame &frame) const {
  for (Member member = frame.firstMember;
       member < phi.alternatives.memberCount(); ++member) {
    const Constraint &constraint = phi.alternatives[member];
    if (constraint.negated || !constraint.left.isVariable() ||
        constraint.right.sort() != Type::Constant ||
        phi.types.shape(constraint.right).form != Shape::Cases)
      return false;
  }
  return options.enabled && !phi.hasNegations();
}

/// GEN as section 4.2 defines it. It keeps the constraints as they were stated,
/// since an instance saturates them again.
Scheme Lets::genEverything(const Frame &frame, Var root, bool expansive) {
  Scheme scheme(phi.shapes);
  scheme.root = root;
  if (expansive) {
    for (uint32_t i = frame.firstVariable; i < phi.variableCount(); ++i)
      if (Var var(Type::Variable, i); phi.age(var) >= frame.age)
        phi.setAge(var, frames[frames.size() - 2].age);
    return scheme;
  }
  scheme.quantified = phi.variableCount() - frame.firstVariable;
  auto rename = [&](Var var) {
    return phi.age(var) < frame.age
               ? var
               : Var(Type::Quantified, var.index() - frame.firstVariable);
  };
  auto translate = [&](Constraint &constraint) {
    for (Side side : bothSides)
      constraint.end(side) =
          scheme.types.copy(phi.types, constraint.end(side), rename);
  };
  scheme.root = rename(root);
  for (Disjunction copy : llvm::drop_begin(stated, frame.firstStated)) {
    copy.alternative =
        phi.alternatives.subtract(copy.alternative, frame.alternative);
    translate(scheme.constraints.emplace_back(copy));
  }
  for (Member member = frame.firstMember;
       member < phi.alternatives.memberCount(); ++member)
    translate(
        scheme.members.emplace_back(member, phi.alternatives[member]).second);
  return scheme;
}

/// `[forall a1..an . a |`
static std::string printPrefix(Var first, unsigned count, Var root,
                               const TypeTable &types) {
  std::string text = "[forall";
  if (count)
    text += " " + types.print(first);
  if (count > 1)
    text += ".." + types.print({first.sort(), first.index() + count - 1});
  return text + " . " + types.print(root) + " | ";
}

void Lets::printGen(const Scheme &scheme) {
  auto print = [&](const Disjunction &each) { return scheme.print(each, phi); };
  saturator.trace.line(
      "Gen",
      printPrefix(Var(Type::Quantified, 0), scheme.quantified, scheme.root,
                  phi.types) +
          llvm::join(llvm::map_to_vector(scheme.constraints, print), " /\\ ") +
          "]");
}

SmallVector<Scheme, 1> Lets::gen(ArrayRef<Var> roots, bool expansive) {
  const Frame &frame = frames.back();
  Age enclosing = frames[frames.size() - 2].age;
  SmallVector<Scheme, 1> schemes;
  if (saturator.failed()) {
    schemes.assign(roots.size(), Scheme(phi.shapes));
  } else if (!canClean(frame)) {
    for (Var root : roots)
      schemes.push_back(genEverything(frame, root, expansive));
  } else if (!roots.empty()) {
    Dependencies dependencies(*this, frame, expansive);
    dependencies.share(roots, enclosing);
    for (Var root : roots)
      clean(schemes.emplace_back(dependencies.extract(root)), phi, options);
  }
  for (const Scheme &scheme : schemes) {
    constraintsInSchemes += scheme.constraints.size();
    if (saturator.trace && !saturator.failed())
      printGen(scheme);
  }

  phi.outerBounds.erase(
      std::remove_if(phi.outerBounds.begin() + frame.firstOuterBound,
                     phi.outerBounds.end(),
                     [&](const ConstraintSet::OuterBound &outer) {
                       return phi.age(outer.var) >= enclosing;
                     }),
      phi.outerBounds.end());
  frames.pop_back();
  phi.now = enclosing;
  if (!enclosing)
    stated.clear();
  return schemes;
}

Var Lets::inst(Alternative alternative, const Scheme &scheme, Type right,
               Site site) {
  ++instances;
  if (saturator.failed())
    return phi.fresh(phi.now);
  uint32_t first = phi.variableCount();
  for (unsigned i = 0; i < scheme.quantified; ++i)
    phi.fresh(phi.now, alternative);
  auto rename = [&](Var var) {
    return var.isQuantified() ? Var(Type::Variable, first + var.index()) : var;
  };
  SmallVector<Type, 64> copies(scheme.types.size());
  auto substitute = [&](Constraint &constraint) {
    for (Side side : bothSides) {
      Type &type = constraint.end(side);
      if (type.sort() != Type::Applied) {
        type = rename(type);
        continue;
      }
      Type &copy = copies[type.index()];
      type = copy = copy ? copy : phi.types.copy(scheme.types, type, rename);
    }
  };

  Var root = rename(scheme.root);
  Trace &trace = saturator.trace;
  if (trace) {
    std::string text = saturator.print(alternative) +
                       printPrefix(Var(Type::Variable, first),
                                   scheme.quantified, root, phi.types) +
                       "...]";
    trace.line("Inst", right ? text + " <= " + phi.types.print(right) : text);
  }
  llvm::SaveAndRestore deeper(trace.depth, trace.depth + 1);

  Member firstMember = phi.alternatives.memberCount();
  for (Constraint member : llvm::make_second_range(scheme.members)) {
    substitute(member);
    phi.alternatives.add(member);
  }
  Cause here = Causes::at(site);
  if (right)
    state({{root, right, /*negated=*/false, here}, alternative});
  for (Disjunction copy : scheme.constraints) {
    if (copy.alternative) {
      SmallVector<Member, 8> members(
          phi.alternatives.members(copy.alternative));
      for (Member &member : members)
        if (std::optional<unsigned> own = scheme.findMember(member))
          member = firstMember + *own;
      copy.alternative = phi.alternatives.get(members);
    }
    copy.alternative = phi.alternatives.unite(alternative, copy.alternative);
    // Values leave a definition after they are built, and enter it before they
    // are used.
    copy.cause = copy.left.isQuantified() ? phi.causes.join(here, copy.cause)
                                          : phi.causes.join(copy.cause, here);
    substitute(copy);
    state(copy);
  }
  return root;
}

const Shape &Lets::rigid(Shape shape) {
  shape.scope = phi.now;
  return phi.shapes.add(std::move(shape));
}

const Shape *Lets::findEscape() {
  return findExposed(
      {}, [&](const Shape &shape) { return shape.scope == phi.now; });
}

const Shape *Lets::findExposed(Var root, ShapeFilter wanted) {
  return Dependencies(*this, frames.back(), /*expansive=*/false)
      .findExposed(root, wanted);
}

void Lets::releaseConstants(
    llvm::function_ref<Var(const Shape &)> variableFor) {
  auto isOwn = [&](Type type) {
    const Shape &shape = phi.types.shape(type);
    return shape.form == Shape::Paramed && shape.scope == phi.now;
  };
  std::vector<Disjunction> replacements;
  for (uint32_t i = frames.back().firstVariable, end = phi.variableCount();
       i < end; ++i) {
    Var var(Type::Variable, i);
    if (phi.find(var) != var)
      continue;
    for (Side side : bothSides)
      for (Bound bound : phi.removeBounds(var, side, isOwn)) {
        if (bound.inherited)
          continue;
        Disjunction &edge = replacements.emplace_back(
            Disjunction{{var, var, false, bound.cause}, bound.alternative});
        edge.end(side) = variableFor(phi.types.shape(bound.type));
        phi.markInput(edge.end(side));
      }
  }
  for (const Disjunction &edge : replacements)
    state(edge);
}
