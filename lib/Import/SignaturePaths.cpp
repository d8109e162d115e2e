//===- SignaturePaths.cpp - What a printed signature can call things ------===//

#include "SignaturePaths.h"

#include "Types.h"

using namespace mlir;
using namespace sluice;
using namespace sluice::import;

void SignaturePaths::enter(StringRef name) {
  forget();
  current = &frames.emplace_back(current, name);
}

void SignaturePaths::leave() {
  forget();
  current->isOpen = false;
  current = current->parent;
}

void SignaturePaths::declare(Namespace space, StringRef name, const void *key) {
  forget();
  current->names.insert({unsigned(space), name});
  places[key].push_back({current, space, name});
}

void SignaturePaths::declareEqual(StringRef name, StringAttr symbol) {
  forget();
  equals[symbol.getAsOpaquePointer()].push_back(
      {current, Namespace::Type, name});
}

bool SignaturePaths::isShadowed(Namespace space, StringRef name,
                                const Frame *outer) const {
  for (const Frame *frame = current; frame != outer; frame = frame->parent)
    if (frame->names.contains({unsigned(space), name}))
      return true;
  return false;
}

std::string SignaturePaths::spell(Place place) const {
  std::string path = place.name.str();
  while (!place.frame->isOpen) {
    if (place.frame->name.empty())
      return {};
    place = {place.frame->parent, Namespace::Module, place.frame->name};
    path.insert(0, 1, '.').insert(0, place.name);
  }
  return isShadowed(place.space, place.name, place.frame) ? std::string()
                                                          : path;
}

/// Prefers the latest name that needs no module, and then the first.
std::string SignaturePaths::find(const Places &table, const void *key) const {
  auto found = table.find(key);
  if (found == table.end())
    return {};
  std::string best;
  for (const Place &place : found->second)
    if (std::string path = spell(place);
        !path.empty() && (best.empty() || place.frame->isOpen))
      best = path;
  return best;
}

std::string SignaturePaths::findOutside(Namespace space,
                                        const Identity *identity) {
  if (identity->argument) {
    std::string functor = findModule(identity->parent),
                argument = findModule(identity->argument);
    return functor.empty() || argument.empty() ? ""
                                               : functor + "(" + argument + ")";
  }
  std::string path = identity->name.str();
  if (identity->parent) {
    // What is hidden in a module of this signature is not reached through it.
    const Identity *owner = identity->parent;
    while (owner->name.empty() && !owner->argument && owner->parent)
      owner = owner->parent;
    if (!path.empty() && !owner->argument && places.contains(owner))
      return {};
    std::string prefix = findModule(owner);
    if (prefix.empty() || path.empty())
      return prefix;
    path = prefix + "." + path;
  } else if (identity == unit) {
    return {};
  }

  StringRef unqualified = path;
  if (!unqualified.consume_front("Stdlib."))
    return path;
  StringRef first =
      unqualified.take_until([](char c) { return c == '.' || c == '('; });
  bool isTaken = isShadowed(first == unqualified ? space : Namespace::Module,
                            first, nullptr);
  return isTaken ? path : unqualified.str();
}

std::string SignaturePaths::findModule(const Identity *identity) {
  std::string path = find(places, identity);
  return path.empty() ? findOutside(Namespace::Module, identity) : path;
}

std::string SignaturePaths::findSignature(const Signature &signature) {
  std::string path = find(places, &signature);
  return path.empty() ? findOutside(Namespace::ModuleType, signature.identity)
                      : path;
}

std::string SignaturePaths::findType(StringAttr symbol) {
  auto [known, isNew] = typePaths.try_emplace(symbol);
  if (isNew)
    known->second = searchType(symbol);
  return known->second;
}

std::string SignaturePaths::searchType(StringAttr symbol) {
  if (std::string path = find(places, symbol.getAsOpaquePointer());
      !path.empty())
    return path;
  StringRef name = symbol.getValue();
  if (name == "Stdlib.CamlinternalFormatBasics.format6")
    return "format6";
  TypeDeclaration *type = in.findType(name);
  if (!type)
    return name.starts_with("Stdlib.")
               ? name.drop_front(strlen("Stdlib.")).str()
               : "";
  if (type->isLibrary && !name.contains('.'))
    return isShadowed(Namespace::Type, name, nullptr) ? "" : name.str();
  std::string path =
      type->isPublic ? findOutside(Namespace::Type, type->identity) : "";
  return path.empty() ? find(equals, symbol.getAsOpaquePointer()) : path;
}

Type SignaturePaths::getExpansion(ml::TypeOp op) {
  if (std::optional<Type> manifest = op.getManifest())
    return op.getIsPrivate() && op.getKind() == ml::TypeKind::Abstract
               ? Type()
               : *manifest;
  if (!op.getImplementation() || op.getSeal())
    return {};
  return applyToVariables(in, *in.findDeclaration(*op.getImplementation()),
                          getParameters(op));
}

Type SignaturePaths::makePrintable(Type type) {
  return rewriteType(type, [&](Type part) -> Type {
    if (auto marked = dyn_cast<ml::MarkedType>(part))
      return marked.getBody();
    auto con = dyn_cast<ml::ConType>(part);
    if (!con || !findType(con.getSymbol()).empty())
      return part;
    TypeDeclaration *declaration = in.findType(con.getSymbol());
    if (!declaration || expanding.contains(declaration))
      return part;
    auto op = cast<ml::TypeOp>(in.getDefinition(*declaration));
    Type expansion = getExpansion(op);
    if (!expansion)
      return part;
    expanding.insert(declaration);
    expansion = makePrintable(expansion);
    expanding.erase(declaration);
    return substitute(expansion, getParameters(op), con.getArgs());
  });
}

std::string SignaturePaths::spell(Type type) {
  std::string text;
  llvm::raw_string_ostream os(text);
  ml::printOCamlType(os, makePrintable(type), [&](StringAttr symbol) {
    std::string path = findType(symbol);
    // OCaml, too, numbers a type that cannot be named.
    if (path.empty())
      path = symbol.str() + (symbol.getValue().contains('/') ? "" : "/2");
    return path;
  });
  return text;
}
