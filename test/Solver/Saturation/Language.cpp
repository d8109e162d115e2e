//===- Language.cpp - The paper's language, typed by its rules ------------===//

#include "Language.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"

using namespace sluice::solver::saturation;
using namespace sluice::solver::saturation::test;
using llvm::StringRef;

Client::Client(CleaningOptions options) : Typing(options) {
  for (StringRef name : {"A", "B", "C"})
    phi.shapes.addLabel({name, name[0], /*hasPayload=*/true});
  saturator.trace.stream = &logStream;
}

bool Client::derived(StringRef line) const {
  return llvm::any_of(llvm::split(log, '\n'), [&](StringRef each) {
    return each.ltrim().starts_with(line);
  });
}

bool Client::reaches(Type left, Var var) {
  llvm::SetVector<uint32_t> below;
  below.insert(phi.find(var).index());
  for (size_t i = 0; i < below.size(); ++i)
    for (ConstraintSet::Part part : ConstraintSet::bothParts)
      for (Bound bound : phi.bounds({Type::Variable, below[i]}, Left, part)) {
        if (!bound.alternative && phi.isSame(bound.type, left))
          return true;
        if (!bound.alternative && bound.type.isVariable())
          below.insert(phi.find(bound.type).index());
      }
  return phi.find(left) == phi.find(var);
}

Expression Expression::parse(StringRef &text) {
  Expression e;
  text = text.ltrim();
  if (!text.consume_front("(")) {
    e.atom = text.take_front(text.find_first_of(" \n()"));
    text = text.drop_front(e.atom.size());
    return e;
  }
  while (!(text = text.ltrim()).consume_front(")"))
    e.parts.push_back(parse(text));
  return e;
}

/// The function T of section 8.1.
void Client::definePrimitives() {
  llvm::raw_ostream *stream = std::exchange(saturator.trace.stream, nullptr);
  auto define = [&](StringRef name, llvm::function_ref<void(Var, Var)> body) {
    enterLet();
    Var alpha = fresh(), from = fresh(), to = fresh();
    body(from, to);
    leq(paramed(arrowHead, {from, to}), alpha);
    primitives.try_emplace(name, leaveLet(alpha, false).front());
  };
  auto unary = [&](const Constructor &head, Var from, Var to) {
    leq(from, paramed(head));
    leq(paramed(head), to);
  };
  define("not", [&](Var from, Var to) { unary(boolHead, from, to); });
  define("succ", [&](Var from, Var to) { unary(intHead, from, to); });
  define("plus", [&](Var from, Var to) {
    Var second = fresh(), result = fresh();
    leq(from, paramed(intHead));
    unary(intHead, second, result);
    leq(paramed(arrowHead, {second, result}), to);
  });
  for (unsigned index : {0, 1})
    define(index ? "snd" : "fst", [&](Var from, Var to) {
      Var parts[] = {fresh(), fresh()};
      leq(from, paramed(pairHead, parts));
      leq(parts[index], to);
    });
  define("ref", [&](Var from, Var to) { leq(paramed(refHead, from), to); });
  define("get", [&](Var from, Var to) { leq(from, paramed(refHead, to)); });
  define("set", [&](Var from, Var to) {
    Var contents = fresh(), value = fresh(), result = fresh();
    leq(from, paramed(refHead, contents));
    leq(value, contents);
    leq(paramed(intHead), result);
    leq(paramed(arrowHead, {value, result}), to);
  });
  saturator.trace.stream = stream;
}

Var Client::type(StringRef text) {
  if (primitives.empty())
    definePrimitives();
  Var alpha = fresh();
  infer(Expression::parse(text), alpha);
  return alpha;
}

std::string Client::schemeOf(StringRef text) {
  enterLet();
  Var alpha = type(text);
  Scheme scheme = leaveLet(alpha, false).front();
  std::vector<std::string> lines;
  for (const Disjunction &each : scheme.constraints)
    lines.push_back(scheme.print(each, phi));
  llvm::sort(lines);
  return llvm::join(lines, ", ");
}

void Client::inferWith(Entry entry, const Expression &e, Var alpha) {
  gamma.push_back(entry);
  infer(e, alpha);
  gamma.pop_back();
}

void Client::inferAtom(StringRef atom, Var alpha) {
  for (Entry entry : llvm::reverse(gamma))
    if (entry.name == atom)
      return entry.scheme ? (void)tVar(alpha, *entry.scheme)
                          : tVar(alpha, entry.parameter);
  tConst(alpha, atom == "true"   ? boolHead
                : atom[0] == '"' ? stringHead
                                 : intHead);
}

void Client::inferMatch(ArrayRef<Expression> parts, Var alpha) {
  ArrayRef<Expression> arms = parts.drop_front(2);
  SmallVector<Label> tags;
  for (size_t i = 0; i < arms.size() && arms[i].atom != "_"; i += 3)
    tags.push_back(arms[i].atom[0] - 'A');
  auto subject = [&](Var each) { infer(parts[1], each); };
  auto arm = [&](unsigned index, Var x, Var each) {
    inferWith({arms[3 * index + 1].atom, x}, arms[3 * index + 2], each);
  };
  if (3 * tags.size() == arms.size())
    return tMatch(alpha, tags, subject, arm);
  tMatchDefault(alpha, tags, subject, arm,
                [&](Var x, Var each) { arm(tags.size(), x, each); });
}

void Client::inferVal(ArrayRef<Expression> parts, Var alpha) {
  enterLet();
  Var bound = fresh();
  infer(parts[2], bound);
  Scheme scheme = leaveLet(bound, /*expansive=*/true).front();
  inferWith({parts[1].atom, {}, &scheme}, parts[3], alpha);
}

void Client::infer(const Expression &e, Var alpha) {
  if (e.parts.empty())
    return inferAtom(e.atom, alpha);
  auto part = [&](unsigned index) {
    return [this, &e, index](Var each) { infer(e.parts[index], each); };
  };
  StringRef form = e.parts[0].atom;
  if (form == "fun")
    tLambda(alpha, arrowHead, [&](Var x, Var body) {
      inferWith({e.parts[1].atom, x}, e.parts[2], body);
    });
  else if (form == "let")
    tLet(alpha, part(2), [&](const Scheme &x, Var body) {
      largestScheme = std::max(largestScheme, x.constraints.size());
      inferWith({e.parts[1].atom, {}, &x}, e.parts[3], body);
    });
  else if (form == "val")
    inferVal(e.parts, alpha);
  else if (form == "if")
    tIf(alpha, boolHead, part(1), part(2), part(3));
  else if (form == "pair")
    tPair(alpha, pairHead, [&](unsigned i, Var each) { part(i + 1)(each); });
  else if (form == "match")
    inferMatch(e.parts, alpha);
  else if (form == "plus" || form == "set")
    tApplyPrim2(alpha, arrowHead, primitives.at(form), part(1), part(2));
  else if (primitives.contains(form))
    tApplyPrim1(alpha, arrowHead, primitives.at(form), part(1));
  else if (form == "A" || form == "B" || form == "C")
    tConstr(alpha, form[0] - 'A', part(1));
  else
    tApp(alpha, arrowHead, part(0), part(1));
}
