//===- Expressions.cpp - The walk; functions and control flow -------------===//

#include "Checker.h"

#include "llvm/ADT/TypeSwitch.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::verify;

bool Checker::require(bool holds, const Twine &otherwise) {
  if ((!holds || !types.problem.empty()) && !std::exchange(rejected, true))
    emitError(current->getLoc())
        << "ill-typed IR: in '" << current->getName() << "', "
        << (types.problem.empty() ? otherwise.str() : types.problem);
  return !rejected;
}

void Checker::expect(Node *actual, Node *wanted, const Twine &what) {
  require(rejected || types.isEqual(actual, wanted),
          what + " has the wrong type");
}

void Checker::define(Value value) {
  schemes[value] = {types.read(value.getType(), *names, /*isSource=*/false)};
}

Node *Checker::typeOf(Value value) {
  auto known = schemes.find(value);
  return known == schemes.end()
             ? types.fail("a value is used before it is defined")
             : types.instantiate(known->second);
}

void Checker::checkSection(Region &section) {
  for (Operation &item : section.getOps()) {
    Names itemNames;
    names = &itemNames;
    checkOp(&item);
    if (!suspects.empty()) {
      current = suspects.front();
      require(false, lessGeneral);
    }
  }
}

void Checker::checkProgram(ml::ProgramOp program) {
  if (ml::hasMLTypes(module))
    checkSection(program.getItems());
}

LogicalResult Checker::run() {
  if (failed(checkDeclarations(module, types)))
    return failure();
  for (ml::LibraryOp library : module.getOps<ml::LibraryOp>())
    checkSection(library.getItems());
  for (ml::ProgramOp program : module.getOps<ml::ProgramOp>())
    checkProgram(program);
  return failure(rejected);
}

Value Checker::findVariable(Operation *op) {
  auto global = dyn_cast<ml::GlobalOp>(op);
  Value variable = global ? exports.lookup(global.getSymbolAttr().getAttr())
                          : op->getOperand(0);
  return require(bool(variable), "the library has no such value") ? variable
                                                                  : Value();
}

void Checker::checkBlock(Block &block) {
  for (Operation &op : block)
    checkOp(&op);
}

Node *Checker::checkRegion(Region &region, Node *argument) {
  for (Value each : region.getArguments()) {
    define(each);
    expect(typeOf(each), argument, "the argument of a region");
  }
  checkBlock(region.front());
  Operation &yield = region.front().back();
  return yield.getNumOperands() ? typeOf(yield.getOperand(0)) : nullptr;
}

void Checker::checkOp(Operation *op) {
  if (rejected)
    return;
  llvm::SaveAndRestore enter(current, op);
  if (ml::isExpression(op)) {
    define(op->getResult(0));
    checkExpression(op, typeOf(op->getResult(0)));
  } else if (ml::isPattern(op)) {
    checkPattern(op);
  } else {
    TypeSwitch<Operation *>(op)
        .Case<ml::LetOp, ml::LetRecOp>([&](auto) { checkLet(op); })
        .Case<ml::ExternalOp, ml::AssumeOp, ml::SealOp>(
            [&](auto binder) { checkDeclared(op, binder.getDeclared()); })
        .Case([&](ml::CheckOp check) { checkBlock(check.getItems().front()); })
        .Case([&](ml::WhenOp guard) {
          expect(checkRegion(guard.getBody()), types.predefined("bool"),
                 "the guard");
        })
        .Case([&](ml::ExportOp each) {
          exports[each.getSymbolAttr().getAttr()] = each.getVariable();
        })
        .Default([&](Operation *) {
          require(isa<ml::YieldOp, ml::NewExceptionOp>(op),
                  "a term is expected");
        });
  }
  require(true, "");
}

void Checker::checkAnnotation(Type declared, Node *type) {
  Names own{Node::Flexible};
  expect(types.readScheme(declared, own, Node::Flexible).body, type,
         "what is annotated");
}

void Checker::checkExpression(Operation *op, Node *result) {
  TypeSwitch<Operation *>(op)
      .Case<ml::UseOp, ml::GlobalOp>([&](auto) {
        if (Value variable = findVariable(op))
          require(types.isEqual(typeOf(variable), result),
                  "the type is not an instance of the variable's");
      })
      .Case([&](ml::FunOp fun) { checkFun(fun, result); })
      .Case([&](ml::ApplyOp apply) { checkApply(apply, result); })
      .Case([&](ml::MarkOp mark) {
        expect(typeOf(mark.getInput()), result, "the result");
      })
      .Case([&](ml::AnnotOp annotation) {
        checkAnnotation(annotation.getDeclared(), result);
        expect(typeOf(annotation.getInput()), result, "the result");
      })
      .Case([&](ml::CoerceOp coercion) {
        checkAnnotation(coercion.getDeclared(), result);
        require(types.isSubtype(typeOf(coercion.getInput()), result),
                "the operand's type is not a subtype of the result's");
      })
      .Case([&](ml::NewtypeOp newtype) {
        Declared *type = types.findDeclared(newtype.getSymbolAttr().getAttr());
        if (!require(type && !type->op.getLibrary(), "the type is not local"))
          return;
        // It stands for the first type that it is compared with.
        llvm::SaveAndRestore local(type->local, types.make(Node::Flexible));
        type->local->isScoped = true;
        expect(checkRegion(newtype.getBody()), result, "the result");
      })
      .Case<ml::DoOp, ml::FormatOp, ml::IfOp, ml::MatchOp, ml::TryOp,
            ml::RaiseOp, ml::AssertOp, ml::WhileOp, ml::ForOp, ml::LazyOp>(
          [&](auto) { checkControl(op, result); })
      .Default([&](Operation *) { checkData(op, result); });
}

static StringRef getLabel(std::optional<ArrayAttr> labels, unsigned index) {
  return labels ? cast<StringAttr>((*labels)[index]).getValue() : "";
}

void Checker::checkFun(ml::FunOp op, Node *result) {
  for (BlockArgument parameter : op.getBody().getArguments()) {
    Node *arrow = types.resolve(result);
    if (!require(arrow->form == Node::Arrow &&
                     arrow->label ==
                         getLabel(op.getLabels(), parameter.getArgNumber()),
                 "the type does not take these parameters"))
      return;
    define(parameter);
    expect(typeOf(parameter), arrow->parts[0], "a parameter");
    result = enterFunction(op, parameter.getArgNumber(), arrow->parts[1]);
  }
  checkBlock(op.getBody().front());
  expect(typeOf(ml::getYielded(op.getBody())), result, "the body");
}

void Checker::checkApply(ml::ApplyOp op, Node *result) {
  Node *callee = typeOf(op.getCallee());
  for (auto [index, argument] : llvm::enumerate(op.getArgs())) {
    Node *arrow = types.resolve(callee);
    // A full application may leave all of its labels out.
    if (!require(arrow->form == Node::Arrow &&
                     (!op.getLabels() ||
                      arrow->label == getLabel(op.getLabels(), index)),
                 "the callee does not take these arguments"))
      return;
    expect(typeOf(argument), arrow->parts[0], "argument " + Twine(index + 1));
    callee = applied(op, index, arrow->parts[1]);
  }
  expect(callee, result, "the result");
}

void Checker::checkControl(Operation *op, Node *result) {
  auto expectPredefined = [&](Node *type, StringRef name, StringRef what) {
    expect(type, types.predefined(name), what);
  };
  auto checkBranches = [&](MutableArrayRef<Region> branches, Node *argument) {
    for (Region &branch : branches)
      if (!branch.empty())
        expect(checkRegion(branch, argument), result, "a branch");
  };
  if (isa<ml::WhileOp, ml::ForOp>(op) ||
      (isa<ml::AssertOp>(op) && op->getNumOperands()) ||
      (isa<ml::IfOp>(op) && op->getRegion(1).empty()))
    expectPredefined(result, "unit", "the result");

  TypeSwitch<Operation *>(op)
      .Case<ml::IfOp, ml::AssertOp>([&](auto) {
        for (Value condition : op->getOperands())
          expectPredefined(typeOf(condition), "bool", "the condition");
        checkBranches(op->getRegions(), nullptr);
      })
      .Case([&](ml::MatchOp match) {
        checkBranches(match.getCases(), typeOf(match.getSubject()));
      })
      .Case([&](ml::TryOp attempt) {
        Node *value = checkRegion(attempt.getBody());
        if (attempt.getReturned().empty())
          expect(value, result, "the body");
        checkBranches(attempt.getReturned(), value);
        checkBranches(attempt.getCases(), types.predefined("exn"));
      })
      .Case([&](ml::RaiseOp raise) {
        expectPredefined(typeOf(raise.getInput()), "exn", "the operand");
      })
      .Case([&](ml::WhileOp loop) {
        expectPredefined(checkRegion(loop.getCondition()), "bool",
                         "the condition");
        checkRegion(loop.getBody());
      })
      .Case([&](ml::ForOp loop) {
        for (Value bound : op->getOperands())
          expectPredefined(typeOf(bound), "int", "a bound");
        checkRegion(loop.getBody(), types.predefined("int"));
      })
      .Case([&](ml::LazyOp lazy) {
        expect(types.predefined("lazy_t", checkRegion(lazy.getBody())), result,
               "the result");
      })
      .Default([&](Operation *) {
        expect(checkRegion(op->getRegion(0)), result, "the result");
      });
}
