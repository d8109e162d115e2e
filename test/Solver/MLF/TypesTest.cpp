//===- TypesTest.cpp - Permissions, instance and unification --------------===//
//
// The examples are those of Yakobowski's slides on graphic MLF, by title.
//
//===----------------------------------------------------------------------===//

#include "Language.h"

#include "sluice/Solver/MLF/Graphviz.h"

#include <gtest/gtest.h>

using namespace sluice::mlf;

namespace {

struct Types : testing::Test, Language {
  std::string unified(llvm::StringRef a, llvm::StringRef b) {
    Node left = type(a);
    return unify(left, type(b)) ? "no unifier" : print(left);
  }
  bool isInstance(llvm::StringRef general, llvm::StringRef specific) {
    return unified(general, specific) == print(type(specific));
  }
};

constexpr char chooseId[] = "{a > {b} b -> b} a -> a";

TEST_F(Types, SystemFHasNoPrincipalType) {
  const char *polymorphic = "{a = {b} b -> b} a -> a",
             *monomorphic = "{c} (c -> c) -> c -> c";
  EXPECT_EQ(unified(polymorphic, monomorphic), "no unifier");
  EXPECT_TRUE(isInstance(chooseId, polymorphic));
  EXPECT_TRUE(isInstance(chooseId, monomorphic));
}

TEST_F(Types, OccurrencesPickOneInstance) {
  EXPECT_EQ(unified(chooseId, "(int -> int) -> [int] -> [int]"), "no unifier");
}

TEST_F(Types, RigidSharingMattersToInference) {
  const char *shared = "{a = {b} b -> b} a -> a",
             *apart = "{a = {b} b -> b} {c = {b} b -> b} a -> c";
  EXPECT_TRUE(isInstance(apart, shared));
  EXPECT_FALSE(isInstance(shared, apart));
}

TEST_F(Types, SharingMattersOnlyForVariables) {
  EXPECT_TRUE(
      isInstance("{a} {b} {f > a -> b} f -> f", "{a} {b} (a -> b) -> a -> b"));
  EXPECT_TRUE(
      isInstance("{a} {b} (a -> b) -> a -> b", "{c} (c -> c) -> c -> c"));
  EXPECT_FALSE(
      isInstance("{c} (c -> c) -> c -> c", "{a} {b} (a -> b) -> a -> b"));
  EXPECT_EQ(print(type("{a} a -> int -> int")),
            print(type("{a} {i > int} a -> i -> i")));
}

TEST_F(Types, BindersCommuteAndHaveNoNames) {
  EXPECT_EQ(print(type("{x} {y} {unused} x -> y")),
            print(type("{b} {a} a -> b")));
}

TEST_F(Types, BindingTree) {
  Node root = type("{a} ({b} a -> b) -> ({b} a -> b)");
  EXPECT_EQ(at(root, "00"), at(root, "10"));
  EXPECT_EQ(graph.binder(at(root, "00")), root);
  EXPECT_EQ(graph.binder(at(root, "01")), at(root, "0"));
  EXPECT_EQ(graph.binder(at(root, "11")), at(root, "1"));
}

TEST_F(Types, RaisingKeepsTypesWellScoped) {
  Node root = type("{f > {a} {g > [a]} g -> int} [f]");
  EXPECT_FALSE(raise(graph, at(root, "00")));
  EXPECT_TRUE(raise(graph, at(root, "000")));
  EXPECT_TRUE(raise(graph, at(root, "00")));
}

TEST_F(Types, SharingOfBoundNodes) {
  const char *identity = "{x} x -> x";
  EXPECT_TRUE(isInstance(identity, chooseId));
  EXPECT_FALSE(
      isInstance(identity, "{a > {b} b -> b} {c > {b} b -> b} a -> c"));
}

TEST_F(Types, Permissions) {
  Node root = type("{a} {c = {b} a -> b} c -> c -> int");
  EXPECT_EQ(graph.permission(root), Permission::Green);
  EXPECT_EQ(graph.permission(at(root, "00")), Permission::Green);
  EXPECT_EQ(graph.permission(at(root, "0")), Permission::Orange);
  EXPECT_EQ(graph.permission(at(root, "01")), Permission::Red);
  EXPECT_EQ(graph.permission(at(root, "1")), Permission::Inert);
  EXPECT_EQ(graph.permission(type("({b} b -> b) -> int")), Permission::Inert);
}

TEST_F(Types, Grafting) {
  Node root = type("{a} a -> a");
  EXPECT_TRUE(graft(graph, at(root, "0"), type("{b} b -> b")));
  EXPECT_EQ(print(root), print(type(chooseId)));
  EXPECT_FALSE(graft(graph, at(type("({a} a) -> int"), "0"), type("int")));
  EXPECT_FALSE(graft(graph, at(type("({a} [a]) -> int"), "00"), type("int")));
}

TEST_F(Types, Merging) {
  Node root = type("{a > {b} b -> b} {c > {b} b -> b} a -> c");
  EXPECT_TRUE(merge(graph, at(root, "0"), at(root, "1")));
  EXPECT_EQ(print(root), print(type(chooseId)));
  root = type("{a > {b} b -> b} {c > {b} {d} b -> d} a -> c");
  EXPECT_FALSE(merge(graph, at(root, "0"), at(root, "1")));
  EXPECT_FALSE(merge(graph, at(root, "1"), at(root, "0")));
}

TEST_F(Types, RaisingAndWeakening) {
  Node root = type(chooseId);
  EXPECT_TRUE(raise(graph, at(root, "00")));
  EXPECT_EQ(print(root), "{a} (a -> a) -> a -> a");
  root = type(chooseId);
  EXPECT_TRUE(weaken(graph, at(root, "0")));
  EXPECT_EQ(print(root), "{b = {a} a -> a} b -> b");
  EXPECT_FALSE(raise(graph, at(root, "00")));
  EXPECT_FALSE(weaken(graph, at(root, "00")));
}

TEST_F(Types, RedNodesAreNotMerged) {
  const char *correct = "{r > {a} {b} a -> b} ({a} {b} a -> b) -> r";
  Node root = type(correct);
  EXPECT_FALSE(merge(graph, at(root, "00"), at(root, "01")));
  EXPECT_TRUE(merge(graph, at(root, "10"), at(root, "11")));
  std::optional<Conflict> conflict =
      unify(type(correct), type("{r > {a} {b} a -> b} ({a} a -> a) -> r"));
  ASSERT_TRUE(conflict);
  EXPECT_EQ(conflict->kind, Conflict::Forbidden);
  EXPECT_EQ(conflict->operation, Operation::Merge);
}

TEST_F(Types, UnificationRaisesAndWeakensLeast) {
  EXPECT_EQ(unified("{a > {b} {c} b -> c} [a]", "{c} {a > {b} b -> c} [a]"),
            "{b} {c > {a} a -> b} [c]");
  EXPECT_EQ(unified("{a > {b} {c} b -> c} [a]", "[({b} b -> b)]"),
            "{b = {a} a -> a} [b]");
  // `b` lies under the grafted `c`, so it follows it out of `a`.
  EXPECT_EQ(unified("{a > {b} {d} [b] -> d} [a]", "{c} {a > {d} c -> d} [a]"),
            "{a} {c > {b} [a] -> b} [c]");
}

TEST_F(Types, FailureChangesNothing) {
  Node left = type("{a} a -> ({b} b -> b)");
  std::string before = print(left);
  EXPECT_TRUE(unify(left, type("int -> int -> int")));
  EXPECT_EQ(print(left), before);
}

TEST_F(Types, Rows) {
  EXPECT_EQ(unified("<A int | ..>", "<B int | ..>"),
            "{a} <A int | B int | ..>");
  EXPECT_EQ(unified("<A? int | B? int>", "<A int | ..>"),
            "{a} <A int | B? int>");
  EXPECT_EQ(unified("<A? int | B? int>", "<B int>"), "<B int>");
  EXPECT_EQ(unified("<A int | ..>", "<B? int>"), "no unifier");
  EXPECT_EQ(unified("[({x} <A x | ..>)]", "[({x} <A x | B x | ..>)]"),
            "no unifier");
}

TEST_F(Types, CyclesCrossVariantsAndBindNothing) {
  EXPECT_EQ(unified("{a} a -> a", "{b} b -> [b]"), "no unifier");
  Node root = type("{a} a -> a");
  EXPECT_FALSE(unify(root, type("{b} {r > {x} <A b | B x>} b -> r")));
  EXPECT_TRUE(graph[at(root, "0")].onCycle);
  EXPECT_EQ(graph.binder(at(root, "01")), at(root, ""));

  Language rectypes(/*recursiveTypes=*/true);
  EXPECT_FALSE(rectypes.unify(rectypes.type("{a} a -> a"),
                              rectypes.type("{b} b -> [b]")));
}

TEST_F(Types, Graphviz) {
  std::string text;
  llvm::raw_string_ostream os(text);
  writeGraphviz(
      os, graph, type("{a} ({b} b -> a) -> int"), "t",
      {[&](Node node) { return graph[node].head->name.str(); }, nullptr});
  for (const char *part :
       {"green", "orange", "red", "white", "dashed", "dotted"})
    EXPECT_NE(text.find(part), std::string::npos) << part;
}

} // namespace
