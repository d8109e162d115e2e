//===- Node.cpp - What all syntax trees are made of -----------------------===//

#include "sluice/Syntax/AST.h"

#include "llvm/ADT/TypeSwitch.h"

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

void sluice::syntax::collectVariables(const Pattern &pattern,
                                      llvm::SmallVectorImpl<Name> &names) {
  auto collect = [&](const Pattern *part) {
    if (part)
      collectVariables(*part, names);
  };
  llvm::TypeSwitch<const Pattern *>(&pattern)
      .Case([&](const VarPattern *each) { names.push_back(each->name); })
      .Case([&](const AliasPattern *each) {
        collect(each->pattern);
        names.push_back(each->name);
      })
      .Case<TuplePattern, ArrayPattern, ListPattern>(
          [&](auto *each) { llvm::for_each(each->elements, collect); })
      .Case<ConstructPattern, VariantPattern>(
          [&](auto *each) { collect(each->argument); })
      .Case([&](const RecordPattern *each) {
        for (const FieldPattern &field : each->fields)
          collect(field.pattern);
      })
      .Case([&](const OrPattern *each) { collect(each->left); })
      .Case<ConstraintPattern, LazyPattern, ExceptionPattern, OpenPattern>(
          [&](auto *each) { collect(each->pattern); });
}
