//===- Typer.cpp - The walk, functions and control ------------------------===//

#include "Typer.h"

#include "llvm/ADT/TypeSwitch.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;

Typer::Typer(Declarations &declarations, const Resolution &resolution,
             TypeSystem &system, MLIRContext *context)
    : declarations(declarations), resolution(resolution), system(system),
      reader(declarations, resolution, system),
      noLabel(StringAttr::get(context)),
      unitType(*declarations.findType("unit")),
      boolType(*declarations.findType("bool")),
      exnType(*declarations.findType("exn")),
      listType(*declarations.findType("list")),
      arrayType(*declarations.findType("array")),
      lazyType(*declarations.findType("lazy_t")) {
  for (auto [kind, type] : llvm::enumerate(literals))
    type = declarations.findType(
        stringifyLiteralKind(static_cast<ml::LiteralKind>(kind)));
}

bool Typer::typeProgram(Operation *library, Operation *program) {
  for (ml::ExportOp op : library->getRegion(0).getOps<ml::ExportOp>())
    exports[op.getSymbolAttr()] = schemeOf(op, op.getVariable().getType());
  for (Operation &op : program->getRegion(0).getOps()) {
    TermScope own{.rank = isa<ml::LetOp, ml::LetRecOp>(op) ? 1 : 0};
    llvm::SaveAndRestore item(itemScope, &own);
    typeStatement(&op);
    if (system.failed)
      return false;
    system.endItem();
    for (Value variable : op.getResults())
      topLevel[variable] = scope.lookup(variable);
    scope.clear();
    expansive.clear();
  }
  return !system.failed;
}

//===----------------------------------------------------------------------===//
// Variables and operands
//===----------------------------------------------------------------------===//

void Typer::bind(Value value, Term type) {
  scope[value] = {type};
  system.typed(value, type);
}

void Typer::bind(Value value, Binding scheme) {
  scope[value] = {{}, scheme};
  system.typed(value, scheme);
}

Typer::Terms Typer::variables(unsigned count) {
  Terms terms(count);
  for (Term &term : terms)
    term = system.variable();
  return terms;
}

void Typer::flow(Value operand, Term from, Term to) {
  Operation *op = operand.getDefiningOp();
  llvm::SaveAndRestore origin(system.origin,
                              op && isPending(operand) ? op : system.origin);
  if (!system.failed)
    system.flow(from, to);
}

void Typer::check(Value operand, Declaration &predefined) {
  Term type = infer(operand);
  flow(operand, type, constant(predefined));
}

bool Typer::isExpansive(Operation *op) {
  if (auto known = expansive.find(op); known != expansive.end())
    return known->second;
  bool answer = sluice::infer::isExpansive(
      op, declarations, [&](Operation *part) { return isExpansive(part); });
  return expansive[op] = answer;
}

bool Typer::isExpansive(Region &region) {
  return sluice::infer::isExpansive(
      region, [&](Operation *op) { return isExpansive(op); });
}

Term Typer::infer(Value value) {
  if (system.failed)
    return system.variable();
  if (isPending(value))
    return inferExpression(value.getDefiningOp());
  auto local = scope.find(value);
  Variable variable =
      local != scope.end() ? local->second : topLevel.lookup(value);
  if (variable.annotated)
    return readAnnotated(*variable.annotated, /*rigid=*/false);
  return variable.scheme ? system.instantiate(variable.scheme) : variable.type;
}

//===----------------------------------------------------------------------===//
// The walk
//===----------------------------------------------------------------------===//

Term Typer::inferExpression(Operation *op) {
  llvm::SaveAndRestore origin(system.origin, op);
  Term type = system.subterm(
      op, [&] { return dispatch(op); }, [&] { return isExpansive(op); });
  system.typed(op->getResult(0), type);
  return type;
}

Term Typer::dispatch(Operation *op) {
  return TypeSwitch<Operation *, Term>(op)
      .Case([&](ml::UseOp use) { return infer(use.getInput()); })
      .Case([&](ml::GlobalOp global) {
        return system.instantiate(exports.lookup(global.getSymbolAttr()));
      })
      .Case([&](ml::ApplyOp each) { return inferApply(each); })
      .Case([&](ml::ConstOp each) { return literal(each.getKind()); })
      .Case([&](ml::ConstructOp each) {
        return construct(
            op, constructorOf(each.getCandidates(), each.getNameAttr()),
            each.getParts(), inferOperands(op));
      })
      .Case([&](ml::FunOp each) { return inferFun(each); })
      .Case([&](ml::IfOp each) { return inferIf(each); })
      .Case([&](ml::MatchOp each) {
        Term subject = infer(each.getSubject()), result = system.variable();
        typeCases(each.getCases(), subject, result);
        return result;
      })
      .Case([&](ml::TupleOp) {
        return system.apply(declarations.tuple(op->getNumOperands()),
                            inferOperands(op));
      })
      .Case([&](ml::FieldOp each) { return inferField(each); })
      .Case([&](ml::SetFieldOp each) { return inferSetField(each); })
      .Case([&](ml::RecordOp each) { return inferRecord(each); })
      .Case([&](ml::ListOp) { return inferCollection(op, listType); })
      .Case([&](ml::ArrayOp) { return inferCollection(op, arrayType); })
      .Case<ml::DoOp, ml::FormatOp>(
          [&](auto each) { return inferYield(each.getBody()); })
      .Case([&](ml::AnnotOp each) {
        return annotate(op, infer(each.getInput()), each.getDeclared());
      })
      .Case([&](ml::RaiseOp each) {
        check(each.getInput(), exnType);
        return system.variable();
      })
      .Case([&](ml::TryOp each) { return inferTry(each); })
      .Case<ml::WhileOp, ml::ForOp>([&](auto) { return inferLoop(op); })
      .Case([&](ml::AssertOp each) {
        if (each.getParts().empty())
          return system.variable();
        check(each.getParts()[0], boolType);
        return constant(unitType);
      })
      .Case([&](ml::TagOp each) {
        return system.tag(
            {declarations.tagLabel(each.getNameAttr()),
             each.getParts().empty() ? Term() : infer(each.getParts()[0])});
      })
      .Case([&](ml::LazyOp each) {
        return system.apply(lazyType.head, inferYield(each.getBody()));
      })
      .Case([&](ml::NewtypeOp each) { return inferNewtype(each); })
      .Case([&](ml::CoerceOp each) { return inferCoerce(each); })
      .DefaultUnreachable("a program with flow marks was refused");
}

void Typer::typeStatement(Operation *op) {
  if (ml::isExpression(op)) {
    if (!isPending(op->getResult(0))) {
      Term type = inferExpression(op);
      scope[op->getResult(0)] = {type};
    }
    return;
  }
  llvm::SaveAndRestore origin(system.origin, op);
  TypeSwitch<Operation *>(op)
      .Case([&](ml::LetOp let) { typeLet(let); })
      .Case([&](ml::LetRecOp let) { typeLetRec(let); })
      .Case([&](ml::SealOp seal) { typeSeal(seal); })
      .Case<ml::ExternalOp, ml::AssumeOp>([&](auto each) {
        bind(each.getVariable(), schemeOf(op, each.getDeclared()));
      })
      .Case([&](ml::CheckOp check) {
        Block &items = check.getItems().front();
        typeStatements(items, items.begin());
      });
}

void Typer::typeStatements(Block &block, Block::iterator from) {
  for (; from != block.end() && !system.failed; ++from)
    typeStatement(&*from);
}

Term Typer::inferYield(Block &block, Block::iterator from) {
  typeStatements(block, from);
  return infer(block.back().getOperand(0));
}

void Typer::inferBranch(Block &block, Block::iterator from, Term result) {
  flow(block.back().getOperand(0), inferYield(block, from), result);
}

//===----------------------------------------------------------------------===//
// Functions and control
//===----------------------------------------------------------------------===//

const Head &Typer::arrowAt(ArrayAttr labels, unsigned index) {
  return declarations.arrow(labels ? cast<StringAttr>(labels[index]) : noLabel);
}

Term Typer::makeParameter(const Head &arrow) {
  Term param = system.variable();
  return arrow.label.getValue().starts_with("?")
             ? system.apply(declarations.findType("option")->head, param)
             : param;
}

Term Typer::inferBody(ml::FunOp op) {
  Block &body = op.getBody().front();
  Block::iterator from = body.begin();
  for (; isa<ml::PatAnnotOp>(*from); ++from)
    typePatternAnnotation(cast<ml::PatAnnotOp>(*from));
  return inferYield(body, from);
}

Term Typer::inferFun(ml::FunOp op) {
  if (!system.hasSubtyping())
    return inferCurriedFun(op, 0);
  Terms params;
  for (BlockArgument argument : op.getBody().getArguments())
    bind(argument, params.emplace_back(makeParameter(
                       arrowAt(op.getLabelsAttr(), argument.getArgNumber()))));
  Term type = inferBody(op);
  for (unsigned i = params.size(); i--;)
    type = system.apply(arrowAt(op.getLabelsAttr(), i), {params[i], type});
  return type;
}

Term Typer::inferCurriedFun(ml::FunOp op, unsigned first) {
  const Head &arrow = arrowAt(op.getLabelsAttr(), first);
  Term param = makeParameter(arrow);
  bind(op.getBody().getArgument(first), param);
  auto rest = [&] { return inferCurriedFun(op, first + 1); };
  return system.apply(arrow,
                      {param, first + 1 == op.getBody().getNumArguments()
                                  ? inferBody(op)
                                  : system.partialTerm(op, first, rest)});
}

Term Typer::inferCurriedApply(ml::ApplyOp op, unsigned last) {
  auto rest = [&] { return inferCurriedApply(op, last - 1); };
  Term callee = last == 0 ? infer(op.getCallee())
                          : system.partialTerm(op, last - 1, rest);
  const Head &arrow = arrowAt(op.getLabelsAttr(), last);
  Term param = makeParameter(arrow), result = system.variable();
  flow(last == 0 ? op.getCallee() : op.getResult(), callee,
       system.apply(arrow, {param, result}));
  Value argument = op.getArgs()[last];
  flow(argument, infer(argument), param);
  return result;
}

Term Typer::inferApply(ml::ApplyOp op) {
  if (!system.hasSubtyping())
    return inferCurriedApply(op, op.getArgs().size() - 1);
  Terms operands = inferOperands(op);
  Term result = system.variable(), wanted = result;
  for (unsigned i = op.getArgs().size(); i--;)
    wanted =
        system.apply(arrowAt(op.getLabelsAttr(), i), {operands[i + 1], wanted});
  flow(op.getResult(), operands[0], wanted);
  return result;
}

Term Typer::inferIf(ml::IfOp op) {
  check(op.getCondition(), boolType);
  Term result =
      op.getElseRegion().empty() ? constant(unitType) : system.variable();
  for (Region &region : op->getRegions())
    if (!region.empty())
      inferBranch(region.front(), region.front().begin(), result);
  return result;
}

Term Typer::inferTry(ml::TryOp op) {
  Term result = system.variable();
  Block &body = op.getBody().front();
  if (op.getReturned().empty()) {
    inferBranch(body, body.begin(), result);
  } else {
    Block &returned = op.getReturned().front();
    bind(returned.getArgument(0), inferYield(op.getBody()));
    inferBranch(returned, returned.begin(), result);
  }
  typeCases(op.getCases(), constant(exnType), result);
  return result;
}

Term Typer::inferLoop(Operation *op) {
  Region &body = op->getRegions().back();
  if (auto loop = dyn_cast<ml::WhileOp>(op)) {
    Block &condition = loop.getCondition().front();
    inferBranch(condition, condition.begin(), constant(boolType));
  } else {
    Declaration &intType = *literals[static_cast<size_t>(ml::LiteralKind::Int)];
    for (Value bound : op->getOperands())
      check(bound, intType);
    bind(body.getArgument(0), constant(intType));
  }
  inferYield(body);
  return constant(unitType);
}
