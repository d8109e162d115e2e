//===- Slots.cpp - The hidden level parameters of declared types ----------===//
//
// A recursive group of declarations has one vector of slots.
//
//  1. Each field becomes a template, with a fresh slot for each of its levels.
//     A mention of the group's own types reuses the vector.
//  2. Variance, guard, content and traits are least fixed points.
//  3. While there are too many slots, some of one class are united, which only
//     makes a stricter declaration. Then step 2 runs again.
//
//===----------------------------------------------------------------------===//

#include "Declarations.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringSwitch.h"

#include <map>
#include <numeric>
#include <set>

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;
using solver::Parameter;

static constexpr size_t slotLimit = 64;

static uint8_t bitsOf(Variance variance) {
  return static_cast<uint8_t>(variance);
}

/// Where `inner` stands, if its constructor stands at `outer`.
static Parameter compose(Parameter outer, Parameter inner) {
  uint8_t same = bitsOf(inner.variance), flipped = (same & 1) << 1 | same >> 1;
  uint8_t how = bitsOf(outer.variance);
  inner.variance =
      static_cast<Variance>((how & 1 ? same : 0) | (how & 2 ? flipped : 0));
  inner.guard &= outer.guard;
  inner.content &= outer.content;
  return inner;
}

namespace sluice::infer {

class SlotLayout {
public:
  SlotLayout(Declarations &declarations, ArrayRef<Declaration *> group)
      : declarations(declarations) {
    for (Declaration *declaration : group)
      if (declaration->role == Declaration::Nominal ||
          declaration->role == Declaration::Opaque)
        members.insert(declaration);
  }

  void layOutGroup();
  void layOutExtension(Extension &extension);

private:
  /// What the variables of a written type stand for.
  struct Scope {
    ArrayRef<StringAttr> params;
    /// For an abbreviation: its arguments, as written in `caller`.
    Declaration *abbreviation = nullptr;
    ArrayRef<Type> args;
    const Scope *caller = nullptr;
    Template *knot = nullptr;
    /// Quantified variables, and the names that `as` gives.
    SmallVector<std::pair<StringAttr, Template *>, 0> bound;
  };

  Template *make(Template::Form form, ArrayRef<Template *> args = {});
  unsigned newSlot(Kind kind);
  Template *apply(const Head &head, ArrayRef<Template *> args);
  Template *compile(Type type, const Scope &scope);
  Template *compileVariable(StringAttr name, const Scope &scope);
  Template *compileNamed(ml::ConType type, const Scope &scope);
  void compileMembers(Declaration &declaration);

  void solve();
  void note(Parameter &parameter, Parameter position);
  void visit(Head &head, const Template *type, Parameter position);
  void limitSlots();
  void separateOwnLevels();

  Declarations &declarations;
  llvm::SmallSetVector<Declaration *, 4> members;
  SmallVector<Template *> templates;
  SmallVector<Kind> kinds;
  DenseMap<Declaration *, unsigned> ownSlots;
  /// The slots of each variant's arguments.
  SmallVector<std::pair<unsigned, unsigned>> variantRanges;
  std::set<std::tuple<const Template *, Variance, bool, bool>> visitedKnots;
  bool changed = false;
};

} // namespace sluice::infer

//===----------------------------------------------------------------------===//
// Templates
//===----------------------------------------------------------------------===//

Template *SlotLayout::make(Template::Form form, ArrayRef<Template *> args) {
  Template &made = declarations.templateStorage.emplace_back(Template{form});
  made.args.assign(args.begin(), args.end());
  templates.push_back(&made);
  return &made;
}

unsigned SlotLayout::newSlot(Kind kind) {
  kinds.push_back(kind);
  return kinds.size() - 1;
}

Template *SlotLayout::apply(const Head &head, ArrayRef<Template *> args) {
  Template *made = make(Template::Applied, args);
  made->head = &head;
  for (const Parameter &slot : llvm::drop_begin(head.parameters, head.arity))
    made->slots.push_back(newSlot(slot.kind));
  return made;
}

Template *SlotLayout::compileVariable(StringAttr name, const Scope &scope) {
  for (auto [index, bound] : llvm::enumerate(scope.bound))
    if (bound.first == name)
      return bound.second ? make(Template::Back, bound.second)
                          : apply(declarations.skolem(index), {});
  unsigned index = llvm::find(scope.params, name) - scope.params.begin();
  if (index == scope.params.size()) // Named by an `as` elsewhere in the type.
    return nullptr;
  if (scope.abbreviation)
    return compile(scope.args[index], *scope.caller);
  Template *made = make(Template::Parameter);
  made->index = index;
  return made;
}

Template *SlotLayout::compileNamed(ml::ConType type, const Scope &scope) {
  Declaration &declaration = *declarations.findType(type.getSymbol());
  if (declaration.role == Declaration::Alias) {
    Scope inner{declaration.params, &declaration, type.getArgs(), &scope};
    if (!declaration.recursive)
      return compile(declaration.expansion, inner);
    for (const Scope *outer = &scope; outer; outer = outer->caller)
      if (outer->abbreviation == &declaration)
        return make(Template::Back, outer->knot);
    inner.knot = make(Template::Knot);
    inner.knot->args.push_back(compile(declaration.expansion, inner));
    return inner.knot;
  }
  if (declaration.role == Declaration::Newtype) {
    Template *made = make(Template::Local);
    made->local = &declaration;
    made->slots.push_back(newSlot(Kind::Atom));
    return made;
  }
  SmallVector<Template *> args;
  for (Type arg : type.getArgs())
    args.push_back(compile(arg, scope));
  if (!members.contains(&declaration))
    return apply(declaration.head, args);
  Template *made = make(Template::Recursive, args);
  made->head = &declaration.head;
  return made;
}

Template *SlotLayout::compile(Type type, const Scope &scope) {
  if (auto var = dyn_cast<ml::VarType>(type))
    return compileVariable(var.getName(), scope);
  if (auto named = dyn_cast<ml::ConType>(type))
    return compileNamed(named, scope);
  if (auto marked = dyn_cast<ml::MarkedType>(type))
    return compile(marked.getBody(), scope);
  if (auto arrow = dyn_cast<ml::ArrowType>(type)) {
    Template *param = compile(arrow.getParam(), scope);
    if (arrow.getLabel().getValue().starts_with("?"))
      param = apply(declarations.findType("option")->head, param);
    return apply(declarations.arrow(arrow.getLabel()),
                 {param, compile(arrow.getResult(), scope)});
  }
  if (auto product = dyn_cast<ml::ProductType>(type)) {
    SmallVector<Template *> parts;
    for (Type part : product.getParts())
      parts.push_back(compile(part, scope));
    return apply(declarations.tuple(parts.size()), parts);
  }
  Scope inner = scope;
  if (auto poly = dyn_cast<ml::PolyType>(type)) {
    for (StringAttr var : poly.getVars())
      inner.bound.push_back({var, nullptr});
    return compile(poly.getBody(), inner);
  }
  if (auto alias = dyn_cast<ml::AliasType>(type)) {
    if (Template *known = compileVariable(alias.getName(), scope))
      return known;
    Template *knot = make(Template::Knot);
    inner.bound.push_back({alias.getName(), knot});
    knot->args.push_back(compile(alias.getBody(), inner));
    return knot;
  }
  SmallVector<WrittenTag> tags;
  declarations.listTags(type, tags);
  Template *made = make(Template::Variant);
  made->slots.push_back(newSlot(Kind::Atom));
  for (WrittenTag tag : tags) {
    Label label = declarations.tagLabel(tag.name);
    if (llvm::is_contained(made->tags, label))
      continue;
    made->tags.push_back(label);
    made->args.push_back(tag.payload ? compile(tag.payload, scope) : nullptr);
  }
  return made;
}

void SlotLayout::compileMembers(Declaration &declaration) {
  Scope scope{declaration.params};
  if (declaration.role == Declaration::Opaque) {
    declaration.representation = compile(declaration.expansion, scope);
    return;
  }
  ownSlots[&declaration] = newSlot(Kind::Atom);
  unsigned first = kinds.size();
  for (Attribute member : declaration.members) {
    auto &types = declaration.memberTemplates.emplace_back();
    forEachMemberType(
        member, [&](Type type) { types.push_back(compile(type, scope)); });
  }
  if (!declaration.isRecord())
    variantRanges.push_back({first, kinds.size()});
}

//===----------------------------------------------------------------------===//
// Fixed points
//===----------------------------------------------------------------------===//

void SlotLayout::note(Parameter &parameter, Parameter position) {
  auto variance = static_cast<Variance>(bitsOf(parameter.variance) |
                                        bitsOf(position.variance));
  changed |= variance != parameter.variance ||
             position.guard > parameter.guard ||
             position.content > parameter.content;
  parameter.variance = variance;
  parameter.guard |= position.guard;
  parameter.content |= position.content;
}

void SlotLayout::visit(Head &head, const Template *type, Parameter position) {
  if (!type)
    return;
  auto slot = [&](unsigned index) -> Parameter & {
    return head.parameters[head.arity + index];
  };
  auto noteTraits = [&](solver::Traits traits) {
    changed |= position.content && (traits & ~head.traits);
    head.traits |= position.content ? traits : 0;
  };
  switch (type->form) {
  case Template::Parameter:
    return note(head.parameters[type->index], position);
  case Template::Applied:
  case Template::Recursive:
    noteTraits(type->head->traits);
    for (unsigned i = 0, arity = type->head->arity;
         i < type->head->parameters.size(); ++i) {
      Parameter inner = compose(position, type->head->parameters[i]);
      if (i < arity)
        visit(head, type->args[i], inner);
      else
        note(slot(type->form == Template::Applied ? type->slots[i - arity]
                                                  : i - arity),
             inner);
    }
    return;
  case Template::Variant:
    note(slot(type->slots[0]), position);
    for (const Template *payload : type->args)
      visit(head, payload, compose(position, {.content = true}));
    return;
  case Template::Local:
    noteTraits(holdsFunction | holdsMutable);
    return note(slot(type->slots[0]), position);
  case Template::Knot:
    if (visitedKnots
            .insert({type, position.variance, position.guard, position.content})
            .second)
      visit(head, type->args[0], position);
    return;
  case Template::Back:
    return visit(head, type->args[0], position);
  }
}

void SlotLayout::solve() {
  for (Declaration *declaration : members) {
    Head &head = declaration->head;
    head.parameters.resize(head.arity);
    for (Parameter &param : head.parameters)
      param = {.variance = Variance::Unused, .weak = param.weak};
    for (Kind kind : kinds)
      head.parameters.push_back({.kind = kind, .variance = Variance::Unused});
  }
  const Parameter whole = {.guard = true, .content = true};
  do {
    changed = false;
    for (Declaration *declaration : members) {
      Head &head = declaration->head;
      visitedKnots.clear();
      if (declaration->representation) {
        visit(head, declaration->representation, whole);
        continue;
      }
      note(head.parameters[head.arity + ownSlots[declaration]], whole);
      for (auto [index, types] :
           llvm::enumerate(declaration->memberTemplates)) {
        bool isMutable =
            declaration->isRecord() && declaration->field(index).getIsMutable();
        head.traits |= isMutable ? holdsMutable : 0;
        for (const Template *type : types)
          visit(head, type,
                {.variance =
                     isMutable ? Variance::Invariant : Variance::Covariant,
                 .content = true});
      }
    }
  } while (changed);
}

/// Recursion through a mutable field would make a type's own level invariant,
/// and then choosing between two values would taint both. So the values below
/// the top share a second one.
void SlotLayout::separateOwnLevels() {
  auto below = llvm::to_vector(llvm::seq<unsigned>(kinds.size()));
  for (Declaration *declaration : members)
    if (auto own = ownSlots.find(declaration); own != ownSlots.end()) {
      below.push_back(newSlot(Kind::Atom));
      below[own->second] = below.back();
    }
  for (Template *type : templates)
    if (type->form == Template::Recursive) {
      type->form = Template::Applied;
      type->slots.assign(below.begin(), below.end());
    }
}

void SlotLayout::limitSlots() {
  SmallVector<unsigned> leader(kinds.size());
  std::iota(leader.begin(), leader.end(), 0);
  size_t count = kinds.size();
  auto uniteByClass = [&](auto slots) {
    std::map<std::tuple<Kind, uint8_t, bool, bool>, unsigned> classes;
    for (unsigned slot : slots) {
      if (leader[slot] != slot)
        continue;
      Parameter used = {.kind = kinds[slot], .variance = Variance::Unused};
      for (Declaration *declaration : members)
        note(used,
             declaration->head.parameters[declaration->head.arity + slot]);
      leader[slot] = classes
                         .try_emplace({used.kind, bitsOf(used.variance),
                                       used.guard, used.content},
                                      slot)
                         .first->second;
      count -= leader[slot] != slot;
    }
  };

  // First the largest mentions of earlier types, which keep their own levels.
  SmallVector<Template *> mentions =
      llvm::filter_to_vector(templates, [](Template *type) {
        return type->form == Template::Applied && type->head->declaration;
      });
  llvm::sort(mentions, [](Template *a, Template *b) {
    return a->slots.size() != b->slots.size()
               ? a->slots.size() > b->slots.size()
               : a->slots < b->slots;
  });
  for (Template *mention : mentions) {
    if (count <= slotLimit)
      break;
    SmallVector<unsigned> inner;
    for (auto [index, slot] : llvm::enumerate(mention->slots))
      if (!mention->head->parameters[mention->head->arity + index].guard)
        inner.push_back(slot);
    uniteByClass(inner);
  }
  for (auto [first, last] : variantRanges)
    if (count > slotLimit)
      uniteByClass(llvm::seq(first, last));

  // A leader precedes the slots that it stands for.
  SmallVector<unsigned> renumbered(kinds.size());
  SmallVector<Kind> kept;
  for (auto [slot, kind] : llvm::enumerate(kinds)) {
    renumbered[slot] =
        leader[slot] == slot ? kept.size() : renumbered[leader[slot]];
    if (leader[slot] == slot)
      kept.push_back(kind);
  }
  kinds = kept;
  SmallVector<unsigned> sizes(kinds.size());
  for (unsigned slot : renumbered)
    ++sizes[slot];
  // A template is made after its arguments.
  for (Template *type : templates) {
    for (unsigned &slot : type->slots) {
      slot = renumbered[slot];
      type->sharesSlots |= sizes[slot] > 1;
    }
    type->sharesSlots |= llvm::any_of(
        type->args, [](Template *arg) { return arg && arg->sharesSlots; });
  }
  for (auto &own : ownSlots)
    own.second = renumbered[own.second];
}

//===----------------------------------------------------------------------===//
// Groups
//===----------------------------------------------------------------------===//

/// Lays out a type with no fields: a predefined one, an extensible one, or one
/// about which nothing is known.
static void layOutAbstract(Declaration &declaration) {
  struct Layout {
    StringRef slots;
    solver::Traits traits;
  };
  bool extensible = declaration.op.getKind() == ml::TypeKind::Extensible;
  constexpr solver::Traits anything = holdsFunction | holdsMutable;
  Layout layout =
      llvm::StringSwitch<Layout>(declaration.op.getSymName())
          .Case("array", {"l+", holdsMutable})
          .Case("bytes", {"c=* l+", holdsMutable})
          .Case("lazy_t", {"s=* x+ l+", anything})
          .Case("exn", {"p- x+ c+* l+", anything})
          .Cases({"in_channel", "out_channel"}, {"w- b- r+ p= x= l+", anything})
          .Default(extensible ? Layout{"c+* l+", anything} : Layout{"l+", 0});
  Head &head = declaration.head;
  for (Parameter &param : head.parameters) {
    param.variance =
        head.name == "lazy_t" ? Variance::Covariant : Variance::Invariant;
    param.content = true;
  }
  addNamedSlots(head, layout.slots);
  head.traits = layout.traits;
}

void SlotLayout::layOutGroup() {
  if (members.empty())
    return;
  if (members[0]->role == Declaration::Nominal && members[0]->members.empty() &&
      members.size() == 1)
    return layOutAbstract(*members[0]);

  for (Declaration *declaration : members)
    compileMembers(*declaration);
  solve();
  if (kinds.size() > slotLimit && !ownSlots.empty()) {
    limitSlots();
    solve();
  }
  if (llvm::any_of(ownSlots, [](auto own) {
        const Head &head = own.first->head;
        return head.parameters[head.arity + own.second].variance !=
               Variance::Covariant;
      })) {
    separateOwnLevels();
    solve();
  }

  for (Declaration *declaration : members) {
    Head &head = declaration->head;
    const Template *inner = declaration->representation;
    if (!inner)
      head.named.push_back({Slot::Own, head.arity + ownSlots[declaration]});
    else if (inner->form == Template::Applied &&
             declaration->op.getKind() != ml::TypeKind::Abstract)
      for (auto [name, index] : inner->head->named)
        head.named.push_back(
            {name, head.arity + inner->slots[index - inner->head->arity]});
  }
}

void SlotLayout::layOutExtension(Extension &extension) {
  Scope scope{extension.params};
  for (Type arg : extension.op.getConstructor().getArgs())
    extension.templates.push_back(compile(arg, scope));
  Head head;
  head.arity = extension.params.size();
  head.parameters.resize(head.arity);
  for (Kind kind : kinds)
    head.parameters.push_back({.kind = kind, .variance = Variance::Unused});
  for (const Template *type : extension.templates)
    visit(head, type, {.content = true});
  extension.slots.assign(head.parameters.begin() + head.arity,
                         head.parameters.end());
}

void Declarations::layOutSlots() {
  keepsLevels = true;
  // Any group may mention `option`, by having an optional parameter.
  auto option = llvm::find_if(groups, [](ArrayRef<Declaration *> group) {
    return group[0]->op.getSymName() == "option";
  });
  if (option != groups.end())
    std::rotate(groups.begin(), option, option + 1);
  for (ArrayRef<Declaration *> group : groups)
    SlotLayout(*this, group).layOutGroup();
  for (Extension &extension : extensionStorage)
    if (!extension.implementation)
      SlotLayout(*this, {}).layOutExtension(extension);
}
