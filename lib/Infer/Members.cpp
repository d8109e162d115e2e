//===- Members.cpp - Fields and constructors of declared types ------------===//

#include "Generator.h"

#include "sluice/Support/Suggestion.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;

//===----------------------------------------------------------------------===//
// Which one a name means
//===----------------------------------------------------------------------===//

static ArrayAttr candidatesOf(Operation *op) {
  return cast<ArrayAttr>(*op->getInherentAttr("candidates"));
}

static void settleOn(Operation *op, StringAttr symbol) {
  ArrayAttr candidates = candidatesOf(op);
  if (candidates.size() != 1 ||
      cast<FlatSymbolRefAttr>(candidates[0]).getAttr() != symbol)
    op->setAttr("candidates", ArrayAttr::get(op->getContext(),
                                             FlatSymbolRefAttr::get(symbol)));
}

static void reportUnbound(InFlightDiagnostic error, Declarations &declarations,
                          StringAttr name, bool isField) {
  SmallVector<StringRef> names;
  for (Declaration &type : declarations.allTypes())
    for (unsigned i = 0; type.isRecord() == isField && i < type.members.size();
         ++i)
      names.push_back(isField ? type.field(i).getName()
                              : type.constructor(i).getName());
  if (!isField)
    for (Extension &extension : declarations.allExtensions())
      names.push_back(extension.op.getConstructor().getName());
  error << (isField ? "unbound record field `" : "unbound constructor `")
        << name.getValue() << "`" << suggestName(name, names);
}

static bool builds(Operation *op) {
  return isa<ml::ConstructOp, ml::RecordOp, ml::SetFieldOp>(op);
}

Constructor Generator::chooseConstructor(Operation *op, StringAttr name,
                                         Shape expected) {
  Declaration *wanted = declarationOf(expected);
  auto inType = [&](Declaration *type) -> Constructor {
    auto found = type->memberIndices.find(name);
    if (found == type->memberIndices.end() || type->isRecord())
      return {};
    return {type, found->second};
  };
  Constructor chosen;
  bool isPrivate = false;
  for (auto symbol : candidatesOf(op).getAsRange<FlatSymbolRefAttr>()) {
    Constructor candidate;
    Declaration *type = declarations.findType(symbol.getAttr());
    if (type)
      candidate = inType(declarations.resolve(type));
    else if (Extension *extension =
                 declarations.findExtension(symbol.getAttr()))
      candidate = {extension->extended, 0, extension};
    if (candidate && (!chosen || candidate.type == wanted)) {
      chosen = candidate;
      isPrivate = type && type->op.getIsPrivate();
    }
    if (chosen && chosen.type == wanted)
      break;
  }
  if (wanted && chosen.type != wanted && inType(wanted))
    chosen = inType(wanted);
  if (!chosen) {
    reportUnbound(error(op), declarations, name, /*isField=*/false);
    return {};
  }
  if (builds(op) && !chosen.extension &&
      (isPrivate || chosen.type->op.getIsPrivate()))
    error(op) << "cannot create values of the private type "
              << displayName(chosen.type->head.name);
  settleOn(op, chosen.extension ? chosen.extension->op.getSymNameAttr()
                                : chosen.type->op.getSymNameAttr());
  return chosen;
}

Declaration *Generator::chooseRecord(Operation *op, StringAttr field,
                                     Shape expected) {
  auto fits = [&](Declaration *type) {
    return type && type->isRecord() && type->memberIndices.contains(field);
  };
  Declaration *chosen =
      fits(declarationOf(expected)) ? declarationOf(expected) : nullptr;
  bool isPrivate = false;
  // A record that is written in full prefers a type with just its fields.
  auto literal = dyn_cast<ml::RecordOp>(op);
  auto isExact = [&](Declaration *type) {
    return !literal || literal.getBase() ||
           (type->members.size() == literal.getFields().size() &&
            llvm::all_of(literal.getFields().getAsRange<StringAttr>(),
                         [&](StringAttr name) {
                           return type->memberIndices.contains(name);
                         }));
  };
  Declaration *required = chosen;
  for (auto symbol : candidatesOf(op).getAsRange<FlatSymbolRefAttr>()) {
    Declaration *written = declarations.findType(symbol.getAttr());
    Declaration *type = written ? declarations.resolve(written) : nullptr;
    if (!fits(type) || (required && required != type))
      continue;
    if (!chosen || required || isExact(type)) {
      chosen = type;
      isPrivate = written->isPrivate;
    }
    if (required || isExact(type))
      break;
  }
  if (!chosen) {
    reportUnbound(error(op), declarations, field, /*isField=*/true);
    return nullptr;
  }
  if (builds(op) && (isPrivate || chosen->isPrivate))
    error(op) << "cannot create or change values of the private type "
              << displayName(chosen->head.name);
  settleOn(op, chosen->op.getSymNameAttr());
  return chosen;
}

std::optional<unsigned> Generator::findField(Operation *op, Declaration &record,
                                             StringAttr field) {
  auto found = record.memberIndices.find(field);
  if (found != record.memberIndices.end())
    return found->second;
  error(op) << "the field " << field.getValue()
            << " does not belong to the type " << displayName(record.head.name);
  return std::nullopt;
}

bool Generator::checkArity(Operation *op, StringAttr name, size_t arity,
                           size_t given) {
  if (arity == given || (arity == 1 && given > 1))
    return true;
  error(op) << "the constructor " << name.getValue() << " expects " << arity
            << " argument(s), but is applied here to " << given;
  return false;
}

//===----------------------------------------------------------------------===//
// Their types in a value
//===----------------------------------------------------------------------===//

TypeScope Generator::scopeOf(ArrayRef<StringAttr> params, Node self,
                             Type member) {
  TypeScope scope;
  for (auto [index, param] : llvm::enumerate(params))
    scope.variables[param] = solver.argument(shapeOf(self), index);
  if (auto poly = dyn_cast<ml::PolyType>(member))
    for (auto [index, var] : llvm::enumerate(poly.getVars()))
      scope.variables[var] = solver.makeShape(declarations.skolem(index), {});
  return scope;
}

Node Generator::instantiate(const Template *root,
                            function_ref<Node(unsigned)> parameter,
                            unsigned arity) {
  SmallDenseMap<const Template *, Node> knots;
  auto build = [&](const Template *type, auto &recurse) -> Node {
    if (!type)
      return poison();
    switch (type->form) {
    case Template::Parameter:
      return parameter(type->index);
    case Template::Applied:
    case Template::Recursive: {
      SmallVector<Node, 8> parts;
      for (const Template *arg : type->args)
        parts.push_back(recurse(arg, recurse));
      for (unsigned i = 0; parts.size() < type->head->parameters.size(); ++i)
        parts.push_back(parameter(
            arity + (type->form == Template::Applied ? type->slots[i] : i)));
      return solver.make(*type->head, parts);
    }
    case Template::Variant: {
      SmallVector<Node> payloads;
      Shape row = reader.closedRow();
      for (auto [label, arg] : llvm::zip(type->tags, type->args)) {
        payloads.push_back(arg ? recurse(arg, recurse) : Node());
        Shape entry = reader.entry(reader.constant(Head::Present),
                                   arg ? shapeOf(payloads.back()) : Shape());
        row = solver.makeRow(label, entry, row);
      }
      Node variant = solver.fresh(reader.variant(row));
      equate(slot(variant, Slot::Own), parameter(arity + type->slots[0]));
      for (auto [label, payload] : llvm::zip(type->tags, payloads))
        if (payload)
          equate(payload, payloadOf(variant, declarations.tagName(label)));
      return variant;
    }
    case Template::Local: {
      Node local = type->local->local ? type->local->local : poison();
      solver.guard(local, parameter(arity + type->slots[0]));
      return local;
    }
    case Template::Knot: {
      Node knot = knots[type] = poison();
      equate(knot, recurse(type->args[0], recurse));
      return knot;
    }
    case Template::Back:
      return knots[type->args[0]];
    }
    llvm_unreachable("unknown form of template");
  };
  return build(root, build);
}

Node Generator::reveal(Node node) {
  Declaration &type = *declarationOf(shapeOf(node));
  if (!policy) {
    TypeScope scope = scopeOf(type.params, node, type.expansion);
    return solver.fresh(readType(type.op, type.expansion, scope));
  }
  Node hidden = instantiate(
      type.representation,
      [&](unsigned index) { return solver.part(node, index); },
      type.head.arity);
  applyMarks(type.op, type.expansion, hidden);
  return hidden;
}

/// Whether a member has the very type of the value, as a list's tail does.
static bool isSelf(const Template *member, const Declaration &type) {
  return member && member->form == Template::Recursive &&
         member->head == &type.head &&
         llvm::all_of(llvm::enumerate(member->args), [](auto arg) {
           return arg.value() && arg.value()->form == Template::Parameter &&
                  arg.value()->index == arg.index();
         });
}

void Generator::memberOf(Declaration &type, unsigned index, Node self,
                         SmallVectorImpl<Node> &out, bool onlyRead) {
  // Behind a signature the member has the same levels, under other types.
  SmallVector<Node> hidden;
  if (policy && type.role == Declaration::Opaque) {
    Node representation = reveal(self);
    memberOf(*declarationOf(shapeOf(representation)), index, representation,
             hidden, onlyRead);
  }
  unsigned position = 0;
  forEachMemberType(type.members[index], [&](Type written) {
    Node member;
    if (policy && type.role != Declaration::Opaque) {
      const Template *layout = type.memberTemplates[index][position];
      // Recursion through a mutable field is never `Recursive`, so nothing but
      // a mark could flow into a value that is read.
      member =
          isSelf(layout, type) && !tracing && !declarations.hasMarks(written)
              ? self
              : instantiate(
                    layout,
                    [&](unsigned part) { return solver.part(self, part); },
                    type.head.arity);
      member = noteShared(type, layout, member);
    } else {
      TypeScope scope = scopeOf(type.params, self, written);
      member = solver.fresh(readType(type.op, written, scope));
    }
    if (!hidden.empty()) {
      Conversion conversion{type.op, type.op.getSeal()};
      convert(hidden[position], member, conversion);
      // A value that is read may be an instance, into which nothing may flow.
      if (!onlyRead)
        convert(member, hidden[position], conversion);
    }
    applyMarks(type.op, written, member);
    out.push_back(member);
    ++position;
  });
}

Node Generator::fieldOf(Declaration &record, unsigned index, Node self,
                        bool onlyRead) {
  SmallVector<Node, 1> field;
  memberOf(record, index, self, field, onlyRead);
  return field[0];
}

Node Generator::readField(Operation *op, Declaration &record, unsigned index,
                          Node self) {
  because(op, Rule::Load, record.field(index).getName());
  Node field = fieldOf(record, index, self, /*onlyRead=*/true);
  if (auto poly = dyn_cast<ml::PolyType>(record.field(index).getType())) {
    TypeScope scope = scopeOf(record.params, self, poly);
    Conversion conversion{op};
    for (StringAttr var : poly.getVars()) {
      Node instance = poison();
      conversion.quantified.push_back(
          {std::exchange(scope.variables[var], shapeOf(instance)), instance});
    }
    Node general =
        std::exchange(field, solver.fresh(readType(op, poly, scope)));
    if (policy)
      convert(general, field, conversion);
  }
  return guarded(field, slot(self, Slot::Own));
}

Node Generator::writeField(OpOperand &value, Declaration &record,
                           unsigned index, Node self) {
  Operation *op = value.getOwner();
  ml::FieldAttr declared = record.field(index);
  Node field = fieldOf(record, index, self), given;
  auto poly = dyn_cast<ml::PolyType>(declared.getType());
  if (!poly) {
    given = inferArgument(value, shapeOf(field));
  } else {
    given = confine([&] {
      TypeScope scope = scopeOf(record.params, self, poly);
      SmallVector<std::pair<Shape, Shape>> quantified;
      for (StringAttr var : poly.getVars()) {
        Shape rigid = solver.rigidShape(Kind::Type);
        quantified.push_back(
            {rigid, std::exchange(scope.variables[var], rigid)});
      }
      Node node = inferArgument(value, readType(op, poly, scope));
      bool general = failed || !isPending(value.get()) ||
                     !isExpansive(value.get().getDefiningOp());
      for (auto [rigid, skolem] : quantified)
        general &= solver.release(rigid) && solver.unify(rigid, skolem);
      if (!general)
        mismatch(op) << "the value of the field "
                     << declared.getName().getValue()
                     << " is less general than its type scheme";
      return node;
    });
  }
  because(op, isa<ml::SetFieldOp>(op) ? Rule::Store : Rule::Build,
          declared.getName());
  solver.flow(given, field);
  return field;
}
