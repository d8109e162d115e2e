//===- Coverage.cpp - Whether patterns leave a value unmatched ------------===//
//
// Maranget's algorithm, on the IR: a row is a list of the values that pattern
// ops look at, and a null value is a wildcard. The same search decides which
// polymorphic variants a match closes: those that would otherwise escape it.
//
//===----------------------------------------------------------------------===//

#include "Generator.h"

#include "llvm/ADT/MapVector.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;

namespace sluice::infer {

class Coverage {
public:
  /// The last value of a row is its first column.
  using Row = SmallVector<Value, 4>;

  Coverage(Generator &generator, const PatternState *closing)
      : generator(generator), solver(generator.solver), closing(closing) {}

  bool covers(ArrayRef<Value> subjects) {
    std::vector<Row> rows;
    for (Value subject : subjects)
      rows.push_back({subject});
    return covers(std::move(rows), closing);
  }

private:
  /// The rows that start with one constructor, with its arguments in its place.
  struct Group {
    Operation *pattern = nullptr;
    size_t arity = 0;
    std::vector<Row> rows;
  };

  bool covers(std::vector<Row> rows, bool closes);
  void split(Row row, llvm::MapVector<const void *, Group> &groups,
             std::vector<Row> &rest);
  Row argumentsOf(Operation *pattern);
  bool isComplete(const llvm::MapVector<const void *, Group> &groups,
                  bool close);
  Declaration *typeOf(Operation *pattern);

  Generator &generator;
  solver::Solver &solver;
  const PatternState *closing;
  /// The search is exponential at worst. Giving up says "partial", which is
  /// safe.
  size_t fuel = 20'000'000;
};

} // namespace sluice::infer

Declaration *Coverage::typeOf(Operation *pattern) {
  auto candidates = cast<ArrayAttr>(*pattern->getInherentAttr("candidates"));
  return generator.declarations.findType(
      cast<FlatSymbolRefAttr>(candidates[0]).getAttr());
}

Coverage::Row Coverage::argumentsOf(Operation *pattern) {
  auto record = dyn_cast<ml::PatRecordOp>(pattern);
  if (!record)
    return Row(pattern->getResults());
  Declaration &type = *typeOf(pattern);
  Row fields(type.members.size());
  for (auto [name, part] : llvm::zip(
           record.getFields().getAsRange<StringAttr>(), record.getParts()))
    fields[type.memberIndices[name]] = part;
  return fields;
}

void Coverage::split(Row row, llvm::MapVector<const void *, Group> &groups,
                     std::vector<Row> &rest) {
  Value first = row.pop_back_val();
  Operation *pattern = first ? ml::getPatternOf(first) : nullptr;
  if (!pattern)
    return rest.push_back(row);
  if (auto alternatives = dyn_cast<ml::PatOrOp>(pattern)) {
    for (Region &each : alternatives.getCases()) {
      Row copy = row;
      copy.push_back(each.getArgument(0));
      split(copy, groups, rest);
    }
    return;
  }

  Row args = argumentsOf(pattern);
  auto add = [&](const void *key) {
    Group &group = groups[key];
    group.pattern = pattern;
    group.arity = std::max(group.arity, args.size());
    group.rows.emplace_back(row).append(args);
  };
  Builder builder(pattern->getContext());
  auto number = [&](int64_t value) {
    return builder.getI64IntegerAttr(value).getAsOpaquePointer();
  };
  if (auto range = dyn_cast<ml::PatRangeOp>(pattern)) {
    for (uint64_t code = range.getLow(); code <= range.getHigh(); ++code)
      add(number(code));
  } else if (auto constant = dyn_cast<ml::PatConstOp>(pattern)) {
    add(constant.getValue().getAsOpaquePointer());
  } else if (isa<ml::PatConstructOp>(pattern) && !typeOf(pattern)) {
    // An exception: there are always others, so its arguments do not matter.
    args.clear();
    add(pattern);
  } else if (auto construct = dyn_cast<ml::PatConstructOp>(pattern)) {
    // One `_` may stand for any number of arguments.
    Declaration &type = *typeOf(pattern);
    if (args.size() == 1 &&
        type.constructor(type.memberIndices[construct.getNameAttr()])
                .getArgs()
                .size() != 1)
      args.clear();
    add(construct.getNameAttr().getAsOpaquePointer());
  } else if (auto tag = dyn_cast<ml::PatTagOp>(pattern)) {
    add(tag.getNameAttr().getAsOpaquePointer());
  } else {
    add(number(args.size()));
  }
}

bool Coverage::isComplete(const llvm::MapVector<const void *, Group> &groups,
                          bool close) {
  Operation *pattern = groups.front().second.pattern;
  if (isa<ml::PatTupleOp, ml::PatRecordOp, ml::PatLazyOp>(pattern))
    return true;
  if (isa<ml::PatConstructOp>(pattern))
    return typeOf(pattern) && groups.size() == typeOf(pattern)->members.size();
  if (auto constant = dyn_cast<ml::PatConstOp>(pattern);
      constant || isa<ml::PatRangeOp>(pattern))
    return groups.size() == 256 &&
           (!constant || constant.getKind() == ml::LiteralKind::Char);
  if (!isa<ml::PatTagOp>(pattern))
    return false;

  SmallVector<std::pair<Label, Shape>> row;
  Shape variant = generator.shapeOf(generator.read(pattern->getOperand(0)));
  Shape tail = solver.entries(solver.argument(variant, 0), row);
  bool complete =
      !tail || (close && solver.unify(tail, generator.reader.closedRow()));
  for (auto [label, entry] : row) {
    StringAttr tag = generator.declarations.tagName(label);
    if (groups.contains(tag.getAsOpaquePointer()) || !solver.head(entry))
      continue;
    Shape presence = solver.argument(entry, 0);
    bool named = close && llvm::any_of(closing->tags, [&](auto each) {
                   return each.first.getNameAttr() == tag;
                 });
    if (close && !named && !solver.head(presence))
      (void)solver.unify(presence, generator.reader.constant(Head::Absent));
    complete &= generator.headOf(presence) &&
                generator.headOf(presence)->form == Head::Absent;
  }
  return complete;
}

/// A constructor of one tuple is matched as `C (a, b)` or as `C pair`. Writes
/// the rows of the second kind as the first.
static void spreadTuples(std::vector<Coverage::Row> &rows, size_t width) {
  for (size_t i = 0; i < rows.size(); ++i) {
    while (rows[i].size() == width + 1) {
      Value lone = rows[i].pop_back_val();
      Operation *pattern = lone ? ml::getPatternOf(lone) : nullptr;
      if (!pattern)
        break;
      if (!isa<ml::PatOrOp>(pattern)) {
        llvm::append_range(rows[i], pattern->getResults());
        break;
      }
      for (Region &other : pattern->getRegions().drop_front()) {
        Coverage::Row copy = rows[i];
        copy.push_back(other.getArgument(0));
        rows.push_back(copy);
      }
      rows[i].push_back(pattern->getRegion(0).getArgument(0));
    }
  }
}

bool Coverage::covers(std::vector<Row> rows, bool closes) {
  if (rows.empty() || fuel < rows.size())
    return false;
  fuel -= rows.size();
  auto matchesAll = [](Value value) {
    return !value || !ml::getPatternOf(value);
  };
  if (llvm::any_of(rows,
                   [&](Row &row) { return llvm::all_of(row, matchesAll); }))
    return true;

  size_t width = rows[0].size() - 1;
  llvm::MapVector<const void *, Group> groups;
  std::vector<Row> rest;
  for (Row &row : rows)
    split(std::move(row), groups, rest);
  if (groups.empty())
    return covers(std::move(rest), closes);

  bool isVariant = isa<ml::PatTagOp>(groups.front().second.pattern);
  bool complete =
      isComplete(groups, closes && isVariant && !covers(rest, false));
  if (!complete && !closes)
    return covers(std::move(rest), false);
  bool covered = complete || covers(rest, closes);
  for (auto &[key, group] : groups) {
    if (group.arity > 1)
      spreadTuples(group.rows, width);
    llvm::append_range(group.rows, rest);
    for (Row &row : group.rows)
      row.resize(width + group.arity);
    covered &= covers(std::move(group.rows), closes);
    if (!covered && !closes)
      break;
  }
  return covered;
}

bool Generator::isPartial(ArrayRef<Value> subjects) {
  return !Coverage(*this, nullptr).covers(subjects);
}

void Generator::settleTags(ArrayRef<Value> subjects, PatternState &state) {
  if (state.tags.empty())
    return;
  Coverage(*this, &state).covers(subjects);
  // A tag that is matched in a variant which stays open must be able to occur.
  for (auto [op, variant] : state.tags) {
    SmallVector<std::pair<Label, Shape>> row;
    bool open =
        static_cast<bool>(solver.entries(solver.argument(variant, 0), row));
    Label label = declarations.tagLabel(op.getNameAttr());
    Shape presence = solver.argument(
        llvm::find_if(row, [&](auto entry) { return entry.first == label; })
            ->second,
        0);
    if (open)
      (void)solver.unify(presence, reader.constant(Head::Present));
    if (headOf(presence) && headOf(presence)->form == Head::Absent)
      error(op) << "this pattern matches the tag `" << op.getName()
                << ", which the type "
                << TypeWriter(declarations, solver, context).print(variant)
                << " does not allow";
  }
}
