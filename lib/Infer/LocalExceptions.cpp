//===- LocalExceptions.cpp - Local exceptions that stay in their scope ----===//
//
// A *carrier* is a function value that may raise the exception. Every frame
// between a handler and a raise of the same instance holds one. So no other
// instance's handler is among them, unless a carrier gets back into the scope
// from outside, or goes where it cannot be followed.
//
//===----------------------------------------------------------------------===//

#include "LocalExceptions.h"

#include "sluice/Dialect/ML/IR/TermOps.h"

using namespace mlir;
using namespace sluice;

namespace {

using Exports = DenseMap<StringAttr, Value>;

/// Follows the carriers of one exception. A method that returns false has lost
/// one.
class Carriers {
public:
  Carriers(Operation *declaration, const Exports &exports)
      : declaration(declaration), exports(exports) {}

  bool addRaise(ml::ConstructOp construct);
  bool followAll();

private:
  bool isInScope(Operation *op) const;
  void add(Value carrier, size_t arity);
  bool addCapturers(Operation *op, Block *home);
  bool follow(OpOperand &use, size_t arity);
  bool pass(ml::ApplyOp call, unsigned position, size_t arity);
  ml::FunOp definitionOf(Value function) const;

  Operation *declaration;
  const Exports &exports;
  /// With the number of arguments after which it has surely run.
  DenseMap<Value, size_t> arities;
  SmallVector<Value> worklist;
};

} // namespace

static bool hasLabels(ArrayAttr labels) {
  return labels && llvm::any_of(labels.getAsRange<StringAttr>(),
                                [](StringAttr each) { return !each.empty(); });
}

/// The function that is the whole body of `fun`, if any.
static ml::FunOp curriedIn(ml::FunOp fun) {
  Block &body = fun.getBody().front();
  auto inner = dyn_cast<ml::FunOp>(body.front());
  return inner && body.back().getOperand(0) == inner ? inner : ml::FunOp();
}

static SmallVector<Value> parametersOf(ml::FunOp fun) {
  SmallVector<Value> parameters;
  for (; fun; fun = curriedIn(fun))
    llvm::append_range(parameters, fun.getBody().getArguments());
  return parameters;
}

bool Carriers::isInScope(Operation *op) const {
  Operation *item = declaration->getBlock()->findAncestorOpInBlock(*op);
  return item && declaration->isBeforeInBlock(item);
}

void Carriers::add(Value carrier, size_t arity) {
  size_t &known = arities[carrier];
  if (arity > known) {
    known = arity;
    worklist.push_back(carrier);
  }
}

/// The functions around `op`, within `home`, are carriers.
bool Carriers::addCapturers(Operation *op, Block *home) {
  while (op->getBlock() != home) {
    op = op->getParentOp();
    if (!op || isa<ml::LazyOp>(op))
      return false;
    auto fun = dyn_cast<ml::FunOp>(op);
    auto outer = dyn_cast_or_null<ml::FunOp>(op->getParentOp());
    if (fun && !(outer && curriedIn(outer) == fun))
      add(fun, parametersOf(fun).size());
  }
  return true;
}

bool Carriers::addRaise(ml::ConstructOp construct) {
  return isInScope(construct) &&
         llvm::all_of(construct->getUsers(), llvm::IsaPred<ml::RaiseOp>) &&
         addCapturers(construct, declaration->getBlock());
}

ml::FunOp Carriers::definitionOf(Value function) const {
  for (llvm::SmallDenseSet<Value> seen;
       function && seen.insert(function).second;) {
    auto result = dyn_cast<OpResult>(function);
    Operation *op =
        result ? result.getOwner() : function.getParentBlock()->getParentOp();
    if (auto group = dyn_cast<ml::LetRecOp>(op))
      function = group.getDefinitions().front().back().getOperand(
          result ? result.getResultNumber()
                 : cast<BlockArgument>(function).getArgNumber());
    else if (!result)
      break;
    else if (auto fun = dyn_cast<ml::FunOp>(op))
      return fun;
    else if (auto global = dyn_cast<ml::GlobalOp>(op))
      function = exports.lookup(global.getSymbolAttr().getAttr());
    else if (isa<ml::UseOp, ml::SealOp, ml::AnnotOp>(op))
      function = op->getOperand(0);
    else if (auto let = dyn_cast<ml::LetOp>(op);
             let && let.getPattern().empty())
      function = ml::getYielded(let.getValue());
  }
  return {};
}

bool Carriers::pass(ml::ApplyOp call, unsigned position, size_t arity) {
  ml::FunOp callee = definitionOf(call.getCallee());
  for (ml::FunOp fun = callee; fun; fun = curriedIn(fun))
    if (hasLabels(fun.getLabelsAttr()))
      return false;
  SmallVector<Value> parameters = parametersOf(callee);
  if (position >= parameters.size())
    return false;
  add(parameters[position], arity);
  if (call.getArgs().size() < parameters.size())
    add(call, parameters.size() - call.getArgs().size());
  return true;
}

bool Carriers::follow(OpOperand &use, size_t arity) {
  Operation *user = use.getOwner(), *parent = user->getParentOp();
  unsigned position = use.getOperandNumber();
  if (isa<ml::UseOp, ml::AnnotOp>(user)) {
    add(user->getResult(0), arity);
    return true;
  }
  if (auto call = dyn_cast<ml::ApplyOp>(user)) {
    if (hasLabels(call.getLabelsAttr()))
      return false;
    if (use.get() != call.getCallee())
      return pass(call, position - call.getArgs().getBeginOperandIndex(),
                  arity);
    if (call.getArgs().size() < arity)
      add(call, arity - call.getArgs().size());
    return !llvm::is_contained(call.getArgs(), use.get());
  }
  if (!isa<ml::YieldOp>(user))
    return isa<ml::PatAnnotOp>(user);
  auto let = dyn_cast<ml::LetOp>(parent);
  auto group = dyn_cast<ml::LetRecOp>(parent);
  if (group)
    add(group.getDefinitions().getArgument(position), arity);
  else if (!let || !let.getPattern().empty())
    return false;
  add(parent->getResult(position), arity);
  return true;
}

bool Carriers::followAll() {
  while (!worklist.empty()) {
    Value carrier = worklist.pop_back_val();
    Operation *binder = carrier.getDefiningOp();
    bool isInside =
        isInScope(binder ? binder : carrier.getParentBlock()->getParentOp());
    for (OpOperand &use : carrier.getUses())
      if ((!isInside && isInScope(use.getOwner())) ||
          !addCapturers(use.getOwner(), carrier.getParentBlock()) ||
          !follow(use, arities[carrier]))
        return false;
  }
  return true;
}

DenseSet<StringAttr>
infer::findConfinedExceptions(ModuleOp module,
                              const DenseSet<StringAttr> &local) {
  Exports exports;
  DenseMap<StringAttr, SmallVector<Operation *, 1>> declarations;
  DenseMap<StringAttr, SmallVector<ml::ConstructOp>> constructs;
  DenseSet<StringAttr> confined = local;
  module.walk([&](Operation *op) {
    if (auto each = dyn_cast<ml::ExportOp>(op))
      exports[each.getSymbolAttr().getAttr()] = each.getVariable();
    if (auto each = dyn_cast<ml::NewExceptionOp>(op))
      declarations[each.getSymbolAttr().getAttr()].push_back(op);
    if (auto each = dyn_cast<ml::ConstructOp>(op))
      for (auto symbol : each.getCandidates().getAsRange<FlatSymbolRefAttr>())
        if (local.contains(symbol.getAttr()))
          constructs[symbol.getAttr()].push_back(each);
    // It may be raised under another name.
    if (auto each = dyn_cast<ml::ExceptionOp>(op))
      if (FlatSymbolRefAttr original = each.getImplementationAttr())
        confined.erase(original.getAttr());
  });
  for (StringAttr symbol : local) {
    Carriers carriers(declarations[symbol].front(), exports);
    if (declarations[symbol].size() > 1 ||
        !llvm::all_of(
            constructs[symbol],
            [&](ml::ConstructOp each) { return carriers.addRaise(each); }) ||
        !carriers.followAll())
      confined.erase(symbol);
  }
  return confined;
}
