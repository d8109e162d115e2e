//===- Language.h - Types and λ-terms, as the solver's tests write them ---===//
//
// Types:  {a} t   {a > t} t   {a = t} t   t -> t   [t]   int   a   (t)
//         <A t | B? t | ..>
// A quantified type in parentheses is rigid, as in System F.
//
// Terms:  \x. a   \x : t. a   a a   let x = a in a   (a : t)   1   x   (a)
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_TEST_SOLVER_MLF_LANGUAGE_H
#define SLUICE_TEST_SOLVER_MLF_LANGUAGE_H

#include "sluice/Solver/MLF/Constraint.h"

#include <map>
#include <string>

namespace sluice::mlf {

class Language : public Constraint {
public:
  using Constraint::Constraint;

  /// A type that is bound flexibly on the innermost gen node.
  Node type(llvm::StringRef text);
  /// Equal for two types only if they differ at most in their inert nodes.
  std::string print(Node root);
  /// The principal type of a term, or "ill typed".
  std::string infer(llvm::StringRef text);
  /// The node at a path of child numbers, such as "01".
  Node at(Node root, llvm::StringRef path);

  /// The nodes that names stand for in types.
  std::map<std::string, Node> names;
  /// Whether an application is no value.
  bool restrictsValues = false;

private:
  bool accept(llvm::StringRef token);
  std::string word();
  Node parseType();
  Node parseArrow();
  Node parseAtom();
  Node parseRow();
  Node adopt(Node parent);

  Scheme parseTerm();
  Scheme parseAbstraction();
  Scheme parseApplication();
  Scheme parseOperand();
  Scheme coerce(Node value);
  Scheme close(Node root, bool isValue = true);

  llvm::StringRef rest;
  /// A parameter has no gen node.
  std::map<std::string, Scheme> environment;
  bool illTyped = false;
};

} // namespace sluice::mlf

#endif // SLUICE_TEST_SOLVER_MLF_LANGUAGE_H
