//===- ConvertMemory.cpp - Allocation, loads, stores and the barrier ------===//

#include "FunctionConverter.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using LLVM::ICmpPredicate;

namespace sluice::conversion {

/// With more roots than this outside the shadow stack, a limit check stores
/// them for good: its slow path would be long, and so would the next one's.
static constexpr ptrdiff_t maxRootsSavedInSlowPath = 10;

/// The nursery is bigger than the nearer caches.
static constexpr int64_t prefetchedWordsAhead = 64;

//===--- Allocation -------------------------------------------------------===//

/// Checks the limit for `first` and the allocations that follow it before any
/// call that may collect.
void FunctionConverter::reserve(Operation *first) {
  for (Operation *op = first; op; op = op->getNextNode()) {
    uint64_t bytes = getAllocatedBytes(op);
    if (reserved + bytes > abi::maxInlineBytes ||
        program.effects.getSafepoint(op) == Safepoint::Call)
      break;
    reserved += bytes;
  }
  auto isUnsaved = [](const Root &root) { return !root.slot; };
  if (llvm::count_if(frame.roots, isUnsaved) > maxRootsSavedInSlowPath)
    frame.spill(b);

  Value limit = b.load(b.pointer, b.getRuntimeVariable("sluice_young_limit"),
                       b.aliases.global);
  Value full = b.compare(ICmpPredicate::ugt,
                         b.offset(frame.hp, reserved / abi::wordBytes), limit);
  Block *fast = b.getInsertionBlock(), *slow = b.addBlock();
  Block *next = b.addBlock(b.pointer);

  b.setInsertionPointToEnd(slow);
  Frame collected = frame;
  Value top = collected.spill(b);
  SmallVector<Value> fastOperands{frame.hp};
  SmallVector<Value> slowOperands{
      b.call(program.refill, {b.getWord(reserved), top}).getResult()};
  frame.hp = next->getArgument(0);
  frame.cleared.clear();
  for (auto [root, moved] : llvm::zip_equal(frame.roots, collected.roots)) {
    if (root.slot) {
      root.current = nullptr;
      continue;
    }
    fastOperands.push_back(root.current);
    slowOperands.push_back(collected.read(b, moved));
    root.current = next->addArgument(b.pointer, b.getLoc());
  }
  LLVM::BrOp::create(b, slowOperands, next);
  b.setInsertionPointToEnd(fast);
  b.branchRarely(full, slow, next, fastOperands);
  b.setInsertionPointToEnd(next);
  LLVM::Prefetch::create(b, b.offset(frame.hp, prefetchedWordsAhead),
                         /*rw=*/1, /*hint=*/3, /*cache=*/1);
}

Value FunctionConverter::allocate(unsigned tag, ArrayRef<Value> fields) {
  b.store(b.getWord(abi::makeHeader(fields.size(), tag)), frame.hp,
          b.aliases.heap);
  for (auto [index, field] : llvm::enumerate(fields))
    b.store(field, b.offset(frame.hp, 1 + index), b.aliases.heap);
  Value block = b.offset(frame.hp, 1);
  frame.hp = b.offset(frame.hp, 1 + fields.size());
  return block;
}

bool FunctionConverter::convertAllocation(Operation *op) {
  uint64_t bytes = getAllocatedBytes(op);
  if (bytes == 0)
    return false;
  if (reserved == 0)
    reserve(op);
  reserved -= bytes;

  SmallVector<Value> fields = use(op->getOperands());
  unsigned tag = 0;
  if (auto block = dyn_cast<fo::BlockOp>(op)) {
    tag = block.getTag();
  } else if (auto array = dyn_cast<fo::ArrayOp>(op)) {
    tag = array.getKind() == fo::Kind::Float ? abi::floatArrayTag : 0U;
  } else if (auto closure = dyn_cast<fo::ClosureOp>(op)) {
    tag = abi::closureTag;
    SmallVector<Value> prefix = program.data.getClosurePrefix(
        *fo::KnownClosure::get(closure.getResult()));
    fields.insert(fields.begin(), prefix.begin(), prefix.end());
  } else if (isa<fo::PlaceholderOp>(op)) {
    fields.assign(bytes / abi::wordBytes - 1, b.getWord(abi::unit));
  } else if (Type type = fields[0].getType(); type.isF64()) {
    tag = abi::floatTag;
  } else {
    tag = abi::boxedIntTag;
    fields = {b.getWord(getBoxedKind(type, cast<fo::BoxOp>(op).getNative())),
              type == b.word ? fields[0]
                             : LLVM::SExtOp::create(b, b.word, fields[0])};
  }
  define(op->getResult(0), allocate(tag, fields));
  return true;
}

//===--- Addresses --------------------------------------------------------===//

static AliasClasses::Tag getFieldClass(CodeBuilder &b, fo::Kind kind,
                                       unsigned index) {
  return kind == fo::Kind::Float ? b.aliases.getFloatField(index)
                                 : b.aliases.getField(index);
}

static AliasClasses::Tag getElementClass(CodeBuilder &b, fo::Kind kind) {
  switch (kind) {
  case fo::Kind::Generic:
    return b.aliases.element;
  case fo::Kind::Pointer:
    return b.aliases.pointerElement;
  case fo::Kind::Int:
    return b.aliases.intElement;
  case fo::Kind::Float:
    return b.aliases.floatElement;
  }
  llvm_unreachable("unknown kind");
}

static Type getStoredType(CodeBuilder &b, fo::Kind kind) {
  if (kind == fo::Kind::Float)
    return b.getF64Type();
  return kind == fo::Kind::Int ? Type(b.word) : b.pointer;
}

static Value indexBy(CodeBuilder &b, Type unit, Value base, Value index) {
  return LLVM::GEPOp::create(b, b.pointer, unit, base, ValueRange(index),
                             LLVM::GEPNoWrapFlags::inbounds);
}

Value FunctionConverter::getElementAddress(Value array, Value index) {
  // The index is held doubled, so its unit is half a word.
  Value base = usePointer(array);
  return indexBy(b, b.getI32Type(), base, use(index));
}

Value FunctionConverter::getByteAddress(Value string, Value index) {
  Value base = usePointer(string);
  return indexBy(b, b.getI8Type(), base, b.halve(use(index)));
}

static Value getGlobalAddress(CodeBuilder &b, FlatSymbolRefAttr global) {
  return b.getAddress(getProgramSymbol(global.getAttr()));
}

//===--- Writes -----------------------------------------------------------===//

/// Remembers `slot` of an old `block` before it first gets a young `value`.
void FunctionConverter::barrier(Value value, Value block, Value slot,
                                AliasClasses::Tag tag) {
  auto hasBits = [&](Value bits, abi::Word mask, abi::Word expected) {
    return b.compare(ICmpPredicate::eq, b.apply<LLVM::AndOp>(bits, mask),
                     b.getWord(expected));
  };
  Block *intoOld = b.addBlock(), *remember = b.addBlock(), *next = b.addBlock();
  Value bits = b.coerce(value, b.word);
  Value crossing = LLVM::AndOp::create(
      b, bits, b.apply<LLVM::XOrOp>(b.coerce(block, b.word), -1));
  LLVM::CondBrOp::create(b, hasBits(crossing, abi::youngBit, 0), next,
                         ValueRange(), intoOld, ValueRange(),
                         std::pair<uint32_t, uint32_t>(4, 1));

  b.setInsertionPointToEnd(intoOld);
  Value isImmediate = hasBits(bits, 1, 1);
  Value wasYoung =
      hasBits(b.load(b.word, slot, tag), abi::youngBit | 1, abi::youngBit);
  LLVM::CondBrOp::create(b, LLVM::OrOp::create(b, isImmediate, wasYoung), next,
                         ValueRange(), remember, ValueRange(),
                         std::pair<uint32_t, uint32_t>(4, 1));

  b.setInsertionPointToEnd(remember);
  LLVM::LLVMFuncOp function =
      b.declareFunction("sluice_gc_remember", nullptr, b.pointer);
  function.setCConv(LLVM::CConv::PreserveMost);
  b.call(function, slot);
  LLVM::BrOp::create(b, next);
  b.setInsertionPointToEnd(next);
}

void FunctionConverter::write(Value stored, fo::Kind kind, Value block,
                              Value slot, AliasClasses::Tag tag) {
  Value value = use(stored);
  if (kind == fo::Kind::Int)
    value = b.coerce(value, b.word);
  if (value.getType() == b.pointer && !stored.getDefiningOp<fo::ConstantOp>())
    barrier(value, block, slot, tag);
  b.store(value, slot, tag);
}

bool FunctionConverter::convertWrite(Operation *op) {
  if (auto store = dyn_cast<fo::StoreOp>(op)) {
    Value block = usePointer(store.getBlock());
    write(store.getValue(), store.getKind(), block,
          b.offset(block, store.getIndex()),
          getFieldClass(b, store.getKind(), store.getIndex()));
  } else if (auto store = dyn_cast<fo::ArrayStoreOp>(op)) {
    Value slot = getElementAddress(store.getArray(), store.getIndex());
    write(store.getValue(), store.getKind(), usePointer(store.getArray()), slot,
          getElementClass(b, store.getKind()));
  } else if (auto store = dyn_cast<fo::GlobalStoreOp>(op)) {
    Value slot = getGlobalAddress(b, store.getGlobalAttr());
    write(store.getValue(), fo::Kind::Generic, b.getWord(0), slot,
          b.aliases.global);
  } else if (auto store = dyn_cast<fo::StringStoreOp>(op)) {
    Value address = getByteAddress(store.getString(), store.getIndex());
    b.store(use(store.getValue()), address, b.aliases.bytes);
  } else if (auto set = dyn_cast<fo::SetTagOp>(op)) {
    b.store(b.getInteger(b.getI8Type(), set.getTag()),
            b.offset(usePointer(set.getBlock()), -1), b.aliases.header);
  } else if (auto patch = dyn_cast<fo::PatchOp>(op)) {
    Value hole = usePointer(patch.getPlaceholder());
    Value built = usePointer(patch.getValue());
    int64_t firstValue = patch.getClosure() ? abi::closureFirstCapture : 0;
    for (int64_t index = -1; index < firstValue + patch.getSize(); ++index) {
      Value field = b.load(b.pointer, b.offset(built, index), b.aliases.heap);
      Value slot = b.offset(hole, index);
      if (index >= firstValue)
        barrier(field, hole, slot, b.aliases.heap);
      b.store(field, slot, b.aliases.heap);
    }
  } else {
    return false;
  }
  return true;
}

//===--- Reads ------------------------------------------------------------===//

Value FunctionConverter::convertRead(Operation *op) {
  auto field = [&](Value block, unsigned index, fo::Kind kind) {
    return b.load(getStoredType(b, kind), b.offset(usePointer(block), index),
                  getFieldClass(b, kind, index));
  };
  auto header = [&](Type type, Value block) {
    return b.load(type, b.offset(usePointer(block), -1), b.aliases.header);
  };
  // The bit below a header's size is zero, so one shift gives an `i63`.
  auto size = [&](Value block) {
    return b.apply<LLVM::LShrOp>(header(b.word, block),
                                 abi::headerSizeShift - 1);
  };
  return llvm::TypeSwitch<Operation *, Value>(op)
      .Case([&](fo::LoadOp load) {
        return field(load.getBlock(), load.getIndex(), load.getKind());
      })
      .Case([&](fo::CaptureOp capture) {
        return field(capture.getClosure(),
                     abi::closureFirstCapture + capture.getIndex(),
                     capture.getKind());
      })
      .Case([&](fo::ArrayLoadOp load) {
        return b.load(getStoredType(b, load.getKind()),
                      getElementAddress(load.getArray(), load.getIndex()),
                      getElementClass(b, load.getKind()));
      })
      .Case([&](fo::StringLoadOp load) {
        return b.load(load.getType(),
                      getByteAddress(load.getString(), load.getIndex()),
                      b.aliases.bytes);
      })
      .Case([&](fo::GlobalLoadOp load) {
        return b.load(b.convertType(load.getType()),
                      getGlobalAddress(b, load.getGlobalAttr()),
                      b.aliases.global);
      })
      .Case([&](fo::UnboxOp unbox) {
        unsigned index = unbox.getType().isF64() ? 0 : abi::boxedPayloadField;
        return b.load(unbox.getType(),
                      b.offset(usePointer(unbox.getInput()), index),
                      b.aliases.boxed);
      })
      .Case([&](fo::TagOfOp tag) {
        return b.twice(b.coerce(header(b.getI8Type(), tag.getBlock()), b.word));
      })
      .Case([&](fo::ArrayLengthOp length) { return size(length.getArray()); })
      .Case([&](fo::StringLengthOp length) {
        // No write reaches the last byte, so it counts as part of the header.
        Value last = b.apply<LLVM::SubOp>(
            b.apply<LLVM::ShlOp>(size(length.getString()), 2), 1);
        Type byte = b.getI8Type();
        Value padding =
            b.load(byte, indexBy(b, byte, usePointer(length.getString()), last),
                   b.aliases.header);
        return b.twice(LLVM::SubOp::create(b, last, b.coerce(padding, b.word)));
      })
      .Default(Value());
}

/// The ops that look only at the bits of a value.
Value FunctionConverter::convertWordOp(Operation *op) {
  auto add = [&](Value value, int64_t amount) -> Value {
    return LLVM::AddOp::create(b, value, b.getWord(amount),
                               LLVM::IntegerOverflowFlags::nsw);
  };
  return llvm::TypeSwitch<Operation *, Value>(op)
      .Case([&](fo::TagOp tag) { return add(use(tag.getInput()), 1); })
      .Case(
          [&](fo::UntagOp untag) { return add(useWord(untag.getInput()), -1); })
      .Case([&](fo::IsIntOp test) {
        return b.coerce(use(test.getInput()), b.getI1Type());
      })
      .Case([&](fo::SameOp same) {
        Value lhs = usePointer(same.getLhs());
        return b.compare(ICmpPredicate::eq, lhs, usePointer(same.getRhs()));
      })
      .Case([&](fo::OpaqueOp opaque) {
        return LLVM::InlineAsmOp::create(
                   b, b.pointer, usePointer(opaque.getInput()), "",
                   "=r,0,~{memory}", /*has_side_effects=*/true,
                   /*is_align_stack=*/false, LLVM::TailCallKind::None,
                   LLVM::AsmDialectAttr(), ArrayAttr())
            .getRes();
      })
      .Default(Value());
}

} // namespace sluice::conversion
