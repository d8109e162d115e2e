//===- Recursion.cpp - Lowering `let rec` ---------------------------------===//
//
// 1. Definitions that need none of the others are evaluated.
// 2. Every other one that is not a `fun` gets a placeholder.
// 3. The functions are made. They share their captures, and call each other
//    directly.
// 4. The remaining definitions are evaluated, and copied into their
//    placeholders, whose sizes are only then known.
//
//===----------------------------------------------------------------------===//

#include "Lowering/TermLowering.h"

using namespace mlir;

namespace sluice::ml::lowering {

struct TermLowering::Definition {
  StringRef name;
  /// The variable inside the definitions, and after them.
  Value inner, outer;
  Value term;
  /// The ops that compute `term`.
  Block::iterator first, end;
  bool isDone = false;
};

void TermLowering::bindRecursive(Definition &definition, Value value) {
  // At the top level the functions read a global, and so capture nothing.
  if (!isa<ProgramOp>(definition.outer.getParentBlock()->getParentOp())) {
    bind(definition.inner, value);
    bind(definition.outer, value);
    return;
  }
  bindGlobal(getName(definition.outer), value, definition.name);
  Binding binding = globals.bindings[getName(definition.outer)];
  globals.bindings[getName(definition.inner)] = std::move(binding);
}

void TermLowering::lowerIndependent(MutableArrayRef<Definition> definitions) {
  Block *block = definitions[0].inner.getParentBlock();
  auto isReady = [&](Operation &op) {
    return !op.walk([&](Operation *user) {
                for (Value operand : user->getOperands())
                  if (auto variable = dyn_cast<BlockArgument>(operand))
                    if (variable.getOwner() == block &&
                        !definitions[variable.getArgNumber()].isDone)
                      return WalkResult::interrupt();
                return WalkResult::advance();
              }).wasInterrupted();
  };
  for (bool changed = true; std::exchange(changed, false);)
    for (Definition &each : definitions) {
      if (each.isDone || !each.term.getDefiningOp() ||
          each.term.getDefiningOp<FunOp>() ||
          !std::all_of(each.first, each.end, isReady))
        continue;
      lowerStatements(each.first, each.end);
      bindRecursive(each, get(each.term));
      changed = each.isDone = true;
    }
}

void TermLowering::lowerRecursiveFunctions(ArrayRef<Definition *> functions) {
  FreeVariables::Set used;
  for (Definition *each : functions)
    for (auto [name, escapes] :
         globals.freeVariables.get(each->term.getDefiningOp()))
      used[name] |= escapes;
  Environment environment;
  for (auto [name, escapes] : used)
    capture(name, escapes, environment);

  // A closure that the functions use as a value must be among their captures.
  bool isClosed = environment.captures.empty();
  SmallVector<fo::PlaceholderOp> placeholders(functions.size());
  for (auto [each, placeholder] : llvm::zip_equal(functions, placeholders))
    if (!isClosed && used.lookup(getName(each->inner))) {
      placeholder = fo::PlaceholderOp::create(b, 0);
      environment.captures.insert(placeholder);
    }

  SmallVector<fo::FuncOp> code;
  for (auto [each, placeholder] : llvm::zip_equal(functions, placeholders)) {
    auto fun = each->term.getDefiningOp<FunOp>();
    code.push_back(declareFunction(fun, each->name, environment));
    Value closure = b.closure(SymbolRefAttr::get(code.back()),
                              environment.captures.getArrayRef(),
                              fun.getBody().getNumArguments());
    if (isClosed) {
      // No function has to be told about a constant.
      globals.bindings[getName(each->inner)] = Binding::get(closure);
      bind(each->outer, closure);
      continue;
    }
    Binding binding = Binding::get(closure);
    if (placeholder) {
      patch(placeholder, closure);
      binding.value = placeholder;
    }
    bindings[getName(each->inner)] = binding;
    bindings[getName(each->outer)] = binding;
    environment.bindings.emplace_back(getName(each->inner), binding);
  }
  for (auto [each, function] : llvm::zip_equal(functions, code))
    defineFunction(function, each->term.getDefiningOp(), environment);
}

void TermLowering::patch(fo::PlaceholderOp placeholder, Value value) {
  if (Attribute constant = getConstant(value)) {
    OpBuilder before(placeholder);
    placeholder.replaceAllUsesWith(
        fo::ConstantOp::create(before, b.getLoc(), constant).getResult());
    return;
  }
  Operation *op = value.getDefiningOp();
  if (auto other = dyn_cast_if_present<fo::PlaceholderOp>(op);
      other && other.getSize()) {
    placeholder.setSize(other.getSize());
    placeholder.setClosure(other.getClosure());
  } else if (isa_and_present<fo::BlockOp, fo::ArrayOp, fo::ClosureOp>(op) &&
             op->getOperand(0).getType() == b.valueType) {
    placeholder.setSize(op->getNumOperands());
    placeholder.setClosure(isa<fo::ClosureOp>(op));
  } else {
    emitError(b.getLoc(), "this kind of recursive value is not supported");
    globals.failed = true;
    return;
  }
  fo::PatchOp::create(b, placeholder, value, placeholder.getSize(),
                      placeholder.getClosure());
}

void TermLowering::lowerLetRec(LetRecOp op) {
  Block &block = op.getDefinitions().front();
  SmallVector<Definition> definitions;
  Block::iterator next = block.begin();
  for (auto [name, inner, outer, term] : llvm::zip_equal(
           op.getNames().getAsValueRange<StringAttr>(), block.getArguments(),
           op.getVariables(), block.back().getOperands())) {
    Block::iterator first = next;
    if (Operation *last = term.getDefiningOp();
        last && last->getBlock() == &block && !last->isBeforeInBlock(&*next))
      next = std::next(last->getIterator());
    definitions.push_back({name, inner, outer, term, first, next});
  }
  if (definitions.empty())
    return;
  lowerIndependent(definitions);

  SmallVector<Definition *> functions;
  SmallVector<std::pair<Definition *, fo::PlaceholderOp>> values;
  for (Definition &each : definitions) {
    if (each.isDone)
      continue;
    if (each.term.getDefiningOp<FunOp>() && std::next(each.first) == each.end) {
      functions.push_back(&each);
    } else {
      values.emplace_back(&each, fo::PlaceholderOp::create(b, 0));
      bindRecursive(each, values.back().second);
    }
  }
  lowerRecursiveFunctions(functions);
  for (auto [each, placeholder] : values) {
    lowerStatements(each->first, each->end);
    Value value = get(each->term);
    patch(placeholder, value);
    if (getConstant(value))
      bindRecursive(*each, value);
  }
}

} // namespace sluice::ml::lowering
