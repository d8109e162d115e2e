//===- Importer.h - The state that every part of the import shares --------===//
//
// After an error the import goes on with placeholders and says nothing more, so
// that only lookups need to be checked for failure.
//
//===----------------------------------------------------------------------===//

#ifndef SLUICE_LIB_IMPORT_IMPORTER_H
#define SLUICE_LIB_IMPORT_IMPORTER_H

#include "Entities.h"
#include "TermBuilder.h"
#include "Warnings.h"

#include "sluice/Import/Import.h"

#include "llvm/ADT/FunctionExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/Allocator.h"
#include "llvm/Support/StringSaver.h"

#include <deque>

namespace sluice::import {

class Indexer;
class Units;

/// Definitions that are imported only if they are reached: a library module,
/// or an application of a library functor.
struct LazyGroup {
  /// The op that they go before. Null if they are never to be imported.
  mlir::Operation *anchor = nullptr;
  /// Those that run for their effect, and so come with the first of the others.
  llvm::SmallVector<Deferred *, 0> effects;
};

/// What the library unit that is being evaluated numbers by itself, so that its
/// numbers do not depend on what else is loaded.
struct LibraryUnit {
  uint64_t nextSeal = 0;
};

/// What the meaning of a piece of syntax depends on.
struct Context : Closure {
  /// Null where definitions are imported as they are met.
  LazyGroup *group = nullptr;
  /// Null unless what is declared here belongs to the library.
  LibraryUnit *library = nullptr;
  /// The module whose items are being evaluated.
  Identity *home = nullptr;
  /// What symbols start with, as in `M.N.`.
  llvm::StringRef symbolPrefix;
  /// The module that exceptions print as part of; empty if it has no name.
  llvm::StringRef exceptionPath;
  /// The top-level function that the code stands in, for `__FUNCTION__`.
  llvm::StringRef functionName;
  /// Where the current structure ends.
  uint32_t itemsEnd = 0;
  /// Whether symbols leave their plain name to a signature's.
  bool isHidden = false;
  bool isInExpression = false;
  bool isInSignature = false;
  bool isInApplicativeFunctor = false;
  /// Whether this is a functor's body, which has been checked before.
  bool isCopy = false;
};

/// A part of the import that is put off until it is needed.
struct Deferred {
  enum class State : uint8_t { Waiting, Running, Done };
  Context context;
  llvm::unique_function<void()> run;
  /// Whether it adds ops to the group of its context.
  bool emitsTerms = false;
  State state = State::Waiting;
};

class Importer {
public:
  /// Adds to `module`. With `isLinking` it imports the library; otherwise it
  /// imports a program, which only names the library's definitions.
  Importer(mlir::ModuleOp module, const Options &options, bool isLinking);
  ~Importer();

  const Options &options;
  mlir::OpBuilder builder;
  TermBuilder terms{builder};
  Context context;
  const mlir::Type untyped;
  const bool isLinking;
  std::unique_ptr<Units> units;
  WarningSettings warnings;
  /// Null unless the options ask for a `NameIndex`.
  std::unique_ptr<Indexer> indexer;

  //===--- Places and diagnostics -----------------------------------------===//

  mlir::Location locate(syntax::Range range) {
    return locate(range, *context.file);
  }
  mlir::Location locate(syntax::Range range, const File &file);
  /// The same for what no default warning points to, which may be rough.
  mlir::Location locateTerm(syntax::Range range) {
    return options.roughLocations ? mlir::Location(context.file->roughLocation)
                                  : locate(range);
  }
  ml::SiteAttr getSite(syntax::Range range);

  /// Reports the first error only. Notes may be attached to the result.
  mlir::InFlightDiagnostic error(mlir::Location loc,
                                 const llvm::Twine &message);
  mlir::InFlightDiagnostic error(syntax::Range range,
                                 const llvm::Twine &message) {
    return error(locate(range), message);
  }
  /// `what` is plural, as in "GADTs".
  void unsupported(syntax::Range range, const llvm::Twine &what) {
    error(range, what + " are not supported");
  }
  void warn(Warning warning, syntax::Range range, const llvm::Twine &message);
  /// Obeys `[@warning]` and `[@warnerror]` within `extent`.
  void applyWarningAttributes(syntax::Attributes attributes,
                              syntax::Range extent);
  void applyWarningAttributes(const syntax::Node &node) {
    applyWarningAttributes(node.attributes, node.range);
  }
  bool hasFailed() const { return failed; }
  /// Counts a functor's application or a module type's use. Each makes a copy,
  /// so a short program can ask for exponentially many.
  void countCopy(syntax::Range range);

  //===--- Entities -------------------------------------------------------===//

  template <typename T>
  T *make(T value = {}) {
    static_assert(std::is_trivially_destructible_v<T>);
    return new (arena) T(value);
  }
  template <typename T>
  llvm::MutableArrayRef<T> makeArray(size_t size) {
    T *elements = arena.Allocate<T>(size);
    std::uninitialized_value_construct_n(elements, size);
    return {elements, size};
  }
  llvm::StringRef save(const llvm::Twine &text) { return strings.save(text); }
  LocalModule *makeLocalModule();

  /// The environment as it is now, whatever is bound later.
  Closure capture() const;
  /// Starts an empty scope inside the current one.
  Scope *enterScope();
  void enterScope(Scope &scope) { context.environment = {&scope}; }
  void enter(const Closure &closure) {
    static_cast<Closure &>(context) = closure;
  }
  void bind(Namespace space, llvm::StringRef name, Entity *entity,
            Entry::Origin origin = Entry::Origin::Declared);
  /// Binds a name that a structure or a signature may declare only once.
  void bindUnique(Namespace space, syntax::Name name, Entity *entity,
                  Entry::Origin origin = Entry::Origin::Declared);
  void open(const Scope &components);

  /// The place of `node` in the current module.
  Identity *getPlace(const void *node, llvm::StringRef name = {});
  Identity *getApplication(Identity *functor, Identity *argument);
  /// A path that equals no other.
  Identity *makeIdentity(llvm::StringRef name = {});
  uint64_t getSeal(Identity &place);

  //===--- Symbols --------------------------------------------------------===//

  /// Gives a type or an exception a symbol that nothing else has.
  void assignSymbol(Declaration &declaration, const llvm::Twine &name);
  /// Does the same for a variable, if it is the library's.
  void assignSymbol(Variable &variable, llvm::StringRef name);
  /// Lets the program read a library variable by this symbol.
  void publish(Variable &variable, const llvm::Twine &symbol);
  Declaration *findDeclaration(llvm::StringRef symbol) const {
    return declarations.lookup(symbol).entity;
  }
  TypeDeclaration *findType(llvm::StringRef symbol) const {
    Declaration *found = findDeclaration(symbol);
    return found && found->isType ? static_cast<TypeDeclaration *>(found)
                                  : nullptr;
  }
  Variable *findGlobal(llvm::StringRef symbol) const {
    return globals.lookup(symbol).entity;
  }

  /// The symbol, for use in the IR, which then has the declaration.
  mlir::FlatSymbolRefAttr refer(Declaration &declaration);
  /// The declaring op, even of what the IR does not have. Null after an error.
  mlir::Operation *getDefinition(Declaration &declaration);
  /// A builder for the op of a declaration of the current context.
  mlir::OpBuilder getDeclarationBuilder();

  /// An expression that reads a variable.
  mlir::Value read(Variable &variable, mlir::Location loc);
  /// The variable as an SSA value, which a library variable has to be given.
  mlir::Value materialize(Variable &variable, llvm::StringRef name,
                          mlir::Location loc);
  mlir::Type getDeclaredType(Variable &variable);

  //===--- Laziness -------------------------------------------------------===//

  /// Runs `action` now and returns null, or, inside a lazy group, puts it off.
  template <typename Action>
  Deferred *schedule(Action action, bool emitsTerms) {
    if (context.group)
      return defer(std::move(action), emitsTerms);
    action();
    return nullptr;
  }
  Deferred *defer(llvm::unique_function<void()> action, bool emitsTerms);
  /// Schedules terms that are to run as soon as any others of their group do.
  template <typename Action>
  void scheduleEffect(Action action) {
    if (Deferred *effect = schedule(std::move(action), /*emitsTerms=*/true))
      context.group->effects.push_back(effect);
  }
  void force(Deferred *deferred);
  void forceEverything();
  /// Makes a group whose definitions go where the builder stands.
  LazyGroup *makeGroup();
  /// Makes one that shares an anchor. With none it only ever declares types.
  LazyGroup *makeGroup(mlir::Operation *anchor) {
    return &groups.emplace_back(anchor);
  }
  /// Ends laziness: nothing that emits terms may be forced afterwards.
  void closeGroups();

  //===--- Ops ------------------------------------------------------------===//

  mlir::StringAttr getString(llvm::StringRef text) {
    return builder.getStringAttr(text);
  }
  mlir::FlatSymbolRefAttr getSymbol(llvm::StringRef text) {
    return mlir::FlatSymbolRefAttr::get(getString(text));
  }
  /// Creates an expression op.
  template <typename Op, typename... Args>
  Op create(mlir::Location loc, Args &&...args) {
    return Op::create(builder, loc, untyped, std::forward<Args>(args)...);
  }
  /// Gives a region its block, with an argument for each location, and has
  /// `fill` build it.
  void build(mlir::Region &region, llvm::ArrayRef<mlir::Location> arguments,
             llvm::function_ref<void(mlir::Block &)> fill);
  /// The same for a block that yields the value that `fill` returns.
  void buildYielding(mlir::Region &region,
                     llvm::function_ref<mlir::Value()> fill);
  void yield(mlir::Value value) { terms.yield(value); }
  /// Has `fill` build an `ml.check`.
  void buildCheck(mlir::Location loc, llvm::function_ref<void()> fill);
  /// Applies a constructor of a predefined type.
  mlir::Value construct(mlir::Location loc, llvm::StringRef name,
                        llvm::StringRef type);
  /// Stands for an expression that is in error.
  mlir::Value placeholder() {
    return construct(builder.getUnknownLoc(), "()", "unit");
  }

  /// The applications of `ref`, which `let rec` treats as allocations.
  llvm::DenseSet<mlir::Operation *> referenceAllocations;
  /// How many `let rec` definitions are being imported.
  unsigned recursionDepth = 0;

private:
  /// What has a symbol, and the last number given to others of the same name.
  template <typename T>
  struct Named {
    T *entity = nullptr;
    unsigned lastNumber = 1;
  };
  template <typename T>
  llvm::StringRef addUnique(llvm::StringMap<Named<T>> &table, T &entity,
                            const llvm::Twine &name, bool isHidden);

  mlir::ModuleOp module;
  /// Holds the library's declarations that a program only looks at.
  mlir::Block scratch;
  bool failed = false;
  unsigned clock = 0, copies = 0;
  uint64_t nextSeal = 1;
  llvm::DenseSet<mlir::Location> warned;

  llvm::BumpPtrAllocator arena;
  llvm::StringSaver strings{arena};
  std::deque<Scope> scopes;
  std::deque<Deferred> deferreds;
  std::deque<LazyGroup> groups;
  std::vector<mlir::Operation *> anchors;
  std::deque<LocalModule> localModules;

  llvm::StringMap<Named<Declaration>> declarations;
  llvm::StringMap<Named<Variable>> globals;
  llvm::DenseMap<std::pair<Identity *, const void *>, Identity *> places;
  llvm::DenseMap<std::tuple<Identity *, Identity *, LibraryUnit *>, Identity *>
      applications;
};

/// Restores the importer's context when it goes out of scope.
class ContextGuard {
public:
  explicit ContextGuard(Importer &importer)
      : importer(importer), saved(importer.context) {}
  ContextGuard(const ContextGuard &) = delete;
  ~ContextGuard() { importer.context = saved; }

private:
  Importer &importer;
  Context saved;
};

/// Undoes the bindings and opens that are made while it lives.
class LocalBindings {
public:
  explicit LocalBindings(Importer &importer)
      : scope(*importer.context.environment.scope), size(scope.getSize()) {}
  LocalBindings(const LocalBindings &) = delete;
  ~LocalBindings() { scope.truncate(size); }

private:
  Scope &scope;
  Scope::Size size;
};

} // namespace sluice::import

#endif // SLUICE_LIB_IMPORT_IMPORTER_H
