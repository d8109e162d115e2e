//===- Data.cpp - Building data, and taking it apart ----------------------===//

#include "Checker.h"

#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::verify;

static ArrayAttr getCandidates(Operation *op) {
  return cast<ArrayAttr>(*op->getInherentAttr("candidates"));
}

//===----------------------------------------------------------------------===//
// The types of parts
//===----------------------------------------------------------------------===//

/// The type of the whole value, if it is declared by the op's one candidate.
Node *Checker::findOwner(Operation *op, Node *whole) {
  ArrayAttr candidates = getCandidates(op);
  whole = types.resolve(whole);
  if (!require(candidates.size() == 1 && whole->declared &&
                   whole->declared->op.getSymName() ==
                       cast<FlatSymbolRefAttr>(candidates[0]).getValue(),
               "the type is not the one that is named"))
    return nullptr;
  bool builds = isa<ml::ConstructOp, ml::RecordOp, ml::SetFieldOp>(op);
  return require(!builds || !whole->declared->op.getIsPrivate(),
                 "the type is private")
             ? whole
             : nullptr;
}

SmallVector<Node *> Checker::getArguments(Operation *op, size_t count,
                                          Node *whole) {
  if (isa<ml::TupleOp, ml::PatTupleOp>(op)) {
    whole = types.resolve(whole);
    require(whole->form == Node::Tuple && whole->parts.size() == count,
            "the type is not a tuple of this size");
    return llvm::to_vector(whole->parts);
  }
  auto name = cast<StringAttr>(*op->getInherentAttr("name"));
  if (isa<ml::TagOp, ml::PatTagOp>(op)) {
    whole = types.resolve(whole);
    const Node::Member *tag = whole->find(name);
    // A case for a tag that cannot occur is never run.
    bool isAllowed =
        ml::isPattern(op) ? tag || !whole->isOpen : tag && tag->isRequired;
    require(whole->form == Node::Variant && isAllowed &&
                (!tag || bool(tag->type) == (count == 1)),
            "the type does not have this tag");
    return tag && tag->type ? SmallVector<Node *>{tag->type}
                            : SmallVector<Node *>();
  }

  Names parameters{Node::Flexible};
  ml::ConstructorAttr constructor;
  ArrayAttr candidates = getCandidates(op);
  if (auto exception =
          candidates.size() == 1
              ? symbols.lookup<ml::ExceptionOp>(
                    cast<FlatSymbolRefAttr>(candidates[0]).getAttr())
              : nullptr) {
    expect(readExtended(exception, types, parameters), whole, "the value");
    constructor = exception.getConstructor();
  } else if (Node *owner = findOwner(op, whole)) {
    Types::bindParameters(owner, parameters);
    for (Attribute member : owner->declared->getMembers())
      if (auto each = dyn_cast<ml::ConstructorAttr>(member);
          each && each.getName() == name)
        constructor = each;
  }
  if (!require(bool(constructor), "the type has no such constructor"))
    return {};
  size_t arity = constructor.getArgs().size();
  if (ml::isPattern(op) && count == 1 && arity != 1 && op->use_empty())
    return {};
  SmallVector<Node *> arguments;
  for (Type argument : constructor.getArgs())
    arguments.push_back(types.read(argument, parameters));
  if (Node *tuple =
          arity == 1 && count > 1 ? types.resolve(arguments[0]) : nullptr;
      tuple && tuple->form == Node::Tuple)
    arguments.assign(tuple->parts);
  require(arguments.size() == count,
          "the constructor has another number of arguments");
  return arguments;
}

Scheme Checker::getField(Operation *op, Attribute name, Node *whole) {
  if (getCandidates(op).empty() && !isa<ml::SetFieldOp>(op)) {
    whole = types.resolve(whole);
    if (const Node::Member *field = whole->find(cast<StringAttr>(name));
        field && whole->form == Node::Record)
      return {field->type};
  } else if (Node *owner = findOwner(op, whole)) {
    for (Attribute member : owner->declared->getMembers()) {
      auto field = dyn_cast<ml::FieldAttr>(member);
      if (!field || field.getName() != name)
        continue;
      require(field.getIsMutable() || !isa<ml::SetFieldOp>(op),
              "the field is not mutable");
      Names parameters;
      Types::bindParameters(owner, parameters);
      return types.readScheme(field.getType(), parameters, Node::Rigid);
    }
  }
  return {
      types.fail("the type has no field " + cast<StringAttr>(name).getValue())};
}

void Checker::expectParts(ValueRange parts, ArrayRef<Node *> wanted) {
  for (auto [part, type] : llvm::zip(parts, wanted))
    expect(typeOf(part), type, "a part");
}

void Checker::checkElements(StringRef container, ValueRange parts,
                            Node *whole) {
  Node *element = types.make(Node::Flexible);
  expect(types.predefined(container, element), whole, "the whole");
  expectParts(parts, SmallVector<Node *>(parts.size(), element));
}

//===----------------------------------------------------------------------===//
// Expressions
//===----------------------------------------------------------------------===//

/// The variables and other values that a polymorphic field's value is computed
/// from. The fields that are defined inside it cease to be `suspects`.
SmallVector<Value> Checker::findInputs(Value root) {
  SmallVector<Value> inputs, worklist = {root};
  llvm::SmallDenseSet<Value> seen;
  while (!worklist.empty()) {
    Value value = worklist.pop_back_val();
    Operation *op = value.getDefiningOp();
    if (!op || !ml::isExpression(op) || !value.hasOneUse() ||
        op->getBlock() != root.getParentBlock()) {
      inputs.push_back(value);
      continue;
    }
    op->walk([&](Operation *user) {
      suspects.remove(user);
      for (Value operand : user->getOperands())
        if (!op->isAncestor(operand.getParentRegion()->getParentOp()) &&
            seen.insert(operand).second)
          worklist.push_back(operand);
    });
  }
  return inputs;
}

/// The value of a polymorphic field has a variable of its own for each of the
/// scheme's.
void Checker::checkFieldValue(Value value, const Scheme &field, Node *record) {
  if (field.variables.empty())
    return expect(typeOf(value), field.body, "a field");
  Node *instance = types.instantiate(
      {types.make(Node::Tuple,
                  {field.body, types.make(Node::Tuple, field.variables)}),
       field.variables});
  expect(typeOf(value), instance->parts[0], "a field");

  llvm::SmallDenseSet<Node *> own;
  bool isGeneral = true;
  for (Node *variable : instance->parts[1]->parts) {
    variable = types.resolve(variable);
    isGeneral &=
        variable->form <= Node::Flexible && own.insert(variable).second;
  }
  auto isShared = [&](Node *type) {
    return types.mentions(type, [&](Node *each) { return own.contains(each); });
  };
  Operation *op = value.getDefiningOp();
  require(isGeneral && !(op && ml::isExpression(op) && isExpansive(op)),
          lessGeneral);
  if (llvm::any_of(findInputs(value),
                   [&](Value input) { return isShared(typeOf(input)); }) ||
      isShared(record))
    suspects.insert(current);
}

void Checker::checkRecord(ml::RecordOp op, Node *result) {
  for (auto [name, part] : llvm::zip(op.getFields(), op.getParts()))
    checkFieldValue(part, getField(op, name, result), result);
  if (rejected)
    return;
  Node *type = types.resolve(result);
  llvm::SmallDenseSet<Attribute> given(op.getFields().begin(),
                                       op.getFields().end());
  require(given.size() == op.getFields().size(), "a field is given twice");
  if (!op.getBase()) {
    require(!type->isOpen &&
                given.size() == (type->declared
                                     ? type->declared->getMembers().size()
                                     : type->members.size()),
            "a field is missing");
    return;
  }
  Node *base = typeOf(op.getBase());
  if (!type->declared)
    return expect(base, result, "the copy");
  // The parameters that only the new fields mention may change.
  findOwner(op, base);
  for (Attribute member : type->declared->getMembers())
    if (StringAttr name = cast<ml::FieldAttr>(member).getName();
        !given.contains(name))
      expect(types.instantiate(getField(op, name, base)),
             getField(op, name, result).body, "a field that is kept");
}

void Checker::checkData(Operation *op, Node *result) {
  TypeSwitch<Operation *>(op)
      .Case([&](ml::ConstOp literal) {
        expect(result,
               types.predefined(stringifyLiteralKind(literal.getKind())),
               "the literal");
      })
      .Case<ml::TupleOp, ml::ConstructOp, ml::TagOp>([&](auto each) {
        expectParts(each.getParts(),
                    getArguments(op, op->getNumOperands(), result));
      })
      .Case([&](ml::ListOp list) {
        checkElements("list", list.getParts(), result);
      })
      .Case([&](ml::ArrayOp array) {
        checkElements("array", array.getParts(), result);
      })
      .Case([&](ml::RecordOp record) { checkRecord(record, result); })
      .Case([&](ml::FieldOp field) {
        expect(types.instantiate(
                   getField(op, field.getNameAttr(), typeOf(field.getInput()))),
               result, "the result");
      })
      .Case([&](ml::SetFieldOp set) {
        Node *record = typeOf(set.getRecord());
        checkFieldValue(set.getValue(), getField(op, set.getNameAttr(), record),
                        record);
        expect(result, types.predefined("unit"), "the result");
      })
      .Default([&](Operation *) { require(false, "no rule applies"); });
}

//===----------------------------------------------------------------------===//
// Patterns
//===----------------------------------------------------------------------===//

/// Whether all that matches the pattern on `subject` also has this type.
bool Checker::rebuilds(Value subject, Node *type) {
  if (types.isEqual(typeOf(subject), type))
    return true;
  Operation *pattern = ml::getPatternOf(subject);
  if (isa_and_present<ml::PatOrOp>(pattern))
    return llvm::all_of(pattern->getRegions(), [&](Region &alternative) {
      return rebuilds(alternative.getArgument(0), type);
    });
  if (!isa_and_present<ml::PatTupleOp, ml::PatConstructOp, ml::PatTagOp>(
          pattern))
    return false;
  if (auto tag = dyn_cast<ml::PatTagOp>(pattern))
    if (const Node::Member *found =
            types.resolve(type)->find(tag.getNameAttr());
        !found || !found->isRequired)
      return false;
  return llvm::equal(
      pattern->getResults(),
      getArguments(pattern, pattern->getNumResults(), type),
      [&](Value part, Node *each) { return rebuilds(part, each); });
}

void Checker::checkPattern(Operation *op) {
  Node *subject = typeOf(op->getOperand(0));
  if (auto record = dyn_cast<ml::PatRecordOp>(op)) {
    for (auto [name, part] : llvm::zip(record.getFields(), record.getParts())) {
      Scheme field = getField(op, name, subject);
      if (isa<ml::PolyType>(part.getType()) &&
          !(types.hasQuantifiers &&
            (field.variables.empty() ||
             llvm::any_of(part.getUsers(), ml::isPattern)))) {
        defineScheme(part, field);
        continue;
      }
      define(part);
      bool isWhole = types.resolve(typeOf(part))->form == Node::Forall &&
                     types.resolve(field.body)->form != Node::Rigid;
      expect(typeOf(part),
             isWhole ? types.quantify(field) : types.instantiate(field),
             "a part");
    }
    return;
  }

  for (Value part : op->getResults())
    define(part);
  TypeSwitch<Operation *>(op)
      .Case([&](ml::PatConstOp literal) {
        expect(subject,
               types.predefined(stringifyLiteralKind(literal.getKind())),
               "the subject");
      })
      .Case([&](ml::PatRangeOp) {
        expect(subject, types.predefined("char"), "the subject");
      })
      .Case<ml::PatTupleOp, ml::PatConstructOp, ml::PatTagOp>([&](auto each) {
        expectParts(each.getParts(),
                    getArguments(op, op->getNumResults(), subject));
      })
      .Case([&](ml::PatArrayOp array) {
        checkElements("array", array.getParts(), subject);
      })
      .Case([&](ml::PatLazyOp lazy) {
        checkElements("lazy_t", lazy.getParts(), subject);
      })
      .Case([&](ml::PatAnnotOp annotation) {
        checkAnnotation(annotation.getDeclared(), subject);
      })
      .Case([&](ml::PatAliasOp alias) {
        require(rebuilds(alias.getSubject(), typeOf(op->getResult(0))),
                "the pattern does not have the type of its alias");
      })
      .Case([&](ml::PatOrOp either) {
        for (Region &alternative : either.getCases()) {
          checkRegion(alternative, subject);
          for (auto [variable, part] : llvm::zip(
                   alternative.front().back().getOperands(), either.getParts()))
            expect(typeOf(variable), typeOf(part), "a variable");
        }
      })
      .Default([&](Operation *) { require(false, "no rule applies"); });
}
