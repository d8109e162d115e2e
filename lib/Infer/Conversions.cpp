//===- Conversions.cpp - Subtyping between types of different shapes ------===//
//
// A value keeps its levels when a signature hides its type, when `:>` widens
// it, and when a polymorphic field is used at an instance.
//
//===----------------------------------------------------------------------===//

#include "Generator.h"
#include "MLF/WrittenTypes.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;

/// The shape of the payload in a tag's entry, or null if it has none.
static Shape findPayload(solver::Solver &solver, Shape entry) {
  const Head *arity = headOf(solver, solver.argument(entry, 2));
  return arity && arity->form == Head::NoPayload ? Shape()
                                                 : solver.argument(entry, 1);
}

bool Generator::convertVariant(Node from, Node to, Conversion &conversion) {
  SmallVector<std::pair<Label, Shape>> fromRow, toRow;
  bool open = static_cast<bool>(
      solver.entries(solver.argument(shapeOf(from), 0), fromRow));
  if (open && conversion.coerces)
    return solver.flow(from, to);
  if (open && policy) {
    // The tags that neither side names could carry anything.
    auto differs = [&](Shape shape) {
      Declaration *type = declarationOf(shape);
      return (type && conversion.seal &&
              type->op.getSeal() == conversion.seal) ||
             llvm::any_of(conversion.quantified, [&](auto each) {
               return solver.representative(each.first) == shape;
             });
    };
    if (!mentions(shapeOf(from), differs) && !mentions(shapeOf(to), differs))
      return solver.flow(from, to);
    error(conversion.op)
        << "an open variant type that holds an abstract or quantified "
           "type is not supported with flow marks";
    return true;
  }

  solver.flow(slot(from, Slot::Own), slot(to, Slot::Own));
  solver.entries(solver.argument(shapeOf(to), 0), toRow);
  for (auto [label, entry] : fromRow) {
    const Head *presence =
        solver.head(entry) ? headOf(solver.argument(entry, 0)) : nullptr;
    if (!solver.head(entry) || (presence && presence->form == Head::Absent))
      continue;
    StringAttr tag = declarations.tagName(label);
    if (conversion.coerces) {
      Shape wanted = variantWith(tag, reader.constant(Head::Present),
                                 static_cast<bool>(findPayload(solver, entry)))
                         .first;
      if (!solver.unify(wanted, shapeOf(to)))
        return false;
    } else if (!llvm::is_contained(llvm::make_first_range(toRow), label)) {
      continue;
    }
    Node source = payloadOf(from, tag), target = payloadOf(to, tag);
    Shape other = shapeOf(solver.entry(solver.part(to, 0), label));
    if (!solver.unify(solver.argument(entry, 2), solver.argument(other, 2)) ||
        !convert(source, target, conversion))
      return false;
  }
  return true;
}

bool Generator::convert(Node from, Node to, Conversion &conversion) {
  Shape fromShape = solver.representative(shapeOf(from)),
        toShape = solver.representative(shapeOf(to));
  if (fromShape == toShape)
    return solver.flow(from, to);
  const Head *fromHead = headOf(fromShape), *toHead = headOf(toShape);

  // Inside its definition a quantified variable is just a level. What goes in
  // at one occurrence may come out at any other.
  for (auto [variable, instance] : conversion.quantified) {
    auto is = [&](Shape shape, const Head *head) {
      return head ? head == headOf(variable)
                  : shape == solver.representative(variable);
    };
    Shape instanceShape = solver.representative(shapeOf(instance));
    bool out = is(fromShape, fromHead) && toShape == instanceShape;
    if (!out && !(is(toShape, toHead) && fromShape == instanceShape))
      continue;
    solver.guard(from, to);
    return out ? solver.flow(instance, to) : solver.flow(from, instance);
  }

  auto isSealed = [&](const Head *head) {
    return conversion.seal && head && head->declaration &&
           head->declaration->op.getSeal() == conversion.seal;
  };
  if (isSealed(fromHead))
    return convert(reveal(from), to, conversion);
  if (isSealed(toHead))
    return convert(from, reveal(to), conversion);

  if (!fromHead || !toHead)
    return solver.flow(from, to);
  if (fromHead != toHead) {
    Declaration *type = fromHead->declaration;
    if (!conversion.coerces || !type || type->role != Declaration::Opaque ||
        !type->op.getManifest())
      return solver.flow(from, to);
    // A private abbreviation. Behind a signature it has the implementation's
    // levels.
    conversion.opensPrivate = true;
    if (hasQuantifier(declarations, *type->op.getManifest())) {
      error(conversion.op) << "opening a private abbreviation that has a "
                              "quantifier is not supported";
      return true;
    }
    TypeScope scope = scopeOf(type->params, from, *type->op.getManifest());
    Node opened =
        solver.fresh(readType(type->op, *type->op.getManifest(), scope));
    if (policy) {
      Node hidden = reveal(from);
      Conversion unseal{conversion.op, type->op.getSeal(), /*coerces=*/true};
      convert(hidden, opened, unseal);
      applyMarks(type->op, *type->op.getManifest(), opened);
    }
    return convert(opened, to, conversion);
  }

  // In a cyclic type, what is met again is tied to its first meeting.
  for (auto [earlierFrom, earlierTo] : conversion.inProgress)
    if (solver.representative(shapeOf(earlierFrom)) == fromShape &&
        solver.representative(shapeOf(earlierTo)) == toShape)
      return solver.flow(from, earlierFrom) && solver.flow(earlierTo, to);
  // That uses both ends against their variance, which an instance does not
  // allow.
  auto closesCycle = [&](Shape shape) {
    const Head *head = headOf(shape);
    for (unsigned i = 0; head && i < head->arity; ++i)
      if (solver.representative(solver.argument(shape, i)) == fromShape)
        return true;
    return false;
  };
  if (policy && mentions(fromShape, closesCycle)) {
    Node source = solver.fresh(fromShape), target = solver.fresh(toShape);
    solver.flow(std::exchange(from, source), source);
    solver.flow(target, std::exchange(to, target));
  }
  conversion.inProgress.push_back({from, to});
  bool fits = true;
  if (fromHead->form == Head::Record && conversion.coerces)
    fits = solver.flow(from, to);
  else if (fromHead->hasRow())
    fits = convertVariant(from, to, conversion);
  else
    for (auto [index, parameter] : llvm::enumerate(fromHead->parameters)) {
      bool isType = index < fromHead->arity;
      auto variance = static_cast<uint8_t>(parameter.variance);
      if (isType && conversion.coerces && fromHead->declaration)
        variance = fromHead->declaration->occurs[index] & (Positive | Negative);
      if (!variance)
        continue;
      Node a = solver.part(from, index), b = solver.part(to, index);
      auto relate = [&](Node low, Node high) {
        bool equal = !isType ||
                     (conversion.coerces && variance == (Positive | Negative));
        return equal ? solver.flow(low, high) : convert(low, high, conversion);
      };
      fits = fits && (!(variance & Positive) || relate(a, b)) &&
             (!(variance & Negative) || relate(b, a));
    }
  conversion.inProgress.pop_back();
  return fits;
}

Node Generator::inferAnnot(ml::AnnotOp op, Shape expected) {
  // The `let` has read a scheme, and applies its marks.
  if (op == openAnnotation)
    return infer(op.getInput(), expected);
  Shape shape = readAnnotation(op, op.getDeclared());
  Node value = inferArgument(op.getInputMutable(), shape);
  if (!policy || !declarations.hasMarks(op.getDeclared()))
    return value;
  Node marked = solver.fresh(shape);
  because(op, Rule::Copy);
  solver.flow(value, marked);
  applyMarks(op, op.getDeclared(), marked);
  return marked;
}

Node Generator::inferCoerce(ml::CoerceOp op) {
  Node value = infer(op.getInput());
  Node result = solver.fresh(readAnnotation(op, op.getDeclared()));
  because(op, Rule::Copy);
  // If nothing is known of a value yet, it may be any subset of a variant.
  const Head *target = headOf(shapeOf(result));
  if (!headOf(shapeOf(value)) && target && target->form == Head::Variant) {
    SmallVector<std::pair<Label, Shape>> tags;
    if (!solver.entries(solver.argument(shapeOf(result), 0), tags)) {
      Shape row = reader.closedRow();
      for (auto [label, entry] : tags)
        row = solver.makeRow(
            label,
            reader.entry(solver.freshShape(), findPayload(solver, entry)), row);
      expect(op, shapeOf(value), reader.variant(row));
    }
  }
  Conversion conversion{op, std::nullopt, /*coerces=*/true};
  if (!convert(value, result, conversion)) {
    reportClash(op, "the type ", shapeOf(value), " is not a subtype of ",
                shapeOf(result));
  } else if (resolution) {
    TypeWriter writer(declarations, solver, context);
    resolution->coercions[op] = {
        writer.write(shapeOf(value)), writer.write(shapeOf(result)),
        resolution->hasClashed && !conversion.opensPrivate};
    if (hasQuantifier(declarations, op.getDeclared()))
      abstractCommonParts(resolution->coercions[op]);
  }
  applyMarks(op, op.getDeclared(), result);
  return result;
}
