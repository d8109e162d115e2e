//===- StructuralRecords.cpp - Records that no type declares --------------===//

#include "Lowering/StructuralRecords.h"

#include "llvm/Support/xxhash.h"

using namespace mlir;

namespace sluice::ml::lowering {

/// It depends on the name alone, so that a record hashes alike in all programs.
static int64_t getKey(StringAttr label) {
  return llvm::xxh3_64bits(label.getValue()) >> 2;
}

LogicalResult checkLabelKeys(ProgramOp terms) {
  DenseMap<int64_t, StringAttr> labels;
  // Each label that is read is in some literal.
  WalkResult result = terms.walk([&](RecordOp op) -> WalkResult {
    if (!isStructural(op))
      return WalkResult::advance();
    for (auto label : op.getFields().getAsRange<StringAttr>())
      if (StringAttr first =
              labels.try_emplace(getKey(label), label).first->second;
          first != label)
        return emitError(op.getLoc())
               << "the fields " << first.getValue() << " and "
               << label.getValue() << " have the same hash; change one of them";
    return WalkResult::advance();
  });
  return failure(result.wasInterrupted());
}

namespace {
/// The labels that a record is known to have, sorted.
struct KnownLabels {
  KnownLabels(SmallVector<StringAttr> given, bool isComplete)
      : names(std::move(given)), isComplete(isComplete) {
    llvm::sort(names, isBefore);
  }
  static KnownLabels get(Emitter &b, Type type) {
    auto record = dyn_cast<RecordType>(b.program.representation.resolve(type));
    if (!record)
      return {{}, false};
    return {llvm::to_vector(record.getNames()), !record.getOpen()};
  }
  static bool isBefore(StringAttr a, StringAttr b) { return a.compare(b) < 0; }
  /// The label's place in the table, or if some are unknown its least.
  unsigned countBefore(StringAttr label) const {
    return llvm::lower_bound(names, label, isBefore) - names.begin();
  }

  SmallVector<StringAttr> names;
  bool isComplete;
};
} // namespace

/// Searches the table, which the types promise has the label, and returns the
/// field's index in the record.
static Value findField(Emitter &b, Value record, const KnownLabels &labels,
                       StringAttr label) {
  Value table = b.load(record, 0, fo::Kind::Pointer);
  Value first = b.number(labels.countBefore(label));
  Block *search = b.addBlock(first.getType()), *again = b.addBlock(),
        *found = b.addBlock();
  b.jump(search, first);
  b.enter(search);
  Value place = search->getArgument(0);
  Value key = b.loadElement(table, place, fo::Kind::Int);
  Value next = b.make<arith::AddIOp>(place, b.number(1));
  b.branch(b.make<fo::SameOp>(key, b.immediate(getKey(label))), found, again);
  b.enter(again);
  b.jump(search, next);
  b.enter(found);
  return next;
}

Value loadLabelledField(Emitter &b, Value record, Type type, StringAttr name,
                        fo::Kind kind) {
  KnownLabels labels = KnownLabels::get(b, type);
  if (labels.isComplete)
    return b.load(record, 1 + labels.countBefore(name), kind);
  return b.loadElement(record, findField(b, record, labels, name), kind);
}

/// `{base with ...}`, where the size of `base` is unknown.
static Value updateCopy(Emitter &b, RecordOp op, const KnownLabels &labels,
                        ValueRange parts) {
  Value base = parts.back();
  Value copy = b.call(Primitive::ArraySub,
                      {base, b.number(0), b.make<fo::ArrayLengthOp>(base)});
  for (auto [label, part] :
       llvm::zip(op.getFields().getAsRange<StringAttr>(), parts))
    b.storeElement(copy, findField(b, base, labels, label), fo::Kind::Pointer,
                   part);
  // Readers take the fields never to change, so none may see the copy earlier.
  return fo::OpaqueOp::create(b, copy);
}

Value buildStructuralRecord(Emitter &b, RecordOp op, ValueRange parts) {
  auto written = op.getFields().getAsRange<StringAttr>();
  KnownLabels labels =
      op.getBase() ? KnownLabels::get(b, op.getType())
                   : KnownLabels(SmallVector<StringAttr>(written), true);
  if (!labels.isComplete)
    return updateCopy(b, op, labels, parts);

  MLIRContext *context = b.getContext();
  auto keys = llvm::map_to_vector(labels.names, [&](StringAttr label) {
    return Attribute(fo::getIntAttr(context, getKey(label)));
  });
  SmallVector<Value> fields(1 + keys.size());
  fields[0] = b.constant(fo::getBlockAttr(context, 0, keys));
  for (auto [label, part] : llvm::zip(written, parts))
    fields[1 + labels.countBefore(label)] = part;
  for (auto [index, field] : llvm::enumerate(fields))
    if (!field)
      field = b.load(parts.back(), index, fo::Kind::Pointer);
  return b.block(0, fields);
}

} // namespace sluice::ml::lowering
