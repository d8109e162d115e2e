//===- Matcher.cpp - Compiling patterns to tests --------------------------===//
//
// A case is a row of tests on places inside the subject. The first test of the
// first row becomes a switch, which takes in as many of the rows below as it
// can; if those all fail, the remaining rows are tried in the same way.
//
// Taking in a row that ignores the place means copying it to every branch. That
// gives a decision tree, which tests nothing twice but may be exponential, so
// copies come out of a budget, and without one the matcher backtracks. A row
// with a guard is never copied.
//
// A place is read once on the way to any test below it, so a guard that assigns
// a mutable field cannot make a test that has passed untrue.
//
//===----------------------------------------------------------------------===//

#include "Lowering/Matcher.h"

#include "Lowering/Dispatch.h"
#include "Lowering/StructuralRecords.h"
#include "llvm/ADT/ScopedHashTable.h"

#include <map>
#include <set>

using namespace mlir;

namespace sluice::ml::lowering {
namespace {

/// The way from the subject to a part of it.
struct Place {
  enum Step { Subject, Field, MutableField, Labelled, Element, Forced };

  const Place *parent = nullptr;
  Step step = Subject;
  unsigned index = 0;
  fo::Kind kind = fo::Kind::Pointer;
  /// Of a `Labelled` field: its name, and the type of its record.
  const void *label = nullptr, *recordType = nullptr;

  auto operator<=>(const Place &) const = default;
};

struct Test {
  const Place *place;
  Operation *pattern;
};

struct Row {
  unsigned caseIndex = 0;
  bool guarded = false;
  SmallVector<Test, 2> tests;
  /// What each variable of an or-pattern stands for: a variable of the chosen
  /// alternative, or a first-order value.
  SmallVector<std::pair<Value, Value>, 0> choices;

  const Test *find(const Place *place) const {
    const Test *test = llvm::find_if(
        tests, [&](const Test &each) { return each.place == place; });
    return test == tests.end() ? nullptr : test;
  }
};
using Rows = std::vector<Row>;

struct Branch : Outcome {
  Rows rows;
  /// The positions of the rows that were put here by their own test.
  SmallVector<unsigned, 2> origins;
};

/// Ends the block in which a row has matched. A guard fails to the block.
using Finish = function_ref<void(const Row &, Block *)>;

class Matcher {
public:
  Matcher(Emitter &b, const MatchContext &context)
      : b(b), representation(b.program.representation), context(context) {}

  SmallVector<Block *> run(Value subject, MutableArrayRef<Region> cases,
                           Block *failure);

private:
  // Rows.
  void addPattern(Value subject, const Place *place,
                  SmallVectorImpl<Test> &tests);
  void addParts(const Test &test, SmallVectorImpl<Test> &tests);
  void addConstructorParts(PatConstructOp pattern, const Place *place,
                           SmallVectorImpl<Test> &tests);
  bool canFail(Operation *pattern);
  Row replaceTest(const Row &row, const Test &test, ArrayRef<Test> tests);
  Row takeApart(const Row &row, const Test &test);
  Row choose(const Row &row, const Test &test, Region &alternative);
  bool mayCopy(const Row &row, size_t copies);
  void push(Row row, Rows &rows);

  // Places.
  const Place *getPlace(Place place) { return &*places.insert(place).first; }
  Value read(const Place *place);
  Value readVariable(const Row &row, Value variable);

  // Tests.
  void match(ArrayRef<Row> rows, Block *failure, Finish finish);
  void matchAlone(const Row &row, Block *failure, Finish finish);
  Row matchAlternatives(const Row &row, Block *failure);
  void matchBranches(Value value, MutableArrayRef<Branch> branches,
                     ArrayRef<Row> others, Block *failure, Finish finish);
  bool fitsSwitch(const Row &row, const Test &test);
  size_t sortIntoBranches(ArrayRef<Row> rows, std::vector<Branch> &branches,
                          Rows &others);

  Emitter &b;
  Representation &representation;
  const MatchContext &context;
  std::set<Place> places;
  DenseMap<Value, const Place *> placeOfVariable;
  /// The places that have been read on the way to the current block.
  llvm::ScopedHashTable<const Place *, Value> contents;
  using Scope = decltype(contents)::ScopeTy;
  /// How many more tests may be copied.
  int64_t budget = 0;
};

} // namespace

//===----------------------------------------------------------------------===//
// Rows
//===----------------------------------------------------------------------===//

bool Matcher::canFail(Operation *pattern) {
  if (auto construct = dyn_cast<PatConstructOp>(pattern)) {
    const ConstructorLayout &layout =
        *representation.getConstructorOf(construct);
    return layout.constants + layout.blocks != 1;
  }
  return !isa<PatTupleOp, PatRecordOp>(pattern);
}

void Matcher::addPattern(Value subject, const Place *place,
                         SmallVectorImpl<Test> &tests) {
  placeOfVariable[subject] = place;
  Operation *pattern = getPatternOf(subject);
  if (pattern && canFail(pattern))
    tests.push_back({place, pattern});
  else if (pattern)
    addParts({place, pattern}, tests);
}

void Matcher::addConstructorParts(PatConstructOp pattern, const Place *place,
                                  SmallVectorImpl<Test> &tests) {
  const ConstructorLayout &layout = *representation.getConstructorOf(pattern);
  unsigned offset = layout.getOffset();
  if (layout.getArity() == 0)
    return;
  if (layout.inlineRecord)
    return addPattern(pattern.getResult(0), place, tests);
  if (layout.getArity() == 1 && pattern.getNumResults() > 1)
    place = getPlace({place, Place::Field, std::exchange(offset, 0)});
  for (OpResult part : pattern.getParts())
    addPattern(part,
               getPlace({place, Place::Field, offset + part.getResultNumber(),
                         representation.getFieldKind(part.getType())}),
               tests);
}

/// Adds the tests that remain once `test` itself has passed.
void Matcher::addParts(const Test &test, SmallVectorImpl<Test> &tests) {
  if (auto construct = dyn_cast<PatConstructOp>(test.pattern))
    return addConstructorParts(construct, test.place, tests);
  for (OpResult part : test.pattern->getResults()) {
    Place place{test.place, Place::Field, part.getResultNumber(),
                representation.getFieldKind(part.getType())};
    auto record = dyn_cast<PatRecordOp>(test.pattern);
    if (record && isStructural(record)) {
      place = {test.place,
               Place::Labelled,
               0,
               place.kind,
               record.getFields()[place.index].getAsOpaquePointer(),
               record.getSubject().getType().getAsOpaquePointer()};
    } else if (record) {
      const RecordLayout &layout = *representation.getRecordOf(record);
      unsigned position = layout.positions.lookup(
          cast<StringAttr>(record.getFields()[part.getResultNumber()]));
      place.index = layout.getOffset() + position;
      if (layout.fields[position].getIsMutable())
        place.step = Place::MutableField;
      if (layout.isFlat())
        place.kind = fo::Kind::Float;
    } else if (isa<PatArrayOp>(test.pattern)) {
      place.step = Place::Element;
      place.kind = representation.getElementKind(part.getType());
    } else if (isa<PatLazyOp>(test.pattern)) {
      place = {test.place, Place::Forced};
    } else if (isa<PatTagOp>(test.pattern)) {
      place.index = 1;
    }
    addPattern(part, getPlace(place), tests);
  }
}

/// `test` must be an element of the row.
Row Matcher::replaceTest(const Row &row, const Test &test,
                         ArrayRef<Test> tests) {
  Row result = row;
  Test *position = result.tests.begin() + (&test - row.tests.begin());
  result.tests.insert(result.tests.erase(position), tests.begin(), tests.end());
  return result;
}

Row Matcher::takeApart(const Row &row, const Test &test) {
  SmallVector<Test> parts;
  addParts(test, parts);
  return replaceTest(row, test, parts);
}

Row Matcher::choose(const Row &row, const Test &test, Region &alternative) {
  SmallVector<Test> tests;
  addPattern(alternative.getArgument(0), test.place, tests);
  Row result = replaceTest(row, test, tests);
  for (auto [variable, chosen] :
       llvm::zip_equal(test.pattern->getResults(),
                       alternative.front().back().getOperands()))
    result.choices.emplace_back(variable, chosen);
  return result;
}

/// Pays for copies of a row, each without one of its tests, if it can.
bool Matcher::mayCopy(const Row &row, size_t copies) {
  int64_t cost = copies * (row.tests.size() - 1);
  if (row.guarded || (cost > 0 && cost > budget))
    return false;
  budget -= cost;
  return true;
}

/// Appends the row, or if possible one for each alternative of an or-pattern.
void Matcher::push(Row row, Rows &rows) {
  for (const Test &test : row.tests)
    if (isa<PatOrOp>(test.pattern) &&
        mayCopy(row, test.pattern->getNumRegions())) {
      for (Region &alternative : test.pattern->getRegions())
        push(choose(row, test, alternative), rows);
      return;
    }
  rows.push_back(std::move(row));
}

//===----------------------------------------------------------------------===//
// Places
//===----------------------------------------------------------------------===//

Value Matcher::read(const Place *place) {
  if (Value known = contents.lookup(place))
    return known;
  Value whole = read(place->parent), part;
  if (place->step == Place::Forced)
    part = b.force(whole);
  else if (place->step == Place::Labelled)
    part = loadLabelledField(
        b, whole, Type::getFromOpaquePointer(place->recordType),
        cast<StringAttr>(Attribute::getFromOpaquePointer(place->label)),
        place->kind);
  else if (place->step == Place::Element)
    part = b.loadElement(whole, b.number(place->index), place->kind);
  else
    part = b.load(whole, place->index, place->kind,
                  place->step == Place::MutableField);
  contents.insert(place, part);
  return part;
}

Value Matcher::readVariable(const Row &row, Value variable) {
  if (variable.getType() == b.valueType)
    return variable;
  if (auto alias = variable.getDefiningOp<PatAliasOp>())
    return readVariable(row, alias.getSubject());
  for (auto [choice, chosen] : row.choices)
    if (choice == variable)
      return readVariable(row, chosen);
  return read(placeOfVariable.at(variable));
}

//===----------------------------------------------------------------------===//
// Switches
//===----------------------------------------------------------------------===//

bool Matcher::fitsSwitch(const Row &row, const Test &test) {
  if (auto range = dyn_cast<PatRangeOp>(test.pattern))
    return range.getLow() <= range.getHigh() &&
           mayCopy(row, range.getHigh() - range.getLow());
  return !isa<PatOrOp, PatLazyOp>(test.pattern);
}

/// Shares out the first rows by what they expect at the first row's first
/// place; `others` gets those that accept anything. Returns how many it took,
/// which is none if the first row's test cannot be part of a switch.
size_t Matcher::sortIntoBranches(ArrayRef<Row> rows,
                                 std::vector<Branch> &branches, Rows &others) {
  constexpr size_t longestGap = 8;
  const Place *place = rows[0].tests[0].place;
  std::map<Key, size_t> positions;
  size_t taken = 0;
  // Copies the rows up to `end`, which ignore the place, if that is affordable.
  auto takeGap = [&](size_t end) {
    ArrayRef<Row> gap = rows.slice(taken, end - taken);
    int64_t cost = others.size();
    for (const Row &each : gap)
      cost += each.tests.size() * (branches.size() + 1);
    if (cost > 0 && cost > budget)
      return false;
    budget -= cost;
    llvm::append_range(others, gap);
    if (!gap.empty())
      for (Branch &branch : branches)
        llvm::append_range(branch.rows, gap);
    taken = end;
    return true;
  };
  for (auto [index, row] : llvm::enumerate(rows)) {
    const Test *test = row.find(place);
    if (!test &&
        (row.guarded || row.tests.empty() || index - taken == longestGap))
      return taken;
    if (!test)
      continue;
    if (!areAlike(representation, rows[0].tests[0].pattern, test->pattern) ||
        !fitsSwitch(row, *test) || !takeGap(index))
      return taken;
    for (Key key : getKeys(representation, test->pattern)) {
      auto [position, isNew] = positions.try_emplace(key, branches.size());
      if (isNew)
        branches.push_back({{key, test->pattern}, others});
      Branch &branch = branches[position->second];
      branch.origins.push_back(index);
      push(takeApart(row, *test), branch.rows);
    }
    taken = index + 1;
  }
  // With the last rows too, an exhaustive match has no way to fail.
  takeGap(rows.size());
  return taken;
}

//===----------------------------------------------------------------------===//
// Matching
//===----------------------------------------------------------------------===//

/// Matches the or-pattern that starts a row; returns the rest of the row.
Row Matcher::matchAlternatives(const Row &row, Block *failure) {
  const Test &test = row.tests[0];
  ResultRange variables = test.pattern->getResults();
  Block *matched = b.addBlock(SmallVector<Type>(variables.size(), b.valueType));
  Row alone{.tests = {test}};
  Rows alternatives;
  push(alone, alternatives);
  match(alternatives, failure, [&](const Row &chosen, Block *) {
    b.jump(matched, llvm::map_to_vector(variables, [&](Value variable) {
             return readVariable(chosen, variable);
           }));
  });
  b.enter(matched);
  Row rest = replaceTest(row, test, {});
  for (auto [variable, value] :
       llvm::zip_equal(variables, matched->getArguments()))
    rest.choices.emplace_back(variable, value);
  return rest;
}

/// Matches a row whose first test cannot be part of a switch.
void Matcher::matchAlone(const Row &row, Block *failure, Finish finish) {
  const Test &test = row.tests[0];
  if (auto range = dyn_cast<PatRangeOp>(test.pattern)) {
    Value code = b.untag(read(test.place));
    for (auto [predicate, bound] :
         {std::pair(arith::CmpIPredicate::sge, range.getLow()),
          std::pair(arith::CmpIPredicate::sle, range.getHigh())})
      b.continueIf(b.compare(predicate, code, b.number(bound)), failure);
  } else if (isa<PatLazyOp>(test.pattern)) {
    read(getPlace({test.place, Place::Forced}));
  }
  Rows rest;
  push(isa<PatOrOp>(test.pattern) ? matchAlternatives(row, failure)
                                  : takeApart(row, test),
       rest);
  match(rest, failure, finish);
}

void Matcher::matchBranches(Value value, MutableArrayRef<Branch> branches,
                            ArrayRef<Row> others, Block *failure,
                            Finish finish) {
  SmallVector<std::pair<Block *, ArrayRef<Row>>> targets;
  for (auto [index, branch] : llvm::enumerate(branches)) {
    // The characters of a range share their block.
    if (index == 0 || branches[index - 1].origins != branch.origins)
      targets.emplace_back(b.addBlock(), branch.rows);
    branch.block = targets.back().first;
  }
  if (!others.empty())
    targets.emplace_back(b.addBlock(), others);
  dispatch(b, value, SmallVector<Outcome>(branches.begin(), branches.end()),
           others.empty() ? failure : targets.back().first,
           context.getIdentity);
  for (auto [block, rows] : targets)
    if (!block->use_empty()) {
      b.enter(block);
      match(rows, failure, finish);
    }
}

void Matcher::match(ArrayRef<Row> rows, Block *failure, Finish finish) {
  Scope scope(contents);
  // Takes some rows off, and says where to go if they all fail.
  auto take = [&](size_t count) {
    rows = rows.drop_front(count);
    return rows.empty() ? failure : b.addBlock();
  };
  if (rows.empty())
    return b.jump(failure);
  while (true) {
    const Row &first = rows.front();
    std::vector<Branch> branches;
    Rows others;
    Block *next;
    if (first.tests.empty()) {
      finish(first, next = take(1));
    } else if (size_t taken = sortIntoBranches(rows, branches, others)) {
      matchBranches(read(first.tests[0].place), branches, others,
                    next = take(taken), finish);
    } else {
      matchAlone(first, next = take(1), finish);
    }
    if (rows.empty() || next->use_empty())
      return;
    b.enter(next);
  }
}

/// The values of a case's patterns that its guard or body uses.
static SmallVector<Value> getVariables(Block &body) {
  SmallVector<Value> variables(body.getArguments());
  for (Operation &op : body) {
    if (!isPattern(&op))
      break;
    llvm::append_range(variables, op.getResults());
  }
  llvm::erase_if(variables, [](Value variable) {
    return llvm::all_of(variable.getUsers(), isPattern);
  });
  return variables;
}

static WhenOp getGuard(Block &body) {
  return dyn_cast<WhenOp>(
      *llvm::find_if(body, [](Operation &op) { return !isPattern(&op); }));
}

SmallVector<Block *> Matcher::run(Value subject, MutableArrayRef<Region> cases,
                                  Block *failure) {
  Scope scope(contents);
  const Place *root = getPlace({});
  contents.insert(root, subject);
  budget = 64 + 8 * cases.size();
  Rows rows;
  SmallVector<SmallVector<Value>> variables;
  for (auto [index, each] : llvm::enumerate(cases)) {
    Row row{unsigned(index), getGuard(each.front()) != nullptr};
    addPattern(each.getArgument(0), root, row.tests);
    push(std::move(row), rows);
    variables.push_back(getVariables(each.front()));
  }

  // Where each case is reached, and with which values.
  using Arrival = std::pair<Block *, SmallVector<Value>>;
  SmallVector<SmallVector<Arrival, 1>> arrivals(cases.size());
  auto bindAll = [&](unsigned index, ValueRange values) {
    for (auto [variable, value] : llvm::zip_equal(variables[index], values))
      context.bind(variable, value);
  };
  match(rows, failure, [&](const Row &row, Block *otherwise) {
    auto values =
        llvm::map_to_vector(variables[row.caseIndex], [&](Value variable) {
          return readVariable(row, variable);
        });
    Block *block = b.getInsertionBlock();
    if (row.guarded) {
      bindAll(row.caseIndex, values);
      block = b.addBlock();
      context.testGuard(getGuard(cases[row.caseIndex].front()), block,
                        otherwise);
    }
    arrivals[row.caseIndex].emplace_back(block, std::move(values));
  });

  SmallVector<Block *> bodies(cases.size());
  for (auto [index, ways] : llvm::enumerate(arrivals)) {
    if (ways.size() == 1) {
      b.enter(bodies[index] = ways[0].first);
      bindAll(index, ways[0].second);
    } else if (ways.size() > 1) {
      bodies[index] = b.addBlock(ValueRange(ways[0].second).getTypes());
      b.enter(bodies[index]);
      bindAll(index, bodies[index]->getArguments());
      for (auto &[block, values] : ways) {
        b.enter(block);
        b.jump(bodies[index], values);
      }
    }
  }
  return bodies;
}

SmallVector<Block *> emitMatch(Emitter &b, const MatchContext &context,
                               Value subject, MutableArrayRef<Region> cases,
                               Block *failure) {
  return Matcher(b, context).run(subject, cases, failure);
}

} // namespace sluice::ml::lowering
