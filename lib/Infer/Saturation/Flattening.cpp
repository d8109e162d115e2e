//===- Flattening.cpp - The typer's terms as flat types -------------------===//

#include "Flattening.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;
using sat::Left;
using sat::Right;

sat::Site Sites::at(Operation *op) {
  if (op != ops.back()) {
    if (!op || isa<ml::ExportOp>(op))
      return 0;
    ops.push_back(op);
  }
  return (ops.size() - 1) << 2;
}

Term Flattening::make(Form form, const sat::Shape *shape,
                      ArrayRef<Member> members) {
  terms.push_back({.form = form,
                   .shape = shape,
                   .firstPart = static_cast<uint32_t>(parts.size()),
                   .partCount = static_cast<uint32_t>(members.size()),
                   .context = typing.context});
  llvm::append_range(parts, members);
  if (!typing.context.age)
    typing.phi.pin();
  return {static_cast<uint32_t>(terms.size() - 1)};
}

Term Flattening::fromVariable(sat::Var var) {
  Term term = make(Variable);
  replace(term, var);
  return term;
}

void Flattening::replace(Term rigid, sat::Var var) {
  Data &data = terms[rigid.id];
  data.form = Variable;
  data.flat[Left] = data.flat[Right] = var;
}

void Flattening::truncate(size_t size) {
  if (size < terms.size())
    parts.resize(terms[size].firstPart);
  terms.resize(size);
}

SmallVector<Member, 4> Flattening::relabel(ArrayRef<Member> members) {
  SmallVector<Member, 4> relabelled(members);
  for (Member &member : relabelled) {
    auto hasPayload = static_cast<bool>(member.type);
    auto [known, added] = labels.try_emplace({member.label, hasPayload});
    if (StringAttr name = declarations.tagName(member.label); added)
      known->second = typing.phi.shapes.addLabel(
          {name.getValue(), ml::hashVariantTag(name), hasPayload});
    member.label = known->second;
  }
  llvm::sort(relabelled, [](const Member &a, const Member &b) {
    return a.label < b.label;
  });
  return relabelled;
}

const sat::Shape &Flattening::shapeOf(sat::Shape::Form form,
                                      ArrayRef<Member> members, bool open) {
  return typing.phi.shapes.labelled(
      form,
      llvm::map_to_vector<4>(members, [](Member each) { return each.label; }),
      open);
}

Term Flattening::resolve(Term term) const {
  while (terms[term.id].form == Alias)
    term = terms[term.id].target;
  return term;
}

SmallVector<Member, 4> Flattening::partsOf(Term term) const {
  const Data &data = terms[term.id];
  return SmallVector<Member, 4>(
      ArrayRef(parts).slice(data.firstPart, data.partCount));
}

/// With a variable in between, a type's left form would meet its right form,
/// and whatever is coerced to it would receive all of its tags.
bool Flattening::define(Term variable, Term type) {
  Data &data = terms[variable.id];
  type = resolve(type);
  if (data.form != Variable || data.flat[Left] || type == variable ||
      data.context.age != terms[type.id].context.age ||
      data.context.psi != terms[type.id].context.psi)
    return false;
  data.form = Alias;
  data.target = type;
  return true;
}

sat::Type Flattening::peek(Term term) {
  const Data &data = terms[resolve(term).id];
  if (data.form == Shaped && data.shape->form == sat::Shape::Paramed &&
      !data.shape->arity)
    return typing.phi.types.make(*data.shape);
  return data.flat[Left];
}

//===----------------------------------------------------------------------===//
// Constraints between terms
//===----------------------------------------------------------------------===//

sat::Cause Flattening::causeOf(Term term, sat::Type flat) const {
  return sat::Causes::at(
      flat.isVariable() ? 0 : terms[resolve(term).id].context.site);
}

void Flattening::relate(Term term, sat::Side side, sat::Var var) {
  if (!term)
    return;
  sat::Type flat = flatten(term, side);
  sat::Cause own = causeOf(term, flat),
             here = sat::Causes::at(typing.context.site);
  if (side == Left)
    typing.leq(flat, var, typing.phi.causes.join(own, here));
  else
    typing.leq(var, flat, typing.phi.causes.join(here, own));
}

void Flattening::relateAs(Sites::Role role, Term term, sat::Side side,
                          sat::Var var) {
  llvm::SaveAndRestore site(typing.context.site,
                            Sites::withRole(typing.context.site, role));
  relate(term, side, var);
}

void Flattening::flow(Term from, Term to) {
  sat::Type left = flatten(from, Left), right = flatten(to, Right);
  sat::Causes &causes = typing.phi.causes;
  typing.leq(left, right,
             causes.join(causes.join(causeOf(from, left),
                                     sat::Causes::at(typing.context.site)),
                         causeOf(to, right)));
}

void Flattening::conclude(Term term, sat::Var alpha) {
  const Data &data = terms[term.id];
  if (data.form != Shaped || data.flat[Left] ||
      !applyTypingRule(term, Left, alpha))
    relate(term, Left, alpha);
}

/// One serves every invariant occurrence, as they would all have its bounds.
sat::Var Flattening::equalVariable(Term term) {
  term = resolve(term);
  if (terms[term.id].form == Variable)
    return flatten(term, Left);
  if (!terms[term.id].equal) {
    llvm::SaveAndRestore context(typing.context, terms[term.id].context);
    sat::Var var = terms[term.id].equal = typing.fresh();
    for (sat::Side side : sat::bothSides)
      relate(term, side, var);
  }
  return terms[term.id].equal;
}

//===----------------------------------------------------------------------===//
// Flat forms
//===----------------------------------------------------------------------===//

/// Each form is noted before its parts are flattened, as they may mention it.
sat::Type Flattening::flatten(Term term, sat::Side side) {
  term = resolve(term);
  if (sat::Type known = terms[term.id].flat[side])
    return known;
  llvm::SaveAndRestore context(typing.context, terms[term.id].context);
  Form form = terms[term.id].form;
  if (form == Variable)
    replace(term, typing.fresh());
  else if (form != Shaped && form != Written)
    side == Left ? flattenVariantLeft(term) : flattenVariantRight(term);
  else if (!applyTypingRule(term, side))
    flattenShaped(term, side);
  return terms[term.id].flat[side];
}

bool Flattening::applyTypingRule(Term term, sat::Side side, sat::Var alpha) {
  const sat::Shape &shape = *terms[term.id].shape;
  const auto *head = static_cast<const Head *>(shape.head);
  Operation *op = sites.op(typing.context.site);
  if (!op)
    return false;
  auto part = [&](unsigned index) { return partOf(term, index).type; };
  auto note = [&](sat::Var var) { return terms[term.id].flat[side] = var; };
  auto own = [&] { return note(alpha ? alpha : typing.fresh()); };
  bool isArrow = head && head->form == Head::Arrow;

  if (alpha && isa<ml::ConstOp>(op)) {
    typing.tConst(alpha, *head);
  } else if (isArrow && side == Left && isa<ml::FunOp>(op)) {
    typing.tLambda(own(), *head, [&](sat::Var x, sat::Var body) {
      relateAs(Sites::Parameter, part(0), Right, x);
      relateAs(Sites::Result, part(1), Left, body);
    });
  } else if (isArrow && side == Right && isa<ml::ApplyOp>(op)) {
    typing.tApp(flatten(part(1), Right), *head, note, [&](sat::Var argument) {
      relateAs(Sites::Operand, part(0), Left, argument);
    });
  } else if (head && side == Left && isa<ml::TupleOp>(op)) {
    typing.tPair(own(), *head, [&](unsigned i, sat::Var each) {
      relateAs(Sites::Operand, part(i), Left, each);
    });
  } else if (shape.form == sat::Shape::Tag) {
    typing.tConstr(own(), shape.labels[0], [&](sat::Var payload) {
      relateAs(Sites::Operand, part(0), Left, payload);
    });
  } else if (shape.form == sat::Shape::Cases && !shape.open) {
    // The typer lets the value of each case flow to that of the match.
    typing.tMatch(
        {}, shape.labels, note,
        [&](unsigned i, sat::Var x, sat::Var) { relate(part(i), Right, x); });
  } else {
    return false;
  }
  return true;
}

sat::Type Flattening::freshType(const sat::Shape &shape,
                                ArrayRef<Member> members, sat::Var rest) {
  SmallVector<sat::Var, 4> args;
  for (Member member : members)
    args.push_back(member.type ? typing.fresh() : sat::Var());
  if (args.size() < shape.arity)
    args.push_back(rest ? rest : typing.fresh());
  return typing.phi.types.make(shape, args);
}

void Flattening::relateParts(sat::Type type, ArrayRef<Member> members,
                             sat::Side side) {
  for (auto [index, member] : llvm::enumerate(members))
    relate(member.type, side, typing.phi.types.argument(type, index));
}

void Flattening::flattenShaped(Term term, sat::Side side) {
  const sat::Shape &shape = *terms[term.id].shape;
  SmallVector<Member, 4> members = partsOf(term);
  sat::Type type = terms[term.id].flat[side] = freshType(shape, members);
  if (!shape.head)
    return relateParts(type, members,
                       terms[term.id].form == Written ? Left : side);

  for (auto [index, member] : llvm::enumerate(members)) {
    sat::Var arg = typing.phi.types.argument(type, index);
    switch (varianceOf(*static_cast<const Head *>(shape.head), index)) {
    case Variance::Covariant:
      relate(member.type, side, arg);
      break;
    case Variance::Contravariant:
      relate(member.type, sat::opposite(side), arg);
      break;
    case Variance::Invariant:
      typing.equate(arg, equalVariable(member.type));
      break;
    case Variance::Unused:
      break;
    }
  }
}

/// A variable with a bound for each tag that is surely possible, and one for
/// the rest: a rigid row, or whatever came in by the right form.
void Flattening::flattenVariantLeft(Term term) {
  sat::Var var = terms[term.id].flat[Left] = typing.fresh();
  SmallVector<Member, 4> undecided;
  for (Member tag : partsOf(term)) {
    if (tag.optional) {
      undecided.push_back(tag);
      continue;
    }
    sat::Type type = freshType(shapeOf(sat::Shape::Tag, tag), tag);
    relateParts(type, tag, Left);
    typing.leq(type, var);
  }
  if (terms[term.id].form == Exact)
    return;
  if (const sat::Shape *row = terms[term.id].shape) {
    sat::Type type =
        row->open ? typing.phi.types.make(*row) : freshType(*row, undecided);
    relateParts(type, undecided, Left);
    return typing.leq(type, var);
  }
  flatten(term, Right);
  typing.leq(terms[term.id].rest, var);
}

void Flattening::flattenVariantRight(Term term) {
  Form form = terms[term.id].form;
  SmallVector<Member, 4> tags = partsOf(term);
  sat::Type cases;
  if (const sat::Shape *row = terms[term.id].shape) {
    llvm::erase_if(tags, [](Member tag) { return tag.optional; });
    sat::Shape shape = shapeOf(sat::Shape::Cases, tags);
    shape.row = row->row;
    shape.scope = row->scope;
    cases = freshType(typing.phi.shapes.add(shape), tags);
  } else {
    if (form != Exact)
      terms[term.id].rest = typing.fresh();
    cases = freshType(shapeOf(sat::Shape::Cases, tags, form == AtLeast), tags,
                      terms[term.id].rest);
  }
  terms[term.id].flat[Right] = cases;
  if (sat::Var rest = terms[term.id].rest; rest && form == AtMost)
    typing.leq(terms[term.id].flat[Right] = rest, cases);
  relateParts(cases, tags, Right);
}
