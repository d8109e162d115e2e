//===- FlowTypes.cpp - Puts flow schemes on the program's variables -------===//

#include "Generator.h"

#include "sluice/Flow/Schemes.h"

#include "llvm/ADT/ScopeExit.h"
#include "llvm/ADT/StringExtras.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;

namespace {

class Names final : public flow::Vocabulary {
public:
  explicit Names(Declarations &declarations) : declarations(declarations) {
    for (Extension &extension : declarations.allExtensions())
      if (extension.root == &extension)
        exceptions[extension.label] = displayName(extension.op.getSymName());
    exceptions[exitLabel] = "exit";
    exceptions[declarations.strayLabel()] = "<local>";
  }

  Form formOf(const solver::Constructor &head) override;
  std::string nameOf(const solver::Constructor &constructor) override {
    const auto &head = static_cast<const Head &>(constructor);
    return head.form == Head::Arrow ? head.label.getValue().ltrim('~').str()
                                    : displayName(head.name).str();
  }
  std::string slotName(const solver::Constructor &head,
                       unsigned index) override;
  std::string exceptionName(Label label) override {
    return label == forcesLabel ? "" : exceptions.lookup(label & ~1U).str();
  }
  StringRef tagName(Label label) override {
    return declarations.tagName(label);
  }

private:
  std::optional<std::string> findSlot(const Template *type, unsigned slot);

  Declarations &declarations;
  DenseMap<Label, StringRef> exceptions;
  SmallPtrSet<const Head *, 8> open;
};

} // namespace

Names::Form Names::formOf(const solver::Constructor &head) {
  switch (static_cast<const Head &>(head).form) {
  case Head::Arrow:
    return Form::Arrow;
  case Head::Tuple:
    return Form::Tuple;
  case Head::Variant:
    return Form::Variant;
  case Head::Absent:
    return Form::Absent;
  case Head::NoPayload:
    return Form::NoPayload;
  default:
    return Form::Named;
  }
}

static std::string dotted(StringRef outer, StringRef inner) {
  return (outer + (outer.empty() || inner.empty() ? "" : ".") + inner).str();
}

/// The path from a field's type to one of its slots.
std::optional<std::string> Names::findSlot(const Template *type,
                                           unsigned slot) {
  if (!type || type->form == Template::Back)
    return std::nullopt;
  if (const auto *found = llvm::find(type->slots, slot);
      found != type->slots.end())
    return type->head ? slotName(*type->head, type->head->arity +
                                                  (found - type->slots.begin()))
                      : "";
  for (auto [index, arg] : llvm::enumerate(type->args))
    if (std::optional<std::string> path = findSlot(arg, slot))
      return dotted(llvm::utostr(index + 1), *path);
  return std::nullopt;
}

std::string Names::slotName(const solver::Constructor &constructor,
                            unsigned index) {
  const auto &head = static_cast<const Head &>(constructor);
  for (auto [name, position] : head.named)
    if (position == index)
      return name == Slot::Own ? "" : std::string(1, static_cast<char>(name));
  Declaration &type = *head.declaration;
  unsigned slot = index - head.arity;
  // The values below the top of a recursive type may share its slots.
  if (!open.insert(&head).second)
    return "rec";
  llvm::scope_exit close([&] { open.erase(&head); });
  if (std::optional<std::string> path = findSlot(type.representation, slot))
    return *path;
  for (auto [member, types] : llvm::enumerate(type.memberTemplates))
    for (auto [position, each] : llvm::enumerate(types))
      if (std::optional<std::string> path = findSlot(each, slot))
        return dotted(
            type.isRecord() ? type.field(member).getName()
                            : type.constructor(member).getName(),
            dotted(types.size() > 1 ? llvm::utostr(position + 1) : "", *path));
  return llvm::utostr(slot + 1);
}

void Generator::attachFlowTypes() {
  Names names(declarations);
  for (Operation &op : survey.program->getRegion(0).getOps()) {
    if (!isa<ml::LetOp, ml::LetRecOp, ml::SealOp>(op) || !op.getNumResults())
      continue;
    SmallVector<Attribute> schemes;
    for (Value variable : op.getResults())
      schemes.push_back(
          StringAttr::get(context, flow::printScheme(schemeOf(variable), solver,
                                                     *policy, names)));
    op.setAttr("flow", ArrayAttr::get(context, schemes));
  }
}

void Generator::openQuery(Query &given) {
  query = &given;
  // No `let` generalises rank 0, so every call adds its levels to the one node.
  watched = atom();
  // The solver tells its final levels only in the description of a scheme.
  solver.enterLet();
  Node root = atom();
  solver.flow(watched, root);
  solver.leaveLet(root, {}, /*expansive=*/false, watchedScheme);
}

void Generator::watch(Value value, Node node) {
  // After an error, nodes are only placeholders.
  if (failed)
    llvm::erase(query->values, value);
  else if (llvm::is_contained(query->values, value))
    solver.guard(node, watched);
}

void Generator::answerQuery() {
  auto first = llvm::find_if(typed, [&](const Typed &each) {
    return llvm::is_contained(query->values, each.value);
  });
  if (first == typed.end())
    return;
  TypeWriter writer(declarations, solver, context);
  writer.namesWeak = true;
  query->type = writer.print(first->shape);
  if (failed)
    return;

  for (Value value : query->values) {
    if (Value variable = resolve(value.getDefiningOp()))
      value = variable;
    if (auto self = dyn_cast<BlockArgument>(value))
      if (auto let = dyn_cast<ml::LetRecOp>(self.getOwner()->getParentOp()))
        value = let.getResult(self.getArgNumber());
    if (schemeOf(value) && isa<ml::ProgramOp, ml::LibraryOp>(
                               value.getParentBlock()->getParentOp())) {
      Names names(declarations);
      query->scheme =
          flow::printScheme(schemeOf(value), solver, *policy, names);
      return;
    }
  }
  // A function's own level only says which function it is.
  const Head *head = headOf(first->shape);
  if (!survey.marked || (head && head->form == Head::Arrow))
    return;
  solver::Level level = 0;
  for (const solver::SchemeGraph::Term &term :
       solver.describe(watchedScheme).terms)
    level = policy->join(level, term.lower);
  query->level = policy->describe(level);
}
