//===- Advice.cpp - Which annotation would cure an error ------------------===//
//
// A conflict does not say whose fault it is, so the engine tries it out: it
// types the program again, with the uses of one variable free to differ. If
// that removes the error, the variable is used polymorphically.
//
//===----------------------------------------------------------------------===//

#include "System.h"

#include "llvm/ADT/SetVector.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;

/// Whether `op` takes a parameter apart, or gives it its default.
static bool bindsParameter(ml::LetOp op) {
  auto readsParameter = [](Operation &user) {
    return !isa<ml::UseOp>(user) &&
           llvm::any_of(user.getOperands(), llvm::IsaPred<BlockArgument>);
  };
  return isa<ml::FunOp>(op->getParentOp()) &&
         llvm::any_of(op.getValue().getOps(), readsParameter);
}

namespace {
/// The kinds of variable that have one type unless they are annotated.
enum class Role : uint8_t { Parameter, Pattern, Recursive };
} // namespace

static std::optional<Role> roleOf(Value variable) {
  if (llvm::any_of(variable.getUsers(), llvm::IsaPred<ml::PatAnnotOp>) ||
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

/// The innermost come first. No value has a polymorphic type that is both `int`
/// and another, so a variable with such a type is no suspect.
SmallVector<Value> MLFSystem::listSuspects(Operation *culprit) {
  constexpr size_t most = 16;
  llvm::SmallSetVector<Value, most> suspects;
  for (const Event &event :
       llvm::reverse(llvm::drop_begin(events, firstOfItem)))
    if (Value variable = event.value;
        variable && suspects.size() < most &&
        graph.arity(graph.find(event.getType())) != 0 && roleOf(variable) &&
        variable.getParentRegion()->isAncestor(culprit->getParentRegion()))
      suspects.insert(variable);
  return SmallVector<Value>(suspects.getArrayRef());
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
  // What a pattern takes from a monomorphic value cannot be made polymorphic.
  Node own = again.findTypeOf(suspect);
  return !persists && own && heads.size() <= 1 &&
         (roleOf(suspect) != Role::Pattern || !again.graph.isInert(own));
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
        << " needs a type annotation to be used polymorphically";
    break;
  }
  context->getDiagEngine().emit(std::move(*error));
  return false;
}
