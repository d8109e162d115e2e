//===- ConstraintsTest.cpp - Gen nodes, expansion and typing constraints --===//
//
// The examples are those of Yakobowski's slides on graphic MLF, by title.
//
//===----------------------------------------------------------------------===//

#include "Language.h"

#include <gtest/gtest.h>

using namespace sluice::mlf;

namespace {

struct Constraints : testing::Test, Language {
  /// The scheme of a type, in a gen node of its own.
  Scheme generalise(llvm::StringRef text) {
    enter();
    Node root = type(text);
    return {leave(root, [] { return false; }), root};
  }
  std::string withChoose(const std::string &term) {
    return infer(
        "let id = \\x. x in let choose = (\\x. \\y. x : {a} a -> a -> a) in " +
        term);
  }
  std::string same(llvm::StringRef text) { return print(type(text)); }
};

TEST_F(Constraints, TypeGeneralization) {
  enter();
  Node outer = names["a"] = variable();
  Scheme inner = generalise("{b} b -> a");
  Node first = expand(inner), second = expand(inner);
  EXPECT_NE(at(first, "0"), at(second, "0"));
  EXPECT_EQ(at(first, "1"), outer);
  EXPECT_EQ(at(second, "1"), outer);
}

TEST_F(Constraints, ExpansionKeepsInnerPolymorphism) {
  enter();
  names["b"] = variable();
  Node root = type("b -> b");
  Node copy = expand({leave(root, [] { return false; }), root});
  EXPECT_EQ(graph.binder(copy), gen());
  EXPECT_EQ(graph.binder(at(copy, "0")), copy);
}

TEST_F(Constraints, InstantiationEdges) {
  enter();
  Node alpha = names["a"] = variable(), beta = names["b"] = variable();
  // The first edge is solved already, so propagating it changes nothing.
  EXPECT_FALSE(propagate(generalise("{c} c -> a"), type("a -> a")));
  EXPECT_NE(graph.find(alpha), graph.find(beta));
  EXPECT_FALSE(propagate(generalise("b -> a"), type("a -> a")));
  EXPECT_EQ(graph.find(alpha), graph.find(beta));
}

TEST_F(Constraints, Propagation) {
  enter();
  Node beta = names["b"] = variable(), target = type("{c} c -> c");
  EXPECT_FALSE(propagate(generalise("{a} a -> b -> b"), target));
  for (const char *path : {"00", "01", "10", "11"})
    EXPECT_EQ(at(target, path), graph.find(beta));
}

TEST_F(Constraints, Abstraction) {
  EXPECT_EQ(infer("\\x. x"), "{a} a -> a");
  EXPECT_EQ(infer("\\x. \\y. x"), same("{a} {r > {b} b -> a} a -> r"));
}

TEST_F(Constraints, PresolutionForK) {
  EXPECT_EQ(infer("(\\x. \\y. x : {a} a -> ({b} b -> b) -> a)"),
            same("{a} a -> ({b} b -> b) -> a"));
}

TEST_F(Constraints, SecondOrderPolymorphism) {
  EXPECT_EQ(infer("\\f. f (\\x. x)"),
            same("{i > {b} b -> b} {a} (i -> a) -> a"));
  EXPECT_NE(infer("(\\f. f (\\x. x) : {a} (({b} b -> b) -> a) -> a)"),
            "ill typed");
}

TEST_F(Constraints, ChooseId) {
  EXPECT_EQ(withChoose("choose id"), same("{a > {b} b -> b} a -> a"));
  EXPECT_NE(withChoose("(choose id : ({b} b -> b) -> ({b} b -> b))"),
            "ill typed");
  EXPECT_NE(withChoose("(choose id : {c} (c -> c) -> c -> c)"), "ill typed");
}

TEST_F(Constraints, LetIsAsInML) {
  EXPECT_EQ(infer("let id = \\x. x in id id 1"), "int");
  EXPECT_EQ(infer("(\\id. id id 1) (\\x. x)"), "ill typed");
}

TEST_F(Constraints, Coercions) {
  EXPECT_EQ(infer("\\x : {a} a -> a. x x"),
            same("{r > {b} b -> b} ({a} a -> a) -> r"));
  EXPECT_EQ(infer("\\x. let y = (x : {a} a -> a) in y y"),
            infer("\\x : {a} a -> a. x x"));
  EXPECT_EQ(infer("(\\x : {a} {b} a -> b. x) (\\y. y)"), "ill typed");
}

TEST_F(Constraints, PolymorphismIsNeverGuessed) {
  std::string self = "let self = \\x : {a} a -> a. x x in ";
  EXPECT_EQ(infer("\\x. x x"), "ill typed");
  EXPECT_EQ(infer(self + "(\\x. self x) (\\y. y) 1"), "int");
  EXPECT_EQ(infer(self + "\\x. let y = self x in x 1"), "ill typed");
  EXPECT_EQ(infer(self + "\\x. let y = x 1 in self x"), "ill typed");
}

TEST_F(Constraints, ValueRestrictionAtEverySubterm) {
  std::string program = "let use = \\f : {a} a -> a. f f in let make = ";
  program += "(\\u. \\x. x : {a} int -> a -> a) in use (make 1)";
  EXPECT_NE(infer(program), "ill typed");
  restrictsValues = true;
  EXPECT_EQ(infer(program), "ill typed");
}

TEST_F(Constraints, TopLevelDefinitionsTakeLinearWork) {
  auto work = [](unsigned count) {
    std::string program = "let f = \\x. x in ";
    for (unsigned index = 0; index < count; ++index)
      program += "let f = \\x. f (f x) in ";
    Language language;
    EXPECT_EQ(language.infer(program + "f 1"), "int");
    return language.graph.size();
  };
  EXPECT_EQ(work(300) - work(200), work(200) - work(100));
}

} // namespace
