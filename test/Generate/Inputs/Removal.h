//===- Removal.h - Switches for the flow rules, in a copy of the compiler -===//
//
// weakened.py numbers each rule and routes it through here. Those that
// $SLUICE_WITHOUT lists still relate shapes, but no levels.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_TEST_GENERATE_REMOVAL_H
#define SLUICE_TEST_GENERATE_REMOVAL_H

#include "sluice/Solver/Solver.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

#include <cstdlib>

namespace sluice::removal {

inline bool isRemoved(unsigned rule) {
  static const llvm::DenseSet<unsigned> removed = [] {
    llvm::DenseSet<unsigned> rules;
    for (llvm::StringRef word : llvm::split(std::getenv("SLUICE_WITHOUT"), ','))
      if (unsigned number; llvm::to_integer(word, number))
        rules.insert(number);
    return rules;
  }();
  return removed.contains(rule);
}

/// Takes the number off a place in PrimitiveFlows.def, as in `17~pc`. One that
/// is removed becomes an argument that no primitive has.
inline llvm::StringRef place(llvm::StringRef word) {
  auto [number, rest] = word.split('~');
  unsigned rule = 0;
  if (rest.empty() || !llvm::to_integer(number, rule))
    return word;
  return isRemoved(rule) ? "9" : rest;
}

/// Stands for the solver in one rule.
struct Rule {
  unsigned number;
  solver::Solver &solver;

#define SLUICE_FORWARD(method)                                                 \
  template <typename... Args>                                                  \
  auto method(Args... args) {                                                  \
    llvm::SaveAndRestore mute(solver.muted,                                    \
                              solver.muted || isRemoved(number));              \
    return solver.method(args...);                                             \
  }
  SLUICE_FORWARD(flow)
  SLUICE_FORWARD(guard)
  SLUICE_FORWARD(flowIf)
  SLUICE_FORWARD(atLeast)
  SLUICE_FORWARD(atMost)
#undef SLUICE_FORWARD

  void flowAt(solver::Node from, solver::Node to,
              const solver::LabelSet &labels) {
    if (!isRemoved(number))
      solver.flowAt(from, to, labels);
  }
};

} // namespace sluice::removal

#define SLUICE_GUARDED(rule, node, level)                                      \
  guarded(node, removal::isRemoved(rule) ? Node() : (level))
#define SLUICE_EQUATE(rule, a, b)                                              \
  [&](Node first, Node second) {                                               \
    removal::Rule{rule, solver}.flow(first, second);                           \
    removal::Rule{rule, solver}.flow(second, first);                           \
  }(a, b)
// The effect is computed in any case, since that may type some code.
#define SLUICE_ADDBRANCH(rule, whole, ...)                                     \
  [&](Effect added) {                                                          \
    if (!removal::isRemoved(rule))                                             \
      addBranch(whole, added);                                                 \
  }(__VA_ARGS__)
#define SLUICE_PERFORM(rule, op, ...)                                          \
  [&](Effect performed) {                                                      \
    if (!removal::isRemoved(rule))                                             \
      perform(op, performed);                                                  \
  }(__VA_ARGS__)

#endif // SLUICE_TEST_GENERATE_REMOVAL_H
