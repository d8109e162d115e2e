//===- Calculus.h - The paper's language, for tests -----------------------===//
//
//   e ::= x | \x. e | e e | {l = e, ...} | e.l | true | false
//       | if e then e else e | let x = e in e
//   t ::= bool | t -> t | {l: t, ...} | a | top | bot | t | t | t & t | mu a. t
//
// Labels and type variables are single letters.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_TEST_SOLVER_ALGEBRAIC_CALCULUS_H
#define SLUICE_TEST_SOLVER_ALGEBRAIC_CALCULUS_H

#include "sluice/Solver/Algebraic/Automaton.h"

#include <map>
#include <string>

namespace sluice::solver::algebraic {

class Calculus {
public:
  /// The principal scheme P(∅; e) of section 4, if there is one.
  std::optional<Scheme> infer(llvm::StringRef expression);
  Scheme scheme(llvm::StringRef type);
  std::string print(const Scheme &scheme);
  bool subsumes(llvm::StringRef general, llvm::StringRef specific);
  /// Whether the expression's principal scheme is equivalent to this one.
  bool hasType(llvm::StringRef expression, llvm::StringRef type);

  Automaton automaton;
  const Symbol *boolean = automaton.alphabet.constructor(nullptr, {});
  const Symbol *arrow = automaton.alphabet.constructor(
      nullptr, {Variance::Contravariant, Variance::Covariant});

private:
  struct Name {
    std::string text;
    StateId parameter = noState;
    Scheme scheme;
  };

  llvm::StringRef peek();
  llvm::StringRef take();
  bool accept(llvm::StringRef token);
  void flow(StateId positive, StateId negative);
  StateId expression();
  StateId application();
  StateId atom();
  StateId record(Polarity polarity, const std::map<char, StateId> &fields);
  Scheme generalize(StateId root);
  uint32_t type(PolarType &into);
  uint32_t operands(PolarType &into, PolarType::Term::Form form);
  uint32_t simpleType(PolarType &into);
  std::string print(const PolarType &type, uint32_t index, int level);

  llvm::StringRef text;
  std::vector<Name> names;
  bool failed = false;
};

} // namespace sluice::solver::algebraic

#endif // SLUICE_TEST_SOLVER_ALGEBRAIC_CALCULUS_H
