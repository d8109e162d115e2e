//===- Node.cpp - What all syntax trees are made of -----------------------===//

#include "sluice/Syntax/AST.h"

using namespace sluice::syntax;

std::string Path::str() const {
  if (isSimple())
    return name.str();
  std::string text = prefix->str();
  if (isApplication())
    return std::move(text) + "(" + argument->str() + ")";
  return std::move(text) + "." + name.str();
}

Expr *Attribute::getExpr() const {
  auto *item =
      items.size() == 1 ? llvm::dyn_cast<EvalItem>(items.front()) : nullptr;
  return item ? item->value : nullptr;
}
