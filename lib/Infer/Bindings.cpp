//===- Bindings.cpp - Typing let, and what it generalises -----------------===//

#include "Generator.h"
#include "sluice/Dialect/ML/IR/Foreign.h"

#include "llvm/ADT/TypeSwitch.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;

static bool isLocalLet(Operation *op) {
  return !isa<ml::ProgramOp, ml::LibraryOp>(op->getParentOp()) &&
         TypeSwitch<Operation *, bool>(op)
             .Case<ml::LetOp, ml::LetRecOp>(
                 [](auto let) { return !let.getItem(); })
             .Default(false);
}

/// Whether a `let` binds one variable, whose one use is in no other `let` that
/// binds any. One instance of its levels is then as good as a scheme.
static bool needsOneInstance(Operation *op) {
  if (op->getNumResults() != 1 || !op->hasOneUse())
    return false;
  // The bound keeps a deep nest of definitions linear.
  Operation *user = *op->user_begin();
  for (unsigned depth = 0; depth < 16 && isa<ml::UseOp>(*op->user_begin());
       ++depth) {
    if (user->getBlock() == op->getBlock())
      return true;
    user = user->getParentOp();
    if (isa<ml::LetOp, ml::LetRecOp>(user) && user->getNumResults())
      break;
  }
  return false;
}

void Generator::generalize(Operation *op, ArrayRef<Node> roots, Effect effect,
                           bool expansive) {
  SmallVector<Node, 2> kept;
  for (Node node : {effect.pc, effect.row})
    if (node)
      kept.push_back(node);
  size_t first = typed.size();
  for (auto [result, root] : llvm::zip(op->getResults(), roots))
    record(result, root);
  SmallVector<solver::Scheme, 2> schemes(roots.size());
  // Taken for expansive, a `let` with no variable of its own joins the one
  // around it. Plain data loses nothing by that, since nothing flows into it.
  if (policy && !expansive && !tracing && !query && isLocalLet(op)) {
    bool isUsedOnce = needsOneInstance(op), hasVariable = false,
         takesInput = false;
    expansive = llvm::none_of(roots, [&](Node root) {
      return mentions(shapeOf(root), [&](Shape part) {
        const Head *head = headOf(part);
        hasVariable |= !head;
        takesInput |=
            head &&
            llvm::any_of(head->parameters, [](const solver::Parameter &each) {
              return each.weak || each.variance > Variance::Covariant;
            });
        return (head && head->hasRow()) ||
               (takesInput && (hasVariable || !isUsedOnce));
      });
    });
  }
  solver.leaveLet(roots, kept, expansive, schemes);
  checkLimits(op);
  for (auto [index, scheme] : llvm::enumerate(schemes)) {
    typed[first + index].scheme = scheme;
    variables[op->getResult(index)] = {{}, scheme, typed[first + index].shape};
  }
  perform(op, effect);
}

Node Generator::confine(function_ref<Node()> body) {
  size_t first = effects.size();
  solver.enterLet();
  Node result = body();
  SmallVector<Node> kept = {result};
  for (auto [op, effect] : ArrayRef(effects).drop_front(first))
    for (Node node : {effect.pc, effect.row})
      if (node)
        kept.push_back(node);
  solver.leaveLet({}, kept, /*expansive=*/true, {});
  return result;
}

//===----------------------------------------------------------------------===//
// Definitions with a scheme: `let f : 'a. t = ...`
//===----------------------------------------------------------------------===//

static ml::AnnotOp schemeAnnotation(Value value) {
  while (auto mark = value.getDefiningOp<ml::MarkOp>())
    value = mark.getInput();
  auto annotation = value.getDefiningOp<ml::AnnotOp>();
  return annotation && isa<ml::PolyType>(annotation.getDeclared())
             ? annotation
             : ml::AnnotOp();
}

/// Whether the value restriction has left each of a written scheme's variables
/// in the inferred one.
static bool keepsVariables(solver::Solver &solver, solver::Scheme scheme,
                           ArrayRef<Shape> written) {
  return llvm::all_of(written, [&](Shape variable) {
    return llvm::is_contained(solver.quantified(scheme),
                              solver.representative(variable));
  });
}

void Generator::openDefinition(Definition &definition, Value value) {
  definition.annotation = schemeAnnotation(value);
  if (!definition.annotation)
    return;
  auto scheme = cast<ml::PolyType>(definition.annotation.getDeclared());
  definition.scope.outer = itemScope;
  for (StringAttr var : scheme.getVars())
    definition.rigid.push_back(definition.scope.variables[var] =
                                   solver.rigidShape(Kind::Type));
  definition.node =
      solver.fresh(readType(definition.annotation, scheme, definition.scope));
  applyMarks(definition.annotation, scheme, definition.node);
}

void Generator::inferDefinition(Definition &definition, Value value) {
  llvm::SaveAndRestore open(openAnnotation, definition.annotation);
  Node node = infer(value, shapeOf(definition.node));
  because(value.getLoc(), Rule::Copy);
  solver.flow(node, definition.node);
}

void Generator::closeDefinition(Definition &definition) {
  auto isRigid = [&](Shape shape) {
    return llvm::any_of(definition.rigid, [&](Shape rigid) {
      return solver.representative(rigid) == shape;
    });
  };
  if (!definition.annotation)
    return;
  // The variables that the scheme leaves free may not stand for its own.
  bool escapes = llvm::any_of(definition.scope.anonymous, [&](Shape free) {
    return mentions(free, isRigid);
  });
  definition.annotation.getDeclared().walk([&](ml::VarType var) {
    if (Shape free = itemScope->variables.lookup(var.getName());
        free && !definition.scope.variables.contains(var.getName()))
      escapes |= mentions(free, isRigid);
  });
  for (Shape rigid : definition.rigid)
    escapes |= !solver.release(rigid);
  if (escapes)
    mismatch(definition.annotation)
        << "this definition is less general than its type scheme";

  // A comparison or a release inside the definition sees only what a variable
  // is at the outermost call, so the recursion may not put more in it.
  solver::Traits traits = holdsFunction | (survey.releases ? holdsMutable : 0);
  for (auto [index, instance] : llvm::enumerate(definition.instances)) {
    Shape own = solver.representative(
        definition.rigid[index % definition.rigid.size()]);
    if (policy && mentions(instance, [&](Shape part) {
          return headOf(part) ? (headOf(part)->traits & traits) != 0
                              : part != own;
        }))
      refuseIf(definition.annotation, instance, traits,
               "polymorphic recursion at a function type, or with a release at "
               "a mutable one, is not supported with flow marks");
  }
}

/// Shapes are polymorphic in a recursive use, but levels are not.
Node Generator::instantiateRecursive(Operation *op, Definition &definition) {
  auto scheme = cast<ml::PolyType>(definition.annotation.getDeclared());
  TypeScope scope{.outer = itemScope, .anonymous = definition.scope.anonymous};
  Conversion conversion{op};
  for (auto [var, rigid] : llvm::zip(scheme.getVars(), definition.rigid)) {
    definition.instances.push_back(scope.variables[var] = solver.freshShape());
    conversion.quantified.push_back(
        {rigid, solver.fresh(scope.variables[var])});
  }
  Node use = solver.fresh(readType(op, scheme, scope));
  if (policy)
    convert(definition.node, use, conversion);
  return use;
}

//===----------------------------------------------------------------------===//
// let and let rec
//===----------------------------------------------------------------------===//

/// How many parameters a value is written with; 0 if it is no `fun`.
static uint16_t countParameters(Value value) {
  auto fun = value.getDefiningOp<ml::FunOp>();
  return fun ? std::min<unsigned>(fun.getBody().getNumArguments(), UINT16_MAX)
             : 0;
}

void Generator::typeLet(ml::LetOp op) {
  Block &block = op.getValue().front();
  solver.enterLet();
  TypeScope ownScope{.rank = solver.rank()};
  llvm::SaveAndRestore scope(itemScope, op.getItem() ? &ownScope : itemScope);

  Definition definition;
  openDefinition(definition, block.back().getOperand(0));
  PatternState state;
  Effect forcing;
  bool isTotal = op.getPattern().empty();
  if (!op.getPattern().empty()) {
    if (!definition.node)
      definition.node = poison();
    forcing = collect(
        [&] { typePatterns(op.getPattern().front(), definition.node, state); });
    if (!failed)
      settleTags(op.getPattern().getArgument(0), state);
    isTotal = warnAboutCases(op, op.getPattern());
  }
  Effect effect = collect([&] {
    typeStatements(block, block.begin());
    if (definition.node)
      inferDefinition(definition, block.back().getOperand(0));
    else
      definition.node = infer(block.back().getOperand(0));
    // Forcing may come before or after a failed test.
    perform(&block.back(), forcing);
    if (forcing.pc) {
      state.tests.push_back(forcing.row);
      for (Node level : state.tests)
        solver.guard(level, forcing.pc);
    }
    if (policy && !failed && !isTotal &&
        isPartial(op.getPattern().getArgument(0)))
      raiseIf(&block.back(), "Match_failure", state.tests);
  });
  closeDefinition(definition);
  if (Value value = block.back().getOperand(0);
      !op.getNumResults() &&
      op.getPattern().front().without_terminator().empty() &&
      value.getDefiningOp<ml::ApplyOp>())
    warnIfPartial(value.getLoc(), definition.node);

  SmallVector<Node, 2> roots;
  if (op.getPattern().empty()) {
    roots.push_back(definition.node);
  } else {
    // No branch follows for the tests to guard, so they guard the variables.
    because(op, Rule::Branch);
    Node tested = state.tests.empty() ? Node() : atom();
    for (Node level : state.tests)
      solver.guard(level, tested);
    because(op, Rule::Copy);
    for (Value variable : op.getPattern().front().back().getOperands())
      roots.push_back(guarded(read(variable), tested));
  }
  bool expansive = !failed && (forcing.pc || isExpansive(op.getValue()));
  generalize(op, roots, effect, expansive);

  if (expansive && op.getNumResults() == 1 &&
      !keepsVariables(solver, schemeOf(op.getResult(0)), definition.rigid))
    mismatch(definition.annotation)
        << "this definition is less general than its type scheme";
  if (policy && !tracing && op.getPattern().empty() && !definition.annotation)
    variables[op.getResult(0)].parameters =
        countParameters(block.back().getOperand(0));
  // Another name for a primitive is still that primitive.
  if (op.getPattern().empty() && !failed)
    if (Value same = resolve(block.back().getOperand(0).getDefiningOp())) {
      Variable original = variables.lookup(same);
      variables[op.getResult(0)].primitive = original.primitive;
      variables[op.getResult(0)].declared = original.declared;
    }
}

/// What a definition's text says of its type before it is typed. A recursive
/// call needs the labels.
Shape Generator::approximate(Value value) {
  if (auto annotation = value.getDefiningOp<ml::AnnotOp>())
    if (!isa<ml::PolyType>(annotation.getDeclared()))
      return readAnnotation(annotation, annotation.getDeclared());
  auto fun = value.getDefiningOp<ml::FunOp>();
  if (!fun || !isPending(value))
    return solver.freshShape();
  Shape shape = approximate(ml::getYielded(fun.getBody()));
  for (unsigned i = fun.getBody().getNumArguments(); i--;) {
    StringAttr label = labelAt(fun.getLabelsAttr(), i);
    Shape param = label.getValue().starts_with("?") ? instance(*optionHead)
                                                    : solver.freshShape();
    shape = solver.makeShape(declarations.arrow(label), {param, shape});
  }
  return shape;
}

void Generator::typeLetRec(ml::LetRecOp op) {
  Block &block = op.getDefinitions().front();
  Operation &yield = block.back();
  solver.enterLet();
  TypeScope ownScope{.rank = solver.rank()};
  llvm::SaveAndRestore scope(itemScope, op.getItem() ? &ownScope : itemScope);

  SmallVector<Definition, 1> definitions(op.getNumResults());
  SmallVector<Node, 2> roots;
  for (auto [definition, variable, value] :
       llvm::zip(definitions, block.getArguments(), yield.getOperands())) {
    openDefinition(definition, value);
    if (definition.annotation)
      polymorphic[variable] = &definition;
    else
      definition.node = solver.fresh(approximate(value));
    bind(variable, definition.node);
    if (!tracing)
      variables[variable].parameters = countParameters(value);
    roots.push_back(definition.node);
  }
  Effect effect = collect([&] {
    typeStatements(block, block.begin());
    for (auto [index, definition] : llvm::enumerate(definitions))
      inferDefinition(definition, yield.getOperand(index));
  });
  // The back end may compute the definitions in another order.
  if (definitions.size() > 1)
    solver.guard(effect.row, effect.pc);
  for (auto [definition, variable] :
       llvm::zip(definitions, block.getArguments())) {
    closeDefinition(definition);
    polymorphic.erase(variable);
  }
  bool expansive = !failed && isExpansive(op.getDefinitions());
  generalize(op, roots, effect, expansive);
  for (auto [variable, result] :
       llvm::zip(block.getArguments(), op.getResults()))
    if (policy)
      variables[result].parameters = variables.lookup(variable).parameters;
  for (auto [definition, result] : llvm::zip(definitions, op.getResults()))
    if (expansive &&
        !keepsVariables(solver, schemeOf(result), definition.rigid))
      mismatch(definition.annotation)
          << "this definition is less general than its type scheme";
}

/// An `ml.external` or an `ml.assume`.
void Generator::typeDeclared(Operation *op, Type declared) {
  solver.enterLet();
  TypeScope scope;
  Node node = solver.fresh(readType(op, declared, scope));
  const Primitive *primitive = nullptr;
  if (auto external = dyn_cast<ml::ExternalOp>(op)) {
    primitive = &findPrimitive(external.getPrimitive(),
                               op->hasAttr(ml::foreign::pureAttrName));
    if (policy)
      constrainPrimitive(op, *primitive, node);
  }
  applyMarks(op, declared, node);
  generalize(op, node, {}, /*expansive=*/false);
  if (!declarations.hasMarks(declared)) {
    variables[op->getResult(0)].primitive = primitive;
    variables[op->getResult(0)].declared = declared;
  }
}

void Generator::typeCheck(ml::CheckOp op) {
  llvm::SaveAndRestore muted(solver.muted, true);
  Block &items = op.getItems().front();
  collect([&] { typeStatements(items, items.begin()); });
}

//===----------------------------------------------------------------------===//
// Local types
//===----------------------------------------------------------------------===//

Node Generator::inferNewtype(ml::NewtypeOp op) {
  Declaration *declaration =
      declarations.findType(op.getSymbolAttr().getAttr());
  if (!declaration || declaration->role != Declaration::Newtype ||
      declaration->local) {
    error(op) << "`" << op.getSymbol() << "` is not a locally abstract type";
    return poison();
  }
  return confine([&] {
    Shape rigid = solver.rigidShape(Kind::Type);
    llvm::SaveAndRestore local(declaration->local, solver.fresh(rigid));
    Block &body = op.getBody().front();
    Node result;
    perform(op, collect([&] { result = inferYield(body, body.begin(), {}); }));
    if (!solver.release(rigid))
      mismatch(op) << "the type " << displayName(op.getSymbol())
                   << " would escape its scope";
    return result;
  });
}

Node Generator::inferDo(ml::DoOp op, Shape expected) {
  Block &body = op.getBody().front();
  size_t first = typed.size();
  Node result;
  perform(op,
          collect([&] { result = inferYield(body, body.begin(), expected); }));
  ArrayAttr hidden = op.getHiddenAttr();
  if (!hidden || hidden.empty() || failed)
    return result;

  auto checkEscape = [&](Operation *at, Shape shape) {
    mentions(shape, [&](Shape part) {
      Declaration *type = declarationOf(part);
      if (type && llvm::is_contained(hidden, FlatSymbolRefAttr::get(
                                                 type->op.getSymNameAttr())))
        error(at) << "the type " << displayName(type->op.getSymName())
                  << " would escape its scope";
      return failed;
    });
  };
  // A local type may get out in the result, or in a variable from outside.
  for (const Typed &each : ArrayRef(typed).drop_front(first)) {
    auto use = each.value.getDefiningOp<ml::UseOp>();
    if (!use || op->isAncestor(use.getInput().getParentBlock()->getParentOp()))
      continue;
    if (Shape outer = variables.lookup(use.getInput()).shape)
      checkEscape(use, outer);
  }
  checkEscape(op, shapeOf(result));
  return result;
}
