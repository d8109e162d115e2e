//===- ClosureTable.cpp - Closure entries and generic application ---------===//

#include "Prepare.h"
#include "llvm/ADT/SetVector.h"
#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"

using namespace mlir;

namespace sluice::conversion {

static unsigned countCaptures(const fo::KnownClosure &closure) {
  return closure.captures.size() + closure.constantCaptures.size();
}

ClosureTable::ClosureTable(SymbolTable &symbols) : symbols(symbols) {
  DenseSet<Attribute> called;
  // The runtime applies closures to one argument.
  unsigned maxApplied = 1;
  symbols.getOp()->walk([&](Operation *op) {
    std::optional<fo::CallSite> site = fo::CallSite::get(op);
    if (site && site->callee)
      called.insert(site->callee);
    else if (site)
      maxApplied = std::max<unsigned>(maxApplied, site->arguments.size());
  });

  SetVector<Shape> shapes;
  DenseMap<Attribute, unsigned> shapeCounts;
  unsigned maxArity = 1;
  for (const fo::KnownClosure &closure : fo::findClosures(symbols.getOp())) {
    maxArity = std::max(maxArity, closure.arity);
    if (closure.self) {
      entries.insert(symbols.lookup(closure.callee.getAttr()));
      called.insert(closure.callee);
    } else if (shapes.insert({closure.callee, countCaptures(closure)})) {
      ++shapeCounts[closure.callee];
    }
  }
  for (Shape shape : shapes)
    addPartialApplicationEntry(shape, shapeCounts[shape.first] == 1 &&
                                          !called.contains(shape.first));

  if (maxArity > 1)
    addUnaryApply(maxArity);
  for (unsigned count = 2; count <= maxApplied; ++count)
    addGenericApply(count, maxArity);
}

fo::FuncOp ClosureTable::getEntry(const fo::KnownClosure &closure) const {
  if (closure.self)
    return symbols.lookup<fo::FuncOp>(closure.callee.getAttr());
  return entriesByShape.at({closure.callee, countCaptures(closure)});
}

/// Adds an empty entry, and leaves the builder in it.
fo::FuncOp ClosureTable::addEntry(ImplicitLocOpBuilder &b, const Twine &name,
                                  unsigned arity) {
  Type value = ml::ValueType::get(b.getContext());
  b.clearInsertionPoint();
  auto entry = fo::FuncOp::create(
      b, name.str(),
      b.getFunctionType(SmallVector<Type>(arity + 1, value), value));
  symbols.insert(entry);
  entries.insert(entry);
  b.setInsertionPointToStart(entry.addEntryBlock());
  return entry;
}

static ImplicitLocOpBuilder makeBuilder(Operation *anchor) {
  return {anchor->getLoc(), anchor->getContext()};
}

/// The captures of the closure that is the first argument of `entry`, and then
/// its other arguments.
static SmallVector<Value> unpack(ImplicitLocOpBuilder &b, fo::FuncOp entry,
                                 unsigned captures) {
  SmallVector<Value> values;
  for (unsigned index = 0; index < captures; ++index)
    values.push_back(fo::CaptureOp::create(b, entry.getArgument(0), index,
                                           fo::Kind::Generic));
  llvm::append_range(values, entry.getArguments().drop_front());
  return values;
}

/// A function with no other use gives its body to the entry.
void ClosureTable::addPartialApplicationEntry(Shape shape, bool inPlace) {
  auto [name, captures] = shape;
  auto callee = cast<FlatSymbolRefAttr>(name);
  auto function = symbols.lookup<fo::FuncOp>(callee.getAttr());
  ImplicitLocOpBuilder b = makeBuilder(function);
  fo::FuncOp entry = addEntry(b, callee.getValue() + ".entry" + Twine(captures),
                              function.getNumArguments() - captures);
  entriesByShape[shape] = entry;
  SmallVector<Value> arguments = unpack(b, entry, captures);
  if (!inPlace || function.isExternal()) {
    fo::TailCallOp::create(b, callee, arguments);
    return;
  }
  Block *start = &function.front();
  entry.getBlocks().splice(entry.end(), function.getBlocks());
  IRRewriter(b.getContext()).mergeBlocks(start, &entry.front(), arguments);
  symbols.erase(function);
}

/// Ends the current block with a switch on the arity of `closure`. Returns a
/// block for each arity from `first` to `last`, and then the default.
static SmallVector<Block *> switchOnArity(ImplicitLocOpBuilder &b,
                                          fo::FuncOp function, unsigned first,
                                          unsigned last) {
  Value field = fo::LoadOp::create(b, function.getArgument(0),
                                   abi::closureArityField, fo::Kind::Int);
  SmallVector<Block *> blocks;
  SmallVector<APInt> arities;
  for (unsigned arity = first; arity <= last; ++arity) {
    blocks.push_back(function.addBlock());
    arities.emplace_back(63, arity);
  }
  Block *otherwise = function.addBlock();
  cf::SwitchOp::create(b, fo::UntagOp::create(b, field), otherwise,
                       ValueRange(), arities, blocks,
                       SmallVector<ValueRange>(blocks.size()));
  blocks.push_back(otherwise);
  return blocks;
}

/// Applying a closure of arity n to one argument gives one of arity n - 1 that
/// holds both.
void ClosureTable::addUnaryApply(unsigned maxArity) {
  ImplicitLocOpBuilder b = makeBuilder(symbols.getOp());
  fo::FuncOp apply = genericApplies[1] = addEntry(b, "apply.1", 1);
  unsigned arity = 1;
  for (Block *block : switchOnArity(b, apply, 2, maxArity - 1)) {
    fo::FuncOp partial = addEntry(b, "partial." + Twine(arity), arity);
    fo::TailCallOp::create(b, FlatSymbolRefAttr(), unpack(b, partial, 2))
        ->setDiscardableAttr(exactAttrName, b.getUnitAttr());
    b.setInsertionPointToStart(block);
    Value closure = fo::ClosureOp::create(
        b, partial.getSymName(), apply.getArguments(), arity++, /*self=*/true);
    fo::ReturnOp::create(b, closure);
  }
}

/// Gives a closure as many arguments as it takes, or one if it takes more than
/// there are, and applies the result to the rest.
void ClosureTable::addGenericApply(unsigned count, unsigned maxArity) {
  ImplicitLocOpBuilder b = makeBuilder(symbols.getOp());
  fo::FuncOp apply = addEntry(b, "apply." + Twine(count), count);
  genericApplies[count] = apply;
  ValueRange arguments = apply.getArguments().drop_front();
  SmallVector<Block *> blocks =
      switchOnArity(b, apply, 2, std::min(count - 1, maxArity));
  for (auto [index, block] : llvm::enumerate(blocks)) {
    b.setInsertionPointToStart(block);
    size_t taken = block == blocks.back() ? 1 : index + 2;
    auto call = fo::CallOp::create(b, Value(apply.getArgument(0)),
                                   arguments.take_front(taken));
    if (taken > 1)
      call->setDiscardableAttr(exactAttrName, b.getUnitAttr());
    SmallVector<Value> rest(call.getResults());
    llvm::append_range(rest, arguments.drop_front(taken));
    fo::TailCallOp::create(b, FlatSymbolRefAttr(), rest);
  }
}

} // namespace sluice::conversion
