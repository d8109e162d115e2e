//===- ExpandArrays.cpp - Generic arrays to flat and ordinary ones --------===//

#include "Prepare.h"
#include "llvm/ADT/TypeSwitch.h"
#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "mlir/IR/Matchers.h"

using namespace mlir;

namespace sluice::conversion {

/// A shorter constant array is cheaper to build than to copy.
static constexpr size_t minCopiedElements = 16;

static Value hasTag(ImplicitLocOpBuilder &b, Value block, unsigned tag) {
  Value actual = fo::TagOfOp::create(b, block);
  Value expected =
      arith::ConstantOp::create(b, fo::getIntAttr(b.getContext(), tag));
  return arith::CmpIOp::create(b, arith::CmpIPredicate::eq, actual, expected);
}

namespace {
/// Moves an op to a block of its own, beside an empty one for the flat case.
/// Both lead to the ops that followed it.
struct Diamond {
  explicit Diamond(Operation *op) : b(op->getLoc(), op), head(op->getBlock()) {
    ordinary = head->splitBlock(op);
    join = ordinary->splitBlock(++op->getIterator());
    for (Value result : op->getResults())
      result.replaceAllUsesWith(
          join->addArgument(result.getType(), b.getLoc()));
    b.setInsertionPointToEnd(ordinary);
    cf::BranchOp::create(b, join, op->getResults());
    flat = b.createBlock(join);
    b.setInsertionPointToEnd(head);
  }

  /// Ends the current block, and goes on in the flat case.
  void branchOnTag(Value block, unsigned tag) {
    cf::CondBranchOp::create(b, hasTag(b, block, tag), flat, ordinary)
        .setBranchWeights(ArrayRef<int32_t>{1, 20});
    b.setInsertionPointToEnd(flat);
  }

  Value unbox(Value value) {
    return fo::UnboxOp::create(b, b.getF64Type(), value);
  }

  ImplicitLocOpBuilder b;
  Block *head, *ordinary, *flat, *join;
};
} // namespace

static void expand(fo::ArrayLoadOp load) {
  Diamond d(load);
  d.branchOnTag(load.getArray(), abi::floatArrayTag);
  Value number = fo::ArrayLoadOp::create(d.b, load.getArray(), load.getIndex(),
                                         fo::Kind::Float);
  Value boxed = fo::BoxOp::create(d.b, number);
  cf::BranchOp::create(d.b, d.join, boxed);
}

static void expand(fo::ArrayStoreOp store) {
  if (fo::isImmediate(store.getValue()))
    return;
  Diamond d(store);
  d.branchOnTag(store.getArray(), abi::floatArrayTag);
  fo::ArrayStoreOp::create(d.b, store.getArray(), store.getIndex(),
                           d.unbox(store.getValue()), fo::Kind::Float);
  cf::BranchOp::create(d.b, d.join);
}

static void expand(fo::ArrayOp array) {
  Diamond d(array);
  Value first = array.getElements().front();
  Block *isBlock = d.b.createBlock(d.flat);
  d.b.setInsertionPointToEnd(d.head);
  cf::CondBranchOp::create(d.b, fo::IsIntOp::create(d.b, first), d.ordinary,
                           isBlock);
  d.b.setInsertionPointToEnd(isBlock);
  d.branchOnTag(first, abi::floatTag);
  auto numbers = llvm::map_to_vector(
      array.getElements(), [&](Value element) { return d.unbox(element); });
  Value flat = fo::ArrayOp::create(d.b, numbers, fo::Kind::Float);
  cf::BranchOp::create(d.b, d.join, flat);
}

/// The static block with the elements of `array`, if they are all constants.
static Attribute getConstantElements(fo::ArrayOp array) {
  SmallVector<Attribute> elements;
  for (Value element : array.getElements())
    if (!matchPattern(element, m_Constant(&elements.emplace_back())))
      return nullptr;
  if (!llvm::all_of(elements, llvm::IsaPred<FloatAttr>))
    return fo::getBlockAttr(array.getContext(), 0, elements);
  auto numbers = llvm::map_to_vector(elements, [](Attribute element) {
    return cast<FloatAttr>(element).getValueAsDouble();
  });
  return DenseF64ArrayAttr::get(array.getContext(), numbers);
}

static bool copyFromStaticData(fo::ArrayOp array, SymbolTable &symbols) {
  size_t size = array.getElements().size();
  Attribute elements;
  if (size < minCopiedElements || !(elements = getConstantElements(array)))
    return false;

  MLIRContext *context = array.getContext();
  ImplicitLocOpBuilder b(array.getLoc(), context);
  constexpr StringLiteral name = "sluice_array_sub";
  auto copy = symbols.lookup<fo::FuncOp>(name);
  if (!copy) {
    Type value = array.getType(), integer = fo::getIntType(context);
    copy = fo::FuncOp::create(
        b, name, b.getFunctionType({value, integer, integer}, value));
    copy.setNoRaise(true);
    symbols.insert(copy);
  }
  b.setInsertionPoint(array);
  Value arguments[] = {
      fo::ConstantOp::create(b, elements),
      arith::ConstantOp::create(b, fo::getIntAttr(context, 0)),
      arith::ConstantOp::create(b, fo::getIntAttr(context, size))};
  array->replaceAllUsesWith(fo::CallOp::create(b, copy, arguments));
  array.erase();
  return true;
}

void expandArrays(fo::FuncOp function, SymbolTable &symbols) {
  SmallVector<Operation *> accesses;
  for (Operation &op : function.getOps())
    if (isa<fo::ArrayOp, fo::ArrayLoadOp, fo::ArrayStoreOp>(op))
      accesses.push_back(&op);

  // From the end, so that splitting a block moves each op once.
  for (Operation *op : llvm::reverse(accesses)) {
    if (auto array = dyn_cast<fo::ArrayOp>(op))
      if (copyFromStaticData(array, symbols))
        continue;
    llvm::TypeSwitch<Operation *>(op)
        .Case<fo::ArrayOp, fo::ArrayLoadOp, fo::ArrayStoreOp>([](auto access) {
          if (access.getKind() == fo::Kind::Generic)
            expand(access);
        });
  }
}

} // namespace sluice::conversion
