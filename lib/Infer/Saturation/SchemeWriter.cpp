//===- SchemeWriter.cpp - A scheme as a type with constraints -------------===//
//
// Flattening is undone where it can be. A variable that equals a type becomes
// that type. So does one that only gives values and has one left bound, or only
// takes values and has one right bound.
//
//===----------------------------------------------------------------------===//

#include "Writing.h"

#include "llvm/ADT/SetVector.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;
using sat::Left;
using sat::Right;

namespace {

class SchemeWriter {
public:
  SchemeWriter(const sat::Scheme &scheme, sat::ConstraintSet &phi,
               TypeMaker &maker, Outlines &outlines)
      : scheme(scheme), phi(phi), maker(maker), outlines(outlines),
        constraints(scheme.constraints), types(scheme.types),
        variables(scheme.quantified) {}
  Type write();

private:
  struct Variable {
    sat::Type replacement;
    /// Indices in `constraints`.
    SmallVector<unsigned, 2> bounds[2];
    /// Whether it stands, in some type, where a left or a right type would.
    bool occurs[2] = {};
    /// What is known of it is out of date until the next round.
    bool changed = false;
    /// It stands for the default of a match, where only a variable can.
    bool isDefault = false;
    unsigned mentions = 0;
    ml::VarType name;
  };
  /// What writing knows of an `Applied` type.
  struct Part {
    bool occurs[2] = {};
    bool measuring = false, recursive = false;
    unsigned mentions = 0, size = 0;
    ml::VarType name;
  };

  sat::Type resolve(sat::Type type) const;
  void group(sat::Side side, sat::Shape::Form form, sat::Shape::Form into);
  void tidy();
  void findOccurrences();
  bool replaceVariables(bool onlyEqual);
  unsigned measure(sat::Type type);
  ml::VarType nextName();
  Type write(sat::Type type);
  Type writeMember(const sat::Constraint &member);

  const sat::Scheme &scheme;
  sat::ConstraintSet &phi;
  TypeMaker &maker;
  Outlines &outlines;
  std::vector<sat::Disjunction> constraints;
  sat::TypeTable types;
  SmallVector<Variable, 16> variables;
  SmallVector<Part, 32> parts;
  SmallVector<StringAttr> quantified;
  unsigned nameCount = 0;
};

} // namespace

sat::Type SchemeWriter::resolve(sat::Type type) const {
  while (type.isQuantified() && variables[type.index()].replacement)
    type = variables[type.index()].replacement;
  return type;
}

/// Makes one bound of the tags below a variable, or of the fields above it.
void SchemeWriter::group(sat::Side side, sat::Shape::Form form,
                         sat::Shape::Form into) {
  std::map<sat::Type, std::map<Label, unsigned>> groups;
  for (auto [index, each] : llvm::enumerate(constraints))
    if (sat::Type type = each.end(side); !each.alternative &&
                                         !type.isVariable() &&
                                         types.shape(type).form == form)
      groups[each.end(opposite(side))].emplace(types.shape(type).labels[0],
                                               index);
  std::map<std::pair<SmallVector<Label>, SmallVector<sat::Var>>, sat::Type>
      wholes;
  for (const auto &[owner, members] : groups) {
    SmallVector<Label> labels;
    SmallVector<sat::Var> args;
    for (auto [label, index] : members) {
      labels.push_back(label);
      args.push_back(types.argument(constraints[index].end(side), 0));
    }
    sat::Type &whole = wholes[{labels, args}];
    if (!whole)
      whole = types.make(phi.shapes.labelled(into, labels), args);
    for (auto [label, index] : members)
      constraints[index].end(side) = whole;
  }
}

/// Drops what the replacements have made trivial or repeated.
void SchemeWriter::tidy() {
  for (Variable &variable : variables)
    variable = {.replacement = variable.replacement,
                .isDefault = variable.isDefault};
  size_t kept = 0;
  for (sat::Disjunction each : constraints) {
    each.left = resolve(each.left);
    each.right = resolve(each.right);
    auto isRepeated = [&](sat::Side side) {
      constexpr size_t searchLimit = 32;
      sat::Type owner = each.end(opposite(side));
      return owner.isQuantified() &&
             llvm::any_of(
                 ArrayRef(variables[owner.index()].bounds[side])
                     .take_back(searchLimit),
                 [&](unsigned index) {
                   return constraints[index].end(side) == each.end(side) &&
                          phi.alternatives.isSubset(
                              constraints[index].alternative, each.alternative);
                 });
    };
    // Two types that are not variables have met already.
    if (each.left == each.right ||
        (!each.left.isVariable() && !each.right.isVariable() &&
         !each.alternative) ||
        llvm::any_of(sat::bothSides, isRepeated))
      continue;
    for (sat::Side side : sat::bothSides)
      if (sat::Type owner = each.end(opposite(side)); owner.isQuantified())
        variables[owner.index()].bounds[side].push_back(kept);
    constraints[kept++] = each;
  }
  constraints.resize(kept);
}

void SchemeWriter::findOccurrences() {
  parts.assign(types.size(), {});
  SmallVector<std::pair<sat::Type, sat::Side>, 32> pending = {
      {scheme.root, Left}};
  for (const sat::Disjunction &each : constraints)
    for (sat::Side side : sat::bothSides)
      if (!each.end(side).isVariable())
        pending.push_back({each.end(side), side});
  for (const auto &[member, constraint] : scheme.members)
    pending.push_back({constraint.left, Left});

  while (!pending.empty()) {
    auto [written, side] = pending.pop_back_val();
    sat::Type type = resolve(written);
    if (type.isQuantified())
      variables[type.index()].occurs[side] = true;
    if (type.sort() != sat::Type::Applied ||
        std::exchange(parts[type.index()].occurs[side], true))
      continue;
    const auto *head = static_cast<const Head *>(types.shape(type).head);
    for (auto [index, arg] : llvm::enumerate(types.arguments(type))) {
      Variance variance = head ? varianceOf(*head, index) : Variance::Covariant;
      if (variance != Variance::Contravariant)
        pending.push_back({arg, side});
      if (variance != Variance::Covariant)
        pending.push_back({arg, opposite(side)});
    }
  }
}

bool SchemeWriter::replaceVariables(bool onlyEqual) {
  auto findEqual = [&](const Variable &variable) {
    constexpr size_t searchLimit = 8;
    for (unsigned left :
         ArrayRef(variable.bounds[Left]).take_front(searchLimit))
      for (unsigned right : variable.bounds[Right])
        if (constraints[left].left == constraints[right].right &&
            !constraints[left].alternative && !constraints[right].alternative)
          return constraints[left].left;
    return sat::Type();
  };
  auto findOnlyBound = [&](const Variable &variable) {
    for (sat::Side side : sat::bothSides)
      if (ArrayRef<unsigned> bounds = variable.bounds[side];
          !variable.occurs[opposite(side)] && bounds.size() == 1 &&
          !constraints[bounds[0]].alternative)
        return constraints[bounds[0]].end(side);
    return sat::Type();
  };

  bool changed = false;
  for (Variable &variable : variables) {
    if (variable.replacement || variable.changed)
      continue;
    sat::Type bound = onlyEqual ? findEqual(variable) : findOnlyBound(variable);
    if (!bound || resolve(bound) != bound ||
        (variable.isDefault && !bound.isQuantified()))
      continue;
    if (bound.isQuantified()) {
      variables[bound.index()].changed = true;
      variables[bound.index()].isDefault |= variable.isDefault;
    }
    variable.replacement = bound;
    changed = true;
  }
  return changed;
}

/// Counts mentions, and gives the size that a type has if none of it is named.
unsigned SchemeWriter::measure(sat::Type type) {
  constexpr unsigned huge = 1 << 16;
  type = resolve(type);
  if (type.isQuantified())
    ++variables[type.index()].mentions;
  if (type.sort() != sat::Type::Applied)
    return 1;
  Part &part = parts[type.index()];
  part.recursive |= part.measuring;
  if (part.mentions++)
    return part.size;
  part.measuring = true;
  unsigned size = 1;
  for (sat::Var arg : types.arguments(type))
    size = std::min(size + measure(arg), huge);
  part.measuring = false;
  return part.size = size;
}

ml::VarType SchemeWriter::nextName() {
  return maker.variable(TypeMaker::Quantified, nameCount++);
}

Type SchemeWriter::write(sat::Type type) {
  type = resolve(type);
  if (type.isQuantified()) {
    ml::VarType &name = variables[type.index()].name;
    if (!name)
      quantified.push_back((name = nextName()).getName());
    return name;
  }
  if (type.sort() != sat::Type::Applied)
    return outlines.write(type);

  constexpr unsigned repeatLimit = 24;
  Part &part = parts[type.index()];
  if (part.name)
    return part.name;
  if (part.recursive || (part.mentions > 1 && part.size > repeatLimit))
    part.name = nextName();
  const sat::Shape &shape = types.shape(type);
  Type body = maker.make(shape, [&](unsigned index) -> Type {
    sat::Type arg = resolve(types.argument(type, index));
    if (shape.form != sat::Shape::Cases || index < shape.labels.size())
      return write(arg);
    if (arg.isQuantified() && variables[arg.index()].mentions == 1)
      return maker.wildcard();
    Type others = write(arg);
    return isa<ml::VarType>(others) ? others : maker.wildcard();
  });
  return part.name
             ? ml::AliasType::get(maker.context, body, part.name.getName())
             : body;
}

/// A member leaves its payloads out; the match on its variable has them.
Type SchemeWriter::writeMember(const sat::Constraint &member) {
  const sat::Shape &shape = types.shape(member.right);
  sat::Type subject = resolve(member.left);
  return maker.make(shape, [&](unsigned index) -> Type {
    if (subject.isQuantified())
      for (unsigned bound : variables[subject.index()].bounds[Right])
        if (sat::Type cases = constraints[bound].right;
            cases.sort() == sat::Type::Applied &&
            !constraints[bound].alternative &&
            types.shape(cases).form == sat::Shape::Cases)
          if (std::optional<unsigned> found =
                  types.shape(cases).indexOf(shape.labels[index]))
            return write(types.argument(cases, *found));
    return maker.wildcard();
  });
}

Type SchemeWriter::write() {
  for (const sat::Disjunction &each : constraints)
    if (each.right.sort() == sat::Type::Applied && types.shape(each.right).open)
      if (sat::Var others = types.arguments(each.right).back();
          others.isQuantified())
        variables[others.index()].isDefault = true;
  group(Left, sat::Shape::Tag, sat::Shape::Cases);
  group(Right, sat::Shape::Field, sat::Shape::Field);
  if (!scheme.members.empty())
    llvm::sort(constraints, [](const auto &a, const auto &b) {
      return std::tuple(a.alternative.id, a.left, a.right) <
             std::tuple(b.alternative.id, b.left, b.right);
    });
  constexpr unsigned roundLimit = 24;
  tidy();
  for (unsigned round = 0; round < roundLimit && !constraints.empty();
       ++round) {
    if (!replaceVariables(/*onlyEqual=*/true)) {
      findOccurrences();
      if (!replaceVariables(/*onlyEqual=*/false))
        break;
    }
    tidy();
  }

  parts.assign(types.size(), {});
  measure(scheme.root);
  for (const sat::Disjunction &each : constraints)
    for (sat::Side side : sat::bothSides)
      measure(each.end(side));
  for (const auto &[member, constraint] : scheme.members)
    measure(constraint.left);

  Type body = write(scheme.root);
  llvm::SmallSetVector<Type, 4> written;
  for (const sat::Disjunction &each : constraints) {
    SmallVector<Type, 2> lefts, rights;
    for (sat::Member member : phi.alternatives.members(each.alternative)) {
      std::optional<unsigned> own = scheme.findMember(member);
      const sat::Constraint &constraint =
          own ? scheme.members[*own].second : phi.alternatives[member];
      lefts.push_back(write(constraint.left));
      rights.push_back(writeMember(constraint));
    }
    lefts.push_back(write(each.left));
    rights.push_back(write(each.right));
    if (lefts.back() != rights.back())
      written.insert(ml::ConstraintType::get(maker.context, lefts, rights));
  }
  SmallVector<Type> all(written.getArrayRef());
  outlines.describeWeak(all);
  if (!all.empty())
    body = ml::WhereType::get(maker.context, body, all);
  return quantified.empty()
             ? body
             : ml::PolyType::get(maker.context, quantified, body);
}

Type infer::writeScheme(const sat::Scheme &scheme, sat::ConstraintSet &phi,
                        TypeMaker &maker, Outlines &outlines) {
  return SchemeWriter(scheme, phi, maker, outlines).write();
}
