//===- Scope.h - What names mean, at any moment of the import -------------===//
//
// Functors, signatures and library definitions are evaluated long after they
// are met, in the environment where they stand. Nothing is copied for that:
// each binding records when it was made, and an environment is a scope
// together with a time.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_LIB_IMPORT_SCOPE_H
#define SLUICE_LIB_IMPORT_SCOPE_H

#include "llvm/ADT/CachedHashString.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/SmallVector.h"

namespace sluice::import {

enum class Namespace : uint8_t {
  Value,
  Type,
  Constructor,
  Field,
  Module,
  ModuleType
};

/// The word for a namespace in a diagnostic.
llvm::StringRef describe(Namespace space);

/// Whatever a name can stand for.
struct Entity {
  /// Whether the library marks it `[@@newer]`: OCaml 4.13 does not have it. So
  /// that 4.13's programs keep their meaning, it hides no other binding.
  bool isNewer = false;
};

/// One binding of a name.
struct Entry {
  enum class Origin : uint8_t {
    Declared,
    /// Came with an `include`, so a later item may take its name.
    Included,
    /// Visible to later items, but no part of the module, as with `:=`.
    Private
  };

  Namespace space;
  llvm::StringRef name;
  Entity *entity;
  Origin origin = Origin::Declared;
  unsigned time = 0;
  /// The previous binding of the name in the same scope.
  const Entry *shadowed = nullptr;

  template <typename T>
  T *as() const {
    return static_cast<T *>(entity);
  }
};

class Scope;

/// The bindings that a scope and those around it had before `time`.
struct Environment {
  static constexpr unsigned now = ~0U;

  Scope *scope = nullptr;
  unsigned time = now;

  /// Visits the bindings of a name, newest first, while `visit` returns true.
  void forEach(Namespace space, llvm::StringRef name,
               llvm::function_ref<bool(const Entry &)> visit) const;
  const Entry *find(Namespace space, llvm::StringRef name) const;
  void collectNames(Namespace space,
                    llvm::SmallVectorImpl<llvm::StringRef> &names) const;
};

/// The bindings of one structure, signature or top-level definition. A finished
/// structure's scope is also its table of components.
class Scope {
public:
  explicit Scope(Environment parent = {}) : parent(parent) {}

  void add(Entry &entry);
  void open(const Scope &components, unsigned time) {
    opens.push_back({&components, time});
  }

  /// Local bindings and opens are undone by returning to an earlier size.
  struct Size {
    unsigned entries, opens;
  };
  Size getSize() const {
    return {unsigned(entries.size()), unsigned(opens.size())};
  }
  void truncate(Size size);

  /// Every binding in order, shadowed ones too.
  llvm::ArrayRef<Entry *> getEntries() const { return entries; }

  /// As in `Environment`, but for the components of a module.
  void forEachComponent(Namespace space, llvm::StringRef name,
                        llvm::function_ref<bool(const Entry &)> visit) const;
  const Entry *findComponent(Namespace space, llvm::StringRef name) const;
  /// The newest binding of a name, even one that is no component.
  const Entry *findOwn(Namespace space, llvm::StringRef name) const {
    return newest.lookup(makeKey(space, name));
  }
  void collectComponents(Namespace space,
                         llvm::SmallVectorImpl<llvm::StringRef> &names) const;
  /// Whether a path to this module can reach the entry.
  bool exposes(const Entry &entry) const {
    return findComponent(entry.space, entry.name) == &entry;
  }

private:
  friend struct Environment;
  using Key = llvm::CachedHashStringRef;

  struct Open {
    const Scope *components;
    unsigned time;
  };

  static Key makeKey(Namespace space, llvm::StringRef name);
  /// Returns false if `visit` did.
  bool visitComponents(Key key,
                       llvm::function_ref<bool(const Entry &)> visit) const;

  Environment parent;
  llvm::SmallDenseMap<Key, const Entry *, 16> newest;
  llvm::SmallVector<Entry *, 8> entries;
  llvm::SmallVector<Open, 1> opens;
};

} // namespace sluice::import

#endif // SLUICE_LIB_IMPORT_SCOPE_H
