//===- Construction.cpp - Constructors, records and collections -----------===//

#include "Typer.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;

//===----------------------------------------------------------------------===//
// Members of declared types
//===----------------------------------------------------------------------===//

Typer::Constructor Typer::constructorOf(ArrayAttr candidates, StringAttr name) {
  StringAttr symbol = cast<FlatSymbolRefAttr>(candidates[0]).getAttr();
  if (Declaration *type = declarations.findType(symbol))
    return {type, type->params,
            type->constructor(type->memberIndices.lookup(name))};
  Extension &extension = *declarations.findExtension(symbol);
  return {extension.extended, extension.params, extension.op.getConstructor(),
          /*isExtension=*/true};
}

Declaration *Typer::recordOf(ArrayAttr candidates) {
  return candidates.empty()
             ? nullptr
             : declarations.findType(
                   cast<FlatSymbolRefAttr>(candidates[0]).getAttr());
}

static TermScope scopeOf(ArrayRef<StringAttr> params, ArrayRef<Term> args) {
  TermScope scope;
  for (auto [param, arg] : llvm::zip(params, args))
    scope.variables[param] = arg;
  return scope;
}

Term Typer::readMember(Type written, ArrayRef<StringAttr> params,
                       ArrayRef<Term> args) {
  TermScope own = scopeOf(params, args);
  return reader.read(written, own);
}

static Type typeOfField(Declaration &record, StringAttr name) {
  return record.field(record.memberIndices.lookup(name)).getType();
}

bool Typer::isPolymorphic(Declaration &record, StringAttr field) {
  return isa<ml::PolyType>(typeOfField(record, field));
}

/// A polymorphic field is read at a new instance, or with rigid variables.
Term Typer::readField(Declaration &record, StringAttr name, ArrayRef<Term> args,
                      bool rigid) {
  TermScope own = scopeOf(record.params, args);
  own.rigid = rigid;
  return reader.readScheme(typeOfField(record, name), own);
}

Term Typer::readQuantified(Declaration &record, StringAttr name,
                           ArrayRef<Term> args) {
  return readMember(typeOfField(record, name), record.params, args);
}

void Typer::checkField(Operation *op, Declaration &record, StringAttr name,
                       ArrayRef<Term> args, function_ref<Term()> given) {
  subsume(op,
          "the value of the field " + name.getValue() +
              " does not fit its type",
          given, [&] { return readField(record, name, args, /*rigid=*/true); });
}

void Typer::writeField(Operation *op, Declaration &record, StringAttr name,
                       ArrayRef<Term> args, Value value) {
  if (isPolymorphic(record, name)) {
    Binding scheme = schemeOf(value);
    checkField(op, record, name, args,
               [&] { return system.instantiate(scheme); });
    if (!system.hasSubtyping())
      system.conforms(value, scheme,
                      schemeOf([&] { return readField(record, name, args); }));
    return;
  }
  Term type = infer(value);
  flow(value, type, readField(record, name, args));
}

Term Typer::demand(const Head &head, Terms &args) {
  Terms outside(head.arity);
  args.resize(head.arity);
  for (unsigned i = 0; i != head.arity; ++i) {
    if (varianceOf(head, i) == Variance::Invariant)
      std::tie(outside[i], args[i]) = system.invariantParameter();
    else
      outside[i] = args[i] = system.variable();
  }
  return head.declaration ? reader.apply(*head.declaration, outside)
                          : system.apply(head, outside);
}

Typer::Terms Typer::argumentsOf(Value operand, Declaration &type) {
  Term given = infer(operand);
  Terms args;
  flow(operand, given, demand(type.head, args));
  return args;
}

//===----------------------------------------------------------------------===//
// Expressions
//===----------------------------------------------------------------------===//

Typer::Terms Typer::inferOperands(Operation *op) {
  return llvm::map_to_vector<2>(op->getOperands(),
                                [&](Value operand) { return infer(operand); });
}

Term Typer::construct(Operation *op, const Constructor &constructor,
                      ValueRange parts, ArrayRef<Term> types) {
  Terms args = variables(constructor.type->params.size());
  ArrayRef<Type> written = constructor.written.getArgs();
  if (written.size() != types.size()) {
    Term tuple = system.apply(declarations.tuple(types.size()), types);
    flow(op->getResult(0), tuple,
         readMember(written[0], constructor.params, args));
  } else {
    for (auto [part, type, member] : llvm::zip(parts, types, written))
      flow(part, type, readMember(member, constructor.params, args));
  }
  return reader.apply(*constructor.type, args);
}

Term Typer::inferCollection(Operation *op, Declaration &type) {
  Term element = system.variable();
  for (Value part : op->getOperands())
    flow(part, infer(part), element);
  return system.apply(type.head, element);
}

Term Typer::inferStructuralRecord(ml::RecordOp op) {
  Terms parts = inferOperands(op);
  SmallVector<Member> fields;
  for (auto [name, part] :
       llvm::zip(op.getFields().getAsRange<StringAttr>(), parts))
    fields.push_back({declarations.tagLabel(name), part});
  sortMembers(fields);
  if (!op.getBase())
    return system.record(fields);
  Term copy = system.variable();
  flow(op.getBase(), parts.back(), copy);
  for (Member field : fields)
    flow(op.getResult(), copy, system.writes(field));
  return copy;
}

Term Typer::inferRecord(ml::RecordOp op) {
  Declaration *record = recordOf(op.getCandidates());
  if (!record)
    return inferStructuralRecord(op);
  Terms args = variables(record->params.size());
  if (op.getBase()) {
    Terms baseArgs = argumentsOf(op.getBase(), *record);
    for (unsigned i = 0; !args.empty() && i < record->members.size(); ++i) {
      StringAttr name = record->field(i).getName();
      auto kept = [&] { return readField(*record, name, baseArgs); };
      if (llvm::is_contained(op.getFields(), name))
        continue;
      if (isPolymorphic(*record, name)) {
        checkField(op, *record, name, args, kept);
      } else {
        Term type = kept();
        flow(op.getBase(), type, readField(*record, name, args));
      }
    }
  }
  for (auto [name, part] :
       llvm::zip(op.getFields().getAsRange<StringAttr>(), op.getParts()))
    writeField(op, *record, name, args, part);
  return reader.apply(*record, args);
}

Term Typer::inferField(ml::FieldOp op) {
  if (Declaration *record = recordOf(op.getCandidates())) {
    StringAttr name = op.getNameAttr();
    Terms args = argumentsOf(op.getInput(), *record);
    if (!declarations.nestsQuantifiers || !isPolymorphic(*record, name))
      return readField(*record, name, args);
    // As an annotation, it stays polymorphic even if the record is no value.
    return system.annotate(system.variable(),
                           [&] { return readQuantified(*record, name, args); });
  }
  Term record = infer(op.getInput()), field = system.variable();
  flow(op.getInput(), record,
       system.reads({declarations.tagLabel(op.getNameAttr()), field}));
  return field;
}

Term Typer::inferSetField(ml::SetFieldOp op) {
  Declaration &record = *recordOf(op.getCandidates());
  writeField(op, record, op.getNameAttr(), argumentsOf(op.getRecord(), record),
             op.getValue());
  return constant(unitType);
}
