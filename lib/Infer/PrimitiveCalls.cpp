//===- PrimitiveCalls.cpp - Typing the calls of primitives ----------------===//
//
// A full application takes the primitive's flows directly, so arithmetic and
// array accesses make no function types.
//
//===----------------------------------------------------------------------===//

#include "Generator.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;
using solver::LabelSet;
using Place = Primitive::Place;
using Flow = Primitive::Flow;

Node Generator::stateOf(StringRef name) {
  if (!policy)
    return {};
  Node &state = states[name];
  if (!state)
    state =
        name == "uncaught"
            ? solver.fresh(exnShape, 0)
            : solver.freshAtom(
                  name.starts_with("raised") ? Kind::AtomRow : Kind::Atom, 0);
  return state;
}

namespace sluice::infer {

/// Gives one call of a primitive its constraints.
class PrimitiveCall {
public:
  PrimitiveCall(Generator &generator, Operation *op, ArrayRef<Node> args,
                Node result)
      : generator(generator), solver(generator.solver), op(op), args(args),
        result(result) {}

  void apply(const Flow &flow);
  Effect effect;

private:
  Node pc() { return effect.pc = effect.pc ? effect.pc : generator.atom(); }
  Node raised() {
    return effect.row = effect.row ? effect.row : generator.row();
  }
  Node nodeAt(const Place &place);
  Node source(const Place &place);
  Node target(const Place &place);
  bool sameShape(Shape first, Shape second);
  void addOutcomes(SmallVectorImpl<Node> &sources);
  void explain(const Place &target);
  void call(Node function, Node arg);

  Generator &generator;
  solver::Solver &solver;
  Operation *op;
  ArrayRef<Node> args;
  Node result;
};

} // namespace sluice::infer

/// Null if the declared type has no such part.
Node PrimitiveCall::nodeAt(const Place &place) {
  Node node = place.kind == Place::Result    ? result
              : place.kind == Place::Context ? pc()
              : place.kind == Place::Raised  ? raised()
              : place.kind == Place::State   ? generator.stateOf(place.name)
              : place.index < args.size()    ? args[place.index]
                                             : Node();
  if (!node || place.path.empty())
    return node;
  if (place.path != "e" && place.path != "f")
    return generator.slot(node, static_cast<Slot>(place.path[0]));
  const Head *head = generator.headOf(solver.shapeOf(node));
  unsigned index = place.path == "f";
  return head && index < head->arity && head->form != Head::Variant
             ? solver.part(node, index)
             : Node();
}

Node PrimitiveCall::source(const Place &place) {
  if (place.kind != Place::Channel)
    return nodeAt(place);
  Node level = generator.atom();
  generator.because(op, Rule::Channel, place.name);
  solver.atLeast(level, generator.policy->channelLevel(place.name));
  return level;
}

Node PrimitiveCall::target(const Place &place) {
  bool inRow = place.kind != Place::State && !place.name.empty();
  if (!inRow)
    return nodeAt(place);
  Node level = generator.atom();
  if (place.kind == Place::Channel) {
    generator.because(op, Rule::Channel, place.name);
    solver.atMost(level, generator.policy->writeBound(place.name));
    return level;
  }
  Label label =
      place.name == "exit" ? exitLabel : generator.labelOf(place.name);
  generator.because(op, Rule::Raise, place.name);
  bool ownRow = place.kind == Place::Occurrence || place.kind == Place::Payload;
  solver.flowAt(level, ownRow ? raised() : nodeAt(place),
                LabelSet::only(label + (place.kind == Place::Payload)));
  return level;
}

bool PrimitiveCall::sameShape(Shape first, Shape second) {
  llvm::SmallDenseSet<std::pair<uint32_t, uint32_t>> assumed;
  for (SmallVector<std::pair<Shape, Shape>> worklist = {{first, second}};
       !worklist.empty();) {
    auto [a, b] = worklist.pop_back_val();
    a = solver.representative(a);
    b = solver.representative(b);
    if (a == b || !assumed.insert({a.id, b.id}).second)
      continue;
    const Head *head = generator.headOf(a);
    if (!head || head != generator.headOf(b))
      return false;
    if (!head->hasRow()) {
      for (unsigned i = 0; i < head->arity; ++i)
        worklist.push_back({solver.argument(a, i), solver.argument(b, i)});
      continue;
    }
    auto read = [&](Shape shape,
                    SmallVectorImpl<std::pair<Label, Shape>> &row) {
      Shape tail = solver.entries(solver.argument(shape, 0), row);
      llvm::erase_if(row, [&](auto entry) {
        const Head *presence =
            solver.head(entry.second)
                ? generator.headOf(solver.argument(entry.second, 0))
                : nullptr;
        return presence && presence->form == Head::Absent;
      });
      return tail ? solver.representative(tail) : tail;
    };
    SmallVector<std::pair<Label, Shape>> left, right;
    if (read(a, left) != read(b, right) ||
        !llvm::equal(llvm::make_first_range(left),
                     llvm::make_first_range(right)))
      return false;
    for (auto [one, other] : llvm::zip(left, right))
      worklist.push_back({one.second, other.second});
  }
  return true;
}

void PrimitiveCall::addOutcomes(SmallVectorImpl<Node> &sources) {
  // A recursive type has no last part.
  constexpr size_t mostParts = 256;
  SmallVector<Node> parts(args);
  for (size_t i = 0; i < parts.size(); ++i) {
    Shape shape = solver.shapeOf(parts[i]);
    const Head *head = generator.headOf(shape);
    bool isFunction = head && head->form == Head::Arrow;
    if (!head || head->hasRow() || i >= mostParts ||
        (!isFunction && head->traits & holdsFunction && head->name != "exn")) {
      if (generator.survey.marked)
        generator.refuseIf(op, shape, holdsFunction,
                           "C code is given a value that may hide a function; "
                           "pass the function itself");
      continue;
    }
    for (unsigned index = isFunction; index < head->arity; ++index)
      parts.push_back(solver.part(parts[i], index));
    if (isFunction)
      sources.append({parts.back(), generator.slot(parts[i], Slot::Raises)});
  }
}

void PrimitiveCall::explain(const Place &target) {
  if (!generator.tracing)
    return;
  auto apply = dyn_cast<ml::ApplyOp>(op);
  StringRef name = apply ? generator.nameOf(apply.getCallee()) : "";
  bool isArgument =
      target.kind == Place::Argument && target.index < args.size();
  if (isArgument && (target.path == "w" || target.path == "b"))
    return generator.because(op, Rule::Write, name);
  if (isArgument && (target.path == "e" || target.path == "c"))
    return generator.because(
        op, Rule::Store,
        apply ? generator.nameOf(apply.getArgs()[target.index]) : "");
  if (target.kind == Place::Channel && apply)
    return generator.because(op, Rule::Write, name);
  if (auto external = dyn_cast<ml::ExternalOp>(op);
      external && target.kind == Place::Channel && !generator.inLibrary)
    return generator.because(op, Rule::Write, external.getName());
  if (target.kind != Place::Result)
    return generator.because(op, Rule::Copy);
  if (name == "!" || name == "Array.get")
    return generator.because(op, Rule::Load,
                             generator.nameOf(apply.getArgs()[0]));
  generator.because(op, Rule::Operand, name);
}

void PrimitiveCall::call(Node function, Node arg) {
  const Head *head =
      function && arg ? generator.headOf(solver.shapeOf(function)) : nullptr;
  if (!head || head->form != Head::Arrow)
    return;
  Node which = generator.slot(function, Slot::Own),
       context = generator.slot(function, Slot::Context);
  solver.flow(arg, solver.part(function, 0));
  solver.flow(solver.part(function, 1), result);
  solver.guard(which, result);
  solver.flow(which, context);
  solver.flow(pc(), context);
  solver.flow(generator.slot(function, Slot::Raises), raised());
}

void PrimitiveCall::apply(const Flow &flow) {
  generator.because(op, Rule::Copy);
  if (flow.kind == Flow::Calls)
    return call(nodeAt(flow.from[0]), nodeAt(flow.to[0]));
  if (flow.kind == Flow::Forces) {
    if (args.empty() ||
        generator.headOf(solver.shapeOf(args[0])) != generator.lazyHead)
      return;
    effect = generator.collect(
        [&] { solver.flow(generator.force(op, args[0]), result); });
    return;
  }

  SmallVector<Node, 4> sources;
  for (const Place &place : flow.from)
    if (place.kind == Place::AllArguments && !place.path.empty())
      addOutcomes(sources);
    else if (place.kind == Place::AllArguments)
      llvm::append_range(sources, args);
    else
      sources.push_back(source(place));

  if (flow.kind == Flow::GuardsIfFunction && !args.empty()) {
    Shape shape = solver.shapeOf(args[0]);
    if (const Head *head = generator.headOf(shape);
        head && !head->arity && !(head->traits & holdsFunction))
      return;
    Node content = generator.atom();
    sources.push_back(pc());
    for (Node each : sources)
      solver.guard(each, content);
    Node raises = target(flow.to[0]);
    solver.flowIf(shape, holdsFunction, content, raises);
    return;
  }

  for (const Place &place : flow.to) {
    Node to = target(place);
    explain(place);
    if (place.kind == Place::Occurrence)
      solver.flow(pc(), to);
    for (auto [index, from] : llvm::enumerate(sources)) {
      if (!from || !to || from == to)
        continue;
      // Levels and rows are always related strongly; types, if the declaration
      // makes them the same.
      auto isType = [](const Place &each) {
        return each.path == "e" || each.path == "f" ||
               (each.path.empty() &&
                (each.kind == Place::Argument || each.kind == Place::Result));
      };
      if (flow.kind == Flow::Becomes &&
          (!isType(place) ||
           sameShape(solver.shapeOf(from), solver.shapeOf(to))))
        solver.flow(from, to);
      else
        solver.guard(from, to);
    }
  }
}

bool Generator::isConstantCall(Operation *op) {
  auto apply = dyn_cast<ml::ApplyOp>(op);
  Value callee =
      apply && inLibrary ? resolve(apply.getCallee().getDefiningOp()) : Value();
  const Primitive *primitive =
      callee ? variables.lookup(callee).primitive : nullptr;
  return primitive && primitive->isConstant;
}

static bool isNonZeroLiteral(Value value) {
  auto constant = value.getDefiningOp<ml::ConstOp>();
  auto number =
      constant ? dyn_cast<IntegerAttr>(constant.getValue()) : IntegerAttr();
  return number && number.getInt() != 0;
}

void Generator::applyPrimitive(Operation *op, const Primitive &primitive,
                               ArrayRef<Node> args, Node result) {
  auto apply = dyn_cast<ml::ApplyOp>(op);
  PrimitiveCall call(*this, op, args, result);
  for (const Flow &flow : primitive.flows)
    if (!apply || flow.to[0].name != "Division_by_zero" ||
        !isNonZeroLiteral(apply.getArgs().back()))
      call.apply(flow);
  perform(op, call.effect);
}

void Generator::constrainPrimitive(Operation *op, const Primitive &primitive,
                                   Node function) {
  SmallVector<Node> args;
  Node arrow;
  for (Type type = cast<ml::ExternalOp>(op).getDeclared();
       isa<ml::ArrowType>(type) && !failed;
       type = cast<ml::ArrowType>(type).getResult()) {
    arrow = function;
    args.push_back(solver.part(arrow, 0));
    function = solver.part(arrow, 1);
  }
  Effect effect =
      collect([&] { applyPrimitive(op, primitive, args, function); });
  if (arrow) {
    solver.flow(slot(arrow, Slot::Context), effect.pc);
    solver.flow(effect.row, slot(arrow, Slot::Raises));
  }
}

/// The result of arithmetic in which all operands but one are literals: that
/// operand. Null for any other call.
static Node findSoleSource(solver::Solver &solver, const Primitive &primitive,
                           ArrayRef<Node> args, Shape result) {
  if (primitive.flows.size() != 1)
    return {};
  const Flow &flow = primitive.flows[0];
  const Head *head = headOf(solver, result);
  if (flow.kind != Flow::Guards || flow.from.size() != 1 ||
      flow.to.size() != 1 || flow.from[0].kind != Place::AllArguments ||
      !flow.from[0].path.empty() || flow.to[0].kind != Place::Result ||
      !flow.to[0].path.empty() || !flow.to[0].name.empty() || !head ||
      head->parameters.size() != 1 || head->indexOf(Slot::Own) != 0u)
    return {};
  Node source;
  for (Node arg : args) {
    if (headOf(solver, solver.shapeOf(arg)) != head ||
        (solver.peek(arg, 0) && std::exchange(source, arg)))
      return {};
  }
  return source ? source : solver.bare(result);
}

Node Generator::inferPrimitiveCall(ml::ApplyOp op, const Variable &callee,
                                   Shape &calleeShape) {
  TypeScope scope;
  Shape shape = calleeShape = readType(op, callee.declared, scope);
  typed.push_back({op.getCallee(), shape});

  SmallVector<Node, 4> args;
  for (unsigned i = 0, arity = arityOf(callee.declared); i < arity && !failed;
       ++i) {
    args.push_back(
        inferArgument(op.getArgsMutable()[i], solver.argument(shape, 0)));
    shape = solver.argument(shape, 1);
  }
  if (failed)
    return poison();
  Node result = policy && !tracing
                    ? findSoleSource(solver, *callee.primitive, args, shape)
                    : Node();
  if (!result) {
    result =
        callee.primitive->hasResult ? solver.fresh(shape) : solver.bare(shape);
    if (policy)
      applyPrimitive(op, *callee.primitive, args, result);
  }

  if (callee.primitive->name == "%ignore" &&
      op.getArgs()[0].getDefiningOp<ml::ApplyOp>())
    warnIfPartial(op.getArgs()[0].getLoc(), args[0]);
  // ocamlopt evaluates this one from left to right.
  Declaration *operand = declarationOf(shapeOf(args[0]));
  if (callee.primitive->name == "%compare" && args.size() == 2 && operand &&
      llvm::is_contained<StringRef>(
          {"int", "char", "bool", "float", "int32", "int64", "nativeint"},
          operand->head.name))
    reorder(op, {op.getArgs()[0], op.getArgs()[1]});
  return result;
}
