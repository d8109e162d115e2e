//===- Heads.cpp - The type constructors that no declaration defines ------===//

#include "Declarations.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;
using solver::Parameter;

std::optional<unsigned> Head::indexOf(Slot slot) const {
  for (auto [name, index] : named)
    if (name == slot)
      return index;
  return std::nullopt;
}

void infer::addNamedSlots(Head &head, StringRef slots) {
  for (StringRef written : llvm::split(slots, ' ')) {
    if (written.empty())
      continue;
    auto slot = static_cast<Slot>(written[0]);
    head.named.push_back({slot, head.parameters.size()});
    head.parameters.push_back(
        {.kind = slot == Slot::Raises ? Kind::AtomRow : Kind::Atom,
         .variance = written[1] == '+'   ? Variance::Covariant
                     : written[1] == '-' ? Variance::Contravariant
                                         : Variance::Invariant,
         .guard = slot == Slot::Own,
         .content = slot == Slot::Own || written.ends_with("*")});
  }
}

Head &Declarations::newHead(Head::Form form, StringRef name,
                            ArrayRef<Parameter> params, StringRef slots) {
  Head &head = headStorage.emplace_back();
  head.form = form;
  head.name = name;
  head.parameters.assign(params.begin(), params.end());
  head.arity = params.size();
  if (keepsLevels)
    addNamedSlots(head, slots);
  return head;
}

const Head &Declarations::arrow(StringAttr label) {
  const Head *&known = arrows[label];
  if (!known) {
    Head &head = newHead(
        Head::Arrow, "->",
        {{.variance = Variance::Contravariant, .weak = true}, {}}, "p- x+ l+");
    head.label = label;
    head.traits = holdsFunction;
    known = &head;
  }
  return *known;
}

const Head &Declarations::tuple(unsigned size) {
  const Head *&known = tuples[size];
  if (!known)
    known = &newHead(
        Head::Tuple, "*",
        SmallVector<Parameter>(size, {.guard = true, .content = true}), "");
  return *known;
}

const Head &Declarations::skolem(unsigned index) {
  const Head *&known = skolems[index];
  if (!known) {
    Head &head =
        newHead(Head::Skolem, StringAttr::get(context, "poly" + Twine(index)),
                {}, "l+");
    head.traits = holdsFunction | holdsMutable;
    known = &head;
  }
  return *known;
}

const Head &Declarations::builtin(Head::Form form) {
  const Head *&known = builtins[form];
  if (known)
    return *known;
  if (form == Head::Variant || form == Head::Record) {
    Head &head = newHead(form, form == Head::Variant ? "variant" : "record",
                         {{.kind = Kind::Row, .content = true}}, "l+");
    head.allowsCycles = true;
    known = &head;
  } else if (form == Head::Entry) {
    // The last part says whether there is a payload. The payload cannot say so
    // itself, since a variable there would also stand for `NoPayload`.
    known =
        &newHead(form, "tag", {{}, {.guard = true, .content = true}, {}}, "");
  } else {
    known = &newHead(form,
                     form == Head::Present  ? "present"
                     : form == Head::Absent ? "absent"
                                            : "nothing",
                     {}, "");
  }
  return *known;
}

Label Declarations::tagLabel(StringAttr name) {
  auto [entry, added] = tagLabels.try_emplace(name, tagNames.size());
  if (added)
    tagNames.push_back(name);
  return entry->second;
}
