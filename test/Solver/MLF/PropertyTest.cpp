//===- PropertyTest.cpp - Unification is symmetric and principal ----------===//

#include "Language.h"

#include <gtest/gtest.h>

#include <random>

using namespace sluice::mlf;

namespace {

struct Properties : testing::Test {
  unsigned below(unsigned limit) { return random() % limit; }

  /// A type with a head. Types that share a `shape` seed have like skeletons,
  /// and so often unify.
  std::string make(unsigned shape, unsigned depth, unsigned variables) {
    std::string text;
    while (below(3) == 0) {
      std::string bound = depth && below(2)
                              ? (below(3) ? " > " : " = ") +
                                    make(shape / 7, depth - 1, variables)
                              : "";
      text += "{v" + std::to_string(variables++) + bound + "} ";
    }
    auto part = [&](unsigned index) -> std::string {
      if (variables && (!depth || below(2)))
        return "v" + std::to_string(below(variables));
      if (!depth)
        return "int";
      std::string inner = make(shape / 7 + index, depth - 1, variables);
      // Flexible unless it starts with the quantifier.
      return (below(4) ? "( " : "(") + inner + ")";
    };
    if (shape % 7 < 4) {
      text += part(0) + " -> ";
      return text + part(1);
    }
    if (shape % 7 < 6)
      return text + "[" + part(0) + "]";
    if (below(2))
      return text + (below(2) ? "<A " : "<B ") + part(0) + " | ..>";
    text += (below(2) ? "<A? " : "<A ") + part(0);
    return text + " | B? " + part(0) + ">";
  }

  /// The common instance of some types, met in this order.
  static std::string meet(std::initializer_list<std::string> types,
                          bool swapped = false) {
    Language language;
    Node result = language.variable();
    for (const std::string &text : types)
      if (Node next = language.type(text);
          swapped ? language.unify(next, result) : language.unify(result, next))
        return "none";
    expectWellScoped(language.graph, language.graph.find(result));
    return language.print(result);
  }

  static void expectWellScoped(Graph &graph, Node root) {
    std::vector<Node> nodes;
    graph.listBottomUp(root, [](Node) { return true; }, nodes);
    for (Node node : nodes)
      for (unsigned index = 0; index < graph.arity(node); ++index) {
        Node binder = graph.binder(graph.child(node, index));
        EXPECT_TRUE(binder == node || graph.isBoundUnder(node, binder));
        EXPECT_FALSE(graph[binder].onCycle);
      }
  }

  std::mt19937 random{2008};
};

TEST_F(Properties, SwappingTheSidesChangesNothing) {
  unsigned unified = 0, rounds = 4000;
  for (unsigned round = 0; round < rounds; ++round) {
    unsigned shape = random();
    std::string a = make(shape, 2, 0), b = make(shape, 2, 0),
                result = meet({a, b});
    ASSERT_EQ(result == "none", meet({b, a}) == "none") << a << "\n" << b;
    ASSERT_EQ(result, meet({a, b}, /*swapped=*/true)) << a << "\n" << b;
    unified += result != "none";
  }
  EXPECT_GT(unified, rounds / 10);
  EXPECT_LT(unified, rounds - rounds / 10);
}

/// Whatever the atomic operations make of a type is its unifier with the type.
TEST_F(Properties, UnificationFindsEveryInstance) {
  unsigned steps = 0;
  for (unsigned round = 0; round < 1500; ++round) {
    std::string text = make(random(), 2, 0);
    Language language;
    Graph &graph = language.graph;
    Node instance = language.type(text);
    for (unsigned attempt = 0; attempt < 12; ++attempt) {
      std::vector<Node> nodes;
      graph.listBottomUp(instance, [](Node) { return true; }, nodes);
      nodes.pop_back();
      // A row's variable and entries change only with the row.
      if (llvm::any_of(nodes, [&](Node each) { return graph[each].inexact; }) ||
          graph[instance].inexact)
        break;
      Node node = nodes[below(nodes.size())],
           other = nodes[below(nodes.size())];
      switch (below(4)) {
      case 0:
        steps += graft(graph, node, language.type(make(below(6), 1, 0)));
        break;
      case 1:
        steps += merge(graph, node, other);
        break;
      case 2:
        steps += graph.binder(node) != instance && raise(graph, node);
        break;
      default:
        steps += !graph.isInert(node) && weaken(graph, node);
      }
    }
    expectWellScoped(graph, instance);
    std::string expected = language.print(instance);
    ASSERT_FALSE(language.unify(language.type(text), instance)) << text << "\n"
                                                                << expected;
    ASSERT_EQ(language.print(instance), expected) << text;
  }
  EXPECT_GT(steps, 1500U);
}

} // namespace
