//===- Functions.cpp - Lowering variables, closures and applications ------===//

#include "Lowering/Foreign.h"
#include "Lowering/Primitives.h"
#include "Lowering/TermLowering.h"
#include "Support/Marks.h"
#include "sluice/Dialect/ML/IR/Hints.h"

using namespace mlir;

namespace sluice::ml::lowering {

//===----------------------------------------------------------------------===//
// Variables
//===----------------------------------------------------------------------===//

Binding Binding::get(Value value) {
  if (Attribute constant = getConstant(value))
    return {.constant = constant};
  auto closure = value.getDefiningOp<fo::ClosureOp>();
  if (!closure)
    return {.value = value};
  return {.value = value,
          .callee = closure.getCalleeAttr(),
          .arity = closure.getArity(),
          .captureCount = unsigned(closure.getCaptures().size()),
          .captures = llvm::to_vector<0>(closure.getCaptures())};
}

/// The name that the program gives a variable, for a symbol.
static StringRef getHint(Value variable) {
  auto result = dyn_cast<OpResult>(variable);
  ArrayAttr names;
  if (auto let = variable.getDefiningOp<LetOp>())
    names = let.getNames();
  else if (auto let = variable.getDefiningOp<LetRecOp>())
    names = let.getNames();
  return names ? cast<StringAttr>(names[result.getResultNumber()]).getValue()
               : "value";
}

void TermLowering::bind(Value term, Value value) {
  if (term.use_empty())
    return;
  if (isa<ProgramOp>(term.getParentBlock()->getParentOp()))
    return bindGlobal(getName(term), value, getHint(term));
  if (b.program.optimise) {
    Shape shape = representation.getShape(term.getType());
    b.unwrapEarly(value, shape);
    // The tag shows a parameter to be an integer wherever it is passed on.
    if (shape == Shape::Immediate && isa<BlockArgument>(term))
      value = b.tag(b.untag(value));
  }
  bindings[getName(term)] = Binding::get(value);
}

void TermLowering::bindGlobal(Name name, Value value, StringRef hint) {
  Binding binding = Binding::get(value);
  if (!binding.constant) {
    binding.global = b.program.symbols.addGlobal(hint, b.valueType, b.getLoc());
    fo::GlobalStoreOp::create(b, binding.global.getSymName(), value);
    binding.value = nullptr;
    binding.captures.clear();
  }
  globals.bindings[name] = std::move(binding);
}

const Binding &TermLowering::lookUp(Name name) {
  auto local = bindings.find(name);
  if (local != bindings.end())
    return local->second;
  auto [global, isNew] = globals.bindings.try_emplace(name);
  if (isNew) {
    emitError(b.getLoc(), "a local exception is used outside its scope");
    globals.failed = true;
    global->second.constant = fo::getIntAttr(b.getContext(), 0);
  }
  return global->second;
}

Value TermLowering::read(const Binding &binding) {
  if (binding.constant)
    return b.constant(binding.constant);
  if (fo::GlobalOp global = binding.global)
    return fo::GlobalLoadOp::create(b, b.valueType, global.getSymName());
  return binding.value;
}

static std::optional<Primitive> getPrimitive(Value term) {
  auto external = skipUses(term).getDefiningOp<ExternalOp>();
  return external ? findPrimitive(external.getPrimitive()) : std::nullopt;
}

Value TermLowering::get(Value term) {
  if (std::optional<Primitive> primitive = getPrimitive(term))
    return getPrimitiveClosure(b, *primitive, term.getType());
  if (auto external = skipUses(term).getDefiningOp<ExternalOp>())
    return getForeignClosure(b, external);
  return read(lookUp(getName(term)));
}

SmallVector<Value> TermLowering::get(ValueRange terms) {
  return llvm::map_to_vector(terms, [&](Value term) { return get(term); });
}

//===----------------------------------------------------------------------===//
// Applications
//===----------------------------------------------------------------------===//

/// A closure that is only good for applying. If its code is known it is made
/// anew, to show the emitter that code, and dies once the call is direct.
Value TermLowering::getCallee(Value term) {
  if (skipUses(term).getDefiningOp<ExternalOp>())
    return get(term);
  const Binding &binding = lookUp(getName(term));
  if (!binding.callee)
    return read(binding);
  auto captures = binding.captures;
  if (captures.empty()) {
    b.program.symbols.getFunction(binding.callee)
        ->setAttr(fixedCapturesAttrName, b.getUnitAttr());
    Value closure = read(binding);
    for (unsigned i = 0; i < binding.captureCount; ++i)
      captures.push_back(b.make<fo::CaptureOp>(closure, i, fo::Kind::Pointer));
  }
  return b.closure(binding.callee, captures, binding.arity);
}

/// Whether all that is asked of the result of `op` is whether it is 0.
static bool isOnlyTestedForZero(ApplyOp op) {
  auto test = dyn_cast_if_present<ApplyOp>(op->hasOneUse() ? *op->user_begin()
                                                           : nullptr);
  if (!test || test.getArgs().size() != 2 || test.getArgs()[0] != op)
    return false;
  std::optional<Primitive> primitive = getPrimitive(test.getCallee());
  auto other = test.getArgs()[1].getDefiningOp<ConstOp>();
  return (primitive == Primitive::Equal || primitive == Primitive::NotEqual) &&
         other && other.getValue() == Builder(op).getI64IntegerAttr(0);
}

Value TermLowering::lowerApply(ApplyOp op) {
  SmallVector<Value> values = get(op.getArgs());
  ValueRange arguments = values;
  // Equality is quicker to decide than order.
  if (b.program.optimise && values.size() == 2 &&
      getPrimitive(op.getCallee()) == Primitive::Compare &&
      isOnlyTestedForZero(op) &&
      isTotallyOrdered(representation, op.getArgs()[0].getType()))
    return emitPrimitive(b, Primitive::NotEqual, op.getCallee().getType(),
                         arguments);
  if (std::optional<Primitive> primitive = getPrimitive(op.getCallee())) {
    size_t arity = getInfo(*primitive).getParameters().size();
    if (arguments.size() >= arity)
      return b.apply(emitPrimitive(b, *primitive, op.getCallee().getType(),
                                   arguments.take_front(arity)),
                     arguments.drop_front(arity));
  }
  return b.apply(getCallee(op.getCallee()), arguments);
}

//===----------------------------------------------------------------------===//
// Functions
//===----------------------------------------------------------------------===//

void TermLowering::capture(Name name, bool escapes, Environment &environment) {
  if (!bindings.contains(name))
    return;
  // Taking over a callee's captures spares its closure, and a read of each.
  // The limit keeps a chain of functions from capturing ever more.
  constexpr size_t mostCapturesTakenOver = 8;
  Binding binding = bindings[name];
  if (binding.value && (escapes || binding.captures.empty() ||
                        binding.captures.size() > mostCapturesTakenOver))
    binding.captures.clear();
  else
    binding.value = nullptr;

  if (binding.value)
    environment.captures.insert(binding.value);
  for (Value each : binding.captures)
    if (!getConstant(each))
      environment.captures.insert(each);
  environment.bindings.emplace_back(name, std::move(binding));
}

/// A suspension is a function of `()`.
static unsigned getArity(Operation *op) {
  return std::max(op->getRegion(0).getNumArguments(), 1u);
}

fo::FuncOp TermLowering::declareFunction(Operation *op, StringRef hint,
                                         const Environment &environment) {
  fo::FuncOp function = b.program.addFunction(
      hint, environment.captures.size() + getArity(op), op->getLoc());
  for (StringRef name : {inlineAttrName, traversalAttrName})
    copyHint(op, function, name);
  return function;
}

void TermLowering::defineFunction(fo::FuncOp function, Operation *op,
                                  const Environment &environment) {
  // On the heap, since functions may nest thousands deep.
  auto inner = std::make_unique<TermLowering>(b.program, globals, function);
  DenseMap<Value, Value> parameters;
  for (auto [capture, parameter] :
       llvm::zip(environment.captures, function.getArguments())) {
    bool isTagged = b.program.optimise && fo::isImmediate(capture);
    parameters[capture] =
        isTagged ? inner->b.tag(inner->b.untag(parameter)) : parameter;
  }
  for (auto [name, binding] : environment.bindings) {
    binding.value = parameters.lookup(binding.value);
    for (Value &each : binding.captures) {
      Attribute constant = getConstant(each);
      each = constant ? inner->b.constant(constant) : parameters.at(each);
    }
    inner->bindings[name] = std::move(binding);
  }
  Region &body = op->getRegion(0);
  for (auto [variable, parameter] : llvm::zip(
           body.getArguments(),
           function.getArguments().drop_front(environment.captures.size())))
    inner->bind(variable, parameter);
  inner->lowerInto(body, {});
  inner->b.finish();
}

Value TermLowering::lowerFunction(Operation *op) {
  Environment environment;
  for (auto [name, escapes] : globals.freeVariables.get(op))
    capture(name, escapes, environment);
  auto let = dyn_cast<LetOp>(op->getParentOp());
  bool isNamed = let && let.getPattern().empty() &&
                 getYielded(let.getValue()) == op->getResult(0);
  fo::FuncOp function = declareFunction(
      op, isNamed ? getHint(let.getResult(0)) : op->getName().stripDialect(),
      environment);
  defineFunction(function, op, environment);
  return b.closure(SymbolRefAttr::get(function),
                   environment.captures.getArrayRef(), getArity(op));
}

} // namespace sluice::ml::lowering
