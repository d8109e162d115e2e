//===- TypeWriter.cpp - Shapes as types -----------------------------------===//

#include "Types.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;

StringAttr infer::getVariableName(MLIRContext *context, unsigned index) {
  std::string name(1, static_cast<char>('a' + index % 26));
  if (index >= 26)
    name += std::to_string(index / 26);
  return StringAttr::get(context, name);
}

TypeWriter::Entry &TypeWriter::entryOf(Shape shape) {
  if (shape.id >= entries.size())
    entries.resize(shape.id + 1);
  return entries[shape.id];
}

void TypeWriter::restartNames() {
  nextName = 0;
  // A recursive type may be met again, where its name is some variable's.
  for (Entry *entry : std::exchange(aliased, {}))
    *entry = {};
}

StringAttr TypeWriter::nameOf(Shape shape, bool weak) {
  Entry &entry = entryOf(shape);
  if (entry.name)
    return entry.name;
  if (weak && namesWeak)
    return entry.name = StringAttr::get(context, "_weak" + Twine(++nextWeak));
  if (nextName == names.size())
    names.push_back(getVariableName(context, nextName));
  return entry.name = names[nextName++];
}

Type TypeWriter::writeRow(Shape shape, const Head &head) {
  SmallVector<std::pair<Label, Shape>> row;
  Shape tail = solver.entries(solver.argument(shape, 0), row);
  llvm::sort(row, [&](auto a, auto b) {
    return declarations.tagName(a.first).getValue() <
           declarations.tagName(b.first).getValue();
  });
  Shape variable = tail;
  SmallVector<StringAttr> tags, required;
  SmallVector<Type> payloads;
  for (auto [label, entry] : row) {
    if (!solver.head(entry))
      continue;
    Shape presence = solver.argument(entry, 0),
          payload = solver.argument(entry, 1);
    const Head *known = headOf(solver, presence);
    if (known && known->form == Head::Absent)
      continue;
    tags.push_back(declarations.tagName(label));
    auto isNothing = [&](Shape part) {
      const Head *partHead = headOf(solver, part);
      return partHead && partHead->form == Head::NoPayload;
    };
    if (!isNothing(payload))
      payloads.push_back(write(payload));
    else if (Shape arity = solver.argument(entry, 2);
             isNothing(arity) || !solver.head(arity))
      payloads.push_back(ml::UntypedType::get(context));
    else // A clash has left the entry half unified.
      payloads.push_back(
          ml::VarType::get(context, StringAttr::get(context, "_")));
    if (known)
      required.push_back(tags.back());
    else if (!variable)
      variable = presence;
  }
  auto bound = tail       ? ml::VariantBound::AtLeast
               : variable ? ml::VariantBound::AtMost
                          : ml::VariantBound::Exact;
  if (bound != ml::VariantBound::AtMost)
    required.clear();

  if (variable) {
    // Its variable has no name of its own, so the whole type takes one.
    bool weak = solver.isWeak(variable);
    sawWeak |= weak;
    Entry &entry = entryOf(shape);
    entry.named = true;
    if (!entry.name)
      entry.name = nameOf(solver.representative(variable), weak);
    else if (!weak)
      entryOf(solver.representative(variable)).name = entry.name;
  }
  if (head.form == Head::Record)
    return ml::RecordType::get(context, tags, payloads,
                               static_cast<bool>(tail));
  SmallDenseMap<int64_t, StringAttr> hashes;
  for (StringAttr tag : tags)
    if (auto [other, added] = hashes.try_emplace(ml::hashVariantTag(tag), tag);
        !added)
      collision = {other->second, tag};
  return ml::VariantType::get(context, bound, tags, payloads, {}, required);
}

Type TypeWriter::writeHead(Shape shape, const Head &head) {
  if (head.hasRow())
    return writeRow(shape, head);
  if (head.form == Head::Arrow) {
    Shape param = solver.argument(shape, 0);
    if (head.label.getValue().starts_with("?") && solver.head(param))
      param = solver.argument(param, 0);
    Type written = write(param);
    return ml::ArrowType::get(context, head.label, written,
                              write(solver.argument(shape, 1)));
  }
  SmallVector<Type, 4> args;
  for (unsigned i = 0; i < head.arity; ++i)
    args.push_back(write(solver.argument(shape, i)));
  if (head.form == Head::Tuple)
    return ml::ProductType::get(context, args);
  if (head.form == Head::Declared)
    return ml::ConType::get(context, head.declaration->op.getSymNameAttr(),
                            args);
  return ml::VarType::get(context, StringAttr::get(context, head.name));
}

Type TypeWriter::write(Shape shape) {
  shape = solver.representative(shape);
  Entry &entry = entryOf(shape);
  if (!entry.type && entry.depth) {
    entry.named = true;
    outermostMention = std::min(outermostMention, entry.depth);
    return ml::VarType::get(context, nameOf(shape, false));
  }
  const Head *head = entry.type ? nullptr : headOf(solver, shape);
  if (!entry.type && !head) {
    entry.weak = solver.isWeak(shape);
    entry.type = ml::VarType::get(context, nameOf(shape, entry.weak));
  }
  if (entry.type) {
    sawWeak |= entry.weak;
    sawAlias |= entry.aliases;
    return entry.type;
  }
  if ((tooDeep |= depth == depthLimit))
    return ml::VarType::get(context, nameOf(shape, false));

  bool outerWeak = std::exchange(sawWeak, false),
       outerAlias = std::exchange(sawAlias, false);
  unsigned outerMention = std::exchange(outermostMention, ~0U);
  entry.depth = ++depth;
  Type type = writeHead(shape, *head);
  if (entry.named)
    type = ml::AliasType::get(context, type, entry.name);
  entry.weak = sawWeak;
  entry.aliases = sawAlias |= entry.named;
  if (entry.aliases)
    aliased.push_back(&entry);
  // A type that mentions an unfinished one means nothing outside it.
  if (outermostMention >= depth)
    entry.type = type;
  entry.depth = 0;
  outermostMention =
      std::min(outerMention, entry.type ? ~0U : outermostMention);
  --depth;
  sawWeak |= outerWeak;
  sawAlias |= outerAlias;
  return type;
}

bool TypeWriter::mentionsWeak(Shape shape) {
  sawWeak = false;
  write(shape);
  return sawWeak;
}

Type infer::tidyAliases(Type type) {
  // Only the first mention of an alias keeps its body.
  SmallDenseMap<StringAttr, unsigned> mentions;
  llvm::SmallDenseSet<StringAttr> quantified;
  auto count = [&](Type part, auto &recurse) -> void {
    if (auto poly = dyn_cast<ml::PolyType>(part); poly && part != type)
      quantified.insert_range(poly.getVars());
    auto var = dyn_cast<ml::VarType>(part);
    auto alias = dyn_cast<ml::AliasType>(part);
    if ((var || alias) && mentions[var ? var.getName() : alias.getName()]++)
      return;
    part.walkImmediateSubElements([](Attribute) {},
                                  [&](Type child) { recurse(child, recurse); });
  };
  count(type, count);

  llvm::SmallDenseSet<StringAttr> seen;
  auto rebuild = [&](Type part, auto &recurse) -> Type {
    if (auto alias = dyn_cast<ml::AliasType>(part)) {
      if (!seen.insert(alias.getName()).second)
        return ml::VarType::get(alias.getContext(), alias.getName());
      if (mentions[alias.getName()] == 1 &&
          !quantified.contains(alias.getName()) &&
          !alias.getName().getValue().starts_with("_"))
        return recurse(alias.getBody(), recurse);
    }
    SmallVector<Attribute> attributes;
    SmallVector<Type> children;
    part.walkImmediateSubElements(
        [&](Attribute attribute) { attributes.push_back(attribute); },
        [&](Type child) { children.push_back(recurse(child, recurse)); });
    return children.empty()
               ? part
               : part.replaceImmediateSubElements(attributes, children);
  };
  return rebuild(type, rebuild);
}

Type TypeWriter::writeTidy(Shape shape) {
  sawAlias = false;
  Type type = write(shape);
  return sawAlias ? tidyAliases(type) : type;
}

Type TypeWriter::writeScheme(Shape shape, ArrayRef<Shape> variables) {
  Type body = writeTidy(shape);
  SmallVector<StringAttr> quantified;
  for (Shape variable : variables)
    if (StringAttr name = entryOf(solver.representative(variable)).name)
      quantified.push_back(name);
  llvm::sort(quantified, [](StringAttr a, StringAttr b) {
    return std::pair(a.size(), a.getValue()) <
           std::pair(b.size(), b.getValue());
  });
  quantified.erase(llvm::unique(quantified), quantified.end());
  return quantified.empty() ? body
                            : ml::PolyType::get(context, quantified, body);
}

std::string infer::printForMessage(Type type) {
  constexpr unsigned partLimit = 2000;
  unsigned parts = 0;
  auto count = [&](Type part, auto &recurse) -> void {
    if (++parts <= partLimit)
      part.walkImmediateSubElements(
          [](Attribute) {}, [&](Type child) { recurse(child, recurse); });
  };
  count(type, count);
  if (parts > partLimit)
    return "(too large to print)";
  std::string text;
  llvm::raw_string_ostream os(text);
  ml::printOCamlType(os, tidyAliases(type), [](StringAttr symbol) {
    return (symbol.getValue().ends_with(".format6") ? "format6"
                                                    : displayName(symbol))
        .str();
  });
  return text;
}
