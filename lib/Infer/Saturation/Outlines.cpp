//===- Outlines.cpp - Shapes and variables as types of the dialect --------===//

#include "Writing.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/Support/SaveAndRestore.h"

#include <numeric>

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;
using sat::ConstraintSet;
using sat::Left;
using sat::Right;

ml::VarType TypeMaker::variable(Family family, unsigned number) {
  for (std::vector<ml::VarType> &known = variables[family];
       known.size() <= number;) {
    size_t next = known.size();
    std::string name =
        family == Quantified
            ? static_cast<char>('a' + next % 26) +
                  (next < 26 ? "" : std::to_string(next / 26))
            : (family == Weak ? "_weak" : "tv") + std::to_string(next + 1);
    known.push_back(ml::VarType::get(context, StringAttr::get(context, name)));
  }
  return variables[family][number];
}

ml::VarType TypeMaker::wildcard() {
  return ml::VarType::get(context, StringAttr::get(context, "_"));
}

Type TypeMaker::make(const sat::Shape &shape,
                     function_ref<Type(unsigned)> argument) {
  SmallVector<Type, 4> args;
  if (shape.form == sat::Shape::Paramed) {
    const auto *head = static_cast<const Head *>(shape.head);
    if (!head)
      return ml::VarType::get(context, StringAttr::get(context, shape.name));
    if (!shape.arity) {
      Type &known = constants[&shape];
      return known = known ? known
                           : ml::ConType::get(
                                 context,
                                 head->declaration->op.getSymNameAttr(), {});
    }
    for (unsigned i = 0; i < shape.arity; ++i)
      args.push_back(argument(i));
    if (head->form == Head::Tuple)
      return ml::ProductType::get(context, args);
    if (head->form != Head::Arrow)
      return ml::ConType::get(context, head->declaration->op.getSymNameAttr(),
                              args);
    if (auto option = dyn_cast<ml::ConType>(args[0]);
        option && option.getArgs().size() == 1 &&
        head->label.getValue().starts_with("?"))
      args[0] = option.getArgs()[0];
    return ml::ArrowType::get(context, head->label, args[0], args[1]);
  }

  SmallVector<unsigned> order(shape.labels.size());
  std::iota(order.begin(), order.end(), 0);
  auto labelAt = [&](unsigned i) { return shapes.label(shape.labels[i]); };
  llvm::sort(order, [&](unsigned a, unsigned b) {
    return std::pair(labelAt(a).name, labelAt(a).hasPayload) <
           std::pair(labelAt(b).name, labelAt(b).hasPayload);
  });
  SmallVector<StringAttr> labels;
  for (unsigned i : order) {
    labels.push_back(StringAttr::get(context, labelAt(i).name));
    args.push_back(labelAt(i).hasPayload ? argument(i)
                                         : ml::UntypedType::get(context));
  }
  if (shape.equates())
    return ml::RecordType::get(context, labels, args,
                               shape.form == sat::Shape::Field);
  SmallVector<Type, 1> others;
  if (shape.arity > labels.size())
    others.push_back(argument(labels.size()));
  auto bound = shape.form != sat::Shape::Row ? ml::VariantBound::Exact
               : shape.open                  ? ml::VariantBound::AtLeast
                                             : ml::VariantBound::AtMost;
  return ml::VariantType::get(context, bound, labels, args, others, {});
}

/// Finds the variables that only one left type reaches.
Outlines::Outlines(ConstraintSet &phi, TypeMaker &maker, uint32_t first)
    : phi(phi), maker(maker), first(first),
      entries(phi.variableCount() - first) {
  SmallVector<sat::Var, 64> pending;
  for (uint32_t i = first; i < phi.variableCount(); ++i) {
    sat::Var var(sat::Type::Variable, i);
    if (phi.find(var) != var)
      continue;
    bool changed = receive(entryOf(var), {}, phi.isInput(var));
    for (sat::Bound left : phi.bounds(var, Left, ConstraintSet::Constructed))
      changed |= receive(entryOf(var), left.type, /*mixed=*/false);
    if (changed)
      pending.push_back(var);
    while (!pending.empty()) {
      sat::Var next = pending.pop_back_val();
      const Entry &from = entryOf(next);
      for (sat::Bound right : phi.bounds(next, Right, ConstraintSet::Variables))
        if (sat::Var above = phi.find(right.type);
            receive(entryOf(above), from.left, from.mixed))
          pending.push_back(above);
    }
  }
}

bool Outlines::receive(Entry &entry, sat::Type left, bool mixed) {
  if (entry.mixed ||
      (!mixed && (!left || (entry.left && phi.isSame(left, entry.left)))))
    return false;
  entry.mixed = mixed || entry.left;
  entry.left = left;
  return true;
}

sat::Type Outlines::findShape(sat::Var var) {
  if (entryOf(var).mixed && phi.exceedsInstances())
    return {};
  for (sat::Bound right : phi.bounds(var, Right, ConstraintSet::Constructed))
    if (!right.alternative && phi.types.shape(right.type).head)
      return right.type;
  return entryOf(var).mixed ? sat::Type() : entryOf(var).left;
}

Type Outlines::nameOf(sat::Var var) {
  bool isWeak = namesWeak && phi.age(var) == 0;
  auto [known, added] = names.try_emplace(var.bits);
  if (added)
    known->second =
        isWeak ? maker.variable(TypeMaker::Weak, weakCount++)
               : maker.variable(TypeMaker::Free, names.size() - weakCount - 1);
  if (added && isWeak)
    weak.push_back(var);
  return known->second;
}

Type Outlines::write(sat::Type type) {
  constexpr unsigned sizeLimit = 200, depthLimit = 40;
  ++size;
  if (!type)
    return maker.wildcard();
  if (!type.isVariable())
    return maker.make(phi.types.shape(type), [&](unsigned index) {
      return write(phi.types.argument(type, index));
    });

  sat::Var var = phi.find(type);
  if (var.index() < first)
    return nameOf(var);
  Entry &entry = entryOf(var);
  if (entry.type) {
    size += entry.size;
    return entry.type;
  }
  sat::Type shape = findShape(var);
  if (!shape || entry.writing || depth == depthLimit)
    return nameOf(var);
  llvm::SaveAndRestore deeper(depth, depth + 1);
  unsigned before = size;
  entry.writing = true;
  entry.type = write(shape);
  if (size - before > sizeLimit) {
    entry.type = nameOf(var);
    size = before;
  }
  entry.size = size - before;
  return entry.type;
}

void Outlines::describeWeak(SmallVectorImpl<Type> &constraints) {
  constexpr size_t searchLimit = 256, constraintLimit = 24;
  llvm::SmallSetVector<Type, 8> found;
  for (size_t i = 0; i < weak.size() && found.size() < constraintLimit; ++i) {
    sat::Var var = weak[i];
    for (sat::Side side : sat::bothSides) {
      llvm::SmallSetVector<uint32_t, 8> reached;
      reached.insert(var.index());
      for (size_t j = 0; j < std::min(reached.size(), searchLimit); ++j) {
        sat::Var next(sat::Type::Variable, reached[j]);
        for (sat::Bound bound :
             phi.bounds(next, side, ConstraintSet::Constructed))
          if (!bound.alternative && found.size() < constraintLimit) {
            Type ends[2] = {nameOf(var), nameOf(var)};
            ends[side] = write(bound.type);
            found.insert(
                ml::ConstraintType::get(maker.context, ends[0], ends[1]));
          }
        // RIGHTS is closed already.
        if (side == Left)
          for (sat::Bound bound :
               phi.bounds(next, side, ConstraintSet::Variables))
            if (!bound.alternative)
              reached.insert(phi.find(bound.type).index());
      }
    }
  }
  weak.clear();
  llvm::append_range(constraints, found);
}
