//===- Client.h - A few type constructors, and ways to build with them ----===//

#ifndef SLUICE_TEST_SOLVER_UNIFY_CLIENT_H
#define SLUICE_TEST_SOLVER_UNIFY_CLIENT_H

#include "sluice/Solver/Unify/Unify.h"

namespace sluice::solver::test {

inline Constructor declare(llvm::StringRef name,
                           llvm::SmallVector<Parameter, 4> parameters = {},
                           bool allowsCycles = false) {
  unsigned arity = parameters.size();
  return {name, std::move(parameters), arity, 0, allowsCycles};
}

inline const Constructor intHead = declare("int"), boolHead = declare("bool"),
                         present = declare("present"),
                         absent = declare("absent"),
                         listHead = declare("list", {{}}),
                         refHead = declare("ref", {{.weak = true}}),
                         arrowHead = declare("arrow", {{.weak = true}, {}}),
                         tripleHead = declare("triple", {{}, {}, {}}),
                         entryHead = declare("entry", {{}, {}}),
                         variantHead = declare("variant", {{Kind::Row}},
                                               /*allowsCycles=*/true);

struct Client {
  explicit Client(std::unique_ptr<Solver> given = createUnifySolver({}))
      : solver(std::move(given)) {}

  Shape var(Kind kind = Kind::Type) { return solver->freshShape(kind); }
  Shape term(const Constructor &head, llvm::ArrayRef<Shape> arguments = {}) {
    return solver->makeShape(head, arguments);
  }
  Shape arrow(Shape from, Shape to) { return term(arrowHead, {from, to}); }
  Shape closed() { return solver->closedRow(entryHead, term(absent)); }
  Shape tag(Label label, Shape payload, Shape rest, Shape presence = {}) {
    return solver->makeRow(
        label, term(entryHead, {presence ? presence : term(present), payload}),
        rest);
  }
  bool same(Shape a, Shape b) {
    return solver->representative(a) == solver->representative(b);
  }
  Scheme leave(Shape root, bool expansive = false) {
    Scheme scheme;
    solver->leaveLet(solver->fresh(root), {}, expansive, scheme);
    return scheme;
  }
  Shape use(Scheme scheme) {
    return solver->shapeOf(solver->instantiate(scheme));
  }

  std::unique_ptr<Solver> solver;
};

} // namespace sluice::solver::test

#endif // SLUICE_TEST_SOLVER_UNIFY_CLIENT_H
