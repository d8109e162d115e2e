//===- Labels.cpp - Elaborates labelled and optional arguments ------------===//

#include "Generator.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;

static bool isOptional(StringAttr label) {
  return label.getValue().starts_with("?");
}
static StringRef bareName(StringAttr label) {
  return label.getValue().ltrim("~?");
}

static Value makeOption(OpBuilder &builder, Location loc, ValueRange contents) {
  return ml::ConstructOp::create(builder, loc,
                                 builder.getType<ml::UntypedType>(),
                                 contents.empty() ? "None" : "Some",
                                 builder.getArrayAttr(FlatSymbolRefAttr::get(
                                     builder.getContext(), "option")),
                                 contents);
}

void Generator::reorder(Operation *user, ArrayRef<Value> operands) {
  for (Value operand : operands) {
    if (!isPending(operand))
      continue;
    SmallPtrSet<Operation *, 16> tree;
    for (SmallVector<Value> worklist = {operand}; !worklist.empty();)
      if (Value next = worklist.pop_back_val(); isPending(next)) {
        tree.insert(next.getDefiningOp());
        llvm::append_range(worklist, next.getDefiningOp()->getOperands());
      }
    SmallVector<Operation *> ordered;
    for (Operation *op = operand.getDefiningOp(); ordered.size() < tree.size();
         op = op->getPrevNode())
      if (tree.contains(op))
        ordered.push_back(op);
    for (Operation *op : llvm::reverse(ordered))
      op->moveBefore(user);
  }
}

namespace {
/// What one parameter receives.
struct Argument {
  enum Kind : uint8_t { Given, Wrapped, Defaulted, Skipped } kind;
  StringAttr label;
  Value value;
};
} // namespace

/// Any use but a call could tell more of the parameter's type.
static bool isOnlyCalled(Value parameter) {
  auto isCallee = [](OpOperand &use) {
    return isa<ml::ApplyOp>(use.getOwner()) && use.getOperandNumber() == 0;
  };
  return isa<BlockArgument>(parameter) &&
         isa<ml::FunOp>(parameter.getParentBlock()->getParentOp()) &&
         llvm::all_of(parameter.getUsers(), [&](Operation *user) {
           return isa<ml::UseOp>(user) &&
                  llvm::all_of(user->getUses(), isCallee);
         });
}

void Generator::checkLabelOrder(ml::ApplyOp op, Value callee, Shape shape) {
  const Head *head = headOf(shape);
  if (!head)
    variables[callee].hasGuessedLabels = isOnlyCalled(callee);
  else if (head->form == Head::Arrow && !op.getArgs().empty() &&
           head->label != labelAt(op.getLabelsAttr(), 0))
    error(op) << "this function is applied to arguments in an order different "
                 "from other calls, which needs its type to be known";
}

ml::FunOp Generator::arrangeArguments(ml::ApplyOp op, Node callee) {
  SmallVector<StringAttr> params;
  Shape shape = shapeOf(callee);
  // A cyclic type has parameters without end.
  constexpr size_t farthest = 1024;
  size_t count = op.getArgs().size();
  bool labelled = op.getLabels().has_value();
  for (const Head *head;
       (head = headOf(shape)) && head->form == Head::Arrow &&
       params.size() < (labelled ? count + farthest : count);) {
    params.push_back(head->label);
    labelled |= head->label != noLabel;
    shape = solver.argument(shape, 1);
  }
  if (!labelled || failed)
    return {};

  SmallVector<Argument> given, plan;
  for (auto [index, value] : llvm::enumerate(op.getArgs()))
    given.push_back(
        {Argument::Given, labelAt(op.getLabelsAttr(), index), value});
  auto isUnlabelled = [&](const Argument &arg) { return arg.label == noLabel; };
  // A full application may leave all of its labels out.
  bool positional = headOf(shape) && llvm::all_of(given, isUnlabelled) &&
                    llvm::count_if(params, std::not_fn(isOptional)) ==
                        static_cast<ptrdiff_t>(count);
  for (StringAttr param : params) {
    if (given.empty())
      break;
    auto *found = positional ? (isOptional(param) ? given.end() : given.begin())
                             : llvm::find_if(given, [&](const Argument &arg) {
                                 return bareName(arg.label) == bareName(param);
                               });
    if (found != given.end()) {
      bool wraps = isOptional(param) && !isOptional(found->label);
      plan.push_back(
          {wraps ? Argument::Wrapped : Argument::Given, param, found->value});
      given.erase(found);
    } else {
      bool defaults = isOptional(param) && llvm::any_of(given, isUnlabelled);
      plan.push_back(
          {defaults ? Argument::Defaulted : Argument::Skipped, param});
    }
  }
  auto isSkipped = [](const Argument &arg) {
    return arg.kind == Argument::Skipped;
  };
  if (!given.empty() && headOf(shape) &&
      (given[0].label != noLabel || llvm::any_of(plan, isSkipped))) {
    TypeWriter writer(declarations, solver, context);
    Operation *at = given[0].value.getDefiningOp();
    error(at ? at : op) << "the function applied to this argument has type "
                        << writer.print(shapeOf(callee))
                        << "; the argument cannot be applied "
                        << (given[0].label == noLabel ? "without a label"
                                                      : "with the label ")
                        << given[0].label.getValue();
    return {};
  }
  llvm::append_range(plan, given);

  OpBuilder builder(op);
  SmallVector<Value> args, order;
  SmallVector<Attribute> labels;
  for (Argument &arg : plan) {
    if (arg.kind == Argument::Wrapped)
      arg.value = makeOption(builder, arg.value.getLoc(), arg.value);
    else if (arg.kind == Argument::Defaulted)
      arg.value = makeOption(builder, op.getLoc(), {});
    labels.push_back(arg.label);
    if (arg.value)
      args.push_back(arg.value);
  }
  Operation *calleeOp = op.getCallee().getDefiningOp();
  bool calleeIsLast =
      isPending(op.getCallee()) && llvm::all_of(op.getArgs(), [&](Value arg) {
        return !arg.getDefiningOp() || arg.getParentBlock() != op->getBlock() ||
               arg.getDefiningOp()->isBeforeInBlock(calleeOp);
      });
  op.getArgsMutable().assign(args);
  llvm::append_range(order, llvm::reverse(args));
  if (calleeIsLast)
    order.push_back(op.getCallee());
  reorder(op, order);
  op.setLabelsAttr(builder.getArrayAttr(labels));
  if (llvm::none_of(plan, isSkipped))
    return {};

  // The application waits, in a new function, for the arguments that it
  // skipped. Those that it has are computed now.
  shape = shapeOf(callee);
  unsigned next = 0;
  for (Argument &arg : plan) {
    bool known = headOf(shape) && headOf(shape)->form == Head::Arrow;
    if (arg.value) {
      OpOperand &operand = op.getArgsMutable()[next++];
      Node node =
          inferArgument(operand, known ? solver.argument(shape, 0) : Shape());
      arg.value = operand.get();
      if (isPending(arg.value))
        variables[arg.value] = {node};
    }
    shape = known ? solver.argument(shape, 1) : shape;
  }
  if (isPending(op.getCallee()))
    variables[op.getCallee()] = {callee};

  Type untyped = builder.getType<ml::UntypedType>();
  auto fun = ml::FunOp::create(builder, op.getLoc(), untyped, ArrayAttr());
  Block &body = fun.getBody().emplaceBlock();
  op.replaceAllUsesWith(fun.getResult());
  builder.setInsertionPointToEnd(&body);
  auto use = [&](Value value) -> Value {
    return ml::UseOp::create(builder, op.getLoc(), untyped, value);
  };
  args.clear();
  labels.clear();
  for (Argument &arg : plan) {
    if (!arg.value)
      labels.push_back(arg.label);
    args.push_back(
        use(arg.value ? arg.value : body.addArgument(untyped, op.getLoc())));
  }
  fun.setLabelsAttr(builder.getArrayAttr(labels));
  op.getArgsMutable().assign(args);
  op.getCalleeMutable().assign(use(op.getCallee()));
  op->moveBefore(&body, body.end());
  ml::YieldOp::create(builder, op.getLoc(), op.getResult());
  return fun;
}

/// Whether OCaml finds the type of this expression without the expected one.
static bool isInferred(Operation *op) {
  auto yieldsInferred = [](Region &region) {
    return !region.empty() &&
           isInferred(ml::getYielded(region).getDefiningOp());
  };
  if (isa_and_nonnull<ml::DoOp, ml::IfOp>(op))
    return llvm::all_of(op->getRegions(), yieldsInferred);
  return isa_and_nonnull<ml::UseOp, ml::GlobalOp, ml::ApplyOp, ml::FieldOp,
                         ml::AnnotOp>(op);
}

Node Generator::inferArgument(OpOperand &operand, Shape expected) {
  const Head *wanted = headOf(expected);
  Operation *op = operand.get().getDefiningOp();
  if (!wanted || wanted->label != noLabel || !isPending(operand.get()) ||
      !isInferred(op))
    return infer(operand.get(), expected);

  Node function = infer(operand.get());
  op = operand.get().getDefiningOp();
  SmallVector<Attribute> optional;
  Shape shape = shapeOf(function);
  const Head *head;
  for (; (head = headOf(shape)) && head->form == Head::Arrow &&
         isOptional(head->label) && optional.size() < 1024;
       shape = solver.argument(shape, 1))
    optional.push_back(head->label);
  if (!optional.empty() && !failed && (!head || head->label == noLabel)) {
    OpBuilder builder(op->getNextNode());
    SmallVector<Value> defaults;
    while (defaults.size() < optional.size())
      defaults.push_back(makeOption(builder, op->getLoc(), {}));
    auto apply = ml::ApplyOp::create(
        builder, op->getLoc(), builder.getType<ml::UntypedType>(),
        operand.get(), defaults, builder.getArrayAttr(optional));
    operand.set(apply);
    for (Value none : defaults)
      function = applyOne(apply, function,
                          infer(none, solver.argument(shapeOf(function), 0)));
    record(apply, function);
  }
  return expect(op, shapeOf(function), expected) && !failed
             ? function
             : solver.fresh(expected);
}
