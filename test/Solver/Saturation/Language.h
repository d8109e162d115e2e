//===- Language.h - The paper's language, typed by its rules --------------===//
//
// Figure 1, written as s-expressions:
//
//   x   1   true   "s"   (fun x e)   (e1 e2)   (pair e1 e2)   (A e)
//   (not e)   (fst e)   (snd e)   (succ e)   (plus e1 e2)
//   (let x e1 e2)   (if e1 e2 e3)
//   (match e A x e1 B y e2)   (match e A x e1 _ y e2)
//
// Cells are added: (ref e), (get e), (set e1 e2), which returns 1, and
// (val x e1 e2), a `let` under the relaxed value restriction.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_TEST_SOLVER_SATURATION_LANGUAGE_H
#define SLUICE_TEST_SOLVER_SATURATION_LANGUAGE_H

#include "sluice/Solver/Saturation/Typing.h"

#include "llvm/ADT/StringMap.h"
#include "llvm/Support/raw_ostream.h"

namespace sluice::solver::saturation::test {

inline const Constructor intHead = {"int"}, boolHead = {"bool"},
                         stringHead = {"string"},
                         arrowHead = {"->", {{.weak = true}, {}}, 2},
                         pairHead = {"*", {{}, {}}, 2},
                         listHead = {"list", {{}}, 1},
                         refHead = {"ref", {{.weak = true}}, 1};
/// These tags have a payload.
inline constexpr Label tagA = 0, tagB = 1, tagC = 2;

struct Expression {
  static Expression parse(llvm::StringRef &text);

  llvm::StringRef atom;
  std::vector<Expression> parts;
};

/// How many random cases a test tries: `SLUICE_SEEDS`, if that is set.
unsigned seedCount();
/// A closed term. Without `cells`, it is in the paper's language.
std::string randomTerm(unsigned seed, bool cells);
/// The term, and then terms that take its value apart in several ways.
std::vector<std::string> withUses(const std::string &term);

/// A solver that keeps its trace.
class Client : public Typing {
public:
  explicit Client(CleaningOptions options = {});

  Type tag(Label label, Var payload) {
    return phi.types.make(phi.shapes.labelled(Shape::Tag, label), payload);
  }
  /// With one more argument than labels, it has a default.
  Type cases(ArrayRef<Label> labels, ArrayRef<Var> args = {}) {
    return phi.types.make(
        phi.shapes.labelled(Shape::Cases, labels, args.size() > labels.size()),
        args);
  }
  void notLeq(Type left, Type right) {
    lets.state({{left, right, /*negated=*/true}, context.psi});
  }
  /// Whether the trace has a line that starts with this, but for its indent.
  bool derived(llvm::StringRef line) const;
  /// Whether `left <= var` follows from the set with no alternative.
  bool reaches(Type left, Var var);

  /// Types a closed term, and returns its variable.
  Var type(llvm::StringRef text);
  bool accepts(llvm::StringRef text) {
    type(text);
    return !saturator.failed();
  }
  /// GEN of a closed term, with its constraints in the paper's notation.
  std::string schemeOf(llvm::StringRef text);

  std::string log;
  /// The number of constraints in the largest scheme of a `let`.
  size_t largestScheme = 0;

private:
  struct Entry {
    llvm::StringRef name;
    Var parameter;
    const Scheme *scheme = nullptr;
  };

  void definePrimitives();
  void infer(const Expression &e, Var alpha);
  void inferWith(Entry entry, const Expression &e, Var alpha);
  void inferAtom(llvm::StringRef atom, Var alpha);
  void inferVal(ArrayRef<Expression> parts, Var alpha);
  void inferMatch(ArrayRef<Expression> parts, Var alpha);

  llvm::raw_string_ostream logStream{log};
  llvm::StringMap<Scheme> primitives;
  std::vector<Entry> gamma;
};

} // namespace sluice::solver::saturation::test

#endif // SLUICE_TEST_SOLVER_SATURATION_LANGUAGE_H
