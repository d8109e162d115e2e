//===- Symbols.cpp - The functions and globals of a module ----------------===//

#include "Support/Symbols.h"

#include "llvm/ADT/StringExtras.h"

using namespace mlir;

namespace sluice::ml {

StringAttr Symbols::getFreshName(StringRef hint) {
  StringRef stem = hint.take_while(
      [](char letter) { return llvm::isAlnum(letter) || letter == '_'; });
  if (stem.empty())
    stem = "operator";
  unsigned &count = counts[stem];
  StringAttr name;
  do
    name = StringAttr::get(getOp()->getContext(), stem + "." + Twine(count++));
  while (lookup(name));
  return name;
}

fo::FuncOp Symbols::addFunction(StringRef hint, FunctionType type,
                                Location location) {
  OpBuilder builder(location.getContext());
  auto function =
      fo::FuncOp::create(builder, location, getFreshName(hint), type);
  insert(function);
  return function;
}

fo::GlobalOp Symbols::addGlobal(StringRef hint, Type type, Location location) {
  OpBuilder builder(location.getContext());
  auto global =
      fo::GlobalOp::create(builder, location, getFreshName(hint), type);
  insert(global);
  return global;
}

} // namespace sluice::ml
