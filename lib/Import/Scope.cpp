//===- Scope.cpp - What names mean, at any moment of the import -----------===//

#include "Scope.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/DJB.h"

using namespace llvm;
using namespace sluice::import;

StringRef sluice::import::describe(Namespace space) {
  static constexpr StringLiteral words[] = {
      "value", "type", "constructor", "record field", "module", "module type"};
  return words[static_cast<int>(space)];
}

/// Keys with different hashes are unequal, so the hash carries the namespace.
Scope::Key Scope::makeKey(Namespace space, StringRef name) {
  constexpr unsigned hashBits = 29;
  uint32_t hash = djbHash(name) * 0x9e3779b1 >> (32 - hashBits);
  return {name, hash | static_cast<uint32_t>(space) << hashBits};
}

void Scope::add(Entry &entry) {
  entry.shadowed =
      std::exchange(newest[makeKey(entry.space, entry.name)], &entry);
  entries.push_back(&entry);
}

void Scope::truncate(Size size) {
  while (entries.size() > size.entries) {
    const Entry *entry = entries.pop_back_val();
    newest[makeKey(entry->space, entry->name)] = entry->shadowed;
  }
  opens.truncate(size.opens);
}

bool Scope::visitComponents(Key key,
                            function_ref<bool(const Entry &)> visit) const {
  for (const Entry *entry = newest.lookup(key); entry; entry = entry->shadowed)
    if (entry->origin != Entry::Origin::Private && !visit(*entry))
      return false;
  return true;
}

void Scope::forEachComponent(Namespace space, StringRef name,
                             function_ref<bool(const Entry &)> visit) const {
  visitComponents(makeKey(space, name), visit);
}

/// A visitor that keeps the entry that a name means.
static auto keepFirst(const Entry *&found) {
  return [&found](const Entry &entry) {
    if (!found || !entry.entity->isNewer)
      found = &entry;
    return entry.entity->isNewer;
  };
}

const Entry *Scope::findComponent(Namespace space, StringRef name) const {
  const Entry *found = nullptr;
  forEachComponent(space, name, keepFirst(found));
  return found;
}

void Scope::collectComponents(Namespace space,
                              SmallVectorImpl<StringRef> &names) const {
  for (const Entry *entry : entries)
    if (entry->space == space && entry->origin != Entry::Origin::Private)
      names.push_back(entry->name);
}

void Environment::forEach(Namespace space, StringRef name,
                          function_ref<bool(const Entry &)> visit) const {
  Scope::Key key = Scope::makeKey(space, name);
  for (Environment at = *this; at.scope; at = at.scope->parent) {
    // Merges the scope's own bindings with its opens, by time.
    const Entry *entry = at.scope->newest.lookup(key);
    ArrayRef<Scope::Open> opens = at.scope->opens;
    while (entry || !opens.empty()) {
      if (entry && (opens.empty() || opens.back().time < entry->time)) {
        if (entry->time < at.time && !visit(*entry))
          return;
        entry = entry->shadowed;
        continue;
      }
      const Scope::Open &open = opens.consume_back();
      if (open.time < at.time && !open.components->visitComponents(key, visit))
        return;
    }
  }
}

const Entry *Environment::find(Namespace space, StringRef name) const {
  const Entry *found = nullptr;
  forEach(space, name, keepFirst(found));
  return found;
}

void Environment::collectNames(Namespace space,
                               SmallVectorImpl<StringRef> &names) const {
  for (Environment at = *this; at.scope; at = at.scope->parent) {
    for (const Entry *entry : at.scope->entries)
      if (entry->space == space && entry->time < at.time)
        names.push_back(entry->name);
    for (const Scope::Open &open : at.scope->opens)
      if (open.time < at.time)
        open.components->collectComponents(space, names);
  }
}
