//===- Advice.cpp - Which annotation would cure an error ------------------===//
//
// A conflict does not say whose fault it is, so the engine tries it out: it
// types the program again, with the uses of one variable free to differ. If
// that removes the error, the variable is used polymorphically.
//
//===----------------------------------------------------------------------===//

#include "System.h"

#include "sluice/Dialect/XMLF/XMLF.h"

#include "llvm/ADT/SetVector.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;

/// Whether `op` takes a parameter apart, or gives it its default.
static bool bindsParameter(ml::LetOp op) {
  Value value = ml::getYielded(op.getValue());
  auto match = value.getDefiningOp<ml::MatchOp>();
  if (auto use =
          match ? match.getSubject().getDefiningOp<ml::UseOp>() : nullptr)
    value = use.getInput();
  return isa<BlockArgument>(value) && isa<ml::FunOp>(op->getParentOp());
}

namespace {
/// The kinds of variable that have one type unless they are annotated.
enum class Role : uint8_t { Parameter, Pattern, Recursive };
} // namespace

static bool isAnnotated(Value variable) {
  return llvm::any_of(variable.getUsers(), llvm::IsaPred<ml::PatAnnotOp>);
}

/// Whether `op` is an annotation that is not just lacking a quantifier.
static bool settlesType(Operation *op) {
  auto annotation = dyn_cast<ml::PatAnnotOp>(op);
  if (!annotation)
    return false;
  Type type = annotation.getDeclared();
  auto stop = [](ml::VarType) { return WalkResult::interrupt(); };
  return isa<ml::PolyType>(type) || !type.walk(stop).wasInterrupted();
}

static std::optional<Role> roleOf(Value variable) {
  if (llvm::any_of(variable.getUsers(), settlesType) ||
      llvm::none_of(variable.getUsers(), llvm::IsaPred<ml::UseOp>))
    return std::nullopt;
  if (auto let = variable.getDefiningOp<ml::LetOp>())
    return bindsParameter(let) ? std::optional(Role::Parameter) : std::nullopt;
  if (Operation *op = variable.getDefiningOp())
    return ml::isPattern(op) ? std::optional(Role::Pattern) : std::nullopt;
  Operation *binder = variable.getParentRegion()->getParentOp();
  return isa<ml::FunOp>(binder)      ? Role::Parameter
         : isa<ml::LetRecOp>(binder) ? Role::Recursive
                                     : Role::Pattern;
}

mlf::Node MLFSystem::findTypeOf(Value variable) {
  for (const Event &event : llvm::drop_begin(events, firstOfItem))
    if (event.value == variable)
      return graph.find(event.getType());
  return {};
}

static bool isInScope(Value variable, Operation *op) {
  return variable.getParentRegion()->isAncestor(op->getParentRegion());
}

/// The variables in the application or the value that `culprit` is a part of,
/// and the parameters of the functions there, the nearest first.
static void listNearby(Operation *culprit, SetVector<Value> &found) {
  llvm::SmallSetVector<Operation *, 16> terms;
  terms.insert(culprit);
  if (culprit->getNumResults() == 1)
    if (OpOperand *use = xmlf::getParentTerm(culprit->getResult(0)))
      terms.insert(use->getOwner());
  for (size_t next = 0; next < terms.size(); ++next) {
    if (auto fun = dyn_cast<ml::FunOp>(terms[next]))
      found.insert_range(fun.getBody().getArguments());
    for (Value operand : terms[next]->getOperands()) {
      found.insert(operand);
      if (auto let = operand.getDefiningOp<ml::LetOp>())
        operand = ml::getYielded(let.getValue());
      if (xmlf::getParentTerm(operand) || operand.getDefiningOp<ml::FunOp>())
        terms.insert(operand.getDefiningOp());
    }
  }
}

/// Outside its scope, a variable can only be to blame for meeting a quantifier.
SmallVector<Value> MLFSystem::listSuspects(Operation *culprit) {
  SetVector<Value> variables;
  listNearby(culprit, variables);
  // No value has a polymorphic type that is both `int` and another.
  DenseSet<Value> compound;
  for (const Event &event :
       llvm::reverse(llvm::drop_begin(events, firstOfItem)))
    if (event.value && graph.arity(graph.find(event.getType())) != 0 &&
        isInScope(event.value, culprit) && compound.insert(event.value).second)
      variables.insert(event.value);

  constexpr size_t most = 16;
  SmallVector<Value> suspects;
  for (Value each : variables)
    if (suspects.size() < most && roleOf(each) &&
        (isInScope(each, culprit) ? compound.contains(each) : metQuantifier))
      suspects.push_back(each);
  return suspects;
}

bool MLFSystem::isCuredBy(Value suspect, Location where, Walk walk) {
  Options quiet = options;
  quiet.elaborate = false;
  MLFSystem again(declarations, quiet);
  again.trial = {suspect, itemCount};
  bool persists = false;
  ScopedDiagnosticHandler mute(where.getContext(), [&](Diagnostic &error) {
    persists |= error.getLocation() == where;
    return success();
  });
  walk(again);

  // The uses of a value still agree on its head.
  SmallPtrSet<const mlf::Constructor *, 2> heads;
  for (Node use : again.trial->uses)
    if (const mlf::Constructor *head = again.graph[again.graph.find(use)].head)
      heads.insert(head);
  if (persists || heads.size() > 1 ||
      (heads.size() == 1 && !(*heads.begin())->arity))
    return false;
  // No annotation helps if what the variable is given is not polymorphic.
  Node own = again.findTypeOf(suspect);
  return !own || isAnnotated(suspect) || roleOf(suspect) == Role::Recursive ||
         llvm::is_contained({mlf::Permission::Green, mlf::Permission::Orange},
                            again.graph.permission(own));
}

bool MLFSystem::run(MLIRContext *context, Walk walk) {
  std::optional<Diagnostic> error;
  Operation *culprit = nullptr;
  {
    ScopedDiagnosticHandler hold(context, [&](Diagnostic &diagnostic) {
      error.emplace(std::move(diagnostic));
      culprit = origin;
      return success();
    });
    if (walk(*this))
      return true;
  }
  if (!error)
    return false;

  for (Value suspect : culprit ? listSuspects(culprit) : SmallVector<Value>()) {
    if (!isCuredBy(suspect, error->getLocation(), walk))
      continue;
    Operation *use =
        *llvm::find_if(suspect.getUsers(), llvm::IsaPred<ml::UseOp>);
    std::string name =
        options.textAt ? options.textAt(use->getLoc()).str() : "";
    std::optional<Role> role = roleOf(suspect);
    error->attachNote(suspect.getLoc())
        << (role == Role::Pattern     ? "the pattern variable "
            : role == Role::Recursive ? "the recursive definition "
                                      : "the parameter ")
        << (name.empty() ? "here" : "`" + name + "`")
        << (isAnnotated(suspect) ? " needs a quantifier in its annotation"
                                 : " needs a type annotation")
        << " to be used polymorphically";
    break;
  }
  context->getDiagEngine().emit(std::move(*error));
  return false;
}
