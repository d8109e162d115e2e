//===- Generator.cpp - The walk over terms --------------------------------===//

#include "Generator.h"

#include "llvm/ADT/TypeSwitch.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;

Generator::Generator(Declarations &declarations, solver::Solver &solver,
                     flow::Policy *policy, const Survey &survey, bool tracing)
    : causes(1), declarations(declarations), solver(solver), policy(policy),
      survey(survey), context(ml::LibraryOp(survey.library).getContext()),
      reader(declarations, solver), tracing(tracing),
      noLabel(StringAttr::get(context)) {
  auto ground = [&](StringRef name) {
    TypeScope scope;
    return reader.read(
        ml::ConType::get(context, StringAttr::get(context, name), {}), scope);
  };
  unitShape = ground("unit");
  boolShape = ground("bool");
  exnShape = ground("exn");
  for (auto [kind, shape] : llvm::enumerate(literalShapes))
    shape = ground(stringifyLiteralKind(static_cast<ml::LiteralKind>(kind)));
  listHead = &declarations.findType("list")->head;
  arrayHead = &declarations.findType("array")->head;
  optionHead = &declarations.findType("option")->head;
  lazyHead = &declarations.findType("lazy_t")->head;
  hasInlineRecords =
      llvm::any_of(declarations.allTypes(), [](Declaration &type) {
        return type.op.getKind() == ml::TypeKind::InlineRecord &&
               !type.op.getLibrary();
      });
}

//===----------------------------------------------------------------------===//
// Errors
//===----------------------------------------------------------------------===//

InFlightDiagnostic Generator::error(Operation *op) {
  InFlightDiagnostic diagnostic = emitError(op->getLoc());
  if (std::exchange(failed, true))
    diagnostic.abandon();
  return diagnostic;
}

InFlightDiagnostic Generator::mismatch(Operation *op) {
  if (!resolution)
    return error(op);
  resolution->hasClashed = true;
  // An empty diagnostic may not be written to.
  InFlightDiagnostic forgiven = emitError(op->getLoc());
  forgiven.abandon();
  return forgiven;
}

bool Generator::checkLimits(Operation *op) {
  constexpr size_t shapeLimit = 10'000'000;
  if (solver.countShapes() > shapeLimit)
    error(op) << "the program's types are larger than the limit of "
              << shapeLimit << " parts in all";
  // A tracing run only explains a verdict, so it reports what it has found.
  else if (solver.hasGivenUp() && !tracing)
    error(op) << "checking the flows here takes more than the limit of "
              << solver::Solver::expansionLimit << " parts of types";
  return !failed;
}

void Generator::reportClash(Operation *op, StringRef subject, Shape actual,
                            StringRef object, Shape expected) {
  if (resolution) {
    resolution->hasClashed = true;
    return;
  }
  solver::Clash clash = solver.clash();
  TypeWriter writer(declarations, solver, context);
  std::string actualText = writer.print(actual),
              expectedText = writer.print(expected);
  InFlightDiagnostic diagnostic = error(op);
  diagnostic << subject << actualText << object << expectedText;
  if (!clash.first || !clash.second)
    return;
  if (clash.reason == solver::Clash::Occurs) {
    diagnostic << "; a type cannot contain itself";
    return;
  }
  const Head *first = headOf(clash.first), *second = headOf(clash.second);
  auto isPartOfVariant = [](const Head *head) {
    return head && head->form >= Head::Entry && head->form <= Head::NoPayload;
  };
  if (isPartOfVariant(first) || isPartOfVariant(second)) {
    diagnostic << "; their tags or fields do not agree";
  } else if (clash.reason == solver::Clash::Rigid) {
    diagnostic << "; a type variable here stands for every type";
  } else if (actualText == expectedText) {
    diagnostic << "; these are different types of the same name";
  }
}

bool Generator::expect(Operation *op, Shape actual, Shape expected) {
  if (!expected || actual == expected || solver.unify(actual, expected))
    return true;
  if (ml::isPattern(op))
    reportClash(op, "this pattern matches values of type ", actual,
                " but a pattern was expected of type ", expected);
  else
    reportClash(op, "this expression has type ", actual,
                " but an expression was expected of type ", expected);
  return resolution;
}

bool Generator::expectHead(Operation *op, Node &node, const Head &head) {
  Shape shape = shapeOf(node), wanted = instance(head, shape);
  if (!(ml::isPattern(op) ? expect(op, wanted, shape)
                          : expect(op, shape, wanted)))
    return false;
  if (resolution && headOf(shape) != &head)
    node = solver.fresh(wanted);
  return true;
}

bool Generator::warns(Warning warning, Location loc) {
  return severityAt && !failed && !inLibrary &&
         severityAt(static_cast<unsigned>(warning), loc) != Severity::Off;
}

void Generator::warn(Warning warning, Location loc, const Twine &text) {
  // Each application of a functor has a copy of its body.
  auto number = static_cast<unsigned>(warning);
  if (!warns(warning, loc) || !warned.insert({loc, number}).second)
    return;
  failed = severityAt(number, loc) == Severity::Error;
  (failed ? emitError(loc) : emitWarning(loc))
      << text << " [-w " << number << "]";
}

void Generator::warnIfPartial(Location loc, Node discarded) {
  const Head *head = headOf(shapeOf(discarded));
  if (head && head->form == Head::Arrow)
    warn(Warning::PartialApplication, loc,
         "this function application is partial; maybe some arguments are "
         "missing");
}

void Generator::because(Location loc, Rule rule, StringRef name) {
  if (!tracing)
    return;
  flow::Cause cause{loc, rule, name, inLibrary || flow::isInLibrary(loc)};
  solver.origin = cause.isWorthTracing() ? causes.size() : 0;
  if (solver.origin)
    causes.push_back(cause);
}

StringRef Generator::nameOf(Value operand) {
  Operation *op = tracing ? operand.getDefiningOp() : nullptr;
  if (!op)
    return {};
  auto nth = [&](ArrayAttr names) {
    return cast<StringAttr>(names[cast<OpResult>(operand).getResultNumber()])
        .getValue();
  };
  return TypeSwitch<Operation *, StringRef>(op)
      .Case([&](ml::UseOp use) { return nameOf(use.getInput()); })
      .Case([](ml::GlobalOp global) { return displayName(global.getSymbol()); })
      .Case<ml::LetOp, ml::LetRecOp>(
          [&](auto let) { return nth(let.getNames()); })
      .Case<ml::SealOp, ml::ExternalOp, ml::FieldOp>(
          [](auto named) { return named.getName(); })
      .Default(StringRef());
}

//===----------------------------------------------------------------------===//
// Shapes and nodes
//===----------------------------------------------------------------------===//

Shape Generator::readType(Operation *op, Type type, TypeScope &scope) {
  if (Shape shape = reader.read(type, scope))
    return shape;
  error(op) << reader.problem;
  return solver.freshShape();
}

Shape Generator::readAnnotation(Operation *op, Type type) {
  if (isa<ml::PolyType>(type) && !declarations.nestsQuantifiers)
    error(op) << "only the variable of a `let` can be given a type scheme";
  TypeScope scope{.outer = itemScope};
  if (auto scheme = dyn_cast<ml::PolyType>(type))
    for (StringAttr name : scheme.getVars())
      scope.variables[name] = solver.freshShape();
  return readType(op, type, scope);
}

Declaration *Generator::declarationOf(Shape shape) {
  const Head *head = headOf(shape);
  return head ? head->declaration : nullptr;
}

Shape Generator::instance(const Head &head, Shape hint) {
  if (headOf(hint) == &head)
    return hint;
  SmallVector<Shape, 4> args(head.arity);
  for (Shape &arg : args)
    arg = solver.freshShape();
  return solver.makeShape(head, args);
}

Node Generator::slot(Node node, Slot name) {
  const Head *head = policy ? headOf(shapeOf(node)) : nullptr;
  std::optional<unsigned> index = head ? head->indexOf(name) : std::nullopt;
  return index ? solver.part(node, *index) : Node();
}

Node Generator::peek(Node node, Slot name) {
  // A trace needs the constraints that say nothing too, for their causes.
  if (tracing)
    return slot(node, name);
  std::optional<unsigned> index = headOf(shapeOf(node))->indexOf(name);
  return index ? solver.peek(node, *index) : Node();
}

Node Generator::guarded(Node node, Node level) {
  if (!level)
    return node;
  Node result = solver.fresh(shapeOf(node));
  solver.flow(node, result);
  solver.guard(level, result);
  return result;
}

void Generator::equate(Node a, Node b) {
  solver.flow(a, b);
  solver.flow(b, a);
}

Node Generator::literal(ml::LiteralKind kind) {
  return solver.bare(literalShapes[static_cast<size_t>(kind)]);
}

//===----------------------------------------------------------------------===//
// Variables
//===----------------------------------------------------------------------===//

void Generator::record(Value value, Node node) {
  typed.push_back({value, shapeOf(node)});
  if (query)
    watch(value, node);
}

void Generator::bind(Value value, Node node) {
  record(value, node);
  variables[value] = {node, {}, typed.back().shape};
}

Node Generator::read(Value value) {
  if (!polymorphic.empty())
    if (Definition *definition = polymorphic.lookup(value))
      return instantiateRecursive(definition->annotation, *definition);
  auto found = variables.find(value);
  if (found == variables.end())
    return poison();
  if (!found->second.scheme)
    return found->second.node;
  constexpr size_t instanceLimit = 100'000;
  size_t before = solver.countShapes();
  Node instance = solver.instantiate(found->second.scheme);
  if (solver.countShapes() - before > instanceLimit && value.getDefiningOp())
    error(value.getDefiningOp())
        << "the type of this definition is larger than the limit of "
        << instanceLimit << " parts";
  return instance;
}

/// The variable that an `ml.use` or `ml.global` reads; null for other ops.
Value Generator::resolve(Operation *use) {
  if (auto global = dyn_cast_or_null<ml::GlobalOp>(use))
    return exports.lookup(global.getSymbolAttr().getAttr());
  return isa_and_nonnull<ml::UseOp>(use) ? use->getOperand(0) : Value();
}

Node Generator::inferUse(Operation *op) {
  Value variable = resolve(op);
  if (!variable) {
    error(op) << "unbound value "
              << displayName(cast<ml::GlobalOp>(op).getSymbol());
    return poison();
  }
  because(op, Rule::Use, nameOf(op->getResult(0)));
  return infer(variable);
}

//===----------------------------------------------------------------------===//
// The walk
//===----------------------------------------------------------------------===//

Node Generator::infer(Value value, Shape expected) {
  if (failed)
    return expected ? solver.fresh(expected) : poison();
  Node node;
  if (isPending(value)) {
    checkLimits(value.getDefiningOp());
    node = inferExpression(value.getDefiningOp(), expected);
  } else {
    node = read(value);
    expect(*value.user_begin(), shapeOf(node), expected);
  }
  return failed && expected ? solver.fresh(expected) : node;
}

Node Generator::inferExpression(Operation *op, Shape expected) {
  // These two may replace their op, so they check and record for themselves.
  if (auto apply = dyn_cast<ml::ApplyOp>(op))
    return inferApply(apply, expected);
  if (auto constant = dyn_cast<ml::ConstOp>(op))
    return inferConst(constant, expected);
  Node node = dispatch(op, expected);
  if (hasInlineRecords && isa<ml::UseOp, ml::RecordOp>(op))
    checkInlineRecord(op, shapeOf(node), expected);
  expect(op, shapeOf(node), expected);
  record(op->getResult(0), node);
  return node;
}

Node Generator::dispatch(Operation *op, Shape expected) {
  return TypeSwitch<Operation *, Node>(op)
      .Case<ml::UseOp, ml::GlobalOp>([&](auto) { return inferUse(op); })
      .Case(
          [&](ml::ConstructOp each) { return inferConstruct(each, expected); })
      .Case([&](ml::FunOp each) { return inferFun(each, expected); })
      .Case([&](ml::IfOp each) { return inferIf(each, expected); })
      .Case([&](ml::MatchOp each) { return inferMatch(each, expected); })
      .Case([&](ml::TupleOp each) { return inferTuple(each, expected); })
      .Case([&](ml::FieldOp each) { return inferField(each); })
      .Case([&](ml::SetFieldOp each) { return inferSetField(each); })
      .Case([&](ml::RecordOp each) { return inferRecord(each, expected); })
      .Case(
          [&](ml::ListOp) { return inferCollection(op, *listHead, expected); })
      .Case([&](ml::ArrayOp) {
        return inferCollection(op, *arrayHead, expected);
      })
      .Case([&](ml::DoOp each) { return inferDo(each, expected); })
      .Case([&](ml::AnnotOp each) { return inferAnnot(each, expected); })
      .Case([&](ml::RaiseOp each) { return inferRaise(each); })
      .Case([&](ml::TryOp each) { return inferTry(each, expected); })
      .Case<ml::WhileOp, ml::ForOp>([&](auto) { return inferLoop(op); })
      .Case([&](ml::AssertOp each) { return inferAssert(each); })
      .Case([&](ml::TagOp each) { return inferTag(each, expected); })
      .Case([&](ml::LazyOp each) { return inferLazy(each, expected); })
      .Case([&](ml::NewtypeOp each) { return inferNewtype(each); })
      .Case([&](ml::CoerceOp each) { return inferCoerce(each); })
      .Case([&](ml::MarkOp each) { return inferMark(each, expected); })
      .Case([&](ml::FormatOp each) {
        // Building a format runs nothing of the program's.
        llvm::SaveAndRestore library(inLibrary, true);
        Block &body = each.getBody().front();
        Node format;
        collect([&] { format = inferYield(body, body.begin(), {}); });
        return format;
      });
}

void Generator::typeStatement(Operation *op) {
  if (ml::isExpression(op)) {
    if (isPending(op->getResult(0)))
      return;
    // Typing may replace the op, but not its users.
    OpOperand *use = op->use_empty() ? nullptr : &*op->use_begin();
    bool isCall = isa<ml::ApplyOp>(op);
    Location loc = op->getLoc();
    Node node = inferExpression(op, {});
    if (use)
      variables[use->get()] = {node};
    else if (isCall)
      warnIfPartial(loc, node);
    return;
  }
  TypeSwitch<Operation *>(op)
      .Case([&](ml::LetOp let) { typeLet(let); })
      .Case([&](ml::LetRecOp let) { typeLetRec(let); })
      .Case([&](ml::SealOp seal) { typeSeal(seal); })
      .Case<ml::ExternalOp, ml::AssumeOp>(
          [&](auto each) { typeDeclared(op, each.getDeclared()); })
      .Case([&](ml::CheckOp check) { typeCheck(check); })
      .Case([&](ml::ExportOp each) {
        exports[each.getSymbolAttr().getAttr()] = each.getVariable();
      })
      .Case([&](ml::NewExceptionOp each) {
        if (!declarations.findExtension(each.getSymbolAttr().getAttr()))
          error(op) << "unbound constructor " << each.getSymbol();
        // It takes the next serial number, which Printexc can read.
        perform(op, {stateOf("exception_count")});
      });
}

void Generator::typeStatements(Block &block, Block::iterator from) {
  for (Operation &op :
       llvm::make_early_inc_range(llvm::make_range(from, block.end()))) {
    if (failed)
      return;
    typeStatement(&op);
  }
}

Node Generator::inferYield(Block &block, Block::iterator from, Shape expected) {
  typeStatements(block, from);
  return infer(block.back().getOperand(0), expected);
}

bool Generator::typeSection(Region &items, bool isLibrary) {
  inLibrary = solver.terse = isLibrary;
  for (Operation &op : llvm::make_early_inc_range(items.getOps())) {
    if (failed)
      break;
    TypeScope scope{.rank = isa<ml::LetOp, ml::LetRecOp>(op) ? 1 : 0};
    itemScope = &scope;
    size_t first = typed.size();
    typed.push_back({});
    bool isLet = isa<ml::LetOp>(op);
    typeStatement(&op);
    if (!isLibrary && !failed)
      checkWeakVariables(isLet ? &op : nullptr, first);
  }
  itemScope = nullptr;
  inLibrary = solver.terse = false;
  return !failed;
}

static bool isExported(Value variable) {
  auto let = variable.getDefiningOp<ml::LetOp>();
  auto letRec = variable.getDefiningOp<ml::LetRecOp>();
  return (let && let.getExported()) || (letRec && letRec.getExported());
}

static void reportWeak(InFlightDiagnostic diagnostic, StringRef type) {
  diagnostic << "the type of this expression, " << type.str()
             << ", contains type variables that cannot be generalized";
}

bool Generator::resolveSection(Region &items, Resolution &found) {
  llvm::SaveAndRestore resolving(resolution, &found);
  size_t known = typed.size();
  typeSection(items, /*isLibrary=*/false);
  for (Typed &each : llvm::drop_begin(typed, known))
    if (each.scheme && isExported(each.value))
      resolvedExports.push_back(each);
  typed.resize(known);
  return !failed;
}

bool Generator::checkExports() {
  TypeWriter writer(declarations, solver, context);
  writer.namesWeak = true;
  auto findWeak = [](ml::VarType var) {
    return var.getName().getValue().starts_with("_weak")
               ? WalkResult::interrupt()
               : WalkResult::advance();
  };
  for (Typed &each : resolvedExports)
    if (each.value.getType().walk(findWeak).wasInterrupted() &&
        writer.mentionsWeak(each.shape))
      reportWeak(error(each.value.getDefiningOp()), writer.print(each.shape));
  return !failed;
}

bool Generator::attachTypes(bool allowWeak) {
  TypeWriter writer(declarations, solver, context);
  writer.namesWeak = true;
  for (auto item = typed.begin(); item != typed.end();) {
    auto end = std::find_if(item + 1, typed.end(),
                            [](Typed &each) { return !each.value; });
    writer.restartNames();
    // An item's variables come last, but take the first names.
    for (Typed &each : llvm::reverse(llvm::make_range(item + 1, end))) {
      if (!each.scheme) {
        each.value.setType(writer.write(each.shape));
        if (writer.collision && !std::exchange(failed, true))
          emitError(each.value.getLoc())
              << "the variant tags `" << writer.collision->first.getValue()
              << " and `" << writer.collision->second.getValue()
              << " have the same hash; change one of them";
        continue;
      }
      each.value.setType(
          writer.writeScheme(each.shape, solver.quantified(each.scheme)));
      if (!allowWeak && isExported(each.value) &&
          writer.mentionsWeak(each.shape))
        reportWeak(error(each.value.getDefiningOp()), writer.print(each.shape));
    }
    if (writer.tooDeep && !std::exchange(failed, true))
      emitError(end[-1].value.getLoc())
          << "a type here is nested more deeply than the limit of "
          << TypeWriter::depthLimit << " levels";
    item = end;
  }
  return !failed;
}
