//===- Coverage.cpp - Which values patterns match -------------------------===//
//
// Maranget's algorithm, on the IR: a row is a list of the values that pattern
// ops look at, and a null value is a wildcard. One search finds a value that no
// case matches, the cases that match no value, and the polymorphic variants
// that a match closes: those that would otherwise escape it.
//
//===----------------------------------------------------------------------===//

#include "Generator.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SmallBitVector.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::infer;

namespace {

/// The last of its values is its first column.
struct Row {
  SmallVector<Value, 4> values;
  unsigned index;
  bool guarded;
};

/// The rows that start with one constructor, with its arguments in its place.
struct Group {
  Operation *pattern = nullptr;
  size_t arity = 0;
  std::vector<Row> rows;
};
using Groups = llvm::MapVector<Attribute, Group>;

/// A value that no row matches, as the text of each column. None means covered.
using Witness = std::optional<SmallVector<std::string, 0>>;

} // namespace

namespace sluice::infer {

class Coverage {
public:
  /// How much of the search is wanted.
  enum Goal : uint8_t { Verdict, UsedRows, Closing };

  Coverage(Generator &generator, const PatternState *patterns = nullptr)
      : generator(generator), solver(generator.solver),
        builder(generator.context), patterns(patterns) {}

  Witness search(std::vector<Row> rows, size_t width, Goal goal);

  llvm::SmallBitVector used;
  bool hasMetTags = false;
  /// The search is exponential at worst. Giving up says "partial", which is
  /// safe.
  size_t fuel = 5'000'000;

private:
  void split(Row row, Groups &groups, std::vector<Row> &rest);
  SmallVector<Value, 4> argumentsOf(Operation *pattern);
  std::optional<std::string> findMissing(const Groups &groups, bool close);
  std::optional<std::string> findMissingTag(const Groups &groups, bool close);
  std::string describe(Attribute key, const Group &group,
                       ArrayRef<std::string> args);
  Declaration *typeOf(Operation *pattern);

  Generator &generator;
  solver::Solver &solver;
  Builder builder;
  const PatternState *patterns;
  /// The column of each field of undeclared records.
  llvm::MapVector<StringAttr, unsigned> structuralFields;
};

} // namespace sluice::infer

/// Null for an exception, or a record that no type declares.
Declaration *Coverage::typeOf(Operation *pattern) {
  auto candidates = cast<ArrayAttr>(*pattern->getInherentAttr("candidates"));
  return candidates.empty()
             ? nullptr
             : generator.declarations.findType(
                   cast<FlatSymbolRefAttr>(candidates[0]).getAttr());
}

SmallVector<Value, 4> Coverage::argumentsOf(Operation *pattern) {
  auto record = dyn_cast<ml::PatRecordOp>(pattern);
  if (!record)
    return SmallVector<Value, 4>(pattern->getResults());
  Declaration *type = typeOf(pattern);
  SmallVector<Value, 4> fields;
  for (auto [name, part] : llvm::zip(
           record.getFields().getAsRange<StringAttr>(), record.getParts())) {
    size_t column =
        type ? type->memberIndices[name]
             : structuralFields.try_emplace(name, structuralFields.size())
                   .first->second;
    fields.resize(std::max(fields.size(), column + 1));
    fields[column] = part;
  }
  return fields;
}

void Coverage::split(Row row, Groups &groups, std::vector<Row> &rest) {
  Value first = row.values.pop_back_val();
  Operation *pattern = first ? ml::getPatternOf(first) : nullptr;
  if (!pattern)
    return rest.push_back(row);
  if (auto alternatives = dyn_cast<ml::PatOrOp>(pattern)) {
    for (Region &each : alternatives.getCases()) {
      Row copy = row;
      copy.values.push_back(each.getArgument(0));
      split(copy, groups, rest);
    }
    return;
  }

  SmallVector<Value, 4> args = argumentsOf(pattern);
  auto add = [&](Attribute key) {
    Group &group = groups[key];
    group.pattern = pattern;
    group.arity = std::max(group.arity, args.size());
    group.rows.emplace_back(row).values.append(args);
  };
  if (auto range = dyn_cast<ml::PatRangeOp>(pattern)) {
    for (uint64_t code = range.getLow(); code <= range.getHigh(); ++code)
      add(builder.getI64IntegerAttr(code));
  } else if (auto constant = dyn_cast<ml::PatConstOp>(pattern)) {
    add(constant.getValue());
  } else if (auto construct = dyn_cast<ml::PatConstructOp>(pattern)) {
    // One `_` may stand for any number of arguments.
    if (args.size() == 1 && args[0].use_empty())
      args.clear();
    add(typeOf(pattern) ? construct.getNameAttr()
                        : construct.getCandidates()[0]);
  } else if (auto tag = dyn_cast<ml::PatTagOp>(pattern)) {
    hasMetTags = true;
    add(tag.getNameAttr());
  } else {
    add(builder.getI64IntegerAttr(isa<ml::PatArrayOp>(pattern) ? args.size()
                                                               : 0));
  }
}

static std::string applied(StringRef name, ArrayRef<std::string> args) {
  auto operand = [](const std::string &text) {
    bool compound =
        StringRef(text).contains(' ') && !StringRef("([{").contains(text[0]);
    return compound ? "(" + text + ")" : text;
  };
  if (name == "::" && args.size() == 2)
    return operand(args[0]) + " :: " + args[1];
  if (args.size() > 1)
    return (name + (name.empty() ? "(" : " (") + llvm::join(args, ", ") + ")")
        .str();
  return args.empty() ? name.str() : name.str() + " " + operand(args[0]);
}

static std::string describeLiteral(Attribute value, bool isChar) {
  std::string text;
  llvm::raw_string_ostream os(text);
  if (isChar)
    os.operator<<('\'').write_escaped(
        std::string(1, static_cast<char>(cast<IntegerAttr>(value).getInt())))
        << '\'';
  else
    value.print(os, /*elideType=*/true);
  return text;
}

static bool testsChar(Operation *pattern) {
  auto constant = dyn_cast<ml::PatConstOp>(pattern);
  return constant ? constant.getKind() == ml::LiteralKind::Char
                  : isa<ml::PatRangeOp>(pattern);
}

std::string Coverage::describe(Attribute key, const Group &group,
                               ArrayRef<std::string> args) {
  Operation *pattern = group.pattern;
  if (auto construct = dyn_cast<ml::PatConstructOp>(pattern)) {
    Declaration *type = typeOf(pattern);
    size_t arity =
        type ? type->constructor(type->memberIndices[construct.getNameAttr()])
                   .getArgs()
                   .size()
             : 0;
    return args.empty() ? applied(construct.getName(),
                                  SmallVector<std::string>(arity, "_"))
                        : applied(construct.getName(), args);
  }
  if (auto tag = dyn_cast<ml::PatTagOp>(pattern))
    return applied(("`" + tag.getName()).str(), args);
  if (isa<ml::PatTupleOp, ml::PatLazyOp>(pattern))
    return applied(isa<ml::PatLazyOp>(pattern) ? "lazy" : "", args);
  if (isa<ml::PatArrayOp>(pattern))
    return "[|" + llvm::join(args, "; ") + "|]";
  if (!isa<ml::PatRecordOp>(pattern))
    return describeLiteral(key, testsChar(pattern));
  Declaration *type = typeOf(pattern);
  std::string text = "{";
  for (auto [index, arg] : llvm::enumerate(args))
    if (arg != "_")
      text += (type ? type->field(index).getName()
                    : structuralFields.begin()[index].first)
                  .str() +
              " = " + arg + "; ";
  return text + "_}";
}

std::optional<std::string> Coverage::findMissingTag(const Groups &groups,
                                                    bool close) {
  SmallVector<std::pair<Label, Shape>> row;
  Shape variant = generator.shapeOf(
      generator.read(groups.front().second.pattern->getOperand(0)));
  Shape tail = solver.entries(solver.argument(variant, 0), row);
  std::optional<std::string> missing;
  SmallVector<Label, 4> kept;
  if (tail && !(close && solver.unify(tail, generator.reader.closedRow())))
    missing = "`AnyOtherTag";
  for (auto [label, entry] : row) {
    StringAttr tag = generator.declarations.tagName(label);
    if (groups.contains(tag))
      kept.push_back(label);
    if (groups.contains(tag) || !solver.head(entry))
      continue;
    Shape presence = solver.argument(entry, 0);
    if (close && !solver.head(presence) &&
        llvm::none_of(patterns->tags, [&](auto each) {
          return each.first.getNameAttr() == tag;
        }))
      (void)solver.unify(presence, generator.reader.constant(Head::Absent));
    const Head *known = generator.headOf(presence),
               *payload = generator.headOf(solver.argument(entry, 1));
    if (!known || known->form != Head::Absent) {
      missing = "`" + tag.str() +
                (payload && payload->form == Head::NoPayload ? "" : " _");
      kept.push_back(label);
    }
  }
  if (close && generator.resolution)
    generator.resolution->closedVariants[groups.front().second.pattern] = kept;
  return missing;
}

/// A value of the first column's type that starts with none of `groups`.
std::optional<std::string> Coverage::findMissing(const Groups &groups,
                                                 bool close) {
  Operation *pattern = groups.front().second.pattern;
  if (isa<ml::PatTupleOp, ml::PatRecordOp, ml::PatLazyOp>(pattern))
    return std::nullopt;
  if (isa<ml::PatTagOp>(pattern))
    return findMissingTag(groups, close);
  if (isa<ml::PatConstructOp>(pattern)) {
    Declaration *type = typeOf(pattern);
    if (!type)
      return "_";
    for (unsigned i = 0; groups.size() < type->members.size(); ++i)
      if (ml::ConstructorAttr each = type->constructor(i);
          !groups.contains(each.getName()))
        return applied(each.getName(),
                       SmallVector<std::string>(each.getArgs().size(), "_"));
    return std::nullopt;
  }

  bool isChar = testsChar(pattern);
  Attribute sample = groups.front().first;
  for (int64_t n = 0; !isChar || n < 256; ++n) {
    Attribute key =
        isa<StringAttr>(sample) ? builder.getStringAttr(std::string(n, '*'))
        : isa<FloatAttr>(sample)
            ? Attribute(builder.getF64FloatAttr(n))
            : builder.getI64IntegerAttr(isChar ? (n + 'a') % 256 : n);
    if (groups.contains(key))
      continue;
    if (isa<ml::PatArrayOp>(pattern))
      return describe(key, groups.front().second,
                      SmallVector<std::string>(n, "_"));
    return describeLiteral(key, isChar);
  }
  return std::nullopt;
}

/// A constructor of one tuple is matched as `C (a, b)` or as `C pair`. Writes
/// the rows of the second kind as the first.
static void spreadTuples(std::vector<Row> &rows, size_t width) {
  for (size_t i = 0; i < rows.size(); ++i) {
    while (rows[i].values.size() == width + 1) {
      Value lone = rows[i].values.pop_back_val();
      Operation *pattern = lone ? ml::getPatternOf(lone) : nullptr;
      if (!pattern)
        break;
      if (!isa<ml::PatOrOp>(pattern)) {
        llvm::append_range(rows[i].values, pattern->getResults());
        break;
      }
      for (Region &other : pattern->getRegions().drop_front()) {
        Row copy = rows[i];
        copy.values.push_back(other.getArgument(0));
        rows.push_back(copy);
      }
      rows[i].values.push_back(pattern->getRegion(0).getArgument(0));
    }
  }
}

Witness Coverage::search(std::vector<Row> rows, size_t width, Goal goal) {
  // No row after one that matches everything can be reached.
  auto matchesAll = [](const Row &row) {
    return llvm::all_of(row.values, [](Value value) {
      return !value || !ml::getPatternOf(value);
    });
  };
  unsigned first = ~0U, last = ~0U;
  for (const Row &row : rows) {
    first = std::min(first, row.index);
    if (!row.guarded && row.index < last && matchesAll(row))
      last = row.index;
  }
  if (last != ~0U && goal != UsedRows)
    return std::nullopt;
  llvm::erase_if(rows, [&](const Row &row) { return row.index > last; });
  fuel -= std::min(fuel, rows.size());
  if (width == 0 || rows.empty() || first == last || !fuel) {
    if (goal == UsedRows)
      for (const Row &row : rows)
        used.set(row.index);
    return last == ~0U ? Witness(std::in_place, width, "_") : std::nullopt;
  }

  Groups groups;
  std::vector<Row> rest;
  for (Row &row : rows)
    split(std::move(row), groups, rest);
  --width;
  std::optional<std::string> missing = "_";
  if (!groups.empty())
    missing = findMissing(
        groups, goal == Closing &&
                    isa<ml::PatTagOp>(groups.front().second.pattern) &&
                    search(rest, width, Verdict));
  Witness witness;
  if (missing && (witness = search(rest, width, goal)))
    witness->push_back(*missing);

  for (auto &[key, group] : groups) {
    if (goal == Verdict && (missing || witness))
      break;
    if (group.arity > 1 && isa<ml::PatConstructOp>(group.pattern))
      spreadTuples(group.rows, width);
    llvm::append_range(group.rows, rest);
    for (Row &row : group.rows)
      row.values.resize(width + group.arity);
    Witness inner = search(std::move(group.rows), width + group.arity, goal);
    if (inner && !witness) {
      std::string text =
          describe(key, group, ArrayRef(*inner).drop_front(width));
      inner->resize(width);
      inner->push_back(text);
      witness = std::move(inner);
    }
  }
  return witness;
}

static std::vector<Row> rowsOf(ArrayRef<Value> subjects) {
  std::vector<Row> rows;
  for (Value subject : subjects)
    rows.push_back({{subject}, static_cast<unsigned>(rows.size()), false});
  return rows;
}

bool Generator::isPartial(ArrayRef<Value> subjects) {
  return Coverage(*this)
      .search(rowsOf(subjects), 1, Coverage::Verdict)
      .has_value();
}

void Generator::checkRefutation(ArrayRef<Value> before, Value subject) {
  // The search takes every type to have values. Only the program's own may not.
  auto isEmpty = [](Declaration &type) {
    return type.op.getKind() == ml::TypeKind::Variant && type.members.empty();
  };
  auto isOwn = [&](Shape part) {
    Declaration *type = declarationOf(part);
    return type && !type->op.getLibrary();
  };
  if (mentions(shapeOf(read(subject)), isOwn) &&
      llvm::any_of(declarations.allTypes(), isEmpty))
    return;
  std::vector<Row> rows = rowsOf(before);
  rows.push_back({{subject}, static_cast<unsigned>(rows.size()), false});
  Coverage coverage(*this);
  coverage.used.resize(rows.size());
  coverage.search(std::move(rows), 1, Coverage::UsedRows);
  if (coverage.fuel && coverage.used[before.size()] &&
      !std::exchange(failed, true))
    emitError(subject.getLoc())
        << "this match case cannot be refuted: some value reaches it";
}

bool Generator::warnAboutCases(Operation *op, MutableArrayRef<Region> cases) {
  if (!warns(Warning::NotExhaustive, op->getLoc()) &&
      !warns(Warning::UnusedCase, op->getLoc()))
    return false;
  std::vector<Row> rows;
  for (Region &region : cases) {
    auto body = llvm::find_if_not(
        region.front(), [](Operation &each) { return ml::isPattern(&each); });
    rows.push_back({{region.getArgument(0)},
                    static_cast<unsigned>(rows.size()),
                    isa<ml::WhenOp>(*body)});
  }
  bool guards = llvm::any_of(rows, [](const Row &row) { return row.guarded; });
  Coverage coverage(*this);
  coverage.used.resize(rows.size());
  Witness witness = coverage.search(std::move(rows), 1, Coverage::UsedRows);
  if (!coverage.fuel)
    return false;
  if (witness)
    warn(Warning::NotExhaustive, op->getLoc(),
         "this pattern-matching is not exhaustive; `" + witness->front() +
             "` is not matched" + (guards ? ", unless by a guarded case" : ""));
  // Beyond ML, more tags may reach a match than its ML type has.
  if (resolution && coverage.hasMetTags)
    return !witness;
  for (auto [index, region] : llvm::enumerate(cases))
    if (!coverage.used[index] && isa<ml::MatchOp>(op))
      warn(Warning::UnusedCase, region.getArgument(0).getLoc(),
           "this match case is unused");
  return !witness;
}

void Generator::settleTags(ArrayRef<Value> subjects, PatternState &state) {
  if (state.tags.empty())
    return;
  Coverage(*this, &state).search(rowsOf(subjects), 1, Coverage::Closing);
  // A tag that is matched in a variant which stays open must be able to occur.
  for (auto [op, variant] : state.tags) {
    SmallVector<std::pair<Label, Shape>> row;
    bool open =
        static_cast<bool>(solver.entries(solver.argument(variant, 0), row));
    Label label = declarations.tagLabel(op.getNameAttr());
    auto presenceOf = [&](auto entry) {
      return solver.argument(entry.second, 0);
    };
    Shape presence = presenceOf(
        *llvm::find_if(row, [&](auto entry) { return entry.first == label; }));
    if (open)
      (void)solver.unify(presence, reader.constant(Head::Present));
    if (headOf(presence) && headOf(presence)->form == Head::Absent &&
        llvm::all_of(row,
                     [&](auto entry) { return headOf(presenceOf(entry)); }))
      mismatch(op) << "this pattern matches the tag `" << op.getName()
                   << ", which the type "
                   << TypeWriter(declarations, solver, context).print(variant)
                   << " does not allow";
  }
}
