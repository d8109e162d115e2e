//===- Types.cpp - Flat left and right types ------------------------------===//

#include "sluice/Solver/Saturation/Types.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using namespace sluice::solver::saturation;

std::optional<unsigned> Shape::indexOf(Label label) const {
  const Label *found = llvm::lower_bound(labels, label);
  if (found == labels.end() || *found != label)
    return std::nullopt;
  return found - labels.begin();
}

Label Shapes::addLabel(LabelInfo info) {
  hasCollision |=
      namesByHash.try_emplace(info.hash, info.name).first->second != info.name;
  labels.push_back(info);
  return labels.size() - 1;
}

std::optional<Label> Shapes::findCollision(Label tag,
                                           const Shape &shape) const {
  if (hasCollision)
    for (Label other : shape.labels)
      if (labels[other].hash == labels[tag].hash &&
          labels[other].name != labels[tag].name)
        return other;
  return std::nullopt;
}

const Shape &Shapes::add(Shape shape) {
  shape.arity = shape.head ? shape.head->arity
                           : shape.labels.size() +
                                 (shape.form == Shape::Cases && shape.open);
  shape.id = byId.size();
  return *byId.emplace_back(&storage.emplace_back(std::move(shape)));
}

const Shape &Shapes::paramed(const Constructor &head) {
  const Shape *&known = byHead[&head];
  if (!known)
    known = &add({.head = &head, .name = head.name});
  return *known;
}

const Shape &Shapes::labelled(Shape::Form form, ArrayRef<Label> listed,
                              bool open) {
  assert(llvm::is_sorted(listed));
  SmallVector<uint32_t, 6> key(listed);
  key.push_back(2 * form + open);
  const Shape *&known = byLabels[key];
  if (!known)
    known = &add(
        {.form = form, .open = open, .labels = SmallVector<Label, 2>(listed)});
  return *known;
}

Type TypeTable::make(const Shape &shape, ArrayRef<Var> args) {
  if (llvm::all_of(args, [](Var arg) { return !arg; }))
    return {Type::Constant, shape.id};
  assert(args.size() == shape.arity);
  Type type(Type::Applied, words.size());
  words.emplace_back().bits = shape.id;
  llvm::append_range(words, args);
  return type;
}

std::string TypeTable::print(Type type) const {
  if (!type)
    return "_";
  if (type.isVariable())
    return (type.isQuantified() ? "q" : "a") + std::to_string(type.index());

  const Shape &printed = shape(type);
  SmallVector<std::string> parts;
  for (unsigned i = 0; i < printed.arity; ++i) {
    std::string part = print(argument(type, i));
    if (i < printed.labels.size()) {
      const Shapes::LabelInfo &info = shapes->label(printed.labels[i]);
      part = printed.equates()
                 ? info.name.str() + " : " + part
                 : "`" + info.name.str() + (info.hasPayload ? " " + part : "");
    }
    parts.push_back(std::move(part));
  }
  std::string name = printed.name.str(), row = std::to_string(printed.row);
  switch (printed.form) {
  case Shape::Paramed:
    if (parts.size() < 2)
      return parts.empty() ? (printed.head ? "" : "'") + name
                           : parts[0] + " " + name;
    return name == "->" || name == "*"
               ? llvm::join(parts, " " + name + " ")
               : "(" + llvm::join(parts, ", ") + ") " + name;
  case Shape::Tag:
    return parts[0];
  case Shape::Cases:
    if (printed.row)
      parts.push_back("row" + row);
    return "{ " + llvm::join(parts, " || ") + " }";
  case Shape::Record:
    return "{" + llvm::join(parts, "; ") + "}";
  case Shape::Field:
    return "{" + parts[0] + "; ..}";
  case Shape::Row:
    return "row" + row;
  }
  llvm_unreachable("every form is printed");
}
