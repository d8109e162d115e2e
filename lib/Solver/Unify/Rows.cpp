//===- Rows.cpp - Unifying rows -------------------------------------------===//
//
// `(a: t; r) = (b: u; s)` holds if `r = (b: u; q)` and `s = (a: t; q)` for some
// `q`. The rule is applied to all the labels of two rows at once.
//
//===----------------------------------------------------------------------===//

#include "MultiEquations.h"

#include "llvm/ADT/STLExtras.h"

using namespace sluice::solver;
using namespace sluice::solver::unify;

Variable MultiEquations::addRow(Label label, Variable entry, Variable rest) {
  entry = find(entry), rest = find(rest);
  return add(
      {.position = std::max((*this)[entry].position, (*this)[rest].position),
       .label = label,
       .arguments = {entry, rest},
       .arity = 2,
       .form = MultiEquation::Row,
       .kind = Kind::Row});
}

Variable MultiEquations::addClosedRow(const Constructor &entry, Variable absent,
                                      Position position) {
  return add({position,
              {&entry},
              {},
              {absent},
              0,
              MultiEquation::ClosedRow,
              Kind::Row});
}

Variable MultiEquations::listFields(Variable row,
                                    llvm::SmallVectorImpl<Field> &fields) {
  size_t first = fields.size();
  for (row = find(row); !(*this)[row].isLeaf();
       row = find((*this)[row].arguments[1]))
    fields.emplace_back((*this)[row].label, find((*this)[row].arguments[0]));
  if (!std::is_sorted(fields.begin() + first, fields.end(), llvm::less_first()))
    std::sort(fields.begin() + first, fields.end(), llvm::less_first());
  return row;
}

Variable MultiEquations::findField(Variable row, Label label) {
  for (MultiEquation *part = &classOf(row); !part->isLeaf();
       part = &classOf(part->arguments[1]))
    if (part->label == label)
      return find(part->arguments[0]);
  return {};
}

/// Makes these fields absent if `end` is closed.
bool MultiEquations::admits(Variable end, llvm::ArrayRef<Field> fields) {
  const MultiEquation closed = (*this)[end];
  if (closed.form != MultiEquation::ClosedRow)
    return true;
  return llvm::all_of(fields, [&](const Field &field) {
    llvm::SmallVector<Variable, 2> arguments = {closed.arguments[0]};
    for (unsigned i = 1; i < closed.head->arity; ++i)
      arguments.push_back(addLeaf(MultiEquation::Flexible,
                                  closed.head->parameters[i].kind,
                                  closed.position));
    return unify(addTerm(*closed.head, arguments), field.second);
  });
}

/// Solves `end = (fields; rest)`. A closed row keeps the labels that it meets.
bool MultiEquations::extend(Variable end, llvm::ArrayRef<Field> fields,
                            Variable rest) {
  Variable row = rest;
  for (auto [label, entry] : llvm::reverse(fields))
    row = addRow(label, entry, row);
  const MultiEquation old = (*this)[end];
  if (old.form == MultiEquation::Rigid)
    return fail(Clash::Rigid, end, row);
  if (old.form == MultiEquation::ClosedRow &&
      !unify(addClosedRow(*old.head, old.arguments[0], old.position), rest))
    return false;
  return assign(end, row);
}

/// Takes two different representatives, neither of them flexible.
bool MultiEquations::mergeRows(Variable left, Variable right) {
  if ((*this)[left].isLeaf() && (*this)[right].isLeaf()) {
    if ((*this)[left].form == MultiEquation::Rigid ||
        (*this)[right].form == MultiEquation::Rigid)
      return fail(Clash::Rigid, left, right);
    link(left, right);
    return true;
  }

  llvm::SmallVector<Field, 8> leftFields, rightFields;
  Variable leftEnd = listFields(left, leftFields),
           rightEnd = listFields(right, rightFields);
  llvm::SmallVector<Field, 8> leftLacks, rightLacks;
  llvm::SmallVector<Equation, 8> shared;
  llvm::ArrayRef<Field> unmatched = rightFields;
  for (const Field &field : leftFields) {
    while (!unmatched.empty() && unmatched.front().first < field.first)
      leftLacks.push_back(unmatched.consume_front());
    if (!unmatched.empty() && unmatched.front().first == field.first)
      shared.push_back({field.second, unmatched.consume_front().second});
    else
      rightLacks.push_back(field);
  }
  llvm::append_range(leftLacks, unmatched);

  if (leftEnd == rightEnd && !(leftLacks.empty() && rightLacks.empty()))
    return fail(Clash::Occurs, left, right);
  if (!admits(leftEnd, leftLacks) || !admits(rightEnd, rightLacks))
    return false;
  bool endsAgree;
  if (leftLacks.empty()) {
    endsAgree = rightLacks.empty() ? unify(leftEnd, rightEnd)
                                   : extend(rightEnd, rightLacks, leftEnd);
  } else if (rightLacks.empty()) {
    endsAgree = extend(leftEnd, leftLacks, rightEnd);
  } else {
    Variable rest =
        addLeaf(MultiEquation::Flexible, Kind::Row, (*this)[leftEnd].position);
    endsAgree =
        extend(leftEnd, leftLacks, rest) && extend(rightEnd, rightLacks, rest);
  }
  if (!endsAgree || !llvm::all_of(shared, [&](const Equation &entries) {
        return unify(entries.left, entries.right);
      }))
    return false;
  link(find(left), find(right));
  return true;
}
