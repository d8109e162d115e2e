//===- PropertyTest.cpp - The solver agrees with a naive one --------------===//
//
// Each seed makes a random program of constraints. Every constant in it is
// distinct and no source is below any sink, so the violations spell out which
// sources reach which sinks. Instances of each scheme get such constants on
// their parts, which observes what the scheme means.
//
//===----------------------------------------------------------------------===//

#include "Language.h"
#include "NaiveSolver.h"

#include "gtest/gtest.h"

#include <cstdlib>
#include <random>

using namespace sluice::solver;
using namespace sluice::solver::test;

namespace {

/// Gives the same random constraints to the naive solver and to real ones.
class RandomProgram {
public:
  RandomProgram(unsigned seed, const std::vector<StructuralOptions> &variants,
                bool cyclic)
      : random(seed), cyclic(cyclic) {
    for (const StructuralOptions &options : variants)
      solvers.push_back(createStructuralSolver(options));
    // Programs differ in which constraints and constructors they favour.
    for (unsigned i = 0; i < 8; ++i)
      favourites.push_back(pick(Forms));
    for (unsigned i = 0; i < 3; ++i)
      heads.push_back(heads[pick(9)]);
    heads.insert(heads.end(), cyclic ? 12 : pick(2) * 3,
                 cyclic ? &variantType : &recordType);

    for (unsigned i = pick(5); i--;)
      addValue(0);
    for (unsigned i = 1 + pick(3); i--;)
      addLet();
    for (const Bound &bound : schemes)
      EXPECT_TRUE(cyclic || solvers[0]->isMoreGeneral(bound.schemes[0],
                                                      bound.schemes[0]));
    for (size_t i = 0, count = schemes.size(); i < 2 * count; ++i)
      probe(addInstance(schemes[i / 2]), 4);
    for (const Value &value : std::deque(values))
      probe(value, 1);
  }

  /// Each term of a description has the parts that its shape calls for.
  void checkDescriptions(size_t index) {
    Solver &solver = *solvers[index];
    for (const Bound &bound : schemes)
      for (const SchemeGraph::Term &term :
           solver.describe(bound.schemes[index]).terms)
        if (const Constructor *head =
                term.kind == Kind::Type ? solver.head(term.shape) : nullptr)
          ASSERT_EQ(term.parts.size(), head->parameters.size());
  }

  NaiveSolver naive;
  std::vector<std::unique_ptr<Solver>> solvers;

private:
  /// A node in each solver.
  struct Value {
    NaiveSolver::Term *term = nullptr;
    std::vector<Node> nodes;
    unsigned rank = 0;
  };
  struct Bound {
    NaiveSolver::Generalized naive;
    std::vector<Scheme> schemes;
  };
  enum Form {
    Fresh,
    Make,
    Part,
    Flow,
    Link,
    Guard,
    Labelled,
    Conditional,
    Constant,
    Instance,
    Let,
    Forms
  };
  using Constraint = NaiveSolver::Constraint;

  unsigned pick(unsigned bound) { return random() % bound; }
  template <typename Action>
  Value build(NaiveSolver::Term *term, Action action) {
    Value value{term, {}, term ? term->rank : 0};
    for (size_t i = 0; i < solvers.size(); ++i)
      value.nodes.push_back(action(*solvers[i], i));
    return term ? values.emplace_back(value) : value;
  }
  template <typename Action>
  void require(Constraint constraint, Action action) {
    naive.require(std::move(constraint));
    for (size_t i = 0; i < solvers.size(); ++i) {
      ++solvers[i]->origin;
      action(*solvers[i], i);
    }
  }

  Value addFresh(Kind kind, unsigned rank) {
    if (kind >= Kind::Atom)
      return build(
          naive.fresh(kind, nullptr, rank),
          [&](Solver &solver, size_t) { return solver.freshAtom(kind, rank); });
    if (kind == Kind::Type)
      return build(naive.fresh(kind, naive.add({kind, rank}), rank),
                   [&](Solver &solver, size_t) {
                     return solver.fresh(solver.freshShape(kind, rank), rank);
                   });
    Label label = pick(3);
    Value entry = some(Kind::Type);
    NaiveSolver::Tree *row =
        naive.add({kind,
                   rank,
                   nullptr,
                   label,
                   {entry.term->shape, naive.add({kind, rank})}});
    return build(naive.fresh(kind, row, rank), [&](Solver &solver, size_t i) {
      return solver.fresh(solver.makeRow(label, solver.shapeOf(entry.nodes[i]),
                                         solver.freshShape(kind)),
                          rank);
    });
  }
  Value addLike(const Value &model) {
    if (!model.term->shape)
      return addFresh(model.term->kind, naive.rank());
    return build(naive.fresh(model.term->kind, model.term->shape, naive.rank()),
                 [&](Solver &solver, size_t i) {
                   return solver.fresh(solver.shapeOf(model.nodes[i]));
                 });
  }
  void addValue(unsigned rank) { addFresh(someKind(), rank); }
  Kind someKind() {
    return pick(2) ? Kind::Type : pick(3) ? Kind::Atom : Kind::AtomRow;
  }
  /// Prefers recent nodes.
  Value some(Kind kind) {
    for (unsigned tries = 0; tries < 8 && !values.empty(); ++tries) {
      size_t back = pick(4) ? pick(std::min<size_t>(values.size(), 10))
                            : pick(values.size());
      if (const Value &value = values[values.size() - 1 - back];
          value.term->kind == kind)
        return value;
    }
    return addFresh(kind, naive.rank());
  }

  Value addTerm() {
    const Constructor &head = *heads[pick(heads.size())];
    std::vector<Value> parts;
    for (const Parameter &parameter : head.parameters)
      parts.push_back(
          parts.size() < head.arity || pick(4)
              ? some(parameter.kind)
              : build(nullptr, [](Solver &, size_t) { return Node(); }));
    NaiveSolver::Term *term = naive.fresh(
        Kind::Type, naive.add({Kind::Type, 0, &head}), naive.rank());
    for (unsigned i = 0; i < parts.size(); ++i) {
      if (i < head.arity)
        term->shape->arguments.push_back(parts[i].term->shape);
      // A solver is free to share, or not, what no constraint can reach.
      if (parts[i].term && head.parameters[i].variance != Variance::Unused)
        term->parts[i] = parts[i].term;
    }
    return build(term, [&](Solver &solver, size_t i) {
      std::vector<Node> nodes;
      for (const Value &part : parts)
        nodes.push_back(part.nodes[i]);
      return solver.make(head, nodes);
    });
  }
  std::vector<unsigned> partsOf(const Value &value) {
    std::vector<unsigned> indices;
    std::map<unsigned, NaiveSolver::Tree *> entries;
    if (value.term->kind == Kind::Row)
      NaiveSolver::entries(value.term->shape, entries);
    for (auto [label, shape] : entries)
      indices.push_back(label);
    const Constructor *head = value.term->shape
                                  ? NaiveSolver::find(value.term->shape)->head
                                  : nullptr;
    for (unsigned i = 0; head && i < head->parameters.size(); ++i)
      if (head->parameters[i].variance != Variance::Unused)
        indices.push_back(i);
    return indices;
  }
  Value addPart(const Value &whole, unsigned index) {
    Value part =
        build(naive.part(whole.term, index), [&](Solver &solver, size_t i) {
          return whole.term->kind == Kind::Row
                     ? solver.entry(whole.nodes[i], index)
                     : solver.part(whole.nodes[i], index);
        });
    values.back().rank = whole.rank;
    return part;
  }

  void addFlow(const Value &from, const Value &to) {
    if (from.term->shape && !naive.unify(from.term->shape, to.term->shape))
      return;
    require({Constraint::Strong, from.term, to.term},
            [&](Solver &solver, size_t i) {
              EXPECT_TRUE(solver.flow(from.nodes[i], to.nodes[i]));
            });
  }
  /// Relates a term to a variable inside it, as a recursive function does.
  void addCycle(const Value &whole) {
    Value inner = whole;
    for (unsigned depth = 0; depth < 5; ++depth) {
      std::vector<unsigned> indices = partsOf(inner);
      if (indices.empty())
        break;
      inner = addPart(inner, indices[pick(2) ? 0 : pick(indices.size())]);
    }
    if (inner.term->kind == Kind::Type)
      pick(2) ? addFlow(inner, whole) : addFlow(whole, inner);
  }
  void addConstant(const Value &value, bool isSource) {
    Level level = ++constants << 1 | isSource;
    level = level << 16 | (~level & 0xffff);
    if (isSource)
      require({Constraint::Weak, nullptr, value.term, level},
              [&](Solver &solver, size_t i) {
                solver.atLeast(value.nodes[i], level);
              });
    else
      require({Constraint::Weak, value.term, nullptr, level},
              [&](Solver &solver, size_t i) {
                solver.atMost(value.nodes[i], level);
              });
  }
  void addLabelled() {
    unsigned ends = pick(3);
    Value from = some(ends == 1 ? Kind::Atom : Kind::AtomRow),
          to = some(ends == 2 ? Kind::Atom : Kind::AtomRow);
    LabelSet set{pick(2) != 0, pick(2) != 0};
    for (Label label = 0; label < NaiveSolver::namedLabels; ++label)
      if (!pick(3))
        set.exceptions.push_back(label);
    require({Constraint::Labelled, from.term, to.term, 0, set},
            [&](Solver &solver, size_t i) {
              solver.flowAt(from.nodes[i], to.nodes[i], set);
            });
  }
  /// Uses some levels of an instance directly, each as its variance allows.
  void peekAt(const Value &whole) {
    const Constructor *head = NaiveSolver::find(whole.term->shape)->head;
    for (unsigned index = 0; head && index < head->parameters.size(); ++index) {
      const Parameter &parameter = head->parameters[index];
      if (parameter.variance == Variance::Unused ||
          parameter.kind == Kind::Row || pick(2))
        continue;
      Value part =
          build(naive.part(whole.term, index), [&](Solver &solver, size_t i) {
            return solver.peek(whole.nodes[i], index);
          });
      values.pop_back();
      if (parameter.kind == Kind::Type &&
          parameter.variance == Variance::Covariant)
        peekAt(part);
      else if (parameter.variance == Variance::Contravariant)
        addFlow(addLike(part), part);
      else
        addFlow(part, addLike(part));
    }
  }
  /// An instance is used through subsumption, as a client must.
  Value addInstance(const Bound &bound) {
    Value instance =
        build(naive.instantiate(bound.naive), [&](Solver &solver, size_t i) {
          return solver.instantiate(bound.schemes[i]);
        });
    return useOnce(instance);
  }
  Value addBare(const Value &model) {
    return useOnce(
        build(naive.fresh(Kind::Type, model.term->shape, naive.rank()),
              [&](Solver &solver, size_t i) {
                return solver.bare(solver.shapeOf(model.nodes[i]));
              }));
  }
  /// Takes the newest value out of reach of any other constraint.
  Value useOnce(const Value &instance) {
    values.pop_back();
    peekAt(instance);
    Value use = addLike(instance);
    addFlow(instance, use);
    return use;
  }

  void addLet() {
    size_t outerSchemes = schemes.size();
    naive.enterLet();
    for (auto &solver : solvers)
      solver->enterLet();
    for (unsigned i = 3 + pick(25); i--;)
      addConstraint();

    std::vector<Value> roots, kept;
    for (unsigned i = pick(4) ? 1 : pick(4); i--;) {
      for (unsigned terms = pick(4); terms--;)
        addTerm();
      roots.push_back(some(Kind::Type));
    }
    if (!pick(5))
      kept.push_back(some(someKind()));
    bool expansive = !pick(5);
    auto project = [](const std::vector<Value> &list, auto field) {
      std::vector<decltype(field(list.front()))> fields;
      for (const Value &value : list)
        fields.push_back(field(value));
      return fields;
    };
    auto term = [](const Value &value) { return value.term; };
    schemes.resize(outerSchemes);
    for (auto &scheme :
         naive.leaveLet(project(roots, term), project(kept, term), expansive))
      schemes.push_back({scheme, {}});
    for (size_t i = 0; i < solvers.size(); ++i) {
      auto node = [i](const Value &value) { return value.nodes[i]; };
      std::vector<Scheme> results(roots.size());
      solvers[i]->leaveLet(project(roots, node), project(kept, node), expansive,
                           results);
      for (size_t root = 0; root < roots.size(); ++root)
        schemes[outerSchemes + root].schemes.push_back(results[root]);
    }
    std::erase_if(
        values, [&](const Value &value) { return value.rank > naive.rank(); });
    for (Value &value : kept)
      values.emplace_back(value).rank = naive.rank();
  }

  void addConstraint() {
    switch (pick(2) ? pick(Forms) : favourites[pick(favourites.size())]) {
    case Fresh:
      return addValue(pick(4) ? naive.rank() : pick(naive.rank() + 1));
    case Make:
      if (Value term = addTerm(); cyclic && pick(2))
        addCycle(term);
      return;
    case Part: {
      Value whole = pick(4) || values.empty() ? some(Kind::Type)
                                              : values[pick(values.size())];
      if (std::vector<unsigned> indices = partsOf(whole); !indices.empty())
        addPart(whole, indices[pick(indices.size())]);
      return;
    }
    case Flow: {
      Value from = some(someKind());
      return addFlow(from, some(from.term->kind));
    }
    case Link: {
      Value old = some(someKind()), next = addLike(old);
      return pick(2) ? addFlow(old, next) : addFlow(next, old);
    }
    case Guard: {
      Value from = some(someKind()), to = some(someKind());
      return require({Constraint::Weak, from.term, to.term},
                     [&](Solver &solver, size_t i) {
                       solver.guard(from.nodes[i], to.nodes[i]);
                     });
    }
    case Labelled:
      return addLabelled();
    case Conditional: {
      Value subject = some(Kind::Type), from = some(Kind::Atom),
            to = some(Kind::Atom);
      return require(
          {Constraint::Strong, from.term, to.term, 0, {}, subject.term->shape},
          [&](Solver &solver, size_t i) {
            solver.flowIf(solver.shapeOf(subject.nodes[i]), functional,
                          from.nodes[i], to.nodes[i]);
          });
    }
    case Constant: {
      Value value = some(someKind());
      return addConstant(value, pick(2));
    }
    case Instance:
      if (!schemes.empty() && naive.size() < 150)
        addInstance(schemes[pick(schemes.size())]);
      else if (naive.size() < 150)
        addBare(some(Kind::Type));
      return;
    case Let:
      if (naive.rank() < 3 && naive.size() < 60)
        addLet();
      return;
    }
  }

  /// Gives variables a head, and puts constants all over a node.
  void probe(Value value, unsigned depth) {
    if (depth != 0 && value.term->kind == Kind::Type &&
        partsOf(value).empty() && pick(3)) {
      std::deque<Value> saved = std::exchange(values, {});
      addFlow(value, addTerm());
      values = saved;
    }
    std::vector<unsigned> indices =
        depth ? partsOf(value) : std::vector<unsigned>();
    for (unsigned index : indices) {
      Value part = addPart(value, index);
      values.pop_back();
      probe(part, depth - 1);
    }
    if (indices.empty()) {
      addConstant(value, true);
      addConstant(value, false);
    }
  }

  std::mt19937 random;
  bool cyclic;
  std::vector<unsigned> favourites;
  std::vector<const Constructor *> heads{
      &intType,   &pairType,  &pairType, &listType,  &refType,
      &arrowType, &arrowType, &exnType,  &bytesType, &phantomType};
  std::deque<Value> values;
  std::vector<Bound> schemes;
  Level constants = 0;
};

/// All simplifications, none, each one left out, and tracing.
std::vector<StructuralOptions> variants() {
  std::vector<StructuralOptions> list(8, {.lattice = &powerSet});
  bool StructuralOptions::*simplifications[] = {
      &StructuralOptions::collapseCycles, &StructuralOptions::reduceChains,
      &StructuralOptions::collectGarbage, &StructuralOptions::minimize,
      &StructuralOptions::hashCons};
  for (unsigned i = 0; i < 5; ++i)
    list[1].*simplifications[i] = list[2 + i].*simplifications[i] = false;
  list[7].tracing = true;
  return list;
}

/// SLUICE_SEEDS asks for a longer search.
unsigned seeds(unsigned usually) {
  const char *wanted = std::getenv("SLUICE_SEEDS");
  return wanted ? std::atoi(wanted) : usually;
}

/// Each solver must find the `expected` flows, and only `allowed` ones. A
/// tracing run names one source for each sink.
void compare(RandomProgram &program, const Flows &expected,
             const Flows &allowed) {
  std::vector<StructuralOptions> options = variants();
  for (size_t i = 0; i < options.size(); ++i) {
    SCOPED_TRACE("variant " + std::to_string(i));
    Flows found;
    std::set<Level> sinks;
    for (const Violation &violation : program.solvers[i]->finish()) {
      found.insert({violation.source, violation.sink});
      sinks.insert(violation.sink);
      ASSERT_TRUE(allowed.contains({violation.source, violation.sink}))
          << "a false alarm";
      ASSERT_EQ(violation.path.size() >= 2, options[i].tracing);
    }
    for (auto flow : expected)
      ASSERT_TRUE(options[i].tracing ? sinks.contains(flow.second)
                                     : found.contains(flow))
          << "a lost flow";
  }
  program.checkDescriptions(0);
}

void search(unsigned count, bool cyclic) {
  unsigned compared = 0, pinned = 0;
  for (unsigned seed = 0; seed < count && !testing::Test::HasFailure();
       ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    RandomProgram program(seed, variants(), cyclic);
    std::optional<Flows> expected = program.naive.solve(cyclic ? 6 : 20);
    std::optional<Flows> allowed = expected;
    if (cyclic) {
      RandomProgram twin(seed, {}, cyclic);
      allowed = twin.naive.solveFolded();
      pinned += twin.naive.hasFolded && expected && allowed == expected;
    } else if (program.naive.truncated) {
      continue;
    }
    if (!expected || !allowed)
      continue;
    ++compared;
    compare(program, *expected, *allowed);
  }
  if (testing::Test::HasFailure())
    return;
  EXPECT_GT(compared, count / 2);
  // Where the two bounds meet, no option can change a verdict.
  EXPECT_TRUE(!cyclic || pinned > count / 20) << pinned;
}

TEST(Property, FindsExactlyTheFlowsOfTheNaiveSolver) {
  search(seeds(200), false);
}

TEST(Property, CyclicShapesAreSoundAndAsPreciseAsDeclaredTypes) {
  search(seeds(150), true);
}

} // namespace
