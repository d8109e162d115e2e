//===- Constraints.cpp - Building and printing constraints ----------------===//

#include "Constraints.h"

#include "llvm/ADT/STLExtras.h"

using namespace sluice::solver;
using namespace sluice::solver::unify;

Variable Constraint::add(const Clause &clause) {
  Clause &stored = clauses.emplace_back(clause);
  if (auto *term = std::get_if<ExistsTerm>(&stored))
    term->arguments = term->arguments.copy(lists);
  if (auto *end = std::get_if<EndLet>(&stored)) {
    for (Scheme &name : end->schemes)
      name.id = ++schemes;
    end->roots = end->roots.copy(lists);
    end->schemes = llvm::ArrayRef<Scheme>(end->schemes).copy(lists);
  }
  bool binds = std::visit(
      []<typename T>(const T &) {
        return llvm::is_one_of<T, Exists, ExistsTerm, ExistsRow,
                               ExistsClosedRow, Instance, Forall>::value;
      },
      stored);
  return {binds ? ++variables : 0};
}

static std::string nameOf(Variable variable) {
  return "'" + std::to_string(variable.id);
}

llvm::raw_ostream &ConstraintPrinter::exists(Variable bound) {
  return line() << "exists " << nameOf(bound);
}

void ConstraintPrinter::print(const Exists &clause, Variable bound) {
  exists(bound);
  if (clause.rank != depth)
    os << " at " << clause.rank;
  os << '\n';
}

void ConstraintPrinter::print(const ExistsTerm &clause, Variable bound) {
  exists(bound) << " = " << clause.head.name;
  for (Variable argument : clause.arguments)
    os << ' ' << nameOf(argument);
  os << '\n';
}

void ConstraintPrinter::print(const ExistsRow &clause, Variable bound) {
  exists(bound) << " = (" << clause.label << ": " << nameOf(clause.entry)
                << "; " << nameOf(clause.rest) << ")\n";
}

void ConstraintPrinter::print(const ExistsClosedRow &, Variable bound) {
  exists(bound) << " = closed\n";
}

void ConstraintPrinter::print(const Instance &clause, Variable bound) {
  line() << 'x' << clause.scheme.id << " <= " << nameOf(bound) << '\n';
}

void ConstraintPrinter::print(const Forall &, Variable bound) {
  line() << "forall " << nameOf(bound) << '\n';
}

void ConstraintPrinter::print(const Equation &clause, bool holds) {
  line() << nameOf(clause.left) << " = " << nameOf(clause.right)
         << (holds ? "\n" : " fails\n");
}

void ConstraintPrinter::print(const Extrusion &clause, bool) {
  if (clause.rank != depth)
    line() << nameOf(clause.variable) << " at " << clause.rank << '\n';
}

void ConstraintPrinter::print(const EndForall &clause, bool holds) {
  line() << "end " << nameOf(clause.rigid) << (holds ? "\n" : " fails\n");
}

void ConstraintPrinter::print(const Let &, bool) {
  line() << "let [\n";
  ++depth;
}

void ConstraintPrinter::print(const EndLet &clause, bool) {
  --depth;
  line() << (clause.expansive ? "] expansive" : "]");
  for (auto [scheme, root] : llvm::zip_equal(clause.schemes, clause.roots))
    os << " x" << scheme.id << " : " << nameOf(root);
  os << " in\n";
}
