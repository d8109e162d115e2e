//===- Schemes.cpp - Writes flow schemes for people -----------------------===//
//
// Only inputs need names: an output is written as the join of the inputs that
// reach it. What stands in an invariant place, such as the contents of a cell,
// is both at once, and keeps its constraints.
//
//===----------------------------------------------------------------------===//

#include "sluice/Flow/Schemes.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringExtras.h"

#include <map>
#include <set>

using namespace sluice;
using namespace sluice::flow;
using namespace sluice::solver;
using llvm::SmallVector;
using llvm::StringRef;
using Form = Vocabulary::Form;
using Edge = SchemeGraph::Edge;
using Term = SchemeGraph::Term;

/// A type that shares its parts can be exponentially long.
static constexpr unsigned mostTerms = 2000;

namespace {

/// The operands of a join or the entries of a row, sorted and each once.
struct Words {
  void add(std::string word) {
    auto *place = llvm::lower_bound(words, word);
    if (!word.empty() && (place == words.end() || *place != word))
      words.insert(place, std::move(word));
  }
  std::string join(StringRef between) const {
    return llvm::join(words, between);
  }
  SmallVector<std::string, 4> words;
};

class SchemePrinter {
public:
  SchemePrinter(SchemeGraph graph, Solver &solver, Policy &policy,
                Vocabulary &vocabulary)
      : graph(std::move(graph)), solver(solver), policy(policy),
        vocabulary(vocabulary), facts(this->graph.terms.size()) {}

  std::string print();

private:
  struct Facts {
    SmallVector<const Edge *, 2> in, out;
    /// How often the type mentions it.
    unsigned mentions = 0;
    std::string name;
    bool isInvariant = false, isBeingPrinted = false;
  };
  /// How tightly a type must bind.
  enum Precedence { Anything, Parameter, Component };

  const Term &term(unsigned index) const { return graph.terms[index]; }
  const Constructor *headOf(unsigned index) {
    return term(index).kind == Kind::Type ? solver.head(term(index).shape)
                                          : nullptr;
  }
  bool isShown(const LabelSet &labels);
  void survey(unsigned index);
  void markInvariant(unsigned index);
  /// Whether its name stands for the term only as an input.
  bool isOpenedUp(unsigned index) const {
    return term(index).kind != Kind::AtomRow && !term(index).outer &&
           !facts[index].isInvariant;
  }
  void giveNames();
  bool needsName(unsigned index);

  std::string type(unsigned index, bool isOutput, Precedence precedence);
  std::string part(unsigned index, unsigned position, bool isOutput,
                   Precedence precedence = Anything);
  std::string variable(unsigned index, bool isOutput);
  std::string arrow(unsigned index, bool isOutput, Precedence precedence);
  std::string variant(unsigned index, bool isOutput);
  std::string slots(unsigned index, bool isOutput);
  std::string slot(unsigned index, bool isOutput);

  std::string labelName(Label label);
  std::string filter(const LabelSet &labels, bool withPayloads);
  void addOperands(const Edge &first, Words &operands);
  std::string levelBelow(unsigned index);
  std::string wholeLevel(unsigned index);
  std::string rowBelow(unsigned index);
  void addConstraints(unsigned index, Words &constraints);

  SchemeGraph graph;
  Solver &solver;
  Policy &policy;
  Vocabulary &vocabulary;
  std::vector<Facts> facts;
  /// The variables, from left to right.
  SmallVector<unsigned> variables;
  unsigned printed = 0;
};

} // namespace

static std::string braced(const std::string &text) {
  return text.empty() ? text : "{" + text + "}";
}

//===----------------------------------------------------------------------===//
// Names
//===----------------------------------------------------------------------===//

void SchemePrinter::survey(unsigned index) {
  // Twice is enough to know that a part is shared.
  if (++facts[index].mentions > 2)
    return;
  if (facts[index].mentions == 1 && !headOf(index) &&
      term(index).kind != Kind::Row)
    variables.push_back(index);
  const Constructor *head = headOf(index);
  SmallVector<unsigned, 4> parts = term(index).parts;
  if (head && vocabulary.formOf(*head) == Form::Arrow && parts.size() == 5)
    std::rotate(parts.begin() + 1, parts.begin() + 2, parts.end() - 1);
  for (unsigned part : parts)
    survey(part);
  if (head)
    for (auto [part, parameter] :
         llvm::zip(term(index).parts, head->parameters))
      if (parameter.variance == Variance::Invariant)
        markInvariant(part);
}

void SchemePrinter::markInvariant(unsigned index) {
  if (!std::exchange(facts[index].isInvariant, true))
    for (unsigned part : term(index).parts)
      markInvariant(part);
}

bool SchemePrinter::needsName(unsigned index) {
  const Facts &known = facts[index];
  const Term &self = term(index);
  if (self.kind == Kind::Type)
    return self.negative || known.isInvariant ||
           llvm::all_of(known.in, [](const Edge *edge) { return edge->weak; });
  if (!self.negative)
    return false;
  if (!self.positive)
    return !known.out.empty();
  // State that all calls share has one final level.
  if (self.outer && known.in.empty() && known.out.empty())
    return false;
  return known.mentions > 1 || !known.in.empty() || !known.out.empty() ||
         self.lower || self.upper != policy.top();
}

void SchemePrinter::giveNames() {
  auto letter = [](size_t count, char first) {
    return std::string(count / 26 + 1, static_cast<char>(first + count % 26));
  };
  size_t levels = 0, rows = 0;
  llvm::MapVector<uint32_t, SmallVector<unsigned, 2>> shapes;
  for (unsigned index : variables) {
    if (!needsName(index))
      continue;
    if (term(index).kind == Kind::Type)
      shapes[solver.representative(term(index).shape).id].push_back(index);
    else
      facts[index].name =
          "%" + (term(index).kind == Kind::Atom ? letter(levels++, 'a')
                                                : letter(rows++, 'A'));
  }
  for (auto [count, kin] : llvm::enumerate(llvm::make_second_range(shapes)))
    for (auto [number, index] : llvm::enumerate(kin))
      facts[index].name = (solver.isWeak(term(index).shape) ? "'_" : "'") +
                          letter(count, 'a') +
                          (kin.size() > 1 ? llvm::utostr(number + 1) : "");
}

//===----------------------------------------------------------------------===//
// Levels and rows
//===----------------------------------------------------------------------===//

std::string SchemePrinter::labelName(Label label) {
  std::string name = vocabulary.exceptionName(label);
  return name.empty() || isOccurrence(label) ? name : name + ".arg";
}

bool SchemePrinter::isShown(const LabelSet &labels) {
  return labels.occurrences || labels.payloads ||
         llvm::any_of(labels.exceptions,
                      [&](Label label) { return !labelName(label).empty(); });
}

/// What follows a row's name to pick `labels` from it. An exception's name
/// covers its payload if the row is copied `withPayloads`.
std::string SchemePrinter::filter(const LabelSet &labels, bool withPayloads) {
  Words added, removed;
  for (Label label : labels.exceptions) {
    bool isRemoved = isOccurrence(label) ? labels.occurrences : labels.payloads;
    if (!withPayloads || isOccurrence(label) ||
        !llvm::is_contained(labels.exceptions, label - 1))
      (isRemoved ? removed : added).add(labelName(label));
  }
  if (labels.occurrences && (labels.payloads == withPayloads))
    return removed.words.empty() ? "" : "(not " + removed.join(", ") + ")";
  if (labels.occurrences)
    added.add("_");
  if (labels.payloads)
    added.add("_.arg");
  return "(" + added.join(", ") +
         (removed.words.empty() ? "" : ", not " + removed.join(", ")) + ")";
}

/// Adds all that an edge brings.
void SchemePrinter::addOperands(const Edge &first, Words &operands) {
  std::set<std::pair<const Edge *, bool>> seen;
  SmallVector<std::pair<const Edge *, bool>> worklist = {{&first, false}};
  while (!worklist.empty()) {
    auto [edge, waits] = worklist.pop_back_val();
    if (!seen.insert({edge, waits}).second)
      continue;
    waits |= static_cast<bool>(edge->condition);
    const Term &from = term(edge->from);
    const Facts &known = facts[edge->from];
    auto add = [&](const std::string &word) {
      operands.add(waits && !word.empty() ? word + "?" : word);
    };
    add(from.kind == Kind::AtomRow && !known.name.empty()
            ? known.name + filter(edge->labels, /*withPayloads=*/false)
            : known.name);
    if (!known.name.empty() && !isOpenedUp(edge->from))
      continue;
    add(from.lower ? policy.describe(from.lower) : "");
    for (const Edge *earlier : known.in)
      worklist.push_back({earlier, waits});
  }
}

/// The join of all that guards a term.
std::string SchemePrinter::levelBelow(unsigned index) {
  Words operands;
  SmallVector<unsigned> below = {index};
  for (size_t i = 0; i < below.size(); ++i) {
    operands.add(term(below[i]).lower ? policy.describe(term(below[i]).lower)
                                      : "");
    for (const Edge *edge : facts[below[i]].in)
      if (edge->weak || term(index).kind == Kind::Atom)
        addOperands(*edge, operands);
      else if (isOpenedUp(edge->from) && !llvm::is_contained(below, edge->from))
        below.push_back(edge->from);
  }
  return operands.join(" + ");
}

/// The same, with what the term itself is given.
std::string SchemePrinter::wholeLevel(unsigned index) {
  Words operands;
  addOperands({.from = index, .labels = {true, false, {}}}, operands);
  return operands.join(" + ");
}

std::string SchemePrinter::rowBelow(unsigned index) {
  Words entries;
  std::map<std::string, Words> levels;
  for (const Edge *edge : facts[index].in) {
    const LabelSet &labels = edge->labels;
    if (term(edge->from).kind == Kind::AtomRow && !edge->weak) {
      if (!facts[edge->from].name.empty())
        entries.add(facts[edge->from].name + filter(labels, true));
      continue;
    }
    Edge whole = *edge;
    whole.labels = {true, false, {}};
    if (labels.occurrences || labels.payloads) {
      addOperands(whole, levels["_" + filter(labels, false)]);
      continue;
    }
    for (Label label : labels.exceptions)
      if (std::string name = labelName(label); !name.empty())
        addOperands(whole, levels[name]);
  }
  for (auto &[name, operands] : levels) {
    if (operands.words.empty())
      continue;
    bool isConditional = llvm::all_of(
        operands.words, [](StringRef word) { return word.ends_with("?"); });
    if (isConditional)
      for (std::string &word : operands.words)
        word.pop_back();
    entries.add(name + (isConditional ? "?" : "") +
                braced(operands.join(" + ")));
  }
  return entries.join(", ");
}

/// A level or a row, where the type has it.
std::string SchemePrinter::slot(unsigned index, bool isOutput) {
  const Term &self = term(index);
  const std::string &name = facts[index].name;
  if (self.kind == Kind::AtomRow)
    return name.empty() ? rowBelow(index) : name;
  // An input that all calls share is bounded, even if it is also an output.
  bool showsBound = self.outer && self.negative && !facts[index].isInvariant &&
                    !self.lower && self.upper != policy.top();
  if (isOutput || (name.empty() && self.positive && !showsBound))
    return wholeLevel(index);
  return !name.empty() || self.upper == policy.top()
             ? name
             : "<= " + policy.describe(self.upper);
}

void SchemePrinter::addConstraints(unsigned index, Words &constraints) {
  const std::string &name = facts[index].name;
  const Term &self = term(index);
  if (name.empty())
    return;
  if (!isOpenedUp(index)) {
    std::string below =
        self.kind == Kind::AtomRow ? rowBelow(index) : levelBelow(index);
    if (!below.empty())
      constraints.add(below + " <= " + name);
    for (const Edge *edge : facts[index].in)
      if (self.kind == Kind::Type && !edge->weak)
        constraints.add(facts[edge->from].name + " <= " + name);
  }
  if (self.negative && self.upper != policy.top())
    constraints.add(wholeLevel(index) + " <= " + policy.describe(self.upper));
  for (const Edge *edge : facts[index].out)
    if (!facts[edge->to].mentions && term(edge->to).upper != policy.top()) {
      Words bounded;
      addOperands(*edge, bounded);
      constraints.add(bounded.join(" + ") +
                      " <= " + policy.describe(term(edge->to).upper));
    }
}

//===----------------------------------------------------------------------===//
// Types
//===----------------------------------------------------------------------===//

std::string SchemePrinter::variable(unsigned index, bool isOutput) {
  if (!facts[index].name.empty() && (!isOutput || !isOpenedUp(index)))
    return facts[index].name;
  Words names;
  SmallVector<unsigned> below = {index};
  for (size_t i = 0; i < below.size(); ++i) {
    names.add(facts[below[i]].name);
    for (const Edge *edge : facts[below[i]].in)
      if (!edge->weak && (i == 0 || isOpenedUp(below[i])) &&
          !llvm::is_contained(below, edge->from))
        below.push_back(edge->from);
  }
  std::string text = names.words.empty() ? "_" : names.join(" + ");
  return (names.words.size() > 1 ? "(" + text + ")" : text) +
         braced(levelBelow(index));
}

std::string SchemePrinter::part(unsigned index, unsigned position,
                                bool isOutput, Precedence precedence) {
  const Constructor &head = *headOf(index);
  isOutput ^= head.parameters[position].variance == Variance::Contravariant;
  unsigned inner = term(index).parts[position];
  return position < head.arity ? type(inner, isOutput, precedence)
                               : slot(inner, isOutput);
}

std::string SchemePrinter::slots(unsigned index, bool isOutput) {
  const Constructor &head = *headOf(index);
  SmallVector<std::string> shown;
  for (unsigned i = head.arity; i < head.parameters.size(); ++i) {
    std::string text = part(index, i, isOutput);
    if (text.empty())
      continue;
    std::string name = vocabulary.slotName(head, i);
    shown.insert(name.empty() ? shown.begin() : shown.end(),
                 name.empty() ? text : name + ": " + text);
  }
  return braced(llvm::join(shown, "; "));
}

std::string SchemePrinter::arrow(unsigned index, bool isOutput,
                                 Precedence precedence) {
  std::string label = vocabulary.nameOf(*headOf(index)),
              effect = part(index, 2, isOutput),
              raised = part(index, 3, isOutput), own = part(index, 4, isOutput);
  if (!raised.empty())
    effect += (effect.empty() ? "raises " : " raises ") + raised;
  std::string text = label.empty() ? "" : label + ":";
  text += part(index, 0, isOutput, Parameter);
  text += effect.empty() ? " -> " : " -[" + effect + "]-> ";
  text += part(index, 1, isOutput);
  return precedence == Anything && own.empty() ? text
                                               : "(" + text + ")" + braced(own);
}

std::string SchemePrinter::variant(unsigned index, bool isOutput) {
  const Term &row = term(term(index).parts[0]);
  SmallVector<std::pair<Label, Shape>> entries;
  bool isOpen = static_cast<bool>(solver.entries(row.shape, entries));
  auto is = [&](Shape shape, Form form) {
    return solver.head(shape) && vocabulary.formOf(*solver.head(shape)) == form;
  };
  SmallVector<std::string> tags;
  for (auto [entry, inner] : llvm::zip(entries, row.parts)) {
    auto [label, shape] = entry;
    if (!solver.head(shape) || is(solver.argument(shape, 0), Form::Absent))
      continue;
    tags.push_back(("`" + vocabulary.tagName(label)).str());
    if (!is(solver.argument(shape, 1), Form::NoPayload) &&
        !term(inner).parts.empty())
      tags.back() += " of " + part(inner, 1, isOutput, Parameter);
  }
  return (isOpen ? "[> " : "[ ") + llvm::join(tags, " | ") + " ]" +
         slots(index, isOutput);
}

std::string SchemePrinter::type(unsigned index, bool isOutput,
                                Precedence precedence) {
  const Constructor *head = headOf(index);
  if (!head)
    return variable(index, isOutput);
  if (++printed > mostTerms || facts[index].isBeingPrinted ||
      term(index).parts.size() != head->parameters.size())
    return "...";
  facts[index].isBeingPrinted = true;
  Form form = vocabulary.formOf(*head);
  std::string text;
  if (form == Form::Arrow) {
    text = arrow(index, isOutput, precedence);
  } else if (form == Form::Variant) {
    text = variant(index, isOutput);
  } else {
    SmallVector<std::string> args;
    bool isList = form == Form::Named && head->arity > 1;
    for (unsigned i = 0; i < head->arity; ++i)
      args.push_back(part(index, i, isOutput, isList ? Anything : Component));
    text = llvm::join(args, isList ? ", " : " * ");
    if (isList || (form == Form::Tuple && precedence == Component))
      text = "(" + text + ")";
    if (form != Form::Tuple)
      text += (args.empty() ? "" : " ") + vocabulary.nameOf(*head) +
              slots(index, isOutput);
  }
  facts[index].isBeingPrinted = false;
  return text;
}

std::string SchemePrinter::print() {
  if (graph.terms.empty())
    return "";
  survey(0);
  for (const Edge &edge : graph.edges) {
    bool hasRow = term(edge.from).kind == Kind::AtomRow ||
                  term(edge.to).kind == Kind::AtomRow;
    if (edge.from == edge.to || (hasRow && !isShown(edge.labels)))
      continue;
    facts[edge.to].in.push_back(&edge);
    facts[edge.from].out.push_back(&edge);
  }
  giveNames();
  std::string text = type(0, /*isOutput=*/true, Anything);
  Words constraints;
  for (unsigned index : variables)
    addConstraints(index, constraints);
  return constraints.words.empty() ? text
                                   : text + " with " + constraints.join("; ");
}

std::string flow::printScheme(Scheme scheme, Solver &solver, Policy &policy,
                              Vocabulary &vocabulary) {
  return SchemePrinter(solver.describe(scheme), solver, policy, vocabulary)
      .print();
}
