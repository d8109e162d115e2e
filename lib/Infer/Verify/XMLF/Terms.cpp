//===- Terms.cpp - Ops under their abstractions and applications ----------===//

#include "TermChecker.h"

#include "llvm/ADT/ScopeExit.h"
#include "llvm/ADT/TypeSwitch.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::verify;

void TermChecker::checkProgram(ml::ProgramOp program) {
  inProgram = true;
  checkSection(program.getItems());
}

//===----------------------------------------------------------------------===//
// Contexts
//===----------------------------------------------------------------------===//

void TermChecker::enter(Context context) {
  names = context.names;
  types.depth = context.depth;
}

/// An operand comes before the op that it is a subterm of, yet it stands under
/// that op's abstractions.
TermChecker::Context TermChecker::contextOf(Operation *op) {
  OpOperand *use =
      ml::isExpression(op) ? xmlf::getParentTerm(op->getResult(0)) : nullptr;
  if (!use)
    return currentContext();
  Wrappers &parent = wrappersOf(use->getOwner());
  size_t argument = std::max(use->getOperandNumber(), 1U) - 1;
  return argument < parent.partial.size() ? parent.partial[argument].inside
                                          : parent.result.inside;
}

TermChecker::Wrappers &TermChecker::wrappersOf(Operation *op) {
  if (Wrappers *known = wrappers.lookup(op))
    return *known;
  Context context = contextOf(op);
  llvm::SaveAndRestore blamed(current, op);
  Wrappers &made = *(wrappers[op] = &wrapperStorage.emplace_back());
  made.result =
      unwrap(op->getAttrOfType<xmlf::TermAttr>(xmlf::resultName), context);
  if (auto partial = op->getAttrOfType<ArrayAttr>(xmlf::partialName)) {
    context = made.result.inside;
    made.partial.resize(partial.size());
    for (size_t step = 0; step < partial.size(); ++step) {
      size_t index = isa<ml::FunOp>(op) ? step : partial.size() - 1 - step;
      made.partial[index] =
          unwrap(cast<xmlf::TermAttr>(partial[index]), context);
      context = made.partial[index].inside;
    }
  }
  return made;
}

Node *TermChecker::wrap(const Wrapped &wrapped, Node *bare) {
  if (!wrapped.bare)
    return bare;
  expect(bare, wrapped.bare, "the bare term");
  return wrapped.type;
}

/// A term that is no value may be abstracted only over covariant variables.
/// `term` is null for a partial application.
void TermChecker::checkRestriction(const Wrapped &wrapped, Operation *term) {
  auto isAbstracted = [&](Node *variable) {
    return llvm::is_contained(wrapped.abstracted, variable);
  };
  require(wrapped.abstracted.empty() ||
              !types.mentions(wrapped.bare, isAbstracted, /*onlyWeak=*/true) ||
              (term && !isExpansive(term)),
          "the value restriction forbids this abstraction");
}

//===----------------------------------------------------------------------===//
// Expressions and patterns
//===----------------------------------------------------------------------===//

void TermChecker::checkOp(Operation *op) {
  if (!inProgram || rejected)
    return Checker::checkOp(op);
  if (isa<ml::ProgramOp>(op->getParentOp())) {
    wrappers.clear();
    wrapperStorage.clear();
    scopes.clear();
  }
  llvm::SaveAndRestore blamed(current, op);
  llvm::scope_exit leave([&, outside = currentContext()] { enter(outside); });
  if (ml::isExpression(op))
    return checkTerm(op);
  if (ml::isPattern(op))
    return checkSubject(op);
  TypeSwitch<Operation *>(op)
      .Case<ml::LetOp, ml::LetRecOp>([&](auto) { checkBinder(op); })
      .Case<ml::ExternalOp, ml::AssumeOp, ml::SealOp>(
          [&](auto binder) { checkSignature(op, binder.getDeclared()); })
      .Default([&](Operation *) { Checker::checkOp(op); });
}

Node *TermChecker::schemeOf(Value variable) {
  auto known = schemes.find(variable);
  if (known == schemes.end() || known->second.variables.empty())
    return typeOf(variable);
  Node *&type = quantified[variable];
  return type = type ? type : types.quantify(known->second);
}

void TermChecker::checkTerm(Operation *op) {
  const Wrapped &wrapped = wrappersOf(op).result;
  enter(contextOf(op));
  define(op->getResult(0));
  Node *result = typeOf(op->getResult(0));
  Node *bare = wrapped.bare ? wrapped.bare : result;

  enter(wrapped.inside);
  if (auto field = dyn_cast<ml::FieldOp>(op))
    expect(types.quantify(
               getField(op, field.getNameAttr(), typeOf(field.getInput()))),
           bare, "the field");
  else if (!isa<ml::UseOp, ml::GlobalOp>(op))
    checkExpression(op, bare);
  else if (Value variable = findVariable(op))
    expect(schemeOf(variable), bare, "the variable");
  expect(wrap(wrapped, bare), result, "the wrapped term");
  checkRestriction(wrapped, op);
}

Node *TermChecker::applied(ml::ApplyOp op, unsigned index, Node *type) {
  if (!inProgram || index >= wrappersOf(op).partial.size())
    return type;
  const Wrapped &wrapped = wrappersOf(op).partial[index];
  checkRestriction(wrapped, nullptr);
  return wrap(wrapped, type);
}

Node *TermChecker::enterFunction(ml::FunOp op, unsigned index, Node *type) {
  if (!inProgram || index >= wrappersOf(op).partial.size())
    return type;
  const Wrapped &wrapped = wrappersOf(op).partial[index];
  expect(wrapped.type, type, "an inner function");
  enter(wrapped.inside);
  return wrapped.bare;
}

void TermChecker::checkSubject(Operation *op) {
  auto term = op->getAttrOfType<xmlf::TermAttr>(xmlf::subjectName);
  if (!term)
    return Checker::checkOp(op);
  Value subject = op->getOperand(0);
  Scheme outside = schemes.lookup(subject);
  Node *type = wrap(unwrap(term, currentContext()), typeOf(subject));
  schemes[subject] = {type};
  Checker::checkOp(op);
  schemes[subject] = outside;
}

void TermChecker::checkAnnotation(Type declared, Node *type) {
  Node::Form form = types.resolve(type)->form;
  if (form != Node::Forall && form != Node::Bottom)
    return Checker::checkAnnotation(declared, type);
  Names own{Node::Flexible};
  if (types.isEqual(types.read(declared, own), type))
    return;
  // The open variants of a definition's scheme may have gained tags.
  while (isa<ml::PolyType>(declared) &&
         types.resolve(type)->form == Node::Forall)
    type = types.resolve(type)->parts[1];
  Checker::checkAnnotation(declared, type);
}

void TermChecker::checkFieldValue(Value value, const Scheme &field,
                                  Node *record) {
  if (!inProgram)
    return Checker::checkFieldValue(value, field, record);
  expect(typeOf(value), types.quantify(field), "a field");
}

//===----------------------------------------------------------------------===//
// Binders
//===----------------------------------------------------------------------===//

/// A group of values may use a definition at the scheme that it is about to
/// get from the abstractions around the group.
void TermChecker::checkRecursion(Operation *op, const Wrapped &group,
                                 Node *definition, Node *self) {
  if (types.isEqual(definition, self))
    return;
  Scheme scheme{definition};
  for (Node *variable : group.abstracted)
    if (types.resolve(variable->bound)->form == Node::Bottom &&
        !types.mentions(self, [&](Node *each) { return each == variable; }) &&
        !isExpansive(op))
      scheme.variables.push_back(variable);
  expect(types.quantify(scheme), self, "a recursive definition");
}

void TermChecker::checkBinder(Operation *op) {
  Context outside = currentContext();
  Wrapped shared = wrappersOf(op).result;
  if (auto list = op->getAttrOfType<ArrayAttr>(xmlf::abstractionsName))
    for (Attribute each : llvm::reverse(list)) {
      shared.inside =
          abstract(shared.inside, cast<xmlf::AbstractionAttr>(each));
      shared.abstracted.insert(shared.abstracted.begin(),
                               shared.inside.names->variables.begin()->second);
    }

  enter(shared.inside);
  Block &definitions = op->getRegion(0).front();
  for (Value self : definitions.getArguments())
    define(self);
  Operation *yield = checkDefinitions(op);
  for (auto [self, definition] :
       llvm::zip(definitions.getArguments(), yield->getOperands()))
    checkRecursion(op, shared, typeOf(definition), typeOf(self));

  enter(outside);
  auto further = op->getAttrOfType<ArrayAttr>(xmlf::variablesName);
  for (auto [variable, value] :
       llvm::zip_equal(op->getResults(), yield->getOperands())) {
    Node *type = schemeOf(value);
    if (op->getNumResults() == 1) {
      type = wrap(shared, type);
    } else {
      shared.bare = type;
      for (Node *each : shared.abstracted)
        type = types.make(Node::Forall, {each, type});
      if (further)
        type = wrap(
            unwrap(cast<xmlf::TermAttr>(further[variable.getResultNumber()]),
                   outside),
            type);
    }
    checkRestriction(shared, op);
    define(variable);
    expect(type, typeOf(variable), "a variable");
  }
}

/// An `ml.external`, an `ml.assume` or an `ml.seal`.
void TermChecker::checkSignature(Operation *op, Type declared) {
  Scheme scheme = readDeclared(declared);
  if (auto seal = dyn_cast<ml::SealOp>(op)) {
    llvm::SaveAndRestore open(types.openSeal, seal.getSeal());
    expect(wrap(wrappersOf(op).result, schemeOf(seal.getImplementation())),
           types.quantify(scheme), "the implementation");
  }
  define(op->getResult(0));
  expect(types.quantify(scheme), typeOf(op->getResult(0)), "the variable");
}
