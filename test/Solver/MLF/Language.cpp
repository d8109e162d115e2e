//===- Language.cpp - Types and λ-terms, as the solver's tests write them -===//

#include "Language.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace llvm;
using namespace sluice::mlf;

static const Constructor arrow{"->", {{.weak = true}, {}}, 2},
    list{"list", {{}}, 1}, integer{"int"},
    variant{.name = "variant", .allowsCycles = true};

bool Language::accept(StringRef token) {
  return (rest = rest.ltrim()).consume_front(token);
}

std::string Language::word() {
  StringRef text = rest.ltrim().take_while(isAlnum);
  accept(text);
  return text.str();
}

Node Language::at(Node root, StringRef path) {
  root = graph.find(root);
  for (char step : path)
    root = graph.child(root, step - '0');
  return root;
}

//===----------------------------------------------------------------------===//
// Reading types
//===----------------------------------------------------------------------===//

/// A child with no name, which has no binder yet, is bound on its parent.
Node Language::adopt(Node parent) {
  for (unsigned index = 0; index < graph.arity(parent); ++index)
    if (Node child = graph.child(parent, index); !graph[child].binder)
      graph[child].binder = parent;
  return parent;
}

Node Language::parseRow() {
  SmallVector<Entry> entries;
  SmallVector<Node> children;
  bool isOpen = false;
  do {
    if ((isOpen = accept("..")))
      break;
    entries.push_back({static_cast<Label>(word()[0]), accept("?")});
    children.push_back(parseArrow());
  } while (accept("|"));
  accept(">");
  if (isOpen || any_of(entries, [](Entry entry) { return entry.optional; }))
    children.push_back(graph.addBottom(Node()));
  return adopt(graph.addRow(variant, entries, children, isOpen, Node()));
}

Node Language::parseAtom() {
  if (accept("<"))
    return parseRow();
  if (accept("[")) {
    Node element = parseArrow();
    accept("]");
    return adopt(graph.addConstructed(list, element, Node()));
  }
  if (accept("(")) {
    bool isQuantified = rest.starts_with("{");
    Node inside = parseType();
    accept(")");
    if (isQuantified && !graph[inside].binder)
      graph[inside].flag = Flag::Rigid;
    return inside;
  }
  std::string name = word();
  return name == "int" ? graph.addConstructed(integer, {}, Node())
                       : graph.find(names.at(name));
}

Node Language::parseArrow() {
  Node domain = parseAtom();
  return accept("->") ? adopt(graph.addConstructed(
                            arrow, {domain, parseArrow()}, Node()))
                      : domain;
}

Node Language::parseType() {
  if (!accept("{"))
    return parseArrow();
  std::string name = word();
  bool isRigid = accept("=");
  Node bound = isRigid || accept(">") ? parseType() : graph.addBottom(Node());
  accept("}");
  bool isOwn = !graph[bound].binder;
  if (isOwn) {
    graph[bound].flag = isRigid ? Flag::Rigid : Flag::Flexible;
    graph[bound].binder = gen();
  }
  SaveAndRestore scope(names[name], bound);
  Node body = parseType();
  if (isOwn)
    graph[bound].binder = body == bound ? Node() : body;
  return body;
}

Node Language::type(StringRef text) {
  SaveAndRestore outer(rest, text);
  Node root = parseType();
  graph[root].binder = gen();
  graph[root].flag = Flag::Flexible;
  return root;
}

//===----------------------------------------------------------------------===//
// Printing types
//===----------------------------------------------------------------------===//

std::string Language::print(Node root) {
  root = graph.find(root);
  std::vector<Node> nodes;
  graph.listBottomUp(root, [](Node) { return true; }, nodes);
  std::map<uint32_t, std::string> given;
  auto isNamed = [&](Node node) {
    return !graph.isInert(node) || (graph.isRigid(node) && graph.arity(node));
  };
  for (Node node : nodes)
    if (isNamed(node) || graph[node].onCycle)
      given[node.id] = std::string(1, 'a' + given.size() % 26) +
                       std::string(given.size() / 26, '\'');
  // An inert node is written in place, so what it binds goes further up.
  auto binderOf = [&](Node node) {
    do
      node = graph.binder(node);
    while (node != root && !graph.isGen(node) && !given.contains(node.id));
    return node;
  };

  auto write = [&](auto &write, Node node) -> std::string {
    std::string text;
    for (Node each : nodes)
      if (each != root && given.contains(each.id) && binderOf(each) == node)
        text +=
            "{" + given[each.id] +
            (graph.isVariable(each) && !graph.isRigid(each)
                 ? ""
                 : (graph.isRigid(each) ? " = " : " > ") + write(write, each)) +
            "} ";
    auto mention = [&](unsigned index, bool isDomain = false) {
      Node child = graph.child(node, index);
      if (given.contains(child.id))
        return given[child.id];
      std::string inner = write(write, child);
      return isDomain && graph[child].head == &arrow ? "(" + inner + ")"
                                                     : inner;
    };
    if (graph.isVariable(node))
      return "bottom";
    if (graph[node].head == &arrow)
      return text + mention(0, true) + " -> " + mention(1);
    if (graph[node].head != &variant)
      return text + (graph.arity(node) ? "[" + mention(0) + "]" : "int");
    text += "<";
    for (auto [index, entry] : enumerate(graph.entries(node)))
      text += (index ? " | " : "") + std::string(1, entry.label) +
              (entry.optional ? "? " : " ") + mention(index);
    return text + (graph[node].open ? " | ..>" : ">");
  };
  return write(write, root);
}

//===----------------------------------------------------------------------===//
// Typing constraints
//===----------------------------------------------------------------------===//

Scheme Language::close(Node root, bool isValue) {
  return {leave(root, [&] { return !isValue && restrictsValues; }), root};
}

/// Reads a type, and applies its coercion to `value` in the open gen node.
Scheme Language::coerce(Node value) {
  auto [domain, codomain] = coercion([&] {
    Node written = parseType();
    graph[written].binder = gen();
    graph[written].flag = Flag::Rigid;
    return written;
  });
  illTyped |= unify(value, domain).has_value();
  return close(codomain);
}

Scheme Language::parseAbstraction() {
  enter();
  std::string name = word();
  Node parameter = variable(), result = variable();
  SaveAndRestore scope(environment[name], Scheme{Node(), parameter});
  if (accept(":")) {
    enter();
    environment[name] = coerce(parameter);
  }
  accept(".");
  illTyped |= propagate(parseTerm(), result).has_value();
  return close(construct(arrow, {parameter, result}));
}

Scheme Language::parseOperand() {
  enter();
  if (accept("1"))
    return close(construct(integer, {}));
  if (!accept("("))
    return close(expand(environment.at(word())));
  Node inside = expand(parseTerm());
  Scheme scheme =
      accept(":") ? coerce(inside) : close(inside, /*isValue=*/false);
  accept(")");
  return scheme;
}

/// The gen node of `f a b` is around that of `f a`, so it is opened first.
Scheme Language::parseApplication() {
  unsigned operands = 0, nesting = 0;
  for (StringRef ahead = rest.ltrim(); !ahead.empty(); ahead = ahead.ltrim()) {
    if (!nesting && (ahead.starts_with("in ") || is_contained("):", ahead[0])))
      break;
    operands += !nesting;
    nesting += (ahead[0] == '(') - (ahead[0] == ')');
    ahead = isAlnum(ahead[0]) ? ahead.drop_while(isAlnum) : ahead.drop_front();
  }
  for (unsigned count = 1; count < operands; ++count)
    enter();
  Scheme callee = parseOperand();
  for (unsigned count = 1; count < operands; ++count) {
    Node parameter = variable(), result = variable();
    illTyped |=
        propagate(callee, construct(arrow, {parameter, result})).has_value();
    illTyped |= propagate(parseOperand(), parameter).has_value();
    callee = close(result, /*isValue=*/false);
  }
  return callee;
}

Scheme Language::parseTerm() {
  if (accept("\\"))
    return parseAbstraction();
  if (!accept("let "))
    return parseApplication();
  enter();
  std::string name = word();
  accept("=");
  Scheme definition = parseTerm();
  SaveAndRestore scope(environment[name], definition);
  accept("in");
  return close(expand(parseTerm()), /*isValue=*/false);
}

std::string Language::infer(StringRef text) {
  rest = text;
  illTyped = false;
  Node root = expand(parseTerm());
  return illTyped ? "ill typed" : print(root);
}
